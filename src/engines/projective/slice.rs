//! The results of one degree, and how those of all degrees are put together.

use std::sync::Arc;

use crate::algebra::{Monomial, MonomialList, Row, TermOrder};
use crate::arithmetic::Arithmetic;
use crate::engines::problem::{Shape, Solution};
use crate::runtime::{Context, Result, memory};

/// The polynomials are vectors over the standard monomials, and zero past their end.
pub(super) struct Slice<E> {
    pub(super) degree: u64,
    /// All of this degree, in any order. Empty if the goal needs none of them.
    pub(super) standard: Vec<Monomial>,
    pub(super) corners: Vec<Monomial>,
    /// One for each corner, or none if they are not wanted.
    pub(super) tails: Vec<Vec<E>>,
    pub(super) interpolants: Vec<Vec<E>>,
}

impl<E> Slice<E> {
    pub(super) fn new(degree: u64) -> Self {
        Self { degree, standard: Vec::new(), corners: Vec::new(), tails: Vec::new(), interpolants: Vec::new() }
    }
}

/// Puts all degrees over one list of monomials.
pub(super) fn assemble<F: Arithmetic>(
    field: &F,
    mut slices: Vec<Slice<F::Element>>,
    order: &TermOrder,
    cx: &Context,
) -> Result<Solution<F::Element>> {
    let lens = memory::collect(slices.iter().map(|slice| slice.standard.len()))?;
    let standard = memory::collect(slices.iter_mut().flat_map(|slice| std::mem::take(&mut slice.standard)))?;
    let (monomials, positions) = MonomialList::sorted(&standard, order, cx)?;
    let mut positions = &positions[..];
    let mut basis = Vec::new();
    let mut interpolants = Vec::new();
    for (slice, len) in slices.into_iter().zip(lens) {
        let own = positions.split_off(..len).expect("each monomial has a position");
        let mut ascending = memory::collect(own.iter().copied().zip(0usize..))?;
        cx.sort_in_place(&mut ascending, Ord::cmp)?;
        let row = |mut values: Vec<F::Element>| {
            cx.check()?;
            let entries = ascending
                .iter()
                .filter_map(|&(position, index)| Some((position, std::mem::take(values.get_mut(index)?))));
            Row::from_entries(entries.filter(|(_, value)| !field.is_zero(value)))
        };
        let mut tails = slice.tails.into_iter();
        for corner in slice.corners {
            memory::push(&mut basis, (corner, tails.next().map(row).transpose()?))?;
        }
        for values in slice.interpolants {
            memory::push(&mut interpolants, row(values)?)?;
        }
    }
    cx.sort(&mut basis, |(one, _), (other, _)| order.compare(one, other))?;
    let corners = Arc::new(memory::collect(basis.iter().map(|(corner, _)| corner.clone()))?);
    let shape = Shape { corners, monomials: Arc::new(monomials), staircase: None };
    Ok(Solution { shape, tails: memory::collect(basis.into_iter().filter_map(|(_, tail)| tail))?, interpolants })
}
