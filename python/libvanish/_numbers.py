"""The numbers of Python and NumPy, and floats of any host, as ints and fractions."""

import numbers
import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._hosts import is_a
from ._lists import Rational
from ._text import shown


def fraction(numerator: Any, denominator: Any) -> Rational:
    """A whole number comes as an int."""
    if denominator == 1:
        return operator.index(numerator)
    return Fraction(operator.index(numerator), operator.index(denominator))


def rational(value: Any) -> Rational:
    if isinstance(value, float):
        return whole(value)
    if isinstance(value, int) or is_a(value, "numpy", "bool_"):
        return int(value)
    if value is None or is_a(value, "pandas.api.typing", "NAType"):
        raise TypeError("a number is missing or masked; fill it in, or drop its row")
    # NumPy counts a span of time as an integer.
    if hasattr(getattr(value, "denominator", None), "__index__"):
        if not is_a(value, "numpy", "timedelta64"):
            return fraction(value.numerator, value.denominator)
    elif isinstance(value, Decimal) and value.is_finite():
        return fraction(*value.as_integer_ratio())
    elif isinstance(value, numbers.Real | Decimal):
        return whole(value)
    raise TypeError(f"{shown(value)} is no int, Fraction, string or other exact number")


def whole(value: Any) -> int:
    """Any other float has most likely been rounded."""
    try:
        integer = int(value)
    except (ArithmeticError, TypeError, ValueError):
        raise ValueError(f"{value} is not exact: the number is missing or infinite") from None
    if value - integer:
        raise ValueError(f"the float {value} is not exact; pass a Fraction or the string '{value}'")
    return integer
