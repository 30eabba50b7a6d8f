# The fields that rings lie over, and the Julia type of each field's elements.

"""
    Field(size = 0; options...)
    Field(size, minimal_polynomial::AbstractString; options...)
    Field(characteristic, coefficients::AbstractVector; generator = :a, options...)
    Field(object)

A field, for the keyword `field`. Its `size` is 0 for the rationals, a prime, or a prime power such
as `256` or `"2^8"`. GF(p^k) then has the generator `a`, a root of the Conway polynomial.

The next two forms adjoin a root of a polynomial, which is proved to be irreducible. It is a text,
whose variable becomes the generator, or its coefficients by ascending degree. The last form gives
the field of an ideal, a polynomial, a point set, a staircase, a table or a [`FieldElement`](@ref),
or the one that a field of AbstractAlgebra, Nemo or Oscar is.

A field is callable. `F(x)` is its element for a number, a text, or a vector of the coefficients of
1, a, a^2, ... In a finite field, `F(n; packed = true)` is the one with the [`packed_form`](@ref) `n`.

```jldoctest
julia> F = VanishingIdeals.Field(256)
GF(2^8) with a^8 + a^4 + a^3 + a^2 + 1 = 0

julia> F("a^8") == F([1, 0, 1, 1, 1]) == F(0x1d; packed = true)
true

julia> VanishingIdeals.Field(0, [-1, -1, 1]; generator = :u)("1/u")
u - 1
```
"""
mutable struct Field{T}  # never changed; it is mutable so that an element holds only a pointer
    handle::Handle{:ring}  # of any ring over the field
    characteristic::BigInt
    degree::Int
    size::BigInt  # 0 if it is infinite
    generator::Union{Nothing,Symbol}
    minimal_polynomial::Vector{Rational{BigInt}}
end

"The variables of a ring that stands for its field. No generator can have this name."
const PLACEHOLDER = ["_"]

"The type of the elements of the rationals or a prime field."
function number_type(characteristic::BigInt)
    characteristic == 0 && return Rational{BigInt}
    characteristic <= typemax(Int64) && return Int64
    return characteristic <= typemax(UInt64) ? UInt64 : BigInt
end

function element_type(ring::Handle{:ring}, characteristic::BigInt)
    vanish_ring_field_degree(ring) == 1 && return number_type(characteristic)
    characteristic == 0 && return FieldElement{Vector{Rational{BigInt}}}
    return vanish_ring_field_fits_word(ring) ? FieldElement{UInt64} : FieldElement{BigInt}
end

function Field(ring::Handle{:ring})
    characteristic = parse(BigInt, take_string(vanish_ring_characteristic(ring)))
    degree = Int(vanish_ring_field_degree(ring))
    name = take_string(vanish_ring_generator(ring))
    polynomial = take_numbers(Rational{BigInt}, vanish_ring_minimal_polynomial(ring))
    T = element_type(ring, characteristic)
    return with_recipe(Field{T}(ring, characteristic, degree, characteristic^degree,
                                isempty(name) ? nothing : Symbol(name), polynomial))
end

Field(@nospecialize(size = 0), @nospecialize(polynomial = nothing); keywords...) =
    @with_keywords new_field(size, polynomial, keywords)

function new_field(@nospecialize(size), polynomial::Union{Nothing,AbstractString}, keywords::Keywords)::Field
    text = polynomial === nothing ? C_NULL : String(polynomial)
    return Field(compute(vanish_ring_new_over, nothing, Options(keywords), 1,
                         size_text(size, "the size of a field"), text, PLACEHOLDER))
end

function new_field(@nospecialize(characteristic), @nospecialize(coefficients), keywords::Keywords)::Field
    prime = prime_field(characteristic)
    name = variable_name(pop!(keywords, :generator, :a))::String
    numbers = coefficients_handle(prime, coefficients)
    return Field(compute(vanish_ring_extend, nothing, Options(keywords), prime.handle, name, numbers))
end

Field(field::Field) = field

function size_text(@nospecialize(size), what::String)::String
    size isa Union{AbstractString,Symbol} && return String(size)
    integer = as_integer(size)
    integer === nothing || return string(BigInt(integer)::BigInt)
    throw(ArgumentError("$what must be a whole number or its text, not $(repr(size))"))
end

prime_field(@nospecialize(characteristic))::Field =
    Field(vanish_ring_new(1, size_text(characteristic, "the characteristic"), PLACEHOLDER))

"Takes the field out of `keywords`."
function take_field!(keywords::Keywords)::Field
    field, characteristic = pop!(keywords, :field, nothing), pop!(keywords, :characteristic, nothing)
    field === nothing && return prime_field(characteristic === nothing ? 0 : characteristic)
    characteristic === nothing && return Field(field)
    throw(ArgumentError("pass either `field` or `characteristic`, not both"))
end

is_extension(field::Field) = field.degree > 1

Base.eltype(::Type{Field{T}}) where {T} = T
Base.broadcastable(field::Field) = Ref(field)

# As in the library, the root of a linear polynomial is only a name for a number.
function Base.:(==)(a::Field, b::Field)
    a === b && return true
    a.characteristic == b.characteristic && a.degree == b.degree || return false
    return !is_extension(a) ||
           a.generator == b.generator && a.minimal_polynomial == b.minimal_polynomial
end

Base.hash(field::Field, seed::UInt) = hash(field.degree, hash(field.characteristic, seed))

characteristic(field::Field) = unshared(field.characteristic)

"""
    degree(field::Field) -> Int

The dimension of a field over its prime field. An extension is a field of a degree past 1.
"""
degree(field::Field) = field.degree

"""
    generator(field)

The generator of a [`Field`](@ref) as an element, or `nothing` if it has none.
"""
generator(field::Field) = field.generator === nothing ? nothing : field(string(field.generator))

"""
    minimal_polynomial(field) -> Vector

The coefficients of the monic minimal polynomial of a [`Field`](@ref)'s generator, by ascending
degree. There are none if it has no generator.

```jldoctest
julia> println(VanishingIdeals.minimal_polynomial(VanishingIdeals.Field(9)))
[2, 2, 1]
```
"""
minimal_polynomial(field::Field) =
    Vector{number_type(field.characteristic)}(map(unshared, field.minimal_polynomial))

function describe(field::Field)
    p = field.characteristic
    is_extension(field) || return p == 0 ? "QQ" : "GF($p)"
    return p == 0 ? "QQ($(field.generator))" : "GF($p^$(field.degree))"
end
