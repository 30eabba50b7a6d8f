# The calls in which a polynomial ring gives the field and the variables.

"`keywords`, with those that make `source` lie in `R`."
function keywords_in(R::PolynomialRing, @nospecialize(source), keywords::Keywords)::Keywords
    for name in (:field, :characteristic, :variables)
        VI.is_given(keywords, name) &&
            throw(ArgumentError("the polynomial ring takes the place of the keyword `$name`"))
    end
    if source isa Union{VI.PointSet,VI.Table,VanishingIdeal}
        check_field(R, source)
        AA.symbols(R) == VI.variables(source) || throw_other_variables(R, source)
    else
        keywords[:variables] = AA.symbols(R)
        keywords[:field] = apart_from(Field(AA.coefficient_ring(R)), AA.symbols(R))
    end
    return keywords
end

moved_into(R::PolynomialRing, polynomials::Vector) = AA.elem_type(R)[moved_into(R, f) for f in polynomials]

VI.VanishingIdeal(R::PolynomialRing, @nospecialize(source); keywords...) =
    VI.@with_keywords VI.ideal_of(source, keywords_in(R, source, keywords))

VI.reduced_basis(R::PolynomialRing, @nospecialize(source); keywords...) =
    VI.@with_keywords moved_into(R, VI.basis_of(source, keywords_in(R, source, keywords)))

VI.minimal_generators(R::PolynomialRing, @nospecialize(source); keywords...) =
    VI.@with_keywords moved_into(R, VI.generators_of(source, keywords_in(R, source, keywords)))

VI.betti_table(R::PolynomialRing, @nospecialize(source); keywords...) =
    VI.@with_keywords VI.betti_table_of(source, keywords_in(R, source, keywords))

VI.interpolate(R::PolynomialRing, @nospecialize(data); keywords...) =
    VI.@with_keywords moved_into(R, VI.interpolate_entries(data, keywords_in(R, data, keywords)))

VI.interpolate(R::PolynomialRing, @nospecialize(source), @nospecialize(values); keywords...) =
    VI.@with_keywords moved_into(R, VI.interpolate_conditions(source, values, keywords_in(R, source, keywords)))

VI.separators(R::PolynomialRing, @nospecialize(source); keywords...) =
    VI.@with_keywords moved_into(R, VI.separators_of(source, keywords_in(R, source, keywords)))

VI.separator(R::PolynomialRing, @nospecialize(source), @nospecialize(index); keywords...) =
    VI.@with_keywords moved_into(R, VI.separator_of(source, index, keywords_in(R, source, keywords)))

VI.relations(R::PolynomialRing, @nospecialize(source); keywords...) =
    VI.@with_keywords moved_into(R, VI.relations_of(source, keywords_in(R, source, keywords)))

VI.rank(R::PolynomialRing, @nospecialize(source); keywords...) =
    VI.@with_keywords VI.rank_of(source, keywords_in(R, source, keywords))

function VI.monomial_basis(R::PolynomialRing, @nospecialize(source); keywords...)
    monomials = VI.@with_keywords VI.monomial_basis_of(source, keywords_in(R, source, keywords))
    generators = AA.gens(R)
    power((variable, exponent)) = generators[variable]^exponent
    return AA.elem_type(R)[prod(power, VI.nonzero_powers(monomial); init = one(R)) for monomial in monomials]
end

VI.space_polynomials(R::PolynomialRing, @nospecialize(space); keywords...) =
    VI.@with_keywords moved_into(R, VI.polynomials_of_space(space, keywords_in(R, space, keywords)))

VI.evaluate(R::PolynomialRing, @nospecialize(points); keywords...) =
    VI.@with_keywords VI.space_at(points, keywords_in(R, points, keywords))

VI.apply(R::PolynomialRing, @nospecialize(source); keywords...) =
    VI.@with_keywords VI.space_applied(source, keywords_in(R, source, keywords))

# AbstractAlgebra exports this name, so it is the one that its users have at hand.
AA.normal_form(f::TheirPolynomial, ideal::VanishingIdeal; keywords...) = VI.normal_form(f, ideal; keywords...)
