# Exponent vectors, kept sparse so that thousands of variables cost no more than the powers in use.

struct Powers
    nvars::Int
    starts::Vector{Csize_t}    # monomial i has the entries after starts[i], up to starts[i + 1]
    variables::Vector{UInt32}  # from 0, ascending within a monomial
    exponents::Vector{UInt32}
end

"""
    Exponents <: AbstractVector{Int}

The exponent of each variable in a monomial, or the order of a condition. It is a read-only view;
`collect` or `Tuple` makes a copy.
"""
struct Exponents <: AbstractVector{Int}
    powers::Powers
    index::Int
end

"""
    Monomials <: AbstractVector{Exponents}

A read-only list of exponent vectors.
"""
struct Monomials <: AbstractVector{Exponents}
    powers::Powers
end

Base.size(monomials::Monomials) = (length(monomials.powers.starts) - 1,)

Base.@propagate_inbounds function Base.getindex(monomials::Monomials, index::Int)
    @boundscheck checkbounds(monomials, index)
    return Exponents(monomials.powers, index)
end

Base.size(monomial::Exponents) = (monomial.powers.nvars,)

entries(monomial::Exponents) =
    Int(monomial.powers.starts[monomial.index])+1:Int(monomial.powers.starts[monomial.index+1])

Base.@propagate_inbounds function Base.getindex(monomial::Exponents, variable::Int)
    @boundscheck checkbounds(monomial, variable)
    variables = view(monomial.powers.variables, entries(monomial))
    found = searchsortedfirst(variables, variable - 1)
    found <= length(variables) && variables[found] == variable - 1 || return 0
    return Int(monomial.powers.exponents[entries(monomial)[found]])
end

"The pairs `variable => exponent` whose exponent is not zero."
function nonzero_powers(monomial::Exponents)
    powers = monomial.powers
    return (Int(powers.variables[k]) + 1 => Int(powers.exponents[k]) for k in entries(monomial))
end

nonzero_powers(exponents) =
    (variable => exponent for (variable, exponent) in enumerate(exponents) if exponent != 0)

"Copies the list and frees the handle."
function take_monomials(handle::Handle{:monomials})
    powers = GC.@preserve handle begin
        starts, variables, exponents = vanish_monomials_powers(handle)
        starts = copy_borrowed(starts, vanish_monomials_len(handle) + 1)
        Powers(vanish_monomials_nvars(handle), starts, copy_borrowed(variables, starts[end]),
               copy_borrowed(exponents, starts[end]))
    end
    free!(handle)
    return Monomials(powers)
end

"`iterate` for a collection that fetches all its monomials at the start, into the state."
iterate_monomials((monomials, index)::Tuple{Monomials,Int}) =
    index > length(monomials) ? nothing : (monomials[index], (monomials, index + 1))

function concatenate(first::Monomials, second::Monomials)
    a, b = first.powers, second.powers
    starts = append!(a.starts[1:end-1], b.starts .+ a.starts[end])
    variables, exponents = [a.variables; b.variables], [a.exponents; b.exponents]
    return Monomials(Powers(a.nvars, starts, variables, exponents))
end

function monomials_handle(monomials::Vector{Any}, @nospecialize(ring::Ring))::Handle{:monomials}
    powers = Powers(ring.nvars, Csize_t[0], UInt32[], UInt32[])
    axis = Axis(ring)
    for monomial in monomials
        add_monomial!(powers, read_row(axis, monomial, "exponents"))
    end
    return vanish_monomials_from_powers(powers.nvars, powers.starts, powers.variables, powers.exponents,
                                        length(monomials))
end

function add_monomial!(powers::Powers, exponents)::Nothing
    for (variable, exponent) in nonzero_powers(exponents)
        push!(powers.variables, variable - 1)
        push!(powers.exponents, natural(UInt32, exponent, "an exponent"))
    end
    push!(powers.starts, length(powers.variables))
    return nothing
end

function add_exponents!(flat::Vector{UInt32}, row, axis::Axis)::Vector{UInt32}
    for exponent in read_row(axis, row, "exponents")
        push!(flat, natural(UInt32, exponent, "an exponent"))
    end
    return flat
end

"`row` in the library's form, or `nothing` if it is no exponent vector along `axis`."
function try_exponents(row, axis::Axis)::Union{Nothing,Vector{UInt32}}
    entries = try_row(row)
    entries === nothing && return nothing
    all(exponent -> try_natural(UInt32, exponent) !== nothing, entries) || return nothing
    return length(entries) == axis.length ? add_exponents!(UInt32[], entries, axis) : nothing
end

"A position from the library as an index from 1, or `nothing`."
from_position(position::UInt32) = position == NO_POSITION ? nothing : Int(position) + 1
