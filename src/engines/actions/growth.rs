//! Foresees the size of a power from its first squarings, so that a hopeless one is refused at once.
//!
//! The digits of a rational normal form of `x^e` grow either like log e, where x is a root of unity
//! or zero at every point, or like e. Only in the second case do they keep doubling with e.

use crate::runtime::{Context, Result};

/// Sizes count as doubling from this ratio on, twice in a row. The binomials of a multiple root of
/// unity stay below 1.6 once the exponent is twice the dimension.
const DOUBLING_RATIO: f64 = 1.8;
/// Smaller sizes, in bytes, are too coarse to tell.
const LEAST_BYTES: u64 = 256;
/// A product of big numbers holds about this many times its own size.
const WORKING_FACTOR: u64 = 4;

#[derive(Default)]
pub(super) struct Growth {
    last_bytes: u64,
    doublings: u32,
}

impl Growth {
    /// Takes the size of the latest power, which is still to be squared this many times.
    pub(super) fn check(&mut self, bytes: u64, squarings: u32, cx: &Context) -> Result<()> {
        let has_doubled = self.last_bytes >= LEAST_BYTES && bytes as f64 >= DOUBLING_RATIO * self.last_bytes as f64;
        self.doublings = if has_doubled { self.doublings + 1 } else { 0 };
        let growing_bytes = 2 * bytes.saturating_sub(self.last_bytes);
        self.last_bytes = bytes;
        if self.doublings < 2 {
            return Ok(());
        }
        cx.budget(growing_bytes.saturating_mul(WORKING_FACTOR << squarings))
    }
}
