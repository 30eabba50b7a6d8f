"""Fields with a generator and a large prime, each beside what shows its cost."""

from dataclasses import replace

from .. import peers
from .comparisons import BESIDE, basis_beside
from .measure import BN254, Bench, Work
from .report import duration, figure, markdown, rows
from .suites import P31

CONWAY_32003_SQUARED = "a^2 - 8*a + 2"
NUMBER_FIELD_PEERS = (*peers.PRODUCTS, "macaulay2")


def finite_fields(bench: Bench) -> str:
    def cells(work: Work) -> list[str]:
        other = beside[work]
        own, theirs = bench.basis(work).compute, bench.basis(other).compute
        return [duration(own), other.field_phrase(), duration(theirs), figure(own / theirs)]

    cube, generic = bench.works(32003, cube=8000, generic=20_000)
    (scatter,) = bench.works(32003, "degrevlex", scatter=4000)
    beside = {
        replace(cube, field=2, degree=8): cube,
        replace(scatter, field=2, degree=8): scatter,
        replace(generic, field=2, degree=16): generic,
        replace(generic, degree=2, minpoly=CONWAY_32003_SQUARED): generic,
    }
    for work in bench.works(P31, generic=20_000):
        beside[replace(work, field=BN254)] = work
    note = "Two threads. A ratio is the time divided by that of the same work in the other field."
    header = ["work", "time", "beside", "its time", "ratio"]
    return markdown("Extensions and a large prime", note, header, rows(bench, beside, cells))


def number_field(bench: Bench) -> str:
    def cells(work: Work) -> list[str]:
        return basis_beside(bench, work, bench.peer(work, NUMBER_FIELD_PEERS))

    works = [replace(work, minpoly="a^2 + a + 1") for work in bench.works(0, algebraic=100)]
    note = (
        "Beside the fastest of Macaulay2's package Points and two ways to multiply the points'"
        " ideals in Singular. The ratio is the peer's time divided by that on one thread."
    )
    return markdown("A number field", note, BESIDE, rows(bench, works, cells))


def extensions(bench: Bench) -> str:
    return "\n\n".join(table(bench) for table in (finite_fields, number_field))
