//! The data that all engines share: their input, their results, and how variables act on vectors.

pub(super) mod action;
pub(super) mod basis;
pub(super) mod coefficients;
pub(super) mod frontier;
pub(super) mod gauss;
pub(super) mod goal;
mod growth;
pub(super) mod hilbert;
pub(super) mod lookup;
pub(super) mod misses;
pub(super) mod part;
pub(super) mod points;
pub(super) mod quotient;
pub(super) mod scatter;
pub(super) mod setting;
pub(super) mod shifts;
pub(super) mod solution;
pub(super) mod targets;
pub(super) mod taylor;
pub(super) mod vector;
