"""The values to interpolate, matched with the conditions of a point set."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ._given import by_labels, has_default_index, index_points
from ._guesses import warn_of_reading
from ._library import ask, call, make
from ._lists import exponent_array, pointer
from ._tables import Row, is_mapping, read_row

if TYPE_CHECKING:
    from ._points import PointSet


class Values:
    """One value for each condition. `kind` tells derivatives from Taylor coefficients."""

    def __init__(self, points: "PointSet", kind: int) -> None:
        self._points = points
        self.handle = make("values", "values_new", points._handle, 1, kind)

    def set_in_order(self, values: Row) -> None:
        count = ask("points_condition_count", self._points._handle)
        if len(values) != count:
            raise ValueError(f"there are {len(values)} values for {count} conditions")
        if self._points.has_operators and self._points._are_orders:
            # Set by their numbers, the values would be Taylor coefficients, whatever the kind.
            listed = zip(self._points.conditions(), values)
            self.set_by_point(((point, {order: value}) for (point, order), value in listed))
        else:
            elements = self._points._ring.elements(values, self._points._packed)
            call("values_set_conditions_elements", self.handle, 0, count, elements)

    def set_by_point(self, values: Iterable[tuple[object, Any]]) -> None:
        names = self._points.variables
        for point, data in values:
            coordinates = self._points._elements([read_row(point, names, "a point")])
            by_order = data if is_mapping(data) else {(0,) * len(names): data}
            for order, value in by_order.items():
                row = read_row(order, names, "an order")
                exponents = pointer(exponent_array([row], len(names), "the order"))
                element = self._points._ring.elements([value], self._points._packed)
                call("values_set_elements", self.handle, coordinates, exponents, element)

    def set_series(self, series: Any) -> None:
        if (aligned := by_labels(series, self._points._labels)) is not None:
            if has_default_index(series) and series.index.tolist() != self._points._labels:
                warn_of_reading(
                    "the values are matched with the points by their labels, which are in another"
                    " order; pass tolist() if the values are in the order of the points"
                )
            self.set_in_order(aligned)
        elif (points := index_points(series.index, self._points.variables)) is not None:
            self.set_by_point(zip(points, series.tolist()))
        else:
            index = series.index.tolist()
            if not has_default_index(series) and self._suggests_another_order(index):
                warn_of_reading(
                    "the index of the values is not that of the points, so they are read in order;"
                    " pass tolist(), or to_dict() if the index holds the points"
                )
            self.set_in_order(series.tolist())

    def _suggests_another_order(self, index: list[Any]) -> bool:
        """Whether an index has some of our labels, or our points in another order."""
        if not set(index).isdisjoint(self._points._labels or ()):
            return True
        try:
            rows = [read_row(label, self._points.variables, "a point") for label in index]
            listed = self._points._read_points(self._points._elements(rows))
        except (TypeError, ValueError):
            return False
        own, _ = self._points._points_and_orders()
        return listed != own and set(listed) == set(own)
