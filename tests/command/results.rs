//! What each command computes.

use std::fs;

use serde_json::{Value, json};

use crate::{Folder, assert_fails, cases};

#[test]
fn every_case_gives_its_basis_on_every_engine() {
    let mut count = 0;
    for path in fs::read_dir(cases()).unwrap().map(|entry| entry.unwrap().path()) {
        if path.extension().is_none_or(|extension| extension != "csv") {
            continue;
        }
        let stored = fs::read_to_string(path.with_extension("json")).unwrap();
        let mut expected: Value = serde_json::from_str(&stored).unwrap();
        expected["version"] = json!(1);
        let folder = Folder::new().with("case.csv", &fs::read_to_string(&path).unwrap()).with("case.json", &stored);
        let [field, order] = ["characteristic", "order"].map(|key| expected[key].as_str().unwrap());
        let settings = format!("--field {field} --order {order}");
        for engine in ["fast", "reference", "linear-algebra"] {
            assert_eq!(folder.json(&format!("basis case.csv {settings} --engine {engine}")), expected, "{path:?}");
        }
        assert_eq!(folder.json("basis case.json"), expected, "{path:?}");
        let staircase = folder.json(&format!("staircase case.csv {settings}"));
        assert_eq!(staircase["quotient_basis"], expected["quotient_basis"], "{path:?}");
        count += 1;
    }
    assert!(count >= 7);
}

#[test]
fn a_basis_serves_wherever_a_table_does() {
    let folder = Folder::new();
    folder.output("basis paper.csv -o paper.txt");
    for command in ["basis", "staircase --list", "hilbert", "matrices", "eliminant --all"] {
        let expected = folder.output(&format!("{command} paper.csv"));
        assert_eq!(folder.output(&format!("{command} paper.json")), expected);
        assert_eq!(folder.output(&format!("{command} paper.txt --variables x,y")), expected);
    }
    assert_eq!(folder.piped("basis - --variables x,y", "1\n"), "1\n");
    assert_eq!(folder.piped("basis - --variables x,y", "x\ny\n"), "y\nx\n");
    assert_eq!(folder.piped("basis - --variables a,b", "(1, 2)\n"), "b - 2\na - 1\n");
    assert_fails(&folder.run("basis paper.txt", ""), 2, "needs --variables");
    assert_fails(&folder.run("basis paper.json --field 7", ""), 2, "characteristic 0");
    assert_fails(&folder.run("separators paper.json", ""), 2, "points are needed");
}

#[test]
fn orders_and_priorities_apply_to_every_input() {
    let folder = Folder::new().with("line.csv", "x,y\n0,0\n1,2\n");
    assert_eq!(folder.output("basis line.csv --priority y"), "x^2 - x\ny - 2*x\n");
    assert_fails(&folder.run("basis line.csv --priority z", ""), 2, "--priority");
    folder.output("basis paper.csv -o paper.txt");
    for order in ["--order degrevlex", "--order weights:1,5 --priority y,x", "--priority y,x"] {
        let expected = folder.output(&format!("basis paper.csv {order}"));
        assert_eq!(folder.output(&format!("basis paper.json {order}")), expected);
        assert_eq!(folder.output(&format!("basis paper.txt --variables x,y --input-order lex {order}")), expected);
    }
}

#[test]
fn projective_points_default_to_degrevlex() {
    let folder = Folder::new().with("axes.csv", "x,y,z\n1,0,0\n0,1,0\n0,0,1\n0,0,5\n");
    assert_eq!(folder.output("basis axes.csv --projective"), "y*z\nx*z\nx*y\n");
    assert_eq!(folder.json("basis axes.csv --projective")["order"], "degrevlex");
    assert_eq!(folder.output("hilbert axes.csv --projective"), "1,3\n");
    assert_eq!(folder.output("separators axes.csv --projective"), "x\ny\nz\n");
    assert_eq!(folder.piped("hilbert - --projective --variables x,y,z", "y*z, x*z, x*y"), "1,3\n");
}

#[test]
fn the_staircase_is_listed_or_drawn() {
    let folder = Folder::new().with("line.csv", "x,y\n0,0\n1,2\n");
    assert_eq!(folder.output("staircase line.csv --list"), "quotient basis: 1, y\ncorners: y^2, x\n");
    assert_eq!(folder.json("staircase line.csv")["corners"], json!([[0, 2], [1, 0]]));
    for input in ["paper.csv", "paper.json"] {
        assert!(folder.output(&format!("staircase {input} --format svg")).trim_end().ends_with("</svg>"));
        let drawing = folder.output(&format!("staircase {input}"));
        assert!(drawing.contains("x^4") && !drawing.contains('\x1b'), "{drawing}");
    }
    assert!(folder.output("staircase paper.csv --color always").contains('\x1b'));
    assert_fails(&folder.run("basis paper.csv --format svg", ""), 2, "staircase");
}

#[test]
fn intersecting_parts_gives_the_whole() {
    let folder = Folder::new().with("a.csv", "x,y,mult\n1,1,2\n").with("b.csv", "x,y,dx,dy\n2,1,1,1\n0,2,1,0\n");
    folder.output("basis a.csv --order degrevlex --format json -o a.json");
    let whole = folder.output("basis paper.csv");
    assert_eq!(folder.output("intersect b.csv a.json a.csv --closure"), whole);
    assert_eq!(folder.output("intersect a.json b.csv --closure --order lex"), whole);
    assert_fails(&folder.run("intersect a.json -", "u,v\n1,2\n"), 2, "differ");
}

#[test]
fn polynomials_are_reduced_tested_and_evaluated() {
    let folder = Folder::new().with("line.csv", "x,y\n0,0\n1,2\n").with("more.txt", "y^2\n1\n");
    assert_eq!(folder.output("reduce line.csv x^3 -x+1 --field 0"), "1/2*y\n-1/2*y + 1\n");
    assert_eq!(folder.piped("reduce line.csv - --from more.txt", "2x-y"), "0\n2*y\n1\n");
    assert_eq!(folder.json("reduce line.csv x")["polynomials"], json!([[["1/2", [0, 1]]]]));
    assert_eq!(folder.output("contains paper.json (y-1)^2*(y-2) y-1"), "true\nfalse\n");
    assert_eq!(folder.json("contains line.csv x 0")["contains"], json!([false, true]));
    assert_eq!(folder.output("evaluate line.csv x+y/3 7"), "x,y,value1,value2\n0,0,0,7\n1,2,5/3,7\n");
    assert_eq!(folder.json("evaluate line.csv x-y --field 5")["values"], json!([["0"], ["4"]]));
    assert_fails(&folder.run("reduce line.csv x z", ""), 2, "polynomial 2, line 1, column 1");
}

#[test]
fn interpolants_and_separators_meet_their_data() {
    let folder = Folder::new().with("jet.csv", "x,dx,value\n0,2,6\n0,1,0\n0,0,1\n");
    assert_eq!(folder.output("interpolate jet.csv"), "3*x^2 + 1\n");
    assert_eq!(folder.output("interpolate jet.csv --taylor"), "6*x^2 + 1\n");
    assert_fails(&folder.run("interpolate jet.csv --field 2", ""), 2, "jet.csv, line 2");
    assert_eq!(folder.output("separators jet.csv"), "1\nx\nx^2\n");
    assert_eq!(folder.output("separators jet.csv --condition 2"), "x\n");
    assert_eq!(folder.output("separators jet.csv --list"), "x,dx\n0,0\n0,1\n0,2\n");
    assert_fails(&folder.run("separators jet.csv --condition 0", ""), 2, "counted from 1");

    let values = folder.output("evaluate paper.csv x^5 x*y");
    assert_eq!(folder.piped("interpolate -", &values), folder.piped("reduce - x^5 x*y", &values));
}

#[test]
fn the_quotient_algebra_is_described() {
    let folder = Folder::new().with("line.csv", "x,y\n0,0\n1,2\n");
    assert_eq!(folder.output("matrices line.csv x"), "# quotient basis: 1, y\n\n# x\n0 0\n1/2 1\n");
    assert_eq!(
        folder.json("matrices line.csv")["matrices"][1],
        json!({"variable": "y", "rows": [["0", "0"], ["1", "2"]]})
    );
    assert_eq!(folder.json("hilbert line.csv")["hilbert_function"], json!([1, 2]));
    assert_eq!(folder.output("eliminant paper.csv"), "y^3 - 4*y^2 + 5*y - 2\n");
    assert_eq!(folder.output("eliminant paper.csv --all --factor"), "(y - 1)^2*(y - 2)\n(y - 1)^2\n(y - 1)\n1\n");
    assert_eq!(folder.output("eliminant line.csv --factor --priority y"), "x*(x - 1)\n");
    assert_eq!(folder.json("eliminant paper.csv --factor")["roots"], json!([[["1", 2], ["2", 1]]]));
    assert_fails(&folder.run("eliminant paper.json --factor", ""), 2, "points");
}

#[test]
fn a_wrong_basis_is_told_what_it_lacks() {
    let folder = Folder::new();
    assert_eq!(folder.output("check paper.json"), "a reduced Gröbner basis in lex, of an ideal of degree 9\n");
    assert_fails(&folder.run("check paper.csv", ""), 2, "this is a table of points, but check takes a basis");
    let cases = [("x*y", "zero-dimensional"), ("y^2, x + y^2", "reduced"), ("y^2 - 1, x*y, x^2", "Gröbner")];
    for (basis, lack) in cases {
        assert_fails(&folder.run("check - --variables x,y", basis), 2, lack);
        assert_fails(&folder.run("reduce - x --variables x,y", basis), 2, lack);
    }
}

#[test]
fn lower_sets_are_closed_added_and_united() {
    let folder = Folder::new().with("a.csv", "x,y\n0,0\n1,0\n").with("b.csv", "x,y\n0,1\n");
    assert_eq!(folder.output("lower-set a.csv b.csv --closure"), "x,y\n0,0\n0,1\n0,2\n1,0\n");
    assert_eq!(folder.output("lower-set a.csv b.csv --closure --union"), "x,y\n0,0\n0,1\n1,0\n");
    assert_eq!(folder.output("lower-set a.csv --corners"), "x,y\n0,1\n2,0\n");
    assert_eq!(folder.json("lower-set a.csv")["elements"], json!([[0, 0], [1, 0]]));
    assert_fails(&folder.run("lower-set b.csv", ""), 2, "(0, 0)");
}
