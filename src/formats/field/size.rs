//! The size of a field as text: 0, a prime, or a power of one.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use crate::arithmetic::big_integer::roots::as_power;
use crate::formats::names::is_digits;
use crate::formats::quoted;
use crate::limits::{MAX_ELEMENT_BITS, MAX_FINITE_FIELD_DEGREE};
use crate::runtime::Context;
use crate::{Error, ErrorKind, Field, Result};

pub struct Size {
    pub prime_field: Field,
    /// `None` if the text is only a characteristic.
    pub degree: Option<usize>,
}

impl Size {
    pub fn parse(text: &str, cx: &Context) -> Result<Self> {
        let text = text.trim_ascii();
        let (base, exponent) = match text.split_once('^').or_else(|| text.split_once("**")) {
            Some((base, exponent)) => (base.trim_ascii(), Some(exponent.trim_ascii())),
            None => (text, None),
        };
        let malformed = || {
            Error::invalid(format!(
                "{} is no size of a field; write 0 for the rationals, a prime, or a power of one such as 256 or 2^8",
                quoted(text)
            ))
        };
        let too_large = || Error::limit(format!("the size {} is past the limits of a field", quoted(text)));
        if !is_digits(base) || !exponent.is_none_or(is_digits) {
            return Err(malformed());
        }
        // A decimal holds more than three bits.
        if base.len() > MAX_ELEMENT_BITS / 3 {
            return Err(too_large());
        }
        let base: UBig = base.parse().map_err(|_| malformed())?;
        let exponent = exponent.map(str::parse::<u32>).transpose().map_err(|_| too_large())?;
        if exponent.is_some_and(|exponent| exponent == 0 || base.is_zero()) {
            return Err(malformed());
        }

        let is_long = base.bit_len() > MAX_FINITE_FIELD_DEGREE;
        let (root, power) = as_power(base, MAX_FINITE_FIELD_DEGREE, cx)?;
        let prime_field = Field::of_characteristic(root).map_err(|error| match error.kind() {
            ErrorKind::Invalid => {
                let bound =
                    if is_long { format!(" up to the degree {MAX_FINITE_FIELD_DEGREE}") } else { String::new() };
                let size = quoted(text);
                Error::invalid(format!("the size {size} is not prime and no prime power{bound}, as that of a field is"))
            }
            _ => error,
        })?;
        let degree = exponent.map(|exponent| exponent as usize * power).or((power > 1).then_some(power));
        Ok(Self { prime_field, degree })
    }
}
