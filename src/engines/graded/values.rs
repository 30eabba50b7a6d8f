//! The values of monomials on a range of conditions.

use std::ops::Range;

use crate::algebra::{Shift, power_each, scattered};
use crate::arithmetic::Arithmetic;
use crate::engines::problem::Coordinates;
use crate::runtime::{Context, Result, memory};

/// From this exponent on, a power at simple points goes by squaring. An estimate.
const LEAST_SQUARED: u32 = 6;

/// The points are taken from all over the table, so that the first few are a fair sample.
pub(crate) struct Values<'a, F: Arithmetic> {
    pub(super) field: &'a F,
    /// The values of 1.
    ones: Vec<F::Element>,
    /// By variable, the coordinate of each condition's point.
    columns: Vec<Vec<F::Element>>,
    shifts: Vec<Shift>,
    /// For each point, the number of conditions up to its last.
    ends: Vec<usize>,
}

impl<'a, F: Arithmetic> Values<'a, F> {
    pub(crate) fn new(coordinates: &Coordinates<'a, F>, cx: &Context) -> Result<Self> {
        let Coordinates { field, points, .. } = *coordinates;
        cx.budget((2 * points.nvars * points.conditions * field.element_bytes()) as u64)?;
        let lower_sets = memory::collect(scattered(points.len()).map(|point| points.lower_sets[point].clone()))?;
        let mut ones = field.zeros(points.conditions)?;
        let mut columns = memory::try_collect((0..points.nvars).map(|_| memory::with_capacity(points.conditions)))?;
        let mut ends = memory::with_capacity(points.len())?;
        for (point, lower_set) in scattered(points.len()).zip(&lower_sets) {
            cx.check()?;
            ones[columns[0].len()] = field.one();
            for (variable, column) in columns.iter_mut().enumerate() {
                column.extend(std::iter::repeat_n(coordinates.get(point, variable), lower_set.len()));
            }
            ends.push(columns[0].len());
        }
        Ok(Self { field, ones, columns, shifts: Shift::of_each(points.nvars, &lower_sets, cx)?, ends })
    }

    pub(super) fn nvars(&self) -> usize {
        self.columns.len()
    }

    pub(super) fn conditions(&self) -> usize {
        self.ones.len()
    }

    /// The conditions of as few points as have `len` of them, from the first condition of a point on.
    pub(super) fn range(&self, start: usize, len: usize) -> Range<usize> {
        let point = self.ends.partition_point(|&end| end < start + len);
        start..self.ends.get(point).copied().unwrap_or(self.conditions())
    }

    /// Whether a product with this variable vanishes on the points only if its other factor does.
    pub(super) fn is_unit(&self, variable: usize) -> bool {
        let product =
            self.columns[variable].iter().fold(self.field.one(), |product, next| self.field.mul(&product, next));
        self.field.invert(&product).is_some()
    }

    /// A row for each monomial, which is given as powers of variables that may repeat.
    pub(super) fn rows(
        &self,
        monomials: impl ExactSizeIterator<Item = impl Iterator<Item = (usize, u32)>>,
        range: Range<usize>,
        cx: &Context,
    ) -> Result<Vec<F::Element>> {
        let mut rows = memory::with_capacity(monomials.len() * range.len())?;
        for (index, powers) in monomials.enumerate() {
            cx.check_step(index)?;
            rows.extend_from_slice(&self.ones[range.clone()]);
            for (variable, exponent) in powers {
                self.multiply(&mut rows[index * range.len()..], &range, variable, exponent, cx)?;
            }
        }
        Ok(rows)
    }

    fn multiply(
        &self,
        row: &mut [F::Element],
        range: &Range<usize>,
        variable: usize,
        exponent: u32,
        cx: &Context,
    ) -> Result<()> {
        let (field, column) = (self.field, &self.columns[variable][range.clone()]);
        let links = &self.shifts[variable].links;
        let count_before = |condition: usize| links.partition_point(|link| (link.condition as usize) < condition);
        let links = &links[count_before(range.start)..count_before(range.end)];
        if links.is_empty() && exponent >= LEAST_SQUARED {
            cx.check()?;
            field.multiply_each(row, &power_each(field, column, exponent, cx)?);
            return Ok(());
        }
        for _ in 0..exponent {
            if links.is_empty() {
                field.multiply_each(row, column);
                continue;
            }
            cx.check()?;
            let below = memory::collect(links.iter().map(|link| row[link.below as usize - range.start].clone()))?;
            field.multiply_each(row, column);
            for (link, value) in links.iter().zip(below) {
                let entry = &mut row[link.condition as usize - range.start];
                *entry = field.add(entry, &value);
            }
        }
        Ok(())
    }
}
