//! Allocation that fails with an error instead of aborting.
//!
//! Buffers whose size the input controls come from here. Rust aborts when any other allocation
//! fails, so under an address-space limit we also keep some headroom free for those.

use super::{Error, Result, system};

/// What must stay free for the small allocations between two probes.
const HEADROOM: usize = 4 << 20;
/// Buffers from this size up are followed by a probe.
const PROBED_BYTES: usize = 32 << 10;

#[inline(never)]
pub(crate) fn reserve<T>(buffer: &mut Vec<T>, extra: usize) -> Result<()> {
    if buffer.capacity() - buffer.len() >= extra {
        return Ok(());
    }
    buffer.try_reserve(extra).map_err(|_| Error::out_of_memory())?;
    keep_headroom(buffer.capacity() * size_of::<T>())
}

#[inline(never)]
pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut buffer = Vec::new();
    buffer.try_reserve_exact(capacity).map_err(|_| Error::out_of_memory())?;
    keep_headroom(capacity * size_of::<T>())?;
    Ok(buffer)
}

pub(crate) fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>> {
    let mut buffer = with_capacity(len)?;
    buffer.resize(len, value);
    Ok(buffer)
}

/// Like [`filled`], but a large buffer gets pages that are not touched until they are used.
pub(crate) fn zeroed<T: bytemuck::Zeroable + Clone>(len: usize) -> Result<Vec<T>> {
    if len < PROBED_BYTES / size_of::<T>() {
        return filled(T::zeroed(), len);
    }
    let buffer = bytemuck::try_zeroed_vec(len).map_err(|()| Error::out_of_memory())?;
    keep_headroom(len * size_of::<T>())?;
    Ok(buffer)
}

/// Pads with zeros or cuts to `len` items.
pub(crate) fn resize<T: Default + Clone>(buffer: &mut Vec<T>, len: usize) -> Result<()> {
    reserve(buffer, len.saturating_sub(buffer.len()))?;
    buffer.resize(len, T::default());
    Ok(())
}

pub(crate) fn copied<T: Clone>(items: &[T]) -> Result<Vec<T>> {
    let mut buffer = with_capacity(items.len())?;
    buffer.extend_from_slice(items);
    Ok(buffer)
}

#[inline]
pub(crate) fn push<T>(buffer: &mut Vec<T>, item: T) -> Result<()> {
    if buffer.len() == buffer.capacity() {
        reserve(buffer, 1)?;
    }
    buffer.push(item);
    Ok(())
}

pub(crate) fn extend<T>(buffer: &mut Vec<T>, items: impl ExactSizeIterator<Item = T>) -> Result<()> {
    reserve(buffer, items.len())?;
    buffer.extend(items);
    Ok(())
}

pub(crate) fn collect<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let items = items.into_iter();
    let mut buffer = with_capacity(items.size_hint().0)?;
    for item in items {
        push(&mut buffer, item)?;
    }
    Ok(buffer)
}

pub(crate) fn try_collect<T>(items: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let items = items.into_iter();
    let mut buffer = with_capacity(items.size_hint().0)?;
    for (index, item) in items.enumerate() {
        push(&mut buffer, item?)?;
        // The items may own small allocations.
        if std::mem::needs_drop::<T>() && index % 1024 == 1023 {
            ensure(0)?;
        }
    }
    Ok(buffer)
}

/// Fails unless there is room for this many bytes of small allocations.
pub(crate) fn ensure(bytes: usize) -> Result<()> {
    if system::is_confined() { probe(bytes) } else { Ok(()) }
}

/// Follows an allocation of `bytes` that may have taken the last of the address space.
#[inline]
pub(crate) fn keep_headroom(bytes: usize) -> Result<()> {
    if bytes < PROBED_BYTES { Ok(()) } else { ensure(0) }
}

pub(super) fn probe(bytes: usize) -> Result<()> {
    let mut room = Vec::<u8>::new();
    room.try_reserve_exact(bytes.saturating_add(HEADROOM)).map_err(|_| Error::out_of_memory())?;
    std::hint::black_box(&mut room);
    Ok(())
}
