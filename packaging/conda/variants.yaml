# What conda-forge's own pinning gives a feedstock on Linux.
c_compiler: [gcc]
c_stdlib: [sysroot]
c_stdlib_version: ["2.17"]
rust_compiler: [rust]
