# Lower sets: finite sets of exponent vectors that are closed downward.

"""
    LowerSet(orders; closure = false, nvars)
    LowerSet(nvars, multiplicity)
    LowerSet(staircase)

An immutable set of exponent vectors that holds, with each, all those below it. At a point it says
which Taylor coefficients vanish.

`orders` lists them all, as tuples, vectors or the rows of a matrix; with `closure = true` it need
only generate them. `nvars` is needed only when there are none. The second form is the set of a fat
point: all orders of total degree below `multiplicity`.

A lower set iterates in ascending lex order and has `in`, `union` and [`corners`](@ref). `A + B` is
the addition of lower sets, which stacks them along the last axis.

```jldoctest
julia> A = LowerSet([(1, 1)]; closure = true)
LowerSet([(0, 0), (0, 1), (1, 0), (1, 1)])

julia> A + LowerSet(2, 1)
LowerSet([(0, 0), (0, 1), (0, 2), (1, 0), (1, 1)])

julia> (2, 0) in A ∪ LowerSet(2, 3)
true
```
"""
struct LowerSet <: AbstractSet{Exponents}
    handle::Handle{:lower_set}

    LowerSet(handle::Handle{:lower_set}) = with_recipe(new(handle))
end

function LowerSet(@nospecialize(orders); closure::Bool = false, nvars = nothing)
    listed = rows(orders, "orders")
    nvars === nothing && isempty(listed) &&
        throw(ArgumentError("an empty lower set needs the keyword `nvars`"))
    count = nvars === nothing ? length(as_row(listed[1])) : natural(Int, nvars, "nvars")
    return lower_set(listed, Axis(count), closure)
end

function lower_set(orders::Vector{Any}, axis::Axis, closure::Bool)::LowerSet
    flat = UInt32[]
    for order in orders
        add_exponents!(flat, order, axis)
    end
    make = closure ? vanish_lower_set_closure : vanish_lower_set_new
    return LowerSet(make(axis.length, flat, length(orders)))
end

LowerSet(nvars, multiplicity) = LowerSet(vanish_lower_set_fat(
    natural(Csize_t, nvars, "nvars"), natural(UInt32, multiplicity, "a multiplicity")))

variable_count(set::LowerSet) = Int(vanish_lower_set_nvars(set.handle))

Base.length(set::LowerSet) = Int(vanish_lower_set_len(set.handle))
Base.isempty(set::LowerSet) = length(set) == 0
Base.copy(set::LowerSet) = set
Base.broadcastable(set::LowerSet) = Ref(set)

Base.iterate(set::LowerSet, state = (take_monomials(vanish_lower_set_orders(set.handle)), 1)) =
    iterate_monomials(state)

function Base.in(order, set::LowerSet)
    exponents = try_exponents(order, Axis(variable_count(set)))
    return exponents !== nothing && vanish_lower_set_contains(set.handle, exponents)
end

Base.:+(a::LowerSet, b::LowerSet) = LowerSet(vanish_lower_set_sum(a.handle, b.handle))

Base.union(set::LowerSet, others::LowerSet...) =
    foldl((a, b) -> LowerSet(vanish_lower_set_union(a.handle, b.handle)), others; init = set)

"""
    corners(object) -> Monomials

The least exponent vectors outside a lower set or a staircase. For an ideal they are the leading
exponents of its reduced basis, in the same order.

```jldoctest
julia> println(VanishingIdeals.corners(LowerSet(2, 2)))
[[0, 2], [1, 1], [2, 0]]
```
"""
corners(set::LowerSet) = take_monomials(vanish_lower_set_corners(set.handle))
