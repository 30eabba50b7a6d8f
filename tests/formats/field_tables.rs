//! Tables over fields with a generator, and packed ones.

use std::collections::HashMap;

use proptest::prelude::*;
use vanish::formats::{Content, Format, Table, TableOptions, parse_field, read_json, read_table};
use vanish::{ErrorKind, Field, Options, Result, ValueKind};

use crate::{GOLDEN, assert_fails, extension, seeded, written};

fn read(text: &str, field: &Field, packed: bool) -> Result<Table> {
    read_table(text.as_bytes(), &TableOptions::new(field.clone()).with_packed(packed))
}

fn bytes() -> Field {
    Field::finite(2, 8).unwrap()
}

/// Each point with the size of its lower set.
#[track_caller]
fn summary(table: Result<Table>) -> String {
    let points = table.unwrap().into_points();
    let points = (0..points.len()).filter_map(|index| points.point_elements(index));
    points.map(|(point, lower_set)| format!("{point:?}:{}", lower_set.len())).collect::<Vec<_>>().join(" ")
}

#[test]
fn stored_results_of_singular_are_written_byte_for_byte() {
    let files = [include_str!("../cases/fields/affine.txt"), include_str!("../cases/fields/projective.txt")];
    for (file, is_projective) in files.into_iter().zip([false, true]) {
        let blocks: Vec<&str> = file.split("\n\n").skip(1).collect();
        assert!(!blocks.is_empty());
        for block in blocks {
            let record: HashMap<&str, &str> = block.lines().filter_map(|line| line.split_once(": ")).collect();
            let name = format!("{} in {}", record["name"], record["order"]);
            let options = Options::default().with_order(record["order"].parse().unwrap());
            let field = parse_field(record["field"], record.get("minpoly").copied(), &options).unwrap();
            let reading = TableOptions::new(field).with_packed(record["packed"] == "true");
            let table = record["table"].replace(';', "\n");
            let points =
                read_table(table.as_bytes(), &reading.with_projective(is_projective)).expect(&name).into_points();

            let ideal = points.ideal(&options).expect(&name);
            assert_eq!(written(&ideal, Format::Json).unwrap().trim_end(), record["result"], "{name}");
            let hilbert: Vec<u64> = record["hilbert"].split(',').map(|value| value.parse().unwrap()).collect();
            assert_eq!(points.hilbert_function(&options).expect(&name), hilbert, "{name}");
            let stored = read_json(record["result"].as_bytes(), &options).expect(&name);
            assert_eq!(stored.basis(), ideal.basis(), "{name}");
        }
    }
}

#[test]
fn every_layout_holds_polynomials_in_the_generator() {
    let golden = extension("0", GOLDEN);
    for text in [
        "x,y\n(1 + u)/2,u\n-u,3 - 2*u\n",
        "(1+u)/2,u\n-u,3-2u\n",
        "u^2/2;u\n-u;5 - 2u2\n",
        "Golden points\nx\ty\n0.5*u + 0.5\tu\n\u{2212}u\t3 - 2 * u # a remark\n",
        "x y\n(1 + u) / 2   u\n-u  3 - 2*u\n",
        "( 1 + u )/2 u\n-u -2*u + 3\n",
        "\"x\",\"y\"\n\"(1 + u)/2\",\"u\"\n\"-u\",\"3-2*u\"\n",
        "| x | y |\n|---|---|\n| (1 + u)/2 | u |\n| -u | 3 - 2*u |\n",
        "[[(1 + u)/2, u], [-u, 3 - 2*u]]",
        "points = [((1/2)*u + 1/2, u), (-u, (3 - 2*u))]",
        "x, y\n{{(1+u)/2,u},\n {-u,3-2*u}}",
        "((1 + u)/2, u)\n(-u, 3 - 2*u)\n",
        "[1/2*u + 1/2  u; -u  -2*u + 3]",
        "(1/2u+1/2),(u),\n(-u),(-2u+3)\n",
    ] {
        assert_eq!(summary(read(text, &golden, false)), "[1/2*u + 1/2, u]:1 [-u, -2*u + 3]:1", "{text}");
        assert_eq!(Content::over(text, &golden), Some(Content::Table), "{text}");
    }
    assert_eq!(summary(read("u - 1\n2\n", &golden, false)), "[u - 1]:1 [2]:1");
    assert_eq!(summary(read("u -1\n", &golden, false)), "[u, -1]:1");
    for basis in ["y^2 + u\nx + (u + 1)*y\n", "x^2\n+ u\n", "[x - u, y]"] {
        assert_eq!(Content::over(basis, &golden), Some(Content::Polynomials), "{basis}");
    }
}

#[test]
fn a_first_row_is_told_from_a_header() {
    for (text, expected) in [
        ("a,a^2\n0,1\n", "[a, a^2]:1 [0, 1]:1"),
        ("a,a\n", "[a, a]:1"),
        ("x,y\na,a2\n", "[a, a^2]:1"),
        ("x\na\n1\n", "[a]:1 [1]:1"),
        ("a1,a2\na,0\n", "[a, 0]:1"),
    ] {
        assert_eq!(summary(read(text, &bytes(), false)), expected, "{text}");
    }
    for (text, complaint) in [
        ("a,b\n0,1\n", "line 1...both a variable and the generator"),
        ("a\n0\n1\n", "line 1...may be a point, or a header"),
        ("a2,a3\n0,1\n", "may be a point, or a header"),
    ] {
        assert_fails(read(text, &bytes(), false), ErrorKind::Invalid, complaint);
    }
}

#[test]
fn only_unsigned_integers_are_packed() {
    for text in ["3,128\n0,255\n", "0x03 0x80\n0x0 0xFF\n", "[[3, 0X80], [0, 255.0]]", "x;y\na + 1;128\n2*a;0xff\n"] {
        let expected = "[a + 1, a^7]:1 [0, a^7 + a^6 + a^5 + a^4 + a^3 + a^2 + a + 1]:1";
        assert_eq!(summary(read(text, &bytes(), true)), expected, "{text}");
    }
    let nine = Field::finite(3, 2).unwrap();
    assert_eq!(summary(read("x,mult\n5,4\n-1,3\n5/2,1\n", &nine, true)), "[a + 2]:4 [2]:3 [1]:1");
    assert_eq!(summary(read("x,dx\n0x5,3\n5,2\n5,1\n5,0\n", &nine, true)), "[a + 2]:4");
    assert_eq!(summary(read("x,mult\n2,4\n-4,1\n", &nine, false)), "[2]:4");
    assert_eq!(summary(read("0x10\n", &Field::prime(17).unwrap(), true)), "[16]:1");
    let wide = extension("2", "a^65 + a^18 + 1");
    assert_eq!(
        summary(read("0x10000000000000001\n18446744073709551616\n2\n", &wide, true)),
        "[a^64 + 1]:1 [a^64]:1 [a]:1"
    );
    assert!(read("1\n-5\n", &bytes(), true).unwrap().notes()[0].contains("line 2: \"-5\" has a sign"));

    let values = read("x,value\n0,3\n1,a\n", &bytes(), true).unwrap().values(ValueKind::Taylor).unwrap();
    assert_eq!(values.interpolate(&Options::default()).unwrap()[0].to_string(), "x + (a + 1)");
}

#[test]
fn a_bad_cell_is_refused_with_its_place_and_the_way_out() {
    let (rationals, golden, bytes) = (Field::rationals(), extension("0", GOLDEN), bytes());
    for (text, field, packed, complaint) in [
        (
            "x,y\n0,1\n1,2\n",
            &bytes,
            false,
            "line 3...column \"y\"...\"2\" is not below the characteristic 2...the option `packed`",
        ),
        ("x,value\n0,3.0\n", &bytes, false, "column \"value\"...the option `packed`"),
        ("x,y\n0x01,0x00\n", &bytes, false, "\"0x01\" is hexadecimal...the option `packed`"),
        ("0x1f 0x00\n", &rationals, false, "the option `field` and the option `packed`"),
        ("1\n256\n", &bytes, true, "line 2...256 is no packed element"),
        ("0x1\n0x100\n", &bytes, true, "line 2...no packed element"),
        ("10\n2a\n", &bytes, true, "\"2a\" looks hexadecimal"),
        ("x,mult\n1,0x2\n", &bytes, true, "column \"mult\"...not a number"),
        ("x,mult\n1,a\n", &bytes, false, "column \"mult\""),
        ("1,2\n", &rationals, true, "finite field...the option `packed`"),
        ("1,2\n", &golden, true, "finite field...the option `packed`"),
        ("x,y\n1,1/(a + a)\n", &bytes, false, "line 2...division by zero"),
        ("x,y\n1,1/2\n", &bytes, false, "divisible by the characteristic 2"),
        ("x,y\n1,t^2\n", &bytes, false, "the generator of the field is \"a\""),
        ("x,y\n1,a + t\n", &bytes, false, "\"t\" is not the generator"),
        ("x,y\n0,0\n1,2 u\n", &golden, false, "a product or several cells"),
        ("x,y\n1,1/2/2024\n", &golden, false, "looks like a date"),
        ("x,dx\nu,1\n", &golden, false, "the orders at (u)"),
        ("x,y\n1,a\n", &rationals, false, "the option `field`...the option `minpoly`"),
        ("x,y\n0,0\n3-2*a,1\n", &rationals, false, "the option `minpoly`"),
        ("x,y\na,a+1\n0,1\n", &rationals, false, "the option `minpoly`"),
        ("x,y\na,a^2\n", &rationals, false, "the option `minpoly`"),
        ("x y\n0 0\na + 1 2\n", &rationals, false, "the option `minpoly`"),
        ("[[1, a], [0, 1]]", &rationals, false, "the option `minpoly`"),
        ("[[a, 1], [0, 1]]", &rationals, false, "the option `minpoly`"),
    ] {
        assert_fails(read(text, field, packed), ErrorKind::Invalid, complaint);
    }
    assert!(read("a,a+1\n0,1\n", &rationals, false).unwrap().notes()[0].contains("the option `minpoly`"));
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn no_text_is_an_internal_error(text in r#"([0-3aax,,;\t\n  "./#^*+\[\]()|−é-]|0x|mult|value){0,24}"#, packed: bool) {
        let field = Field::finite(3, 2).unwrap();
        let _ = Content::over(&text, &field);
        prop_assert!(read(&text, &field, packed).err().is_none_or(|error| error.kind() != ErrorKind::Internal));
    }
}
