//! The numbers, fields and field elements that the API takes and gives.

pub(super) mod field;
pub(super) mod field_element;
pub(super) mod number;
pub(super) mod polynomial_text;
