//! The methods for operators, and for a chosen space of polynomials.

pub(super) mod few_gaps;
pub(super) mod first_monomials;
mod null_space;
pub(super) mod spans;
mod terms;
