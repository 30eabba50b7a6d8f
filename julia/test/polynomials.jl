@testset "terms in characteristic $p" for (p, type) in FIELDS, order in (:lex, :degrevlex)
    points = random_points(MersenneTwister(2), 6, 2)
    for g in reduced_basis(VanishingIdeal(points; variables = XY, characteristic = p, order))
        terms = eachterm(g)
        parsed = polynomial(string(g); characteristic = p, order)
        @test first(terms).coefficient isa type && isone(first(terms).coefficient)
        @test terms == eachterm(parsed)
        @test polynomial(terms; characteristic = p) == g
        @test hash(polynomial(terms; characteristic = p)) == hash(g)
    end
end

@testset "fractions of several limbs" begin
    coefficients = [1//big(3)^90, -2//big(3)^90, 1//(big(3)^90 + 1), 5//1, -big(2)^200//7]
    f = polynomial([c => (5 - i, 0) for (i, c) in enumerate(coefficients)])
    @test map(first, eachterm(f)) == coefficients
end

@testset "construction" begin
    @test string(polynomial([1 => (1, 0), "0.5" => [1, 0], 2 => (0, 3)])) == "3/2*x + 2*y^3"
    @test string(polynomial("x + y^2"; order = :deglex)) == "y^2 + x"
    @test string(polynomial(polynomial("x - 1/2"); characteristic = 7)) == "x + 3"
    @test string(polynomial(3//4)) == "3/4"
    @test iszero(polynomial([])) && isempty(eachterm(polynomial("x - x")))
    @test polynomial("x") != polynomial("y")
    @test_error :invalid "z" polynomial("x + z")
    @test_error :limit "" polynomial("x^99999999999")
    @test_error ArgumentError "coefficient => exponents" polynomial([1, 2])
    @test_error DimensionMismatch "2 exponents" polynomial([1 => (1, 2, 3)])
end

@testset "thousands of variables" begin
    basis = reduced_basis(VanishingIdeal([1:3000]; characteristic = 32003))
    @test length(basis) == 3000
    @test [findall(!iszero, term.exponents) for term in eachterm(basis[1])] == [[3000], []]
end
