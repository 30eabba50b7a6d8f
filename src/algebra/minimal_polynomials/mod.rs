//! The polynomials that define extension fields: tests of irreducibility, and Conway's polynomials.
//!
//! A polynomial is a slice of coefficients by ascending degree.

mod conway;
mod frobenius;
mod modular;
mod rational;

pub(crate) use conway::conway_polynomial;
pub(crate) use modular::is_irreducible;
pub(crate) use rational::is_irreducible_over_rationals;
