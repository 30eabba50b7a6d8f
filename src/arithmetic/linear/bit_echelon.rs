//! Gaussian elimination over GF(2) on rows of bits, by the method of the four Russians.
//!
//! A row has its values, and after them its coefficients in the independent rows that were offered. So a
//! row whose values are reduced to zero shows its dependency, and nothing is substituted back.

use std::ops::Range;

use crate::arithmetic::BitKernels;
use crate::runtime::{Context, Result, memory};

/// The pivots of a *group*. A table of all their sums reduces a row by the whole group in one addition.
/// It bears on `boolean` in the benchmark's `extensions` section, like the next two.
const GROUP: usize = 6;
/// Fewer rows than this do not repay a table.
const LEAST_ROWS_FOR_TABLE: usize = 32;
/// The limbs that are added in a nanosecond. An estimate, which only decides on threads.
const LIMBS_PER_NANO: usize = 8;
/// Additions start and end at multiples of this many limbs, which is the widest register.
const REGISTER_LIMBS: usize = 8;

pub(crate) struct BitEchelon {
    kernels: BitKernels,
    /// The limbs of the values, and of the coefficients too.
    half_width: usize,
    /// All but the last are full.
    groups: Vec<Group>,
    rank: usize,
}

/// Rows that are each 1 in their own pivot column and 0 in the others, and in those of earlier groups.
struct Group {
    columns: Vec<usize>,
    rows: Vec<Vec<u64>>,
    /// The rows are zero outside these limbs.
    span: Range<usize>,
}

pub(crate) fn bit(limbs: &[u64], index: usize) -> bool {
    limbs[index / 64] >> (index % 64) & 1 == 1
}

pub(crate) fn flip(limbs: &mut [u64], index: usize) {
    limbs[index / 64] ^= 1 << (index % 64);
}

impl Group {
    fn reduce(&self, row: &mut [u64], kernels: BitKernels) {
        for (&column, pivot_row) in self.columns.iter().zip(&self.rows) {
            if bit(row, column) {
                kernels.add(&mut row[self.span.clone()], &pivot_row[self.span.clone()]);
            }
        }
    }

    /// `table` is room to work in.
    fn reduce_all(&self, rows: &mut [Vec<u64>], table: &mut Vec<u64>, kernels: BitKernels) -> Result<()> {
        if rows.len() < LEAST_ROWS_FOR_TABLE {
            for row in rows {
                self.reduce(row, kernels);
            }
            return Ok(());
        }
        let width = self.span.len();
        let len = table.len().max((width << self.rows.len()) + REGISTER_LIMBS);
        memory::reserve(table, len - table.len())?;
        table.resize(len, 0);
        let aligned = table.as_ptr().align_offset(size_of::<[u64; REGISTER_LIMBS]>()).min(REGISTER_LIMBS);
        let sums = &mut table[aligned..];
        sums[..width].fill(0);
        for subset in 1usize..1 << self.rows.len() {
            let (earlier, sum) = sums.split_at_mut(subset * width);
            let pivot_row = &self.rows[subset.trailing_zeros() as usize][self.span.clone()];
            kernels.set_sum(sum, &earlier[(subset & (subset - 1)) * width..], pivot_row);
        }
        for row in rows {
            let subset = self.columns.iter().rfold(0, |high, &column| high << 1 | usize::from(bit(row, column)));
            if subset > 0 {
                kernels.add(&mut row[self.span.clone()], &sums[subset * width..]);
            }
        }
        Ok(())
    }
}

impl BitEchelon {
    pub(crate) fn new(dimension: usize, kernels: BitKernels) -> Self {
        Self {
            kernels,
            half_width: dimension.div_ceil(64).next_multiple_of(REGISTER_LIMBS),
            groups: Vec::new(),
            rank: 0,
        }
    }

    /// Takes in the rows that are independent of those before them. For each other row it returns its
    /// coefficients in the independent ones.
    pub(crate) fn offer(&mut self, values: &[&Vec<u64>], cx: &Context) -> Result<Vec<Option<Vec<u64>>>> {
        let mut rows = memory::try_collect(values.iter().map(|values| {
            let mut row = memory::zeroed(2 * self.half_width)?;
            row[..values.len()].copy_from_slice(values);
            Ok(row)
        }))?;
        let full_groups = &self.groups[..self.rank / GROUP];
        let work = rows.len() * full_groups.len() * self.half_width / LIMBS_PER_NANO;
        let band = rows.len().div_ceil(cx.width(work)).max(1);
        cx.for_each(work, rows.chunks_mut(band), |band| {
            let mut table = Vec::new();
            for group in full_groups {
                cx.check()?;
                group.reduce_all(band, &mut table, self.kernels)?;
            }
            Ok(())
        })?;

        let mut table = Vec::new();
        let mut dependencies = memory::with_capacity(rows.len())?;
        for index in 0..rows.len() {
            cx.check()?;
            let dependency = self.take(std::mem::take(&mut rows[index]))?;
            if dependency.is_none() && self.rank.is_multiple_of(GROUP) {
                self.groups[self.rank / GROUP - 1].reduce_all(&mut rows[index + 1..], &mut table, self.kernels)?;
            }
            dependencies.push(dependency);
        }
        Ok(dependencies)
    }

    /// [`Self::offer`] for one row, which the full groups have reduced.
    fn take(&mut self, mut row: Vec<u64>) -> Result<Option<Vec<u64>>> {
        if let Some(open) = self.groups.get(self.rank / GROUP) {
            open.reduce(&mut row, self.kernels);
        }
        let (values, coefficients) = row.split_at_mut(self.half_width);
        let Some(limb) = values.iter().position(|&limb| limb != 0) else {
            return memory::copied(&coefficients[..self.rank.div_ceil(64)]).map(Some);
        };
        let column = 64 * limb + values[limb].trailing_zeros() as usize;
        flip(coefficients, self.rank);
        let start = limb - limb % REGISTER_LIMBS;
        let end = self.half_width + (self.rank / 64 + 1).next_multiple_of(REGISTER_LIMBS);
        if self.rank.is_multiple_of(GROUP) {
            memory::push(&mut self.groups, Group { columns: Vec::new(), rows: Vec::new(), span: start..end })?;
        }
        let group = &mut self.groups[self.rank / GROUP];
        for other in group.rows.iter_mut().filter(|other| bit(other, column)) {
            self.kernels.add(&mut other[start..end], &row[start..end]);
        }
        group.columns.push(column);
        group.rows.push(row);
        group.span = group.span.start.min(start)..end;
        self.rank += 1;
        Ok(None)
    }
}
