//! Prime fields up to 2^64, on 128-bit products that are reduced once a sum.

use std::ops::Range;

use num_modular::{ModularCoreOps, Normalized2by1Divisor};

use crate::arithmetic::big_integer::limbs;
use crate::arithmetic::convolution::ntt::{self, Ntt, Spectrum};
use crate::arithmetic::fields::operations::multiply_by_dots;
use crate::arithmetic::fields::word_inverse::inverse;
use crate::arithmetic::linear::tiles::Tiling;
use crate::arithmetic::linear::views::{Mat, MatMut, Update};
use crate::arithmetic::vector::butterflies;
use crate::arithmetic::vector::word_products::{MOST_DEPTH, MOST_PLANES, Planes};
use crate::arithmetic::vector::word_residues::LanePrime;
use crate::arithmetic::{Convolution, Element, Isa, Kernels, Number, Scalars};
use crate::runtime::{Context, Result, memory};

/// Picoseconds for a multiply-add in a matrix product. An estimate, which only sizes the pieces of
/// work for threads and cancellation.
const PICOS_PER_PRODUCT: usize = 800;
/// The same in a product by planes.
const PICOS_BY_PLANES: usize = 200;
/// A product whose three sides are at least this long repays the planes. An estimate.
const LEAST_SIDE: usize = 12;

pub(crate) struct WordPrime {
    prime: u64,
    /// Divides by the prime shifted up to the top of a word.
    divisor: Normalized2by1Divisor<u64>,
    shift: u32,
    isa: Isa,
    ntt: Ntt,
    in_lanes: Option<LanePrime>,
    planes: &'static Planes,
    /// What a value in each plane adds to an entry of a product.
    plane_weights: [u64; MOST_PLANES],
}

impl WordPrime {
    /// For a prime of at least 2^31.
    pub(crate) fn new(prime: u64, isa: Isa) -> Self {
        let shift = prime.leading_zeros();
        let mut field = Self {
            prime,
            divisor: Normalized2by1Divisor::<u64>::new(prime << shift),
            shift,
            isa,
            ntt: Ntt::new(prime / 2, isa),
            in_lanes: LanePrime::new(prime, isa),
            planes: if prime >> (2 * Planes::THREE.digit_bits) == 0 { &Planes::THREE } else { &Planes::FIVE },
            plane_weights: [0; MOST_PLANES],
        };
        let sixth = field.invert(&6).expect("the prime is above 3");
        for (plane, shares) in field.planes.shares.iter().enumerate() {
            let sum = shares.iter().rfold(0, |high, &share| (high << field.planes.digit_bits) + i128::from(share));
            field.plane_weights[plane] = field.mul(&(sum.rem_euclid(prime.into()) as u64), &sixth);
        }
        field
    }

    /// For values whose sum is below 2^64.
    #[inline(always)]
    fn weighted_sum<const N: usize>(&self, values: [u64; N], weights: &[u64; N]) -> u64 {
        self.reduce(values.iter().zip(weights).map(|(&value, &weight)| u128::from(value) * u128::from(weight)).sum())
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

    fn converted_cost(&self) -> Option<usize> {
        self.isa.is_wide().then_some(PICOS_BY_PLANES)
    }

    fn add_scaled(&self, target: &mut [u64], source: &[u64], factor: &u64) {
        if let Some(lanes) = self.in_lanes {
            return lanes.add_scaled(target, source, *factor);
        }
        for (entry, term) in target.iter_mut().zip(source) {
            *entry = self.add(entry, &self.mul(term, factor));
        }
    }

    fn add_products(&self, target: &mut [u64], left: &[u64], right: &[u64]) {
        if let Some(lanes) = self.in_lanes {
            return lanes.add_products(target, left, right);
        }
        for ((entry, left), right) in target.iter_mut().zip(left).zip(right) {
            *entry = self.add(entry, &self.mul(left, right));
        }
    }

    fn multiply_block(&self, update: Update, target: MatMut<u64>, left: Mat<u64>, right: Mat<u64>) {
        if !self.isa.is_wide() || left.rows.min(left.columns).min(right.columns) < LEAST_SIDE {
            return multiply_by_dots(self, update, target, left, right);
        }
        let tiling = Tiling::new(size_of::<[u64; MOST_PLANES]>(), MOST_DEPTH);
        tiling.multiply(update, target, left, right, |update, target, left, right| {
            self.planes.multiply(self.isa, target, left, right, |entry, values| {
                self.update(update, entry, self.weighted_sum(values, &self.plane_weights));
            });
        });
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
            butterflies::load_words(self.isa, modulus, self.prime, target, source);
        })
    }

    fn convolve(&self, products: &[[&Spectrum; 2]], range: Range<usize>, cx: &Context) -> Result<Vec<u64>> {
        // The digits are raised by a constant, which makes them positive. `excess` is what that adds.
        let mut weights = [1; ntt::PRIME_COUNT];
        for place in 1..weights.len() {
            weights[place] = self.mul(&weights[place - 1], &self.reduce(ntt::PRIMES[place - 1].prime.into()));
        }
        let excess = self.weighted_sum([butterflies::raised(0.0); ntt::PRIME_COUNT], &weights);
        let mut coefficients = memory::zeroed(range.len())?;
        self.ntt.convolve(products, range.start, &mut coefficients, cx, |digits, padding, part| {
            if let (Some(lanes), [low, middle, high]) = (self.in_lanes, &*digits) {
                let places = low.len() - padding - part.len()..low.len() - padding;
                let digits = [low, middle, high].map(|digits| &digits[places.clone()]);
                return lanes.store_sums(part, digits, [weights[0], weights[1], weights[2]]);
            }
            for (slot, place) in part.iter_mut().zip((0..digits[0].len() - padding).rev()) {
                let digit = |index: usize| butterflies::raised(digits.get(index).map_or(0.0, |digits| digits[place]));
                *slot = self.sub(&self.weighted_sum(std::array::from_fn(digit), &weights), &excess);
            }
        })?;
        Ok(coefficients)
    }
}
