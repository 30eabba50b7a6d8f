use vanish::formats::{Format, TableOptions, read_json, read_table};
use vanish::{ErrorKind, Field, Ideal, Options, Result};

use crate::{PAPER, assert_fails, ideal, written};

const SMALL: &str = concat!(
    r#"{"version":1,"characteristic":"0","variables":["x","y"],"order":"lex","#,
    r#""basis":[[["1",[0,1]],["-2",[0,0]]],[["1",[2,0]]]],"quotient_basis":[[0,0],[1,0]]}"#,
    "\n"
);

fn read(text: &str) -> Result<Ideal> {
    read_json(text.as_bytes(), &Options::default())
}

#[track_caller]
fn assert_round_trips(ideal: &Ideal) {
    let json = written(ideal, Format::Json).unwrap();
    let again = read(&json).unwrap();
    assert_eq!((again.ring(), again.order(), again.basis()), (ideal.ring(), ideal.order(), ideal.basis()));
    assert_eq!(written(&again, Format::Json).unwrap(), json);
}

#[test]
fn the_layout_is_fixed() {
    assert_eq!(written(&ideal("x,y,dx\n0,2,0\n0,2,1\n", "0", "lex"), Format::Json).unwrap(), SMALL);
}

#[test]
fn every_order_and_field_round_trips() {
    for order in ["lex", "deglex", "degrevlex@2,1", "weights:1,3:degrevlex", "matrix:1,1;0,-1"] {
        for field in ["0", "2", "18446744073709551557", "170141183460469231731687303715884105727"] {
            assert_round_trips(&ideal(PAPER, field, order));
        }
    }
    assert_round_trips(&ideal("x,y\n", "0", "lex"));
    assert_round_trips(&ideal("\"a\\\"\"b\u{1}\",𝑥 y\n1,2\n", "0", "lex"));
}

#[test]
fn projective_ideals_are_marked() {
    let options = TableOptions::new(Field::rationals()).with_projective(true);
    let table = read_table(b"1,0,0\n0,1,0\n1,2,3\n", &options).unwrap();
    let ideal = table.points().ideal(&Options::default()).unwrap();
    let json = written(&ideal, Format::Json).unwrap();
    assert!(json.contains(r#""projective":true"#) && !json.contains("quotient_basis"));
    assert_round_trips(&ideal);
}

#[test]
fn other_writers_spellings_are_read() {
    let text = "\u{FEFF}{ \"basis\": [[[2, [2.0, 0]]], [[\"-4\", [0, 0]], [\"2\", [0, 1]]]],\r\n\
                \"remark\": {\"a\": [null, true, -1.5e3, {}, \"\\\"]\"]}, \"projective\": false,\r\n\
                \"order\": \"lex\", \"variables\": [\"\\u0078\", \"y\"], \"characteristic\": 0 }";
    assert_eq!(written(&read(text).unwrap(), Format::Json).unwrap(), SMALL);
    let astral = read(&SMALL.replace("\"y\"", r#""\ud835\udc65\t""#)).unwrap();
    assert_eq!(astral.ring().variables()[1], "𝑥\t");
}

#[test]
fn escapes_are_read_and_written_by_number() {
    let with_name = |name: &str| SMALL.replace("\"y\"", &format!("\"{name}\""));
    let ideal = read(&with_name(r#"\b\f\n\r\t\u0000\"\\\/\u00E9"#)).unwrap();
    assert_eq!(ideal.ring().variables()[1], "\u{8}\u{C}\n\r\t\0\"\\/é");
    assert_eq!(written(&ideal, Format::Json).unwrap(), with_name(r#"\u0008\u000c\u000a\u000d\u0009\u0000\"\\/é"#));

    let bare_tabs = read(&with_name(&"\t\\n".repeat(5000))).unwrap();
    assert_eq!(bare_tabs.ring().variables()[1], "\t\n".repeat(5000));
    for bad in [r"\x", r"\é", r"\u12", r"\u+123", r"\udc65", r"\ud835\n", r"\ud835\u0041", r"\udc65\ud835"] {
        assert_fails(read(&with_name(bad)), ErrorKind::Invalid, "line 1...escape");
    }
}

#[test]
fn damage_is_named() {
    let cases = [
        ("\"version\":1", "\"version\":3", "version \"3\" is unknown"),
        ("\"order\":\"lex\",", "", "no key \"order\""),
        ("\"version\":1", "\"order\":\"lex\"", "\"order\" is repeated"),
        ("\"lex\"", "\"weights:1,2,3\"", "in \"order\""),
        ("\"0\"", "\"6\"", "in \"characteristic\"...prime"),
        ("\"y\"", "\"\\ud835\"", "bad escape"),
        ("[2,0]", "[2]", "line 1, column...1 exponents for 2 variables"),
        ("[2,0]", "[-2,0]", "whole number"),
        ("\"-2\"", "null", "a coefficient"),
        ("[1,0]]}", "[0,1]]}", "in \"quotient_basis\"...(0, 1) is not in the staircase"),
        ("[1,0]]}", "[0,0]]}", "repeated"),
        (",[1,0]]}", "]}", "has 2"),
        ("]]}", "]]", "EOF...line 2"),
        ("]]}", "]]}{}", "trailing characters"),
    ];
    for (good, bad, message) in cases {
        assert_fails(read(&SMALL.replace(good, bad)), ErrorKind::Invalid, message);
    }
    assert_fails(read(&SMALL.replace("[2,0]", "[2,1]")), ErrorKind::NotZeroDimensional, "");
    assert_fails(read(&SMALL.replace("[2,0]", "[99999999999,0]")), ErrorKind::Limit, "exponent");
    assert_fails(read(&format!("{{\"basis\":{}", "[".repeat(1_000_000))), ErrorKind::Limit, "nested");
    for end in 0..SMALL.len() - 1 {
        assert_fails(read(&SMALL[..end]), ErrorKind::Invalid, "line 1");
    }
}
