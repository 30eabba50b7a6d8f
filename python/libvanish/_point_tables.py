"""Point tables, as the command reads them."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ._gradings import Grading
from ._guesses import reading, run_with_notes
from ._jobs import Explain, Limits
from ._library import Handle, ask, encoded, make, natural
from ._points import PointSet, value_kind
from ._polynomial import Polynomial
from ._ring import Ring
from ._spaces import Space
from ._tables import vector
from ._text import shown

CLOSURE = 1
PROJECTIVE = 2
PACKED = 4
TRANSPOSE = 8
GAPS = 16
DERIVATIVES = 32
TAYLOR = 64

# Text such as "N,P,K" or "3-5", or a list of names.
Columns = str | Iterable[object]


@dataclass(frozen=True)
class Source:
    """All that the library's reader takes. Pickles hold this, so its name and fields must stay."""

    content: bytes
    name: bytes | None
    #: Only its field matters.
    ring: Ring
    flags: int
    columns: bytes | None
    values: bytes | None
    multiplicity: int

    def read(self, options: Handle) -> Handle:
        text = (self.content, len(self.content), self.name)
        choices = (self.flags, self.columns, self.values, self.multiplicity)
        return make("table", "table_read_columns", *text, self.ring.handle, *choices, options)


class Table:
    """A table of points, conditions and values. `source` is its text, its bytes or a `Path`.

    With `gaps` the orders of a point need not be a lower set, and `closure` adds what is missing.
    With `derivatives`, columns such as f' or f_xy are derivatives of the values f. With `taylor`,
    the values and the monomials of operators are Taylor coefficients. The other keywords are those
    of `PointSet` and of the command.
    """

    def __init__(
        self,
        source: str | bytes | os.PathLike[str],
        *,
        columns: Columns | None = None,
        values: Columns | None = None,
        multiplicity: int = 0,
        transpose: bool = False,
        closure: bool = False,
        gaps: bool = False,
        derivatives: bool = False,
        taylor: bool = False,
        field: object = 0,
        minpoly: object = None,
        projective: bool = False,
        packed: bool = False,
        threads: int = 0,
        memory_limit: int = 0,
        explain: Explain | None = None,
        strict: bool = False,
    ) -> None:
        wanted = {
            CLOSURE: closure,
            PROJECTIVE: projective,
            PACKED: packed,
            TRANSPOSE: transpose,
            GAPS: gaps,
            DERIVATIVES: derivatives,
            TAYLOR: taylor,
        }
        limits = Limits(threads, memory_limit, explain)
        with reading(strict):
            self._source = Source(
                *_content_and_name(source),
                # A name that no generator of a field is likely to have.
                Ring.named(("table_variable",), field, minpoly),
                sum(flag for flag, is_wanted in wanted.items() if is_wanted),
                _column_list(columns, "columns"),
                _column_list(values, "values"),
                natural(multiplicity, "multiplicity"),
            )
            self._handle = run_with_notes(limits, self._source.read)
        handle = make("points", "table_points", self._handle)
        self.points = PointSet._around(handle, projective, limits, packed)
        self.points._strict = strict
        self.points._are_orders = not ask("table_has_operator_column", self._handle)

    def interpolate(
        self, order: object = None, *, space: Space | None = None, grading: Grading | None = None
    ) -> list[Polynomial]:
        """A polynomial for each column of values."""
        kind = value_kind(bool(self._source.flags & TAYLOR))
        values = make("values", "table_values", self._handle, kind)
        return self.points._polynomials("values_interpolate", values, space, grading, order)

    def __repr__(self) -> str:
        return f"<table of {repr(self.points)[1:-1]}>"

    def __getstate__(self) -> tuple[Source, PointSet]:
        return self._source, self.points

    def __setstate__(self, state: tuple[Source, PointSet]) -> None:
        self._source, self.points = state
        self._handle = self.points._limits.run(self._source.read)


def _content_and_name(source: Any) -> tuple[bytes, bytes | None]:
    if isinstance(source, os.PathLike):
        return Path(source).read_bytes(), str(Path(source)).encode(errors="replace")
    if isinstance(source, str):
        return source.encode(), None
    if isinstance(source, bytes):
        return source, None
    raise TypeError(f"a table is text, bytes or a Path, not {shown(source)}")


def _column_list(columns: Columns | None, what: str) -> bytes | None:
    if columns is None:
        return None
    names = [columns] if isinstance(columns, str) else vector(columns, what)
    return encoded(",".join(map(str, names)))
