//! Products of long natural numbers by IFMA, on digits of 52 bits.

use std::ops::Range;

use bytemuck::{Zeroable, cast, cast_slice, cast_slice_mut, pod_read_unaligned};

use super::extensions::Ifma;
use super::simd::Simd;

const DIGIT_BITS: usize = 52;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;
/// The bytes of two digits.
const PAIR_BYTES: usize = 13;
const LANES: usize = 8;
/// The registers of a *block* of digits of the product, whose sums are made together.
const REGISTERS: usize = 4;
const BLOCK: usize = REGISTERS * LANES;
/// The most limbs of the shorter factor. A lane then holds the sum for a digit, with its carry.
const MOST_LIMBS: usize = 1600;

/// With `padding` zeros on either side.
#[inline(always)]
fn digits(limbs: &[u64], padding: usize) -> Vec<u64> {
    let pairs = size_of_val(limbs).div_ceil(PAIR_BYTES);
    let (limbs, mut digits) = ([limbs, &[0; 2]].concat(), vec![0; 2 * (pairs + padding)]);
    let bytes: &[u8] = cast_slice(&limbs);
    for (index, pair) in digits[padding..][..2 * pairs].chunks_exact_mut(2).enumerate() {
        let bits: u128 = pod_read_unaligned(&bytes[index * PAIR_BYTES..][..size_of::<u128>()]);
        pair[0] = bits as u64 & DIGIT_MASK;
        pair[1] = (bits >> DIGIT_BITS) as u64 & DIGIT_MASK;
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
    assert!(left.len().min(right.len()) <= MOST_LIMBS);
    ifma.run(
        #[inline(always)]
        || {
            let (left, right) = (digits(left, BLOCK), digits(right, LANES));
            // The sums before one more pair add less than one unit of the first limb.
            let pairs = (8 * wanted.start / PAIR_BYTES).saturating_sub(1)..(8 * wanted.end).div_ceil(PAIR_BYTES);
            let mut limbs = vec![0; (pairs.end + BLOCK / 2) * PAIR_BYTES / 8 + 2];
            let bytes: &mut [u8] = cast_slice_mut(&mut limbs);
            let mut carry = 0;
            for first in pairs.step_by(BLOCK / 2) {
                let [low, high] = block_sums(ifma, &left, &right, 2 * first);
                let bytes = &mut bytes[first * PAIR_BYTES..][..BLOCK / 2 * PAIR_BYTES + 3];
                for index in 0..BLOCK / 2 {
                    let even = low[2 * index] + carry;
                    let odd = low[2 * index + 1] + high[2 * index] + (even >> DIGIT_BITS);
                    carry = high[2 * index + 1] + (odd >> DIGIT_BITS);
                    let bits = u128::from(even & DIGIT_MASK) | u128::from(odd & DIGIT_MASK) << DIGIT_BITS;
                    bytes[index * PAIR_BYTES..][..size_of::<u128>()].copy_from_slice(&bits.to_le_bytes());
                }
            }
            limbs
        },
    )
}
