"""The pickles that released versions wrote. The files in `released` never change."""

import pickle
import unittest
from fractions import Fraction
from pathlib import Path

from libvanish import PointSet, VanishError, VanishingIdeal
from libvanish._jobs import Limits

RELEASED = Path(__file__).with_name("released")
# The keywords of each field, and the one coordinate that differs between them.
FIELDS = {
    "rationals": ({}, Fraction(1, 2)),
    "word_prime": ({"field": 7}, Fraction(1, 2)),
    "big_prime": ({"field": 2**127 - 1}, Fraction(1, 2)),
    "packed_bytes": ({"field": 256, "packed": True}, 0x53),
    "own_modulus": ({"field": 3, "minpoly": "i^2 + 1"}, "i"),
    "number_field": ({"minpoly": "2*a^2 - 3"}, "a"),
}


class Pickles(unittest.TestCase):
    def test_those_of_version_0_2_0_open_whole(self) -> None:
        stored = pickle.loads((RELEASED / "0.2.0.pickle").read_bytes())
        self.assertEqual(stored["fields"].keys(), FIELDS.keys())
        for name, (field, root) in FIELDS.items():
            with self.subTest(name):
                self.check(stored["fields"][name], field, root)
        self.assertIsInstance(stored["error"], VanishError)
        self.assertEqual(stored["error"].kind, "limit")
        self.assertIn("the memory limit is 1000 bytes", str(stored["error"]))

    def check(self, old: dict, field: dict, root: object) -> None:
        points = PointSet({(1, root): 2, (0, 1): [(0, 0), (1, 0)]}, "x,y", **field)
        simple = PointSet([(1, root), (0, 1)], "x,y", **field)
        ideal = VanishingIdeal(points, order="deglex@2,1")
        projective = VanishingIdeal({(1, root): 2, (1, 0): 1}, "x,y", projective=True, **field)
        self.assertEqual(old["points"].conditions(), points.conditions())
        self.assertEqual(old["points"]._limits, Limits(1, 2**30))
        self.assertEqual(old["simple"].interpolate([root, 1]), simple.interpolate([root, 1]))
        self.assertEqual((old["ideal"], old["projective"]), (ideal, projective))
        self.assertEqual(old["ideal"].normal_form("x^9*y"), ideal.normal_form("x^9*y"))
        self.assertEqual(old["projective"].points.conditions(), projective.points.conditions())
        self.assertEqual(str(old["polynomial"]), str(ideal.basis[0]))
        self.assertIn(old["polynomial"], old["ideal"])
        self.assertEqual(old["staircase"], ideal.staircase())
        self.assertIn("<svg", old["staircase"]._repr_svg_())
