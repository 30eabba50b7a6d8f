"""Knows the objects of NumPy, pandas, Dask, SymPy and Sage without importing any of them."""

import sys
import warnings
from typing import Any


def is_a(value: object, module: str, name: str) -> bool:
    """`isinstance` for a host's class, which has no instances before its module is loaded."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def warn_of_reading(message: str) -> None:
    """For input that has more than one reading. Programs rely on the one that is taken, so it is no
    error. The warning names the caller's line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def computed(value: Any) -> Any:
    """What a lazy object of Dask stands for. Any other stays as it is."""
    return value.compute() if hasattr(type(value), "__dask_graph__") else value
