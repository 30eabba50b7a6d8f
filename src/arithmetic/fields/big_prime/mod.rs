//! Prime fields past 2^64.
//!
//! Matrices multiply modulo many small primes. A polynomial is cut into *planes*, one for each limb of
//! its coefficients, and those multiply over the integers by the transforms.

mod montgomery;
mod residue_system;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub(crate) use montgomery::Montgomery;
use residue_system::{LONG_MODULUS_BITS, MOST_DEPTH, ResidueSystem, SHORT_MODULUS_BITS};

use crate::arithmetic::convolution::ntt::{self, Ntt, PRIME_COUNT, Spectrum};
use crate::arithmetic::fields::operations;
use crate::arithmetic::fields::wide::{Bits, Wide};
use crate::arithmetic::linear::tiles::{self, Tiling};
use crate::arithmetic::linear::views::{Mat, MatMut, Update};
use crate::arithmetic::vector::butterflies;
use crate::arithmetic::{Convolution, Element, Isa, Kernels, Scalars};
use crate::runtime::{Context, Result, memory};

/// Picoseconds for a multiply-add in a dot product, for each pair of limbs. In a product modulo the small
/// primes there is a part for each limb and one for each pair. Estimates, which size the pieces of work.
const PICOS_PER_LIMB_PAIR: usize = 1000;
const CONVERTED_PICOS_PER_LIMB: usize = 200;
const CONVERTED_PICOS_PER_LIMB_PAIR: usize = 12;
/// A product whose three sides are at least this long repays the way to the small primes and back. It
/// bears on `design` in the benchmark's `extensions` section.
const LEAST_SIDE: usize = 8;
/// Short moduli win from this length of the sides on, for primes of up to so many limbs. They bear on `design`
/// in its `elimination` section.
const LEAST_SIDE_FOR_SHORT_MODULI: usize = 64;
const MOST_LIMBS_FOR_SHORT_MODULI: usize = 6;

pub(in crate::arithmetic) struct BigPrime {
    ring: Arc<Montgomery>,
    isa: Isa,
    ntt: Ntt,
    long_system: OnceLock<ResidueSystem>,
    short_system: OnceLock<ResidueSystem>,
}

impl BigPrime {
    pub(in crate::arithmetic) fn new(ring: Arc<Montgomery>, isa: Isa) -> Self {
        Self { ring, isa, ntt: Ntt::new(u64::MAX, isa), long_system: OnceLock::new(), short_system: OnceLock::new() }
    }

    fn takes_short_moduli(&self) -> bool {
        self.isa.is_wide() && self.ring.limb_count() <= MOST_LIMBS_FOR_SHORT_MODULI
    }
}

impl Scalars for BigPrime {
    type Element = Wide;

    fn integer(&self, value: u64) -> Wide {
        self.ring.integer(value)
    }

    fn image(&self, element: &Element) -> Option<Wide> {
        self.ring.image(element)
    }

    fn export(&self, element: &Wide) -> Element {
        self.ring.export(element)
    }

    fn add(&self, left: &Wide, right: &Wide) -> Wide {
        self.ring.add(left, right)
    }

    fn sub(&self, left: &Wide, right: &Wide) -> Wide {
        self.ring.sub(left, right)
    }

    fn mul(&self, left: &Wide, right: &Wide) -> Wide {
        self.ring.mul(left, right)
    }

    fn invert(&self, element: &Wide) -> Option<Wide> {
        self.ring.invert(element)
    }

    fn element_bytes(&self) -> usize {
        self.ring.element_bytes()
    }
}

impl Kernels for BigPrime {
    fn cost(&self) -> usize {
        PICOS_PER_LIMB_PAIR * self.ring.limb_count().pow(2)
    }

    fn converted_cost(&self) -> Option<usize> {
        let limbs = self.ring.limb_count();
        let cost = limbs * (CONVERTED_PICOS_PER_LIMB + CONVERTED_PICOS_PER_LIMB_PAIR * limbs);
        Some(if self.takes_short_moduli() { cost * 2 / 5 } else { cost })
    }

    fn pack(&self, values: &mut [Wide]) {
        for value in values {
            *value = self.ring.leave(value);
        }
    }

    fn dot(&self, left: &[Wide], right: &[Wide], stride: usize) -> Wide {
        self.ring.sum_of_products(left.iter().zip(right.iter().step_by(stride)))
    }

    fn multiply_block(&self, update: Update, target: MatMut<Wide>, left: Mat<Wide>, right: Mat<Wide>) {
        let side = left.rows.min(left.columns).min(right.columns);
        if side < LEAST_SIDE {
            return operations::multiply_by_dots(self, update, target, left, right);
        }
        let system = if self.takes_short_moduli() && side >= LEAST_SIDE_FOR_SHORT_MODULI {
            self.short_system.get_or_init(|| ResidueSystem::new(&self.ring, SHORT_MODULUS_BITS, self.isa))
        } else {
            self.long_system.get_or_init(|| ResidueSystem::new(&self.ring, LONG_MODULUS_BITS, self.isa))
        };
        let tiling = Tiling::new(2 * self.ring.limb_count() * size_of::<u64>(), MOST_DEPTH);
        tiling.multiply(update, target, left, right, |update, target, left, right| {
            system.multiply(&self.ring, update, target, left, right);
        });
    }

    fn multiply_block_transposed(&self, update: Update, target: MatMut<Wide>, left: Mat<Wide>, right: Mat<Wide>) {
        tiles::multiply_by_transposing(self, update, target, left, right);
    }
}

impl Convolution for BigPrime {
    type Spectrum = Vec<Spectrum>;

    fn transform_for_sums(
        &self,
        polynomial: &[Wide],
        cycle: usize,
        summands: usize,
        cx: &Context,
    ) -> Result<Vec<Spectrum>> {
        let planes = self.ring.limb_count();
        memory::try_collect((0..planes).map(|plane| {
            self.ntt.transform(polynomial, cycle, summands * planes, cx, |modulus, source, target| {
                let reciprocal = butterflies::word_reciprocal(modulus);
                for (slot, coefficient) in target.iter_mut().zip(source) {
                    let limb = coefficient.limbs().get(plane).copied().unwrap_or(0);
                    *slot = butterflies::near_residue(limb, modulus, reciprocal) as i64 as f64;
                }
            })
        }))
    }

    fn convolve(&self, products: &[[&Vec<Spectrum>; 2]], range: Range<usize>, cx: &Context) -> Result<Vec<Wide>> {
        if range.is_empty() {
            return Ok(Vec::new());
        }
        let plane_count = 2 * self.ring.limb_count() - 1;
        let prime_count = products[0][0][0].prime_count();
        // A row for each plane of the product, with the digits of each coefficient.
        let mut digits = memory::zeroed::<[i64; PRIME_COUNT]>(plane_count * range.len())?;
        for (plane, target) in digits.chunks_exact_mut(range.len()).enumerate() {
            let pairs = operations::plane_pairs(products, plane)?;
            self.ntt.convolve(&pairs, range.start, target, cx, |by_prime, padding, part| {
                for (prime, digits) in by_prime.iter().enumerate() {
                    for (slot, &digit) in part.iter_mut().zip(digits.iter().rev().skip(padding)) {
                        slot[prime] = digit as i64;
                    }
                }
            })?;
        }
        memory::try_collect((0..range.len()).map(|degree| {
            cx.check_step(degree * plane_count.div_ceil(16))?;
            Ok(self.ring.of_sum(|sum| assemble(&digits[degree..], range.len(), prime_count, sum)))
        }))
    }
}

/// Writes the integer whose planes have these digits, one plane every `stride` entries. It goes by
/// Horner's rule in the primes, on two's complements, since digits have either sign.
#[inline(always)]
fn assemble(digits: &[[i64; PRIME_COUNT]], stride: usize, prime_count: usize, sum: &mut [u64]) {
    for prime in (0..prime_count).rev() {
        let radix = i128::from(ntt::PRIMES[prime].prime);
        let mut carry = 0;
        for (plane, limb) in sum.iter_mut().enumerate() {
            carry +=
                i128::from(*limb) * radix + i128::from(digits.get(plane * stride).map_or(0, |digits| digits[prime]));
            *limb = carry as u64;
            carry >>= 64;
        }
    }
}
