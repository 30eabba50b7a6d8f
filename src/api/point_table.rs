//! The storage of a point set: merges equal points, and undoes an addition that fails.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::Ring;
use crate::algebra::{LowerSet, check_size};
use crate::arithmetic::Element;
use crate::engines::Points;
use crate::runtime::{Error, Result, memory};

/// So many fat lower sets are remembered, so that points of one multiplicity share theirs.
const REMEMBERED: usize = 32;

#[derive(Clone)]
pub(super) struct PointTable {
    pub(super) points: Points,
    /// Each point's number, with the hash that a growing table would otherwise compute again.
    index: HashTable<(u32, u32)>,
    fat: Vec<(u32, Option<usize>, LowerSet)>,
    /// The lower sets that the running addition has replaced.
    replaced: Vec<(usize, LowerSet)>,
    depth: usize,
}

/// The state that a failed addition returns to.
pub(super) struct Mark {
    len: usize,
    conditions: usize,
    pool: usize,
    replaced: usize,
}

fn hash(keys: &[u64]) -> u32 {
    FxBuildHasher.hash_one(keys) as u32
}

/// The table reads both ends of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl PointTable {
    pub(super) fn new(ring: &Ring, is_projective: bool) -> Self {
        let points = Points::new(ring.field(), ring.nvars(), is_projective);
        Self { points, index: HashTable::new(), fat: Vec::new(), replaced: Vec::new(), depth: 0 }
    }

    /// Roughly what a copy takes.
    pub(super) fn bytes(&self) -> usize {
        let digits: usize = self.points.pool.iter().flatten().map(|element| 2 * element.heap_bytes()).sum();
        self.bytes_without_digits() + digits
    }

    pub(super) fn bytes_without_digits(&self) -> usize {
        let pooled = self.points.pool.as_ref().map_or(0, |pool| pool.len());
        8 * self.points.keys.len() + 48 * self.points.len() + Points::POOL_ENTRY_BYTES * pooled
    }

    /// Starts additions that [`Self::end`] can take back. These may nest.
    pub(super) fn begin(&mut self) -> Mark {
        let pool = self.points.pool.as_ref().map_or(0, |pool| pool.len());
        self.depth += 1;
        Mark { len: self.points.len(), conditions: self.points.conditions, pool, replaced: self.replaced.len() }
    }

    pub(super) fn end(&mut self, Mark { len, conditions, pool, replaced }: Mark, keep: bool) {
        if !keep {
            self.replaced
                .drain(replaced..)
                .rev()
                .for_each(|(point, lower_set)| self.points.lower_sets[point] = lower_set);
            if self.points.len() > len {
                self.index.retain(|entry| (entry.0 as usize) < len);
            }
            self.points.lower_sets.truncate(len);
            self.points.keys.truncate(len * self.points.nvars);
            if let Some(elements) = &mut self.points.pool {
                elements.truncate(pool);
            }
            self.points.conditions = conditions;
        }
        self.depth -= 1;
        if self.depth == 0 {
            self.replaced = Vec::new();
        }
    }

    /// Makes room for more points, so that a long addition grows nothing twice.
    pub(super) fn reserve(&mut self, count: usize) -> Result<()> {
        memory::reserve(&mut self.points.keys, count * self.points.nvars)?;
        memory::reserve(&mut self.points.lower_sets, count)?;
        let capacity = self.index.capacity();
        self.index.try_reserve(count, |entry| spread(entry.1)).map_err(|_| Error::out_of_memory())?;
        memory::keep_headroom(8 * (self.index.capacity() - capacity))
    }

    /// The number of the point with these coordinates.
    pub(super) fn find(&self, coordinates: &[Element]) -> Option<usize> {
        let key = |coordinate: &Element| match &self.points.pool {
            Some(pool) => pool.get_index_of(coordinate).map(|key| key as u64),
            None => Some(coordinate.word()),
        };
        self.find_keys(&coordinates.iter().map(key).collect::<Option<Vec<u64>>>()?)
    }

    #[inline]
    fn find_keys(&self, keys: &[u64]) -> Option<usize> {
        let hash = hash(keys);
        self.index
            .find(spread(hash), |entry| entry.1 == hash && self.points.row(entry.0 as usize) == keys)
            .map(|entry| entry.0 as usize)
    }

    /// The orders below `multiplicity` in all variables but `fixed`.
    pub(super) fn fat(&mut self, multiplicity: u32, fixed: Option<usize>) -> Result<LowerSet> {
        let fixed = fixed.filter(|_| multiplicity > 1);
        if let Some(known) = self.fat.iter().find(|known| (known.0, known.1) == (multiplicity, fixed)) {
            return Ok(known.2.clone());
        }
        let lower_set = LowerSet::fat_without(self.points.nvars, multiplicity, fixed)?;
        self.fat.truncate(REMEMBERED - 1);
        self.fat.push((multiplicity, fixed, lower_set.clone()));
        Ok(lower_set)
    }

    /// Adds a point, or conditions to one that is there. Only after [`Self::begin`].
    pub(super) fn insert(&mut self, keys: &[u64], lower_set: LowerSet) -> Result<()> {
        if let Some(point) = self.find_keys(keys) {
            let union = self.points.lower_sets[point].union(&lower_set)?;
            let gain = union.len() - self.points.lower_sets[point].len();
            if gain > 0 {
                check_size(self.points.conditions + gain)?;
                memory::push(&mut self.replaced, (point, self.points.lower_sets[point].clone()))?;
                self.points.conditions += gain;
                self.points.lower_sets[point] = union;
            }
        } else if !lower_set.is_empty() {
            check_size(self.points.conditions + lower_set.len())?;
            self.reserve(1)?;
            // Each point may bring small allocations of its own.
            if self.points.len() % 1024 == 1023 {
                memory::ensure(0)?;
            }
            self.index
                .insert_unique(spread(hash(keys)), (self.points.len() as u32, hash(keys)), |entry| spread(entry.1));
            self.points.keys.extend_from_slice(keys);
            self.points.conditions += lower_set.len();
            self.points.lower_sets.push(lower_set);
        }
        Ok(())
    }
}
