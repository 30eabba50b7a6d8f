# What the tests share: the paper's example, random inputs, and a polynomial ring of their own that
# checks results without the library and stands for another package's.

const VI = VanishingIdeals

const PACKAGE = dirname(@__DIR__)
const CHECKOUT = dirname(PACKAGE)

"Whether the checkout is there. Pkg installs the package without it."
function has_checkout(purpose)
    found = isfile(joinpath(CHECKOUT, "Cargo.toml"))
    found || @info "Only a checkout of libvanish can test $purpose."
    return found
end

const PAPER = [(1, 1) => [(0, 0), (1, 0), (0, 1)],
               (2, 1) => [(0, 0), (1, 0), (0, 1), (1, 1)],
               (0, 2) => [(0, 0), (1, 0)]]
const PAPER_BASIS = [
    "y^3 - 4*y^2 + 5*y - 2",
    "x^2*y^2 - 2*x^2*y + x^2",
    "x^3*y - x^3 - 5*x^2*y + 5*x^2 - 8*x*y^2 + 24*x*y - 16*x + 4*y^2 - 12*y + 8",
    "x^4 - 6*x^3 + 13*x^2 + 12*x*y^2 - 24*x*y - 4*y^2 + 8*y",
]
const XY = [:x, :y]

"One field for each type of coefficient, and a prime so small that points meet."
const FIELDS = [0 => Rational{BigInt}, 3 => Int64, 2^61 - 1 => Int64,
                typemax(UInt64) - 58 => UInt64, big(2)^255 - 19 => BigInt]

polynomial(source; keywords...) = VI.Polynomial(source; variables = XY, keywords...)

table_of(text; keywords...) = VI.read_table(IOBuffer(text); keywords...)

"Birkhoff's problem f(0) = 0, f'(1) = 1, f(2) = 0, and the warning that it earns."
const BIRKHOFF = "x,dx,value\n0,0,0\n1,1,1\n2,0,0"
const GAP_NOTE = (:warn, r"no lower set")

basis_text(ideal) = string.(reduced_basis(ideal))

random_points(rng, count, nvars) =
    [rand(rng, -2:2, nvars) => rand(rng, 1:2) for _ in 1:count]

"Points whose basis takes long with `SLOW_OPTIONS`, for tests that stop it early."
slow_points() = VI.PointSet(rand(MersenneTwister(1), -10^4:10^4, 700, 3))
const SLOW_OPTIONS = (order = :degrevlex, threads = 2)

function round_trip(object)
    io = IOBuffer()
    serialize(io, object)
    return deserialize(seekstart(io))
end

function thrown(f)
    try
        f()
    catch exception
        return exception
    end
    return nothing
end

"Tests that `call` throws `expected`, a type or the kind of a `VanishError`, and says `text`."
macro test_error(expected, text, call)
    return quote
        exception, expected = thrown(() -> $(esc(call))), $(esc(expected))
        @test (exception isa VI.VanishError ? exception.kind : typeof(exception)) == expected
        @test occursin($(esc(text)), sprint(showerror, exception))
    end
end

"A command for a new Julia that can load the package."
child_julia(arguments) =
    `$(Base.julia_cmd()) --startup-file=no --project=$(Base.active_project()) $arguments`

"A polynomial that is no `Number` and knows only the operations that substitution promises to use."
struct Foreign
    nvars::Int
    terms::Dict{Vector{Int},Rational{BigInt}}
end

function foreign(nvars, terms)
    sums = Dict{Vector{Int},Rational{BigInt}}()
    for (exponents, coefficient) in terms
        sums[exponents] = get(sums, exponents, 0) + coefficient
    end
    return Foreign(nvars, filter(term -> !iszero(term.second), sums))
end

generators(nvars) = [foreign(nvars, [Int.(1:nvars .== i) => 1]) for i in 1:nvars]

Base.one(f::Foreign) = foreign(f.nvars, [zeros(Int, f.nvars) => 1])
Base.:+(f::Foreign, g::Foreign) = foreign(f.nvars, Iterators.flatten((f.terms, g.terms)))
Base.:*(f::Foreign, g::Foreign) =
    foreign(f.nvars, (a + b => c * d for (a, c) in f.terms, (b, d) in g.terms))
Base.:*(c::Union{Integer,Rational}, f::Foreign) =
    foreign(f.nvars, (a => c * d for (a, d) in f.terms))
Base.:^(f::Foreign, exponent::Int) = foldl(*, fill(f, exponent); init = one(f))
Base.:(==)(f::Foreign, g::Foreign) = f.terms == g.terms

in_field(number, p) =
    p == 0 ? number : mod(numerator(number) * invmod(denominator(number), big(p)), p)

"The Taylor coefficient of `f` of the given order at `point`, by the binomial theorem."
function taylor_coefficient(f, point, order)
    total = Rational{BigInt}(0)
    for (coefficient, exponents) in eachterm(f)
        all(exponents .>= order) || continue
        total += coefficient * prod(binomial(big(e), k) * big(c)^(e - k)
                                    for (e, k, c) in zip(exponents, order, point))
    end
    return in_field(total, VI.characteristic(f))
end

"The Taylor coefficients of `f` at all the conditions of a point set."
taylor_coefficients(f, points) =
    [taylor_coefficient(f, first(points[point]), order) for (point, order) in VI.conditions(points)]
