//! What makes the library a safe guest in a host process: errors, limits, fallible memory,
//! cancellation, a floating-point state of its own, and threads that end with the call that started them.

mod context;
mod error;
mod floats;
mod guard;
pub mod limits;
pub(crate) mod memory;
mod meter;
mod miss;
mod parallel;
mod sort;
mod system;
mod threads;

pub use context::CancelToken;
pub(crate) use context::{Context, ExplainCallback, ProgressCallback};
pub use error::{Error, ErrorKind, Result};
pub(crate) use floats::with_host_floats;
pub(crate) use guard::guard;
pub(crate) use meter::Meter;
pub(crate) use miss::{Miss, Unlucky};
