//! Term orders: rows of weights, with ties broken by a named order on permuted variables.
//!
//! An order keeps its spelling for all that a user sees. Where rows spell a named order, the comparisons
//! and the engines go by that name.

mod named;
#[cfg(test)]
mod tests;
mod text;

use std::cmp::Ordering;
use std::sync::Arc;

use dashu_int::IBig;

pub use self::named::NamedOrder;
use super::Monomial;
use crate::runtime::{Error, Result, guard, memory};

/// A well-order on monomials that respects products. The default is lex.
///
/// As text: `lex`, `deglex`, `degrevlex`, `weights:1,2,3`, `weights:1,2,3:degrevlex` or
/// `matrix:1,1;0,-1`. A suffix such as `@3,1,2` gives the priority of the variables, counted from 1.
///
/// ```
/// # use vanish::{Monomial, TermOrder};
/// let order: TermOrder = "weights:1,3:degrevlex".parse()?;
/// let (x2, y) = (Monomial::from_exponents(&[2, 0]), Monomial::from_exponents(&[0, 1]));
/// assert!(order.compare(&x2, &y).is_lt());
/// # Ok::<(), vanish::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TermOrder {
    rows: Option<Arc<[Vec<i64>]>>,
    /// Whether the rows alone decide, so that the tie-break is never reached.
    is_matrix: bool,
    tie_break: NamedOrder,
    priority: Option<Arc<Priority>>,
    priority_len: PriorityLen,
    /// The named order with a priority that the rows spell, if any.
    named: Option<Arc<TermOrder>>,
}

/// The length of the priority that was given. It is kept even if the priority permutes nothing, to be
/// checked against the number of variables, and it is ignored when orders are compared.
#[derive(Clone, Copy, Debug, Default, Eq)]
struct PriorityLen(Option<usize>);

impl PartialEq for PriorityLen {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Debug, PartialEq, Eq)]
struct Priority {
    variables: Vec<usize>,
    /// The inverse of `variables`.
    ranks: Vec<usize>,
}

impl TermOrder {
    /// [`NamedOrder::Lex`].
    pub fn lex() -> Self {
        Self::default()
    }

    /// [`NamedOrder::Deglex`].
    pub fn deglex() -> Self {
        Self { tie_break: NamedOrder::Deglex, ..Self::default() }
    }

    /// [`NamedOrder::Degrevlex`].
    pub fn degrevlex() -> Self {
        Self { tie_break: NamedOrder::Degrevlex, ..Self::default() }
    }

    /// The greater weighted degree wins, then `tie_break`. No weight may be negative.
    pub fn weighted(weights: Vec<i64>, tie_break: TermOrder) -> Result<Self> {
        if weights.is_empty() {
            return Err(Error::invalid("a weight order needs one weight for each variable"));
        }
        tie_break.check(weights.len())?;
        let rows: Vec<_> = [weights].into_iter().chain(tie_break.weight_rows().iter().cloned()).collect();
        check_signs(&rows)?;
        Self { rows: Some(rows.into()), ..tie_break }.recognised()
    }

    /// The first row whose weighted degrees differ decides. The matrix must have one column for
    /// each variable and full column rank, and the first nonzero entry of each column must be
    /// positive.
    pub fn matrix(rows: Vec<Vec<i64>>) -> Result<Self> {
        let nvars = rows.first().map_or(0, Vec::len);
        if nvars == 0 || rows.iter().any(|row| row.len() != nvars) {
            return Err(Error::invalid("an order matrix needs rows of one length, with an entry for each variable"));
        }
        check_signs(&rows)?;
        let rank = guard(|| matrix_rank(&rows))?;
        if rank < nvars {
            return Err(Error::invalid(format!(
                "the order matrix has rank {rank}, not {nvars}, so it leaves ties and is no well-order"
            )));
        }
        Self { rows: Some(rows.into()), is_matrix: true, ..Self::default() }.recognised()
    }

    /// Lists the variables from the greatest to the least, counted from 0.
    ///
    /// This permutes the named order or the tie-break. Weights and matrix columns stay with their
    /// variables, so a matrix order is left as it is.
    pub fn with_priority(self, variables: Vec<usize>) -> Result<Self> {
        let mut ranks = memory::filled(usize::MAX, variables.len())?;
        for (rank, &variable) in variables.iter().enumerate() {
            match ranks.get_mut(variable) {
                Some(slot) if *slot == usize::MAX => *slot = rank,
                _ => return Err(Error::invalid("a priority must list every variable exactly once")),
            }
        }
        let order = Self { priority_len: PriorityLen(Some(variables.len())), ..self };
        order.check(variables.len())?;
        let permutes = !order.is_matrix && !variables.is_sorted();
        Self { priority: permutes.then(|| Arc::new(Priority { variables, ranks })), ..order }.recognised()
    }

    /// Finds the named order that the rows spell.
    fn recognised(self) -> Result<Self> {
        let order = Self { named: None, ..self };
        let Some(nvars) = order.weight_rows().first().map(Vec::len) else { return Ok(order) };
        let descending = order.descending_variables(nvars)?;
        let is_spelled = |name: &NamedOrder| name.is_spelled_by(order.weight_rows(), order.tie_break, &descending);
        let Some(name) = [NamedOrder::Lex, NamedOrder::Degrevlex, NamedOrder::Deglex].into_iter().find(is_spelled)
        else {
            return Ok(order);
        };
        let named = Self { tie_break: name, ..Self::default() }.with_priority(descending)?;
        Ok(Self { named: Some(Arc::new(named)), ..order })
    }

    /// The same order in its plainest spelling.
    pub(crate) fn plain(&self) -> &Self {
        self.named.as_deref().unwrap_or(self)
    }

    /// The lex order that ranks the variables as this one does.
    pub(crate) fn as_lex(&self, nvars: usize) -> Result<Self> {
        Self::lex().with_priority(self.descending_variables(nvars)?)
    }

    /// The degrevlex order that agrees with this one on the monomials of each degree, if there is one.
    pub(crate) fn as_degrevlex_on_forms(&self, nvars: usize) -> Result<Option<Self>> {
        let graded = Self::weighted(memory::filled(1, nvars)?, self.clone())?;
        let is_degrevlex = nvars == 1 || graded.plain().is_named(NamedOrder::Degrevlex);
        is_degrevlex.then(|| Self::degrevlex().with_priority(self.descending_variables(nvars)?)).transpose()
    }

    fn is_named(&self, name: NamedOrder) -> bool {
        self.rows.is_none() && self.tie_break == name
    }

    /// The rows of weights that are compared first.
    pub fn weight_rows(&self) -> &[Vec<i64>] {
        self.rows.as_deref().unwrap_or_default()
    }

    /// The order that decides where all weights tie.
    pub fn tie_break(&self) -> NamedOrder {
        self.tie_break
    }

    /// The variables from the greatest to the least, unless that is the order of the input.
    pub fn priority(&self) -> Option<&[usize]> {
        self.priority.as_ref().map(|priority| &priority.variables[..])
    }

    /// Compares two monomials.
    pub fn compare(&self, left: &Monomial, right: &Monomial) -> Ordering {
        if let Some(named) = &self.named {
            return named.compare(left, right);
        }
        let weigh = |row: &[i64], monomial: &Monomial| -> i128 {
            let weight = |variable| i128::from(row.get(variable).copied().unwrap_or(0));
            monomial.powers().map(|(variable, exponent)| weight(variable) * i128::from(exponent)).sum()
        };
        for row in self.weight_rows() {
            let by_weight = weigh(row, left).cmp(&weigh(row, right));
            if by_weight.is_ne() {
                return by_weight;
            }
        }
        let Some(ranks) = self.ranks() else { return self.tie_break.compare(left, right) };
        let rank = |(variable, exponent)| (*ranks.get(variable).unwrap_or(&variable), exponent);
        let ranked = |monomial: &Monomial| Monomial::from_distinct(monomial.powers().map(rank));
        self.tie_break.compare(&ranked(left), &ranked(right))
    }

    /// The place of each variable in the priority.
    pub(crate) fn ranks(&self) -> Option<&[usize]> {
        self.plain().priority.as_ref().map(|priority| &priority.ranks[..])
    }

    /// Whether this is lex, with any priority and in any spelling.
    pub(crate) fn is_lex(&self) -> bool {
        self.plain().is_named(NamedOrder::Lex)
    }

    /// Whether total degrees are compared first.
    pub(crate) fn is_graded(&self) -> bool {
        match self.weight_rows().first() {
            Some(row) => row.iter().all(|&weight| weight == row[0] && weight > 0),
            None => self.tie_break != NamedOrder::Lex,
        }
    }

    /// Whether a degree is compared first that only finitely many monomials stay below.
    pub(crate) fn has_degree(&self) -> bool {
        let is_positive = |row: &Vec<i64>| row.iter().all(|&weight| weight > 0);
        self.weight_rows().first().map_or(self.tie_break != NamedOrder::Lex, is_positive)
    }

    /// That degree, if the order [has one](Self::has_degree).
    pub(crate) fn degree(&self, monomial: &Monomial) -> i128 {
        let Some(weights) = self.weight_rows().first() else { return monomial.degree().into() };
        monomial.powers().map(|(variable, exponent)| i128::from(weights[variable]) * i128::from(exponent)).sum()
    }

    /// The variables from the greatest to the least, as monomials.
    pub(crate) fn descending_variables(&self, nvars: usize) -> Result<Vec<usize>> {
        let mut variables = memory::collect(0..nvars)?;
        variables.sort_unstable_by(|&one, &other| self.compare_variables(other, one));
        Ok(variables)
    }

    /// The last of the [`Self::descending_variables`].
    pub(crate) fn least_variable(&self, nvars: usize) -> usize {
        (0..nvars).min_by(|&one, &other| self.compare_variables(one, other)).expect("there is a variable")
    }

    fn compare_variables(&self, one: usize, other: usize) -> Ordering {
        self.compare(&Monomial::one().times_power(one, 1), &Monomial::one().times_power(other, 1))
    }

    /// Refuses an order that was made for another number of variables.
    pub(crate) fn check(&self, nvars: usize) -> Result<()> {
        let PriorityLen(priority_len) = self.priority_len;
        match self.weight_rows().first().map(Vec::len).or(priority_len) {
            Some(own) if own != nvars => {
                Err(Error::invalid(format!("the term order is for {own} variables, not {nvars}")))
            }
            _ => Ok(()),
        }
    }
}

fn check_signs(rows: &[Vec<i64>]) -> Result<()> {
    let first_weight = |column: usize| rows.iter().map(|row| row[column]).find(|&weight| weight != 0);
    match (0..rows[0].len()).find(|&column| first_weight(column).is_some_and(i64::is_negative)) {
        Some(column) => Err(Error::invalid(format!(
            "the first nonzero weight in column {} is negative, so this is no well-order",
            column + 1
        ))),
        None => Ok(()),
    }
}

/// The exact rank, by Bareiss's fraction-free elimination.
fn matrix_rank(rows: &[Vec<i64>]) -> Result<usize> {
    let big = |row: &Vec<i64>| memory::collect(row.iter().map(|&weight| IBig::from(weight)));
    let mut rest = memory::try_collect(rows.iter().map(big))?;
    let mut previous_pivot = IBig::ONE;
    for column in 0..rows[0].len() {
        let Some(place) = rest.iter().position(|row| !row[column].is_zero()) else { continue };
        let pivot = rest.swap_remove(place);
        for row in rest.iter_mut().filter(|row| !row[column].is_zero() || pivot[column] != previous_pivot) {
            let factor = row[column].clone();
            for (entry, above) in row.iter_mut().zip(&pivot).skip(column) {
                *entry = (&*entry * &pivot[column] - &factor * above) / &previous_pivot;
            }
        }
        previous_pivot = pivot[column].clone();
    }
    Ok(rows.len() - rest.len())
}
