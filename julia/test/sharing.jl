# MutableArithmetics changes a `BigInt` in place, so no two results may share one.

big_integers(integer::BigInt) = [integer]
big_integers(fraction::Rational) = [fraction.num, fraction.den]
big_integers(::Union{Int64,UInt64}) = BigInt[]
big_integers(element::VI.FieldElement) = big_integers(VI.coefficients(element))
big_integers(collection) = mapreduce(big_integers, vcat, collection; init = BigInt[])

@testset "over $field" for field in [VI.Field(0), VI.Field(big(2)^127 - 1), VI.Field(0, "u^2 - 2"),
                                     VI.Field(big(2)^127 - 1, "i^2 + 1")]
    f = polynomial("x/3 + y/3 + x*y + 1"; field)
    ideal = VanishingIdeal(PAPER; field)
    element = field(big(5))
    results() = Any[map(first, eachterm(f)), f(1, 1), VI.multiplication_matrix(ideal, 1),
                    map(first, VI.PointSet(ideal)), VI.characteristic(ideal), VI.minimal_polynomial(field),
                    element isa VI.FieldElement ? element : field(element)]
    integers = big_integers([results(), results()])
    @test allunique(map(pointer_from_objref, integers))

    before = deepcopy(big_integers(results()))
    foreach(integer -> Base.GMP.MPZ.add_ui!(integer, 1), integers)
    @test big_integers(results()) == before
end

@testset "packed forms" begin
    given = big(5)
    element = VI.Field(2, "z^128 + z^7 + z^2 + z + 1")(given; packed = true)
    Base.GMP.MPZ.add_ui!(given, 1)
    Base.GMP.MPZ.add_ui!(VI.packed_form(element), 1)
    @test VI.packed_form(element) == 5
end
