# Point sets. One is filled before anyone else sees it and never changed after, so tasks can share
# it.

"""
    PointSet(points; variables, field = 0, packed = false, projective = false, closure = false)
    PointSet(points; operators, taylor = false, variables, field = 0, packed = false)
    PointSet(source; variables)

Points with their lower sets, given as to [`VanishingIdeal`](@ref), held by the library for several
computations. Points that are equal in the field merge. The last form takes them from an ideal, a
[`Table`](@ref) or another point set, and can rename the variables.

A point set is immutable. It is indexed, and iterates, as pairs `coordinates => lower_set`;
`point in P` looks one up, and `union(P, points)` makes a larger set. It displays as a picture
beside its staircase.

A set that [`has_operators`](@ref) has no lower sets, and so is not indexed, iterated, united or drawn.
[`operators`](@ref) lists its conditions.

```jldoctest
julia> P = VanishingIdeals.PointSet([(1, 2) => 2, (8, 2)]; characteristic = 7);

julia> length(P), length(union(P, [(0, 0)]))
(1, 2)

julia> println(P[1])
[1, 2] => LowerSet([(0, 0), (0, 1), (1, 0)])
```
"""
struct PointSet{T} <: InRing{T}
    ring::Ring{T}
    handle::Handle{:points}

    PointSet(ring::Ring{T}, handle::Handle{:points}) where {T} = with_recipe(new{T}(ring, handle))
end

"Points on their way in."
struct PointBuffer{T}
    axis::Axis
    coordinates::ElementBuffer{T}
    multiplicities::Vector{UInt32}
    lower_sets::Dict{Int,LowerSet}  # by point, for those that are neither simple nor fat
end

function PointBuffer(entries::Vector{Any}, axis::Axis, field::Field, closure::Bool, packed::Bool)
    buffer = PointBuffer(axis, ElementBuffer(field, packed), UInt32[], Dict{Int,LowerSet}())
    for entry in entries
        add_elements!(buffer.coordinates, read_row(axis, point_of(entry), "coordinates"))
        push!(buffer.multiplicities, 1)
        entry isa Pair && set_structure!(buffer, entry.second, closure)
    end
    return buffer
end

point_of(@nospecialize(entry)) = entry isa Pair ? entry.first : entry

"Gives the last point a multiplicity, a lower set or a list of orders."
function set_structure!(buffer::PointBuffer, @nospecialize(structure), closure::Bool)::Nothing
    index = length(buffer.multiplicities)
    if is_scalar(structure)
        buffer.multiplicities[index] = natural(UInt32, structure, "a multiplicity")
    elseif structure isa LowerSet
        buffer.lower_sets[index] = structure
    elseif structure !== nothing
        orders = rows(structure, "orders")
        # As in C, a point that lists no orders is simple.
        isempty(orders) || (buffer.lower_sets[index] = lower_set(orders, buffer.axis, closure))
    end
    return nothing
end

"The entries of a collection of points. `variables` is their names or their number, or `nothing`."
function point_entries(@nospecialize(points), @nospecialize(variables))::Vector{Any}
    points isa AbstractString && throw(ArgumentError(
        "expected a collection of points; VanishingIdeals.read_table reads them from a file"))
    # In one variable each number is a point, unless the shape is that of a true matrix.
    is_shaped = has_several_axes(points) && !(points isa AbstractMatrix || is_foreign(points))
    is_shaped && is_one_variable(variables) && return items(points, "points")
    is_named_vectors = points isa NamedTuple && !isempty(points) && all(c -> c isa AbstractVector, points)
    return is_named_vectors ? named_vector_entries(points, variables) : rows(points, "points")
end

is_one_variable(@nospecialize(variables))::Bool =
    variables !== nothing && (is_count(variables) ? variables == 1 : length(variable_names(variables)) == 1)

"The vectors are columns if they are named after the variables, and otherwise points."
function named_vector_entries(@nospecialize(vectors::NamedTuple), @nospecialize(variables))::Vector{Any}
    is_counted = variables === nothing || is_count(variables)
    names = collect(string.(keys(vectors)))
    !is_counted && issetequal(variable_names(variables), names) && return rows_of_columns(vectors)
    warn_of_reading("the named vectors are read as points; for points pass their `values`, " *
                    "and for columns `variables = $(keys(vectors))`")
    return items(vectors, "points")
end

function rows_of_columns(@nospecialize(columns::NamedTuple))::Vector{Any}
    all(column -> length(column) == length(columns[1]), columns) ||
        throw(DimensionMismatch("the columns have the lengths $(map(length, columns))"))
    return Any[NamedTuple{keys(columns)}(row) for row in zip(columns...)]
end

function fill_points!(handle::Handle{:points}, buffer::PointBuffer{<:Number})
    numbers, multiplicities = buffer.coordinates.numbers, buffer.multiplicities
    if isempty(buffer.lower_sets) && !has_limbs(numbers)
        return vanish_points_add_int64(handle, numbers.integers, multiplicities, length(multiplicities))
    end
    return fill_from_list!(handle, buffer, numbers_handle(numbers),
                           vanish_points_add_numbers, vanish_points_add_lower_sets)
end

fill_points!(handle::Handle{:points}, buffer::PointBuffer{<:FieldElement}) =
    fill_from_list!(handle, buffer, elements_handle(buffer.coordinates),
                    vanish_points_add_elements, vanish_points_add_lower_sets_elements)

"Adds the points by one of two calls that take their `coordinates`, and frees those."
function fill_from_list!(handle, buffer::PointBuffer, coordinates::Handle, add_fat, add_lower_sets)
    count = length(buffer.multiplicities)
    if isempty(buffer.lower_sets)
        add_fat(handle, coordinates, buffer.multiplicities, count)
    else
        with_pointers(lower_set_handles(buffer)) do lower_sets
            add_lower_sets(handle, coordinates, lower_sets, count)
        end
    end
    return free!(coordinates)
end

function lower_set_handles(buffer::PointBuffer)
    fat = Dict(m => LowerSet(buffer.axis.length, m) for m in unique(buffer.multiplicities))
    return Handle{:lower_set}[get(buffer.lower_sets, index, fat[multiplicity]).handle
                              for (index, multiplicity) in enumerate(buffer.multiplicities)]
end

PointSet(@nospecialize(source); keywords...) = @with_keywords point_set(source, keywords)

function point_set(@nospecialize(source), keywords::Keywords)::PointSet
    points = take_points!(keywords, source)
    refuse_rest(keywords)
    return points
end

"The point set that an object of the library holds, or `nothing` for points that are yet to be read."
held_points(@nospecialize(source)) = nothing
held_points(points::PointSet) = points

"""
The point set that `source` stands for. Takes the keywords about it out of `keywords`. If those name no
field, the points and the `values` that go with them may bring one.
"""
function take_points!(keywords::Keywords, @nospecialize(source), values::Vector{Any} = Any[])::PointSet
    given, held = take_operators!(keywords), held_points(source)
    if held !== nothing
        given === nothing || throw(ArgumentError("`operators` needs a list of points, not $(summary(source))"))
        variables = pop!(keywords, :variables, nothing)
        return variables === nothing ? held : renamed(held, variable_names(variables))
    end

    ring, entries = take_ring_and_entries!(keywords, source, Any[values, given])
    given === nothing && return read_points(ring, entries, keywords)
    check_order(source, "points")
    # The barrier keeps a first ideal from compiling this rarer path too.
    return Base.inferencebarrier(read_operators)(ring, entries, given, keywords)
end

function take_ring_and_entries!(keywords::Keywords, @nospecialize(source), values::Vector{Any})
    variables = pop!(keywords, :variables, nothing)
    entries = point_entries(source, variables)
    adopt_field!(keywords, Any[isempty(entries) ? source : entries, values])
    variables === nothing && (variables = coordinate_count(source, entries))
    return Ring(variables, take_field!(keywords)), entries
end

function coordinate_count(@nospecialize(source), entries::Vector{Any})::Int
    isempty(entries) || return length(as_row(point_of(entries[1])))
    has_several_axes(source) && return shape(source)[2]
    throw(ArgumentError("without points, pass the keyword `variables`"))
end

function read_points(ring::Ring{T}, entries::Vector{Any}, keywords::Keywords)::PointSet{T} where {T}
    closure, packed = take_flag!(keywords, :closure), take_flag!(keywords, :packed)
    make = take_flag!(keywords, :projective) ? vanish_points_new_projective : vanish_points_new_affine
    buffer = PointBuffer(entries, Axis(ring), ring.field, closure, packed)
    handle = make(ring.handle)
    fill_points!(handle, buffer)
    return PointSet(ring, weigh!(handle))
end

"The coordinates of points that may repeat, one point after the other."
coordinates_handle(ring::Ring, entries::Vector{Any}, packed::Bool)::Handle{:elements} =
    rows_handle(ring.field, entries, Axis(ring), packed, "coordinates")

function coordinate_rows(points::PointSet{T})::Vector{Vector{T}} where {T}
    flat = take_elements(Field(points), vanish_points_coordinates_elements(points.handle, 0, length(points)))
    return Vector{T}[row for row in Iterators.partition(flat, points.ring.nvars)]
end

function renamed(points::PointSet, names::Vector{String})::PointSet
    handle = vanish_points_clone(points.handle)
    vanish_points_rename(handle, read_row(Axis(points.ring), names, "variables"))
    return PointSet(Ring(vanish_points_ring(handle), Field(points)), handle)
end

"Points, with what the keywords of a call say on how to compute with them."
struct Job
    points::PointSet
    order::String
    options::Options
end

function Job(@nospecialize(source), keywords::Keywords)
    points = take_points!(keywords, source)
    order = take_order!(keywords, points.ring, default_order(source, points))
    return Job(points, order, Options(keywords))
end

default_order(@nospecialize(source), @nospecialize(points::PointSet)) = default_order(is_projective(points))

compute(call::F, job::Job, arguments::Vararg{Any,N}) where {F,N} =
    compute(call, job.order, job.options, job.points.handle::Handle{:points}, arguments...)

function Base.union(points::PointSet, others...; closure::Bool = false, packed::Bool = false)
    handle = vanish_points_clone(points.handle)
    for other in others
        held = held_points(other)
        if held !== nothing && (held.ring != points.ring || is_projective(held) != is_projective(points))
            throw(ArgumentError("cannot unite $(summary(points)) with $(summary(held))"))
        end
        entries = point_entries(held === nothing ? other : held, variables(points))
        fill_points!(handle, PointBuffer(entries, Axis(points.ring), Field(points), closure, packed))
    end
    return PointSet(points.ring, weigh!(handle))
end

"""
    is_projective(object) -> Bool

Whether an ideal or a point set is projective.
"""
is_projective(@nospecialize(points::PointSet)) = vanish_points_is_projective(points.handle)

Base.length(points::PointSet) = Int(vanish_points_len(points.handle))
Base.eltype(::Type{PointSet{T}}) where {T} = Pair{Vector{T},LowerSet}
Base.isempty(points::PointSet) = length(points) == 0
Base.firstindex(::PointSet) = 1
Base.lastindex(points::PointSet) = length(points)
Base.iterate(points::PointSet, index::Int = 1) =
    index > length(points) ? nothing : (points[index], index + 1)

function Base.getindex(points::PointSet, index)
    position = checked_index(points, index, length(points))
    vanish_points_has_operators(points.handle) && throw(ArgumentError(
        "these points have operators or gaps, and no lower sets; VanishingIdeals.operators lists their conditions"))
    coordinates = vanish_points_coordinates_elements(points.handle, position, 1)
    return take_elements(Field(points), coordinates) =>
           LowerSet(vanish_points_lower_set(points.handle, position))
end

Base.in(point, points::PointSet) =
    try_row(point) === nothing ? any(==(point), points) : index_of(points, point) !== nothing

# The order of the points counts, since it numbers the conditions.
function Base.:(==)(a::PointSet, b::PointSet)
    a.ring == b.ring && is_projective(a) == is_projective(b) && has_operators(a) == has_operators(b) || return false
    return has_operators(a) ? operators(a; taylor = true) == operators(b; taylor = true) : collect(a) == collect(b)
end

Base.hash(points::PointSet, seed::UInt) = hash(coordinate_rows(points), seed)

"""
    index_of(points::PointSet, point)
    index_of(staircase, exponents)

The index of a point in a point set, or of a monomial in the quotient basis; `nothing` if it is not
there.

```jldoctest
julia> VanishingIdeals.index_of(VanishingIdeals.PointSet([(0, 0), (1//2, 1)]), ("0.5", 1))
2
```
"""
function index_of(points::PointSet, point)
    coordinates = elements_handle(Field(points), read_row(Axis(points.ring), point, "coordinates"))
    return from_position(vanish_points_position_elements(points.handle, coordinates))
end

condition_count(points::PointSet) = Int(vanish_points_condition_count(points.handle))

"""
    conditions(points; keywords...) -> Vector

The conditions of a point set, as `(point = index, order = exponents)`. They are numbered by point,
in order of first appearance, then by order, ascending in lex. [`separators`](@ref) and
[`interpolate`](@ref) follow this numbering.

If the set [`has_operators`](@ref), they are `(point = index, operator = polynomial)`, written as by
[`operators`](@ref). Operators keep the order in which they were given.

```jldoctest
julia> foreach(println, VanishingIdeals.conditions([(5, 5) => 2, (0, 0)]))
(point = 1, order = [0, 0])
(point = 1, order = [0, 1])
(point = 1, order = [1, 0])
(point = 2, order = [0, 0])
```
"""
conditions(@nospecialize(source); keywords...) = @with_keywords condition_list(points_and_kind(source, keywords)...)

function condition_list(@nospecialize(points::PointSet), kind::Int)::Vector
    owners, orders = owners_and_orders(points)
    has_operators(points) || return [(; point, order) for (point, order) in zip(owners, orders)]
    return [(; point, operator) for (point, operator) in zip(owners, operator_list(points, kind))]
end

"For each condition, the index of its point and its greatest order."
function owners_and_orders(@nospecialize(points::PointSet))::Tuple{Vector{Int},Monomials}
    owners = Vector{UInt32}(undef, condition_count(points))
    orders = take_monomials(vanish_points_conditions(points.handle, owners, length(owners)))
    return Int.(owners) .+ 1, orders
end
