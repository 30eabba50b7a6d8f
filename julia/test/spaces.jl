@testset "Birkhoff's problem has no quadratic" begin
    table, space = table_of(BIRKHOFF; gaps = true), "degree:2"
    @test_logs GAP_NOTE @test_error :invalid "line 4" VI.interpolate(table; space)
    @test string.(@test_logs GAP_NOTE VI.relations(table; space)) == ["x^2 - 2*x"]
    @test (@test_logs GAP_NOTE VI.rank(table; space)) === 2
    @test VI.apply(table; space) == [1 0 0; 0 1 2; 1 2 4]
end

@testset "a design, with the space in any form" begin
    design, names = [-1 -1 1; -1 1 -1; 1 -1 -1; 1 1 1], [:a, :b, :c]
    polynomials = VI.space_polynomials("1, a, b, c, a*b"; variables = names)
    for space in ("1,a,b,c,a*b", ["a*b + a", 1, "a", "b", "c", "2*c"], Iterators.Stateful(polynomials))
        @test string.(VI.relations(design; space, variables = names)) == ["a*b - c"]
    end
    @test string.(VI.relations(design; space = polynomials)) == ["a*b - c"]
    @test VI.rank(design; space = polynomials) == VI.rank(design) == VI.rank(VanishingIdeal(design)) == 4
    @test VI.monomial_basis(design; space = polynomials) == [[0, 0, 0], [0, 0, 1], [0, 1, 0], [1, 0, 0]]
    @test isempty(VI.relations(design; space = "degree:1"))
end

@testset "finite elements" begin
    morley = table_of("x,y,operator\n0,0,1\n1,0,1\n0,1,1\n1/2,1/2,dx+dy\n0,1/2,dx\n1/2,0,dy")
    shapes = VI.separators(morley; space = "degree:2")
    @test string(shapes[1]) == "2*x*y - x - y + 1" && VI.apply(shapes, morley) == (1:6 .== (1:6)')
    mini = table_of("x,y\n0,0\n1,0\n0,1\n1/3,1/3")
    @test string(VI.separator(mini, 4; space = "1,x,y,x*y*(1-x-y)")) == "-27*x^2*y - 27*x*y^2 + 27*x*y"
end

@testset "an answer that is not unique is a warning, also under `strict`" for strict in (false, true)
    note, space = (:warn, r"not unique"), "x1^2, x1^3"
    @test string(@test_logs note VI.interpolate([1 => 2]; space, strict)) == "2*x1^2"
    @test string(@test_logs note VI.interpolate([1], [2]; space, strict)) == "2*x1^2"
end

@testset "generator matrices" begin
    @test VI.evaluate([1, 2, 3, 3]; space = "degree:2", field = 5) == [1 1 1; 1 2 4; 1 3 4; 1 3 4]
    @test VI.evaluate([(2, 3)]; space = "forms:1", priority = [2, 1]) == [2 3]
    table = table_of("x,y\n2,3\n2,3")
    @test VI.evaluate(table; space = ["x*y", "x", "x"]) == VI.evaluate("x*y, x, x", table) == [6 2 2]
    projective = VI.PointSet([(1, 0, 2), (0, 1, 3)]; projective = true)
    @test VI.evaluate(projective; space = "forms:2") == VI.apply(projective; space = "forms:2")
    @test_throws VI.VanishError VI.evaluate(projective; space = "degree:1")
    @test string.(VI.evaluate([1, 2]; space = "degree:1", field = 4, packed = true)) == ["1" "1"; "1" "a"]
    @test VI.evaluate(VI.read_table(IOBuffer("x,dx\n3,1\n"); gaps = true); space = "degree:1") == [1 3]
    @test size(VI.evaluate([]; space = "box:1", variables = XY)) == (0, 4)
end

@testset "projective points" begin
    points = VI.PointSet([(1, 0, 0), (0, 1, 0), (1, 1, 0)]; projective = true)
    @test string.(VI.relations(points; space = "forms:1")) == ["x3"]
    @test_error :invalid "forms of one degree" VI.rank(points; space = "degree:1")
end

@testset "bad spaces" begin
    @test_error ArgumentError "keyword `space`" VI.relations([0])
    @test_error ArgumentError "keyword `space`" VI.evaluate([0])
    @test_error ArgumentError "degree:3" VI.rank([0]; space = 3)
    @test_error ArgumentError "no keyword `space`" VanishingIdeal([0]; space = "degree:1")
    @test_error :invalid "empty" VI.rank([0]; space = [])
    @test_error :invalid "degree" VI.rank([0]; space = "degre:1")
    @test_error :invalid "space" VI.rank(VI.PointSet([0]); space = [polynomial("x")])
    @test_logs (:warn, r"passed over") VI.rank([0]; space = "[1, x1]:")
    @test_error :invalid "`strict` refuses" VI.rank([0]; space = "[1, x1]:", strict = true)
end
