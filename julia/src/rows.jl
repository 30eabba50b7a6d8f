# Points, exponent vectors and other rows, whose entries belong to the variables by place or by name.

"The entries of a row, or `nothing` if it is none. In one variable it may be a bare number."
try_row(row::Union{Tuple,NamedTuple,AbstractVector}) = row
try_row(index::CartesianIndex) = Tuple(index)
try_row(entry::Scalar) = (entry,)

function try_row(other)
    is_foreign(other) && return (other,)
    return has_several_axes(other) && is_flat(other) ? items(other, "numbers") : nothing
end

function as_row(row)
    entries = try_row(row)
    entries === nothing || return entries
    throw(ArgumentError("expected a tuple or a vector of numbers, not $(repr(row))"))
end

"What rows are read along. A named row follows the variables of `ring`, or else the first named row."
mutable struct Axis
    length::Int
    ring::Union{Nothing,Ring}
    first_names::Vector{Symbol}
end

Axis(length::Integer) = Axis(length, nothing, Symbol[])
Axis(ring::Ring) = Axis(ring.nvars, ring, Symbol[])

"The entries of `row` in the order of the axis. `what` names them."
function read_row(axis::Axis, row, what::String)
    entries = as_row(row)
    length(entries) == axis.length || throw_row_length(axis, row, what)
    return entries isa NamedTuple ? named_entries(axis, entries) : entries
end

@noinline throw_row_length(axis::Axis, @nospecialize(row), what::String) = throw(DimensionMismatch(
    "expected $(axis.length) $what, but $(repr(row)) has $(length(as_row(row)))"))

function named_entries(axis::Axis, @nospecialize(row::NamedTuple))::Vector{Any}
    names = Symbol[fieldname(typeof(row), index) for index in 1:nfields(row)]
    known = axis.ring === nothing ? Symbol[] : variables(axis.ring)
    if !any(in(known), names)
        isempty(axis.first_names) && (axis.first_names = names)
        known = axis.first_names
    end
    return Any[getfield(row, place) for place in matching_places(names, known)]
end

"""
For each of `wanted`, the place in `names` that stands for it: that of its namesake, or its own where
the names are merely other ones.
"""
function matching_places(names::Vector{Symbol}, wanted::Vector{Symbol})::Vector{Int}
    places = indexin(wanted, names)
    all(!isnothing, places) && return places
    all(i -> places[i] in (nothing, i), eachindex(places)) || warn_of_reading(
        "the names $(join(names, ", ")) match $(join(wanted, ", ")) only in part, and are read by place")
    return eachindex(places)
end
