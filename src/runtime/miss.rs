//! Why an attempt ended with no result, though nothing is at fault.

use std::fmt;

/// Why a prime does not give the image of a result in characteristic 0. In the input's own field each of
/// these would be a fault of the library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unlucky {
    Denominator,
    PointsMeet,
    /// Modulo the prime, the minimal polynomial of a number field may have factors.
    ZeroDivisor,
    Staircase,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Miss {
    /// Another prime may serve.
    Unlucky(Unlucky),
    /// Another method must serve, for this reason.
    Declined(&'static str),
}

impl fmt::Display for Unlucky {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Denominator => "the prime divides a denominator",
            Self::PointsMeet => "two points meet",
            Self::ZeroDivisor => "a zero divisor was to be inverted",
            Self::Staircase => "the staircase is not the true one",
        })
    }
}
