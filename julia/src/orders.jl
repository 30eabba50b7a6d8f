# Term orders, from the keywords `order` and `priority` to the library's text.

default_order(projective::Bool)::String = projective ? "degrevlex" : "lex"

"Takes the term order out of `keywords`, and returns its text."
function take_order!(keywords::Keywords, @nospecialize(ring::Ring), default::String)::String
    order, priority = pop!(keywords, :order, nothing), pop!(keywords, :priority, nothing)
    text = order === nothing ? default : order_text(order, ring)::String
    priority === nothing && return text
    indices = variable_indices(ring, sequence(priority, "variables in `priority`"))
    return string(first(split(text, '@')), '@', join(indices, ","))
end

order_text(name::Union{Symbol,AbstractString}, @nospecialize(ring::Ring))::String = String(name)

order_text((weights, tie_break)::Tuple{Any,Union{Symbol,AbstractString}}, ring::Ring)::String =
    string("weights:", weights_text(weights, ring), ":", tie_break)

function order_text(@nospecialize(weights), @nospecialize(ring::Ring))::String
    has_several_axes(weights) || return "weights:" * weights_text(weights, ring)
    return "matrix:" * join(String[weights_text(row, ring) for row in rows(weights, "weights")], ";")
end

function weights_text(@nospecialize(row), @nospecialize(ring::Ring))::String
    (is_scalar(row) || try_row(row) === nothing) && throw_no_order(row)
    weights = row isa NamedTuple ? read_row(Axis(ring), row, "weights") : items(row, "weights")
    texts = String[]
    for weight in weights
        integer = as_integer(weight)
        integer === nothing && throw_no_order(row)
        push!(texts, string(BigInt(integer)))
    end
    return join(texts, ",")
end

throw_no_order(@nospecialize(given)) = throw(ArgumentError(
    "a term order is a name, integer weights, (weights, name) or an integer matrix, not $(repr(given))"))

"""
    compare_monomials(a, b; order = :lex, priority) -> Int

-1, 0 or 1 as the exponent vector `a` is below, equal to or above `b` in a term order, which is
given as to [`VanishingIdeal`](@ref).

```jldoctest
julia> VanishingIdeals.compare_monomials((1, 0), (0, 2); order = :degrevlex)
-1
```
"""
function compare_monomials(a, b; order = :lex, priority = nothing)
    ring = Ring(length(as_row(a)), prime_field(0))
    text = take_order!(Keywords(:order => order, :priority => priority), ring, "lex")
    monomials = monomials_handle(Any[a, b], ring)
    return Int(vanish_monomials_compare(monomials, 0, 1, options_handle(text, Options())))
end
