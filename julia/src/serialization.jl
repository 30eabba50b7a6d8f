# A handle means nothing in another process, so each object is sent as plain Julia data and made anew.
# Streams that any release wrote must stay readable: `contents` may change only where `rebuild` still
# takes the old form, and the structs that are sent as they are keep their fields.

import Serialization: AbstractSerializer, deserialize, serialize

const Sendable = Union{Ring,LowerSet,PointSet,Polynomial,VanishingIdeal,Staircase}

function serialize(serializer::AbstractSerializer, object::Sendable)
    Serialization.serialize_type(serializer, typeof(object))
    return serialize(serializer, contents(object))
end

deserialize(serializer::AbstractSerializer, T::Type{<:Sendable}) = rebuild(T, deserialize(serializer)...)

# A field goes once into a stream, however many elements refer to it.
function serialize(serializer::AbstractSerializer, field::Field)
    Serialization.serialize_cycle_header(serializer, field) && return nothing
    return serialize(serializer, contents(field))
end

function deserialize(serializer::AbstractSerializer, T::Type{<:Field})
    field = rebuild(T, deserialize(serializer)...)
    Serialization.deserialize_cycle(serializer, field)
    return field
end

# The handle of a table or a token goes as a null pointer and its recipe. Version 0.2.0 wrote the
# ballast in the recipe's place.
function serialize(serializer::AbstractSerializer, handle::Handle{kind}) where {kind}
    Serialization.serialize_cycle_header(serializer, handle) && return nothing
    serialize(serializer, Ptr{Opaque{kind}}(C_NULL))
    return serialize(serializer, handle.recipe)
end

function deserialize(serializer::AbstractSerializer, ::Type{Handle{kind}}) where {kind}
    handle = Handle(Ptr{Opaque{kind}}(C_NULL))
    Serialization.deserialize_cycle(serializer, handle)
    _, recipe = deserialize(serializer), deserialize(serializer)
    handle.recipe = kind === :cancel ? (CancelToken,) : recipe isa Tuple ? recipe : nothing
    return handle
end

rebuild(::Type{CancelToken}) = CancelToken()
rebuild(::Type{<:Table}, arguments...) = parse_table(arguments...)

contents(field::Field) = (field.characteristic, field.generator, field.minimal_polynomial)
rebuild(::Type{<:Field}, characteristic, generator, polynomial) =
    generator === nothing ? prime_field(characteristic) : Field(characteristic, polynomial; generator)

contents(ring::Ring) = (variables(ring), ring.field)
rebuild(::Type{<:Ring}, names, field) = Ring(names, field)

contents(set::LowerSet) = (Int(vanish_lower_set_nvars(set.handle)), map(Vector, collect(set)))
rebuild(::Type{LowerSet}, nvars, orders) = LowerSet(orders; nvars)

function contents(points::PointSet)
    if has_operators(points)
        return (points.ring, [point => eachterm(operator) for (point, operator) in operators(points; taylor = true)])
    end
    count = length(points)
    coordinates = take_elements(Field(points), vanish_points_coordinates_elements(points.handle, 0, count))
    structures = Dict{Int,Any}()
    if condition_count(points) > count
        for (index, (_, orders)) in enumerate(points)
            length(orders) == 1 && continue
            structures[index] = is_projective(points) ? 1 + maximum(sum, orders) : orders
        end
    end
    return (points.ring, is_projective(points), coordinates, structures)
end

function rebuild(::Type{<:PointSet}, ring, projective, coordinates, structures)
    each_point = enumerate(Iterators.partition(coordinates, ring.nvars))
    points = (point => get(structures, index, 1) for (index, point) in each_point)
    return PointSet(points; variables = variables(ring), ring.field, projective)
end

rebuild(::Type{<:PointSet}, ring, conditions) = with_taylor_terms(ring, conditions, Options())

contents(f::Polynomial) = (f.ring, take_string(vanish_poly_order(f.handle)), eachterm(f))
rebuild(::Type{<:Polynomial}, ring, order, terms) =
    Polynomial(ring, poly_handle(terms, ring, order, Options()))

function contents(ideal::VanishingIdeal)
    points = vanish_ideal_has_points(ideal.handle) ? PointSet(ideal) : nothing
    basis = map(eachterm, stored_basis(ideal))
    return (ideal.ring, term_order(ideal), basis, is_projective(ideal), points)
end

function rebuild(::Type{<:VanishingIdeal}, ring, order, basis, projective, points)
    polynomials = polys_handle(polynomial_list(basis), ring, order, Options())
    known = points === nothing ? C_NULL : points.handle
    handle = compute(vanish_ideal_restore, order, Options(), ring.handle, polynomials, projective, known)
    return VanishingIdeal(ring, handle)
end

contents(stairs::Staircase) = (stairs.ring, term_order(stairs), corners(stairs), stairs.points)

function rebuild(::Type{<:Staircase}, ring, order, corners, points)
    ideal = rebuild(VanishingIdeal, ring, order, [[1 => corner] for corner in corners], false, nothing)
    return Staircase(ring, vanish_ideal_staircase(ideal.handle), points)
end
