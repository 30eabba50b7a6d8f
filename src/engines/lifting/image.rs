//! A polynomial modulo one prime, with its probes.

use crate::algebra::Row;
use crate::arithmetic::matrix::{self, Mat, MatMut, Update};
use crate::arithmetic::{Scalars, SmallPrime};
use crate::runtime::{Context, Result, memory};

/// One probe misses a factor q of the denominator about once in q times.
pub(super) const PROBES: usize = 4;
const WEIGHT_BITS: u32 = 10;

/// A word that looks random, and is the same in every run.
pub(super) fn scrambled(index: u64) -> u64 {
    let mix = |state: u64| (state ^ state >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mix(mix(index))
}

/// The factor of each coefficient in each probe. They are fixed, so that a run can be repeated.
pub(super) struct ProbeWeights {
    /// A row for each probe.
    weights: Vec<u32>,
}

impl ProbeWeights {
    /// For rows of this many numbers.
    pub(super) fn new(len: usize) -> Result<Self> {
        let weight = |index: u64| 1 + (scrambled(index) >> (64 - WEIGHT_BITS)) as u32;
        Ok(Self { weights: memory::collect((1..=(PROBES * len) as u64).map(weight))? })
    }

    pub(super) fn matrix(&self) -> Mat<'_, u32> {
        Mat::new(&self.weights, PROBES, self.weights.len() / PROBES)
    }
}

pub(super) struct Image {
    pub(super) row: Row<u32>,
    pub(super) probes: [u32; PROBES],
}

impl Image {
    pub(super) fn new(field: &SmallPrime, row: Row<u32>, weights: &ProbeWeights, cx: &Context) -> Result<Self> {
        let weights = weights.matrix();
        let len = row.values.len();
        let mut probes = [0; PROBES];
        if row.positions.is_some() {
            for (index, probe) in probes.iter_mut().enumerate() {
                let terms = row.entries().map(|(position, value)| field.mul(value, &weights.row(index)[position]));
                *probe = terms.fold(0, |sum, term| field.add(&sum, &term));
            }
        } else if len > 0 {
            let target = MatMut::new(&mut probes, 1, PROBES);
            let values = Mat::new(&row.values, 1, len);
            matrix::multiply_transposed(field, Update::Set, target, values, weights.part(0..PROBES, 0..len), cx)?;
        }
        Ok(Self { row, probes })
    }

    /// The coefficient at a position, stored or not.
    pub(super) fn get(&self, position: usize) -> u32 {
        self.row.place(position).map_or(0, |place| self.row.values[place])
    }
}
