# Ownership of the library's objects, statuses as exceptions, and `declare`, which writes the Julia
# function for a C function.

"The C type `vanish_<kind>`."
abstract type Opaque{kind} end

"""
Owns one object of the library. Objects share what they need, so finalizers may run in any order,
and `ccall` keeps a handle alive for as long as the call uses it.
"""
mutable struct Handle{kind}
    pointer::Ptr{Opaque{kind}}
    ballast::Union{Nothing,Vector{UInt8}}  # see ballast.jl
    recipe::Union{Nothing,Tuple}           # see recipes.jl

    Handle(pointer::Ptr{Opaque{kind}}) where {kind} =
        finalizer(free!, new{kind}(pointer, nothing, nothing))
end

is_precompiling()::Bool = ccall(:jl_generating_output, Cint, ()) == 1

function live_pointer(handle::Handle{kind})::Ptr{Opaque{kind}} where {kind}
    handle.pointer == C_NULL && follow_recipe!(handle)
    return handle.pointer
end

Base.unsafe_convert(::Type{Ptr{Opaque{kind}}}, handle::Handle{kind}) where {kind} = live_pointer(handle)

# A copy of the pointer would dangle once the original is collected.
Base.deepcopy_internal(handle::Handle, ::IdDict) = handle

"Frees the object now. For temporaries, which no other task can see."
function free!(handle::Handle)
    pointer, handle.pointer = handle.pointer, C_NULL
    pointer == C_NULL || free_object(pointer)
    return nothing
end

"Calls `f` with the addresses of `handles`, which stay alive meanwhile."
function with_pointers(f, handles::Vector{Handle{kind}}) where {kind}
    GC.@preserve handles f(Ptr{Opaque{kind}}[live_pointer(handle) for handle in handles])
end

"Copies `count` elements that the library lends. The caller keeps their owner alive."
copy_borrowed(source::Ptr{T}, count::Integer) where {T} =
    count == 0 ? T[] : copy(unsafe_wrap(Array, source, count))

function take_string(handle::Handle{:string})
    text = GC.@preserve handle unsafe_string(vanish_string_data(handle), vanish_string_len(handle))
    free!(handle)
    return text
end

"""
    VanishError <: Exception

A failure that the library reports, with its `message`. The `kind` is one of `:invalid`,
`:not_zero_dimensional`, `:not_reduced`, `:not_groebner`, `:limit`, `:out_of_memory`, `:cancelled`,
`:io`, `:range`, `:null` and `:internal`. A failed call changes nothing.

```jldoctest
julia> try VanishingIdeal([(1, 2)]; characteristic = 6) catch error; error.kind end
:invalid
```
"""
struct VanishError <: Exception
    kind::Symbol
    message::String
end

Base.showerror(io::IO, error::VanishError) = print(io, "VanishError: ", error.message)

const ERROR_KINDS = Dict(
    2 => :null, 3 => :range, 4 => :invalid, 5 => :not_zero_dimensional, 6 => :not_reduced,
    7 => :not_groebner, 8 => :limit, 9 => :out_of_memory, 10 => :cancelled, 11 => :io,
    12 => :internal,
)

"What stands here for the settings that the library names. The more special come first."
const WORDINGS = ["only the prime to the option `field`" => "only the prime to `Field`",
                  "the option `minpoly`" => "the second argument of `Field`",
                  "the option `variables`" => "the keyword `variables` (for a table, that of `PointSet`)",
                  "the option `" => "the keyword `"]

reworded(message::String)::String = foldl(replace, WORDINGS; init = message)

@noinline function throw_status(status::Cint)
    # The message belongs to this thread, so read it before anything can move the task.
    message = reworded(unsafe_string(vanish_last_error()))
    throw(VanishError(get(ERROR_KINDS, status, :internal), message))
end

"An output parameter, which the Julia function returns instead of taking."
struct Out
    type::Union{Symbol,Type}
end

c_type(type::Type) = type
c_type(kind::Symbol) = Ptr{Opaque{kind}}
c_type(out::Out) = Ref{c_type(out.type)}

"""
    declare(name, parameters...; returns = nothing)

Defines the Julia function `name` for the C function of that name. A parameter is a C type, the
kind of a handle, or an `Out` of either. Unless `returns` gives another type, the C function returns
a status, and the Julia function throws on failure and returns the outputs.
"""
function declare(name::Symbol, parameters...; returns = nothing)
    binding = Binding(name, something(returns, Cint), Type[map(c_type, parameters)...], Ref(C_NULL))
    push!(BINDINGS, binding)

    names = [Symbol(:argument, i) for i in eachindex(parameters)]
    inputs, cells, outputs = Symbol[], Expr[], Expr[]
    for (argument, parameter) in zip(names, parameters)
        if parameter isa Out
            push!(cells, :($argument = $(c_type(parameter))()))
            push!(outputs, parameter.type isa Symbol ? :(Handle($argument[])) : :($argument[]))
        else
            push!(inputs, argument)
        end
    end

    call = :(ccall(address, $(binding.result), ($(binding.arguments...),), $(names...)))
    body = returns !== nothing ? call : quote
        status = $call
        status == 0 || throw_status(status)
        $(isempty(outputs) ? nothing : length(outputs) == 1 ? outputs[1] : :(($(outputs...),)))
    end
    address = Symbol(name, :_address)
    @eval const $address = $(binding.address)
    @eval function $name($(inputs...))
        address = $address[] == C_NULL ? load_library($address) : $address[]
        $(cells...)
        $body
    end
end
