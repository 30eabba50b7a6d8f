"""The versions of the programs that the benchmark finds."""

import re
from collections.abc import Sequence

from .measure import Argument, Failure, output

NUMBER = r"(\d+(?:\.\d+)+|\d{8})"
FLINT_MACROS = ["cc", "-E", "-dM", "-include", "flint/flint.h", "-x", "c", "-"]


def version(name: str, command: Sequence[Argument], before_number: str = "") -> str:
    """The name, with the version number that the command prints."""
    try:
        found = re.search(before_number + NUMBER, output(command))
    except Failure:
        return f"no {name}"
    return f"{name} {found[1] if found else 'of unknown version'}"


def peer_versions() -> list[str]:
    return [
        version("Singular", ["Singular", "--dump-versiontuple"]),
        version("Macaulay2", ["M2", "--version"]),
        version("FLINT", FLINT_MACROS, before_number='#define FLINT_VERSION "'),
        *(
            version(f"pkg-config's {package}", ["pkg-config", "--modversion", package])
            for package in ("fflas-ffpack", "flint", "m4ri")
        ),
    ]
