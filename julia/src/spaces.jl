# The keyword `space`, and what any conditions give in a space of polynomials.

"The text of a space or the polynomials that span it, and the grading that a multidegree in the text refers to."
struct GivenSpace
    listing::PolynomialList
    grading::Grading
end

"`nothing` stands for all polynomials."
const Space = Union{Nothing,GivenSpace}

"Takes the space out of `keywords`. Its polynomials may bring the ring for the points of `source`."
function take_space!(keywords::Keywords, @nospecialize(source))::Space
    given = pop!(keywords, :space, nothing)
    listing = given === nothing ? nothing : space_listing(given)
    grading = take_grading_for!(keywords, listing)
    listing === nothing && return nothing
    adopt_ring!(keywords, listing, source)
    return GivenSpace(listing, grading)
end

"Takes the grading of a space out of `keywords`, and refuses one that would have no effect."
function take_grading_for!(keywords::Keywords, listing::Union{Nothing,PolynomialList})::Grading
    grading = take_grading!(keywords)
    has_multidegree = listing isa String && occursin(r"\bmultidegree\s*[:=]", listing)
    grading === nothing || has_multidegree || throw(ArgumentError(
        "this call takes the keyword `grading` only with a space such as \"multidegree:1,2\""))
    return grading
end

function space_listing(@nospecialize(given))::PolynomialList
    given isa Union{Number,Symbol} && throw(ArgumentError(
        "a space is a text such as \"degree:3\" or a collection of polynomials, not $(repr(given))"))
    return polynomial_list(given)
end

needed(space::Space)::GivenSpace =
    space === nothing ? throw(ArgumentError("this call needs the keyword `space`")) : space

"As `compute`, with the space among the options. It is set last, since its text is read under the others."
function compute_in(space::Space, @nospecialize(ring::Ring), @nospecialize(call), order::String, options::Options,
                    @nospecialize(arguments...))
    space === nothing && return compute(call, order, options, arguments...)
    listing = space.listing
    list = listing isa Vector ? polys_handle(listing, ring, order, options) : nothing
    return compute(order, options) do handle
        set_grading!(handle, ring, space.grading)
        listing isa String && vanish_options_set_space(handle, ring.handle, listing)
        list === nothing || vanish_options_set_space_polys(handle, ring.handle, list)
        call(arguments..., handle)
    end
end

compute_in(space::Space, job::Job, @nospecialize(call), @nospecialize(arguments...)) =
    compute_in(space, job.points.ring, call, job.order, job.options, job.points.handle, arguments...)

function space_handle(space::GivenSpace, @nospecialize(ring::Ring), order::String, options::Options,
                      projective::Bool = false)::Handle{:polys}
    # The rank on no points costs little, and refuses what is no space of forms.
    projective && compute_in(space, ring, vanish_points_rank, order, options, vanish_points_new_projective(ring.handle))
    return compute_in(space, ring, vanish_options_space, order, options)
end

"""
    space_polynomials(space; variables, field = 0, order = :lex, priority, grading, options...) -> Vector{<:Polynomial}

The polynomials of a space as they were listed, or its monomials ascending in the term order. They belong
to the columns of [`evaluate`](@ref) and [`apply`](@ref). A space, also as the keyword `space`, is one of:

| space                            | spanned by                                                     |
|:-------------------------------- |:-------------------------------------------------------------- |
| `"1, x, x^2 - y^2"`              | those polynomials                                              |
| a collection                     | its polynomials, each given as to [`normal_form`](@ref)        |
| `"degree:3"`, `"degree:40:1,6"`  | the monomials of at most that total or weighted degree         |
| `"forms:3"`                      | the monomials of exactly that degree                           |
| `"box:1,1,2"`, `"box:1"`         | the monomials with at most these exponents                     |
| `"multidegree:1,2"`              | the monomials with these degrees under the rows of `grading`   |
| `"degree:3&box:1"`               | the monomials that are in both                                 |

For projective points it must consist of forms of one degree. Every call that takes a multidegree takes the
keyword `grading` with it, written as for [`reduced_basis`](@ref). Its rows must fix the total degree.

```jldoctest
julia> println(string.(VanishingIdeals.space_polynomials("box:1"; variables = [:x, :y])))
["1", "y", "x", "x*y"]
```
"""
space_polynomials(@nospecialize(space); keywords...) = @with_keywords polynomials_of_space(space, keywords)

function polynomials_of_space(@nospecialize(given), keywords::Keywords)::Vector
    listing = space_listing(given)
    space = GivenSpace(listing, take_grading_for!(keywords, listing))
    ring = take_ring!(keywords, listing isa String ? Any[] : listing)
    order = take_order!(keywords, ring, "lex")
    return take_polynomials(ring, space_handle(space, ring, order, Options(keywords)))
end

"""
    relations(points; space, keywords...) -> Vector{<:Polynomial}

The polynomials of a [space](@ref space_polynomials) that meet all conditions: a basis of them that is monic,
in reduced echelon form, and ascending by leading monomial. `points` and the keywords are as for
[`VanishingIdeal`](@ref), but the conditions need not be an ideal.

```jldoctest
julia> design = [-1 -1 1; -1 1 -1; 1 -1 -1; 1 1 1];

julia> foreach(println, VanishingIdeals.relations(design; space = "1, a, b, c, a*b", variables = [:a, :b, :c]))
a*b - c
```
"""
relations(@nospecialize(source); keywords...) = @with_keywords relations_of(source, keywords)

function relations_of(@nospecialize(source), keywords::Keywords)::Vector
    space = needed(take_space!(keywords, source))
    job = Job(source, keywords)
    return take_polynomials(job.points.ring, compute_in(space, job, vanish_points_relations))
end

"""
    rank(points; space, keywords...) -> Int

The rank of the conditions on a [space](@ref space_polynomials), or without one on all polynomials. The
arguments are as for [`relations`](@ref). It is no method of `LinearAlgebra.rank`, as a matrix here is points.

```jldoctest
julia> VanishingIdeals.rank([(t, 2t) for t in 1:5]; space = "degree:2")
3
```
"""
rank(@nospecialize(source); keywords...) = @with_keywords rank_of(source, keywords)

function rank_of(@nospecialize(source), keywords::Keywords)::Int
    space = take_space!(keywords, source)
    return compute_in(space, Job(source, keywords), vanish_points_rank)
end

"""
    monomial_basis(points; space, keywords...) -> Monomials

The least monomial basis: the exponents of each monomial, ascending, that is independent of those before it
on the conditions. For an ideal it is the [`quotient_basis`](@ref). In a [space](@ref space_polynomials),
these are the leading monomials of its least independent polynomials, in whose span interpolants and
separators lie. The arguments are as for [`relations`](@ref).

```jldoctest
julia> println(VanishingIdeals.monomial_basis([-1, 1]; space = "1, x^2, x^3", variables = [:x]))
[[0], [3]]
```
"""
monomial_basis(@nospecialize(source); keywords...) = @with_keywords monomial_basis_of(source, keywords)

function monomial_basis_of(@nospecialize(source), keywords::Keywords)::Monomials
    space = take_space!(keywords, source)
    return take_monomials(compute_in(space, Job(source, keywords), vanish_points_monomial_basis))
end
