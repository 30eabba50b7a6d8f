# The field and the variables that point sets, polynomials and ideals live in.

"`T` is the Julia type of the field's elements."
struct Ring{T}
    handle::Handle{:ring}
    nvars::Int
    field::Field{T}

    Ring(handle::Handle{:ring}, field::Field{T}) where {T} =
        with_recipe(new{T}(handle, Int(vanish_ring_nvars(handle)), field))
end

"Something with the fields `handle` and `ring::Ring{T}`."
abstract type InRing{T} end

Base.broadcastable(object::InRing) = Ref(object)

Field(object::InRing) = object.ring.field

# The field gets a handle of its own, since a handle has only one recipe.
Ring(handle::Handle{:ring}) = Ring(handle, Field(vanish_ring_with_same_field(handle, 1, PLACEHOLDER)))

"`variables` is their names or their number."
function Ring(@nospecialize(variables), field::Field)
    if is_count(variables)
        count = natural(Csize_t, variables, "the number of variables")
        return Ring(vanish_ring_with_same_field(field.handle, count, C_NULL), field)
    end
    names = variable_names(variables)::Vector{String}
    return Ring(vanish_ring_with_same_field(field.handle, length(names), names), field)
end

is_count(@nospecialize(variables))::Bool =
    variables isa Number || is_foreign(variables) && brought_variables(variables) === nothing

variable_name(@nospecialize(variable)) = string(variable)

function variable_names(@nospecialize(variables))::Vector{String}
    variables isa Union{Symbol,AbstractString} && return [String(variables)]
    return String[variable_name(variable) for variable in sequence(variables, "variables")]
end

Base.:(==)(a::Ring, b::Ring) = vanish_ring_equal(a.handle, b.handle)
Base.hash(ring::Ring, seed::UInt) = hash(ring.nvars, seed)

"""
    variables(object) -> Vector{Symbol}

The variables of an ideal, a polynomial, a point set or a staircase.

```jldoctest
julia> println(VanishingIdeals.variables(VanishingIdeal([(1, 2)])))
[:x1, :x2]
```
"""
variables(object::InRing) = variables(object.ring)
variables(@nospecialize(ring::Ring)) =
    Symbol[Symbol(take_string(vanish_ring_variable(ring.handle, i - 1))) for i in 1:ring.nvars]

"""
    characteristic(object) -> BigInt

The characteristic of a [`Field`](@ref), or of that of an ideal, a polynomial, a point set or a staircase.
"""
characteristic(object::InRing) = characteristic(Field(object))

"The indices from 1 of variables that are given by index or by name."
function variable_indices(@nospecialize(ring::Ring), chosen::Vector{Any})::Vector{Int}
    by_name = Dict(name => index for (index, name) in enumerate(variables(ring)))
    indices = Int[]
    for variable in chosen
        is_index = variable isa Number || is_foreign_number(variable)
        index = is_index ? as_integer(variable) : get(by_name, Symbol(variable_name(variable)), nothing)
        index !== nothing && 1 <= index <= ring.nvars ||
            throw(ArgumentError("$(repr(variable)) is not a variable of $(describe(ring))"))
        push!(indices, index)
    end
    return indices
end

function describe(ring::Ring)
    names = string.(variables(ring))
    shown = length(names) <= 6 ? names : [names[1:3]; "…"; names[end]]
    return string(describe(ring.field), "[", join(shown, ", "), "]")
end

"`index - 1`, for the library, after checking that it is in `1:count`."
function checked_index(object, given, count::Int)::Csize_t
    index = as_integer(given)
    index === nothing && throw(ArgumentError("an index must be a whole number, not $(repr(given))"))
    1 <= index <= count || throw(BoundsError(object, index))
    return index - 1
end
