# Finds libvanish and resolves its functions at the first call, so that the package loads without
# it. Calls go through pointers, because a library name in `ccall` would be fixed at precompilation
# on older Julias.

"A C function, with the types that its `ccall` uses."
struct Binding
    name::Symbol
    result::Type
    arguments::Vector{Type}
    address::Base.RefValue{Ptr{Cvoid}}
end

const BINDINGS = Binding[]
const LIBRARY_PATH = Ref("")

const HOW_TO_GET_THE_LIBRARY =
    "Run `cargo build --release` in a checkout of libvanish and set the environment variable " *
    "VANISH_LIBRARY to the path of target/release/libvanish.$(Libdl.dlext), " *
    "or install it with `make && sudo make install`."

"Where to look without `VANISH_LIBRARY`: the checkout around `package`, then the system."
function library_candidates(package = dirname(dirname(@__DIR__)))
    file = (Sys.iswindows() ? "vanish." : "libvanish.") * Libdl.dlext
    builds = [joinpath(dirname(package), "target", build, file) for build in ("release", "debug")]
    versioned = Sys.isapple() ? "libvanish.0.dylib" : "libvanish.so.0"
    return push!(filter(isfile, builds), versioned, file, joinpath("/usr/local/lib", file))
end

# Not Julia's default, which adds RTLD_DEEPBIND. Where Julia has loaded libunwind, that flag mixes
# it with libgcc's unwinder, and a panic that the library would report as a status aborts instead.
const OPEN_FLAGS = Libdl.RTLD_LAZY | Libdl.RTLD_LOCAL

function open_library(chosen, candidates)
    if !isempty(chosen)
        try
            return Libdl.dlopen(chosen, OPEN_FLAGS)
        catch cause
            error("VANISH_LIBRARY is set, but ", sprint(showerror, cause), "\n",
                  HOW_TO_GET_THE_LIBRARY)
        end
    end
    for candidate in candidates
        library = Libdl.dlopen(candidate, OPEN_FLAGS; throw_error = false)
        library === nothing || return library
    end
    error("libvanish was not found (tried ", join(candidates, ", "), "). ", HOW_TO_GET_THE_LIBRARY)
end

function function_address(library, name::Symbol)
    address = Libdl.dlsym(library, name; throw_error = false)
    address === nothing || return address
    error(Libdl.dlpath(library), " has no function $name: it is not libvanish, or it is older ",
          "than this package. ", HOW_TO_GET_THE_LIBRARY)
end

const LOADING = ReentrantLock()

"The address of one function, after all have been resolved."
@noinline function load_library(address::Base.RefValue{Ptr{Cvoid}})
    Base.GMP.Limb === UInt64 || error("VanishingIdeals needs a 64-bit Julia")
    lock(LOADING) do
        address[] == C_NULL || return
        library = open_library(get(ENV, "VANISH_LIBRARY", ""), library_candidates())
        addresses = [function_address(library, binding.name) for binding in BINDINGS]
        for (binding, found) in zip(BINDINGS, addresses)
            binding.address[] = found
        end
        LIBRARY_PATH[] = Libdl.dlpath(library)
    end
    return address[]
end

"""
    library_version() -> VersionNumber

The version of the libvanish that was loaded.
"""
library_version() = VersionNumber(unsafe_string(vanish_version()))
