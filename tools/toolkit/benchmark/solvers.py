"""The libraries of exact linear algebra, on the system that gives a work's polynomials."""

import json
import shlex
from pathlib import Path

from .measure import ROOT, Argument, Bench, PeerTime, Work, output

# By name: the driver in benches/peers, and the package that pkg-config knows.
LIBRARIES = {
    "FFLAS-FFPACK": ("fflas", "fflas-ffpack"),
    "FLINT": ("flint", "flint"),
    "M4RI": ("m4ri", "m4ri"),
}
MOST_FOR_FLOATS = 2**26


def suited(work: Work) -> list[str]:
    if work.field == 2:
        return ["M4RI"]
    return ["FFLAS-FFPACK", "FLINT"] if 0 < work.field < MOST_FOR_FLOATS else ["FLINT"]


def package_flags(package: str) -> list[str]:
    flags = shlex.split(output(["pkg-config", "--cflags", "--libs", package]))
    return [*flags, *(f"-Wl,-rpath,{flag[2:]}" for flag in flags if flag.startswith("-L"))]


def driver(bench: Bench, library: str) -> Path:
    name, package = LIBRARIES[library]
    program = bench.folder / name
    if not program.exists():
        source = ROOT / "benches" / "peers" / f"{name}.cpp"
        flags: list[Argument] = [*package_flags(package), "-lgmpxx", "-lgmp"]
        output(["c++", "-std=c++17", "-O2", "-march=native", "-o", program, source, *flags])
    return program


def system(bench: Bench, work: Work) -> str:
    """The text that benches/peers/system.hpp reads. A table with values is interpolated."""
    table = bench.table(work)
    header, *rows = table.read_text().splitlines()
    names = [name for name in header.split(",") if name != "value"]
    value_count = header.count(",") + 1 - len(names)
    arguments = ["--list", "--format", "json", "--order", work.order, "--columns", ",".join(names)]
    shape = json.loads(
        output([bench.vanish, "staircase", table, *work.field_arguments(), *arguments])
    )
    corners = [] if value_count else shape["corners"]
    match work.options:
        case ("--max-degree", degree):
            corners = [corner for corner in corners if sum(corner) <= int(degree)]
        case ("--first", count):
            corners = corners[: int(count)]
    sizes = [work.field, len(names), len(rows), len(corners), value_count]
    monomials = [
        " ".join(map(str, exponents)) for exponents in (*shape["quotient_basis"], *corners)
    ]
    points = [row.replace(",", " ") for row in rows]
    return "\n".join([" ".join(map(str, sizes)), *points, *monomials, ""])


def fastest_solver(bench: Bench, work: Work) -> PeerTime:
    def measure() -> PeerTime:
        path = bench.folder / "system"
        path.write_text(system(bench, work))
        times = []
        for library in suited(work):
            seconds = output(["env", "OPENBLAS_NUM_THREADS=1", driver(bench, library), path])
            times.append((float(seconds), library))
        best_seconds, best = min(times)
        return PeerTime(best, best_seconds)

    return bench.kept_time(f"{work}, a solver", measure)
