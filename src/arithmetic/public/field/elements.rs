//! The arithmetic on single [`Element`]s outside the engines, and their coefficients.

use dashu_int::UBig;
use dashu_int::ops::DivRem;
use num_modular::{ModularCoreOps, ModularUnaryOps};

use super::Field;
use crate::arithmetic::fields::finite::{Prime, with_finite};
use crate::arithmetic::fields::word_prime;
use crate::arithmetic::{Element, Number, Scalars};
use crate::runtime::{Error, Result, guard};

/// Runs `$body` with `$scalars` bound to the arithmetic of single elements. Modulo a word prime, which
/// is too common to set that up for, it runs `$word` instead.
macro_rules! with_scalars {
    ($field:expr, |$scalars:ident| $body:expr, |$prime:ident| $word:expr) => {
        match ($field.generator.as_ref().and_then(|generator| generator.arithmetic.as_ref()), &$field.prime) {
            (Some(finite), _) => with_finite!(finite, |$scalars| $body),
            (None, Some(Prime::Word($prime))) => $word,
            (None, Some(Prime::Big(ring))) => {
                let $scalars = &**ring;
                $body
            }
            (None, None) => {
                let $scalars = &$field.exact().expect("the characteristic is 0");
                $body
            }
        }
    };
}

impl Field {
    /// The number as an element of this field: itself, or its residue in `0..p`.
    pub fn reduce(&self, number: &Number) -> Result<Number> {
        guard(|| Ok(self.element(number)?.as_number().clone()))
    }

    /// The image of a rational number.
    pub(crate) fn element(&self, number: &Number) -> Result<Element> {
        let element = match &self.prime {
            None => Some(number.clone().into()),
            Some(Prime::Word(prime)) => word_prime::residue(number, *prime).map(Element::from_word),
            Some(Prime::Big(ring)) => ring.residue(number).map(Element::from),
        };
        element.ok_or_else(|| {
            let number = if number.bits() <= 256 { number.to_string() } else { "a fraction".into() };
            let prime = self.characteristic_value();
            Error::invalid(format!("the denominator of {number} is divisible by the characteristic {prime}"))
        })
    }

    /// The generator as an element.
    pub(crate) fn root(&self) -> Option<Element> {
        Some(match (self.minimal_polynomial()?, &self.prime) {
            ([constant, _], _) => self.neg(&constant.clone().into()),
            (_, Some(prime)) => prime.value().into(),
            (_, None) => Element::from_fractions(vec![0.into(), 1.into()]),
        })
    }

    /// The element with these coefficients of the powers of the generator, no more than the degree.
    pub(crate) fn join(&self, coefficients: &[Number]) -> Result<Element> {
        debug_assert!(coefficients.len() <= self.degree());
        let Some(prime) = &self.prime else { return Ok(Element::from_fractions(coefficients.to_vec())) };
        let prime = prime.value();
        let mut packed = UBig::ZERO;
        for coefficient in coefficients.iter().rev() {
            packed = packed * &prime + UBig::from_words(self.element(coefficient)?.as_number().numerator_limbs());
        }
        Ok(packed.into())
    }

    /// The inverse of [`Self::join`], with as many coefficients as the degree.
    pub(crate) fn split(&self, element: &Element) -> Vec<Number> {
        let mut coefficients = Vec::with_capacity(self.degree());
        match &self.prime {
            Some(prime) if self.is_extension() => {
                let prime = prime.value();
                let mut rest = UBig::from_words(element.as_number().numerator_limbs());
                while !rest.is_zero() {
                    let (high, digit) = rest.div_rem(&prime);
                    coefficients.push(Number::integer(digit));
                    rest = high;
                }
            }
            _ => coefficients.extend_from_slice(element.numbers()),
        }
        coefficients.resize(self.degree(), Number::default());
        coefficients
    }

    /// The element as a number, if it lies in the prime field.
    pub(crate) fn number<'a>(&self, element: &'a Element) -> Option<&'a Number> {
        let Element::Number(number) = element else { return None };
        match &self.prime {
            Some(prime) if self.is_extension() => (*number.numerator() < prime.value().into()).then_some(number),
            _ => Some(number),
        }
    }

    pub(crate) fn add(&self, left: &Element, right: &Element) -> Element {
        with_scalars!(self, |field| field.export(&field.add(&own(field, left), &own(field, right))), |prime| {
            Element::from_word(left.word().addm(right.word(), prime))
        })
    }

    pub(crate) fn neg(&self, element: &Element) -> Element {
        with_scalars!(self, |field| field.export(&field.neg(&own(field, element))), |prime| {
            Element::from_word(element.word().negm(prime))
        })
    }

    pub(crate) fn mul(&self, left: &Element, right: &Element) -> Element {
        with_scalars!(self, |field| field.export(&field.mul(&own(field, left), &own(field, right))), |prime| {
            Element::from_word(left.word().mulm(right.word(), prime))
        })
    }

    /// `None` for zero.
    pub(crate) fn invert(&self, element: &Element) -> Option<Element> {
        with_scalars!(self, |field| Some(field.export(&field.invert(&own(field, element))?)), |prime| {
            element.word().invm(prime).map(Element::from_word)
        })
    }
}

fn own<F: Scalars>(field: &F, element: &Element) -> F::Element {
    field.image(element).expect("an element has an image in its own field")
}
