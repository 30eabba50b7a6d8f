//! Chinese remaindering for many numbers over the same primes, which `dashu-int` does not have.
//!
//! Let M be the product of the primes. For each prime p, let r be a number's residue divided by
//! `M / p`, modulo p. Then the number is the sum of the `r M / p`, minus a multiple of M.
//!
//! Primes pair into words. A leaf of a product tree sums the terms of its pairs with stored
//! cofactors, and the tree joins the leaves.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

use super::product::long_product;
use crate::arithmetic::{Isa, Scalars, SmallPrime};
use crate::runtime::{Context, Result, memory};

/// The primes lie below 2 to this power.
const PRIME_BITS: u32 = 29;
/// The most pairs of a leaf. This many products of a pair by a limb, and a carry, fit in 128 bits.
const LEAF_PAIRS: usize = 60;
const _: () = assert!(LEAF_PAIRS < 1 << (64 - 2 * PRIME_BITS));

// These two estimates only decide when threads start. They bear on `tools/benchmark shapes` over Q
// (families `line` and `curve`), which takes many primes.

/// The nanoseconds that building the tree takes for each prime.
const BUILD_NANOS_PER_PRIME: usize = 300;
/// The nanoseconds that finding the inverses takes for each prime.
const INVERT_NANOS_PER_PRIME: usize = 500;

pub(crate) struct Remainders {
    root: Subtree,
    isa: Isa,
    /// For each prime p, the inverse of `M / p` modulo p.
    inverses: Vec<u32>,
}

/// Consecutive primes.
struct Subtree {
    product: UBig,
    prime_count: usize,
    parts: Parts,
}

enum Parts {
    Leaf(Leaf),
    Halves(Box<[Subtree; 2]>),
}

struct Leaf {
    pairs: Vec<Pair>,
    /// The leaf's product over that of each pair, with a row for each limb and a column for each pair.
    cofactors: Vec<u64>,
}

struct Pair {
    primes: [u64; 2],
    /// 1 over their product.
    reciprocal: f64,
}

/// The sum of the `r M / p` over some primes, where M is the product of those primes.
struct Sum {
    value: UBig,
    /// Roughly the value over M.
    quotient: f64,
}

/// The product of the primes of two fields.
fn pair_product(pair: &[SmallPrime]) -> u64 {
    u64::from(pair[0].prime()) * u64::from(pair[1].prime())
}

impl Remainders {
    /// For an even number of distinct primes below 2^29.
    pub(crate) fn new(fields: &[SmallPrime], cx: &Context) -> Result<Self> {
        debug_assert!(fields.len().is_multiple_of(2));
        debug_assert!(fields.iter().all(|field| field.prime() < 1 << PRIME_BITS));
        let root = Subtree::new(fields, cx)?;
        let mut inverses = memory::zeroed(fields.len())?;
        root.find_inverses(fields, UBig::ONE, &mut inverses, cx)?;
        Ok(Self { root, isa: fields[0].isa(), inverses })
    }

    pub(crate) fn modulus(&self) -> &UBig {
        &self.root.product
    }

    /// The modulus is at least 2 to this power.
    pub(crate) fn bits(&self) -> usize {
        self.modulus().bit_len() - 1
    }

    /// What to multiply residues by, for [`Self::combine`] to give `scale` times their number.
    pub(crate) fn factors(&self, fields: &[SmallPrime], scale: &UBig) -> Result<Vec<u32>> {
        let mut factors = memory::copied(&self.inverses)?;
        for (factors, pair) in factors.chunks_mut(2).zip(fields.chunks(2)) {
            let residue = scale % pair_product(pair);
            for (factor, field) in factors.iter_mut().zip(pair) {
                *factor = field.mul(factor, &field.integer(residue));
            }
        }
        Ok(factors)
    }

    /// A number with these residues, each of which comes multiplied by its factor. It is the one
    /// nearest to zero, unless that is about half the modulus.
    pub(crate) fn combine(&self, residues: &[u32], cx: &Context) -> Result<IBig> {
        if residues.iter().all(|&residue| residue == 0) {
            return Ok(IBig::ZERO);
        }
        let sum = self.root.sum(self.isa, residues, cx)?;
        let nearest_quotient = (sum.quotient + 0.5) as u64;
        Ok(IBig::from(sum.value) - self.modulus() * nearest_quotient)
    }
}

impl Subtree {
    fn new(fields: &[SmallPrime], cx: &Context) -> Result<Self> {
        let prime_count = fields.len();
        let pair_count = prime_count / 2;
        if pair_count <= LEAF_PAIRS {
            cx.check()?;
            let product = fields.chunks_exact(2).fold(UBig::ONE, |product, pair| product * pair_product(pair));
            let leaf = Leaf::new(fields, &product)?;
            return Ok(Self { product, prime_count, parts: Parts::Leaf(leaf) });
        }
        let (low, high) = fields.split_at(2 * (pair_count / 2));
        let [low, high] = cx.both(BUILD_NANOS_PER_PRIME * prime_count, |side| Self::new([low, high][side], cx))?;
        let product = long_product(fields[0].isa(), &low.product, &high.product, cx)?;
        Ok(Self { product, prime_count, parts: Parts::Halves(Box::new([low, high])) })
    }

    /// `outside` is the product of the primes outside this subtree, modulo that of those inside.
    fn find_inverses(&self, fields: &[SmallPrime], outside: UBig, inverses: &mut [u32], cx: &Context) -> Result<()> {
        cx.check()?;
        let Parts::Halves(halves) = &self.parts else {
            self.find_leaf_inverses(fields, &outside, inverses);
            return Ok(());
        };
        let [low, high] = &**halves;
        let (low_fields, high_fields) = fields.split_at(low.prime_count);
        let (low_inverses, high_inverses) = inverses.split_at_mut(low.prime_count);
        let sides = [(low, high, low_fields, low_inverses), (high, low, high_fields, high_inverses)];
        let work = INVERT_NANOS_PER_PRIME * self.prime_count;
        cx.for_each(work, sides.into_iter(), |(half, sibling, fields, inverses)| {
            let outside =
                long_product(fields[0].isa(), &(&outside % &half.product), &sibling.product, cx)? % &half.product;
            half.find_inverses(fields, outside, inverses, cx)
        })
    }

    fn find_leaf_inverses(&self, fields: &[SmallPrime], outside: &UBig, inverses: &mut [u32]) {
        for (pair, inverses) in fields.chunks_exact(2).zip(inverses.chunks_exact_mut(2)) {
            let modulus = pair_product(pair);
            let other_leaves = outside % modulus;
            let other_pairs = (&self.product / modulus) % modulus;
            for (side, field) in pair.iter().enumerate() {
                let partner = field.integer(pair[1 - side].prime().into());
                let others = field.mul(&field.integer(other_leaves), &field.integer(other_pairs));
                inverses[side] = field.invert(&field.mul(&partner, &others)).expect("the primes are distinct");
            }
        }
    }

    fn sum(&self, isa: Isa, residues: &[u32], cx: &Context) -> Result<Sum> {
        let [low, high] = match &self.parts {
            Parts::Leaf(leaf) => return Ok(leaf.sum(residues)),
            Parts::Halves(halves) => &**halves,
        };
        let (low_residues, high_residues) = residues.split_at(low.prime_count);
        let low_sum = low.sum(isa, low_residues, cx)?;
        let high_sum = high.sum(isa, high_residues, cx)?;
        let value = long_product(isa, &low_sum.value, &high.product, cx)?
            + long_product(isa, &high_sum.value, &low.product, cx)?;
        Ok(Sum { value, quotient: low_sum.quotient + high_sum.quotient })
    }
}

impl Leaf {
    fn new(fields: &[SmallPrime], product: &UBig) -> Result<Self> {
        let pair_count = fields.len() / 2;
        let mut pairs = Vec::with_capacity(pair_count);
        let mut cofactors = memory::zeroed(product.as_words().len() * pair_count)?;
        for (column, pair) in fields.chunks_exact(2).enumerate() {
            let primes = [pair[0].prime().into(), pair[1].prime().into()];
            pairs.push(Pair { primes, reciprocal: 1.0 / pair_product(pair) as f64 });
            let cofactor = product / pair_product(pair);
            for (slot, &limb) in cofactors[column..].iter_mut().step_by(pair_count).zip(cofactor.as_words()) {
                *slot = limb;
            }
        }
        Ok(Self { pairs, cofactors })
    }

    fn sum(&self, residues: &[u32]) -> Sum {
        // The two terms of each pair make one word, which is reduced modulo the pair's product.
        let mut words = [0u64; LEAF_PAIRS];
        let mut quotient = 0.0;
        for ((word, residues), pair) in words.iter_mut().zip(residues.chunks_exact(2)).zip(&self.pairs) {
            let [p, q] = pair.primes;
            let sum = u64::from(residues[0]) * q + u64::from(residues[1]) * p;
            *word = sum.min(sum.wrapping_sub(p * q));
            quotient += *word as i64 as f64 * pair.reciprocal;
        }
        let mut limbs = [0u64; LEAF_PAIRS + 1];
        let mut carry = 0u128;
        for (limb, row) in limbs.iter_mut().zip(self.cofactors.chunks_exact(self.pairs.len())) {
            let sum =
                row.iter().zip(&words).fold(carry, |sum, (&limb, &word)| sum + u128::from(limb) * u128::from(word));
            *limb = sum as u64;
            carry = sum >> 64;
        }
        let row_count = self.cofactors.len() / self.pairs.len();
        limbs[row_count] = carry as u64;
        Sum { value: UBig::from_words(&limbs[..=row_count]), quotient }
    }
}

#[cfg(test)]
mod tests {
    use dashu_int::ops::RemEuclid;

    use super::*;
    use crate::arithmetic::Kernel;
    use crate::arithmetic::primality;

    #[test]
    fn numbers_come_back_from_one_leaf_and_from_several() {
        let cx = Context::default();
        let isa = Kernel::Portable.isa().unwrap();
        let scale = UBig::from(6u8);
        for count in [2, 2 * LEAF_PAIRS, 2 * LEAF_PAIRS + 2, 5 * LEAF_PAIRS] {
            let primes = (0..1u32 << PRIME_BITS).rev().filter(|&candidate| primality::is_prime(candidate.into()));
            let fields: Vec<_> = primes.take(count).map(|prime| SmallPrime::new(prime, isa)).collect();
            let remainders = Remainders::new(&fields, &cx).unwrap();
            let factors = remainders.factors(&fields, &scale).unwrap();
            let large = IBig::from(remainders.modulus() / 13u8);
            for number in [IBig::ZERO, IBig::NEG_ONE, -&large, large] {
                let residue = |field: &SmallPrime| (&number).rem_euclid(IBig::from(field.prime())).try_into().unwrap();
                let residues: Vec<u32> =
                    fields.iter().zip(&factors).map(|(field, factor)| field.mul(&residue(field), factor)).collect();
                assert_eq!(remainders.combine(&residues, &cx).unwrap(), &number * &scale);
            }
        }
    }
}
