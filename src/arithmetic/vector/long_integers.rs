//! Many long integers at once, which are kept as a row for each limb or digit and a column for each
//! integer.

use bytemuck::{Zeroable, cast, cast_slice, cast_slice_mut};

use super::isa::{Isa, vectorised};
use super::simd::Simd;
use crate::arithmetic::linear::views::Mat;

/// The integers that [`weighted_sums`] makes at a time.
pub(in crate::arithmetic) const BATCH: usize = 32;
/// The bits of a digit of a weight. A lane then holds a sum of 2^11 products with numbers below 2^29.
pub(in crate::arithmetic) const WEIGHT_DIGIT_BITS: usize = 24;

/// Writes the `width` bits from `offset` on of each integer. `limbs` has a row to spare after them.
pub(in crate::arithmetic) fn cut_digit(isa: Isa, limbs: Mat<u64>, offset: usize, width: usize, digits: &mut [u32]) {
    let (low, high) = (limbs.row(offset / 64), limbs.row(offset / 64 + 1));
    let shift = offset % 64;
    let mask = u32::MAX >> (32 - width);
    vectorised!(isa, |_simd| {
        for ((digit, low), high) in digits.iter_mut().zip(low).zip(high) {
            *digit = (low >> shift | high << 1 << (63 - shift)) as u32 & mask;
        }
    });
}

/// For each of [`BATCH`] columns of `values`, the sum of its entries times long weights. `weights` has a
/// row for each digit and a column for each row of the values. Its last rows are zero, as far as the
/// sums are longer. `sums` has a limb to spare.
pub(in crate::arithmetic) fn weighted_sums(isa: Isa, values: Mat<u32>, weights: Mat<u32>, sums: &mut [[u64; BATCH]]) {
    sums.fill([0; BATCH]);
    vectorised!(isa, |simd| {
        let mut totals = [0; BATCH];
        for digit in 0..weights.rows {
            add_products(simd, values, weights.row(digit), &mut totals);
            let offset = digit * WEIGHT_DIGIT_BITS;
            let [low, high] = sums[offset / 64..].first_chunk_mut().expect("there is a limb to spare");
            for ((total, low), high) in totals.iter_mut().zip(low).zip(high) {
                let digit = *total % (1 << WEIGHT_DIGIT_BITS);
                *low |= digit << (offset % 64);
                *high |= digit >> 1 >> (63 - offset % 64);
                *total >>= WEIGHT_DIGIT_BITS;
            }
        }
    });
}

/// Adds to each total the entries of its column, times the factor of their row.
#[inline(always)]
fn add_products<S: Simd>(simd: S, values: Mat<u32>, factors: &[u32], totals: &mut [u64; BATCH]) {
    for (index, totals) in totals.chunks_exact_mut(2 * S::WORDS).enumerate() {
        // For two registers of words, the sums of the even and of the odd ones.
        let mut sums = [[S::Int::zeroed(); 2]; 2];
        for (row, &factor) in factors.iter().enumerate() {
            let words = &values.data[row * values.stride + index * 2 * S::WORDS..][..2 * S::WORDS];
            let factor = simd.splat_32(factor);
            for (place, [even, odd]) in sums.iter_mut().enumerate() {
                let words = simd.load(&words[place * S::WORDS..]);
                *even = simd.add_64(*even, simd.mul_wide(words, factor));
                *odd = simd.add_64(*odd, simd.mul_wide(simd.swap_words(words), factor));
            }
        }
        for (totals, [even, odd]) in totals.chunks_exact_mut(S::WORDS).zip(sums) {
            for (totals, lanes) in totals.chunks_exact_mut(S::LANES).zip(simd.zip([cast(even), cast(odd)])) {
                let sum = simd.add_64(bytemuck::pod_read_unaligned(cast_slice(totals)), cast(lanes));
                cast_slice_mut(totals).copy_from_slice(bytemuck::bytes_of(&sum));
            }
        }
    }
}
