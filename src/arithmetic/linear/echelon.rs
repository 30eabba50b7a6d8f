//! Gaussian elimination on rows that arrive in blocks, with nearly all work in matrix products.
//!
//! Each block of independent rows is kept as `[0 | I | upper]`, in the column order that its swaps
//! leave. Reducing a row by a block leaves its multipliers where the block's identity stands, so a
//! reduced row starts with its coordinates in the echelon rows.

use std::ops::Range;

use super::gauss::ReducedRows;
use crate::arithmetic::Arithmetic;
use crate::arithmetic::matrix::{self, Mat, MatMut, Update};
use crate::runtime::{Context, Result, memory};

/// The rows to offer at a time. More make the products deeper, and the serial part longer. It bears
/// on the benchmark's `degrevlex` section.
const BLOCK: usize = 128;
/// Where each product converts its factors and its result, long elements take `CONVERTED_BLOCK` rows. Short ones
/// take one for every `ENTRIES_PER_ROW` of a row, up to twice that. They bear on `design` in the benchmark's
/// `elimination` section.
const CONVERTED_BLOCK: usize = 256;
const ENTRIES_PER_ROW: usize = 12;

pub(crate) struct Echelon<'a, F: Arithmetic> {
    field: &'a F,
    dimension: usize,
    blocks: Vec<Block<F::Element>>,
}

struct Block<E> {
    /// Its rows, and its pivot columns.
    range: Range<usize>,
    /// The pairs of columns that were exchanged, in turn.
    swaps: Vec<(usize, usize)>,
    upper: Vec<E>,
    /// The multipliers of the earlier echelon rows in the rows that were offered.
    lower: Vec<E>,
    /// Takes the offered rows, less those multiples, to the echelon rows.
    inverse: Vec<E>,
}

impl<E> Block<E> {
    fn permute(&self, row: &mut [E]) {
        for &(column, other) in &self.swaps {
            row.swap(column, other);
        }
    }
}

/// The exchanges that bring these columns, in turn, to the places from `first` on.
fn swaps_to_front(first: usize, mut columns: Vec<usize>) -> Vec<(usize, usize)> {
    for index in 0..columns.len() {
        let vacated = columns[index];
        if let Some(displaced) = columns[index + 1..].iter_mut().find(|later| **later == first + index) {
            *displaced = vacated;
        }
    }
    (first..).zip(columns).filter(|(place, column)| place != column).collect()
}

impl<'a, F: Arithmetic> Echelon<'a, F> {
    pub(crate) fn new(field: &'a F, dimension: usize) -> Self {
        debug_assert!(dimension >= 1);
        Self { field, dimension, blocks: Vec::new() }
    }

    /// The most rows that should be offered at a time.
    pub(crate) fn block_len(&self) -> usize {
        match self.field.converted_cost() {
            None => BLOCK,
            Some(_) if self.field.element_bytes() <= size_of::<u32>() => {
                (self.dimension / ENTRIES_PER_ROW).next_power_of_two().clamp(BLOCK, 2 * CONVERTED_BLOCK)
            }
            Some(_) => CONVERTED_BLOCK,
        }
    }

    pub(crate) fn rank(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.range.end)
    }

    /// Takes in the rows that are independent of those before them. For each other row it returns
    /// what [`Self::express`] needs.
    pub(crate) fn offer(&mut self, mut rows: Vec<F::Element>, cx: &Context) -> Result<Vec<Option<Vec<F::Element>>>> {
        let count = rows.len() / self.dimension;
        let rank = self.rank();
        let work = self.field.work(count * rank * (self.dimension - rank / 2));
        let band = self.band_height(count, work, cx) * self.dimension;
        cx.for_each(work, rows.chunks_mut(band), |band| self.reduce(band, cx))?;

        let remainders = Mat::new(&rows, count, self.dimension).part(0..count, rank..self.dimension);
        let reduced = ReducedRows::new(self.field, remainders, cx)?;
        if reduced.pivots.iter().any(Option::is_some) {
            let block = self.next_block(&mut rows, &reduced)?;
            memory::push(&mut self.blocks, block)?;
        }
        let mut dependencies = memory::with_capacity(count)?;
        for (row, pivot) in rows.chunks_exact(self.dimension).zip(&reduced.pivots) {
            dependencies.push(if pivot.is_some() { None } else { Some(memory::copied(&row[..self.rank()])?) });
        }
        Ok(dependencies)
    }

    /// Reduces rows by all blocks.
    fn reduce(&self, rows: &mut [F::Element], cx: &Context) -> Result<()> {
        let count = rows.len() / self.dimension;
        let mut multipliers = memory::with_capacity(count * self.block_len())?;
        for block in &self.blocks {
            multipliers.clear();
            for row in rows.chunks_exact_mut(self.dimension) {
                block.permute(row);
                multipliers.extend_from_slice(&row[block.range.clone()]);
            }
            let later = block.range.end..self.dimension;
            let multipliers = Mat::new(&multipliers, count, block.range.len());
            let upper = Mat::new(&block.upper, block.range.len(), later.len());
            let mut rows = MatMut::new(rows, count, self.dimension);
            matrix::multiply(self.field, Update::Subtract, rows.part(0..count, later), multipliers, upper, cx)?;
        }
        Ok(())
    }

    /// The block of the rows that have a pivot. The other rows are left in its column order.
    fn next_block(&self, rows: &mut [F::Element], reduced: &ReducedRows<F::Element>) -> Result<Block<F::Element>> {
        let rank = self.rank();
        let independent: Vec<usize> = (0..reduced.pivots.len()).filter(|&row| reduced.pivots[row].is_some()).collect();
        let size = independent.len();
        let mut block = Block {
            range: rank..rank + size,
            swaps: swaps_to_front(rank, reduced.pivots.iter().flatten().map(|pivot| rank + pivot).collect()),
            upper: memory::with_capacity(size * (self.dimension - rank - size))?,
            lower: memory::with_capacity(size * rank)?,
            inverse: memory::with_capacity(size * size)?,
        };
        for (index, row) in rows.chunks_exact_mut(self.dimension).enumerate() {
            if reduced.pivots[index].is_none() {
                block.permute(row);
                continue;
            }
            row[rank..].clone_from_slice(reduced.row(index));
            block.permute(row);
            block.lower.extend_from_slice(&row[..rank]);
            block.upper.extend_from_slice(&row[rank + size..]);
            let combination = reduced.combination(index);
            block.inverse.extend(independent.iter().map(|&other| combination[other].clone()));
        }
        Ok(block)
    }

    /// Turns what [`Self::offer`] returned into coefficients of the independent rows.
    pub(crate) fn express(&self, dependencies: &mut [Vec<F::Element>], cx: &Context) -> Result<()> {
        let work = self.field.work(dependencies.iter().map(|row| row.len().pow(2) / 2).sum());
        let height = self.band_height(dependencies.len(), work, cx);
        // The last rows are the longest, so they start first.
        cx.for_each(work, dependencies.chunks_mut(height).rev(), |band| self.substitute_back(band, cx))
    }

    fn substitute_back(&self, band: &mut [Vec<F::Element>], cx: &Context) -> Result<()> {
        let count = band.len();
        let width = band.iter().map(Vec::len).max().unwrap_or(0);
        let mut unsolved = memory::with_capacity(count * width)?;
        for row in band.iter_mut() {
            memory::resize(row, width)?;
            unsolved.extend_from_slice(row);
        }
        for block in self.blocks.iter().rev().filter(|block| block.range.end <= width) {
            let size = block.range.len();
            let mut solved = self.field.zeros(count * size)?;
            let own = Mat::new(&unsolved, count, width).part(0..count, block.range.clone());
            let inverse = Mat::new(&block.inverse, size, size);
            matrix::multiply(self.field, Update::Set, MatMut::new(&mut solved, count, size), own, inverse, cx)?;

            let mut unsolved = MatMut::new(&mut unsolved, count, width);
            let earlier = unsolved.part(0..count, 0..block.range.start);
            let lower = Mat::new(&block.lower, size, block.range.start);
            matrix::multiply(self.field, Update::Subtract, earlier, Mat::new(&solved, count, size), lower, cx)?;
            for (row, solved) in band.iter_mut().zip(solved.chunks_exact(size)) {
                row[block.range.clone()].clone_from_slice(solved);
            }
        }
        Ok(())
    }

    /// The coefficients of the independent rows in each of `count` vectors, which need full rank.
    /// `target` gives an entry by its column and its vector.
    pub(crate) fn solve(
        &mut self,
        count: usize,
        target: impl Fn(usize, usize) -> F::Element,
        cx: &Context,
    ) -> Result<Vec<Vec<F::Element>>> {
        if count == 0 {
            return Ok(Vec::new());
        }
        debug_assert_eq!(self.rank(), self.dimension);
        cx.budget(((count + self.dimension) * self.dimension * self.field.element_bytes()) as u64)?;
        let mut solutions = memory::with_capacity(count)?;
        for start in (0..count).step_by(self.block_len()) {
            let vectors = start..count.min(start + self.block_len());
            let mut rows = memory::with_capacity(vectors.len() * self.dimension)?;
            for vector in vectors {
                rows.extend((0..self.dimension).map(|column| target(column, vector)));
            }
            solutions.extend(self.offer(rows, cx)?.into_iter().flatten());
        }
        self.express(&mut solutions, cx)?;
        Ok(solutions)
    }

    /// How many of `count` rows a thread takes at a time.
    fn band_height(&self, count: usize, work: usize, cx: &Context) -> usize {
        count.div_ceil(cx.width(work)).clamp(1, self.block_len())
    }
}
