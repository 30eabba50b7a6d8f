//! Reading a basis from JSON.
//!
//! Keys may come in any order, so one pass checks the syntax and finds the values, and a second
//! reads them straight into polynomials.

mod value;

use super::field::parse_extension;
use super::polynomial::ElementReader;
use super::{Decoded, EXTENSION_JSON_VERSION, JSON_VERSION, count, quoted};
use crate::algebra::tuple_text;
use crate::arithmetic::Element;
use crate::runtime::{Context, Meter, guard, memory};
use crate::{Error, Field, Ideal, Monomial, Number, Options, Polynomial, Result, Ring, TermOrder, limits};
use value::Value;

const KEYS: [&str; 8] =
    ["version", "characteristic", "minpoly", "variables", "order", "projective", "basis", "quotient_basis"];

/// Reads a basis that [`write_ideal`](super::write_ideal) wrote as JSON, and checks it in full.
///
/// The ideal has the order that the text names, whatever order `options` holds.
pub fn read_json(bytes: &[u8], options: &Options) -> Result<Ideal> {
    Decoded::new(bytes)?.json(options)
}

impl Decoded<'_> {
    /// See [`read_json`].
    pub fn json(&self, options: &Options) -> Result<Ideal> {
        guard(|| ideal(&self.text, options))
    }
}

fn ideal(text: &str, options: &Options) -> Result<Ideal> {
    let context = options.context();
    let text = value::prepared(text, &context)?;
    let document = Document::scan(&text)?;
    let field = document.field(options)?;
    let ring = document.required("variables", |json| Ring::with_variables(field, names(json)?))?;
    let order = document.required("order", |json| {
        let order: TermOrder = json.string("a term order")?.parse()?;
        order.check(ring.nvars()).map(|()| order)
    })?;
    let is_projective = document.optional("projective", |json| json.parse("true or false"))? == Some(true);
    let basis = document.required("basis", |json| polynomials(json, &ring, &order, &context))?;
    let ideal = match is_projective {
        true => Ideal::from_projective_basis(&ring, &order, basis, options)?,
        false => Ideal::from_basis(&ring, &order, basis, options)?,
    };
    document.optional("quotient_basis", |json| check_quotient_basis(json, &ideal, &mut Meter::new(&context)))?;
    Ok(ideal)
}

/// The values of the known keys of an object.
#[derive(Default)]
struct Document<'a> {
    values: [Option<Value<'a>>; KEYS.len()],
    /// This is no error in version 1, where the key is an unknown one.
    repeats_minpoly: bool,
}

impl<'a> Document<'a> {
    fn scan(text: &'a str) -> Result<Self> {
        let mut document = Self::default();
        Value::members(text, |key, value| {
            let index = KEYS.iter().position(|known| *known == key);
            match index.and_then(|index| document.values[index].replace(value)) {
                Some(_) if key == "minpoly" => document.repeats_minpoly = true,
                Some(_) => return Err(repeated(key).at(value.place())),
                None => {}
            }
            Ok(())
        })?;
        Ok(document)
    }

    fn field(&self, options: &Options) -> Result<Field> {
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

    fn optional<T>(&self, key: &str, read: impl FnOnce(Value<'a>) -> Result<T>) -> Result<Option<T>> {
        let value = KEYS.iter().position(|known| *known == key).and_then(|index| self.values[index]);
        value.map(|value| read(value).map_err(|error| error.at(format!("{}, in \"{key}\"", value.place())))).transpose()
    }

    fn required<T>(&self, key: &str, read: impl FnOnce(Value<'a>) -> Result<T>) -> Result<T> {
        let missing = || Error::invalid(format!("the JSON has no key \"{key}\""));
        self.optional(key, read)?.ok_or_else(missing)
    }
}

fn repeated(key: &str) -> Error {
    Error::invalid(format!("the key {} is repeated", quoted(key)))
}

fn version(json: Value) -> Result<u32> {
    let version: Number = json.scalar("a version number")?.parse()?;
    let known = [JSON_VERSION, EXTENSION_JSON_VERSION].into_iter().find(|&known| version == known.into());
    known.ok_or_else(|| {
        Error::invalid(format!(
            "version {} is unknown; this release reads versions {JSON_VERSION} and {EXTENSION_JSON_VERSION}",
            quoted(&version.to_string())
        ))
    })
}

fn names(json: Value) -> Result<Vec<String>> {
    let mut names = Vec::new();
    json.items("a list of names", |json| {
        if names.len() == limits::MAX_VARIABLES {
            return Err(Error::limit(format!("the variables are past the limit of {}", names.len())));
        }
        memory::push(&mut names, json.string("a name in quotes")?.into_owned())
    })?;
    Ok(names)
}

fn polynomials(json: Value, ring: &Ring, order: &TermOrder, context: &Context) -> Result<Vec<Polynomial>> {
    let mut meter = Meter::new(context);
    let mut elements = ElementReader::new(ring.field(), context);
    let (mut polynomials, mut terms) = (Vec::new(), Vec::new());
    let mut exponents = memory::filled(0, ring.nvars())?;

    json.items("a list of polynomials", |json| {
        let read_terms = json.items("a list of terms", |term| {
            let (coefficient, powers) = term.pair("a term [coefficient, exponents]")?;
            let text = coefficient.scalar("a coefficient")?;
            let coefficient = match ring.field().generator() {
                Some(_) => elements.read(&text)?,
                None => ring.field().element(&text.parse()?)?,
            };
            meter.take(64 + coefficient.heap_bytes() + size_of_val(&exponents[..]))?;
            meter.keep(size_of::<(Element, Monomial)>() + coefficient.heap_bytes())?;
            memory::push(&mut terms, (coefficient, monomial(powers, &mut exponents)?))
        });
        read_terms
            .map_err(|error| error.at(format!("polynomial {}, term {}", polynomials.len() + 1, terms.len() + 1)))?;
        memory::push(&mut polynomials, Polynomial::from_checked(ring, order, memory::collect(terms.drain(..))?)?)
    })?;
    Ok(polynomials)
}

/// Reads an exponent vector through `exponents`, which has a place for each variable.
fn monomial(json: Value, exponents: &mut [u32]) -> Result<Monomial> {
    let mut found = 0;
    json.items("a list of exponents", |json| {
        let text = json.scalar("an exponent")?;
        let exponent = match text.parse() {
            Ok(exponent @ 0..=limits::MAX_EXPONENT) => exponent,
            _ => count(&text.parse()?, limits::MAX_EXPONENT).map_err(|error| error.at("an exponent"))?,
        };
        exponents.get_mut(found).into_iter().for_each(|slot| *slot = exponent);
        found += 1;
        Ok(())
    })?;
    if found != exponents.len() {
        return Err(Error::invalid(format!("{found} exponents for {} variables", exponents.len())));
    }
    Ok(Monomial::from_exponents(exponents))
}

/// The quotient basis follows from the basis, so a different one shows a damaged file.
fn check_quotient_basis(json: Value, ideal: &Ideal, meter: &mut Meter) -> Result<()> {
    let finite = || Error::invalid("a projective ideal has no finite quotient basis");
    let staircase = ideal.staircase().ok_or_else(finite)?;
    let mut exponents = memory::filled(0, ideal.ring().nvars())?;
    let (mut is_listed, mut count) = (memory::filled(false, staircase.len())?, 0);
    json.items("a list of monomials", |json| {
        let monomial = monomial(json, &mut exponents)?;
        meter.take_limbs(exponents.len())?;
        let in_turn = staircase.get(count).is_some_and(|expected| expected == monomial).then_some(count);
        count += 1;
        let cause = match in_turn.or_else(|| staircase.position(&monomial)) {
            None => "is not in the staircase of the basis",
            Some(position) if std::mem::replace(&mut is_listed[position], true) => "is repeated",
            Some(_) => return Ok(()),
        };
        Err(Error::invalid(format!("{} {cause}", tuple_text(&exponents))))
    })?;
    let too_few =
        || Error::invalid(format!("{count} monomials, but the staircase of the basis has {}", staircase.len()));
    if count < staircase.len() { Err(too_few()) } else { Ok(()) }
}
