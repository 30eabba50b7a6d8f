//! Matrix products modulo a prime below 2^31, reduced once for many terms.
//!
//! Nothing is packed, so the small products of the layered solve cost no more than their
//! arithmetic. Larger products modulo a prime below 2^15 go to [`short_products`].
//!
//! The target is cut into *strips* of columns, and those into *tiles* whose sums stay in registers.

use bytemuck::Zeroable;

use super::isa::{Isa, vectorised};
use super::residues::{Prime, PrimeLanes, Sums};
use super::short_products;
use super::simd::Simd;
use crate::arithmetic::linear::views::{Mat, MatMut, Update};

/// The rows of the right factor that are used at a time. It is a choice for the cache, where a strip
/// of them should stay, and bears on `tools/benchmark degrevlex` over Q (family `cube`).
const DEPTH: usize = 256;

pub(in crate::arithmetic) fn multiply(
    isa: Isa,
    prime: &Prime,
    mut update: Update,
    mut target: MatMut<u32>,
    left: Mat<u32>,
    right: Mat<u32>,
) {
    let (rows, columns) = (target.rows, target.columns);
    if short_products::suits(prime, left, right) {
        return short_products::multiply(isa, prime, update, target, left, right);
    }
    for start in (0..left.columns.max(1)).step_by(DEPTH) {
        let depth = start..left.columns.min(start + DEPTH);
        let left = left.part(0..rows, depth.clone());
        let right = right.part(depth, 0..columns);
        let target = target.part(0..rows, 0..columns);
        let mut product = Product { update, target, left, right, period: prime.period };
        vectorised!(isa, |simd| product.run(PrimeLanes::new(simd, prime)));
        update = update.continued();
    }
}

struct Product<'a> {
    update: Update,
    target: MatMut<'a, u32>,
    left: Mat<'a, u32>,
    right: Mat<'a, u32>,
    period: usize,
}

impl Product<'_> {
    #[inline(always)]
    fn run<S: Simd>(&mut self, lanes: PrimeLanes<S>) {
        let mut column = 0;
        while let remaining @ 1.. = self.target.columns.saturating_sub(column) {
            let registers = if self.target.rows == 1 && remaining >= 4 * S::WORDS {
                self.tile::<S, 1, 4, false>(lanes, 0, column);
                4
            } else if S::MANY_REGISTERS && remaining >= 2 * S::WORDS {
                self.strip::<S, 2, false>(lanes, column)
            } else if remaining >= S::WORDS {
                self.strip::<S, 1, false>(lanes, column)
            } else {
                self.strip::<S, 1, true>(lanes, column)
            };
            column += registers * S::WORDS;
        }
    }

    /// All rows, in tiles of four and then of two and one. Returns `WIDTH`.
    #[inline(always)]
    fn strip<S: Simd, const WIDTH: usize, const EDGE: bool>(&mut self, lanes: PrimeLanes<S>, column: usize) -> usize {
        let rows = self.target.rows;
        for row in (0..rows / 4).map(|tile| 4 * tile) {
            self.tile::<S, 4, WIDTH, EDGE>(lanes, row, column);
        }
        if rows & 2 != 0 {
            self.tile::<S, 2, WIDTH, EDGE>(lanes, rows & !3, column);
        }
        if rows & 1 != 0 {
            self.tile::<S, 1, WIDTH, EDGE>(lanes, rows - 1, column);
        }
        WIDTH
    }

    /// `HEIGHT` rows by `WIDTH` registers, or by less than one at the `EDGE`.
    // Unoptimised, all tiles in one frame would overflow a small stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn tile<S: Simd, const HEIGHT: usize, const WIDTH: usize, const EDGE: bool>(
        &mut self,
        lanes: PrimeLanes<S>,
        row: usize,
        column: usize,
    ) {
        let simd = lanes.simd;
        let depth = self.left.columns;
        let width = if EDGE { self.target.columns - column } else { WIDTH * S::WORDS };
        let left = self.left.part(row..row + HEIGHT, 0..depth);
        let right = self.right.part(0..depth, column..column + width);
        let mut sums = [[[S::Int::zeroed(); 2]; WIDTH]; HEIGHT];
        let mut start = 0;
        loop {
            let end = depth.min(start + self.period);
            for step in start..end {
                // SAFETY: `part` checked that both views hold these rows and columns.
                let words = unsafe { right.data.get_unchecked(step * right.stride..step * right.stride + width) };
                let mut factors: [Sums<S>; WIDTH] = [[S::Int::zeroed(); 2]; WIDTH];
                for (place, factor) in factors.iter_mut().enumerate() {
                    *factor =
                        lanes.spread(if EDGE { simd.load_some(words) } else { simd.load(&words[place * S::WORDS..]) });
                }
                for (offset, sums) in sums.iter_mut().enumerate() {
                    // SAFETY: as above.
                    let entry = simd.splat_32(unsafe { *left.data.get_unchecked(offset * left.stride + step) });
                    for (sum, factor) in sums.iter_mut().zip(&factors) {
                        *sum = lanes.add_product(*sum, [entry; 2], *factor);
                    }
                }
            }
            if end == depth {
                break;
            }
            start = end;
            for sum in sums.as_flattened_mut() {
                *sum = lanes.fold(*sum);
            }
        }
        for (offset, sums) in sums.iter().enumerate() {
            let target = &mut self.target.row(row + offset)[column..][..width];
            for (place, sum) in sums.iter().enumerate() {
                lanes.update(self.update, &mut target[place * S::WORDS..], lanes.reduce(*sum));
            }
        }
    }
}

pub(in crate::arithmetic) fn multiply_transposed(
    isa: Isa,
    prime: &Prime,
    update: Update,
    mut target: MatMut<u32>,
    left: Mat<u32>,
    right: Mat<u32>,
) {
    vectorised!(isa, |simd| {
        let lanes = PrimeLanes::new(simd, prime);
        for row in 0..left.rows {
            for (column, entry) in target.row(row).iter_mut().enumerate() {
                *entry = prime.update(update, *entry, dot(lanes, prime, left.row(row), right.row(column)));
            }
        }
    });
}

#[inline(always)]
fn dot<S: Simd>(lanes: PrimeLanes<S>, prime: &Prime, left: &[u32], right: &[u32]) -> u32 {
    let simd = lanes.simd;
    let zero = S::Int::zeroed();
    let whole = left.len() - left.len() % S::WORDS;
    // The words past the last whole register go first, and count as one product of the period.
    let mut sums = lanes.add_product(
        [zero; 2],
        lanes.spread(simd.load_some(&left[whole..])),
        lanes.spread(simd.load_some(&right[whole..])),
    );
    let mut start = 0;
    let mut room = prime.period - 1;
    loop {
        let end = whole.min(start + room * S::WORDS);
        for (left, right) in left[start..end].chunks_exact(S::WORDS).zip(right[start..end].chunks_exact(S::WORDS)) {
            sums = lanes.add_product(sums, lanes.spread(simd.load(left)), lanes.spread(simd.load(right)));
        }
        if end == whole {
            break;
        }
        sums = lanes.fold(sums);
        start = end;
        room = prime.period;
    }
    // The low and the high words of the lanes are added apart, since whole lanes could overflow.
    let [even, odd] = sums;
    let low = simd.add_64(simd.blend(even, zero), simd.blend(odd, zero));
    let high = simd.add_64(simd.blend(simd.swap_words(even), zero), simd.blend(simd.swap_words(odd), zero));
    prime.reduce(sum_of_lanes::<S>(low) + (u64::from(prime.reduce(sum_of_lanes::<S>(high))) << 32))
}

#[inline(always)]
fn sum_of_lanes<S: Simd>(register: S::Int) -> u64 {
    let mut sum = 0u64;
    for lane in bytemuck::bytes_of(&register).chunks_exact(8) {
        sum = sum.wrapping_add(bytemuck::pod_read_unaligned(lane));
    }
    sum
}
