"""The argument `space`, which confines a computation to the span of some polynomials."""

from collections.abc import Iterable

from ._hosts import computed
from ._library import Handle, call, encoded
from ._polynomial import list_handle
from ._ring import Ring
from ._tables import entries

# Text such as "degree:3" or "1, x, x*y", or a collection of polynomials.
Space = str | Iterable[object]


def set_space(options: Handle, ring: Ring, space: Space | None, order: object) -> None:
    if isinstance(space, str):
        call("options_set_space", options, ring.handle, encoded(space))
    elif space is not None:
        polynomials = list_handle(ring, entries(computed(space), "the space"), order)
        call("options_set_space_polys", options, ring.handle, polynomials)
