"A package that keeps an object of every kind as a constant."
module Constants

using VanishingIdeals

include(joinpath("..", "..", "released", "objects.jl"))

const OBJECTS = released_objects()
const TABLE, TOKEN = released_table_and_token()
const OPERATORS = VanishingIdeals.PointSet([0, 0]; operators = ["1", "dx1^2 + dx1"])
const IDEAL = VanishingIdeals.read_json(IOBuffer(sprint() do io
    VanishingIdeals.write_result(io, VanishingIdeal([(1, 2) => 2]; field = 256); format = :json)
end))

end
