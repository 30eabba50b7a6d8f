//! Guesses the columns: those of the first monomials that are not known to lead a polynomial.
//!
//! If a guess falls short, the attempt has found a leading monomial among those. So each guess knows
//! more than the last, and they come to an end.

use rustc_hash::FxHashSet;

use super::heads::corners_without;
use super::layout::Layout;
use crate::algebra::{Frontier, Monomial, TermOrder};
use crate::engines::problem::Points;
use crate::runtime::{Context, Error, Result, memory};

/// A guess takes a monomial for each condition, and one more for every so many. Points in a small field
/// often need a few beyond the first, and a second attempt costs far more than a spare column.
const CONDITIONS_PER_SPARE: usize = 128;
/// After each attempt that fell short, it takes one more for every so many conditions.
const CONDITIONS_PER_RETRY_SPARE: usize = 8;

pub(super) struct Guesser<'a> {
    points: &'a Points,
    /// Fewer than the points have, if operators leave gaps.
    conditions: usize,
    order: &'a TermOrder,
    /// Monomials that lead a polynomial of the ideal, or are taken to.
    leading: FxHashSet<Monomial>,
    retries: usize,
}

impl<'a> Guesser<'a> {
    pub(super) fn new(points: &'a Points, conditions: usize, order: &'a TermOrder, cx: &Context) -> Result<Self> {
        let eliminant =
            |variable| Ok(Monomial::one().times_power(variable, points.eliminant_degree(variable, cx)? as u32));
        let powers = memory::try_collect((0..points.nvars).map(eliminant))?;
        Self { points, conditions, order, leading: FxHashSet::default(), retries: 0 }.assuming(powers)
    }

    /// Takes these monomials to be leading ones.
    pub(super) fn assuming(mut self, leading: Vec<Monomial>) -> Result<Self> {
        self.add(leading).map(|()| self)
    }

    /// Takes the leading monomials that an attempt found before it fell short.
    pub(super) fn learn(&mut self, leading: Vec<Monomial>) -> Result<&mut Self> {
        self.retries += 1;
        self.add(leading).map(|()| self)
    }

    fn add(&mut self, leading: Vec<Monomial>) -> Result<()> {
        self.leading.try_reserve(leading.len()).map_err(|_| Error::out_of_memory())?;
        self.leading.extend(leading);
        Ok(())
    }

    /// `None` if there are more than `most` columns, corners included, or fewer monomials are left than
    /// there are conditions.
    pub(super) fn guess(&self, most: usize, cx: &Context) -> Result<Option<Layout>> {
        let conditions = self.conditions;
        let Some((standard, variable)) = self.first_monomials(most, cx)? else { return Ok(None) };
        let is_tall = |monomial: &Monomial| monomial.exponent(variable) == 0;
        let tall_columns = standard[..conditions].iter().filter(|monomial| is_tall(monomial)).count();
        let mut heads = memory::collect(standard.into_iter().filter(is_tall))?;
        // Where t is a constant, the tall heads must still tell all conditions apart.
        let gaps = self.points.conditions - conditions;
        let least_tall = self.points.widest_layer(variable, cx)?.saturating_sub(gaps);
        if least_tall > most {
            return Ok(None);
        } else if least_tall > heads.len() {
            heads = self.first_heads(variable, least_tall, cx)?;
        }
        let room = most.saturating_sub(heads.len());
        let Some(corners) = corners_without(&heads, variable, self.points.nvars, room, cx)? else { return Ok(None) };
        memory::extend(&mut heads, corners.into_iter())?;
        Layout::new(variable, heads, tall_columns.max(least_tall), self.order, self.points, cx).map(Some)
    }

    fn first_heads(&self, variable: usize, count: usize, cx: &Context) -> Result<Vec<Monomial>> {
        let mut frontier = Frontier::new(self.points.nvars, self.order)?;
        let mut heads = memory::with_capacity(count)?;
        while heads.len() < count
            && let Some(candidate) = frontier.next(cx)?
        {
            if candidate.monomial.exponent(variable) == 0 && !self.leading.contains(&candidate.monomial) {
                frontier.presume(&candidate, heads.len())?;
                heads.push(candidate.monomial);
            }
        }
        Ok(heads)
    }

    /// The guess at the staircase with some spare monomials, and the variable that most of them have.
    fn first_monomials(&self, most_columns: usize, cx: &Context) -> Result<Option<(Vec<Monomial>, usize)>> {
        let conditions = self.conditions;
        let count = conditions
            + conditions / CONDITIONS_PER_SPARE
            + self.retries * conditions.div_ceil(CONDITIONS_PER_RETRY_SPARE);
        let mut frontier = Frontier::new(self.points.nvars, self.order)?;
        let mut standard = Vec::new();
        let mut occurrences = memory::zeroed::<usize>(self.points.nvars)?;
        let mut commonest = self.order.least_variable(self.points.nvars);
        while standard.len() < count
            && let Some(candidate) = frontier.next(cx)?
        {
            if self.leading.contains(&candidate.monomial) {
                continue;
            }
            frontier.presume(&candidate, standard.len())?;
            for (variable, _) in candidate.monomial.powers() {
                occurrences[variable] += 1;
                if occurrences[variable] > occurrences[commonest] {
                    commonest = variable;
                }
            }
            memory::push(&mut standard, candidate.monomial)?;
            if standard.len() - occurrences[commonest] > most_columns {
                return Ok(None);
            }
        }
        Ok((standard.len() >= conditions).then_some((standard, commonest)))
    }
}
