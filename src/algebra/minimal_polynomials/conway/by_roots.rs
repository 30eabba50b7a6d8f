//! Compares the minimal polynomials of all elements that have the right norms.
//!
//! Take any model of the field with a primitive element X. In each subfield, from the least up, a root
//! of its Conway polynomial is chosen as a power of the norm of X. Such a root has the chosen root of a
//! smaller subfield as its norm exactly if their exponents agree modulo the units of the smaller one.
//! Asking for the chosen roots, and not for any conjugates, loses no polynomial: by the Chinese
//! remainder theorem, one automorphism moves all the norms of a compatible element to the chosen roots.

use std::iter::successors;

use dashu_int::ops::Gcd;

use super::size::Size;
use crate::arithmetic::{Kernel, Residue, Scalars, SmallPrime};
use crate::runtime::{Context, Result, memory};

type Ring<'a> = super::ring::Ring<'a, SmallPrime>;

/// A root of the Conway polynomial of a subfield.
struct Root {
    subfield: Size,
    /// The root is the norm of X to this power.
    exponent: u64,
    /// The place of its polynomial in Conway's order.
    position: u64,
}

/// The exponents `first`, `first + step`, and so on.
struct Progression {
    first: u64,
    step: u64,
}

/// The Conway polynomial, given any primitive polynomial of the same degree. The prime fits a byte.
pub(super) fn first_compatible(size: Size, model: &[u32], cx: &Context) -> Result<Vec<u32>> {
    debug_assert!(size.prime <= u8::MAX.into());
    let field = SmallPrime::new(size.prime, Kernel::Auto.isa()?);
    let ring = Ring::new(&field, model);
    let mut roots = Vec::new();
    for subfield in size.subfields() {
        let exponents = compatible_exponents(subfield, &roots);
        roots.push(best_root(&ring, size, subfield, &exponents, cx)?);
    }
    Ok(size.polynomial_at(roots[roots.len() - 1].position))
}

fn compatible_exponents(subfield: Size, roots: &[Root]) -> Progression {
    let mut exponents = Progression { first: 0, step: 1 };
    for root in roots.iter().filter(|root| subfield.degree.is_multiple_of(root.subfield.degree)) {
        let units = root.subfield.units();
        // This takes no more steps than that root had rivals.
        while exponents.first % units != root.exponent {
            exponents.first += exponents.step;
        }
        exponents.step *= units / units.gcd(exponents.step);
    }
    exponents
}

/// The primitive candidate whose minimal polynomial comes first.
///
/// The candidates are `a g^j`, where g has a small order. The minimal polynomial of one is that of the
/// sequence of the constant terms of its powers `a^i g^(ij)`, and each such term is one dot product.
fn best_root(ring: &Ring, size: Size, subfield: Size, exponents: &Progression, cx: &Context) -> Result<Root> {
    let norm_exponent = size.units() / subfield.units();
    let count = (subfield.units() / exponents.step) as usize;
    let step_powers = power_table(ring, size, &ring.power(norm_exponent * exponents.step), count, cx)?;
    let forms = constant_term_forms(ring, size, &ring.power(norm_exponent * exponents.first), 2 * subfield.degree);

    let mut best = Root { subfield, exponent: 0, position: u64::MAX };
    let mut sequence = vec![0; forms.len()];
    for index in 0..count {
        cx.check()?;
        let exponent = exponents.first + index as u64 * exponents.step;
        if exponent.gcd(subfield.units()) != 1 {
            continue;
        }
        for (power, term) in sequence.iter_mut().enumerate() {
            let step_power = &step_powers[power * index % count * size.degree..];
            *term = ring.field.integer(dot(&forms[power], step_power).into()) as u8;
        }
        let position = subfield.position(&minimal_polynomial(&sequence, ring.field));
        if position < best.position {
            best = Root { subfield, exponent, position };
        }
    }
    Ok(best)
}

/// The coefficients of the first `count` powers, from 1 on. As bytes they mostly stay in the cache.
fn power_table(ring: &Ring, size: Size, base: &[u32], count: usize, cx: &Context) -> Result<Vec<u8>> {
    let mut table = memory::zeroed(count * size.degree)?;
    let mut power = ring.one();
    for row in table.chunks_exact_mut(size.degree) {
        cx.check()?;
        for (entry, &coefficient) in row.iter_mut().zip(&power) {
            *entry = coefficient as u8;
        }
        power = ring.multiply(&power, base);
    }
    Ok(table)
}

/// For each of the first `count` powers, the vector whose dot product with any element is the constant
/// term of that element times the power.
fn constant_term_forms(ring: &Ring, size: Size, base: &[u32], count: usize) -> Vec<Vec<u8>> {
    let form = |power| {
        let multiples = successors(Some(power), |multiple: &Residue<u32>| Some(ring.times_generator(multiple)));
        multiples.take(size.degree).map(|multiple| multiple[0] as u8).collect()
    };
    successors(Some(ring.one()), |power| Some(ring.multiply(power, base))).take(count).map(form).collect()
}

fn dot(left: &[u8], right: &[u8]) -> u32 {
    left.iter().zip(right).map(|(&left, &right)| u32::from(left) * u32::from(right)).sum()
}

/// The monic minimal polynomial of a sequence, if its degree is half the length (Berlekamp and Massey).
fn minimal_polynomial(sequence: &[u8], field: &SmallPrime) -> Vec<u32> {
    // With so small a prime, the recurrence can take all its updates without being reduced.
    let reduced = |entries: &[u32]| -> Vec<u32> { entries.iter().map(|&entry| field.integer(entry.into())).collect() };
    let backward: Vec<u32> = sequence.iter().rev().map(|&term| term.into()).collect();
    let mut recurrence = vec![0; sequence.len() / 2 + 1];
    recurrence[0] = 1;
    let mut order = 0;
    // The recurrence before the order last grew, the inverse of its error then, and the terms since.
    let mut fallback = vec![1];
    let mut inverse_error = 1;
    let mut gap = 0;
    for known in 0..sequence.len() {
        gap += 1;
        let pairs = recurrence[..=order].iter().zip(&backward[sequence.len() - 1 - known..]);
        let error = field.integer(pairs.map(|(&entry, &term)| u64::from(entry) * u64::from(term)).sum());
        if error == 0 {
            continue;
        }
        let outgrown = (2 * order <= known).then(|| reduced(&recurrence[..=order]));
        let factor = field.mul(&field.neg(&error), &inverse_error);
        for (entry, &term) in recurrence[gap..].iter_mut().zip(&fallback) {
            *entry += factor * term;
        }
        if let Some(outgrown) = outgrown {
            order = known + 1 - order;
            fallback = outgrown;
            inverse_error = field.invert(&error).expect("the modulus is prime");
            gap = 0;
        }
    }
    recurrence.reverse();
    reduced(&recurrence)
}
