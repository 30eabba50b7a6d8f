"""The one way into the library for work that may take long.

A job runs on the calling thread, without the GIL. Python runs signal handlers only between its own
instructions, so the library's progress callback gives it a few to run.
"""

import ctypes
import threading
from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import TypeVar

from ._library import Handle, call, encoded, make, natural
from ._lists import read_numbers
from ._orders import order_text

Result = TypeVar("Result")

GO_ON = 0
STOP = 1
# It leaves out the last parameter, `user`, as C's calling conventions allow.
PROGRESS_CALLBACK = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_double)
LINE_CALLBACK = ctypes.CFUNCTYPE(None, ctypes.c_char_p)

Explain = Callable[[str], object]


def verdicts(failures: list[BaseException]) -> Generator[int, float, None]:
    """Answers progress reports, and keeps what a signal handler raises meanwhile.

    A function would run the handlers on entry, before any `try`, and ctypes would print their
    exception and drop it. A generator resumes inside its `try`.
    """
    try:
        # Python 3.11 charges an exception at the end of a loop to the instruction before the loop.
        yield GO_ON
        while True:
            yield GO_ON
    except GeneratorExit:
        raise
    except BaseException as failure:
        # A call or a loop here would let the handler of a second signal run.
        failures += [failure]
    # The library asks no more after this.
    yield STOP


def run_interruptibly(job: Callable[[Handle], Result], options: Handle) -> Result:
    """A signal handler that raises stops the job."""
    # No handler runs on other threads, and Python may kill one that asks for the GIL at exit.
    if threading.get_ident() != threading.main_thread().ident:
        return job(options)
    failures: list[BaseException] = []
    answers = verdicts(failures)
    next(answers)
    callback = PROGRESS_CALLBACK(answers.send)
    call("options_set_progress", options, callback, None)
    try:
        return job(options)
    finally:
        if failures:
            # The job's own error only says that it was cancelled.
            failure = failures.pop()
            raise failure from failure.__cause__


def set_max_degree(options: Handle, max_degree: int | None) -> None:
    if max_degree is not None:
        call("options_set_max_degree", options, natural(max_degree, "max_degree", 63))


class Lines:
    """A callback that only keeps its lines.

    Code in Python would run signal handlers beneath the library, and lose their exceptions.
    """

    def __init__(self) -> None:
        self.kept: list[bytes] = []
        self.callback = LINE_CALLBACK(self.kept.append)


@dataclass(frozen=True)
class Limits:
    """0 stands for all that the process may use."""

    threads: int = 0
    memory_limit: int = 0
    explain: Explain | None = None

    def options(self, order: object) -> Handle:
        options = make("options", "options_new")
        call("options_set_threads", options, natural(self.threads, "threads"))
        call("options_set_memory_limit", options, natural(self.memory_limit, "memory_limit", 64))
        if order is not None:
            call("options_set_order", options, encoded(order_text(order)))
        return options

    def run(self, job: Callable[[Handle], Result], order: object = None) -> Result:
        """Calls `job` with options, and then tells `explain` what ran, even if the job failed."""
        options = self.options(order)
        if self.explain is None:
            return run_interruptibly(job, options)
        lines = Lines()
        call("options_set_explain", options, lines.callback, None)
        try:
            return run_interruptibly(job, options)
        finally:
            for line in lines.kept:
                self.explain(line.decode())

    def hilbert_function(self, name: str, source: Handle, max_degree: int | None) -> list[int]:
        def compute(options: Handle) -> Handle:
            set_max_degree(options, max_degree)
            return make("numbers", name, source, options)

        return [int(value) for value in read_numbers(self.run(compute))]

    def make(self, kind: str, name: str, *arguments: object, order: object = None) -> Handle:
        """Runs a function whose last parameters are the options and the handle that it makes."""
        return self.run(lambda options: make(kind, name, *arguments, options), order)
