using Distributed
using Random
using Serialization
using Test
using VanishingIdeals

include("support.jl")
include("sessions.jl")

const TESTS = ["header", "loading", "input", "structure", "lower_sets", "polynomials", "evaluation",
               "ideals", "quotients", "partial", "interpolation", "operators", "spaces", "syzygies", "fields",
               "files", "show", "options", "guesses", "safety", "sharing", "foreign", "distributed",
               "released", "precompiled", "interrupt", "examples", "extension"]

@testset "VanishingIdeals" begin
    @testset "$name" for name in (isempty(ARGS) ? TESTS : ARGS)
        include("$name.jl")
    end
end
