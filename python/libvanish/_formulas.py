"""Reads a number or a polynomial of any host, and spells it out for the library to multiply out."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from ._fields import Field, FieldElement
from ._forms import Form, HasForm, Name, Sum
from ._from_sage import sage_form
from ._from_sympy import sympy_form
from ._hosts import computed, is_a
from ._library import VanishError
from ._numbers import rational
from ._tables import array_entries
from ._text import digits


def form_of(value: Any) -> Form:
    if type(value) in (int, Fraction, FieldElement, Name, Sum):
        return value  # type: ignore[no-any-return]
    if isinstance(value, (float, int)) or is_a(value, "numpy", "generic"):
        return rational(value)
    if isinstance(value, HasForm):
        return value._form()
    for read in (sage_form, sympy_form):
        if (form := read(value)) is not None:
            return form
    value = computed(value)
    if is_a(value, "numpy", "ndarray") and value.ndim == 0:
        return form_of(array_entries(value))
    return rational(value)


def leaves(value: object) -> Iterator[Form]:
    """The numbers and names in a value."""
    form = form_of(value)
    if isinstance(form, Sum):
        for product in form.products:
            for base, _ in product:
                yield from leaves(base)
    else:
        yield form


def formula(value: object, field: Field, spellings: Mapping[str, str]) -> str:
    """The value in the library's notation. `spellings` has the variables that it may hold."""
    match form_of(value):
        case Sum(products):
            terms = []
            for product in products:
                factors = ["1"]
                for base, power in product:
                    sign = "/" if power < 0 else "*"
                    factors.append(f"{sign}{formula(base, field, spellings)}^{digits(abs(power))}")
                terms.append("".join(factors))
            return f"({'+'.join(terms)})"
        case Name(name) if name in spellings:
            return spellings[name]
        case Name(name) if name == field.generator:
            return name
        case Name(name):
            known = f"one of the variables {', '.join(spellings)}" if spellings else "a number"
            raise VanishError(f"{name} is neither {known} nor a generator of {field}", "invalid")
        case FieldElement() as element:
            return f"({field.text(field.coefficients_of(element))})"
        case number:
            return f"({digits(number)})"
