//! The public Rust API. It checks input, asks the engines, and wraps the result.

mod evaluation;
mod fields;
mod from_points;
mod ideal;
mod in_space;
mod interpolation;
mod lex;
mod normal_form;
mod operators;
mod options;
mod ordered_points;
mod point_set;
mod point_table;
mod polynomial;
mod ring;
mod space;
mod syzygies;
mod value_kind;
mod values;

pub use ideal::Ideal;
pub use normal_form::MultiplicationMatrix;
pub use options::Options;
pub(crate) use ordered_points::{Gaps, OrderedPoints};
pub use point_set::PointSet;
pub use polynomial::{Polynomial, Term};
pub use ring::Ring;
pub use space::Space;
pub use value_kind::ValueKind;
pub use values::Values;
