//! The one walk over the primes.

use super::candidates::candidates;
use crate::arithmetic::{Exact, Isa, Reduction, primality};
use crate::engines::problem::Attempt;
use crate::runtime::{Context, Error, Result, memory};

/// A computation in the field modulo one prime.
type Task<'a, T> = &'a (dyn Fn(&Reduction) -> Result<T> + Sync);

/// Gives each prime once, so their product is squarefree.
pub(crate) struct Primes<'a> {
    field: Exact<'a>,
    isa: Isa,
    untried: Box<dyn Iterator<Item = u32> + Sync>,
    /// Of those that gave a result: how many, and no more than the bits of their product.
    pub(crate) lucky: usize,
    pub(crate) bits: usize,
}

impl<'a> Primes<'a> {
    pub(crate) fn new(field: Exact<'a>, isa: Isa) -> Self {
        let untried = candidates().filter(|&candidate| primality::is_prime(candidate.into()));
        Self { field, isa, untried: Box::new(untried), lucky: 0, bits: 0 }
    }

    /// The result modulo the next lucky prime.
    pub(crate) fn next<T: Send>(&mut self, cx: &Context, task: Task<T>) -> Result<T> {
        Ok(self.batch(1, 0, cx, task)?.remove(0))
    }

    /// The results modulo the lucky ones among the next `count` primes, of which there is at least one.
    /// A task that declines modulo any prime declines altogether.
    pub(crate) fn batch<T: Send>(
        &mut self,
        count: usize,
        nanos_per_prime: usize,
        cx: &Context,
        task: Task<T>,
    ) -> Result<Vec<T>> {
        let mut results = memory::with_capacity(count)?;
        while results.is_empty() {
            let primes = memory::collect(self.untried.by_ref().take(count))?;
            if primes.is_empty() {
                return Err(Error::limit("the numbers of the result are past the limit of 300 million bits"));
            }
            let attempt = |index: usize| {
                let reduction = Reduction::new(self.field, primes[index], self.isa);
                Attempt::of(reduction.and_then(|reduction| task(&reduction)))
            };
            let attempt_all = || cx.map(nanos_per_prime.saturating_mul(count), primes.len(), attempt);
            let attempts = if self.lucky == 0 { attempt_all() } else { cx.unexplained(attempt_all) }?;
            for (prime, attempt) in primes.into_iter().zip(attempts) {
                match attempt {
                    Attempt::Solved(result) => {
                        results.push(result);
                        self.lucky += 1;
                        self.bits += prime.ilog2() as usize;
                    }
                    Attempt::Unlucky(reason) => cx.explain(format_args!("prime {prime}: unlucky, since {reason}")),
                    Attempt::Declined(reason) => return Err(Error::declined(reason)),
                }
            }
        }
        Ok(results)
    }
}
