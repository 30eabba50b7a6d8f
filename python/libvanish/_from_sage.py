"""Reads the numbers, polynomials, fields and scheme points of Sage."""

import functools
import numbers
import operator
from collections.abc import Iterable
from importlib import import_module
from typing import Any

from ._fields import Field, FieldElement
from ._forms import Form, Name, Sum, polynomial_form, quotient_form
from ._guesses import warn_of_reading
from ._hosts import is_a
from ._lists import Rational
from ._numbers import fraction, whole
from ._text import shown

POLYNOMIAL = "sage.rings.polynomial"
ALGEBRAIC_NUMBERS = [
    ("sage.rings.abc", "AlgebraicField_common"),
    ("sage.rings.abc", "Order"),
    ("sage.rings.abc", "UniversalCyclotomicField"),
    ("sage.rings.number_field.number_field_base", "NumberField"),
]
# The elements of one call seldom have more parents than this.
REMEMBERED_PARENTS = 16


def sage_form(value: Any) -> Form | None:
    """None for an object that is not Sage's."""
    if not is_a(value, "sage.structure.element", "Element"):
        return None
    if is_a(value, "sage.rings.finite_rings.integer_mod", "IntegerMod_abstract"):
        return FieldElement(Field(int(value.modulus())), [int(value)])
    if isinstance(value, numbers.Rational):
        return _rational(value)
    if is_a(value, "sage.structure.element", "Expression"):
        return _expression_form(value)
    if extension := _extension(value.parent()):
        lifted = value.polynomial() if hasattr(value, "polynomial") else value.lift()
        return FieldElement(extension, _rationals(lifted.list()))
    return _polynomial_form(value) or _other_number(value)


def sage_field(parent: Any) -> Field:
    if not parent.is_exact():
        raise ValueError(f"the {parent} is not exact; use the rationals")
    if parent.is_field() and (field := _extension(parent) or _prime_field(parent)):
        return field
    raise ValueError(
        f"the {parent} is not the rationals, nor a finite field or a number field"
        " with one generator over its prime field"
    )


def is_scheme_point(value: object) -> bool:
    return is_a(value, "sage.schemes.generic.morphism", "SchemeMorphism_point")


def check_space(point: Any, projective: bool) -> None:
    """Homogeneous coordinates are only one of many that the point has."""
    is_affine = is_a(point, "sage.schemes.affine.affine_point", "SchemeMorphism_point_affine")
    space = point.codomain().ambient_space()
    if is_a(space, "sage.schemes.projective.projective_space", "ProjectiveSpace_ring"):
        if not projective:
            warn_of_reading(
                "a projective point is read as the affine point with its coordinates;"
                " pass projective=True, or its tuple"
            )
    elif not is_affine:
        warn_of_reading(f"a point of the {space} is read as its coordinates; pass its tuple")
    elif projective:
        warn_of_reading(
            "the coordinates of an affine point are read as homogeneous;"
            " leave out projective=True, or pass its tuple"
        )


def _prime_field(parent: Any) -> Field | None:
    if is_a(parent, "sage.rings.rational_field", "RationalField"):
        return Field(0)
    if is_a(parent, "sage.rings.finite_rings.integer_mod_ring", "IntegerModRing_generic"):
        return Field(int(parent.characteristic()))
    return None


@functools.lru_cache(REMEMBERED_PARENTS)
def _extension(parent: Any) -> Field | None:
    """For a field with one generator over its prime field, or an order in such a field."""
    if is_a(parent, "sage.rings.abc", "Order"):
        return _extension(parent.number_field())
    if is_a(parent, "sage.rings.finite_rings.finite_field_base", "FiniteField"):
        minpoly = parent.polynomial()
    elif is_a(parent, "sage.rings.number_field.number_field", "NumberField_absolute"):
        minpoly = parent.polynomial()
    elif is_a(parent, f"{POLYNOMIAL}.polynomial_quotient_ring", "PolynomialQuotientRing_generic"):
        if not _prime_field(parent.base_ring()) or not parent.is_field():
            return None
        minpoly = parent.modulus()
    else:
        return None
    characteristic = int(parent.characteristic())
    if minpoly.degree() == 1:
        return Field(characteristic)
    return Field(characteristic, parent.variable_name(), _rationals(minpoly.monic().list()))


def _expression_form(expression: Any) -> Form | None:
    operators = import_module("sage.symbolic.operators")
    if expression.is_symbol():
        return Name(str(expression))
    if expression.is_numeric():
        number = expression.pyobject()
        return number if isinstance(number, int) else sage_form(number)
    operation, operands = expression.operator(), expression.operands()
    if operation is operators.add_vararg:
        return Sum([[(term, 1)] for term in operands])
    if operation is operators.mul_vararg:
        return Sum([[(factor, 1) for factor in operands]])
    if operation is operator.pow and operands[1].is_numeric() and operands[1].is_integer():
        return Sum([[(operands[0], int(operands[1]))]])
    raise TypeError(
        f"{shown(expression)} is no polynomial and no rational number;"
        " write an algebraic number in the generator of a number field that holds it"
    )


def _polynomial_form(value: Any) -> Sum | None:
    """None for what is no polynomial and no quotient of two."""
    ring = value.parent()
    if is_a(ring, "sage.rings.function_field.function_field_rational", "RationalFunctionField"):
        value = value.element()
    if is_a(value, "sage.rings.fraction_field_element", "FractionFieldElement"):
        return quotient_form(value.numerator(), value.denominator())
    if is_a(value, f"{POLYNOMIAL}.infinite_polynomial_element", "InfinitePolynomial"):
        return _polynomial_form(value.polynomial())
    if is_a(value, f"{POLYNOMIAL}.pbori.pbori", "BooleanMonomial"):
        return _polynomial_form(value.ring()(value))
    if is_a(value, f"{POLYNOMIAL}.pbori.pbori", "BooleanPolynomial"):
        indices = (set(monomial.iterindex()) for monomial in value)
        rows = (tuple(int(index in own) for index in range(ring.ngens())) for own in indices)
        terms: dict[Any, Any] = dict.fromkeys(rows, ring.base_ring().one())
    elif is_a(value, f"{POLYNOMIAL}.commutative_polynomial", "CommutativePolynomial"):
        terms = value.dict()
    elif is_a(value, f"{POLYNOMIAL}.laurent_polynomial", "LaurentPolynomial"):
        terms = value.dict()
    elif _is_polynomial_residue(value):
        warn_of_reading("a residue class is read as the member that it prints; pass its lift()")
        terms = value.lift().dict()
    else:
        return None
    variables = [Name(name) for name in ring.variable_names()]
    exponents: Any = ([key] if isinstance(key, numbers.Integral) else key for key in terms)
    return polynomial_form(variables, zip(exponents, terms.values()), ring.base_ring().zero())


def _is_polynomial_residue(value: Any) -> bool:
    return is_a(value.parent(), "sage.rings.quotient_ring", "QuotientRing_nc") and is_a(
        value.lift(), f"{POLYNOMIAL}.commutative_polynomial", "CommutativePolynomial"
    )


def _other_number(value: Any) -> Rational:
    """A whole float, or a rational number in a larger ring such as QQbar."""
    parent = value.parent()
    subject = f"{shown(value)}, an element of {parent},"
    if is_a(parent, "sage.rings.quotient_ring", "QuotientRing_nc"):
        raise TypeError(f"{subject} is a residue class; choose a member of it with lift()")
    if not parent.is_exact():
        if isinstance(value, numbers.Real):
            return whole(value)
        raise ValueError(f"{subject} is not exact; use the rationals")
    if not any(is_a(parent, *kind) for kind in ALGEBRAIC_NUMBERS):
        raise TypeError(f"{subject} is no polynomial, and lies in no number field or finite field")
    rationals = import_module("sage.rings.rational_field").QQ
    if value not in rationals:
        raise TypeError(f"{subject} is not rational; convert it to an absolute number field")
    return _rational(rationals(value))


def _rational(number: Any) -> Rational:
    if number.parent().characteristic():
        return int(number)
    return fraction(number.numerator(), number.denominator())


def _rationals(coefficients: Iterable[Any]) -> tuple[Rational, ...]:
    return tuple(map(_rational, coefficients))
