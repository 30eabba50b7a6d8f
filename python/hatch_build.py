"""Puts the library's sources into a source distribution, and the built library into a wheel."""

import json
import os
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.config import BuilderConfig
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

SHARED_SUFFIXES = (".so", ".dylib", ".dll")
# Where a source distribution has the crate, and what it takes of that.
CRATE_FOLDER = "rust"
CRATE_FILES = (
    "Cargo.toml",
    "Cargo.lock",
    "LICENSE-APACHE",
    "LICENSE-MIT",
    "benches/kernels",
    "benches/library",
    "build_script",
    "cbindgen.toml",
    "packaging/crate-notices",
    "src",
)


def cargo_build() -> list[str]:
    """With VANISH_GLIBC, as `make wheel` sets it, Zig links for that version of the C library."""
    glibc = os.environ.get("VANISH_GLIBC")
    if not glibc:
        return ["cargo", "build"]
    host = subprocess.check_output(["rustc", "--print", "host-tuple"], text=True).strip()
    return ["cargo-zigbuild", "zigbuild", "--target", f"{host}.{glibc}"]


def build_library(crate: Path) -> Path:
    command = [*cargo_build(), "--release", "--locked", "--lib"]
    command.append("--message-format=json-render-diagnostics")
    try:
        printed = subprocess.check_output(command, cwd=crate, text=True)
    except FileNotFoundError as error:
        raise RuntimeError(f"building libvanish needs Rust, but {command[0]} is missing") from error
    messages = map(json.loads, printed.splitlines())
    own = (message for message in messages if message.get("target", {}).get("name") == "vanish")
    files = (Path(name) for message in own for name in message.get("filenames", []))
    return next(file for file in files if file.suffix in SHARED_SUFFIXES)


def write_notices(crate: Path, path: Path) -> None:
    with path.open("wb") as file:
        script = crate / "packaging/crate-notices"
        subprocess.run([sys.executable, "-Xutf8", script, "--locked"], check=True, stdout=file)


class LibraryHook(BuildHookInterface[BuilderConfig]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        carried = Path(self.root) / CRATE_FOLDER
        crate = carried if carried.is_dir() else Path(self.root).parent
        if self.target_name == "sdist":
            for name in CRATE_FILES:
                build_data["force_include"][str(crate / name)] = f"{CRATE_FOLDER}/{name}"
            return
        library = build_library(crate)
        notices = library.with_name("crate-notices")
        write_notices(crate, notices)
        for licence in (notices, crate / "LICENSE-APACHE"):
            build_data["extra_metadata"][str(licence)] = licence.name
        build_data["force_include"][str(library)] = f"libvanish/{library.name}"
        # The library is reached through ctypes, so one wheel serves every version of Python.
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data["tag"] = f"py3-none-{platform}"
        build_data["pure_python"] = False
