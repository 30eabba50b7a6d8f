# Their fields as ours, and elements in both directions. An extension is known by the minimal polynomial
# of its own generator, so its elements keep their coefficients.

const Residue = Union{AA.ResElem,AA.ResFieldElem}
const PolynomialQuotient = Union{AA.ResidueRing{<:AA.PolyRingElem},AA.ResidueField{<:AA.PolyRingElem}}

"The rings whose elements are polynomials in one generator."
const Generated = Union{AA.FinField,AA.SimpleNumField,PolynomialQuotient}

# Nemo's integers have no abstract type of their own.
is_integers(K::AA.NCRing)::Bool =
    !(K isa AA.Field) && !(AA.elem_type(K) <: Residue) && hasmethod(BigInt, Tuple{AA.elem_type(K)})

is_rationals(K::AA.NCRing)::Bool = K isa AA.Rationals || K isa AA.FracField && is_integers(AA.base_ring(K))

"Whether `K` is the integers, the rationals, or the integers modulo a number."
function is_ring_of_numbers(K::AA.NCRing)::Bool
    K isa AA.FinField && return AA.order(K) == AA.characteristic(K)
    AA.elem_type(K) <: Residue && return is_integers(AA.base_ring(K))
    return is_integers(K) || is_rationals(K)
end

is_readable(K::AA.NCRing)::Bool = K isa Generated || is_ring_of_numbers(K)

relative_degree(K::Generated)::Int = AA.degree(K)
relative_degree(K::PolynomialQuotient)::Int = AA.degree(AA.modulus(K))

"The coefficient of a power of the generator."
coordinate(element::AA.RingElem, power::Int) = AA.coeff(element, power)
coordinate(element::Residue, power::Int) = AA.coeff(AA.lift(element), power)
coordinate(element::AA.GFElem, ::Int) = AA.lift(element)

plain_number(number::Union{Integer,Rational}) = number
plain_number(number::AA.RingElem) = VI.foreign_number(number)

"The coefficients of an element on the powers of its ring's generator, as numbers of Julia's."
function coordinates(element::AA.RingElem)::Vector
    K = parent(element)
    K isa Generated || return [plain_number(element)]
    return [plain_number(coordinate(element, power)) for power in 0:relative_degree(K)-1]
end

"Making a field proves it to be one, which is too slow to repeat for each element."
const KNOWN_FIELDS = WeakKeyDict{AA.NCRing,Field}()

"The field that `K` is, or for the integers their field of fractions."
field_of(K::AA.NCRing)::Field = ismutable(K) ? get!(() -> new_field(K), KNOWN_FIELDS, K) : new_field(K)

function new_field(K::AA.NCRing)::Field
    is_ring_of_numbers(K) && return VI.prime_field(AA.characteristic(K))
    K isa Generated || throw(ArgumentError(
        "$K is not the rationals, a finite field or a number field with one generator"))
    constant = coordinate(one(K), 0)
    constant isa Union{Integer,Rational} || is_ring_of_numbers(parent(constant)) || throw(ArgumentError(
        "$K is a tower over $(parent(constant)); pass an extension of the prime field itself"))
    degree = relative_degree(K)
    degree == 1 && return VI.prime_field(AA.characteristic(K))
    minimal_polynomial = [coordinates(-AA.gen(K)^degree); 1]
    return Field(AA.characteristic(K), minimal_polynomial; generator = generator_name(K))
end

# Finite fields tell the name only by printing it. The library takes no name such as Nemo's `_a`.
function generator_name(K::Generated)::String
    name = string(AA.gen(K))
    return occursin(r"^\pL[\pL\d_]*$", name) ? name : "a"
end

function VI.Field(K::AA.NCRing)
    is_integers(K) && throw(ArgumentError("the integers are not a field; pass the rationals"))
    return field_of(K)
end

function VI.Field(element::AA.RingElem)
    K = parent(element)
    return is_integers(K) || is_rationals(K) ? Field(plain_number(element)) : Field(K)
end

VI.new_field(characteristic, minimal_polynomial::AA.PolyRingElem, keywords::Keywords) = VI.new_field(
    characteristic, collect(AA.coefficients(minimal_polynomial)),
    merge(Keywords(:generator => AA.var(parent(minimal_polynomial))), keywords))

"Whether the fields differ in no more than the name of the generator."
is_same_field(a::Field, b::Field)::Bool =
    a.characteristic == b.characteristic && a.degree == b.degree &&
    (a.degree == 1 || a.minimal_polynomial == b.minimal_polynomial)

"Whether the elements of `theirs` stand for elements of `ours`."
is_within(theirs::Field, ours::Field)::Bool =
    theirs.degree == 1 ? theirs.characteristic in (0, ours.characteristic) : is_same_field(theirs, ours)

function VI.native_value(field::Field, element::AA.RingElem)
    K = parent(element)
    is_readable(K) || return invoke(VI.native_value, Tuple{Field,Any}, field, element)
    numbers = coordinates(element)
    (is_integers(K) || is_rationals(K)) && return numbers[1]
    theirs = field_of(K)
    is_constant = all(iszero, @view numbers[2:end])
    is_constant && theirs.characteristic in (0, field.characteristic) && return numbers[1]
    is_same_field(theirs, field) && return field(numbers)
    throw(ArgumentError("$element lies in $theirs, not in $field"))
end

VI.is_foreign_number(element::AA.RingElem) = is_ring_of_numbers(parent(element))

VI.brought_field(matrix::AA.MatrixElem) = VI.brought_field(zero(AA.base_ring(matrix)))

function VI.brought_field(element::AA.RingElem)
    K = parent(element)
    (!is_readable(K) || is_integers(K) || is_rationals(K)) && return nothing
    return field_of(K)
end

"What takes the elements of `field` to those of `K`, which is the same field."
element_map(K::AA.Ring, ::Field{<:Number}) = K ∘ VI.as_signed

function element_map(K::AA.Ring, field::Field{<:FieldElement})
    powers = [AA.gen(K)^exponent for exponent in 0:field.degree-1]
    return function (element::FieldElement)
        total = zero(K)
        for (coefficient, power) in zip(VI.coefficients(element), powers)
            iszero(coefficient) && continue
            total = AA.add!(total, total, isone(coefficient) ? power : VI.as_signed(coefficient) * power)
        end
        return total
    end
end

function (K::Union{AA.FinField,AA.SimpleNumField})(element::FieldElement)
    is_same_field(Field(K), element.field) ||
        throw(ArgumentError("$element lies in $(element.field), not in $(Field(K))"))
    return element_map(K, element.field)(element)
end
