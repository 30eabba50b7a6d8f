"""Gaps, operators and spaces, each beside the plain job that is nearest to it."""

from dataclasses import dataclass, replace
from pathlib import Path

from .measure import Argument, Bench, Failure, Work, output
from .partial import Question
from .report import duration, figure, markdown, rows
from .suites import P31


@dataclass(frozen=True)
class Pair:
    question: Question
    baseline: Question

    def __str__(self) -> str:
        return str(self.question)


def pairs(bench: Bench) -> list[Pair]:
    gaps, values = bench.works(P31, gaps=100_000, values=100_000)
    tangents, scatter = bench.works(32003, "degrevlex", tangents=8000, scatter=8000)
    (cubics,) = bench.works(32003, "degrevlex", "--max-degree", "3", cloud=4000)
    in_space = replace(cubics, options=("--space", "degree:3"))
    return [
        Pair(Question("interpolate", gaps), Question("interpolate", values)),
        Pair(Question("basis", tangents), Question("basis", scatter)),
        Pair(Question("relations", in_space), Question("basis", cubics)),
        Pair(Question("relations", replace(in_space, order="lex")), Question("basis", cubics)),
    ]


def as_operators(bench: Bench, work: Work) -> Path:
    """The table of a work, with any order in x as an operator, which `evaluate` applies."""
    header, *lines = bench.table(work).read_text().splitlines()
    if "dx" not in header.split(","):
        return bench.table(work)
    cells = (line.split(",") for line in lines)
    rewritten = (f"{x},{y},dx^{order},{value}\n" for x, y, order, value in cells)
    path = bench.folder / "operators.csv"
    path.write_text("x,y,operator,value\n" + "".join(rewritten))
    return path


def check(bench: Bench, question: Question, result: Path) -> None:
    """The polynomials must take the values of the table, or else the value zero."""
    table = as_operators(bench, question.work)
    evaluation: list[Argument] = ["evaluate", table, "--from", result]
    printed = output([bench.vanish, *evaluation, *question.work.field_arguments()])
    header, *lines = (line.split(",") for line in printed.splitlines())
    first = min((i for i, name in enumerate(header) if name.startswith("value")), default=None)
    found = [cell for line in lines for cell in line[first:]] if first else []
    if question.command == "interpolate":
        expected = [line.rsplit(",", 1)[1] for line in table.read_text().splitlines()[1:]]
    else:
        expected = ["0"] * len(found)
    if not found or found != expected:
        raise Failure("wrong: a polynomial misses a condition")


def conditions(bench: Bench) -> str:
    def cells(pair: Pair) -> list[str]:
        question, baseline = pair.question, pair.baseline
        field = question.work.field
        own = bench.run(question.arguments(bench, field), lambda out: check(bench, question, out))
        plain = bench.run(baseline.arguments(bench, field), None)
        ratios = (own.compute / plain.compute, own.peak_bytes / plain.peak_bytes)
        return [duration(own.compute), str(baseline), duration(plain.compute), *map(figure, ratios)]

    note = "Two threads. Each result is evaluated at all conditions. Memory is the command's peak."
    header = ["work", "time", "beside", "its time", "ratio", "ratio of memory"]
    return markdown("Any linear conditions", note, header, rows(bench, pairs(bench), cells))
