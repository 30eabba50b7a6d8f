//! A field from text: its size, and the minimal polynomial of its generator.

mod size;

use super::names::words;
use super::polynomial::parse_polynomial_with;
use super::{plain, quoted};
use crate::runtime::{guard, memory};
use crate::{Error, Field, Number, Options, Result, Ring, TermOrder};
use size::Size;

/// Reads a field from the options that every interface calls `field` and `minpoly`.
///
/// `size` is 0, a prime, or a power of one such as `256` or `2^8`. Alone it names the rationals, a prime
/// field, or the field of [`Field::finite`]. A `minimal_polynomial` is text in one name, which becomes the
/// generator. Beside it `size` is the characteristic, or the size that the field then has.
///
/// ```
/// use vanish::Options;
/// use vanish::formats::parse_field;
///
/// let options = Options::default();
/// assert_eq!(parse_field("9", None, &options)?.to_string(), "F_3[a]/(a^2 + 2*a + 2)");
/// assert_eq!(parse_field("0", Some("2*u^2 - 1"), &options)?.to_string(), "Q[u]/(u^2 - 1/2)");
/// # Ok::<(), vanish::Error>(())
/// ```
pub fn parse_field(size: &str, minimal_polynomial: Option<&str>, options: &Options) -> Result<Field> {
    guard(|| {
        let Size { prime_field, degree } = Size::parse(size, &options.context())?;
        match minimal_polynomial {
            Some(text) => parse_extension(&prime_field, text, degree, options),
            None => prime_field.conway_extension(degree.unwrap_or(1), options),
        }
    })
}

/// Extends a prime field by a root of the polynomial in `text`, which must have `degree` if there is one.
pub(super) fn parse_extension(
    prime_field: &Field,
    text: &str,
    degree: Option<usize>,
    options: &Options,
) -> Result<Field> {
    let generator = generator_name(text)?;
    let ring = Ring::with_variables(prime_field.clone(), [generator])?;
    let polynomial = parse_polynomial_with(text, &ring, &TermOrder::lex(), options);
    let polynomial = polynomial.map_err(|error| error.at("the minimal polynomial"))?;

    let found = polynomial.terms().next().map_or(0, |leading| leading.monomial().degree() as usize);
    if let Some(degree) = degree.filter(|&degree| found > 0 && degree != found) {
        return Err(Error::invalid(format!(
            "the minimal polynomial has the degree {found}, but GF({prime_field:.80}^{degree}) needs the degree {degree}; \
             correct it, or give only the prime to the option `field`"
        )));
    }
    prime_field.check_degree(found)?;
    let mut coefficients = memory::filled(Number::default(), found + 1)?;
    for term in polynomial.terms() {
        coefficients[term.monomial().degree() as usize] = term.coefficient().into_owned();
    }
    prime_field.extension(generator, &coefficients, options)
}

/// The one name in a polynomial. That of `z8^2 + z8 + 1` is `z8`, and that of Singular's `a2+a+1` is `a`.
fn generator_name(text: &str) -> Result<&str> {
    let is_outside_numbers = |(offset, word): &(usize, &str)| {
        let follows_digits = text[..*offset].ends_with(|last: char| last.is_ascii_digit() || last == '.');
        !follows_digits || !matches!(without_digits(word), "e" | "E")
    };
    // The `e` of `1e3` is a name only if there is no other.
    let has_other = words(text).any(|word| is_outside_numbers(&word));
    let names = || words(text).filter(|word| !has_other || is_outside_numbers(word));

    let has_exponent = |(offset, word): (usize, &str)| {
        let after = text[offset + word.len()..].trim_start();
        after.starts_with(|next| plain(next) == '^') || after.starts_with("**")
    };
    let may_be_short = !names().any(has_exponent);
    let mut names = names().map(|(_, word)| match without_digits(word) {
        letter if may_be_short && letter.len() == 1 => letter,
        _ => word,
    });
    let Some(first) = names.next() else {
        return Err(Error::invalid(format!(
            "the minimal polynomial {} is constant; write one in a letter, such as a^2 + a + 1",
            quoted(text)
        )));
    };
    match names.find(|name| *name != first) {
        None => Ok(first),
        Some(second) => Err(Error::invalid(format!(
            "the minimal polynomial has two variables, {} and {}; write it in one, which becomes the generator",
            quoted(first),
            quoted(second)
        ))),
    }
}

fn without_digits(word: &str) -> &str {
    word.trim_end_matches(|last: char| last.is_ascii_digit())
}
