//! A few polynomials with long coefficients, from their digits in the base of one prime.
//!
//! A digit costs a product of a matrix with a vector, where a new prime costs a whole solve. The
//! denominators come from probes, and [`bound`](super::bound) gives the proof, as they do with many primes.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

use super::block::{BLOCK, Block, NUMERATOR_SLACK};
use super::bound::Bound;
use super::candidates::PRIME_BITS;
use super::equations::equations;
use super::image::PROBES;
use super::job::Conditions;
use super::rounds::{Lifting, share_of_primes};
use crate::algebra::{Monomial, Row};
use crate::arithmetic::big_integer::{Denominator, Divisor, Powers, long_product, reconstruct};
use crate::arithmetic::{Element, Expansion, SmallPrime};
use crate::engines::problem::Solution;
use crate::runtime::{Context, Result, memory};

// Costs are in products of a matrix with a vector. All are estimates, and bear on `digits` and `scatter` in
// the benchmark's `elimination` section.

/// A digit must cost this many times less than a prime.
const LEAST_GAIN: f64 = 2.0;
/// Writing down the equations, for each digit of an entry.
const EQUATIONS_COST: f64 = 250.0;
/// The primes must have cost this many times the change. A result that was nearly done then loses little.
const PATIENCE: f64 = 2.0;
/// Between two tries, the digits grow by one for this many.
const DIGITS_PER_NEW_DIGIT: usize = 12;
/// Nanoseconds to lift a coefficient, for each digit. It only decides on threads.
const COEFFICIENT_NANOS_PER_DIGIT: usize = 50;

/// For the conditions that a lifting over the rationals meets, whose monomials are independent modulo its primes.
#[derive(Clone, Copy)]
pub(super) struct Padic<'a> {
    pub(super) lifting: &'a Lifting,
    pub(super) conditions: Conditions<'a>,
}

impl Padic<'_> {
    /// Whether digits are much cheaper than primes, and these have already cost more than the change would.
    pub(super) fn pays_after(self, primes: usize, cx: &Context) -> bool {
        let (monomials, points) = (&self.lifting.shape().monomials, self.conditions.system.points);
        // Fewer monomials are found on a sample.
        if 2 * monomials.len() < points.conditions {
            return false;
        }
        let least = monomials.order().least_variable(points.nvars);
        let is_head = |position: &usize| monomials.powers(*position).all(|(variable, _)| variable != least);
        let elimination_cost = monomials.len() as f64 / 3.0;
        let prime_cost = elimination_cost.min((0..monomials.len()).filter(is_head).count() as f64);
        let planes = self.bound().mean_entry_bits(self.lifting.shape()) / f64::from(PRIME_BITS) + 2.0;
        let bytes = planes * (size_of::<u32>() * monomials.len() * points.conditions) as f64;
        LEAST_GAIN * planes * self.lifting.row_count() as f64 <= prime_cost
            && prime_cost * primes as f64 >= PATIENCE * (EQUATIONS_COST * planes + elimination_cost)
            && cx.budget(2 * bytes as u64).is_ok()
    }

    /// `None` if the equations have no solution, which shows that the primes so far were unlucky.
    pub(super) fn lift(self, cx: &Context) -> Result<Option<Solution<Element>>> {
        let (field, shape) = (self.lifting.first_field(), self.lifting.shape());
        let (monomials, corners) = (shape.monomials.to_vec(cx)?, self.lifting.leading_monomials());
        let mut expansion =
            Expansion::new(field, equations(self.conditions, &monomials, corners, field.prime(), cx)?, cx)?;
        let mut rows = memory::collect((0..self.lifting.row_count()).map(|index| {
            let leading = corners.get(index);
            let len = leading.map_or(monomials.len(), |corner| shape.monomials.count_below(corner));
            Expanded { index, leading, len, was_misled: false, result: None }
        }))?;
        let mut goal = self.lifting.prime_count();
        while rows.iter().any(|row| row.result.is_none()) {
            goal += goal.div_ceil(DIGITS_PER_NEW_DIGIT);
            cx.budget((2 * size_of::<u32>() * goal * rows.len() * monomials.len()) as u64)?;
            while expansion.digits.len() < goal {
                cx.report_overall(share_of_primes(expansion.digits.len()));
                if !expansion.advance(cx)? || rows.iter().any(|row| row.passes_its_corner(&expansion.digits)) {
                    return Ok(None);
                }
            }
            let powers = Powers::new(field.prime(), goal, field.isa(), cx)?;
            let digits = Digits { padic: self, field, digits: &expansion.digits, powers, cx };
            for row in rows.iter_mut().filter(|row| row.result.is_none()) {
                digits.try_to_lift(row)?;
            }
        }
        cx.explain(format_args!("p-adic lifting: digits {goal}"));
        let mut tails = memory::collect(rows.into_iter().filter_map(|row| row.result))?;
        let interpolants = tails.split_off(corners.len());
        Ok(Some(Solution { shape: shape.clone(), tails, interpolants }))
    }

    fn bound(&self) -> &Bound {
        self.lifting.bound().expect("the job has conditions")
    }
}

/// One of the polynomials.
struct Expanded<'a> {
    index: usize,
    /// `None` for an interpolant.
    leading: Option<&'a Monomial>,
    /// The monomials that it may have.
    len: usize,
    /// Whether a try has failed, after which all digits are used.
    was_misled: bool,
    result: Option<Row<Element>>,
}

impl Expanded<'_> {
    fn passes_its_corner(&self, digits: &[Vec<Vec<u32>>]) -> bool {
        digits[digits.len() - 1][self.index][self.len..].iter().any(|&digit| digit != 0)
    }
}

/// The digits so far.
struct Digits<'a> {
    padic: Padic<'a>,
    field: &'a SmallPrime,
    digits: &'a [Vec<Vec<u32>>],
    powers: Powers,
    cx: &'a Context<'a>,
}

impl Digits<'_> {
    fn try_to_lift(&self, row: &mut Expanded) -> Result<()> {
        let Some((denominator, numerator_bits)) = self.probe(row)? else { return Ok(()) };
        let (bound, cx) = (self.padic.bound(), self.cx);
        let support = memory::collect(0..row.len as u32)?;
        let row_bound = bound.row(row.leading, &support, self.padic.lifting.shape()).without_discount();
        let heaviest = support.iter().map(|&position| bound.weight(position)).fold(0.0, f64::max);
        let bits = row_bound.required(denominator.bit_len(), (numerator_bits + NUMERATOR_SLACK) as f64 + heaviest);
        // The least modulus that should do is the cheapest.
        let count = if row.was_misled { usize::MAX } else { bits.div_ceil(self.field.prime().ilog2() as usize) };
        let count = count.min(self.digits.len());
        let modulus = Divisor::new(self.powers.power(count, cx)?, self.field.isa());
        let factored = Denominator::new(denominator.clone(), self.field.isa(), cx)?;
        let blocks = cx.map(COEFFICIENT_NANOS_PER_DIGIT * count * row.len, row.len.div_ceil(BLOCK), |block| {
            let positions = &support[block * BLOCK..row.len.min((block + 1) * BLOCK)];
            let numerators = memory::try_collect(positions.iter().map(|&position| {
                let digit = |place: usize| self.digits[place][row.index][position as usize].into();
                self.scaled(count, &digit, &denominator, &modulus)
            }))?;
            Block::lift(positions, numerators, modulus.value(), &factored, Some(bound), cx)
        })?;
        row.was_misled = true;
        if let Some(blocks) = blocks.into_iter().collect::<Option<Vec<Block>>>()
            && Block::proof_bits(&blocks, &row_bound, &denominator) < modulus.value().bit_len()
        {
            let values = blocks.into_iter().flat_map(|block| block.values);
            row.result = Some(Row::new(memory::collect(values.map(Element::from))?)?);
        }
        Ok(())
    }

    /// A guess at the denominator and at the bits of the numerators, if the digits show them.
    fn probe(&self, row: &Expanded) -> Result<Option<(UBig, usize)>> {
        let modulus = Divisor::new(self.powers.power(self.digits.len(), self.cx)?, self.field.isa());
        let weights = self.padic.lifting.probe_weights().matrix();
        let (mut denominator, mut numerator_bits) = (UBig::ONE, 0);
        for probe in 0..PROBES {
            let digit = |place: usize| {
                let terms = self.digits[place][row.index].iter().zip(weights.row(probe));
                terms.map(|(&digit, &weight)| u64::from(digit) * u64::from(weight)).sum()
            };
            let value = self.scaled(self.digits.len(), &digit, &denominator, &modulus)?;
            let Some((numerator, more)) = reconstruct(value, modulus.value(), self.cx)? else { return Ok(None) };
            numerator_bits = numerator.bit_len().max(numerator_bits + more.bit_len());
            denominator *= more;
        }
        Ok(Some((denominator, numerator_bits)))
    }

    /// The residue nearest to zero of a number of `count` digits times a factor.
    fn scaled(&self, count: usize, digit: &dyn Fn(usize) -> u64, factor: &UBig, modulus: &Divisor) -> Result<IBig> {
        let number = self.powers.number(0..count, digit, self.cx)?;
        let residue = modulus.remainder(long_product(self.field.isa(), &number, factor, self.cx)?);
        Ok(if residue > modulus.value() >> 1 { IBig::from(residue) - modulus.value() } else { residue.into() })
    }
}
