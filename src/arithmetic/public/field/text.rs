//! Fields and their elements as text.

use std::fmt;
use std::str::FromStr;

use super::{Field, too_large};
use crate::arithmetic::public::number::parse_digits;
use crate::arithmetic::{Element, PolynomialText};
use crate::runtime::limits::MAX_CHARACTERISTIC_BITS;
use crate::runtime::{Error, Result, guard};

impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        guard(|| Self::parse(text))
    }
}

impl Field {
    fn parse(text: &str) -> Result<Self> {
        let text = text.trim_ascii();
        if text.len() > MAX_CHARACTERISTIC_BITS {
            return Err(too_large());
        }
        let malformed = || Error::invalid(format!("`{text:.40}` is no characteristic; write 0 or a prime in decimal"));
        Self::of_characteristic(parse_digits(text).ok_or_else(malformed)?)
    }

    /// As a polynomial in the generator, with descending powers.
    pub(crate) fn text(&self, element: &Element) -> String {
        PolynomialText { coefficients: &self.split(element), variable: self.generator().unwrap_or_default() }
            .to_string()
    }

    /// The minimal polynomial, in the same way.
    pub(crate) fn minimal_polynomial_text(&self) -> Option<String> {
        Some(PolynomialText { coefficients: self.minimal_polynomial()?, variable: self.generator()? }.to_string())
    }
}

/// An extension shows as `Q[u]/(u^2 - u - 1)` or `F_2[a]/(a^2 + a + 1)`.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let characteristic = self.characteristic_value();
        let text = match (self.generator(), self.minimal_polynomial_text()) {
            (Some(name), Some(polynomial)) if self.is_extension() && characteristic.is_zero() => {
                format!("Q[{name}]/({polynomial})")
            }
            (Some(name), Some(polynomial)) if self.is_extension() => {
                format!("F_{characteristic}[{name}]/({polynomial})")
            }
            _ => characteristic.to_string(),
        };
        f.pad(&text)
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Field({self})")
    }
}
