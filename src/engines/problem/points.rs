//! The input of the engines: distinct points with lower sets.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::algebra::LowerSet;
use crate::arithmetic::{Element, Field};
use crate::runtime::{Context, Error, Result, memory};

/// The digits of so many new elements fit the room that is kept for small allocations.
const PROBE_ENTRIES: usize = 256;

/// Conditions are numbered by point, and then by order ascending in lex.
#[derive(Clone)]
pub(crate) struct Points {
    pub(crate) nvars: usize,
    /// A projective point is scaled so that a coordinate is 1, in the API its last nonzero one. Its
    /// orders leave out that variable, which is its *chart*.
    pub(crate) is_projective: bool,
    /// A row for each point. Keys are equal exactly when coordinates are: a key is the element's
    /// word where the field stores words, and otherwise an index into the pool.
    pub(crate) keys: Vec<u64>,
    pub(crate) pool: Option<IndexSet<Element, FxBuildHasher>>,
    /// None is empty.
    pub(crate) lower_sets: Vec<LowerSet>,
    pub(crate) conditions: usize,
}

impl Points {
    /// The bytes of an element in the pool, beside its digits.
    pub(crate) const POOL_ENTRY_BYTES: usize = 96;

    /// No points yet.
    pub(crate) fn new(field: &Field, nvars: usize, is_projective: bool) -> Self {
        let pool = (!field.fits_word()).then(IndexSet::default);
        Self { nvars, is_projective, keys: Vec::new(), pool, lower_sets: Vec::new(), conditions: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.lower_sets.len()
    }

    /// The number of each point's first condition.
    pub(crate) fn first_conditions(&self) -> Result<Vec<usize>> {
        memory::collect(
            self.lower_sets.iter().scan(0, |end, lower_set| Some(std::mem::replace(end, *end + lower_set.len()))),
        )
    }

    /// For at least one point.
    pub(in crate::engines) fn largest_lower_set(&self) -> &LowerSet {
        self.lower_sets.iter().max_by_key(|lower_set| lower_set.len()).expect("there is a point")
    }

    #[inline]
    pub(crate) fn row(&self, point: usize) -> &[u64] {
        &self.keys[point * self.nvars..][..self.nvars]
    }

    pub(crate) fn element(&self, key: u64) -> Element {
        match &self.pool {
            Some(pool) => pool[key as usize].clone(),
            None => Element::from_word(key),
        }
    }

    /// The coordinates of a point.
    pub(crate) fn elements(&self, point: usize) -> impl Iterator<Item = Element> {
        self.row(point).iter().map(|&key| self.element(key))
    }

    /// The key of a coordinate, which enters the pool if it is new.
    pub(crate) fn key(&mut self, coordinate: Element) -> Result<u64> {
        let Some(pool) = &mut self.pool else { return Ok(coordinate.word()) };
        let capacity = pool.capacity();
        pool.try_reserve(1).map_err(|_| Error::out_of_memory())?;
        if pool.capacity() > capacity.max(PROBE_ENTRIES) || (pool.len() + 1).is_multiple_of(PROBE_ENTRIES) {
            memory::ensure(0)?;
        }
        let (index, _) = pool.insert_full(coordinate);
        Ok(index as u64)
    }

    /// An empty set of the same kind.
    pub(in crate::engines) fn without_points(&self) -> Self {
        let pool = self.pool.is_some().then(IndexSet::default);
        Self { keys: Vec::new(), pool, lower_sets: Vec::new(), conditions: 0, ..*self }
    }

    /// Simple points of this kind, with one row of coordinates after the other. They may repeat, so they
    /// serve only to be evaluated at.
    pub(crate) fn listing(&self, coordinates: impl Iterator<Item = Result<Element>>, cx: &Context) -> Result<Self> {
        let mut points = self.without_points();
        for (step, coordinate) in coordinates.enumerate() {
            cx.check_step(step)?;
            let key = points.key(coordinate?)?;
            memory::push(&mut points.keys, key)?;
        }
        points.conditions = points.keys.len() / self.nvars;
        points.lower_sets = memory::filled(LowerSet::simple(self.nvars)?, points.conditions)?;
        Ok(points)
    }

    /// Adds a point that is not there yet.
    pub(in crate::engines) fn push(
        &mut self,
        coordinates: impl Iterator<Item = Element>,
        lower_set: LowerSet,
    ) -> Result<()> {
        for coordinate in coordinates {
            let key = self.key(coordinate)?;
            memory::push(&mut self.keys, key)?;
        }
        self.conditions += lower_set.len();
        memory::push(&mut self.lower_sets, lower_set)
    }

    /// The degree of the least polynomial in one variable alone that affine points have.
    pub(in crate::engines) fn eliminant_degree(&self, variable: usize, cx: &Context) -> Result<usize> {
        let degrees = self.by_fibre(variable, cx, |degree, lower_set| {
            if lower_set.len() > degree { lower_set.axis_len(variable).max(degree) } else { degree }
        })?;
        Ok(degrees.sum())
    }

    /// The most conditions that have one coordinate in a variable, and the order 0 there.
    pub(in crate::engines) fn widest_layer(&self, variable: usize, cx: &Context) -> Result<usize> {
        Ok(self.by_fibre(variable, cx, |width, lower_set| width + lower_set.head_count(variable))?.max().unwrap_or(0))
    }

    /// For each coordinate in a variable, a count that starts at 0 and that each of its points updates.
    fn by_fibre(
        &self,
        variable: usize,
        cx: &Context,
        update: impl Fn(usize, &LowerSet) -> usize,
    ) -> Result<impl Iterator<Item = usize>> {
        let mut counts = FxHashMap::default();
        for (point, lower_set) in self.lower_sets.iter().enumerate() {
            if lower_set.len() > 1 { cx.check() } else { cx.check_step(point) }?;
            counts.try_reserve(1).map_err(|_| Error::out_of_memory())?;
            let count = counts.entry(self.row(point)[variable]).or_insert(0);
            *count = update(*count, lower_set);
        }
        Ok(counts.into_values())
    }

    /// Roughly what a copy of the pool takes.
    fn pool_bytes(&self) -> usize {
        self.pool.iter().flatten().map(|element| Self::POOL_ENTRY_BYTES + 2 * element.heap_bytes()).sum()
    }

    /// The points with each variable `v` renamed to `names[v]`, and for each of their conditions
    /// the number that it has here.
    pub(in crate::engines) fn renamed(&self, names: &[usize], cx: &Context) -> Result<(Self, Vec<u32>)> {
        let mut keys = memory::zeroed(self.keys.len())?;
        let mut lower_sets = memory::with_capacity(self.len())?;
        let mut sources = memory::with_capacity(self.conditions)?;
        // Points share their lower sets, so each is renamed once.
        let mut known = FxHashMap::default();
        for (point, lower_set) in self.lower_sets.iter().enumerate() {
            cx.check()?;
            for (&name, &key) in names.iter().zip(self.row(point)) {
                keys[point * self.nvars + name] = key;
            }
            let identity = Arc::as_ptr(lower_set.trie());
            if !known.contains_key(&identity) {
                known.try_reserve(1).map_err(|_| Error::out_of_memory())?;
                known.insert(identity, lower_set.renamed(names, cx)?);
            }
            let (renamed, places): &(LowerSet, Vec<u32>) = &known[&identity];
            let first = sources.len() as u32;
            sources.extend(places.iter().map(|place| first + place));
            lower_sets.push(renamed.clone());
        }
        memory::ensure(self.pool_bytes())?;
        Ok((Self { keys, lower_sets, pool: self.pool.clone(), ..*self }, sources))
    }
}
