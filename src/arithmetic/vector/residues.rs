//! Entry-wise arithmetic on residues modulo a prime below 2^31.
//!
//! The even and the odd words of a register multiply into 64-bit lanes of their own, and sums of
//! such products are reduced by a quotient that is estimated in floating point.

use bytemuck::{Zeroable, cast};

use super::isa::{Isa, vectorised};
use super::simd::{MOST_WORDS, Simd};
use crate::arithmetic::linear::views::{Mat, MatMut, Update};

const TWO_52: f64 = (1u64 << 52) as f64;
const TWO_84: f64 = (1u128 << 84) as f64;

pub(in crate::arithmetic) struct Prime {
    pub(in crate::arithmetic) value: u32,
    /// 2^64 over the prime, rounded down.
    barrett: u64,
    reciprocal: f64,
    /// 2^32 modulo the prime.
    wrap: u32,
    /// How many products a lane can take on top of a folded sum. At least 2.
    pub(super) period: usize,
}

impl Prime {
    pub(in crate::arithmetic) fn new(value: u32) -> Self {
        debug_assert!((2..1 << 31).contains(&value));
        let prime = u64::from(value);
        let wrap = (1 << 32) % prime;
        let period = (u64::MAX - u64::from(u32::MAX) * (wrap + 1)) / (prime - 1).pow(2);
        Self {
            value,
            barrett: u64::MAX / prime,
            reciprocal: 1.0 / f64::from(value),
            wrap: wrap as u32,
            period: period.min(1 << 30) as usize,
        }
    }

    #[inline(always)]
    pub(in crate::arithmetic) fn reduce(&self, value: u64) -> u32 {
        let quotient = ((u128::from(value) * u128::from(self.barrett)) >> 64) as u64;
        let rest = (value - quotient * u64::from(self.value)) as u32;
        rest.min(rest.wrapping_sub(self.value))
    }

    #[inline(always)]
    pub(in crate::arithmetic) fn update(&self, update: Update, old: u32, new: u32) -> u32 {
        let sum = match update {
            Update::Set => new,
            Update::Add => old + new,
            Update::Subtract => old + (self.value - new),
        };
        sum.min(sum.wrapping_sub(self.value))
    }
}

/// Unreduced sums: one register for the even words and one for the odd.
pub(super) type Sums<S> = [<S as Simd>::Int; 2];

/// A prime and its constants, repeated in every word or lane.
#[derive(Clone, Copy)]
pub(super) struct PrimeLanes<S: Simd> {
    pub(super) simd: S,
    prime: S::Int,
    wrap: S::Int,
    reciprocal: S::Float,
    /// 2^32 over the prime, rounded down.
    barrett: S::Int,
    /// Whether the product of two residues fits a word.
    is_short: bool,
}

impl<S: Simd> PrimeLanes<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, prime: &Prime) -> Self {
        Self {
            simd,
            prime: simd.splat_32(prime.value),
            wrap: simd.splat_32(prime.wrap),
            reciprocal: simd.splat(prime.reciprocal),
            barrett: simd.splat_32((prime.barrett >> 32) as u32),
            is_short: prime.value < 1 << 16,
        }
    }

    /// Brings the odd words to where [`Simd::mul_wide`] reads.
    #[inline(always)]
    pub(super) fn spread(self, words: S::Int) -> Sums<S> {
        [words, self.simd.swap_words(words)]
    }

    #[inline(always)]
    pub(super) fn add_product(self, sums: Sums<S>, left: Sums<S>, right: Sums<S>) -> Sums<S> {
        let simd = self.simd;
        [simd.add_64(sums[0], simd.mul_wide(left[0], right[0])), simd.add_64(sums[1], simd.mul_wide(left[1], right[1]))]
    }

    /// Congruent sums below 2^32 times the prime.
    #[inline(always)]
    pub(super) fn fold(self, sums: Sums<S>) -> Sums<S> {
        let simd = self.simd;
        let zero = S::Int::zeroed();
        let high = [simd.swap_words(sums[0]), simd.swap_words(sums[1])];
        self.add_product([simd.blend(sums[0], zero), simd.blend(sums[1], zero)], high, [self.wrap; 2])
    }

    /// In the low word of each lane, the sum minus a nearest multiple of the prime.
    #[inline(always)]
    fn centre(self, sum: S::Int) -> S::Int {
        let simd = self.simd;
        // Under these exponents the two words are the mantissas of exact doubles.
        let low: S::Float = cast(simd.blend(sum, simd.splat_64(TWO_52.to_bits())));
        let high: S::Float = cast(simd.blend(simd.swap_words(sum), simd.splat_64(TWO_84.to_bits())));
        let value = simd.add(simd.sub(high, simd.splat(TWO_84 + TWO_52)), low);
        let quotient = cast(simd.mul_add(value, self.reciprocal, simd.splat(TWO_52)));
        simd.sub_32(sum, simd.mul_wide(quotient, self.prime))
    }

    /// The residues of sums below 2^49 times the prime, for which the quotient is off by under one.
    #[inline(always)]
    pub(super) fn reduce(self, sums: Sums<S>) -> S::Int {
        self.nonnegative(self.simd.blend(self.centre(sums[0]), self.simd.swap_words(self.centre(sums[1]))))
    }

    /// The residues of words.
    #[inline(always)]
    pub(super) fn reduce_words(self, words: S::Int) -> S::Int {
        let simd = self.simd;
        let [even, odd] = self.spread(words);
        let quotients =
            simd.blend(simd.swap_words(simd.mul_wide(even, self.barrett)), simd.mul_wide(odd, self.barrett));
        self.nonnegative(simd.sub_32(simd.sub_32(words, self.prime), simd.mul_32(quotients, self.prime)))
    }

    /// The residues of signed words from -p up to p, where p itself is left out.
    #[inline(always)]
    pub(super) fn nonnegative(self, words: S::Int) -> S::Int {
        self.simd.min_32(words, self.simd.add_32(words, self.prime))
    }

    #[inline(always)]
    pub(super) fn update(self, update: Update, target: &mut [u32], new: S::Int) {
        let simd = self.simd;
        let value = match update {
            Update::Set => new,
            Update::Add => self.nonnegative(simd.sub_32(simd.add_32(self.load(target), new), self.prime)),
            Update::Subtract => self.nonnegative(simd.sub_32(self.load(target), new)),
        };
        if target.len() >= S::WORDS { simd.store(target, value) } else { simd.store_some(target, value) }
    }

    /// The first words of a slice of any length.
    #[inline(always)]
    pub(super) fn load(self, words: &[u32]) -> S::Int {
        if words.len() >= S::WORDS { self.simd.load(words) } else { self.simd.load_some(words) }
    }

    #[inline(always)]
    fn product(self, left: S::Int, right: S::Int) -> S::Int {
        if self.is_short {
            return self.reduce_words(self.simd.mul_32(left, right));
        }
        self.reduce(self.add_product([S::Int::zeroed(); 2], self.spread(left), self.spread(right)))
    }
}

/// Updates `$target` with `$left * $right`, a register at a time. The two factors are evaluated with
/// `$at` bound to the index of the register's first word.
macro_rules! entrywise {
    ($isa:expr, $prime:expr, $update:expr, $target:ident[..$len:expr], |$lanes:ident, $at:ident| $left:expr, $right:expr) => {
        vectorised!($isa, |simd| {
            let $lanes = PrimeLanes::new(simd, $prime);
            let len = $len;
            let $target = &mut $target[..len];
            for $at in (0..len).step_by(register_words(simd)) {
                let product = $lanes.product($left, $right);
                $lanes.update($update, &mut $target[$at..], product);
            }
        })
    };
}

#[inline(always)]
fn register_words<S: Simd>(_: S) -> usize {
    S::WORDS
}

pub(in crate::arithmetic) fn scale(isa: Isa, prime: &Prime, target: &mut [u32], factor: u32) {
    entrywise!(
        isa,
        prime,
        Update::Set,
        target[..target.len()],
        |lanes, at| lanes.load(&target[at..]),
        lanes.simd.splat_32(factor)
    );
}

pub(in crate::arithmetic) fn multiply_each(isa: Isa, prime: &Prime, target: &mut [u32], factors: &[u32]) {
    entrywise!(
        isa,
        prime,
        Update::Set,
        target[..target.len().min(factors.len())],
        |lanes, at| lanes.load(&target[at..]),
        lanes.load(&factors[at..])
    );
}

pub(in crate::arithmetic) fn add_scaled(isa: Isa, prime: &Prime, target: &mut [u32], source: &[u32], factor: u32) {
    entrywise!(
        isa,
        prime,
        Update::Add,
        target[..target.len().min(source.len())],
        |lanes, at| lanes.load(&source[at..]),
        lanes.simd.splat_32(factor)
    );
}

pub(in crate::arithmetic) fn add_products(isa: Isa, prime: &Prime, target: &mut [u32], left: &[u32], right: &[u32]) {
    entrywise!(
        isa,
        prime,
        Update::Add,
        target[..target.len().min(left.len()).min(right.len())],
        |lanes, at| lanes.load(&left[at..]),
        lanes.load(&right[at..])
    );
}

/// The vector form of `Arithmetic::horner_step`.
pub(in crate::arithmetic) fn horner_step(
    isa: Isa,
    prime: &Prime,
    next: &mut [u32],
    values: &[u32],
    coordinates: &[u32],
    orders: &[u32],
    constant: u32,
) {
    debug_assert!(orders.first().is_none_or(|&order| order == 0));
    let [values, coordinates, orders] = [values, coordinates, orders].map(|slice| &slice[..next.len()]);
    vectorised!(isa, |simd| {
        let lanes = PrimeLanes::new(simd, prime);
        let constant = simd.splat_32(constant);
        // The first value has none before it, so the first register is loaded from a shifted copy.
        let mut shifted = [0; MOST_WORDS];
        for at in (0..next.len()).step_by(register_words(simd)) {
            let has_order = simd.min_32(lanes.load(&orders[at..]), simd.splat_32(1));
            let mut term = constant;
            if !simd.is_zero(has_order) {
                if at == 0 {
                    for (slot, &value) in shifted[1..].iter_mut().zip(values) {
                        *slot = value;
                    }
                }
                let below = lanes.load(if at == 0 { &shifted } else { &values[at - 1..] });
                // `has_order` is 0 or 1, and so selects `constant` or `below`.
                term = simd.add_32(constant, simd.mul_32(simd.sub_32(below, constant), has_order));
            }
            let product = lanes.product(lanes.load(&values[at..]), lanes.load(&coordinates[at..]));
            lanes.update(
                Update::Set,
                &mut next[at..],
                lanes.nonnegative(simd.sub_32(simd.add_32(product, term), lanes.prime)),
            );
        }
    });
}

/// The picks do not descend, so a register of them mostly comes from one register of the source.
pub(in crate::arithmetic) fn pick_columns(
    isa: Isa,
    prime: &Prime,
    mut target: MatMut<u32>,
    source: Mat<u32>,
    picks: &[u32],
    factors: &[u32],
) {
    debug_assert!(picks.is_sorted());
    vectorised!(isa, |simd| {
        let lanes = PrimeLanes::new(simd, prime);
        let mut at = 0;
        while let Some(&first) = picks.get(at) {
            let len = picks[at..]
                .iter()
                .take(register_words(simd))
                .take_while(|&&pick| pick - first < register_words(simd) as u32)
                .count();
            let places = simd.sub_32(lanes.load(&picks[at..]), simd.splat_32(first));
            let factors = lanes.load(&factors[at..]);
            for row in 0..target.rows {
                let picked = simd.permute(lanes.load(&source.row(row)[first as usize..]), places);
                lanes.update(Update::Set, &mut target.row(row)[at..at + len], lanes.product(picked, factors));
            }
            at += len;
        }
    });
}
