"""
Reduced Gröbner bases of the vanishing ideals of points with multiplicity structures, computed
exactly by libvanish. Start at [`VanishingIdeal`](@ref).

Few names are exported, so that the package loads beside a computer algebra system. Qualify the
others, as in `VanishingIdeals.normal_form`, or import them.
"""
module VanishingIdeals

import Libdl
import Serialization

export LowerSet, VanishingIdeal, eachterm, reduced_basis, staircase

const UNEXPORTED_API = (
    :BettiTable, :CancelToken, :Exponents, :Field, :FieldElement, :Monomials, :PointSet, :Polynomial,
    :Staircase, :Table, :VanishError, :apply, :available_kernels, :betti_table, :cancel!, :characteristic,
    :coefficients, :compare_monomials, :conditions, :corners, :degree, :eliminant, :evaluate, :from_basis,
    :generator, :has_operators, :hilbert_function, :index_of, :interpolate, :is_cancelled, :is_closed,
    :is_projective, :leading_coefficient, :leading_coefficient_roots, :library_version, :memberships,
    :minimal_generators, :minimal_polynomial, :monomial_basis, :multiplication_matrix, :normal_form,
    :normal_forms, :operators, :packed_form, :quotient_basis, :rank, :read_json, :read_table, :regularity,
    :relations, :reset!, :separator, :separators, :space_polynomials, :term_order, :variables,
    :write_matrices, :write_result,
)
if VERSION >= v"1.11"
    eval(Expr(:public, UNEXPORTED_API...))
end

include("ffi/library.jl")
include("ffi/handles.jl")
include("ffi/bindings.jl")
include("ffi/callbacks.jl")
include("ffi/ballast.jl")
include("ffi/recipes.jl")

include("keywords.jl")
include("guesses.jl")
include("options.jl")
include("fields.jl")
include("elements.jl")
include("numbers.jl")
include("collections.jl")
include("element_lists.jl")
include("rings.jl")
include("rows.jl")
include("monomials.jl")
include("foreign.jl")
include("orders.jl")
include("gradings.jl")
include("lower_sets.jl")
include("points.jl")
include("polynomials.jl")
include("spaces.jl")
include("operators.jl")
include("evaluation.jl")
include("ideals.jl")
include("staircases.jl")
include("quotients.jl")
include("syzygies.jl")
include("files.jl")
include("interpolation.jl")
include("show.jl")
include("serialization.jl")
include("precompile.jl")

__init__() = detect_copied_stacks()

end
