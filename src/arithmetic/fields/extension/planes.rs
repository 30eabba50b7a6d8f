//! The kernels of a [`QuotientRing`]. A product of two operands of k planes is k^2 products on the
//! kernels of the prime field, which make 2k - 1 planes, and then one reduction modulo f.

use std::ops::Range;

use super::quotient_ring::QuotientRing;
use super::slots::{Coefficient, Slotted};
use crate::arithmetic::fields::operations;
use crate::arithmetic::linear::tiles::{self, Tiling};
use crate::arithmetic::linear::views::{Mat, MatMut, Update};
use crate::arithmetic::{Arithmetic, Convolution, Kernels, Scalars};
use crate::runtime::{Context, Result, memory};

/// The elements that an entry-wise kernel takes at a time. It is a choice for the cache.
const STRETCH: usize = 512;
/// Entry-wise kernels go element by element below this length, or below the degree. An estimate.
const LEAST_STRETCH: usize = 4;
/// A multiply-add costs this many of the prime field beside the k^2, for the way to the planes and back.
/// An estimate, which only sizes the pieces of work.
const CONVERSION_COST: usize = 2;

impl<B: Arithmetic<Element: Coefficient>, E: Slotted<B::Element>> QuotientRing<B, E> {
    /// Writes the planes of a matrix, one after the other.
    fn write_planes(&self, matrix: Mat<E>, planes: &mut [B::Element]) {
        for (index, plane) in planes.chunks_exact_mut(matrix.rows * matrix.columns).take(self.slots.count).enumerate() {
            for (row, part) in plane.chunks_exact_mut(matrix.columns).enumerate() {
                E::to_plane(self.slots, matrix.row(row), index, part);
            }
        }
    }

    /// Runs `multiply` with room for the planes of two factors of so many entries, and with the planes of
    /// the product. Those start as what `update` keeps of the target, and end in the target.
    fn with_planes(
        &self,
        update: Update,
        target: MatMut<E>,
        factor_lens: [usize; 2],
        multiply: impl FnOnce([&mut [B::Element]; 2], &mut [B::Element]),
    ) {
        let degree = self.slots.count;
        let [left_len, right_len] = factor_lens.map(|len| degree * len);
        let mut planes =
            vec![B::Element::default(); left_len + right_len + (2 * degree - 1) * target.rows * target.columns];
        let (left, rest) = planes.split_at_mut(left_len);
        let (right, product) = rest.split_at_mut(right_len);
        if update != Update::Set {
            self.write_planes(target.as_mat(), product);
        }
        multiply([left, right], product);
        self.finish_product(product, target);
    }

    fn finish_product(&self, planes: &mut [B::Element], mut target: MatMut<E>) {
        self.reduce_planes(planes);
        let columns = target.columns;
        let planes = Mat::new(planes, self.slots.count, target.rows * columns);
        for row in 0..target.rows {
            E::from_planes(
                self.slots,
                planes.part(0..planes.rows, row * columns..(row + 1) * columns),
                target.row(row),
            );
        }
    }

    /// Sets `target` to the products of its partners in `left` and `right`, or adds them.
    fn multiply_stretch(&self, update: Update, target: &mut [E], left: &[E], right: &[E]) {
        let len = target.len();
        if len < self.slots.count.max(LEAST_STRETCH) {
            for ((entry, left), right) in target.iter_mut().zip(left).zip(right) {
                self.update(update, entry, self.mul(left, right));
            }
            return;
        }
        self.with_planes(update, MatMut::new(target, 1, len), [len; 2], |[left_planes, right_planes], product| {
            self.write_planes(Mat::new(left, 1, len), left_planes);
            self.write_planes(Mat::new(right, 1, len), right_planes);
            for (shift, left) in left_planes.chunks_exact(len).enumerate() {
                for (sum, right) in product.chunks_exact_mut(len).skip(shift).zip(right_planes.chunks_exact(len)) {
                    self.base.add_products(sum, left, right);
                }
            }
        });
    }

    /// The planes of the left factor stand side by side, and those of the right below each other in
    /// descending order. So all terms of one plane of the product are a single product of matrices.
    fn multiply_tile(&self, update: Update, target: MatMut<E>, left: Mat<E>, right: Mat<E>) {
        let degree = self.slots.count;
        let (rows, depth, columns) = (left.rows, left.columns, right.columns);
        self.with_planes(update, target, [rows * depth, depth * columns], |[left_planes, right_planes], product| {
            for (index, part) in left_planes.chunks_exact_mut(depth).enumerate() {
                E::to_plane(self.slots, left.row(index / degree), index % degree, part);
            }
            for (index, part) in right_planes.chunks_exact_mut(columns).enumerate() {
                E::to_plane(self.slots, right.row(index % depth), degree - 1 - index / depth, part);
            }
            let left = Mat::new(left_planes, rows, degree * depth);
            let right = Mat::new(right_planes, degree * depth, columns);
            for (power, plane) in product.chunks_exact_mut(rows * columns).enumerate() {
                let first_left = (power + 1).saturating_sub(degree);
                let first_right = (degree - 1).saturating_sub(power);
                let len = (degree - first_left - first_right) * depth;
                self.base.multiply_block(
                    update,
                    MatMut::new(plane, rows, columns),
                    left.part(0..rows, first_left * depth..first_left * depth + len),
                    right.part(first_right * depth..first_right * depth + len, 0..columns),
                );
            }
        });
    }
}

impl<B: Arithmetic<Element: Coefficient>, E: Slotted<B::Element>> Kernels for QuotientRing<B, E> {
    fn cost(&self) -> usize {
        self.base.cost() * (self.slots.count.pow(2) + CONVERSION_COST)
    }

    fn converted_cost(&self) -> Option<usize> {
        Some(self.base.converted_cost().unwrap_or(self.base.cost()) * self.slots.count.pow(2))
    }

    fn pack(&self, values: &mut [E]) {
        let radix = self.word_radix();
        for value in values {
            *value = match radix {
                Some(prime) => {
                    let digits = (0..self.slots.count).map(|index| self.slots.get::<u64>(value, index));
                    E::from_limbs(&[digits.rfold(0, |high, digit| high * prime + digit)])
                }
                None => E::from_limbs(self.packed(value).as_words()),
            };
        }
    }

    fn negate(&self, values: &mut [E]) {
        for stretch in values.chunks_mut(STRETCH) {
            let mut planes = vec![B::Element::default(); self.slots.count * stretch.len()];
            self.write_planes(Mat::new(stretch, 1, stretch.len()), &mut planes);
            self.base.negate(&mut planes);
            E::from_planes(self.slots, Mat::new(&planes, self.slots.count, stretch.len()), stretch);
        }
    }

    fn scale(&self, target: &mut [E], factor: &E) {
        for stretch in target.chunks_mut(STRETCH) {
            let source = stretch.to_vec();
            stretch.fill(E::default());
            self.add_scaled(stretch, &source, factor);
        }
    }

    fn add_scaled(&self, target: &mut [E], source: &[E], factor: &E) {
        let len = target.len().min(source.len());
        if self.is_zero(factor) {
            return;
        }
        if len < LEAST_STRETCH {
            for (entry, term) in target.iter_mut().zip(source) {
                *entry = self.add(entry, &self.mul(term, factor));
            }
            return;
        }
        let factor = Mat::new(std::slice::from_ref(factor), 1, 1);
        self.multiply_block(Update::Add, MatMut::new(target, 1, len), factor, Mat::new(source, 1, len));
    }

    fn multiply_each(&self, target: &mut [E], factors: &[E]) {
        let len = target.len().min(factors.len());
        for (target, factors) in target[..len].chunks_mut(STRETCH).zip(factors.chunks(STRETCH)) {
            let source = target.to_vec();
            self.multiply_stretch(Update::Set, target, &source, factors);
        }
    }

    fn add_products(&self, target: &mut [E], left: &[E], right: &[E]) {
        for stretch in tiles::ranges(target.len().min(left.len()).min(right.len()), STRETCH) {
            self.multiply_stretch(Update::Add, &mut target[stretch.clone()], &left[stretch.clone()], &right[stretch]);
        }
    }

    fn multiply_block(&self, update: Update, target: MatMut<E>, left: Mat<E>, right: Mat<E>) {
        let tiling = Tiling::new(2 * self.slots.count * self.base.element_bytes(), usize::MAX);
        tiling.multiply(update, target, left, right, |update, target, left, right| {
            self.multiply_tile(update, target, left, right);
        });
    }

    fn multiply_block_transposed(&self, update: Update, target: MatMut<E>, left: Mat<E>, right: Mat<E>) {
        tiles::multiply_by_transposing(self, update, target, left, right);
    }
}

impl<B: Arithmetic<Element: Coefficient>, E: Slotted<B::Element>> Convolution for QuotientRing<B, E> {
    type Spectrum = Vec<B::Spectrum>;

    fn transform_for_sums(
        &self,
        polynomial: &[E],
        cycle: usize,
        summands: usize,
        cx: &Context,
    ) -> Result<Self::Spectrum> {
        let mut plane = self.base.zeros(polynomial.len())?;
        memory::try_collect((0..self.slots.count).map(|index| {
            E::to_plane(self.slots, polynomial, index, &mut plane);
            self.base.transform_for_sums(&plane, cycle, summands * self.slots.count, cx)
        }))
    }

    fn convolve(&self, products: &[[&Self::Spectrum; 2]], range: Range<usize>, cx: &Context) -> Result<Vec<E>> {
        let planes = memory::try_collect(
            (0..2 * self.slots.count - 1)
                .map(|power| self.base.convolve(&operations::plane_pairs(products, power)?, range.clone(), cx)),
        )?;
        let mut coefficients = self.zeros(range.len())?;
        for stretch in tiles::ranges(range.len(), STRETCH) {
            cx.check()?;
            let mut product = memory::with_capacity(planes.len() * stretch.len())?;
            for plane in &planes {
                product.extend_from_slice(&plane[stretch.clone()]);
            }
            self.finish_product(&mut product, MatMut::new(&mut coefficients[stretch.clone()], 1, stretch.len()));
        }
        Ok(coefficients)
    }
}
