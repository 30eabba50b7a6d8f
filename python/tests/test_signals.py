"""Signals and threads during a job."""

import _thread
import gc
import operator
import signal
import subprocess
import sys
import threading
import unittest
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from libvanish import PointSet, VanishingIdeal
from signalling import hard_points, nothing_dropped, signals_at_reports

EXIT_DURING_A_JOB = """
import threading
from libvanish import PointSet, _library
from signalling import hard_points

points, started = PointSet(hard_points()), threading.Event()
compute = _library.FUNCTIONS["points_partial_basis"]
_library.FUNCTIONS["points_partial_basis"] = lambda *given: started.set() or compute(*given)
threading.Thread(target=points.basis, args=["degrevlex"], daemon=True).start()
started.wait()
"""


def time_out(*_: object) -> None:
    raise TimeoutError from LookupError("the handler's own cause")


class Signals(unittest.TestCase):
    def setUp(self) -> None:
        self.points = PointSet(hard_points())
        # It may have been inherited as ignored.
        self.handle(signal.SIGINT, signal.default_int_handler)

    def handle(self, number: signal.Signals, handler: Callable[..., object]) -> None:
        self.addCleanup(signal.signal, number, signal.signal(number, handler))

    def test_ctrl_c_stops_a_job_while_other_threads_run(self) -> None:
        with self.assertRaises(KeyboardInterrupt) as caught, signals_at_reports([signal.SIGINT]):
            VanishingIdeal(self.points, order="degrevlex")
        self.assertTrue(caught.exception.__suppress_context__)
        self.assertEqual(len(self.points.staircase()), 900)

    def test_the_exception_of_any_handler_comes_out(self) -> None:
        self.handle(signal.SIGALRM, time_out)
        with self.assertRaises(TimeoutError) as caught, signals_at_reports([signal.SIGALRM]):
            self.points.basis("degrevlex")
        self.assertIsInstance(caught.exception.__cause__, LookupError)

    def test_a_job_goes_on_after_a_handler_that_returns(self) -> None:
        lengths = []
        self.handle(signal.SIGINT, lambda *_: lengths.append(len(self.points)))
        self.handle(signal.SIGALRM, time_out)
        with self.assertRaises(TimeoutError), signals_at_reports([signal.SIGINT], [signal.SIGALRM]):
            self.points.basis("degrevlex")
        self.assertEqual(lengths, [900])

    def test_two_handlers_that_raise_at_once(self) -> None:
        self.handle(signal.SIGALRM, time_out)
        with self.assertRaises((KeyboardInterrupt, TimeoutError)):
            with signals_at_reports([signal.SIGINT, signal.SIGALRM]):
                try:
                    self.points.basis("degrevlex")
                finally:
                    # This runs the second handler, if it is still pending.
                    signal.pthread_sigmask(signal.SIG_BLOCK, [])

    def test_ctrl_c_is_not_lost_while_a_handle_is_freed(self) -> None:
        owner = [PointSet([1])]
        with self.assertRaises(KeyboardInterrupt), nothing_dropped():
            # No instruction of Python runs between these two calls.
            list(map(operator.call, [_thread.interrupt_main, owner.clear]))


class Threads(unittest.TestCase):
    def test_the_collector_runs_on_the_calling_thread_only(self) -> None:
        threads = set()
        self.addCleanup(gc.set_threshold, *gc.get_threshold())
        self.addCleanup(gc.callbacks.pop)
        gc.callbacks.append(lambda *_: threads.add(threading.get_ident()))
        gc.set_threshold(1)
        VanishingIdeal([(t, t**3) for t in range(200)], field=32003, order="degrevlex")
        self.assertEqual(threads, {threading.get_ident()})

    def test_other_threads_compute(self) -> None:
        sets = [PointSet([(t, t**power) for t in range(20)]) for power in range(6)]
        with ThreadPoolExecutor(3) as pool:
            self.assertEqual(list(pool.map(PointSet.basis, sets)), list(map(PointSet.basis, sets)))

    def test_python_exits_cleanly_during_the_job_of_a_daemon_thread(self) -> None:
        command = [sys.executable, "-B", "-c", EXIT_DURING_A_JOB]
        done = subprocess.run(command, cwd=Path(__file__).parent, capture_output=True)
        self.assertEqual((done.returncode, done.stderr), (0, b""))
