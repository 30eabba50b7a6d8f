"""The argument `grading`, which gives the variables rows of integer weights."""

from array import array
from collections.abc import Iterable, Sequence, Set
from contextlib import suppress
from typing import Any

from ._formulas import form_of
from ._hosts import computed
from ._library import Handle, VanishError, call, encoded
from ._lists import Rational, pointer
from ._ring import Ring
from ._tables import Names, Row, entries, is_collection, is_mapping, read_row, read_rows, vector
from ._text import shown

# Text such as "1,1,0,0;0,0,1,1", a matrix or a list of rows, or one row.
Grading = str | Iterable[Any]


def set_grading(options: Handle, ring: Ring, grading: Grading | None) -> None:
    if isinstance(grading, str):
        call("options_set_grading_text", options, ring.handle, encoded(grading))
    elif grading is not None:
        nvars = len(ring.names)
        rows = _rows(computed(grading), ring.names)
        _check_shape(rows, nvars)
        weights = array("q", (_weight(entry) for row in rows for entry in row))
        call("options_set_grading", options, pointer(weights), len(rows), nvars)


def _rows(grading: Any, names: Names) -> Sequence[Row]:
    if isinstance(grading, bytes | bytearray):
        raise TypeError("the grading must be text or rows of integers, not bytes")
    if is_mapping(grading):
        return [read_row(grading, names, "the grading")]
    if isinstance(grading, Set):
        # The order of the rows matters, so a set gets its warning.
        grading = vector(grading, "the grading")
    listed = entries(grading, "the grading")
    if any(map(is_collection, listed)):
        return read_rows(grading, listed, names, "a row of the grading")
    # An iterator is used up by now, but a series or a named tuple may have names to match.
    is_iterator = hasattr(grading, "__next__")
    return [read_row(listed if is_iterator else grading, names, "the grading")]


def _check_shape(rows: Sequence[Row], nvars: int) -> None:
    """The library gets one flat array, in which rows of other lengths would not show."""
    for number, row in enumerate(rows, start=1):
        if len(row) != nvars:
            raise ValueError(
                f"row {number} of the grading has {len(row)} weights for {nvars} variables"
            )


def _weight(entry: object) -> int:
    weight = None
    # The advice in these errors is for coordinates, which may be fractions.
    with suppress(TypeError, ValueError):
        weight = form_of(entry)
    if not isinstance(weight, Rational) or weight.denominator != 1:
        raise ValueError(f"the weight {shown(entry)} of the grading is no integer")
    if weight.numerator.bit_length() > 63:
        raise VanishError(f"the weight {shown(entry)} of the grading is too large", "limit")
    return weight.numerator
