//! The methods that start from points.

pub(super) mod charts;
pub(super) mod direct;
pub(super) mod evaluation;
pub(super) mod general;
pub(super) mod grids;
pub(super) mod lex;
pub(super) mod lex_first;
pub(super) mod sampling;
pub(super) mod separator_sums;
pub(super) mod solver;
