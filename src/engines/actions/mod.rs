//! How the variables act on vectors, so that polynomials can be evaluated or reduced.

mod action;
mod evaluator;
mod growth;
mod misses;
mod projected;
mod quotient;
mod taylor;

pub(super) use action::{Action, clear_denominators, images, in_field};
pub(super) use evaluator::Evaluator;
pub(super) use misses::{MissedPoint, for_misses};
pub(super) use projected::Projected;
pub(super) use quotient::{DirectSum, Quotient};
pub(super) use taylor::Taylor;
