//! The inner loop of the products whose factors are packed first.

use super::simd::Simd;

/// The rows of a tile.
pub(super) const HEIGHT: usize = 4;

/// The sums of a tile, which stay in registers.
pub(super) type Tile<S, const WIDTH: usize> = [[<S as Simd>::Int; WIDTH]; HEIGHT];

/// Starts to load entries that are wanted soon.
#[inline(always)]
pub(super) fn prefetch<T>(_entries: &[T]) {
    #[cfg(target_arch = "x86_64")]
    // A slice need not start with a line of the cache, so it may end in one more.
    for line in 0..size_of_val(_entries) / 64 + 1 {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: every such processor has the instruction, and it reads nothing.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(_entries.as_ptr().cast::<i8>().wrapping_add(64 * line)) };
    }
}

/// For each step, the entries of a tile's rows.
#[inline(always)]
pub(super) fn interleave<Entry: Copy>(rows: [&[Entry]; HEIGHT], steps: &mut [[Entry; HEIGHT]]) {
    let [first, second, third, fourth] = rows;
    for (step, (((&a, &b), &c), &d)) in steps.iter_mut().zip(first.iter().zip(second).zip(third).zip(fourth)) {
        *step = [a, b, c, d];
    }
}

/// For each step of a strip, `add(sum, entry, register)` gives the next value of a sum.
#[inline(always)]
pub(super) fn add_steps<Register: Copy, Entry: Copy, const WIDTH: usize>(
    sums: &mut [[Register; WIDTH]; HEIGHT],
    left: &[[Entry; HEIGHT]],
    strip: &[[Register; WIDTH]],
    add: impl Fn(Register, Entry, Register) -> Register,
) {
    for (entries, registers) in left.iter().zip(strip) {
        for (sums, &entry) in sums.iter_mut().zip(entries) {
            for (sum, &register) in sums.iter_mut().zip(registers) {
                *sum = add(*sum, entry, register);
            }
        }
    }
}
