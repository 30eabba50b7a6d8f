//! Gaussian elimination over GF(2) on rows of bits, with nearly all work in matrix products.
//!
//! A row has its values, and after them its coefficients in the independent rows that were offered. So a
//! row whose values are reduced to zero shows its dependency, and nothing is substituted back.

use std::ops::Range;

use crate::arithmetic::BitKernels;
use crate::arithmetic::big_integer::limbs::word_at;
use crate::arithmetic::linear::tiles::ranges;
use crate::arithmetic::matrix::Mat;
use crate::arithmetic::vector::STRIP_LIMBS;
use crate::runtime::{Context, Result, memory};

/// The products of a bit by a limb that are added in a nanosecond. An estimate, which only decides on threads.
const LIMBS_PER_NANO: usize = 100;
/// The limbs of each row that are changed between two checks for cancellation.
const PIECE_LIMBS: usize = 512;

pub(crate) struct BitEchelon {
    kernels: BitKernels,
    /// The limbs of the values, and of the coefficients too.
    half_width: usize,
    blocks: Vec<Block<Vec<u64>>>,
    rank: usize,
}

/// Rows that are each 1 in their own pivot column and 0 in the others, and in those of earlier blocks.
struct Block<Limbs> {
    /// The pivots, ascending, in stretches of up to 64 neighbours.
    runs: Vec<Range<usize>>,
    /// The rows are zero outside these limbs.
    span: Range<usize>,
    /// In the order of the pivots, the span of each.
    rows: Vec<Limbs>,
}

pub(crate) fn bit(limbs: &[u64], index: usize) -> bool {
    limbs[index / 64] >> (index % 64) & 1 == 1
}

pub(crate) fn flip(limbs: &mut [u64], index: usize) {
    limbs[index / 64] ^= 1 << (index % 64);
}

impl<Limbs: AsRef<[u64]>> Block<Limbs> {
    /// Makes the targets zero at the pivots.
    fn clear(&self, targets: &mut [Vec<u64>], kernels: BitKernels, cx: &Context) -> Result<()> {
        // A limb to spare takes what a run has past the last one.
        let width = self.rows.len() / 64 + 2;
        let mut multipliers = memory::zeroed(targets.len() * width)?;
        for (target, multipliers) in targets.iter().zip(multipliers.chunks_exact_mut(width)) {
            let mut place = 0;
            for run in &self.runs {
                let bits = u128::from(word_at(target, run.start) & u64::MAX >> (64 - run.len())) << (place % 64);
                multipliers[place / 64] |= bits as u64;
                multipliers[place / 64 + 1] = (bits >> 64) as u64;
                place += run.len();
            }
        }
        for piece in ranges(self.span.len(), PIECE_LIMBS) {
            cx.check()?;
            let sources = memory::collect(self.rows.iter().map(|row| &row.as_ref()[piece.clone()]))?;
            let span = self.span.start + piece.start..self.span.start + piece.end;
            kernels.add_combinations(targets, span, Mat::new(&multipliers, targets.len(), width), &sources);
        }
        Ok(())
    }
}

impl BitEchelon {
    pub(crate) fn new(dimension: usize, kernels: BitKernels) -> Self {
        Self { kernels, half_width: dimension.div_ceil(64).next_multiple_of(STRIP_LIMBS), blocks: Vec::new(), rank: 0 }
    }

    /// Takes in the rows that are independent of those before them. For each other row it returns its
    /// coefficients in the independent ones.
    pub(crate) fn offer(&mut self, values: &[&Vec<u64>], cx: &Context) -> Result<Vec<Option<Vec<u64>>>> {
        let mut rows = memory::try_collect(values.iter().map(|values| {
            let mut row = memory::zeroed(2 * self.half_width)?;
            row[..values.len()].copy_from_slice(values);
            Ok(row)
        }))?;
        let work = rows.len() * self.rank * self.half_width / LIMBS_PER_NANO;
        let band = rows.len().div_ceil(cx.width(work)).max(1);
        cx.for_each(work, rows.chunks_mut(band), |band| {
            self.blocks.iter().try_for_each(|block| block.clear(band, self.kernels, cx))
        })?;

        let mut pivots = memory::filled(None, rows.len())?;
        self.reduce(&mut rows, &mut pivots, cx)?;
        if let Some(Block { runs, span, rows }) = self.block_of(&rows, &pivots)? {
            let rows = memory::try_collect(rows.into_iter().map(memory::copied))?;
            memory::push(&mut self.blocks, Block { runs, span, rows })?;
        }
        let coefficients = self.half_width..self.half_width + self.rank.div_ceil(64);
        memory::try_collect(rows.iter().zip(pivots).map(|(row, pivot)| match pivot {
            Some(_) => Ok(None),
            None => memory::copied(&row[coefficients.clone()]).map(Some),
        }))
    }

    /// Brings rows to their reduced echelon form by halves, and finds the pivot of each.
    fn reduce(&mut self, rows: &mut [Vec<u64>], pivots: &mut [Option<usize>], cx: &Context) -> Result<()> {
        if rows.len() <= 1 {
            for (row, pivot) in rows.iter_mut().zip(pivots) {
                *pivot = self.take(row);
            }
            return Ok(());
        }
        let half = rows.len().next_power_of_two() / 2;
        let ((top, bottom), (top_pivots, bottom_pivots)) = (rows.split_at_mut(half), pivots.split_at_mut(half));
        self.reduce(top, top_pivots, cx)?;
        if let Some(block) = self.block_of(top, top_pivots)? {
            block.clear(bottom, self.kernels, cx)?;
        }
        self.reduce(bottom, bottom_pivots, cx)?;
        if let Some(block) = self.block_of(bottom, bottom_pivots)? {
            block.clear(top, self.kernels, cx)?;
        }
        Ok(())
    }

    /// The pivot of a row that all before it have reduced. With one, it becomes the next independent row.
    fn take(&mut self, row: &mut [u64]) -> Option<usize> {
        let (values, coefficients) = row.split_at_mut(self.half_width);
        let limb = values.iter().position(|&limb| limb != 0)?;
        flip(coefficients, self.rank);
        self.rank += 1;
        Some(64 * limb + values[limb].trailing_zeros() as usize)
    }

    /// Of the rows that have a pivot, if any has.
    fn block_of<'a>(&self, rows: &'a [Vec<u64>], pivots: &[Option<usize>]) -> Result<Option<Block<&'a [u64]>>> {
        let mut sorted = memory::collect(pivots.iter().zip(rows).filter_map(|(&pivot, row)| Some((pivot?, row))))?;
        sorted.sort_unstable_by_key(|&(pivot, _)| pivot);
        let Some(&(first, _)) = sorted.first() else { return Ok(None) };
        let start = first / 64 / STRIP_LIMBS * STRIP_LIMBS;
        let span = start..self.half_width + self.rank.div_ceil(64).next_multiple_of(STRIP_LIMBS);
        let runs = sorted.chunk_by(|one, next| one.0 + 1 == next.0).flat_map(|run| run.chunks(64));
        Ok(Some(Block {
            runs: memory::collect(runs.map(|run| run[0].0..run[0].0 + run.len()))?,
            rows: memory::collect(sorted.iter().map(|(_, row)| &row[span.clone()]))?,
            span,
        }))
    }
}
