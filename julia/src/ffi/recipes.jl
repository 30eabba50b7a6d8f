# A pointer means nothing in another process, and Julia writes it as NULL into a precompiled package
# or a stream. A handle that may go there holds a *recipe*: plain data, from which `rebuild` makes its
# object anew at the first use.

"Returns a new object, with a recipe if it may become a constant of a precompiled package."
function with_recipe(object::T)::T where {T}
    is_precompiling() && write_recipe!(Base.inferencebarrier(object))
    return object
end

function write_recipe!(@nospecialize(object))::Nothing
    handle = object.handle
    handle.recipe === nothing && (handle.recipe = (typeof(object), contents(object)...))
    handle.ballast = nothing  # the recipe weighs as much
    return nothing
end

const REBUILDING = ReentrantLock()

"Gives an object to a handle that came from another process."
@noinline function follow_recipe!(@nospecialize(handle::Handle))::Nothing
    lock(REBUILDING)
    try
        handle.pointer == C_NULL || return nothing
        handle.recipe === nothing && throw(ArgumentError(
            "this object was serialized without its contents, as version 0.2.0 did with a " *
            "table; read it again"))
        fresh = Base.invokelatest(rebuild, handle.recipe...).handle
        handle.pointer, fresh.pointer = fresh.pointer, C_NULL
        finalizer(free!, handle)
        return nothing
    finally
        unlock(REBUILDING)
    end
end
