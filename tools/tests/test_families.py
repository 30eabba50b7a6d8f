"""The families are what they say, and the command's bases of each pass certify."""

import subprocess
import tempfile
import unittest
from pathlib import Path

from toolkit import families, tables
from toolkit.certificate import certify
from toolkit.claim import Claim, FieldOptions
from toolkit.fields import Field
from toolkit.monomials import Exponent
from toolkit.verdict import Wrong

from . import VANISH

# The first needs a generator, certify takes only lower sets, and the last five are projective.
CHECKED_ELSEWHERE = (
    "algebraic",
    "gaps",
    "tangents",
    "space4",
    "space6",
    "space8",
    "sunlet4",
    "sunlet5",
)
FINITE_FIELDS_ONLY = ("decode", "decode8", "everywhere")


class Families(unittest.TestCase):
    def setUp(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.files = folder / "table.csv", folder / "result.json"

    def check(self, field: int, order: str, size: int) -> None:
        table, result = self.files
        for name in families.FAMILIES:
            if name in CHECKED_ELSEWHERE or (field == 0 and name in FINITE_FIELDS_ONLY):
                continue
            with self.subTest(name, field=field, order=order):
                table.write_text(families.table(name, 15 if name == "wide" else size, field, 1))
                options = ["--field", str(field), "--order", order, "--format", "json"]
                subprocess.run([VANISH, "basis", table, *options, "-o", result], check=True)
                self.assertRegex(certify(Claim(table, result)), r" (\d+) of \1 ")

    def test_lex_modulo_primes(self) -> None:
        for prime in (32003, 2**31 - 1, 2**61 - 1):
            self.check(prime, "lex", 400)

    def test_lex_over_the_rationals(self) -> None:
        self.check(0, "lex", 60)

    def test_degree_orders(self) -> None:
        for order in ("deglex", "degrevlex"):
            self.check(32003, order, 150)
            self.check(0, order, 30)

    def test_fields_with_a_generator(self) -> None:
        table, result = self.files
        for name, size, known in (
            ("cube", 300, FieldOptions(2**8, packed=True)),
            ("fat", 120, FieldOptions(3**5, packed=True)),
            ("generic", 200, FieldOptions(32003**2, "a^2 - 8*a + 2", packed=True)),
            ("algebraic", 20, FieldOptions(0, "a^2 + a + 1")),
        ):
            table.write_text(families.table(name, size, known.size or 0, 1))
            field = ["--field", str(known.size), *(["--packed"] if known.packed else [])]
            field += ["--minpoly", known.minpoly] if known.minpoly else []
            for order in ("lex", "degrevlex"):
                with self.subTest(name, order=order):
                    options = [*field, "--order", order, "--format", "json"]
                    subprocess.run([VANISH, "basis", table, *options, "-o", result], check=True)
                    self.assertRegex(certify(Claim(table, result, known)), r" (\d+) of \1 ")

    def test_weights(self) -> None:
        table, result = self.files
        for name, order in (("decode", "weights:9,1"), ("decode8", "weights:2,3:degrevlex@2,1")):
            table.write_text(families.table(name, 300, 257, 1))
            options = ["--field", "257", "--order", order, "--format", "json"]
            subprocess.run([VANISH, "basis", table, *options, "-o", result], check=True)
            self.assertRegex(certify(Claim(table, result)), r" (\d+) of \1 ")
            result.write_text(result.read_text().replace(order, "weights:5,1"))
            self.assertRaises(Wrong, certify, Claim(table, result))


class Applications(unittest.TestCase):
    def points(self, name: str, size: int, field: int) -> dict[tables.Point, set[Exponent]]:
        return tables.parse(families.table(name, size, field, 1).splitlines(), Field(field)).points

    def ask(self, name: str, size: int, *arguments: str) -> str:
        table = families.table(name, size, 0, 1)
        return subprocess.check_output([VANISH, *arguments], input=table, text=True)

    def test_a_frame_is_in_general_position(self) -> None:
        hilbert_function = self.ask("frame", 12, "hilbert", "-", "--projective")
        self.assertEqual(hilbert_function.strip(), "1,3,6,10,12")

    def test_a_word_has_one_fat_point_at_each_position(self) -> None:
        for name, conditions in (("decode", 6), ("decode8", 36)):
            points = self.points(name, 7 * conditions, 7)
            self.assertEqual([x for _, x in points], list(range(7)))
            self.assertEqual({len(lower) for lower in points.values()}, {conditions})

    def test_a_word_needs_a_finite_field_with_room_for_it(self) -> None:
        for field in (0, 7):
            with self.assertRaisesRegex(ValueError, "finite field of at least 8 elements"):
                families.table("decode", 43, field, 1)

    def test_boolean_takes_the_least_cube_of_twice_its_size(self) -> None:
        for size, nvars in ((16, 5), (17, 6)):
            points = self.points("boolean", size, 2)
            self.assertEqual([len(point) for point in points], [nvars] * size)

    def test_algebraic_points_are_distinct_and_not_all_rational(self) -> None:
        field = Field.of(0, "a^2 + a + 1")
        points = tables.parse(families.table("algebraic", 50, 0, 1).splitlines(), field).points
        self.assertEqual(len(points), 50)
        self.assertTrue(any("a" in field.text(x) for x, _ in points))

    def test_a_trace_keeps_its_invariants(self) -> None:
        answers = self.ask("trace", 20, "contains", "-", "x - q*y - r", "b - a*y", "x - q*y")
        self.assertEqual(answers.split(), ["true", "true", "false"])
