# Elements of other packages, as they are read without the extension. This module stands in for Nemo,
# with the functions that Nemo documents for each type.

module LikeNemo

struct Ring
    characteristic::Int
end
const ZZ = Ring(0)
characteristic(ring::Ring) = Whole(ring.characteristic)

struct Whole
    value::BigInt
end
Base.parent(::Whole) = ZZ
Base.BigInt(whole::Whole) = whole.value

struct Fraction
    value::Rational{BigInt}
end
Base.parent(::Fraction) = ZZ
Base.numerator(fraction::Fraction) = Whole(numerator(fraction.value))
Base.denominator(fraction::Fraction) = Whole(denominator(fraction.value))

"As `FqFieldElem`, which lifts into a ring that is named."
struct Residue
    value::Int
end
Base.parent(::Residue) = Ring(7)
lift(::Ring, residue::Residue) = Whole(residue.value)

"As `fpFieldElem`, which lifts alone."
struct NativeResidue
    value::Int
end
Base.parent(::NativeResidue) = Ring(7)
lift(residue::NativeResidue) = Whole(residue.value)

struct Root end
Base.parent(::Root) = ZZ

end

@testset "integers, rationals and residues" begin
    whole, fraction = LikeNemo.Whole(big(10)^30), LikeNemo.Fraction(-2//3)
    expected = VI.PointSet([(big(10)^30, -2//3)])
    @test VI.PointSet([(whole, fraction)]) == VI.PointSet([whole fraction]) == expected
    @test VI.PointSet([whole => 2]) == VI.PointSet([big(10)^30 => 2])
    for field in (7, 49)
        residues = [(LikeNemo.Residue(3), LikeNemo.NativeResidue(5))]
        @test VI.PointSet(residues; field) == VI.PointSet([(3, 5)]; field)
    end
    @test_error ArgumentError "field = 7" VI.PointSet([(LikeNemo.Residue(3), 1)])
    @test_error ArgumentError "no integer" VI.PointSet([(LikeNemo.Root(), 1)])
end

@testset "whole numbers in other places" begin
    two = LikeNemo.Whole(2)
    @test VI.PointSet([(1, 2) => two]; variables = two, field = two) == VI.PointSet([(1, 2) => 2]; field = 2)
    @test (two, 0) in LowerSet(two, 3)
    @test_error ArgumentError "multiplicity" VI.PointSet([(1, 2) => LikeNemo.Residue(2)])
    @test string(VI.interpolate([(0,) => two])) == "2"
    @test VI.Polynomial("x^2"; variables = :x, field = 7)(LikeNemo.Whole(5)) === 4
    @test_error ArgumentError "GF(5)" VI.Polynomial("x^2"; variables = :x, field = 5)(LikeNemo.Residue(3))
end
