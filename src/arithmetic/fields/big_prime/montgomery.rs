//! Single residues modulo a prime past 2^64, in Montgomery's form.
//!
//! With n limbs in the prime, x is kept as `x R` modulo p, where `R = 2^(64 (n + 1))`. The spare limb
//! lets one reduction serve a sum of up to 2^64 products.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use smallvec::{SmallVec, smallvec};

use crate::arithmetic::big_integer::limbs;
use crate::arithmetic::fields::wide::{Bits, SHORT_LIMBS, Wide};
use crate::arithmetic::linear::views::Update;
use crate::arithmetic::{Element, Number, Scalars};

pub(crate) struct Montgomery {
    prime: UBig,
    divisor: ConstDivisor,
    /// Minus the inverse of the prime, modulo 2^64.
    minus_inverse: u64,
    /// `R^2` modulo the prime, which takes a residue into the form.
    r_squared: Wide,
}

/// Runs `$body` with the limbs of the prime, and with `$sum` bound to zeros that have room for a sum
/// of products. `$limbs` gives those of an element. The usual lengths get code with unrolled loops.
macro_rules! by_length {
    ($ring:expr, |$prime:ident, $sum:ident, $limbs:ident| $body:expr) => {
        match $ring.prime.as_words() {
            prime @ [_, _] => by_length!(@fixed 2, prime, $prime, $sum, $limbs, $body),
            prime @ [_, _, _, _] => by_length!(@fixed 4, prime, $prime, $sum, $limbs, $body),
            prime @ [_, _, _, _, _, _] => by_length!(@fixed 6, prime, $prime, $sum, $limbs, $body),
            $prime => {
                let mut zeros: SmallVec<[u64; 2 * SHORT_LIMBS + 2]> = smallvec![0; 2 * $prime.len() + 2];
                let $sum = &mut zeros[..];
                let $limbs = limbs_by(|element| &element.limbs()[..element.limbs().len().min($prime.len())]);
                $body
            }
        }
    };
    (@fixed $len:literal, $words:ident, $prime:ident, $sum:ident, $limbs:ident, $body:expr) => {{
        let $prime = &$words[..$len];
        let $sum = &mut [0; 2 * $len + 2][..];
        let $limbs = limbs_by(|element| &element.short()[..$len]);
        $body
    }};
}

/// Ties the lifetime of a closure's result to that of its argument.
#[inline(always)]
fn limbs_by<C: Fn(&Wide) -> &[u64]>(closure: C) -> C {
    closure
}

impl PartialEq for Montgomery {
    fn eq(&self, other: &Self) -> bool {
        self.prime == other.prime
    }
}

impl Eq for Montgomery {}

impl Montgomery {
    pub(in crate::arithmetic) fn new(prime: UBig) -> Self {
        let lowest = prime.as_words()[0];
        // Each step of Newton's iteration doubles the bits that are right.
        let inverse =
            (0..6).fold(1u64, |inverse, _| inverse.wrapping_mul(2u64.wrapping_sub(lowest.wrapping_mul(inverse))));
        let r_squared = (UBig::ONE << (128 * (prime.as_words().len() + 1))) % &prime;
        Self {
            divisor: ConstDivisor::new(prime.clone()),
            minus_inverse: inverse.wrapping_neg(),
            r_squared: Wide::from_limbs(r_squared.as_words()),
            prime,
        }
    }

    pub(in crate::arithmetic) fn prime(&self) -> &UBig {
        &self.prime
    }

    pub(super) fn limb_count(&self) -> usize {
        self.prime.as_words().len()
    }

    /// The plain residue in `0..p`. `None` if the prime divides the denominator.
    pub(in crate::arithmetic) fn residue(&self, number: &Number) -> Option<UBig> {
        let numerator = self.divisor.reduce(number.numerator().clone());
        if number.is_integer() {
            return Some(numerator.residue());
        }
        Some((numerator * self.divisor.reduce(number.denominator().clone()).inv()?).residue())
    }

    fn enter(&self, residue: &[u64]) -> Wide {
        self.mul(&Wide::from_limbs(residue), &self.r_squared)
    }

    /// The plain residue.
    pub(super) fn leave(&self, element: &Wide) -> Wide {
        by_length!(self, |prime, sum, limbs| {
            sum[..limbs(element).len()].copy_from_slice(limbs(element));
            self.reduce(sum, prime, prime.len() + 1)
        })
    }

    /// The sum of the products of the pairs.
    #[inline]
    pub(super) fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a Wide, &'a Wide)>) -> Wide {
        by_length!(self, |prime, sum, limbs| {
            for (left, right) in pairs {
                limbs::add_product(&mut sum[..2 * prime.len() + 1], limbs(left), limbs(right));
            }
            self.reduce(sum, prime, prime.len() + 1)
        })
    }

    /// The element that a sum of products of elements stands for. `fill` writes a number that is
    /// congruent to that sum, and below `R p`, to 2n + 1 limbs that start as zeros.
    #[inline]
    pub(super) fn of_sum(&self, fill: impl Fn(&mut [u64])) -> Wide {
        by_length!(self, |prime, sum, _limbs| {
            fill(&mut sum[..2 * prime.len() + 1]);
            self.reduce(sum, prime, prime.len() + 1)
        })
    }

    /// Updates an entry with a number over 2^64, which must be below the prime. `limb` gives the n + 1 limbs
    /// of that number.
    #[inline]
    pub(super) fn update_with_quotient(&self, update: Update, entry: &mut Wide, limb: impl Fn(usize) -> u64) {
        by_length!(self, |prime, sum, limbs| {
            for (index, slot) in sum[..=prime.len()].iter_mut().enumerate() {
                *slot = limb(index);
            }
            let value = self.reduce(sum, prime, 1);
            *entry = match update {
                Update::Set => value,
                Update::Add => sum_modulo(limbs(entry), limbs(&value), prime, sum),
                Update::Subtract => difference_modulo(limbs(entry), limbs(&value), prime, sum),
            };
        });
    }

    /// Writes the n limbs of each element to a column of `rows`.
    pub(super) fn write_columns(&self, elements: &[Wide], rows: &mut [u64]) {
        by_length!(self, |prime, _sum, limbs| {
            for (column, element) in elements.iter().enumerate() {
                for row in 0..prime.len() {
                    rows[row * elements.len() + column] = limbs(element).get(row).copied().unwrap_or(0);
                }
            }
        });
    }

    /// A sum over 2^64 to the power `shifts`, modulo the prime. That quotient must be below the prime.
    #[inline(always)]
    fn reduce(&self, sum: &mut [u64], prime: &[u64], shifts: usize) -> Wide {
        let len = prime.len();
        let mut overflow = 0;
        for shift in 0..shifts {
            let factor = sum[shift].wrapping_mul(self.minus_inverse);
            let carry = limbs::add_multiple(&mut sum[shift..shift + len], prime, factor);
            let top = u128::from(sum[shift + len]) + u128::from(carry) + overflow;
            sum[shift + len] = top as u64;
            overflow = top >> 64;
        }
        sum.copy_within(shifts..shifts + len, 0);
        below_prime(sum, overflow != 0, prime)
    }
}

/// `scratch` has twice the limbs of the prime, here and below.
#[inline(always)]
fn sum_modulo(left: &[u64], right: &[u64], prime: &[u64], scratch: &mut [u64]) -> Wide {
    let sum = &mut scratch[..prime.len()];
    sum.fill(0);
    sum[..left.len()].copy_from_slice(left);
    let overflows = limbs::add(sum, right);
    below_prime(scratch, overflows, prime)
}

#[inline(always)]
fn difference_modulo(left: &[u64], right: &[u64], prime: &[u64], scratch: &mut [u64]) -> Wide {
    let (difference, correction) = scratch[..2 * prime.len()].split_at_mut(prime.len());
    difference.fill(0);
    difference[..left.len()].copy_from_slice(left);
    let borrows = limbs::subtract(difference, right);
    for (slot, &limb) in correction.iter_mut().zip(prime) {
        *slot = std::hint::select_unpredictable(borrows, limb, 0);
    }
    limbs::add(difference, correction);
    Wide::from_limbs(difference)
}

/// The residue of a value below twice the prime. Its limbs start the scratch, and its top bit is `overflows`.
#[inline(always)]
fn below_prime(scratch: &mut [u64], overflows: bool, prime: &[u64]) -> Wide {
    let (value, spare) = scratch[..2 * prime.len()].split_at_mut(prime.len());
    spare.copy_from_slice(value);
    let is_below = limbs::subtract(spare, prime) && !overflows;
    for (slot, &limb) in spare.iter_mut().zip(&*value) {
        *slot = std::hint::select_unpredictable(is_below, limb, *slot);
    }
    Wide::from_limbs(spare)
}

impl Scalars for Montgomery {
    type Element = Wide;

    fn integer(&self, value: u64) -> Wide {
        self.enter(&[value])
    }

    fn image(&self, element: &Element) -> Option<Wide> {
        Some(self.enter(self.residue(element.as_number())?.as_words()))
    }

    fn export(&self, element: &Wide) -> Element {
        Element::from_limbs(self.leave(element).limbs())
    }

    fn add(&self, left: &Wide, right: &Wide) -> Wide {
        by_length!(self, |prime, scratch, limbs| sum_modulo(limbs(left), limbs(right), prime, scratch))
    }

    fn sub(&self, left: &Wide, right: &Wide) -> Wide {
        by_length!(self, |prime, scratch, limbs| difference_modulo(limbs(left), limbs(right), prime, scratch))
    }

    fn mul(&self, left: &Wide, right: &Wide) -> Wide {
        self.sum_of_products([(left, right)].into_iter())
    }

    fn invert(&self, element: &Wide) -> Option<Wide> {
        let residue = UBig::from_words(self.leave(element).limbs());
        Some(self.enter(self.divisor.reduce(residue).inv()?.residue().as_words()))
    }

    fn element_bytes(&self) -> usize {
        Wide::bytes(64 * self.limb_count())
    }
}
