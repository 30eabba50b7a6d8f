# Hermite interpolation on the quotient basis, and the separators that are dual to the conditions.

"""
    interpolate(data; taylor = false, gaps = false, space, keywords...)
    interpolate(points, values; taylor = false, space, keywords...)
    interpolate(table; taylor, space, keywords...) -> Vector{<:Polynomial}

The polynomial on the quotient basis that has the given values and partial derivatives, or with
`taylor = true` the given Taylor coefficients, which are needed once an order reaches the
characteristic. The other keywords are those of [`VanishingIdeal`](@ref), and `packed` holds for the
values too.

`data` is a collection of `point => value` and `point => [order => value, ...]`. If each value is a
tuple or a vector, the result is a vector of polynomials, found with one set-up. Two different
values for one condition are an error, and so is a gap in the orders at a point, unless `gaps = true`.

`values` is a vector with an entry for each of the [`conditions`](@ref) of `points`, or a matrix
with one such column for each polynomial. If the points [`has_operators`](@ref), these are the values of
the [`operators`](@ref) themselves. A [`Table`](@ref) brings its own values, and its own `taylor`.

Where the conditions are no ideal, or in a [`space`](@ref space_polynomials), the result lies on the
[`monomial_basis`](@ref). A warning says if the space has other solutions. If it has none, the error names the
first condition that cannot be met.

With a polynomial ring of AbstractAlgebra, Nemo or Oscar as the first argument, the result lies in that
ring. The same holds for [`separators`](@ref) and [`separator`](@ref).

```jldoctest
julia> VanishingIdeals.interpolate([(0, 0) => [(0, 0) => 1, (1, 0) => 2], (0, 1) => 4];
                                   variables = [:x, :y])
2*x + 3*y + 1

julia> foreach(println, VanishingIdeals.interpolate([0, 1, 2], [0 1; 1 1; 4 1]; variables = [:t]))
t^2
1
```
"""
interpolate(@nospecialize(data); keywords...) = @with_keywords interpolate_entries(data, keywords)

interpolate(@nospecialize(source), @nospecialize(values); keywords...) =
    @with_keywords interpolate_conditions(source, values, keywords)

function interpolate_entries(@nospecialize(data), keywords::Keywords)
    entries = HermiteEntry[hermite_entry(entry) for entry in rows(data, "pairs `point => value`")]
    # A point's orders may come in several entries. The library names any that is left without a
    # value.
    keywords[:closure] = true
    is_given(keywords, :operators) && throw(ArgumentError("with `operators`, call `interpolate(points, values)`"))
    space, gaps = take_space!(keywords, data), take_flag!(keywords, :gaps)
    structures = Any[Pair{Any,Any}(entry.point, entry.orders) for entry in entries]
    points, packed = take_valued_points!(keywords, structures, Any[entry.values for entry in entries])
    gaps && (points = Base.inferencebarrier(with_gaps)(points, entries, packed, options_for_reading(keywords)))
    sample = isempty(entries) ? 0 : entries[1].values[1]
    values = values_handle(points, entries, length(as_row(sample)), take_value_kind!(keywords), packed)
    polynomials = interpolants(points.ring, values, space, "lex", keywords)
    return is_scalar(sample) ? polynomials[1] : polynomials
end

function interpolate_entries(table::Table, keywords::Keywords)
    space, has_taylor = take_space!(keywords, table), was_read_with(table, :taylor)
    get!(keywords, :taylor, has_taylor)
    kind = take_value_kind!(keywords)
    is_settled = has_taylor || vanish_table_has_operator_column(table.handle)
    !is_settled || has_taylor == (kind == VALUE_KINDS.taylor) || throw(ArgumentError(
        "the kind of this table's values was settled when it was read; pass `taylor` to `read_table`"))
    return interpolants(table.ring, vanish_table_values(table.handle, kind), space, "lex", keywords)
end

function interpolate_conditions(@nospecialize(source), @nospecialize(data), keywords::Keywords)
    check_order(source, "points")
    listed = has_several_axes(data) ? rows(data, "values") : strict_sequence(data, "values")
    space, kind = take_space!(keywords, source), take_value_kind!(keywords)
    share_kind!(keywords, kind)
    points, packed = take_valued_points!(keywords, source, listed)
    kind == VALUE_KINDS.derivative && source isa InRing && has_operators(points) && warn_of_taylor_orders(points)
    count = condition_count(points)
    length(listed) == count || throw(DimensionMismatch(
        "the points have $count conditions, but there are values for $(length(listed))"))

    is_single = !has_several_axes(data) && (isempty(listed) || is_scalar(listed[1]))
    axis = Axis(is_single ? 1 : isempty(listed) ? shape(data)[2] : length(as_row(listed[1])))
    values = vanish_values_new(points.handle, axis.length, kind)
    elements = rows_handle(Field(points), listed, axis, packed)
    vanish_values_set_conditions_elements(values, 0, count, elements)
    free!(elements)
    polynomials = interpolants(points.ring, values, space, default_order(source, points), keywords)
    return is_single ? polynomials[1] : polynomials
end

"""
Orders with gaps are held as operators that are Taylor coefficients. So their values are those too, where the
values of a lower set would be derivatives.
"""
function warn_of_taylor_orders(@nospecialize(points::PointSet))::Nothing
    one = Field(points)(1)
    are_orders = all(operator -> coefficients(operator) == [one], operator_list(points, VALUE_KINDS.taylor))
    are_orders && any(order -> maximum(order) > 1, last(owners_and_orders(points))) || return nothing
    return warn_of_reading("these conditions are Taylor coefficients, so the values are read as those and not " *
                           "as derivatives; pass `taylor = true`")
end

"The point set, and whether its values are packed. That holds for the points too, unless they are held."
function take_valued_points!(keywords::Keywords, @nospecialize(source), values::Vector{Any})
    packed = take_flag!(keywords, :packed)
    keywords[:packed] = packed
    points = take_points!(keywords, source, values)
    delete!(keywords, :packed)
    return points, packed
end

take_value_kind!(keywords::Keywords)::Int =
    take_flag!(keywords, :taylor) ? VALUE_KINDS.taylor : VALUE_KINDS.derivative

"A point, and a value for each of its orders."
struct HermiteEntry
    point::Any
    orders::Vector{Any}
    values::Vector{Any}
end

function hermite_entry(@nospecialize(entry))::HermiteEntry
    entry isa Pair || throw(ArgumentError(
        "expected `point => value` or `point => [order => value, ...]`, not $(repr(entry))"))
    point, known = entry.first, entry.second
    listed = is_scalar(known) ? Any[] : items(known, "values")
    if !isempty(listed) && all(item -> item isa Pair, listed)
        return HermiteEntry(point, Any[item.first for item in listed], Any[item.second for item in listed])
    end
    return HermiteEntry(point, Any[zeros(Int, length(as_row(point)))], Any[known])
end

"The points of `closure` with just the orders that `entries` list."
function with_gaps(closure::PointSet, entries::Vector{HermiteEntry}, packed::Bool, options::Options)::PointSet
    axis, listed = Axis(closure.ring), Tuple{Int,Vector{UInt32}}[]
    for entry in entries
        point = rows_handle(Field(closure), Any[entry.point], axis, packed)
        index = from_position(vanish_points_position_elements(closure.handle, point))
        append!(listed, [(index, add_exponents!(UInt32[], order, axis)) for order in entry.orders])
    end
    length(unique!(listed)) == condition_count(closure) && return closure
    is_projective(closure) && throw(ArgumentError("the orders of projective points can have no gaps"))
    coordinates = coordinate_rows(closure)
    return with_taylor_terms(closure.ring, [coordinates[index] => [1 => order] for (index, order) in listed], options)
end

function values_handle(points::PointSet, entries::Vector{HermiteEntry}, vectors::Int, kind::Int,
                       packed::Bool)::Handle{:values}
    values = vanish_values_new(points.handle, vectors, kind)
    point_axis, value_axis = Axis(points.ring), Axis(vectors)
    for entry in entries
        coordinates = rows_handle(Field(points), Any[entry.point], point_axis, packed)
        for (order, value) in zip(entry.orders, entry.values)
            elements = rows_handle(Field(points), Any[value], value_axis, packed)
            exponents = add_exponents!(UInt32[], order, point_axis)::Vector{UInt32}
            vanish_values_set_elements(values, coordinates, exponents, elements)
            free!(elements)
        end
        free!(coordinates)
    end
    return values
end

function rows_handle(field::Field, listed::Vector{Any}, axis::Axis, packed::Bool,
                     what::String = "values")::Handle{:elements}
    buffer = ElementBuffer(field, packed)
    for row in listed
        add_elements!(buffer, read_row(axis, row, what))
    end
    return elements_handle(buffer)
end

function interpolants(ring::Ring, values::Handle{:values}, space::Space, default::String,
                      keywords::Keywords)::Vector
    order = take_order!(keywords, ring, default)
    list = compute_in(space, ring, vanish_values_interpolate, order, Options(keywords), values)
    free!(values)
    return take_polynomials(ring, list)
end

"""
    separators(points; space, keywords...) -> Vector{<:Polynomial}

For each of the [`conditions`](@ref), the polynomial on the quotient basis whose Taylor coefficient
is 1 there and 0 at all the others. `points` and the keywords are as for [`VanishingIdeal`](@ref);
an ideal stands for its points and its term order.

Those of [`operators`](@ref) are dual to them as they were given, and need them independent. Where the conditions
are no ideal, or in a [`space`](@ref space_polynomials), they lie on the [`monomial_basis`](@ref).

Projective separators are forms of the first degree at which the Hilbert function has its final
value, for points scaled so that their last nonzero coordinate is 1.

```jldoctest
julia> foreach(println, VanishingIdeals.separators([(0, 0), (1, 0), (0, 1)]; variables = [:x, :y]))
-x - y + 1
x
y
```
"""
separators(@nospecialize(source); keywords...) = @with_keywords separators_of(source, keywords)

function separators_of(@nospecialize(source), keywords::Keywords)::Vector
    space = take_space!(keywords, source)
    job = Job(source, keywords)
    return take_polynomials(job.points.ring, compute_in(space, job, vanish_points_separators))
end

"""
    separator(points, index; space, keywords...) -> Polynomial

One of the [`separators`](@ref), at a fraction of the cost of all.
"""
separator(@nospecialize(source), @nospecialize(index); keywords...) =
    @with_keywords separator_of(source, index, keywords)

function separator_of(@nospecialize(source), @nospecialize(index), keywords::Keywords)::Polynomial
    space = take_space!(keywords, source)
    job = Job(source, keywords)
    position = checked_index(job.points, index, condition_count(job.points))
    return Polynomial(job.points.ring, compute_in(space, job, vanish_points_separator, position))
end
