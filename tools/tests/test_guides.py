"""The README and the guides show what the command gives. Their `cat FILE` makes the file."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from . import ROOT, VANISH


class Guides(unittest.TestCase):
    def replay(self, page: str) -> Path:
        """Runs the console sessions of a page, and gives the folder that they ran in."""
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        environment = {**os.environ, "PATH": f"{VANISH.parent}{os.pathsep}{os.environ['PATH']}"}
        text = (ROOT / page).read_text()
        steps = re.findall(r"^\$ (.*)\n((?:[^$`].*\n)*)", text, re.MULTILINE)
        self.assertTrue(steps)
        for command, shown in steps:
            if command.startswith("cat "):
                (folder / command.removeprefix("cat ")).write_text(shown)
                continue
            with self.subTest(command):
                printed = subprocess.check_output(
                    command, shell=True, cwd=folder, env=environment, text=True
                )
                self.assertEqual(printed, shown)
        return folder

    def test_readme_and_its_picture(self) -> None:
        folder = self.replay("README.md")
        (picture,) = re.findall(r"!\[.*\]\((.*)\)", (ROOT / "README.md").read_text())
        self.assertEqual((ROOT / picture).read_text(), (folder / Path(picture).name).read_text())

    def test_the_times_in_the_readme_are_those_of_the_benchmarks(self) -> None:
        def times(page: str) -> set[str]:
            return set(re.findall(r"\| ([\d.,]+ [mµ]?s) (?=\|)", (ROOT / page).read_text()))

        self.assertTrue(times("README.md"))
        self.assertLessEqual(times("README.md"), times("docs/benchmarks.md"))

    def test_guide(self) -> None:
        self.replay("docs/guide.md")

    def test_migrating(self) -> None:
        self.replay("docs/migrating.md")

    def test_fields(self) -> None:
        self.replay("docs/fields.md")
