//! Minimal generators, Betti tables and gradings.

use serde_json::json;

use crate::tables::{assert_prints, assert_refused};
use crate::{Folder, assert_fails, text};

const FRAME: &str = "x,y,z\n1,0,0\n0,1,0\n0,0,1\n1,1,1\n";
const PAIRS: &str = "a,b,c,d\n1,0,1,0\n0,1,0,1\n1,1,1,2\n";
const QUADRIC: &str = "b*c - 1/2*a*d\n";

#[test]
fn generators_and_betti_tables() {
    assert_prints("generators - --projective", &[FRAME], "x*z - y*z\nx*y - y*z\n");
    assert_prints("generators - --projective --max-degree 1", &[FRAME], "");
    let table = "       0 1 2\ntotal: 1 2 1\n    0: 1 . .\n    1: . 2 .\n    2: . . 1\n";
    assert_prints("betti - --projective", &[FRAME], table);
    let folder = Folder::new().with("frame.csv", FRAME);
    let report = folder.json("betti frame.csv --projective");
    assert_eq!([&report["betti"], &report["regularity"]], [&json!([[0, 0, 1], [1, 2, 2], [2, 4, 1]]), &json!(2)]);
    assert_eq!(folder.json("generators frame.csv --projective")["polynomials"].as_array().unwrap().len(), 2);
}

#[test]
fn a_grading_serves_bases_generators_and_spaces() {
    for command in ["basis --max-degree 2", "generators --max-degree 2", "relations --space multidegree:1,1"] {
        assert_prints(&format!("{command} - --projective --grading 1,1,0,0;0,0,1,1"), &[PAIRS], QUADRIC);
    }
    assert_prints("basis - --projective --max-degree 2 --grading -1,-1,1,1", &[PAIRS], QUADRIC);
    assert_prints("rank - --grading 1,1,0,0;0,0,1,1 --space multidegree:2,0&box:1", &[PAIRS], "1\n");
}

#[test]
fn a_space_in_a_file_takes_a_grading_only_for_a_multidegree() {
    let line = "relations pairs.csv --projective --grading 1,1,0,0;0,0,1,1 --space @-";
    let folder = Folder::new().with("pairs.csv", PAIRS);
    assert_eq!(folder.piped(line, "multidegree:1,1\n"), QUADRIC);
    assert_fails(&folder.run(line, "forms:2\n"), 2, "--grading is only for");
}

#[test]
fn a_grading_is_read_as_people_save_it() {
    let line = "basis pairs.csv --projective --max-degree 2 --grading @-";
    let folder = Folder::new().with("pairs.csv", PAIRS);
    for grading in [
        "1,1,0,0\n0,0,1,1\n0,0,1,1\n",
        "\u{feff}1;1;0;0\r\n0;0;1;1\r\n",
        "1;1;0;0",
        "1 1 0 0; 0 0 1 1",
        "1,1,0,0;\n0,0,1,1;\n",
        "# two lines\n1.0\t1.0\t0.0\t0.0\n",
        "[[1, 1, 0, 0], [0, 0, 1, 1]]",
        "matrix{{1,1,0,0},{0,0,1,1}}",
        "transpose matrix{{1,0},{1,0},{0,1},{0,1}}",
        ",a,c,b,d\nfirst,1,0,1,0\nsecond,0,1,0,1\n",
    ] {
        assert_eq!(folder.piped(line, grading), QUADRIC, "{grading}");
    }
    for (grading, note) in [
        ("V1,V2,V3,V4\n1,1,0,0\n", "in the order of the variables"),
        (",0,1,2,3\n0,1,1,0,0\n1,0,0,1,1\n", "this line numbers the columns"),
        ("\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",1,1,0,0\n", "in the order of the variables"),
        ("a,b,c,d,e\n1,1,0,0,0\n", "the column \"e\" is left out"),
        ("0,1,2,3\n1,1,0,0\n", "line 1: 0, 1, ... is read as a row of weights"),
    ] {
        let output = folder.run(line, grading);
        assert_eq!(text(&output.stdout), QUADRIC);
        assert!(text(&output.stderr).contains(note), "{}", text(&output.stderr));
        assert_fails(&folder.run(&format!("{line} --strict"), grading), 2, note);
    }
    assert_fails(&folder.run(line, "a,b,c,d\n1,1,0,0\n0,0,0,1,1\n"), 2, "row 2 has more cells than the header");
    assert_fails(&folder.run(line, ",V1,V2,V3\n1,1,0,0\n"), 2, "3 weights for 4 variables");
    assert_fails(&folder.run(line, "{{1,0},{1,0},{0,1},{0,1}}"), 2, "transpose it");
}

#[test]
fn bad_input_names_its_cause() {
    for command in ["betti -", "generators -", "basis - --max-degree 2 --grading 1,1,0,0"] {
        assert_refused(
            command,
            &[(PAIRS, "and these are affine; if their coordinates are homogeneous, set --projective")],
        );
    }
    for (options, cause) in [
        ("basis --grading 1,1,0,0", "a grading needs a bound on the total degree; give one to --max-degree"),
        ("generators --grading 1,1,1,1", "a grading needs a bound"),
        ("generators --max-degree 2 --grading 1,1,0", "has 3 weights for 4 variables"),
        ("generators --max-degree 2 --grading 1,1,0,0;1,0", "row 2 of the grading has 2 weights"),
        ("generators --max-degree 2 --grading 1,1,0,0;1,0,1/2,0", "row 2: the weight \"1/2\" is no integer"),
        ("generators --max-degree 2 --grading 1,x,0,0", "the weight \"x\" is no integer"),
        ("generators --max-degree 2 --grading=", "the grading is empty"),
        ("betti --grading 1,1,0,0", "--grading is only for"),
        ("rank --space forms:2 --grading 1,1,0,0", "--grading is only for"),
        ("rank --space multidegree:1,1", "give one to --grading"),
        ("rank --space multidegree:1 --grading 1,1,0,0", "do not fix the total degree"),
        ("rank --space multidegree:1 --grading 1,1,0,0;0,0,1,1", "1 degrees for the 2 rows"),
        ("rank --space multidegree:1,-1 --grading 1,1,0,0;0,0,1,1", "the space is empty"),
        ("rank --space multidegree:1,2 --grading 1,1,1,1;1,1,1,1", "the space is empty"),
    ] {
        assert_refused(&format!("{options} - --projective"), &[(PAIRS, cause)]);
    }
    for options in ["--max-degree 2 --grading 1,1,0,2147483648", "--max-degree 99999999 --grading 1,1,0,0"] {
        assert_fails(&Folder::new().run(&format!("basis - --projective {options}"), PAIRS), 3, "past the limit");
    }
}
