//! GF(2^k) past k = 16, on carry-less products with Barrett's reduction. Long polynomials over it
//! multiply in planes, like those over any other extension.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::quotient_ring::{QuotientRing, Role};
use super::slots::{Slots, Slotted};
use crate::arithmetic::big_integer::limbs;
use crate::arithmetic::vector::BitKernels;
use crate::arithmetic::{Convolution, Element, Isa, Kernels, Scalars, SmallPrime};
use crate::runtime::{Context, Result};

/// Picoseconds for a multiply-add in a matrix product, for each pair of limbs. An estimate, which only
/// sizes the pieces of work.
const PICOS_PER_LIMB_PRODUCT: usize = 4000;

/// A polynomial over GF(2). A product in GF(2^128) needs no allocation.
type Limbs = SmallVec<[u64; 6]>;

pub(in crate::arithmetic) struct LongBinary<E> {
    degree: usize,
    kernels: BitKernels,
    /// Both f and the quotient of `a^2k` by it, without their leading terms `a^k`.
    modulus: Limbs,
    reciprocal: Limbs,
    planes: QuotientRing<SmallPrime, E>,
}

/// The polynomial whose coefficients are the first `degree` of these.
fn from_bits(bits: &[u32], degree: usize) -> Limbs {
    bits[..degree].chunks(64).map(|bits| bits.iter().rfold(0, |high, &bit| high << 1 | u64::from(bit))).collect()
}

impl<E: Slotted<u32>> LongBinary<E> {
    /// `modulus` has the coefficients of f, with its leading 1.
    pub(in crate::arithmetic) fn new(modulus: Vec<u32>, isa: Isa) -> Self {
        let degree = modulus.len() - 1;
        let base = SmallPrime::new(2, isa);
        let mut rest = vec![0; 2 * degree + 1];
        rest[2 * degree] = 1;
        let mut quotient = vec![0; degree + 1];
        for shift in (0..=degree).rev() {
            quotient[shift] = rest[shift + degree];
            base.add_scaled(&mut rest[shift..], &modulus, &quotient[shift]);
        }
        Self {
            degree,
            kernels: BitKernels(isa),
            modulus: from_bits(&modulus, degree),
            reciprocal: from_bits(&quotient, degree),
            planes: QuotientRing::new(base, modulus, Slots { count: degree, width: 1, isa }, Role::Field(2u8.into())),
        }
    }

    fn limb_count(&self) -> usize {
        self.modulus.len()
    }

    fn limbs<'a>(&self, element: &'a E) -> &'a [u64] {
        &element.limbs()[..element.limbs().len().min(self.limb_count())]
    }

    /// The quotient of a polynomial by `a^k`.
    fn high_part(&self, polynomial: &[u64]) -> Limbs {
        (0..self.limb_count()).map(|limb| limbs::word_at(polynomial, self.degree + 64 * limb)).collect()
    }

    fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a E, &'a E)>) -> E {
        let len = self.limb_count();
        let mut sum: Limbs = smallvec![0; 2 * len];
        for (left, right) in pairs {
            self.kernels.add_product(&mut sum, self.limbs(left), self.limbs(right));
        }
        let mut quotient = self.high_part(&sum);
        let mut estimate: Limbs = smallvec![0; 2 * len];
        self.kernels.add_product(&mut estimate, &quotient, &self.reciprocal);
        for (limb, term) in quotient.iter_mut().zip(self.high_part(&estimate)) {
            *limb ^= term;
        }
        self.kernels.add_product(&mut sum, &quotient, &self.modulus);
        sum[len - 1] &= u64::MAX >> (64 * len - self.degree);
        E::from_limbs(&sum[..len])
    }
}

impl<E: Slotted<u32>> Scalars for LongBinary<E> {
    type Element = E;

    fn integer(&self, value: u64) -> E {
        self.unpack(value % 2)
    }

    fn unpack(&self, word: u64) -> E {
        E::from_limbs(&[word])
    }

    fn image(&self, element: &Element) -> Option<E> {
        Some(E::from_limbs(element.as_number().numerator_limbs()))
    }

    fn export(&self, element: &E) -> Element {
        Element::from_limbs(element.limbs())
    }

    fn add(&self, left: &E, right: &E) -> E {
        let limb = |element: &E, index: usize| element.limbs().get(index).copied().unwrap_or(0);
        E::from_limbs(&(0..self.limb_count()).map(|index| limb(left, index) ^ limb(right, index)).collect::<Limbs>())
    }

    fn sub(&self, left: &E, right: &E) -> E {
        self.add(left, right)
    }

    fn mul(&self, left: &E, right: &E) -> E {
        self.sum_of_products([(left, right)].into_iter())
    }

    fn invert(&self, element: &E) -> Option<E> {
        self.planes.invert(element)
    }

    fn element_bytes(&self) -> usize {
        E::bytes(self.degree)
    }
}

impl<E: Slotted<u32>> Kernels for LongBinary<E> {
    fn cost(&self) -> usize {
        PICOS_PER_LIMB_PRODUCT * self.limb_count().pow(2)
    }

    fn negate(&self, _: &mut [E]) {}

    fn dot(&self, left: &[E], right: &[E], stride: usize) -> E {
        self.sum_of_products(left.iter().zip(right.iter().step_by(stride)))
    }
}

impl<E: Slotted<u32>> Convolution for LongBinary<E> {
    type Spectrum = <QuotientRing<SmallPrime, E> as Convolution>::Spectrum;

    fn transform_for_sums(
        &self,
        polynomial: &[E],
        cycle: usize,
        summands: usize,
        cx: &Context,
    ) -> Result<Self::Spectrum> {
        self.planes.transform_for_sums(polynomial, cycle, summands, cx)
    }

    fn convolve(&self, products: &[[&Self::Spectrum; 2]], range: Range<usize>, cx: &Context) -> Result<Vec<E>> {
        self.planes.convolve(products, range, cx)
    }
}
