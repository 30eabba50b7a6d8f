"""The derivatives at one point, given as a multiplicity or as a collection of orders."""

from array import array
from collections.abc import Mapping

from ._hosts import computed
from ._library import Handle, make, natural
from ._lists import Exponents, exponent_array, pointer, read_monomials
from ._tables import entries, is_collection, read_rows


def lower_set_handle(structure: object, variables: tuple[str, ...]) -> Handle:
    nvars = len(variables)
    structure = computed(structure)
    if not is_collection(structure):
        return make("lower_set", "lower_set_fat", nvars, natural(structure, "a multiplicity"))
    orders = _order_array(structure, variables)
    return make("lower_set", "lower_set_new", nvars, pointer(orders), len(orders) // nvars)


def listed_orders(structure: object, variables: tuple[str, ...]) -> list[Exponents]:
    """A collection need not be a lower set here."""
    nvars = len(variables)
    if is_collection(structure):
        orders = _order_array(structure, variables)
        listed = (nvars, pointer(orders), len(orders) // nvars)
        handle = make("monomials", "monomials_from_exponents", *listed)
    else:
        handle = make("monomials", "lower_set_orders", lower_set_handle(structure, variables))
    return read_monomials(handle, nvars)


def _order_array(structure: object, variables: tuple[str, ...]) -> "array[int]":
    if isinstance(structure, Mapping):
        # The dict that gives values at these orders also serves to give the points.
        structure = list(structure)
    rows = read_rows(structure, entries(structure, "the orders"), variables, "an order")
    return exponent_array(rows, len(variables), "the order")
