//! Polynomials, with their terms in bulk.

use std::ffi::c_char;
use std::sync::Arc;

use super::boundary::*;
use super::library::position_or_none;
use super::list::List;
use super::options::{order_or, settings};
use super::{
    vanish_elements, vanish_monomials, vanish_numbers, vanish_options, vanish_ring, vanish_staircase, vanish_status,
    vanish_string,
};
use crate::arithmetic::Given;
use crate::formats::parse_polynomial_with;
use crate::runtime::memory;
use crate::{Error, Field, Monomial, Polynomial, Ring, Term, TermOrder};

/// An immutable polynomial. Its terms descend in its term order, and none is zero.
pub struct vanish_poly(pub(super) Polynomial);

/// Refuses a call that gives residues as words. Over an extension it names the call to use `instead`.
pub(super) fn require_word_prime(field: &Field, instead: &str) -> crate::Result<()> {
    field.check_numbers(instead)?;
    let message = "coefficients are words only modulo a prime below 2^64; read them as limbs or text";
    field.word_prime().ok_or_else(|| Error::invalid(message))?;
    Ok(())
}

pub(super) fn packed(term: &Term<'_>) -> u64 {
    term.packed().expect("the field fits a word")
}

/// Pairs each coefficient with its monomial.
fn given_terms<L: List>(
    ring: &Ring,
    coefficients: &L,
    monomials: &vanish_monomials,
) -> Result<impl Iterator<Item = (L::Item, Monomial)>> {
    if coefficients.len() != monomials.len() {
        let message = format!("there are {} coefficients for {} monomials", coefficients.len(), monomials.len());
        return Err(Error::invalid(message).into());
    }
    if monomials.nvars != ring.nvars() {
        let message = format!("the monomials have {} variables, but the ring has {}", monomials.nvars, ring.nvars());
        return Err(Error::invalid(message).into());
    }
    Ok(coefficients.to_vec()?.into_iter().zip(monomials.to_vec()?))
}

/// The sum of the terms `coefficients[i] * monomials[i]`, in the term order of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_new(
    ring: *const vanish_ring,
    coefficients: *const vanish_numbers,
    monomials: *const vanish_monomials,
    options: *const vanish_options,
    out: *mut *mut vanish_poly,
) -> vanish_status {
    create(out, || {
        let ring = &get!(ring).0;
        let terms = given_terms(ring, get!(coefficients), get!(monomials))?;
        Ok(vanish_poly(Polynomial::from_terms(ring, &order_or(options, TermOrder::lex), terms)?))
    })
}

/// As `vanish_poly_new`, for coefficients anywhere in the field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_new_elements(
    ring: *const vanish_ring,
    coefficients: *const vanish_elements,
    monomials: *const vanish_monomials,
    options: *const vanish_options,
    out: *mut *mut vanish_poly,
) -> vanish_status {
    create(out, || {
        let ring = &get!(ring).0;
        let terms = given_terms(ring, get!(coefficients), get!(monomials))?;
        Ok(vanish_poly(Polynomial::from_elements(ring, &order_or(options, TermOrder::lex), terms)?))
    })
}

/// Reads a polynomial such as "x^2*y - 3/4*y + 1", in the term order of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_parse(
    ring: *const vanish_ring,
    source: *const c_char,
    options: *const vanish_options,
    out: *mut *mut vanish_poly,
) -> vanish_status {
    create(out, || {
        let order = order_or(options, TermOrder::lex);
        Ok(vanish_poly(parse_polynomial_with(text(source, "source")?, &get!(ring).0, &order, &settings(options))?))
    })
}

/// The number of terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_len(poly: *const vanish_poly) -> usize {
    read(poly, |poly| poly.0.term_count())
}

/// Roughly the bytes of memory that the polynomial holds, for a host's garbage collector.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_bytes(poly: *const vanish_poly) -> usize {
    read(poly, |poly| poly.0.bytes())
}

/// The term order in which the terms descend, as `vanish_options_set_order` reads it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_order(poly: *const vanish_poly, out: *mut *mut vanish_string) -> vanish_status {
    create(out, || vanish_string::of(get!(poly).0.order()))
}

/// The number of variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_nvars(poly: *const vanish_poly) -> usize {
    read(poly, |poly| poly.0.ring().nvars())
}

/// Whether two polynomials have the same ring and the same terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_equal(poly: *const vanish_poly, other: *const vanish_poly) -> bool {
    read(poly, |poly| other.as_ref().is_some_and(|other| poly.0 == other.0))
}

/// The ring of the polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_ring(poly: *const vanish_poly, out: *mut *mut vanish_ring) -> vanish_status {
    create(out, || Ok(vanish_ring(get!(poly).0.ring().clone())))
}

/// The polynomial as text, such as "x - 3/4*y + 1/2".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_text(poly: *const vanish_poly, out: *mut *mut vanish_string) -> vanish_status {
    create(out, || vanish_string::of(&get!(poly).0))
}

/// The value at a point of `nvars` coordinates, as a list of one number. Not over an extension.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_evaluate(
    poly: *const vanish_poly,
    point: *const vanish_numbers,
    options: *const vanish_options,
    out: *mut *mut vanish_numbers,
) -> vanish_status {
    create(out, || {
        let (poly, point) = (&get!(poly).0, get!(point));
        poly.ring().field().check_numbers("vanish_poly_evaluate_elements")?;
        vanish_numbers::of([poly.evaluate(&point.to_vec()?, &settings(options))?])
    })
}

/// As `vanish_poly_evaluate`, in any field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_evaluate_elements(
    poly: *const vanish_poly,
    point: *const vanish_elements,
    options: *const vanish_options,
    out: *mut *mut vanish_elements,
) -> vanish_status {
    create(out, || {
        let value = get!(poly).0.evaluate_elements(&get!(point).to_vec()?, &settings(options))?;
        vanish_elements::of(value.field(), std::iter::once(value.in_field(value.field())))
    })
}

/// Writes the coefficient of each term, from 1 to p - 1. Only in a prime field below 2^64.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_words(
    poly: *const vanish_poly,
    words: *mut u64,
    capacity: usize,
) -> vanish_status {
    call(|| {
        let poly = &get!(poly).0;
        let words = buffer(words, capacity, poly.term_count(), "words")?;
        require_word_prime(poly.ring().field(), "vanish_poly_coefficients_elements")?;
        fill(words, poly.terms().map(|term| packed(&term)));
        Ok(())
    })
}

/// The coefficient of each term. Not over an extension.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_coefficients(
    poly: *const vanish_poly,
    out: *mut *mut vanish_numbers,
) -> vanish_status {
    create(out, || {
        let poly = &get!(poly).0;
        poly.ring().field().check_numbers("vanish_poly_coefficients_elements")?;
        let mut coefficients = vanish_numbers::default();
        coefficients.reserve(poly.term_count(), poly.term_count())?;
        for term in poly.terms() {
            coefficients.push(&term.coefficient())?;
        }
        Ok(coefficients)
    })
}

/// As `vanish_poly_coefficients`, in any field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_coefficients_elements(
    poly: *const vanish_poly,
    out: *mut *mut vanish_elements,
) -> vanish_status {
    create(out, || {
        let poly = &get!(poly).0;
        let field = poly.ring().field();
        if field.fits_word() {
            return Ok(vanish_elements::of_packed(field, memory::collect(poly.terms().map(|term| packed(&term)))?));
        }
        vanish_elements::of(field, poly.terms().map(|term| Ok(term.value().into_owned())))
    })
}

/// The monomial of each term.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_monomials(
    poly: *const vanish_poly,
    out: *mut *mut vanish_monomials,
) -> vanish_status {
    create(out, || {
        let poly = &get!(poly).0;
        vanish_monomials::of(poly.ring().nvars(), poly.terms().map(|term| term.monomial()))
    })
}

/// Writes the place of each term's monomial in the quotient basis, or `VANISH_NO_POSITION` where
/// it lies outside; in a reduced basis, only leading terms do. This is the fastest way to read a
/// basis, since its polynomials share the ideal's staircase and no exponent is copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_positions(
    poly: *const vanish_poly,
    staircase: *const vanish_staircase,
    positions: *mut u32,
    capacity: usize,
) -> vanish_status {
    call(|| {
        let (poly, vanish_staircase { staircase, ring }) = (&get!(poly).0, get!(staircase));
        let positions = buffer(positions, capacity, poly.term_count(), "positions")?;
        if poly.ring().nvars() != ring.nvars() {
            let message = "the polynomial and the staircase have different numbers of variables";
            return Err(Error::invalid(message).into());
        }
        let shared = Arc::ptr_eq(poly.shared_monomials(), staircase.shared_monomials());
        let position = |term: Term<'_>| {
            let known = term.shared_index().filter(|_| shared);
            position_or_none(known.or_else(|| staircase.position(&term.monomial())))
        };
        fill(positions, poly.terms().map(position));
        Ok(())
    })
}

/// Frees the handle. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_poly_free(poly: *mut vanish_poly) {
    free(poly);
}
