"""What the tests of each host's objects share."""

import unittest
from collections.abc import Callable
from pathlib import Path
from typing import Any

from libvanish import PointSet


def points_of(given: Any, variables: Any = None, **keywords: Any) -> list[tuple[Any, ...]]:
    """The point of each condition, as the library holds it."""
    return [point for point, _ in PointSet(given, variables, **keywords).conditions()]


class ReadingTest(unittest.TestCase):
    def assert_refused(self, *cases: tuple[Callable[[], object], str]) -> None:
        """Each call fails with a message that matches its pattern."""
        for call, cause in cases:
            with self.subTest(cause), self.assertRaisesRegex((TypeError, ValueError), cause):
                call()

    def assert_warned(self, *cases: tuple[Callable[[], object], object, str]) -> None:
        """Each call gives its result, with a warning that matches its pattern."""
        for call, expected, doubt in cases:
            with self.subTest(doubt), self.assertWarnsRegex(UserWarning, doubt) as caught:
                self.assertEqual(call(), expected)
            self.assertNotIn("libvanish", Path(caught.filename).parent.name)
