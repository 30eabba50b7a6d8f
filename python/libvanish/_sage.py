"""From a Sage ring and points to an ideal of that ring."""

import re
from collections.abc import Sequence
from fractions import Fraction
from importlib import import_module
from typing import Any

from ._from_sage import POLYNOMIAL, sage_field
from ._given import Points, read_points
from ._guesses import reading
from ._hosts import is_a
from ._jobs import Explain, Limits
from ._library import ask
from ._points import PointSet
from ._polynomial import Polynomial
from ._ring import Element, Ring
from ._tables import Row
from ._text import shown

# Advice on the keywords that choose a field, which this call does not have.
FIELD_ADVICE = re.compile(r"; [^;]*(`field`|`minpoly`|\bfield=)[^;]*$")


def vanishing_ideal(
    ring: Any,
    points: Points | PointSet,
    *,
    projective: bool = False,
    max_degree: int | None = None,
    threads: int = 0,
    memory_limit: int = 0,
    explain: Explain | None = None,
    strict: bool = False,
) -> Any:
    """The ideal of points in a Sage polynomial ring, which gives the field, variables and order.

    The points are given as to `PointSet`, or are one with the ring's field and variables, which
    keeps its own settings. The generators are the reduced Gröbner basis, which Sage then does not
    compute again, or only its elements up to `max_degree`.
    """
    limits = Limits(int(threads), int(memory_limit), explain)
    is_boolean = is_a(ring, f"{POLYNOMIAL}.pbori.pbori", "BooleanPolynomialRing")
    is_multivariate = is_a(ring, f"{POLYNOMIAL}.multi_polynomial_ring_base", "MPolynomialRing_base")
    if not is_boolean and not is_multivariate and not _is_univariate(ring):
        raise TypeError(f"the ring must be a polynomial ring of Sage, not {shown(ring)}")
    with reading(strict):
        point_set = _point_set(ring, points, projective, limits)
    if is_boolean:
        return _boolean_ideal(ring, point_set, max_degree)
    order = ring.term_order() if is_multivariate else "deglex"
    basis = point_set.basis(order, max_degree=max_degree)
    generators = [_to_sage(polynomial, ring, is_multivariate) for polynomial in basis]
    ideal = ring.ideal(generators or [0])
    if is_multivariate and max_degree is None:
        sequences = import_module(f"{POLYNOMIAL}.multi_polynomial_sequence")
        descending = sequences.PolynomialSequence(generators[::-1], ring, immutable=True)
        ideal.groebner_basis.set_cache(descending)
    return ideal


def _is_univariate(ring: Any) -> bool:
    """By an element, since the class of these rings has changed its name."""
    if not is_a(ring, "sage.structure.parent", "Parent") or not hasattr(ring, "one"):
        return False
    return is_a(ring.one(), f"{POLYNOMIAL}.polynomial_element", "Polynomial")


def _point_set(ring: Any, points: Points | PointSet, projective: bool, limits: Limits) -> PointSet:
    field = ring.base_ring()
    own = Ring.over(tuple(ring.variable_names()), sage_field(field))
    if isinstance(points, PointSet):
        if limits != Limits() or (projective and not points.projective):
            raise TypeError("a PointSet has its settings already")
        if not ask("ring_equal", own.handle, points._ring.handle):
            names = ", ".join(points.variables)
            raise ValueError(f"the points are in {names} over {points._ring.field}, not in {ring}")
        return points
    given = read_points(points, own.names, projective)
    rows = _embedded(given.rows, field) if own.field.degree > 1 else given.rows
    try:
        return PointSet._of(own, projective, limits, rows, given.structures, packed=False)
    except ValueError as error:
        error.args = (FIELD_ADVICE.sub("; the base ring gives the field", str(error)),)
        raise


def _embedded(rows: Sequence[Row], field: Any) -> list[Row]:
    """With the elements of subfields moved into the field, where Sage knows the embedding."""

    def embedded(value: Any) -> object:
        is_element = is_a(value, "sage.structure.element", "RingElement")
        return field(value) if is_element and field.has_coerce_map_from(value.parent()) else value

    return [[embedded(value) for value in row] for row in rows]


def _boolean_ideal(ring: Any, points: PointSet, max_degree: int | None) -> Any:
    if points.projective or points.has_operators or len(points.conditions()) > len(points):
        raise ValueError("a Boolean ring has only simple affine points; use its cover_ring()")
    variables = ring.gens()
    generators = []
    for polynomial in points.basis(ring.term_order(), max_degree=max_degree):
        monomials = (
            ring.prod(variable for variable, power in zip(variables, exponents) if power)
            for exponents in polynomial.terms()
        )
        # The ring has the relations x^2 + x already, and they vanish in it.
        if generator := ring.sum(monomials):
            generators.append(generator)
    return ring.ideal(generators or [0])


def _to_sage(polynomial: Polynomial, ring: Any, is_multivariate: bool) -> Any:
    field = ring.base_ring()
    prime_field = field.base_ring()

    def element(value: Element) -> object:
        if isinstance(value, tuple):
            return field([prime_field(part) for part in value])
        return field(value) if isinstance(value, Fraction) else value

    terms = polynomial.terms().items()
    return ring({key if is_multivariate else key[0]: element(value) for key, value in terms})
