//! Some coefficients of one polynomial, from their residues over a guessed denominator.

use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};

use super::bound::{Bound, RowBound};
use crate::arithmetic::Number;
use crate::arithmetic::big_integer::{Denominator, lcm, reconstruct};
use crate::runtime::{Context, Result};

/// A number this many bits shorter than the modulus is taken for a numerator, not for noise.
pub(super) const NUMERATOR_SLACK: usize = 20;
/// The coefficients that are lifted at a time.
pub(super) const BLOCK: usize = 64;

pub(super) struct Block {
    pub(super) values: Vec<Number>,
    /// The factor that their denominators have beyond the guess.
    surplus: UBig,
    /// The bits of their largest term in the bound, over the guessed denominator.
    largest: f64,
}

impl Block {
    /// From the residues of the coefficients times the denominator. `None` if one does not fit the guess.
    pub(super) fn lift(
        positions: &[u32],
        mut numerators: Vec<IBig>,
        modulus: &UBig,
        denominator: &Denominator,
        bound: Option<&Bound>,
        cx: &Context,
    ) -> Result<Option<Self>> {
        // The coefficients whose denominator has a factor that the probes missed, with that factor.
        let mut missed = Vec::new();
        let mut surplus = UBig::ONE;
        let mut largest = 0.0f64;
        for (index, (&position, numerator)) in positions.iter().zip(&mut numerators).enumerate() {
            if numerator.bit_len() + NUMERATOR_SLACK >= modulus.bit_len() {
                let Some((top, factor)) = reconstruct(std::mem::take(numerator), modulus, cx)? else { return Ok(None) };
                if !modulus.gcd(&factor).is_one() {
                    return Ok(None);
                }
                *numerator = top;
                surplus = lcm(surplus, &factor);
                missed.push((index, factor));
            }
            if let Some(bound) = bound
                && !numerator.is_zero()
            {
                largest = largest.max(numerator.bit_len() as f64 + bound.weight(position));
            }
        }
        let mut values = denominator.divide(numerators, cx)?;
        for (index, factor) in missed {
            values[index] = &values[index] * &Number::from_coprime(IBig::ONE, factor);
        }
        Ok(Some(Self { values, surplus, largest }))
    }

    /// A modulus of at least 2 to this power proves the polynomial that has these blocks.
    pub(super) fn proof_bits(blocks: &[Self], bound: &RowBound, denominator: &UBig) -> usize {
        let largest = blocks.iter().map(|block| block.largest).fold(0.0, f64::max);
        let surplus = blocks.iter().fold(UBig::ONE, |surplus, block| lcm(surplus, &block.surplus));
        bound.required(denominator.bit_len(), largest) + if surplus.is_one() { 0 } else { surplus.bit_len() }
    }
}
