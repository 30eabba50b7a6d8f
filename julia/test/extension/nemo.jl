import Nemo
using Nemo: GF, QQ, ZZ, finite_field, number_field, polynomial_ring, residue_ring

@test isempty(detect_ambiguities(VI, Base.get_extension(VI, :AbstractAlgebraExt)))

@testset "every kind of field" begin
    large = ZZ(2)^127 - 1
    for K in (QQ, GF(7), GF(large), GF(ZZ(2)^64 - 59), Nemo.Native.GF(7), Nemo.Native.GF(large),
              residue_ring(ZZ, 7)[1])
        @testset "$K" begin test_over(Nemo, K, K(3)) end
    end
    z, w = polynomial_ring(QQ, :z)[2], polynomial_ring(GF(2), :w)[2]
    for (K, a) in (finite_field(9), finite_field(w^8 + w^4 + w^3 + w + 1, :t), finite_field(large, 2),
                   Nemo.Native.finite_field(3, 2, "b"), number_field(2z^3 - 3))
        @testset "$K" begin test_over(Nemo, K, a) end
    end
end

@testset "matrices" begin
    expected = VI.PointSet([(1, 2), (3, 4)])
    for points in (QQ[1 2; 3 4], ZZ[1 2; 3 4], view(ZZ[0 0; 1 2; 3 4], 2:3, :), [QQ[1 2], QQ[3 4]],
                   Nemo.matrix_ring(QQ, 2)([1 2; 3 4]), [ZZ(1) QQ(2); 3 4])
        @test VI.PointSet(points) == expected
    end
    @test VI.PointSet(GF(7)[1 2; 3 4]) == VI.PointSet([1 2; 3 4]; field = 7)
    @test repr(VI.PointSet(Nemo.zero_matrix(GF(7), 0, 2))) == "0 points with 0 conditions in GF(7)[x1, x2]"
    @test VI.interpolate(QQ[1 2; 3 4], QQ[1 0; 0 1]) == VI.separators(expected)
    @test VI.PointSet([(1, 2) => ZZ[0 0; 1 0]]) == VI.PointSet([(1, 2) => [(0, 0), (1, 0)]])
    @test VI.term_order(VanishingIdeal(expected; order = ZZ[1 2; 0 1])) ==
          VI.term_order(VanishingIdeal(expected; order = [1 2; 0 1]))
end

@testset "their integers in every place" begin
    ideal = VanishingIdeal([(1, 2) => ZZ(2)]; field = ZZ(7), order = ZZ.([1, 2]), priority = ZZ.([2, 1]),
                           variables = ZZ(2), threads = ZZ(1))
    @test repr(ideal) == repr(VanishingIdeal([(1, 2) => 2]; field = 7, order = [1, 2], priority = [2, 1]))
    @test ZZ.((1, 0)) in staircase(ideal) && ZZ(1) in VI.PointSet([1])
    @test length(reduced_basis(ideal; first = ZZ(1))) == 1
    @test VI.separator([0, 1], ZZ(2)) == VI.separator([0, 1], 2)
    @test string(VI.interpolate([(0,) => QQ(1)])) == "1"
    @test string(VI.interpolate([(0,) => [(0,) => QQ(1), (1,) => ZZ(2)]])) == "2*x1 + 1"
    @test VI.Field(0, QQ.([-2, 0, 1])) == VI.Field(0, polynomial_ring(ZZ, :a)[2]^2 - 2) == VI.Field(0, "a^2 - 2")
    @test_error ArgumentError "multiplicity" VanishingIdeal([(1, 2) => GF(7)(2)])
end

@testset "fields that agree" begin
    @test VI.Field(GF(7)) == VI.Field(GF(7)(3)) == VI.Field(7) && VI.Field(QQ) == VI.Field(0)
    K, o = finite_field(4)
    @test basis_text(VanishingIdeal([o, GF(2)(1)]; field = 4)) == ["x1^2 + (a + 1)*x1 + a"]
    @test VI.PointSet([QQ(1, 3), GF(2)(0), o]) == VI.PointSet([1, 0, "o"]; field = K)
    @test K(VI.Field(4)("a + 1")) == o + 1
    @test VI.PointSet([ZZ(2)]; field = K, packed = true) == VI.PointSet([o])
    @test VI.degree(VanishingIdeal(GF(5))) == 5
    R, (v,) = polynomial_ring(K, [:o])
    @test reduced_basis(R, [o]) == [v - o]
end

@testset "fields that disagree are both named" begin
    w = polynomial_ring(GF(2), :w)[2]
    K, b = finite_field(w^3 + w^2 + 1, :b)
    both = r"b\^3 \+ b\^2 \+ 1.*a\^3 \+ a \+ 1"
    @test_error ArgumentError both VanishingIdeal([b]; field = 8)
    @test_error ArgumentError both polynomial_ring(K, XY)[2][1] in VanishingIdeal(PAPER; variables = XY, field = 8)
    @test_error ArgumentError both polynomial_ring(K, XY)[1](polynomial("x"; field = 8))
    @test_error ArgumentError r"GF\(11\).*GF\(7\)" VanishingIdeal(GF(11)[1 2]; field = 7)
    @test_error ArgumentError r"GF\(2\^2\).*GF\(2\^4\)" VanishingIdeal([Nemo.gen(GF(4))]; field = GF(16))
    @test_error ArgumentError r"GF\(5\).*QQ" polynomial_ring(GF(5), XY)[2][1] in VanishingIdeal(PAPER; variables = XY)
    @test_error ArgumentError r"QQ.*GF\(7\)" reduced_basis(polynomial_ring(QQ, XY)[1], VanishingIdeal(PAPER; field = 7))
end

@testset "rings that are no field of ours" begin
    u = polynomial_ring(GF(9), :u)[2]
    tower, root = finite_field(u^3 + u^2 + u + 2, :r)
    @test_error ArgumentError "tower" VanishingIdeal([root])
    @test_error ArgumentError "tower" VI.Field(tower)
    @test_error ArgumentError "not a field" VanishingIdeal(polynomial_ring(ZZ, XY)[1], PAPER)
    @test_error :invalid "not prime" VanishingIdeal([residue_ring(ZZ, 4)[1](3)])
    @test_error ArgumentError "not the rationals" VI.Field(Nemo.RealField())
    @test_error ArgumentError "no integer" VanishingIdeal([sqrt(Nemo.algebraic_closure(QQ)(2))])
    @test_error ArgumentError "no integer" VanishingIdeal([polynomial_ring(QQ, :z)[2]])
end

@testset "variables go by name" begin
    R, (x, y) = polynomial_ring(QQ, XY)
    ideal = VanishingIdeal(R, [(1, 2)])
    S, (sy, sz, sx) = polynomial_ring(QQ, [:y, :z, :x])
    @test sx - 1 in ideal && !(sy - 1 in ideal) && Nemo.normal_form(sx^2 * sy, ideal) == S(2)
    @test polynomial_ring(ZZ, :y)[2] - 2 in ideal
    @test x - 8 in VanishingIdeal([(1, 2)]; variables = R, field = 7)
    @test VI.normal_form(3x, VanishingIdeal([(4, 2)]; variables = R, field = 7)) == polynomial(5; field = 7)
    @test VI.normal_forms([x * y, sx], [(1, 2)]) == [R(2), S(1)]
    reversed, (ry, rx) = polynomial_ring(QQ, [:y, :x])
    @test reversed(polynomial("x^2 - y")) == rx^2 - ry
    @test VI.multiplication_matrix(ideal, y) == fill(2, 1, 1)
    @test_error ArgumentError "the variable z" sz in ideal
    @test_error ArgumentError "y, z, x, not x, y" S(polynomial("x"))
    @test_error ArgumentError "y, x, not x, y" VanishingIdeal(reversed, ideal)
    @test_error ArgumentError "not a variable" VanishingIdeal([(1, 2)]; variables = [x + y, y])
    @test_error ArgumentError "keyword `field`" VanishingIdeal(R, [(1, 2)]; field = 7)
    @test_error ArgumentError "no integer" x in staircase(ideal)
end

@testset "values" begin
    f = polynomial("x^2 + 3*y"; field = 7)
    @test f(ZZ(5), QQ(1, 2)) === f(5, 1//2)
    @test f(GF(7)(5), ZZ(2)) == GF(7)(3) == f(GF(7)(5), 1//4)
    @test f(GF(7)[5 1; 0 5], 1) == GF(7)[0 3; 0 0]
    @test_error ArgumentError r"GF\(11\).*GF\(7\)" f(GF(11)(5), GF(11)(1))
    @test_error ArgumentError r"GF\(7\).*QQ" f(polynomial_ring(QQ, XY)[2])
    @test_error ArgumentError r"GF\(7\).*Integer" f(ZZ[5 1; 0 5], 1)

    g = polynomial("x^2 + y/2")
    @test g(ZZ(5), ZZ(1)) == g(QQ(5), 1) == QQ(51, 2)
    @test g(Nemo.Native.GF(7)(5), 1) == 1
    x, y = polynomial_ring(QQ, XY)[2]
    @test g(y, y) == y^2 + y / 2 && g(ZZ[1 1; 0 1], 1) == QQ[3//2 2; 0 3//2]
    @test_error ArgumentError "1//2 does not lie" g(polynomial_ring(ZZ, XY)[2])

    h = polynomial("a*x + y"; field = 4)
    o = Nemo.gen(GF(4))
    @test h(o, 1) == o && h(o, 1; generator = o + 1) == 0 && h(ZZ(1), GF(2)(1)) == VI.Field(4)("a + 1")
    @test_error ArgumentError r"GF\(2\^2\).*GF\(2\^3\)" h(Nemo.gen(GF(8)), 1)
    @test_error ArgumentError "cannot stand for the generator" h(1, 1; generator = Nemo.gen(GF(8)))
end

has_checkout("the manual's examples") && @testset "the manual" begin
    session = only(filter(needs_nemo, page_sessions("julia.md")))
    test_session(new_scope(), session)
end
