"""The installed package, with SymPy and NumPy."""

import doctest
import multiprocessing
import pickle
import re
import unittest
from fractions import Fraction
from importlib import metadata
from pathlib import Path

import libvanish
import numpy
import sympy
from libvanish import PointSet, Polynomial, VanishError, VanishingIdeal, evaluate
from libvanish._signatures import SIGNATURES

CHECKOUT = Path(__file__).parents[2]
PAPER = {(1, 1): 2, (2, 1): [(0, 0), (1, 0), (0, 1), (1, 1)], (0, 2): [(0, 0), (1, 0)]}
FIELDS = [
    {},
    {"field": 7},
    {"field": 2**127 - 1},
    {"field": 256, "packed": True},
    {"minpoly": "2*a^2 - 3"},
]
x, y = sympy.symbols("x y")


def texts(polynomials: list[Polynomial]) -> list[str]:
    return [str(polynomial) for polynomial in polynomials]


class Results(unittest.TestCase):
    def test_bases_agree_with_sympy(self) -> None:
        generators = [[(x - 1) ** 2, (x - 1) * (y - 1), (y - 1) ** 2], [2 * x - 1, y - 3]]
        product = [one * other for one in generators[0] for other in generators[1]]
        for order in ("lex", "grevlex", "grlex"):
            for field, domain in ((0, sympy.QQ), (7, sympy.GF(7, symmetric=False))):
                points = {(1, 1): 2, (Fraction(1, 2), 3): 1}
                ideal = VanishingIdeal(points, [x, y], order=order, field=field)
                expected = sympy.groebner(product, x, y, order=order, domain=domain).polys
                self.assertEqual([each.to_sympy() for each in reversed(ideal.basis)], expected)

    def test_every_form_of_a_number(self) -> None:
        expected = VanishingIdeal([(Fraction(1, 2), 10**30), (-3, 4)]).basis
        for first in ((sympy.Rational(1, 2), sympy.Integer(10) ** 30), ("0.5", "1e30")):
            for second in ((-3.0, numpy.uint8(4)), (sympy.Float(-3), numpy.float32(4))):
                self.assertEqual(VanishingIdeal([first, second]).basis, expected)
        residues = VanishingIdeal([(sympy.GF(7)(3), sympy.QQ(1, 2))], field=7)
        self.assertEqual(residues, VanishingIdeal([(3, 4)], field=7))
        self.assertNotEqual(residues, VanishingIdeal([(3, 4)], field=11))
        rows = [[1, 2], [-3, 4]]
        for table in (numpy.array(rows), sympy.Matrix(rows), iter(rows)):
            self.assertEqual(VanishingIdeal(table).basis, VanishingIdeal(rows).basis)
        self.assertEqual(texts(VanishingIdeal([1, -1], "t").basis), ["t^2 - 1"])

    def test_extensions(self) -> None:
        a = sympy.Symbol("a")
        for root in ("a", (0, 1), a):
            ideal = VanishingIdeal([(root,)], "x", field=4)
            self.assertEqual(ideal.basis[0].terms(), {(1,): (1, 0), (0,): (0, 1)})
        self.assertEqual(VanishingIdeal([2], "x", field=4, packed=True).basis, ideal.basis)
        self.assertEqual(ideal.basis[0]("a^2"), (1, 0))
        packed = pickle.loads(
            pickle.dumps(PointSet([0, numpy.uint8(2)], "x", field=4, packed=True))
        )
        self.assertEqual(str(packed.interpolate({0: "a", 2: 1})), "a*x + a")
        (linear,) = VanishingIdeal(["1/a"], "x", minpoly="a^2 - 2").basis
        self.assertEqual(sympy.sympify(linear), x - a / 2)

    def test_parts_staircases_and_hilbert_functions(self) -> None:
        points = PointSet([(t, t * t) for t in range(50)], "x,y")
        self.assertEqual(texts(points.basis("degrevlex", max_degree=2)), ["x^2 - y"])
        self.assertEqual(points.basis(first=1), VanishingIdeal(points).basis[:1])
        ideal = VanishingIdeal(PAPER, "x,y")
        self.assertEqual(ideal.staircase(), ideal.points.staircase())
        self.assertEqual(ideal.staircase().corners, [(0, 3), (2, 2), (3, 1), (4, 0)])
        self.assertIn("<svg", ideal.staircase()._repr_svg_())
        fat = VanishingIdeal({(0, 0, 1): 3}, projective=True)
        self.assertEqual(fat.hilbert_function(), [1, 3, 6])
        self.assertEqual(fat.points.hilbert_function(), [1, 3, 6])

    def test_interpolants_normal_forms_and_membership(self) -> None:
        ideal = VanishingIdeal(PAPER, "x,y")
        given = x**5 * y - y**4 / 3
        values = [
            given.diff(x, order[0], y, order[1]).subs({x: point[0], y: point[1]})
            for point, order in ideal.points.conditions()
        ]
        basis = [sympy.sympify(polynomial) for polynomial in ideal.basis]
        _, remainder = sympy.reduced(given, basis, x, y, order="lex")
        form = ideal.normal_form(given)
        self.assertEqual(sympy.sympify(form), remainder)
        self.assertEqual(ideal.points.interpolate(values), form)
        by_point = {point: {} for point in PAPER}
        for (point, order), value in zip(ideal.points.conditions(), values):
            by_point[point][order] = value
        self.assertEqual(ideal.points.interpolate(by_point), form)
        with self.assertRaisesRegex(VanishError, "no value"):
            ideal.points.interpolate({(1, 1): 0})
        with self.assertRaisesRegex(ValueError, "not exact"):
            ideal.normal_form(x / 3.0)
        self.assertEqual(ideal.points.normal_form(str(given)), form)
        self.assertIn(given - remainder, ideal)
        self.assertNotIn(Polynomial({(1, 0): 1}, "x,y"), ideal)

    def test_a_polynomial_moves_to_another_ring_and_order(self) -> None:
        given = Polynomial("x + 3*y^2", "x,y")
        moved = Polynomial(given, "z,x,y", field=2, order="degrevlex")
        self.assertEqual(list(moved.terms().items()), [((0, 0, 2), 1), ((0, 1, 0), 1)])

    def test_the_documentation(self) -> None:
        self.assertEqual(doctest.testmod(libvanish).failed, 0)
        manual = (CHECKOUT / "docs/python.md").read_text().split("## Sage")[0].replace("```", "\n")
        test = doctest.DocTestParser().get_doctest(manual, {}, "python.md", None, 0)
        failed, attempted = doctest.DocTestRunner().run(test)
        self.assertTrue(failed == 0 < attempted)


class Behaviour(unittest.TestCase):
    def test_errors_name_their_cause(self) -> None:
        refusals = [
            ([(0.1, 1)], {}, ValueError, "Fraction"),
            ([(float("nan"), 1)], {}, ValueError, "not exact"),
            ([(sympy.sqrt(2), 1)], {}, TypeError, "exact number"),
            ([(1, 2), (3,)], {}, ValueError, "one coordinate for each"),
            ({(1, 2): -1}, {}, ValueError, "multiplicity"),
            ({(1, 2): [(1, 0)]}, {}, VanishError, "lower set"),
            ([(1, 2)], {"field": 6}, VanishError, "prime"),
            ([(1, 2)], {"order": "local"}, VanishError, "order"),
            ([((1, 2), 2)], {}, TypeError, "in a dict"),
            ([(1, 0x53)], {"field": 256}, ValueError, "packed=True"),
            ([(sympy.GF(7)(3), 1)], {}, ValueError, "field=7"),
            ([], {}, ValueError, "variables"),
        ]
        for points, keywords, kind, cause in refusals:
            with self.subTest(cause), self.assertRaisesRegex(kind, cause):
                VanishingIdeal(points, **keywords)
        with self.assertRaises(VanishError) as caught:
            VanishingIdeal({(1, 2): 200, (3, 4): 200}, memory_limit=1000)
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).kind, "limit")

    def test_values_in_bulk(self) -> None:
        polynomials = [Polynomial(text, "x,y", field=7) for text in ("x + 2*y", "x*y")]
        points = [(1, 2), {"y": 4, "x": 3}, (1, 2)]
        self.assertEqual(evaluate(polynomials, points), [[5, 2], [4, 5], [5, 2]])
        with self.assertRaisesRegex(ValueError, "each of x, y"):
            evaluate(polynomials, [(1, 2, 3), (4,)])

    def test_the_steps_are_explained(self) -> None:
        lines: list[str] = []
        points = PointSet([(1, 2), (3, 4)], explain=lambda line: lines.append(line))
        pickle.loads(pickle.dumps(points)).basis()
        self.assertEqual(lines, [])
        points.basis()
        self.assertIn("method: layered solve", lines)

    def test_a_hilbert_function_stops_at_a_degree(self) -> None:
        for source in (PointSet({(1, 2): 4}), VanishingIdeal({(1, 2): 4})):
            self.assertEqual(source.hilbert_function(max_degree=1), [1, 3])
            self.assertEqual(source.hilbert_function(max_degree=9), [1, 3, 6, 10])

    def test_objects_pickle(self) -> None:
        for field in FIELDS:
            for points, projective in ((PAPER, False), ({(1, 2): 2, (1, 0): 1}, True)):
                ideal = VanishingIdeal(points, order="deglex@2,1", projective=projective, **field)
                copy, basis = pickle.loads(pickle.dumps((ideal, ideal.basis)))
                self.assertEqual((copy.basis, copy.order), (ideal.basis, ideal.order))
                self.assertEqual(texts(basis), texts(ideal.basis))
                self.assertEqual(copy.points.conditions(), ideal.points.conditions())

    def test_processes_share_the_work(self) -> None:
        sets = [PointSet(PAPER, **field) for field in FIELDS]
        for method in ("spawn", "fork"):
            with multiprocessing.get_context(method).Pool(2) as pool:
                ideals = pool.map(VanishingIdeal, sets)
            self.assertEqual([ideal.basis for ideal in ideals], [each.basis() for each in sets])

    def test_signatures_and_version_are_those_of_the_header(self) -> None:
        header = re.sub(r"//.*", "", (CHECKOUT / "include/vanish.h").read_text())
        letters = {"bool": "b", "int64_t": "i", "vanish_status": "s", "void": "v", "uint64_t": "w"}

        def letter(declaration: str) -> str:
            kind = declaration.replace("enum ", "").split()[0]
            is_pointer = "*" in declaration or kind.endswith("_fn")
            return "p" if is_pointer else {"size_t": "z", **letters}.get(kind, "u")

        for name, signature in SIGNATURES.items():
            result, parameters = re.search(rf"\n(.*)\bvanish_{name}\(([^)]*)\)", header).groups()
            declared = "".join(letter(each) for each in parameters.split(",") if each != "void")
            self.assertEqual(f"{letter(result)}:{declared}", signature, name)
        version = ".".join(re.findall(r"#define VANISH_VERSION_\w+ (\d+)", header))
        self.assertEqual(metadata.version("libvanish"), version)
