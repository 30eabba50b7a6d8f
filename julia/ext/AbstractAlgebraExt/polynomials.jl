# Polynomials in both directions, term by term. Variables are matched by name.

const PolynomialRing = Union{AA.PolyRing,AA.MPolyRing}
const TheirPolynomial = Union{AA.PolyRingElem,AA.MPolyRingElem}

VI.brought_variables(f::TheirPolynomial) = AA.symbols(parent(f))

function VI.brought_field(f::TheirPolynomial)
    field = VI.brought_field(zero(AA.coefficient_ring(f)))
    return field === nothing ? nothing : apart_from(field, AA.symbols(parent(f)))
end

"The same field, with a generator that has the name of none of the `variables`, as the library demands."
function apart_from(field::Field, variables::Vector{Symbol})::Field
    field.generator in variables || return field
    renamed = Field(field.characteristic, field.minimal_polynomial; generator = Symbol(field.generator, "_"))
    return apart_from(renamed, variables)
end

VI.variable_names(R::PolynomialRing) = string.(AA.symbols(R))

function VI.variable_name(f::TheirPolynomial)
    index = findfirst(==(f), AA.gens(parent(f)))
    index === nothing && throw(ArgumentError("$f is not a variable"))
    return string(AA.symbols(parent(f))[index])
end

terms_of(f::AA.MPolyRingElem) = zip(AA.coefficients(f), AA.exponent_vectors(f))
terms_of(f::AA.PolyRingElem) = ((AA.coeff(f, power), [power]) for power in 0:AA.degree(f))

function VI.poly_handle(f::TheirPolynomial, ring::Ring, order::String, options::Options)
    theirs = field_of(AA.coefficient_ring(f))
    is_within(theirs, ring.field) ||
        throw(ArgumentError("the polynomial is over $theirs, which does not lie in $(ring.field)"))
    names = AA.symbols(parent(f))
    allunique(names) || throw(ArgumentError("$(parent(f)) has two variables of one name"))
    places = indexin(names, VI.variables(ring))
    terms = Any[]
    for (coefficient, their_exponents) in terms_of(f)
        exponents = zeros(Int, ring.nvars)
        for (variable, exponent) in VI.nonzero_powers(their_exponents)
            places[variable] === nothing && throw(ArgumentError(
                "the polynomial has the variable $(names[variable]), which $(VI.describe(ring)) lacks"))
            exponents[places[variable]] = exponent
        end
        push!(terms, coefficient => exponents)
    end
    return VI.poly_handle(terms, ring, order, options)
end

"`f` in `R`, with its variables at `places` and its coefficients taken there by `image`."
function built_in(R::AA.MPolyRing, f::Polynomial, places::Vector{Int}, image::F) where {F}
    coefficients = AA.elem_type(AA.coefficient_ring(R))[]
    monomials = Vector{Int}[]
    nvars = AA.nvars(R)
    for (coefficient, our_exponents) in VI.eachterm(f)
        exponents = zeros(Int, nvars)
        for (variable, exponent) in VI.nonzero_powers(our_exponents)
            exponents[places[variable]] += exponent
        end
        push!(coefficients, image(coefficient))
        push!(monomials, exponents)
    end
    return R(coefficients, monomials)
end

function built_in(R::AA.PolyRing, f::Polynomial, ::Vector{Int}, image::F) where {F}
    result = R()
    for (coefficient, exponents) in VI.eachterm(f)
        result = AA.setcoeff!(result, exponents[1], image(coefficient))
    end
    return result
end

"`f` in a ring over its field that has all its variables."
function moved_into(R::PolynomialRing, f::Polynomial)
    places = Vector{Int}(indexin(VI.variables(f), AA.symbols(R)))
    return built_in(R, f, places, element_map(AA.coefficient_ring(R), Field(f)))
end

function check_field(R::PolynomialRing, object::VI.InRing)::Nothing
    theirs = Field(AA.coefficient_ring(R))
    is_same_field(theirs, Field(object)) && return nothing
    throw(ArgumentError("the fields disagree: the polynomial ring is over $theirs, not $(Field(object))"))
end

throw_other_variables(R::PolynomialRing, object::VI.InRing) = throw(ArgumentError(
    "the variables disagree: the polynomial ring has $(join(AA.symbols(R), ", ")), " *
    "not $(join(VI.variables(object), ", "))"))

function (R::PolynomialRing)(f::Polynomial)
    check_field(R, f)
    sort(AA.symbols(R)) == sort(VI.variables(f)) || throw_other_variables(R, f)
    return moved_into(R, f)
end

function VI.in_ring_of(f::TheirPolynomial, remainder::Polynomial)
    R, K = parent(f), AA.coefficient_ring(f)
    has_field = !is_integers(K) && is_same_field(field_of(K), Field(remainder))
    return has_field && VI.variables(remainder) ⊆ AA.symbols(R) ? moved_into(R, remainder) : remainder
end
