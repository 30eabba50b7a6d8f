//! The public Rust API. It checks input, asks the engines, and wraps the result.

mod evaluation;
mod fields;
mod from_points;
mod ideal;
mod lex;
mod normal_form;
mod options;
mod ordered_points;
mod point_set;
mod point_table;
mod polynomial;
mod ring;
mod values;

pub use ideal::Ideal;
pub use normal_form::MultiplicationMatrix;
pub use options::Options;
pub(crate) use ordered_points::OrderedPoints;
pub use point_set::PointSet;
pub use polynomial::{Polynomial, Term};
pub use ring::Ring;
pub use values::{ValueKind, Values};
