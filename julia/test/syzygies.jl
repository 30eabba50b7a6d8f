# Minimal generators, Betti tables and gradings.

const FRAME = [1 0 0; 0 1 0; 0 0 1; 1 1 1]
const IN_PLANE = (projective = true, variables = [:x, :y, :z])
const BIGRADING = [1 1 0 0; 0 0 1 1]

pairs_of_lines() = VI.PointSet([1 0 1 0; 0 1 0 1; 1 1 1 2]; projective = true, variables = [:a, :b, :c, :d])

@testset "four points in the plane" begin
    ideal = VanishingIdeal(FRAME; IN_PLANE...)
    generators = VI.minimal_generators(FRAME; IN_PLANE...)
    @test string.(generators) == ["x*z - y*z", "x*y - y*z"] && length(reduced_basis(ideal)) == 3
    @test VI.minimal_generators(ideal) == VI.minimal_generators(ideal; max_degree = 2) == generators
    @test isempty(VI.minimal_generators(ideal; max_degree = 1))
    @test string.(VI.minimal_generators(VanishingIdeal(ideal; priority = [:z, :y, :x]))) == ["x*z - x*y", "y*z - x*y"]

    table = VI.betti_table(FRAME; IN_PLANE...)
    @test pairs(table) == [(0, 0) => 1, (1, 2) => 2, (2, 4) => 1] && VI.regularity(table) == 2
    @test [table[0, 0], table[1, 2], table[1, 1], table[-1, 0], table[9, 9]] == [1, 2, 0, 0, 0]
    empty!(pairs(table))
    @test table == VI.betti_table(ideal) == round_trip(table) && hash(table) == hash(round_trip(table))
    layout = "       0 1 2\ntotal: 1 2 1\n    0: 1 . .\n    1: . 2 .\n    2: . . 1"
    @test string(table) == repr("text/plain", round_trip(table)) == layout
    @test repr(table) == "Betti table of regularity 2"
end

@testset "a fat point, and none" begin
    fat = VI.PointSet([(0, 0, 1) => 2]; IN_PLANE...)
    @test string.(VI.minimal_generators(fat)) == ["y^2", "x*y", "x^2"]
    @test pairs(VI.betti_table(fat)) == [(0, 0) => 1, (1, 2) => 3, (2, 3) => 2]
    none = VI.betti_table([]; IN_PLANE...)
    @test isempty(pairs(none)) && VI.regularity(none) == 0 && none != VI.betti_table(fat)
end

@testset "the seven points of the plane over GF(2)" begin
    fano = VI.PointSet([digits(n; base = 2, pad = 3) for n in 1:7]; field = 2, IN_PLANE...)
    @test string.(VI.minimal_generators(fano)) == ["y^2*z + y*z^2", "x^2*z + x*z^2", "x^2*y + x*y^2"]
    @test pairs(VI.betti_table(fano)) == [(0, 0) => 1, (1, 3) => 3, (2, 4) => 1, (2, 5) => 1]
end

@testset "a grading in any form" begin
    points, expected = pairs_of_lines(), ["b*c - 1/2*a*d"]
    for grading in (BIGRADING, "1,1,0,0;0,0,1,1", [[1, 1, 0, 0], [0, 0, 1, 1]], [1, 1, -1, -1.0],
                    (c = 0, a = 1, d = 0, b = 1))
        @test string.(reduced_basis(points; grading, max_degree = 2)) == expected
        @test string.(VI.minimal_generators(points; grading, max_degree = 2)) == expected
    end
    ideal = VanishingIdeal(points)
    @test string.(reduced_basis(ideal; grading = BIGRADING, max_degree = 2)) == expected
    @test reduced_basis(ideal; grading = nothing) == reduced_basis(ideal)
end

@testset "the space of a multidegree" begin
    points, bilinear = pairs_of_lines(), (space = "multidegree:1,1", grading = BIGRADING)
    monomials = VI.space_polynomials(bilinear.space; bilinear.grading, variables = VI.variables(points))
    @test string.(monomials) == ["b*d", "b*c", "a*d", "a*c"]
    @test string.(VI.relations(points; bilinear...)) == ["b*c - 1/2*a*d"]
    @test VI.rank(points; bilinear...) == length(VI.separators(points; bilinear...)) == 3
    @test VI.rank(points; space = "box:1 & multidegree:1,1", grading = BIGRADING) == 3
    @test VI.evaluate(points; bilinear...) == VI.apply(points; bilinear...)
    @test string(VI.interpolate([(1, 2) => 4]; space = "multidegree:0,2", grading = [1 0; 0 1])) == "x2^2"
end

@testset "bad gradings" for call in (reduced_basis, VI.minimal_generators)
    points, max_degree = pairs_of_lines(), 2
    @test_error ArgumentError "no integer" call(points; grading = [1, 1, 0, 1//2], max_degree)
    @test_error :invalid "no integer" call(points; grading = "1,1,0,1/2", max_degree)
    @test_error ArgumentError "too large" call(points; grading = [1, 1, 0, big(2)^63], max_degree)
    @test_error :invalid "3 weights for 4 variables" call(points; grading = [1, 1, 0], max_degree)
    @test_error DimensionMismatch "4 weights" call(points; grading = [[1, 1, 0, 0], [1, 1]], max_degree)
    @test_error ArgumentError "empty" call(points; grading = [], max_degree)
    @test_error ArgumentError "empty" call(points; grading = [[]], max_degree)
    @test_error :invalid "keyword `max_degree`" call(VanishingIdeal(points); grading = BIGRADING)
    @test_error :invalid "keyword `projective`" call(FRAME; grading = [1, 1, 0], max_degree)
end

@testset "no call passes over a grading" begin
    points, grading = pairs_of_lines(), BIGRADING
    for call in (VanishingIdeal, VI.betti_table, VI.hilbert_function)
        @test_error ArgumentError "no keyword `grading`" call(points; grading)
    end
    for space in (nothing, "forms:2", ["a*c"])
        @test_error ArgumentError "multidegree:1,2" VI.rank(points; space, grading)
    end
    @test_error ArgumentError "multidegree:1,2" VI.space_polynomials("forms:2"; grading, variables = 4)
    @test_error :invalid "keyword `grading`" VI.rank(points; space = "multidegree:1,1")
end

@testset "bad points, and the options" for call in (VI.minimal_generators, VI.betti_table)
    @test_error :invalid "keyword `projective`" call(FRAME)
    @test_error :invalid "points are not known" call(VI.from_basis("x, y"; IN_PLANE...))
    @test_error :cancelled "cancel" call(pairs_of_lines(); cancel = VI.cancel!(VI.CancelToken()))
end
