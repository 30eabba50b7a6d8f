//! Matrices over any field: their products, and elimination.

pub(super) mod bit_echelon;
pub(super) mod dixon;
pub(super) mod echelon;
pub(super) mod gauss;
pub(crate) mod matrix;
pub(super) mod scaled_vector;
pub(super) mod sparse_echelon;
pub(super) mod tiles;
pub(super) mod views;
