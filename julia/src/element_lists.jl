# Lists of the elements of any field, to and from the library, as packed words or as coefficients.

"Elements on their way in."
struct ElementBuffer{T}
    field::Field{T}
    packed::Bool           # whether an integer stands for a packed element
    words::Vector{UInt64}  # those of an extension that fits a word
    numbers::NumberBuffer  # in any other field, the coefficients of each
end

ElementBuffer(field::Field, packed::Bool) = ElementBuffer(field, packed, UInt64[], NumberBuffer())

function add_element!(buffer::ElementBuffer, given)
    value = native_value(buffer.field, given)
    return store!(buffer, buffer.packed ? from_packed(buffer.field, value) : value)
end

function store!(buffer::ElementBuffer{<:Number}, value)
    may_name_generator = value isa AbstractString && buffer.field.generator !== nothing
    return add_number!(buffer.numbers, may_name_generator ? to_element(buffer.field, value) : value)
end

store!(buffer::ElementBuffer{<:Number}, element::FieldElement) = throw(ArgumentError(
    "$element lies in $(element.field), not in $(buffer.field); pass the keyword `field`"))

function store!(buffer::ElementBuffer{FieldElement{UInt64}}, value)
    push!(buffer.words, packed_form(to_element(buffer.field, value)))
    return nothing
end

function store!(buffer::ElementBuffer{<:FieldElement}, value)
    for coefficient in coefficients(to_element(buffer.field, value))
        add_number!(buffer.numbers, coefficient)
    end
end

elements_handle(buffer::ElementBuffer{FieldElement{UInt64}}) =
    vanish_elements_from_packed(buffer.field.handle, buffer.words, length(buffer.words))

function elements_handle(buffer::ElementBuffer)
    numbers = numbers_handle(buffer.numbers)
    elements = vanish_elements_from_coefficients(buffer.field.handle, numbers, buffer.field.degree)
    free!(numbers)
    return elements
end

function add_elements!(buffer::ElementBuffer, values)::Nothing
    for value in values
        add_element!(buffer, value)
    end
end

function elements_handle(field::Field, values, packed::Bool = false)::Handle{:elements}
    buffer = ElementBuffer(field, packed)
    add_elements!(buffer, values)
    return elements_handle(buffer)
end

"The elements as a `Vector{T}`. Frees the handle."
function take_elements(field::Field{T}, handle::Handle{:elements})::Vector{T} where {T}
    elements = read_elements(field, handle)
    free!(handle)
    return elements
end

read_elements(::Field{T}, handle) where {T<:Number} =
    take_numbers(T, vanish_elements_coefficients(handle))

function read_elements(field::Field{FieldElement{UInt64}}, handle)
    fill_words(words, capacity) = vanish_elements_packed(handle, words, capacity)
    words = read_words(fill_words, UInt64, vanish_elements_len(handle))
    return [FieldElement{UInt64}(field, word) for word in words]
end

function read_elements(field::Field{T}, handle) where {T<:FieldElement}
    numbers = take_numbers(number_type(field.characteristic), vanish_elements_coefficients(handle))
    each_row = Iterators.partition(numbers, field.degree)
    return T[T(field, stored_value(field, row)) for row in each_row]
end

stored_value(::Field, coefficients) = collect(coefficients)
stored_value(field::Field{FieldElement{BigInt}}, digits) =
    foldr((digit, higher) -> higher * field.characteristic + digit, digits; init = big(0))
