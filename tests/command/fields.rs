//! `--field q`, `--minpoly` and `--packed`.

use crate::{Folder, assert_fails};

const GOLDEN: &str = "--minpoly u^2-u-1";

fn folder() -> Folder {
    Folder::new().with("golden.csv", "x,y\n0,u\n1,1 - u\n").with("bytes.csv", "x,value\n0x02,0x03\n0x03,0x01\n")
}

#[test]
fn every_command_writes_elements() {
    let folder = folder();
    for (command, expected) in [
        ("basis golden.csv", "y^2 - y - 1\nx + (2/5*u - 1/5)*y + (-1/5*u - 2/5)\n"),
        ("basis golden.csv --first 1", "y^2 - y - 1\n"),
        ("reduce golden.csv u*y^2", "u*y + u\n"),
        ("contains golden.csv (y-u)*(x-1) y-u", "true\nfalse\n"),
        ("evaluate golden.csv u*y", "x,y,value\n0,u,u + 1\n1,-u + 1,-1\n"),
        ("separators golden.csv --priority y", "-x + 1\nx\n"),
        ("separators golden.csv --list", "x,y,dx,dy\n0,u,0,0\n1,-u + 1,0,0\n"),
        ("matrices golden.csv y --priority y", "# quotient basis: 1, x\n\n# y\nu 0\n-2*u+1 -u+1\n"),
        ("eliminant golden.csv --factor", "(y + (u - 1))*(y - u)\n"),
        ("hilbert golden.csv", "1,2\n"),
        ("staircase golden.csv --list", "quotient basis: 1, y\ncorners: y^2, x\n"),
    ] {
        assert_eq!(folder.output(&format!("{command} {GOLDEN}")), expected, "{command}");
    }
    let picture = folder.output(&format!("staircase golden.csv {GOLDEN}"));
    assert!(picture.contains("y = u ") && picture.contains("y = -u + 1"), "{picture}");

    let report = folder.json(&format!("eliminant golden.csv --factor {GOLDEN}"));
    assert_eq!((&report["version"], &report["minpoly"]), (&2.into(), &"u^2 - u - 1".into()));
    assert_eq!(report["roots"].to_string(), r#"[[["-u + 1",1],["u",1]]]"#);
    let report = folder.json(&format!("matrices golden.csv y --priority y {GOLDEN}"));
    assert_eq!(report["matrices"][0]["rows"].to_string(), r#"[["u","0"],["-2*u + 1","-u + 1"]]"#);
}

#[test]
fn results_read_back() {
    let folder = folder();
    let line = folder.output("interpolate bytes.csv --field 2^8 --packed");
    assert_eq!(line, "a*x + (a^2 + a + 1)\n");
    let values = folder.piped("evaluate bytes.csv - --field 256 --packed", &line);
    assert_eq!(values, "x,value\na,a + 1\na + 1,1\n");
    assert_eq!(folder.piped("interpolate - --field 256", &values), line);

    let text = folder.output(&format!("basis golden.csv {GOLDEN}"));
    let json = folder.piped(&format!("basis - --variables x,y --format json {GOLDEN}"), &text);
    assert_eq!(folder.piped("basis -", &json), text);
    assert_eq!(folder.piped("intersect - golden.csv --minpoly -2*u^2+2*u+2", &json), text);
    assert_eq!(folder.piped("reduce - u*y^2", &json), "u*y + u\n");
}

#[test]
fn a_linear_polynomial_only_names_a_number() {
    let folder = folder().with("plain.csv", "x,y\n0,2\n1,-1\n");
    for format in ["json", "singular", "macaulay2"] {
        let plain = folder.output(&format!("basis plain.csv --format {format}"));
        assert_eq!(folder.output(&format!("basis golden.csv --minpoly u-2 --format {format}")), plain);
    }
}

#[test]
fn bad_input_names_the_option() {
    let folder = folder();
    let json = folder.output("basis bytes.csv --field 256 --packed --format json");
    let folder = folder.with("bytes.json", &json).with("powers.csv", "x,y\n1,a^2\n").with("bare.csv", "1,a^2\n");
    for (line, complaint) in [
        ("basis golden.csv --field 12", "--field: the size \"12\" is not prime"),
        ("basis golden.csv --minpoly u^4+4", "--minpoly: the polynomial u^4 + 4 is reducible"),
        ("basis golden.csv --field 8 --minpoly u^2+u+1", "needs the degree 3"),
        ("basis paper.csv --minpoly x^2+1", "both a variable and the generator"),
        ("basis golden.csv", "--minpoly"),
        ("basis powers.csv", "--minpoly"),
        ("basis powers.csv --minpoly u^2+1", "line 2: column \"y\": `a^2`"),
        ("basis bare.csv", "to --minpoly"),
        ("basis bare.csv", "a basis as text needs --variables"),
        ("basis bare.csv --minpoly u^2+1", "the generator of the field is \"u\""),
        ("basis bytes.csv --field 256", "--packed"),
        ("basis paper.csv --packed", "--field"),
        ("basis bytes.json --field 2", "is over F_2[a]/(a^8 + a^4 + a^3 + a^2 + 1), but --field"),
        ("basis bytes.json --field 256 --minpoly a^8+a^4+a^3+a+1", "give F_2[a]/(a^8 + a^4 + a^3 + a + 1)"),
        ("basis paper.json --minpoly i^2+1", "give Q[i]/(i^2 + 1)"),
        ("intersect bytes.json paper.json", "its field"),
        ("basis paper.csv --minpoly ring^2+1 --format singular", "generator name \"ring\" is a reserved word"),
        ("basis paper.csv --minpoly x_1^2+1 --format macaulay2", "generator name \"x_1\" clashes"),
        ("basis paper.csv --field 536870923 --minpoly i^2+1 --format singular", "below 2^29"),
        ("basis paper.csv --field 536870923 --minpoly i^2+1 --format macaulay2", "below 2^29"),
    ] {
        assert_fails(&folder.run(line, ""), 2, complaint);
    }
}
