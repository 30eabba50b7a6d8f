"""The Betti numbers of the quotient by the ideal of projective points."""

import operator
from dataclasses import dataclass, field

from ._library import Handle, ask, call, read_text
from ._lists import pointer, zeros
from ._text import shown


@dataclass(frozen=True)
class BettiTable:
    """`table[i, j]` counts the generators of degree j in step i of the minimal free resolution.

    It prints as in Macaulay2, with that number in column i and row j - i.
    """

    # Pickles hold the fields, so their names must stay.

    #: `(i, j, count)` for each count that is not zero, ascending.
    entries: tuple[tuple[int, int, int], ...]
    #: That of the quotient ring: the greatest j - i, or 0 if there are no points.
    regularity: int
    _text: str = field(repr=False, compare=False)

    # Python would otherwise iterate by asking for table[0], table[1] and so on.
    __iter__ = None

    def __getitem__(self, place: tuple[int, int]) -> int:
        if not isinstance(place, tuple) or len(place) != 2:
            raise TypeError(f"a Betti number has a step and a degree, not {shown(place)}")
        wanted = tuple(map(operator.index, place))
        return next((count for i, j, count in self.entries if (i, j) == wanted), 0)

    def __str__(self) -> str:
        return self._text


def read_betti_table(handle: Handle) -> BettiTable:
    words = zeros("Q", 3 * ask("betti_len", handle))
    call("betti_entries", handle, pointer(words), len(words))
    entries = tuple(zip(words[0::3], words[1::3], words[2::3]))
    return BettiTable(entries, ask("betti_regularity", handle), read_text("betti_text", handle))
