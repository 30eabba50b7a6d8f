const CURVED = ["1", "dx", "dx^2 + 2*dy"]
const CURVED_TABLE = "x,y,operator\n0,0,1\n0,0,dx\n0,0,dx^2+2*dy"

at_origin(operators; keywords...) =
    VI.PointSet(fill((0, 0), length(operators)); operators, variables = XY, keywords...)

@testset "closed spans are ideals" begin
    points = at_origin(CURVED)
    ideal = VanishingIdeal(points)
    @test VI.has_operators(points) && VI.is_closed(points) && !VI.has_operators(PAPER) && VI.is_closed(PAPER)
    @test basis_text(ideal) == string.(reduced_basis(points)) == ["y^2", "x*y", "x^2 - y"]
    @test VI.quotient_basis(staircase(points)) == VI.quotient_basis(ideal) == VI.monomial_basis(points)
    @test VI.hilbert_function(points) == VI.hilbert_function(ideal) == [1, 3]
    @test string(VI.normal_form("x^2", points)) == string(VI.normal_form("x^2", ideal)) == "y"
    @test VI.memberships(["x^2 - y", "y"], points) == [true, false]
    @test VI.leading_coefficient_roots(ideal, 1) == [0 => 2]
    @test VanishingIdeal(ideal; order = :deglex) == ideal == ideal ∩ ideal == round_trip(ideal)
    @test_error :invalid "points" VI.PointSet(ideal)
    @test_error :invalid "by operators" VI.separators(ideal)

    tangents = (operators = "1, dx + dy, 1, dx - dy", variables = XY, order = :degrevlex)
    @test string.(reduced_basis([0 0; 0 0; 1 0; 1 0]; tangents...)) == ["y^2", "x^2 - x + y"]
end

@testset "other spans are not" begin
    points = at_origin(["1", "dx^2 + dy"])
    @test !VI.is_closed(points) && VI.rank(points) == 2
    for call in (VanishingIdeal, reduced_basis, staircase, VI.hilbert_function, P -> VI.normal_form("x", P))
        @test_error :invalid "add the operator" call(points)
    end
    @test VI.apply(VI.separators(points), points) == [1 0; 0 1]
    @test_error :invalid "depends on those before" VI.separators(at_origin(["dx", "2*dx"]))
end

@testset "forms of operators" begin
    expected = at_origin(CURVED)
    swapped(text, names) = VI.Polynomial(text; variables = names)
    @test at_origin([1, polynomial("x"), swapped("dx^2 + 2*dy", [:dy, :dx])]) == expected
    @test at_origin((1, [1 => (1, 0)], swapped("x^2 + 2*y", [:y, :x]))) == expected
    @test at_origin(["1", "dx", "2*dx^2 + 2*dy"]; taylor = true) == expected != at_origin(CURVED; taylor = true)
    @test VI.PointSet(table_of(CURVED_TABLE)) == expected
    @test VI.PointSet(table_of(CURVED_TABLE; taylor = true)) == at_origin(CURVED; taylor = true)
    @test string.(last.(VI.operators(expected))) == CURVED
    @test [(c.point, string(c.operator)) for c in VI.conditions(expected)] == tuple.(1, CURVED)
    @test first(VI.operators([2]; operators = ["a*dx1"], field = 4, packed = true)[1]) == [VI.Field(4)("a")]
end

@testset "operators never become their closure, over $field" for field in (0, 2, 9, VI.Field(0, "u^2 - 2"))
    listed = ["dx^2 + dy", "1", "0", "dx*dy", "1"]
    points = VI.PointSet([(1, 0), (0, 1), (1, 1), (1, 0), (0, 1)]; operators = listed, variables = XY, field,
                         taylor = true)
    renamed = VI.PointSet(points; variables = [:s, :t])
    for same in (round_trip(points), deepcopy(points), union(points), VI.PointSet(renamed; variables = XY))
        @test same == points && hash(same) == hash(points) && !isempty(same)
        @test string.(last.(VI.operators(same; taylor = true))) == listed
    end
    @test (1, 1) in points && VI.index_of(points, (0, 1)) == 2 && length(points) == 3
end

@testset "what needs lower sets refuses operators" begin
    points, plain = at_origin(CURVED), VI.PointSet([(0, 0) => [(2, 0), (0, 1)]]; closure = true, variables = XY)
    @test points != plain
    for call in (collect, first, P -> union(plain, P), P -> VI.evaluate(["x"], P), P -> repr("image/svg+xml", P))
        @test_error ArgumentError "operators" call(points)
    end
    @test_error :invalid "no point can be added" union(points, plain)
    @test repr("text/plain", points) == "1 point with 3 operators in QQ[x, y]" && !showable("image/svg+xml", points)
    stairs = staircase(points)
    @test repr("text/plain", round_trip(stairs)) == repr("text/plain", staircase(VanishingIdeal(points)))
end

@testset "values are those of the operators" begin
    points = at_origin(CURVED)
    for taylor in (false, true)
        @test VI.apply(VI.interpolate(points, [1, 2, 3]; taylor), points) == [1 2 3]'
    end
    line(; keywords...) = VI.interpolate([0, 0, 0], [1, 0, 6]; operators = "1, dx1, dx1^2", keywords...)
    @test string(line()) == "3*x1^2 + 1" && string(line(; taylor = true)) == "6*x1^2 + 1"

    text = "x,operator,value\n0,1,1\n0,dx,0\n0,dx^2,6"
    @test string.(VI.interpolate(table_of(text))) == ["3*x^2 + 1"]
    @test string.(VI.interpolate(round_trip(table_of(text; taylor = true)))) == ["6*x^2 + 1"]
    @test_error ArgumentError "to `read_table`" VI.interpolate(table_of(text); taylor = true)
end

@testset "gaps need a keyword, and `strict` allows their warning" begin
    @test_error :invalid "no lower set" table_of(BIRKHOFF)
    table, data = table_of(BIRKHOFF; gaps = true), [0 => 0, 1 => [1 => 1], 2 => 0, "4/2" => 0]
    @test_error :invalid "no value" VI.interpolate(data)
    for strict in (false, true)
        @test string.(@test_logs GAP_NOTE VI.interpolate(round_trip(table); strict)) == ["-x^3 + 4*x"]
        @test string(@test_logs GAP_NOTE VI.interpolate(data; gaps = true, variables = :x, strict)) == "-x^3 + 4*x"
    end
    @test (@test_logs GAP_NOTE VI.monomial_basis(round_trip(VI.PointSet(table)))) == [[0], [1], [3]]
    @test string(@test_logs VI.interpolate([0 => [0 => 1, 1 => 2]]; gaps = true)) == "2*x1 + 1"

    second = [0 => [0 => 1, 2 => 6]]
    @test string(@test_logs GAP_NOTE VI.interpolate(second; gaps = true)) == "3*x1^2 + 1"
    @test string(@test_logs GAP_NOTE VI.interpolate(second; gaps = true, taylor = true)) == "6*x1^2 + 1"
    table = table_of("x,dx,value\n0,0,1\n0,2,6"; gaps = true)
    @test string.(@test_logs GAP_NOTE VI.interpolate(table)) == ["3*x^2 + 1"]
    @test string(@test_logs GAP_NOTE VI.interpolate(table, [1, 6]; taylor = true)) == "6*x^2 + 1"
    @test_error ArgumentError "Taylor coefficients" VI.interpolate(table, [1, 6]; strict = true)
end

@testset "columns of derivatives" begin
    hermite(text; keywords...) = string.(VI.interpolate(table_of(text; values = :f, derivatives = true, keywords...)))
    @test hermite("x,f,f'\n0,0,0\n1,1,3") == ["x^3"]
    with_holes = "x,f,f'\n0,0,\n1,,1\n2,0,"
    @test_error :invalid "no lower set" hermite(with_holes)
    @test (@test_logs GAP_NOTE hermite(with_holes; gaps = true)) == ["-x^3 + 4*x"]
end

@testset "bad operators" begin
    @test_error :invalid "dz" at_origin(["dz"])
    @test_error :invalid "x" at_origin(["x*dx"])
    @test_error :invalid "characteristic" at_origin(["dx^2"]; field = 2)
    @test_error DimensionMismatch "2 points and 1 operator" VI.PointSet([0, 1]; operators = ["1"])
    @test_error DimensionMismatch "does not fit" at_origin([VI.Polynomial("t"; variables = :t)])
    @test_error ArgumentError "alone" VI.PointSet([0 => 2]; operators = ["1"])
    @test_error ArgumentError "projective" at_origin(["1"]; projective = true)
    @test_error ArgumentError "closure" at_origin(["dx"]; closure = true)
    @test_error ArgumentError "list of points" VI.PointSet(VI.PointSet([0]); operators = ["1"])
    @test_error ArgumentError "order of the operators" at_origin(Set(CURVED); strict = true)
    @test_error ArgumentError "interpolate(points, values)" VI.interpolate([0 => 1]; operators = ["1"])
    @test_error ArgumentError "no keyword `taylor`" VanishingIdeal([0]; taylor = true)
    @test_error :invalid "not a lower set" VanishingIdeal([0 => [0, 2]])
end
