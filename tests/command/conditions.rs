//! Gaps, operators, columns of derivatives, and spaces.

use serde_json::json;

use crate::tables::{assert_prints, assert_refused};
use crate::{Folder, assert_fails, text};

const BIRKHOFF: &str = "x,dx,value\n0,0,0\n1,1,1\n2,0,0\n";
const TANGENTS: &str = "x,y,operator\n0,0,1\n0,0,dx+dy\n1,0,1\n1,0,dx-dy\n";
const MORLEY: &str = "x,y,operator\n0,0,1\n1,0,1\n0,1,1\n1/2,1/2,dx+dy\n0,1/2,dx\n1/2,0,dy\n";

/// The output and the notes.
fn run(line: &str, input: &str) -> (String, String) {
    let output = Folder::new().run(line, input);
    assert_eq!(output.status.code(), Some(0), "{}", text(&output.stderr));
    (text(&output.stdout).into(), text(&output.stderr).into())
}

fn key(line: &str, input: &str, key: &str) -> serde_json::Value {
    serde_json::from_str::<serde_json::Value>(&run(&format!("{line} --format json"), input).0).unwrap()[key].take()
}

#[test]
fn orders_with_gaps() {
    let (interpolant, notes) = run("interpolate -", BIRKHOFF);
    assert_eq!(interpolant, "-x^3 + 4*x\n");
    assert!(notes.contains("(1) lack (0), so they are no lower set"), "{notes}");
    assert_prints("staircase -", &[BIRKHOFF], "monomials: 1, x, x^3\n");
    assert_eq!(key("staircase - --list", BIRKHOFF, "monomials"), json!([[0], [1], [3]]));
    assert_prints("separators - --list", &["x,dx\n1,2\n0,0\n1,1\n1,2\n"], "x,dx\n1,1\n1,2\n0,0\n");
    assert_prints("separators -", &["x,dx\n0,2\n"], "x^2\n");
    assert_prints("interpolate -", &["x,dx,value\n0,2,6\n"], "3*x^2\n");
    assert_prints("interpolate - --taylor", &["x,dx,value\n0,2,6\n"], "6*x^2\n");
    assert_prints("evaluate - x^2", &[BIRKHOFF], "x,value\n0,0\n1,1\n2,4\n");
    assert_prints("staircase -", &["x,y,dx,dy\n1,1,100,100\n"], "monomials: x^100*y^100\n");
    assert_refused("basis -", &[(BIRKHOFF, "line 3: the orders at (1) include (1) but not (0)")]);
    assert_refused("interpolate - --field 2", &[("x,dx,value\n0,2,1\n", "reaches the characteristic")]);
}

#[test]
fn columns_of_derivatives() {
    let line = "interpolate - --values f --derivatives";
    let tables = ["f'", "fx", "f_x", "df/dx"].map(|name| format!("x,f,{name}\n0,0,0\n1,1,3\n"));
    for table in &tables {
        assert_eq!(run(line, table), ("x^3\n".into(), String::new()));
        assert!(run("interpolate - --values f --format json", table).1.contains("--derivatives"));
    }
    assert_prints(line, &["x,f,f'\n0,0,\n1,,1\n2,0\n", "x;f';f\n0;;0\n1;1;\n2;;0\n"], "-x^3 + 4*x\n");
    assert_prints(line, &["x,f,f''\n0,1,6\n", "x,f,d^2f/dx^2\n0,1,6\n", "x,f,fxx\n0,1,6\n"], "3*x^2 + 1\n");
    assert_prints(line, &["x,y,f,f_xy,fy\n0,0,1,5,2\n", "x,y,f,d2f/dxdy,∂f/∂y\n0,0,1,5,2\n"], "5*x*y + 2*y + 1\n");
    assert_prints("interpolate - --values f,g --derivatives", &["x,f,g,g',f'\n0,1,2,3,4\n"], "4*x + 1\n3*x + 2\n");
    assert_prints(
        "interpolate - --derivatives",
        &["x,value,value'\n0,0,0\n1,1,3\n", "x,value_x,value\n0,0,0\n1,3,1\n"],
        "x^3\n",
    );
    assert!(run(line, "x,f,f_z\n0,0,0\n").1.contains("name it as in f_xy"));
    assert!(run("basis -", &tables[1]).1.contains("--derivatives"));
    assert_refused("basis - --derivatives", &[(&tables[0], "name them in --values")]);
    assert_refused("rank - --values f --derivatives --field 2", &[("x,f,f''\n0,,1\n", "reaches the characteristic")]);
    let cases = [
        ("x,y,f,f'\n0,0,1,2\n", "in which variables"),
        ("x,f,f',fx\n0,1,2,2\n", "repeats a derivative"),
        ("x,dx,f,f'\n0,0,1,2\n", "more than one of orders"),
        ("x f f'\n0 1 2\n1 2\n", "line 3: ragged"),
    ];
    assert_refused(line, &cases);
    assert_refused("interpolate - --values f,g --derivatives", &[("x,f,g,f'\n0,1,2,3\n", "not for all")]);
}

#[test]
fn closed_operators() {
    assert_prints("basis - --order degrevlex", &[TANGENTS], "y^2\nx^2 - x + y\n");
    let curved = "x,y,operator\n0,0,1\n0,0,dx\n0,0,dx^2+2*dy\n";
    assert_prints("basis -", &[curved], "y^2\nx*y\nx^2 - y\n");
    assert_prints("basis - --taylor", &[curved], "y^2\nx*y\nx^2 - 1/2*y\n");
    assert_prints("basis - --closure", &["x,y,operator\n0,0,dx^2+2*dy\n"], "y^2\nx*y\nx^2 - y\n");
    assert_prints("eliminant - --factor --all", &[curved], "y^2\ny\n1\n");
    assert_prints("hilbert -", &[TANGENTS], "1,3,4\n");
    assert_prints("contains - y^2 x", &[TANGENTS], "true\nfalse\n");
    assert!(run("staircase -", TANGENTS).0.contains("4 cells, 2 corners"));
    assert_prints("basis - --field 4", &["x,y,operator\n0,a,1\n0,a,dx+a*dy\n"], "y^2 + (a + 1)\nx + (a + 1)*y + 1\n");
}

#[test]
fn any_operators() {
    let values = "x,y,operator,value\n0,0,1,0\n0,0,dx + dy,1\n1,0,1,1\n1,0,dx - dy,1\n";
    assert_prints("evaluate - x^2+y", &[TANGENTS], values);
    assert_prints("interpolate - --order degrevlex", &[values], "x\n");
    assert_prints("separators - --list", &["x,operator\n0,-dx\n0,1\n"], "x,operator\n0,(-dx)\n0,1\n");
    assert_prints("separators -", &["x,operator\n0,(-dx)\n0,1\n"], "-x\n1\n");
    assert_refused("basis -", &[(MORLEY, "at (1/2, 1/2) span no closed space"), (MORLEY, "add the operator 1")]);
    assert_refused(
        "separators -",
        &[("x,operator\n0,dx\n0,1\n0,2*dx+1\n0,1\n", "line 4: the operator 2*dx + 1 at (0)")],
    );
    assert_refused("interpolate -", &[("x,operator,value\n0,dx,1\n0,1,1\n0,2*dx+1,4\n", "line 4: no polynomial")]);
    let cases = [
        ("x,operator\n0,1\n0,dz\n", "line 3: column \"operator\": \"dz\""),
        ("x,operator\n0,dx\n0,x\n", "line 3"),
        ("x,operator,value\n0,dx,1\n0,,1\n", "the cell is empty"),
        ("x,operator,mult\n0,dx,1\n", "both multiplicities"),
    ];
    assert_refused("rank -", &cases);
    assert_refused("rank -", &[("x,operator\n0,dave\n", "--columns")]);
    let (separator, notes) = run("separators - --field 4 --packed", "x,operator\n0,3\n0,dx\n");
    assert!(separator == "a\nx\n" && notes.contains("not packed"), "{separator}{notes}");
    assert_refused("rank - --field 2", &[("x,operator\n0,dx^2\n", "reaches the characteristic")]);
    assert_refused("basis - --projective", &[(TANGENTS, "projective points take a column mult")]);
}

#[test]
fn other_columns_named_operator() {
    assert_eq!(run("hilbert -", "x,operator\n0,1\n1,2\n"), ("1,2\n".into(), String::new()));
    assert!(run("hilbert -", "x,operator\n0,1\n1,1\n").1.contains("only ones"));
    assert_eq!(run("hilbert - --columns x", "x,operator\n0,dan\n1,eve\n"), ("1,2\n".into(), String::new()));
    let (function, notes) = run("hilbert - --columns x,y", TANGENTS);
    assert!(function == "1,2\n" && notes.contains("operators is ignored"), "{notes}");
    assert_prints("hilbert - --columns x,y,operator", &[TANGENTS], "1,3,4\n");
}

#[test]
fn spaces() {
    assert_prints("relations - --space degree:2", &[BIRKHOFF], "x^2 - 2*x\n");
    assert_eq!(key("rank - --space degree:2", BIRKHOFF, "rank"), json!(2));
    assert_eq!(key("staircase - --list --space x^3+x,x^2,1", BIRKHOFF, "monomials"), json!([[0], [2], [3]]));
    assert_refused("interpolate - --space degree:2", &[(BIRKHOFF, "line 4: no polynomial of the space")]);
    assert_refused("interpolate - --space degree:1", &[("x,value\n0,0\n1,1\n2,2\n\n3,4\n4,0\n", "line 6")]);
    assert!(run("interpolate - --space degree:5", BIRKHOFF).1.contains("not unique"));
    assert_eq!(run("interpolate - --space degree:1", "x,value\n0,1\n1,2\n2,3\n"), ("x + 1\n".into(), String::new()));
    assert!(run("separators - --space degree:2", MORLEY).0.starts_with("2*x*y - x - y + 1\n"));
    let mini = run("separators - --space 1,x,y,x*y*(1-x-y)", "x,y\n0,0\n1,0\n0,1\n1/3,1/3\n").0;
    assert!(mini.ends_with("\n-27*x^2*y - 27*x*y^2 + 27*x*y\n"));
    assert_prints("evaluate - --space degree:2", &["x\n2\n3\n"], "x,value1,value2,value3\n2,1,2,4\n3,1,3,9\n");
    assert_prints("evaluate - --space x+1,1", &["x\n2\n"], "x,value1,value2\n2,3,1\n");
    assert_prints("relations - --projective --space forms:1", &["x,y,z\n1,0,1\n0,2,2\n"], "x + y - z\n");

    let folder = Folder::new().with("model.txt", "1\na\nb\nc\na*b\n");
    assert_eq!(
        folder.piped("relations - --space @model.txt", "a,b,c\n-1,-1,1\n-1,1,-1\n1,-1,-1\n1,1,1\n"),
        "a*b - c\n"
    );
}

#[test]
fn bad_spaces() {
    for (options, status, message) in [
        ("relations -", 2, "--space degree:2"),
        ("basis - --space degree:2", 2, "--space is only for"),
        ("evaluate - x --space degree:2", 2, "not both"),
        ("rank - --space 0", 2, "empty"),
        ("rank - --space forms:3&box:1", 2, "empty"),
        ("rank - --space forms:3000&forms:3001", 2, "empty"),
        ("rank - --space degree=2", 2, "a space is polynomials, or"),
        ("relations - --space degree:600 --memory-limit 60M", 3, "memory limit"),
        ("rank - --space degre:2", 2, "a space is polynomials, or"),
        ("rank - --space degree:-1", 2, "not a whole number"),
        ("rank - --space degree:2:1,0", 2, "at least 1"),
        ("rank - --space box:1,2,3", 2, "3 numbers for 2 variables"),
        ("rank - --space 1,z", 2, "\"z\" is no variable"),
        ("rank - --space @absent.txt", 2, "cannot read"),
        ("rank - --space degree:2 --projective", 2, "forms of one degree"),
        ("rank - --space degree:99999999", 3, "past the limit"),
        ("rank - --space box:100000", 3, "more monomials than the limit"),
        ("rank - --space degree:1000 --memory-limit 1M", 3, "memory limit"),
    ] {
        assert_fails(&Folder::new().run(options, "x,y\n1,2\n"), status, message);
    }
}
