//! The coefficients of a polynomial over a list of monomials that it shares with others.
//!
//! A *position* is an index into that list, and a *place* is an index into the stored values.

use crate::runtime::{Context, Result, memory};

/// A row with fewer than one nonzero entry in this many lists their positions. It is a choice for
/// memory, as a position doubles the size of a 32-bit residue. It bears on `tools/benchmark shapes`
/// (families `grid2` and `grid3`).
const SPARSE_RATIO: usize = 3;

/// A vector that is zero wherever it stores nothing. Stored values may be zero too.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row<E> {
    /// Ascending. Without it the values are at 0, 1, ...
    pub(crate) positions: Option<Vec<u32>>,
    pub(crate) values: Vec<E>,
}

impl<E: Default + PartialEq + Clone> Row<E> {
    /// Stores a dense vector in whichever form suits it.
    pub(crate) fn new(mut values: Vec<E>) -> Result<Self> {
        let zero = E::default();
        values.truncate(values.iter().rposition(|value| *value != zero).map_or(0, |last| last + 1));
        let nonzero = values.iter().filter(|&value| *value != zero).count();
        if nonzero * SPARSE_RATIO >= values.len() {
            values.shrink_to(2 * values.len());
            return Ok(Self { positions: None, values });
        }
        Self::from_entries((0..).zip(values).filter(|(_, value)| *value != zero))
    }

    /// From pairs of position and value, by ascending position.
    pub(crate) fn from_entries(entries: impl Iterator<Item = (u32, E)>) -> Result<Self> {
        let mut positions = Vec::new();
        let mut values = Vec::new();
        for (position, value) in entries {
            memory::push(&mut positions, position)?;
            memory::push(&mut values, value)?;
        }
        debug_assert!(positions.is_sorted_by(|one, next| one < next));
        Ok(Self { positions: Some(positions), values })
    }

    #[inline]
    pub(crate) fn position(&self, place: usize) -> usize {
        self.positions.as_ref().map_or(place, |positions| positions[place] as usize)
    }

    /// One past the last position that is stored.
    pub(crate) fn end(&self) -> usize {
        if self.values.is_empty() { 0 } else { self.position(self.values.len() - 1) + 1 }
    }

    /// The nonzero entries, by ascending position.
    pub(crate) fn entries(&self) -> impl DoubleEndedIterator<Item = (usize, &E)> {
        let nonzero = self.values.iter().enumerate().filter(|(_, value)| **value != E::default());
        nonzero.map(|(place, value)| (self.position(place), value))
    }

    /// Where the entry at a position is stored, if it is.
    pub(crate) fn place(&self, position: usize) -> Option<usize> {
        match &self.positions {
            Some(positions) => positions.binary_search(&(position as u32)).ok(),
            None => (position < self.values.len()).then_some(position),
        }
    }

    /// All entries up to the last that is stored.
    pub(crate) fn into_dense(self) -> Result<Vec<E>> {
        let end = self.end();
        let Some(positions) = self.positions else { return Ok(self.values) };
        let mut dense = memory::filled(E::default(), end)?;
        for (position, value) in positions.into_iter().zip(self.values) {
            dense[position as usize] = value;
        }
        Ok(dense)
    }

    /// The row with the entry at each position `p` moved to `new_positions[p]`.
    pub(crate) fn moved(&self, new_positions: &[u32], cx: &Context) -> Result<Self>
    where
        E: Sync,
    {
        let mut entries = memory::collect(self.entries().map(|(position, value)| (new_positions[position], value)))?;
        let end = entries.iter().map(|&(position, _)| position as usize + 1).max().unwrap_or(0);
        if entries.len() * SPARSE_RATIO >= end {
            let mut values = memory::filled(E::default(), end)?;
            for (position, value) in entries {
                values[position as usize] = value.clone();
            }
            return Ok(Self { positions: None, values });
        }
        cx.sort(&mut entries, |(one, _), (other, _)| one.cmp(other))?;
        Self::from_entries(entries.into_iter().map(|(position, value)| (position, value.clone())))
    }

    pub(crate) fn try_map<T>(&self, convert: impl FnMut(&E) -> Result<T>) -> Result<Row<T>> {
        let positions = self.positions.as_deref().map(memory::copied).transpose()?;
        Ok(Row { positions, values: memory::try_collect(self.values.iter().map(convert))? })
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.values[..]) + self.positions.as_deref().map_or(0, size_of_val)
    }
}
