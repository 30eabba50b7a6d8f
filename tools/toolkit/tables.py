"""Clean, comma-separated point tables with a header, as `workload` prints them."""

import csv
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from .fields import Element, Field
from .monomials import Exponent, simplex

Point = tuple[Element, ...]


@dataclass(frozen=True)
class Table:
    """Distinct points of a field, each with its lower set."""

    field: Field
    names: list[str]
    points: dict[Point, set[Exponent]]


def parse(lines: Iterable[str], field: Field, packed: bool = False) -> Table:
    rows = csv.reader(lines)
    header = next(rows)
    others = {"mult", "value", *("d" + name for name in header)}
    names = [name for name in header if name not in others]
    coordinates = [header.index(name) for name in names]
    orders = [header.index("d" + name) if "d" + name in header else None for name in names]
    multiplicity = header.index("mult") if "mult" in header else None
    points: dict[Point, set[Exponent]] = {}
    for row in rows:
        point = tuple(field.cell(row[i], packed) for i in coordinates)
        lower = points.setdefault(point, set())
        if multiplicity is None:
            lower.add(tuple(0 if i is None else int(row[i]) for i in orders))
        else:
            lower.update(simplex(len(names), int(row[multiplicity])))
    return Table(field, names, points)


def read(path: Path, field: Field, packed: bool = False) -> Table:
    with path.open(newline="") as file:
        return parse(file, field, packed)
