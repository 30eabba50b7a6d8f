//! Polynomials print as text that reads back the same, and any list can be checked as a basis.
#![no_main]

use libvanish_fuzz::{accepted, check_printing, field, impatient};
use vanish::formats::{parse_polynomial, parse_polynomials, parse_space};
use vanish::{Ideal, Ring, TermOrder};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&choice, bytes)) = input.split_last() else { return };
    let Ok(text) = str::from_utf8(bytes) else { return };
    let names = if choice & 16 == 0 { &["x", "y"][..] } else { &["x", "x1", "x_2"] };
    let ring = Ring::with_variables(field(choice), names.iter().copied()).unwrap();
    let order = if choice & 32 == 0 { TermOrder::lex() } else { TermOrder::degrevlex() };
    // Counting the monomials of a space can be long, so it is impatient.
    accepted(parse_space(text, &ring, &impatient()));
    let Some(polynomials) = accepted(parse_polynomials(text, &ring, &order)) else { return };
    for polynomial in &polynomials {
        assert!(parse_polynomial(&polynomial.to_string(), &ring, &order).unwrap() == *polynomial);
    }
    let from_basis = if choice & 64 == 0 { Ideal::from_basis } else { Ideal::from_projective_basis };
    if let Some(ideal) = accepted(from_basis(&ring, &order, polynomials, &impatient()))
        && ideal.degree() < 1000
    {
        check_printing(&ideal);
    }
});
