"""What the tests of each host's objects share."""

import unittest
from collections.abc import Callable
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
