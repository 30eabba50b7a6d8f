# Computing modulo an ideal: normal forms, membership and the multiplication matrices.

"""
    normal_form(f, ideal; options...) -> Polynomial
    normal_form(f, points; keywords...) -> Polynomial

The remainder of `f` on division by the reduced basis. `f` is a [`Polynomial`](@ref), a text, a
number or a collection of `coefficient => exponents`. `f in ideal` tells whether it is zero. It may
also be a polynomial of AbstractAlgebra, Nemo or Oscar, and then the remainder lies in its ring.

`points` and the keywords are as for [`VanishingIdeal`](@ref). No more of their basis is computed than
`f` needs.

```jldoctest
julia> I = VanishingIdeal([(0, 0), (1, 0), (0, 1)]; variables = [:x, :y]);

julia> VanishingIdeals.normal_form("(x + y)^3 + 1/2", I)
x + y + 1/2

julia> "x^2*y" in I
true
```
"""
normal_form(@nospecialize(f), @nospecialize(source); keywords...) =
    @with_keywords remainders(Any[f], source, keywords)[1]

"""
    normal_forms(polynomials, ideal; options...) -> Vector{<:Polynomial}
    normal_forms(polynomials, points; keywords...) -> Vector{<:Polynomial}

The [`normal_form`](@ref) of each polynomial of a collection, or of a text that lists several, with
one set-up for all.
"""
normal_forms(@nospecialize(polynomials), @nospecialize(source); keywords...) =
    @with_keywords remainders(polynomial_list(polynomials), source, keywords)

function remainders(polynomials::PolynomialList, @nospecialize(source), keywords::Keywords)::Vector
    divisor, order, options = take_divisor!(keywords, source, polynomials)
    list = polys_handle(polynomials, divisor.ring, order, options)
    call = divisor isa PointSet ? vanish_points_normal_forms : vanish_ideal_normal_forms
    results = take_polynomials(divisor.ring, compute(call, order, options, divisor.handle, list))
    is_foreign_list = polynomials isa Vector && any(is_foreign, polynomials)
    return is_foreign_list ? map(in_ring_of, polynomials, results) : results
end

"`remainder` as a polynomial of the same kind as `f`, where that can hold it."
in_ring_of(@nospecialize(f), remainder::Polynomial) = remainder

"The ideal or the points to divide `polynomials` by, the term order and the options."
take_divisor!(keywords::Keywords, ideal::VanishingIdeal, ::PolynomialList) =
    (ideal, term_order(ideal), Options(keywords))

function take_divisor!(keywords::Keywords, @nospecialize(source), polynomials::PolynomialList)
    adopt_ring!(keywords, polynomials, source)
    job = Job(source, keywords)
    return job.points, job.order, job.options
end

Base.in(@nospecialize(f), ideal::VanishingIdeal; keywords...) =
    @with_keywords members(Any[f], ideal, keywords)[1]

"""
    memberships(polynomials, ideal; options...) -> Vector{Bool}
    memberships(polynomials, points; keywords...) -> Vector{Bool}

Whether each polynomial, given as to [`normal_forms`](@ref), lies in the ideal. For `points`, given
as to [`VanishingIdeal`](@ref), this evaluates the polynomials and computes no basis.

```jldoctest
julia> println(VanishingIdeals.memberships(["x*y", "x"], [(0, 0) => 2]; variables = [:x, :y]))
Bool[1, 0]
```
"""
memberships(@nospecialize(polynomials), @nospecialize(source); keywords...) =
    @with_keywords members(polynomial_list(polynomials), source, keywords)

function members(polynomials::PolynomialList, @nospecialize(source), keywords::Keywords)::Vector{Bool}
    divisor, order, options = take_divisor!(keywords, source, polynomials)
    return members(divisor.handle, polys_handle(polynomials, divisor.ring, order, options), order, options)
end

function members(divisor::Handle, list::Handle{:polys}, order::String, options::Options)::Vector{Bool}
    call = divisor isa Handle{:points} ? vanish_points_memberships : vanish_ideal_memberships
    answers = Vector{Bool}(undef, vanish_polys_len(list))
    with_options(order, options, devnull) do handle, _
        call(divisor, list, handle, answers, length(answers))
    end
    return answers
end

"""
    multiplication_matrix(ideal, variable; options...) -> Matrix

The matrix of multiplication by a variable, given by name or index, on the
[`quotient_basis`](@ref): column `j` is the normal form of the variable times the `j`-th monomial.
Its entries have the type of the ideal's coefficients.

```jldoctest
julia> I = VanishingIdeal([1, 2]; variables = [:x]);

julia> VanishingIdeals.multiplication_matrix(I, :x) == [0 -2; 1 3]
true
```
"""
function multiplication_matrix(ideal::VanishingIdeal{T}, variable; keywords...) where {T}
    position = variable_indices(ideal.ring, Any[variable])[1] - 1
    options = @with_keywords Options(keywords)
    list = compute(vanish_ideal_multiplication_matrix, nothing, options, ideal.handle, position)
    stairs = vanish_ideal_staircase(ideal.handle)
    zero = Field(ideal)(0)
    matrix = T[unshared(zero) for _ in 1:degree(ideal), _ in 1:degree(ideal)]
    for (j, column) in enumerate(take_polynomials(ideal.ring, list))
        matrix[positions(column, stairs).+1, j] = coefficients(column)
        free!(column.handle)
    end
    return matrix
end
