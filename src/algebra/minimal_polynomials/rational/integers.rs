//! Polynomials with integer coefficients, and their images modulo primes.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use crate::algebra::minimal_polynomials::modular::make_monic;
use crate::arithmetic::primality::is_prime;
use crate::arithmetic::{Element, Exact, Isa, Kernels, Number, SmallPrime};
use crate::runtime::{Context, Result, memory};

/// The multiple of a polynomial whose coefficients are integers with no common factor.
pub(super) fn primitive_multiple(polynomial: &[Number], cx: &Context) -> Result<Vec<IBig>> {
    let mut coefficients = memory::collect(polynomial.iter().cloned().map(Element::from))?;
    Exact::RATIONALS.take_content(&mut coefficients, cx)?;
    memory::collect(coefficients.iter().map(|integer| integer.as_number().numerator().clone()))
}

pub(super) fn leading(polynomial: &[IBig]) -> &IBig {
    &polynomial[polynomial.len() - 1]
}

/// The bits of the absolute value.
pub(super) fn bits(value: &IBig) -> usize {
    value.unsigned_abs().bit_len()
}

pub(super) fn residue(value: &IBig, prime: u32) -> u32 {
    let prime = i64::from(prime);
    (value % prime).rem_euclid(prime) as u32
}

/// The fields of the small primes that do not divide the leading coefficient, from the largest down.
pub(super) fn fields_that_keep_degree(polynomial: &[IBig], isa: Isa) -> impl Iterator<Item = SmallPrime> {
    let primes = (3..SmallPrime::BOUND).rev().filter(|&candidate| is_prime(candidate)).map(|prime| prime as u32);
    primes.filter(|&prime| residue(leading(polynomial), prime) != 0).map(move |prime| SmallPrime::new(prime, isa))
}

pub(super) fn monic_image(field: &SmallPrime, polynomial: &[IBig], cx: &Context) -> Result<Vec<u32>> {
    cx.check()?;
    let mut image = memory::collect(polynomial.iter().map(|coefficient| residue(coefficient, field.prime())))?;
    make_monic(field, &mut image);
    Ok(image)
}

pub(super) fn multiply(left: &[IBig], right: &[IBig], cx: &Context) -> Result<Vec<IBig>> {
    let mut product = memory::filled(IBig::ZERO, left.len() + right.len() - 1)?;
    for (degree, coefficient) in left.iter().enumerate() {
        add_scaled(&mut product[degree..], right, coefficient, cx)?;
    }
    Ok(product)
}

/// `target += source * factor`, as far as the shorter one goes.
pub(super) fn add_scaled(target: &mut [IBig], source: &[IBig], factor: &IBig, cx: &Context) -> Result<()> {
    cx.check()?;
    for (entry, term) in target.iter_mut().zip(source) {
        *entry += term * factor;
    }
    Ok(())
}

/// Whether `candidate` is a factor over the rationals. It has the same leading coefficient c as the
/// polynomial, and so by Gauss's lemma it is a factor only if it divides c times the polynomial over
/// the integers.
pub(super) fn has_factor(polynomial: &[IBig], candidate: &[IBig], cx: &Context) -> Result<bool> {
    let top = leading(polynomial);
    debug_assert!(leading(candidate) == top);
    // Mignotte's bound on the cofactor. It stops a wrong candidate before the numbers grow long.
    let most_bits = polynomial.iter().map(bits).max().unwrap_or(0) + 2 * polynomial.len();
    let mut rest = memory::collect(polynomial.iter().map(|coefficient| coefficient * top))?;
    for shift in (0..=polynomial.len() - candidate.len()).rev() {
        let quotient = leading(&rest) / top;
        if bits(&quotient) > most_bits {
            return Ok(false);
        }
        add_scaled(&mut rest[shift..], candidate, &-quotient, cx)?;
        if rest.pop() != Some(IBig::ZERO) {
            return Ok(false);
        }
    }
    Ok(rest.iter().all(IBig::is_zero))
}

/// Replaces each coefficient by its residue nearest to zero.
pub(super) fn centre(polynomial: &mut [IBig], modulus: &IBig, cx: &Context) -> Result<()> {
    let half = modulus >> 1;
    for coefficient in polynomial {
        cx.check()?;
        *coefficient %= modulus;
        if *coefficient > half {
            *coefficient -= modulus;
        } else if -&*coefficient > half {
            *coefficient += modulus;
        }
    }
    Ok(())
}
