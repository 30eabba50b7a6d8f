//! Keeps a long read answerable.
//!
//! A reader makes many small allocations, which cannot report failure themselves. So it counts
//! them here, and every so often asks whether memory remains and whether it must stop.

use super::{Context, Result, memory};

/// How many bytes pass between two checks: a few milliseconds of reading.
const STEP: usize = 1 << 18;

pub(crate) struct Meter<'a> {
    context: &'a Context<'a>,
    left: usize,
    /// The bytes of what was read so far.
    kept: usize,
}

impl<'a> Meter<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        Self { context, left: STEP, kept: 0 }
    }

    /// Accounts for about this many more bytes.
    #[inline]
    pub fn take(&mut self, bytes: usize) -> Result<()> {
        if bytes > self.left {
            self.left = bytes.saturating_add(STEP);
            self.context.check()?;
            memory::ensure(self.left.saturating_mul(2))?;
        }
        self.left -= bytes;
        Ok(())
    }

    /// Refuses a read that keeps this many more bytes, if that takes it past the memory limit.
    pub fn keep(&mut self, bytes: usize) -> Result<()> {
        self.kept = self.kept.saturating_add(bytes);
        self.fit(0)
    }

    /// The same for bytes that it needs now, and that are not counted again.
    pub fn fit(&self, bytes: usize) -> Result<()> {
        self.context.budget(self.kept.saturating_add(bytes) as u64)
    }

    pub fn context(&self) -> &'a Context<'a> {
        self.context
    }

    /// Accounts for a number of this many limbs.
    #[inline]
    pub fn take_limbs(&mut self, limbs: usize) -> Result<()> {
        self.take(64 + 8 * limbs)
    }
}
