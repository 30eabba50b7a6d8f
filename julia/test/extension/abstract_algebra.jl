import AbstractAlgebra

let AA = AbstractAlgebra
    @test isempty(detect_ambiguities(VI, Base.get_extension(VI, :AbstractAlgebraExt)))

    @testset "over $K" for K in (AA.QQ, AA.GF(7))
        test_over(AA, K, K(3))
    end

    @testset "a field as a quotient of polynomials" begin
        _, z = AA.polynomial_ring(AA.QQ, :z)
        K, _ = AA.residue_field(parent(z), z^2 - 2)
        test_over(AA, K, K(z))
    end

    @testset "the paper's example" begin
        R, _ = AA.polynomial_ring(AA.QQ, XY)
        @test string.(VI.Polynomial.(reduced_basis(R, PAPER))) == PAPER_BASIS
        @test_error ArgumentError "`strict`" reduced_basis(R, [(y = 1, z = 2)]; strict = true)
    end
end
