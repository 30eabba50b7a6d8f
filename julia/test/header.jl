# Holds every `ccall` and constant of the package against include/vanish.h.

const C_TYPES = Dict(
    "void" => Cvoid, "bool" => Bool, "char" => Cchar, "int" => Cint, "double" => Cdouble,
    "size_t" => Csize_t, "int64_t" => Int64, "uint32_t" => UInt32, "uint64_t" => UInt64,
    "vanish_status" => Cint, "vanish_explain_fn" => Ptr{Cvoid}, "vanish_note_fn" => Ptr{Cvoid},
    "vanish_progress_fn" => Ptr{Cvoid}, "vanish_write_fn" => Ptr{Cvoid},
)

"The Julia type for a C type, or for a parameter with its name."
function julia_type(declaration, aliases)
    name = match(r"\w+", replace(declaration, r"\b(const|struct|enum)\b" => "")).match
    name = get(aliases, name, name)
    type = get(() -> VI.Opaque{Symbol(replace(name, r"^vanish_" => ""))}, C_TYPES, name)
    return foldl((inner, _) -> Ptr{inner}, 1:count(==('*'), declaration); init = type)
end

"The result and parameter types of each function and each function pointer type."
function prototypes(header)
    aliases = Dict(m[2] => m[1] for m in eachmatch(r"typedef (uint32_t) (\w+);", header))
    plain = replace(header, r"typedef (\w+) \(\*(\w+)\)" => s"\1 \2")
    return Dict(map(eachmatch(r"^([\w *]+[ *])(vanish_\w+)\(([^()]*)\);"m, plain)) do m
        parameters = m[3] == "void" ? [] : split(m[3], ',')
        Symbol(m[2]) => [julia_type(type, aliases) for type in [m[1]; parameters]]
    end)
end

as_passed(type) = type
as_passed(::Type{Cstring}) = Ptr{Cchar}
as_passed(::Type{<:Union{Ref{T},Ptr{T}}}) where {T} = Ptr{as_passed(T)}

function constants(header)
    pattern = r"\bVANISH_(\w+) (?:= )?\(?(\d+|UINT32_MAX)\b"
    return Dict(m[1] => m[2] == "UINT32_MAX" ? typemax(UInt32) : parse(Int, m[2])
                for m in eachmatch(pattern, header))
end

if has_checkout("the calls against the header")
    header = read(joinpath(CHECKOUT, "include", "vanish.h"), String)
    header = replace(header, r"/\*.*?\*/|//[^\n]*"s => "")
    declared, defined = prototypes(header), constants(header)

    @testset "$(binding.name)" for binding in VI.BINDINGS
        @test map(as_passed, [binding.result; binding.arguments]) == declared[binding.name]
    end
    @test declared[:vanish_progress_fn] == [Cint, Cdouble, Ptr{Cvoid}]
    @test declared[:vanish_explain_fn] == declared[:vanish_note_fn] == [Cvoid, Ptr{Cchar}, Ptr{Cvoid}]
    @test declared[:vanish_write_fn] == [Cint, Ptr{Cchar}, Csize_t, Ptr{Cvoid}]

    error_codes = Dict(kind => code for (code, kind) in VI.ERROR_KINDS)
    for (prefix, codes) in ["ENGINE_" => VI.ENGINES, "KERNEL_" => VI.KERNELS,
                            "FORMAT_" => VI.FORMATS, "PICTURE_" => VI.PICTURES,
                            "VALUE_" => VI.VALUE_KINDS, "TABLE_" => VI.TABLE_FLAGS,
                            "ERROR_" => error_codes]
        ours = Dict(prefix * uppercase(string(name)) => code for (name, code) in pairs(codes))
        @test ours == filter(constant -> startswith(constant.first, prefix), defined)
    end
    @test defined["OK"] == 0
    @test defined["NO_POSITION"] == VI.NO_POSITION
    @test defined["UNBOUNDED"] == VI.UNBOUNDED
end

@testset "every ccall comes from `declare`, and every declaration is used" begin
    sources = Dict(file => read(joinpath(folder, file), String)
                   for (folder, _, files) in walkdir(joinpath(PACKAGE, "src")) for file in files)
    @test [file for (file, text) in sources if occursin(r"ccall\(|@ccall", text)] == ["handles.jl"]
    calls = join(values(delete!(sources, "bindings.jl")))
    names = [string(binding.name) for binding in VI.BINDINGS]
    is_used(name) = endswith(name, "_free") || occursin(Regex(name * "\\b"), calls)
    @test filter(!is_used, names) == []
end
