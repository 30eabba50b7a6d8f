//! The linear-algebra engine (Marinari, Möller and Mora), over finite fields.
//!
//! Monomials are taken in ascending order and mapped to vectors. One whose vector depends on those
//! before it is a corner, and the dependency is its polynomial. The cost is cubic in the dimension.

mod affine;
mod bit_space;
mod candidates;
mod eliminator;
mod field_space;
mod points;
mod sparse_space;

pub(super) use affine::{Space, search};
pub(super) use candidates::{Tails, eliminate};
pub(super) use eliminator::{Dependencies, Eliminator, dependencies};
pub(super) use field_space::FieldSpace;
pub(super) use points::solve;
pub(super) use sparse_space::SparseSpace;
