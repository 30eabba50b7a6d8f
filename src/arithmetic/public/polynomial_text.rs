//! A polynomial in the generator of a field, as text.

use std::fmt;

use crate::arithmetic::Number;

/// Shows as `-1/2*a^2 + a - 3`.
pub(crate) struct PolynomialText<'a> {
    /// By ascending degree.
    pub(crate) coefficients: &'a [Number],
    pub(crate) variable: &'a str,
}

impl fmt::Display for PolynomialText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut is_first = true;
        for (power, coefficient) in self.coefficients.iter().enumerate().rev().filter(|(_, value)| !value.is_zero()) {
            f.write_str(sign(is_first, coefficient.is_negative()))?;
            is_first = false;
            let magnitude = if coefficient.is_negative() { &-coefficient } else { coefficient };
            match power {
                0 => write!(f, "{magnitude}")?,
                _ if magnitude.is_one() => f.write_str(self.variable)?,
                _ => write!(f, "{magnitude}*{}", self.variable)?,
            }
            if power > 1 {
                write!(f, "^{power}")?;
            }
        }
        if is_first { f.write_str("0") } else { Ok(()) }
    }
}

/// What stands before the magnitude of a term in a sum.
#[inline]
pub(crate) fn sign(is_first: bool, is_negative: bool) -> &'static str {
    match (is_first, is_negative) {
        (false, false) => " + ",
        (false, true) => " - ",
        (true, true) => "-",
        (true, false) => "",
    }
}
