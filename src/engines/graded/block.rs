//! The relations among the monomials of one block: found on a sample, and then tested on the other conditions.

use std::sync::Arc;

use super::values::Values;
use crate::algebra::{Monomial, MonomialList, Row, TermOrder};
use crate::arithmetic::Arithmetic;
use crate::arithmetic::matrix::{self, Mat, MatMut, Update};
use crate::engines::linear::{self, Dependencies};
use crate::engines::problem::{Shape, Solution};
use crate::runtime::{Context, Result, memory};

/// A sample has this many conditions more than the block has monomials, and fills whole vector registers.
const SPARE_CONDITIONS: usize = 2;
const CONDITIONS_PER_REGISTER: usize = 8;
/// A sample whose relations fail elsewhere grows by this factor.
const SAMPLE_GROWTH: usize = 4;
/// Relations are tested on this many conditions at a time, which bounds the memory.
const TESTED_AT_A_TIME: usize = 1024;
/// Up to this many monomials, plain row operations beat an elimination by matrix products. It bears on `sunlet5` in
/// the benchmark's `syzygies` section.
const MOST_FOR_ROW_OPERATIONS: usize = 48;

pub(crate) struct Block<E> {
    /// Ascending.
    pub(crate) monomials: Vec<Monomial>,
    pub(super) relations: Dependencies<E>,
}

fn sample_len(monomials: usize) -> usize {
    (monomials + SPARE_CONDITIONS).next_multiple_of(CONDITIONS_PER_REGISTER)
}

/// A quick test for a small block, with its monomials in any order. It can only show that there is no relation.
pub(super) fn is_plainly_independent<F: Arithmetic>(
    values: &Values<F>,
    monomials: impl ExactSizeIterator<Item = impl Iterator<Item = (usize, u32)>>,
    cx: &Context,
) -> Result<bool> {
    if monomials.len() > MOST_FOR_ROW_OPERATIONS.min(values.conditions()) {
        return Ok(false);
    }
    let (field, sample) = (values.field, values.range(0, sample_len(monomials.len())));
    let width = sample.len();
    let mut rows = values.rows(monomials, sample, cx)?;
    let mut later = &mut rows[..];
    while let Some(row) = later.split_off_mut(..width) {
        let Some(pivot) = row.iter().position(|entry| !field.is_zero(entry)) else { return Ok(false) };
        if later.is_empty() {
            break;
        }
        let Some(scale) = field.invert(&field.neg(&row[pivot])) else { return Ok(false) };
        for other in later.chunks_exact_mut(width) {
            let factor = field.mul(&other[pivot], &scale);
            field.add_scaled(other, row, &factor);
        }
    }
    Ok(true)
}

impl<E: Clone + Default + PartialEq> Block<E> {
    pub(crate) fn solve<F: Arithmetic<Element = E>>(
        values: &Values<F>,
        monomials: Vec<Monomial>,
        cx: &Context,
    ) -> Result<Self> {
        let mut sample = values.range(0, sample_len(monomials.len()));
        loop {
            let widest = sample.len().max(TESTED_AT_A_TIME.min(values.conditions()));
            cx.budget((3 * monomials.len() * widest * values.field.element_bytes()) as u64)?;
            let rows = values.rows(monomials.iter().map(Monomial::powers), sample.clone(), cx)?;
            let relations = linear::dependencies(values.field, Mat::new(&rows, monomials.len(), sample.len()), cx)?;
            if hold_from(sample.end, &relations, &monomials, values, cx)? {
                return Ok(Self { monomials, relations });
            }
            sample = values.range(0, SAMPLE_GROWTH * sample.len());
        }
    }

    pub(super) fn has_corners(&self) -> bool {
        !self.relations.dependent.is_empty()
    }

    pub(super) fn standard(&self) -> impl ExactSizeIterator<Item = &Monomial> {
        self.relations.independent.iter().map(|&index| &self.monomials[index])
    }

    /// Drops the monomials past the last corner, which no tail has.
    pub(crate) fn trimmed(mut self) -> Self {
        let end = self.relations.dependent.last().map_or(0, |last| last + 1);
        self.monomials.truncate(end);
        self.relations.independent.retain(|&index| index < end);
        self
    }

    pub(super) fn bytes(&self) -> u64 {
        let tails = self.relations.tails.iter().map(|tail| size_of_val(&tail[..]) + size_of::<Row<E>>());
        (tails.sum::<usize>() + MonomialList::bytes_to_sort(self.monomials.len()) as usize) as u64
    }
}

/// Whether the relations hold on all conditions from `start` on.
fn hold_from<F: Arithmetic>(
    mut start: usize,
    relations: &Dependencies<F::Element>,
    monomials: &[Monomial],
    values: &Values<F>,
    cx: &Context,
) -> Result<bool> {
    let (field, count) = (values.field, relations.dependent.len());
    if count == 0 || start == values.conditions() {
        return Ok(true);
    }
    let coefficients = relations.null_vectors(field)?;
    let coefficients = Mat::new(&coefficients, count, monomials.len());
    while start < values.conditions() {
        let range = values.range(start, TESTED_AT_A_TIME);
        let rows = values.rows(monomials.iter().map(Monomial::powers), range.clone(), cx)?;
        let mut misses = field.zeros(count * range.len())?;
        let (target, rows) =
            (MatMut::new(&mut misses, count, range.len()), Mat::new(&rows, monomials.len(), range.len()));
        matrix::multiply(field, Update::Set, target, coefficients, rows, cx)?;
        if !misses.iter().all(|miss| field.is_zero(miss)) {
            return Ok(false);
        }
        start = range.end;
    }
    Ok(true)
}

/// Puts the relations of [trimmed](Block::trimmed) blocks over one list of monomials.
pub(crate) fn assemble<E: Clone + Default + PartialEq + Sync>(
    blocks: Vec<Block<E>>,
    order: &TermOrder,
    cx: &Context,
) -> Result<Solution<E>> {
    let standard = memory::collect(blocks.iter().flat_map(Block::standard).cloned())?;
    let (monomials, positions) = MonomialList::sorted(&standard, order, cx)?;
    let mut positions = &positions[..];
    let mut basis = Vec::new();
    for Block { monomials, relations } in blocks {
        let own = positions.split_off(..relations.independent.len()).expect("each monomial has a position");
        for (corner, tail) in relations.dependent.into_iter().zip(relations.tails) {
            cx.check()?;
            let entries = own.iter().copied().zip(tail).filter(|(_, value)| *value != E::default());
            memory::push(&mut basis, (monomials[corner].clone(), Row::from_entries(entries)?))?;
        }
    }
    cx.sort(&mut basis, |(one, _), (other, _)| order.compare(one, other))?;
    let corners = Arc::new(memory::collect(basis.iter().map(|(corner, _)| corner.clone()))?);
    let shape = Shape { corners, ..Shape::of_monomials(Arc::new(monomials)) };
    Ok(Solution::basis(shape, memory::collect(basis.into_iter().map(|(_, tail)| tail))?))
}
