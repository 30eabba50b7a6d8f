# Objects in other processes.

@testset "objects survive serialize" begin
    fields = Any[map(first, FIELDS); 256; VI.Field(0, "u^2 - u - 1"); VI.Field(2, "t^128 + t^7 + t^2 + t + 1")]
    for field in map(VI.Field, fields), projective in (false, true)
        root = something(VI.generator(field), 2)
        given = projective ? [(root, 1) => 2, (1, 0) => 1] : [PAPER; (root, 0) => 1]
        ideal = VanishingIdeal(given; variables = XY, field, projective, order = :deglex, priority = [:y, :x])
        copied, basis, points = round_trip((ideal, reduced_basis(ideal), VI.PointSet(ideal)))
        @test copied == ideal && VI.term_order(copied) == VI.term_order(ideal)
        @test VI.PointSet(copied) == points == VI.PointSet(ideal)
        @test string.(basis) == basis_text(copied) == basis_text(ideal)
        @test VI.Field(copied) === VI.Field(points)
        projective && continue
        stairs = round_trip(staircase(ideal))
        @test collect(VI.quotient_basis(stairs)) == collect(VI.quotient_basis(ideal))
    end
    bare = VI.from_basis("x^2 - 2"; variables = [:x])
    @test round_trip(bare) == bare
    @test round_trip(LowerSet(2, 3)) == LowerSet(2, 3)
    @test basis_text(round_trip(VanishingIdeal([]; variables = XY))) == ["1"]
end

@testset "a table arrives with its values, and a token as a new one" begin
    table = VI.read_table(IOBuffer("site,t,f\na,0,1\nb,2,5\n"); field = 49, columns = :t, values = :f)
    copied, again = round_trip((table, table))
    @test copied.handle === again.handle && VI.PointSet(copied) == VI.PointSet(table)
    @test string.(VI.interpolate(round_trip(round_trip(table)))) == ["2*t + 1"]

    cancel = round_trip(VI.cancel!(VI.CancelToken()))
    @test VI.degree(VanishingIdeal(PAPER; cancel)) == 9
    @test_error :cancelled "" VanishingIdeal(PAPER; cancel = VI.cancel!(cancel))
end

@testset "pmap spreads point sets over workers" begin
    project = dirname(Base.active_project())
    level = Base.JLOptions().opt_level  # at another one, the workers would precompile the package anew
    added = addprocs(2; exeflags = `--project=$project --compile=min --startup-file=no -O$level`)
    try
        Distributed.remotecall_eval(Main, added, :(using VanishingIdeals))
        rng = MersenneTwister(15)
        sets = [VI.PointSet(random_points(rng, 4, 2); field) for field in (0, 7, 9, 0)]
        ideals = pmap(set -> VanishingIdeals.VanishingIdeal(set), WorkerPool(added), sets)
        @test map(basis_text, ideals) == [basis_text(VanishingIdeal(set)) for set in sets]
        @test map(VI.PointSet, ideals) == sets
        @test remotecall_fetch(reduced_basis, first(added), ideals[3]) == reduced_basis(ideals[3])
    finally
        rmprocs(added)
    end
end
