//! Prime fields up to 2^64, on 128-bit products that are reduced once a sum.

use std::ops::Range;

use num_modular::{ModularCoreOps, Normalized2by1Divisor};

use crate::arithmetic::big_integer::limbs;
use crate::arithmetic::convolution::ntt::{self, Ntt, Spectrum};
use crate::arithmetic::fields::word_inverse::inverse;
use crate::arithmetic::{Convolution, Element, Isa, Kernels, Number, Scalars};
use crate::runtime::{Context, Result, memory};

/// Picoseconds for a multiply-add in a matrix product. An estimate, which only sizes the pieces of
/// work for threads and cancellation.
const PICOS_PER_PRODUCT: usize = 800;

pub(crate) struct WordPrime {
    prime: u64,
    /// Divides by the prime shifted up to the top of a word.
    divisor: Normalized2by1Divisor<u64>,
    shift: u32,
    ntt: Ntt,
}

impl WordPrime {
    /// For a prime of at least 2^31.
    pub(crate) fn new(prime: u64, isa: Isa) -> Self {
        let shift = prime.leading_zeros();
        Self { prime, divisor: Normalized2by1Divisor::<u64>::new(prime << shift), shift, ntt: Ntt::new(prime / 2, isa) }
    }

    /// For a value below 2^64 times the prime.
    #[inline]
    fn reduce(&self, value: u128) -> u64 {
        self.divisor.div_rem_2by1(value << self.shift).1 >> self.shift
    }
}

/// The residue of a fraction, unless the prime divides its denominator.
pub(crate) fn residue(number: &Number, prime: u64) -> Option<u64> {
    let reduce = |magnitude: &[u64]| limbs::residue(magnitude, prime);
    let magnitude = reduce(number.numerator_limbs());
    let numerator = if number.is_negative() && magnitude != 0 { prime - magnitude } else { magnitude };
    if number.is_integer() {
        return Some(numerator);
    }
    Some(numerator.mulm(inverse(reduce(number.denominator_limbs()), prime)?, &prime))
}

impl Scalars for WordPrime {
    type Element = u64;

    fn integer(&self, value: u64) -> u64 {
        value % self.prime
    }

    fn image(&self, element: &Element) -> Option<u64> {
        residue(element.as_number(), self.prime)
    }

    fn export(&self, element: &u64) -> Element {
        Element::from_word(*element)
    }

    #[inline]
    fn add(&self, left: &u64, right: &u64) -> u64 {
        self.sub(left, &(self.prime - right))
    }

    #[inline]
    fn sub(&self, left: &u64, right: &u64) -> u64 {
        let (difference, borrows) = left.overflowing_sub(*right);
        difference.wrapping_add(std::hint::select_unpredictable(borrows, self.prime, 0))
    }

    #[inline]
    fn mul(&self, left: &u64, right: &u64) -> u64 {
        self.divisor.div_rem_2by1(u128::from(left << self.shift) * u128::from(*right)).1 >> self.shift
    }

    fn invert(&self, element: &u64) -> Option<u64> {
        inverse(*element, self.prime)
    }
}

impl Kernels for WordPrime {
    fn cost(&self) -> usize {
        PICOS_PER_PRODUCT
    }

    fn zeros(&self, len: usize) -> Result<Vec<u64>> {
        memory::zeroed(len)
    }

    #[inline]
    fn dot(&self, left: &[u64], right: &[u64], stride: usize) -> u64 {
        let pairs = left.iter().zip(right.iter().step_by(stride));
        let (low, carries) = pairs.fold((0u128, 0u64), |(low, carries), (&left, &right)| {
            let (low, overflows) = low.overflowing_add(u128::from(left) * u128::from(right));
            (low, carries + u64::from(overflows))
        });
        let high = self.reduce(u128::from(carries) << 64 | low >> 64);
        self.reduce(u128::from(high) << 64 | u128::from(low as u64))
    }
}

impl Convolution for WordPrime {
    type Spectrum = Spectrum;

    fn transform_for_sums(&self, polynomial: &[u64], cycle: usize, summands: usize, cx: &Context) -> Result<Spectrum> {
        self.ntt.transform(polynomial, cycle, summands, cx, |modulus, source, target| {
            let (reciprocal, prime) = (1.0 / modulus as f64, (self.prime % modulus) as i64);
            for (slot, &value) in target.iter_mut().zip(source) {
                let residue = ntt::near_residue(value, modulus, reciprocal);
                *slot = (residue - if value > self.prime / 2 { prime } else { 0 }) as f64;
            }
        })
    }

    fn convolve(&self, products: &[[&Spectrum; 2]], range: Range<usize>, cx: &Context) -> Result<Vec<u64>> {
        // A multiple of the prime that makes every partial value positive.
        let (mut coefficients, bias) = (memory::zeroed(range.len())?, i128::from(self.prime) << 52);
        self.ntt.convolve(products, range.start, &mut coefficients, cx, |digits, padding, part| {
            for (slot, place) in part.iter_mut().zip((0..digits[0].len() - padding).rev()) {
                *slot = digits.iter().zip(ntt::PRIMES).rfold(0, |high, (digits, radix)| {
                    self.reduce(
                        (i128::from(high) * i128::from(radix.prime) + i128::from(digits[place] as i64) + bias) as u128,
                    )
                });
            }
        })?;
        Ok(coefficients)
    }
}
