//! The polynomials on the staircase of the closure that meet all conditions. There is one for each gap.

use crate::algebra::Coefficients;
use crate::arithmetic::matrix::Mat;
use crate::arithmetic::{Arithmetic, ReducedRows};
use crate::engines::linear::Dependencies;
use crate::runtime::{Context, Error, Result, Unlucky, memory};

#[derive(Clone, Copy)]
pub(super) struct NullSpace<'a> {
    /// The size of the staircase.
    pub(super) len: usize,
    /// They span the null space.
    pub(super) polynomials: &'a [Coefficients],
}

impl NullSpace<'_> {
    /// Their echelon form from the top, with each of `others` reduced by it in the place of an interpolant.
    pub(super) fn dependencies<'c, F: Arithmetic>(
        &self,
        field: &F,
        others: impl ExactSizeIterator<Item = &'c Coefficients>,
        cx: &Context,
    ) -> Result<Dependencies<F::Element>> {
        let count = self.polynomials.len();
        cx.budget(((3 * count + others.len()) * self.len * field.element_bytes()) as u64)?;
        let descending = |polynomial: &Coefficients| {
            let mut values = polynomial.image(field, cx)?;
            memory::resize(&mut values, self.len)?;
            values.reverse();
            Ok::<_, Error>(values)
        };
        let mut entries = memory::with_capacity(count * self.len)?;
        for polynomial in self.polynomials {
            entries.extend(descending(polynomial)?);
        }
        let reduced = ReducedRows::new(field, Mat::new(&entries, count, self.len), cx)?;
        drop(entries);
        let pivot_of = |row: usize| Ok((reduced.pivots[row].ok_or_else(|| Error::unlucky(Unlucky::Staircase))?, row));
        let mut pivots = memory::try_collect((0..count).map(pivot_of))?;
        pivots.sort_unstable_by(|one, other| other.cmp(one));

        let dependent = memory::collect(pivots.iter().map(|(pivot, _)| self.len - 1 - pivot))?;
        let independent = memory::collect((0..self.len).filter(|own| dependent.binary_search(own).is_err()))?;
        let on_independent = |values: &[F::Element]| {
            cx.check()?;
            memory::collect(independent.iter().map(|position| values[self.len - 1 - position].clone()))
        };
        let tails = memory::try_collect(pivots.iter().map(|&(_, row)| on_independent(reduced.row(row))))?;
        let remainders = memory::try_collect(others.map(|polynomial| {
            let mut values = descending(polynomial)?;
            for &(pivot, row) in &pivots {
                cx.check()?;
                let factor = field.neg(&values[pivot]);
                field.add_scaled(&mut values, reduced.row(row), &factor);
            }
            on_independent(&values)
        }))?;
        Ok(Dependencies { independent, dependent, tails, interpolants: Some(remainders) })
    }
}
