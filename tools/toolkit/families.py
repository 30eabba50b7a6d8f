"""Seeded families of point tables.

Seven of everyday use come first, then those of particular applications, and last the shapes that
are hard for a layered solve.
"""

import functools
import itertools
import math
import operator
import random
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import TypeVar

Rows = tuple[list[str], Sequence[tuple[int | Fraction, ...]]]
TextRows = tuple[list[str], Sequence[tuple[str, ...]]]
Family = Callable[[random.Random, int, int], Rows | TextRows]
Make = TypeVar("Make", bound=Family)

FAMILIES: dict[str, Family] = {}
EVERYDAY = ("generic", "plane", "cube", "design", "wide", "fat", "mixed")
SHARING = 300  # points that share a last coordinate in `pairs` and `cluster`
TRACE_BOUND = 300  # on the free variables of `trace`
ALGEBRAIC_BOUND = 9  # on the absolute values of the coefficients in `algebraic`


def family(make: Make) -> Make:
    FAMILIES[make.__name__] = make
    return make


def table(name: str, size: int, field: int, seed: int) -> str:
    """The text of a table with `size` conditions, or just over."""
    header, rows = FAMILIES[name](random.Random(seed), size, field)
    return "\n".join([",".join(header), *(",".join(map(str, row)) for row in rows), ""])


def distinct(
    rng: random.Random, count: int, nvars: int, low: int, high: int
) -> list[tuple[int, ...]]:
    if count > (high - low) ** nvars:
        raise ValueError(f"this family has no room for {count} distinct points")
    points: dict[tuple[int, ...], None] = {}
    while len(points) < count:
        points[tuple(rng.randrange(low, high) for _ in range(nvars))] = None
    return list(points)


def span(size: int, field: int) -> tuple[int, int]:
    """The range of a random coordinate."""
    return (0, field) if field else (-size, size)


def side(size: int, nvars: int) -> int:
    """The side of the least grid with this many points."""
    return next(k for k in itertools.count(1) if k**nvars >= size)


@family
def generic(rng: random.Random, size: int, field: int) -> Rows:
    """Three variables, all last coordinates distinct: the basis is in shape position."""
    bounds = span(size, field)
    last = distinct(rng, size, 1, *bounds)
    return ["x", "y", "z"], [(rng.randrange(*bounds), rng.randrange(*bounds), *z) for z in last]


@family
def plane(rng: random.Random, size: int, field: int) -> Rows:
    """A random half of a square grid."""
    return ["x", "y"], distinct(rng, size, 2, 0, math.ceil((2 * size) ** (1 / 2)))


@family
def cube(rng: random.Random, size: int, field: int) -> Rows:
    """A random half of a cubic grid."""
    return ["x", "y", "z"], distinct(rng, size, 3, 0, math.ceil((2 * size) ** (1 / 3)))


@family
def design(rng: random.Random, size: int, field: int) -> Rows:
    """A random fraction of a three-level factorial design in twelve factors."""
    return [f"x{i + 1}" for i in range(12)], distinct(rng, size, 12, 0, 3)


@family
def wide(rng: random.Random, size: int, field: int) -> Rows:
    """Few points in many variables, as from a gene network with three states a gene."""
    return [f"x{i + 1}" for i in range(300)], distinct(rng, size, 300, 0, 3)


@family
def fat(rng: random.Random, size: int, field: int) -> Rows:
    """Random triple points in the plane, six conditions each."""
    count = math.ceil(size / 6)
    return ["x", "y", "mult"], [(*p, 3) for p in distinct(rng, count, 2, *span(count, field))]


@family
def mixed(rng: random.Random, size: int, field: int) -> Rows:
    """Points of a cubic grid, each with a lower set of its own."""
    points = list(itertools.product(range(math.ceil((size / 2) ** (1 / 3)) + 1), repeat=3))
    rng.shuffle(points)
    rows: list[tuple[int, ...]] = []
    for place in points:
        lower: set[tuple[int, ...]] = set()
        for _ in range(2):
            lower.update(itertools.product(*(range(rng.choice((1, 1, 2, 3))) for _ in place)))
        rows += [place + order for order in sorted(lower)]
        if len(rows) >= size:
            break
    return ["x", "y", "z", "dx", "dy", "dz"], rows


@family
def scatter(rng: random.Random, size: int, field: int) -> Rows:
    """Random points in the plane."""
    return ["x", "y"], distinct(rng, size, 2, *span(size, field))


@family
def frame(rng: random.Random, size: int, field: int) -> Rows:
    """For --projective: the three coordinate points of the plane, and random other points."""
    coordinate_points = [(1, 0, 0), (0, 1, 0), (0, 0, 1)]
    others = distinct(rng, size - len(coordinate_points), 2, 1, field or size)
    return ["x", "y", "z"], [*coordinate_points, *((x, y, 1) for x, y in others)]


@family
def conic(rng: random.Random, size: int, field: int) -> Rows:
    """For --projective: random points of the conic x*z = y^2, and its point at infinity."""
    parameters = distinct(rng, size - 1, 1, *span(size, field))
    return ["x", "y", "z"], [*((t * t, t, 1) for (t,) in parameters), (1, 0, 0)]


@family
def everywhere(rng: random.Random, size: int, field: int) -> Rows:
    """For --projective: the points of the plane over a finite field, those at infinity first."""
    if not field or size > field**2 + field + 1:
        raise ValueError(f"this family needs a finite field whose plane has {size} points")
    at_infinity = ((x, 1, 0) for x in range(field))
    affine = ((x, y, 1) for x in range(field) for y in range(field))
    points = itertools.chain([(1, 0, 0)], at_infinity, affine)
    return ["x", "y", "z"], list(itertools.islice(points, size))


def received_word(rng: random.Random, size: int, field: int, multiplicity: int) -> Rows:
    """A random symbol y at each position x, as the list decoding of a Reed-Solomon code gets it."""
    conditions_a_point = math.comb(multiplicity + 1, 2)
    length = math.ceil(size / conditions_a_point)
    if length > field:
        raise ValueError(f"this family needs a finite field of at least {length} elements")
    return ["y", "x", "mult"], [(rng.randrange(field), x, multiplicity) for x in range(length)]


@family
def decode(rng: random.Random, size: int, field: int) -> Rows:
    """A word to list-decode, as triple points. A code of dimension K takes weights:K-1,1."""
    return received_word(rng, size, field, 3)


@family
def decode8(rng: random.Random, size: int, field: int) -> Rows:
    """Like decode, but each point has multiplicity 8, and so 36 conditions."""
    return received_word(rng, size, field, 8)


@family
def boolean(rng: random.Random, size: int, field: int) -> Rows:
    """The inputs on which a random Boolean function is true, which are at most half of all."""
    nvars = (2 * size - 1).bit_length()
    return [f"x{i + 1}" for i in range(nvars)], distinct(rng, size, nvars, 0, 2)


@family
def trace(rng: random.Random, size: int, field: int) -> Rows:
    """States of a program that divides x by y, with the invariants x = q*y + r and b = a*y."""
    free = distinct(rng, size, 4, 0, TRACE_BOUND)
    return ["q", "r", "a", "b", "x", "y"], [(q, r, a, a * y, q * y + r, y) for q, r, a, y in free]


@family
def algebraic(rng: random.Random, size: int, field: int) -> TextRows:
    """Points of the plane whose coordinates are small integer combinations of 1 and a."""
    drawn = distinct(rng, size, 4, -ALGEBRAIC_BOUND, ALGEBRAIC_BOUND + 1)
    return ["x", "y"], [(f"{x0}{x1:+}*a", f"{y0}{y1:+}*a") for x0, x1, y0, y1 in drawn]


@family
def cloud(rng: random.Random, size: int, field: int) -> Rows:
    """Random points in 28 variables, which have 4,495 monomials up to degree 3."""
    return [f"x{i + 1}" for i in range(28)], distinct(rng, size, 28, 0, field or 10)


@family
def digits(rng: random.Random, size: int, field: int) -> Rows:
    """Random digits in four variables, with a value to interpolate."""
    points = distinct(rng, size, 4, 0, min(field or 10, 10))
    return ["a", "b", "c", "d", "value"], [(*point, rng.randrange(-99, 100)) for point in points]


@family
def values(rng: random.Random, size: int, field: int) -> Rows:
    """Random points in the plane, with a value to interpolate."""
    points = distinct(rng, size, 2, *span(size, field))
    return ["x", "y", "value"], [(*point, rng.randrange(100)) for point in points]


@family
def gaps(rng: random.Random, size: int, field: int) -> Rows:
    """The same, but ten of the values are those of the derivative in x."""
    _, rows = values(rng, size, field)
    ordered = [(x, y, int(number < 10), value) for number, (x, y, value) in enumerate(rows)]
    return ["x", "y", "dx", "value"], ordered


@family
def tangents(rng: random.Random, size: int, field: int) -> TextRows:
    """Random points in the plane, each with its value and its derivative in some direction."""
    rows = []
    for x, y in distinct(rng, (size + 1) // 2, 2, *span(size, field)):
        slope = rng.randrange(1, field or size)
        rows += [(str(x), str(y), "1"), (str(x), str(y), f"dx+{slope}*dy")]
    return ["x", "y", "operator"], rows


@family
def repeats(rng: random.Random, size: int, field: int) -> Rows:
    """Plane points that take each coordinate about ten times, as in list recovery."""
    return ["x", "y"], distinct(rng, size, 2, 0, max(size // 10, side(size, 2)))


@family
def decimals(rng: random.Random, size: int, field: int) -> TextRows:
    """Plane points with six decimal places."""
    return ["x", "y"], [(f"0.{x:06}", f"0.{y:06}") for x, y in distinct(rng, size, 2, 0, 10**6)]


@family
def permutations(rng: random.Random, size: int, field: int) -> Rows:
    """All permutations of 1 to n, for the least n that has enough."""
    nvars = next(n for n in itertools.count(1) if math.factorial(n) >= size)
    return [f"x{i + 1}" for i in range(nvars)], list(itertools.permutations(range(1, nvars + 1)))


@family
def space(rng: random.Random, size: int, field: int) -> Rows:
    """For --projective: random points of dimension 4."""
    return [f"x{i}" for i in range(5)], distinct(rng, size, 5, 1, field or 100)


def general_position(dimension: int) -> None:
    def make(rng: random.Random, size: int, field: int) -> Rows:
        names = [f"x{i}" for i in range(dimension + 1)]
        return names, distinct(rng, size, dimension + 1, 1, field or 100)

    make.__doc__ = f"For --projective: random points of dimension {dimension}."
    FAMILIES[f"space{dimension}"] = make


def sunlet_states(leaves: int) -> list[tuple[int, ...]]:
    """For each variable a state of each leaf. The states are Klein's group, and add up to 0."""
    patterns = itertools.product(range(4), repeat=leaves)
    return [states for states in patterns if functools.reduce(operator.xor, states) == 0]


def sunlet_grading(leaves: int) -> str:
    """A row for each leaf and state, with 1 at the variables that give the leaf that state."""
    variables = sunlet_states(leaves)
    rows = itertools.product(range(leaves), range(4))
    return ";".join(",".join(str(int(v[leaf] == state)) for v in variables) for leaf, state in rows)


def sunlet(leaves: int) -> None:
    def along(edges: list[list[int]], states: Iterable[int]) -> int:
        return math.prod(edge[state] for edge, state in zip(edges, states))

    def make(rng: random.Random, size: int, field: int) -> Rows:
        def edges() -> list[list[int]]:
            return [[rng.randrange(1, field or 20) for _ in range(4)] for _ in range(leaves)]

        variables = sunlet_states(leaves)
        rows = []
        for _ in range(size):
            pendant, cycle = edges(), edges()
            row = []
            for states in variables:
                one_way = along(cycle, itertools.accumulate(states[:-1], operator.xor))
                other_way = along(cycle[1:], itertools.accumulate(states[1:], operator.xor))
                value = along(pendant, states) * (one_way + other_way)
                row.append(value % field if field else value)
            rows.append(tuple(row))
        return ["q" + "".join(map(str, states)) for states in variables], rows

    make.__doc__ = f"For --projective: the K3P model on a sunlet network of {leaves} leaves."
    FAMILIES[f"sunlet{leaves}"] = make


general_position(4)
general_position(6)
general_position(8)
sunlet(4)
sunlet(5)


def full_grid(rng: random.Random, size: int, names: list[str]) -> Rows:
    points = list(itertools.product(range(side(size, len(names))), repeat=len(names)))
    rng.shuffle(points)
    return names, points


@family
def grid2(rng: random.Random, size: int, field: int) -> Rows:
    """A full square grid, shuffled."""
    return full_grid(rng, size, ["x", "y"])


@family
def grid3(rng: random.Random, size: int, field: int) -> Rows:
    """A full cubic grid, shuffled."""
    return full_grid(rng, size, ["x", "y", "z"])


def one_fibre(rng: random.Random, size: int, field: int, names: list[str], length: int) -> Rows:
    bounds = span(size, field)
    shared, *single = distinct(rng, size - length + 1, 1, *bounds)
    rows = [rest + shared for rest in distinct(rng, length, len(names) - 1, *bounds)]
    rows += [(*(rng.randrange(*bounds) for _ in names[1:]), *last) for last in single]
    rng.shuffle(rows)
    return names, rows


@family
def fibre2(rng: random.Random, size: int, field: int) -> Rows:
    """Two variables: half the points in one fibre, the others each in its own."""
    return one_fibre(rng, size, field, ["x", "y"], size // 2)


@family
def fibre3(rng: random.Random, size: int, field: int) -> Rows:
    """Three variables: half the points in one fibre, the others each in its own."""
    return one_fibre(rng, size, field, ["x", "y", "z"], size // 2)


@family
def cluster(rng: random.Random, size: int, field: int) -> Rows:
    """Like generic, but up to 300 points lie in one fibre."""
    return one_fibre(rng, size, field, ["x", "y", "z"], min(SHARING, size // 4))


@family
def pairs(rng: random.Random, size: int, field: int) -> Rows:
    """Like generic, but up to 300 points each share their last coordinate with one other."""
    count = min(SHARING, size // 4)
    names, rows = generic(rng, size - count, field)
    twins = [(rng.randrange(*span(size, field)), y + 1, z) for _, y, z in rows[:count]]
    return names, [*rows, *twins]


@family
def point(rng: random.Random, size: int, field: int) -> Rows:
    """One fat point of the plane."""
    multiplicity = next(k for k in itertools.count(1) if k * (k + 1) >= 2 * size)
    return ["x", "y", "mult"], [(*distinct(rng, 1, 2, *span(9, field))[0], multiplicity)]


@family
def box(rng: random.Random, size: int, field: int) -> Rows:
    """One point of the plane whose lower set is a square."""
    (place,) = distinct(rng, 1, 2, *span(9, field))
    orders = itertools.product(range(side(size, 2)), repeat=2)
    return ["x", "y", "dx", "dy"], [place + order for order in orders]


@family
def line(rng: random.Random, size: int, field: int) -> Rows:
    """Random points of a line in space."""
    parameters = distinct(rng, size, 1, *span(size, field))
    return ["x", "y", "z"], [(3 * t + 1, 2 - 5 * t, t) for (t,) in parameters]


@family
def curve(rng: random.Random, size: int, field: int) -> Rows:
    """Points (t^3, t, t^2) of a twisted cubic; about half of them have -t in their fibre."""
    return ["x", "y", "z"], [(t**3, t, t**2) for (t,) in distinct(rng, size, 1, -size, size)]


@family
def denominators(rng: random.Random, size: int, field: int) -> Rows:
    """Random fractions in the plane, with denominators up to the size."""
    points: dict[tuple[Fraction, ...], None] = {}
    while len(points) < size:
        x, y = (Fraction(rng.randrange(-size, size), rng.randint(1, size)) for _ in range(2))
        points[x, y] = None
    return ["x", "y"], list(points)
