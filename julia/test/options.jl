@testset "threads and kernels do not change the result" begin
    points = VI.PointSet(rand(MersenneTwister(7), 1:20, 300, 3); characteristic = 32003)
    expected = basis_text(VanishingIdeal(points))
    @test :portable in VI.available_kernels()
    for kernel in VI.available_kernels(), threads in (1, 3)
        @test basis_text(VanishingIdeal(points; kernel, threads)) == expected
    end
    @test_error :limit "memory" VanishingIdeal(points; memory_limit = 100)
end

@testset "the steps are explained" begin
    lines = String[]
    VanishingIdeal(PAPER; explain = line -> push!(lines, line))
    @test "method: layered solve" in lines
    @test_throws EOFError VanishingIdeal(PAPER; explain = _ -> throw(EOFError()))
end

@testset "a Hilbert function stops at a degree" begin
    for source in (PAPER, VanishingIdeal(PAPER))
        @test VI.hilbert_function(source; max_degree = 2) == [1, 3, 6]
    end
end

@testset "bad options" begin
    @test_error ArgumentError ":reference" VanishingIdeal(PAPER; engine = :slow)
    @test_error ArgumentError "threads" VanishingIdeal(PAPER; threads = -1)
    @test_error ArgumentError "`thread`" VanishingIdeal(PAPER; thread = 1)
    @test_error ArgumentError "`order`" VI.normal_form(1, VanishingIdeal(PAPER); order = :lex)
end

@testset "progress runs in the calling task, and its exception stops the work" begin
    points, fractions, tasks = slow_points(), Float64[], Task[]
    function progress(fraction)
        push!(fractions, fraction)
        push!(tasks, current_task())
        # A callback may do anything that Julia code can.
        yield()
        GC.gc(false)
        @test basis_text(VanishingIdeal(PAPER; variables = XY)) == PAPER_BASIS
        length(fractions) == 3 && throw(EOFError())
    end
    @test_throws EOFError VanishingIdeal(points; progress, SLOW_OPTIONS...)
    @test length(fractions) == 3 && all(0 .<= fractions .<= 1)
    @test all(task -> task === current_task(), tasks)
    @test length(staircase(points)) == length(points)
end

@testset "cancel tokens" begin
    cancel, started = VI.CancelToken(), Base.Event()
    progress(_) = (notify(started); yield())
    canceller = Threads.@spawn (wait(started); VI.cancel!(cancel))
    @test !VI.is_cancelled(cancel)
    @test_error :cancelled "cancel" VanishingIdeal(slow_points(); cancel, progress, SLOW_OPTIONS...)
    @test VI.is_cancelled(cancel)
    @test VI.degree(VanishingIdeal(PAPER; cancel = VI.reset!(cancel))) == 9
end
