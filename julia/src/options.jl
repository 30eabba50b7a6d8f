# The keywords that every computation takes, and the one way into the library for long work.

"""
    CancelToken()

Stops computations from another thread. Pass it as the keyword `cancel`; after [`cancel!`](@ref)
they throw a [`VanishError`](@ref) of kind `:cancelled`, until [`reset!`](@ref).

```jldoctest
julia> token = VanishingIdeals.cancel!(VanishingIdeals.CancelToken());

julia> try VanishingIdeal([(1, 2)]; cancel = token) catch error; error.kind end
:cancelled
```
"""
struct CancelToken
    handle::Handle{:cancel}

    function CancelToken()
        handle = vanish_cancel_new()
        handle.recipe = (CancelToken,)
        return new(handle)
    end
end

"""
    cancel!(token) -> token

Asks the computations that watch the [`CancelToken`](@ref) to stop. Any thread may call it.
"""
cancel!(token::CancelToken) = (vanish_cancel_request(token.handle); token)

"""
    reset!(token) -> token

Makes a cancelled [`CancelToken`](@ref) usable again.
"""
reset!(token::CancelToken) = (vanish_cancel_reset(token.handle); token)

"""
    is_cancelled(token) -> Bool

Whether the [`CancelToken`](@ref) was cancelled and not reset since.
"""
is_cancelled(token::CancelToken) = vanish_cancel_is_requested(token.handle)

"""
    available_kernels() -> Vector{Symbol}

The values of the keyword `kernel` that this processor can run.
"""
available_kernels() = [name for (name, code) in pairs(KERNELS) if vanish_kernel_is_available(code)]

function choice(@nospecialize(codes::NamedTuple), @nospecialize(name), what::String)::UInt32
    key = Symbol(name)::Symbol
    isdefined(codes, key) && return getfield(codes, key)::Int
    names = join(map(repr, keys(codes)), ", ", " or ")
    throw(ArgumentError("the $what must be $names, not $(repr(name))"))
end

struct Options
    threads::Csize_t
    engine::UInt32
    kernel::UInt32
    memory_limit::UInt64
    cancel::Union{Nothing,CancelToken}
    progress::Any  # a function, or `nothing`
    explain::Any  # the same
    guesses::Symbol  # what becomes of the library's: :warn, :refuse or :ignore
end

"The options among `keywords`, which must hold nothing else by now."
function Options(keywords::Keywords, guesses::Symbol = is_strict() ? :refuse : :warn)
    cancel = pop!(keywords, :cancel, nothing)
    cancel isa Union{Nothing,CancelToken} ||
        throw(ArgumentError("`cancel` must be a CancelToken, not $(repr(cancel))"))
    options = Options(natural(Csize_t, pop!(keywords, :threads, 0), "threads"),
                      choice(ENGINES, pop!(keywords, :engine, :fast), "engine"),
                      choice(KERNELS, pop!(keywords, :kernel, :auto), "kernel"),
                      natural(UInt64, pop!(keywords, :memory_limit, 0), "memory_limit"),
                      cancel, pop!(keywords, :progress, nothing), pop!(keywords, :explain, nothing), guesses)
    refuse_rest(keywords)
    return options
end

"For the package's own calls. The text of a table that is made anew has had its warnings."
Options() = Options(Keywords(), :ignore)

"The text of a term order, or `nothing` where a call takes none."
const Order = Union{Nothing,String}

function options_handle(order::Order, options::Options)::Handle{:options}
    handle = vanish_options_new()
    order === nothing || vanish_options_set_order(handle, order)
    may_use_threads = can_use_threads(options.progress) && can_use_threads(options.explain)
    vanish_options_set_threads(handle, may_use_threads ? options.threads : Csize_t(1))
    vanish_options_set_engine(handle, options.engine)
    vanish_options_set_kernel(handle, options.kernel)
    vanish_options_set_memory_limit(handle, options.memory_limit)
    vanish_options_set_strict(handle, options.guesses === :refuse)
    options.cancel === nothing || vanish_options_set_cancel(handle, options.cancel.handle)
    return handle
end

"Calls `f(options_handle, user)`, open to Ctrl-C. With `user`, the write callback writes to `stream`."
function with_options(f::F, order::Order, options::Options, stream::IO) where {F}
    handle = options_handle(order, options)
    result = with_callbacks(options.progress, options.explain, stream) do user
        options.explain === nothing || vanish_options_set_explain(handle, explain_callback(), user)
        # Notes on the mathematics are no guesses, so they come under `strict` too.
        options.guesses === :ignore || vanish_options_set_notes(handle, note_callback(), user)
        vanish_options_set_progress(handle, progress_callback(), user)
        f(handle, user)
    end
    free!(handle)
    return result
end

"`call(arguments..., options_handle)`, by way of `with_options`."
compute(call::F, order::Order, options::Options, arguments::Vararg{Any,N}) where {F,N} =
    weigh!(with_options((handle, _) -> call(arguments..., handle), order, options, devnull))
