//! The algorithm Intersection of Lei, Zheng and Ren, for two lex bases whose eliminants are coprime.
//!
//! It serves `intersect`, and the general case of the reference engine. Two slips of the paper are
//! mended: p1 and p2 are the two eliminants, and the product in GP agrees with the wanted monomial
//! in the first n - 1 exponents only.

mod lex_basis;
mod polynomial;

pub(super) use lex_basis::LexBasis;
pub(super) use polynomial::Polynomial;

use crate::algebra::{Monomial, univariate};
use crate::arithmetic::{Arithmetic, euclid};
use crate::runtime::{Context, Error, Result, memory};

/// A polynomial of a basis times a monomial without `X_n`.
struct Multiple<'a, E> {
    polynomial: &'a Polynomial<E>,
    shift: Monomial,
}

/// GLT (section 4): the least monomial outside the staircase that has this head.
fn glt<E: Clone + Default + PartialEq>(head: &Monomial, basis: &LexBasis<E>) -> Monomial {
    let last = basis.lower_set.nvars() - 1;
    let mut monomial = head.clone();
    while basis.lower_set.contains(&monomial) {
        monomial = monomial.times_power(last, 1);
    }
    monomial
}

/// GP (section 7): among the multiples of these polynomials that this head leads, one of least
/// degree in `X_n`.
fn gp<'a, E: Clone + Default + PartialEq>(
    head: &Monomial,
    polynomials: &'a [Polynomial<E>],
) -> Option<Multiple<'a, E>> {
    let divisors = polynomials.iter().filter(|polynomial| polynomial.leading_head().divides(head));
    let polynomial = divisors.min_by_key(|polynomial| polynomial.leading_coefficient().len())?;
    Some(Multiple { polynomial, shift: head.over(polynomial.leading_head()) })
}

/// GLP (section 4): a polynomial of the ideal that [`glt`] leads. For a whole basis, GP finds one.
fn glp<'a, E: Clone + Default + PartialEq>(head: &Monomial, basis: &'a LexBasis<E>) -> Multiple<'a, E> {
    let multiple = gp(head, &basis.polynomials).expect("the eliminant has the head 1");
    let last = basis.lower_set.nvars() - 1;
    debug_assert_eq!(multiple.polynomial.leading_monomial(last).times(&multiple.shift), glt(head, basis));
    multiple
}

/// Intersection (section 7). It declines if the eliminants share a factor. Neither ideal may be the
/// whole ring.
pub(super) fn intersection<F: Arithmetic>(
    field: &F,
    first: &LexBasis<F::Element>,
    second: &LexBasis<F::Element>,
    cx: &Context,
) -> Result<LexBasis<F::Element>> {
    if euclid::gcd(field, first.eliminant(), second.eliminant(), cx)?.len() > 1 {
        return Err(Error::declined("the eliminants share a factor"));
    }
    let lower_set = first.lower_set.sum(&second.lower_set)?;
    let last = lower_set.nvars() - 1;
    let corners = lower_set.corners_in(cx)?;
    cx.budget((corners.len() * lower_set.len() * field.element_bytes()) as u64)?;
    let mut polynomials = memory::with_capacity(corners.len())?;
    for corner in corners {
        let head = corner.over_power(last, u32::MAX);
        let common = common_polynomial(field, &head, first, second, cx)?;
        polynomials.push(reduce(field, common, &polynomials, cx)?);
    }
    Ok(LexBasis { lower_set, polynomials })
}

/// Steps 3 to 6, in the paper's letters: a polynomial of both ideals that the corner with this head
/// leads.
fn common_polynomial<F: Arithmetic>(
    field: &F,
    head: &Monomial,
    first: &LexBasis<F::Element>,
    second: &LexBasis<F::Element>,
    cx: &Context,
) -> Result<Polynomial<F::Element>> {
    let quotient = |dividend: &[F::Element], divisor: &[F::Element]| {
        univariate::divide(field, &mut memory::copied(dividend)?, divisor, cx)
    };
    let (p1, p2) = (first.eliminant(), second.eliminant());
    let (f1, f2) = (glp(head, first), glp(head, second));
    let t1 = quotient(p2, f2.polynomial.leading_coefficient())?;
    let t2 = quotient(p1, f1.polynomial.leading_coefficient())?;

    // r1 t1 + r2 t2 = 1.
    let r1 = euclid::inverse(field, &t1, &t2, cx)?.expect("factors of coprime eliminants are coprime");
    let mut r2_t2 = univariate::multiply(field, &r1, &t1, cx)?;
    field.negate(&mut r2_t2);
    univariate::add_scaled(field, &mut r2_t2, &[field.one()], &field.one())?;
    let r2 = quotient(&r2_t2, &t2)?;

    let mut sum = Polynomial::zero();
    for (f, r, p) in [(f1, r1, p2), (f2, r2, p1)] {
        let factor = univariate::multiply(field, &r, p, cx)?;
        sum.add_multiple(field, f.polynomial.coefficients.iter(), &f.shift, &factor, cx)?;
    }
    Ok(sum)
}

/// Whether the S-polynomial of two polynomials of a set reduces to zero by the set.
pub(super) fn s_polynomial_vanishes<F: Arithmetic>(
    field: &F,
    basis: &LexBasis<F::Element>,
    pair: [usize; 2],
    cx: &Context,
) -> Result<bool> {
    let [first, second] = pair.map(|index| &basis.polynomials[index]);
    let mut difference = Polynomial::zero();
    for (own, other, sign) in [(first, second, field.one()), (second, first, field.neg(&field.one()))] {
        let mut power =
            field.zeros(other.leading_coefficient().len().saturating_sub(own.leading_coefficient().len()))?;
        memory::push(&mut power, sign)?;
        let shift = other.leading_head().over(own.leading_head());
        difference.add_multiple(field, own.coefficients.iter(), &shift, &power, cx)?;
    }
    Ok(reduce(field, difference, &basis.polynomials, cx)?.coefficients.is_empty())
}

/// The remainder by the polynomials found so far, a head at a time.
fn reduce<F: Arithmetic>(
    field: &F,
    mut rest: Polynomial<F::Element>,
    found: &[Polynomial<F::Element>],
    cx: &Context,
) -> Result<Polynomial<F::Element>> {
    let mut remainder = Polynomial::zero();
    while let Some((head, mut coefficient)) = rest.coefficients.pop_last() {
        cx.check()?;
        univariate::trim(&mut coefficient);
        if let Some(Multiple { polynomial: reducer, shift }) = gp(&head, found) {
            // The eliminant goes first: it has no other head, and keeps the next quotient short.
            univariate::divide(field, &mut coefficient, found[0].leading_coefficient(), cx)?;
            let mut quotient = univariate::divide(field, &mut coefficient, reducer.leading_coefficient(), cx)?;
            field.negate(&mut quotient);
            let lower_heads = reducer.coefficients.iter().rev().skip(1);
            rest.add_multiple(field, lower_heads, &shift, &quotient, cx)?;
        }
        if !coefficient.is_empty() {
            remainder.coefficients.insert(head, coefficient);
        }
    }
    Ok(remainder)
}
