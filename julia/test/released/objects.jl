# An object of every kind. Each `.jls` file here holds this list, as the version and the Julia in its
# name serialized it. The files stay as they are, and so must the list.

function released_objects()
    V = VanishingIdeals
    objects = Pair{String,Any}[
        "lower set" => LowerSet([(1, 1)]; closure = true),
        "empty lower set" => LowerSet([]; nvars = 2),
        "ideal without points" => V.from_basis("x^2 - 2"; variables = [:x]),
        "staircase without points" => staircase(V.from_basis("x^2 - 2"; variables = [:x])),
        "conditions" => V.conditions([(5, 5) => 2]),
        "error" => V.VanishError(:invalid, "a message"),
    ]
    fields = [V.Field(0), V.Field(7), V.Field(typemax(UInt64) - 58), V.Field(big(2)^127 - 1),
              V.Field(7, "2*b - 3"), V.Field(9), V.Field(2, "t^128 + t^7 + t^2 + t + 1"),
              V.Field(0, "u^2 - u - 1")]
    for (index, field) in enumerate(fields)
        root = something(V.generator(field), 2)
        ideal = VanishingIdeal([(root, 1) => [(0, 0), (1, 0)], (0, "1/5")];
                               field, variables = [:x, :y], order = :deglex, priority = [:y, :x])
        polynomial = last(reduced_basis(ideal))
        projective = VanishingIdeal([(root, 1) => 2, (1, 0)]; field, projective = true)
        append!(objects, Pair{String,Any}["$kind $index" => object for (kind, object) in (
            "field" => field, "element" => field(root), "ideal" => ideal,
            "projective ideal" => projective, "points" => V.PointSet(ideal),
            "projective points" => V.PointSet(projective), "polynomial" => polynomial,
            "terms" => eachterm(polynomial), "staircase" => staircase(ideal),
            "monomials" => V.corners(ideal), "exponents" => V.corners(ideal)[1],
        )])
    end
    return objects
end

"The kinds that have no `==`. Version 0.2.0 wrote a table without its rows."
released_table_and_token() =
    (VanishingIdeals.read_table(IOBuffer("t,value\n0,1\n2,5\n")), VanishingIdeals.CancelToken())
