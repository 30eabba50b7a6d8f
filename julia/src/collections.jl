# The collections that users pass, read by their axes. Each becomes a `Vector{Any}`, so that the steps
# after it are compiled once, whatever the type and the indices of the collection.

"The lengths of the axes of an array, or of anything else that iterates in a shape."
shape(@nospecialize(collection))::Dims =
    Base.IteratorSize(collection) isa Base.HasShape ? size(collection) : ()

has_several_axes(@nospecialize(collection))::Bool = length(shape(collection)) > 1

"Whether the entries lie along one axis, as in a vector or a matrix of one row or column."
is_flat(@nospecialize(collection))::Bool =
    !has_several_axes(collection) || count(!isone, shape(collection)) <= 1

is_unordered(@nospecialize(collection))::Bool = collection isa Union{Set,Dict,IdDict,Base.IdSet}

"The entries of a collection of whole things, such as polynomials. `what` names those."
function items(@nospecialize(collection), what::String)::Vector{Any}
    collection isa Pair && return Any[collection]
    is_foreign(collection) && return Any[collection]
    applicable(iterate, collection) || throw(ArgumentError(
        "expected a collection of $what, not a $(typeof(collection))"))
    return push_each!(Any[], collection)
end

function push_each!(list::Vector{Any}, collection)::Vector{Any}
    for item in collection
        push!(list, item)
    end
    return list
end

"The entries of a collection whose order has a meaning."
function sequence(@nospecialize(collection), what::String)::Vector{Any}
    is_flat(collection) || warn_of_reading(
        "the $what are a $(join(shape(collection), "×")) array, which is read column by column; " *
        "pass its `vec`")
    check_order(collection, what)
    return items(collection, what)
end

function check_order(@nospecialize(collection), what::String)::Nothing
    is_unordered(collection) && length(collection)::Int > 1 || return nothing
    return warn_of_reading("the order of the $what matters, but a $(nameof(typeof(collection))) has only " *
                           "that of its iteration; pass a vector")
end

"The entries of a collection whose order has a meaning, where no guess at it will do."
function strict_sequence(@nospecialize(collection), what::String)::Vector{Any}
    is_unordered(collection) && throw(ArgumentError(
        "the order of the $what matters, but a $(nameof(typeof(collection))) has none; pass a vector"))
    is_flat(collection) || throw(ArgumentError(
        "expected a vector of $what, not a $(join(shape(collection), "×")) array"))
    return items(collection, what)
end

"The rows of a matrix of numbers, or the entries of any other collection."
function rows(@nospecialize(collection), what::String)::Vector{Any}
    collection isa AbstractMatrix{<:Scalar} && return matrix_rows(collection)
    entries = items(collection, what)
    has_several_axes(collection) && (isempty(entries) || any(is_scalar, entries)) || return entries
    length(shape(collection)) == 2 || throw(ArgumentError(
        "expected a matrix of $what, not a $(join(shape(collection), "×")) array of numbers"))
    return matrix_rows(reshape(entries, shape(collection)))
end

function matrix_rows(matrix::AbstractMatrix{T})::Vector{Any} where {T}
    list = Any[]
    for i in axes(matrix, 1)
        row = Vector{T}(undef, size(matrix, 2))
        for (place, j) in enumerate(axes(matrix, 2))
            row[place] = matrix[i, j]
        end
        push!(list, row)
    end
    return list
end
