# Run by precompiled.jl. Uses the constants of a package that another process precompiled.

using Test
using VanishingIdeals

push!(LOAD_PATH, @__DIR__)
using Constants

include("support.jl")

@test Constants.IDEAL.handle.pointer == C_NULL
@test Constants.IDEAL == VanishingIdeal([(1, 2) => 2]; field = 256)
for ((name, object), (_, fresh)) in zip(Constants.OBJECTS, Constants.released_objects())
    object isa VI.Polynomial && @test eachterm(object) == eachterm(fresh)
    @test repr(object) == repr(fresh)
    @test object isa Exception || object == fresh
end
@test string.(VI.interpolate(Constants.TABLE; cancel = Constants.TOKEN)) == ["2*t + 1"]
@test Constants.OPERATORS == VI.PointSet([0, 0]; operators = ["1", "dx1^2 + dx1"])
@test VI.is_cancelled(VI.cancel!(Constants.TOKEN))
println("the constants work")
