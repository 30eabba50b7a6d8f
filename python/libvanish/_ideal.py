"""The ideal of a point set, with its whole reduced basis."""

from typing import Any

from ._given import Points, Variables
from ._guesses import reading
from ._library import Handle, ask, make, read_text
from ._lists import Exponents
from ._points import PointSet
from ._polynomial import Polynomial, list_handle, polynomial_handle, read_polynomials
from ._ring import Element
from ._staircase import Staircase, read_staircase


class VanishingIdeal:
    """The polynomials that vanish on points, which are a `PointSet` or are given as to one.

    `order` is a term order as the command takes it, or one of SymPy or Sage. It is lex by
    default, and degrevlex for projective points. `polynomial in ideal` tests membership.
    """

    def __init__(
        self,
        points: Points | PointSet,
        variables: Variables | None = None,
        *,
        order: object = None,
        **keywords: Any,
    ) -> None:
        if not isinstance(points, PointSet):
            points = PointSet(points, variables, **keywords)
        elif variables is not None or keywords:
            raise TypeError("a PointSet has its variables, field and other settings already")
        self._take(points, points._limits.make("ideal", "compute", points._handle, order=order))

    def _take(self, points: PointSet, handle: Handle) -> None:
        self._handle = handle
        self.points = points
        self.order = read_text("ideal_order", handle)
        #: The number of independent conditions.
        self.degree = ask("ideal_degree", handle)
        #: The reduced Gröbner basis: monic, and ascending by leading monomial.
        self.basis = read_polynomials(points._ring, make("polys", "ideal_basis", handle))

    def staircase(self) -> Staircase:
        handle = make("staircase", "ideal_staircase", self._handle)
        return read_staircase(handle, len(self.points.variables))

    def hilbert_function(self, *, max_degree: int | None = None) -> list[int]:
        limits = self.points._limits
        return limits.hilbert_function("ideal_hilbert_function", self._handle, max_degree)

    def normal_form(self, polynomial: object) -> Polynomial:
        ring = self.points._ring
        with reading(self.points._strict):
            given = polynomial_handle(ring, polynomial, self.order)
        form = self.points._limits.make("poly", "ideal_normal_form", self._handle, given)
        return Polynomial._of(ring, form)

    def __contains__(self, polynomial: object) -> bool:
        return self.points.vanishes(polynomial)

    def __eq__(self, other: object) -> bool:
        """Whether the ideals have the same order and basis."""
        if not isinstance(other, VanishingIdeal):
            return NotImplemented
        return (self.order, self.basis) == (other.order, other.basis)

    def __hash__(self) -> int:
        return hash((self.order, self.degree))

    def __repr__(self) -> str:
        variables = ", ".join(self.points.variables)
        return f"<ideal of degree {self.degree} in {variables}, order {self.order}>"

    def __getstate__(self) -> tuple[PointSet, str, list[dict[Exponents, Element]]]:
        return self.points, self.order, [polynomial.terms() for polynomial in self.basis]

    def __setstate__(self, state: tuple[PointSet, str, list[dict[Exponents, Element]]]) -> None:
        points, order, basis = state
        ring = points._ring
        given = (ring.handle, list_handle(ring, basis, order), points.projective, points._handle)
        self._take(points, points._limits.make("ideal", "ideal_restore", *given, order=order))
