"Takes the fields, matrices and polynomials of AbstractAlgebra, Nemo and Oscar, and returns their polynomials."
module AbstractAlgebraExt

import AbstractAlgebra as AA
import VanishingIdeals as VI

using VanishingIdeals: Field, FieldElement, Keywords, Options, Polynomial, Ring, VanishingIdeal

# Older versions name their types otherwise. A bound in Project.toml would not let them be installed
# beside the package at all.
if pkgversion(AA) >= v"0.40"
    include("fields.jl")
    include("polynomials.jl")
    include("evaluation.jl")
    include("calls.jl")
end

VI.precompile_session()

end
