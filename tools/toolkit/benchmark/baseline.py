"""One build of the command beside another, to show what a change does to its speed."""

from pathlib import Path

from . import suites
from .measure import BN254, Bench, Failure, Timing, Work, digest
from .report import duration, figure, markdown, rows

LEAST_ROUNDS = 3
MOST_ROUNDS = 15
ENOUGH_SECONDS = 1.0  # of one work, both builds together


def compared_works(bench: Bench) -> list[Work]:
    return [
        *suites.modular(bench),
        *suites.rational(bench),
        *suites.degrevlex(bench),
        *bench.works(32003, "degrevlex", design=1500, wide=300, boolean=2000),
        *bench.works(32003, "degrevlex", scatter=8000, fat=6000),
        *bench.works(2, "degrevlex", boolean=8000),
        *bench.works(2**61 - 1, generic=100_000),
        *bench.works(BN254, generic=20_000),
        *suites.large(bench),
        *suites.million(bench),
    ]


def best_times(bench: Bench, work: Work, builds: list[Path]) -> list[float]:
    """The builds take turns, so that a slow spell of the machine falls on both."""
    arguments = bench.basis_arguments(work)
    result = bench.folder / "result"
    runs: list[list[Timing]] = [[] for _ in builds]
    digests = set()
    turns = list(zip(builds, runs))
    for finished_rounds in range(MOST_ROUNDS):
        spent = sum(run.process for own_runs in runs for run in own_runs)
        if finished_rounds >= LEAST_ROUNDS and spent >= ENOUGH_SECONDS:
            break
        for build, own_runs in turns:
            own_runs.append(bench.run_once(build, arguments, result))
            digests.add(digest(result))
            result.unlink()
        if len(digests) > 1:
            raise Failure("wrong: the runs do not all write the same bytes")
        turns.reverse()
    return [min(run.compute for run in own_runs) for own_runs in runs]


def baseline(bench: Bench) -> str:
    def cells(work: Work) -> list[str]:
        assert bench.settings.baseline, "the command line requires it for this section"
        before, after = best_times(bench, work, [bench.settings.baseline, bench.vanish])
        return [duration(before), duration(after), figure(after / before)]

    note = (
        f"The library call with the default threads, as the best of {LEAST_ROUNDS} to {MOST_ROUNDS}"
        " runs of each build in turn. A ratio below 1 is a gain on the baseline. The results are"
        " not certified, but every run must write the same bytes."
    )
    header = ["work", "baseline", "vanish", "ratio"]
    return markdown("Beside a baseline", note, header, rows(bench, compared_works(bench), cells))
