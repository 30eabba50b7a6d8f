# A call's keywords become one table at its entry, and each step takes out those that it knows.
# Passing them on as keywords would compile every step anew for each combination.

const Keywords = Dict{Symbol,Any}

function keyword_table(@nospecialize(given))::Keywords
    named = values(given)::NamedTuple
    keywords = Keywords()
    for index in 1:nfields(named)
        keywords[fieldname(typeof(named), index)::Symbol] = getfield(named, index)
    end
    return keywords
end

"""
Runs `body` with the caller's `keywords` as their table, and with `strict` taken out and in force. A closure
in place of the macro would be compiled anew for the types of all that it captures.
"""
macro with_keywords(body)
    keywords = esc(:keywords)
    return quote
        let $keywords = keyword_table($keywords)
            outer = swap_strict!(take_flag!($keywords, :strict))
            try
                $(esc(body))
            finally
                swap_strict!(outer)
            end
        end
    end
end

"Whether the keyword has a value. `nothing` asks for the default."
is_given(keywords::Keywords, name::Symbol)::Bool = get(keywords, name, nothing) !== nothing

function take_flag!(keywords::Keywords, name::Symbol)::Bool
    value = pop!(keywords, name, false)
    value isa Bool && return value
    throw(ArgumentError("`$name` must be true or false, not $(repr(value))"))
end

"Refuses the keywords that no step took."
function refuse_rest(keywords::Keywords)::Nothing
    isempty(keywords) && return nothing
    throw(ArgumentError("this call takes no keyword `$(first(keys(keywords)))`"))
end
