"""Reads the expressions, polynomials, domains and domain elements of SymPy."""

from collections.abc import Sequence
from typing import Any

from ._fields import Field, FieldElement
from ._forms import Form, Name, Sum, polynomial_form, quotient_form
from ._hosts import is_a
from ._lists import Rational
from ._numbers import fraction, rational, whole
from ._text import shown

GAUSSIAN = Field(0, "I", (1, 0, 1))
# SymPy's algebraic fields have no name for their generator.
GENERATOR = "a"


def sympy_form(value: Any) -> Form | None:
    """None for an object that is not SymPy's."""
    if is_a(value, "sympy", "Poly"):
        return _polynomial_form(value.gens, value.as_dict(native=True), value.domain)
    if is_a(value, "sympy", "Expr"):
        return _expression_form(value)
    if is_a(value, "sympy.polys.rings", "PolyElement"):
        return _polynomial_form(value.ring.symbols, value, value.ring.domain)
    if is_a(value, "sympy.polys.fields", "FracElement"):
        return quotient_form(value.numer, value.denom)
    if is_a(value, "sympy.polys.polyclasses", "ANP"):
        return FieldElement(_number_field(value.mod_to_list()), _ascending(value.to_list()))
    if is_a(value, "sympy.polys.domains.gaussiandomains", "GaussianElement"):
        return FieldElement(GAUSSIAN, _ascending([value.y, value.x]))
    if is_a(value, "sympy.polys.domains.modularinteger", "ModularInteger"):
        return FieldElement(Field(int(value.mod)), [int(value)])
    # SymPy's GF(p) has these elements where python-flint is installed. Not both tell their modulus.
    if is_a(value, "flint", "nmod") or is_a(value, "flint", "fmpz_mod"):
        return FieldElement(Field(int(0 * value - 1) + 1), [int(value)])
    return None


def sympy_field(domain: Any) -> Field:
    if domain.is_FiniteField or domain.is_QQ:
        return Field(int(domain.characteristic()))
    if domain.is_QQ_I:
        return GAUSSIAN
    if domain.is_AlgebraicField:
        return _number_field(domain.mod.to_list())
    raise ValueError(f"the domain {domain} is not the rationals, a number field or a finite field")


def domain_matrix_rows(matrix: Any) -> list[list[object]]:
    return [[_readable(entry, matrix.domain) for entry in row] for row in matrix.to_list()]


def _expression_form(expression: Any) -> Form:
    if expression.is_Rational:
        return fraction(expression.p, expression.q)
    if expression.is_Float:
        return whole(expression)
    if expression.is_symbol:
        return Name(str(expression))
    if expression.is_Add or is_a(expression, "sympy", "UnevaluatedExpr"):
        return Sum([[(term, 1)] for term in expression.args])
    if expression.is_Mul:
        return Sum([[(factor, 1) for factor in expression.args]])
    if expression.is_Pow and expression.exp.is_Integer:
        return Sum([[(expression.base, int(expression.exp))]])
    if is_a(expression, "sympy.core.numbers", "ImaginaryUnit"):
        return FieldElement(GAUSSIAN, [0, 1])
    if expression.is_number and expression.is_algebraic:
        raise TypeError(
            f"{shown(expression)} is an exact number, but no rational one;"
            " write it in the generator of a number field that holds it"
        )
    raise TypeError(f"{shown(expression)} is no polynomial and no exact number of a field")


def _polynomial_form(variables: Sequence[object], terms: Any, domain: Any) -> Sum:
    readable = ((key, _readable(coefficient, domain)) for key, coefficient in terms.items())
    return polynomial_form(variables, readable, _readable(domain.zero, domain))


def _readable(element: Any, domain: Any) -> object:
    """An expression would forget the field, but the elements of some domains have no other form."""
    form = sympy_form(element)
    return domain.to_sympy(element) if form is None else form


def _number_field(minpoly: Sequence[Any]) -> Field:
    monic = [coefficient / minpoly[0] for coefficient in minpoly]
    return Field(0, GENERATOR, _ascending(monic))


def _ascending(coefficients: Sequence[Any]) -> tuple[Rational, ...]:
    return tuple(rational(coefficient) for coefficient in reversed(coefficients))
