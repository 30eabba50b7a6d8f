//! The transforms behind every long product of polynomials.

pub(super) mod buffers;
pub(super) mod ntt;
