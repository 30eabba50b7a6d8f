//! What all engines take and give.

mod attempt;
mod basis;
mod coordinates;
mod goal;
mod operators;
mod part;
mod points;
mod setting;
mod solution;
mod space;
mod system;
mod targets;

pub(super) use attempt::Attempt;
pub(crate) use basis::{Basis, Shape, Terms};
pub(super) use coordinates::Coordinates;
pub(super) use goal::Goal;
pub(super) use operators::Chains;
pub(crate) use operators::{Reduced, Written};
pub use part::BasisPart;
pub(crate) use part::Part;
pub(crate) use points::Points;
pub use setting::Engine;
pub(crate) use setting::Setting;
pub(super) use setting::with_arithmetic;
pub(crate) use solution::Polynomials;
pub(super) use solution::{FieldTerms, Solution, StoredSolution};
pub(crate) use space::Candidates;
pub(crate) use system::System;
pub(super) use targets::TargetImages;
pub(crate) use targets::Targets;
