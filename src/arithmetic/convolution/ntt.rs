//! Cyclic convolution modulo any word prime, through transforms modulo up to four 50-bit primes.
//!
//! Residues enter in the range from -p/2 to p/2. Enough primes are taken that the convolution
//! is known exactly over the integers. A coefficient leaves as signed *digits* d0, d1, ..., one for
//! each of the primes q0, q1, ..., and its value is `d0 + q0 (d1 + q1 (d2 + ...))`.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use num_modular::{ModularCoreOps, ModularPow};
use smallvec::SmallVec;

use crate::arithmetic::Isa;
use crate::arithmetic::convolution::buffers::{Buffer, Pool};
use crate::arithmetic::fields::word_inverse::inverse;
use crate::arithmetic::vector::butterflies::{self, Modulus};
use crate::runtime::{Context, Error, Result, memory};

const MAX_LOG_CYCLE: usize = 28;
pub(in crate::arithmetic) const PRIME_COUNT: usize = 4;
/// The primes lie a twentieth below 2^50, which is the slack that the butterflies' bounds need.
pub(in crate::arithmetic) const PRIMES: [TransformPrime; PRIME_COUNT] = [
    TransformPrime { prime: 1_069_600_670_220_289, root: 209_150_180_221_249 },
    TransformPrime { prime: 1_069_598_522_736_641, root: 97_976_800_492_522 },
    TransformPrime { prime: 1_069_588_590_624_769, root: 855_381_770_060_026 },
    TransformPrime { prime: 1_069_586_443_141_121, root: 296_326_063_891_884 },
];
/// Cycles shorter than 2 to this power share its table of twiddle factors, so that a small job builds
/// few tables. It is an estimate, and bears on `tools/benchmark lex` (family `generic`).
const MIN_LOG_TABLE: usize = 10;
/// The entries that the passes before and after a transform take at a time. It is a choice for the
/// cache, 16 KiB of each buffer, and bears on `tools/benchmark million` (family `generic`).
const STRETCH: usize = 1 << 11;
/// The nanoseconds of a transform for each entry and prime. This estimate only decides when threads
/// start, and bears on `tools/benchmark threads` (family `generic`).
const NANOS_PER_ENTRY: usize = 4;

#[derive(Clone, Copy)]
pub(in crate::arithmetic) struct TransformPrime {
    pub(in crate::arithmetic) prime: u64,
    /// A root of unity whose order is the longest cycle.
    pub(in crate::arithmetic) root: u64,
}

pub(in crate::arithmetic) struct Ntt {
    isa: Isa,
    /// The greatest magnitude of a coefficient that enters.
    largest: u64,
    /// They belong to one call of the library, so no memory and no lock outlives it.
    tables: OnceLock<Box<Tables>>,
}

struct Tables {
    /// The twiddle factors, by prime and by the logarithm of the cycle.
    twiddles: [[OnceLock<Vec<f64>>; MAX_LOG_CYCLE + 1]; PRIME_COUNT],
    /// Entry `[i][j]` is the inverse of prime `j` modulo prime `i`, and 0 on the diagonal.
    inverses: [[f64; PRIME_COUNT]; PRIME_COUNT],
    pool: Arc<Pool>,
}

/// The transforms of one polynomial.
pub(crate) struct Spectrum {
    by_prime: Buffers,
}

impl Spectrum {
    /// The number of digits of a product's coefficient.
    pub(in crate::arithmetic) fn prime_count(&self) -> usize {
        self.by_prime.len()
    }
}

/// A buffer as long as the cycle, for each prime that the cycle needs.
type Buffers = SmallVec<[Buffer; 2]>;

/// A slice for each prime, least significant first. A coefficient has the same index in each.
type Digits<'a> = SmallVec<[&'a mut [f64]; PRIME_COUNT]>;

/// The residue nearest to zero.
fn centred(value: u64, modulus: u64) -> f64 {
    if value > modulus / 2 { -((modulus - value) as f64) } else { value as f64 }
}

impl Tables {
    fn new() -> Self {
        let inverses = PRIMES.map(|TransformPrime { prime, .. }| {
            PRIMES.map(|other| inverse(other.prime % prime, prime).map_or(0.0, |inverse| centred(inverse, prime)))
        });
        Self { twiddles: Default::default(), inverses, pool: Arc::default() }
    }
}

/// The twiddle factors for cycles up to `2^log_cycle`. Entry `i` is a root of unity of that order,
/// to the power of `i` with its bits reversed.
fn twiddle_table(isa: Isa, TransformPrime { prime, root }: TransformPrime, log_cycle: usize) -> Result<Vec<f64>> {
    // Entry k has the order 2^k.
    let mut roots = [0; MAX_LOG_CYCLE + 1];
    roots[log_cycle] = root.powm(1 << (MAX_LOG_CYCLE - log_cycle), &prime);
    for log_order in (2..log_cycle).rev() {
        roots[log_order] = roots[log_order + 1].mulm(roots[log_order + 1], &prime);
    }
    let mut table = memory::with_capacity(1 << (log_cycle - 1))?;
    table.push(1.0);
    // The table doubles with each root: its second half is the first times that root.
    for &root in &roots[2..=log_cycle] {
        let half = table.len();
        table.extend_from_within(..);
        if half < butterflies::WIDEST {
            for entry in &mut table[half..] {
                let positive = (*entry + prime as f64) as u64;
                *entry = centred(positive.mulm(root, &prime), prime);
            }
        } else {
            butterflies::scale(isa, Modulus::new(prime), &mut table[half..], centred(root, prime), &[]);
        }
    }
    Ok(table)
}

impl Ntt {
    pub(in crate::arithmetic) fn new(largest: u64, isa: Isa) -> Self {
        Self { isa, largest, tables: OnceLock::new() }
    }

    fn tables(&self) -> &Tables {
        self.tables.get_or_init(|| Box::new(Tables::new()))
    }

    fn twiddles(&self, prime_index: usize, cycle: usize) -> Result<&[f64]> {
        let log_cycle = (cycle.ilog2() as usize).max(MIN_LOG_TABLE);
        let Some(slot) = self.tables().twiddles[prime_index].get(log_cycle) else {
            return Err(Error::limit("a polynomial is too long to multiply"));
        };
        if let Some(table) = slot.get() {
            return Ok(table);
        }
        let table = twiddle_table(self.isa, PRIMES[prime_index], log_cycle)?;
        Ok(slot.get_or_init(|| table))
    }

    /// How many primes determine a sum of `cycle + 2` products of coefficients.
    fn primes_needed(&self, terms: usize) -> usize {
        // The sum has either sign, hence a factor of 2. A little more keeps the top digit clear of
        // the point where its sign is in doubt.
        let mut range = 2.1 * terms as f64 * (self.largest as f64).powi(2);
        let mut count = 0;
        while range > 1.0 {
            range /= PRIMES[count].prime as f64;
            count += 1;
        }
        count
    }

    /// Makes a buffer for each prime, which `fill(prime_index, buffer)` must write in full.
    fn fill_buffers(
        &self,
        cycle: usize,
        primes: usize,
        cx: &Context,
        fill: &(dyn Fn(usize, &mut [f64]) -> Result<()> + Sync),
    ) -> Result<Buffers> {
        let mut buffers: Buffers = (0..primes).map(|_| Buffer::default()).collect();
        let work = NANOS_PER_ENTRY * cycle * buffers.len();
        cx.for_each(work, buffers.iter_mut().enumerate(), |(prime_index, buffer)| {
            *buffer = Buffer::new(&self.tables().pool, cycle)?;
            fill(prime_index, buffer)
        })?;
        Ok(buffers)
    }

    /// `load(q, source, target)` must take each coefficient of `source` to an integer of at most the
    /// largest magnitude, and write to `target` a number within 2q of zero that is congruent to it modulo q.
    pub(in crate::arithmetic) fn transform<E: Sync>(
        &self,
        polynomial: &[E],
        cycle: usize,
        summands: usize,
        cx: &Context,
        load: impl Fn(u64, &[E], &mut [f64]) + Sync,
    ) -> Result<Spectrum> {
        debug_assert!(cycle.is_power_of_two() && polynomial.len() <= cycle);
        let by_prime =
            self.fill_buffers(cycle, self.primes_needed(summands * (cycle + 2)), cx, &|prime_index, buffer| {
                let prime = PRIMES[prime_index].prime;
                let mut sources = polynomial.chunks(STRETCH);
                for stretch in buffer.chunks_mut(STRETCH) {
                    cx.check()?;
                    let source = sources.next().unwrap_or_default();
                    let (target, rest) = stretch.split_at_mut(source.len());
                    load(prime, source, target);
                    rest.fill(0.0);
                }
                let twiddles = self.twiddles(prime_index, cycle)?;
                butterflies::transform::<true>(self.isa, Modulus::new(prime), twiddles, buffer, 0, cx)
            })?;
        Ok(Spectrum { by_prime })
    }

    /// Fills `target` with the coefficients of a sum of products, from `first_degree` on.
    ///
    /// `store(digits, padding, part)` must fill `part`, a piece of `target`, from the [`Digits`] of
    /// its coefficients. The slices of digits run from high degrees to low ones, and are padded at
    /// both ends to whole groups of registers. Their last `padding` entries are to be ignored. The
    /// entry before those belongs to `part[0]`, the one before that to `part[1]`, and so on.
    pub(in crate::arithmetic) fn convolve<E>(
        &self,
        products: &[[&Spectrum; 2]],
        first_degree: usize,
        mut target: &mut [E],
        cx: &Context,
        store: impl Fn(&mut [&mut [f64]], usize, &mut [E]),
    ) -> Result<()> {
        let [first_factor, _] = products[0];
        let cycle = first_factor.by_prime[0].len();
        debug_assert!(first_degree + target.len() <= cycle);
        let mut buffers = self.descending_sum(products, cycle, cx)?;
        let mut end = cycle - first_degree;
        while !target.is_empty() {
            cx.check()?;
            let stretch_start = (end - 1) / STRETCH * STRETCH;
            let start = end.saturating_sub(target.len()).max(stretch_start);
            let padded = start / butterflies::WIDEST * butterflies::WIDEST..end.next_multiple_of(butterflies::WIDEST);
            let padding = padded.end - end;
            let (part, rest) = target.split_at_mut(end - start);
            store(&mut self.digits(&mut buffers, padded), padding, part);
            target = rest;
            end = start;
        }
        Ok(())
    }

    /// Modulo each prime, `cycle` times the coefficients of the sum of the products, from the
    /// highest degree down.
    fn descending_sum(&self, products: &[[&Spectrum; 2]], cycle: usize, cx: &Context) -> Result<Buffers> {
        let [first_factor, _] = products[0];
        let mut buffers = self.fill_buffers(cycle, first_factor.by_prime.len(), cx, &|prime_index, buffer| {
            let modulus = Modulus::new(PRIMES[prime_index].prime);
            for (stretch_index, stretch) in buffer.chunks_mut(STRETCH).enumerate() {
                cx.check()?;
                let start = stretch_index * STRETCH;
                let factors: SmallVec<[_; 2]> =
                    products.iter().map(|pair| pair.map(|factor| &factor.by_prime[prime_index][start..])).collect();
                butterflies::sum_products(self.isa, modulus, stretch, &factors);
            }
            butterflies::transform::<false>(self.isa, modulus, self.twiddles(prime_index, cycle)?, buffer, 0, cx)
        })?;
        // The backward transform leaves degree d at index -d modulo the cycle, so only degree 0 is
        // out of place.
        for buffer in &mut buffers {
            buffer.move_first_to_end();
        }
        Ok(buffers)
    }

    /// Turns a range of [`Self::descending_sum`] into digits in place, by Garner's algorithm.
    fn digits<'a>(&self, buffers: &'a mut Buffers, range: Range<usize>) -> Digits<'a> {
        let cycle = buffers[0].len() as u64;
        let mut digits = Digits::new();
        for ((buffer, TransformPrime { prime, .. }), inverses) in
            buffers.iter_mut().zip(PRIMES).zip(self.tables().inverses)
        {
            let values = &mut buffer[range.clone()];
            let cycle_inverse = -(((prime - 1) / cycle) as f64);
            let lower: SmallVec<[_; PRIME_COUNT - 1]> = digits.iter().map(|digits| &**digits).zip(inverses).collect();
            butterflies::scale(self.isa, Modulus::new(prime), values, cycle_inverse, &lower);
            drop(lower);
            digits.push(values);
        }
        digits
    }
}
