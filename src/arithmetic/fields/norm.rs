//! The size of an element in characteristic 0, for the bound that proves a result.
//!
//! Let c clear the denominators of the minimal polynomial of a. Then b = c a is a root of a monic g
//! with integer coefficients. The *norm* of an integer combination of the powers of b weighs `b^j` with
//! `r^j`, where r is at least 1 and so large that reducing modulo g never raises it. So the norm of a
//! product is at most the product of the norms. Over the rationals it is the absolute value.
//!
//! Everything here is a logarithm, rounded up.

use dashu_int::ops::BitTest;

use crate::arithmetic::{Element, Exact, Number, cleared, common_denominator};

/// The halvings that find r, and the bits that are added to it: far more than rounding can have lost.
const BISECTIONS: usize = 40;
const RADIUS_MARGIN: f64 = 1e-4;

#[derive(Clone, Copy)]
pub(crate) struct Norm {
    pub(crate) degree: usize,
    /// c and r.
    scale: f64,
    radius: f64,
}

/// An element as a norm over a positive integer, or the greatest of each part among several.
#[derive(Clone, Copy, Default)]
pub(crate) struct Size {
    pub(crate) numerator: f64,
    pub(crate) denominator: f64,
}

impl Size {
    pub(crate) fn max(self, other: Self) -> Self {
        Self { numerator: self.numerator.max(other.numerator), denominator: self.denominator.max(other.denominator) }
    }
}

fn logarithm(limbs: &[u64]) -> f64 {
    match *limbs {
        [] => 0.0,
        [limb] => (limb as f64).log2(),
        [.., top] => (64 * (limbs.len() - 1) + top.bit_len()) as f64,
    }
}

/// The sum of the magnitudes of some integers, each times the weight of its index.
fn weighted_sum(integers: &[Number], weight: impl Fn(usize) -> f64) -> f64 {
    let nonzero = integers.iter().enumerate().filter(|(_, integer)| !integer.is_zero());
    let terms = nonzero.map(|(index, integer)| logarithm(integer.numerator_limbs()) + weight(index));
    let largest = terms.clone().fold(f64::NEG_INFINITY, f64::max);
    largest + terms.map(|term| (term - largest).exp2()).sum::<f64>().log2()
}

impl Norm {
    pub(crate) fn new(field: Exact) -> Self {
        let degree = field.degree();
        let Some((_, lower)) = field.minimal_polynomial().split_last() else {
            return Self { degree, scale: 0.0, radius: 0.0 };
        };
        let denominator = common_denominator(lower);
        let scale = logarithm(denominator.as_words());
        let integers = cleared(lower, &denominator);
        // The norm of what replaces b^k, over r^k. It falls as r grows.
        let excess = |radius: f64| weighted_sum(&integers, |power| (degree - power) as f64 * (scale - radius) - scale);
        let mut low = 0.0;
        let mut high = excess(0.0).max(0.0) + 1.0;
        for _ in 0..BISECTIONS {
            let middle = (low + high) / 2.0;
            if excess(middle) > 0.0 { low = middle } else { high = middle }
        }
        Self { degree, scale, radius: high + RADIUS_MARGIN }
    }

    /// The norm of `c^top a^power`, for a power of at most `top`.
    fn of_power(&self, power: usize, top: usize) -> f64 {
        (top - power) as f64 * self.scale + power as f64 * self.radius
    }

    /// The same with the one factor that serves all powers of a.
    pub(crate) fn of_scaled_power(&self, power: usize) -> f64 {
        self.of_power(power, self.degree - 1)
    }

    pub(crate) fn size(&self, element: &Element) -> Size {
        match element {
            Element::Number(fraction) => Size {
                numerator: logarithm(fraction.numerator_limbs()),
                denominator: logarithm(fraction.denominator_limbs()),
            },
            Element::Algebraic(coefficients) => {
                let denominator = common_denominator(coefficients);
                let top = coefficients.len() - 1;
                Size {
                    numerator: weighted_sum(&cleared(coefficients, &denominator), |power| self.of_power(power, top)),
                    denominator: logarithm(denominator.as_words()) + self.of_power(0, top),
                }
            }
        }
    }
}
