titled_table(; keywords...) = VI.read_table(IOBuffer("My points\nx,y,z\n1,2,3\n"); keywords...)

const MODULAR_TEXT = "#field characteristic: 13\nx - 1"
const REFUSED = "the keyword `strict` refuses"

@testset "the library's notes are warnings, each time" begin
    @test_logs (:warn, r"line 1.*title") (:warn, r"line 1.*title") (titled_table(), titled_table())
    @test (@test_logs (:warn, r"the keyword `field`") polynomial(MODULAR_TEXT)) == polynomial("x - 1")
    @test_logs (:warn, r"passed over") VI.from_basis("[x^2 - 4, y]:"; variables = XY)
end

@testset "messages name what a Julia user can pass" begin
    @test_error :invalid "the keyword `closure`" VI.read_table(IOBuffer("x,dx\n1,2\n"))
    @test_error :invalid "the second argument of `Field`" VI.read_table(IOBuffer("x,y\n1,2\n1,a^2\n"))
    @test_error :invalid "only the prime to `Field`" VI.Field(8, "t^2 + t + 1")
    @test_error :invalid "the keyword `variables` (for a table" VI.write_result(
        devnull, VanishingIdeal([1]; variables = :ring); format = :singular)
end

@testset "`strict` refuses each guess" begin
    strict, ideal, named = true, VanishingIdeal(PAPER; variables = XY), (y = 1, z = 2)
    @test VanishingIdeal(PAPER; variables = XY, strict) == ideal
    @test_error :invalid REFUSED titled_table(; strict)
    @test_error :invalid REFUSED polynomial(MODULAR_TEXT; strict)
    @test_error :invalid REFUSED VI.memberships("[x^2 - 4, y]:", ideal; strict)
    for call in (VanishingIdeal, VI.PointSet, VI.conditions, reduced_basis, staircase, VI.hilbert_function,
                 VI.separators)
        @test_error ArgumentError REFUSED call([named]; variables = XY, strict)
    end
    @test_error ArgumentError REFUSED VI.interpolate([named => 1]; variables = XY, strict)
    @test_error ArgumentError REFUSED VI.evaluate(["x"], [named]; variables = XY, strict)
    @test_error ArgumentError REFUSED polynomial("x")(named; strict)
    @test_error ArgumentError REFUSED VI.read_table(IOBuffer("1 1 3"); columns = Set([1, 2]), strict)
    @test_error ArgumentError "true or false" VanishingIdeal(PAPER; strict = 1)
end

@testset "`strict` holds only for its own call and task" begin
    guess(name) = LowerSet([(a = 0, b = 0), NamedTuple{(:b, name)}((0, 0))])
    @test_error ArgumentError REFUSED VI.PointSet([1]; variables = Set(XY), strict = true)
    @test_logs (:warn, r"only in part") guess(:after)
    function lazy_point(point)
        @test_logs (:warn, r"only in part") fetch(@async guess(:beside))
        @test_logs (:warn, r"title") titled_table()
        return point
    end
    points = (lazy_point(point) for point in [(y = 1, z = 2)])
    @test_error ArgumentError REFUSED VI.PointSet(points; variables = XY, strict = true)
end

@testset "a table that is made anew neither warns nor refuses" begin
    table = @test_logs (:warn, r"title") titled_table()
    for strict in (false, true)
        @test VI.degree(@test_logs VanishingIdeal(round_trip(table); strict)) == 1
    end
end
