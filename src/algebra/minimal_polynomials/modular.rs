//! Whether a polynomial over a prime field is irreducible, and whether it is squarefree.
//!
//! `X^(p^d) - X` is the product of the monic irreducible polynomials whose degree divides d. So a
//! polynomial of degree n is irreducible exactly if it is coprime to these for all d up to n / 2.

use dashu_int::UBig;

use super::frobenius::{Frobenius, Remainders};
use crate::arithmetic::Arithmetic;
use crate::arithmetic::euclid::gcd;
use crate::runtime::{Context, Result, memory};

/// For a monic polynomial of positive degree over the field with `prime` elements.
pub(crate) fn is_irreducible<F: Arithmetic>(
    field: &F,
    prime: &UBig,
    monic: &[F::Element],
    cx: &Context,
) -> Result<bool> {
    let last_degree = (monic.len() - 1) / 2;
    if last_degree == 0 {
        return Ok(true);
    }
    let ring = Remainders { field, monic };
    let mut power = ring.linear_power(0, prime, cx)?;
    let mut product = ring.minus_generator(&power)?;
    // Most polynomials have a root, which shows before the matrix is built.
    if gcd(field, &product, monic, cx)?.len() > 1 {
        return Ok(false);
    }
    let frobenius = Frobenius::new(&ring, &power, cx)?;
    for degree in 2..=last_degree {
        power = frobenius.apply(&power, cx)?;
        product = ring.multiply(&product, &ring.minus_generator(&power)?, cx)?;
        // A gcd costs more than a product, so one gcd serves ever more degrees.
        let is_due = degree.is_power_of_two() || degree == last_degree;
        if is_due && gcd(field, &product, monic, cx)?.len() > 1 {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether a monic polynomial has no repeated root.
pub(super) fn is_squarefree<F: Arithmetic>(field: &F, monic: &[F::Element], cx: &Context) -> Result<bool> {
    Ok(gcd_with_derivative(field, monic, cx)?.len() == 1)
}

pub(super) fn gcd_with_derivative<F: Arithmetic>(
    field: &F,
    monic: &[F::Element],
    cx: &Context,
) -> Result<Vec<F::Element>> {
    let derivative = (1..monic.len()).map(|degree| field.mul(&monic[degree], &field.integer(degree as u64)));
    gcd(field, &memory::collect(derivative)?, monic, cx)
}

/// For a polynomial whose last coefficient is not zero.
pub(super) fn make_monic<F: Arithmetic>(field: &F, polynomial: &mut [F::Element]) {
    let inverse = polynomial.last().and_then(|top| field.invert(top)).expect("the leading coefficient is not zero");
    field.scale(polynomial, &inverse);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::univariate::multiply;
    use crate::arithmetic::{Kernel, Scalars, SmallPrime, WordPrime};

    fn small_field(prime: u32) -> SmallPrime {
        SmallPrime::new(prime, Kernel::Auto.isa().unwrap())
    }

    fn all_monic(prime: u32, degree: u32) -> impl Iterator<Item = Vec<u32>> {
        let count = prime.pow(degree);
        (count..2 * count).map(move |digits| (0..=degree).map(|place| digits / prime.pow(place) % prime).collect())
    }

    #[test]
    fn the_counts_are_those_of_gauss_and_carlitz() {
        let cx = Context::default();
        let irreducible_counts: [(u32, &[usize]); 3] =
            [(2, &[2, 1, 2, 3, 6, 9, 18, 30, 56, 99]), (3, &[3, 3, 8, 18, 48, 116]), (7, &[7, 21, 112])];
        for (prime, counts) in irreducible_counts {
            let field = small_field(prime);
            for (degree, &count) in (1..).zip(counts) {
                let irreducible =
                    all_monic(prime, degree).filter(|monic| is_irreducible(&field, &prime.into(), monic, &cx).unwrap());
                assert_eq!(irreducible.count(), count, "{prime}^{degree}");
                let squarefree = all_monic(prime, degree).filter(|monic| is_squarefree(&field, monic, &cx).unwrap());
                let repeated = if degree == 1 { 0 } else { prime.pow(degree - 1) };
                assert_eq!(squarefree.count() as u32, prime.pow(degree) - repeated, "{prime}^{degree}");
            }
        }
    }

    /// If p is 1 modulo 4, then `X^(2^k) - c` is irreducible exactly when c is no square.
    fn check_binomials<F: Arithmetic>(field: &F, prime: u64, nonsquare: u64) {
        let cx = Context::default();
        let binomial = |degree: usize, constant: u64| {
            let mut monic = field.zeros(degree + 1).unwrap();
            monic[0] = field.neg(&field.integer(constant));
            monic[degree] = field.one();
            monic
        };
        let decide = |monic: &[F::Element]| is_irreducible(field, &prime.into(), monic, &cx).unwrap();
        for degree in [2, 4, 64] {
            assert!(decide(&binomial(degree, nonsquare)));
            assert!(!decide(&binomial(degree, nonsquare * nonsquare)));
        }
        let factor = binomial(16, nonsquare);
        for other in [&factor, &binomial(32, nonsquare)] {
            let product = multiply(field, &factor, other, &cx).unwrap();
            assert!(!decide(&product));
            assert_eq!(is_squarefree(field, &product, &cx).unwrap(), *other != factor);
        }
    }

    #[test]
    fn binomials_are_decided_over_small_and_large_primes() {
        check_binomials(&small_field(65_537), 65_537, 3);
        let prime = 0xffff_ffff_0000_0001;
        check_binomials(&WordPrime::new(prime, Kernel::Auto.isa().unwrap()), prime, 7);
    }

    #[test]
    fn the_polynomial_of_gcm_is_irreducible() {
        let field = small_field(2);
        let decide = |degrees: [usize; 5]| {
            let monic: Vec<_> = (0..=128).map(|degree| field.integer(degrees.contains(&degree).into())).collect();
            is_irreducible(&field, &2u8.into(), &monic, &Context::default()).unwrap()
        };
        assert!(decide([128, 7, 2, 1, 0]));
        // It is the first of its degree, so an earlier one is reducible.
        assert!(!decide([128, 6, 2, 1, 0]));
    }
}
