"""Knows the objects of NumPy, pandas, Dask, SymPy and Sage without importing any of them."""

import sys
from typing import Any


def is_a(value: object, module: str, name: str) -> bool:
    """`isinstance` for a host's class, which has no instances before its module is loaded."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def computed(value: Any) -> Any:
    """What a lazy object of Dask stands for. Any other stays as it is."""
    return value.compute() if hasattr(type(value), "__dask_graph__") else value
