//! Polynomials as text: ours, and what Singular, Macaulay2 and Sage print.
//!
//! `list` finds the polynomials among labels and brackets, `expression` reads one with an explicit
//! stack, and `expansion` multiplies out products within a budget. `element` reads one with no variable.

mod element;
mod expansion;
mod expression;
mod flatten;
mod list;
mod scanner;
mod symbols;

pub(super) use element::ElementReader;
pub(super) use flatten::{flatten, is_two_dimensional, is_wrapping_rule};

use super::Source;
use super::pasted::note_field;
use crate::runtime::{Meter, guard};
use crate::{Error, Field, FieldElement, Options, Polynomial, Result, Ring, TermOrder};
use expansion::Expansion;
use expression::{Breaks, Parser};
use scanner::Scanner;
use symbols::Symbols;

/// Reads an element of a field: a [`Number`](crate::Number), or a polynomial in the generator such as
/// `a^200` or `(1 + u)/2`. An integer is a multiple of 1, and never packed.
///
/// ```
/// # use vanish::{Field, formats::parse_element};
/// assert_eq!(parse_element("1/a", &Field::finite(2, 2)?)?.to_string(), "a + 1");
/// # Ok::<(), vanish::Error>(())
/// ```
pub fn parse_element(text: &str, field: &Field) -> Result<FieldElement> {
    guard(|| {
        let options = Options::default();
        let context = options.context();
        Ok(FieldElement::of(field, ElementReader::new(field, &context).read(text)?))
    })
}

/// Reads one polynomial, such as `x^2*y - 3/4*(y - 1)^2` or Singular's short form `x2y-3/4y`.
///
/// Coefficients may hold the generator of the field, as in `(a + 1)*x + y/a`.
pub fn parse_polynomial(text: &str, ring: &Ring, order: &TermOrder) -> Result<Polynomial> {
    parse_polynomial_with(text, ring, order, &Options::default())
}

/// [`parse_polynomial`], under the memory limit, the cancellation and the notes of `options`.
pub fn parse_polynomial_with(text: &str, ring: &Ring, order: &TermOrder, options: &Options) -> Result<Polynomial> {
    parse(text, ring, options, |parser, _| {
        let polynomial = Polynomial::from_checked(ring, order, parser.sum(Breaks::None)?)?;
        parser.scanner.eat(";");
        parser.scanner.expect_end("the end of the polynomial")?;
        Ok(polynomial)
    })
}

/// Reads polynomials that stand one a line, between commas, or as Singular, Macaulay2 and Sage
/// print an ideal, a list or a matrix of one row. Code and prose around them are passed over.
pub fn parse_polynomials(text: &str, ring: &Ring, order: &TermOrder) -> Result<Vec<Polynomial>> {
    parse_polynomials_with(text, ring, order, &Options::default())
}

/// [`parse_polynomials`], under the memory limit, the cancellation and the notes of `options`.
pub fn parse_polynomials_with(
    text: &str,
    ring: &Ring,
    order: &TermOrder,
    options: &Options,
) -> Result<Vec<Polynomial>> {
    let make = |terms| Polynomial::from_checked(ring, order, terms);
    parse(text, ring, options, |parser, source| list::polynomials(parser, &make, source))
}

fn parse<T>(
    text: &str,
    ring: &Ring,
    options: &Options,
    read: impl FnOnce(&mut Parser, &Source) -> Result<T>,
) -> Result<T> {
    guard(|| {
        let flat = flatten(text)?;
        let source = Source::new(None, options);
        let symbols = Symbols::new(ring.field(), ring.variables());
        let mut expansion = Expansion::new(ring.field(), Meter::new(&source.context));
        let mut parser = Parser::new(Scanner::new(flat.as_deref().unwrap_or(text), &symbols), &mut expansion);
        let found = read(&mut parser, &source).map_err(|error: Error| error.at(parser.scanner.place()))?;
        note_field(text, ring.field(), &source);
        options.tell(&source.notes.take()).map(|()| found)
    })
}
