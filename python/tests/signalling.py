"""Sends signals to a job at its progress reports, so that no test waits for a time."""

import contextlib
import queue
import random
import signal
import sys
import threading
from collections.abc import Iterator
from unittest import mock

from libvanish import _jobs

NO_FORCED_SWITCH_SECONDS = 1000.0


def hard_points() -> list[list[int]]:
    """Their degrevlex basis over the rationals takes many minutes."""
    rng = random.Random(1)
    return [[rng.randrange(10**4) for _ in range(3)] for _ in range(900)]


class ReportingAnswer:
    """The answer "go on", which tells a queue when the library reads it."""

    def __init__(self) -> None:
        self.reports: queue.SimpleQueue[bool] = queue.SimpleQueue()

    def __index__(self) -> int:
        self.reports.put(True)
        return 0


@contextlib.contextmanager
def signals_at_reports(*rounds: list[signal.Signals]) -> Iterator[None]:
    """Another thread sends the signals of each round together, after a report of the job.

    That thread can run only while the job has released the GIL. So the signals are always pending
    on entry to the callback, which is where an exception is lost most easily.
    """
    answer = ReportingAnswer()

    def send() -> None:
        for signals in rounds:
            if not answer.reports.get():
                return
            signal.pthread_sigmask(signal.SIG_UNBLOCK, signals)
            for number in signals:
                signal.pthread_kill(threading.get_ident(), number)
            while not answer.reports.empty():
                answer.reports.get()

    sender = threading.Thread(target=send, daemon=True)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(NO_FORCED_SWITCH_SECONDS)
    try:
        sender.start()
        with mock.patch.object(_jobs, "GO_ON", answer), nothing_dropped():
            yield
    finally:
        sys.setswitchinterval(interval)
        answer.reports.put(False)


@contextlib.contextmanager
def nothing_dropped() -> Iterator[None]:
    """Fails if Python would have printed an exception and gone on."""
    with mock.patch.object(sys, "unraisablehook") as hook:
        try:
            yield
        finally:
            hook.assert_not_called()
