# What the package knows of the objects of Nemo, Oscar and AbstractAlgebra. Their integers, rationals
# and residues are read by functions found in the module that defines the type, which needs no import
# and works on every Julia. The extension adds methods for their fields and polynomials.

"Whether a value is an element of one of those packages' rings, and no matrix."
is_foreign(@nospecialize(value))::Bool =
    !(value isa Union{Scalar,AbstractArray,Tuple}) && applicable(parent, value) && !has_several_axes(value)

is_scalar(@nospecialize(value))::Bool = value isa Scalar || is_foreign(value)

"`read(package)` for the module that defines a foreign value, or `nothing` if it cannot answer."
function ask_package(read, value)
    try
        return read(parentmodule(typeof(value)))
    catch exception
        exception isa InterruptException && rethrow()
        return nothing  # each type refuses with an exception of its own
    end
end

foreign_characteristic(value)::Union{Nothing,BigInt} =
    ask_package(package -> BigInt(package.characteristic(parent(value))), value)

"The integer, fraction or residue that a foreign element is, or `nothing` if it is none."
function try_foreign_number(value)::Union{Nothing,BigInt,Rational{BigInt}}
    characteristic = foreign_characteristic(value)
    characteristic === nothing && return nothing
    return ask_package(value) do package
        if characteristic == 0
            applicable(denominator, value) || return BigInt(value)
            fraction = BigInt(numerator(value)) // BigInt(denominator(value))
            return isinteger(fraction) ? numerator(fraction) : fraction
        end
        lifts_into_ring = isdefined(package, :ZZ) && applicable(package.lift, package.ZZ, value)
        return BigInt(lifts_into_ring ? package.lift(package.ZZ, value) : package.lift(value))
    end
end

function foreign_number(value)::Union{BigInt,Rational{BigInt}}
    number = try_foreign_number(value)
    number === nothing || return number
    throw(ArgumentError("$value, a $(typeof(value)), is no integer, rational or element of a " *
                        "field that this package can read"))
end

"Whether a foreign value is an integer, a rational or an element of a prime field."
is_foreign_number(value)::Bool = is_foreign(value) && try_foreign_number(value) !== nothing

"The number or element that a foreign element stands for in `field`. Any other value stays as it is."
native_value(::Field, value::Scalar) = value

function native_value(field::Field, value)
    is_foreign(value) || return value
    number = foreign_number(value)
    characteristic = foreign_characteristic(value)
    (characteristic == 0 || characteristic == field.characteristic) && return number
    throw(ArgumentError("$value has the characteristic $characteristic, but the field is $field; " *
                        "pass `field = $characteristic`"))
end

"The field other than the rationals that a foreign object or a polynomial brings with it, or `nothing`."
brought_field(@nospecialize(value)) = nothing

"The variables of a polynomial's ring, or `nothing` for anything else."
brought_variables(@nospecialize(value)) = nothing

"The largest field that `value` or anything inside it brings, or `nothing`."
function field_within(@nospecialize(value))::Union{Nothing,Field}
    (isbits(value) || value isa Scalar) && return nothing
    largest = nothing
    if value isa Union{Tuple,NamedTuple,Pair}
        for index in 1:nfields(value)
            largest = larger_field(largest, field_within(getfield(value, index)))
        end
    elseif !(value isa Union{AbstractArray,Dict,Set})
        largest = brought_field(value)
    elseif !is_own_type(eltype(value))
        for item in items(value, "numbers")
            largest = larger_field(largest, field_within(item))
        end
    end
    return largest
end

is_own_type(@nospecialize(T::Type))::Bool = isbitstype(T) || T <: Scalar

larger_field(a::Union{Nothing,Field}, b::Union{Nothing,Field})::Union{Nothing,Field} =
    a === nothing || b !== nothing && b.degree > a.degree ? b : a

"Unless the keywords name a field, makes it the one that `values` bring."
function adopt_field!(keywords::Keywords, @nospecialize(values))::Nothing
    is_given(keywords, :field) || is_given(keywords, :characteristic) ||
        (keywords[:field] = field_within(values))
    return nothing
end
