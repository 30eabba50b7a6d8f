//! The methods that start from bases.

pub(super) mod buchberger;
pub(super) mod intersection;
pub(super) mod structure;
