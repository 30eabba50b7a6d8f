# The garbage collector, threads and panics.

"Objects that come from one ideal, each with a check that it still works."
function family()
    points = VI.PointSet(PAPER; variables = XY)
    ideal = VanishingIdeal(points)
    basis = reduced_basis(ideal)
    return Any[
        points => object -> basis_text(VanishingIdeal(object)) == PAPER_BASIS,
        ideal => object -> basis_text(object) == PAPER_BASIS,
        basis[1] => object -> map(first, eachterm(object)) == [1, -4, 5, -2],
        basis[4] => object -> string(object) == PAPER_BASIS[4],
        eachterm(basis[2]) => object -> map(last, object) == [[2, 2], [2, 1], [2, 0]],
        staircase(ideal) => object -> length(VI.corners(object)) == 4,
        last(points[2]) => object -> length(collect(object)) == 4,
    ]
end

still_works((object, check)) = check(object)

@testset "finalizers in any order" begin
    rng = MersenneTwister(8)
    for _ in 1:30
        members = shuffle(rng, family())
        survived = true
        while !isempty(members)
            object = first(pop!(members))
            hasproperty(object, :handle) && finalize(object.handle)
            survived &= all(still_works, members)
        end
        @test survived
    end
end

@testset "copies" begin
    copies = deepcopy(map(first, family()))
    GC.gc()
    @test all(still_works, zip(copies, map(last, family())))

end

@testset "$(Threads.nthreads()) threads under constant collection" begin
    shared = family()
    tasks = map(1:8) do seed
        Threads.@spawn begin
            rng, kept, failures = MersenneTwister(seed), family(), 0
            for round in 1:40
                kept[rand(rng, eachindex(kept))] = rand(rng, family())
                round % 8 == 0 && GC.gc(false)
                failures += count(!still_works, [kept; shared])
                # Each task must get the message of its own failure.
                mistake = "$(seed)oops$round"
                failures += !occursin(mistake, thrown(() -> VanishingIdeal([mistake])).message)
            end
            failures
        end
    end
    @test map(fetch, tasks) == zeros(8)
end

@testset "the collector feels the weight of a result" begin
    @test VanishingIdeal([(1, 2)]; field = 7).handle.ballast === nothing
    # A coefficient takes four bytes, and a monomial of the staircase less than twenty.
    points = VI.PointSet(rand(MersenneTwister(2), 1:2^30, 3000, 3); field = 2^31 - 1)
    ideal = VanishingIdeal(points)
    coefficients = sum(length ∘ eachterm, reduced_basis(ideal))
    extra = length(ideal.handle.ballast) - length(points.handle.ballast)
    @test 4 * (coefficients - 3) <= extra <= 4 * coefficients + 20 * length(points)
end

@testset "a progress function may yield where stacks are copied" begin
    child = child_julia(joinpath(@__DIR__, "copied_stacks_child.jl"))
    @test withenv(() -> readlines(child), "JULIA_COPY_STACKS" => "1") == ["true"]
end

# Only Linux enforces the limit by which the child provokes the panic.
Sys.islinux() && @testset "a panic comes back as an exception" begin
    child = child_julia(joinpath(@__DIR__, "starved_child.jl"))
    @test readlines(child) == ["out_of_memory", "the library is still usable"]
end
