@testset "characteristic $p, $order" for (p, _) in FIELDS, order in (:lex, :degrevlex)
    rng = MersenneTwister(6)
    points = VI.PointSet(random_points(rng, 4, 2); characteristic = p)
    count = length(VI.conditions(points))
    values = rand(rng, -99:99, count, 2) .// 7

    interpolants = VI.interpolate(points, values; taylor = true, order)
    @test hcat(taylor_coefficients.(interpolants, points)...) == in_field.(big.(values), p)
    @test VI.interpolate(points, values[:, 2]; taylor = true, order) == interpolants[2]

    data = [first(points[condition.point]) => (condition.order => values[i, :])
            for (i, condition) in enumerate(VI.conditions(points))]
    @test VI.interpolate(shuffle(rng, data); characteristic = p, taylor = true, order) ==
          interpolants

    separators = VI.separators(points; order)
    @test hcat(taylor_coefficients.(separators, points)...) == (1:count .== (1:count)')
    @test VI.separator(points, count; order) == separators[end]
    ideal = VanishingIdeal(points; order)
    @test VI.separators(ideal) == separators
    @test VI.interpolate(ideal, values; taylor = true) == interpolants
    @test_throws BoundsError VI.separator(points, count + 1)
end

@testset "an ideal brings its term order" begin
    ideal = VanishingIdeal([(t, t^2) for t in 1:3]; variables = XY, order = :degrevlex)
    @test string(VI.interpolate(ideal, [1, 2, 3])) == "x"
end

@testset "derivatives and Taylor coefficients" begin
    data = [0 => [0 => 1, 1 => 0, 2 => 6]]
    @test string(VI.interpolate(data; variables = :t)) == "3*t^2 + 1"
    @test string(VI.interpolate(data; variables = :t, taylor = true)) == "6*t^2 + 1"
    @test_error :invalid "" VI.interpolate(data; characteristic = 2)
end

@testset "forms of data" begin
    @test string(VI.interpolate(Dict(0 => "0.5", 1 => 3//2); variables = :t)) == "t + 1/2"
    @test string.(VI.interpolate([0 => (1, 0), 1 => (1, 2)]; variables = :t)) == ["1", "2*t"]
    @test string(VI.interpolate([1 => 2, 1 => 2])) == "2"
    @test iszero(VI.interpolate([]; variables = XY))
    @test string.(VI.interpolate(VI.read_table(IOBuffer("t,value\n0,1\n2,5\n")))) == ["2*t + 1"]
end

@testset "bad data" begin
    @test_error :invalid "" VI.interpolate([1 => 2, 1 => 3])
    @test_error :invalid "" VI.interpolate([0 => [0 => 1, 2 => 1]])
    @test_error ArgumentError "float" VI.interpolate([1 => 0.5])
    @test_error ArgumentError "point => value" VI.interpolate([(1, 2)])
    @test_error DimensionMismatch "2 values" VI.interpolate([0 => (1, 2), 1 => 3])
    @test_error DimensionMismatch "2 conditions" VI.interpolate([0, 1, 1], [5, 6, 7])
end
