"""The objects of Python itself and of NumPy, at each entry point."""

import collections
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy
from libvanish import PointSet, Polynomial, VanishError, VanishingIdeal, evaluate
from reading import ReadingTest, points_of

HUGE = 10**5000 + 1
ROWS = [(1, 2), (3, 4)]
LINE = PointSet([0, 1], "t")
IMPORTED_HOSTS = """
import sys
from libvanish import *
points = PointSet({(1, "1/2"): 1, (2.0, 3): {(0, 0)}}, ["x", "y"])
assert {(1, 0): 1.0} not in VanishingIdeal(points) and points.interpolate(iter([1, 2]))(1, 2)
print(*{"numpy", "pandas", "dask", "sympy", "sage"} & set(sys.modules), end="")
"""


class Python(ReadingTest):
    def test_no_host_is_imported(self) -> None:
        self.assertEqual(subprocess.check_output([sys.executable, "-c", IMPORTED_HOSTS]), b"")

    def test_collections_of_points(self) -> None:
        generators = (iter(row) for row in ROWS)
        views = dict.fromkeys(ROWS).keys(), dict(enumerate(ROWS)).values(), dict(ROWS).items()
        for given in (set(ROWS), generators, [b"\1\2", b"\3\4"], collections.Counter(ROWS), *views):
            self.assertEqual(sorted(points_of(given)), ROWS)
        self.assertEqual(points_of(b"\2", field=4, packed=True), [((0, 1),)])

    def test_the_dict_of_values_also_gives_the_points(self) -> None:
        data = {(0,): {(0,): 3, (1,): 12}}
        points = PointSet(data, "t", field=Fraction(7))
        self.assertEqual(str(points.interpolate(data)), "5*t + 3")

    def test_named_coordinates(self) -> None:
        point = collections.namedtuple("point", "y x")
        self.assertEqual(points_of([point(2, 1), {"y": 4, "x": 3}], "x,y"), ROWS)
        self.assertEqual(points_of([point(1, 2)], "u,v"), [(1, 2)])
        records = [{"u": 1, "v": 2}, {"v": 4, "u": 3}]
        self.assertEqual((points_of(records), PointSet(records).variables), (ROWS, ("u", "v")))
        self.assertEqual(str(PointSet(ROWS[:1], "x,y").interpolate({point(2, 1): 5})), "5")

    def test_numbers(self) -> None:
        self.assertEqual(points_of([(True, Decimal("0.1"), -HUGE)]), [(1, Fraction(1, 10), -HUGE)])
        self.assertEqual(LINE.interpolate([HUGE, HUGE])(Fraction(1, HUGE)), HUGE)
        self.assertEqual(Polynomial(HUGE, "x").terms(), {(0,): HUGE})
        self.assertEqual(Polynomial({2: 3}, "x").terms(), {(2,): 3})
        self.assertEqual(points_of([[("1/2", 1)]], minpoly="a^2 - 2"), [((Fraction(1, 2), 1),)])
        for three in (3.0, "3", Decimal(3), Fraction(3), numpy.array(3)):
            self.assertEqual(points_of([three], field=4, packed=True), [((1, 1),)])

    def test_our_polynomials_keep_their_field_and_names(self) -> None:
        ideal = VanishingIdeal([(1, 2)], "x,y")
        self.assertIn(Polynomial("x - 1", "y,x,z"), ideal)
        odd = Polynomial({(1, 0): 1, (0, 0): -1}, ["x + y", "2"])
        self.assertEqual(Polynomial(odd, ["2", "x + y"]).terms(), {(0, 1): 1, (0, 0): -1})
        other = Polynomial("x + b", "x", field=2, minpoly="b^3 + b^2 + 1")
        self.assert_refused(
            (lambda: Polynomial("x", "x", field=5) in ideal, r"GF\(5\).*the rationals"),
            (lambda: Polynomial(other, "x", field=8), r"b\^3 \+ b\^2 \+ 1.*a\^3 \+ a \+ 1"),
            (lambda: Polynomial("z", "z") in ideal, "z is neither one of the variables x, y"),
        )

    def test_a_set_is_read_in_the_order_of_its_iteration(self) -> None:
        names, numbers = {"x", "y"}, {5, 7}
        self.assert_warned(
            (lambda: points_of([numbers]), [tuple(numbers)], "set as a point"),
            (lambda: PointSet(ROWS, names).variables, tuple(names), "set as the variables"),
            (lambda: str(PointSet(numbers, "t").interpolate(numbers)), "t", "set as the values"),
        )

    def test_refusals(self) -> None:
        self.assert_refused(
            (lambda: LINE.interpolate("57"), "values must be a list"),
            (lambda: PointSet(5), "points must be a list"),
            (lambda: PointSet(ROWS, b"xy"), "not bytes"),
            (lambda: PointSet([{"u": 1, "v": 2}], "x,y"), "variables as its keys"),
            (lambda: PointSet([(1, None)]), "missing"),
            (lambda: PointSet([Decimal("NaN")]), "missing or infinite"),
            (lambda: PointSet([float("inf")]), "missing or infinite"),
            (lambda: PointSet([1j]), "exact number"),
            (lambda: PointSet([(1, 2), (HUGE,)]), "one coordinate for each"),
            (lambda: PointSet([HUGE], field=4), "packed=True"),
            (lambda: PointSet({1: HUGE}), "multiplicity must be from 0"),
            (lambda: PointSet({1: "2"}), "multiplicity must be an integer"),
            (lambda: PointSet({1: [0, 0.5]}), "order must be an integer"),
            (lambda: PointSet([1], field=7.5), "field must be a size"),
            (lambda: PointSet([1], field=10**5000), "not prime"),
            (lambda: PointSet([1], minpoly=[1, 0, 1]), "minpoly must be a polynomial"),
            (lambda: PointSet(["a"]), '^"a" is not a number.*the argument `minpoly`'),
            (lambda: LINE.basis([[1]]), "order must be text"),
            (lambda: Polynomial("x", "x,y")((1, 2)), "one argument for each of x, y"),
        )


class Guesses(ReadingTest):
    MODULAR = "#field characteristic: 13\nt - 1"

    def test_the_notes_on_a_text_are_warnings(self) -> None:
        self.assert_warned(
            (lambda: str(Polynomial(self.MODULAR, "t")), "t - 1", "the argument `field`"),
            (lambda: self.MODULAR in VanishingIdeal([1], "t"), True, "the argument `field`"),
        )

    def test_strict_refuses_them(self) -> None:
        ideal = pickle.loads(pickle.dumps(VanishingIdeal([1, 2], "t", strict=True)))
        self.assertEqual(str(ideal.normal_form("t^2")), "3*t - 2")
        for number, call in enumerate(
            (
                lambda: PointSet([{1, 2}], strict=True),
                lambda: VanishingIdeal([(1, 2)], {"x", "y"}, strict=True),
                lambda: Polynomial(self.MODULAR, "t", strict=True),
                lambda: evaluate([Polynomial("x", "x,y")], [{1, 2}], strict=True),
                lambda: ideal.normal_form(self.MODULAR),
                lambda: self.MODULAR in ideal,
                lambda: ideal.points.normal_form(self.MODULAR),
                lambda: ideal.points.interpolate({5, 7}),
            )
        ):
            with self.subTest(number):
                with self.assertRaisesRegex(VanishError, "the argument `strict`") as caught:
                    call()
                self.assertEqual(caught.exception.kind, "invalid")


class NumPy(ReadingTest):
    def test_arrays(self) -> None:
        matrix = numpy.array(ROWS).view(numpy.matrix)
        for given in (matrix, list(matrix), numpy.ma.array(ROWS), numpy.array(ROWS, str)):
            self.assertEqual(points_of(given), ROWS)
        self.assertEqual(points_of(numpy.array([2**64 - 1], numpy.uint64)), [(2**64 - 1,)])
        self.assertEqual(points_of(numpy.array([[[0, 1], [1, 1]]]), field=4), [((0, 1), (1, 1))])
        for values in (numpy.array([5, 7]), numpy.array([[5], [7]]), numpy.array([[5.0, 7]])):
            self.assertEqual(str(LINE.interpolate(values)), "2*t + 5")

    def test_scalars(self) -> None:
        scalars = numpy.True_, numpy.int8(-128), numpy.longdouble(3), numpy.array(4)
        self.assertEqual(points_of([scalars]), [(1, -128, 3, 4)])
        self.assertEqual(points_of(scalars), [(1,), (-128,), (3,), (4,)])
        self.assertEqual(Polynomial("x + 1", numpy.array(["x"]))(numpy.True_), 2)
        structures = {0: numpy.array(2), 1: numpy.arange(2), 2: numpy.True_}
        self.assertEqual(VanishingIdeal(structures, field=numpy.int64(7)).degree, 5)

    def test_structured_arrays(self) -> None:
        records = numpy.array([(2, 2**60 + 1)], [("y", float), ("x", numpy.int64)])
        for given in (records, list(records), records.view(numpy.recarray)):
            self.assertEqual(points_of(given, "x,y"), [(2**60 + 1, 2)])
            self.assertEqual(points_of(given), [(2, 2**60 + 1)])
        self.assert_warned((lambda: points_of(records, "x,z"), [(2, 2**60 + 1)], "only in part"))
        self.assert_refused((lambda: PointSet(records, "x"), "y, x do not match .* x"))

    def test_refusals(self) -> None:
        masked = numpy.ma.array(ROWS, mask=[(0, 0), (0, 1)])
        self.assert_refused(
            (lambda: PointSet(masked), "masked"),
            (lambda: PointSet(list(masked)), "masked"),
            (lambda: PointSet([(1, numpy.ma.masked)]), "masked"),
            (lambda: LINE.interpolate(masked[1]), "masked"),
            (lambda: PointSet(numpy.ones((2, 2, 2), int)), "an axis too many"),
            (lambda: PointSet(numpy.array(5)), "points must be a list"),
            (lambda: PointSet([numpy.array(ROWS)]), "one axis, not 2 rows of 2"),
            (lambda: LINE.interpolate(numpy.array(ROWS)), "one axis"),
            (lambda: PointSet(numpy.array([b"12"])), "holds no numbers"),
            (lambda: PointSet(numpy.array([1], "datetime64[ns]")), "holds no numbers"),
            (lambda: PointSet([numpy.timedelta64(1, "ns")]), "exact number"),
        )
