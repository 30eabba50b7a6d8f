//! The lifting of all polynomials of one staircase, a round of primes at a time.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use super::bound::Bound;
use super::candidates::PRIME_BITS;
use super::image::{Image, ProbeWeights};
use super::job::Conditions;
use super::row::{Lifted, Round};
use crate::algebra::{Monomial, Row};
use crate::arithmetic::big_integer::Remainders;
use crate::arithmetic::{Element, Exact, Number, SmallPrime};
use crate::engines::problem::{Shape, Solution};
use crate::runtime::{Context, Result, memory};

/// The fewest primes that can reconstruct anything.
const FIRST_ROUND: usize = 4;
/// While the size of some numbers is unknown, a round adds primes that take this many times as long as the
/// end of the last round, but between a sixteenth and a quarter of those so far. Fewer waste less past
/// the number that suffices. Set by `scatter` in the benchmark's `partial` section.
const PRIME_TIME_PER_ROUND_TIME: usize = 6;
const MOST_PRIMES_PER_NEW_PRIME: usize = 16;
const FEWEST_PRIMES_PER_NEW_PRIME: usize = 4;
/// With more than `MANY_PRIMES` primes, a round stops guessing after this many polynomials that need
/// more. Both bear on the rational rows of the benchmark's `lex` section.
const FAILURES_PER_ROUND: usize = 3;
const MANY_PRIMES: usize = 32;
/// Nanoseconds to guess one denominator: a fixed part, and one for each pair of primes. Estimates,
/// which only decide on threads.
const GUESS_NANOS: usize = 500;
const GUESS_NANOS_PER_PAIR: usize = 2;
/// The number of primes is not known ahead, so the progress that they report only nears this share,
/// and is half of it at this many primes.
const SHARE_OF_PRIMES: f64 = 0.6;
const HALFWAY_PRIMES: usize = 200;

/// The images that have the best staircase seen so far.
pub(super) struct Lifting {
    shape: Shape,
    /// Of the field.
    degree: usize,
    bound: Option<Bound>,
    probe_weights: ProbeWeights,
    fields: Vec<SmallPrime>,
    /// For the primes up to the end of each round.
    moduli: Vec<Remainders>,
    /// The tails, and then the interpolants.
    rows: Vec<Lifted>,
    tail_count: usize,
    /// The number of primes at which this round ends.
    goal: usize,
}

impl Lifting {
    pub(super) fn new(
        field: Exact,
        shape: Shape,
        tail_count: usize,
        row_count: usize,
        conditions: Option<Conditions>,
        cx: &Context,
    ) -> Result<Self> {
        let leading = |row: usize| shape.corners[..tail_count].get(row).cloned();
        Ok(Self {
            bound: conditions.map(|conditions| Bound::new(field, conditions, &shape, cx)).transpose()?,
            probe_weights: ProbeWeights::new(shape.monomials.len() * field.degree())?,
            degree: field.degree(),
            fields: Vec::new(),
            moduli: Vec::new(),
            rows: memory::collect((0..row_count).map(|row| Lifted::new(leading(row))))?,
            tail_count,
            goal: FIRST_ROUND,
            shape,
        })
    }

    pub(super) fn shape(&self) -> &Shape {
        &self.shape
    }

    pub(super) fn bound(&self) -> Option<&Bound> {
        self.bound.as_ref()
    }

    pub(super) fn first_field(&self) -> &SmallPrime {
        &self.fields[0]
    }

    pub(super) fn prime_count(&self) -> usize {
        self.fields.len()
    }

    pub(super) fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// Of the rows that are tails.
    pub(super) fn leading_monomials(&self) -> &[Monomial] {
        &self.shape.corners[..self.tail_count]
    }

    pub(super) fn probe_weights(&self) -> &ProbeWeights {
        &self.probe_weights
    }

    /// The most numbers that the result can have.
    pub(super) fn entries(&self) -> usize {
        self.rows.len() * self.shape.monomials.len() * self.degree
    }

    pub(super) fn missing_primes(&self) -> usize {
        self.goal.saturating_sub(self.fields.len())
    }

    pub(super) fn lacks_only_first_row(&self) -> bool {
        self.rows.iter().skip(1).all(Lifted::is_done)
    }

    pub(super) fn bytes_of_next_round(&self) -> u64 {
        self.rows.iter().map(|row| row.bytes(self.goal)).sum()
    }

    /// Takes the images modulo one more prime, of all rows or of the first ones.
    pub(super) fn add(&mut self, field: SmallPrime, images: Vec<Image>) -> Result<()> {
        memory::push(&mut self.fields, field)?;
        for (row, image) in self.rows.iter_mut().zip(images) {
            let is_proved = row.is_done() && self.bound.is_some();
            if !is_proved {
                row.add(image)?;
            }
        }
        Ok(())
    }

    /// Lifts what the primes so far allow, and sets the goal of the next round.
    pub(super) fn finish_round(&mut self, nanos_per_prime: usize, cx: &Context) -> Result<()> {
        let start = Instant::now();
        // Remaindering takes the primes in pairs.
        let fields = &self.fields[..self.fields.len() / 2 * 2];
        memory::push(&mut self.moduli, Remainders::new(fields, cx)?)?;
        let round = Round { fields, moduli: &self.moduli, bound: self.bound.as_ref(), shape: &self.shape };
        let mut open = memory::collect(self.rows.iter_mut().filter(|row| !row.is_done()))?;
        guess_denominators(&mut open, &round, cx)?;
        let affordable = PRIME_TIME_PER_ROUND_TIME * start.elapsed().as_nanos() as usize / (nanos_per_prime + 1);
        let step =
            affordable.clamp(fields.len() / MOST_PRIMES_PER_NEW_PRIME, fields.len() / FEWEST_PRIMES_PER_NEW_PRIME);
        finish_rows(&mut open, &round, cx)?;
        let wanted = open.iter().filter(|row| !row.is_done()).map(|row| primes_wanted(row, &round, step));
        self.goal = wanted.fold(fields.len() + 2, usize::max).next_multiple_of(2);
        Ok(())
    }

    /// The result, once every row is lifted. Should it be wrong, the next round doubles the primes.
    pub(super) fn take_candidate(&mut self) -> Result<Option<Solution<Element>>> {
        if !self.rows.iter().all(Lifted::is_done) {
            return Ok(None);
        }
        self.goal = 2 * self.fields.len();
        let (tails, interpolants) = self.rows.split_at_mut(self.tail_count);
        let take = |rows: &mut [Lifted]| {
            memory::try_collect(rows.iter_mut().filter_map(Lifted::take_result).map(|row| elements(row, self.degree)))
        };
        Ok(Some(Solution { shape: self.shape.clone(), tails: take(tails)?, interpolants: take(interpolants)? }))
    }
}

/// Joins each `degree` positions of a lifted row into one element.
fn elements(row: Row<Number>, degree: usize) -> Result<Row<Element>> {
    if degree == 1 {
        // An element is as large as a number, so this reuses the allocation.
        return Ok(Row { positions: row.positions, values: row.values.into_iter().map(Element::from).collect() });
    }
    let positions = memory::collect((0..row.values.len()).map(|place| row.position(place)))?;
    let mut numbers = row.values.into_iter();
    let entries = memory::try_collect(positions.chunk_by(|one, next| one / degree == next / degree).map(|own| {
        let mut coefficients = memory::filled(Number::default(), own[own.len() - 1] % degree + 1)?;
        for (position, number) in own.iter().zip(&mut numbers) {
            coefficients[position % degree] = number;
        }
        Ok(((own[0] / degree) as u32, Element::from_fractions(coefficients)))
    }))?;
    Row::from_entries(entries.into_iter())
}

fn guess_denominators(open: &mut [&mut Lifted], round: &Round, cx: &Context) -> Result<()> {
    let primes = round.fields.len();
    let failures = AtomicUsize::new(0);
    let work = open.len() * (GUESS_NANOS + GUESS_NANOS_PER_PAIR * primes * primes);
    cx.for_each(work, open.iter_mut(), |row| {
        let is_hopeless = primes > MANY_PRIMES && failures.load(Relaxed) >= FAILURES_PER_ROUND;
        if row.wanted_bits().is_some() || is_hopeless {
            return Ok(());
        }
        row.guess(round, cx)?;
        if row.wanted_bits().is_none() {
            failures.fetch_add(1, Relaxed);
        }
        Ok(())
    })
}

/// The progress to report at so many primes or digits.
pub(super) fn share_of_primes(count: usize) -> f64 {
    SHARE_OF_PRIMES * count as f64 / (count + HALFWAY_PRIMES) as f64
}

/// Lifts the coefficients of the rows for which the modulus is large enough.
fn finish_rows(open: &mut [&mut Lifted], round: &Round, cx: &Context) -> Result<()> {
    let bits = round.modulus().bits();
    let mut ready =
        memory::collect(open.iter_mut().filter(|row| row.wanted_bits().is_some_and(|wanted| wanted <= bits)))?;
    let so_far = share_of_primes(round.fields.len());
    cx.report_overall(so_far);
    let total = round.shape.corners.len().max(ready.len());
    let finished = AtomicUsize::new(0);
    // The last rows are the longest, so they start first.
    cx.for_each(ready.iter().map(|row| row.work()).sum(), ready.iter_mut().rev(), |row| {
        row.finish(round, cx)?;
        cx.report_overall(so_far + (1.0 - so_far) * finished.fetch_add(1, Relaxed) as f64 / total as f64);
        Ok(())
    })
}

/// How many primes a row should have after the next round. One of unknown size takes a `step`.
fn primes_wanted(row: &Lifted, round: &Round, step: usize) -> usize {
    let primes = round.fields.len();
    match row.wanted_bits() {
        Some(bits) => primes + bits.saturating_sub(round.modulus().bits()).div_ceil(PRIME_BITS as usize),
        None => primes + step,
    }
}
