//! A space of polynomials as text.

use super::names::is_digits;
use super::{parse_polynomials_with, quoted};
use crate::algebra::{DegreeBound, MonomialBounds};
use crate::runtime::{guard, memory};
use crate::{Error, Options, Result, Ring, Space, TermOrder};

const FORMS: &str = "a space is polynomials, or degree:3, degree:400:1,63, forms:3, box:1,1,2 or \
                     multidegree:1,2, which & may join";

/// Reads a space of polynomials.
///
/// | text | spans |
/// | --- | --- |
/// | `1, x, y, x^2 - y^2` | those polynomials, as [`parse_polynomials`](super::parse_polynomials) reads them |
/// | `degree:3`, `degree:400:1,63` | the monomials of at most that total or weighted degree |
/// | `forms:3` | the monomials of exactly that degree |
/// | `box:1,1,2`, `box:1` | the monomials with at most these exponents |
/// | `multidegree:1,2` | the monomials with these degrees under the rows of the [grading](Options::with_grading) |
/// | `degree:3&box:1` | the monomials that are in both |
pub fn parse_space(text: &str, ring: &Ring, options: &Options) -> Result<Space> {
    let (name, rest) = text.trim().split_once([':', '=']).unwrap_or_default();
    let is_misspelt = name.chars().all(char::is_alphabetic) && rest.starts_with(|first: char| first.is_ascii_digit());
    if text.trim().is_empty() {
        return Err(Error::invalid(format!("the space is empty; {FORMS}")));
    } else if !matches!(name.trim_end(), "degree" | "forms" | "box" | "multidegree")
        && !is_misspelt
        && !text.contains('&')
    {
        let order = options.order().cloned().unwrap_or_else(TermOrder::lex);
        return Space::new(ring, parse_polynomials_with(text, ring, &order, options)?);
    }
    guard(|| Space::of_monomials(ring, bounds(text, ring.nvars(), options)?, &options.context()))
}

fn bounds(text: &str, nvars: usize, options: &Options) -> Result<MonomialBounds> {
    let (mut degrees, mut exponents) = (Vec::new(), memory::filled(u64::MAX, nvars)?);
    for part in text.split('&') {
        add_bound(part, &mut degrees, &mut exponents, options).map_err(|error| error.at(quoted(part.trim())))?;
    }
    MonomialBounds::new(degrees, exponents)
}

fn add_bound(text: &str, degrees: &mut Vec<DegreeBound>, exponents: &mut [u64], options: &Options) -> Result<()> {
    let (degree, weights, is_exact) = match memory::collect(text.split(':').map(str::trim))?[..] {
        ["box", list] => {
            let own = numbers(list, exponents.len())?;
            exponents.iter_mut().zip(own).for_each(|(most, own)| *most = own.min(*most));
            return Ok(());
        }
        ["multidegree", list] => {
            return memory::extend(degrees, multidegree(list, exponents.len(), options)?.into_iter());
        }
        ["forms", degree] => (number(degree)?, "1", true),
        ["degree", degree] => (number(degree)?, "1", false),
        ["degree", degree, weights] => (number(degree)?, weights, false),
        _ => return Err(Error::invalid(FORMS)),
    };
    let weights = numbers(weights, exponents.len())?;
    if weights.contains(&0) {
        return Err(Error::invalid("a weight must be at least 1"));
    } else if is_exact
        && degrees.iter().any(|known| known.is_exact && known.weights == weights && known.degree != degree)
    {
        return Err(Error::invalid("the space is empty: no monomial has two degrees"));
    }
    memory::push(degrees, DegreeBound { weights, degree, is_exact })
}

fn multidegree(list: &str, nvars: usize, options: &Options) -> Result<Vec<DegreeBound>> {
    let missing = || Error::invalid("a multidegree refers to a grading; give one to the option `grading`");
    let grading = options.grading().ok_or_else(missing)?;
    grading.check(nvars)?;
    let degree =
        |text: &str| text.parse().map_err(|_| Error::invalid(format!("{} is no usable integer", quoted(text))));
    grading.bounds(&memory::try_collect(list.split(',').map(str::trim).map(degree))?, &options.context())
}

/// One for each variable, where a single one serves all.
fn numbers(list: &str, nvars: usize) -> Result<Vec<u64>> {
    let numbers = memory::try_collect(list.split(',').map(number))?;
    match numbers[..] {
        [only] => memory::filled(only, nvars),
        _ if numbers.len() == nvars => Ok(numbers),
        _ => Err(Error::invalid(format!("there are {} numbers for {nvars} variables", numbers.len()))),
    }
}

fn number(text: &str) -> Result<u64> {
    if !is_digits(text.trim()) {
        return Err(Error::invalid(format!("{} is not a whole number of at least 0", quoted(text.trim()))));
    }
    text.trim().parse().map_err(|_| Error::limit(format!("{} is past the limit of {}", quoted(text), u64::MAX)))
}
