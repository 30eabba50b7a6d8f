"""Prints the seconds of a list decoder's interpolation step in Sage: its own, and ours.

usage: sage_call.py TABLE PRIME WEIGHT, for a table of the family decode
"""

import csv
import itertools
import sys
import time
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from libvanish import vanishing_ideal

REPEATS = 5
PASSAGEMATH = "sage.all__sagemath_singular"
sage = import_module(PASSAGEMATH if find_spec(PASSAGEMATH) else "sage.all")
decoding = import_module("sage.coding.guruswami_sudan.interpolation")


def list_size(conditions: int, weight: int) -> int:
    """The degree in y at the first weighted degree that has more monomials than conditions."""
    counts = itertools.accumulate(degree // weight + 1 for degree in itertools.count())
    return next(degree for degree, count in enumerate(counts) if count > conditions) // weight


def main() -> None:
    field, weight = sage.GF(int(sys.argv[2])), int(sys.argv[3])
    _, *rows = csv.reader(Path(sys.argv[1]).read_text().splitlines())
    points = {(field(y), field(x)): int(multiplicity) for y, x, multiplicity in rows}
    (multiplicity,) = set(points.values())
    ring = sage.PolynomialRing(field, "y,x", order=sage.TermOrder("wdeglex", (weight, 1)))

    ours = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        ideal = vanishing_ideal(ring, points)
        ours.append(time.perf_counter() - start)

    conditions = len(points) * multiplicity * (multiplicity + 1) // 2
    parameters = (multiplicity, list_size(conditions, weight))
    word = [(x, y) for y, x in points]
    start = time.perf_counter()
    # The method does not use its second argument, the number of errors.
    found = decoding.gs_interpolation_lee_osullivan(word, 0, parameters, weight)
    theirs = time.perf_counter() - start

    least = ring(found)
    if least.degree() != ideal.gens()[0].degree() or least.reduce(ideal.gens()):
        sys.exit("wrong: Sage's polynomial is not one of least degree in our ideal")
    print(theirs, min(ours))


if __name__ == "__main__":
    main()
