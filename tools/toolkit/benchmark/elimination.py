"""Works that are mostly linear algebra, beside the libraries that an expert would call."""

from pathlib import Path

from .measure import BN254, Argument, Bench, Failure, Timing, Work, digest
from .report import duration, figure, markdown, mebibytes, rows
from .solvers import fastest_solver
from .suites import P31

P61 = 2**61 - 1
ROUNDS = 3


def solved_works(bench: Bench) -> list[Work]:
    return [
        *bench.works(32003, "degrevlex", "--max-degree", "3", cloud=4000),
        *bench.works(3, "degrevlex", "--max-degree", "3", cloud=4000),
        *bench.works(32003, "degrevlex", design=4000),
        *bench.works(3, "degrevlex", design=4000),
        *bench.works(P61, "degrevlex", design=2000),
        *bench.works(BN254, "degrevlex", design=1000),
        *bench.works(2, "degrevlex", boolean=16_000),
        *bench.works(0, "degrevlex", digits=1000, scatter=400),
        *bench.works(0, "degrevlex", "--first", "1", scatter=400),
    ]


def best_in_turn(bench: Bench, work: Work, ways: list[tuple[Path, int]]) -> list[Timing]:
    """For each build and number of threads. They take turns, and must write the same bytes."""
    _, *arguments = bench.basis_arguments(work)
    command = "interpolate" if work.family == "digits" else "basis"
    result = bench.folder / "result"
    runs: list[list[Timing]] = [[] for _ in ways]
    digests = set()
    for _ in range(ROUNDS):
        for (build, threads), own_runs in zip(ways, runs):
            own_runs.append(
                bench.run_once(build, [command, *arguments, "--threads", threads], result)
            )
            digests.add(digest(result))
            result.unlink()
    if len(digests) > 1:
        raise Failure("wrong: the runs do not all write the same bytes")
    return [min(own_runs) for own_runs in runs]


def solves(bench: Bench) -> str:
    ways = [(bench.vanish, 1), (bench.vanish, 2)]
    header = ["work", "peer", "its time", "1 thread", "2 threads", "memory", "ratio"]
    if bench.settings.baseline:
        ways.append((bench.settings.baseline, 1))
        header += ["baseline", "its memory", "ratio"]

    def cells(work: Work) -> list[str]:
        one, two, *baseline = best_in_turn(bench, work, ways)
        peer = fastest_solver(bench, work)
        made = [peer.name, *map(duration, (peer.seconds, one.compute, two.compute))]
        made += [mebibytes(one.peak_bytes), figure(peer.seconds / one.compute)]
        for old in baseline:
            made += [
                duration(old.compute),
                mebibytes(old.peak_bytes),
                figure(old.compute / one.compute),
            ]
        return made

    note = (
        "A peer only solves the system, on one thread, and is given the monomials. A ratio is"
        " another's time divided by ours on one thread. The results are not certified, but every"
        " run must write the same bytes."
    )
    return markdown("Beside linear algebra", note, header, rows(bench, solved_works(bench), cells))


def evaluation(bench: Bench) -> str:
    def cells(work: Work) -> list[str]:
        header, *points = bench.table(work).read_text().splitlines()
        valued, others = bench.folder / "valued.csv", bench.folder / "others.csv"
        lines = [f"{point},{index**2 % 97}" for index, point in enumerate(points)]
        valued.write_text("\n".join([f"{header},value", *lines, ""]))
        # Under exchanged names they are other points.
        others.write_text(
            "\n".join([header, *(",".join(point.split(",")[::-1]) for point in points)])
        )
        settings: list[Argument] = [*work.field_arguments(), "--threads", 1]
        interpolant = bench.folder / "interpolant.txt"
        bench.run_once(
            bench.vanish, ["interpolate", valued, *settings, "--order", work.order], interpolant
        )
        in_lex = bench.run(["interpolate", valued, *settings], None).compute
        own = bench.run(["evaluate", others, "--from", interpolant, *settings], None).compute
        return [duration(own), duration(in_lex), figure(own / in_lex)]

    works = [
        work for order in ("lex", "degrevlex") for work in bench.works(P31, order, scatter=20_000)
    ]
    note = "One thread. An interpolant is evaluated at as many other points."
    header = ["work", "evaluation", "lex interpolation", "ratio"]
    return markdown("Evaluation", note, header, rows(bench, works, cells))


def elimination(bench: Bench) -> str:
    return "\n\n".join(table(bench) for table in (solves, evaluation))
