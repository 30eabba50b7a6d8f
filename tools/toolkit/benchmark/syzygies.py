"""Betti tables beside Macaulay2, and minimal generators under a grading."""

import functools
import json
from collections import Counter
from pathlib import Path

from .. import families, peers
from .measure import Bench, Failure, PeerTime, Work, output
from .partial import Question, time_and_text
from .report import duration, figure, markdown, mebibytes, rows
from .suites import P31

FIELD = 32003
# By the number of leaves: the quadrics and the cubics.
SUNLET_GENERATORS = {4: (12, 64), 5: (648, 18_560)}


def minimal_betti(bench: Bench, work: Work, ours: list[list[int]]) -> PeerTime:
    """Macaulay2 is handed the basis, and must find the same table."""
    field = work.field_arguments()
    basis = ["basis", str(bench.table(work)), "--projective", *field, "--format", "macaulay2"]
    script = f"""{output([bench.vanish, *basis])}
<< "start" << endl << flush;
timed = elapsedTiming minimalBetti I;
print("milliseconds " | toString round(1000 * timed#0));
entry = (key, count) -> demark(" ", toString \\ {{key#0, key#2, count}});
scan(pairs timed#1, pair -> print("betti " | entry pair));"""
    try:
        lines = peers.run(peers.MACAULAY2, script, bench.settings.timeout)
    except peers.NoAnswer as error:
        raise Failure(str(error)) from error
    theirs = [list(map(int, line.split()[1:])) for line in lines if line.startswith("betti ")]
    if sorted(entry for entry in theirs if entry[2]) != ours:
        raise Failure("wrong: Macaulay2 has another table")
    return PeerTime("minimalBetti", peers.seconds(lines))


def betti_tables(bench: Bench) -> str:
    def cells(work: Work) -> list[str]:
        arguments = Question("betti", work).arguments(bench, FIELD)
        timing, text = time_and_text(bench, [*arguments, "--format", "json"])
        basis = bench.run(Question("basis", work).arguments(bench, FIELD), None)
        measure = functools.partial(minimal_betti, bench, work, json.loads(text)["betti"])
        peer = bench.kept_time(f"{work}, minimalBetti", measure).seconds
        times = map(duration, (timing.compute, basis.compute, peer))
        return [*times, figure(peer / timing.compute)]

    works = bench.works(FIELD, "degrevlex", "--projective", space4=1000, space6=500, space8=200)
    note = "Two threads. Macaulay2 is handed the basis, and its table is held against ours."
    header = ["work", "betti", "basis", "minimalBetti", "ratio"]
    return markdown("Betti tables", note, header, rows(bench, works, cells))


def check_counts(leaves: int, result: Path) -> None:
    leads = (line.split()[0] for line in result.read_text().splitlines())
    powers = ([power.partition("^")[2] or "1" for power in lead.split("*")] for lead in leads)
    counts = Counter(sum(map(int, exponents)) for exponents in powers)
    if counts != dict(zip((2, 3), SUNLET_GENERATORS[leaves])):
        raise Failure(f"wrong: the generators by degree are {dict(counts)}")


def graded_generators(bench: Bench) -> str:
    leaves = 4 if bench.settings.quick else 5
    (baseline,) = bench.works(P31, generic=1_000_000)

    def cells(work: Work) -> list[str]:
        arguments = Question("generators", work).arguments(bench, FIELD)
        arguments += ["--grading", families.sunlet_grading(leaves)]
        own = bench.run(arguments, functools.partial(check_counts, leaves))
        plain = bench.run(Question("basis", baseline).arguments(bench, P31), None).compute
        times = [duration(own.compute), mebibytes(own.peak_bytes), str(baseline), duration(plain)]
        return [*times, figure(own.compute / plain)]

    work = Work(f"sunlet{leaves}", 200, FIELD, "degrevlex", ("--projective", "--max-degree", "3"))
    note = "Two threads, with the model's grading. The generators of each degree are counted."
    header = ["work", "generators", "peak memory", "beside", "its time", "ratio"]
    return markdown("Generators under a grading", note, header, rows(bench, [work], cells))


def syzygies(bench: Bench) -> str:
    return f"{betti_tables(bench)}\n\n{graded_generators(bench)}"
