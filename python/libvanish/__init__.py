"""Exact reduced Gröbner bases of the vanishing ideals of points with multiplicity structures.

>>> ideal = VanishingIdeal([(0, 0), (1, 0), (0, 1)], variables="x,y")
>>> [str(polynomial) for polynomial in ideal.basis]
['y^2 - y', 'x*y', 'x^2 - x']
"""

from ._betti import BettiTable
from ._evaluation import evaluate
from ._ideal import VanishingIdeal
from ._library import VanishError
from ._point_tables import Table
from ._points import PointSet
from ._polynomial import Polynomial
from ._sage import vanishing_ideal
from ._staircase import Staircase

__all__ = [
    "BettiTable",
    "PointSet",
    "Polynomial",
    "Staircase",
    "Table",
    "VanishError",
    "VanishingIdeal",
    "evaluate",
    "vanishing_ideal",
]
