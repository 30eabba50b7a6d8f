# The keyword `grading`. It is not among the `Options`, since most calls of the library would pass over it.

"The text of a grading, its rows, or `nothing` for none."
const Grading = Union{Nothing,String,Vector{Any}}

function take_grading!(keywords::Keywords)::Grading
    given = pop!(keywords, :grading, nothing)
    given === nothing && return nothing
    given isa AbstractString && return String(given)
    check_order(given, "weights in `grading`")
    listed = rows(given, "weights in `grading`")
    is_one_row = all(is_scalar, listed)
    is_one_row || return listed
    return Any[given isa NamedTuple ? given : listed]
end

set_grading!(::Handle{:options}, @nospecialize(ring::Ring), ::Nothing) = nothing

set_grading!(handle::Handle{:options}, @nospecialize(ring::Ring), text::String) =
    vanish_options_set_grading_text(handle, ring.handle, text)

function set_grading!(handle::Handle{:options}, @nospecialize(ring::Ring), listed::Vector{Any})
    # The library holds the width against the number of variables.
    has_names = any(row -> row isa NamedTuple, listed)
    axis = has_names ? Axis(ring) : Axis(length(as_row(listed[1])))
    weights = Int64[grading_weight(weight) for row in listed for weight in read_row(axis, row, "weights")]
    isempty(weights) && throw(ArgumentError("the grading is empty; give a row with a weight for each variable"))
    return vanish_options_set_grading(handle, weights, length(listed), axis.length)
end

function grading_weight(@nospecialize(given))::Int64
    weight = as_integer(given)
    weight === nothing && throw(ArgumentError("the weight $(repr(given)) of the grading is no integer"))
    typemin(Int64) <= weight <= typemax(Int64) || throw(ArgumentError("the weight $weight of the grading is too large"))
    return weight
end
