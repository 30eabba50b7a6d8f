# Ideals: from points, from a basis or from other ideals, and what can be read off them.

"""
    VanishingIdeal(points; variables, field = 0, keywords...)
    VanishingIdeal(ideal; order, priority, keywords...)
    VanishingIdeal(R, points; keywords...)

The ideal of the polynomials that vanish at `points`, with its [`reduced_basis`](@ref). The second
form converts an ideal to another term order. In the third, a polynomial ring of AbstractAlgebra, Nemo
or Oscar gives the field and the variables.

`points` is a matrix with a point in each row, a [`PointSet`](@ref), a [`Table`](@ref), or any
collection of

- `point`, a tuple, a named tuple or a vector: a simple point;
- `point => m`: a fat point, where all orders of total degree below `m` vanish;
- `point => orders`: a point with a [`LowerSet`](@ref), or with the list of its orders.

A coordinate is an `Integer`, a `Rational`, or a string such as `"0.1"`, which is read exactly. A
float is refused unless it is a whole number. Over an extension it may also be a
[`FieldElement`](@ref), or a string such as `"a^2 + 1"`.

# Keywords

- `variables`: their names, greatest first, or their number. The default names are `x1`, `x2`, ...
- `field`: a [`Field`](@ref), or its size: 0 for the rationals, a prime, or a prime power.
- `characteristic`: in place of `field`, 0 or a prime of any size. Every call that takes one of the
  two takes the other.
- `packed = true`: an integer is the [`packed_form`](@ref) of an element, and not a multiple of 1.
- `projective = true`: the coordinates are homogeneous. The default order is then `:degrevlex`.
- `closure = true`: a list of orders need only generate its lower set.
- `operators`: a differential operator for each of `points`, which are then listed alone and may repeat. Each is
  a text such as `"dx + 2*dy"`, in the variables with a `d` in front, or a polynomial; `1` is the value. For an
  ideal their span must be closed, as [`is_closed`](@ref) tells. Such an ideal does not give its points back.
- `taylor = true`: the monomials of `operators` are Taylor coefficients, and not partial derivatives.
- `order`: `:lex` (the default), `:deglex`, `:degrevlex`, a vector of weights with ties broken by
  lex, `(weights, :degrevlex)` for another tie-break, a matrix, or a text from [`term_order`](@ref).
- `priority`: the variables by name or index, greatest first.

Every function that computes also takes these options:

- `threads`: how many to use, whatever Julia was started with. The default, 0, is all.
- `memory_limit`: in bytes. The default, 0, is what the process may use.
- `progress`: a function that long work calls with the estimated fraction done. An exception from it
  stops the work and is thrown to the caller, as Ctrl-C throws `InterruptException`.
- `explain`: a function, such as `println`, that gets a line of text on each step that runs.
- `strict = true`: refuse input that has more than one reading, and would give a warning.
- `cancel`: a [`CancelToken`](@ref).
- `engine`: `:fast` (the default), `:reference` or `:linear_algebra`.
- `kernel`: `:auto` (the default) or another of [`available_kernels`](@ref).

# Examples

```jldoctest
julia> I = VanishingIdeal([(1, 1) => [(0, 0), (1, 0)], (2, 1//2)]; variables = [:x, :y])
Ideal of degree 3 in QQ[x, y], order lex, with reduced basis
  y^2 - 3/2*y + 1/2
  x*y - x - 2*y + 2
  x^2 - 2*x + 2*y - 1

julia> VanishingIdeal([1 0 0; 0 1 0]; projective = true, characteristic = 32003)
Projective ideal of degree 2 in GF(32003)[x1, x2, x3], order degrevlex, with reduced basis
  x3
  x1*x2
```
"""
struct VanishingIdeal{T} <: InRing{T}
    ring::Ring{T}
    handle::Handle{:ideal}

    VanishingIdeal(ring::Ring{T}, handle::Handle{:ideal}) where {T} = with_recipe(new{T}(ring, handle))
end

VanishingIdeal(@nospecialize(source); keywords...) = @with_keywords ideal_of(source, keywords)

function ideal_of(@nospecialize(source), keywords::Keywords)::VanishingIdeal
    job = Job(source, keywords)
    return VanishingIdeal(job.points.ring, compute(vanish_compute, job))
end

function ideal_of(ideal::VanishingIdeal, keywords::Keywords)::VanishingIdeal
    order = take_order!(keywords, ideal.ring, term_order(ideal))
    handle = compute(vanish_ideal_convert, nothing, Options(keywords), ideal.handle, order)
    return VanishingIdeal(ideal.ring, handle)
end

"""
    from_basis(basis; variables, field = 0, projective = false, order, keywords...)

The ideal with the given reduced Gröbner basis, listed in any order and with any scaling. `basis`
is one text, as Singular, Macaulay2 or Sage prints it, or a collection of polynomials, texts or
lists of `coefficient => exponents`. If it holds a polynomial, that gives the variables and the field.

The basis is checked in full. What fails is the `kind` of the [`VanishError`](@ref):
`:not_zero_dimensional`, `:not_reduced` or `:not_groebner`.

```jldoctest
julia> VanishingIdeals.from_basis("y^2 - 2, 3*x - y"; variables = [:x, :y])
Ideal of degree 2 in QQ[x, y], order lex, with reduced basis
  y^2 - 2
  x - 1/3*y

julia> try VanishingIdeals.from_basis(["x*y"]; variables = [:x, :y]) catch error; error.kind end
:not_zero_dimensional
```
"""
from_basis(@nospecialize(basis); keywords...) = @with_keywords checked_ideal(polynomial_list(basis), keywords)

function checked_ideal(basis::PolynomialList, keywords::Keywords)::VanishingIdeal
    ring = take_ring!(keywords, basis isa String ? Any[] : basis)
    projective = take_flag!(keywords, :projective)
    order = take_order!(keywords, ring, default_order(projective))
    options = Options(keywords)
    check = projective ? vanish_ideal_from_projective_basis : vanish_ideal_from_basis
    polynomials = polys_handle(basis, ring, order, options)
    return VanishingIdeal(ring, compute(check, order, options, ring.handle, polynomials))
end

# An ideal stands for its points and, unless the caller names another, its term order.
held_points(ideal::VanishingIdeal) = PointSet(ideal.ring, vanish_ideal_points(ideal.handle))

default_order(ideal::VanishingIdeal, ::PointSet) = term_order(ideal)

basis_length(ideal::VanishingIdeal) = Int(vanish_ideal_basis_len(ideal.handle))

basis_polynomial(ideal::VanishingIdeal, index::Int, support = nothing) =
    Polynomial(ideal.ring, vanish_ideal_basis_get(ideal.handle, index - 1), support)

"""
    reduced_basis(ideal; max_degree, first, grading, order, priority, options...) -> Vector{<:Polynomial}
    reduced_basis(points; max_degree, first, grading, keywords...) -> Vector{<:Polynomial}
    reduced_basis(R, points_or_ideal; keywords...)

The reduced Gröbner basis: monic [`Polynomial`](@ref)s, by ascending leading monomial. `points` and
the keywords are as for [`VanishingIdeal`](@ref). An ideal keeps its term order unless another is
given. With a ring `R` of AbstractAlgebra, Nemo or Oscar, the polynomials are those of `R`.

Two keywords ask for a part of the basis, at a cost that follows that part and not the whole:

- `max_degree`: only the polynomials of at most this degree. It is the total degree in `:deglex` and
  `:degrevlex` and for projective points, and the weighted one if the order's first weights are all
  positive. Any other order, such as `:lex`, has none, and the call is refused.
- `first`: only this many, those with the least leading monomials, in any order.

For projective points, `grading` gives rows of integer weights, with a weight for each variable: a matrix, a
collection of rows, one row, or a text such as `"1,1,0,0;0,0,1,1"`. The basis is then that of the ideal
generated by the vanishing forms that are homogeneous under every row. It needs `max_degree`, and an ideal must
know its points.

```jldoctest
julia> I = VanishingIdeal([(0, 0), (1, 0), (0, 1)]; variables = [:x, :y]);

julia> println(string.(reduced_basis(I)))
["y^2 - y", "x*y", "x^2 - x"]

julia> println(string.(reduced_basis(I; first = 2)))
["y^2 - y", "x*y"]

julia> foreach(println, reduced_basis([(t, t^2) for t in 1:100]; order = :deglex, max_degree = 2))
x1^2 - x2
```
"""
reduced_basis(@nospecialize(source); keywords...) = @with_keywords basis_of(source, keywords)

function basis_of(@nospecialize(source), keywords::Keywords)::Vector
    max_degree, first = take_bound!(keywords, :max_degree), take_bound!(keywords, :first)
    grading = take_grading!(keywords)
    job = Job(source, keywords)
    list = compute(job) do points, options_handle
        set_grading!(options_handle, job.points.ring, grading)
        vanish_points_partial_basis(points, max_degree, first, options_handle)
    end
    return take_polynomials(job.points.ring, list)
end

function basis_of(ideal::VanishingIdeal, keywords::Keywords)::Vector
    max_degree, first = take_bound!(keywords, :max_degree), take_bound!(keywords, :first)
    max_degree == first == UNBOUNDED && isempty(keywords) && return stored_basis(ideal)
    grading = take_grading!(keywords)
    order = take_order!(keywords, ideal.ring, term_order(ideal))
    list = compute(order, Options(keywords)) do options_handle
        set_grading!(options_handle, ideal.ring, grading)
        vanish_ideal_partial_basis(ideal.handle, max_degree, first, options_handle)
    end
    return take_polynomials(ideal.ring, list)
end

function take_bound!(keywords::Keywords, name::Symbol)::Int64
    bound = pop!(keywords, name, nothing)
    return bound === nothing ? UNBOUNDED : natural(Int64, bound, String(name))
end

"The basis that the ideal holds. Affine polynomials share one list of monomials."
function stored_basis(ideal::VanishingIdeal{T}) where {T}
    indices = 1:basis_length(ideal)
    is_projective(ideal) && return Polynomial{T}[basis_polynomial(ideal, i) for i in indices]
    staircase = Staircase(ideal.ring, vanish_ideal_staircase(ideal.handle), nothing).handle
    inside = take_monomials(vanish_staircase_monomials(staircase))
    monomials = concatenate(inside, corners(ideal))
    support(i) = Support(staircase, monomials, length(inside) + i)
    return Polynomial{T}[basis_polynomial(ideal, i, support(i)) for i in indices]
end

corners(ideal::VanishingIdeal) = take_monomials(vanish_ideal_leading_monomials(ideal.handle))
is_projective(ideal::VanishingIdeal) = vanish_ideal_is_projective(ideal.handle)

"""
    degree(ideal) -> Int

The number of conditions: the dimension of the quotient algebra, or for a projective ideal the final
value of its Hilbert function.
"""
degree(ideal::VanishingIdeal) = Int(vanish_ideal_degree(ideal.handle))

"""
    term_order(object) -> String

The term order of an ideal or a staircase, as a text that the keyword `order` takes.

```jldoctest
julia> VanishingIdeals.term_order(VanishingIdeal([(1, 2)]; order = :deglex, priority = [2, 1]))
"deglex@2,1"
```
"""
term_order(ideal::VanishingIdeal) = take_string(vanish_ideal_order(ideal.handle))

"""
    hilbert_function(ideal; max_degree, options...) -> Vector{Int}
    hilbert_function(points; max_degree, keywords...) -> Vector{Int}
    hilbert_function(staircase) -> Vector{Int}

The Hilbert function, from degree 0 to the first degree at which it has its final value. That of an
affine ideal is cumulative, and the same in every term order. Points, given as to
[`VanishingIdeal`](@ref), yield that of their ideal without its basis. That of a staircase counts its
monomials up to each degree, which agrees when the term order is graded. `max_degree` ends it at that
degree, which can save most of the work.

```jldoctest
julia> I = VanishingIdeal([(0, 0, 1) => 3]; projective = true);

julia> println(VanishingIdeals.hilbert_function(I))
[1, 3, 6]
```
"""
function hilbert_function(ideal::VanishingIdeal; keywords...)
    max_degree, options = @with_keywords (take_bound!(keywords, :max_degree), Options(keywords))
    return hilbert_values(vanish_ideal_hilbert_function, ideal.handle, max_degree, options)
end

function hilbert_function(@nospecialize(source); keywords...)
    max_degree, job = @with_keywords (take_bound!(keywords, :max_degree), Job(source, keywords))
    return hilbert_values(vanish_points_hilbert_function, job.points.handle, max_degree, job.options)
end

function hilbert_values(call, source::Handle, max_degree::Int64, options::Options)
    values = compute(nothing, options) do options_handle
        vanish_options_set_max_degree(options_handle, max_degree)
        call(source, options_handle)
    end
    return take_numbers(Int64, values)
end

"""
    intersect(I::VanishingIdeal, others::VanishingIdeal...; order, priority, options...)

The intersection of ideals of one ring, in the term order of the first unless another is given.

```jldoctest
julia> I = VanishingIdeals.from_basis("x^2 - 2"; variables = [:x]);

julia> I ∩ VanishingIdeal([0]; variables = [:x])
Ideal of degree 3 in QQ[x], order lex, with reduced basis
  x^3 - 2*x
```
"""
Base.intersect(ideal::VanishingIdeal, others...; keywords...) =
    @with_keywords intersection(ideal, Any[others...], keywords)

function intersection(ideal::VanishingIdeal, others::Vector{Any}, keywords::Keywords)::VanishingIdeal
    isempty(others) && return ideal_of(ideal, keywords)
    order = take_order!(keywords, ideal.ring, term_order(ideal))
    options = Options(keywords)
    handle = ideal.handle
    for other in others
        other isa VanishingIdeal || throw(ArgumentError(
            "expected a VanishingIdeal to intersect with, not a $(typeof(other)); " *
            "VanishingIdeal(points) and from_basis(basis) make one"))
        handle = compute(vanish_ideal_intersect, order, options, handle, other.handle)
    end
    return VanishingIdeal(ideal.ring, handle)
end

Base.issubset(a::VanishingIdeal, b::VanishingIdeal) = all(memberships(reduced_basis(a), b))

function Base.:(==)(a::VanishingIdeal, b::VanishingIdeal)
    a.ring == b.ring && is_projective(a) == is_projective(b) || return false
    degree(a) == degree(b) || return false
    term_order(a) == term_order(b) && return reduced_basis(a) == reduced_basis(b)
    return a ⊆ b && b ⊆ a
end

Base.hash(ideal::VanishingIdeal, seed::UInt) = hash(degree(ideal), hash(ideal.ring, seed))

"""
    eliminant(ideal) -> Polynomial

The polynomial of a lex basis that has only the least variable.
"""
eliminant(ideal::VanishingIdeal) = Polynomial(ideal.ring, vanish_ideal_eliminant(ideal.handle))

"""
    leading_coefficient(ideal, index) -> Polynomial

The leading coefficient of `reduced_basis(ideal)[index]` as a polynomial in the other variables over
the least one. The order must be lex. For index 1 it is the [`eliminant`](@ref).

```jldoctest
julia> I = VanishingIdeal([(0, 0), (1, 0), (0, 1)]; variables = [:x, :y]);

julia> VanishingIdeals.leading_coefficient(I, 2)
y
```
"""
function leading_coefficient(ideal::VanishingIdeal, index)
    position = checked_index(ideal, index, basis_length(ideal))
    return Polynomial(ideal.ring, vanish_ideal_leading_coefficient(ideal.handle, position))
end

"""
    leading_coefficient_roots(ideal, index; options...) -> Vector{<:Pair}

The factorisation of [`leading_coefficient`](@ref), as pairs `root => multiplicity`. Index 1 factors
the eliminant. The ideal must know its points.

```jldoctest
julia> I = VanishingIdeal([(0, 3) => 2, (1, 5)]; characteristic = 7);

julia> println(sort(VanishingIdeals.leading_coefficient_roots(I, 1)))
[3 => 2, 5 => 1]
```
"""
function leading_coefficient_roots(ideal::VanishingIdeal{T}, index; keywords...) where {T}
    position = checked_index(ideal, index, basis_length(ideal))
    options = @with_keywords Options(keywords)
    roots, multiplicities = compute(vanish_ideal_leading_coefficient_roots_elements, nothing,
                                    options, ideal.handle, position)
    return Pair{T,Int}[root => multiplicity for (root, multiplicity) in
                       zip(take_elements(Field(ideal), roots), take_numbers(Int64, multiplicities))]
end
