//! Brings many fractions with one denominator to lowest terms. With `dashu-int` alone, each would
//! take a long gcd.
//!
//! Denominators come from differences of coordinates, so they are mostly made of small primes.
//! Those are found once, and one division by a word tests a numerator for several of them. For the
//! rest of the denominator, its *rough* part, one gcd with the product of all numerators shows
//! which factors can cancel at all.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};

use super::divisor::Divisor;
use super::gcd::long_gcd;
use super::product::long_product;
use crate::arithmetic::{Isa, Number};
use crate::runtime::{Context, Result};

/// Primes below this are found by trial division. It is an estimate of the size of a difference of
/// coordinates, and bears on `tools/benchmark shapes` over Q (families `line` and `denominators`).
const SMALL_BOUND: usize = 1 << 13;
/// Whether each number below the bound has a smaller prime factor.
const IS_COMPOSITE: [bool; SMALL_BOUND] = {
    let mut sieve = [false; SMALL_BOUND];
    let mut factor = 2;
    while factor * factor < SMALL_BOUND {
        let mut multiple = factor * factor;
        while multiple < SMALL_BOUND {
            sieve[multiple] = true;
            multiple += factor;
        }
        factor += 1;
    }
    sieve
};

/// A positive number, factored as far as that is cheap.
pub(crate) struct Denominator {
    value: UBig,
    twos: usize,
    /// The odd small primes that divide it.
    small_factors: Vec<Bundle<PrimePower>>,
    /// `None` if it is 1.
    rough_part: Option<RoughPart>,
}

struct PrimePower {
    prime: u64,
    exponent: usize,
}

/// The part of a number that has no small prime factor.
struct RoughPart {
    divisor: Divisor,
    isa: Isa,
}

/// Primes, or powers of them, where the product of the primes fits a word.
struct Bundle<T> {
    product: u64,
    members: Vec<T>,
}

fn bundled<T>(items: impl Iterator<Item = T>, prime_of: impl Fn(&T) -> u64) -> impl Iterator<Item = Bundle<T>> {
    let mut items = items.peekable();
    std::iter::from_fn(move || {
        let mut bundle = Bundle { product: 1, members: Vec::new() };
        while let Some(item) = items.next_if(|item| bundle.product.checked_mul(prime_of(item)).is_some()) {
            bundle.product *= prime_of(&item);
            bundle.members.push(item);
        }
        (!bundle.members.is_empty()).then_some(bundle)
    })
}

fn odd_small_primes() -> impl Iterator<Item = u64> {
    (3..SMALL_BOUND).filter(|&candidate| !IS_COMPOSITE[candidate]).map(|prime| prime as u64)
}

/// Divides up to `most` factors of a small odd prime out of `value`, and returns how many. They
/// leave a word at a time, and `removed` is told each of those words.
fn remove(value: &mut UBig, prime: u64, most: usize, mut removed: impl FnMut(u64)) -> usize {
    let per_word = (63 / (prime.ilog2() + 1)) as usize;
    let mut count = 0;
    while count < most {
        let tried = per_word.min(most - count);
        let mut residue = &*value % prime.pow(tried as u32);
        let mut found = 0;
        let mut power = 1;
        while found < tried && residue.is_multiple_of(prime) {
            residue /= prime;
            power *= prime;
            found += 1;
        }
        if found > 0 {
            *value /= power;
            removed(power);
        }
        count += found;
        if found < tried {
            break;
        }
    }
    count
}

impl RoughPart {
    /// A divisor of this part that holds all that it has in common with any nonzero numerator.
    fn shared_with(&self, numerators: &[IBig], cx: &Context) -> Result<UBig> {
        let mut product = UBig::ONE;
        for numerator in numerators.iter().filter(|numerator| !numerator.is_zero()) {
            let factor = self.divisor.remainder(numerator.unsigned_abs());
            product = self.divisor.remainder(long_product(self.isa, &factor, &product, cx)?);
        }
        long_gcd(self.divisor.value(), &product, cx)
    }
}

impl Denominator {
    pub(crate) fn new(value: UBig, isa: Isa, cx: &Context) -> Result<Self> {
        debug_assert!(!value.is_zero());
        let twos = value.trailing_zeros().unwrap_or(0);
        let mut rest = &value >> twos;
        let mut factors = Vec::new();
        let mut bundles = bundled(odd_small_primes(), |&prime| prime);
        while !rest.is_one()
            && let Some(bundle) = bundles.next()
        {
            cx.check()?;
            let residue = &rest % bundle.product;
            for prime in bundle.members {
                if residue.is_multiple_of(prime) {
                    let exponent = remove(&mut rest, prime, usize::MAX, |_| {});
                    factors.push(PrimePower { prime, exponent });
                }
            }
        }
        let small_factors = bundled(factors.into_iter(), |factor| factor.prime).collect();
        let rough_part = (!rest.is_one()).then(|| RoughPart { divisor: Divisor::new(rest, isa), isa });
        Ok(Self { value, twos, small_factors, rough_part })
    }

    /// Each numerator over this denominator, in lowest terms.
    pub(crate) fn divide(&self, numerators: Vec<IBig>, cx: &Context) -> Result<Vec<Number>> {
        let shared = match &self.rough_part {
            Some(rough_part) => rough_part.shared_with(&numerators, cx)?,
            None => UBig::ONE,
        };
        numerators.into_iter().map(|numerator| self.fraction(numerator, &shared, cx)).collect()
    }

    /// One numerator over this denominator. Of the rough part, only `shared` can divide it.
    fn fraction(&self, numerator: IBig, shared: &UBig, cx: &Context) -> Result<Number> {
        let (sign, mut numerator) = numerator.into_parts();
        let Some(numerator_twos) = numerator.trailing_zeros() else { return Ok(Number::default()) };
        let twos = numerator_twos.min(self.twos);
        numerator >>= twos;
        let mut common = UBig::ONE;
        if !shared.is_one() {
            common = long_gcd(shared, &numerator, cx)?;
            numerator /= &common;
        }
        for bundle in &self.small_factors {
            cx.check()?;
            let residue = &numerator % bundle.product;
            for &PrimePower { prime, exponent } in &bundle.members {
                if residue.is_multiple_of(prime) {
                    remove(&mut numerator, prime, exponent, |power| common *= power);
                }
            }
        }
        let mut denominator = &self.value >> twos;
        if !common.is_one() {
            denominator /= common;
        }
        Ok(Number::from_coprime(IBig::from_parts(sign, numerator), denominator))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_gcd() {
        let product = |exponents: [usize; 5]| -> UBig {
            [2u64, 3, 8191, 8209, (1 << 61) - 1]
                .into_iter()
                .zip(exponents)
                .map(|(prime, exponent)| UBig::from(prime).pow(exponent))
                .product()
        };
        let value = product([70, 100, 5, 3, 2]);
        let cx = Context::default();
        let exponents = [[0; 5], [1, 40, 0, 1, 0], [90, 41, 9, 0, 1], [70, 130, 4, 7, 3]];
        let mut numerators: Vec<_> = exponents.map(|exponents| -IBig::from(product(exponents) * 35u8)).into();
        numerators.push(IBig::ZERO);
        let expected: Vec<_> =
            numerators.iter().map(|numerator| Number::reduced(numerator.clone(), value.clone())).collect();
        assert_eq!(
            Denominator::new(value, crate::arithmetic::Kernel::Auto.isa().unwrap(), &cx)
                .unwrap()
                .divide(numerators, &cx)
                .unwrap(),
            expected
        );
    }
}
