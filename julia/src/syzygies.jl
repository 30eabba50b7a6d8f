# Minimal generators and Betti tables of projective points.

"""
    minimal_generators(points; max_degree, grading, keywords...) -> Vector{<:Polynomial}
    minimal_generators(R, points; max_degree, grading, keywords...)

Minimal generators of the ideal of projective points, by ascending leading monomial: the polynomials of the
[`reduced_basis`](@ref) that those of lower degree and the earlier ones of their own do not generate. `R`,
`max_degree` and `grading` are as for that function, and `points` and the other keywords as for
[`VanishingIdeal`](@ref). An ideal stands for its points and its term order.

```jldoctest
julia> points = [1 0 0; 0 1 0; 0 0 1; 1 1 1];

julia> foreach(println, VanishingIdeals.minimal_generators(points; projective = true, variables = [:x, :y, :z]))
x*z - y*z
x*y - y*z
```
"""
minimal_generators(@nospecialize(source); keywords...) = @with_keywords generators_of(source, keywords)

function generators_of(@nospecialize(source), keywords::Keywords)::Vector
    max_degree, grading = take_bound!(keywords, :max_degree), take_grading!(keywords)
    job = Job(source, keywords)
    list = compute(job) do points, options_handle
        vanish_options_set_max_degree(options_handle, max_degree)
        set_grading!(options_handle, job.points.ring, grading)
        vanish_points_generators(points, options_handle)
    end
    return take_polynomials(job.points.ring, list)
end

"""
    BettiTable

The Betti numbers of a quotient ring, from [`betti_table`](@ref). `table[i, j]` counts the generators of
degree `j` in step `i` of its minimal free resolution. Both start at 0, and outside the table the count is 0.
`pairs(table)` lists the nonzero ones as `(i, j) => count`, in ascending order.

It prints and displays as in Macaulay2, with `table[i, j]` in column `i` and row `j - i`. It is plain data,
and needs the library no more.
"""
struct BettiTable
    entries::Vector{Pair{Tuple{Int,Int},Int}}
    regularity::Int
    text::String
end

"""
    betti_table(points; keywords...) -> BettiTable
    betti_table(R, points; keywords...) -> BettiTable

The [`BettiTable`](@ref) of the quotient by the ideal of projective points, in at most 64 variables. The
arguments are as for [`VanishingIdeal`](@ref), and an ideal stands for its points. The term order does not matter.

```jldoctest
julia> table = VanishingIdeals.betti_table([1 0 0; 0 1 0; 0 0 1; 1 1 1]; projective = true)
       0 1 2
total: 1 2 1
    0: 1 . .
    1: . 2 .
    2: . . 1

julia> table[1, 2], VanishingIdeals.regularity(table)
(2, 2)
```
"""
betti_table(@nospecialize(source); keywords...) = @with_keywords betti_table_of(source, keywords)

betti_table_of(@nospecialize(source), keywords::Keywords)::BettiTable =
    take_betti_table(compute(vanish_points_betti, Job(source, keywords)))

"The table as plain data. Frees the handle."
function take_betti_table(handle::Handle{:betti})::BettiTable
    words = Matrix{UInt64}(undef, 3, vanish_betti_len(handle))
    vanish_betti_entries(handle, words, length(words))
    all(word -> word <= typemax(Int), words) ||
        throw(VanishError(:limit, "a Betti number is past the limit of 2^63 - 1"))
    entries = [(Int(step), Int(degree)) => Int(count) for (step, degree, count) in eachcol(words)]
    table = BettiTable(entries, vanish_betti_regularity(handle), take_string(vanish_betti_text(handle)))
    free!(handle)
    return table
end

"""
    regularity(table::BettiTable) -> Int

The Castelnuovo-Mumford regularity of the quotient ring: the greatest `j - i` with a nonzero `table[i, j]`,
or 0 if there are no points. That of the ideal of at least one point is greater by 1.
"""
regularity(table::BettiTable) = table.regularity

function Base.getindex(table::BettiTable, step::Integer, degree::Integer)::Int
    index = findfirst(entry -> entry.first == (step, degree), table.entries)
    return index === nothing ? 0 : table.entries[index].second
end

Base.pairs(table::BettiTable) = copy(table.entries)
Base.:(==)(a::BettiTable, b::BettiTable) = a.entries == b.entries
Base.hash(table::BettiTable, seed::UInt) = hash(table.entries, seed)
