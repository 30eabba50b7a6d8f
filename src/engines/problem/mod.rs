//! What all engines take and give.

mod attempt;
mod basis;
mod goal;
mod part;
mod points;
mod setting;
mod solution;
mod targets;

pub(super) use attempt::Attempt;
pub(crate) use basis::{Basis, Shape, Terms};
pub(super) use goal::Goal;
pub use part::BasisPart;
pub(crate) use part::Part;
pub(super) use points::Coordinates;
pub(crate) use points::Points;
pub use setting::Engine;
pub(crate) use setting::Setting;
pub(super) use setting::with_arithmetic;
pub(crate) use solution::Polynomials;
pub(super) use solution::{FieldTerms, Solution, StoredSolution};
pub(super) use targets::TargetImages;
pub(crate) use targets::Targets;
