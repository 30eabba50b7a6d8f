//! The linear-algebra engine (Marinari, Möller and Mora), over finite fields.
//!
//! Monomials are taken in ascending order and mapped to vectors. One whose vector depends on those
//! before it is a corner, and the dependency is its polynomial. The cost is cubic in the dimension.

mod affine;
mod bit_space;
mod field_space;
mod points;

pub(super) use affine::search;
pub(super) use field_space::FieldSpace;
pub(super) use points::solve;
