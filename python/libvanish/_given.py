"""The arguments `points`, `variables` and `values`, in each shape that a caller may give them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ._from_sage import is_scheme_point
from ._guesses import warn_of_reading
from ._hosts import computed, is_a
from ._tables import (
    Names,
    Row,
    column_names,
    entries,
    is_collection,
    is_frame,
    is_mapping,
    is_series,
    read_rows,
    row_names,
    vector,
)
from ._text import shown

Points = Iterable[Any]
Variables = str | Iterable[object]


@dataclass(frozen=True)
class GivenPoints:
    variables: Names
    rows: Sequence[Row]
    #: The multiplicity or the orders of each point, unless all are simple.
    structures: list[Any] | None
    #: The index of the rows, if they come from pandas.
    labels: list[Any] | None


def variable_names(variables: Any) -> Names:
    if isinstance(variables, str):
        return tuple(variables.replace(",", " ").split())
    if is_a(variables, "sage.structure.parent", "Parent") and hasattr(variables, "gens"):
        return tuple(variables.variable_names())
    if is_a(variables, "sympy", "Symbol") or _is_sage_variable(variables):
        return (str(variables),)
    if isinstance(variables, bytes | bytearray):
        raise TypeError("the variables must be text or a list of names, not bytes")
    if is_mapping(variables) or is_frame(variables):
        variables = list(variables.keys())
    return tuple(map(str, vector(variables, "the variables")))


def read_points(points: Any, variables: Variables | None, projective: bool) -> GivenPoints:
    points = computed(points)
    names = None if variables is None else variable_names(variables)
    listed, structures, labels = _listed(points, names)
    own_names = column_names(points) or (row_names(listed[0]) if listed else None)
    rows = read_rows(points, listed, names or own_names, "a point", projective)
    if names is None and own_names and (is_frame(points) or (listed and is_mapping(listed[0]))):
        names = own_names
    if names is None:
        if not rows:
            raise ValueError("with no points, the variables must be given")
        names = tuple(f"x{number + 1}" for number in range(len(rows[0])))
    return GivenPoints(names, rows, structures, labels)


def split_conditions(conditions: Any) -> tuple[list[Any], list[object]]:
    """The point and the operator of each condition, from pairs or from a dict of lists."""
    conditions = computed(conditions)
    if is_mapping(conditions):
        pairs: Sequence[Row] = [
            (point, operator)
            for point, own in conditions.items()
            for operator in vector(computed(own), "the operators of a point")
        ]
    else:
        pairs = vector(conditions, "the conditions")
    for pair in pairs:
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise TypeError(f"a condition is a pair of a point and an operator, not {shown(pair)}")
    return [point for point, _ in pairs], [operator for _, operator in pairs]


def one_column(values: Any) -> Any:
    """A data frame of values stands for its only column, whose index may matter."""
    if not is_frame(values):
        return values
    if len(values.columns) != 1:
        raise ValueError(f"the values must be one column, not {len(values.columns)}")
    return values.iloc[:, 0]


def index_points(index: Any, names: Names | None) -> Sequence[Row] | None:
    """The points in an index whose levels are the variables, or several unnamed coordinates."""
    levels = [None if level is None else str(level) for level in index.names]
    is_named = names is not None and set(levels) == set(names)
    is_unnamed = not any(levels) and len(levels) > 1 and len(levels) == len(names or levels)
    if not is_named and not is_unnamed:
        return None
    table = index.to_frame(index=False)
    return read_rows(table, entries(table, "the points"), names, "a point")


def by_labels(values: Any, labels: list[Any] | None) -> Row | None:
    """A series in the order of the points' rows, if it has their index."""
    own = values.index.tolist()
    if labels is None or set(own) != set(labels):
        return None
    if own == labels:
        return vector(values, "the values")
    if not len(set(own)) == len(own) == len(labels):
        return None
    by_label = dict(zip(own, values.tolist()))
    return [by_label[label] for label in labels]


def has_default_index(series: Any) -> bool:
    index = series.index
    return is_a(index, "pandas", "RangeIndex") and (index.start, index.step) == (0, 1)


def _listed(points: Any, names: Names | None) -> tuple[Row, list[Any] | None, list[Any] | None]:
    """The points, their structures and their labels."""
    if is_mapping(points):
        return list(points), list(points.values()), None
    if is_scheme_point(points) or is_a(points, "sympy", "Point"):
        raise TypeError(f"{shown(points)} is one point; pass a list of points")
    if is_series(points):
        if names is None and points.index.nlevels > 1:
            warn_of_reading(
                "the entries of the series are read as the points; pass tolist(),"
                " or the levels of its index as the variables if that holds the points"
            )
        elif not _holds_points(points, names):
            if (indexed := index_points(points.index, names)) is not None:
                return indexed, points.tolist(), None
    labels = points.index.tolist() if is_series(points) or is_frame(points) else None
    return entries(points, "the points"), None, labels


def _holds_points(series: Any, names: Names | None) -> bool:
    """Whether a series has the name of the only variable, or entries that can only be points."""
    if names is None or names == (str(series.name),):
        return True
    if len(names) == 1 or series.empty or not is_collection(first := series.iloc[0]):
        return False
    return len(first) == len(names) and not any(map(is_collection, first))


def _is_sage_variable(value: Any) -> bool:
    if not is_a(value, "sage.structure.element", "Element") or is_collection(value):
        return False
    return str(value).isidentifier()
