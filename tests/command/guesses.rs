//! Each guess of the reader is a note, and with `--strict` a refusal.

use crate::{Folder, assert_fails, text};

/// Asserts the output and the note, and that `--strict` refuses for the same cause.
#[track_caller]
pub fn assert_guesses(line: &str, texts: &[&str], expected: &str, note: &str) {
    let folder = Folder::new();
    for input in texts {
        let output = folder.run(line, input);
        let said = text(&output.stderr);
        assert_eq!(text(&output.stdout), expected, "{input}\n{said}");
        assert!(said.starts_with("vanish: note: standard input, line ") && said.contains(note), "{input}\n{said}");
        assert_fails(&folder.run(&format!("{line} --strict"), input), 2, "--strict refuses");
    }
}

#[test]
fn a_header_that_is_no_names() {
    let rows = ["[ Z(5), Z(5)^2, Z(5)^3 ]\n[ 1, 0, 4 ]", "pi/2,e\n1,2\n", "True,False\n1,0\n"];
    assert_guesses("hilbert - --field 5", &rows, "1\n", "is no name");
    for input in ["g(1) = 2, g(2) = 5", "x=1,y=2"] {
        assert_fails(&Folder::new().run("interpolate - --values 2 --variables x", input), 2, "is no name");
    }
}

#[test]
fn words_above_a_list() {
    assert_guesses("hilbert -", &["using Oscar\n[[5,7],[6,7]]"], "1,2\n", "read as the header");
}

#[test]
fn a_header_with_no_rows() {
    assert_guesses("basis -", &["x,y\n", "x y\n[]"], "1\n", "no points");
    assert_guesses("interpolate -", &["x,value\n"], "0\n", "no points");
}

#[test]
fn columns_that_look_like_derivatives() {
    let texts =
        ["y'", "y''", "dxx", "dn", "dy/dx", "d2x", "y_x", "yx"].map(|name| format!("x,y,{name}\n0,3,1\n2,7,1\n"));
    let texts = texts.each_ref().map(String::as_str);
    assert_guesses("hilbert - --values y", &texts, "1,2\n", "looks like a derivative");
}

#[test]
fn a_first_row_that_may_number_the_columns() {
    assert_guesses("hilbert -", &["0,1\n5,7\n6,7", "0\t1\t2\n5\t7\t0\n6\t7\t0"], "1,3\n", "may be the header");
}

#[test]
fn a_first_column_that_may_be_row_names() {
    let texts = ["X", "Trt", "Exp"].map(|name| format!("\"{name}\",\"u\",\"v\"\n1,5,7\n2,6,7\n3,4,7"));
    assert_guesses("hilbert -", &texts.each_ref().map(String::as_str), "1,3\n", "may be bookkeeping; --columns");
    let quoted = ["\"1\" 5 7\n\"2\" 6 7"];
    assert_guesses("basis -", &quoted, "x3 - 7\nx2^2 - 11*x2 + 30\nx1 - x2 + 4\n", "may be row names");
    assert_guesses("basis - --variables x,y", &quoted, "y - 7\nx^2 - 11*x + 30\n", "left out as row names");
}

#[test]
fn a_header_in_a_comment() {
    let texts = ["#,x,y\n1,5,7\n2,6,7", "#\tu\tv\n1\t5\t7\n2\t6\t7", "# p,q,r\n1,5,7\n2,6,7"];
    assert_guesses("hilbert -", &texts, "1,2\n", "this is a comment");
}

#[test]
fn numbers_that_may_be_bit_strings() {
    assert_guesses("basis - --field 2", &["011\n101", "111\n101"], "x1 + 1\n", "bit strings");
    assert_guesses("basis -", &["word\n012\n"], "word - 12\n", "bit strings");
}

#[test]
fn rounded_floats() {
    let texts = ["1.000000000000000056e-01 2.999999999999999889e-01", "[[0.30000000000000004, 1]]"];
    assert_guesses("hilbert -", &texts, "1\n", "rounded float");
}

#[test]
fn a_field_that_the_text_names() {
    let texts = [
        "#field characteristic: 13\n[u+12*v,\nv^2+9]",
        "Ideal (u + 12*v, v^2 + 9) of Multivariate Polynomial Ring in u, v over Finite Field of size 13",
    ];
    assert_guesses(
        "basis - --variables u,v",
        &texts,
        "v^2 + 9\nu + 12*v\n",
        "modulus 13, but is read in characteristic 0; --field",
    );
    assert_eq!(Folder::new().piped("basis - --variables u,v --field 13 --strict", texts[0]), "v^2 + 9\nu + 12*v\n");
}

#[test]
fn plain_tables_pass_strictly() {
    let folder = Folder::new();
    for (options, input) in [
        ("", "X,y\n1,5\n2,6\n3,4\n"),
        ("--columns X,u,v", "X,u,v\n1,5,7\n2,6,7\n3,4,7\n"),
        ("", "dose,temp,depth,height\n0,1,2,3\n"),
        ("", "x,y,xy\n0,1,2\n"),
        ("", "a,data\n5,1\n"),
        ("", "# Integers 10\n5,1\n"),
        ("--variables u,v", "G := [v^2 - 4, u - v];"),
        ("", "Flow.Rate,speed (m/s),x(1)\n0,1,2\n"),
        ("", "# two points\n1,0\n0,1\n"),
        ("", "5.000000000000000000e+00 2.500000000000000000e-01\n"),
        ("--field 7", "0\n1\n10\n"),
        ("", "10\n11\n"),
        ("", "sage: P = [(0, 1), (2, 3)]"),
    ] {
        folder.piped(&format!("hilbert - --strict {options}"), input);
    }
}

#[test]
fn a_name_that_looks_like_a_formula_is_written_as_text() {
    let folder = Folder::new();
    let written = |line| text(&folder.run(line, "=1+1,@y\n5,7\n").stdout).to_owned();
    assert_eq!(written("evaluate - 3"), "\"'=1+1\",\"'@y\",value\n5,7,3\n");
    assert_eq!(written("separators - --list"), "\"'=1+1\",\"'@y\",\"d'=1+1\",\"d'@y\"\n5,7,0,0\n");
}
