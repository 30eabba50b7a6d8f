//! Finds the blocks that have corners, one degree after another.
//!
//! A *candidate* is a monomial whose divisors are all standard. The candidates of a degree are never listed at once.
//! The hash of a block adds up under products, so those whose hashes lie in one *slice* of the words come from a few
//! ranges of the standard monomials below. A thread takes a slice at a time.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};

use rustc_hash::FxHashSet;

use super::block::{Block, is_plainly_independent};
use super::values::Values;
use crate::algebra::{Grading, Monomial, PackedGrading, TermOrder, set_of};
use crate::arithmetic::Arithmetic;
use crate::runtime::{Context, Result, memory};

/// A slice has about this many products, so that it stays in the cache. There are at least `FEWEST_SLICES`, so that
/// threads can share a few large blocks.
const PRODUCTS_PER_SLICE: usize = 1 << 13;
const FEWEST_SLICES: usize = 32;
/// What a candidate of a small block takes. An estimate, which only decides on threads.
const NANOS_PER_CANDIDATE: usize = 200;
/// What a standard monomial takes while the next degree is searched, with its powers and its entry in a table.
const BYTES_PER_STANDARD: u64 = 128;

struct Standard {
    monomial: Monomial,
    hash: u64,
    /// The number of standard monomials in its block.
    rank: usize,
}

/// A standard monomial of the degree below, times a variable that is not before any of its own.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    hash: u64,
    below: &'a Standard,
    variable: usize,
}

struct Search<'a, F: Arithmetic> {
    values: &'a Values<'a, F>,
    grading: PackedGrading,
    order: &'a TermOrder,
    /// Both by variable.
    hashes: Vec<u64>,
    is_unit: Vec<bool>,
    last_degree: u64,
    result_bytes: AtomicU64,
    cx: &'a Context<'a>,
}

/// One degree of a search.
struct Degree<'a> {
    degree: u64,
    /// Ascending by hash.
    below: &'a [Standard],
    /// The same as a set, or `None` if no monomial so far is a corner.
    lookup: Option<FxHashSet<&'a Monomial>>,
}

struct Found<E> {
    /// Ascending by hash. Those of the last degree are not kept.
    standard: Vec<Standard>,
    /// Those that have corners.
    blocks: Vec<Block<E>>,
}

/// The trimmed blocks that have corners, for at least one point.
pub(crate) fn search<F: Arithmetic>(
    values: &Values<F>,
    grading: &Grading,
    last_degree: u64,
    order: &TermOrder,
    cx: &Context,
) -> Result<Vec<Block<F::Element>>> {
    let grading = PackedGrading::new(Some(grading), values.nvars(), last_degree)?;
    let hashes = memory::collect((0..values.nvars()).map(|variable| grading.hash(variable)))?;
    let is_unit =
        memory::try_collect((0..values.nvars()).map(|variable| cx.check().map(|()| values.is_unit(variable))))?;
    let search = Search { values, grading, order, hashes, is_unit, last_degree, result_bytes: AtomicU64::new(0), cx };

    let mut below = vec![Standard { monomial: Monomial::one(), hash: 0, rank: 1 }];
    let mut blocks = Vec::new();
    for degree in 1..=last_degree {
        let monomials = below.iter().map(|standard| &standard.monomial);
        let lookup = (!blocks.is_empty()).then(|| set_of(monomials, cx)).transpose()?;
        let slices = search.slices(&Degree { degree, below: &below, lookup })?;
        below = memory::with_capacity(slices.iter().map(|found| found.standard.len()).sum())?;
        for found in slices {
            below.extend(found.standard);
            memory::extend(&mut blocks, found.blocks.into_iter())?;
        }
    }
    Ok(blocks)
}

impl Standard {
    /// The first variable that it is multiplied by.
    fn last_variable(&self) -> usize {
        self.monomial.last_power().map_or(0, |(variable, _)| variable)
    }
}

impl Candidate<'_> {
    fn powers(&self) -> impl Iterator<Item = (usize, u32)> {
        self.below.monomial.powers().chain([(self.variable, 1)])
    }

    fn words(&self, grading: &PackedGrading) -> impl Iterator<Item = u64> {
        grading.words(&self.below.monomial, Some(self.variable))
    }

    fn monomial(&self) -> Monomial {
        self.below.monomial.times_power(self.variable, 1)
    }
}

impl<'a> Degree<'a> {
    /// Those whose hash is `start` plus at most `span`, where the words wrap around.
    fn with_hashes(&self, start: u64, span: u64) -> impl Iterator<Item = &'a Standard> + use<'a> {
        let (earlier, later) = self.below.split_at(self.below.partition_point(|standard| standard.hash < start));
        later.iter().chain(earlier).take_while(move |standard| standard.hash.wrapping_sub(start) <= span)
    }

    fn has_standard_divisors(&self, monomial: &Monomial, factor: usize) -> bool {
        let Some(lookup) = &self.lookup else { return true };
        let mut others = monomial.powers().filter(|&(variable, _)| variable != factor);
        others.all(|(variable, _)| lookup.contains(&monomial.over_power(variable, 1).times_power(factor, 1)))
    }
}

impl<F: Arithmetic> Search<'_, F> {
    fn slices(&self, degree: &Degree) -> Result<Vec<Found<F::Element>>> {
        let (mut products, mut work) = (0, 0usize);
        for standard in degree.below {
            let count = self.values.nvars() - standard.last_variable();
            products += count;
            work = work.saturating_add(count * (NANOS_PER_CANDIDATE + self.values.field.work(standard.rank.pow(2))));
        }
        let kept = degree.below.len() + if degree.degree < self.last_degree { products } else { 0 };
        let bytes = kept as u64 * BYTES_PER_STANDARD;
        self.cx.budget(bytes + self.result_bytes.load(Relaxed))?;
        self.cx.explain(format_args!("blocks: degree {}, monomials at most {products}", degree.degree));

        let count = (products / PRODUCTS_PER_SLICE).max(FEWEST_SLICES).next_power_of_two();
        let span = u64::MAX / count as u64;
        let finished = AtomicUsize::new(0);
        self.cx.map(work, count, |slice| {
            let found = self.slice(degree, slice as u64 * (span + 1), span)?;
            let new_bytes = found.blocks.iter().map(Block::bytes).sum();
            self.cx.budget(bytes + new_bytes + self.result_bytes.fetch_add(new_bytes, Relaxed))?;
            self.report(degree.degree, finished.fetch_add(1, Relaxed) as f64 / count as f64);
            Ok(found)
        })
    }

    /// The work up to a degree is taken to grow as its cube.
    fn report(&self, degree: u64, share_of_degree: f64) {
        let up_to = |degree: u64| (degree as f64 / self.last_degree as f64).powi(3);
        self.cx.report(up_to(degree - 1) + share_of_degree * (up_to(degree) - up_to(degree - 1)));
    }

    fn slice(&self, degree: &Degree, start: u64, span: u64) -> Result<Found<F::Element>> {
        let mut candidates = Vec::new();
        for (variable, &hash) in self.hashes.iter().enumerate() {
            self.cx.check_step(variable)?;
            for (step, below) in degree.with_hashes(start.wrapping_sub(hash), span).enumerate() {
                self.cx.check_step(step)?;
                if below.last_variable() <= variable && degree.has_standard_divisors(&below.monomial, variable) {
                    memory::push(&mut candidates, Candidate { hash: below.hash.wrapping_add(hash), below, variable })?;
                }
            }
        }
        let by_block = |one: &Candidate, other: &Candidate| match one.hash.cmp(&other.hash) {
            ordering if ordering.is_ne() || self.grading.has_one_word() => ordering,
            _ => one.words(&self.grading).cmp(other.words(&self.grading)),
        };
        self.cx.sort_in_place(&mut candidates, by_block)?;

        let mut found = Found { standard: Vec::new(), blocks: Vec::new() };
        for (step, block) in candidates.chunk_by(|one, next| by_block(one, next).is_eq()).enumerate() {
            if block.len() > 1 { self.cx.check() } else { self.cx.check_step(step) }?;
            self.add_block(block, degree.degree < self.last_degree, &mut found)?;
        }
        Ok(found)
    }

    fn add_block(&self, candidates: &[Candidate], keeps_standard: bool, found: &mut Found<F::Element>) -> Result<()> {
        let mut keep = |monomials: &mut dyn ExactSizeIterator<Item = Monomial>| {
            let (hash, rank) = (candidates[0].hash, monomials.len());
            let kept = monomials.take(if keeps_standard { rank } else { 0 });
            memory::extend(&mut found.standard, kept.map(|monomial| Standard { monomial, hash, rank }))
        };
        // A variable that is zero at no point keeps the rank of the block that it multiplies.
        let shows_rank = |own: &Candidate| self.is_unit[own.variable] && own.below.rank == candidates.len();
        if candidates.iter().any(shows_rank)
            || is_plainly_independent(self.values, candidates.iter().map(Candidate::powers), self.cx)?
        {
            return keep(&mut candidates.iter().map(Candidate::monomial));
        }
        let mut monomials = memory::collect(candidates.iter().map(Candidate::monomial))?;
        self.cx.sort(&mut monomials, |one, other| self.order.compare(one, other))?;
        let block = Block::solve(self.values, monomials, self.cx)?;
        keep(&mut block.standard().cloned())?;
        if block.has_corners() { memory::push(&mut found.blocks, block.trimmed()) } else { Ok(()) }
    }
}
