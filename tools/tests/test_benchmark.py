"""The benchmark reports a job's own memory, and compares two builds fairly."""

import contextlib
import io
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from toolkit.benchmark import (
    baseline,
    cliffs,
    conditions,
    elimination,
    extensions,
    orders,
    partial,
    solvers,
    syzygies,
)
from toolkit.benchmark.measure import Bench, Failure, Settings, Work
from toolkit.benchmark.versions import version

from . import ROOT, VANISH

MEBIBYTE = 2**20
TINY = Work("plane", 8, 32003)


class WithBench(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.bench = Bench(self.folder, Settings(vanish=VANISH))
        self.enterContext(contextlib.redirect_stderr(io.StringIO()))  # the lines of progress

    def script(self, name: str, body: str) -> Path:
        """A shell script that stands in for a build of the command."""
        path = self.folder / name
        path.write_text(f"#!/bin/sh\n{body}\n")
        path.chmod(0o755)
        return path


class Runs(WithBench):
    def test_a_tiny_job_reports_little_memory_under_a_large_parent(self) -> None:
        ballast = b"x" * (128 * MEBIBYTE)
        self.assertLess(self.bench.basis(TINY).peak_bytes, len(ballast) // 4)

    def test_a_large_job_reports_its_memory(self) -> None:
        size = 64 * MEBIBYTE
        code = f"import sys; b'x' * {size}; print('compute: 1 s', file=sys.stderr)"
        timing = self.bench.run_once(Path(sys.executable), ["-c", code], self.folder / "result")
        self.assertGreater(timing.peak_bytes, size)
        self.assertLess(timing.peak_bytes, 2 * size)

    def test_a_failed_run_names_its_cause(self) -> None:
        for body, cause in (
            ("echo no such field >&2; exit 2", "no such field"),
            ("exit 3", "exit status 3"),
            ("kill -KILL $$", "killed by signal 9"),
            ("true", "does not print its time"),
        ):
            with self.subTest(body), self.assertRaisesRegex(Failure, cause):
                self.bench.run_once(self.script("failing", body), [], self.folder / "result")

    def test_a_run_that_never_ends_is_stopped(self) -> None:
        bench = Bench(self.folder, Settings(vanish=VANISH, timeout=1))
        endless = self.script("endless", "exec tail -f /dev/null")
        with self.assertRaisesRegex(Failure, "no result in 1 s"):
            bench.run_once(endless, [], self.folder / "result")

    def test_versions(self) -> None:
        peer = self.script("peer", "echo needs 1.2, is 4.3.1")
        self.assertEqual(version("Peer", [peer], before_number="is "), "Peer 4.3.1")
        self.assertEqual(version("Peer", [self.folder / "missing"]), "no Peer")


class Baseline(WithBench):
    def build(self, name: str, seconds: float, writes: str = "x") -> Path:
        """A build that claims this time, and logs its name and arguments."""
        log = f'echo {name} "$@" >>"{self.folder}/log"'
        return self.script(name, f"{log}; echo {writes}; echo compute: {seconds} s >&2")

    def benchmark(self, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
        command = [sys.executable, "-B", ROOT / "tools/benchmark", "--quick", *arguments]
        return subprocess.run(list(map(str, command)), capture_output=True, text=True)

    def test_the_builds_take_turns_and_get_the_options(self) -> None:
        (work,) = self.bench.works(32003, "degrevlex", "--projective", frame=8)
        times = baseline.best_times(self.bench, work, [self.build("old", 4), self.build("new", 1)])
        self.assertEqual(times, [4, 1])
        calls = [line.split() for line in (self.folder / "log").read_text().splitlines()]
        self.assertEqual([call[0] for call in calls[:6]], "old new new old old new".split())
        self.assertTrue(all("--projective" in call for call in calls))

    def test_other_bytes_are_a_failure(self) -> None:
        builds = [self.build("old", 1), self.build("new", 1, writes="y")]
        with self.assertRaisesRegex(Failure, "the same bytes"):
            baseline.best_times(self.bench, TINY, builds)

    def test_the_table_gives_both_times_and_their_ratio(self) -> None:
        done = self.benchmark("--baseline", self.build("old", 4), "--vanish", self.build("new", 1))
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("| work | baseline | vanish | ratio |", done.stdout)
        self.assertIn("mod 2^31-1 | 4.00 s | 1.00 s | 0.250 |", done.stdout)

    def test_bad_usage(self) -> None:
        for arguments, complaint in (
            (["baseline"], "needs --baseline"),
            (["--baseline", str(self.folder)], "not an executable file"),
        ):
            done = self.benchmark("--vanish", VANISH, *arguments)
            self.assertEqual(done.returncode, 2)
            self.assertIn(complaint, done.stderr)


class Conditions(WithBench):
    def test_the_command_passes_every_check(self) -> None:
        bench = Bench(self.folder, Settings(vanish=VANISH, quick=True))
        self.assertIn("tangents", conditions.conditions(bench))
        self.assertEqual(bench.failures, [])

    def test_a_wrong_polynomial_is_noticed(self) -> None:
        bench = Bench(self.folder, Settings(vanish=VANISH, quick=True))
        wrong = self.folder / "wrong.txt"
        wrong.write_text("1\n")
        for pair in conditions.pairs(bench):
            with self.assertRaisesRegex(Failure, "misses a condition"):
                conditions.check(bench, pair.question, wrong)


class Syzygies(WithBench):
    def test_the_small_sunlet_has_its_known_generators(self) -> None:
        bench = Bench(self.folder, Settings(vanish=VANISH, quick=True))
        self.assertIn("sunlet4", syzygies.graded_generators(bench))
        self.assertEqual(bench.failures, [])

    def test_a_wrong_count_is_noticed(self) -> None:
        wrong = self.folder / "wrong.txt"
        wrong.write_text("q0^2 - q1*q2\n" * 12 + "q0^2*q1 - q2^3\n" * 63)
        with self.assertRaisesRegex(Failure, "{2: 12, 3: 63}"):
            syzygies.check_counts(4, wrong)


class Partial(WithBench):
    def failures(self, vanish: Path) -> list[str]:
        bench = Bench(self.folder, Settings(vanish=vanish, quick=True))
        self.assertEqual(partial.partial(bench).count("## "), 3)
        return bench.failures

    def test_the_command_passes_every_check(self) -> None:
        self.assertEqual(self.failures(VANISH), [])

    def test_each_table_notices_a_wrong_result(self) -> None:
        wrong = self.script(
            "wrong",
            f"""case "$*" in
            *--max-degree*) "{VANISH}" "$@" | sed 1d;;
            *--first*) "{VANISH}" "$@" | sed 's/"1"/"2"/';;
            hilbert*"--field 0"*) "{VANISH}" "$@" | sed s/1/2/;;
            *) "{VANISH}" "$@";;
            esac""",
        )
        causes = ["three quadrics", "different results", "different results", "first polynomial"]
        for failure, cause in zip(self.failures(wrong), causes, strict=True):
            self.assertIn(cause, failure)


class Cliffs(WithBench):
    def survey(self, cases: str) -> cliffs.Survey:
        """Of a build that writes x in a second, but for these cases of its arguments."""
        body = f'case "$*" in {cases} *) echo x; echo compute: 1 s >&2;; esac'
        return cliffs.Survey(Bench(self.folder, Settings(vanish=self.script("build", body))), TINY)

    def test_the_command_answers_all_spellings_alike(self) -> None:
        bench = Bench(self.folder, Settings(vanish=VANISH))
        for work in (Work("cube", 20, 0), Work("frame", 9, 101, options=("--projective",))):
            self.assertGreater(len(cliffs.Survey(bench, work).seconds), 80)

    def test_a_slow_part_is_listed_beside_the_whole(self) -> None:
        survey = self.survey("*--first*deglex*) echo x; echo compute: 4 s >&2;;")
        (row,) = survey.cliffs()
        self.assertEqual(row[1], "`basis --first 1` in deglex, by name")
        self.assertEqual(row[-1], "4.00")

    def test_a_spelling_with_another_result_is_a_failure(self) -> None:
        with self.assertRaisesRegex(Failure, "hilbert depends on how lex is written"):
            self.survey("hilbert*matrix*) echo y; echo compute: 1 s >&2;;")


class Extensions(WithBench):
    def test_the_command_passes_every_check(self) -> None:
        bench = Bench(self.folder, Settings(vanish=VANISH, quick=True))
        self.assertEqual(extensions.extensions(bench).count("## "), 2)
        self.assertEqual(bench.failures, [])


class Orders(WithBench):
    def test_the_command_passes_every_check(self) -> None:
        bench = Bench(self.folder, Settings(vanish=VANISH, quick=True))
        self.assertEqual(orders.orders(bench).count("## "), 3)
        self.assertEqual(bench.failures, [])


class Elimination(WithBench):
    def test_a_baseline_must_write_the_same_bytes(self) -> None:
        wrong = self.script("wrong", f'"{VANISH}" "$@"; echo')
        with self.assertRaisesRegex(Failure, "the same bytes"):
            elimination.best_in_turn(self.bench, TINY, [(VANISH, 1), (wrong, 1)])

    def test_a_system_has_only_the_wanted_right_sides(self) -> None:
        first = Work("scatter", 7, 0, "degrevlex", ("--first", "1"))
        lines = solvers.system(self.bench, first).splitlines()
        self.assertEqual((lines[0], len(lines), lines[-1]), ("0 2 7 1 0", 1 + 7 + 7 + 1, "1 2"))
        valued = solvers.system(self.bench, Work("digits", 5, 0, "degrevlex"))
        self.assertEqual(valued.splitlines()[0], "0 4 5 0 1")
