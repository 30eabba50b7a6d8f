"""Values as text, also where Python refuses to convert an integer of very many digits."""

from decimal import Decimal
from fractions import Fraction

LONGEST_SHOWN = 80


def digits(number: int | Fraction) -> str:
    numerator = str(Decimal(number.numerator))
    return numerator if number.denominator == 1 else f"{numerator}/{Decimal(number.denominator)}"


def from_digits(text: str) -> int:
    return int(Decimal(text))


def shown(value: object) -> str:
    """For a message: on one line, and cut short."""
    try:
        text = " ".join(repr(value).split())
    except ValueError:
        return f"the very long {type(value).__name__}"
    return text if len(text) <= LONGEST_SHOWN else f"{text[:LONGEST_SHOWN]}..."
