//! Products of long natural numbers by IFMA, on digits of 52 bits.

use std::ops::Range;

use bytemuck::{Zeroable, cast, cast_slice, pod_read_unaligned};

use super::extensions::Ifma;
use super::simd::Simd;
use crate::arithmetic::big_integer::limbs::word_at;

const DIGIT_BITS: usize = 52;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;
const LANES: usize = 8;
/// The registers of a *block* of digits of the product, whose sums are made together.
const REGISTERS: usize = 4;
const BLOCK: usize = REGISTERS * LANES;
/// The most limbs of the shorter factor. A lane then holds the sum for a digit, with its carry.
pub(in crate::arithmetic) const MOST_LIMBS: usize = 1600;

/// With `padding` zeros on either side.
#[inline(always)]
fn digits(limbs: &[u64], padding: usize) -> Vec<u64> {
    let count = (64 * limbs.len()).div_ceil(DIGIT_BITS);
    let mut digits = vec![0; count + 2 * padding];
    for (place, digit) in digits[padding..][..count].iter_mut().enumerate() {
        *digit = word_at(limbs, place * DIGIT_BITS) & DIGIT_MASK;
    }
    digits
}

/// The sums of the low and of the high halves of the products of digits, for the block from `first` on.
#[inline(always)]
fn block_sums(ifma: Ifma, left: &[u64], right: &[u64], first: usize) -> [[u64; BLOCK]; 2] {
    let mut low = [Zeroable::zeroed(); REGISTERS];
    let mut high = low;
    // The window that starts at `start` in `right` meets the digits of `left` from `meeting - start` on.
    let meeting = first + BLOCK + LANES;
    for start in (meeting + BLOCK).saturating_sub(left.len())..(right.len() - LANES).min(meeting) {
        let window = pod_read_unaligned(cast_slice(&right[start..][..LANES]));
        let factors = &left[meeting - start..][..BLOCK];
        for register in 0..REGISTERS {
            let factor = ifma.simd.splat_64(factors[register * LANES]);
            low[register] = ifma.add_low(low[register], factor, window);
            high[register] = ifma.add_high(high[register], factor, window);
        }
    }
    [cast(low), cast(high)]
}

/// The limbs of a number that agrees with the product in the wanted ones. It leaves out what carries into
/// the first of them from far below, so that one can be 1 too small, and borrow.
pub(in crate::arithmetic) fn product(ifma: Ifma, left: &[u64], right: &[u64], wanted: Range<usize>) -> Vec<u64> {
    debug_assert!(left.len().min(right.len()) <= MOST_LIMBS);
    ifma.run(
        #[inline(always)]
        || {
            let (left, right) = (digits(left, BLOCK), digits(right, LANES));
            // The sums before two more digits add less than one unit of the first limb.
            let places = (64 * wanted.start / DIGIT_BITS).saturating_sub(2)..(64 * wanted.end).div_ceil(DIGIT_BITS);
            let mut limbs = vec![0; (places.end + BLOCK) * DIGIT_BITS / 64 + 2];
            let mut carry = 0;
            for first in places.step_by(BLOCK) {
                let [low, high] = block_sums(ifma, &left, &right, first);
                for (place, (low, high)) in (first..).zip(low.into_iter().zip(high)) {
                    let sum = low + carry;
                    carry = (sum >> DIGIT_BITS) + high;
                    let (limb, shift) = (place * DIGIT_BITS / 64, place * DIGIT_BITS % 64);
                    limbs[limb] |= (sum & DIGIT_MASK) << shift;
                    limbs[limb + 1] = (sum & DIGIT_MASK) >> 1 >> (63 - shift);
                }
            }
            limbs
        },
    )
}
