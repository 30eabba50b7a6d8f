# Exact numbers to and from the library, as machine words or as limbs. In the limb form each number
# has two sizes: its numerator's limb count, negated if it is negative, and its denominator's,
# which is 0 for an integer.

const Scalar = Union{Number,AbstractString,FieldElement}

"Numbers on their way in. They stay in `integers` until one does not fit, then all become limbs."
struct NumberBuffer
    integers::Vector{Int64}
    sizes::Vector{Int64}
    limbs::Vector{UInt64}
end

NumberBuffer() = NumberBuffer(Int64[], Int64[], UInt64[])

has_limbs(buffer::NumberBuffer) = !isempty(buffer.sizes)

function add_number!(buffer::NumberBuffer, number::Integer)
    if !has_limbs(buffer) && typemin(Int64) <= number <= typemax(Int64)
        push!(buffer.integers, Int64(number))
    else
        add_fraction!(buffer, number, 1)
    end
    return nothing
end

function add_number!(buffer::NumberBuffer, number::Rational)
    isinteger(number) && return add_number!(buffer, numerator(number))
    isfinite(number) || throw(ArgumentError("$number has a zero denominator"))
    return add_fraction!(buffer, numerator(number), denominator(number))
end

function add_number!(buffer::NumberBuffer, number::AbstractFloat)
    isinteger(number) && return add_number!(buffer, BigInt(number))
    isfinite(number) || throw(ArgumentError("$number is not a finite number"))
    throw(ArgumentError("the float $number is not exact; pass a Rational such as 1//10, " *
                        "a string such as \"0.1\", or rationalize($number)"))
end

function add_number!(buffer::NumberBuffer, text::AbstractString)
    parsed = take_numbers(Rational{BigInt}, vanish_numbers_from_text([String(text)], 1))
    return add_number!(buffer, parsed[1])
end

add_number!(::NumberBuffer, other) =
    throw(ArgumentError("expected an Integer, a Rational or a string, not a $(typeof(other))"))

function add_fraction!(buffer::NumberBuffer, numerator::Integer, denominator::Integer)
    for integer in buffer.integers
        push!(buffer.sizes, add_limbs!(buffer.limbs, integer), 0)
    end
    empty!(buffer.integers)
    push!(buffer.sizes, add_limbs!(buffer.limbs, numerator))
    push!(buffer.sizes, isone(denominator) ? 0 : add_limbs!(buffer.limbs, denominator))
    return nothing
end

"Appends the magnitude of `integer` and returns its signed limb count."
add_limbs!(limbs::Vector{UInt64}, integer::Integer) = add_limbs!(limbs, BigInt(integer))

function add_limbs!(limbs::Vector{UInt64}, integer::Union{Int64,UInt64})
    iszero(integer) || push!(limbs, unsigned(abs(integer)))  # right for typemin too
    return Int64(sign(integer))
end

function add_limbs!(limbs::Vector{UInt64}, integer::BigInt)
    GC.@preserve integer for i in 1:abs(integer.size)
        push!(limbs, unsafe_load(integer.d, i))
    end
    return Int64(integer.size)
end

function numbers_handle(buffer::NumberBuffer)
    has_limbs(buffer) || return vanish_numbers_from_int64(buffer.integers, length(buffer.integers))
    return vanish_numbers_from_limbs(buffer.sizes, buffer.limbs, length(buffer.sizes) ÷ 2)
end

"A vector of `count` words, which `fill_words(pointer, count)` writes."
function read_words(fill_words, ::Type{T}, count::Integer) where {T<:Union{Int64,UInt64}}
    words = Vector{T}(undef, count)
    GC.@preserve words fill_words(Ptr{UInt64}(pointer(words)), count)
    return words
end

"The numbers as a `Vector{T}`. Frees the handle."
function take_numbers(::Type{T}, handle::Handle{:numbers}) where {T}
    count = Int(vanish_numbers_len(handle))
    numbers = if T <: Union{Int64,UInt64}
        read_words((words, capacity) -> vanish_numbers_words(handle, words, capacity), T, count)
    else
        GC.@preserve handle read_limbs(T, vanish_numbers_limbs(handle)..., count)
    end
    free!(handle)
    return numbers
end

function read_limbs(::Type{T}, sizes::Ptr{Int64}, limbs::Ptr{UInt64}, count::Int) where {T}
    numbers = Vector{T}(undef, count)
    for i in 1:count
        numerator_size, denominator_size = unsafe_load(sizes, 2i - 1), unsafe_load(sizes, 2i)
        numerator = read_integer(limbs, numerator_size)
        limbs += sizeof(UInt64) * abs(numerator_size)
        if T === BigInt
            numbers[i] = numerator
            continue
        end
        denominator = denominator_size == 0 ? BigInt(1) : read_integer(limbs, denominator_size)
        limbs += sizeof(UInt64) * denominator_size
        # The library's fractions are in lowest terms; `//` would spend a gcd on each.
        numbers[i] = Base.unsafe_rational(numerator, denominator)
    end
    return numbers
end

function read_integer(limbs::Ptr{UInt64}, size::Int64)
    integer = BigInt(; nbits = 64 * abs(size))
    GC.@preserve integer unsafe_copyto!(integer.d, limbs, abs(size))
    integer.size = size
    return integer
end

"A copy with a `BigInt` of its own, since some packages change those in place."
unshared(value::Union{Integer,FieldElement}) = value
unshared(integer::BigInt) = Base.GMP.MPZ.set(integer)
unshared(fraction::Rational{BigInt}) =
    Base.unsafe_rational(unshared(numerator(fraction)), unshared(denominator(fraction)))

"The integer that a number of any type is, or `nothing`. A residue is none."
as_integer(integer::Integer) = integer
as_integer(number::Real) = isinteger(number) ? BigInt(number) : nothing

function as_integer(other)
    is_foreign(other) || return nothing
    number = foreign_number(other)
    return foreign_characteristic(other) == 0 ? as_integer(number) : nothing
end

"`value` as a `T`, or `nothing` if it is no whole number in that range."
function try_natural(::Type{T}, value)::Union{Nothing,T} where {T<:Integer}
    integer = as_integer(value)
    return integer !== nothing && 0 <= integer <= typemax(T) ? T(integer) : nothing
end

"`value` as a `T`, or an error that says `what` it was meant to be."
function natural(::Type{T}, value, what::String)::T where {T<:Integer}
    number = try_natural(T, value)
    return number === nothing ? throw_not_natural(value, what, UInt64(typemax(T))) : number
end

@noinline throw_not_natural(@nospecialize(value), what::String, largest::UInt64) =
    throw(ArgumentError("$what must be a whole number from 0 to $largest, not $(repr(value))"))
