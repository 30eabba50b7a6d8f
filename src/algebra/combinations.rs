//! Sparse rows of exact coefficients, of which most are 1.

use super::span::Sparse;
use crate::arithmetic::{Element, Field, Kernels};
use crate::runtime::{Context, Result, memory};

#[derive(Clone)]
pub(crate) struct Combinations {
    /// Row `i` has the entries from `starts[i]` to `starts[i + 1]`.
    starts: Vec<usize>,
    /// Each an index, and the place of its coefficient.
    entries: Vec<(u32, u32)>,
    /// The first is 1.
    coefficients: Vec<Element>,
}

/// [`Combinations`] in the field of an engine.
pub(crate) struct CombinationImages<'a, F: Kernels> {
    field: &'a F,
    rows: &'a Combinations,
    coefficients: Vec<F::Element>,
}

impl Default for Combinations {
    fn default() -> Self {
        Self { starts: vec![0], entries: Vec::new(), coefficients: vec![Element::one()] }
    }
}

impl Combinations {
    /// Adds a row, whose indices ascend.
    pub(crate) fn push(&mut self, row: impl IntoIterator<Item = (usize, Element)>) -> Result<()> {
        for (index, coefficient) in row.into_iter().filter(|(_, coefficient)| !coefficient.is_zero()) {
            let place = if coefficient.is_one() { 0 } else { self.coefficients.len() };
            if place > 0 {
                memory::push(&mut self.coefficients, coefficient)?;
            }
            memory::push(&mut self.entries, (index as u32, place as u32))?;
        }
        memory::push(&mut self.starts, self.entries.len())
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    fn entries_of(&self, row: usize) -> &[(u32, u32)] {
        &self.entries[self.starts[row]..self.starts[row + 1]]
    }

    pub(crate) fn row(&self, row: usize) -> impl DoubleEndedIterator<Item = (usize, &Element)> + ExactSizeIterator {
        self.entries_of(row).iter().map(|&(index, place)| (index as usize, &self.coefficients[place as usize]))
    }

    /// A copy of a row, with each index passed through `moved`.
    pub(crate) fn copy(&self, row: usize, moved: impl Fn(usize) -> usize) -> Result<Sparse> {
        memory::collect(self.row(row).map(|(index, coefficient)| (moved(index), coefficient.clone())))
    }

    pub(crate) fn get(&self, row: usize, index: usize) -> Element {
        let entries = self.entries_of(row);
        let found = entries.binary_search_by_key(&index, |&(own, _)| own as usize);
        found.map(|at| self.coefficients[entries[at].1 as usize].clone()).unwrap_or_default()
    }

    /// The last index of a row that is not zero.
    pub(crate) fn lead(&self, row: usize) -> usize {
        self.entries[self.starts[row + 1] - 1].0 as usize
    }

    /// Every coefficient of any row is among these.
    pub(crate) fn coefficients(&self) -> &[Element] {
        &self.coefficients
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.starts[..]) + size_of_val(&self.entries[..]) + size_of_val(&self.coefficients[..])
    }

    /// One row's combination of some elements.
    pub(crate) fn combine(&self, row: usize, field: &Field, element: impl Fn(usize) -> Element) -> Element {
        let terms = self.row(row).map(|(index, coefficient)| field.mul(coefficient, &element(index)));
        terms.reduce(|sum, term| field.add(&sum, &term)).unwrap_or_default()
    }

    pub(crate) fn images<'a, F: Kernels>(&'a self, field: &'a F, cx: &Context) -> Result<CombinationImages<'a, F>> {
        Ok(CombinationImages { field, rows: self, coefficients: field.all_images(&self.coefficients, cx)? })
    }
}

impl<F: Kernels> CombinationImages<'_, F> {
    pub(crate) fn row(&self, row: usize) -> impl Iterator<Item = (usize, &F::Element)> {
        self.rows.entries_of(row).iter().map(|&(index, place)| (index as usize, &self.coefficients[place as usize]))
    }

    /// Each row's combination of the values.
    pub(crate) fn apply(&self, values: &[F::Element]) -> Result<Vec<F::Element>> {
        let field = self.field;
        memory::collect((0..self.rows.len()).map(|row| match *self.rows.entries_of(row) {
            [(index, 0)] => values[index as usize].clone(),
            _ => self.row(row).fold(F::Element::default(), |sum, (index, coefficient)| {
                field.add(&sum, &field.mul(coefficient, &values[index]))
            }),
        }))
    }
}
