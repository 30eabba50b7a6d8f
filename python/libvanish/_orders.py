"""The term orders of SymPy and Sage, in the library's notation."""

from typing import Any

from ._hosts import is_a
from ._text import shown

NAMED_ORDERS = ("lex", "deglex", "degrevlex")
SYMPY_NAMES = {"grlex": "deglex", "grevlex": "degrevlex"}


def order_text(order: Any) -> str:
    if isinstance(order, str):
        return SYMPY_NAMES.get(order, order)
    if is_a(order, "sympy.polys.orderings", "MonomialOrder"):
        if not order.alias or not order.is_global:
            raise ValueError(f"SymPy's order {order} is local or a product; use text for a matrix")
        return order_text(order.alias)
    if is_a(order, "sage.rings.polynomial.term_order", "TermOrder"):
        return _sage_order_text(order)
    raise TypeError(
        f'the order must be text such as "lex" or "matrix:1,1;0,-1", not {shown(order)}'
    )


def _sage_order_text(order: Any) -> str:
    if order.name() in NAMED_ORDERS:
        return str(order.name())
    if not len(order):
        raise ValueError(f"the order {order.name()} needs its number of variables")
    rows = []
    start = 0
    for block in order.blocks() if order.is_block_order() else [order]:
        after = len(order) - start - len(block)
        rows += [[0] * start + list(row) + [0] * after for row in _weight_rows(block)]
        start += len(block)
    return "matrix:" + ";".join(",".join(map(str, row)) for row in rows)


def _weight_rows(order: Any) -> list[Any]:
    """The rows that one block compares by."""
    name, size = order.name(), len(order)
    units = [[int(row == column) for column in range(size)] for row in range(size)]
    degree = [order.weights() or [1] * size]
    if name.startswith("neg"):
        raise ValueError(f"the order {name} is local; use a global one")
    if name == "matrix":
        return list(order.matrix().rows())
    if name in ("lex", "invlex"):
        return units if name == "lex" else units[::-1]
    if name in ("deglex", "wdeglex"):
        return degree + units
    if name == "degneglex":
        return degree + [[-entry for entry in row] for row in units]
    if name in ("degrevlex", "wdegrevlex"):
        return degree + [[-entry for entry in row] for row in units[::-1]]
    raise ValueError(f"the order {name} is not supported; give it as a matrix")
