"Tests every call over the field `K` of the package `Host`. Its own arithmetic checks the results."
function test_over(Host, @nospecialize(K), @nospecialize(a))
    R, (x, y) = Host.polynomial_ring(K, [:x, :y])
    points = [[a, K(1)], [a + 1, K(1)], [K(0), a^2 + a]]
    matrix = Host.matrix(K, 3, 2, reduce(vcat, points))
    values_of(f) = [Host.evaluate(f, point) for point in points]

    ideal = VanishingIdeal(R, matrix; order = :degrevlex)
    @test VI.degree(ideal) == 3 && VI.Field(ideal) == VI.Field(K)
    @test ideal == VanishingIdeal(points; variables = [x, y]) == VanishingIdeal(matrix; variables = XY, field = K)

    basis = reduced_basis(R, points; order = :degrevlex)
    @test basis isa Vector{Host.elem_type(R)} && all(g -> all(iszero, values_of(g)), basis)
    @test basis == reduced_basis(R, ideal) == R.(reduced_basis(ideal)) == [g(x, y) for g in reduced_basis(ideal)]
    @test VI.from_basis(basis; order = :degrevlex) == ideal

    f = a * x^3 * y + y^2 - 1
    remainder = VI.normal_form(f, ideal)
    @test parent(remainder) === R && values_of(remainder) == values_of(f)
    @test f - remainder in ideal && !(x in ideal)
    @test VI.interpolate(R, matrix, values_of(f); order = :degrevlex) == remainder ==
          VI.interpolate(R, points .=> values_of(f); order = :degrevlex)
    @test values_of(VI.separators(R, matrix)[2]) == values_of(VI.separator(R, points, 2)) == K.([0, 1, 0])

    ours = VI.Polynomial(f)
    @test R(ours) == f && ours(y, x + 1) == Host.evaluate(f, [y, x + 1])
    @test VI.Polynomial(x - y + 1)(y, y) == 1 && polynomial("42*x + y")(x, y) == 42x + y
    @test ours(points[3]) == values_of(f)[3]

    _, (dy, dx) = Host.polynomial_ring(K, [:dy, :dx])
    twice = [points[1], points[1]]
    for operators in ([1, dx + a * dy], [R(1), x + a * y])
        @test reduced_basis(R, twice; operators) == [(y - 1)^2, x - a - inv(a) * (y - 1)]
        @test VI.interpolate(R, twice, [0, a]; operators) == y - 1
        @test VI.apply([x * y], twice; operators)[2] == VI.Field(K)(1 + a^2)
    end
    @test VI.relations(R, points[1:2]; space = [1, x, y]) == [y - 1]
    @test VI.rank(R, points[1:2]; space = "degree:1") == VI.rank(points[1:2]; space = [1, x, y]) == 2
    @test VI.monomial_basis(R, points[1:2]) == [1, x] && VI.space_polynomials(R, "forms:1") == [y, x]
    @test VI.separators(R, points[1:2]; space = [y, x * y])[2] == (x - a) * y
    @test VI.evaluate(R, matrix; space = "forms:1") == VI.apply(R, points; space = [y, x]) ==
          VI.evaluate([y, x], points)

    on_line, grading = [[a, K(1)]], Host.matrix(Host.ZZ, 1, 2, [1, 0])
    @test VI.minimal_generators(R, on_line; projective = true) == [x - a * y]
    @test isempty(VI.minimal_generators(R, on_line; projective = true, grading, max_degree = 2))
    @test pairs(VI.betti_table(R, on_line; projective = true)) == [(0, 0) => 1, (1, 1) => 1]

    T, t = Host.polynomial_ring(K, :t)
    @test reduced_basis(T, [a => 2, a + 1]) == [(t - a)^2 * (t - a - 1)]
    @test VI.normal_form(t^2, VanishingIdeal(T, [a])) == a^2
end
