//! Exact arithmetic in characteristic 0: on fractions, and in number fields.
//!
//! The engines lift from primes where they can. This serves single elements, the reference engine, and
//! the exact reductions that check a basis.

use std::ops::Range;

use dashu_int::UBig;
use dashu_int::ops::{Gcd, UnsignedAbs};

use crate::arithmetic::big_integer::lcm;
use crate::arithmetic::{Convolution, Element, Kernels, Modulus, Number, Scalars};
use crate::runtime::{Context, Result, memory};

/// Picoseconds for a multiply-add of fractions of some thousand bits. An estimate, which only sizes
/// the pieces of work for threads and cancellation.
const PICOS_PER_PRODUCT: usize = 2_000_000;

#[derive(Clone, Copy)]
pub(crate) struct Exact<'a> {
    /// Monic, by ascending degree. It is empty for the rationals.
    minimal_polynomial: &'a [Number],
}

pub(crate) struct Coefficients {
    values: Vec<Element>,
    cycle: usize,
}

/// The least common multiple of the denominators.
pub(crate) fn common_denominator(fractions: &[Number]) -> UBig {
    let proper = fractions.iter().filter(|fraction| !fraction.is_integer());
    proper.fold(UBig::ONE, |common, fraction| lcm(common, fraction.denominator()))
}

/// The fractions times a multiple of all their denominators.
pub(crate) fn cleared(fractions: &[Number], denominator: &UBig) -> Vec<Number> {
    fractions
        .iter()
        .map(|fraction| Number::integer(fraction.numerator() * (denominator / fraction.denominator())))
        .collect()
}

impl<'a> Exact<'a> {
    pub(crate) const RATIONALS: Self = Self { minimal_polynomial: &[] };

    pub(in crate::arithmetic) fn number_field(minimal_polynomial: &'a [Number]) -> Self {
        debug_assert!(minimal_polynomial.len() > 2);
        Self { minimal_polynomial }
    }

    /// Over the rationals.
    pub(crate) fn degree(&self) -> usize {
        self.minimal_polynomial.len().max(2) - 1
    }

    /// Empty for the rationals.
    pub(crate) fn minimal_polynomial(&self) -> &'a [Number] {
        self.minimal_polynomial
    }

    /// Roughly the bits that one more factor of this element adds to a product.
    pub(crate) fn growth_bits(&self, element: &Element) -> usize {
        match element {
            // The powers of 0, 1 and -1, which have up to two bits, do not grow.
            Element::Number(number) => number.bits().saturating_sub(2),
            Element::Algebraic(_) => element.bits() + self.minimal_polynomial.iter().map(Number::bits).sum::<usize>(),
        }
    }

    /// Works on integers as far as it can, since each operation on fractions takes a gcd.
    fn algebraic_product(&self, left: &[Number], right: &[Number]) -> Element {
        let denominators = [left, right].map(common_denominator);
        let left = as_elements(cleared(left, &denominators[0]));
        let right = as_elements(cleared(right, &denominators[1]));
        let product = self.modulus().multiply(&Self::RATIONALS, &left, &right);
        let scale = Number::from_coprime(1.into(), &denominators[0] * &denominators[1]);
        Element::from_fractions(product.iter().map(|coefficient| coefficient.as_number() * &scale).collect())
    }

    fn modulus(&self) -> Modulus<Element> {
        Modulus::new(&Self::RATIONALS, as_elements(self.minimal_polynomial.to_vec()))
    }
}

fn as_elements(numbers: Vec<Number>) -> Vec<Element> {
    numbers.into_iter().map(Element::from).collect()
}

/// Applies an operation to each pair of coefficients.
fn by_coefficients(left: &Element, right: &Element, operation: fn(&Number, &Number) -> Number) -> Element {
    if let (Element::Number(left), Element::Number(right)) = (left, right) {
        return operation(left, right).into();
    }
    let (left, right) = (left.numbers(), right.numbers());
    let zero = Number::default();
    let entry = |index: usize| operation(left.get(index).unwrap_or(&zero), right.get(index).unwrap_or(&zero));
    Element::from_fractions((0..left.len().max(right.len())).map(entry).collect())
}

impl Scalars for Exact<'_> {
    type Element = Element;

    fn integer(&self, value: u64) -> Element {
        Number::from(value).into()
    }

    fn image(&self, element: &Element) -> Option<Element> {
        Some(element.clone())
    }

    fn export(&self, element: &Element) -> Element {
        element.clone()
    }

    fn element_bytes(&self) -> usize {
        size_of::<Element>() + size_of_val(self.minimal_polynomial)
    }

    fn has_fractions(&self) -> bool {
        true
    }

    fn digit_bytes(&self, element: &Element) -> usize {
        element.bits() / 8
    }

    fn is_zero(&self, element: &Element) -> bool {
        element.is_zero()
    }

    fn add(&self, left: &Element, right: &Element) -> Element {
        by_coefficients(left, right, |left, right| left + right)
    }

    fn sub(&self, left: &Element, right: &Element) -> Element {
        by_coefficients(left, right, |left, right| left - right)
    }

    fn mul(&self, left: &Element, right: &Element) -> Element {
        match (left, right) {
            (Element::Number(left), Element::Number(right)) => (left * right).into(),
            (Element::Number(factor), Element::Algebraic(coefficients))
            | (Element::Algebraic(coefficients), Element::Number(factor)) => {
                Element::from_fractions(coefficients.iter().map(|coefficient| coefficient * factor).collect())
            }
            (Element::Algebraic(left), Element::Algebraic(right)) => self.algebraic_product(left, right),
        }
    }

    fn invert(&self, element: &Element) -> Option<Element> {
        let coefficients = match element {
            Element::Number(number) => return number.reciprocal().map(Element::from),
            Element::Algebraic(coefficients) => coefficients,
        };
        let inverse = self.modulus().invert(&Self::RATIONALS, &as_elements(coefficients.to_vec()))?;
        Some(Element::from_fractions(inverse.iter().map(|entry| entry.as_number().clone()).collect()))
    }
}

impl Kernels for Exact<'_> {
    fn cost(&self) -> usize {
        PICOS_PER_PRODUCT * self.degree().pow(2)
    }

    fn dot(&self, left: &[Element], right: &[Element], stride: usize) -> Element {
        let pairs = left.iter().zip(right.iter().step_by(stride));
        let nonzero = pairs.filter(|(left, right)| !left.is_zero() && !right.is_zero());
        nonzero.map(|(left, right)| self.mul(left, right)).reduce(|sum, term| self.add(&sum, &term)).unwrap_or_default()
    }

    /// Leaves coprime integers, which add and multiply without a gcd.
    fn take_content(&self, values: &mut [Element], cx: &Context) -> Result<Element> {
        let mut top = UBig::ZERO;
        let mut bottom = UBig::ONE;
        for number in values.iter().flat_map(Element::numbers).filter(|number| !number.is_zero()) {
            cx.check()?;
            if !top.is_one() {
                top = top.gcd(number.numerator().unsigned_abs());
            }
            if !number.is_integer() {
                bottom = lcm(bottom, number.denominator());
            }
        }
        if top.is_zero() || (top.is_one() && bottom.is_one()) {
            return Ok(self.one());
        }
        for value in values.iter_mut().filter(|value| !value.is_zero()) {
            cx.check()?;
            let numbers = match value {
                Element::Number(number) => std::slice::from_mut(number),
                Element::Algebraic(coefficients) => coefficients,
            };
            for number in numbers {
                *number = Number::integer(number.numerator() / &top * (&bottom / number.denominator()));
            }
        }
        Ok(Number::from_coprime(top.into(), bottom).into())
    }
}

impl Convolution for Exact<'_> {
    type Spectrum = Coefficients;

    fn transform_for_sums(&self, polynomial: &[Element], cycle: usize, _: usize, _: &Context) -> Result<Coefficients> {
        Ok(Coefficients { values: memory::copied(polynomial)?, cycle })
    }

    fn convolve(&self, products: &[[&Coefficients; 2]], range: Range<usize>, cx: &Context) -> Result<Vec<Element>> {
        memory::try_collect(range.map(|degree| {
            let mut sum = Element::default();
            for [left, right] in products {
                for (place, value) in left.values.iter().enumerate() {
                    if let Some(partner) = right.values.get((degree + left.cycle - place) % left.cycle) {
                        cx.check()?;
                        sum = self.add(&sum, &self.mul(value, partner));
                    }
                }
            }
            Ok(sum)
        }))
    }
}
