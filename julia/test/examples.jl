# The REPL sessions in the docstrings and the manual.

@testset "docstrings" begin
    texts = [join(doc.text) for docs in values(Docs.meta(VI)) for doc in values(docs.docs)]
    all_sessions = reduce(vcat, map(sessions, texts))
    @test length(all_sessions) == sum(text -> count("```jldoctest", text), texts) > 0
    foreach(session -> test_session(new_scope(), session), all_sessions)
end

if has_checkout("the manual's examples")
    @testset "docs/$page" for page in filter(endswith(".md"), readdir(joinpath(CHECKOUT, "docs")))
        scope = new_scope()
        foreach(session -> test_session(scope, session),
                filter(!needs_nemo, page_sessions(page)))
    end
end
