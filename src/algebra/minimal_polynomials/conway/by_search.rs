//! Tries polynomials in Conway's order.

use num_modular::ModularPow;

use super::ring::Ring;
use super::size::Size;
use crate::arithmetic::{Kernel, Kernels, SmallPrime, WordPrime};
use crate::runtime::{Context, Result};

/// The first primitive polynomial that is compatible with the prime field, and with these subfields
/// and their polynomials. The largest subfield should come first, as it refuses most for least work.
pub(super) fn first_primitive(size: Size, subfields: &[(Size, Vec<u32>)], cx: &Context) -> Result<Vec<u32>> {
    let isa = Kernel::Auto.isa()?;
    if u64::from(size.prime) < SmallPrime::BOUND {
        search(&SmallPrime::new(size.prime, isa), size, subfields, cx)
    } else {
        search(&WordPrime::new(size.prime.into(), isa), size, subfields, cx)
    }
}

fn search(field: &impl Kernels, size: Size, subfields: &[(Size, Vec<u32>)], cx: &Context) -> Result<Vec<u32>> {
    let units = size.units();
    let primes = size.primes_of_units(cx)?;
    // The last digit of the position is the norm of a root in the prime field.
    let mut position = least_primitive_root(size.prime.into(), &primes);
    loop {
        cx.check()?;
        let monic = size.polynomial_at(position);
        let ring = Ring::new(field, &monic);
        let is_compatible =
            subfields.iter().all(|(subfield, conway)| ring.is_root(&ring.power(units / subfield.units()), conway));
        // A ring of p^k elements in which X has the order p^k - 1 is a field.
        if is_compatible && ring.order_divides(units) && !primes.iter().any(|prime| ring.order_divides(units / prime)) {
            return Ok(monic);
        }
        position += u64::from(size.prime);
    }
}

/// `primes` holds at least those that divide `modulus - 1`.
fn least_primitive_root(modulus: u64, primes: &[u64]) -> u64 {
    let units = modulus - 1;
    let is_power = |base: u64, prime: u64| units.is_multiple_of(prime) && base.powm(units / prime, &modulus) == 1;
    let root = (1..modulus).find(|&base| !primes.iter().any(|&prime| is_power(base, prime)));
    root.expect("every prime has a primitive root")
}
