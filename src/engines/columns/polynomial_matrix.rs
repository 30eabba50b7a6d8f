//! Square matrices of polynomials in t, multiplied through their transforms.

use std::ops::Range;

use super::problem::ReducedBasis;
use crate::algebra::univariate::{self, cycle_for};
use crate::arithmetic::matrix::{self, Mat, MatMut, Update};
use crate::arithmetic::{Arithmetic, ReducedRows};
use crate::runtime::{Context, Result, memory};

/// The multiply-adds of a matrix product that take as long as one coefficient of a transform, and as one
/// product of two such coefficients. Estimates, which only decide on threads.
const TRANSFORM_COST: usize = 40;
const POINTWISE_COST: usize = 8;

/// A basis of a module, with a row for each polynomial and the heights of its leading monomials.
pub(super) struct PolynomialMatrix<E> {
    pub(super) heights: Vec<usize>,
    /// Row by row, without leading zeros.
    entries: Vec<Vec<E>>,
}

/// The transforms of a matrix's entries, or `None` for those that are zero.
pub(super) struct Transformed<F: Arithmetic> {
    size: usize,
    degree: usize,
    cycle: usize,
    entries: Vec<Option<F::Spectrum>>,
}

impl<E: Clone + Default + PartialEq + Send + Sync> PolynomialMatrix<E> {
    pub(super) fn of_basis<F: Arithmetic<Element = E>>(field: &F, basis: ReducedBasis<E>) -> Result<Self> {
        let mut entries = memory::with_capacity(basis.columns.len().pow(2))?;
        for (row, tail) in basis.tails.iter().enumerate() {
            for (column, places) in basis.columns.iter().enumerate() {
                let mut entry = memory::with_capacity(places.len() + 1)?;
                entry.extend(places.iter().map(|&place| tail[place as usize].clone()));
                if column == row {
                    entry.push(field.one());
                }
                univariate::trim(&mut entry);
                entries.push(entry);
            }
        }
        Ok(Self { heights: basis.heights()?, entries })
    }

    fn size(&self) -> usize {
        self.heights.len()
    }

    pub(super) fn degree(&self) -> usize {
        self.entries.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1)
    }

    /// For products with a matrix of up to this degree.
    pub(super) fn transformed<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        other_degree: usize,
        cx: &Context,
    ) -> Result<Transformed<F>> {
        self.transformed_to(field, cycle_for(self.degree() + other_degree + 1), cx)
    }

    fn transformed_to<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        cycle: usize,
        cx: &Context,
    ) -> Result<Transformed<F>> {
        let entries = transform_all(
            field,
            &memory::collect(self.entries.iter().map(|entry| &entry[..]))?,
            cycle,
            self.size(),
            cx,
        )?;
        Ok(Transformed { size: self.size(), degree: self.degree(), cycle, entries })
    }

    /// This matrix times `first`, whose transforms are used again if they are long enough.
    pub(super) fn times<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        first: &Self,
        mut right: Transformed<F>,
        cx: &Context,
    ) -> Result<Self> {
        let size = self.size();
        if self.degree() + right.degree >= right.cycle {
            drop(right);
            right = first.transformed(field, self.degree(), cx)?;
        }
        let left = self.transformed_to(field, right.cycle, cx)?;
        let entries = cx.map(left.work(field, size * size), size * size, |index| {
            let column = right.entries[index % size..].iter().step_by(size);
            let mut entry = left.row_times(field, index / size, column, 0..left.degree + right.degree + 1, cx)?;
            univariate::trim(&mut entry);
            Ok(entry)
        })?;
        let heights = memory::collect(self.heights.iter().zip(&first.heights).map(|(own, other)| own + other))?;
        Ok(Self { heights, entries })
    }

    /// The reduced basis, if no entry goes past the height of its column. The coefficients at those
    /// heights then form an invertible matrix, whose inverse reduces the rows.
    pub(super) fn reduced<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        cx: &Context,
    ) -> Result<Option<ReducedBasis<E>>> {
        let size = self.size();
        let len: usize = self.heights.iter().sum();
        let mut leading = memory::with_capacity(size * size)?;
        let mut lower = field.zeros(size * len)?;
        let mut start = 0;
        for (entry, &height) in self.entries.iter().zip(self.heights.iter().cycle()) {
            cx.check()?;
            if entry.len() > height + 1 {
                return Ok(None);
            }
            leading.push(entry.get(height).cloned().unwrap_or_default());
            let below = &entry[..entry.len().min(height)];
            lower[start..][..below.len()].clone_from_slice(below);
            start += height;
        }
        let echelon = ReducedRows::new(field, Mat::new(&leading, size, size), cx)?;
        let mut tails = memory::filled(Vec::new(), size)?;
        for (row, pivot) in echelon.pivots.iter().enumerate() {
            let tail = &mut tails[pivot.expect("the leading coefficients are invertible")];
            *tail = field.zeros(len)?;
            let combination = Mat::new(echelon.combination(row), 1, size);
            matrix::multiply(
                field,
                Update::Set,
                MatMut::new(tail, 1, len),
                combination,
                Mat::new(&lower, size, len),
                cx,
            )?;
        }
        ReducedBasis::by_column(&self.heights, tails).map(Some)
    }
}

fn transform_all<F: Arithmetic>(
    field: &F,
    polynomials: &[&[F::Element]],
    cycle: usize,
    summands: usize,
    cx: &Context,
) -> Result<Vec<Option<F::Spectrum>>> {
    cx.map(field.work(TRANSFORM_COST * cycle * polynomials.len()), polynomials.len(), |index| {
        let polynomial = polynomials[index];
        let is_zero = polynomial.iter().all(|coefficient| field.is_zero(coefficient));
        if is_zero { Ok(None) } else { field.transform_for_sums(polynomial, cycle, summands, cx).map(Some) }
    })
}

impl<F: Arithmetic> Transformed<F> {
    /// The nanoseconds of so many calls of [`Self::row_times`].
    fn work(&self, field: &F, count: usize) -> usize {
        field.work(count * self.cycle * (TRANSFORM_COST + POINTWISE_COST * self.size))
    }

    /// Some coefficients of the cyclic product of one row with a vector.
    fn row_times<'a>(
        &'a self,
        field: &F,
        row: usize,
        vector: impl Iterator<Item = &'a Option<F::Spectrum>>,
        range: Range<usize>,
        cx: &Context,
    ) -> Result<Vec<F::Element>> {
        let pairs = self.entries[row * self.size..][..self.size].iter().zip(vector);
        let products = memory::collect(pairs.filter_map(|(left, right)| Some([left.as_ref()?, right.as_ref()?])))?;
        if products.is_empty() { field.zeros(range.len()) } else { field.convolve(&products, range, cx) }
    }

    /// The product with a vector of polynomials that have one length: its coefficients from the degree
    /// of this matrix up to that length. The vector is taken in overlapping pieces.
    pub(super) fn middle_product(
        &self,
        field: &F,
        vector: &[&[F::Element]],
        cx: &Context,
    ) -> Result<Vec<Vec<F::Element>>> {
        let len = vector[0].len() - self.degree;
        let piece_len = self.cycle - self.degree;
        let mut products = memory::try_collect(vector.iter().map(|_| memory::with_capacity(len)))?;
        for start in (0..len).step_by(piece_len) {
            let count = piece_len.min(len - start);
            let pieces = memory::collect(vector.iter().map(|polynomial| &polynomial[start..][..self.degree + count]))?;
            let pieces = transform_all(field, &pieces, self.cycle, self.size, cx)?;
            cx.for_each(self.work(field, self.size), products.iter_mut().enumerate(), |(row, product)| {
                product.append(&mut self.row_times(field, row, pieces.iter(), self.degree..self.degree + count, cx)?);
                Ok(())
            })?;
        }
        Ok(products)
    }
}
