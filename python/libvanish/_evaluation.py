"""The values of many polynomials at many points."""

import itertools
from collections.abc import Sequence

from ._given import Points, read_points
from ._guesses import reading
from ._jobs import Limits
from ._library import Handle
from ._polynomial import Polynomial, list_handle
from ._ring import Element, Ring
from ._text import shown


def evaluate(
    polynomials: Sequence[Polynomial],
    points: Points,
    *,
    threads: int = 0,
    memory_limit: int = 0,
    strict: bool = False,
) -> list[list[Element]]:
    """For each point, the value of each polynomial. That is far faster than one call for each.

    The first polynomial gives the field and the variables. Points may repeat.
    """
    if not isinstance(polynomials, Sequence) or not polynomials:
        raise TypeError(f"expected a list of polynomials, not {shown(polynomials)}")
    if not isinstance(polynomials[0], Polynomial):
        raise TypeError("the first polynomial must be a Polynomial, which has a field")
    ring = polynomials[0]._ring
    with reading(strict):
        arguments = (list_handle(ring, polynomials, "lex"), ring.handle, _coordinates(ring, points))
    found = Limits(threads, memory_limit).make("elements", "polys_evaluate", *arguments)
    return ring.read_matrix(found, len(polynomials))


def _coordinates(ring: Ring, points: Points) -> Handle:
    given = read_points(points, ring.names, projective=False)
    if given.structures is not None:
        raise ValueError("polynomials are evaluated at plain points, without multiplicities")
    for row in given.rows:
        if len(row) != len(ring.names):
            raise ValueError(f"{shown(row)} needs a coordinate for each of {', '.join(ring.names)}")
    return ring.elements(list(itertools.chain.from_iterable(given.rows)))
