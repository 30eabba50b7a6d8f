//! The methods for gradings, minimal generators and Betti numbers.

mod affine_chart;
pub(super) mod betti;
mod dependent_rows;
pub(super) mod generators;
pub(super) mod graded;
mod larger_field;
pub(super) mod through_degrevlex;
