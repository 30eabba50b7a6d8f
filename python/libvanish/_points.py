"""Point sets, and what they give without their whole ideal."""

import ctypes
import itertools
import numbers
from array import array
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Self

from ._fields import Field
from ._given import (
    Points,
    Variables,
    by_labels,
    has_default_index,
    index_points,
    one_column,
    read_points,
)
from ._guesses import reading, warn_of_reading
from ._hosts import computed
from ._jobs import Explain, Limits
from ._library import Handle, ask, call, handle_array, make, natural
from ._lists import Exponents, exponent_array, pointer, read_monomials, zeros
from ._polynomial import Polynomial, list_handle, read_polynomials
from ._ring import Element, Ring
from ._staircase import Staircase, read_staircase
from ._tables import Row, entries, is_collection, is_mapping, is_series, read_row, read_rows, vector
from ._text import shown

UNBOUNDED = 2**63 - 1
VALUE_DERIVATIVE = 0
VALUE_TAYLOR = 1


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
    is refused, here and in the methods.
    """

    # The index of the rows, if they came from pandas.
    _labels: list[Any] | None = None
    _strict = False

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
    ) -> None:
        with reading(strict):
            given = read_points(points, variables, projective)
            ring = Ring.named(given.variables, field, minpoly)
            if not packed:
                check_multiples_of_one(given.rows, ring.field)
            limits = Limits(threads, memory_limit, explain)
            self._fill(ring, projective, limits, given.rows, given.structures, packed)
        self._labels = given.labels
        self._strict = strict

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
        points._fill(ring, projective, limits, rows, structures, packed)
        return points

    def _fill(
        self,
        ring: Ring,
        projective: bool,
        limits: Limits,
        rows: Sequence[Row],
        structures: list[Any] | None,
        packed: bool,
    ) -> None:
        self._ring = ring
        self._limits = limits
        self._packed = packed
        self.projective = projective
        kind = "projective" if projective else "affine"
        self._handle = make("points", f"points_new_{kind}", ring.handle)
        coordinates = self._elements(rows)
        if structures is None:
            call("points_add_elements", self._handle, coordinates, None, len(rows))
        elif not any(map(is_collection, structures)):
            each = array("I", (natural(structure, "a multiplicity") for structure in structures))
            call("points_add_elements", self._handle, coordinates, pointer(each), len(rows))
        else:
            owners = [self._lower_set(structure) for structure in structures]
            arguments = (self._handle, coordinates, handle_array(owners), len(rows))
            call("points_add_lower_sets_elements", *arguments)

    def _elements(self, rows: Sequence[Row]) -> Handle:
        nvars = len(self.variables)
        for row in rows:
            if len(row) != nvars:
                raise ValueError(f"{shown(row)} needs one coordinate for each of {nvars} variables")
        return self._ring.elements(list(itertools.chain.from_iterable(rows)), self._packed)

    def _read_points(self, elements: Handle) -> list[tuple[Element, ...]]:
        nvars = len(self.variables)
        flat = self._ring.read_elements(elements)
        return [tuple(flat[start : start + nvars]) for start in range(0, len(flat), nvars)]

    def _lower_set(self, structure: object) -> Handle:
        nvars = len(self.variables)
        structure = computed(structure)
        if not is_collection(structure):
            return make("lower_set", "lower_set_fat", nvars, natural(structure, "a multiplicity"))
        if isinstance(structure, Mapping):
            # The dict that gives values at these orders also serves to give the points.
            structure = list(structure)
        rows = read_rows(structure, entries(structure, "the orders"), self.variables, "an order")
        orders = exponent_array(rows, nvars, "the order")
        return make("lower_set", "lower_set_new", nvars, pointer(orders), len(orders) // nvars)

    @property
    def variables(self) -> tuple[str, ...]:
        return self._ring.names

    def __len__(self) -> int:
        return ask("points_len", self._handle)

    def __repr__(self) -> str:
        return f"<{len(self)} points in {', '.join(self.variables)}>"

    def conditions(self) -> list[tuple[tuple[Element, ...], Exponents]]:
        """Each condition as its point and its order: by point, and then ascending in lex."""
        nvars = len(self.variables)
        owners = zeros("I", ask("points_condition_count", self._handle))
        orders = make("monomials", "points_conditions", self._handle, pointer(owners), len(owners))
        elements = make("elements", "points_coordinates_elements", self._handle, 0, len(self))
        points = self._read_points(elements)
        return [
            (points[owner], order) for owner, order in zip(owners, read_monomials(orders, nvars))
        ]

    def basis(
        self, order: object = None, *, max_degree: int | None = None, first: int | None = None
    ) -> list[Polynomial]:
        """The reduced basis, or at less cost its elements up to a degree, or its first few."""
        bounds = [
            UNBOUNDED if bound is None else natural(bound, name, 63)
            for name, bound in (("max_degree", max_degree), ("first", first))
        ]
        found = self._limits.make(
            "polys", "points_partial_basis", self._handle, *bounds, order=order
        )
        return read_polynomials(self._ring, found)

    def staircase(self, order: object = None) -> Staircase:
        handle = self._limits.make("staircase", "points_staircase", self._handle, order=order)
        return read_staircase(handle, len(self.variables))

    def hilbert_function(self, *, max_degree: int | None = None) -> list[int]:
        """From degree 0 to the first degree of its final value, or to `max_degree`."""
        return self._limits.hilbert_function("points_hilbert_function", self._handle, max_degree)

    def interpolate(self, values: Any, order: object = None, *, taylor: bool = False) -> Polynomial:
        """The polynomial on the staircase that takes a value at each condition.

        `values` is a list in the order of `conditions()`, or a dict that gives each point its value
        or a dict of orders and values. They are derivatives, or with `taylor` Taylor coefficients.
        A series of pandas is matched by its index, if that is the points' own or holds them.
        """
        kind = VALUE_TAYLOR if taylor else VALUE_DERIVATIVE
        table = make("values", "values_new", self._handle, 1, kind)
        values = one_column(computed(values))
        with reading(self._strict):
            if is_mapping(values):
                self._set_by_point(table, values.items())
            elif is_series(values):
                self._set_series(table, values)
            else:
                self._set_in_order(table, vector(values, "the values"))
        found = self._limits.make("polys", "values_interpolate", table, order=order)
        return read_polynomials(self._ring, found)[0]

    def _set_in_order(self, table: Handle, values: Row) -> None:
        count = ask("points_condition_count", self._handle)
        if len(values) != count:
            raise ValueError(f"there are {len(values)} values for {count} conditions")
        elements = self._ring.elements(values, self._packed)
        call("values_set_conditions_elements", table, 0, count, elements)

    def _set_by_point(self, table: Handle, values: Iterable[tuple[object, Any]]) -> None:
        names = self.variables
        for point, data in values:
            coordinates = self._elements([read_row(point, names, "a point")])
            by_order = data if is_mapping(data) else {(0,) * len(names): data}
            for order, value in by_order.items():
                row = read_row(order, names, "an order")
                exponents = pointer(exponent_array([row], len(names), "the order"))
                element = self._ring.elements([value], self._packed)
                call("values_set_elements", table, coordinates, exponents, element)

    def _set_series(self, table: Handle, series: Any) -> None:
        if (aligned := by_labels(series, self._labels)) is not None:
            if has_default_index(series) and series.index.tolist() != self._labels:
                warn_of_reading(
                    "the values are matched with the points by their labels, which are in another"
                    " order; pass tolist() if the values are in the order of the points"
                )
            self._set_in_order(table, aligned)
        elif (points := index_points(series.index, self.variables)) is not None:
            self._set_by_point(table, zip(points, series.tolist()))
        else:
            index = series.index.tolist()
            if not has_default_index(series) and self._suggests_another_order(index):
                warn_of_reading(
                    "the index of the values is not that of the points, so they are read in order;"
                    " pass tolist(), or to_dict() if the index holds the points"
                )
            self._set_in_order(table, series.tolist())

    def _suggests_another_order(self, index: list[Any]) -> bool:
        """Whether an index has some of our labels, or our points in another order."""
        if not set(index).isdisjoint(self._labels or ()):
            return True
        try:
            rows = [read_row(label, self.variables, "a point") for label in index]
            listed = self._read_points(self._elements(rows))
        except (TypeError, ValueError):
            return False
        own = [point for point, _ in self.conditions()]
        return listed != own and set(listed) == set(own)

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
        orders: dict[tuple[Element, ...], list[Exponents]] = {}
        for point, order in self.conditions():
            orders.setdefault(point, []).append(order)
        structures: list[Any] = list(orders.values())
        if self.projective or all(len(own) == 1 for own in structures):
            structures = [1 + max(map(sum, own)) for own in structures]
        limits = Limits(self._limits.threads, self._limits.memory_limit)
        settings = (self._ring, self.projective, limits)
        arguments = (*settings, list(orders), structures, self._packed)
        return PointSet._of, arguments, {"_labels": self._labels, "_strict": self._strict}
