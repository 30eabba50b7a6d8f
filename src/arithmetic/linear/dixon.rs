//! Linear equations over the integers, solved a digit at a time in the base of a prime p (Dixon).
//!
//! The next digits solve the equations modulo p. Taking them off the right sides leaves multiples of p, which
//! are divided by it. The coefficients and the right sides are kept in the same base.

use std::collections::VecDeque;

use dashu_int::IBig;
use dashu_int::ops::DivRem;

use crate::arithmetic::vector::long_integers::digit_dot;
use crate::arithmetic::{Echelon, SmallPrime};
use crate::runtime::{Context, Result, memory};

/// The products of digits that are added in a nanosecond. An estimate, which only decides on threads.
const PRODUCTS_PER_NANO: usize = 5;

/// One equation, with a right side for each of several solutions.
pub(crate) struct Equation {
    /// For each place, the digits of the coefficients from the first that has one there.
    planes: Vec<Vec<i32>>,
    /// What is left of each right side. Its digits may exceed the base.
    residuals: Vec<VecDeque<i128>>,
}

/// The digits nearest to zero, least significant first.
fn signed_digits(mut number: IBig, prime: u32) -> impl Iterator<Item = i32> {
    let prime = prime as i32;
    std::iter::from_fn(move || {
        if number.is_zero() {
            return None;
        }
        let (quotient, rest) = std::mem::take(&mut number).div_rem(prime);
        let carry = 2 * rest / prime;
        number = if carry == 0 { quotient } else { quotient + carry };
        Some(rest - carry * prime)
    })
}

impl Equation {
    /// For an odd prime below 2^29.
    pub(crate) fn new(coefficients: Vec<IBig>, right_sides: Vec<IBig>, prime: u32, cx: &Context) -> Result<Self> {
        let count = coefficients.len();
        let mut planes = vec![memory::zeroed(count)?];
        for (unknown, coefficient) in coefficients.into_iter().enumerate() {
            for (place, digit) in signed_digits(coefficient, prime).enumerate() {
                cx.check()?;
                if place == planes.len() {
                    memory::push(&mut planes, memory::zeroed(count - unknown)?)?;
                }
                let first = count - planes[place].len();
                planes[place][unknown - first] = digit;
            }
        }
        let widened = |digit| cx.check().map(|()| i128::from(digit));
        let residual = |side| Ok(memory::try_collect(signed_digits(side, prime).map(widened))?.into());
        Ok(Self { planes, residuals: memory::try_collect(right_sides.into_iter().map(residual))? })
    }

    /// Takes off digits that solve it modulo the prime, and divides by that.
    fn advance(&mut self, digits: &[Vec<u32>], field: &SmallPrime) {
        for (residual, digits) in self.residuals.iter_mut().zip(digits) {
            residual.resize(residual.len().max(self.planes.len() + 1), 0);
            for (sum, plane) in residual.iter_mut().zip(&self.planes) {
                *sum -= digit_dot(field.isa(), plane, &digits[digits.len() - plane.len()..]);
            }
            let lowest = residual.pop_front().expect("it has a digit for each plane");
            debug_assert_eq!(lowest % i128::from(field.prime()), 0);
            residual[0] += lowest / i128::from(field.prime());
        }
    }
}

pub(crate) struct Expansion<'a> {
    field: &'a SmallPrime,
    equations: Vec<Equation>,
    /// Of the coefficients modulo the prime, with a row for each unknown.
    echelon: Echelon<'a, SmallPrime>,
    /// By place, by solution and by unknown.
    pub(crate) digits: Vec<Vec<Vec<u32>>>,
}

impl<'a> Expansion<'a> {
    /// For at least one equation, whose coefficients have full column rank modulo the prime.
    pub(crate) fn new(field: &'a SmallPrime, equations: Vec<Equation>, cx: &Context) -> Result<Self> {
        let mut echelon = Echelon::new(field, equations.len());
        let (unknowns, prime) = (equations[0].planes[0].len(), field.prime() as i32);
        for block in super::tiles::ranges(unknowns, echelon.block_len()) {
            let mut rows = memory::zeroed(block.len() * equations.len())?;
            for (column, equation) in equations.iter().enumerate() {
                for (row, digit) in rows.chunks_exact_mut(equations.len()).zip(&equation.planes[0][block.clone()]) {
                    row[column] = digit.rem_euclid(prime) as u32;
                }
            }
            echelon.offer(rows, cx)?;
        }
        assert_eq!(echelon.rank(), unknowns, "the unknowns are independent");
        Ok(Self { field, equations, echelon, digits: Vec::new() })
    }

    /// Finds one more digit of each solution. If some equations have none, it says so, and is of no further use.
    pub(crate) fn advance(&mut self, cx: &Context) -> Result<bool> {
        let (count, prime) = (self.equations[0].residuals.len(), i128::from(self.field.prime()));
        let mut right_sides = memory::with_capacity(count * self.equations.len())?;
        for solution in 0..count {
            let lowest = self.equations.iter().map(|equation| equation.residuals[solution].front().unwrap_or(&0));
            right_sides.extend(lowest.map(|digit| digit.rem_euclid(prime) as u32));
        }
        let Some(mut digits) = self.echelon.offer(right_sides, cx)?.into_iter().collect::<Option<Vec<_>>>() else {
            return Ok(false);
        };
        self.echelon.express(&mut digits, cx)?;
        let products: usize = self.equations[0].planes.iter().map(|plane| plane.len() * count).sum();
        cx.for_each(products * self.equations.len() / PRODUCTS_PER_NANO, self.equations.iter_mut(), |equation| {
            equation.advance(&digits, self.field);
            cx.check()
        })?;
        memory::push(&mut self.digits, digits)?;
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Kernel;

    #[test]
    fn equations_that_agree_only_modulo_the_prime_have_one_digit() {
        let (field, cx) = (SmallPrime::new(7, Kernel::Auto.isa().unwrap()), Context::default());
        let equation = |factor: i32, side: i32| Equation::new(vec![factor.into()], vec![side.into()], 7, &cx).unwrap();
        let mut expansion = Expansion::new(&field, vec![equation(1, 3), equation(-20, -60 + 7)], &cx).unwrap();
        assert!(expansion.advance(&cx).unwrap());
        assert_eq!(expansion.digits, [[[3]]]);
        assert!(!expansion.advance(&cx).unwrap());
    }
}
