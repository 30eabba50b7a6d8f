"""Input that has more than one reading: a warning, or under `strict` a refusal.

The library's notes on the mathematics are warnings too, but are never refused.
"""

import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from ._jobs import Limits, Lines, Result
from ._library import Handle, VanishError, call, encoded, make, reworded

_STRICT = ContextVar("strict", default=False)


@contextmanager
def reading(strict: bool) -> Iterator[None]:
    """Holds `strict` for all that this thread or task reads meanwhile."""
    outer = _STRICT.set(strict)
    try:
        yield
    finally:
        _STRICT.reset(outer)


def warn_of_reading(message: str) -> None:
    """Programs rely on the reading that is taken, so by default it is no error."""
    if _STRICT.get():
        raise VanishError(f"{message} (a guess, which the argument `strict` refuses)", "invalid")
    _warn(message)


def _warn(message: str) -> None:
    """The warning names the caller's line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def run_with_notes(limits: Limits, job: Callable[[Handle], Result], order: object = None) -> Result:
    """Warns of each note. The library knows which of them are guesses, and refuses only those."""
    notes = Lines()

    def noted(options: Handle) -> Result:
        call("options_set_notes", options, notes.callback, None)
        call("options_set_strict", options, bool(_STRICT.get()))
        return job(options)

    result = limits.run(noted, order)
    for note in notes.kept:
        _warn(reworded(note))
    return result


def parse_polynomial(ring: Handle, text: str, order: object) -> Handle:
    """Reads the caller's text, and treats the library's guesses as our own."""
    notes = Lines()

    def parse(options: Handle) -> Handle:
        call("options_set_notes", options, notes.callback, None)
        return make("poly", "poly_parse", ring, encoded(text), options)

    handle = Limits().run(parse, order)
    for note in notes.kept:
        warn_of_reading(reworded(note))
    return handle
