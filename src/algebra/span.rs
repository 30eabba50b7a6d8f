//! Exact elimination on a few sparse vectors, in the input's own field.

use std::collections::BTreeMap;

use crate::arithmetic::{Element, Field};
use crate::runtime::{Context, Meter, Result, memory};

/// Nonzero entries by ascending index. The last one *leads*.
pub(crate) type Sparse = Vec<(usize, Element)>;

/// The span of some vectors, in echelon form from the top.
pub(crate) struct Span<'a> {
    field: &'a Field,
    /// By the index that leads each row, where it is 1: the rest of that row.
    tails: BTreeMap<usize, Sparse>,
    meter: Meter<'a>,
}

impl<'a> Span<'a> {
    pub(crate) fn new(field: &'a Field, cx: &'a Context<'a>) -> Self {
        Self { field, tails: BTreeMap::new(), meter: Meter::new(cx) }
    }

    /// The vector less a combination of the rows, with no entry at an index that leads one.
    pub(crate) fn remainder(&mut self, vector: Sparse) -> Result<Sparse> {
        if !vector.iter().any(|(index, _)| self.tails.contains_key(index)) {
            return Ok(vector);
        }
        let mut open = BTreeMap::from_iter(vector);
        let mut remainder = Vec::new();
        while let Some((index, value)) = open.pop_last() {
            match self.tails.get(&index) {
                _ if value.is_zero() => {}
                None => memory::push(&mut remainder, (index, value))?,
                Some(tail) => {
                    let factor = self.field.neg(&value);
                    for (index, entry) in tail {
                        let sum = open.entry(*index).or_default();
                        *sum = self.field.add(sum, &self.field.mul(&factor, entry));
                        self.meter.take(size_of::<Element>() + sum.heap_bytes())?;
                    }
                }
            }
        }
        remainder.reverse();
        Ok(remainder)
    }

    /// Adds a vector, and tells whether that made the span larger.
    pub(crate) fn insert(&mut self, vector: Sparse) -> Result<bool> {
        let mut tail = self.remainder(vector)?;
        let Some((lead, value)) = tail.pop() else { return Ok(false) };
        let scale = self.field.invert(&value).expect("an entry is not zero");
        let mut bytes = size_of::<(usize, Sparse)>() + size_of_val(&tail[..]);
        for (_, entry) in &mut tail {
            *entry = self.field.mul(entry, &scale);
            bytes += entry.heap_bytes();
        }
        self.meter.keep(bytes)?;
        self.meter.take(bytes)?;
        self.tails.insert(lead, tail);
        Ok(true)
    }

    /// The reduced echelon form, by ascending lead.
    pub(crate) fn reduced_rows(&mut self) -> Result<Vec<Sparse>> {
        let leads = memory::collect(self.tails.keys().copied())?;
        memory::try_collect(leads.into_iter().map(|lead| {
            let tail = self.tails.remove(&lead).unwrap_or_default();
            let mut row = self.remainder(tail)?;
            self.tails.insert(lead, memory::copied(&row)?);
            memory::push(&mut row, (lead, Element::one()))?;
            Ok(row)
        }))
    }
}
