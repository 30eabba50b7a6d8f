"""Betti tables and numbers of generators from Macaulay2, for tools/make-cases."""

import itertools
import random
from collections.abc import Iterator, Sequence

from . import peers, tables
from .fields import Field

Record = dict[str, str]
Row = tuple[int, ...]  # coordinates, and then a multiplicity

FIELDS = (0, 2, 3, 32003)
PRINT_COUNTS = """degreesOfGenerators = sort apply(flatten entries mingens I, f -> sum degree f);
print("generators: " | demark(",", toString \\ degreesOfGenerators));"""


def projective_space(prime: int, nvars: int) -> list[tuple[int, ...]]:
    """All the points, so that no hyperplane misses them."""
    vectors = itertools.product(range(prime), repeat=nvars)
    return [v for v in vectors if next(filter(None, v), 0) == 1]


def drawn(rng: random.Random, field: int, nvars: int, multiplicities: Sequence[int]) -> list[Row]:
    """Random points, which may meet over a small field."""
    rows = []
    for multiplicity in multiplicities:
        point = [0] * nvars
        while not any(point):
            point = [rng.randrange(field) if field else rng.randint(-9, 9) for _ in range(nvars)]
        rows.append((*point, multiplicity))
    return rows


def special(field: int) -> Iterator[tuple[str, list[Row]]]:
    if field in (2, 3):
        for nvars in range(2, 8 - field):
            yield "all points", [(*point, 1) for point in projective_space(field, nvars)]
        yield "all points, fat", [(*point, 2) for point in projective_space(field, 3)]
        return
    yield "collinear", [(1, t, 2 * t + 1, 3, 1) for t in range(6)]
    yield "twisted cubic", [(1, t, t**2, t**3, 1) for t in range(-5, 6)]
    yield "fat on a conic", [(1, t, t**2, 2) for t in range(-3, 4)]
    yield "quadric", [(1, s, t, s * t, 1) for s in range(4) for t in range(s, 6)]
    # Both have a generator and a syzygy of one degree.
    yield "grid", [(*p, 1, 1) for p in itertools.product(range(2), range(2), range(4))]
    cube = itertools.product(range(2), range(2), range(2), range(4))
    yield "sheared grid", [(a + b, b - c, c + d, d + a, 1 + a + c, 1) for a, b, c, d in cube]


def inputs() -> Iterator[tuple[str, int, list[Row]]]:
    rng = random.Random(1)
    for field in FIELDS:
        for nvars, count in ((3, 13), (4, 7), (4, 16), (5, 12), (6, 10)):
            yield "general", field, drawn(rng, field, nvars, [1] * count)
        yield "fat", field, drawn(rng, field, 3, [4, 3, 2, 2, 1])
        yield "fat", field, drawn(rng, field, 4, [2] * 5)
        yield "one fat point", field, drawn(rng, field, 5, [3])
        line: list[Row] = [(1, t, 0, 0, 1) for t in range(field if field in (2, 3) else 6)]
        yield "collinear and general", field, line + drawn(rng, field, 4, [1] * 6)
        yield (
            "in a plane",
            field,
            [(*row[:3], row[0], 0, 1) for row in drawn(rng, field, 3, [1] * 5)],
        )
        for name, rows in special(field):
            yield name, field, rows


def run(field: int, rows: list[Row], script: str, timeout: float) -> Record:
    """Runs a script with the ring R, the points M and their multiplicities."""
    names = [f"x{i}" for i in range(len(rows[0]) - 1)]
    lines = [",".join([*names, "mult"]), *(",".join(map(str, row)) for row in rows)]
    start = f"""print "start"; {peers.macaulay2_ring(Field(field), ",".join(names), "degrevlex")}
{peers.macaulay2_points(tables.parse(lines, Field(field)))}
pointIn = (i, factor) -> minors(2, (vars R || sub(transpose M_{{i}}, R))_factor);"""
    printed = (line.partition(": ") for line in peers.run(peers.MACAULAY2, start + script, timeout))
    answers = {key: value for key, _, value in printed}
    return {"field": str(field), "table": ";".join(lines), **answers}


def betti_tables(timeout: float) -> Iterator[Record]:
    script = f"""
I = intersect apply(#mults, i -> (pointIn(i, toList(0 ..< numgens R)))^(mults#i));
B = betti res I;
print("betti: |" | demark("|", unstack net B) | "|");
print("regularity: " | toString regularity B);
{PRINT_COUNTS}"""
    for name, field, rows in inputs():
        yield {"name": name, **run(field, rows, script, timeout)}


def products(timeout: float) -> Iterator[Record]:
    """Points in a product of two projective spaces."""
    rng = random.Random(2)
    shapes = ((2, 2, [1] * 5), (2, 3, [1] * 6), (2, 2, [2, 2, 1]))
    for field, (first, second, multiplicities) in itertools.product(FIELDS, shapes):
        halves = (drawn(rng, field, nvars, multiplicities) for nvars in (first, second))
        rows = [(*left[:-1], *right) for left, right in zip(*halves)]
        factors = f"toList(0 ..< {first})", f"toList({first} ..< numgens R)"
        script = f"""
I = intersect apply(#mults, i -> (pointIn(i, {factors[0]}) + pointIn(i, {factors[1]}))^(mults#i));
{PRINT_COUNTS}"""
        grading = ",".join("1" * first + "0" * second)
        yield {"grading": grading, **run(field, rows, script, timeout)}
