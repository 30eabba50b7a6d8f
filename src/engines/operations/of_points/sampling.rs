//! A small part of the basis of many points, from a sample of their conditions.
//!
//! The ideal of a sample holds that of all points. So if the wanted part of its basis meets all
//! conditions, it is the wanted part of theirs. Where it fails, the sample grows.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::algebra::scattered;
use crate::arithmetic::Arithmetic;
use crate::engines::actions::{MissedPoint, for_misses};
use crate::engines::problem::{Coordinates, FieldTerms, Points, Solution};
use crate::runtime::{Context, Error, Result, memory};

/// The points of the first sample, and the degree below which it has their orders. Both are only
/// small enough to cost nothing beside one check of all points.
const FIRST_POINTS: usize = 48;
const FIRST_DEPTH: u64 = 2;
/// With this many polynomials, one combination of them is tested before them all. It bears on `cloud` in
/// the benchmark's `cliffs` section.
const LEAST_COMBINED: usize = 16;

/// The part of the basis that `solve` gives for any points, unless that takes more than `most` conditions.
pub(crate) fn solve_on_samples<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    most: usize,
    solve: impl Fn(&Coordinates<F>) -> Result<Solution<F::Element>>,
    cx: &Context,
) -> Result<Option<Solution<F::Element>>> {
    let Coordinates { field, points, .. } = *coordinates;
    let mut unsampled = scattered(points.len());
    let mut sample = Sample { points: unsampled.by_ref().take(FIRST_POINTS).collect(), depth: FIRST_DEPTH };
    loop {
        let sampled = sample.conditions(points, cx)?;
        if sampled.conditions > most {
            return Ok(None);
        }
        let solution = cx.quietly(|| cx.unexplained(|| solve(&sampled.coordinates(field, cx)?)))?;
        cx.explain(format_args!("sample: conditions {}, polynomials {}", sampled.conditions, solution.tails.len()));
        // Polynomials that come after the whole staircase of a sample only show that it is too small.
        if solution.shape.monomials.len() >= sampled.conditions {
            // If most of their corners are standard for all points, no sample is large enough. If not, testing
            // so many polynomials costs about as much as solving for them.
            if solution.tails.len() > most {
                return Ok(None);
            }
            sample.depth *= if sampled.len() == points.len() { 2 } else { 1 };
            memory::ensure(2 * size_of::<usize>() * sampled.len())?;
            sample.points.extend(unsampled.by_ref().take(sampled.len()));
            continue;
        }
        let missed = missed_points(coordinates, &solution, sampled.len(), cx)?;
        if missed.is_empty() {
            return Ok(Some(solution));
        }
        // Neighbours in a table often lie in special position, so as many come from everywhere.
        memory::ensure(2 * size_of_val(&missed[..]))?;
        sample.points.extend(unsampled.by_ref().take(missed.len()));
        for MissedPoint { point, order } in missed {
            let degree = points.lower_sets[point].get(order).map_or(0, |order| order.degree());
            sample.points.insert(point);
            sample.depth = sample.depth.max(2 * degree);
        }
    }
}

/// Up to `most` points at which the solution misses a condition, and none only if there are none.
fn missed_points<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    solution: &Solution<F::Element>,
    most: usize,
    cx: &Context,
) -> Result<Vec<MissedPoint>> {
    let field = coordinates.field;
    let misses_of = |polynomials: &[FieldTerms<F>]| {
        let mut missed = Vec::new();
        for_misses(coordinates, polynomials, cx, |misses| {
            let room = most - missed.len();
            memory::extend(&mut missed, misses.points.into_iter().take(room))?;
            Ok(if missed.len() < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })?;
        Ok(missed)
    };
    if solution.tails.len() >= LEAST_COMBINED {
        let missed: Vec<MissedPoint> = misses_of(&[solution.sum(field, cx)?])?;
        if !missed.is_empty() {
            return Ok(missed);
        }
    }
    misses_of(&solution.polynomials(field, cx)?)
}

/// Some points, with their orders of degree below `depth`.
struct Sample {
    points: BTreeSet<usize>,
    depth: u64,
}

impl Sample {
    fn conditions(&self, all: &Points, cx: &Context) -> Result<Points> {
        let mut sampled = all.without_points();
        // Points share their lower sets, so each is cut once.
        let mut known = FxHashMap::default();
        for &point in &self.points {
            cx.check()?;
            let lower_set = &all.lower_sets[point];
            let identity = Arc::as_ptr(lower_set.trie());
            if !known.contains_key(&identity) {
                known.try_reserve(1).map_err(|_| Error::out_of_memory())?;
                known.insert(identity, lower_set.below_degree(self.depth, cx)?);
            }
            sampled.push(all.elements(point), known[&identity].clone())?;
        }
        Ok(sampled)
    }
}
