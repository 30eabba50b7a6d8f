//! The powers of X modulo a short monic polynomial, whose coefficients lie below 2^32.

use crate::arithmetic::{Kernels, Modulus, Residue};

pub(super) struct Ring<'a, F: Kernels> {
    pub(super) field: &'a F,
    modulus: Modulus<F::Element>,
}

impl<'a, F: Kernels> Ring<'a, F> {
    /// For a degree of at least 2.
    pub(super) fn new(field: &'a F, monic: &[u32]) -> Self {
        let monic = monic.iter().map(|&coefficient| field.integer(coefficient.into())).collect();
        Self { field, modulus: Modulus::new(field, monic) }
    }

    pub(super) fn one(&self) -> Residue<F::Element> {
        Residue::from_elem(self.field.one(), 1)
    }

    pub(super) fn multiply(&self, left: &[F::Element], right: &[F::Element]) -> Residue<F::Element> {
        self.modulus.multiply(self.field, left, right)
    }

    pub(super) fn times_generator(&self, element: &[F::Element]) -> Residue<F::Element> {
        self.multiply(element, &[F::Element::default(), self.field.one()])
    }

    /// `X^exponent`
    pub(super) fn power(&self, exponent: u64) -> Residue<F::Element> {
        let mut power = self.one();
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.times_generator(&power);
            }
        }
        power
    }

    pub(super) fn is_root(&self, element: &[F::Element], monic: &[u32]) -> bool {
        let mut value = self.one();
        for &coefficient in monic.iter().rev().skip(1) {
            value = self.multiply(&value, element);
            value[0] = self.field.add(&value[0], &self.field.integer(coefficient.into()));
        }
        value.iter().all(|coefficient| self.field.is_zero(coefficient))
    }

    /// Whether `X^exponent` is 1.
    pub(super) fn order_divides(&self, exponent: u64) -> bool {
        let power = self.power(exponent);
        power[0] == self.field.one() && power[1..].iter().all(|coefficient| self.field.is_zero(coefficient))
    }
}
