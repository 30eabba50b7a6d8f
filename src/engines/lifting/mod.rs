//! Results in characteristic 0, from their images modulo primes below 2^29, with a proof.
//!
//! Primes are added in rounds. For each polynomial a few random combinations of its coefficients,
//! the *probes*, are reconstructed first, which gives a common denominator and the size of the
//! numerators. Those then need only Chinese remaindering, and [`bound`] says when they are proved.
//! A wrong guess costs time and nothing else. Last, [`recheck`] looks at the result modulo a fresh prime.
//!
//! A few polynomials that prove to be long are finished by [`padic`] lifting.
//!
//! Over a number field of degree k, a row is lifted as one of k times as many rational numbers.

mod block;
mod bound;
mod candidates;
mod collector;
mod equations;
mod image;
mod job;
mod padic;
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
use padic::Padic;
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
    let mut for_digits = job.conditions().filter(|_| job.may_go_by_digits() && field.degree() == 1);
    let result = loop {
        if let Some(candidate) = lifting.take_candidate()?
            && job.confirms(&field, &candidate, cx)?
        {
            break candidate;
        }
        let pays = |&mut conditions: &mut _| Padic { lifting: &lifting, conditions }.pays_after(primes.lucky, cx);
        if let Some(conditions) = for_digits.take_if(pays)
            && let Some(result) = (Padic { lifting: &lifting, conditions }).lift(cx)?
        {
            break result;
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
