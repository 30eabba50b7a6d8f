"""Polynomials that the library holds."""

from collections.abc import Iterable, Mapping
from importlib import import_module
from typing import Any, Self

from ._jobs import Limits
from ._library import Handle, ask, encoded, handle_array, make, read_text
from ._lists import Exponents, Rational, exponent_array, pointer, read_monomials
from ._numbers import exact_text
from ._ring import Element, Ring, Variables, variable_names


class Polynomial:
    """An immutable polynomial, from its text or from a dict of exponent tuples and coefficients."""

    def __init__(
        self,
        source: object,
        variables: Variables,
        *,
        field: int | str = 0,
        minpoly: str | None = None,
        order: str = "lex",
    ) -> None:
        self._ring = Ring.named(variable_names(variables), field, minpoly)
        # Its own handle would keep its old ring and order.
        given = str(source) if isinstance(source, Polynomial) else source
        self._handle = polynomial_handle(self._ring, given, order)

    @classmethod
    def _of(cls, ring: Ring, handle: Handle) -> Self:
        polynomial = cls.__new__(cls)
        polynomial._ring = ring
        polynomial._handle = handle
        return polynomial

    @property
    def variables(self) -> tuple[str, ...]:
        return self._ring.names

    def terms(self) -> dict[Exponents, Element]:
        """The coefficient of each monomial, descending.

        It is an int or a Fraction, or over an extension a tuple of those for 1, a, a^2, ...
        """
        monomials = make("monomials", "poly_monomials", self._handle)
        coefficients = make("elements", "poly_coefficients_elements", self._handle)
        exponents = read_monomials(monomials, len(self.variables))
        return dict(zip(exponents, self._ring.read_elements(coefficients)))

    def __call__(self, *point: object) -> Element:
        coordinates = self._ring.elements(point)
        value = Limits().make("elements", "poly_evaluate_elements", self._handle, coordinates)
        return self._ring.read_elements(value)[0]

    def to_sympy(self) -> Any:
        """A `sympy.Poly`. Over an extension, the generator is one more variable, the last."""
        sympy = import_module("sympy")
        ring = self._ring
        names = ring.names if ring.degree == 1 else (*ring.names, ring.generator)
        domain = sympy.GF(ring.characteristic, symmetric=False) if ring.characteristic else sympy.QQ
        terms: dict[Exponents, Rational] = {}
        for exponents, coefficient in self.terms().items():
            if isinstance(coefficient, tuple):
                terms |= {(*exponents, power): part for power, part in enumerate(coefficient)}
            else:
                terms[exponents] = coefficient
        numbers = {key: sympy.Rational(*value.as_integer_ratio()) for key, value in terms.items()}
        return sympy.Poly.from_dict(numbers, *map(sympy.Symbol, names), domain=domain)

    def _sympy_(self) -> Any:
        return self.to_sympy().as_expr()

    def __str__(self) -> str:
        return read_text("poly_text", self._handle)

    __repr__ = __str__

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polynomial):
            return NotImplemented
        return bool(ask("poly_equal", self._handle, other._handle))

    def __hash__(self) -> int:
        return hash(frozenset(self.terms().items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuild, (self._ring, self.terms(), read_text("poly_order", self._handle))


def _rebuild(ring: Ring, terms: dict[Exponents, Element], order: str) -> Polynomial:
    return Polynomial._of(ring, polynomial_handle(ring, terms, order))


def polynomial_handle(ring: Ring, source: object, order: str) -> Handle:
    """From a polynomial, its terms, or anything whose text is one, as that of SymPy and Sage is."""
    if isinstance(source, Polynomial):
        return source._handle
    if not isinstance(source, Mapping):
        text = exact_text(source)
        return Limits().make("poly", "poly_parse", ring.handle, encoded(text), order=order)
    nvars = len(ring.names)
    exponents = pointer(exponent_array(source, nvars, "the monomial"))
    monomials = make("monomials", "monomials_from_exponents", nvars, exponents, len(source))
    arguments = (ring.handle, ring.elements(list(source.values())), monomials)
    return make("poly", "poly_new_elements", *arguments, Limits().options(order))


def list_handle(ring: Ring, sources: Iterable[object], order: str) -> Handle:
    handles = [polynomial_handle(ring, source, order) for source in sources]
    return make("polys", "polys_new", handle_array(handles), len(handles))


def read_polynomials(ring: Ring, handle: Handle) -> list[Polynomial]:
    indices = range(ask("polys_len", handle))
    return [Polynomial._of(ring, make("poly", "polys_get", handle, index)) for index in indices]
