//! Prime fields below 2^31, on vector kernels. The lifting to the rationals runs on these too.

use std::ops::Range;

use super::operations::IMAGES_PER_PIECE;
use crate::arithmetic::convolution::ntt::{self, Ntt, Spectrum};
use crate::arithmetic::fields::word_inverse::inverse;
use crate::arithmetic::linear::views::{Mat, MatMut, Update};
use crate::arithmetic::vector::residues::{self, Prime};
use crate::arithmetic::vector::{BitKernels, butterflies, products};
use crate::arithmetic::{Convolution, Element, Isa, Kernels, Number, Scalars};
use crate::runtime::{Context, Result, memory};

/// Picoseconds for a multiply-add in a matrix product: the order of size that the benchmark's
/// `kernels` section gives for vector code.
const PICOS_PER_PRODUCT: usize = 50;
/// The same in wide registers for primes below 2^15, whose large products are packed.
const PICOS_WHEN_PACKED: usize = 20;

/// The limbs of a long integer that are summed before a reduction.
const LIMBS_PER_PIECE: usize = 16;
/// From this length on, a dot product repays the call of a vector kernel. An estimate.
const LEAST_VECTOR_DOT: usize = 32;

pub(crate) struct SmallPrime {
    prime: Prime,
    isa: Isa,
    ntt: Ntt,
    /// The powers of 2^64.
    limb_weights: [u32; LIMBS_PER_PIECE + 1],
}

impl SmallPrime {
    /// The primes of this type lie below this.
    pub(crate) const BOUND: u64 = 1 << 31;

    pub(crate) fn new(prime: u32, isa: Isa) -> Self {
        let (ntt, prime) = (Ntt::new((prime / 2).into(), isa), Prime::new(prime));
        let radix = u64::from(prime.reduce(u64::MAX)) + 1;
        let mut limb_weights = [1; LIMBS_PER_PIECE + 1];
        for place in 1..limb_weights.len() {
            limb_weights[place] = prime.reduce(u64::from(limb_weights[place - 1]) * radix);
        }
        Self { prime, isa, ntt, limb_weights }
    }

    pub(crate) fn prime(&self) -> u32 {
        self.prime.value
    }

    pub(super) fn lanes(&self) -> &Prime {
        &self.prime
    }

    pub(crate) fn isa(&self) -> Isa {
        self.isa
    }

    /// The residue of a magnitude given as limbs.
    pub(crate) fn reduce_limbs(&self, limbs: &[u64]) -> u32 {
        let reduce = |value: u128| {
            let high = u64::from(self.prime.reduce((value >> 64) as u64));
            let middle = u64::from(self.prime.reduce(high << 32 | (value >> 32) as u32 as u64));
            self.prime.reduce(middle << 32 | value as u32 as u64)
        };
        if let [limb] = limbs {
            return self.prime.reduce(*limb);
        }
        // The products of a piece do not wait for each other, and 128 bits hold their sum.
        limbs.chunks(LIMBS_PER_PIECE).rfold(0, |high, piece| {
            let terms =
                piece.iter().zip(&self.limb_weights).map(|(&limb, &weight)| u128::from(limb) * u128::from(weight));
            reduce(terms.sum::<u128>() + u128::from(high) * u128::from(self.limb_weights[LIMBS_PER_PIECE]))
        })
    }

    fn numerator(&self, number: &Number) -> u32 {
        let magnitude = self.reduce_limbs(number.numerator_limbs());
        if number.is_negative() { self.neg(&magnitude) } else { magnitude }
    }
}

impl Scalars for SmallPrime {
    type Element = u32;

    #[inline]
    fn integer(&self, value: u64) -> u32 {
        self.prime.reduce(value)
    }

    fn image(&self, element: &Element) -> Option<u32> {
        let number = element.as_number();
        let numerator = self.numerator(number);
        if number.is_integer() {
            return Some(numerator);
        }
        Some(self.mul(&numerator, &self.invert(&self.reduce_limbs(number.denominator_limbs()))?))
    }

    /// One inversion serves all denominators (Montgomery's trick).
    fn images(&self, elements: &[Element], images: &mut [u32]) -> Option<()> {
        let mut denominators = [1; IMAGES_PER_PIECE];
        let mut product = 1;
        for ((element, image), denominator) in elements.iter().zip(&mut *images).zip(&mut denominators) {
            *image = self.mul(&self.numerator(element.as_number()), &product);
            *denominator = self.reduce_limbs(element.as_number().denominator_limbs());
            product = self.mul(&product, denominator);
        }
        let mut inverse = self.invert(&product)?;
        for (image, denominator) in images.iter_mut().zip(&denominators).rev() {
            *image = self.mul(image, &inverse);
            inverse = self.mul(&inverse, denominator);
        }
        Some(())
    }

    fn export(&self, element: &u32) -> Element {
        Element::from_word(u64::from(*element))
    }

    #[inline]
    fn one(&self) -> u32 {
        1
    }

    #[inline]
    fn add(&self, left: &u32, right: &u32) -> u32 {
        self.prime.update(Update::Add, *left, *right)
    }

    #[inline]
    fn sub(&self, left: &u32, right: &u32) -> u32 {
        self.prime.update(Update::Subtract, *left, *right)
    }

    #[inline]
    fn mul(&self, left: &u32, right: &u32) -> u32 {
        self.prime.reduce(u64::from(*left) * u64::from(*right))
    }

    fn invert(&self, element: &u32) -> Option<u32> {
        inverse((*element).into(), self.prime().into()).map(|inverse| inverse as u32)
    }
}

impl Kernels for SmallPrime {
    fn cost(&self) -> usize {
        PICOS_PER_PRODUCT
    }

    fn converted_cost(&self) -> Option<usize> {
        (self.isa.is_wide() && self.prime() < 1 << 15).then_some(PICOS_WHEN_PACKED)
    }

    fn zeros(&self, len: usize) -> Result<Vec<u32>> {
        memory::zeroed(len)
    }

    fn bit_kernels(&self) -> Option<BitKernels> {
        (self.prime() == 2).then_some(BitKernels(self.isa))
    }

    fn scale(&self, target: &mut [u32], factor: &u32) {
        residues::scale(self.isa, &self.prime, target, *factor);
    }

    fn multiply_each(&self, target: &mut [u32], factors: &[u32]) {
        residues::multiply_each(self.isa, &self.prime, target, factors);
    }

    fn add_scaled(&self, target: &mut [u32], source: &[u32], factor: &u32) {
        residues::add_scaled(self.isa, &self.prime, target, source, *factor);
    }

    fn add_products(&self, target: &mut [u32], left: &[u32], right: &[u32]) {
        residues::add_products(self.isa, &self.prime, target, left, right);
    }

    fn horner_step(&self, next: &mut [u32], values: &[u32], coordinates: &[u32], orders: &[u32], constant: &u32) {
        residues::horner_step(self.isa, &self.prime, next, values, coordinates, orders, *constant);
    }

    fn pick_columns(&self, target: MatMut<u32>, source: Mat<u32>, picks: &[u32], factors: &[u32]) {
        residues::pick_columns(self.isa, &self.prime, target, source, picks, factors);
    }

    #[inline]
    fn dot(&self, left: &[u32], right: &[u32], stride: usize) -> u32 {
        let len = left.len().min(right.len());
        if stride == 1 && len >= LEAST_VECTOR_DOT {
            let mut sum = [0];
            let [left, right] = [left, right].map(|factor| Mat::new(&factor[..len], 1, len));
            self.multiply_block_transposed(Update::Set, MatMut::new(&mut sum, 1, 1), left, right);
            return sum[0];
        }
        // Taking 2^32 times the prime off a large sum keeps it below 2^63.
        let excess = u64::from(self.prime()) << 32;
        let pairs = left.iter().zip(right.iter().step_by(stride));
        self.prime.reduce(pairs.fold(0, |sum, (&left, &right)| {
            let sum = sum + u64::from(left) * u64::from(right);
            sum.min(sum.wrapping_sub(excess))
        }))
    }

    fn multiply_block(&self, update: Update, target: MatMut<u32>, left: Mat<u32>, right: Mat<u32>) {
        products::multiply(self.isa, &self.prime, update, target, left, right);
    }

    fn multiply_block_transposed(&self, update: Update, target: MatMut<u32>, left: Mat<u32>, right: Mat<u32>) {
        products::multiply_transposed(self.isa, &self.prime, update, target, left, right);
    }
}

impl Convolution for SmallPrime {
    type Spectrum = Spectrum;

    fn transform_for_sums(&self, polynomial: &[u32], cycle: usize, summands: usize, cx: &Context) -> Result<Spectrum> {
        self.ntt.transform(polynomial, cycle, summands, cx, |_, source, target| {
            butterflies::load_centred(self.isa, self.prime(), target, source)
        })
    }

    fn convolve(&self, products: &[[&Spectrum; 2]], range: Range<usize>, cx: &Context) -> Result<Vec<u32>> {
        let mut coefficients = memory::zeroed(range.len())?;
        let radix = self.prime.reduce(ntt::PRIMES[0].prime);
        self.ntt.convolve(products, range.start, &mut coefficients, cx, |digits, padding, part| {
            let (low, high) = digits.split_at_mut(1);
            butterflies::store_residues(
                self.isa,
                self.prime(),
                low[0],
                high.first().map(|high| (&**high, radix)),
                padding,
                part,
            );
        })?;
        Ok(coefficients)
    }
}
