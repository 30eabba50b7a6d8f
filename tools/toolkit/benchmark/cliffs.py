"""Looks for requests that cost much more than another which gives at least as much."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from .measure import Argument, Bench, Failure, Work, digest
from .report import duration, figure, markdown

MOST_RATIO = 3
LEAST_SECONDS = 0.1
RETRIES = 2  # of a request that seems slow, since the machine may have been
PROJECTIVE = "--projective"
WITH_MULTIPLICITIES = ("fat", "point")
BASIS = ("basis",)
LOW_DEGREE = ("basis", "--max-degree", "3")
INTERPOLANT = ("interpolate",)
CHECK = ("check",)
ONE_SEPARATOR = ("separators", "--condition", "2")
MATRICES = ("matrices",)
CONVERSION = ("basis", "--input-order", "degrevlex")
INTERSECTION = ("intersect", "--input-order", "degrevlex")
NOT_IN_BASIS = (INTERPOLANT, CHECK, MATRICES, CONVERSION, INTERSECTION)
MOST_FOR_CUBIC = 1000  # conditions of a table on which the last three run

Operation = tuple[str, ...]


@dataclass(frozen=True)
class Request:
    operation: Operation
    order: str
    spelling: str

    def __str__(self) -> str:
        words = " ".join(self.operation)
        return f"`{words}` in {self.order}, {self.spelling}"

    def gives_as_much_as(self, other: "Request") -> bool:
        """A basis holds its parts and its staircase, and settles every short polynomial."""
        if other.operation[0] == "contains":
            return self.operation in (BASIS, other.operation)
        if other.operation[0] == "hilbert":
            is_graded = self.order.startswith("deg")
            return self.operation == other.operation or (self.operation == BASIS and is_graded)
        if self.order != other.order:
            return False
        if other.operation == ONE_SEPARATOR:
            return self.operation in (INTERPOLANT, ONE_SEPARATOR)
        is_in_basis = other.operation not in NOT_IN_BASIS
        return self.operation == other.operation or (self.operation == BASIS and is_in_basis)


def matrix(rows: list[list[int]]) -> str:
    return "matrix:" + ";".join(",".join(map(str, row)) for row in rows)


def spellings(names: list[str]) -> dict[str, dict[str, list[str]]]:
    """For each order, the arguments of each way to write it."""
    units = [[int(row == column) for column in names] for row in names]
    negated = [[-entry for entry in row] for row in units]
    ones = [1] * len(names)
    weights = "weights:" + ",".join(map(str, ones))
    backwards = ["--priority", ",".join(reversed(names))]

    def written(name: list[str], rows: list[list[int]]) -> dict[str, list[str]]:
        return {"by name": ["--order", *name], "as a matrix": ["--order", matrix(rows)]}

    orders = {
        "lex": written(["lex"], units),
        "lex backwards": written(["lex", *backwards], units[::-1]),
        "deglex": written(["deglex"], [ones, *units[:-1]]),
        "degrevlex": written(["degrevlex"], [ones, *negated[:0:-1]]),
        "degrevlex backwards": written(["degrevlex", *backwards], [ones, *negated[:-1]]),
    }
    orders["deglex"]["as weights"] = ["--order", weights]
    orders["degrevlex"]["as weights"] = ["--order", f"{weights}:degrevlex"]
    return orders


def operations(work: Work, order: str, names: list[str]) -> Iterator[Operation]:
    is_projective = PROJECTIVE in work.options
    short = f"{names[0]}^2*{names[-1]}"
    yield from (BASIS, ("basis", "--first", "1"), ("hilbert",), ONE_SEPARATOR)
    yield from (("reduce", short), ("contains", short))
    if work.family not in WITH_MULTIPLICITIES:
        yield INTERPOLANT
    # In more variables a check is slow (docs/limits.md). At one fat point it is all reading.
    if order == "degrevlex" and len(names) == 2 and work.family != "point":
        yield CHECK
    if work.field and work.size <= MOST_FOR_CUBIC and len(names) <= 3 and not is_projective:
        yield from (MATRICES, CONVERSION, INTERSECTION)
    if is_projective or order.startswith("deg"):
        yield LOW_DEGREE
    if not is_projective:
        yield ("staircase", "--list")
    if not is_projective and order.startswith("lex"):
        yield from (("eliminant",), ("eliminant", "--factor"))


class Survey:
    """The times of all requests on one table. The spellings of one must write the same bytes."""

    def __init__(self, bench: Bench, work: Work) -> None:
        self.bench, self.work = bench, work
        header, *rows = bench.table(work).read_text().splitlines()
        names = [name for name in header.split(",") if name not in ("mult", "dx", "dy", "dz")]
        self.orders = spellings(names)
        self.with_values = bench.folder / "values.csv"
        valued_rows = [f"{row},{index**2 % 97}\n" for index, row in enumerate(rows)]
        self.with_values.write_text("".join([f"{header},value\n", *valued_rows]))
        self.variables = ["--variables", ",".join(names)]
        self.stored = self.store(work, "basis.txt")
        self.seconds: dict[Request, float] = {}
        for order, ways in self.orders.items():
            for operation in operations(work, order, names):
                written = {self.time(Request(operation, order, spelling)) for spelling in ways}
                # A check prints the order as it was written.
                if len(written) > 1 and operation != CHECK:
                    raise Failure(f"wrong: {' '.join(operation)} depends on how {order} is written")

    def store(self, work: Work, name: str) -> Path:
        arguments = self.bench.basis_arguments(replace(work, order="degrevlex"))
        self.bench.run_once(self.bench.vanish, arguments, self.bench.folder / name)
        return self.bench.folder / name

    @cached_property
    def smaller(self) -> Path:
        return self.store(replace(self.work, size=self.work.size // 2), "smaller.txt")

    def input(self, operation: Operation) -> list[Argument]:
        if operation in (CHECK, CONVERSION):
            return [self.stored, *self.variables]
        if operation == INTERSECTION:
            return [self.stored, self.smaller, *self.variables]
        if operation == INTERPOLANT:
            return [self.with_values, "--taylor"]
        return [self.bench.table(self.work)]

    def time(self, request: Request) -> bytes:
        """Keeps the best time so far, and gives the digest of the result."""
        command, *rest = request.operation
        arguments: list[Argument] = [command, *self.input(request.operation), *rest]
        arguments += [*self.work.field_arguments(), *self.work.options]
        arguments += self.orders[request.order][request.spelling]
        result = self.bench.folder / "result"
        seconds = self.bench.run_once(self.bench.vanish, arguments, result).compute
        self.seconds[request] = min(seconds, self.seconds.get(request, seconds))
        return digest(result)

    def cheapest_beside(self, request: Request) -> Request:
        others = (other for other in self.seconds if other.gives_as_much_as(request))
        return min(others, key=self.seconds.__getitem__)

    def is_cliff(self, request: Request) -> bool:
        bound = MOST_RATIO * self.seconds[self.cheapest_beside(request)]
        return self.seconds[request] > max(bound, LEAST_SECONDS)

    def cliffs(self) -> Iterator[list[str]]:
        for request in self.seconds:
            for _ in range(RETRIES):
                if self.is_cliff(request):
                    self.time(request)
            if self.is_cliff(request):
                other = self.cheapest_beside(request)
                slow, fast = self.seconds[request], self.seconds[other]
                times = [duration(slow), str(other), duration(fast), figure(slow / fast)]
                yield [str(self.work), str(request), *times]


def surveyed_works(bench: Bench) -> list[Work]:
    return [
        *bench.works(32003, scatter=10000, repeats=10000, fat=8000, mixed=3000, line=30000),
        *bench.works(32003, point=100000, grid3=100000, permutations=5040),
        *bench.works(32003, cube=4000, design=2000, cloud=1000),
        *bench.works(32003, scatter=1000, cube=1000, grid3=1000),
        *bench.works(2, boolean=4000),
        *bench.works(0, scatter=120, plane=400, decimals=60, fat=150, trace=100, curve=400),
        *bench.works(0, grid3=27000, permutations=5040),
        *bench.works(32003, "lex", PROJECTIVE, frame=400, conic=200, space=200),
        *bench.works(0, "lex", PROJECTIVE, frame=60),
    ]


def cliffs(bench: Bench) -> str:
    found: list[list[str]] = []
    count = 0
    works = surveyed_works(bench)
    for work in works:
        try:
            survey = Survey(bench, work)
            found += survey.cliffs()
            count += len(survey.seconds)
        except Failure as failure:
            bench.failures.append(f"{work}: {failure}")
    note = (
        f"Of {count:,} requests on {len(works)} tables, those that take over {LEAST_SECONDS} s and"
        f" over {MOST_RATIO} times as long as one that gives at least as much. The results are not"
        " certified, but all ways to write an order must give the same bytes."
    )
    header = ["table", "request", "time", "beside", "its time", "ratio"]
    return markdown("Cliffs", note, header, found)
