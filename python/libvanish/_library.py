"""Loads the library, owns its handles, and turns its statuses into exceptions."""

import ctypes
import functools
import operator
import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ._hosts import is_a
from ._signatures import SIGNATURES, TYPES
from ._text import shown

KINDS = {
    3: "range",
    4: "invalid",
    5: "not_zero_dimensional",
    6: "not_reduced",
    7: "not_groebner",
    8: "limit",
    9: "out_of_memory",
    10: "cancelled",
}


class VanishError(ValueError):
    """A failure that the library reports. `kind` is a word such as "invalid" or "limit"."""

    def __init__(self, message: str, kind: str = "internal") -> None:
        super().__init__(message)
        self.kind = kind


def _load() -> dict[str, Any]:
    names = {"darwin": "libvanish.dylib", "win32": "vanish.dll"}
    carried = Path(__file__).with_name(names.get(sys.platform, "libvanish.so"))
    # A CDLL releases the GIL for each call.
    library = ctypes.CDLL(os.environ.get("VANISH_LIBRARY") or str(carried))
    functions = {}
    for name, signature in SIGNATURES.items():
        function = functions[name] = library[f"vanish_{name}"]
        function.restype = TYPES[signature[0]]
        function.argtypes = [TYPES[letter] for letter in signature[2:]]
    return functions


FUNCTIONS = _load()


class Handle:
    """Owns one object of the library. ctypes passes it as its pointer."""

    # A finalizer in Python would run signal handlers, and their exceptions would be lost there.
    __slots__ = ("__del__", "_as_parameter_")

    def __init__(self, kind: str) -> None:
        self._as_parameter_ = ctypes.c_void_p()
        self.__del__ = functools.partial(FUNCTIONS[f"{kind}_free"], self._as_parameter_)


def ask(name: str, *arguments: object) -> int:
    """Calls a function that cannot fail."""
    return int(FUNCTIONS[name](*arguments))


def reworded(message: bytes) -> str:
    """A message or a note of the library, with the settings named as our caller knows them."""
    return message.decode().replace("the option `", "the argument `")


def call(name: str, *arguments: object) -> None:
    """Calls a function that returns a status."""
    if status := ask(name, *arguments):
        message = reworded(ctypes.string_at(ask("last_error")))
        raise VanishError(message, KINDS.get(status, "internal"))


def make(kind: str, name: str, *arguments: object) -> Handle:
    """Calls a function that writes a handle of this kind to its last parameter."""
    handle = Handle(kind)
    call(name, *arguments, ctypes.byref(handle._as_parameter_))
    return handle


def read_text(name: str, *arguments: object) -> str:
    string = make("string", name, *arguments)
    return ctypes.string_at(ask("string_data", string), ask("string_len", string)).decode()


def encoded(text: str) -> bytes:
    if "\0" in text:
        raise ValueError(f"{shown(text)} holds a null character")
    return text.encode()


def text_array(texts: Iterable[str]) -> object:
    items = [encoded(text) for text in texts]
    return (ctypes.c_char_p * len(items))(*items)


def handle_array(handles: list[Handle]) -> object:
    """The caller keeps the handles alive."""
    return (ctypes.c_void_p * len(handles))(*(handle._as_parameter_ for handle in handles))


def natural(value: Any, what: str, bits: int = 32) -> int:
    """An integer that fits its C type, which ctypes would cut short in silence."""
    try:
        integer = operator.index(value)
    except TypeError:
        if is_a(value, "numpy", "bool_"):
            return int(value)
        raise TypeError(f"{what} must be an integer, not {shown(value)}") from None
    if not 0 <= integer < 1 << bits:
        raise ValueError(f"{what} must be from 0 to 2^{bits} - 1, not {shown(value)}")
    return integer
