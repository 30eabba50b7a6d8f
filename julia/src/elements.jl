# The elements of extensions, and single elements of any field from what the user writes.

"""
    FieldElement

An element of GF(p^k) or of a number field. Results hold these, and calling a [`Field`](@ref) makes
one. It shows as a polynomial in the generator, and has [`coefficients`](@ref) and, in a finite
field, a [`packed_form`](@ref). It has no arithmetic, but a field reads any expression as text.

Elements have `==` and `hash`. One that lies in the prime field equals its fraction, or its residue
from 0 to p - 1.

```jldoctest
julia> F = VanishingIdeals.Field(9);

julia> F("a^2"), F("a^4") == 2, F("a^2") == F("a + 1")
(a + 1, true, true)
```
"""
struct FieldElement{V}
    field::Field{FieldElement{V}}
    value::V  # the packed form in a finite field, and otherwise the coefficients
end

Field(element::FieldElement) = element.field

"""
    coefficients(element::FieldElement) -> Vector

The coefficients of 1, a, a^2, ... for the generator a, as many as the degree of the field. They have
the type of the prime field's elements.

```jldoctest
julia> println(VanishingIdeals.coefficients(VanishingIdeals.Field(27)("2*a + 1")))
[1, 2, 0]
```
"""
coefficients(element::FieldElement) = map(unshared, element.value)

function coefficients(element::FieldElement{V}) where {V<:Integer}
    field = element.field
    digits = Vector{number_type(field.characteristic)}(undef, field.degree)
    prime, rest = V(field.characteristic), element.value
    for power in eachindex(digits)
        rest, digits[power] = divrem(rest, prime)
    end
    return digits
end

"""
    packed_form(element::FieldElement) -> Integer

The integer whose digits to the base p are the [`coefficients`](@ref) of an element of GF(p^k): in
GF(2^8), the usual byte. It is a `UInt64`, or a `BigInt` if the field has more than 2^64 elements.

```jldoctest
julia> VanishingIdeals.packed_form(VanishingIdeals.Field(256)("a^4 + a + 1")) == 0x13
true
```
"""
packed_form(element::FieldElement{<:Integer}) = unshared(element.value)
packed_form(element::FieldElement) = throw_not_finite(element.field)

throw_not_finite(field::Field) =
    throw(ArgumentError("only the elements of a finite field are packed, not those of $field"))

"The element as a number if it lies in the prime field, and otherwise `nothing`."
as_number(element::FieldElement{<:Integer}) =
    element.value < element.field.characteristic ? element.value : nothing
as_number(element::FieldElement) =
    all(iszero, @view element.value[2:end]) ? element.value[1] : nothing

"What `==` and `hash` look at."
comparison_key(element::FieldElement) =
    something(as_number(element), (element.field, element.value))

Base.:(==)(a::FieldElement, b::FieldElement) = comparison_key(a) == comparison_key(b)
Base.:(==)(element::FieldElement, number::Number) = comparison_key(element) == number
Base.:(==)(number::Number, element::FieldElement) = element == number
Base.hash(element::FieldElement, seed::UInt) = hash(comparison_key(element), seed)

Base.iszero(element::FieldElement) = element == 0
Base.isone(element::FieldElement) = element == 1
Base.zero(element::FieldElement) = element.field(0)
Base.one(element::FieldElement) = element.field(1)
Base.broadcastable(element::FieldElement) = Ref(element)

function (field::Field)(given; packed::Bool = false)
    value = native_value(field, given)
    packed && return from_packed(field, value)
    is_list = value isa Union{Tuple,AbstractVector} || has_several_axes(value)
    return is_list ? from_coefficients(field, value) : to_element(field, value)
end

function from_coefficients(field::Field, @nospecialize(coefficients))
    numbers = coefficients_handle(field, coefficients)
    count = Int(vanish_numbers_len(numbers))
    1 <= count <= field.degree || throw(DimensionMismatch(
        "expected from 1 to $(field.degree) coefficients, but there are $count"))
    return take_elements(field, vanish_elements_from_coefficients(field.handle, numbers, count))[1]
end

"The coefficients of a polynomial in the generator of `field`, as numbers."
function coefficients_handle(field::Field, @nospecialize(coefficients))::Handle{:numbers}
    buffer = NumberBuffer()
    for coefficient in strict_sequence(coefficients, "coefficients")
        add_number!(buffer, native_value(field, coefficient))
    end
    return numbers_handle(buffer)
end

"The element of `field` that a number, a text or an element stands for."
to_element(field::Field, number) = from_coefficients(field, Any[number])

to_element(field::Field{FieldElement{V}}, integer::Integer) where {V<:Integer} =
    FieldElement{V}(field, mod(big(integer), field.characteristic))

to_element(field::Field, text::AbstractString) =
    take_elements(field, vanish_elements_from_text(field.handle, [String(text)], 1, C_NULL))[1]

function to_element(field::Field{T}, element::FieldElement) where {T}
    element.field == field && return element::T
    throw(ArgumentError("$element lies in $(element.field), not in $field"))
end

function from_packed(field::Field{T}, integer::Integer) where {T}
    field.size == 0 && throw_not_finite(field)
    0 <= integer < field.size || throw(ArgumentError(
        "$integer is no packed element of $(describe(field)); those are from 0 to $(field.size - 1)"))
    return T <: FieldElement ? T(field, unshared(integer)) : T(unshared(integer))
end

from_packed(field::Field, element::FieldElement) = to_element(field, element)
from_packed(::Field, other) =
    throw(ArgumentError("with `packed = true`, pass integers or elements, not $(repr(other))"))
