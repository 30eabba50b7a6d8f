@testset "objects as constants of a precompiled package" begin
    child = child_julia(joinpath(@__DIR__, "constants_child.jl"))
    @test readlines(child) == ["the constants work"]
end

# This counts the methods that are compiled, since seconds would depend on the machine.
VERSION >= v"1.9" && @testset "a first session compiles next to nothing of the package" begin
    session = """
        using VanishingIdeals
        for field in (0, 7)
            string(reduced_basis(VanishingIdeal($PAPER; field))[1])
        end
        VanishingIdeals.interpolate([(0, 0) => 1, (1, 2) => 3])
        """
    mktemp() do trace, _
        run(child_julia(`--trace-compile=$trace -e $session`))
        @test count(line -> occursin("typeof(VanishingIdeals.", line), readlines(trace)) <= 3
    end
end
