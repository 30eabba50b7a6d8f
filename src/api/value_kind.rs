//! Derivatives and Taylor coefficients, and the factorials between them.

use crate::algebra::{Monomial, tuple_text};
use crate::arithmetic::{Element, Field, Number};
use crate::runtime::{Context, Error, Result, memory};

/// What the value of a condition is, or what a monomial of an operator stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum ValueKind {
    /// The partial derivative. Modulo p it says nothing once an order reaches p, and is refused.
    #[default]
    Derivative,
    /// The Taylor coefficient: the derivative over the factorials of its orders.
    Taylor,
}

impl ValueKind {
    /// For a derivative of an order that reaches the characteristic.
    pub(crate) fn refusal(order: &[u32]) -> Error {
        Error::invalid(format!(
            "a derivative of order {} says nothing, as it reaches the characteristic; give Taylor coefficients",
            tuple_text(order)
        ))
    }
}

/// The factorials in a field, as far as they were needed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Factorials(Vec<Element>);

impl Factorials {
    /// What takes a Taylor coefficient to a value of this kind. It is zero if the order reaches the characteristic.
    pub(crate) fn scale(&mut self, kind: ValueKind, order: &Monomial, field: &Field, cx: &Context) -> Result<Element> {
        let mut product = Element::one();
        for (_, exponent) in order.powers().filter(|_| kind == ValueKind::Derivative) {
            for factor in self.0.len() + 1..=exponent as usize {
                let factor_element = field.element(&Number::from(factor as u64))?;
                let next = self.0.last().map_or(Element::one(), |last| field.mul(last, &factor_element));
                // On average the factorials have half the bits of the last.
                cx.budget((next.bits() * factor / 16) as u64)?;
                cx.check_step(factor)?;
                memory::push(&mut self.0, next)?;
            }
            product = field.mul(&product, &self.0[exponent as usize - 1]);
        }
        Ok(product)
    }
}
