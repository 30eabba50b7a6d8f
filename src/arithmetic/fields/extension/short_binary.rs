//! GF(2^k) up to k = 16, whose elements have `B` bytes, on byte shuffles.

use std::ops::Range;

use super::karatsuba;
use crate::arithmetic::linear::tiles;
use crate::arithmetic::linear::views::{Mat, MatMut, Update};
use crate::arithmetic::vector::nibbles::Tables;
use crate::arithmetic::{Convolution, Element, Isa, Kernels, Scalars};
use crate::runtime::{Context, Result, memory};

/// Picoseconds for a multiply-add in a matrix product, for each byte of an element. An estimate, which
/// only sizes the pieces of work.
const PICOS_PER_BYTE: usize = 60;
/// Entry-wise products go element by element below this length. An estimate.
const LEAST_VECTOR: usize = 12;

pub(in crate::arithmetic) struct ShortBinary<const B: usize> {
    degree: u32,
    tables: Tables<B>,
}

pub(in crate::arithmetic) struct Coefficients {
    /// Without leading zeros.
    values: Vec<u16>,
    cycle: usize,
}

impl<const B: usize> ShortBinary<B> {
    /// `modulus` has the coefficients of the field's polynomial, with its leading 1.
    pub(in crate::arithmetic) fn new(modulus: &[u32], isa: Isa) -> Self {
        let degree = modulus.len() as u32 - 1;
        debug_assert!(degree as usize <= 8 * B);
        Self { degree, tables: Tables::new(degree, modulus.iter().rfold(0, |high, bit| high << 1 | bit), isa) }
    }
}

impl<const B: usize> Scalars for ShortBinary<B> {
    type Element = u64;

    fn integer(&self, value: u64) -> u64 {
        value % 2
    }

    fn unpack(&self, word: u64) -> u64 {
        word
    }

    fn image(&self, element: &Element) -> Option<u64> {
        Some(element.word())
    }

    fn export(&self, element: &u64) -> Element {
        Element::from_word(*element)
    }

    fn add(&self, left: &u64, right: &u64) -> u64 {
        left ^ right
    }

    fn sub(&self, left: &u64, right: &u64) -> u64 {
        left ^ right
    }

    fn mul(&self, left: &u64, right: &u64) -> u64 {
        self.tables.product(*left, *right)
    }

    fn invert(&self, element: &u64) -> Option<u64> {
        (*element != 0).then(|| self.pow(element, (1 << self.degree) - 2))
    }
}

impl<const B: usize> Kernels for ShortBinary<B> {
    fn cost(&self) -> usize {
        PICOS_PER_BYTE * B
    }

    fn zeros(&self, len: usize) -> Result<Vec<u64>> {
        memory::zeroed(len)
    }

    fn negate(&self, _: &mut [u64]) {}

    fn scale(&self, target: &mut [u64], factor: &u64) {
        self.tables.multiply_by(Update::Set, target, None, *factor);
    }

    fn add_scaled(&self, target: &mut [u64], source: &[u64], factor: &u64) {
        let len = target.len().min(source.len());
        self.tables.multiply_by(Update::Add, &mut target[..len], Some(source), *factor);
    }

    fn multiply_each(&self, target: &mut [u64], factors: &[u64]) {
        let len = target.len().min(factors.len());
        if len >= LEAST_VECTOR {
            return self.tables.multiply_each(Update::Set, &mut target[..len], factors, None);
        }
        for (entry, factor) in target.iter_mut().zip(factors) {
            *entry = self.mul(entry, factor);
        }
    }

    fn add_products(&self, target: &mut [u64], left: &[u64], right: &[u64]) {
        let len = target.len().min(left.len()).min(right.len());
        if len >= LEAST_VECTOR {
            return self.tables.multiply_each(Update::Add, &mut target[..len], left, Some(right));
        }
        for ((entry, left), right) in target.iter_mut().zip(left).zip(right) {
            *entry ^= self.mul(left, right);
        }
    }

    fn multiply_block(&self, update: Update, target: MatMut<u64>, left: Mat<u64>, right: Mat<u64>) {
        self.tables.multiply(update, target, left, right);
    }

    fn multiply_block_transposed(&self, update: Update, target: MatMut<u64>, left: Mat<u64>, right: Mat<u64>) {
        tiles::multiply_by_transposing(self, update, target, left, right);
    }
}

impl<const B: usize> Convolution for ShortBinary<B> {
    type Spectrum = Coefficients;

    fn transform_for_sums(&self, polynomial: &[u64], cycle: usize, _: usize, _: &Context) -> Result<Coefficients> {
        let len = polynomial.iter().rposition(|&coefficient| coefficient != 0).map_or(0, |top| top + 1);
        let mut values = Vec::new();
        memory::extend(&mut values, polynomial[..len].iter().map(|&coefficient| coefficient as u16))?;
        Ok(Coefficients { values, cycle })
    }

    fn convolve(&self, products: &[[&Coefficients; 2]], range: Range<usize>, cx: &Context) -> Result<Vec<u64>> {
        let mut sum = self.zeros(range.len())?;
        for [left, right] in products.iter().filter(|pair| pair.iter().all(|factor| !factor.values.is_empty())) {
            for turn in karatsuba::product(&self.tables, &left.values, &right.values, cx)?.chunks(left.cycle) {
                for (entry, &term) in sum.iter_mut().zip(turn.get(range.start..).unwrap_or_default()) {
                    *entry ^= u64::from(term);
                }
            }
        }
        Ok(sum)
    }
}
