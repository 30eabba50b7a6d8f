"""Polynomials that the library holds."""

from collections.abc import Iterable
from importlib import import_module
from typing import Any, Self

from ._forms import Form, HasForm, Name, polynomial_form
from ._given import Variables, variable_names
from ._guesses import parse_polynomial, reading
from ._jobs import Limits
from ._library import Handle, VanishError, ask, handle_array, make, read_text
from ._lists import Exponents, Rational, exponent_array, pointer, read_monomials
from ._ring import Element, Ring
from ._tables import is_collection, is_mapping, read_row
from ._text import shown


class Polynomial(HasForm):
    """An immutable polynomial.

    `source` is its text, a dict of exponent tuples and coefficients, or a polynomial of this
    package, SymPy or Sage, whose variables are matched by name.
    """

    def __init__(
        self,
        source: object,
        variables: Variables,
        *,
        field: object = 0,
        minpoly: object = None,
        order: object = "lex",
        strict: bool = False,
    ) -> None:
        with reading(strict):
            self._ring = Ring.named(variable_names(variables), field, minpoly)
            self._handle = polynomial_handle(self._ring, source, order)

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

    def _form(self) -> Form:
        ring = self._ring
        terms = [(exponents, ring.form(value)) for exponents, value in self.terms().items()]
        return polynomial_form(list(map(Name, ring.names)), terms, ring.form(0))

    def __call__(self, *point: object) -> Element:
        if len(point) != len(self.variables):
            raise VanishError(
                f"the call needs one argument for each of {', '.join(self.variables)},"
                f" but has {len(point)}",
                "invalid",
            )
        coordinates = self._ring.elements(point)
        value = Limits().make("elements", "poly_evaluate_elements", self._handle, coordinates)
        return self._ring.read_elements(value)[0]

    def to_sympy(self) -> Any:
        """A `sympy.Poly`. Over an extension, the generator is one more variable, the last."""
        sympy = import_module("sympy")
        field = self._ring.field
        names = self.variables if field.degree == 1 else (*self.variables, field.generator)
        prime = field.characteristic
        domain = sympy.GF(prime, symmetric=False) if prime else sympy.QQ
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
    """Pickles call this, so its name and its parameters must stay."""
    return Polynomial._of(ring, polynomial_handle(ring, terms, order))


def polynomial_handle(ring: Ring, source: Any, order: object) -> Handle:
    if isinstance(source, str):
        return parse_polynomial(ring.handle, source, order)
    terms = _terms_of_dict(ring, source) if is_mapping(source) else _terms_of(ring, source)
    return Limits().make("poly", "poly_new_elements", ring.handle, *terms, order=order)


def _terms_of_dict(ring: Ring, terms: Any) -> tuple[Handle, Handle]:
    nvars = len(ring.names)
    rows = (read_row(key, ring.names, "a monomial") for key in terms)
    exponents = pointer(exponent_array(rows, nvars, "the monomial"))
    monomials = make("monomials", "monomials_from_exponents", nvars, exponents, len(terms))
    return ring.elements(list(terms.values())), monomials


def _terms_of(ring: Ring, source: object) -> tuple[Handle, Handle]:
    if is_collection(source):
        raise TypeError(f"{shown(source)} is a collection, where one polynomial is needed")
    if isinstance(source, Polynomial) and ask("ring_equal", ring.handle, source._ring.handle):
        handle = source._handle
    else:
        handle = ring.multiplied_out(source, ring.names)
    coefficients = make("elements", "poly_coefficients_elements", handle)
    return coefficients, make("monomials", "poly_monomials", handle)


def list_handle(ring: Ring, sources: Iterable[object], order: object) -> Handle:
    handles = [polynomial_handle(ring, source, order) for source in sources]
    return make("polys", "polys_new", handle_array(handles), len(handles))


def read_polynomials(ring: Ring, handle: Handle) -> list[Polynomial]:
    indices = range(ask("polys_len", handle))
    return [Polynomial._of(ring, make("poly", "polys_get", handle, index)) for index in indices]
