"""Any linear conditions, in any space of polynomials."""

import copy
import pickle
import tempfile
import unittest
import warnings
from fractions import Fraction
from pathlib import Path

import sympy
from libvanish import PointSet, Polynomial, Table, VanishError, VanishingIdeal

GAPS = "x,dx,value\n0,0,0\n1,1,1\n2,0,0\n"
CURVED = {(0, 0): [1, "dx", "dx^2 + 2*dy"]}
MORLEY = [
    *((corner, 1) for corner in [(0, 0), (1, 0), (0, 1)]),
    (("1/2", "1/2"), "dx + dy"),
    ((0, "1/2"), "dx"),
    (("1/2", 0), "dy"),
]
x, y, dx, dy = sympy.symbols("x y dx dy")


def printed(polynomials: list[Polynomial]) -> str:
    return ", ".join(map(str, polynomials))


class Quiet(unittest.TestCase):
    """Only the note on gaps may come unasked."""

    def setUp(self) -> None:
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error", UserWarning)
        warnings.filterwarnings("ignore", ".*no lower set")


class Operators(Quiet):
    def test_a_closed_span_is_an_ideal(self) -> None:
        points = PointSet.from_operators(CURVED, "x,y")
        self.assertTrue(points.has_operators and points.is_closed)
        self.assertEqual(repr(points), "<1 points in x, y with 3 operators>")
        ideal = VanishingIdeal(points)
        self.assertEqual((printed(ideal.basis), ideal.degree), ("y^2, x*y, x^2 - y", 3))
        self.assertEqual(points.basis(), ideal.basis)
        self.assertEqual(points.staircase().monomials, points.monomial_basis())
        self.assertEqual(points.hilbert_function(), ideal.hilbert_function())
        self.assertEqual(str(points.normal_form("x^2")), "y")
        self.assertTrue(x**2 - y in ideal and x**2 not in ideal)

    def test_every_form_of_an_operator(self) -> None:
        expected = PointSet.from_operators([((1, 2), "dx^2 + 2*dy")], "x,y").operators()
        self.assertEqual(sympy.sympify(expected[0][1]), dx**2 + 2 * dy)
        for operator in (dx**2 + 2 * dy, {(2, 0): 1, (0, 1): 2}, expected[0][1]):
            points = PointSet.from_operators([({"x": 1, "y": 2}, operator)])
            self.assertEqual(points.operators(), expected)
        taylor = PointSet.from_operators({(1, 2): ["2*dx^2 + 2*dy"]}, [x, y], taylor=True)
        self.assertEqual(taylor.operators(), expected)

    def test_values_are_those_of_the_operators(self) -> None:
        points = PointSet.from_operators(CURVED, "x,y")
        self.assertEqual(points.apply([x, "x^2 + y + 3"]), [[0, 3], [1, 0], [0, 4]])
        self.assertEqual(points.apply([]), [[], [], []])
        for taylor in (False, True):
            found = points.interpolate([5, 6, 7], taylor=taylor)
            self.assertEqual(points.apply([found]), [[5], [6], [7]])

    def test_gaps_are_refused_unless_asked_for(self) -> None:
        orders = {0: 1, 1: [2], "1": [2, 0]}
        with self.assertRaisesRegex(VanishError, "lower set"):
            PointSet(orders, "x")
        table = Table("x,dx\n0,0\n1,2\n1,0\n", gaps=True)
        for given in (PointSet(orders, "x", gaps=True), table.points):
            for points in (given, pickle.loads(pickle.dumps(given))):
                self.assertEqual(points.conditions(), [((0,), (0,)), ((1,), (0,)), ((1,), (2,))])
                self.assertEqual(str(points.interpolate([0, 1, 2])), "x^2")
                self.assertEqual(str(points.interpolate([0, 1, 1], taylor=True)), "x^2")
                self.assertEqual(str(points.interpolate({0: 0, 1: {0: 1, 2: 2}})), "x^2")
                self.assertEqual(points.evaluate(space="degree:1"), [[1, 0], [1, 1]])

    def test_copies_keep_the_operators(self) -> None:
        conditions = [((3, 1), "dx^2 + dy"), ((0, 0), 1), ((3, 1), "dx"), ((0, 0), 1), ((1, 1), 0)]
        fields = [{}, {"field": 2}, {"field": 256, "packed": True}, {"minpoly": "a^2 - 2"}]
        for field in fields:
            points = PointSet.from_operators(conditions, "x,y", taylor=True, **field)
            for other in (pickle.loads(pickle.dumps(points)), copy.copy(points)):
                self.assertEqual(other.operators(taylor=True), points.operators(taylor=True))
                self.assertEqual(other.evaluate(space="box:2"), points.evaluate(space="box:2"))
                self.assertFalse(other.is_closed)
        ideal = VanishingIdeal(PointSet.from_operators(CURVED, "x,y"))
        other = pickle.loads(pickle.dumps(ideal))
        self.assertEqual((other, other.points.operators()), (ideal, ideal.points.operators()))
        self.assertIn("x^2 - y", other)

    def test_bad_input(self) -> None:
        refusals = [
            ([((0, 0), "x")], {}, VanishError, "x"),
            ([((0, 0), x)], {}, VanishError, "dx, dy"),
            ([(0, 0, "dx")], {}, TypeError, "a pair"),
            ([((0,), "dx")], {}, ValueError, "one coordinate for each"),
            ({(0, 0): 2}, {}, TypeError, "must be a list"),
            ({(0, 0): ["dx^2"]}, {"field": 2}, VanishError, "Taylor"),
            ({(0, 7): [1]}, {"field": 8}, ValueError, "packed=True"),
        ]
        for conditions, keywords, kind, cause in refusals:
            with self.subTest(cause), self.assertRaisesRegex(kind, cause):
                PointSet.from_operators(conditions, "x,y", **keywords)
        morley = PointSet.from_operators(MORLEY, "x,y")
        self.assertRaisesRegex(ValueError, r"operators\(\)", morley.conditions)
        self.assertRaisesRegex(VanishError, "no ideal", VanishingIdeal, morley)
        self.assertRaisesRegex(VanishError, "no ideal", morley.staircase)


class Spaces(Quiet):
    def test_relations_ranks_and_monomials(self) -> None:
        design = PointSet([(-1, -1, 1), (-1, 1, -1), (1, -1, -1), (1, 1, 1)], "a,b,c")
        a, b, c = sympy.symbols("a b c")
        for space in ("1,a,b,c,a*b", [1, "a", b, c, a * b], {1, a, b, c, a * b}):
            self.assertEqual(printed(design.relations(space=space)), "a*b - c")
            self.assertEqual(design.rank(space=space), 4)
        self.assertEqual(design.monomial_basis(space=["a + b", "a"]), [(0, 1, 0), (1, 0, 0)])

    def test_finite_elements(self) -> None:
        morley = PointSet.from_operators(MORLEY, "x,y")
        self.assertEqual(morley.separators(space="degree:2")[0].to_sympy(), 2 * x * y - x - y + 1)
        mini = PointSet([(0, 0), (1, 0), (0, 1), (Fraction(1, 3),) * 2], "x,y")
        bubble = x * y * (1 - x - y)
        last = mini.separators(space=[1, x, y, bubble])[-1]
        self.assertEqual(sympy.sympify(last), sympy.expand(27 * bubble))

    def test_generator_matrices(self) -> None:
        points = PointSet({1: 2, 3: 1}, "x", field=7)
        self.assertEqual(printed(points.space_polynomials(space="degree:2")), "1, x, x^2")
        self.assertEqual(points.evaluate(space="degree:2"), [[1, 1, 1], [1, 3, 2]])
        self.assertEqual(points.evaluate(space=["x", 1]), [[1, 1], [3, 1]])
        slope = PointSet.from_operators([(3, "dx")], "x")
        self.assertEqual(slope.evaluate(space="degree:2"), [[0, 1, 6]])

    def test_strict_refuses_guesses_and_no_facts(self) -> None:
        points = Table(GAPS, gaps=True, strict=True).points
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            self.assertEqual(str(points.interpolate([0, 1, 0], space="degree:4")), "-x^3 + 4*x")
        self.assertEqual([each.filename for each in caught], [__file__] * 2)
        with self.assertRaisesRegex(VanishError, "argument `strict`"):
            points.rank(space="[1, x]:")
        with self.assertWarns(UserWarning):
            self.assertEqual(PointSet([0, 1], "x").rank(space="[1, x]:"), 2)

    def test_bad_spaces(self) -> None:
        points = PointSet([(0, 1), (1, 1)], "x,y")
        for space in ("", [], [0], "degree:x", "box:1,2,3", ["z"], None):
            with self.subTest(space), self.assertRaises(VanishError):
                points.relations(space=space)
        for space in (3, x, {"x": 1}):
            with self.subTest(space), self.assertRaisesRegex(TypeError, "the space"):
                points.rank(space=space)
        projective = PointSet([(4, 2)], projective=True)
        self.assertEqual(projective.evaluate(space="forms:2"), [[1, 2, 4]])
        for method in (projective.rank, projective.evaluate):
            self.assertRaisesRegex(VanishError, "one degree", method, space="degree:1")


class Tables(Quiet):
    def test_gaps(self) -> None:
        self.assertRaisesRegex(VanishError, "no lower set", Table, GAPS)
        self.assertTrue(Table(GAPS, closure=True).points.is_closed)
        given = Table(GAPS, gaps=True)
        for table in (given, pickle.loads(pickle.dumps(given))):
            self.assertEqual(printed(table.interpolate()), "-x^3 + 4*x")
            self.assertEqual(table.points.monomial_basis(), [(0,), (1,), (3,)])
            self.assertEqual(printed(table.points.relations(space="degree:2")), "x^2 - 2*x")
            self.assertRaises(VanishError, table.interpolate, space="degree:2")

    def test_derivatives(self) -> None:
        table = Table("x,f,f'\n0,0,0\n1,1,3\n", values="f", derivatives=True)
        self.assertEqual(printed(table.interpolate()), "x^3")
        table = Table("x,f,f''\n0,0,\n1,1,2\n", values=["f"], derivatives=True, gaps=True)
        self.assertEqual(printed(table.interpolate()), "x^2")
        self.assertEqual(str(table.points.interpolate([0, 1, 2])), "x^2")

    def test_operators(self) -> None:
        points = Table(b"x,y,operator\n0,0,1\n0,0,dx+dy\n1,0,1\n1,0,dx-dy\n").points
        self.assertEqual(printed(points.basis("degrevlex")), "y^2, x^2 - x + y")
        for gaps in (False, True):
            for taylor, expected in ((False, "3*x^2"), (True, "6*x^2")):
                table = Table("x,operator,value\n0,dx^2,6\n", taylor=taylor, gaps=gaps)
                self.assertEqual(printed(table.interpolate()), expected)
                self.assertEqual(str(table.points.interpolate([6])), expected)

    def test_files_fields_and_guesses(self) -> None:
        path = Path(self.enterContext(tempfile.TemporaryDirectory())) / "bytes.csv"
        path.write_text("x\n2\n")
        self.assertEqual(printed(Table(path, field=4, packed=True).points.basis()), "x + a")
        path.write_text("My points\nx,y\n1,2\n")
        self.assertWarnsRegex(UserWarning, "title", Table, path)
        self.assertRaisesRegex(VanishError, "bytes.csv", Table, path, strict=True)
        self.assertRaisesRegex(TypeError, "text, bytes or a Path", Table, [(1, 2)])
