//! Products that can be cancelled, and that use IFMA where the processor has it.
//!
//! A product in `dashu-int` runs to its end however long the factors are. Here Karatsuba's method
//! splits long factors, and a kernel or `dashu-int` multiplies the pieces.

use std::ops::Range;

use dashu_int::UBig;

use crate::arithmetic::Isa;
#[cfg(target_arch = "x86_64")]
use crate::arithmetic::vector::{extensions::Ifma, long_products};
use crate::runtime::{Context, Result, memory};

/// The limbs of the longest product that is not split. It is chosen to take milliseconds, and bears
/// on the wait in `tools/benchmark cancel` with a 255-bit prime.
const UNINTERRUPTED_LIMBS: usize = 1 << 17;
/// The limbs of the shorter factor for which the kernel wins, alone and under Karatsuba's method. They bear on
/// `scatter` in the benchmark's `elimination` section.
const KERNEL_LIMBS: Range<usize> = 40..768;
const MOST_SPLIT_LIMBS: usize = 8 * KERNEL_LIMBS.end;

fn has_kernel(_isa: Isa) -> bool {
    #[cfg(target_arch = "x86_64")]
    return Ifma::of(_isa).is_some();
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// Whether [`product_part`] is fast for factors of about so many limbs.
pub(super) fn has_fast_parts(isa: Isa, limbs: usize) -> bool {
    has_kernel(isa) && (KERNEL_LIMBS.start..2 * KERNEL_LIMBS.end).contains(&limbs)
}

/// Some limbs of a product. Unless they start with the first, their number may be too small by 1.
pub(super) fn product_part(_isa: Isa, left: &[u64], right: &[u64], wanted: Range<usize>) -> UBig {
    #[cfg(target_arch = "x86_64")]
    if let Some(ifma) = Ifma::of(_isa) {
        return UBig::from_words(&long_products::product(ifma, left, right, wanted.clone())[wanted]);
    }
    ((UBig::from_words(left) * UBig::from_words(right)) >> (64 * wanted.start)).split_bits(64 * wanted.len()).0
}

pub(crate) fn long_product(isa: Isa, left: &UBig, right: &UBig, cx: &Context) -> Result<UBig> {
    cx.check()?;
    let [left_limbs, right_limbs] = [left, right].map(|factor| factor.as_words().len());
    let (shorter, total) = (left_limbs.min(right_limbs), left_limbs + right_limbs);
    memory::keep_headroom(size_of::<u64>() * total)?;
    let suits_kernel = has_kernel(isa) && (KERNEL_LIMBS.start..MOST_SPLIT_LIMBS).contains(&shorter);
    if total <= UNINTERRUPTED_LIMBS && !suits_kernel {
        return Ok(left * right);
    }
    if total <= UNINTERRUPTED_LIMBS && KERNEL_LIMBS.contains(&shorter) {
        return Ok(product_part(isa, left.as_words(), right.as_words(), 0..total));
    }
    let half_bits = 64 * left_limbs.max(right_limbs).div_ceil(2);
    let (left_low, left_high) = left.clone().split_bits(half_bits);
    let (right_low, right_high) = right.clone().split_bits(half_bits);
    let low = long_product(isa, &left_low, &right_low, cx)?;
    let high = long_product(isa, &left_high, &right_high, cx)?;
    let middle = long_product(isa, &(left_low + left_high), &(right_low + right_high), cx)? - &low - &high;
    Ok((((high << half_bits) + middle) << half_bits) + low)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_split_product_is_exact() {
        let power = |bits: usize| UBig::ONE << bits;
        let (long, short) = (64 * UNINTERRUPTED_LIMBS + 5, 1000);
        let product = long_product(best(), &(power(long) - 1u8), &(power(short) - 1u8), &Context::default()).unwrap();
        assert!(product == power(long + short) + 1u8 - power(long) - power(short));
    }

    fn best() -> Isa {
        crate::arithmetic::Kernel::Auto.isa().unwrap()
    }

    #[test]
    fn the_kernel_agrees_with_plain_products() {
        let factors = |limbs: usize| [(UBig::ONE << (64 * limbs)) - 1u8, UBig::from(3u8).pow(40 * limbs)];
        for [short, long] in [[40, 40], [41, 93], [52, 300], [767, 767], [800, 1700]] {
            for (left, right) in factors(short).iter().zip(&factors(long)) {
                assert!(long_product(best(), left, right, &Context::default()).unwrap() == left * right);
                assert!(long_product(best(), right, left, &Context::default()).unwrap() == left * right);
            }
        }
    }
}
