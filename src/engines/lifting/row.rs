//! The lifting of one polynomial.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::block::{BLOCK, Block, NUMERATOR_SLACK};
use super::bound::Bound;
use super::image::{Image, PROBES};
use crate::algebra::{Monomial, Row};
use crate::arithmetic::big_integer::{Denominator, Remainders, reconstruct};
use crate::arithmetic::{Kernels, Number, Scalars, SmallPrime};
use crate::engines::problem::Shape;
use crate::runtime::{Context, Result, memory};

/// The coefficients from which the bound is estimated, and the share that is added for those between them.
/// Both bear on the rational rows of the benchmark's `lex` section.
const TRIALS: usize = 8;
const TRIAL_MARGIN: f64 = 0.03;
/// Nanoseconds to lift a coefficient: a fixed part, and one for each prime. Estimates, which only
/// decide on threads.
const COEFFICIENT_NANOS: usize = 100;
const COEFFICIENT_NANOS_PER_PRIME: usize = 10;
/// A lifted number takes as much as the images modulo this many primes, beside its digits.
const NUMBER_IN_PRIMES: usize = 16;

/// What all rows share at the end of a round.
pub(super) struct Round<'a> {
    pub(super) fields: &'a [SmallPrime],
    /// For the primes up to the end of each round, this one included.
    pub(super) moduli: &'a [Remainders],
    pub(super) bound: Option<&'a Bound>,
    pub(super) shape: &'a Shape,
}

impl Round<'_> {
    pub(super) fn modulus(&self) -> &Remainders {
        self.moduli.last().expect("this round has a modulus")
    }
}

pub(super) struct Lifted {
    /// `None` for an interpolant.
    leading: Option<Monomial>,
    images: Vec<Image>,
    guess: Option<Guess>,
    /// Whether a guess has failed, after which the size it gives is not trusted.
    was_misled: bool,
    result: Option<Row<Number>>,
}

struct Guess {
    denominator: UBig,
    /// The bits of a modulus that should both determine and prove the numerators.
    bits: usize,
}

/// What the probes say of a row.
struct Probed {
    denominator: UBig,
    /// The factors for remaindering over that denominator.
    factors: Vec<u32>,
    numerator_bits: usize,
}

impl Lifted {
    pub(super) fn new(leading: Option<Monomial>) -> Self {
        Self { leading, images: Vec::new(), guess: None, was_misled: false, result: None }
    }

    pub(super) fn is_done(&self) -> bool {
        self.result.is_some()
    }

    /// Leaves the row to be lifted again, should the result turn out wrong.
    pub(super) fn take_result(&mut self) -> Option<Row<Number>> {
        self.guess = None;
        self.was_misled = true;
        self.result.take()
    }

    pub(super) fn add(&mut self, image: Image) -> Result<()> {
        memory::push(&mut self.images, image)
    }

    /// `None` until there is a guess.
    pub(super) fn wanted_bits(&self) -> Option<usize> {
        self.guess.as_ref().map(|guess| guess.bits)
    }

    /// The memory of the images modulo this many primes, and of the numbers that they make, which
    /// take about as much again.
    pub(super) fn bytes(&self, primes: usize) -> u64 {
        let bytes = match &self.result {
            Some(row) => row.values.iter().map(|value| size_of::<Number>() + value.bits() / 8).sum(),
            None => self.images.last().map_or(0, |image| image.row.bytes()) * (2 * primes + NUMBER_IN_PRIMES),
        };
        bytes as u64
    }

    /// Roughly the nanoseconds of [`Self::finish`].
    pub(super) fn work(&self) -> usize {
        let len = self.images.last().map_or(0, |image| image.row.values.len());
        len * (COEFFICIENT_NANOS + COEFFICIENT_NANOS_PER_PRIME * self.images.len())
    }

    /// The positions where some image stores an entry.
    fn support(&self) -> Result<Vec<u32>> {
        let dense_images = self.images.iter().filter(|image| image.row.positions.is_none());
        let dense_len = dense_images.map(|image| image.row.values.len()).max().unwrap_or(0);
        let mut support = memory::collect(0..dense_len as u32)?;
        for positions in self.images.iter().filter_map(|image| image.row.positions.as_ref()) {
            if *positions != support {
                memory::reserve(&mut support, positions.len())?;
                support.extend(positions);
                support.sort_unstable();
                support.dedup();
            }
        }
        Ok(support)
    }

    /// Guesses the denominator and the size of the numbers, if the primes so far show them.
    pub(super) fn guess(&mut self, round: &Round, cx: &Context) -> Result<()> {
        let Some(probed) = self.probe(round, cx)? else { return Ok(()) };
        let mut bits = probed.numerator_bits + NUMERATOR_SLACK;
        if let Some(bound) = round.bound {
            bits = bits.max(self.estimate_proof_bits(&probed, bound, round, cx)?);
        }
        self.guess = Some(Guess { denominator: probed.denominator, bits });
        Ok(())
    }

    /// Reconstructs the probes, each over the denominator of those before it.
    fn probe(&self, round: &Round, cx: &Context) -> Result<Option<Probed>> {
        let modulus = round.modulus();
        let mut denominator = UBig::ONE;
        let mut factors = modulus.factors(round.fields, &denominator)?;
        let mut excess_bits = isize::MIN;
        let last = self.images.iter().map(|image| image.row.end()).max().unwrap_or(0).saturating_sub(1);
        // The last coefficient goes first. It tends to have the smallest numerator and most of the
        // denominator, so the probes then need little more than the bits of their numerators.
        for probe in [None].into_iter().chain((0..PROBES).map(Some)) {
            let mut residues = memory::with_capacity(factors.len())?;
            for ((field, factor), image) in round.fields.iter().zip(&factors).zip(&self.images) {
                let residue = probe.map_or_else(|| image.get(last), |probe| image.probes[probe]);
                residues.push(field.mul(&residue, factor));
            }
            let value = modulus.combine(&residues, cx)?;
            let Some((numerator, more)) = reconstruct(value, modulus.modulus(), cx)? else { return Ok(None) };
            if !more.is_one() {
                denominator *= more;
                factors = modulus.factors(round.fields, &denominator)?;
            }
            excess_bits = excess_bits.max(numerator.bit_len() as isize - denominator.bit_len() as isize);
        }
        let numerator_bits = (excess_bits + denominator.bit_len() as isize + 1) as usize;
        Ok(Some(Probed { denominator, factors, numerator_bits }))
    }

    /// Heavy monomials have small numerators, so the largest term of the bound comes from trials.
    fn estimate_proof_bits(&self, probed: &Probed, bound: &Bound, round: &Round, cx: &Context) -> Result<usize> {
        let support = self.support()?;
        let row_bound = bound.row(self.leading.as_ref(), &support, round.shape);
        let mut largest = probed.numerator_bits as f64;
        for stretch in support.chunks(support.len().div_ceil(TRIALS).max(1)) {
            let heaviest = stretch.iter().max_by(|&&one, &&other| bound.weight(one).total_cmp(&bound.weight(other)));
            let position = *heaviest.expect("a chunk is not empty");
            let trial = round.modulus().combine(&self.residues(&[position], round.fields, &probed.factors)?, cx)?;
            largest = largest.max(trial.bit_len().min(probed.numerator_bits) as f64 + bound.weight(position));
        }
        Ok(row_bound.required(
            probed.denominator.bit_len(),
            largest + TRIAL_MARGIN * row_bound.net(largest) + NUMERATOR_SLACK as f64,
        ))
    }

    /// Lifts all coefficients. If that fails it drops the guess, or asks for more bits.
    pub(super) fn finish(&mut self, round: &Round, cx: &Context) -> Result<()> {
        let Some(guess) = self.guess.take() else { return Ok(()) };
        // The least modulus that should do is the cheapest.
        let least = round.moduli.iter().find(|modulus| modulus.bits() >= guess.bits);
        let modulus = least.filter(|_| !self.was_misled).unwrap_or(round.modulus());
        let factors = modulus.factors(round.fields, &guess.denominator)?;
        // The numerators agree with the images only if the denominator is a unit modulo each prime.
        if factors.contains(&0) {
            return Ok(());
        }
        let support = self.support()?;
        let denominator = Denominator::new(guess.denominator.clone(), round.fields[0].isa(), cx)?;
        let blocks = cx.map(self.work(), support.len().div_ceil(BLOCK), |block| {
            let positions = &support[block * BLOCK..support.len().min((block + 1) * BLOCK)];
            let residues = self.residues(positions, round.fields, &factors)?;
            memory::keep_headroom(2 * size_of_val(&residues[..]))?;
            let numerators = residues.chunks_exact(factors.len()).map(|residues| modulus.combine(residues, cx));
            Block::lift(positions, memory::try_collect(numerators)?, modulus.modulus(), &denominator, round.bound, cx)
        })?;
        let Some(blocks) = blocks.into_iter().collect::<Option<Vec<Block>>>() else {
            self.was_misled = true;
            return Ok(());
        };
        if let Some(bound) = round.bound {
            let row_bound = bound.row(self.leading.as_ref(), &support, round.shape);
            let bits = Block::proof_bits(&blocks, &row_bound, &guess.denominator);
            if bits > modulus.bits() {
                self.guess = Some(Guess { bits, ..guess });
                return Ok(());
            }
            self.images = Vec::new();
        }
        let mut values = memory::with_capacity(support.len())?;
        values.extend(blocks.into_iter().flat_map(|block| block.values));
        let is_dense = support.last().is_none_or(|&last| last as usize + 1 == support.len());
        self.result = Some(Row { positions: (!is_dense).then_some(support), values });
        Ok(())
    }

    /// The entries at some positions times the factors: a row for each position.
    fn residues(&self, positions: &[u32], fields: &[SmallPrime], factors: &[u32]) -> Result<Vec<u32>> {
        let mut residues = memory::zeroed(positions.len() * factors.len())?;
        let entries = &mut [0; BLOCK][..positions.len()];
        let span = positions[0] as usize..positions[positions.len() - 1] as usize + 1;
        for (prime, ((image, field), factor)) in self.images.iter().zip(fields).zip(factors).enumerate() {
            if span.len() == positions.len() && image.row.positions.is_none() && span.end <= image.row.values.len() {
                entries.copy_from_slice(&image.row.values[span.clone()]);
            } else {
                for (entry, &position) in entries.iter_mut().zip(positions) {
                    *entry = image.get(position as usize);
                }
            }
            field.scale(entries, factor);
            for (row, &entry) in residues.chunks_exact_mut(factors.len()).zip(&*entries) {
                row[prime] = entry;
            }
        }
        Ok(residues)
    }
}
