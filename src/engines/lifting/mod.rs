//! Results in characteristic 0, from their images modulo primes below 2^29, with a proof.
//!
//! Primes are added in rounds. For each polynomial a few random combinations of its coefficients,
//! the *probes*, are reconstructed first, which gives a common denominator and the size of the
//! numerators. Those then need only Chinese remaindering, and [`bound`] says when they are proved.
//! A wrong guess costs time and nothing else. Last, [`recheck`] looks at the result modulo a fresh prime.
//!
//! Over a number field of degree k, a row is lifted as one of k times as many rational numbers.

mod bound;
mod candidates;
mod collector;
mod image;
mod job;
mod primes;
mod recheck;
mod rounds;
mod row;
#[cfg(test)]
mod tests;

pub(super) use bound::{Magnitudes, reduction_bits};
pub(super) use candidates::PRIME_BITS;
use collector::Collector;
pub(super) use job::{Conditions, Job};
pub(super) use primes::Primes;
use recheck::recheck;

use crate::arithmetic::{Element, Exact, Isa, with_finite};
use crate::engines::problem::Solution;
use crate::runtime::{Context, Result};

pub(super) fn lift(job: &impl Job, field: Exact, isa: Isa, cx: &Context) -> Result<Solution<Element>> {
    cx.report_overall(0.0);
    let mut primes = Primes::new(field, isa);
    let mut collector = Collector::new(job, field, isa);
    let mut lifting = collector.start(&mut primes, cx)?;
    let result = loop {
        if let Some(candidate) = lifting.take_candidate()?
            && job.confirms(&field, &candidate, cx)?
        {
            break candidate;
        }
        cx.budget(lifting.bytes_of_next_round())?;
        while lifting.missing_primes() > 0 {
            collector.add_batch(&mut lifting, &mut primes, cx)?;
        }
        lifting.finish_round(collector.nanos_per_prime, cx)?;
    };
    cx.explain(format_args!("lifting: primes {}", primes.lucky));
    // A job's own test is in exact arithmetic already.
    if let Some(conditions) = job.conditions() {
        primes.next(cx, &|fresh| with_finite!(&fresh.arithmetic, |field| recheck(field, &result, conditions, cx)))?;
    }
    Ok(result)
}
