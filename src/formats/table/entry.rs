//! A coordinate or a value as an element of the table's field.

use dashu_int::UBig;
use dashu_int::ops::UnsignedAbs;

use super::TableOptions;
use super::cell::NumberReader;
use super::notation::{Notation, has_gap, hexadecimal_digits, is_hexadecimal};
use crate::arithmetic::Element;
use crate::formats::polynomial::ElementReader;
use crate::formats::{Source, plain, quoted};
use crate::runtime::{Context, Meter};
use crate::{Error, ErrorKind, Field, Number, Result};

/// A cell, which the fast path has read already if it is a plain integer.
#[derive(Clone, Copy)]
pub enum Cell<'t> {
    Text(&'t str),
    Integer(i64),
}

impl Cell<'_> {
    fn quoted(self) -> String {
        match self {
            Self::Text(text) => quoted(text),
            Self::Integer(integer) => quoted(&integer.to_string()),
        }
    }

    fn has_sign(self) -> bool {
        match self {
            Self::Text(text) => text.starts_with(|first| matches!(plain(first), '+' | '-')),
            Self::Integer(integer) => integer < 0,
        }
    }

    fn is_fraction(self) -> bool {
        matches!(self, Self::Text(text) if text.contains(|next| plain(next) == '/'))
    }
}

pub struct EntryReader<'a> {
    field: &'a Field,
    packed: bool,
    /// The characteristic of a finite extension. From it on, a packed integer is no multiple of 1.
    prime: Option<UBig>,
    meter: Meter<'a>,
    numbers: NumberReader,
    expressions: ElementReader<'a>,
    /// The first line and cell with an integer that only its sign keeps from being packed.
    signed: Option<(usize, String)>,
}

impl<'a> EntryReader<'a> {
    pub fn new(options: &'a TableOptions, context: &'a Context<'a>) -> Self {
        let field = &options.field;
        Self {
            field,
            packed: options.packed,
            prime: Some(field.characteristic_value()).filter(|prime| field.is_extension() && !prime.is_zero()),
            meter: Meter::new(context),
            numbers: NumberReader::default(),
            expressions: ElementReader::new(field, context),
            signed: None,
        }
    }

    /// Whether every integer just stands for that multiple of 1.
    pub fn takes_any_integer(&self) -> bool {
        !self.packed && self.prime.is_none()
    }

    /// Whether the integer stands for the element that is packed as it.
    pub fn is_packed_form(&self, integer: i64) -> bool {
        let is_below_prime = |word: u64| self.prime.as_ref().is_some_and(|prime| UBig::from(word) < *prime);
        u64::try_from(integer).is_ok_and(|word| self.packed || is_below_prime(word))
    }

    /// The cell as a number, which is never packed.
    #[inline]
    pub fn number(&mut self, cell: Cell, line: usize) -> Result<Number> {
        match cell {
            Cell::Text(text) => self.numbers.read(text, line),
            Cell::Integer(integer) => Ok(integer.into()),
        }
    }

    pub fn element(&mut self, cell: Cell, line: usize) -> Result<Element> {
        let notation = Notation::of(self.field);
        if let Cell::Text(text) = cell {
            if let Some(digits) = hexadecimal_digits(text) {
                return self.hexadecimal(digits, text);
            }
            if self.packed && is_bare_hexadecimal(text) && Some(text) != notation.generator {
                return Err(Error::invalid(format!(
                    "{} looks hexadecimal; write such an integer with 0x, and a product or a power with * or ^",
                    quoted(text)
                )));
            }
            if notation.names_generator(text) {
                return self.expression(text);
            }
        }
        let number = self.number(cell, line).map_err(|error| match cell {
            Cell::Text(text) if error.kind() == ErrorKind::Invalid => {
                let mut message = format!("{error}{}", notation.hint(&[text]));
                if !notation.is_element(text) && !message.contains("the option `columns`") {
                    message += "; the option `columns` passes over a column that is not needed";
                }
                Error::invalid(message)
            }
            _ => error,
        })?;
        // Modulo a prime the element no longer shows what the number took to read.
        self.meter.take_limbs(number.limb_count())?;
        if self.takes_any_integer() || !number.is_integer() || cell.is_fraction() {
            return self.field.element(&number);
        }
        self.integer(&number, cell, line)
    }

    fn integer(&mut self, integer: &Number, cell: Cell, line: usize) -> Result<Element> {
        if self.packed && !cell.has_sign() {
            return self.field.unpack(integer);
        }
        if let Some(prime) = self.prime.as_ref().filter(|prime| integer.numerator().unsigned_abs() >= **prime) {
            if self.packed {
                self.signed.get_or_insert_with(|| (line, cell.quoted()));
            } else if !integer.is_negative() {
                return Err(Error::invalid(format!(
                    "{} is not below the characteristic {:.40}, and this field is not the integers modulo {:.40}; if \
                     its digits to the base of the characteristic are the coefficients of an element, read the table \
                     with the option `packed`, and otherwise reduce it",
                    cell.quoted(),
                    prime.to_string(),
                    self.field.size().unwrap_or_default().to_string()
                )));
            }
        }
        self.field.element(integer)
    }

    fn hexadecimal(&self, digits: &str, cell: &str) -> Result<Element> {
        if !self.packed {
            let field = if self.field.size().is_some() { "" } else { "the option `field` and " };
            return Err(Error::invalid(format!(
                "{} is hexadecimal, as only a packed element of a finite field is; read the table with \
                 {field}the option `packed`",
                quoted(cell)
            )));
        }
        self.field.unpack(&Number::integer(UBig::from_str_radix(digits, 16).expect("the digits were checked")))
    }

    fn expression(&mut self, cell: &str) -> Result<Element> {
        if has_gap(cell) {
            return Err(Error::invalid(format!(
                "{} may be a product or several cells; write a product with *, and use one separator throughout",
                quoted(cell)
            )));
        }
        self.expressions.read(cell).map_err(|error| error.at(quoted(cell)))
    }

    /// Judges what only all the cells together show.
    pub fn settle(&self, has_semicolons: bool, source: &Source) -> Result<()> {
        // Some languages print bytes with a sign, and those are not what they seem.
        if let Some((line, cell)) = &self.signed {
            let assumed = format!("{cell} has a sign, so it is read as a multiple of 1");
            source.note(*line, assumed, "write a packed element without a sign");
        }
        self.numbers.settle(has_semicolons, source)
    }
}

/// A byte without its `0x`, such as `2a` or `1e3`, would otherwise pass for a product or a decimal.
fn is_bare_hexadecimal(cell: &str) -> bool {
    is_hexadecimal(cell) && cell.contains(|next: char| next.is_ascii_alphabetic())
}
