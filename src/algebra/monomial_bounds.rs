//! The monomials within bounds on their degrees and on their exponents.

use crate::runtime::limits::{MAX_CONDITIONS, MAX_EXPONENT};
use crate::runtime::{Context, Error, Result, memory};

/// Far more than a walk takes for the most monomials, unless its bounds lead it into dead ends.
const MOST_STEPS: usize = 8 * MAX_CONDITIONS;

pub(crate) struct DegreeBound {
    /// For each variable. In one bound at least, none is zero.
    pub(crate) weights: Vec<u64>,
    pub(crate) degree: u64,
    /// If not, lower degrees count too.
    pub(crate) is_exact: bool,
}

pub(crate) struct MonomialBounds {
    bounds: Vec<Bound>,
    /// The greatest of each variable, under all bounds.
    exponents: Vec<u64>,
}

struct Bound {
    given: DegreeBound,
    least_weight: u64,
    /// For each variable and one more: the greatest degree that it and those after it can make up.
    capacities: Vec<u64>,
}

impl MonomialBounds {
    pub(crate) fn new(degrees: Vec<DegreeBound>, mut exponents: Vec<u64>) -> Result<Self> {
        for bound in &degrees {
            for (exponent, weight) in exponents.iter_mut().zip(&bound.weights) {
                *exponent = bound.degree.checked_div(*weight).unwrap_or(u64::MAX).min(*exponent);
            }
        }
        if exponents.iter().any(|&exponent| exponent > MAX_EXPONENT.into()) {
            return Err(Error::limit(format!("the space has exponents past the limit of {MAX_EXPONENT}")));
        }
        let bounds = memory::try_collect(degrees.into_iter().map(|given| {
            let mut capacities = memory::zeroed::<u64>(exponents.len() + 1)?;
            for (variable, (exponent, weight)) in exponents.iter().zip(&given.weights).enumerate().rev() {
                capacities[variable] = capacities[variable + 1].saturating_add(exponent * weight);
            }
            Ok(Bound { least_weight: given.weights.iter().copied().min().unwrap_or(1), capacities, given })
        }))?;
        Ok(Self { bounds, exponents })
    }

    /// Shows `visit` the powers of each monomial, by ascending variable.
    pub(crate) fn walk(&self, cx: &Context, mut visit: impl FnMut(&[(usize, u32)]) -> Result<()>) -> Result<()> {
        // For each bound, the degree that is still to be spent.
        let mut left = memory::collect(self.bounds.iter().map(|bound| bound.given.degree))?;
        let is_within =
            |left: &[u64]| self.bounds.iter().zip(left).all(|(bound, &left)| left == 0 || !bound.given.is_exact);
        if is_within(&left) {
            visit(&[])?;
        }
        let (mut powers, mut from) = (Vec::new(), (0, 1));
        for step in 0..MOST_STEPS {
            cx.check_step(step)?;
            if let Some((variable, exponent)) = self.next_power(from, &left) {
                for (bound, left) in self.bounds.iter().zip(&mut left) {
                    *left -= bound.given.weights[variable] * exponent;
                }
                memory::push(&mut powers, (variable, exponent as u32))?;
                if is_within(&left) {
                    visit(&powers)?;
                }
                from = (variable + 1, 1);
            } else if let Some((variable, exponent)) = powers.pop() {
                for (bound, left) in self.bounds.iter().zip(&mut left) {
                    *left += bound.given.weights[variable] * u64::from(exponent);
                }
                from = (variable, u64::from(exponent) + 1);
            } else {
                return Ok(());
            }
        }
        Err(Error::limit("the bounds of the space leave too many monomials to try"))
    }

    /// The first power from a given one on that fits, and that leaves the later variables a degree they can reach.
    fn next_power(&self, (first, least): (usize, u64), left: &[u64]) -> Option<(usize, u64)> {
        if self.bounds.iter().zip(left).any(|(bound, &left)| left < bound.least_weight) {
            return None;
        }
        for variable in first..self.exponents.len() {
            let mut exponent = if variable == first { least } else { 1 };
            for (bound, &left) in self.bounds.iter().zip(left).filter(|(bound, _)| bound.given.is_exact) {
                if bound.capacities[variable] < left {
                    return None;
                }
                let due = left.saturating_sub(bound.capacities[variable + 1]);
                exponent = exponent.max(due.div_ceil(bound.given.weights[variable].max(1)));
            }
            let fits = |(bound, &left): (&Bound, &u64)| bound.given.weights[variable].saturating_mul(exponent) <= left;
            if exponent <= self.exponents[variable] && self.bounds.iter().zip(left).all(fits) {
                return Some((variable, exponent));
            }
        }
        None
    }
}
