# Julia code that runs beneath the library's frames. No exception may unwind through those, so
# Ctrl-C is deferred for the whole call and let in only inside a callback's `try`. The callback
# keeps what it caught and asks the library to stop; the exception is thrown once the library has
# returned.

mutable struct Callback
    progress::Any  # a function, or `nothing`
    explain::Any  # the same
    stream::IO
    caught::Union{Nothing,Some{Any}}
end

function run_callback(f, user::Ptr{Cvoid})::Cint
    callback = unsafe_pointer_to_objref(user)::Callback
    callback.caught === nothing || return 1
    try
        reenable_sigint(() -> f(callback))
        return 0
    catch exception
        callback.caught = Some{Any}(exception)
        return 1
    end
end

# From Julia 1.14, Ctrl-C cancels a scope, which only a cancellation point sees. Julia may later unwind
# to such a point, so it gets a frame of its own, which is gone before the library goes on.
const HAS_CANCELLATION_POINTS = isdefined(Base, Symbol("@cancel_check"))
if HAS_CANCELLATION_POINTS
    @eval @noinline check_cancellation() = Base.@cancel_check
else
    check_cancellation() = nothing
end

const STACKS_ARE_COPIED = Ref(false)

function detect_copied_stacks()
    setting = lowercase(get(ENV, "JULIA_COPY_STACKS", ""))
    STACKS_ARE_COPIED[] = !(setting in ("", "0", "n", "no", "f", "false"))
    return nothing
end

"""
Where tasks share one stack, a yield overwrites the library's frames while its other threads still refer
to them. Both a function of the user and a cancellation point may yield.
"""
can_use_threads(@nospecialize(users_function)) =
    !STACKS_ARE_COPIED[] || users_function === nothing && !HAS_CANCELLATION_POINTS

function on_progress(fraction::Cdouble, user::Ptr{Cvoid})
    return run_callback(user) do callback
        GC.safepoint()  # or a collection on another thread would wait for the whole computation
        check_cancellation()
        callback.progress === nothing || callback.progress(fraction)
    end
end

function on_explain(line::Cstring, user::Ptr{Cvoid})
    run_callback(callback -> callback.explain(unsafe_string(line)), user)
    return nothing
end

function on_note(note::Cstring, user::Ptr{Cvoid})
    run_callback(_ -> Base.invokelatest(show_note, unsafe_string(note)), user)
    return nothing
end

show_note(note::String) = @warn reworded(note)

function on_write(bytes::Ptr{UInt8}, count::Csize_t, user::Ptr{Cvoid})
    return run_callback(callback -> unsafe_write(callback.stream, bytes, count), user)
end

progress_callback() = @cfunction(on_progress, Cint, (Cdouble, Ptr{Cvoid}))
explain_callback() = @cfunction(on_explain, Cvoid, (Cstring, Ptr{Cvoid}))
note_callback() = @cfunction(on_note, Cvoid, (Cstring, Ptr{Cvoid}))
write_callback() = @cfunction(on_write, Cint, (Ptr{UInt8}, Csize_t, Ptr{Cvoid}))

"Calls `f` with the `user` pointer for the callbacks above, and throws what they caught."
function with_callbacks(f::F, @nospecialize(progress), @nospecialize(explain), stream::IO) where {F}
    callback = Callback(progress, explain, stream, nothing)
    # A callback may yield, and the library's frames must resume on the thread they began on.
    task = current_task()
    was_sticky = task.sticky
    try
        task.sticky = true
        result = GC.@preserve callback disable_sigint(() -> f(pointer_from_objref(callback)))
        callback.caught === nothing && return result
    catch
        callback.caught === nothing && rethrow()
    finally
        task.sticky = was_sticky
    end
    throw(something(callback.caught))
end
