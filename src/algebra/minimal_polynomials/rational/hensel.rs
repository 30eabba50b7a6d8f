//! Hensel's lifting: the factors of a polynomial modulo ever higher powers of a prime.
//!
//! Each factor g of f is lifted on its own by Newton's iteration. If `f = q g + e`, then the better
//! factor is `g + (e / q mod g)`.

use dashu_int::IBig;

use super::integers::{self, add_scaled, centre, leading, multiply, residue};
use crate::algebra::univariate;
use crate::arithmetic::SmallPrime;
use crate::arithmetic::euclid;
use crate::runtime::{Context, Result, memory};

/// The monic factors of a polynomial modulo a power of a prime.
pub(super) struct Factorisation<'a> {
    polynomial: &'a [IBig],
    modulus: IBig,
    factors: Vec<Factor>,
}

struct Factor {
    monic: Vec<IBig>,
    /// The inverse of the cofactor modulo this factor, to at least half the precision.
    inverse: Vec<IBig>,
}

impl<'a> Factorisation<'a> {
    /// From monic factors modulo the prime, which must be coprime.
    pub(super) fn new(polynomial: &'a [IBig], field: &SmallPrime, factors: &[Vec<u32>], cx: &Context) -> Result<Self> {
        let image = memory::collect(polynomial.iter().map(|coefficient| residue(coefficient, field.prime())))?;
        let widen = |residues: &[u32]| memory::collect(residues.iter().copied().map(IBig::from));
        let factors = memory::try_collect(factors.iter().map(|monic| {
            let cofactor = univariate::divide(field, &mut memory::copied(&image)?, monic, cx)?;
            let mut inverse = euclid::inverse(field, &cofactor, monic, cx)?.expect("the factors are coprime");
            memory::resize(&mut inverse, monic.len() - 1)?;
            Ok(Factor { monic: widen(monic)?, inverse: widen(&inverse)? })
        }))?;
        Ok(Self { polynomial, modulus: field.prime().into(), factors })
    }

    pub(super) fn modulus(&self) -> &IBig {
        &self.modulus
    }

    pub(super) fn square_modulus(&mut self, cx: &Context) -> Result<()> {
        // A product before its reduction has four times the bits of the present modulus.
        memory::ensure(self.polynomial.len() * integers::bits(&self.modulus))?;
        for factor in &mut self.factors {
            factor.lift(self.polynomial, &self.modulus, cx)?;
        }
        self.modulus = &self.modulus * &self.modulus;
        Ok(())
    }

    /// `f g' / g` for each factor g of the polynomial f.
    pub(super) fn logarithmic_derivatives(&self, cx: &Context) -> Result<Vec<Vec<IBig>>> {
        memory::try_collect(self.factors.iter().map(|Factor { monic, .. }| {
            let cofactor = divide(&mut memory::copied(self.polynomial)?, monic, &self.modulus, cx)?;
            let derivative = memory::collect((1..monic.len()).map(|degree| &monic[degree] * degree))?;
            let mut product = multiply(&derivative, &cofactor, cx)?;
            centre(&mut product, &self.modulus, cx)?;
            Ok(product)
        }))
    }

    /// The degree of the product of the factors with these indices.
    pub(super) fn degree_of(&self, indices: &[usize]) -> usize {
        indices.iter().map(|&index| self.factors[index].monic.len() - 1).sum()
    }

    /// The product of the factors with these indices, with the leading coefficient of the polynomial.
    pub(super) fn product_of(&self, indices: &[usize], cx: &Context) -> Result<Vec<IBig>> {
        let mut product = vec![leading(self.polynomial).clone()];
        for &index in indices {
            product = multiply(&self.factors[index].monic, &product, cx)?;
            let degree = product.len() - 1;
            centre(&mut product[..degree], &self.modulus, cx)?;
        }
        Ok(product)
    }
}

impl Factor {
    /// Goes from `modulus` to its square.
    fn lift(&mut self, polynomial: &[IBig], modulus: &IBig, cx: &Context) -> Result<()> {
        let mut error = memory::copied(polynomial)?;
        let mut cofactor = divide(&mut error, &self.monic, &(modulus * modulus), cx)?;
        for coefficient in &mut error {
            *coefficient /= modulus;
        }
        centre(&mut cofactor, modulus, cx)?;
        divide(&mut cofactor, &self.monic, modulus, cx)?;

        // Newton's step for the inverse u of q is u (2 - q u).
        let mut step = self.times_inverse(&cofactor, modulus, cx)?;
        step[0] -= 2;
        self.inverse = memory::collect(self.times_inverse(&step, modulus, cx)?.into_iter().map(|entry| -entry))?;

        let correction = self.times_inverse(&error, modulus, cx)?;
        add_scaled(&mut self.monic, &correction, modulus, cx)
    }

    fn times_inverse(&self, value: &[IBig], modulus: &IBig, cx: &Context) -> Result<Vec<IBig>> {
        let mut product = multiply(value, &self.inverse, cx)?;
        divide(&mut product, &self.monic, modulus, cx)?;
        Ok(product)
    }
}

/// Divides modulo `modulus`. Leaves the remainder in `dividend`, and returns the quotient.
fn divide(dividend: &mut Vec<IBig>, monic: &[IBig], modulus: &IBig, cx: &Context) -> Result<Vec<IBig>> {
    let degree = monic.len() - 1;
    let mut quotient = memory::filled(IBig::ZERO, dividend.len().saturating_sub(degree))?;
    for (shift, coefficient) in quotient.iter_mut().enumerate().rev() {
        *coefficient = &dividend[shift + degree] % modulus;
        add_scaled(&mut dividend[shift..], &monic[..degree], &-&*coefficient, cx)?;
    }
    dividend.truncate(degree);
    centre(dividend, modulus, cx)?;
    Ok(quotient)
}
