//! Reading a basis from JSON.
//!
//! Keys may come in any order, so one pass checks the syntax and finds the values, and a second
//! reads them straight into polynomials.

mod escapes;
mod scanner;

use super::decode::decode_text;
use super::field::parse_extension;
use super::meter::Meter;
use super::polynomial::ElementReader;
use super::{EXTENSION_JSON_VERSION, JSON_VERSION, quoted};
use crate::algebra::tuple_text;
use crate::arithmetic::Element;
use crate::runtime::{Context, guard, memory};
use crate::{Error, Field, Ideal, Monomial, Number, Options, Polynomial, Result, Ring, TermOrder, limits};
use scanner::Scanner;

const KEYS: [&str; 8] =
    ["version", "characteristic", "minpoly", "variables", "order", "projective", "basis", "quotient_basis"];

/// Reads a basis that [`write_ideal`](super::write_ideal) wrote as JSON, and checks it in full.
///
/// The ideal has the order that the text names, whatever order `options` holds.
pub fn read_json(bytes: &[u8], options: &Options) -> Result<Ideal> {
    guard(|| {
        let text = decode_text(bytes)?;
        let context = options.context();
        let meter = &mut Meter::new(&context);
        let mut document = Document::scan(&text, meter)?;
        let field = document.field(options)?;
        let ring = document.required("variables", |json| Ring::with_variables(field, names(json)?))?;
        let order = document.required("order", |json| {
            let order: TermOrder = json.string("a term order")?.parse()?;
            order.check(ring.nvars()).map(|()| order)
        })?;
        let is_projective = document.optional("projective", Scanner::boolean)? == Some(true);
        let basis = document.required("basis", |json| polynomials(json, &ring, &order, &context))?;
        let ideal = match is_projective {
            true => Ideal::from_projective_basis(&ring, &order, basis, options)?,
            false => Ideal::from_basis(&ring, &order, basis, options)?,
        };
        document.optional("quotient_basis", |json| check_quotient_basis(json, &ideal, meter))?;
        Ok(ideal)
    })
}

/// An object, and where the value of each known key starts.
struct Document<'a> {
    scanner: Scanner<'a>,
    offsets: [Option<usize>; KEYS.len()],
    /// This is no error in version 1, where the key is an unknown one.
    repeats_minpoly: bool,
}

impl<'a> Document<'a> {
    fn scan(text: &'a str, meter: &mut Meter) -> Result<Self> {
        let mut scanner = Scanner::new(text);
        let mut offsets = [None; KEYS.len()];
        let mut repeats_minpoly = false;
        let members = scanner.object(|json, key| {
            if let Some(index) = KEYS.iter().position(|known| *known == key)
                && offsets[index].replace(json.at).is_some()
            {
                if key != "minpoly" {
                    return Err(repeated(key));
                }
                repeats_minpoly = true;
            }
            json.skip(meter)
        });
        let whole = members.and_then(|()| match scanner.peek() {
            Some(_) => Err(scanner.unexpected("nothing after the object")),
            None => Ok(()),
        });
        whole.map_err(|error| error.at(scanner.place()))?;
        Ok(Self { scanner, offsets, repeats_minpoly })
    }

    fn field(&mut self, options: &Options) -> Result<Field> {
        let version = self.optional("version", version)?.unwrap_or(JSON_VERSION);
        let prime_field = self.required("characteristic", |json| json.scalar("a characteristic")?.parse())?;
        if version == JSON_VERSION {
            return Ok(prime_field);
        }
        if self.repeats_minpoly {
            return Err(repeated("minpoly"));
        }
        self.required("minpoly", |json| {
            parse_extension(&prime_field, &json.string("a polynomial in quotes")?, None, options)
        })
    }

    fn optional<T>(&mut self, key: &str, read: impl FnOnce(&mut Scanner<'a>) -> Result<T>) -> Result<Option<T>> {
        let index = KEYS.iter().position(|known| *known == key);
        let Some(offset) = index.and_then(|index| self.offsets[index]) else {
            return Ok(None);
        };
        self.scanner.at = offset;
        let value = read(&mut self.scanner);
        value.map(Some).map_err(|error| error.at(format!("{}, in \"{key}\"", self.scanner.place())))
    }

    fn required<T>(&mut self, key: &str, read: impl FnOnce(&mut Scanner<'a>) -> Result<T>) -> Result<T> {
        let missing = || Error::invalid(format!("the JSON has no key \"{key}\""));
        self.optional(key, read)?.ok_or_else(missing)
    }
}

fn repeated(key: &str) -> Error {
    Error::invalid(format!("the key {} is repeated", quoted(key)))
}

fn version(json: &mut Scanner) -> Result<u32> {
    let version: Number = json.scalar("a version number")?.parse()?;
    let known = [JSON_VERSION, EXTENSION_JSON_VERSION].into_iter().find(|&known| version == known.into());
    known.ok_or_else(|| {
        Error::invalid(format!(
            "version {} is unknown; this release reads versions {JSON_VERSION} and {EXTENSION_JSON_VERSION}",
            quoted(&version.to_string())
        ))
    })
}

fn names(json: &mut Scanner) -> Result<Vec<String>> {
    let mut names = Vec::new();
    json.array("a list of names", |json| {
        if names.len() == limits::MAX_VARIABLES {
            return Err(Error::limit(format!("the variables are past the limit of {}", names.len())));
        }
        memory::push(&mut names, json.string("a name in quotes")?.into_owned())
    })?;
    Ok(names)
}

fn polynomials(json: &mut Scanner, ring: &Ring, order: &TermOrder, context: &Context) -> Result<Vec<Polynomial>> {
    let mut meter = Meter::new(context);
    let mut elements = ElementReader::new(ring.field(), context);
    let (mut polynomials, mut terms) = (Vec::new(), Vec::new());
    let mut exponents = memory::filled(0, ring.nvars())?;

    json.array("a list of polynomials", |json| {
        json.array("a list of terms", |json| {
            json.expect(b'[', "a term [coefficient, exponents]")?;
            let text = json.scalar("a coefficient")?;
            let coefficient = match ring.field().generator() {
                Some(_) => elements.read(&text)?,
                None => ring.field().element(&text.parse()?)?,
            };
            json.expect(b',', "a comma and the term's exponents")?;
            let monomial = monomial(json, &mut exponents)?;
            json.expect(b']', "the end of the term")?;
            meter.take(64 + coefficient.heap_bytes() + size_of_val(&exponents[..]))?;
            meter.keep(size_of::<(Element, Monomial)>() + coefficient.heap_bytes())?;
            memory::push(&mut terms, (coefficient, monomial))
        })?;
        memory::push(&mut polynomials, Polynomial::from_checked(ring, order, memory::collect(terms.drain(..))?)?)
    })?;
    Ok(polynomials)
}

/// Reads an exponent vector through `exponents`, which has a place for each variable.
fn monomial(json: &mut Scanner, exponents: &mut [u32]) -> Result<Monomial> {
    let mut count = 0;
    json.array("a list of exponents", |json| {
        let exponent = exponent(&json.scalar("an exponent")?)?;
        if let Some(slot) = exponents.get_mut(count) {
            *slot = exponent;
        }
        count += 1;
        Ok(())
    })?;
    if count != exponents.len() {
        return Err(Error::invalid(format!("{count} exponents for {} variables", exponents.len())));
    }
    Ok(Monomial::from_exponents(exponents))
}

#[inline]
fn exponent(text: &str) -> Result<u32> {
    if let Ok(exponent @ 0..=limits::MAX_EXPONENT) = text.parse() {
        return Ok(exponent);
    }
    let number: Number = text.parse()?;
    if number.is_negative() || !number.is_integer() {
        return Err(Error::invalid(format!("the exponent {} is no whole number of at least 0", quoted(text))));
    }
    let exponent = number.to_u64().and_then(|word| u32::try_from(word).ok());
    exponent.filter(|exponent| *exponent <= limits::MAX_EXPONENT).ok_or_else(|| {
        Error::limit(format!("the exponent {} is past the limit of {}", quoted(text), limits::MAX_EXPONENT))
    })
}

/// The quotient basis follows from the basis, so a different one shows a damaged file.
fn check_quotient_basis(json: &mut Scanner, ideal: &Ideal, meter: &mut Meter) -> Result<()> {
    let finite = || Error::invalid("a projective ideal has no finite quotient basis");
    let staircase = ideal.staircase().ok_or_else(finite)?;
    let mut exponents = memory::filled(0, ideal.ring().nvars())?;
    let mut is_listed = memory::filled(false, staircase.len())?;
    let mut count = 0;
    json.array("a list of monomials", |json| {
        let monomial = monomial(json, &mut exponents)?;
        meter.take_limbs(exponents.len())?;
        let in_turn = staircase.get(count).is_some_and(|expected| expected == monomial);
        let cause = match in_turn.then_some(count).or_else(|| staircase.position(&monomial)) {
            None => "is not in the staircase of the basis",
            Some(position) if std::mem::replace(&mut is_listed[position], true) => "is repeated",
            Some(_) => {
                count += 1;
                return Ok(());
            }
        };
        Err(Error::invalid(format!("{} {cause}", tuple_text(&exponents))))
    })?;
    if count < staircase.len() {
        let message = format!("{count} monomials, but the staircase of the basis has {}", staircase.len());
        return Err(Error::invalid(message));
    }
    Ok(())
}
