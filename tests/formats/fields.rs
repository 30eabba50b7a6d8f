//! Fields with a generator: their own text, their elements, polynomials and JSON.

use num_bigint::BigUint;
use proptest::prelude::*;
use vanish::formats::{Format, parse_element, parse_field, parse_polynomial, parse_polynomials, read_json};
use vanish::{ErrorKind, Field, FieldElement, Monomial, Number, Options, Polynomial, Result, Ring, TermOrder};

use crate::{AES, GOLDEN, assert_fails, extension, seeded, written};

fn field(size: &str, minimal_polynomial: Option<&str>) -> Result<String> {
    Ok(parse_field(size, minimal_polynomial, &Options::default())?.to_string())
}

fn plane(field: Field) -> Ring {
    Ring::with_variables(field, ["x", "y"]).unwrap()
}

#[test]
fn a_field_has_many_spellings() {
    for size in ["256", "2^8", " 2 ** 8 ", "16^2"] {
        assert_eq!(field(size, None).unwrap(), "F_2[a]/(a^8 + a^4 + a^3 + a^2 + 1)");
    }
    for (size, text, expected) in [
        ("0", None, "0"),
        ("7^1", None, "7"),
        ("2", Some(AES), "F_2[t]/(t^8 + t^4 + t^3 + t + 1)"),
        ("256", Some("(t8+t4+t3+t+1)"), "F_2[t]/(t^8 + t^4 + t^3 + t + 1)"),
        ("9", Some("z2^2 + 2*z2 + 2"), "F_3[z2]/(z2^2 + 2*z2 + 2)"),
        ("0", Some("i2+1"), "Q[i]/(i^2 + 1)"),
        ("0", Some("-2*b^3 + b/3 - 2.5e1"), "Q[b]/(b^3 - 1/6*b + 25/2)"),
        ("0", Some("2e^2 + 1"), "Q[e]/(e^2 + 1/2)"),
        ("0", Some("α^4 + 1"), "Q[α]/(α^4 + 1)"),
        ("7", Some("2*a - 3"), "7"),
    ] {
        assert_eq!(field(size, text).unwrap(), expected);
    }
}

#[test]
fn long_powers_of_a_prime_are_recognised() {
    let mersenne = (BigUint::from(1u8) << 127u8) - 1u8;
    for (prime, degree) in [(2u8.into(), 1021), (3u8.into(), 1000), (32003u32.into(), 35), (mersenne, 6)] {
        let size = BigUint::pow(&prime, degree);
        let complaint = format!("GF({prime}^{degree}) needs the degree {degree}");
        assert_fails(field(&size.to_string(), Some("a^2 + 1")), ErrorKind::Invalid, &complaint);
        assert_fails(field(&(size * 5u8).to_string(), None), ErrorKind::Invalid, "no prime power");
    }
}

#[test]
fn a_bad_field_is_refused_with_its_cause() {
    for (size, text, complaint) in [
        ("1", None, "not prime"),
        ("36", None, "\"36\" is not prime and no prime power"),
        ("6^2", None, "no prime power"),
        ("2^0", None, "no size of a field"),
        ("0^2", None, "no size of a field"),
        ("GF(4)", None, "such as 256 or 2^8"),
        ("0", Some("a^4 + 4"), "reducible over the rationals"),
        ("2", Some("a^2 + 1"), "reducible modulo 2"),
        ("0", Some("5"), "constant"),
        ("0", Some(""), "constant"),
        ("9", Some("3*a^2 + 1"), "constant modulo 3"),
        ("0", Some("a^2 + b"), "two variables, \"a\" and \"b\""),
        ("0", Some("a^2 +"), "the minimal polynomial...the end of the text"),
        ("3", Some("a^2 + 1/3"), "divisible by 3"),
        ("128", Some(AES), "the degree 8, but GF(2^7) needs the degree 7"),
    ] {
        assert_fails(field(size, text), ErrorKind::Invalid, complaint);
    }
    for (size, text) in [("2^5000", None), ("2^99999999999", None), ("0", Some("a^1000000 + 2"))] {
        assert_fails(field(size, text), ErrorKind::Limit, "limit");
    }
}

#[test]
fn elements_are_reduced() {
    let cases: [(Field, &[(&str, &str)]); 6] = [
        // In AES, 0x53 and 0xca are inverses.
        (extension("2", AES), &[("1/(t^6 + t^4 + t + 1)", "t^7 + t^6 + t^3 + t"), ("t^8", "t^4 + t^3 + t + 1")]),
        (extension("2", AES), &[("t^2550000000001", "t"), ("3t2 + t*t", "0"), ("3", "1"), ("-t^4*t^3", "t^7")]),
        (extension("0", GOLDEN), &[("u^10", "55*u + 34"), ("(1 + u)/2", "1/2*u + 1/2"), ("3-2*u", "-2*u + 3")]),
        (extension("0", GOLDEN), &[("u^-1", "u - 1"), ("2/u^(-1)", "2*u"), ("(u + 1)^-1", "-u + 2"), ("0.5", "1/2")]),
        (extension("0", "2*a - 3"), &[("a^2 + 1/a", "35/12")]),
        (Field::prime(7).unwrap(), &[("7/7", "1"), (" 1 / -2 ", "3"), ("1e2", "2"), ("2*(3 + 1)", "1")]),
    ];
    for (field, pairs) in cases {
        for (text, reduced) in pairs {
            assert_eq!(parse_element(text, &field).unwrap().to_string(), *reduced, "{text}");
        }
    }
}

#[test]
fn a_bad_element_is_refused_with_its_cause() {
    let golden = extension("0", GOLDEN);
    for (text, complaint) in [
        ("1/(u^2 - u - 1)", "division by zero"),
        ("(u - u)^-1", "division by zero"),
        ("a + 1", "\"a\" is not the generator...\"u\""),
        ("u,1", "the end of the element"),
        ("u^0.5", "a whole exponent"),
        ("", "the end of the text"),
    ] {
        assert_fails(parse_element(text, &golden), ErrorKind::Invalid, complaint);
    }
    assert_fails(parse_element("u^4000000000", &golden), ErrorKind::Limit, "multiplied out");
    assert_fails(parse_element("1/a", &extension("0", "a")), ErrorKind::Invalid, "division by zero");
    assert_fails(parse_element("a + 1", &Field::rationals()), ErrorKind::Invalid, "the option `minpoly`");
}

#[test]
fn a_coefficient_has_brackets_only_if_it_is_a_sum() {
    let ring = plane(extension("0", GOLDEN));
    let parse = |text| parse_polynomial(text, &ring, &TermOrder::lex());
    for (text, expected) in [
        ("x^2 + u^2*x*y + y*u", "x^2 + (u + 1)*x*y + u*y"),
        ("-u*x^2 - 2u x - y/2 - u", "-u*x^2 - 2*u*x - 1/2*y - u"),
        ("-x/u - y + 1 - u", "(-u + 1)*x - y + (-u + 1)"),
        ("(x - u)*(x + u - 1)", "x^2 - x - 1"),
        ("(x + u^2)/(1 + u)", "(-u + 2)*x + 1"),
    ] {
        assert_eq!(parse(text).unwrap().to_string(), expected);
    }
    assert_fails(parse("u/x"), ErrorKind::Invalid, "divided only by a number");
    assert_fails(parse("x^-1"), ErrorKind::Invalid, "divided only by a number");
    assert_fails(parse("a*x"), ErrorKind::Invalid, "\"a\" is no variable...the generator is \"u\"");
}

#[test]
fn what_other_systems_print_is_read() {
    let displayed = "        2      1 2   3       2          1   2 2
ideal (x  + (- -u  + -)x*y - -u*y + u - -, u y  - u)
               2     7       3          2
";
    let ring = plane(extension("0", "u^3 - 1/6*u + 5/4"));
    for text in [
        "I[1]=x2+(-1/2u2+3/7)*xy+(-2/3u)*y+(u-1/2)\nI[2]=(u2)*y2+(-u)",
        "ideal(x^2+(-(1/2)*u^2+3/7)*x*y-(2/3)*u*y+u-1/2,u^2*y^2-u)",
        "| x2+(-1/2u2+3/7)xy-2/3uy+u-1/2 u2y2-u |",
        "[x^2 + (-1/2*u^2 + 3/7)*x*y + (-2/3*u)*y + (u - 1/2), (u^2)*y^2 + (-u)]",
        displayed,
    ] {
        let list = parse_polynomials(text, &ring, &TermOrder::lex()).unwrap();
        let list: Vec<String> = list.iter().map(ToString::to_string).collect();
        assert_eq!(list, ["x^2 + (-1/2*u^2 + 3/7)*x*y - 2/3*u*y + (u - 1/2)", "u^2*y^2 - u"], "{text}");
    }
    // Singular and Macaulay2 print the same polynomial over their GF(256).
    let ring = plane(Field::finite(2, 8).unwrap());
    let parse = |text| parse_polynomial(text, &ring, &TermOrder::lex()).unwrap();
    assert_eq!(parse("x2+a200*xy+a25"), parse("x^2+(a^4+a^3+a^2)*x*y+a+1"));
}

const SMALL: &str = concat!(
    r#"{"version":2,"characteristic":"2","minpoly":"a^2 + a + 1","variables":["x"],"order":"lex","#,
    r#""basis":[[["1",[1]],["a + 1",[0]]]],"quotient_basis":[[0]]}"#,
    "\n"
);

fn rewritten(json: &str) -> Result<String> {
    written(&read_json(json.as_bytes(), &Options::default())?, Format::Json)
}

#[test]
fn only_version_two_has_a_minimal_polynomial() {
    assert_eq!(rewritten(&SMALL.replace("\"a + 1\"", "\"1/a\"").replace("\"1\"", "1")).unwrap(), SMALL);

    let plain = SMALL.replace("\"a + 1\"", "\"1\"");
    let expected = plain.replace(":2,", ":1,").replace(r#""minpoly":"a^2 + a + 1","#, "");
    for version in [r#""version":1,"#, "", r#""version":1,"minpoly":null,"#] {
        assert_eq!(rewritten(&plain.replace(r#""version":2,"#, version)).unwrap(), expected);
    }
    assert_eq!(rewritten(&plain.replace("a^2 + a + 1", "a + 1")).unwrap(), expected);

    for (good, bad, complaint) in [
        ("\"minpoly\"", "\"other\"", "no key \"minpoly\""),
        ("\"order\"", "\"minpoly\":\"a\",\"order\"", "\"minpoly\" is repeated"),
        ("a^2 + a + 1", "a^2 + 1", "in \"minpoly\"...reducible"),
        ("\"2\"", "\"4\"", "in \"characteristic\"...not prime"),
        ("\"x\"", "\"a\"", "both a variable and the generator"),
        ("\"a + 1\"", "\"x\"", "in \"basis\"...not the generator"),
    ] {
        assert_fails(rewritten(&SMALL.replace(good, bad)), ErrorKind::Invalid, complaint);
    }
}

/// Far more of these than the fixed budget of the parser would pay for.
#[test]
fn dense_elements_of_a_high_degree_read_back() {
    let ring = plane(extension("0", "a^128 + 2"));
    let coefficient = |seed: i64| {
        let numbers: Vec<Number> = (0..128).map(|power| (seed * power % 19 - 9).into()).collect();
        FieldElement::new(ring.field(), &numbers).unwrap()
    };
    let terms = (0..200).map(|power| (coefficient(power.into()), Monomial::from_exponents(&[power])));
    let polynomial = Polynomial::from_elements(&ring, &TermOrder::lex(), terms).unwrap();
    assert_eq!(parse_polynomial(&polynomial.to_string(), &ring, &TermOrder::lex()).unwrap(), polynomial);
}

proptest! {
    #![proptest_config(seeded(24))]

    /// The printer has its own ways for words, and remembers texts in a small field.
    #[test]
    fn polynomials_print_their_elements_and_read_back(
        (size, text) in prop::sample::select(vec![
            ("2", AES),
            ("3", "a^2 + 1"),
            ("2", "a^64 + a^4 + a^3 + a + 1"),
            ("2", "a^65 + a^18 + 1"),
            ("2147483647", "i^2 + 1"),
            ("170141183460469231731687303715884105727", "i^2 + 1"),
            ("0", "2*b^3 - 1/3*b + 5/2"),
        ]),
        seed: u64,
    ) {
        let ring = plane(extension(size, text));
        let mut random = fastrand::Rng::with_seed(seed);
        let mut element = || {
            let numbers: Vec<Number> = (0..ring.field().degree()).map(|_| random.i64(-2..3).into()).collect();
            FieldElement::new(ring.field(), &numbers).unwrap()
        };
        let count = if ring.field().degree() > 8 { 20 } else { 400 };
        let terms = (1..count).map(|power| (element(), Monomial::from_exponents(&[power])));
        let polynomial = Polynomial::from_elements(&ring, &TermOrder::lex(), terms).unwrap();
        let printed = polynomial.to_string();
        for term in polynomial.terms().filter(|term| term.element().to_string().contains(' ')) {
            let expected = format!("({})*{}", term.element(), term.monomial().display(&ring));
            prop_assert!(printed.contains(&expected), "{expected}");
        }
        prop_assert_eq!(parse_polynomial(&printed, &ring, &TermOrder::lex()).unwrap(), polynomial);
    }
}
