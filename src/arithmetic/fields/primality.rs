//! Primality: proved below 2^64, and by the Baillie-PSW test above, which no composite is known to
//! pass.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, SquareRootRem};
use num_modular::{ModularCoreOps, ModularPow, ModularSymbols};

/// No composite below 2^64 is a strong probable prime to all of these bases.
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
/// Below this the first four bases suffice.
const FOUR_BASE_BOUND: u64 = 3_215_031_751;
/// A candidate past 2^64 is first divided by the numbers below this, which refuses most composites
/// at once. Any bound gives the same answer, and no benchmark times it.
const TRIAL_BOUND: u64 = 1000;

pub(crate) fn is_prime(candidate: u64) -> bool {
    if candidate < 2 || BASES.iter().any(|&base| candidate.is_multiple_of(base)) {
        return BASES.contains(&candidate);
    }
    let bases = if candidate < FOUR_BASE_BOUND { &BASES[..4] } else { &BASES[..] };
    bases.iter().all(|&base| is_strong_probable_prime(candidate, base))
}

fn is_strong_probable_prime(candidate: u64, base: u64) -> bool {
    let twos = (candidate - 1).trailing_zeros();
    let power = base.powm((candidate - 1) >> twos, &candidate);
    let squares = std::iter::successors(Some(power), |power| Some(power.mulm(*power, &candidate)));
    power == 1 || squares.take(twos as usize).any(|power| power == candidate - 1)
}

/// For a candidate past 2^64.
pub(in crate::arithmetic) fn is_big_prime(candidate: &UBig) -> bool {
    let ring = ConstDivisor::new(candidate.clone());
    (2..TRIAL_BOUND).all(|divisor| candidate % divisor != 0)
        && passes_miller_rabin(candidate, &ring)
        && !is_square(candidate)
        && passes_lucas(candidate, &ring)
}

fn is_square(candidate: &UBig) -> bool {
    let (_, rest) = candidate.sqrt_rem();
    rest.is_zero()
}

/// The strong test to base 2.
fn passes_miller_rabin(candidate: &UBig, ring: &ConstDivisor) -> bool {
    let even = candidate - 1u8;
    let twos = even.trailing_zeros().unwrap_or(0);
    let power = ring.reduce(2u8).pow(&(&even >> twos));
    power.residue().is_one()
        || std::iter::successors(Some(power), |power| Some(power.sqr())).take(twos).any(|power| power.residue() == even)
}

/// The least P from 3 on for which P^2 - 4 is no square modulo the candidate, or `None` if a factor
/// of the candidate turns up first. The candidate must not be a square.
fn lucas_parameter(candidate: &UBig) -> Option<u64> {
    let mut parameter = 3;
    loop {
        match jacobi(parameter * parameter - 4, candidate) {
            -1 => return Some(parameter),
            0 => return None,
            _ => parameter += 1,
        }
    }
}

/// The extra strong Lucas test, on the sequence V with the parameters P and Q = 1.
fn passes_lucas(candidate: &UBig, ring: &ConstDivisor) -> bool {
    let Some(parameter) = lucas_parameter(candidate) else { return false };
    let even = candidate + 1u8;
    let twos = even.trailing_zeros().unwrap_or(0);
    let odd = even >> twos;
    let two = ring.reduce(2u8);
    let parameter = ring.reduce(parameter);
    // V(k) and V(k + 1), where k is the bits of `odd` that were read so far.
    let (mut term, mut next) = (two.clone(), parameter.clone());
    for bit in (0..odd.bit_len()).rev() {
        let mixed = &term * &next - &parameter;
        (term, next) = if odd.bit(bit) { (mixed, next.sqr() - &two) } else { (term.sqr() - &two, mixed) };
    }
    // The companion sequence U vanishes where P V(k) = 2 V(k + 1).
    if (term == two || term == -&two) && &parameter * &term == &two * &next {
        return true;
    }
    std::iter::successors(Some(term), |term| Some(term.sqr() - &two))
        .take(twos - 1)
        .any(|term| term.residue().is_zero())
}

/// The Jacobi symbol of a small number over a large odd one, by reciprocity.
fn jacobi(top: u64, bottom: &UBig) -> i8 {
    let twos = top.trailing_zeros();
    let odd = top >> twos;
    let bottom_mod_8 = bottom % 8u64;
    let twos_flip = twos % 2 == 1 && matches!(bottom_mod_8, 3 | 5);
    let reciprocity_flips = odd % 4 == 3 && bottom_mod_8 % 4 == 3;
    let symbol = (bottom % odd).jacobi(&odd);
    if twos_flip == reciprocity_flips { symbol } else { -symbol }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_trial(candidate: u64) -> bool {
        candidate > 1 && (2..=candidate.isqrt()).all(|divisor| !candidate.is_multiple_of(divisor))
    }

    #[test]
    fn words_agree_with_trial_division() {
        for candidate in (0..3000).chain([FOUR_BASE_BOUND, 25_326_001, (1 << 31) - 1, 2_152_302_898_747]) {
            assert_eq!(is_prime(candidate), by_trial(candidate), "{candidate}");
        }
        assert!(is_prime(u64::MAX - 58) && !is_prime(3_825_123_056_546_413_051));
    }

    #[test]
    fn lucas_test_errs_only_on_its_known_pseudoprimes() {
        let passes = |&odd: &u64| passes_lucas(&odd.into(), &ConstDivisor::new(odd.into()));
        let candidates = (101..11_000u64).step_by(2).filter(|odd| odd.isqrt().pow(2) != *odd);
        let errors: Vec<_> = candidates.filter(|odd| passes(odd) != by_trial(*odd)).collect();
        assert_eq!(errors, [989, 3239, 5777, 10877]);
    }

    #[test]
    fn big_candidates() {
        let power = |bits| UBig::ONE << bits;
        assert!(
            is_big_prime(&(power(255) - 19u8))
                && is_big_prime(&(power(521) - 1u8))
                && is_big_prime(&(power(64) + 13u8))
        );
        // Composite Fermat and Mersenne numbers pass the test to base 2.
        assert!(!is_big_prime(&(power(128) + 1u8)) && !is_big_prime(&(power(67) - 1u8)));
    }
}
