//! Runs a job modulo one prime after another, and keeps the images of the luckiest.

use std::cmp::Ordering;
use std::sync::Arc;
use std::time::Instant;

use super::image::{Image, ProbeWeights};
use super::job::Job;
use super::primes::Primes;
use super::rounds::Lifting;
use crate::algebra::Row;
use crate::arithmetic::{Arithmetic, Exact, Isa, Reduced, Reduction, SmallPrime, with_finite};
use crate::engines::problem::{Shape, Solution};
use crate::runtime::{Context, Error, Result, memory};

/// A batch has at most this many primes, or as many as take this many nanoseconds. That bounds the
/// work that an unlucky start can waste. Neither was tuned.
const BATCH_PRIMES: usize = 64;
const BATCH_NANOS: usize = 50_000_000;
/// The most nanoseconds that a prime is believed to take, for each coefficient of the result. It
/// keeps the benchmark's `small` job from starting a thread after a cold or preempted call.
const NANOS_PER_ENTRY: usize = 1000;

pub(super) struct Collector<'a, J> {
    job: &'a J,
    field: Exact<'a>,
    isa: Isa,
    /// As measured on the last batch.
    pub(super) nanos_per_prime: usize,
}

/// What one prime gave.
struct PrimeResult {
    prime: u32,
    shape: Shape,
    tail_count: usize,
    /// Of the tails, and then of the interpolants.
    images: Vec<Image>,
}

impl<'a, J: Job> Collector<'a, J> {
    pub(super) fn new(job: &'a J, field: Exact<'a>, isa: Isa) -> Self {
        Self { job, field, isa, nanos_per_prime: 0 }
    }

    /// Starts with the first prime that has an image. It runs alone, to tell what a prime costs.
    pub(super) fn start(&mut self, primes: &mut Primes, cx: &Context) -> Result<Lifting> {
        let start = Instant::now();
        let result = primes.next(cx, &|reduction| self.solve_modulo(reduction, None, cx))?;
        let nanos = start.elapsed().as_nanos() as usize;
        let lifting = self.lifting_of(result, cx)?;
        self.record_time(nanos, &lifting);
        Ok(lifting)
    }

    /// Adds some of the missing primes. One with a better staircase starts the lifting anew.
    pub(super) fn add_batch(&mut self, lifting: &mut Lifting, primes: &mut Primes, cx: &Context) -> Result<()> {
        let count = lifting.missing_primes().min(BATCH_PRIMES.max(BATCH_NANOS / (self.nanos_per_prime + 1)));
        let start = Instant::now();
        let results = primes
            .batch(count, self.nanos_per_prime, cx, &|reduction| self.solve_modulo(reduction, Some(lifting), cx))?;
        let nanos = start.elapsed().as_nanos() as usize / count;
        for result in results {
            match self.compare(&result.shape, lifting.shape()) {
                Ordering::Less => {}
                Ordering::Equal => lifting.add(SmallPrime::new(result.prime, self.isa), result.images)?,
                Ordering::Greater => *lifting = self.lifting_of(result, cx)?,
            }
        }
        self.record_time(nanos, lifting);
        Ok(())
    }

    fn record_time(&mut self, nanos_per_prime: usize, lifting: &Lifting) {
        self.nanos_per_prime = nanos_per_prime.min(NANOS_PER_ENTRY * lifting.entries());
    }

    fn lifting_of(&self, result: PrimeResult, cx: &Context) -> Result<Lifting> {
        let mut lifting =
            Lifting::new(self.field, result.shape, result.tail_count, result.images.len(), self.job.conditions(), cx)?;
        lifting.add(SmallPrime::new(result.prime, self.isa), result.images)?;
        Ok(lifting)
    }

    fn solve_modulo(&self, reduction: &Reduction, lifting: Option<&Lifting>, cx: &Context) -> Result<PrimeResult> {
        let solution = with_finite!(&reduction.arithmetic, |field| self.solve(field, reduction, lifting, cx))?;
        let prime = reduction.prime;
        let field = SmallPrime::new(prime, self.isa);
        let fresh_weights;
        let weights = match lifting {
            Some(lifting) if self.compare(&solution.shape, lifting.shape()).is_eq() => lifting.probe_weights(),
            _ => {
                fresh_weights = ProbeWeights::new(solution.shape.monomials.len() * self.field.degree())?;
                &fresh_weights
            }
        };
        let tail_count = solution.tails.len();
        let rows = solution.tails.into_iter().chain(solution.interpolants);
        let images = memory::try_collect(rows.map(|row| Image::new(&field, row, weights, cx)))?;
        Ok(PrimeResult { prime, shape: solution.shape, tail_count, images })
    }

    /// The rows that are needed modulo one prime, as rows of residues.
    fn solve<F: Arithmetic<Element: Reduced>>(
        &self,
        field: &F,
        reduction: &Reduction,
        lifting: Option<&Lifting>,
        cx: &Context,
    ) -> Result<Solution<u32>> {
        let residues = |rows: Vec<Row<F::Element>>| {
            memory::try_collect(rows.into_iter().map(|row| {
                let positions = row.positions.map(|positions| spread(positions, self.field.degree())).transpose()?;
                Ok(Row { positions, values: Reduced::residues(row.values, reduction)? })
            }))
        };
        // On a line or a curve, the eliminant can need far more primes than the rest.
        if let Some(lifting) = lifting.filter(|lifting| lifting.lacks_only_first_row())
            && let Some(tail) = self.job.first_tail(field, cx)?
        {
            return Ok(Solution::basis(lifting.shape().clone(), residues(vec![tail])?));
        }
        let solution = self.job.solve(field, cx)?;
        if lifting.is_none() {
            solution.check_invariants(cx)?;
        }
        let Solution { shape, tails, interpolants } = solution;
        if shape.monomials.len() * self.field.degree() > u32::MAX as usize {
            return Err(Error::limit("a polynomial of the result is past the limit of 2^32 rational numbers"));
        }
        Ok(Solution { shape, tails: residues(tails)?, interpolants: residues(interpolants)? })
    }

    /// An unlucky prime finds a dependency too early. So of two staircases, the one whose first
    /// differing corner comes later is nearer the truth, and counts as the greater.
    fn compare(&self, shape: &Shape, other: &Shape) -> Ordering {
        let Some(order) = self.job.order() else { return Ordering::Equal };
        if Arc::ptr_eq(&shape.corners, &other.corners) {
            return Ordering::Equal;
        }
        for (own, others) in shape.corners.iter().zip(&*other.corners) {
            if own != others {
                return order.compare(own, others);
            }
        }
        other.corners.len().cmp(&shape.corners.len())
    }
}

/// The positions of the residues of the elements at these positions.
fn spread(positions: Vec<u32>, degree: usize) -> Result<Vec<u32>> {
    if degree == 1 {
        return Ok(positions);
    }
    let degree = degree as u32;
    memory::collect(positions.into_iter().flat_map(|position| (0..degree).map(move |power| position * degree + power)))
}
