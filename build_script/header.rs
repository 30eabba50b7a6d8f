//! `vanish.h`, from the signatures and doc comments in `src/capi`.

use std::fs;
use std::path::Path;

/// In the order of use: each title, with the files that its functions come from.
const SECTIONS: [(&str, &[&str]); 15] = [
    ("Errors and the version", &["status", "library"]),
    ("Rings and their fields", &["ring"]),
    ("Strings, numbers, field elements and monomials", &["string", "numbers", "elements", "monomials"]),
    ("Points", &["points"]),
    ("Options: the term order, threads, limits and cancellation", &["options", "cancel"]),
    ("Computing from points", &["from_points", "basis_part"]),
    ("Ideals and their bases", &["ideal"]),
    ("Polynomials and their terms", &["poly", "terms", "polys"]),
    ("Staircases and lower sets", &["staircase", "lower_set"]),
    ("Interpolation", &["values"]),
    ("Computing in an ideal", &["quotient"]),
    ("Operators and spaces", &["conditions"]),
    ("Minimal generators, Betti tables and gradings", &["syzygies"]),
    ("Reading point tables", &["table"]),
    ("Writing text, JSON and scripts", &["output"]),
];

pub fn write(folder: &Path) {
    println!("cargo::rerun-if-changed=cbindgen.toml");
    println!("cargo::rerun-if-changed=src/capi");
    let mut config = cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid");
    config.header = config.header.map(|conventions| conventions + &contents());
    config.after_includes = Some(heading("Constants and types") + &version_macros());
    // Given source files rather than the crate, cbindgen needs neither cargo nor the network, and keeps their order.
    let files = SECTIONS.iter().flat_map(|(_, files)| *files);
    let builder =
        files.fold(cbindgen::Builder::new().with_config(config), |builder, file| builder.with_src(path(file)));
    match builder.generate() {
        Ok(bindings) => {
            let mut bytes = Vec::new();
            bindings.write(&mut bytes);
            let header = with_headings(String::from_utf8(bytes).expect("the header is text"));
            fs::write(folder.join("vanish.h"), header).expect("the header can be written");
        }
        // rustc explains a syntax error better.
        Err(error @ cbindgen::Error::ParseSyntaxError { .. }) => println!("cargo::warning={error}"),
        Err(error) => panic!("cannot generate vanish.h: {error}"),
    }
}

fn path(file: &str) -> String {
    format!("src/capi/{file}.rs")
}

fn version_macros() -> String {
    let define = |part: &str| {
        let number = crate::variable(&format!("CARGO_PKG_VERSION_{part}"));
        format!("\n#define VANISH_VERSION_{part} {number}")
    };
    ["MAJOR", "MINOR", "PATCH"].map(define).concat()
}

fn contents() -> String {
    let lines = SECTIONS.iter().zip(1..).map(|((title, _), number)| format!("\n// {number:>3}. {title}"));
    format!(
        "\n//\n// After the constants and types, the functions come in the order of use:\n//{}",
        String::from_iter(lines)
    )
}

fn heading(title: &str) -> String {
    let rule = "=".repeat(97);
    format!("\n// {rule}\n// {title}\n// {rule}\n")
}

/// Puts each title before the comment of the first function of its section.
fn with_headings(mut header: String) -> String {
    for ((title, files), number) in SECTIONS.iter().zip(1..) {
        let source = fs::read_to_string(path(files[0])).expect("cbindgen has read it");
        let (_, rest) = source.split_once("extern \"C\" fn vanish_").expect("the file has a function");
        let (name, _) = rest.split_once('(').expect("a function has parameters");
        let is_declaration =
            |part: &&str| part.lines().any(|line| !line.starts_with("//") && line.contains(&format!("vanish_{name}(")));
        let paragraph = header.split("\n\n").find(is_declaration).expect("the header has the function");
        header = header.replacen(
            &format!("\n{paragraph}"),
            &format!("{}\n{paragraph}", heading(&format!("{number}. {title}"))),
            1,
        );
    }
    header
}
