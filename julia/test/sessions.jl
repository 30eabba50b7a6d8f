# Runs REPL sessions from the docs, and compares what they show.


"The `input => shown` pairs of a session."
function exchanges(session)
    return map(split(session, r"^julia> "m; keepempty = false)) do exchange
        # What is shown may be indented as far as the input is, so the parser tells where that ends.
        _, next = Meta.parse(exchange, 1)
        strip(exchange[1:prevind(exchange, next)]) => strip(exchange[next:end])
    end
end

"What the REPL would print for `input`."
function shown(scope::Module, input)
    return mktemp() do path, io
        value = redirect_stdout(() -> include_string(scope, input), io)
        if value !== nothing && !endswith(input, ";")
            Base.invokelatest(show, IOContext(io, :module => scope), MIME("text/plain"), value)
        end
        close(io)
        strip(replace(read(path, String), r" +$"m => ""))
    end
end

function new_scope()
    scope = Module()
    Core.eval(scope, :(using VanishingIdeals))
    return scope
end

sessions(text) = [m[1] for m in eachmatch(r"^```(?:jldoctest|julia-repl)\n(.*?)^```"ms, text)]

page_sessions(page) = sessions(read(joinpath(CHECKOUT, "docs", page), String))

needs_nemo(session) = occursin("using Nemo", session)

function test_session(scope, session)
    @testset "$input" for (input, expected) in exchanges(session)
        @test shown(scope, input) == expected
    end
end
