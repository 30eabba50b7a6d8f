//! Matrix products modulo a prime below 2^15, on signed half words.
//!
//! Residues are centred and packed two to a word, so one instruction does two multiply-adds in
//! each word. Every few steps the same instruction *folds* a sum s, replacing it with a small number
//! that is congruent to s - 2^15. What the folds took is added back at the end.

use bytemuck::Zeroable;

use super::isa::{Isa, vectorised};
use super::residues::{Prime, PrimeLanes};
use super::simd::{MOST_WORDS, Simd};
use crate::arithmetic::linear::views::{Mat, MatMut, Update};

/// The rows of a tile.
const HEIGHT: usize = 4;
/// The most words of a row of a tile: four of the widest registers.
const MOST_COLUMNS: usize = 4 * MOST_WORDS;
/// The rows of the left factor that are packed at a time. It is a choice for the cache, at most
/// 128 KiB, and bears on `tools/benchmark degrevlex` modulo 32003 (family `generic`).
const BAND: usize = 256;
const HALF_RANGE: u32 = 1 << 15;

// The least shape of a product that repays packing. These are estimates, and bear on
// `tools/benchmark kernels` modulo 32003 (families `design` and `mixed`).
const LEAST_ROWS: usize = 8;
const LEAST_INNER_LENGTH: usize = 8;
const LEAST_COLUMNS: usize = 12;

pub(super) fn suits(prime: &Prime, left: Mat<u32>, right: Mat<u32>) -> bool {
    prime.value < HALF_RANGE
        && left.rows >= LEAST_ROWS
        && left.columns >= LEAST_INNER_LENGTH
        && right.columns >= LEAST_COLUMNS
}

/// How sums are kept inside a signed word.
#[derive(Clone, Copy)]
struct Folding {
    /// What the halves of a sum are multiplied by: 1, and 2^16 modulo the prime.
    factors: u32,
    /// The steps between two folds. At least 3.
    period: usize,
    /// Makes a final sum positive, and gives back what its folds took.
    offset: u32,
}

#[inline(always)]
fn centred(residue: u32, prime: u32) -> u32 {
    residue.wrapping_sub(if residue > prime / 2 { prime } else { 0 })
}

#[inline(always)]
fn pair(low: u32, high: u32, prime: u32) -> u32 {
    centred(low, prime) & 0xffff | centred(high, prime) << 16
}

impl Folding {
    fn new(prime: u32, steps: usize) -> Self {
        let wrap = (1 << 16) % prime;
        let largest_folded = HALF_RANGE * (1 + wrap.min(prime - wrap));
        let period = ((i32::MAX as u32 - largest_folded) / (2 * (prime / 2).pow(2))) as usize;
        let offset = largest_folded.next_multiple_of(prime) + (steps.div_ceil(period) as u32 * HALF_RANGE) % prime;
        debug_assert!(period >= 3);
        Self { factors: pair(1, wrap, prime), period, offset }
    }
}

pub(super) fn multiply(
    isa: Isa,
    prime: &Prime,
    update: Update,
    mut target: MatMut<u32>,
    left: Mat<u32>,
    right: Mat<u32>,
) {
    let steps = left.columns.div_ceil(2);
    for start in (0..target.rows).step_by(BAND) {
        let rows = start..target.rows.min(start + BAND);
        let mut band = Band {
            update,
            prime: prime.value,
            folding: Folding::new(prime.value, steps),
            target: target.part(rows.clone(), 0..right.columns),
            packed_left: vec![0; rows.len().next_multiple_of(HEIGHT) * steps],
            right,
            packed_right: vec![0; (steps + 1) * MOST_COLUMNS],
            steps,
        };
        vectorised!(isa, |simd| band.run(PrimeLanes::new(simd, prime), left.part(rows, 0..left.columns)));
    }
}

/// Some rows of a product.
struct Band<'a> {
    update: Update,
    prime: u32,
    folding: Folding,
    target: MatMut<'a, u32>,
    /// A row of `steps` pairs for each row, and zero rows to fill the last tile.
    packed_left: Vec<u32>,
    right: Mat<'a, u32>,
    /// One strip of the right factor, with a spare step that leaves room to align it.
    packed_right: Vec<u32>,
    /// Half the inner length, rounded up. A step takes two terms of each sum.
    steps: usize,
}

impl Band<'_> {
    #[inline(always)]
    fn pack_left(&mut self, left: Mat<u32>) {
        for (row, packed) in self.packed_left.chunks_exact_mut(self.steps).take(left.rows).enumerate() {
            let (pairs, last) = left.row(row).as_chunks::<2>();
            for (slot, &[low, high]) in packed.iter_mut().zip(pairs) {
                *slot = pair(low, high, self.prime);
            }
            if let &[low] = last {
                packed[self.steps - 1] = pair(low, 0, self.prime);
            }
        }
    }

    #[inline(always)]
    fn run<S: Simd>(&mut self, lanes: PrimeLanes<S>, left: Mat<u32>) {
        self.pack_left(left);
        let mut column = 0;
        while let remaining @ 1.. = self.target.columns.saturating_sub(column) {
            column += if S::MANY_REGISTERS && remaining > 3 * S::WORDS {
                self.strip::<S, 4>(lanes, column)
            } else {
                self.strip::<S, 2>(lanes, column)
            };
        }
    }

    /// Up to `WIDTH` registers of columns. Returns how many columns that is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn strip<S: Simd, const WIDTH: usize>(&mut self, lanes: PrimeLanes<S>, column: usize) -> usize {
        let simd = lanes.simd;
        let steps = self.steps;
        let width = WIDTH * S::WORDS;
        let columns = column..self.target.columns.min(column + width);
        // A load across two cache lines costs double.
        let aligned = self.packed_right.as_ptr().align_offset(64).min(MOST_WORDS);
        let strip = &mut self.packed_right[aligned..][..steps * width];
        for (step, packed) in strip.chunks_exact_mut(width).enumerate() {
            let low = &self.right.row(2 * step)[columns.clone()];
            // The left factor is zero where there is no second row.
            let high = &self.right.row((2 * step + 1).min(self.right.rows - 1))[columns.clone()];
            for place in (0..columns.len()).step_by(S::WORDS) {
                let low = load_centred(lanes, self.prime, &low[place..]);
                let high = load_centred(lanes, self.prime, &high[place..]);
                simd.store(&mut packed[place..], pair_each(simd, low, high));
            }
        }
        for (tile, left) in self.packed_left.chunks_exact(HEIGHT * steps).enumerate() {
            let sums = tile_sums::<S, WIDTH>(simd, self.folding, left, strip);
            for (row, sums) in (tile * HEIGHT..self.target.rows).zip(&sums) {
                for (target, &sum) in self.target.row(row)[columns.clone()].chunks_mut(S::WORDS).zip(sums) {
                    lanes.update(
                        self.update,
                        target,
                        lanes.reduce_words(simd.add_32(sum, simd.splat_32(self.folding.offset))),
                    );
                }
            }
        }
        width
    }
}

/// The first residues of a slice, as the signed words nearest to zero.
#[inline(always)]
fn load_centred<S: Simd>(lanes: PrimeLanes<S>, prime: u32, residues: &[u32]) -> S::Int {
    let simd = lanes.simd;
    let half = simd.splat_32(prime / 2);
    let shifted = simd.add_32(lanes.load(residues), half);
    simd.sub_32(simd.min_32(shifted, simd.sub_32(shifted, simd.splat_32(prime))), half)
}

/// Packs two registers of small signed words into the halves of one.
#[inline(always)]
fn pair_each<S: Simd>(simd: S, low: S::Int, high: S::Int) -> S::Int {
    // A negative low half would borrow from the high one. So it is raised by 2^15 for the sum, and
    // flipping its top bit lowers it again.
    let sign = simd.splat_32(HALF_RANGE);
    let sum = simd.add_32(simd.add_32(low, sign), simd.mul_32(high, simd.splat_32(1 << 16)));
    simd.xor(sum, sign)
}

/// The folded sums of a tile, from its rows of the packed left factor and a packed strip.
#[inline(always)]
fn tile_sums<S: Simd, const WIDTH: usize>(
    simd: S,
    folding: Folding,
    left: &[u32],
    strip: &[u32],
) -> [[S::Int; WIDTH]; HEIGHT] {
    let steps = left.len() / HEIGHT;
    assert!(strip.len() >= steps * WIDTH * S::WORDS);
    let mut sums = [[S::Int::zeroed(); WIDTH]; HEIGHT];
    let mut start = 0;
    while start < steps {
        let end = steps.min(start + folding.period);
        for step in start..end {
            // SAFETY: the step is below `steps`, for which both slices were checked.
            let words = unsafe { strip.get_unchecked(step * WIDTH * S::WORDS..(step + 1) * WIDTH * S::WORDS) };
            for (row, sums) in sums.iter_mut().enumerate() {
                // SAFETY: as above.
                let entry = simd.splat_32(unsafe { *left.get_unchecked(row * steps + step) });
                for (place, sum) in sums.iter_mut().enumerate() {
                    *sum = simd.add_32(*sum, simd.mul_halves(entry, simd.load(&words[place * S::WORDS..])));
                }
            }
        }
        // The low half is unsigned. With its top bit flipped, it reads as a signed one that is 2^15 less.
        for sum in sums.as_flattened_mut() {
            *sum = simd.mul_halves(simd.xor(*sum, simd.splat_32(HALF_RANGE)), simd.splat_32(folding.factors));
        }
        start = end;
    }
    sums
}
