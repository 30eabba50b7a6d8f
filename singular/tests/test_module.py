"""The module in a real Singular. SINGULARPATH must hold the folder that `make singular` fills."""

import os
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

SINGULAR = ["Singular", "--quiet", "--no-rc", "--no-tty"]
LOAD = 'LIB "vanish.lib";\n'


def printed(script: str, **environment: str) -> str:
    settings = os.environ | environment
    done = subprocess.run(
        SINGULAR, input=script, capture_output=True, text=True, timeout=300, env=settings
    )
    return done.stdout + done.stderr


class Module(unittest.TestCase):
    def test_results_agree_with_singulars_own(self) -> None:
        *checks, last = printed((Path(__file__).parent / "results.sing").read_text()).splitlines()
        self.assertEqual([line for line in checks if not line.startswith("ok ")], [])
        self.assertEqual((len(checks), last), (33, "done"))

    def test_the_examples_run(self) -> None:
        output = printed(LOAD + "example vanishingIdeal;\nexample interpolant;\n")
        self.assertNotIn("?", output)
        self.assertIn("y3-4y2+5y-2", output)
        self.assertIn("-2x3+3x2", output)

    def test_a_relative_search_path_and_an_installed_copy(self) -> None:
        script = LOAD + "ring R = 0, x, dp;\nvanishingIdeal(intvec(1, -1));\nquit;\n"
        relative = os.path.relpath(os.environ["SINGULARPATH"])
        self.assertEqual(printed(script, SINGULARPATH=f"nowhere::{relative}"), "_[1]=x2-1\n")
        with tempfile.TemporaryDirectory() as root:
            install = ["make", "install-singular", f"SINGULARDIR={root}/singular/LIB"]
            install.append(f"SINGULAR_BUILD={os.environ['SINGULARPATH']}")
            subprocess.run(install, check=True, capture_output=True)
            output = printed(script, SINGULARPATH="", SINGULAR_DATA_DIR=root)
        self.assertEqual(output.splitlines()[-1], "_[1]=x2-1")

    def test_refusals_name_their_cause_and_leave_singular_usable(self) -> None:
        refusals = [
            ("0, (x, y), ds", "P", "local"),
            ("(0, t), (x, y), dp", "P", "transcendental parameter"),
            ("real, (x, y), dp", "P", "floating-point"),
            ("integer, (x, y), dp", "P", "coefficients must be"),
            ("(integer, 15), (x, y), dp", "P", "not prime"),
            ("0, (x, y, z), dp", "P", "a column for each variable"),
            ("0, (x, y), dp", "matrix(ideal(x, 1))", "must be constants"),
            ("0, (x, y), dp", "P, intvec(1, 2, 3)", "3 multiplicities for 2 points"),
            ("0, (x, y), dp", "P, intvec(1, -2)", "negative"),
            ("0, (x, y), dp", "P, list(1, P)", "lower set"),
            ("0, (x, y), dp", "list(ideal(x2, y))", "maximal ideal"),
            ("0, (x, y), dp", "list(ideal(x - 1, x))", "maximal ideal"),
            ("0, (x, y), lp", "P, 3", "degree"),
            ("0, (x, y), dp", 'P, "affine"', "projective"),
        ]
        for ring, arguments, cause in refusals:
            with self.subTest(ring=ring, arguments=arguments):
                script = f"ring R = {ring};\nintmat P[2][2] = 1, 2, 3, 4;\n"
                output = printed(f'{LOAD}{script}vanishingIdeal({arguments});\n"usable";\n')
                self.assertIn(cause, output.splitlines()[0])
                self.assertEqual(output.splitlines()[-1], "usable")

    def test_a_long_message_arrives_whole(self) -> None:
        script = (
            "ring R = 0, x(1..24), (dp(12), dp(12));\nintmat P[2][24];\n"
            'vanishingIdeal(P, 2);\n"usable";\n'
        )
        first, *_, last = printed(LOAD + script).splitlines()
        self.assertGreater(len(first), 256)
        self.assertEqual(last, "usable")

    def test_the_protocol_tells_what_ran(self) -> None:
        script = "ring R = 0, (x, y), lp;\nintmat P[2][2] = 1, 2, 3, 4;\noption(prot);\n"
        self.assertIn("layered solve", printed(LOAD + script + "vanishingIdeal(P);\n"))

    def test_ctrl_c_stops_a_job(self) -> None:
        script = (
            "ring R = 0, (x, y, z), dp;\nmatrix P = random(10000, 900, 3);\n"
            "option(prot);\nvanishingIdeal(P);\noption(noprot);\n"
            "vanishingIdeal(matrix(ideal(1, 2, 3)))[1];\nquit;\n"
        )
        pipe = subprocess.PIPE
        with subprocess.Popen(SINGULAR, stdin=pipe, stdout=pipe, text=True) as singular:
            try:
                singular.stdin.write(LOAD + script)
                singular.stdin.flush()
                self.assertEqual(singular.stdout.read(4), "[0%]")
                singular.send_signal(signal.SIGINT)
                output = singular.stdout.read()
            finally:
                singular.kill()
        self.assertIn("cancelled", output)
        self.assertEqual(output.splitlines()[-1], "z-3")
