@testset "values" begin
    f = polynomial("x^70 - 1/2*y + 3")
    @test f(2, 4) == f((2, 4)) == f(["2", "4.0"]) == big(2)^70 + 1
    @test f.([0, 1], 6) == [0, 1]
    @test f(0.5, 1.0) ≈ 2.5
    @test f(2, 4.0) == f(2 + 0im, 4) == big(2)^70 + 1
    @test f([2 0; 0 1], 4) == [big(2)^70+1 0; 0 2]
    @test polynomial("x*y"; characteristic = 7)(3, 1//2) === 5
    @test_error DimensionMismatch "2 values" f(1)
end

@testset "substitution in another package's ring" begin
    x, y = generators(2)
    @test polynomial("x^2*y - 3/4*y + 2")(x, y) == x^2 * y + (-3//4) * y + 2 * one(x)
    @test polynomial("x*y"; characteristic = 7)([y, x + y]) == x * y + y^2
    @test polynomial(0)(x, y) == 0 * x
    @test polynomial(5)(x, y) == 5 * one(x)
end

@testset "the value at a float is exact, and rounded once" begin
    h = VI.interpolate([(t,) => 1 // (1 + 25t^2) for t in (0:40) .// 40])
    exact(t) = h(Rational{BigInt}(t))
    nearest(fraction) = BigFloat(setprecision(() -> BigFloat(fraction), 8192); precision = precision(BigFloat))
    @test round(Float64(h(0.99)); digits = 4) == 0.0392
    for t in (0.99, 0.99f0, Float16(0.99), big"0.99", -1e-30, 3e20, 1e40, -1e300, 3f38, big"1e200", 5e-324)
        @test h(t) == nearest(exact(t))
    end
    @test h(pi) == h(big(pi))
    z = h(Rational{BigInt}(0.99) + im // 4)
    @test h(0.99 + 0.25im) == Complex(nearest(real(z)), nearest(imag(z)))
    @test h([0.99 0; 0 0.5]) == [h(0.99) 0; 0 h(0.5)]
    @test isnan(h(NaN)) && polynomial("x + y")(Inf, 1) == Inf
    @test polynomial("x + y")("1/4", 0.5) == 0.75
end

@testset "the characteristic is never dropped" begin
    f = polynomial("x^2 + 3*y"; field = 7)
    @test f(5.0, big(1.0)) === f(5, true) === 0
    @test f([5 1; 0 5], 1) == [0 3; 0 0]
    @test f(5 + im, 1) == 6 + 3im
    @test_error ArgumentError "not exact" f(0.5, 1)
    @test_error ArgumentError "not exact" f([0.5 0; 0 1], 1)
    @test VI.Polynomial(f) == f == polynomial(f)
    @test_error ArgumentError "GF(7), which does not lie in GF(11)" polynomial(f; field = 11)
end

@testset "values in bulk" begin
    polynomials = [VI.Polynomial(text; variables = XY, characteristic = 7) for text in ("x + 2*y", "x*y")]
    for points in ([(1, 2), (y = 4, x = 3), (1, 2)], [1 2; 3 4; 1 2])
        @test VI.evaluate(polynomials, points) == [5 2; 4 5; 5 2]
    end
    @test VI.evaluate("t^2", [1//2, 3]; variables = [:t]) == reshape([1//4, 9], 2, 1)
    @test_throws DimensionMismatch VI.evaluate(polynomials, [(1, 2, 3), (4,)])
end
