# The value of a polynomial: in its own field, at floats, and in the ring of its arguments.

function (f::Polynomial)(@nospecialize(values...); keywords...)
    is_row = length(values) == 1 && values[1] isa Union{Tuple,NamedTuple,AbstractVector}
    return @with_keywords value_at(f, is_row ? values[1] : values, keywords)
end

"""
    evaluate(polynomials, points; variables, field, packed, options...) -> Matrix
    evaluate(points; space, variables, field, packed, order, priority, options...) -> Matrix

The exact value of each polynomial at each point, with a row for each point. That is far faster than one
call for each. The polynomials are given as to [`normal_forms`](@ref), and the points lie in their field
and may repeat. A [`PointSet`](@ref) or a [`Table`](@ref) gives each of its points once; for the values
under its conditions, call [`apply`](@ref).

With a `space`, the columns belong to its [`space_polynomials`](@ref). That is the generator matrix of a code.

```jldoctest
julia> println(VanishingIdeals.evaluate(["x + y", "x*y"], [(1, 2), (3, 4)]; variables = [:x, :y]) == [3 2; 7 12])
true
```
"""
evaluate(@nospecialize(polynomials), @nospecialize(points); keywords...) =
    @with_keywords values_at(polynomial_list(polynomials), points, keywords)

evaluate(@nospecialize(points); keywords...) = @with_keywords space_at(points, keywords)

function values_at(given::PolynomialList, @nospecialize(points), keywords::Keywords)::Matrix
    adopt_ring!(keywords, given, points)
    ring, entries = take_rows!(keywords, points)
    coordinates = coordinates_handle(ring, entries, take_flag!(keywords, :packed))
    options = Options(keywords)
    return values_at(polys_handle(given, ring, "lex", options), ring, coordinates, length(entries), options)
end

function space_at(@nospecialize(points), keywords::Keywords)::Matrix
    space = needed(take_space!(keywords, points))
    ring, entries = take_rows!(keywords, points)
    coordinates = coordinates_handle(ring, entries, take_flag!(keywords, :packed))
    held = held_points(points)
    projective = held !== nothing && is_projective(held)
    order = take_order!(keywords, ring, default_order(projective))
    options = Options(keywords)
    list = space_handle(space, ring, order, options, projective)
    return values_at(list, ring, coordinates, length(entries), options)
end

"The ring of the points, and the points with their repetitions."
function take_rows!(keywords::Keywords, @nospecialize(source))::Tuple{Ring,Vector{Any}}
    if held_points(source) === nothing
        check_order(source, "points")
        return take_ring_and_entries!(keywords, source, Any[])
    end
    points = take_points!(keywords, source)
    hides_operators = source isa Table ? vanish_table_has_operator_column(source.handle) : has_operators(points)
    hides_operators && throw(ArgumentError(
        "these points have operators or gaps; VanishingIdeals.apply gives the values under them"))
    return points.ring, coordinate_rows(points)
end

function values_at(list::Handle{:polys}, ring::Ring, coordinates::Handle{:elements}, count::Int,
                   options::Options)::Matrix
    values = compute(vanish_polys_evaluate, nothing, options, list, ring.handle, coordinates)
    return value_matrix(ring.field, values, count, list)
end

"The `values` of the polynomials of `list`, which the library gives row by row."
value_matrix(field::Field, values::Handle{:elements}, row_count::Int, list::Handle{:polys})::Matrix =
    permutedims(reshape(take_elements(field, values), Int(vanish_polys_len(list)), row_count))

function value_at(f::Polynomial, @nospecialize(row), keywords::Keywords)
    values = items(read_row(Axis(f.ring), row, "values"), "values")
    root = pop!(keywords, :generator, nothing)
    options = Options(keywords)
    is_rounded = Field(f).characteristic == 0 && (any(has_floats, values) || has_floats(root))
    is_rounded || return exact_value(f, values, root, options)
    point = Any[map_reals(exactly, value) for value in values]
    return map_reals(rounded_once, exact_value(f, point, map_reals(exactly, root), options))
end

function exact_value(f::Polynomial, values::Vector{Any}, @nospecialize(root), options::Options)
    field = Field(f)
    is_inside = root === nothing && all(value -> maps_into(field, value), values)
    # The barrier keeps a first evaluation from compiling this rarer path too.
    is_inside || return Base.inferencebarrier(value_outside)(f, values, root)
    point = elements_handle(field, values)
    value = compute(vanish_poly_evaluate_elements, nothing, options, f.handle, point)
    return take_elements(field, value)[1]
end

const JuliaReal = Union{Integer,Rational,Float16,Float32,Float64,BigFloat,AbstractIrrational}

"Whether a value stands for an element of `field`, and does not ask for a result in a ring of its own."
function maps_into(field::Field, @nospecialize(value))::Bool
    value isa Union{Integer,Rational,AbstractString,FieldElement} && return true
    value isa JuliaReal && return field.characteristic != 0
    is_foreign_number(value) || return false
    is_extension(field) && return true
    return field.characteristic != 0 && field.characteristic != foreign_characteristic(value)
end

"Applies `change` to a real number of Julia's, or to those in a complex number or a matrix."
map_reals(change, other) = other
map_reals(change, value::JuliaReal) = change(value)
map_reals(change, value::Complex) = Complex(map_reals(change, real(value)), map_reals(change, imag(value)))
map_reals(change, matrix::AbstractMatrix) = map(entry -> map_reals(change, entry), matrix)

has_floats(other)::Bool = false
has_floats(value::JuliaReal)::Bool = !(value isa Union{Integer,Rational})
has_floats(value::Complex)::Bool = has_floats(real(value))
has_floats(matrix::AbstractMatrix)::Bool = any(has_floats, matrix)

"The fraction that a finite float is. In floats, the terms of an interpolant would cancel to noise."
exactly(number::Union{Integer,Rational}) = number
exactly(number::AbstractIrrational) = exactly(BigFloat(number))

function exactly(number::AbstractFloat)
    isfinite(number) || return number
    digits, exponent, sign = Base.decompose(number)
    return ((BigInt(digits) * sign) << max(exponent, 0)) // (big(1) << max(-exponent, 0))
end

rounded_once(number::AbstractFloat)::BigFloat = number

function rounded_once(number::Union{Integer,Rational})::BigFloat
    top = big(numerator(number))
    return BigFloat(top; precision = ndigits(top; base = 2) + 1) / big(denominator(number))
end

"The value in the ring that `values` lie in, where `root` stands for the generator of the field."
function value_outside(f::Polynomial, values::Vector{Any}, @nospecialize(root))
    field = Field(f)
    # Julia's numbers know no characteristic, and powers of machine integers overflow in silence.
    prime = prime_field(field.characteristic)
    normalize = field.characteristic == 0 ? big : number -> big(prime(number))
    outside = Any[map_reals(normalize, value) for value in values if !maps_into(field, value)]
    root === nothing || push!(outside, map_reals(normalize, root))
    foreach(value -> check_characteristic(field, value), outside)

    unit = mapreduce(one, *, outside)
    image = coefficient_map(field, unit, map_reals(normalize, root))
    operands = Any[map_reals(normalize, maps_into(field, value) ? image(field(value)) : value)
                   for value in values]
    result = substitute(f, operands, unit, image)
    return field.characteristic == 0 ? result : map_reals(normalize, result)
end

"Refuses a foreign value in whose ring the coefficients modulo p mean nothing."
function check_characteristic(field::Field, value)::Nothing
    field.characteristic == 0 && return nothing
    theirs = is_foreign(value) ? foreign_characteristic(value) : nothing
    (theirs === nothing || theirs == field.characteristic) && return nothing
    throw(ArgumentError("the polynomial is over $field, but $value lies in a ring of " *
                        "characteristic $theirs"))
end

"What takes a coefficient into the ring of `unit`, where `root` stands for the generator."
coefficient_map(::Field{<:Number}, unit, root) = as_signed

function coefficient_map(field::Field{<:FieldElement}, unit, root)
    root === nothing && throw(ArgumentError(
        "these values are not in $field; say what stands for $(field.generator) among them, " *
        "with the keyword `generator`"))
    return generator_map(field, root)
end

function generator_map(field::Field{<:FieldElement}, root)
    powers = [exponent == 0 ? one(root) : root^exponent for exponent in 0:field.degree-1]
    return element -> mapreduce(*, +, as_signed.(coefficients(element)), powers)
end

# Some of Nemo's fields refuse an unsigned word past the range of `Int`.
as_signed(number::Number) = number
as_signed(word::UInt64) = big(word)

substitute(f::Polynomial, values::Vector{Any}, unit, image) = sum_of_terms(f, values, unit, image)

function sum_of_terms(f::Polynomial, values::Vector{Any}, unit, image)
    powers = Dict{Pair{Int,Int},Any}()
    power(key) = get!(() -> values[key.first]^key.second, powers, key)

    summands = Any[image(Field(f)(0)) * unit]
    for (coefficient, exponents) in eachterm(f)
        monomial = mapfoldl(power, *, nonzero_powers(exponents); init = unit)
        push!(summands, image(coefficient) * monomial)
    end
    return balanced_sum(summands, 1, length(summands))
end

# Adding terms to a sparse polynomial one by one would take quadratic time.
function balanced_sum(summands::Vector{Any}, low::Int, high::Int)
    low == high && return summands[low]
    middle = (low + high) ÷ 2
    return balanced_sum(summands, low, middle) + balanced_sum(summands, middle + 1, high)
end
