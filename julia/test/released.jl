# What earlier releases serialized opens whole.

include(joinpath("released", "objects.jl"))

"No Julia reads what a later one serialized."
is_readable(file) = VersionNumber(match(r"julia-([\d.]+)\.jls$", file)[1]) <= VERSION

folder = joinpath(@__DIR__, "released")
@testset "$file" for file in filter(is_readable, filter(endswith(".jls"), readdir(folder)))
    (table, token), objects = deserialize(joinpath(folder, file))
    expected = released_objects()
    @test map(first, objects) == map(first, expected)
    @testset "$name" for ((name, object), (_, fresh)) in zip(objects, expected)
        @test typeof(object) == typeof(fresh) && repr(object) == repr(fresh)
        @test object isa Exception || object == fresh
        if object isa VanishingIdeal
            @test basis_text(object) == basis_text(fresh)
            @test occursin("without points", name) || VI.PointSet(object) == VI.PointSet(fresh)
        end
    end
    @test VI.variables(table) == [:t] && VI.is_cancelled(VI.cancel!(token))
    if startswith(file, "0.2.0-")
        @test_error ArgumentError "read it again" VanishingIdeal(table)
    else
        @test string.(VI.interpolate(table)) == ["2*t + 1"]
    end
end
