# Our polynomials at their elements, matrices and polynomials.

const TheirValue = Union{AA.NCRingElem,AA.MatElem}

"The ring of scalars beneath matrices and polynomials."
ground_ring(matrix::AA.MatElem) = ground_ring(AA.base_ring(matrix))
ground_ring(element::AA.NCRingElem) = ground_ring(parent(element))
ground_ring(R::Union{PolynomialRing,AA.MatRing,AA.SeriesRing}) = ground_ring(AA.base_ring(R))
ground_ring(K::AA.NCRing) = K

function VI.check_characteristic(field::Field, value::TheirValue)
    K = ground_ring(value)
    theirs = VI.foreign_characteristic(zero(K))
    (field.characteristic == 0 || theirs in (nothing, field.characteristic)) && return nothing
    throw(ArgumentError(other_field_text(field, K)))
end

other_field_text(field::Field, K::AA.NCRing)::String =
    "the polynomial is over $field, but the values are over $(is_readable(K) && K isa AA.Field ? field_of(K) : K)"

# Not all their rings can be multiplied by a fraction of Julia's.
function VI.coefficient_map(::Field{Rational{BigInt}}, unit::TheirValue, _)
    K = ground_ring(unit)
    is_integers(K) && return fraction -> beside_integers(fraction, unit, K)
    is_readable(K) && AA.characteristic(K) != 0 || return identity
    return VI.as_signed ∘ VI.prime_field(AA.characteristic(K))
end

function beside_integers(fraction::Rational{BigInt}, unit::TheirValue, K::AA.Ring)
    isinteger(fraction) && return numerator(fraction)
    (unit isa AA.MatElem || parent(unit) === K) && return AA.fraction_field(K)(fraction)
    throw(ArgumentError("the coefficient $fraction does not lie in $(parent(unit))"))
end

function VI.coefficient_map(field::Field{<:FieldElement}, unit::TheirValue, root)
    root isa Union{AA.FinFieldElem,AA.NumFieldElem} && check_root(field, root)
    root === nothing || return VI.generator_map(field, root)
    K = ground_ring(unit)
    is_readable(K) && is_same_field(field_of(K), field) || throw(ArgumentError(
        other_field_text(field, K) * "; the keyword `generator` says what stands for $(field.generator)"))
    return element_map(K, field)
end

function check_root(field::Field, root::AA.FieldElem)::Nothing
    terms = (c * root^(index - 1) for (index, c) in enumerate(VI.minimal_polynomial(field)))
    iszero(sum(terms)) && return nothing
    throw(ArgumentError("$root of $(parent(root)) cannot stand for the generator of $field"))
end

# At the generators of a ring, the terms need no arithmetic.
function VI.substitute(f::Polynomial, values::Vector{Any}, unit::AA.MPolyRingElem, image)
    R, K = parent(unit), AA.coefficient_ring(unit)
    places = [findfirst(x -> value isa typeof(x) && parent(value) === R && value == x, AA.gens(R))
              for value in values]
    sample = image(Field(f)(1))
    takes_coefficients = K isa AA.Field && (sample isa Number || parent(sample) === K)
    takes_coefficients && all(!isnothing, places) || return VI.sum_of_terms(f, values, unit, image)
    return built_in(R, f, Vector{Int}(places), sample isa Number ? K ∘ image : image)
end
