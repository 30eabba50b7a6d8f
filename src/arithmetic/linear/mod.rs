//! Dense matrices over any field: their products, and elimination on top of those.

pub(super) mod bit_echelon;
pub(super) mod echelon;
pub(super) mod gauss;
pub(crate) mod matrix;
pub(super) mod tiles;
pub(super) mod views;
