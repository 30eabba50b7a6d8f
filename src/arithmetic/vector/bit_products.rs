//! Matrix products over GF(2), on rows with 64 entries in a limb.

use std::ops::Range;

use bytemuck::{cast_slice, cast_slice_mut};

use super::carryless::{BitKernels, STRIP_LIMBS};
#[cfg(target_arch = "x86_64")]
use super::extensions::Gfni;
use super::isa::vectorised;
use super::simd::Simd;
use crate::arithmetic::big_integer::limbs::word_at;
use crate::arithmetic::linear::views::Mat;

type Strip = [u64; STRIP_LIMBS];

/// The sources of one table of sums, and the tables that are used together. They take 32 KiB of the first cache.
const TABLE_BITS: usize = 6;
const TABLES: usize = 8;
/// The targets that repay GFNI's packing, and tables. With fewer, or with few sources, those are added one by one.
/// All are estimates.
#[cfg(target_arch = "x86_64")]
const LEAST_TARGETS_FOR_BLOCKS: usize = 8;
const LEAST_TARGETS_FOR_TABLES: usize = 48;
const LEAST_SOURCES: usize = 8;

impl BitKernels {
    /// Adds to each target, within whole strips, the sources that its row of `multipliers` has a bit for.
    /// The sources have just the limbs of the span.
    pub(crate) fn add_combinations(
        self,
        targets: &mut [Vec<u64>],
        span: Range<usize>,
        multipliers: Mat<u64>,
        sources: &[&[u64]],
    ) {
        let has_many_sources = sources.len() >= LEAST_SOURCES;
        #[cfg(target_arch = "x86_64")]
        if let Some(gfni) = Gfni::of(self.0).filter(|_| has_many_sources && targets.len() >= LEAST_TARGETS_FOR_BLOCKS) {
            return gfni.run(
                #[inline(always)]
                || super::bit_blocks::add_combinations(gfni, targets, span, multipliers, sources),
            );
        }
        if !has_many_sources || targets.len() < LEAST_TARGETS_FOR_TABLES {
            return vectorised!(self.0, |_simd| one_by_one(targets, span, multipliers, sources));
        }
        vectorised!(self.0, |simd| by_tables(simd, targets, span, multipliers, sources));
    }
}

#[inline(always)]
fn add(target: &mut [u64], source: &[u64]) {
    for (limb, term) in target.iter_mut().zip(source) {
        *limb ^= term;
    }
}

#[inline(always)]
fn one_by_one(targets: &mut [Vec<u64>], span: Range<usize>, multipliers: Mat<u64>, sources: &[&[u64]]) {
    for (row, target) in targets.iter_mut().enumerate() {
        for (index, source) in sources.iter().enumerate() {
            if multipliers.row(row)[index / 64] >> (index % 64) & 1 == 1 {
                add(&mut target[span.clone()], source);
            }
        }
    }
}

#[inline(always)]
fn sum_of<S: Simd>(simd: S, left: &Strip, right: &Strip) -> Strip {
    let mut sum = [0; STRIP_LIMBS];
    let (left, right): (&[u32], &[u32]) = (cast_slice(left), cast_slice(right));
    for at in (0..left.len()).step_by(S::WORDS) {
        simd.store(&mut cast_slice_mut(&mut sum)[at..], simd.xor(simd.load(&left[at..]), simd.load(&right[at..])));
    }
    sum
}

/// The method of the four Russians: a table has all sums of a few sources.
#[inline(always)]
fn by_tables<S: Simd>(
    simd: S,
    targets: &mut [Vec<u64>],
    span: Range<usize>,
    multipliers: Mat<u64>,
    sources: &[&[u64]],
) {
    #[derive(Clone, Copy)]
    #[repr(align(64))]
    struct Table([Strip; 1 << TABLE_BITS]);

    let mut tables = vec![Table([[0; STRIP_LIMBS]; 1 << TABLE_BITS]); TABLES];
    let tables = &mut tables[..TABLES];
    // The rows lie far apart, so their strips are summed side by side.
    let mut sums = vec![[0; STRIP_LIMBS]; targets.len()];
    let of_group = |first: usize| (0..multipliers.rows).map(move |row| word_at(multipliers.row(row), first));
    let subsets: Vec<u64> = (0..sources.len()).step_by(TABLES * TABLE_BITS).flat_map(of_group).collect();
    for offset in (0..span.len()).step_by(STRIP_LIMBS) {
        for (sources, subsets) in sources.chunks(TABLES * TABLE_BITS).zip(subsets.chunks(targets.len())) {
            for (table, sources) in tables.iter_mut().zip(sources.chunks(TABLE_BITS)) {
                for (index, source) in sources.iter().enumerate() {
                    let term: Strip = *source[offset..].first_chunk().expect("the span has whole strips");
                    let (without, with) = table.0.split_at_mut(1 << index);
                    for (sum, rest) in with.iter_mut().zip(without) {
                        *sum = sum_of(simd, rest, &term);
                    }
                }
            }
            for (slot, subset) in sums.iter_mut().zip(subsets) {
                let mut sum = *slot;
                for (index, table) in tables.iter().enumerate() {
                    sum = sum_of(simd, &sum, &table.0[(subset >> (index * TABLE_BITS)) as usize % (1 << TABLE_BITS)]);
                }
                *slot = sum;
            }
        }
        for (target, sum) in targets.iter_mut().zip(&mut sums) {
            add(&mut target[span.start + offset..][..STRIP_LIMBS], &std::mem::take(sum));
        }
    }
}
