//! Gauss-Jordan elimination of a small block of rows, by halves, so that it is mostly matrix products.

use crate::arithmetic::Arithmetic;
use crate::arithmetic::matrix::{self, Mat, MatMut, Update};
use crate::runtime::{Context, Error, Result, Unlucky, memory};

/// The reduced row echelon form of some rows, taken in turn, with the way there.
pub(crate) struct ReducedRows<E> {
    /// For each row, the first column in which it differs from a combination of those before it.
    pub(crate) pivots: Vec<Option<usize>>,
    /// Each reduced row, followed by its coefficients in the given rows.
    entries: Vec<E>,
    columns: usize,
}

impl<E: Clone + Default> ReducedRows<E> {
    pub(crate) fn new<F: Arithmetic<Element = E>>(field: &F, rows: Mat<E>, cx: &Context) -> Result<Self> {
        let mut pivots = memory::filled(None, rows.rows)?;
        let mut entries = Vec::new();
        if rows.rows > 0 && rows.columns > 0 {
            let width = rows.columns + rows.rows;
            entries = field.zeros(rows.rows * width)?;
            for (row, extended) in entries.chunks_exact_mut(width).enumerate() {
                extended[..rows.columns].clone_from_slice(rows.row(row));
                extended[rows.columns + row] = field.one();
            }
            let multipliers = memory::with_capacity(rows.rows.pow(2) / 4)?;
            Elimination { field, columns: rows.columns, width, multipliers, cx }.reduce(&mut entries, &mut pivots)?;
        }
        Ok(Self { pivots, entries, columns: rows.columns })
    }

    /// A row that has a pivot: 1 there, and 0 at the other pivots.
    pub(crate) fn row(&self, row: usize) -> &[E] {
        &self.extended(row)[..self.columns]
    }

    /// The coefficients of the given rows in [`Self::row`].
    pub(crate) fn combination(&self, row: usize) -> &[E] {
        &self.extended(row)[self.columns..]
    }

    fn extended(&self, row: usize) -> &[E] {
        let width = self.columns + self.pivots.len();
        &self.entries[row * width..][..width]
    }
}

struct Elimination<'a, F: Arithmetic> {
    field: &'a F,
    /// The pivots lie in the first `columns` of `width` entries.
    columns: usize,
    width: usize,
    /// Kept between the steps, since most are too small to pay for an allocation.
    multipliers: Vec<F::Element>,
    cx: &'a Context<'a>,
}

impl<F: Arithmetic> Elimination<'_, F> {
    fn reduce(&mut self, rows: &mut [F::Element], pivots: &mut [Option<usize>]) -> Result<()> {
        if let [pivot] = pivots {
            *pivot = rows[..self.columns].iter().position(|entry| !self.field.is_zero(entry));
            if let Some(column) = *pivot {
                let inverse = self.field.invert(&rows[column]).ok_or_else(|| Error::unlucky(Unlucky::ZeroDivisor))?;
                self.field.scale(rows, &inverse);
            }
            return self.cx.check();
        }
        let half = pivots.len().next_power_of_two() / 2;
        let (top, bottom) = rows.split_at_mut(half * self.width);
        let (top_pivots, bottom_pivots) = pivots.split_at_mut(half);
        self.reduce(top, top_pivots)?;
        self.clear(bottom, top, top_pivots)?;
        self.reduce(bottom, bottom_pivots)?;
        self.clear(top, bottom, bottom_pivots)
    }

    /// Makes `target` zero at the pivots of `source`.
    fn clear(&mut self, target: &mut [F::Element], source: &[F::Element], pivots: &[Option<usize>]) -> Result<()> {
        let count = target.len() / self.width;
        if let [pivot] = pivots {
            for row in target.chunks_exact_mut(self.width) {
                let factor = pivot.map(|column| self.field.neg(&row[column])).unwrap_or_default();
                self.field.add_scaled(row, source, &factor);
            }
            return Ok(());
        }
        let multipliers = &mut self.multipliers;
        multipliers.clear();
        for row in target.chunks_exact(self.width) {
            multipliers.extend(pivots.iter().map(|pivot| pivot.map(|column| row[column].clone()).unwrap_or_default()));
        }
        let target = MatMut::new(target, count, self.width);
        let multipliers = Mat::new(multipliers, count, pivots.len());
        matrix::multiply(
            self.field,
            Update::Subtract,
            target,
            multipliers,
            Mat::new(source, pivots.len(), self.width),
            self.cx,
        )
    }
}
