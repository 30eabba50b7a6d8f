//! Exact reduced Gröbner bases of the vanishing ideals of points with multiplicity structures.
//!
//! Put points with their [`LowerSet`]s of derivative orders into a [`PointSet`], and ask for its
//! [`Ideal`]. This is the example of Lei, Zheng and Ren's paper:
//!
//! ```
//! use vanish::{Field, LowerSet, Options, PointSet, Ring};
//!
//! let mut points = PointSet::new(Ring::with_variables(Field::rationals(), ["x", "y"])?);
//! points.add_fat(&[1.into(), 1.into()], 2)?;
//! points.add(&[2.into(), 1.into()], &LowerSet::closure(2, [[1, 1]])?)?;
//! points.add(&[0.into(), 2.into()], &LowerSet::new(2, [[0, 0], [1, 0]])?)?;
//!
//! let ideal = points.ideal(&Options::default())?;
//! assert_eq!(ideal.basis()[0].to_string(), "y^3 - 4*y^2 + 5*y - 2");
//! assert_eq!(ideal.degree(), 9);
//! # Ok::<(), vanish::Error>(())
//! ```
//!
//! [`Values`] interpolates, [`Ideal`] reduces and intersects, and [`formats`] reads and writes.
//! Every type is `Send` and `Sync`, and no thread outlives the call that started it.
//!
//! # Panics become errors
//!
//! A fault inside a call is an [`Error`] of the kind [`ErrorKind::Internal`], and memory that the
//! big integers are refused is [`ErrorKind::OutOfMemory`]. A panic in a progress callback is such a
//! fault too. So that nothing is printed, the first call installs a panic hook. It passes every panic
//! outside the library on to the hook that was there before.

#[cfg(not(all(any(unix, windows), target_pointer_width = "64")))]
compile_error!("libvanish needs a 64-bit Unix or Windows system");

mod algebra;
mod api;
mod arithmetic;
mod capi;
mod engines;
pub mod formats;
mod runtime;

pub use algebra::{BettiTable, Grading, LowerSet, Monomial, NamedOrder, Staircase, TermOrder};
pub use api::{Ideal, MultiplicationMatrix, Options, PointSet, Polynomial, Ring, Space, Term, ValueKind, Values};
pub use arithmetic::{Field, FieldElement, Kernel, Number};
pub use engines::{BasisPart, Engine};
pub use runtime::{CancelToken, Error, ErrorKind, Result, limits};

/// The version of the library.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
