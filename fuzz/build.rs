//! Turns each prototype of vanish.h into a call with arguments drawn by `c_calls`, so that a new
//! function is fuzzed as soon as it exists.

use std::{env, fs, path::Path};

const HEADER: &str = "../include/vanish.h";

/// Splits `const char *name` into its type and name.
fn split(declaration: &str) -> (&str, &str) {
    let declaration = declaration.trim();
    let (kind, name) = declaration.split_at(declaration.rfind([' ', '*']).unwrap() + 1);
    (kind.trim(), name)
}

fn rust_type(kind: &str) -> &'static str {
    match kind {
        _ if kind.ends_with('*') || kind.ends_with("_fn") => "Pointer",
        "void" => "()",
        "bool" => "bool",
        "size_t" => "usize",
        "int64_t" => "i64",
        "uint64_t" => "u64",
        "vanish_status" => "Status",
        _ => "u32",
    }
}

/// The method of `Host` that supplies an argument.
fn draw(function: &str, kind: &str, name: &str) -> String {
    let base = kind.trim_start_matches("const ").split([' ', '*']).next().unwrap();
    let stars = kind.matches('*').count();
    let input = kind.starts_with("const ") && (stars == 1 || kind.ends_with("const *"));
    let handle = base.starts_with("vanish_");
    match (base, stars) {
        ("vanish_write_fn", _) => "writer()".into(),
        ("vanish_explain_fn" | "vanish_note_fn", _) => "line_reader()".into(),
        ("vanish_progress_fn", _) => "progress()".into(),
        ("bool", 0) => format!("integer({name:?}) % 2 == 1"),
        (_, 0) => format!("integer({name:?}) as _"),
        (_, 1) if handle && function.ends_with("_free") => format!("give_up({base:?})"),
        (_, 1) if handle => format!("handle({base:?})"),
        _ if handle && input => format!("handles({base:?})"),
        _ if handle => format!("new_handle({base:?})"),
        ("char", 1) if input => format!("text({name:?})"),
        ("char", 2) if input => format!("texts({name:?})"),
        ("uint32_t", 1) if input => format!("array({name:?}, |n| n as u32)"),
        (_, 1) if input => format!("array({name:?}, |n| n)"),
        _ => "output()".into(),
    }
}

fn main() {
    println!("cargo::rerun-if-changed={HEADER}");
    let header = fs::read_to_string(HEADER).unwrap();
    let is_code = |line: &&str| !line.trim_start().starts_with(['/', '*', '#']);
    let code = header.lines().filter(is_code).collect::<Vec<_>>().join(" ");
    let (mut declarations, mut calls, mut frees) = (String::new(), String::new(), String::new());
    for statement in code.split([';', '{']).filter(|statement| !statement.contains("typedef")) {
        let Some((head, parameters)) = statement.split_once('(') else { continue };
        let (result, function) = split(head);
        let parameters = parameters.trim_end_matches(')').split(',').filter(|&p| p != "void");
        let (types, arguments): (Vec<_>, Vec<_>) = parameters
            .map(split)
            .map(|(kind, name)| (format!("_: {}", rust_type(kind)), format!("host.{}", draw(function, kind, name))))
            .unzip();
        declarations += &format!("fn {function}({}) -> {};\n", types.join(", "), rust_type(result));
        let call = format!("unsafe {{ {function}({}) }}", arguments.join(", "));
        calls += &match result {
            "vanish_status" => format!("({function:?}, |host| {call}),\n"),
            _ => format!("({function:?}, |host| {{ {call}; OK }}),\n"),
        };
        if let Some(kind) = function.strip_suffix("_free") {
            frees += &format!("{kind:?} => unsafe {{ {function}(handle) }},\n");
        }
    }
    let source = format!(
        "unsafe extern \"C\" {{ {declarations} }}
        type Call = fn(&mut Host) -> Status;
        #[allow(unused_variables)]
        const CALLS: &[(&str, Call)] = &[{calls}];
        fn free(kind: &str, handle: Pointer) {{ match kind {{ {frees} _ => unreachable!() }} }}"
    );
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("calls.rs"), source).unwrap();
}
