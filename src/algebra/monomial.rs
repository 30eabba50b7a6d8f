//! Monomials, stored sparsely so that their size does not grow with the number of variables.

use std::cmp::{Ordering, Reverse};
use std::fmt;

use smallvec::SmallVec;

use crate::runtime::limits::{MAX_EXPONENT, MAX_VARIABLES};
use crate::runtime::{Error, Result};

/// A product of powers of variables, or equally an exponent vector or a derivative order.
///
/// Variables are numbered from 0. Monomials compare in lex, with variable 0 the greatest.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Monomial {
    /// By ascending variable, with no exponent zero.
    powers: SmallVec<[Power; 2]>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Power {
    variable: u32,
    exponent: u32,
}

impl Monomial {
    /// The monomial 1.
    pub fn one() -> Self {
        Self::default()
    }

    /// The monomial with one exponent for each variable.
    pub fn from_exponents(exponents: &[u32]) -> Self {
        let powers = (0..).zip(exponents).map(|(variable, &exponent)| Power { variable, exponent });
        Self { powers: powers.filter(|power| power.exponent > 0).collect() }
    }

    /// The product of powers given as (variable, exponent), in any order and with repeats.
    pub fn from_powers(powers: impl IntoIterator<Item = (usize, u32)>) -> Result<Self> {
        let mut product = Self::one();
        for (variable, exponent) in powers {
            if variable >= MAX_VARIABLES {
                return Err(Error::limit(format!("there are at most {MAX_VARIABLES} variables")));
            }
            check_exponent(u64::from(product.exponent(variable)) + u64::from(exponent))?;
            product.raise(variable, exponent);
        }
        Ok(product)
    }

    /// The pairs of variable and nonzero exponent, by ascending variable.
    pub fn powers(&self) -> impl DoubleEndedIterator<Item = (usize, u32)> + ExactSizeIterator + '_ {
        self.powers.iter().map(|power| (power.variable as usize, power.exponent))
    }

    /// The exponent of one variable.
    pub fn exponent(&self, variable: usize) -> u32 {
        self.find(variable).map_or(0, |place| self.powers[place].exponent)
    }

    /// The exponents of the first `nvars` variables.
    pub fn exponents(&self, nvars: usize) -> Vec<u32> {
        let mut exponents = vec![0; nvars];
        self.write_exponents(&mut exponents);
        exponents
    }

    /// The total degree.
    pub fn degree(&self) -> u64 {
        self.powers.iter().map(|power| u64::from(power.exponent)).sum()
    }

    pub(crate) fn write_exponents(&self, exponents: &mut [u32]) {
        exponents.fill(0);
        for (variable, exponent) in self.powers() {
            if let Some(slot) = exponents.get_mut(variable) {
                *slot = exponent;
            }
        }
    }

    /// From nonzero powers of distinct variables, in any order.
    pub(crate) fn from_distinct(powers: impl IntoIterator<Item = (usize, u32)>) -> Self {
        let powers = powers.into_iter().map(|(variable, exponent)| Power { variable: variable as u32, exponent });
        let mut powers: SmallVec<[Power; 2]> = powers.collect();
        powers.sort_unstable();
        debug_assert!(powers.iter().all(|power| power.exponent > 0));
        debug_assert!(powers.is_sorted_by(|one, next| one.variable < next.variable));
        Self { powers }
    }

    pub(crate) fn is_one(&self) -> bool {
        self.powers.is_empty()
    }

    /// The power of the last variable that occurs.
    pub(crate) fn last_power(&self) -> Option<(usize, u32)> {
        self.powers().next_back()
    }

    /// Refuses a monomial that is not one in `nvars` variables, or is past the exponent limit.
    pub(crate) fn check(&self, nvars: usize) -> Result<()> {
        if let Some((variable, _)) = self.last_power()
            && variable >= nvars
        {
            return Err(Error::invalid(format!("there is no variable {variable} among {nvars}, counted from 0")));
        }
        self.powers().try_for_each(|(_, exponent)| check_exponent(exponent.into()))
    }

    /// Where the power of a variable is stored, or else where it would be inserted.
    fn find(&self, variable: usize) -> std::result::Result<usize, usize> {
        self.powers.binary_search_by_key(&variable, |power| power.variable as usize)
    }

    fn raise(&mut self, variable: usize, exponent: u32) {
        match self.find(variable) {
            Ok(place) => self.powers[place].exponent += exponent,
            Err(place) if exponent > 0 => self.powers.insert(place, Power { variable: variable as u32, exponent }),
            Err(_) => {}
        }
    }

    pub(crate) fn times_power(&self, variable: usize, exponent: u32) -> Self {
        let mut product = self.clone();
        product.raise(variable, exponent);
        product
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let mut product = self.clone();
        for (variable, exponent) in other.powers() {
            product.raise(variable, exponent);
        }
        product
    }

    /// Lowers one exponent, at most to zero.
    pub(crate) fn over_power(&self, variable: usize, exponent: u32) -> Self {
        let mut quotient = self.clone();
        match self.find(variable) {
            Ok(place) if self.powers[place].exponent > exponent => quotient.powers[place].exponent -= exponent,
            Ok(place) => {
                quotient.powers.remove(place);
            }
            Err(_) => {}
        }
        quotient
    }

    /// This monomial over its greatest common divisor with `other`.
    pub(crate) fn over(&self, other: &Self) -> Self {
        let lowered = self.powers.iter().map(|&Power { variable, exponent }| Power {
            variable,
            exponent: exponent.saturating_sub(other.exponent(variable as usize)),
        });
        Self { powers: lowered.filter(|power| power.exponent > 0).collect() }
    }

    pub(crate) fn least_common_multiple(&self, other: &Self) -> Self {
        self.times(&other.over(self))
    }

    pub(crate) fn divides(&self, other: &Self) -> bool {
        self.powers.len() <= other.powers.len()
            && self.powers().all(|(variable, exponent)| exponent <= other.exponent(variable))
    }

    /// The monomials one step below, from the last variable to the first.
    pub(crate) fn predecessors(&self) -> impl Iterator<Item = Self> + '_ {
        self.powers().rev().map(|(variable, _)| self.over_power(variable, 1))
    }

    /// Renames each variable `v` to `names[v]`.
    pub(crate) fn renamed(&self, names: &[usize]) -> Self {
        Self::from_distinct(self.powers().map(|(variable, exponent)| (names[variable], exponent)))
    }

    /// As a product of named powers, for messages.
    pub(crate) fn text(&self, names: &[String]) -> String {
        let power = |(variable, exponent): (usize, u32)| match exponent {
            1 => names[variable].clone(),
            _ => format!("{}^{exponent}", names[variable]),
        };
        if self.is_one() { "1".into() } else { self.powers().map(power).collect::<Vec<_>>().join("*") }
    }
}

fn check_exponent(exponent: u64) -> Result<()> {
    if exponent > MAX_EXPONENT.into() {
        return Err(Error::limit(format!("the exponent {exponent} is past the limit of {MAX_EXPONENT}")));
    }
    Ok(())
}

/// `(1, 0, 2)`, for messages.
pub(crate) fn tuple_text<T: fmt::Display>(items: &[T]) -> String {
    format!("({})", items.iter().map(T::to_string).collect::<Vec<_>>().join(", "))
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        // At the first difference, the earlier variable wins, since the other monomial lacks it.
        let key = |power: &Power| (Reverse(power.variable), power.exponent);
        self.powers.iter().map(key).cmp(other.powers.iter().map(key))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.powers()).finish()
    }
}
