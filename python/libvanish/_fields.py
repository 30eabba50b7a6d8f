"""Our field and those of the hosts, and which elements pass from theirs into ours."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass

from ._library import VanishError, encoded, make
from ._lists import Rational
from ._text import digits


@dataclass(frozen=True)
class Field:
    """A host's integers modulo a composite are described so too, to be named when refused."""

    characteristic: int
    generator: str = ""
    #: The coefficients of the generator's monic minimal polynomial, ascending.
    minpoly: tuple[Rational, ...] = ()

    @functools.cached_property
    def degree(self) -> int:
        return max(1, len(self.minpoly) - 1)

    def __str__(self) -> str:
        modulus = digits(self.characteristic)
        if self.degree > 1:
            name = f"GF({modulus}^{self.degree})" if self.characteristic else "the number field"
            return f"{name} with {self.text(self.minpoly)} = 0"
        if not self.characteristic:
            return "the rationals"
        return f"GF({modulus})" if self._is_field() else f"the integers modulo {modulus}"

    def text(self, coefficients: Sequence[Rational]) -> str:
        """The polynomial in the generator with these coefficients, which ascend."""
        terms = []
        for power, coefficient in enumerate(coefficients):
            monomial = self.generator if power == 1 else f"{self.generator}^{power}"
            if coefficient and power == 0:
                terms.append(digits(coefficient))
            elif coefficient:
                terms.append(monomial if coefficient == 1 else f"{digits(coefficient)}*{monomial}")
        return " + ".join(reversed(terms)).replace("+ -", "- ") or "0"

    def coefficients_of(self, element: "FieldElement") -> Sequence[Rational]:
        """A rational or an element of our prime field passes from anywhere. Any other needs our
        minimal polynomial, and then its generator becomes ours."""
        theirs = element.field
        if theirs.characteristic in (0, self.characteristic) and not any(element.coefficients[1:]):
            return element.coefficients[:1]
        if (theirs.characteristic, theirs.minpoly) == (self.characteristic, self.minpoly):
            return element.coefficients
        raise self.disagreement(theirs)

    def disagreement(self, theirs: "Field") -> VanishError:
        if not theirs._is_field():
            cause = f"the input is over {theirs}, which are no field and do not map into {self}"
            return VanishError(f"{cause}; lift it to the integers", "invalid")
        keywords = f"field={digits(theirs.characteristic)}"
        if theirs.degree > 1:
            keywords += f', minpoly="{theirs.text(theirs.minpoly)}"'
        cause = f"the input is over another field, {theirs}, which does not map into {self}"
        return VanishError(f"{cause}; convert it, or choose its field with {keywords}", "invalid")

    def _is_field(self) -> bool:
        try:
            make("ring", "ring_new", 1, encoded(digits(self.characteristic)), None)
        except VanishError:
            return False
        return True


@dataclass(frozen=True)
class FieldElement:
    field: Field
    #: Those of 1, a, a^2, ... Zeros at the end may be missing.
    coefficients: Sequence[Rational]
