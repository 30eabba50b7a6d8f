//! The monomials next to a growing staircase, in ascending order.
//!
//! Each monomial is reached once, from its *parent* by its least variable. The children of a parent
//! ascend with that variable, so only the next of them waits in the heap.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::{Monomial, TermOrder};
use crate::runtime::{Context, Error, Result};

pub(crate) struct Frontier<'a> {
    /// Ascending in the term order.
    variables: Vec<usize>,
    waiting: BinaryHeap<Candidate<'a>>,
    /// The monomials that are standard, or are taken to be for now.
    presumed: FxHashSet<Monomial>,
}

/// The least is the top of the heap.
pub(crate) struct Candidate<'a> {
    pub(crate) monomial: Monomial,
    /// The number that its parent was given. The monomial 1 has none.
    parent: Option<usize>,
    /// The place of the variable that it adds, and the last place that its siblings may have.
    place: usize,
    last_place: usize,
    order: &'a TermOrder,
}

impl Ord for Candidate<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&other.monomial, &self.monomial)
    }
}

impl PartialOrd for Candidate<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.monomial == other.monomial
    }
}

impl Eq for Candidate<'_> {}

impl<'a> Frontier<'a> {
    pub(crate) fn new(nvars: usize, order: &'a TermOrder) -> Result<Self> {
        let mut variables = order.descending_variables(nvars)?;
        variables.reverse();
        let one =
            Candidate { monomial: Monomial::one(), parent: None, place: nvars.saturating_sub(1), last_place: 0, order };
        Ok(Self { variables, waiting: BinaryHeap::from([one]), presumed: FxHashSet::default() })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    /// Gives no more monomials.
    pub(crate) fn close(&mut self) {
        self.waiting.clear();
    }

    /// The next monomial all of whose predecessors are presumed standard.
    pub(crate) fn next(&mut self, cx: &Context) -> Result<Option<Candidate<'a>>> {
        while let Some(candidate) = self.waiting.pop() {
            cx.check()?;
            if candidate.place < candidate.last_place {
                let parent = candidate.monomial.over_power(self.variables[candidate.place], 1);
                if self.presumed.contains(&parent) {
                    let place = candidate.place + 1;
                    self.waiting.push(Candidate {
                        monomial: parent.times_power(self.variables[place], 1),
                        place,
                        ..candidate
                    });
                }
            }
            if self.is_minimal(&candidate.monomial) {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    /// The number of a candidate's parent, and the variable that leads from there.
    pub(crate) fn step(&self, candidate: &Candidate) -> Option<(usize, usize)> {
        candidate.parent.map(|parent| (parent, self.variables[candidate.place]))
    }

    /// Takes a candidate to be standard, under a number of the caller's.
    pub(crate) fn presume(&mut self, candidate: &Candidate<'a>, number: usize) -> Result<()> {
        self.waiting.try_reserve(1).map_err(|_| Error::out_of_memory())?;
        self.presumed.try_reserve(1).map_err(|_| Error::out_of_memory())?;
        self.presumed.insert(candidate.monomial.clone());
        if let Some(&least) = self.variables.first() {
            let monomial = candidate.monomial.times_power(least, 1);
            self.waiting.push(Candidate {
                monomial,
                parent: Some(number),
                place: 0,
                last_place: candidate.place,
                order: candidate.order,
            });
        }
        Ok(())
    }

    pub(crate) fn reject(&mut self, monomial: &Monomial) {
        self.presumed.remove(monomial);
    }

    pub(crate) fn is_minimal(&self, monomial: &Monomial) -> bool {
        monomial.predecessors().all(|below| self.presumed.contains(&below))
    }
}
