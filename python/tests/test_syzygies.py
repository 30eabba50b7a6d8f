"""Minimal generators, Betti tables and gradings of projective points."""

import itertools
import pickle
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import numpy
import pandas
import sympy
from libvanish import PointSet, Table, VanishError
from reading import ReadingTest

FRAME = PointSet([(1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 1)], "x,y,z", projective=True)
# Three points of a product of two lines, and the degrees in its two factors.
ROWS = [(1, 0, 1, 0), (0, 1, 0, 1), (1, 1, 1, 2)]
PAIRS = PointSet(ROWS, "a,b,c,d", projective=True)
AFFINE = PointSet(ROWS, "a,b,c,d")
FACTORS = [[1, 1, 0, 0], [0, 0, 1, 1]]
BILINEAR = "[b*c - 1/2*a*d]"


def graded(grading: Any) -> Callable[[], str]:
    return lambda: str(PAIRS.basis(max_degree=2, grading=grading))


class Resolutions(ReadingTest):
    def test_two_conics_cut_out_four_points(self) -> None:
        self.assertEqual(str(FRAME.generators()), "[x*z - y*z, x*y - y*z]")
        self.assertEqual(str(FRAME.generators("deglex@3,2,1")), "[x*z - x*y, y*z - x*y]")
        self.assertEqual(FRAME.generators(max_degree=1), [])
        table = FRAME.betti()
        self.assertEqual((table.entries, table.regularity), (((0, 0, 1), (1, 2, 2), (2, 4, 1)), 2))
        self.assertEqual((table[1, 2], table[1, 3], table[9, -1]), (2, 0, 0))

    def test_a_fat_point(self) -> None:
        fat = PointSet({(0, 0, 1): 2}, "x,y,z", projective=True)
        self.assertEqual(str(fat.generators()), "[y^2, x*y, x^2]")
        self.assertEqual(fat.betti().entries, ((0, 0, 1), (1, 2, 3), (2, 3, 2)))

    def test_the_fano_plane(self) -> None:
        rows = filter(any, itertools.product((0, 1), repeat=3))
        fano = PointSet(rows, "x,y,z", field=2, projective=True)
        self.assertEqual(str(fano.generators()), "[y^2*z + y*z^2, x^2*z + x*z^2, x^2*y + x*y^2]")
        self.assertEqual(fano.betti().entries, ((0, 0, 1), (1, 3, 3), (2, 4, 1), (2, 5, 1)))

    def test_no_points(self) -> None:
        empty = PointSet([], "x,y", projective=True)
        self.assertEqual(str(empty.generators()), "[1]")
        self.assertEqual((empty.betti().entries, empty.betti().regularity), ((), 0))

    def test_a_table_is_a_value(self) -> None:
        table = FRAME.betti()
        copy = pickle.loads(pickle.dumps(table))
        self.assertEqual((copy, hash(copy), str(copy)), (table, hash(table), str(table)))
        self.assertNotEqual(table, PAIRS.betti())
        with self.assertRaises(AttributeError):
            table.regularity = 3
        self.assert_refused(
            (lambda: table[1], "a step and a degree"),
            (lambda: table[1, 2.5], "integer"),
            (lambda: list(table), "not iterable"),
        )


class Gradings(ReadingTest):
    def test_each_form_of_a_grading(self) -> None:
        forms = [
            FACTORS,
            "1,1,0,0;0,0,1,1",
            map(iter, FACTORS),
            numpy.array(FACTORS, dtype=numpy.int8),
            numpy.array(FACTORS, dtype=float),
            sympy.Matrix(FACTORS),
            pandas.DataFrame([(1, 0, 1, 0)], columns=list("acbd")),
            (-1, -1, Fraction(4, 2), 2),
            iter(FACTORS[0]),
            numpy.array(FACTORS[0]),
            pandas.Series({"a": 1, "c": 0, "b": 1, "d": 0}),
            {"a": 1, "c": 0, "b": 1, "d": 0},
        ]
        for grading in forms:
            with self.subTest(grading):
                self.assertEqual(graded(grading)(), BILINEAR)
        self.assertEqual(str(PAIRS.generators(max_degree=2, grading=FACTORS)), BILINEAR)

    def test_each_method_with_a_space_uses_a_grading_or_refuses_it(self) -> None:
        table = Table("a,b,c,d,value\n1,0,1,0,1\n0,1,0,1,2\n1,1,1,2,3\n")
        methods = [
            PAIRS.relations,
            PAIRS.rank,
            PAIRS.monomial_basis,
            PAIRS.space_polynomials,
            PAIRS.evaluate,
            AFFINE.separators,
            partial(AFFINE.interpolate, [1, 2, 3]),
            table.interpolate,
        ]
        # Of the multidegree (2, 0), which has as many monomials as there are points.
        monomials = "b^2, a*b, a^2"
        for method in methods:
            with self.subTest(method):
                found = method(space="box:2 & multidegree:2,0", grading=FACTORS)
                self.assertEqual(found, method(space=monomials))
                self.assert_refused(
                    (partial(method, space="multidegree:2,0"), "the argument `grading`"),
                    (partial(method, space="forms:2", grading=FACTORS), "serves only"),
                    (partial(method, space=["a", "b"], grading=FACTORS), "serves only"),
                    (partial(method, space=None, grading=FACTORS), "serves only|must be a list"),
                )

    def test_guesses(self) -> None:
        titled = "p,q,r,s\n1,1,0,0\n"
        self.assert_warned(
            (graded(titled), BILINEAR, "passed over"),
            (graded(set(map(tuple, FACTORS))), BILINEAR, "a set as the grading"),
        )
        with self.assertRaisesRegex(VanishError, "`strict`"):
            PointSet(ROWS, projective=True, strict=True).generators(max_degree=2, grading=titled)

    def test_refusals(self) -> None:
        self.assert_refused(
            (graded([1.5, 1, 0, 0]), "1.5 of the grading is no integer"),
            (graded(numpy.array(FACTORS) / 2), "0.5 of the grading is no integer"),
            (graded(sympy.Matrix(FACTORS) / 2), "1/2 of the grading is no integer"),
            (graded([None, 1, 0, 0]), "None of the grading is no integer"),
            (graded("1.5,1,0,0"), "no integer"),
            (graded([2**64 + 1, 1, 0, 0]), "too large"),
            (graded([-(2**31), 1, 0, 0]), "past the limit"),
            (graded([[1, 1, 0, 0], [1], [0, 1, 1]]), "row 2 of the grading has 1 weights for 4"),
            (graded([1, 1, 0]), "3 weights for 4 variables"),
            (graded("1,1,0"), "3 weights for 4 variables"),
            (graded([]), "0 weights for 4 variables"),
            (graded(numpy.zeros((0, 4))), "0 weights for 4 variables"),
            (graded(""), "empty"),
            (graded(1), "must be a list"),
            (graded(b"1100"), "not bytes"),
            (lambda: PAIRS.basis(first=1, grading=FACTORS), "the argument `max_degree`"),
            (lambda: PAIRS.generators(grading=FACTORS), "the argument `max_degree`"),
            (lambda: AFFINE.basis("deglex", max_degree=2, grading=FACTORS), "only for projective"),
            (AFFINE.generators, "only for projective"),
            (AFFINE.betti, "only for projective"),
        )
