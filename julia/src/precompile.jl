# What a first session runs, compiled with the package. The library need not be there yet, so nothing
# is called. Each signature is an entry, or is reached from one only by dynamic dispatch;
# `julia --trace-compile=stderr` shows those that are missing.

const COMMON_ELEMENTS = (Rational{BigInt}, Int64, FieldElement{UInt64})
const COMMON_NUMBERS = (Int, Rational{Int}, BigInt, Rational{BigInt}, Float64, String)
const COMMON_ROWS = (Tuple{Int}, NTuple{2,Int}, NTuple{3,Int}, NTuple{2,Rational{Int}}, Vector{Int},
                     Vector{Rational{Int}}, Vector{Any})
const COMMON_STREAMS = (Base.TTY, Base.PipeEndpoint, IOContext{Base.TTY})
const COMMON_KEYWORDS = ((variables = [:x],), (field = 0,), (characteristic = 0,), (order = :lex,))

function precompile_entries()
    for Entry in (Type{VanishingIdeal}, Type{PointSet}, Type{Polynomial}, Type{LowerSet}, Type{Field},
                  typeof(reduced_basis), typeof(staircase), typeof(interpolate), typeof(separators),
                  typeof(from_basis))
        precompile(Tuple{Entry,Any})
    end
    for entry in (interpolate, normal_form, normal_forms, memberships)
        precompile(entry, (Any, Any))
    end
    for keywords in COMMON_KEYWORDS
        precompile(Core.kwcall, (typeof(keywords), Type{VanishingIdeal}, Any))
    end
    for step in (ideal_of, basis_of, interpolate_entries)
        precompile(step, (Any, Keywords))
    end
    precompile(on_progress, (Cdouble, Ptr{Cvoid}))
end

function precompile_input()
    for Row in (Int, COMMON_ROWS...)
        for Entry in (Row, Pair{Row,Int}, Pair{Row,Vector{Row}})
            precompile(push_each!, (Vector{Any}, Vector{Entry}))
            precompile(size, (Vector{Entry},))
        end
        precompile(push_each!, (Vector{Any}, Row))
        precompile(as_row, (Row,))
        precompile(read_row, (Axis, Row, String))
        precompile(add_exponents!, (Vector{UInt32}, Row, Axis))
    end
    precompile(push_each!, (Vector{Any}, Vector{Symbol}))
    precompile(matrix_rows, (Matrix{Int},))
    precompile(Axis, (Int,))
    precompile(as_integer, (Int,))
    precompile(has_floats, (Int,))
    for T in (UInt32, UInt64, Int64)
        precompile(natural, (Type{T}, Int, String))
    end
    precompile(default_order, (Any, PointSet))
    precompile(order_text, (Symbol, Ring))
    precompile(poly_handle, (String, Ring, String, Options))
end

function precompile_computing(T::Type)
    for Row in COMMON_ROWS
        precompile(add_elements!, (ElementBuffer{T}, Row))
    end
    for Given in COMMON_NUMBERS
        precompile(add_element!, (ElementBuffer{T}, Given))
    end
    precompile(with_recipe, (Field{T},))
    precompile(Ring, (Any, Field{T}))
    precompile(read_points, (Ring{T}, Vector{Any}, Keywords))
    precompile(VanishingIdeal, (Ring{T}, Handle{:ideal}))
    precompile(basis_of, (VanishingIdeal{T}, Keywords))
    precompile(take_polynomials, (Ring{T}, Handle{:polys}))
    precompile(staircase, (VanishingIdeal{T},))
    precompile(values_handle, (PointSet{T}, Vector{HermiteEntry}, Int, Int, Bool))
    precompile(rows_handle, (Field{T}, Vector{Any}, Axis, Bool))
    precompile(interpolants, (Ring{T}, Handle{:values}, Nothing, String, Keywords))
    precompile(take_divisor!, (Keywords, VanishingIdeal{T}, Vector{Any}))
    precompile(in, (Any, VanishingIdeal{T}))
    precompile(value_at, (Polynomial{T}, Any, Keywords))
    precompile(Tuple{Polynomial{T},Any,Vararg{Any}})
end

function precompile_output(T::Type)
    precompile(eachterm, (Polynomial{T},))
    precompile(getindex, (Terms{T}, Int))
    precompile(string, (Polynomial{T},))
    for Stream in COMMON_STREAMS
        precompile(print, (Stream, Polynomial{T}, String))
        for Shown in (VanishingIdeal{T}, Polynomial{T})
            precompile(show, (Stream, MIME"text/plain", Shown))
        end
    end
end

"The extensions call this again, since the methods that their packages add make Julia drop that code."
function precompile_session()
    precompile_entries()
    precompile_input()
    foreach(precompile_computing, COMMON_ELEMENTS)
    foreach(precompile_output, COMMON_ELEMENTS)
end

VERSION >= v"1.9" && precompile_session()  # earlier ones keep no machine code
