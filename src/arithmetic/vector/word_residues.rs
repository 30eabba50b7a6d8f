//! Entry-wise arithmetic modulo a prime below 2^61, with the products of whole lanes that AVX-512 has.
//!
//! A quotient of up to 51 bits is estimated in floating point, to within 2. The remainder is then within 4 times
//! the prime of zero, so it is known from products modulo 2^64.

use super::isa::Isa;

const HALF_BITS: u32 = 31;

#[derive(Clone, Copy)]
pub(in crate::arithmetic) struct LanePrime {
    isa: Isa,
    prime: u64,
    reciprocal: f64,
}

/// Rounds toward zero.
#[inline(always)]
fn integer(value: f64) -> u64 {
    debug_assert!(value.abs() < (1u64 << 53) as f64);
    // SAFETY: every value here is a digit or a quotient, of at most 53 bits.
    unsafe { value.to_int_unchecked::<i64>() as u64 }
}

#[inline(always)]
fn float(value: u64) -> f64 {
    value as i64 as f64
}

impl LanePrime {
    /// `None` where this would be no faster than single products.
    pub(in crate::arithmetic) fn new(prime: u64, isa: Isa) -> Option<Self> {
        (isa.is_avx512() && prime >> 61 == 0).then_some(Self { isa, prime, reciprocal: 1.0 / prime as f64 })
    }

    #[inline(always)]
    fn run(self, _body: impl FnOnce()) {
        match self.isa {
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512(simd) => simd.vectorize(_body),
            _ => unreachable!("there is a value only with AVX-512"),
        }
    }

    /// From a signed number within four times the prime of zero.
    #[inline(always)]
    fn residue(self, near: u64) -> u64 {
        let positive = near.min(near.wrapping_add(4 * self.prime));
        let below_twice = positive.min(positive.wrapping_sub(2 * self.prime));
        below_twice.min(below_twice.wrapping_sub(self.prime))
    }

    /// `left * right + term`, by Horner's rule in the halves of `right`.
    #[inline(always)]
    fn mul_add(self, left: u64, right: u64, term: u64) -> u64 {
        let (high, low, share) = (right >> HALF_BITS, right % (1 << HALF_BITS), float(left) * self.reciprocal);
        let upper = left.wrapping_mul(high).wrapping_sub(integer(share * float(high)).wrapping_mul(self.prime));
        let quotient = float(upper) * (self.reciprocal * float(1 << HALF_BITS)) + share * float(low);
        let sum = (upper << HALF_BITS).wrapping_add(left.wrapping_mul(low)).wrapping_add(term);
        self.residue(sum.wrapping_sub(integer(quotient).wrapping_mul(self.prime)))
    }

    pub(in crate::arithmetic) fn add_products(self, target: &mut [u64], left: &[u64], right: &[u64]) {
        self.run(
            #[inline(always)]
            || {
                for ((entry, &left), &right) in target.iter_mut().zip(left).zip(right) {
                    *entry = self.mul_add(left, right, *entry);
                }
            },
        );
    }

    pub(in crate::arithmetic) fn add_scaled(self, target: &mut [u64], source: &[u64], factor: u64) {
        self.run(
            #[inline(always)]
            || {
                for (entry, &term) in target.iter_mut().zip(source) {
                    *entry = self.mul_add(factor, term, *entry);
                }
            },
        );
    }

    /// Fills `target` in reverse order with the sums of three signed digits below 2^49, each times its weight.
    pub(in crate::arithmetic) fn store_sums(self, target: &mut [u64], digits: [&[f64]; 3], weights: [u64; 3]) {
        let shares = weights.map(|weight| float(weight) * self.reciprocal);
        self.run(
            #[inline(always)]
            || {
                for (((slot, &low), &middle), &high) in target.iter_mut().zip(digits[0]).zip(digits[1]).zip(digits[2]) {
                    let quotient = low * shares[0] + middle * shares[1] + high * shares[2];
                    let mut sum = integer(-quotient).wrapping_mul(self.prime);
                    for (digit, weight) in [(low, weights[0]), (middle, weights[1]), (high, weights[2])] {
                        sum = sum.wrapping_add(integer(digit).wrapping_mul(weight));
                    }
                    *slot = self.residue(sum);
                }
                target.reverse();
            },
        );
    }
}
