//! Gaussian elimination on rows with few entries, for as long as they stay few.

use std::collections::BTreeMap;

use crate::arithmetic::Scalars;
use crate::runtime::{Context, Error, Result, Unlucky, memory};

/// Pairs of a column and an entry that is not zero, ascending.
pub(crate) type Entries<E> = Vec<(u32, E)>;

/// It may store this many entries for each row. It may touch as many, and one more for every `DENSE_PER_ENTRY`
/// in the square of the dimension, which is little beside a dense elimination. Both are estimates.
const ENTRIES_PER_ROW: usize = 64;
const DENSE_PER_ENTRY: usize = 16;

/// An echelon row has its coefficients in the independent rows first, and its own entries from `dimension` on.
pub(crate) struct SparseEchelon<'a, F: Scalars> {
    field: &'a F,
    dimension: usize,
    /// By its pivot, which is its last column, each echelon row without the 1 there.
    rows: Vec<Option<Entries<F::Element>>>,
    rank: u32,
    stored: usize,
    allowance: usize,
}

impl<'a, F: Scalars> SparseEchelon<'a, F> {
    pub(crate) fn new(field: &'a F, dimension: usize) -> Result<Self> {
        let allowance = ENTRIES_PER_ROW * dimension + dimension.pow(2) / DENSE_PER_ENTRY;
        Ok(Self { field, dimension, rows: memory::filled(None, dimension)?, rank: 0, stored: 0, allowance })
    }

    pub(crate) fn bytes(&self) -> u64 {
        (size_of_val(&self.rows[..]) + self.stored * (size_of::<u32>() + self.field.element_bytes())) as u64
    }

    /// Takes in a row that is independent of those before it. For any other it returns the combination of
    /// the independent rows that cancels it. It declines once the rows have filled in.
    pub(crate) fn offer<'e>(
        &mut self,
        entries: impl Iterator<Item = (usize, &'e F::Element)>,
        cx: &Context,
    ) -> Result<Option<Entries<F::Element>>>
    where
        F::Element: 'e,
    {
        let field = self.field;
        let mut row: BTreeMap<u32, F::Element> =
            entries.map(|(column, entry)| ((self.dimension + column) as u32, entry.clone())).collect();
        while let Some(last) = row.last_entry().filter(|last| *last.key() as usize >= self.dimension) {
            cx.check()?;
            let (column, factor) = last.remove_entry();
            let pivot = column as usize - self.dimension;
            let Some(echelon_row) = &self.rows[pivot] else {
                self.insert(pivot, &factor, row)?;
                return Ok(None);
            };
            let left = self
                .allowance
                .checked_sub(echelon_row.len())
                .filter(|_| self.stored <= ENTRIES_PER_ROW * self.dimension);
            self.allowance = left.ok_or_else(|| Error::declined("the rows fill in"))?;
            for (column, entry) in echelon_row {
                let difference = field.sub(&row.remove(column).unwrap_or_default(), &field.mul(&factor, entry));
                if !field.is_zero(&difference) {
                    row.insert(*column, difference);
                }
            }
        }
        memory::collect(row).map(Some)
    }

    fn insert(&mut self, pivot: usize, leading: &F::Element, mut rest: BTreeMap<u32, F::Element>) -> Result<()> {
        debug_assert!(
            self.rows[pivot].is_none() && rest.keys().all(|&column| (column as usize) < self.dimension + pivot)
        );
        let inverse = self.field.invert(leading).ok_or_else(|| Error::unlucky(Unlucky::ZeroDivisor))?;
        rest.insert(self.rank, self.field.one());
        self.rank += 1;
        self.stored += rest.len();
        let scaled = rest.into_iter().map(|(column, entry)| (column, self.field.mul(&entry, &inverse)));
        self.rows[pivot] = Some(memory::collect(scaled)?);
        Ok(())
    }
}
