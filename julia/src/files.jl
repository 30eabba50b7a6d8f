# Point tables and results, in the formats of the `vanish` command.

"""
    Table

What [`read_table`](@ref) returns. It stands wherever points do, and [`interpolate`](@ref) meets its
values.
"""
struct Table{T} <: InRing{T}
    ring::Ring{T}
    handle::Handle{:table}
end

"""
    read_table(path_or_io; field = 0, packed = false, projective = false, closure = false,
               columns, values, transpose = false, multiplicity,
               gaps = false, derivatives = false, taylor = false, options...)

Reads a [`Table`](@ref) of points as the `vanish` command does: CSV and its kin, or points pasted
from a computer algebra system. The header names the variables. A column `mult` makes fat points,
columns `dx`, `dy`, ... give one condition a row, and `value` holds what to interpolate. What the
reader had to assume, such as a title that it skipped, is logged with `@warn`, or with
`strict = true` refused.

`columns` chooses the coordinates, greatest first, and `values` the columns to interpolate. Each is a
name, a number from 1, or a collection such as `[:N, :P]` or `3:5`. A string is a list as the command
takes it, such as `"N,P"`. With `transpose` a point is a column, and `multiplicity` makes every point
fat.

A column `operator` holds polynomials in `dx`, `dy`, ..., whose monomials are derivatives, or with `taylor`
Taylor coefficients. With `gaps`, the orders at a point need not be a lower set, and mean exactly those
derivatives. With `derivatives`, columns such as `f'`, `f_xy` or `df/dx` hold derivatives of the values `f`,
and an empty cell is one that is not given.

```jldoctest
julia> VanishingIdeal(VanishingIdeals.read_table(IOBuffer("t,mult\\n0.5,2\\n")))
Ideal of degree 2 in QQ[t], order lex, with reduced basis
  t^2 - t + 1/4
```
"""
read_table(@nospecialize(source::Union{AbstractString,IO}); keywords...) =
    @with_keywords table_from(source, keywords)

function table_from(@nospecialize(source), keywords::Keywords)::Table
    field = take_field!(keywords)
    flags = sum(flag -> take_flag!(keywords, flag) * TABLE_FLAGS[flag], keys(TABLE_FLAGS))
    columns = column_list(pop!(keywords, :columns, nothing))
    values = column_list(pop!(keywords, :values, nothing))
    multiplicity = take_multiplicity!(keywords)
    options = Options(keywords)
    name = source isa AbstractString ? String(source) : nothing
    return parse_table(read(source, String), name, field, flags, columns, values, multiplicity, options)
end

function parse_table(text::String, name::Union{Nothing,String}, field::Field, flags::Int,
                     columns::Union{Nothing,String}, values::Union{Nothing,String}, multiplicity::UInt32,
                     options::Options = Options())::Table
    handle = compute(vanish_table_read_columns, nothing, options, text, sizeof(text),
                     something(name, C_NULL), field.handle, flags, something(columns, C_NULL),
                     something(values, C_NULL), multiplicity)
    # The library does not hand out a table's values, so only its text can make it anew.
    handle.recipe = (Table, text, name, field, flags, columns, values, multiplicity)
    points = vanish_table_points(handle)
    ring = Ring(vanish_points_ring(points), field)
    free!(points)
    return Table(ring, handle)
end

"Whether `read_table` had this flag. A table that version 0.2.0 serialized has no recipe."
function was_read_with(table::Table, flag::Symbol)::Bool
    table.handle.recipe === nothing && return false
    _, _, _, _, flags = table.handle.recipe
    return flags & TABLE_FLAGS[flag] != 0
end

"The multiplicity of every point, or 0 for none."
function take_multiplicity!(keywords::Keywords)::UInt32
    given = pop!(keywords, :multiplicity, nothing)
    given === nothing && return 0
    multiplicity = natural(UInt32, given, "multiplicity")
    return multiplicity > 0 ? multiplicity : throw(ArgumentError("the multiplicity must be at least 1"))
end

column_list(::Nothing) = nothing
column_list(list::AbstractString) = String(list)
column_list(column::Symbol) = column_text(column)
column_list(columns) = join(map(column_text, sequence(columns, "columns")), ",")

column_text(name::Union{Symbol,AbstractString}) =
    string('"', replace(String(name), "\"" => "\"\""), '"')

function column_text(other)
    number = as_integer(other)
    number === nothing || return string(BigInt(number))
    throw(ArgumentError("a column is a name or a number, not $(repr(other))"))
end

held_points(table::Table) = PointSet(table.ring, vanish_table_points(table.handle))

"""
    read_json(path_or_io; options...) -> VanishingIdeal

Reads an ideal that [`write_result`](@ref) or the `vanish` command wrote as JSON, and checks its
basis as [`from_basis`](@ref) does.

```jldoctest
julia> I = VanishingIdeal([(1, 2) => 2]);

julia> json = sprint(io -> VanishingIdeals.write_result(io, I; format = :json));

julia> VanishingIdeals.read_json(IOBuffer(json)) == I
true
```
"""
function read_json(source::Union{AbstractString,IO}; keywords...)
    options = @with_keywords Options(keywords)
    bytes = read(source, String)
    handle = compute(vanish_ideal_read_json, nothing, options, bytes, sizeof(bytes))
    return VanishingIdeal(Ring(vanish_ideal_ring(handle)), handle)
end

"""
    write_result(io, ideal; format = :text)
    write_result(io, staircase; format = :text)
    write_result(io, polynomials; format = :text, order = :lex, priority)

Writes a reduced basis, a staircase or a vector of polynomials as the `vanish` command does: as
`:text`, as `:json`, or as a `:singular` or `:macaulay2` script that declares the ring too. For
polynomials, `order` is the term order to declare.

```jldoctest
julia> VanishingIdeals.write_result(stdout, VanishingIdeal([(1, 2)]))
x2 - 2
x1 - 1
```
"""
write_result(io::IO, ideal::VanishingIdeal; format = :text) =
    write_handle(vanish_ideal_write, io, ideal.handle, format)

write_result(io::IO, stairs::Staircase; format = :text) =
    write_handle(vanish_staircase_write, io, stairs.handle, format)

function write_handle(call, io::IO, handle::Handle, format)
    code = choice(FORMATS, format, "format")
    return with_callbacks(user -> call(handle, code, write_callback(), user), nothing, nothing, io)
end

function write_result(io::IO, polynomials::AbstractVector{<:Polynomial}; format = :text,
                      keywords...)
    isempty(polynomials) && throw(ArgumentError("there are no polynomials to take the ring from"))
    ring, code = first(polynomials).ring, choice(FORMATS, format, "format")
    order, options = @with_keywords (take_order!(keywords, ring, "lex"), Options(keywords))
    list = polys_handle(polynomial_list(polynomials), ring, order, options)
    return with_options(order, options, io) do handle, user
        vanish_polys_write(list, ring.handle, code, handle, write_callback(), user)
    end
end

"""
    write_matrices(io, ideal, [variables]; format = :text, options...)

Writes the quotient basis and the [`multiplication_matrix`](@ref) of each of the variables, or of
all, in a format of [`write_result`](@ref).
"""
function write_matrices(io::IO, ideal::VanishingIdeal, chosen = 1:ideal.ring.nvars; format = :text,
                        keywords...)
    code = choice(FORMATS, format, "format")
    listed = chosen isa Union{Symbol,AbstractString} ? Any[chosen] : items(chosen, "variables")
    positions = Csize_t[index - 1 for index in variable_indices(ideal.ring, listed)]
    options = @with_keywords Options(keywords)
    return with_options(nothing, options, io) do handle, user
        vanish_ideal_write_matrices(ideal.handle, positions, length(positions), code, handle,
                                    write_callback(), user)
    end
end
