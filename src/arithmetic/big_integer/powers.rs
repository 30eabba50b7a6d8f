//! Numbers from their digits in the base of a prime, which `dashu-int` has only for bases up to 36.

use std::ops::Range;

use dashu_int::UBig;

use super::product::long_product;
use crate::arithmetic::Isa;
use crate::runtime::{Context, Result, memory};

/// Up to this many digits go by Horner's rule, and more by halves.
const LEAF_DIGITS: usize = 64;

pub(crate) struct Powers {
    base: u32,
    isa: Isa,
    /// Entry k is the base to the power `LEAF_DIGITS << k`.
    squares: Vec<UBig>,
}

impl Powers {
    /// For numbers of up to `digits` digits.
    pub(crate) fn new(base: u32, digits: usize, isa: Isa, cx: &Context) -> Result<Self> {
        let mut squares = vec![UBig::from(base).pow(LEAF_DIGITS)];
        while let Some(last) = squares.last().filter(|_| LEAF_DIGITS << squares.len() <= digits) {
            let square = long_product(isa, last, last, cx)?;
            memory::push(&mut squares, square)?;
        }
        Ok(Self { base, isa, squares })
    }

    /// The sum of the digits at these places, each times its power, counted from the first. A digit may
    /// exceed the base.
    pub(crate) fn number(&self, places: Range<usize>, digit: &dyn Fn(usize) -> u64, cx: &Context) -> Result<UBig> {
        if places.len() <= LEAF_DIGITS {
            return Ok(places.rfold(UBig::ZERO, |high, place| high * self.base + digit(place)));
        }
        let level = ((places.len() - 1) / LEAF_DIGITS).ilog2() as usize;
        let middle = places.start + (LEAF_DIGITS << level);
        let high = long_product(self.isa, &self.number(middle..places.end, digit, cx)?, &self.squares[level], cx)?;
        Ok(high + self.number(places.start..middle, digit, cx)?)
    }

    pub(crate) fn power(&self, exponent: usize, cx: &Context) -> Result<UBig> {
        self.number(0..exponent + 1, &|place| (place == exponent).into(), cx)
    }
}
