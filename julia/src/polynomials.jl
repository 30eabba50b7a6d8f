# Polynomials: building them and reading their terms.

"Where the terms of a basis polynomial are: in a list that the whole basis shares."
struct Support
    staircase::Handle{:staircase}
    monomials::Monomials  # the quotient basis, then the corners
    leading::Int          # the index of this polynomial's corner
end

"""
    Polynomial(text; variables, field = 0, order = :lex, priority)
    Polynomial(terms; variables, field = 0, order = :lex, priority)

An immutable polynomial, from text or from a collection of `coefficient => exponents`. `string`
gives its text and [`eachterm`](@ref) its terms.

A polynomial is callable. On integers, rationals, strings and [`FieldElement`](@ref)s it gives its
value in its own field. Over the rationals, floats give the exact value there, rounded once to a
`BigFloat`. On anything else it uses only `one`, `+`, `*`, `^` and multiplication by a number, so the
generators of another package's polynomial ring give that ring's polynomial. Over an extension, the
keyword `generator` then says what stands for the field's generator.

```jldoctest
julia> f = VanishingIdeals.Polynomial("x^2 - 3/4*y"; variables = [:x, :y])
x^2 - 3/4*y

julia> f == VanishingIdeals.Polynomial([1 => (2, 0), -3//4 => (0, 1)]; variables = [:x, :y])
true

julia> f(1, 2)
-1//2

julia> f([1 1; 0 1], [4 0; 0 4]) == [-2 2; 0 -2]
true
```
"""
struct Polynomial{T} <: InRing{T}
    ring::Ring{T}
    handle::Handle{:poly}
    support::Union{Nothing,Support}

    Polynomial(ring::Ring{T}, handle::Handle{:poly}, support::Union{Nothing,Support} = nothing) where {T} =
        with_recipe(new{T}(ring, handle, support))
end

Polynomial(@nospecialize(source); keywords...) = @with_keywords new_polynomial(source, keywords)

function new_polynomial(@nospecialize(source), keywords::Keywords)::Polynomial
    ring = take_ring!(keywords, Any[source])
    order = take_order!(keywords, ring, "lex")
    terms = source isa Polynomial ? moved_terms(source, ring) : source
    return Polynomial(ring, poly_handle(terms, ring, order, Options(keywords)))
end

brought_variables(f::Polynomial) = variables(f)
brought_field(f::Polynomial) = Field(f).size == 0 && Field(f).generator === nothing ? nothing : Field(f)

"Unless the keywords name variables and a field, makes them those that `polynomials` bring."
function adopt_ring!(keywords::Keywords, polynomials::Vector{Any})::Nothing
    for f in polynomials
        is_given(keywords, :variables) || (keywords[:variables] = brought_variables(f))
    end
    return adopt_field!(keywords, polynomials)
end

"The same, for points that are yet to be read."
adopt_ring!(keywords::Keywords, polynomials, @nospecialize(source)) =
    polynomials isa Vector && held_points(source) === nothing && adopt_ring!(keywords, polynomials)

"Takes the ring of `polynomials` out of `keywords`."
function take_ring!(keywords::Keywords, polynomials::Vector{Any})::Ring
    adopt_ring!(keywords, polynomials)
    is_given(keywords, :variables) || throw(ArgumentError("texts and terms need the keyword `variables`"))
    return Ring(pop!(keywords, :variables), take_field!(keywords))
end

"The terms that `f` has in another ring."
function moved_terms(f::Polynomial, ring::Ring)::Vector
    Field(f).characteristic in (0, ring.field.characteristic) ||
        throw(ArgumentError("the polynomial is over $(Field(f)), which does not lie in $(ring.field)"))
    f.ring.nvars == ring.nvars || throw(DimensionMismatch(
        "a polynomial of $(describe(f.ring)) does not fit $(describe(ring))"))
    places = matching_places(variables(f), variables(ring))
    return [coefficient => exponents[places] for (coefficient, exponents) in eachterm(f)]
end

"A polynomial, its text, its terms or a constant as a handle in `ring`."
poly_handle(f::Polynomial, ::Ring, ::String, ::Options) = f.handle

poly_handle(text::AbstractString, @nospecialize(ring::Ring), order::String, options::Options) =
    compute(vanish_poly_parse, order, options, ring.handle, String(text))

function poly_handle(@nospecialize(source), ring::Ring, order::String, options::Options)
    terms = is_scalar(source) ? Any[source => zeros(Int, ring.nvars)] : items(source, "terms")
    coefficients, monomials = Any[], Any[]
    for term in terms
        coefficient, exponents = term_parts(term)
        push!(coefficients, coefficient)
        push!(monomials, exponents)
    end
    return compute(vanish_poly_new_elements, order, options, ring.handle,
                   elements_handle(ring.field, coefficients), monomials_handle(monomials, ring))
end

term_parts(term::Union{Pair,NTuple{2,Any},NamedTuple{<:Any,<:NTuple{2,Any}}}) = (term[1], term[2])
term_parts(term::NamedTuple{(:exponents, :coefficient),<:NTuple{2,Any}}) = (term.coefficient, term.exponents)
term_parts(other) = throw(ArgumentError("a term must be a pair `coefficient => exponents`"))

"One text that lists several polynomials, or the entries of a collection of them."
const PolynomialList = Union{String,Vector{Any}}

polynomial_list(@nospecialize(given))::PolynomialList =
    given isa AbstractString ? String(given) : given isa Polynomial ? Any[given] : items(given, "polynomials")

polys_handle(text::String, @nospecialize(ring::Ring), order::String, options::Options) =
    compute(vanish_polys_parse, order, options, ring.handle, text)

function polys_handle(polynomials::Vector{Any}, @nospecialize(ring::Ring), order::String, options::Options)
    handles = Handle{:poly}[]
    for f in polynomials
        push!(handles, poly_handle(f, ring, order, options))
    end
    return with_pointers(pointers -> vanish_polys_new(pointers, length(pointers)), handles)
end

"The polynomials of the list. Frees the handle."
function take_polynomials(ring::Ring{T}, list::Handle{:polys}) where {T}
    count = Int(vanish_polys_len(list))
    polynomials = Polynomial{T}[Polynomial(ring, weigh!(vanish_polys_get(list, i - 1))) for i in 1:count]
    free!(list)
    return polynomials
end

term_count(f::Polynomial) = Int(vanish_poly_len(f.handle))

Base.iszero(f::Polynomial) = term_count(f) == 0
Base.:(==)(f::Polynomial, g::Polynomial) = vanish_poly_equal(f.handle, g.handle)

function Base.hash(f::Polynomial{T}, seed::UInt) where {T}
    # Equal polynomials may list their terms in different orders, so add the terms' hashes.
    term_hash(term) = foldr(hash, collect(nonzero_powers(term.exponents)); init = hash(first(term)))
    return hash(mapreduce(term_hash, +, eachterm(f); init = UInt(0)), seed)
end

coefficients(f::Polynomial{T}) where {T} = take_numbers(T, vanish_poly_coefficients(f.handle))
coefficients(f::Polynomial{<:FieldElement}) =
    take_elements(Field(f), vanish_poly_coefficients_elements(f.handle))
coefficients(f::Polynomial{T}) where {T<:Union{Int64,UInt64}} =
    read_words((words, capacity) -> vanish_poly_words(f.handle, words, capacity), T, term_count(f))

"Each term's place in `staircase`, from 0."
function positions(f::Polynomial, staircase::Handle{:staircase})
    places = Vector{UInt32}(undef, term_count(f))
    vanish_poly_positions(f.handle, staircase, places, length(places))
    return places
end

const Term{T} = NamedTuple{(:coefficient, :exponents),Tuple{T,Exponents}}

struct Terms{T} <: AbstractVector{Term{T}}
    coefficients::Vector{T}
    positions::Vector{UInt32}  # in `monomials`, from 0
    monomials::Monomials
end

Base.size(terms::Terms) = size(terms.coefficients)

Base.@propagate_inbounds Base.getindex(terms::Terms, i::Int) =
    (coefficient = terms.coefficients[i], exponents = terms.monomials[terms.positions[i]+1])

"""
    eachterm(f)

The terms of a polynomial in descending order, as `(coefficient = c, exponents = e)`. The result
also has `length` and indexing, and holds only Julia's own data.

| field                  | coefficients                |
|:---------------------- |:--------------------------- |
| the rationals          | `Rational{BigInt}`          |
| a prime p below 2^63   | `Int64`, from 1 to p - 1    |
| a prime below 2^64     | `UInt64`                    |
| a larger prime         | `BigInt`                    |
| an extension           | [`FieldElement`](@ref)      |

```jldoctest
julia> g = reduced_basis(VanishingIdeal([(0, 1//2), (0, 1)]))[1];

julia> for (coefficient, exponents) in eachterm(g) println(coefficient, " ", exponents) end
1//1 [0, 2]
-3//2 [0, 1]
1//2 [0, 0]
```
"""
function eachterm(f::Polynomial)
    support = f.support
    if support === nothing
        monomials = take_monomials(vanish_poly_monomials(f.handle))
        return Terms(coefficients(f), UInt32[i - 1 for i in 1:length(monomials)], monomials)
    end
    places = positions(f, support.staircase)
    places[1] = support.leading - 1
    return Terms(coefficients(f), places, support.monomials)
end
