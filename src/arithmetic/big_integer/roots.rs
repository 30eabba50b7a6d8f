//! Integers that are powers.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, EstimatedLog2};

use crate::runtime::{Context, Result};

/// The least root of a number with its exponent, as far as that has no prime factor past `most`.
pub(crate) fn as_power(mut number: UBig, most: usize, cx: &Context) -> Result<(UBig, usize)> {
    let mut power = 1;
    for exponent in (2..=most).filter(|&exponent| (2..=exponent.isqrt()).all(|divisor| exponent % divisor != 0)) {
        while exponent < number.bit_len() {
            cx.check()?;
            let root = floor_root(&number, exponent);
            if root.pow(exponent) != number {
                break;
            }
            number = root;
            power *= exponent;
        }
    }
    Ok((number, power))
}

/// Newton's method from just above the root. The big integers' own root starts from a power of two,
/// which takes very many steps for a large exponent.
fn floor_root(number: &UBig, exponent: usize) -> UBig {
    const LEADING_BITS: usize = 32;
    let (_, bits) = number.log2_bounds();
    let root_bits = f64::from(bits) / exponent as f64;
    let shift = (root_bits as usize).saturating_sub(LEADING_BITS);
    let mut root = UBig::from((root_bits - shift as f64).exp2() as u64 + 2) << shift;
    loop {
        let next = (&root * (exponent - 1) + number / root.pow(exponent - 1)) / exponent;
        if next >= root {
            return root;
        }
        root = next;
    }
}
