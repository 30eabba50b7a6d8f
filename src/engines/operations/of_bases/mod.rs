//! The methods that start from bases.

pub(super) mod buchberger;
mod depth;
pub(super) mod intersection;
pub(super) mod structure;
