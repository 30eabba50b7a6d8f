//! Products in GF(2^k) for elements of `B` bytes, one or two, by byte shuffles.
//!
//! Multiplying by a scalar is linear over GF(2). So each byte of a product is a sum over the nibbles of
//! the other factor, and each term comes from a table of 16 bytes, which one instruction looks up for a
//! whole register.

use bytemuck::Zeroable;

use super::isa::{Isa, vectorised};
use super::simd::Simd;
use crate::arithmetic::linear::views::{Mat, MatMut, Update};

/// The bytes of the widest register, and so the most columns of a strip.
const MOST_LANES: usize = 64;
/// The rows of the right factor that are packed at a time. It is a choice for the cache, and bears on
/// the benchmark's `extensions` section.
const DEPTH: usize = 128;
/// The most coefficients of a factor in [`Tables::add_polynomial_product`].
pub(in crate::arithmetic) const MOST_COEFFICIENTS: usize = 384;
/// For each bit of a nibble, the table that is all ones where that bit is set.
const BIT_MASKS: [[u8; 16]; 4] = [
    0xff00_ff00_ff00_ff00_ff00_ff00_ff00_ff00_u128.to_le_bytes(),
    0xffff_0000_ffff_0000_ffff_0000_ffff_0000_u128.to_le_bytes(),
    0xffff_ffff_0000_0000_ffff_ffff_0000_0000_u128.to_le_bytes(),
    0xffff_ffff_ffff_ffff_0000_0000_0000_0000_u128.to_le_bytes(),
];

/// The tables of one scalar: by byte of the other factor, by nibble of that, and by byte of the product.
type Multiplier<const B: usize> = [[[[u8; 16]; B]; 2]; B];
/// Registers of nibbles: by byte of the elements, and by nibble of that.
type Nibbles<S, const B: usize> = [[<S as Simd>::Int; 2]; B];

pub(in crate::arithmetic) struct Tables<const B: usize> {
    isa: Isa,
    degree: u32,
    /// The polynomial of the field, as far as it fits 16 bits.
    modulus: u16,
    /// For each byte of a scalar and each of its values. The tables of a scalar are the sum of `B` of these.
    multipliers: Vec<Multiplier<B>>,
}

#[inline(always)]
fn sum_of<const B: usize>(mut sum: Multiplier<B>, term: &Multiplier<B>) -> Multiplier<B> {
    let terms = term.as_flattened().as_flattened().as_flattened();
    for (byte, term) in sum.as_flattened_mut().as_flattened_mut().as_flattened_mut().iter_mut().zip(terms) {
        *byte ^= term;
    }
    sum
}

/// Adds the products of a register of elements with the sum of some multipliers.
#[inline(always)]
fn accumulate<S: Simd, const B: usize, const PARTS: usize>(
    simd: S,
    sums: &mut [S::Int; B],
    parts: [&Multiplier<B>; PARTS],
    nibbles: &Nibbles<S, B>,
) {
    for (source, nibbles) in nibbles.iter().enumerate() {
        for (half, &nibbles) in nibbles.iter().enumerate() {
            for (byte, sum) in sums.iter_mut().enumerate() {
                let mut table = simd.repeat_table(&parts[0][source][half][byte]);
                for part in &parts[1..] {
                    table = simd.xor(table, simd.repeat_table(&part[source][half][byte]));
                }
                *sum = simd.xor(*sum, simd.look_up(table, nibbles));
            }
        }
    }
}

/// Up to a register of elements, as a register for each of their bytes.
#[inline(always)]
fn bytes_of<S: Simd, const B: usize>(simd: S, elements: &[u64]) -> [S::Int; B] {
    let mut bytes = [S::Int::zeroed(); B];
    for (byte, register) in bytes.iter_mut().enumerate() {
        *register = simd.load_bytes(elements, byte);
    }
    bytes
}

#[inline(always)]
fn split<S: Simd, const B: usize>(simd: S, bytes: [S::Int; B]) -> Nibbles<S, B> {
    let mut nibbles = [[S::Int::zeroed(); 2]; B];
    for (nibbles, register) in nibbles.iter_mut().zip(bytes) {
        *nibbles = simd.split_nibbles(register);
    }
    nibbles
}

#[inline(always)]
fn nibbles_of<S: Simd, const B: usize>(simd: S, elements: &[u64]) -> Nibbles<S, B> {
    split(simd, bytes_of(simd, elements))
}

#[inline(always)]
fn times<S: Simd, const B: usize>(simd: S, multiplier: &Multiplier<B>, bytes: [S::Int; B]) -> [S::Int; B] {
    let mut products = [S::Int::zeroed(); B];
    accumulate(simd, &mut products, [multiplier], &split(simd, bytes));
    products
}

impl<const B: usize> Tables<B> {
    pub(in crate::arithmetic) fn new(degree: u32, modulus: u32, isa: Isa) -> Self {
        let mut tables = Self { isa, degree, modulus: modulus as u16, multipliers: Vec::with_capacity(256 * B) };
        let powers: Vec<u16> =
            std::iter::successors(Some(1), |&power| Some(tables.times_generator(power))).take(16 * B).collect();
        for byte in 0..B {
            tables.multipliers.push([[[[0; 16]; B]; 2]; B]);
            for bit in 0..8 {
                let of_power = Self::multiplier_of(&powers[8 * byte + bit..]);
                for lower in 0..1 << bit {
                    tables.multipliers.push(sum_of(of_power, &tables.multipliers[256 * byte + lower]));
                }
            }
        }
        tables
    }

    /// From the products of a scalar with the powers of the generator.
    fn multiplier_of(products: &[u16]) -> Multiplier<B> {
        let mut multiplier = [[[[0; 16]; B]; 2]; B];
        for (tables, products) in multiplier.as_flattened_mut().iter_mut().zip(products.chunks(4)) {
            for (byte, table) in tables.iter_mut().enumerate() {
                for nibble in 1..16usize {
                    table[nibble] =
                        table[nibble & (nibble - 1)] ^ (products[nibble.trailing_zeros() as usize] >> (8 * byte)) as u8;
                }
            }
        }
        multiplier
    }

    #[inline(always)]
    fn times_generator(&self, element: u16) -> u16 {
        let overflows = element & 1 << (self.degree - 1) != 0;
        (element << 1) ^ if overflows { self.modulus } else { 0 }
    }

    #[inline(always)]
    fn parts(&self, scalar: u64) -> [&Multiplier<B>; B] {
        let multipliers = &self.multipliers[..256 * B];
        let mut parts = [&multipliers[0]; B];
        for (byte, part) in parts.iter_mut().enumerate() {
            *part = &multipliers[256 * byte + usize::from((scalar >> (8 * byte)) as u8)];
        }
        parts
    }

    #[inline(always)]
    fn multiplier(&self, scalar: u16) -> Multiplier<B> {
        let parts = self.parts(scalar.into());
        if B == 1 { *parts[0] } else { sum_of(*parts[0], parts[B - 1]) }
    }

    #[inline]
    pub(in crate::arithmetic) fn product(&self, left: u64, right: u64) -> u64 {
        let mut product = 0;
        for part in self.parts(left) {
            for (place, tables) in part.as_flattened().iter().enumerate() {
                for (byte, table) in tables.iter().enumerate() {
                    product ^= u64::from(table[(right >> (4 * place)) as usize % 16]) << (8 * byte);
                }
            }
        }
        product
    }

    /// Updates `target` with `source` times a scalar. With no source, it takes the target's place.
    pub(in crate::arithmetic) fn multiply_by(
        &self,
        update: Update,
        target: &mut [u64],
        source: Option<&[u64]>,
        scalar: u64,
    ) {
        vectorised!(self.isa, |simd| self.multiply_by_in(simd, update, target, source, scalar));
    }

    #[inline(always)]
    fn multiply_by_in<S: Simd>(
        &self,
        simd: S,
        update: Update,
        target: &mut [u64],
        source: Option<&[u64]>,
        scalar: u64,
    ) {
        let parts = self.parts(scalar);
        for (index, target) in target.chunks_mut(S::BYTES).enumerate() {
            let source = source.map_or(&*target, |source| &source[index * S::BYTES..]);
            let mut sums = [S::Int::zeroed(); B];
            accumulate(simd, &mut sums, parts, &nibbles_of(simd, source));
            simd.update_from_bytes(update, target, sums);
        }
    }

    /// Updates `target` with the products of `left` and `right`, or of `left` and the target itself. No
    /// table serves here, so it goes by Horner's rule in the nibbles of one factor.
    pub(in crate::arithmetic) fn multiply_each(
        &self,
        update: Update,
        target: &mut [u64],
        left: &[u64],
        right: Option<&[u64]>,
    ) {
        vectorised!(self.isa, |simd| self.multiply_each_in(simd, update, target, left, right));
    }

    #[inline(always)]
    fn multiply_each_in<S: Simd>(
        &self,
        simd: S,
        update: Update,
        target: &mut [u64],
        left: &[u64],
        right: Option<&[u64]>,
    ) {
        let generator = &self.multipliers[2];
        let fourth_power = self.multiplier((0..4).fold(1, |power, _| self.times_generator(power)));
        for (index, target) in target.chunks_mut(S::BYTES).enumerate() {
            let start = index * S::BYTES;
            let others: Nibbles<S, B> = nibbles_of(simd, right.map_or(&*target, |right| &right[start..]));
            // The left factors times the first four powers of the generator.
            let mut multiples = [bytes_of(simd, &left[start..]); 4];
            for bit in 1..4 {
                multiples[bit] = times(simd, generator, multiples[bit - 1]);
            }
            let mut products = [S::Int::zeroed(); B];
            for (step, &nibbles) in others.as_flattened().iter().rev().enumerate() {
                if step > 0 {
                    products = times(simd, &fourth_power, products);
                }
                for (mask, multiple) in BIT_MASKS.iter().zip(multiples) {
                    let mask = simd.look_up(simd.repeat_table(mask), nibbles);
                    for (product, bytes) in products.iter_mut().zip(multiple) {
                        *product = simd.xor(*product, simd.and(bytes, mask));
                    }
                }
            }
            simd.update_from_bytes(update, target, products);
        }
    }

    /// Updates `target` with `left * right`.
    pub(in crate::arithmetic) fn multiply(
        &self,
        update: Update,
        mut target: MatMut<u64>,
        left: Mat<u64>,
        right: Mat<u64>,
    ) {
        vectorised!(self.isa, |simd| self.multiply_in(simd, update, &mut target, left, right));
    }

    #[inline(always)]
    fn multiply_in<S: Simd>(&self, simd: S, update: Update, target: &mut MatMut<u64>, left: Mat<u64>, right: Mat<u64>) {
        let mut strip: Vec<Nibbles<S, B>> = Vec::with_capacity(left.columns.min(DEPTH));
        for column in (0..right.columns).step_by(S::BYTES) {
            let columns = column..right.columns.min(column + S::BYTES);
            let mut target = target.part(0..left.rows, columns.clone());
            for start in (0..left.columns.max(1)).step_by(DEPTH) {
                let inner = start..left.columns.min(start + DEPTH);
                strip.clear();
                for step in inner.clone() {
                    strip.push(nibbles_of(simd, &right.row(step)[columns.clone()]));
                }
                let update = if start == 0 { update } else { update.continued() };
                let left = left.part(0..left.rows, inner);
                let tiled_rows = left.rows / 4 * 4;
                for row in (0..tiled_rows).step_by(4) {
                    self.tile::<S, 4>(simd, update, &mut target, left, &strip, row);
                }
                for row in tiled_rows..left.rows {
                    self.tile::<S, 1>(simd, update, &mut target, left, &strip, row);
                }
            }
        }
    }

    /// `HEIGHT` rows of one strip, whose sums stay in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn tile<S: Simd, const HEIGHT: usize>(
        &self,
        simd: S,
        update: Update,
        target: &mut MatMut<u64>,
        left: Mat<u64>,
        strip: &[Nibbles<S, B>],
        first_row: usize,
    ) {
        let mut rows: [&[u64]; HEIGHT] = [&[]; HEIGHT];
        for (offset, row) in rows.iter_mut().enumerate() {
            *row = &left.row(first_row + offset)[..strip.len()];
        }
        let mut sums = [[S::Int::zeroed(); B]; HEIGHT];
        for (step, nibbles) in strip.iter().enumerate() {
            for (sums, row) in sums.iter_mut().zip(rows) {
                accumulate(simd, sums, self.parts(row[step]), nibbles);
            }
        }
        for (offset, sums) in sums.into_iter().enumerate() {
            simd.update_from_bytes(update, target.row(first_row + offset), sums);
        }
    }

    /// Adds the product of two polynomials of up to [`MOST_COEFFICIENTS`] to `sum`, which has room for
    /// just that.
    pub(in crate::arithmetic) fn add_polynomial_product(&self, sum: &mut [u16], left: &[u16], right: &[u16]) {
        vectorised!(self.isa, |simd| self.add_polynomial_product_in(simd, sum, left, right));
    }

    #[inline(always)]
    fn add_polynomial_product_in<S: Simd>(&self, simd: S, sum: &mut [u16], left: &[u16], right: &[u16]) {
        // A register of zeros on either side lets every load be whole.
        let mut planes = [[[0u8; MOST_COEFFICIENTS + 2 * MOST_LANES]; 2]; B];
        for (place, plane) in planes.as_flattened_mut().iter_mut().enumerate() {
            for (slot, coefficient) in plane[MOST_LANES..].iter_mut().zip(right) {
                *slot = (coefficient >> (4 * place)) as u8 % 16;
            }
        }
        let mut multipliers = Vec::with_capacity(left.len());
        for &coefficient in left {
            multipliers.push(self.multiplier(coefficient));
        }
        for (index, target) in sum.chunks_mut(S::BYTES).enumerate() {
            let degree = index * S::BYTES;
            let mut sums = [S::Int::zeroed(); B];
            for shift in (degree + 1).saturating_sub(right.len())..left.len().min(degree + S::BYTES) {
                let mut nibbles = [[S::Int::zeroed(); 2]; B];
                for (register, plane) in nibbles.as_flattened_mut().iter_mut().zip(planes.as_flattened()) {
                    *register = bytemuck::pod_read_unaligned(&plane[MOST_LANES + degree - shift..][..S::BYTES]);
                }
                accumulate(simd, &mut sums, [&multipliers[shift]], &nibbles);
            }
            for (byte, register) in sums.iter().enumerate() {
                for (entry, &value) in target.iter_mut().zip(bytemuck::bytes_of(register)) {
                    *entry ^= u16::from(value) << (8 * byte);
                }
            }
        }
    }
}
