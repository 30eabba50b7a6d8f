"""Bases in orders other than lex, and of projective points."""

from dataclasses import replace

from . import suites
from .measure import Bench, Work
from .report import duration, figure, markdown, mebibytes, rows, thread_columns


def bases(bench: Bench) -> str:
    def cells(work: Work) -> list[str]:
        return [*thread_columns(bench, work), mebibytes(bench.basis(work).peak_bytes)]

    works = [
        *bench.works(32003, "degrevlex", scatter=8000, fat=6000, generic=8000),
        *bench.works(257, "weights:63,1", decode8=9000),
        *bench.works(32003, "degrevlex", "--projective", frame=2000, conic=1000),
        *bench.works(47, "degrevlex", "--projective", everywhere=47**2 + 47 + 1),
    ]
    note = "Memory is the peak of the whole command."
    header = ["work", "1 thread", "2 threads", "memory"]
    return markdown("Other orders and projective points", note, header, rows(bench, works, cells))


def growth(bench: Bench) -> str:
    (scatter,) = bench.works(32003, "degrevlex", scatter=8000)
    (large_scatter,) = bench.works(32003, "degrevlex", "--memory-limit", "400M", scatter=32_000)
    (word,) = bench.works(suites.P31, "weights:499,1", decode=12_000)
    (long_word,) = bench.works(suites.P31, "weights:4999,1", decode=120_000)
    pairs = [
        (large_scatter, scatter),
        (long_word, word),
        (long_word, replace(long_word, order="lex")),
    ]
    others = iter(other for _, other in pairs)

    def cells(work: Work) -> list[str]:
        other = next(others)
        own, theirs = bench.basis(work), bench.basis(other)
        return [
            duration(own.compute),
            mebibytes(own.peak_bytes),
            str(other),
            duration(theirs.compute),
            figure(own.compute / theirs.compute),
        ]

    header = ["work", "time", "memory", "beside", "its time", "ratio"]
    works = [work for work, _ in pairs]
    return markdown("Growth in other orders", "Two threads.", header, rows(bench, works, cells))


def crossover(bench: Bench) -> str:
    def cells(work: Work) -> list[str]:
        default = bench.basis(work).compute
        eliminating = bench.basis(replace(work, options=("--engine", "linear-algebra"))).compute
        return [duration(default), duration(eliminating), figure(default / eliminating)]

    works = [
        *bench.works(32003, "degrevlex", scatter=100, generic=128, cube=2000, boolean=2000),
        *bench.works(32003, "degrevlex", scatter=200, generic=300, mixed=1000, trace=1000),
    ]
    note = "Two threads. These lie near the point where the default turns to the column engine."
    header = ["work", "default", "elimination", "ratio"]
    return markdown("Beside elimination", note, header, rows(bench, works, cells))


def orders(bench: Bench) -> str:
    return "\n\n".join(table(bench) for table in (bases, growth, crossover))
