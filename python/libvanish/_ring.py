"""A field with the names of the variables, and the elements of that field."""

import functools
import re
from array import array
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ._fields import Field, FieldElement
from ._forms import Name, Sum
from ._formulas import form_of, formula, leaves
from ._from_sage import sage_field
from ._from_sympy import sympy_field
from ._hosts import is_a
from ._jobs import Limits
from ._library import Handle, VanishError, ask, call, encoded, make, natural, read_text, text_array
from ._lists import Rational, numbers_handle, pointer, read_numbers, zeros
from ._tables import Names, is_collection
from ._text import digits, from_digits, shown

# Over an extension, the coefficients of 1, a, a^2, ...
Element = Rational | tuple[Rational, ...]

# The library's way to say where it found an error, in text or a list that the caller never saw.
PLACE = re.compile(r"^(texts\[\d+\]|line \d+, column \d+): ")


def read_coefficients(elements: Handle) -> list[Rational]:
    return read_numbers(make("numbers", "elements_coefficients", elements))


class Ring:
    def __init__(self, names: Names, handle: Handle) -> None:
        self.names = names
        self.handle = handle
        self.field = Field(
            from_digits(read_text("ring_characteristic", handle)),
            read_text("ring_generator", handle),
            tuple(read_numbers(make("numbers", "ring_minimal_polynomial", handle))),
        )

    @staticmethod
    def named(names: Names, field: object, minpoly: object) -> "Ring":
        """Over the field that the keywords `field` and `minpoly` give."""
        if given := _host_field(field):
            ring = Ring.over(names, given)
            if minpoly is None:
                return ring
            if given.minpoly:
                raise ValueError(f"the field is {given} already; leave out minpoly")
            field = given.characteristic
        size = _size_text(field)
        text = None if minpoly is None else encoded(_minpoly_text(minpoly, size))
        arguments = (len(names), encoded(size), text, text_array(names))
        return Ring(names, Limits().make("ring", "ring_new_over", *arguments))

    @staticmethod
    def over(names: Names, field: Field) -> "Ring":
        return Ring.of(names, field.characteristic, field.generator, field.minpoly)

    @staticmethod
    def of(
        names: Names, characteristic: int, generator: str, minpoly: Sequence[Rational]
    ) -> "Ring":
        """Pickles call this, so its name and its parameters must stay."""
        prime = encoded(digits(characteristic))
        handle = make("ring", "ring_new", len(names), prime, text_array(names))
        if minpoly:
            arguments = (handle, encoded(generator), numbers_handle(minpoly))
            handle = Limits().make("ring", "ring_extend", *arguments)
        return Ring(names, handle)

    @staticmethod
    def around(handle: Handle) -> "Ring":
        """For a ring whose variables the library has named."""
        indices = range(ask("ring_nvars", handle))
        return Ring(tuple(read_text("ring_variable", handle, index) for index in indices), handle)

    @functools.cached_property
    def of_operators(self) -> "Ring":
        """Over the same field, with a d in front of each name."""
        names = tuple(f"d{name}" for name in self.names)
        arguments = (self.handle, len(names), text_array(names))
        return Ring(names, make("ring", "ring_with_same_field", *arguments))

    def __reduce__(self) -> tuple[Any, ...]:
        field = self.field
        return Ring.of, (self.names, field.characteristic, field.generator, field.minpoly)

    def elements(self, values: Sequence[Any], packed: bool = False) -> Handle:
        """With `packed`, an integer stands for the element that has its digits to the base p."""
        width = 1
        kinds = set(map(type, values))
        if any(issubclass(kind, str) for kind in kinds):
            values = self._with_texts_read(values, packed)
        if not kinds <= {int}:
            width = self.field.degree
            values = [number for value in values for number in self._padded(value, packed)]
        elif packed:
            words = array("Q", (natural(value, "a packed element", 64) for value in values))
            return make("elements", "elements_from_packed", self.handle, pointer(words), len(words))
        arguments = (self.handle, numbers_handle(values), width)
        return make("elements", "elements_from_coefficients", *arguments)

    def read_elements(self, handle: Handle) -> list[Element]:
        if ask("ring_word_prime", self.handle):
            words = zeros("Q", ask("elements_len", handle))
            call("elements_packed", handle, pointer(words), len(words))
            return list(words)
        flat = read_coefficients(handle)
        degree = self.field.degree
        if degree == 1:
            return list(flat)
        return [tuple(flat[start : start + degree]) for start in range(0, len(flat), degree)]

    def read_matrix(self, handle: Handle, width: int) -> list[list[Element]]:
        flat = self.read_elements(handle)
        return [flat[start : start + width] for start in range(0, len(flat), width)]

    def form(self, element: Element) -> FieldElement:
        return FieldElement(self.field, element if isinstance(element, tuple) else [element])

    def multiplied_out(self, value: object, names: Names) -> Handle:
        """A host's polynomial in `names`, as one in stand-ins for them over this field."""
        spellings, stand_in = self._stand_in
        text = formula(value, self.field, dict(zip(names, spellings)))
        return _parse("poly", "poly_parse", stand_in, encoded(text))

    @functools.cached_property
    def _stand_in(self) -> tuple[list[str], Handle]:
        """The names of our own variables may be ones that no formula can hold."""
        names = [f"{self.field.generator}v{number}" for number in range(len(self.names))]
        arguments = (self.handle, len(names), text_array(names))
        return names, make("ring", "ring_with_same_field", *arguments)

    def _padded(self, value: object, packed: bool) -> list[Rational]:
        coefficients = self._coefficients(value, packed)
        missing = self.field.degree - len(coefficients)
        if missing < 0:
            raise ValueError(f"{shown(value)} has more coefficients than the field has degree")
        return [*coefficients, *[0] * missing]

    def _coefficients(self, value: object, packed: bool) -> Sequence[Rational]:
        if isinstance(value, (tuple, list)):
            if self.field.degree == 1:
                raise TypeError(
                    f"{shown(value)} is no number, so the input has an axis too many;"
                    " the multiplicities and orders of points go in a dict"
                )
            return [self._in_prime_field(coefficient) for coefficient in value]
        match form_of(value):
            case int() | Fraction() as number:
                if packed and number.denominator == 1:
                    return read_coefficients(self.elements([number.numerator], packed))
                return [number]
            case FieldElement() as element:
                return self.field.coefficients_of(element)
            case Name() | Sum() as form:
                constant = self.multiplied_out(form, ())
                return read_coefficients(make("elements", "poly_coefficients_elements", constant))

    def _in_prime_field(self, value: object) -> Rational:
        read = self._with_texts_read([value], False)[0] if isinstance(value, str) else value
        first, *others = self._coefficients(read, packed=False) or [0]
        if isinstance(value, tuple | list) or any(others):
            raise TypeError(f"{shown(value)} is no number, as a coefficient of an element must be")
        return first

    def _with_texts_read(self, values: Sequence[object], packed: bool) -> list[object]:
        texts = list(dict.fromkeys(value for value in values if isinstance(value, str)))
        handle = _parse(
            "elements", "elements_from_text", self.handle, text_array(texts), len(texts)
        )
        read: dict[str, object] = {}
        for text, element in zip(texts, self.read_elements(handle)):
            read[text] = from_digits(text) if packed and text.isdecimal() else self.form(element)
        return [read[value] if isinstance(value, str) else value for value in values]


def _parse(kind: str, name: str, *arguments: object) -> Handle:
    try:
        return Limits().make(kind, name, *arguments)
    except VanishError as error:
        error.args = (PLACE.sub("", str(error)),)
        raise


def _host_field(field: object) -> Field | None:
    if is_a(field, "sage.structure.parent", "Parent"):
        return sage_field(field)
    if is_a(field, "sympy.polys.domains.domain", "Domain"):
        return sympy_field(field)
    return None


def _size_text(size: Any) -> str:
    if isinstance(size, str):
        return size
    if not hasattr(size, "__index__") and getattr(size, "denominator", None) != 1:
        raise TypeError(
            f'field must be a size such as 0, 7 or "2^8", or a field, not {shown(size)}'
        )
    return digits(int(size))


def _minpoly_text(minpoly: object, size: str) -> str:
    if isinstance(minpoly, str):
        return minpoly
    if is_collection(minpoly):
        raise TypeError('minpoly must be a polynomial, or its text such as "a^2 + 1"')
    parts = list(leaves(minpoly))
    names = {part.text: part.text for part in parts if isinstance(part, Name)}
    if len(names) != 1:
        raise ValueError(f"minpoly must be a polynomial in one variable, not {shown(minpoly)}")
    fields = [part.field for part in parts if isinstance(part, FieldElement)]
    ground = Field(fields[0].characteristic if fields else 0)
    _check_characteristic(ground, size)
    return formula(minpoly, ground, names)


def _check_characteristic(ground: Field, size: str) -> None:
    """A size begins with a power of its characteristic. The library refuses one that does not."""
    leading = re.match(r"\s*(\d+)", size)
    if not ground.characteristic or not leading:
        return
    power = from_digits(leading[1])
    if power == 0 or power % ground.characteristic:
        ours = f"GF({size})" if power else Field(0)
        raise ValueError(f"minpoly is over {ground}, but field={size} gives {ours}")
