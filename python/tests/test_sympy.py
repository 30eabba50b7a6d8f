"""The objects of SymPy, at each entry point."""

from fractions import Fraction

import sympy
from libvanish import PointSet, Polynomial, VanishingIdeal
from reading import ReadingTest, points_of
from sympy import GF, QQ, ZZ, I, Matrix, Point, Poly, sqrt
from sympy.polys.matrices import DomainMatrix

x, y, a = sympy.symbols("x y a")
ROWS = [(1, 2), (3, 4)]
IDEAL = VanishingIdeal([(1, 2)], "x,y")
ROOT_OF_TWO = QQ.algebraic_field(sqrt(2))


class Polynomials(ReadingTest):
    def test_variables_go_by_name(self) -> None:
        _, _, in_ring = sympy.ring("y,x", QQ)
        _, in_field = sympy.field("x", ZZ)
        for given in (in_ring - 1, (in_field - 1) / 3, Poly(x - 1, y, x), Poly(x * y - 2, y)):
            self.assertIn(given, IDEAL)
            self.assertNotIn(given + 1, IDEAL)
        self.assertEqual(str(IDEAL.normal_form(in_ring**2 / 3)), "1/3")
        odd = sympy.Symbol("x + y")
        self.assertEqual(Polynomial(odd**2, [x, y, odd]).terms(), {(0, 0, 2): 1})
        self.assertEqual(Polynomial(x ** (10**6), x).terms(), {(10**6,): 1})

    def test_numbers_are_exact(self) -> None:
        for given in (x - 1234567890123456.0, Poly(x - 1234567890123456.0)):
            self.assertEqual(str(Polynomial(given, "x")), "x - 1234567890123456")
        self.assertEqual(points_of([sympy.Float(2) ** 2000]), [(2**2000,)])
        ideal = VanishingIdeal([(Fraction(10**5000 + 1, 3), 1)], "x,y")
        self.assertIn(ideal.basis[1].to_sympy(), ideal)
        self.assertIn(sympy.sympify(ideal.basis[1]), ideal)

    def test_round_trips_in_each_field(self) -> None:
        for field in ({"field": 9}, {"minpoly": "a^3 - 2"}, {"field": 7, "minpoly": "a - 3"}):
            for polynomial in VanishingIdeal([("a", 1), (2, "a + 1")], "x,y", **field).basis:
                self.assertEqual(Polynomial(polynomial.to_sympy(), "x,y", **field), polynomial)

    def test_fields_that_agree(self) -> None:
        self.assertEqual(str(Polynomial(Poly(x - 1, modulus=5), "x", field=25)), "x + 4")
        self.assertEqual(str(Polynomial(Poly(x / 2), "x", field=5)), "3*x")
        self.assertEqual(str(Polynomial(x / (a + 1), "x", minpoly=a**2 - 2)), "(a - 1)*x")
        over_root = Poly(x - sqrt(2), x, domain=ROOT_OF_TWO)
        self.assertEqual(str(Polynomial(over_root, "x", field=ROOT_OF_TWO)), "x - a")
        self.assertIn(Poly(x - 1, x, domain=ROOT_OF_TWO), IDEAL)
        for given in (x - I, Poly(x - I, x)):
            self.assertEqual(str(Polynomial(given, "x", minpoly="i^2 + 1")), "x - i")

    def test_refusals(self) -> None:
        _, modular = sympy.ring("x", GF(5))
        over_root = Poly(x - sqrt(2), x, domain=ROOT_OF_TWO)
        self.assert_refused(
            (lambda: Poly(x - 1, modulus=5) in IDEAL, r"GF\(5\).*the rationals"),
            (lambda: modular.ring.zero in IDEAL, r"GF\(5\).*the rationals"),
            (lambda: Polynomial(modular, "x", field=7), r"GF\(5\).*GF\(7\)"),
            (lambda: Polynomial(Poly(x, modulus=4), "x", field=4), r"modulo 4.*GF\(2\^2\)"),
            (lambda: Polynomial(over_root, "x", minpoly="a^2 - 3"), r"a\^2 - 2.*a\^2 - 3"),
            (lambda: x - I in IDEAL, r"I\^2 \+ 1.*the rationals"),
            (lambda: x - sqrt(2) in IDEAL, r"sqrt\(2\) .* no rational"),
            (lambda: sympy.Symbol("x2") in IDEAL, "x2 is neither one of the variables"),
            (lambda: sympy.sin(x) in IDEAL, "no polynomial"),
            (lambda: 1 / x in IDEAL, "^a polynomial can be divided only by a number"),
            (lambda: x - 0.5 in IDEAL, "not exact"),
        )


class Collections(ReadingTest):
    def test_points(self) -> None:
        columns = [Matrix(row) for row in ROWS]
        tables = Matrix(ROWS), sympy.SparseMatrix(ROWS), sympy.Array(ROWS), sympy.FiniteSet(*ROWS)
        for given in (*tables, columns, map(Point, ROWS), DomainMatrix.from_Matrix(Matrix(ROWS))):
            self.assertEqual(points_of(given), ROWS)
        self.assertEqual(points_of(sympy.solve([x - 1, y - 2], dict=True), [y, x]), [(2, 1)])
        self.assertEqual(points_of(DomainMatrix.from_list(ROWS, GF(5)), field=5), ROWS)
        self.assertEqual(points_of([ROOT_OF_TWO.unit], minpoly="u^2 - 2"), [((0, 1),)])
        self.assertEqual(points_of([(1, GF(2)(1))], field=4), [((1, 0), (1, 0))])

    def test_structures_and_values(self) -> None:
        points = PointSet({Point(0, 0): Matrix([[0, 0], [1, 0]]), (1, 1): sympy.Integer(1)}, [x, y])
        self.assertEqual(str(points.interpolate(Matrix([0, 1, 1]), sympy.grevlex)), "x")

    def test_fields_and_orders(self) -> None:
        self.assertEqual(points_of([8], field=GF(7)), [(1,)])
        for field, minpoly in ((GF(2), a**2 + a + 1), (4, Poly(a**2 + a + 1, modulus=2))):
            self.assertEqual(points_of([a**2], field=field, minpoly=minpoly), [((1, 1),)])
        self.assertEqual(VanishingIdeal(ROWS, order=sympy.grlex).order, "deglex")

    def test_doubtful_readings(self) -> None:
        square, names = Matrix([[1, 2], [3, 4]]), Matrix(2, 2, sympy.symbols("a:d"))
        self.assert_warned(
            (lambda: points_of([square]), [(1, 2, 3, 4)], "as a point is read row by row"),
            (lambda: PointSet([], names).variables, tuple("abcd"), "as the variables"),
            (lambda: str(PointSet([1, 2, 3, 4], "t").interpolate(square)), "t", "as the values"),
            (lambda: points_of([sympy.FiniteSet(2, 1)]), [(1, 2)], "a set as"),
        )

    def test_indexed_and_unevaluated_variables(self) -> None:
        first = sympy.IndexedBase("u")[0]
        self.assertIn(first, VanishingIdeal([0], [first]))
        self.assertIn(sympy.UnevaluatedExpr(x) - 1, VanishingIdeal([1], "x"))

    def test_refusals(self) -> None:
        line = PointSet(range(4))
        self.assert_refused(
            (lambda: PointSet(DomainMatrix.from_list(ROWS, GF(5))), r"GF\(5\).*the rationals"),
            (lambda: PointSet([((GF(3)(1), 1),)], field=4), r"GF\(3\).*GF\(2\^2\)"),
            (lambda: line.interpolate(DomainMatrix.from_Matrix(Matrix(ROWS))), "one axis"),
            (lambda: PointSet(Point(1, 2)), "one point"),
            (lambda: PointSet([sympy.AlgebraicNumber(sqrt(2))]), "no rational"),
            (lambda: PointSet([sympy.pi]), "no exact number"),
            (lambda: PointSet([x]), "x is neither a number"),
            (lambda: PointSet([1], field=GF(4)), "prime"),
            (lambda: PointSet([1], field=ZZ), "ZZ is not the rationals"),
            (lambda: PointSet([1], minpoly=Poly(a**2 + 1, modulus=3)), r"GF\(3\).*the rationals"),
            (lambda: PointSet([1], field=3, minpoly=Poly(a**2 + 2, modulus=5)), r"\(5\).*\(3\)"),
            (lambda: Matrix([x]) in IDEAL, "one polynomial is needed"),
            (lambda: PointSet([1], minpoly=x * y), "one variable"),
            (lambda: line.basis(sympy.ilex), "local"),
        )
