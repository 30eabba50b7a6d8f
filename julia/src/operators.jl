# Conditions that are any differential operators. The lower sets of such a point set are only their closure,
# so whatever needs the conditions themselves reads them with `operator_pairs`.

"""
    has_operators(points; keywords...) -> Bool

Whether the conditions of a [`PointSet`](@ref) or a [`Table`](@ref) are [`operators`](@ref), or orders
with gaps, and so are not just lower sets.
"""
has_operators(@nospecialize(source); keywords...) =
    @with_keywords vanish_points_has_operators(point_set(source, keywords).handle)

"""
    is_closed(points; keywords...) -> Bool

Whether the polynomials that meet the conditions are an ideal, as [`VanishingIdeal`](@ref) and every other
call that computes in one need. Written in Taylor coefficients, the span of the operators at each point must
hold with each operator the one that has an exponent lowered by 1 in every term.

```jldoctest
julia> VanishingIdeals.is_closed([0, 0]; operators = ["1", "dx^2"], variables = [:x])
false
```
"""
is_closed(@nospecialize(source); keywords...) =
    @with_keywords vanish_points_is_closed(point_set(source, keywords).handle)

"""
    operators(points; taylor = false, keywords...) -> Vector{<:Pair}

Each of the [`conditions`](@ref) as `coordinates => operator`. The variables of an operator have a `d` in
front of their names. Its monomials are derivatives, or with `taylor = true` Taylor coefficients. The
operator of an order is its Taylor coefficient.

```jldoctest
julia> println(string.(last.(VanishingIdeals.operators([5 => 3]; variables = [:x]))))
["1", "dx", "1/2*dx^2"]
```
"""
operators(@nospecialize(source); keywords...) = @with_keywords operator_pairs(points_and_kind(source, keywords)...)

"The points of a call that takes no options, and what its keyword `taylor` asks for."
function points_and_kind(@nospecialize(source), keywords::Keywords)
    kind = take_value_kind!(keywords)
    share_kind!(keywords, kind)
    points = take_points!(keywords, source)
    refuse_rest(keywords)
    return points, kind
end

"The one keyword `taylor` of a call also says how its `operators` are written."
share_kind!(keywords::Keywords, kind::Int) =
    is_given(keywords, :operators) && (keywords[:taylor] = kind == VALUE_KINDS.taylor)

function operator_pairs(@nospecialize(points::PointSet), kind::Int)::Vector
    coordinates, owners = coordinate_rows(points), first(owners_and_orders(points))
    listed = operator_list(points, kind)
    return [map(unshared, coordinates[owner]) => operator for (owner, operator) in zip(owners, listed)]
end

function operator_list(@nospecialize(points::PointSet), kind::Int)::Vector
    list = compute(vanish_points_operators, nothing, Options(), points.handle, kind)
    return take_polynomials(operator_ring(points.ring), list)
end

operator_ring(@nospecialize(ring::Ring))::Ring = Ring(string.("d", variables(ring)), ring.field)

"The keyword `operators`, in whose order the points are listed."
function take_operators!(keywords::Keywords)::Union{Nothing,PolynomialList}
    given = pop!(keywords, :operators, nothing)
    given === nothing && return nothing
    check_order(given, "operators")
    return polynomial_list(given)
end

"The points `entries`, each with one of the operators. The options stay in `keywords`, for what is computed next."
function read_operators(ring::Ring, entries::Vector{Any}, given::PolynomialList, keywords::Keywords)::PointSet
    take_flag!(keywords, :projective) && throw(ArgumentError("projective points take no operators"))
    take_flag!(keywords, :closure) && throw(ArgumentError(
        "`closure` adds to orders and to a table, and not to the keyword `operators`"))
    any(entry -> entry isa Pair, entries) && throw(ArgumentError(
        "with `operators`, list each point alone, once for each of its operators"))
    options = options_for_reading(keywords)
    list = operators_handle(given, ring, options)
    count = Int(vanish_polys_len(list))
    count == length(entries) || throw(DimensionMismatch(
        "there are $(counted(length(entries), "point")) and $(counted(count, "operator")); " *
        "list a point once for each of its operators"))
    coordinates = coordinates_handle(ring, entries, take_flag!(keywords, :packed))
    return with_operators(ring, coordinates, list, take_value_kind!(keywords), options)
end

options_for_reading(keywords::Keywords)::Options =
    Options(filter(keyword -> keyword.first in (:threads, :memory_limit, :cancel), keywords))

with_operators(ring::Ring, coordinates::Handle{:elements}, list::Handle{:polys}, kind::Int, options::Options) =
    PointSet(ring, compute(vanish_points_from_operators, nothing, options, ring.handle, coordinates, list, kind))

"The set that has the conditions `coordinates => terms`, in Taylor coefficients."
function with_taylor_terms(ring::Ring, pairs::Vector, options::Options)::PointSet
    coordinates = coordinates_handle(ring, Any[pair.first for pair in pairs], false)
    list = polys_handle(Any[pair.second for pair in pairs], ring, "lex", options)
    return with_operators(ring, coordinates, list, VALUE_KINDS.taylor, options)
end

operators_handle(text::String, ring::Ring, options::Options) = polys_handle(text, operator_ring(ring), "lex", options)

function operators_handle(given::Vector{Any}, ring::Ring, options::Options)::Handle{:polys}
    derivatives = operator_ring(ring)
    handles = Handle{:poly}[operator_handle(operator, ring, derivatives, options) for operator in given]
    return with_pointers(pointers -> vanish_polys_new(pointers, length(pointers)), handles)
end

"A polynomial may have the variables of the points in place of those of `derivatives`."
function operator_handle(@nospecialize(operator), ring::Ring, derivatives::Ring, options::Options)::Handle{:poly}
    names = brought_variables(operator)
    has_own_names = names !== nothing && names ⊈ variables(derivatives) && names ⊆ variables(ring)
    home = has_own_names ? ring : derivatives
    return poly_handle(operator isa Polynomial ? moved_terms(operator, home) : operator, home, "lex", options)
end

"""
    apply(polynomials, points; keywords...) -> Matrix
    apply(points; space, keywords...) -> Matrix

The value of each polynomial under each of the [`conditions`](@ref), with a row for each condition. That of
an order is the Taylor coefficient. The polynomials are given as to [`normal_forms`](@ref), or are the
[`space_polynomials`](@ref). `points` and the keywords are as for [`VanishingIdeal`](@ref).

```jldoctest
julia> VanishingIdeals.apply(["x*y"], [(1, 2), (1, 2)]; operators = "1, dx + 3*dy", variables = [:x, :y]) == [2 5]'
true
```
"""
apply(@nospecialize(polynomials), @nospecialize(source); keywords...) =
    @with_keywords applied(polynomial_list(polynomials), source, keywords)

apply(@nospecialize(source); keywords...) = @with_keywords space_applied(source, keywords)

function applied(polynomials::PolynomialList, @nospecialize(source), keywords::Keywords)::Matrix
    adopt_ring!(keywords, polynomials, source)
    job = Job(source, keywords)
    return applied(polys_handle(polynomials, job.points.ring, job.order, job.options), job)
end

function space_applied(@nospecialize(source), keywords::Keywords)::Matrix
    space = needed(take_space!(keywords, source))
    job = Job(source, keywords)
    return applied(space_handle(space, job.points.ring, job.order, job.options, is_projective(job.points)), job)
end

applied(list::Handle{:polys}, job::Job)::Matrix =
    value_matrix(Field(job.points), compute(vanish_points_apply, job, list), condition_count(job.points), list)
