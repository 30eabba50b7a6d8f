# Text and pictures. `print` and `string` give a whole polynomial; where the stream asks for a
# limit, as the REPL does, long ones are cut.

counted(count::Integer, noun::String) = string(count, " ", noun, count == 1 ? "" : "s")

is_limited(io::IO) = get(io, :limit, false)::Bool

function Base.show(io::IO, field::Field)
    print(io, describe(field))
    field.generator === nothing && return nothing
    terms = Any[coefficient => power - 1 for (power, coefficient) in enumerate(field.minimal_polynomial)]
    ring = Ring(field.generator, prime_field(field.characteristic))
    polynomial = Polynomial(ring, poly_handle(terms, ring, "lex", Options()))
    return print(io, " with ", polynomial, " = 0")
end

function Base.show(io::IO, element::FieldElement)
    list = elements_handle(element.field, Any[element])
    print(io, take_string(vanish_elements_text(list, 0)))
    return free!(list)
end

Base.print(io::IO, f::Polynomial) = print(io, take_string(vanish_poly_text(f.handle)))

function show_within(io::IO, @nospecialize(f::Polynomial), width::Int)
    text = string(f)
    (!is_limited(io) || length(text) <= width) && return print(io, text)
    ending = " … ($(counted(term_count(f), "term")))"
    return print(io, first(text, max(width - length(ending), 20)), ending)
end

Base.show(io::IO, f::Polynomial) = show_within(io, f, displaysize(io)[2] - 2)
Base.show(io::IO, ::MIME"text/plain", f::Polynomial) =
    show_within(io, f, prod(displaysize(io)) ÷ 2)

function Base.summary(io::IO, ideal::VanishingIdeal)
    print(io, is_projective(ideal) ? "Projective ideal" : "Ideal", " of degree ", degree(ideal),
          " in ", describe(ideal.ring), ", order ", term_order(ideal))
end

function Base.summary(io::IO, points::PointSet)
    noun = is_projective(points) ? "projective point" : "point"
    conditions = counted(condition_count(points), has_operators(points) ? "operator" : "condition")
    print(io, counted(length(points), noun), " with ", conditions, " in ", describe(points.ring))
end

Base.summary(io::IO, table::Table) = print(io, "Table of ", summary(held_points(table)))

function Base.summary(io::IO, stairs::Staircase)
    print(io, "Staircase of ", counted(length(stairs), "monomial"), " in ", describe(stairs.ring),
          ", order ", term_order(stairs))
end

Base.show(io::IO, object::InRing) = summary(io, object)
Base.show(io::IO, token::CancelToken) =
    print(io, is_cancelled(token) ? "CancelToken (cancelled)" : "CancelToken()")

function Base.show(io::IO, ::MIME"text/plain", ideal::VanishingIdeal)
    print(io, summary(ideal), ", with reduced basis")
    height, width = displaysize(io)
    count = basis_length(ideal)
    shown = is_limited(io) && count > height - 4 ? min(max(height - 5, 1), count) : count
    for index in 1:shown
        print(io, "\n  ")
        show_within(io, basis_polynomial(ideal, index), width - 2)
    end
    shown < count && print(io, "\n  ⋮ (", count - shown, " more)")
    return nothing
end

Base.print(io::IO, table::BettiTable) = print(io, table.text)
Base.show(io::IO, table::BettiTable) = print(io, "Betti table of regularity ", regularity(table))
Base.show(io::IO, ::MIME"text/plain", table::BettiTable) =
    get(io, :compact, false) ? show(io, table) : print(io, table)

const LISTED_MONOMIALS = 30

function show_list(io::IO, items, show_item)
    shown = is_limited(io) ? Iterators.take(items, LISTED_MONOMIALS) : items
    print(io, "[")
    join(io, map(show_item, collect(shown)), ", ")
    print(io, length(shown) < length(items) ? ", … $(length(items)) in all]" : "]")
end

tuple_text(exponents::Exponents) =
    string("(", join(exponents, ", "), length(exponents) == 1 ? ",)" : ")")

function Base.show(io::IO, set::LowerSet)
    print(io, "LowerSet(")
    show_list(io, set, tuple_text)
    print(io, isempty(set) ? "; nvars = $(variable_count(set)))" : ")")
end

Base.show(io::IO, ::MIME"text/plain", set::LowerSet) = show(io, set)
Base.show(io::IO, monomials::Monomials) = show_list(io, monomials, string)
Base.summary(io::IO, terms::Terms) = print(io, counted(length(terms), "term"))

const Drawable = Union{PointSet,Staircase}

has_picture(::Staircase) = true
has_picture(points::PointSet) = !is_projective(points) && !has_operators(points)

function draw(points::PointSet, picture::Int, order::Order = nothing)
    has_operators(points) && throw(ArgumentError("points with operators or gaps have no picture"))
    return take_string(compute(vanish_points_draw, order, Options(), points.handle, picture))
end

function draw(stairs::Staircase, picture::Int)
    stairs.points === nothing && return take_string(vanish_staircase_draw(stairs.handle, picture))
    return draw(stairs.points, picture, term_order(stairs))
end

function Base.show(io::IO, ::MIME"text/plain", object::Drawable)
    summary(io, object)
    has_picture(object) && !get(io, :compact, false) || return nothing
    picture = get(io, :color, false) ? PICTURES.coloured_text : PICTURES.text
    return print(io, "\n", rstrip(draw(object, picture)))
end

Base.showable(::MIME"image/svg+xml", object::Drawable) = has_picture(object)
Base.show(io::IO, ::MIME"image/svg+xml", object::Drawable) = print(io, draw(object, PICTURES.svg))
