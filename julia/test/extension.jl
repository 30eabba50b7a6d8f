# The extension, with the real AbstractAlgebra and Nemo wherever they can be loaded.

# Pkg.test hides the user's environments. These are the default one and those that `run` passes on.
other_environments = split(get(ENV, "VANISH_TEST_LOAD_PATH", "@v#.#"), Sys.iswindows() ? ';' : ':')
push!(LOAD_PATH, other_environments..., "@stdlib")

function can_load(package)
    reason = VERSION < v"1.9" ? "this Julia has no package extensions" :
             Base.find_package(package) === nothing ? "it is not on the load path" : nothing
    reason === nothing || @info "Skipped the tests with $package: $reason."
    return reason === nothing
end

include(joinpath("extension", "over_a_field.jl"))
can_load("AbstractAlgebra") && include(joinpath("extension", "abstract_algebra.jl"))
can_load("Nemo") && include(joinpath("extension", "nemo.jl"))
