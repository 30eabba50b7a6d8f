"""What the numbers and polynomials of every host are read into."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ._fields import FieldElement
from ._lists import Rational


@dataclass(frozen=True)
class Name:
    """A variable, or the generator of a field."""

    text: str


@dataclass(frozen=True)
class Sum:
    """A sum of products of powers. Each base is a form, or an object that is still to be read."""

    products: Sequence[Sequence[tuple[object, int]]]


Form = Rational | FieldElement | Name | Sum


class HasForm(ABC):
    @abstractmethod
    def _form(self) -> Form: ...


def polynomial_form(
    variables: Sequence[object], terms: Iterable[tuple[Iterable[int], object]], zero: object
) -> Sum:
    """`zero` is that of the coefficients, and tells their field even if there are no terms."""
    products = [[(zero, 1)]]
    for exponents, coefficient in terms:
        powers = [(variable, int(power)) for variable, power in zip(variables, exponents) if power]
        products.append([(coefficient, 1), *powers])
    return Sum(products)


def quotient_form(numerator: object, denominator: object) -> Sum:
    return Sum([[(numerator, 1), (denominator, -1)]])
