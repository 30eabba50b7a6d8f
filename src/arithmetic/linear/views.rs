//! Views of row-major matrices whose entries are stored elsewhere.

use std::ops::Range;

use crate::runtime::{Result, memory};

/// What happens to the target of a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Update {
    Set,
    Add,
    Subtract,
}

impl Update {
    /// What the further terms of a sum do, after its first terms did this.
    #[inline]
    pub(in crate::arithmetic) fn continued(self) -> Self {
        if self == Self::Set { Self::Add } else { self }
    }
}

/// `data` holds every entry of the view, which the vector kernels rely on for unchecked reads.
pub(crate) struct Mat<'a, E> {
    pub(in crate::arithmetic) data: &'a [E],
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    /// The entries from the start of one row to the start of the next.
    pub(in crate::arithmetic) stride: usize,
}

/// A [`Mat`] whose entries can be changed.
pub(crate) struct MatMut<'a, E> {
    pub(in crate::arithmetic) data: &'a mut [E],
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    /// The entries from the start of one row to the start of the next.
    pub(in crate::arithmetic) stride: usize,
}

impl<E> Clone for Mat<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Mat<'_, E> {}

/// The range of `data` from the first entry of a part to its last.
#[inline]
fn span(stride: usize, rows: &Range<usize>, columns: &Range<usize>) -> Range<usize> {
    if rows.is_empty() { 0..0 } else { rows.start * stride + columns.start..(rows.end - 1) * stride + columns.end }
}

impl<'a, E> Mat<'a, E> {
    #[inline]
    pub(crate) fn new(data: &'a [E], rows: usize, columns: usize) -> Self {
        Self { data: &data[..rows * columns], rows, columns, stride: columns }
    }

    #[inline]
    pub(crate) fn part(self, rows: Range<usize>, columns: Range<usize>) -> Self {
        assert!(rows.end <= self.rows && columns.end <= self.columns);
        let data = &self.data[span(self.stride, &rows, &columns)];
        Self { data, rows: rows.len(), columns: columns.len(), stride: self.stride }
    }

    #[inline]
    pub(crate) fn row(self, row: usize) -> &'a [E] {
        &self.data[row * self.stride..][..self.columns]
    }

    #[inline]
    pub(crate) fn column(self, column: usize) -> impl Iterator<Item = &'a E> {
        self.data.get(column..).unwrap_or_default().iter().step_by(self.stride.max(1))
    }

    /// The entries column by column.
    pub(crate) fn transposed(self) -> Result<Vec<E>>
    where
        E: Clone,
    {
        let mut entries = memory::with_capacity(self.rows * self.columns)?;
        for column in 0..self.columns {
            entries.extend(self.column(column).cloned());
        }
        Ok(entries)
    }
}

impl<'a, E> MatMut<'a, E> {
    #[inline]
    pub(crate) fn new(data: &'a mut [E], rows: usize, columns: usize) -> Self {
        Self { data: &mut data[..rows * columns], rows, columns, stride: columns }
    }

    #[inline]
    pub(crate) fn part(&mut self, rows: Range<usize>, columns: Range<usize>) -> MatMut<'_, E> {
        assert!(rows.end <= self.rows && columns.end <= self.columns);
        let data = &mut self.data[span(self.stride, &rows, &columns)];
        MatMut { data, rows: rows.len(), columns: columns.len(), stride: self.stride }
    }

    #[inline]
    pub(in crate::arithmetic) fn as_mat(&self) -> Mat<'_, E> {
        Mat { data: self.data, rows: self.rows, columns: self.columns, stride: self.stride }
    }

    #[inline]
    pub(crate) fn row(&mut self, row: usize) -> &mut [E] {
        &mut self.data[row * self.stride..][..self.columns]
    }
}
