//! Matrix products modulo a prime of up to 64 bits, from a few products of small integers.
//!
//! An entry is read as a polynomial in a power of two, whose coefficients are its *digits*. A *plane* of a
//! matrix holds the values of those polynomials at one small argument. The product of two planes is a plane
//! of the product, and enough planes determine it. This is Toom's method, once for a whole sum.

use bytemuck::Zeroable;

#[cfg(target_arch = "x86_64")]
use super::extensions::Ifma;
use super::isa::{Isa, vectorised};
use super::packed::{HEIGHT, Tile, add_steps, interleave, prefetch};
use super::simd::Simd;
use crate::arithmetic::linear::tiles::ranges;
use crate::arithmetic::linear::views::{Mat, MatMut};

/// The longest inner length. A sum then has at most 60 bits.
pub(in crate::arithmetic) const MOST_DEPTH: usize = 256;
pub(in crate::arithmetic) const MOST_PLANES: usize = 5;
const MOST_DIGITS: usize = 3;

/// The value of an entry in each plane has at most 26 bits.
pub(in crate::arithmetic) struct Planes {
    pub(in crate::arithmetic) digit_bits: u32,
    /// For each plane, what each digit is multiplied by.
    factors: &'static [[u32; MOST_DIGITS]],
    /// For each plane, six times its share in each digit of the product.
    pub(in crate::arithmetic) shares: &'static [[i64; MOST_PLANES]],
}

impl Planes {
    /// For entries of up to 50 bits. The arguments are 0, 1 and infinity.
    pub(in crate::arithmetic) const THREE: Self = Self {
        digit_bits: 25,
        factors: &[[1, 0, 0], [1, 1, 0], [0, 1, 0]],
        shares: &[[6, -6, 0, 0, 0], [0, 6, 0, 0, 0], [0, -6, 6, 0, 0]],
    };
    /// The arguments are 0, 1/2, 1, 2 and infinity.
    pub(in crate::arithmetic) const FIVE: Self = Self {
        digit_bits: 22,
        factors: &[[1, 0, 0], [4, 2, 1], [1, 1, 1], [1, 2, 4], [0, 0, 1]],
        shares: &[[6, -21, 21, -6, 0], [0, 2, -3, 1, 0], [0, -12, 30, -12, 0], [0, 1, -3, 2, 0], [0, -6, 21, -21, 6]],
    };

    /// Calls `finish` on each entry of `target`, with its values in the planes of `left * right`.
    pub(in crate::arithmetic) fn multiply(
        &self,
        isa: Isa,
        target: MatMut<u64>,
        left: Mat<u64>,
        right: Mat<u64>,
        finish: impl Fn(&mut u64, [u64; MOST_PLANES]),
    ) {
        debug_assert!((1..=MOST_DEPTH).contains(&left.columns));
        let product = Product { planes: self, target, left, right, finish };
        #[cfg(target_arch = "x86_64")]
        if let Some(ifma) = Ifma::of(isa) {
            return ifma.run(
                #[inline(always)]
                || {
                    product.run::<_, 4>(
                        ifma.simd,
                        #[inline(always)]
                        |sum, entry, register| ifma.add_low(sum, ifma.simd.splat_64(entry), register),
                    );
                },
            );
        }
        vectorised!(isa, |simd| product.run::<_, 2>(
            simd,
            #[inline(always)]
            |sum, entry, register| simd.add_64(sum, simd.mul_wide(simd.splat_64(entry), register))
        ));
    }

    #[inline(always)]
    fn write(&self, plane: usize, entries: &[u64], values: &mut [u64]) {
        let (bits, [low, middle, high]) = (self.digit_bits, self.factors[plane].map(u64::from));
        let mask = u64::from(u32::MAX >> (32 - bits));
        for (value, entry) in values.iter_mut().zip(entries) {
            *value = (entry & mask) * low + (entry >> bits & mask) * middle + (entry >> (2 * bits) & mask) * high;
        }
    }
}

struct Product<'a, Finish> {
    planes: &'a Planes,
    target: MatMut<'a, u64>,
    left: Mat<'a, u64>,
    right: Mat<'a, u64>,
    finish: Finish,
}

impl<Finish: Fn(&mut u64, [u64; MOST_PLANES])> Product<'_, Finish> {
    #[inline(always)]
    fn run<S: Simd, const WIDTH: usize>(mut self, _: S, add: impl Fn(S::Int, u64, S::Int) -> S::Int + Copy) {
        let (count, depth, width) = (self.planes.factors.len(), self.left.columns, WIDTH * S::LANES);
        // By tile and by plane. The last row fills the last tile.
        let mut left = vec![[0; HEIGHT]; self.left.rows.div_ceil(HEIGHT) * count * depth];
        let mut steps = vec![[0; HEIGHT]; depth];
        for (rows, tile) in ranges(self.left.rows, HEIGHT).zip(left.chunks_exact_mut(count * depth)) {
            interleave(
                std::array::from_fn(|offset| self.left.row((rows.start + offset).min(rows.end - 1))),
                &mut steps,
            );
            for (plane, values) in tile.chunks_exact_mut(depth).enumerate() {
                self.planes.write(plane, steps.as_flattened(), values.as_flattened_mut());
            }
        }
        let mut strips = vec![[S::Int::zeroed(); WIDTH]; count * depth];
        let mut tiles: [Tile<S, WIDTH>; MOST_PLANES] = [[[S::Int::zeroed(); WIDTH]; HEIGHT]; MOST_PLANES];
        let mut entries = vec![0; depth * width];
        for columns in ranges(self.right.columns, width) {
            for (step, entries) in entries.chunks_exact_mut(width).enumerate() {
                entries[..columns.len()].copy_from_slice(&self.right.row(step)[columns.clone()]);
            }
            for (plane, strip) in strips.chunks_exact_mut(depth).enumerate() {
                self.planes.write(plane, &entries, bytemuck::cast_slice_mut(strip));
            }
            for (rows, left) in ranges(self.left.rows, HEIGHT).zip(left.chunks_exact(count * depth)) {
                for row in rows.clone() {
                    prefetch(&self.target.row(row)[columns.clone()]);
                }
                for (plane, strip) in strips.chunks_exact(depth).enumerate() {
                    let mut sums = [[S::Int::zeroed(); WIDTH]; HEIGHT];
                    add_steps(&mut sums, &left[plane * depth..], strip, add);
                    tiles[plane] = sums;
                }
                let values: &[u64] = bytemuck::cast_slice(&tiles);
                for (offset, row) in rows.enumerate() {
                    for (column, entry) in self.target.row(row)[columns.clone()].iter_mut().enumerate() {
                        let of_plane = |plane: usize| values[(plane * HEIGHT + offset) * width + column];
                        (self.finish)(entry, std::array::from_fn(of_plane));
                    }
                }
            }
        }
    }
}
