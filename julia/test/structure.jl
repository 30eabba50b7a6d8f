# Julia's collections are read by their axes and their names, and not by the order of iteration.

"An array whose indices start at 0."
struct FromZero{T,N} <: AbstractArray{T,N}
    entries::Array{T,N}
end

Base.size(array::FromZero) = size(array.entries)
Base.axes(array::FromZero) = map(count -> Base.IdentityUnitRange(0:count-1), size(array))
Base.getindex(array::FromZero{T,N}, index::Vararg{Int,N}) where {T,N} = array.entries[(index .+ 1)...]

points_xy(points; keywords...) = VI.PointSet(points; variables = XY, keywords...)

warning(text) = (:warn, Regex(text))

@testset "two axes are never flattened" begin
    expected = VI.PointSet([(1, 2), (3, 4)])
    for points in Any[FromZero([1 2; 3 4]), view([0 0; 1 2; 3 4], 2:3, :), Any[1 2; 3 "4"], [1.0 2; 3 4],
                      (2i + j for i in 0:1, j in 1:2), [[1 2], [3 4]], FromZero([FromZero([1, 2]), FromZero([3, 4])]),
                      CartesianIndex.([(1, 2), (3, 4)]), Iterators.Stateful([(1, 2), (3, 4)])]
        @test VI.PointSet(points) == expected
    end
    @test VI.PointSet([true false; false true]) == VI.PointSet([(1, 0), (0, 1)])
    @test length(VI.PointSet(Iterators.product(1:2, 1:3))) == 6
    @test LowerSet(i * j for i in 0:1, j in 0:1) == LowerSet([(0, 0), (0, 1)])
    @test_error ArgumentError "2×2×2" VI.PointSet(ones(Int, 2, 2, 2))
    @test_error ArgumentError "tuple or a vector" VI.PointSet([[1 2; 3 4]])
    @test_error ArgumentError "2×2" VI.Field(16)([1 0; 0 1])
end

@testset "an array of variables or polynomials is read column by column" begin
    points = @test_logs warning("2×2") VI.PointSet([1:4]; variables = [:a :b; :c :d])
    @test VI.variables(points) == [:a, :c, :b, :d]
    ideal = @test_logs warning("2×2") VanishingIdeal([1:4]; priority = [1 2; 3 4])
    @test VI.term_order(ideal) == VI.term_order(VanishingIdeal([1:4]; priority = [1, 3, 2, 4]))

    ideal = VanishingIdeal([(1, 2)]; variables = XY)
    @test string.(VI.normal_forms(["x" "y"; "x*y" "y^2"], ideal)) == ["1", "2", "2", "4"]
    @test VI.memberships(["x" "x - 1"; "y" "0"], ideal) == [false, false, true, true]
end

@testset "indices may start anywhere" begin
    f = polynomial("x^2 + 3*y")
    @test f(FromZero([2, 1])) == f(FromZero([2.0, 1.0])) == 7
    @test polynomial(FromZero([1 => FromZero([2, 0]), 3 => FromZero([0, 1])])) == f
    ideal = VanishingIdeal([(1, 2)]; variables = FromZero(XY), order = FromZero([1 2; 0 1]),
                           priority = FromZero([:y, :x]))
    @test VI.term_order(ideal) ==
          VI.term_order(VanishingIdeal([(1, 2)]; order = [1 2; 0 1], priority = [2, 1]))
    @test VI.from_basis(FromZero(reduced_basis(ideal))) == ideal
    @test VI.Field(0, FromZero([-2, 0, 1]))(FromZero([1, 2])) == VI.Field(0, "a^2 - 2")("1 + 2*a")
end

@testset "values for the conditions" begin
    for values in Any[FromZero([1, 3]), (1, 3), (2i + 1 for i in 0:1), 1:2:3, [1.0, 3.0]]
        @test string(VI.interpolate([0, 1], values)) == "2*x1 + 1"
    end
    for values in Any[FromZero([1 0; 3 1]), [1 3; 0 1]', [(1, 0), (3, 1)], [(f = 1, g = 0), (g = 1, f = 3)]]
        @test string.(VI.interpolate([0, 1], values)) == ["2*x1 + 1", "x1"]
    end
    @test string.(VI.interpolate([0 => (f = 1, g = 0), 1 => (g = 1, f = 3)])) == ["2*x1 + 1", "x1"]
    @test string(VI.interpolate(Dict(0 => Dict(0 => 1, 1 => 2)))) == "2*x1 + 1"
    @test_error ArgumentError "2×2×2" VI.interpolate([0, 1], ones(Int, 2, 2, 2))
end

@testset "a set has only the order of its iteration" begin
    @test VanishingIdeal(Set([(1, 2), (3, 4)])) == VanishingIdeal([1 2; 3 4])
    line, names = Set(0:3), Set(XY)
    @test string(@test_logs warning("points") VI.interpolate(line, [t^2 for t in line])) == "x1^2"
    points = @test_logs warning("variables") VI.PointSet([(1, 2)]; variables = names)
    @test VI.variables(points) == collect(names)
    @test VI.variables(@test_logs VI.PointSet([1]; variables = Set([:t]))) == [:t]
    @test VI.degree(@test_logs warning("priority") VanishingIdeal([(1, 2)]; priority = Set([1, 2]))) == 1
    table = @test_logs warning("columns") VI.read_table(IOBuffer("1 1 3"); columns = Set([1, 2]))
    @test (1, 1) in VI.PointSet(table)
    @test_error ArgumentError "Set has none" VI.interpolate([0, 1], Set([1, 3]))
    @test_error ArgumentError "term order" VanishingIdeal([(1, 2)]; order = Set([1, 2]))
end

@testset "names" begin
    expected = points_xy([(1, 2), (3, 4)])
    for points in Any[[(y = 2, x = 1), (x = 3, y = 4)], [(u = 1, v = 2), (v = 4, u = 3)],
                      (y = [2, 4], x = [1, 3]), (p = (1, 2), q = (3, 4))]
        @test points_xy(points) == expected
    end
    @test VI.PointSet([(x = 1, y = 2), (y = 4, x = 3)]) == VI.PointSet([(1, 2), (3, 4)])
    @test (y = 2, x = 1) in expected && VI.index_of(expected, (y = 4, x = 3)) == 2
    @test union(expected, [(y = 2, x = 1)], VI.read_table(IOBuffer("x,y\n3,4"))) == expected
    @test points_xy([(0, 0) => [(y = 0, x = 1)]]; closure = true) == points_xy([(0, 0) => [(0, 0), (1, 0)]])
    @test (y = 0, x = 3) in staircase(PAPER; variables = XY)
    @test polynomial("x - y")((y = 1, x = 5)) == 4
    @test polynomial([(exponents = (y = 1, x = 2), coefficient = 3)]) == polynomial("3*x^2*y")
    @test string(VI.Polynomial(polynomial("x^2 - y"); variables = [:y, :x])) == "-y + x^2"
    @test VI.term_order(VanishingIdeal(expected; order = (y = 1, x = 2))) ==
          VI.term_order(VanishingIdeal(expected; order = [2, 1]))
    @test (@test_logs warning("only in part") points_xy([(y = 1, z = 2), (3, 4)])) == expected
    renamed = @test_logs warning("only in part") VI.Polynomial(polynomial("x^2 - y"); variables = [:y, :z])
    @test string(renamed) == "y^2 - z"
    for variables in (nothing, 2, XY)
        points = @test_logs warning("read as points") VI.PointSet((p = [1, 2], q = [3, 4]); variables)
        @test map(first, points) == [[1, 2], [3, 4]]
    end
    @test_error DimensionMismatch "lengths" points_xy((x = [1, 3], y = [2]))
end

@testset "whole numbers of any type" begin
    ideal = VanishingIdeal([(1, 2) => big(2) // 1]; variables = 2.0, field = 7.0, order = (1.0, big(2)))
    @test repr(ideal) == repr(VanishingIdeal([(1, 2) => 2]; field = 7, order = [1, 2]))
    @test_error ArgumentError "size of a field" VI.Field(7.5)
    @test_error ArgumentError "true or false" VI.PointSet([1]; projective = 1)
    @test_error ArgumentError "CancelToken" VanishingIdeal([1]; cancel = true)
    @test_error ArgumentError "collection of points" VanishingIdeal(nothing)
    @test_error ArgumentError "to intersect with" intersect(ideal, [(1, 2)])
end

@testset "in one variable, the numbers of a generator or of a cube are points" begin
    for points in ((i + 2j for i in 0:1, j in 0:1), reshape(0:3, 2, 1, 2))
        @test length(VI.PointSet(points; variables = [:x])) == 4
    end
end
