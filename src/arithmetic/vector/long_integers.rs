//! Many long integers at once, which are kept as a row for each limb or digit and a column for each
//! integer.

use bytemuck::{Zeroable, cast, cast_slice, cast_slice_mut};

use super::isa::{Isa, vectorised};
use super::residues::{Prime, PrimeLanes};
use super::simd::Simd;
use crate::arithmetic::linear::views::Mat;

/// The integers that [`weighted_sums`] makes at a time.
pub(in crate::arithmetic) const BATCH: usize = 32;
/// The bits of a digit of a weight. A lane then holds a sum of 2^11 products with numbers below 2^29.
pub(in crate::arithmetic) const WEIGHT_DIGIT_BITS: usize = 24;

/// A modulus below 2^14 takes digits in two halves of this many bits.
pub(in crate::arithmetic) const HALF_DIGIT_BITS: usize = 13;

/// The sum of the products of digits within 2^28 of zero with digits below 2^29.
pub(in crate::arithmetic) fn digit_dot(isa: Isa, signed: &[i32], unsigned: &[u32]) -> i128 {
    // So many products fit a word.
    const TERMS: usize = 64;
    vectorised!(isa, |_simd| {
        let mut total = 0;
        for (signed, unsigned) in signed.chunks(TERMS).zip(unsigned.chunks(TERMS)) {
            let mut sum = 0;
            for (&left, &right) in signed.iter().zip(unsigned) {
                sum += i64::from(left) * i64::from(right as i32);
            }
            total += i128::from(sum);
        }
        total
    })
}

/// Writes the `width` bits from `offset` on of each integer. `limbs` has a row to spare after them. A digit
/// of two halves has one in each half of its word.
pub(in crate::arithmetic) fn cut_digit(isa: Isa, limbs: Mat<u64>, offset: usize, width: usize, digits: &mut [u32]) {
    let (low, high) = (limbs.row(offset / 64), limbs.row(offset / 64 + 1));
    let shift = offset % 64;
    let mask = u32::MAX >> (32 - width);
    vectorised!(isa, |_simd| {
        for ((digit, low), high) in digits.iter_mut().zip(low).zip(high) {
            *digit = (low >> shift | high << 1 << (63 - shift)) as u32 & mask;
        }
        if width == 2 * HALF_DIGIT_BITS {
            for digit in &mut digits[..limbs.columns] {
                *digit = *digit >> HALF_DIGIT_BITS << 16 | (*digit % (1 << HALF_DIGIT_BITS));
            }
        }
    });
}

/// The residues modulo a prime below 2^14 of integers with up to 16 digits of two halves, each half with its
/// weight. The residues fill whole registers, and the rows of digits whole fours of them.
pub(in crate::arithmetic) fn short_residues(
    isa: Isa,
    prime: &Prime,
    weights: &[u32],
    digits: Mat<u32>,
    residues: &mut [u32],
) {
    let mut pairs = [0; 16];
    for (pair, weights) in pairs.iter_mut().zip(weights.chunks_exact(2)) {
        *pair = weights[0] | weights[1] << 16;
    }
    vectorised!(isa, |simd| add_up(PrimeLanes::new(simd, prime), &pairs[..digits.rows], digits, residues));
}

/// A sum of 32 products of 13 by 14 bits fits an unsigned word.
#[inline(always)]
fn add_up<S: Simd>(lanes: PrimeLanes<S>, weights: &[u32], digits: Mat<u32>, residues: &mut [u32]) {
    const REGISTERS: usize = 4;
    let simd = lanes.simd;
    let mut sums = [S::Int::zeroed(); REGISTERS];
    for (index, target) in residues.chunks_mut(REGISTERS * S::WORDS).enumerate() {
        for (row, &pair) in weights.iter().enumerate() {
            let words = &digits.data[row * digits.stride + index * REGISTERS * S::WORDS..][..REGISTERS * S::WORDS];
            for (sum, words) in sums.iter_mut().zip(words.chunks_exact(S::WORDS)) {
                *sum = simd.add_32(*sum, simd.mul_halves(simd.load(words), simd.splat_32(pair)));
            }
        }
        for (words, sum) in target.chunks_exact_mut(S::WORDS).zip(std::mem::replace(&mut sums, Zeroable::zeroed())) {
            simd.store(words, lanes.reduce_words(sum));
        }
    }
}

/// `target = target * factors[0] + other * factors[1]`, which must fit.
pub(in crate::arithmetic) fn combine_pair(isa: Isa, target: &mut [u32], other: &[u32], factors: [u32; 2]) {
    vectorised!(isa, |_simd| {
        for (entry, other) in target.iter_mut().zip(other) {
            *entry = *entry * factors[0] + other * factors[1];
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
