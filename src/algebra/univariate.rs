//! Dense univariate polynomials: slices of coefficients by ascending degree.

use std::ops::Range;

use crate::arithmetic::{Arithmetic, MIN_CYCLE, Scalars};
use crate::runtime::{Context, Result, memory};

/// Up to this many coefficients in the shorter factor, the classical product is used in place of
/// three transforms. It is an estimate, and bears on `tools/benchmark intersect` (family `plane`).
const CLASSICAL_PRODUCT: usize = 24;
/// Up to this many coefficients in the divisor or the quotient, long division is used in place of
/// Newton's iteration. It is an estimate, and bears on `tools/benchmark shapes` (families `fibre2`
/// and `fibre3`).
const CLASSICAL_DIVISION: usize = 128;

type Polynomial<F> = Vec<<F as Scalars>::Element>;

/// The least length of a cyclic convolution that holds `len` coefficients.
pub(crate) fn cycle_for(len: usize) -> usize {
    len.next_power_of_two().max(MIN_CYCLE)
}

/// Drops the leading zeros.
pub(crate) fn trim<E: Default + PartialEq>(polynomial: &mut Vec<E>) {
    while polynomial.last().is_some_and(|top| *top == E::default()) {
        polynomial.pop();
    }
}

/// `target += source * factor`
pub(crate) fn add_scaled<F: Arithmetic>(
    field: &F,
    target: &mut Polynomial<F>,
    source: &[F::Element],
    factor: &F::Element,
) -> Result<()> {
    memory::resize(target, target.len().max(source.len()))?;
    field.add_scaled(target, source, factor);
    Ok(())
}

pub(crate) fn multiply<F: Arithmetic>(
    field: &F,
    left: &[F::Element],
    right: &[F::Element],
    cx: &Context,
) -> Result<Polynomial<F>> {
    if left.is_empty() || right.is_empty() {
        return Ok(Vec::new());
    }
    product_part(field, left, right, 0..left.len() + right.len() - 1, cx)
}

/// The coefficients in `range` of a product.
pub(crate) fn product_part<F: Arithmetic>(
    field: &F,
    left: &[F::Element],
    right: &[F::Element],
    range: Range<usize>,
    cx: &Context,
) -> Result<Polynomial<F>> {
    let [left, right] = [left, right].map(|factor| &factor[..factor.len().min(range.end)]);
    let (short, long) = if left.len() <= right.len() { (left, right) } else { (right, left) };
    if short.len() > CLASSICAL_PRODUCT {
        // The cycle may be shorter than the product, if what wraps around lands below the range.
        let cycle = cycle_for((left.len() + right.len() - 1).saturating_sub(range.start).max(range.end));
        let left = field.transform(left, cycle, cx)?;
        let right = field.transform(right, cycle, cx)?;
        return field.convolve(&[[&left, &right]], range, cx);
    }
    let mut part = field.zeros(range.len())?;
    for (degree, coefficient) in short.iter().enumerate() {
        cx.check()?;
        let source = long.get(range.start.saturating_sub(degree)..).unwrap_or_default();
        field.add_scaled(&mut part[degree.saturating_sub(range.start)..], source, coefficient);
    }
    Ok(part)
}

/// The first `len` coefficients of the reciprocal of a series, given that of its constant term.
pub(crate) fn invert_series<F: Arithmetic>(
    field: &F,
    series: &[F::Element],
    first: F::Element,
    len: usize,
    cx: &Context,
) -> Result<Polynomial<F>> {
    let mut inverse = memory::with_capacity(len.max(1))?;
    let minus_first = field.neg(&first);
    inverse.push(first);
    while inverse.len() < len.min(CLASSICAL_PRODUCT) {
        let pairs = series[1..].iter().zip(inverse.iter().rev());
        let next = pairs.fold(F::Element::default(), |sum, (left, right)| field.add(&sum, &field.mul(left, right)));
        inverse.push(field.mul(&next, &minus_first));
    }
    while inverse.len() < len {
        // Newton's iteration doubles the precision. The goals are found by halving `len`, so that the
        // last step computes no more than is needed.
        let known = inverse.len();
        let mut goal = len;
        while goal > 2 * known {
            goal = goal.div_ceil(2);
        }
        let error = product_part(field, series, &inverse, known..goal, cx)?;
        let mut correction = product_part(field, &error, &inverse, 0..goal - known, cx)?;
        field.negate(&mut correction);
        inverse.append(&mut correction);
    }
    inverse.truncate(len);
    Ok(inverse)
}

pub(crate) fn reversed<E: Clone>(polynomial: &[E]) -> Result<Vec<E>> {
    memory::collect(polynomial.iter().rev().cloned())
}

/// Leaves the remainder by a monic divisor in `dividend`, trimmed, and returns the quotient.
pub(crate) fn divide<F: Arithmetic>(
    field: &F,
    dividend: &mut Polynomial<F>,
    divisor: &[F::Element],
    cx: &Context,
) -> Result<Polynomial<F>> {
    trim(dividend);
    let degree = divisor.len() - 1;
    debug_assert!(divisor[degree] == field.one());
    let quotient_len = dividend.len().saturating_sub(degree);
    let quotient = if quotient_len.min(degree) > CLASSICAL_DIVISION {
        newton_division(field, dividend, divisor, cx)?
    } else {
        long_division(field, dividend, divisor, cx)?
    };
    dividend.truncate(degree);
    trim(dividend);
    Ok(quotient)
}

/// Returns the quotient, and leaves the remainder in the low coefficients of `dividend`.
fn long_division<F: Arithmetic>(
    field: &F,
    dividend: &mut [F::Element],
    divisor: &[F::Element],
    cx: &Context,
) -> Result<Polynomial<F>> {
    let degree = divisor.len() - 1;
    let mut quotient = field.zeros(dividend.len().saturating_sub(degree))?;
    for (shift, coefficient) in quotient.iter_mut().enumerate().rev() {
        cx.check()?;
        *coefficient = std::mem::take(&mut dividend[shift + degree]);
        field.add_scaled(&mut dividend[shift..], &divisor[..degree], &field.neg(coefficient));
    }
    Ok(quotient)
}

/// Like [`long_division`]. The reversed quotient is a quotient of series, of the reversed polynomials.
fn newton_division<F: Arithmetic>(
    field: &F,
    dividend: &mut [F::Element],
    divisor: &[F::Element],
    cx: &Context,
) -> Result<Polynomial<F>> {
    let degree = divisor.len() - 1;
    let len = dividend.len() - degree;
    let inverse = invert_series(field, &reversed(divisor)?, field.one(), len, cx)?;
    let mut quotient = product_part(field, &reversed(&dividend[degree..])?, &inverse, 0..len, cx)?;
    quotient.reverse();
    let multiple = product_part(field, &quotient, divisor, 0..degree, cx)?;
    field.add_scaled(dividend, &multiple, &field.neg(&field.one()));
    Ok(quotient)
}

/// The first `len` coefficients of `(X + shift)^exponent`.
pub(crate) fn linear_power<F: Arithmetic>(
    field: &F,
    shift: &F::Element,
    exponent: u32,
    len: usize,
    cx: &Context,
) -> Result<Polynomial<F>> {
    if field.is_zero(shift) {
        let mut power = field.zeros(len)?;
        if let Some(coefficient) = power.get_mut(exponent as usize) {
            *coefficient = field.one();
        }
        return Ok(power);
    }
    let mut power = binomials(field, exponent, len.min(exponent as usize + 1), cx)?;
    let mut factor = field.pow(shift, exponent + 1 - power.len().max(1) as u32);
    for coefficient in power.iter_mut().rev() {
        cx.check()?;
        *coefficient = field.mul(coefficient, &factor);
        factor = field.mul(&factor, shift);
    }
    memory::resize(&mut power, len)?;
    Ok(power)
}

/// The binomial coefficients of `top` over 0, 1, ..., `len - 1`, where `len` is at most `top + 1`.
pub(crate) fn binomials<F: Arithmetic>(field: &F, top: u32, len: usize, cx: &Context) -> Result<Polynomial<F>> {
    let mut row = memory::with_capacity(len)?;
    if len > 0 {
        row.push(field.one());
    }
    for bottom in 1..len as u64 {
        cx.check()?;
        let Some(inverse) = field.invert(&field.integer(bottom)) else {
            // `bottom` is the characteristic, and Lucas's theorem gives the rest.
            let prime = bottom as usize;
            let high = binomials(field, top / prime as u32, len.div_ceil(prime), cx)?;
            return memory::collect((0..len).map(|bottom| field.mul(&high[bottom / prime], &row[bottom % prime])));
        };
        let ratio = field.mul(&field.integer(u64::from(top) + 1 - bottom), &inverse);
        row.push(field.mul(&row[row.len() - 1], &ratio));
    }
    Ok(row)
}

/// `f(X + shift)`, in any characteristic. Shifted blocks of coefficients are joined in pairs, as
/// `low + high (X + shift)^half`, until one is left.
pub(crate) fn taylor_shift<F: Arithmetic>(
    field: &F,
    polynomial: &[F::Element],
    shift: &F::Element,
    cx: &Context,
) -> Result<Polynomial<F>> {
    let mut shifted = memory::copied(polynomial)?;
    let mut power = vec![shift.clone(), field.one()];
    let mut half = 1;
    while half < polynomial.len() {
        for block in shifted.chunks_mut(2 * half).filter(|block| block.len() > half) {
            // The term `X^half` of the power gives `high` where it stands already, so it is left out.
            let product = multiply(field, &block[half..], &power[..half], cx)?;
            field.add_scaled(block, &product, &field.one());
        }
        half *= 2;
        if half < polynomial.len() {
            power = multiply(field, &power, &power, cx)?;
        }
    }
    Ok(shifted)
}
