"A package that keeps an object of every kind as a constant."
module Constants

using VanishingIdeals

include(joinpath("..", "..", "released", "objects.jl"))

const OBJECTS = released_objects()
const TABLE, TOKEN = released_table_and_token()
const IDEAL = VanishingIdeals.read_json(IOBuffer(sprint() do io
    VanishingIdeals.write_result(io, VanishingIdeal([(1, 2) => 2]; field = 256); format = :json)
end))

end
