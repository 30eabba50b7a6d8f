"""Point sets, and what they give without their whole ideal."""

import ctypes
import itertools
import numbers
from array import array
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Self

from ._betti import BettiTable, read_betti_table
from ._derivative_orders import listed_orders, lower_set_handle
from ._fields import Field
from ._given import (
    Points,
    Variables,
    one_column,
    read_points,
    split_conditions,
)
from ._gradings import Grading, set_grading
from ._guesses import reading, run_with_notes
from ._hosts import computed
from ._jobs import Explain, Limits, Result, set_max_degree
from ._library import Handle, ask, call, handle_array, make, natural
from ._lists import Exponents, pointer, read_monomials, zeros
from ._polynomial import Polynomial, list_handle, read_polynomials
from ._ring import Element, Ring
from ._spaces import Space, set_space
from ._staircase import Staircase, read_staircase
from ._tables import Row, is_collection, is_mapping, is_series, vector
from ._text import shown
from ._values import Values

UNBOUNDED = 2**63 - 1
VALUE_DERIVATIVE = 0
VALUE_TAYLOR = 1


def value_kind(taylor: bool) -> int:
    return VALUE_TAYLOR if taylor else VALUE_DERIVATIVE


def check_multiples_of_one(rows: Sequence[Row], field: Field) -> None:
    """Bytes that are meant as elements of GF(256) must not be reduced modulo 2 in silence."""
    if field.degree == 1 or field.characteristic == 0:
        return
    for coordinate in itertools.chain.from_iterable(rows):
        if isinstance(coordinate, numbers.Integral) and int(coordinate) >= field.characteristic:
            raise ValueError(
                f"{shown(coordinate)} is not below the characteristic; pass packed=True if its"
                f" digits to the base {field.characteristic} are the coefficients of an element"
            )


class PointSet:
    """Immutable points, each simple, fat, or with a lower set of derivative orders.

    `points` is a list, an array, a matrix or a data frame of simple points, or a dict that gives
    each point a multiplicity or a list of orders. Equal points merge. `field` is a size or a field
    of SymPy or Sage, and `minpoly` extends it by a root. With `packed` an integer stands for the
    element that has its digits to the base p. With `strict`, input that has more than one reading
    is refused, here and in the methods. With `gaps` the orders of a point need not be a lower set,
    and exactly those derivatives count. `from_operators` takes any linear conditions.

    The keyword `space` of a method is text such as "degree:3", or a collection of polynomials.
    The keyword `grading` has rows of integer weights of the variables: a matrix, one row, or text
    such as "1,1,0,0;0,0,1,1". A space such as "multidegree:1,2" has a degree for each of its rows.
    """

    # The index of the rows, if they came from pandas.
    _labels: list[Any] | None = None
    _strict = False
    # Whether the conditions were given as orders. The library holds those with gaps as operators.
    _are_orders = True

    def __init__(
        self,
        points: Points,
        variables: Variables | None = None,
        *,
        field: object = 0,
        minpoly: object = None,
        projective: bool = False,
        packed: bool = False,
        threads: int = 0,
        memory_limit: int = 0,
        explain: Explain | None = None,
        strict: bool = False,
        gaps: bool = False,
    ) -> None:
        with reading(strict):
            given = read_points(points, variables, projective)
            ring = Ring.named(given.variables, field, minpoly)
            if not packed:
                check_multiples_of_one(given.rows, ring.field)
            self._set_up(ring, projective, Limits(threads, memory_limit, explain), packed)
            structures = given.structures or []
            if gaps and not projective and any(map(is_collection, structures)):
                self._fill_with_gaps(given.rows, structures)
            else:
                self._fill(given.rows, given.structures)
        self._labels = given.labels
        self._strict = strict

    @classmethod
    def from_operators(
        cls,
        conditions: Iterable[Any],
        variables: Variables | None = None,
        *,
        taylor: bool = False,
        field: object = 0,
        minpoly: object = None,
        packed: bool = False,
        threads: int = 0,
        memory_limit: int = 0,
        explain: Explain | None = None,
        strict: bool = False,
    ) -> Self:
        """Affine points with any linear conditions, which keep their order and may be dependent.

        `conditions` lists pairs of a point and an operator, or is a dict that gives each point a
        list of operators. An operator is a polynomial such as "dx + 2*dy", with a d in front of
        each variable, so 1 is the value. Its monomials are derivatives, or with `taylor` Taylor
        coefficients.
        """
        points = cls.__new__(cls)
        with reading(strict):
            places, operators = split_conditions(conditions)
            given = read_points(places, variables, projective=False)
            ring = Ring.named(given.variables, field, minpoly)
            if not packed:
                check_multiples_of_one(given.rows, ring.field)
            points._set_up(ring, False, Limits(threads, memory_limit, explain), packed)
            points._fill_with_operators(given.rows, operators, taylor)
        points._are_orders = False
        points._strict = strict
        return points

    @classmethod
    def _of(
        cls,
        ring: Ring,
        projective: bool,
        limits: Limits,
        rows: Sequence[Row],
        structures: list[Any] | None,
        packed: bool,
    ) -> Self:
        """Pickles call this, so its name and its parameters must stay."""
        points = cls.__new__(cls)
        points._set_up(ring, projective, limits, packed)
        points._fill(rows, structures)
        return points

    @classmethod
    def _of_operators(
        cls, ring: Ring, limits: Limits, rows: Sequence[Row], operators: list[Any], packed: bool
    ) -> Self:
        """From Taylor coefficients. Pickles call this, so its name and its parameters must stay."""
        points = cls.__new__(cls)
        points._set_up(ring, False, limits, packed)
        points._fill_with_operators(rows, operators, taylor=True)
        return points

    @classmethod
    def _around(cls, handle: Handle, projective: bool, limits: Limits, packed: bool) -> Self:
        """For points that the library has read."""
        points = cls.__new__(cls)
        points._set_up(Ring.around(make("ring", "points_ring", handle)), projective, limits, packed)
        points._handle = handle
        return points

    def _set_up(self, ring: Ring, projective: bool, limits: Limits, packed: bool) -> None:
        self._ring = ring
        self._limits = limits
        self._packed = packed
        self.projective = projective

    def _fill(self, rows: Sequence[Row], structures: list[Any] | None) -> None:
        kind = "projective" if self.projective else "affine"
        self._handle: Handle = make("points", f"points_new_{kind}", self._ring.handle)
        coordinates = self._elements(rows)
        if structures is None:
            call("points_add_elements", self._handle, coordinates, None, len(rows))
        elif not any(map(is_collection, structures)):
            each = array("I", (natural(structure, "a multiplicity") for structure in structures))
            call("points_add_elements", self._handle, coordinates, pointer(each), len(rows))
        else:
            owners = [lower_set_handle(structure, self.variables) for structure in structures]
            arguments = (self._handle, coordinates, handle_array(owners), len(rows))
            call("points_add_lower_sets_elements", *arguments)

    def _fill_with_operators(
        self, rows: Sequence[Row], operators: Iterable[object], taylor: bool
    ) -> None:
        listed = list_handle(self._ring.of_operators, operators, "lex")
        arguments = (self._ring.handle, self._elements(rows), listed, value_kind(taylor))
        self._handle = self._limits.make("points", "points_from_operators", *arguments)

    def _fill_with_gaps(self, rows: Sequence[Row], structures: list[Any]) -> None:
        """Equal points merge and the orders ascend, as they do without gaps."""
        merged: dict[tuple[Element, ...], set[Exponents]] = {}
        for point, structure in zip(self._read_points(self._elements(rows)), structures):
            merged.setdefault(point, set()).update(
                listed_orders(computed(structure), self.variables)
            )
        pairs = [(point, {order: 1}) for point, own in merged.items() for order in sorted(own)]
        self._fill_with_operators(*split_conditions(pairs), taylor=True)

    def _elements(self, rows: Sequence[Row]) -> Handle:
        nvars = len(self.variables)
        for row in rows:
            if len(row) != nvars:
                raise ValueError(f"{shown(row)} needs one coordinate for each of {nvars} variables")
        return self._ring.elements(list(itertools.chain.from_iterable(rows)), self._packed)

    def _read_points(self, elements: Handle) -> list[tuple[Element, ...]]:
        return list(map(tuple, self._ring.read_matrix(elements, len(self.variables))))

    @property
    def variables(self) -> tuple[str, ...]:
        return self._ring.names

    @property
    def has_operators(self) -> bool:
        """Whether the conditions are held as operators, as orders with gaps are too."""
        return bool(ask("points_has_operators", self._handle))

    @property
    def is_closed(self) -> bool:
        """Whether the conditions are an ideal, as bases, staircases and normal forms need."""
        return bool(ask("points_is_closed", self._handle))

    def __len__(self) -> int:
        return ask("points_len", self._handle)

    def __repr__(self) -> str:
        count = ask("points_condition_count", self._handle)
        operators = f" with {count} operators" if self.has_operators else ""
        return f"<{len(self)} points in {', '.join(self.variables)}{operators}>"

    def conditions(self) -> list[tuple[tuple[Element, ...], Exponents]]:
        """Each condition as its point and its order: by point, and then ascending in lex."""
        if self.has_operators and not self._are_orders:
            raise ValueError("these conditions are operators, not orders; operators() lists them")
        return list(zip(*self._points_and_orders()))

    def operators(self, *, taylor: bool = False) -> list[tuple[tuple[Element, ...], Polynomial]]:
        """Each condition as its point and its operator, as `from_operators` takes them.

        An order stands for its Taylor coefficient, so without `taylor` the order 2 is 1/2*dx^2.
        """
        found = self._limits.make("polys", "points_operators", self._handle, value_kind(taylor))
        points, _ = self._points_and_orders()
        return list(zip(points, read_polynomials(self._ring.of_operators, found)))

    def _points_and_orders(self) -> tuple[list[tuple[Element, ...]], list[Exponents]]:
        """The point of each condition, and its order. Of an operator, that is only the greatest."""
        owners = zeros("I", ask("points_condition_count", self._handle))
        orders = make("monomials", "points_conditions", self._handle, pointer(owners), len(owners))
        points = self._read_points(self._coordinates())
        return [points[owner] for owner in owners], read_monomials(orders, len(self.variables))

    def _coordinates(self) -> Handle:
        return make("elements", "points_coordinates_elements", self._handle, 0, len(self))

    def basis(
        self,
        order: object = None,
        *,
        max_degree: int | None = None,
        first: int | None = None,
        grading: Grading | None = None,
    ) -> list[Polynomial]:
        """The reduced basis, or at less cost its elements up to a degree, or its first few.

        With a `grading`, it is that of the ideal which the vanishing polynomials that are
        homogeneous under it generate. That needs projective points and `max_degree`.
        """
        bounds = [
            UNBOUNDED if bound is None else natural(bound, name, 63)
            for name, bound in (("max_degree", max_degree), ("first", first))
        ]

        def compute(options: Handle) -> Handle:
            return make("polys", "points_partial_basis", self._handle, *bounds, options)

        return self._under_grading(compute, grading, order)

    def generators(
        self, order: object = None, *, max_degree: int | None = None, grading: Grading | None = None
    ) -> list[Polynomial]:
        """Minimal generators of the ideal of projective points, with the keywords of `basis`.

        They are the polynomials of the basis that those of lower degree and the earlier ones of
        their own degree do not generate.
        """

        def compute(options: Handle) -> Handle:
            set_max_degree(options, max_degree)
            return make("polys", "points_generators", self._handle, options)

        return self._under_grading(compute, grading, order)

    def _under_grading(
        self, job: Callable[[Handle], Handle], grading: Grading | None, order: object
    ) -> list[Polynomial]:
        def graded(options: Handle) -> Handle:
            set_grading(options, self._ring, grading)
            return job(options)

        with reading(self._strict):
            return read_polynomials(self._ring, run_with_notes(self._limits, graded, order))

    def betti(self) -> BettiTable:
        """The Betti table of the quotient by the ideal of projective points."""
        return read_betti_table(self._limits.make("betti", "points_betti", self._handle))

    def staircase(self, order: object = None) -> Staircase:
        handle = self._limits.make("staircase", "points_staircase", self._handle, order=order)
        return read_staircase(handle, len(self.variables))

    def hilbert_function(self, *, max_degree: int | None = None) -> list[int]:
        """From degree 0 to the first degree of its final value, or to `max_degree`."""
        return self._limits.hilbert_function("points_hilbert_function", self._handle, max_degree)

    def _in_space(
        self,
        job: Callable[[Handle], Result],
        space: Space | None,
        grading: Grading | None,
        order: object,
    ) -> Result:
        def confined(options: Handle) -> Result:
            set_space(options, self._ring, space, grading, order)
            return job(options)

        with reading(self._strict):
            return run_with_notes(self._limits, confined, order)

    def _polynomials(
        self, name: str, source: Handle, space: Space | None, grading: Grading | None, order: object
    ) -> list[Polynomial]:
        def compute(options: Handle) -> Handle:
            return make("polys", name, source, options)

        return read_polynomials(self._ring, self._in_space(compute, space, grading, order))

    def relations(
        self, order: object = None, *, space: Space, grading: Grading | None = None
    ) -> list[Polynomial]:
        """The polynomials of the space that meet all conditions, in reduced echelon form."""
        return self._polynomials("points_relations", self._handle, space, grading, order)

    def rank(self, *, space: Space | None = None, grading: Grading | None = None) -> int:
        """The rank of the conditions on the space, or without one on all polynomials."""
        rank = ctypes.c_size_t()

        def compute(options: Handle) -> None:
            call("points_rank", self._handle, options, ctypes.byref(rank))

        self._in_space(compute, space, grading, None)
        return rank.value

    def monomial_basis(
        self, order: object = None, *, space: Space | None = None, grading: Grading | None = None
    ) -> list[Exponents]:
        """Each monomial, ascending, that is independent of those before it on the conditions.

        For an ideal this is the staircase. In a space, these are the leading monomials of its least
        independent polynomials.
        """

        def compute(options: Handle) -> Handle:
            return make("monomials", "points_monomial_basis", self._handle, options)

        found = self._in_space(compute, space, grading, order)
        return read_monomials(found, len(self.variables))

    def separators(
        self, order: object = None, *, space: Space | None = None, grading: Grading | None = None
    ) -> list[Polynomial]:
        """For each condition, the polynomial to which `apply` gives 1 there and 0 at the others."""
        return self._polynomials("points_separators", self._handle, space, grading, order)

    def apply(self, polynomials: Iterable[object]) -> list[list[Element]]:
        """For each condition, its value on each polynomial. An order gives a Taylor coefficient."""
        with reading(self._strict):
            sources = vector(computed(polynomials), "the polynomials")
            given = list_handle(self._ring, sources, "lex")
        if not sources:
            return [[] for _ in range(ask("points_condition_count", self._handle))]
        found = self._limits.make("elements", "points_apply", self._handle, given)
        return self._ring.read_matrix(found, len(sources))

    def space_polynomials(
        self, order: object = None, *, space: Space, grading: Grading | None = None
    ) -> list[Polynomial]:
        """The polynomials of the space as they are listed, or its monomials ascending."""
        return read_polynomials(self._ring, self._listed(space, grading, order))

    def evaluate(
        self, order: object = None, *, space: Space, grading: Grading | None = None
    ) -> list[list[Element]]:
        """The generator matrix of a code, with a column for each of `space_polynomials`.

        It has a row for each operator, or for each point if the conditions were given as orders.
        """
        listed = self._listed(space, grading, order)
        if self._are_orders:
            arguments = (listed, self._ring.handle, self._coordinates())
            found = self._limits.make("elements", "polys_evaluate", *arguments)
        else:
            found = self._limits.make("elements", "points_apply", self._handle, listed)
        return self._ring.read_matrix(found, ask("polys_len", listed))

    def _listed(self, space: Space, grading: Grading | None, order: object) -> Handle:
        if order is None and self.projective:
            order = "degrevlex"
        if not isinstance(space, str):
            with reading(self._strict):
                space = vector(computed(space), "the space")

        def listed(options: Handle) -> Handle:
            if self.projective:
                # The rank on no points costs little, and refuses what is no space of forms.
                empty = make("points", "points_new_projective", self._ring.handle)
                call("points_rank", empty, options, ctypes.byref(ctypes.c_size_t()))
            return make("polys", "options_space", options)

        return self._in_space(listed, space, grading, order)

    def interpolate(
        self,
        values: Any,
        order: object = None,
        *,
        taylor: bool = False,
        space: Space | None = None,
        grading: Grading | None = None,
    ) -> Polynomial:
        """The polynomial on the `monomial_basis` that takes a value at each condition.

        `values` is a list in the order of `conditions()`, or a dict that gives each point its value
        or a dict of orders and values. They are derivatives, or with `taylor` Taylor coefficients.
        A series of pandas is matched by its index, if that is the points' own or holds them.
        If the conditions were given as operators, a list has their own values, whatever `taylor`.
        """
        table = Values(self, value_kind(taylor))
        values = one_column(computed(values))
        with reading(self._strict):
            if is_mapping(values):
                table.set_by_point(values.items())
            elif is_series(values):
                table.set_series(values)
            else:
                table.set_in_order(vector(values, "the values"))
        return self._polynomials("values_interpolate", table.handle, space, grading, order)[0]

    def normal_form(self, polynomial: object, order: object = None) -> Polynomial:
        with reading(self._strict):
            given = list_handle(self._ring, [polynomial], order)
        forms = self._limits.make("polys", "points_normal_forms", self._handle, given, order=order)
        return read_polynomials(self._ring, forms)[0]

    def vanishes(self, polynomial: object) -> bool:
        """Whether the polynomial meets every condition. This computes no basis."""
        with reading(self._strict):
            given = list_handle(self._ring, [polynomial], "lex")
        verdict = ctypes.c_bool()

        def decide(options: Handle) -> None:
            call("points_memberships", self._handle, given, options, ctypes.byref(verdict), 1)

        self._limits.run(decide)
        return verdict.value

    def __reduce__(self) -> tuple[Any, ...]:
        limits = Limits(self._limits.threads, self._limits.memory_limit)
        state = {"_labels": self._labels, "_strict": self._strict}
        if self.has_operators:
            pairs = [(point, each.terms()) for point, each in self.operators(taylor=True)]
            given = (self._ring, limits, *split_conditions(pairs), self._packed)
            return PointSet._of_operators, given, state | {"_are_orders": self._are_orders}
        orders: dict[tuple[Element, ...], list[Exponents]] = {}
        for point, order in self.conditions():
            orders.setdefault(point, []).append(order)
        structures: list[Any] = list(orders.values())
        if self.projective or all(len(own) == 1 for own in structures):
            structures = [1 + max(map(sum, own)) for own in structures]
        settings = (self._ring, self.projective, limits)
        arguments = (*settings, list(orders), structures, self._packed)
        return PointSet._of, arguments, state
