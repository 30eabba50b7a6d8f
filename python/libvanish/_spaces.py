"""The argument `space`, which confines a computation to the span of some polynomials."""

import re
from collections.abc import Iterable

from ._gradings import Grading, set_grading
from ._hosts import computed
from ._library import Handle, call, encoded
from ._polynomial import list_handle
from ._ring import Ring
from ._tables import entries

# Text such as "degree:3" or "1, x, x*y", or a collection of polynomials.
Space = str | Iterable[object]


def set_space(
    options: Handle, ring: Ring, space: Space | None, grading: Grading | None, order: object
) -> None:
    # The text of a space is read at once, and may refer to the grading.
    set_grading(options, ring, grading)
    if isinstance(space, str):
        call("options_set_space", options, ring.handle, encoded(space))
    elif space is not None:
        polynomials = list_handle(ring, entries(computed(space), "the space"), order)
        call("options_set_space_polys", options, ring.handle, polynomials)
    if grading is not None and not _has_multidegree(space):
        raise ValueError(
            'here a grading serves only a space such as "multidegree:1,2"; give one, or drop it'
        )


def _has_multidegree(space: Space | None) -> bool:
    """The library would pass over the grading of any other space."""
    if not isinstance(space, str):
        return False
    return any(re.match(r"\s*multidegree\s*:", bound) for bound in space.split("&"))
