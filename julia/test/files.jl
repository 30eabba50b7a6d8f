written(result, format; keywords...) =
    sprint(io -> VI.write_result(io, result; format, keywords...))

if has_checkout("the stored bases")
    folder = joinpath(CHECKOUT, "tests", "cases")
    @testset "Singular's basis for $name" for name in ["paper", "fractions", "one-variable",
            "orders-past-characteristic", "points-meet-mod-7", "repeated-point"]
        expected = VI.read_json(joinpath(folder, "$name.json"))
        table = VI.read_table(joinpath(folder, "$name.csv");
                              characteristic = VI.characteristic(expected))
        @test basis_text(VanishingIdeal(table)) == basis_text(expected)
    end
end

@testset "tables" begin
    table(text; keywords...) = VI.read_table(IOBuffer(text); keywords...)
    @test length(staircase(table("x,dx\n1,2\n"; closure = true))) == 3
    @test VI.is_projective(VanishingIdeal(table("1,2\n2,4\n"; projective = true)))
    @test basis_text(VanishingIdeal(table("3\n"); variables = :t)) == ["t - 3"]
    @test_error ArgumentError "characteristic" VanishingIdeal(table("3\n"); characteristic = 7)
    mktemp() do path, io
        print(io, "x,y\n1,2\n3\n")
        close(io)
        @test_error :invalid "$path, line 3" VI.read_table(path)
    end
end

@testset "choosing from a table" begin
    table(text; keywords...) = VI.read_table(IOBuffer(text); keywords...)
    basis(text; keywords...) = basis_text(VanishingIdeal(table(text; keywords...)))
    plots = "site,N,P,yield\nnorth,0,2,1\nsouth,1,2,4\n"
    for columns in ([:P, :N], ("P", 2), 3:-1:2, "P,N")
        @test basis(plots; columns) == ["N^2 - N", "P - 2"]
    end
    @test string.(VI.interpolate(table(plots; columns = :N, values = 4))) == ["3*N + 1"]
    @test basis("[[0, 1]]"; transpose = true, multiplicity = 2) == ["x1^4 - 2*x1^3 + x1^2"]
    @test_error :invalid "4 \"yield\"" table(plots; columns = [:K])
    @test_error ArgumentError "a name or a number" table(plots; columns = [1.5])
    @test_error ArgumentError "at least 1" table(plots; multiplicity = 0)
end

@testset "results" begin
    ideal = VanishingIdeal(PAPER; variables = XY)
    @test written(ideal, :text) == join(PAPER_BASIS, "\n") * "\n"
    @test occursin("ring", written(ideal, :singular))
    @test occursin("QQ[", written(ideal, :macaulay2))
    for original in [ideal, VanishingIdeal(PAPER; order = [2, 3], characteristic = big(2)^127 - 1),
                     VanishingIdeal([(1, 2, 3) => 2]; projective = true)]
        restored = VI.read_json(IOBuffer(written(original, :json)))
        @test restored == original && VI.term_order(restored) == VI.term_order(original)
    end
    @test_error ArgumentError ":json" written(ideal, :xml)
    @test_error :invalid "" VI.read_json(IOBuffer("{"))
    @test_error ArgumentError "writ" VI.write_result(IOBuffer("read only"), ideal)
end

@testset "results other than a basis" begin
    ideal = VanishingIdeal([1, 2]; variables = :t)
    @test written(VI.separators(ideal), :text) == "-t + 2\nt - 1\n"
    @test occursin("degrevlex", written(VI.separators(ideal), :json; order = :degrevlex))
    @test occursin("corners", written(staircase(ideal), :json))
    @test_error ArgumentError "no polynomials" written(VI.separators([]; variables = XY), :text)

    paper = VanishingIdeal(PAPER; variables = XY)
    matrices(chosen...) = sprint(io -> VI.write_matrices(io, paper, chosen...; format = :json))
    @test matrices() == matrices(XY) != matrices([:y])
    @test occursin("-13", matrices([:x])) && !occursin("-13", matrices([:y]))
end
