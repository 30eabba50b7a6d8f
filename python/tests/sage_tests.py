"""The package in a real Sage or in passagemath, against Sage's own Gröbner bases."""

import doctest
import gc
import signal
import unittest
from fractions import Fraction
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from cysignals.signals import AlarmInterrupt
from libvanish import PointSet, Polynomial, VanishingIdeal, vanishing_ideal
from reading import ReadingTest, points_of
from signalling import hard_points, signals_at_reports

# Sage's modules can be imported only after one of these.
if find_spec("sage.all__sagemath_singular"):
    import sage.all__sagemath_schemes
    import sage.all__sagemath_singular
    import sage.all__sagemath_symbolics
else:
    import sage.all  # noqa: F401

from sage.matrix.constructor import matrix
from sage.misc.functional import sqrt
from sage.modules.free_module_element import vector
from sage.repl.preparse import preparse
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import NumberField
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.pbori.pbori import BooleanPolynomialRing
from sage.rings.polynomial.polynomial_ring import polygen
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.polynomial.term_order import TermOrder
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR
from sage.schemes.affine.affine_space import AffineSpace
from sage.schemes.projective.projective_space import ProjectiveSpace
from sage.symbolic.ring import SR

CHECKOUT = Path(__file__).parents[2]
ROWS = [(1, 2), (3, 4)]
PLANE = PolynomialRing(QQ, "x,y")
IDEAL = VanishingIdeal([(1, 2)], "x,y")
t = polygen(QQ, "t")


def intersection(ring: Any, points: dict[Any, int]) -> Any:
    ideal = ring.ideal(1)
    for point, multiplicity in points.items():
        maximal = ring.ideal([name - value for name, value in zip(ring.gens(), point)])
        ideal = ideal.intersection(maximal**multiplicity)
    return ideal


class InSage(unittest.TestCase):
    def check(self, ring: Any) -> None:
        root = ring.base_ring().gen()
        points = {(0, 0, 0): 2, (1, root, ZZ(0)): 1, (root**2 + 3, 1, 1): 2, (root / 5, 1, 0): 1}
        ours = vanishing_ideal(ring, points)
        theirs = list(intersection(ring, points).groebner_basis())
        self.assertEqual(sorted(ours.gens()), sorted(theirs), ring)
        self.assertEqual(list(ours.groebner_basis()), sorted(theirs, reverse=True))

    def test_operators_and_spaces(self) -> None:
        dx, dy = PolynomialRing(QQ, "dx,dy").gens()
        x, y = PLANE.gens()
        points = PointSet.from_operators({(0, 0): [ZZ(1), dx, dx**2 + 2 * dy]}, PLANE)
        self.assertEqual(vanishing_ideal(PLANE, points), PLANE.ideal(x**2 - y, x * y, y**2))
        self.assertEqual(str(points.relations(space=[x, y, x**2])), "[x^2 - y]")
        with self.assertRaisesRegex(ValueError, "in x, y over the rationals"):
            vanishing_ideal(PolynomialRing(GF(7), "x,y"), points)
        with self.assertRaisesRegex(TypeError, "settings already"):
            vanishing_ideal(PLANE, points, projective=True)

    def test_the_example_of_the_paper(self) -> None:
        ring = PolynomialRing(QQ, "x,y", order="lex")
        points = {(1, 1): 2, (2, 1): [(0, 0), (1, 0), (0, 1), (1, 1)], (0, 2): [(0, 0), (1, 0)]}
        x, y = ring.gens()
        expected = intersection(ring, {(1, 1): 2})
        expected = expected.intersection(ring.ideal((x - 2) ** 2, (y - 1) ** 2))
        expected = expected.intersection(ring.ideal(x**2, y - 2))
        self.assertEqual(vanishing_ideal(ring, points).gens(), sorted(expected.groebner_basis()))

    def test_the_manual(self) -> None:
        manual = (CHECKOUT / "docs/python.md").read_text().split("## Sage")[1]
        session = manual.replace("```", "\n").replace("sage: ", ">>> ")
        names = {"PolynomialRing": PolynomialRing, "GF": GF, "Integer": ZZ}
        test = doctest.DocTestParser().get_doctest(session, names, "python.md", None, 0)
        for example in test.examples:
            example.source = preparse(example.source)
        failed, attempted = doctest.DocTestRunner().run(test)
        self.assertTrue(failed == 0 < attempted)

    def test_fields(self) -> None:
        fields = [QQ, GF(32003), GF(4, "a"), GF(3**5, "b"), GF(2**20, "a"), GF(32003**2, "a")]
        fields.append(GF(9, "i", modulus=[1, 0, 1]))
        fields += [NumberField(t**2 + t + 1, "w"), NumberField(3 * t**3 - 2, "c")]
        for field in fields:
            self.check(PolynomialRing(field, "x,y,z"))

    def test_orders(self) -> None:
        orders = [
            "lex",
            "deglex",
            "invlex",
            "degneglex",
            TermOrder("degrevlex", 2) + TermOrder("lex", 1),
        ]
        orders += [TermOrder(name, (2, 1, 3)) for name in ("wdeglex", "wdegrevlex")]
        orders.append(TermOrder(matrix(ZZ, [[1, 1, 1], [0, 1, 0], [0, 0, -1]])))
        for order in orders:
            self.check(PolynomialRing(GF(101), "x,y,z", order=order))

    def test_projective_points_a_bound_and_one_variable(self) -> None:
        ring = PolynomialRing(QQ, "x,y,z")
        x, y, z = ring.gens()
        points = matrix(ZZ, [[t * t, t, 1] for t in range(6)])
        conic = vanishing_ideal(ring, points, projective=True, max_degree=2)
        self.assertEqual(conic.gens(), [y**2 - x * z])
        self.assertEqual(vanishing_ideal(ring, [vector(QQ, [1, 2, 3])]).dimension(), 0)
        weighted = PolynomialRing(QQ, "x,y", order=TermOrder("wdegrevlex", (1, 2)))
        parabola = vanishing_ideal(weighted, [(t, t * t) for t in range(9)], max_degree=2)
        self.assertEqual(list(map(str, parabola.gens())), ["x^2 - y"])
        self.assertEqual(
            vanishing_ideal(t.parent(), {1: 2, QQ(1) / 2: 1}).gen(), (t - 1) ** 2 * (t - QQ(1) / 2)
        )

    def test_refusals(self) -> None:
        for ring, cause in [
            (PolynomialRing(RR, "x,y"), "not exact"),
            (PolynomialRing(ZZ, "x,y"), "not the rationals"),
            (PolynomialRing(QQ, "x,y", order="negdeglex"), "local"),
            (PolynomialRing(QQ, "x,y", order=TermOrder(matrix(ZZ, [[1, 0], [0, -1]]))), "order"),
        ]:
            with self.assertRaisesRegex(ValueError, cause):
                vanishing_ideal(ring, [(1, 2)])
        for value, cause in [(GF(7)(3), "another field"), (RR(0.5), "not exact")]:
            with self.assertRaisesRegex(ValueError, cause):
                PointSet([(value, 1)])


class Process(unittest.TestCase):
    def test_objects_of_pari_are_collected_during_calls(self) -> None:
        """PARI crashes if one of its objects is freed on another thread."""
        field = GF(3**20, "a")
        ring = PolynomialRing(field, "x,y")
        self.addCleanup(gc.set_threshold, *gc.get_threshold())
        gc.set_threshold(50)
        for start in range(500):
            points = [(field.gen() ** (start + step), field(step)) for step in range(3)]
            cycle: list[object] = [points]
            cycle.append(cycle)
            self.assertEqual(len(vanishing_ideal(ring, points).gens()), 3)

    def test_the_handlers_of_sage_stop_a_job(self) -> None:
        points = PointSet(hard_points())
        for number, kind in ((signal.SIGINT, KeyboardInterrupt), (signal.SIGALRM, AlarmInterrupt)):
            with self.assertRaises(kind) as caught, signals_at_reports([number]):
                points.basis("degrevlex")
            self.assertIs(type(caught.exception), kind)


class Objects(ReadingTest):
    def test_collections(self) -> None:
        rows = matrix(ZZ, ROWS)
        space = AffineSpace(QQ, 2, "y,x")
        swapped = [space(y, x) for x, y in ROWS]
        vectors = [vector(QQ, row, sparse=True) for row in ROWS]
        for given in (rows, rows.sparse_matrix(), rows.change_ring(SR), vectors, swapped):
            self.assertEqual(points_of(given, PLANE.gens()), ROWS)
        self.assertEqual(points_of(map(AffineSpace(QQ, 2), ROWS), "x1,x2"), ROWS)
        x, y = PLANE.gens()
        self.assertEqual(points_of(PLANE.ideal(x - 1, y - 2).variety(), PLANE), [(1, 2)])
        self.assertEqual(len(PointSet(GF(3) ** 2, field=GF(3))), 9)
        self.assertEqual(len(PointSet(ProjectiveSpace(GF(3), 1), field=3, projective=True)), 4)
        points = PointSet({0: ZZ(2), 1: matrix([[0]])}, t)
        for values in (vector([0, 1, 1]), matrix([0, 1, 1]), matrix([[0], [1], [1]])):
            self.assertEqual(str(points.interpolate(values)), "t")

    def test_a_grading(self) -> None:
        points = PointSet([(1, 1, 1)], "x,y,z", projective=True)
        for grading in (matrix(ZZ, [[1, 1, 0]]), vector(QQ, [1, 1, 0])):
            self.assertEqual(str(points.generators(max_degree=2, grading=grading)), "[x - y]")
        with self.assertRaisesRegex(ValueError, "1/2 of the grading is no integer"):
            points.generators(max_degree=2, grading=matrix(QQ, [[1, 1, 0]]) / 2)

    def test_numbers(self) -> None:
        field = NumberField(t**2 - 2, "r")
        relative = field.extension(polygen(field) ** 2 + 1, "j")
        for ring in (QQ, SR, AA, QQbar, PLANE, field, relative):
            self.assertEqual(points_of([ring(QQ(1) / 2)]), [(Fraction(1, 2),)])
        self.assertEqual(points_of([RR(2) ** 2000]), [(2**2000,)])
        self.assertEqual(points_of([Zmod(7)(3)], field=49), [((3, 0),)])
        roots = field.gen(), field.order(field.gen())(field.gen()), t.parent().quo(t**2 - 2).gen()
        self.assertEqual(points_of([roots], field=field), [((0, 1),) * 3])
        self.assertEqual(points_of([roots], minpoly=2 * t**2 - 4), [((0, 1),) * 3])

    def test_each_implementation_of_finite_fields(self) -> None:
        for implementation in ("givaro", "ntl", "pari_ffelt"):
            field = GF(8, "b", modulus=[1, 0, 1, 1], impl=implementation)
            root = field.gen()
            self.assertEqual(points_of([root**3], field=field), [((1, 0, 1),)])
            self.assertEqual(points_of([root], field=2, minpoly=field.modulus()), [((0, 1, 0),)])
            x = polygen(field)
            self.assertEqual(vanishing_ideal(x.parent(), [root]).gen(), x - root)
        self.assertEqual(points_of([GF(7, impl="givaro")(3)], field=7), [(3,)])

    def test_a_subfield_enters_by_the_embedding_of_sage(self) -> None:
        ring, root = PolynomialRing(GF(16), "x,y"), GF(4).gen()
        x, y = ring.gens()
        self.assertEqual(vanishing_ideal(ring, [(root, GF(2)(1))]).gens(), [y - 1, x - root])
        plus, minus = (NumberField(t**2 - 2, "r", embedding=RR(near)) for near in (1.4, -1.4))
        conjugates = vanishing_ideal(plus["x"], [plus.gen(), minus.gen()])
        self.assertEqual(str(conjugates.gen()), "x^2 - 2")

    def test_polynomials(self) -> None:
        rings = [PolynomialRing(base, "z,y,x") for base in (ZZ, QQ, QQbar, RR)]
        rings += [QQ["y"]["x"], PLANE.fraction_field(), LaurentPolynomialRing(QQ, "y,x")]
        for given in [ring("x*y - 2") for ring in rings] + [SR("(x + 1)^2/4 - 1"), polygen(ZZ) - 1]:
            self.assertIn(given, IDEAL)
            self.assertNotIn(given + 1, IDEAL)
        ring = PolynomialRing(GF(8, "b"), "x,y")
        given = ring.gen() + ring.base_ring().gen()
        self.assertEqual(str(Polynomial(given, "x", field=8)), "x + a")
        order = TermOrder("wdeglex", (1, 3))
        self.assertEqual(str(Polynomial(PLANE("x^2 + y"), "x,y", order=order)), "y + x^2")

    def test_boolean_rings(self) -> None:
        ring = BooleanPolynomialRing(3, "x,y,z")
        x, y, z = ring.gens()
        graph = [(u, v, u * v) for u in (0, 1) for v in (0, 1)]
        ideal = vanishing_ideal(ring, graph)
        self.assertEqual(ideal.gens(), sorted(ring.ideal(x * y + z).groebner_basis()))
        self.assertEqual(str(Polynomial(x * y + z + 1, "z,y,x", field=2)), "z + y*x + 1")
        self.assertEqual(str(Polynomial((x * z).lm(), "x,z", field=2)), "x*z")
        self.assertEqual(points_of([ring(1)], field=2), [(1,)])
        self.assert_refused(
            (lambda: vanishing_ideal(ring, {(0, 0, 0): 2}), "only simple affine points"),
            (lambda: x in IDEAL, r"GF\(2\).*the rationals"),
        )

    def test_errors_name_both_fields(self) -> None:
        other = GF(8, "a", modulus=[1, 0, 1, 1])
        given = polygen(other) + other.gen()
        sixteen = PolynomialRing(GF(16, "b"), "x")
        self.assert_refused(
            (lambda: GF(5)["x,y"].gen() in IDEAL, r"GF\(5\).*the rationals"),
            (lambda: Polynomial(given, "x", field=8), r"a\^3 \+ a\^2 \+ 1.*a\^3 \+ a \+ 1"),
            (lambda: PointSet([GF(4).gen()], field=16), r"GF\(2\^2\).*GF\(2\^4\)"),
            (lambda: PointSet([Zmod(4)(3)], field=4), r"modulo 4.*GF\(2\^2\)"),
            (lambda: PointSet(matrix(GF(5), ROWS), field=7), r"GF\(5\).*GF\(7\)"),
            (lambda: PointSet([1], minpoly=other.modulus()), r"GF\(2\).*the rationals"),
            (lambda: Polynomial("x", "x")(GF(5)(1)), r"GF\(5\).*the rationals"),
            (lambda: vanishing_ideal(sixteen, [GF(4, "a").gen()]), r"GF\(2\^2\).*GF\(2\^4\)"),
        )

    def test_advice_fits_the_call(self) -> None:
        for value in (GF(5)(1), "a"):
            with self.assertRaisesRegex(ValueError, "the base ring gives the field$") as caught:
                vanishing_ideal(PLANE, [(value, 1)])
            self.assertNotRegex(str(caught.exception), "minpoly|field=")

    def test_refusals(self) -> None:
        quotient = PLANE.quotient(PLANE.gen() ** 2, "x,y")
        self.assert_refused(
            (lambda: vanishing_ideal(PLANE, [(sqrt(2), 1)]), r"sqrt\(2\) is no .* rational"),
            (lambda: PointSet([QQbar(2).sqrt()]), "not rational"),
            (lambda: SR("x - 0.5") in IDEAL, "not exact"),
            (lambda: vanishing_ideal(quotient, ROWS), "must be a polynomial ring"),
            (lambda: vanishing_ideal(QQ, ROWS), "must be a polynomial ring"),
            (lambda: PointSet([1], field=Zmod(4)), "not the rationals"),
            (lambda: PointSet([matrix(ROWS)]), "one axis"),
            (lambda: PointSet(range(4)).interpolate(matrix(ROWS)), "one axis"),
        )

    def test_doubtful_readings(self) -> None:
        x, y = PLANE.gens()
        ideal = VanishingIdeal([(1, 2)], "x,y")
        classes = PLANE.quotient([x**2 - 1], "x,y")
        residue = QQ["y"].quotient(QQ["y"]([-4, 0, 1]), "y").gen()
        affine = AffineSpace(QQ, 2)(2, 1)
        self.assert_warned(
            (lambda: str(ideal.normal_form(classes(x**3 + y))), "3", "residue class"),
            (lambda: str(ideal.normal_form(residue**3)), "8", "residue class"),
            (lambda: points_of([ProjectiveSpace(QQ, 1)(4, 2)]), [(2, 1)], "as the affine point"),
            (lambda: points_of([affine], projective=True), [(2, 1)], "as homogeneous"),
        )
        with self.assertRaisesRegex(ValueError, "as homogeneous.*`strict`"):
            vanishing_ideal(PolynomialRing(QQ, "x,y"), [affine], projective=True, strict=True)

    def test_a_polynomial_in_a_function_field(self) -> None:
        x = PLANE.base_ring()["x"].fraction_field().function_field().gen()
        self.assertIn(x**2 - 1, VanishingIdeal([1], "x"))
