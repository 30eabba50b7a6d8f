//! Karatsuba's product of polynomials over a small binary field.
//!
//! Such a field has no root of unity of even order for a transform. With byte shuffles at the base, this
//! beats transforms of its bit planes at all lengths that distinct points allow.

use crate::arithmetic::vector::nibbles::{MOST_COEFFICIENTS, Tables};
use crate::runtime::{Context, Result, memory};

/// Picoseconds for a pair of coefficients at the base, for each pair of their bytes. An estimate, which
/// only decides on threads.
const PICOS_PER_BYTE_PRODUCT: usize = 15;

fn add(target: &mut [u16], source: &[u16]) {
    for (entry, term) in target.iter_mut().zip(source) {
        *entry ^= term;
    }
}

/// For factors that are not empty. The depth is the logarithm of their length.
pub(super) fn product<const B: usize>(
    tables: &Tables<B>,
    left: &[u16],
    right: &[u16],
    cx: &Context,
) -> Result<Vec<u16>> {
    let (short, long) = if left.len() <= right.len() { (left, right) } else { (right, left) };
    let mut sum = memory::zeroed(short.len() + long.len() - 1)?;
    if long.len() <= MOST_COEFFICIENTS {
        tables.add_polynomial_product(&mut sum, short, long);
        return cx.check().map(|()| sum);
    }
    let half = long.len().div_ceil(2);
    let work =
        PICOS_PER_BYTE_PRODUCT * B * B * long.len() * short.len().min((short.len() * MOST_COEFFICIENTS).isqrt()) / 1000;
    let (long_low, long_high) = long.split_at(half);
    // A top that is this short is not worth a third product.
    if short.len() <= half + half / 8 {
        let [low, high] = cx.both(work, |side| product(tables, short, [long_low, long_high][side], cx))?;
        add(&mut sum, &low);
        add(&mut sum[half..], &high);
        return Ok(sum);
    }
    let (short_low, short_high) = short.split_at(half);
    let mut short_sum = memory::copied(short_low)?;
    let mut long_sum = memory::copied(long_low)?;
    add(&mut short_sum, short_high);
    add(&mut long_sum, long_high);
    let factors = [[short_low, long_low], [short_high, long_high], [&short_sum, &long_sum]];
    let products = cx.map(work, factors.len(), |index| product(tables, factors[index][0], factors[index][1], cx))?;
    add(&mut sum, &products[0]);
    add(&mut sum[2 * half..], &products[1]);
    for product in &products {
        add(&mut sum[half..], product);
    }
    Ok(sum)
}
