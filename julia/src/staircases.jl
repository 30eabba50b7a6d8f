# Staircases: the exponents of the monomials that no leading monomial of an ideal divides.

"""
    Staircase

What [`staircase`](@ref) returns. It has `length`, `in`, [`quotient_basis`](@ref),
[`corners`](@ref), [`index_of`](@ref), [`hilbert_function`](@ref), [`term_order`](@ref) and
`LowerSet(staircase)`.

It displays as a picture, beside the points where they are known: as text in the REPL and as
`image/svg+xml` in a notebook.
"""
struct Staircase{T} <: InRing{T}
    ring::Ring{T}
    handle::Handle{:staircase}
    points::Union{Nothing,PointSet{T}}

    Staircase(ring::Ring{T}, handle::Handle{:staircase}, points::Union{Nothing,PointSet{T}}) where {T} =
        with_recipe(new{T}(ring, handle, points))
end

"""
    staircase(ideal) -> Staircase
    staircase(points; keywords...) -> Staircase

The [`Staircase`](@ref) of an affine ideal, or of points given as to [`VanishingIdeal`](@ref). In
lex it follows from which coordinates are equal, with no arithmetic, far sooner than the basis.
Conditions that are no ideal, and those in a space, have a [`monomial_basis`](@ref) in its place.

```jldoctest
julia> D = staircase([(0, 0), (1, 0), (0, 1)]);

julia> length(D), (1, 0) in D, (1, 1) in D
(3, true, false)
```
"""
staircase(@nospecialize(source); keywords...) = @with_keywords staircase_of(source, keywords)

function staircase_of(@nospecialize(source), keywords::Keywords)::Staircase
    job = Job(source, keywords)
    drawn = vanish_points_has_operators(job.points.handle) ? nothing : job.points
    return Staircase(job.points.ring, compute(vanish_points_staircase, job), drawn)
end

function staircase(ideal::VanishingIdeal)
    points = vanish_ideal_has_points(ideal.handle) ? held_points(ideal) : nothing
    return Staircase(ideal.ring, vanish_ideal_staircase(ideal.handle), points)
end

"""
    quotient_basis(object) -> Monomials

The exponents of the monomial basis of the quotient algebra, ascending in the term order, for an
affine ideal or a staircase.

```jldoctest
julia> println(VanishingIdeals.quotient_basis(VanishingIdeal([(0, 0), (1, 0), (0, 1)])))
[[0, 0], [0, 1], [1, 0]]
```
"""
quotient_basis(stairs::Staircase) = take_monomials(vanish_staircase_monomials(stairs.handle))
quotient_basis(ideal::VanishingIdeal) =
    take_monomials(vanish_staircase_monomials(vanish_ideal_staircase(ideal.handle)))

corners(stairs::Staircase) = take_monomials(vanish_staircase_corners(stairs.handle))
term_order(stairs::Staircase) = take_string(vanish_staircase_order(stairs.handle))
hilbert_function(stairs::Staircase) =
    take_numbers(Int64, vanish_staircase_hilbert_function(stairs.handle))

LowerSet(stairs::Staircase) = LowerSet(vanish_staircase_lower_set(stairs.handle))

function index_of(stairs::Staircase, monomial)
    exponents = try_exponents(monomial, Axis(stairs.ring))
    exponents === nothing && return nothing
    return from_position(vanish_staircase_position(stairs.handle, exponents))
end

Base.length(stairs::Staircase) = Int(vanish_staircase_len(stairs.handle))
Base.eltype(::Type{<:Staircase}) = Exponents
Base.in(monomial, stairs::Staircase) = index_of(stairs, monomial) !== nothing
Base.iterate(stairs::Staircase, state = (quotient_basis(stairs), 1)) = iterate_monomials(state)

Base.:(==)(a::Staircase, b::Staircase) = quotient_basis(a) == quotient_basis(b)
Base.hash(stairs::Staircase, seed::UInt) = hash(quotient_basis(stairs), seed)
