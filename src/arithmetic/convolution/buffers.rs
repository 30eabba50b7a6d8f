//! The buffers of the transforms: aligned to a cache line, and used again if they are large.
//!
//! A fresh large buffer costs a page fault every 4 KiB, which is as much as transforming it.

use std::ops::{Deref, DerefMut};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::runtime::{Result, memory};

const LINE_BYTES: usize = 64;
const LINE_DOUBLES: usize = LINE_BYTES / size_of::<f64>();
/// The fewest doubles of a buffer that is used again. It is an estimate of the size below which the
/// allocator has memory at hand, and bears on `tools/benchmark million` (family `generic`).
const POOLED_LEN: usize = 1 << 13;

/// The storage of large buffers that were dropped.
#[derive(Default)]
pub(in crate::arithmetic) struct Pool {
    spares: Mutex<Vec<Vec<f64>>>,
}

impl Pool {
    fn lock(&self) -> MutexGuard<'_, Vec<Vec<f64>>> {
        self.spares.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The latest spare of this length, which is the likeliest to be in cache.
    fn take(&self, len: usize) -> Option<Vec<f64>> {
        let mut spares = self.lock();
        let index = spares.iter().rposition(|spare| spare.len() == len)?;
        Some(spares.remove(index))
    }
}

/// Doubles, of any value until they are written.
#[derive(Default)]
pub(in crate::arithmetic) struct Buffer {
    /// A line longer than the buffer, which leaves room to align it and one more entry after it.
    storage: Vec<f64>,
    start: usize,
    len: usize,
    /// Where the storage goes when the buffer is dropped.
    home: Option<Arc<Pool>>,
}

impl Buffer {
    pub(in crate::arithmetic) fn new(pool: &Arc<Pool>, len: usize) -> Result<Self> {
        let home = (len >= POOLED_LEN).then(|| pool.clone());
        let storage = match home.as_ref().and_then(|pool| pool.take(len + LINE_DOUBLES)) {
            Some(spare) => spare,
            None => memory::zeroed(len + LINE_DOUBLES)?,
        };
        let start = storage.as_ptr().align_offset(LINE_BYTES).min(LINE_DOUBLES - 1);
        Ok(Self { storage, start, len, home })
    }

    /// Takes constant time, as the buffer slides along its storage. There is room to do that once.
    pub(in crate::arithmetic) fn move_first_to_end(&mut self) {
        self.storage[self.start + self.len] = self.storage[self.start];
        self.start += 1;
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if let Some(pool) = &self.home {
            // If the pool's list cannot grow, the storage is simply freed.
            let _ = memory::push(&mut pool.lock(), std::mem::take(&mut self.storage));
        }
    }
}

impl Deref for Buffer {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        &self.storage[self.start..][..self.len]
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut [f64] {
        &mut self.storage[self.start..][..self.len]
    }
}
