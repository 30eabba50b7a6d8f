using Distributed
using Random
using Serialization
using Test
using VanishingIdeals

include("support.jl")

const TESTS = ["header", "loading", "input", "lower_sets", "polynomials", "ideals", "quotients",
               "partial", "interpolation", "fields", "files", "show", "options", "safety",
               "foreign", "distributed", "released", "interrupt", "examples"]

@testset "VanishingIdeals" begin
    @testset "$name" for name in (isempty(ARGS) ? TESTS : ARGS)
        include("$name.jl")
    end
end
