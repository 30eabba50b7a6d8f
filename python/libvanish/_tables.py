"""Reads the hosts' collections by their axes, and by the names along those."""

import numbers
from collections.abc import KeysView, Mapping, Sequence, Set, Sized
from typing import Any

from ._from_sage import check_space, is_scheme_point
from ._from_sympy import domain_matrix_rows
from ._guesses import warn_of_reading
from ._hosts import computed, is_a
from ._text import shown

Names = tuple[str, ...]
Row = Sequence[Any]

# NumPy would list bytes as rows of numbers, and dates and times as integers.
MISREAD_KINDS = "SmM"


def is_collection(value: Any) -> bool:
    """Text, polynomials and the elements of some fields can be iterated too, but are one value."""
    if type(value) in (list, tuple, dict):
        return True
    if isinstance(value, (int, str, numbers.Number)):
        return False
    if is_a(value, "sympy.polys.rings", "PolyElement"):
        return False
    if is_a(value, "sympy", "Expr") and not value.is_Matrix:
        return False
    if is_a(value, "sage.structure.element", "Element"):
        is_boolean = is_a(value, "sage.rings.polynomial.pbori.pbori", "BooleanMonomial")
        if is_boolean or is_a(value, "sage.structure.element", "RingElement"):
            return False
    if _axes(value) == 0:
        return _field_names(value) is not None
    return isinstance(value, Sized) or hasattr(type(value), "__iter__") or _axes(value) == 2


def is_mapping(value: Any) -> bool:
    """Some polynomials and sparse matrices are dicts inside."""
    return isinstance(value, Mapping) and is_collection(value) and _axes(value) is None


def is_frame(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame")


def is_series(value: object) -> bool:
    return is_a(value, "pandas", "Series")


def array_entries(array: Any) -> Any:
    """Nested lists of Python's own values, with None where the array is masked."""
    columns = [array.dtype[name] for name in array.dtype.names or ()]
    for dtype in columns or [array.dtype]:
        if dtype.kind in MISREAD_KINDS:
            raise TypeError(f"an array of the type {dtype} holds no numbers")
    return array.tolist()


def entries(collection: Any, what: str) -> Row:
    """What lies along the first axis."""
    if type(collection) in (list, tuple):
        return collection  # type: ignore[no-any-return]
    if not is_collection(collection) or isinstance(collection, Mapping):
        raise TypeError(f"{what} must be a list, an array or the like, not {shown(collection)}")
    if is_frame(collection):
        # One array of all columns would round large integers beside floats.
        return list(collection.itertuples(index=False, name=None))
    if is_a(collection, "numpy", "ndarray") or is_a(collection, "numpy", "void"):
        return array_entries(collection)  # type: ignore[no-any-return]
    if is_a(collection, "sympy.polys.matrices", "DomainMatrix"):
        return domain_matrix_rows(collection)
    if hasattr(collection, "columns") and hasattr(collection, "shape"):
        raise TypeError(f"{what} are in a table of an unknown kind; convert it to one of pandas")
    return list(collection.tolist() if hasattr(collection, "tolist") else collection)


def vector(collection: Any, what: str) -> Row:
    """The entries of a collection with one axis and an order, or of a single row or column."""
    found = entries(collection, what)
    if len(found) > 1 and _is_unordered(collection):
        warn_of_reading(f"a set as {what} has only the order of its iteration; pass a list")
    if _axes(collection) != 2:
        return found
    if len(found) == 1:
        return list(found[0])
    if any(len(row) != 1 for row in found):
        size = f"{len(found)} rows of {len(found[0])}"
        # Only SymPy's matrices are sequences of their entries.
        if not is_a(collection, "sympy", "MatrixBase"):
            raise ValueError(f"{what} must have one axis, not {size}")
        warn_of_reading(f"a matrix of {size} as {what} is read row by row; pass a list")
    return [entry for row in found for entry in row]


def read_row(row: Any, names: Names | None, what: str, projective: bool = False) -> Row:
    """A point or an order. In one variable it may be a bare number."""
    if type(row) in (list, tuple):
        return row  # type: ignore[no-any-return]
    if type(row) is int or not is_collection(row := computed(row)):
        return (row,)
    labels = row_names(row)
    if is_scheme_point(row):
        check_space(row, projective)
        # Sage names the coordinates of every space, also where its user did not.
        if labels and set(labels) != set(names or ()):
            labels = None
    if is_mapping(row):
        if set(labels or ()) != set(names or ()):
            raise ValueError(f"{what} {shown(row)} must have the variables as its keys")
        found: Row = list(row.values())
    else:
        found = vector(row, what)
    return [found[place] for place in _places(labels, names)] if labels and names else found


def read_rows(
    table: Any, rows: Row, names: Names | None, what: str, projective: bool = False
) -> Sequence[Row]:
    """`rows` are the entries of the table. Each comes back in the order of `names`."""
    columns = column_names(table)
    if columns and names:
        if is_frame(table) and not _is_match(columns, names):
            raise _mismatch(columns, names)
        places = _places(columns, names)
        return rows if columns == names else [[row[place] for place in places] for row in rows]
    if set(map(type, rows)) <= {list, tuple}:
        return rows
    return [read_row(row, names, what, projective) for row in rows]


def column_names(table: Any) -> Names | None:
    if is_frame(table):
        return _label_names(table.columns)
    if is_a(table, "pandas", "MultiIndex") and None not in table.names:
        return tuple(map(str, table.names))
    return _field_names(table) if _axes(table) == 1 else None


def row_names(row: Any) -> Names | None:
    if is_mapping(row):
        return tuple(map(str, row))
    if is_series(row):
        return _label_names(row.index)
    if is_frame(row) and len(row) == 1:
        return column_names(row)
    if is_scheme_point(row):
        return tuple(row.codomain().ambient_space().variable_names())
    return getattr(row, "_fields", None) if isinstance(row, tuple) else _field_names(row)


def _places(labels: Names, names: Names) -> Sequence[int]:
    """Where each variable is: at its namesake, or at its own place if the labels are other ones."""
    if len(labels) != len(names):
        raise _mismatch(labels, names)
    places = {label: place for place, label in enumerate(labels)}
    if not _is_match(labels, names):
        warn_of_reading(
            f"the names {', '.join(labels)} match the variables {', '.join(names)} only in part,"
            " and are read by place"
        )
    elif places.keys() == set(names):
        return [places[name] for name in names]
    return range(len(names))


def _is_match(labels: Names, names: Names) -> bool:
    """Whether the labels are the variables, or can be renamed so that no variable moves."""
    if not len(set(labels)) == len(labels) == len(names):
        return False
    own = set(names)
    moved = [label for label, name in zip(labels, names) if label != name and label in own]
    return set(labels) == own or not moved


def _mismatch(labels: Names, names: Names) -> ValueError:
    return ValueError(
        f"the columns {', '.join(labels)} do not match the variables {', '.join(names)};"
        " select or rename them"
    )


def _label_names(index: Any) -> Names | None:
    """pandas numbers what has no name."""
    if all(isinstance(label, numbers.Number) for label in index):
        return None
    if index.nlevels > 1:
        raise ValueError("the columns have several levels of names; give each column one name")
    return tuple(map(str, index))


def _field_names(value: Any) -> Names | None:
    """Those of a structured array or one of its records."""
    is_numpy = is_a(value, "numpy", "ndarray") or is_a(value, "numpy", "void")
    return value.dtype.names if is_numpy else None


def _axes(value: Any) -> int | None:
    """None where the object does not tell."""
    if is_a(value, "sage.structure.element", "Matrix"):
        return 2
    shape = getattr(value, "shape", None)
    return len(shape) if isinstance(shape, tuple) else None


def _is_unordered(collection: object) -> bool:
    if is_a(collection, "sympy", "Set") or is_a(collection, "sage.sets.set", "Set_object"):
        return True
    return isinstance(collection, Set) and not isinstance(collection, KeysView | Sequence)
