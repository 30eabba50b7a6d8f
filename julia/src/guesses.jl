# Input that has more than one reading gives a warning, or under `strict` a refusal. That keyword is kept
# with the task while its call lasts, since any step that reads a collection may have to guess.

const STRICT = :VanishingIdeals_strict

is_strict()::Bool = get(task_local_storage(), STRICT, false)

"Returns what it was before."
function swap_strict!(strict::Bool)::Bool
    outer = is_strict()
    task_local_storage(STRICT, strict)
    return outer
end

"Programs rely on the reading that is taken, so by default it is no error. Many rows may earn the same warning."
@noinline function warn_of_reading(message::String)::Nothing
    is_strict() && throw(ArgumentError("$message (a guess, which the keyword `strict` refuses)"))
    Base.invokelatest(() -> @warn message _id = Symbol(message) maxlog = 1)
    return nothing
end
