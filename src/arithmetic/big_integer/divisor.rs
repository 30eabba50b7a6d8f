//! Many remainders by one long number, by Barrett's method where products are fast.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;

use super::product::{has_fast_parts, product_part};
use crate::arithmetic::Isa;

pub(crate) struct Divisor {
    value: UBig,
    plain: ConstDivisor,
    isa: Isa,
    /// With n limbs in the value, 2^(64 (2n + 1)) over it. `None` where plain division is faster.
    reciprocal: Option<UBig>,
}

impl Divisor {
    pub(crate) fn new(value: UBig, isa: Isa) -> Self {
        let len = value.as_words().len();
        let reciprocal = has_fast_parts(isa, len).then(|| (UBig::ONE << (64 * (2 * len + 1))) / &value);
        Self { plain: ConstDivisor::new(value.clone()), isa, reciprocal, value }
    }

    pub(crate) fn value(&self) -> &UBig {
        &self.value
    }

    pub(crate) fn remainder(&self, dividend: UBig) -> UBig {
        let (len, limbs) = (self.value.as_words().len(), dividend.as_words());
        // A short quotient is cheap either way.
        let suits = (len + len / 4..=2 * len).contains(&limbs.len());
        let Some(reciprocal) = self.reciprocal.as_ref().filter(|_| suits) else { return dividend % &self.plain };
        // It is too small by at most 3, so the rest has at most one limb more than the value.
        let quotient = product_part(self.isa, &limbs[len - 1..], reciprocal.as_words(), len + 2..2 * len + 3);
        let multiple = product_part(self.isa, quotient.as_words(), self.value.as_words(), 0..len + 1);
        let mut rest = UBig::from_words(&limbs[..=len]);
        if rest < multiple {
            rest.set_bit(64 * (len + 1));
        }
        (rest - multiple) % &self.plain
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Kernel;

    #[test]
    fn agrees_with_division() {
        let power = |bits: usize| UBig::ONE << bits;
        for value in [power(6400), power(6400) - 1u8, power(6400) + 1u8, UBig::from(3u8).pow(5000)] {
            let divisor = Divisor::new(value.clone(), Kernel::Auto.isa().unwrap());
            let longest = power(128 * value.as_words().len()) - 1u8;
            for dividend in [value.sqr(), value.sqr() - 1u8, UBig::from(7u8).pow(4000), longest.sqr(), longest] {
                assert!(divisor.remainder(dividend.clone()) == dividend % &value);
            }
        }
    }
}
