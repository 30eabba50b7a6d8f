//! Multiplying out the products and powers that polynomial text names.
//!
//! A few characters can name a vast polynomial, so all arithmetic draws on a budget: a fixed sum
//! that is spent in well under a second, and more for each byte of text.

use std::collections::HashMap;

use crate::arithmetic::Element;
use crate::runtime::{Meter, memory};
use crate::{Error, Field, Monomial, Number, Result};

/// A sum, in which a monomial may occur many times.
pub type Terms = Vec<(Element, Monomial)>;

/// A power, or the inverse of one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Exponent {
    pub magnitude: u64,
    pub is_negative: bool,
}

impl From<u64> for Exponent {
    fn from(magnitude: u64) -> Self {
        Self { magnitude, is_negative: false }
    }
}

/// In units of about one product of two small terms.
const BUDGET: usize = 1 << 20;
const BUDGET_PER_BYTE: usize = 4;
/// Arithmetic on this many limbs costs less than handling the term.
const FREE_LIMBS: usize = 16;
/// In a number field, so many products of two coefficients make a unit.
const PRODUCTS_PER_UNIT: usize = 16;
/// So many powers of the generator are kept. It covers all that Singular prints over its GF(q).
const REMEMBERED_POWERS: usize = 1 << 16;

pub struct Expansion<'a> {
    pub field: &'a Field,
    budget: usize,
    pub meter: Meter<'a>,
    generator_powers: HashMap<Exponent, Element>,
}

impl<'a> Expansion<'a> {
    pub fn new(field: &'a Field, meter: Meter<'a>) -> Self {
        Self { field, budget: 0, meter, generator_powers: HashMap::new() }
    }

    /// Gives a text of this length its budget.
    pub fn start(&mut self, text_length: usize) {
        self.budget = text_length.saturating_mul(BUDGET_PER_BYTE).saturating_add(BUDGET);
    }

    fn spend(&mut self, units: usize) -> Result<()> {
        self.budget = self
            .budget
            .checked_sub(units)
            .ok_or_else(|| Error::limit("the products and powers are past the limit of what is multiplied out"))?;
        Ok(())
    }

    /// Pays for arithmetic on numbers of this many limbs in all.
    pub fn spend_on(&mut self, limbs: usize) -> Result<()> {
        self.spend(limbs.saturating_sub(FREE_LIMBS) * limbs.isqrt() / 16)?;
        self.meter.take_limbs(limbs)
    }

    /// A number of the text, in the field.
    pub fn literal(&mut self, number: &Number) -> Result<Element> {
        self.spend_on(number.limb_count())?;
        self.field.element(number)
    }

    pub fn times(&mut self, left: &Element, right: &Element) -> Result<Element> {
        self.spend_on(limbs(left) + limbs(right))?;
        if left.is_one() {
            return Ok(right.clone());
        }
        if let (Element::Algebraic(left), Element::Algebraic(right)) = (left, right) {
            self.spend(left.len() * right.len() / PRODUCTS_PER_UNIT)?;
            self.meter.take(left.len() * right.len())?;
        }
        Ok(self.field.mul(left, right))
    }

    pub fn generator_power(&mut self, exponent: Exponent) -> Result<Element> {
        if let Some(known) = self.generator_powers.get(&exponent) {
            return Ok(known.clone());
        }
        let mut base = self.field.root().expect("the text names the generator");
        if exponent.is_negative {
            base = self.inverse(&[(base, Monomial::one())])?;
        }
        let power = self.power(&[(base, Monomial::one())], exponent.magnitude)?.pop().unwrap_or_default().0;
        if self.generator_powers.len() < REMEMBERED_POWERS {
            self.generator_powers.try_reserve(1).map_err(|_| Error::out_of_memory())?;
            self.generator_powers.insert(exponent, power.clone());
        }
        Ok(power)
    }

    /// The inverse of a sum that must be a constant.
    pub fn inverse(&mut self, terms: &[(Element, Monomial)]) -> Result<Element> {
        match &self.product(terms, &[(Element::one(), Monomial::one())])?[..] {
            [] if self.field.generator().is_some() => Err(Error::invalid(format!(
                "division by zero: the denominator is zero in the field {:.80}",
                self.field
            ))),
            [] if self.field.is_rationals() => Err(Error::invalid("the denominator is zero")),
            [] => Err(Error::invalid(format!("the denominator is divisible by {}", self.field))),
            [(constant, monomial)] if monomial.is_one() => {
                Ok(self.field.invert(constant).expect("a product has no zero terms"))
            }
            _ => Err(Error::invalid("a polynomial can be divided only by a number")),
        }
    }

    /// The product, with like terms summed and zeros dropped.
    pub fn product(&mut self, left: &[(Element, Monomial)], right: &[(Element, Monomial)]) -> Result<Terms> {
        self.spend(left.len().saturating_mul(right.len()))?;
        let mut sums: HashMap<Monomial, Element> = HashMap::new();
        for (a, first) in left {
            for (b, second) in right {
                let monomial = Monomial::from_powers(first.powers().chain(second.powers()))?;
                self.spend(monomial.powers().len() / 4)?;
                self.meter.take(8 * monomial.powers().len())?;
                let mut coefficient = self.times(a, b)?;
                if let Some(earlier) = sums.get(&monomial) {
                    self.spend_on(limbs(earlier))?;
                    coefficient = self.field.add(earlier, &coefficient);
                }
                sums.try_reserve(1).map_err(|_| Error::out_of_memory())?;
                sums.insert(monomial, coefficient);
            }
        }
        let terms = sums.into_iter().map(|(monomial, coefficient)| (coefficient, monomial));
        memory::collect(terms.filter(|(coefficient, _)| !coefficient.is_zero()))
    }

    pub fn power(&mut self, base: &[(Element, Monomial)], exponent: u64) -> Result<Terms> {
        let mut power = vec![(Element::one(), Monomial::one())];
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, base)?;
            }
        }
        Ok(power)
    }
}

/// Zero coefficients cost next to nothing, and have little text to pay with.
fn limbs(element: &Element) -> usize {
    element.numbers().iter().filter(|number| !number.is_zero()).map(Number::limb_count).sum()
}
