//! Number-theoretic transforms modulo a prime q below 2^50, on integers held exactly in doubles.
//!
//! Bounds below are in units of q. A product of x, at most 4, with a factor of at most 1/2 comes
//! out at most 1/2 + x/8, and reducing leaves at most 1/2. The forward transform keeps entries
//! below 2.2, and the backward one keeps them at most 1.
//!
//! The backward transform is the transpose of the forward one. So it shares its twiddle factors,
//! and gives the coefficients with their degrees negated.

use super::isa::{Isa, vectorised};
use super::simd::Simd;
use crate::runtime::{Context, Result};

/// The registers that entry-wise passes take at a time.
const GROUP: usize = 4;
/// The doubles in a group of the widest registers. Every slice here holds a multiple of them.
pub(in crate::arithmetic) const WIDEST: usize = 8 * GROUP;
/// A product of spectra is below 0.78, so this many of them and a reduced sum stay below 4.
const UNREDUCED_PRODUCTS: usize = 4;
/// A block of at most this many entries goes through all its levels at once. It is a choice for the
/// first cache, 16 KiB, and bears on `tools/benchmark million` (family `generic`).
const CACHED_ENTRIES: usize = 2048;
/// The nanoseconds for each entry of a longer block. This estimate only decides when threads start,
/// and bears on `tools/benchmark threads` (family `generic`).
const NANOS_PER_ENTRY: usize = 1;
/// Adding this rounds a double below 2^51 to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

#[derive(Clone, Copy)]
pub(in crate::arithmetic) struct Modulus {
    value: f64,
    reciprocal: f64,
}

impl Modulus {
    pub(in crate::arithmetic) fn new(value: u64) -> Self {
        Self { value: value as f64, reciprocal: 1.0 / value as f64 }
    }
}

/// An array of `N` results. Each product is a long chain of dependent instructions, so several
/// are written step by step to keep the processor busy. `array::from_fn` may not be inlined.
macro_rules! each {
    (|$index:ident| $value:expr) => {{
        let $index = 0;
        let mut values = [$value; N];
        #[allow(clippy::needless_range_loop)]
        for $index in 1..N {
            values[$index] = $value;
        }
        values
    }};
}

/// A modulus, repeated in every lane.
#[derive(Clone, Copy)]
struct ModulusLanes<S: Simd> {
    simd: S,
    modulus: S::Float,
    reciprocal: S::Float,
}

impl<S: Simd> ModulusLanes<S> {
    /// The doubles in a pair of registers.
    const PAIR: usize = 2 * S::LANES;

    #[inline(always)]
    fn new(simd: S, modulus: Modulus) -> Self {
        Self { simd, modulus: simd.splat(modulus.value), reciprocal: simd.splat(modulus.reciprocal) }
    }

    /// The doubles in a group of registers.
    #[inline(always)]
    fn group_len(self) -> usize {
        GROUP * S::LANES
    }

    #[inline(always)]
    fn reduce<const N: usize>(self, values: [S::Float; N]) -> [S::Float; N] {
        let simd = self.simd;
        let rounder = simd.splat(ROUNDER);
        let rounded = each!(|i| simd.mul_add(values[i], self.reciprocal, rounder));
        let quotients = each!(|i| simd.sub(rounder, rounded[i]));
        // Values stay below 2^52, so this product is exact even where it is not fused.
        each!(|i| simd.mul_add(quotients[i], self.modulus, values[i]))
    }

    #[inline(always)]
    fn mul<const N: usize>(self, left: [S::Float; N], right: [S::Float; N]) -> [S::Float; N] {
        let simd = self.simd;
        let rounder = simd.splat(ROUNDER);
        let products = each!(|i| simd.mul(left[i], right[i]));
        let rounded = each!(|i| simd.mul_add(products[i], self.reciprocal, rounder));
        let errors = each!(|i| simd.fused_mul_sub(left[i], right[i], products[i]));
        let quotients = each!(|i| simd.sub(rounded[i], rounder));
        let excess = each!(|i| simd.fused_mul_sub(quotients[i], self.modulus, products[i]));
        each!(|i| simd.sub(errors[i], excess[i]))
    }

    #[inline(always)]
    fn read<const N: usize>(self, values: &[f64]) -> [S::Float; N] {
        let values = &values[..N * S::LANES];
        each!(|i| self.simd.read(&values[i * S::LANES..]))
    }

    #[inline(always)]
    fn write<const N: usize>(self, target: &mut [f64], values: [S::Float; N]) {
        for (target, value) in target[..N * S::LANES].chunks_exact_mut(S::LANES).zip(values) {
            self.simd.write(target, value);
        }
    }

    /// With twiddle factor t, forward is `(x + t y, x - t y)` and backward is `(x + y, t (x - y))`.
    /// `reduce` says whether the term that is not multiplied is reduced.
    #[inline(always)]
    fn butterflies<const FORWARD: bool, const N: usize>(
        self,
        [x, y]: [[S::Float; N]; 2],
        twiddles: [S::Float; N],
        reduce: bool,
    ) -> [[S::Float; N]; 2] {
        let simd = self.simd;
        if FORWARD {
            let y = self.mul(y, twiddles);
            let x = if reduce { self.reduce(x) } else { x };
            [each!(|i| simd.add(x[i], y[i])), each!(|i| simd.sub(x[i], y[i]))]
        } else {
            let differences = self.mul(each!(|i| simd.sub(x[i], y[i])), twiddles);
            let sums = each!(|i| simd.add(x[i], y[i]));
            [if reduce { self.reduce(sums) } else { sums }, differences]
        }
    }

    /// One level on a block, the `index`-th of its length.
    #[inline(always)]
    fn radix_2<const FORWARD: bool>(self, twiddles: &[f64], block: &mut [f64], index: usize) {
        let twiddles = [self.simd.splat(twiddles[index]); 2];
        let (low, high) = block.split_at_mut(block.len() / 2);
        for (low, high) in low.chunks_exact_mut(Self::PAIR).zip(high.chunks_exact_mut(Self::PAIR)) {
            let [x, y] = self.butterflies::<FORWARD, 2>([self.read(low), self.read(high)], twiddles, true);
            self.write(low, x);
            self.write(high, y);
        }
    }

    /// Two levels on a block.
    #[inline(always)]
    fn radix_4<const FORWARD: bool>(self, twiddles: &[f64], block: &mut [f64], index: usize) {
        let simd = self.simd;
        let quarter = block.len() / 4;
        // The twiddle factors of the block, and of its two halves.
        let outer = simd.splat(twiddles[index]);
        let first = simd.splat(twiddles[2 * index]);
        let second = simd.splat(twiddles[2 * index + 1]);
        let (low, high) = block.split_at_mut(2 * quarter);
        let (a, b) = low.split_at_mut(quarter);
        let (c, d) = high.split_at_mut(quarter);
        let low = a.chunks_exact_mut(Self::PAIR).zip(b.chunks_exact_mut(Self::PAIR));
        for ((a, b), (c, d)) in low.zip(c.chunks_exact_mut(Self::PAIR).zip(d.chunks_exact_mut(Self::PAIR))) {
            let [mut w0, mut w1] = self.read(a);
            let [mut x0, mut x1] = self.read(b);
            let [mut y0, mut y1] = self.read(c);
            let [mut z0, mut z1] = self.read(d);
            if FORWARD {
                [[w0, w1], [y0, y1]] = self.butterflies::<true, 2>([[w0, w1], [y0, y1]], [outer; 2], true);
                [[x0, x1], [z0, z1]] = self.butterflies::<true, 2>([[x0, x1], [z0, z1]], [outer; 2], false);
            }
            [[w0, w1, y0, y1], [x0, x1, z0, z1]] = self.butterflies::<FORWARD, 4>(
                [[w0, w1, y0, y1], [x0, x1, z0, z1]],
                [first, first, second, second],
                false,
            );
            if !FORWARD {
                [[w0, w1, x0, x1], [y0, y1, z0, z1]] =
                    self.butterflies::<false, 4>([[w0, w1, x0, x1], [y0, y1, z0, z1]], [outer; 4], true);
            }
            self.write(a, [w0, w1]);
            self.write(b, [x0, x1]);
            self.write(c, [y0, y1]);
            self.write(d, [z0, z1]);
        }
    }

    /// The levels inside pairs of registers. Zipping brings the partners of each level into the
    /// same lane, and the order that it leaves does not matter to a convolution.
    #[inline(always)]
    fn inner_levels<const FORWARD: bool>(self, twiddles: &[f64], block: &mut [f64], index: usize) {
        const N: usize = 4;
        let simd = self.simd;
        let levels = S::LANES.ilog2() as usize + 1;
        let first_pair = index * (block.len() / Self::PAIR);
        for (chunk_index, chunk) in block.chunks_exact_mut(N * Self::PAIR).enumerate() {
            let mut pairs: [[S::Float; 2]; N] = each!(|i| self.read(&chunk[i * Self::PAIR..]));
            for step in 0..levels {
                let level = if FORWARD { step } else { levels - 1 - step };
                let patterns = &twiddles[(first_pair + N * chunk_index) << level..][..N << level];
                let twiddles = each!(|i| if level == 0 {
                    simd.splat(patterns[i])
                } else {
                    simd.repeat(&patterns[i << level..][..1 << level])
                });
                if FORWARD && level > 0 {
                    pairs = each!(|i| simd.zip(pairs[i]));
                }
                let [x, y] = self.butterflies::<FORWARD, N>(
                    [each!(|i| pairs[i][0]), each!(|i| pairs[i][1])],
                    twiddles,
                    !FORWARD || level % 2 == 0,
                );
                pairs = each!(|i| if FORWARD || level == 0 { [x[i], y[i]] } else { simd.unzip([x[i], y[i]]) });
            }
            for (target, pair) in chunk.chunks_exact_mut(Self::PAIR).zip(pairs) {
                self.write(target, pair);
            }
        }
    }

    /// All levels on a block.
    #[inline(always)]
    fn all_levels<const FORWARD: bool>(self, twiddles: &[f64], block: &mut [f64], index: usize) {
        let levels = (block.len() / Self::PAIR).ilog2();
        if !FORWARD {
            self.inner_levels::<false>(twiddles, block, index);
        } else if levels % 2 == 1 {
            self.radix_2::<true>(twiddles, block, index);
        }
        for step in 0..levels / 2 {
            let level = if FORWARD { levels % 2 + 2 * step } else { levels - 2 - 2 * step };
            for (part_index, part) in block.chunks_exact_mut(block.len() >> level).enumerate() {
                self.radix_4::<FORWARD>(twiddles, part, (index << level) + part_index);
            }
        }
        if FORWARD {
            self.inner_levels::<true>(twiddles, block, index);
        } else if levels % 2 == 1 {
            self.radix_2::<false>(twiddles, block, index);
        }
    }
}

/// Transforms a block, which is the `index`-th of those of its length in the whole cycle. The forward
/// transform takes entries of at most 2q.
pub(in crate::arithmetic) fn transform<const FORWARD: bool>(
    isa: Isa,
    modulus: Modulus,
    twiddles: &[f64],
    block: &mut [f64],
    index: usize,
    cx: &Context,
) -> Result<()> {
    if block.len() <= CACHED_ENTRIES {
        vectorised!(isa, |simd| ModulusLanes::new(simd, modulus).all_levels::<FORWARD>(twiddles, block, index));
        return Ok(());
    }
    let outer_levels = |block: &mut [f64]| {
        vectorised!(isa, |simd| ModulusLanes::new(simd, modulus).radix_4::<FORWARD>(twiddles, block, index));
        cx.check()
    };
    if FORWARD {
        outer_levels(block)?;
    }
    let work = NANOS_PER_ENTRY * block.len();
    cx.for_each(work, block.chunks_exact_mut(block.len() / 4).enumerate(), |(quarter_index, quarter)| {
        transform::<FORWARD>(isa, modulus, twiddles, quarter, 4 * index + quarter_index, cx)
    })?;
    if FORWARD { Ok(()) } else { outer_levels(block) }
}

/// Writes a sum of products of spectra, reduced.
pub(in crate::arithmetic) fn sum_products(isa: Isa, modulus: Modulus, target: &mut [f64], products: &[[&[f64]; 2]]) {
    const N: usize = GROUP;
    vectorised!(isa, |simd| {
        let lanes = ModulusLanes::new(simd, modulus);
        for (group_index, target) in target.chunks_exact_mut(lanes.group_len()).enumerate() {
            let start = group_index * lanes.group_len();
            let mut sums = [simd.splat(0.0); N];
            for (index, [left, right]) in products.iter().enumerate() {
                if index > 0 && index % UNREDUCED_PRODUCTS == 0 {
                    sums = lanes.reduce(sums);
                }
                let terms = lanes.mul::<N>(lanes.read(&left[start..]), lanes.reduce(lanes.read(&right[start..])));
                sums = each!(|i| simd.add(sums[i], terms[i]));
            }
            lanes.write(target, if products.len() > 1 { lanes.reduce(sums) } else { sums });
        }
    });
}

/// Multiplies `values` by `factor`. Then, for each pair in `lower`, subtracts its digits and multiplies
/// by its inverse, and at last reduces. If those are the lower digits and the inverses of their
/// primes, this is the step of Garner's algorithm that gives the next digit.
pub(in crate::arithmetic) fn scale(
    isa: Isa,
    modulus: Modulus,
    values: &mut [f64],
    factor: f64,
    lower: &[(&[f64], f64)],
) {
    const N: usize = GROUP;
    debug_assert!(values.len().is_multiple_of(WIDEST));
    vectorised!(isa, |simd| {
        let lanes = ModulusLanes::new(simd, modulus);
        for (group_index, chunk) in values.chunks_exact_mut(lanes.group_len()).enumerate() {
            let mut values = lanes.mul(lanes.read(chunk), [simd.splat(factor); N]);
            for &(digits, inverse) in lower {
                let digits = lanes.read::<N>(&digits[group_index * lanes.group_len()..]);
                values = lanes.mul(each!(|i| simd.sub(values[i], digits[i])), [simd.splat(inverse); N]);
            }
            lanes.write(chunk, lanes.reduce(values));
        }
    });
}

/// Writes residues modulo a small prime as the doubles nearest to zero.
pub(in crate::arithmetic) fn load_centred(isa: Isa, prime: u32, target: &mut [f64], residues: &[u32]) {
    vectorised!(isa, |_simd| {
        for (slot, &residue) in target.iter_mut().zip(residues) {
            *slot = f64::from(residue.wrapping_sub(if residue > prime / 2 { prime } else { 0 }) as i32);
        }
    });
}

/// Writes residues modulo a prime of one word as doubles within 2q of zero, which are congruent modulo q to
/// the centred residues.
pub(in crate::arithmetic) fn load_words(isa: Isa, modulus: u64, prime: u64, target: &mut [f64], residues: &[u64]) {
    let (reciprocal, shift) = (word_reciprocal(modulus), prime % modulus);
    vectorised!(isa, |_simd| {
        for (slot, &residue) in target.iter_mut().zip(residues) {
            let value = near_residue(residue, modulus, reciprocal);
            let value = value.wrapping_sub(if residue > prime / 2 { shift } else { 0 });
            *slot = f64::from_bits(ROUNDER.to_bits().wrapping_add(value)) - ROUNDER;
        }
    });
}

/// 2^80 over q, rounded down.
pub(in crate::arithmetic) fn word_reciprocal(modulus: u64) -> u32 {
    ((1 << 80) / u128::from(modulus)) as u32
}

/// A number below 1.01 q that is congruent to `value`, given the [`word_reciprocal`] of q.
#[inline(always)]
pub(in crate::arithmetic) fn near_residue(value: u64, modulus: u64, reciprocal: u32) -> u64 {
    value.wrapping_sub((((value >> 32) * u64::from(reciprocal)) >> 48).wrapping_mul(modulus))
}

/// An integer within 2^51 of zero, plus 2^51.
#[inline(always)]
pub(in crate::arithmetic) fn raised(digit: f64) -> u64 {
    (digit + ROUNDER).to_bits() % (1 << 52)
}

/// Fills `target` with numbers of one or two digits, modulo a small prime, in reverse order.
///
/// `low` holds the low digits, and is overwritten. `high` holds the high digits, if there are any,
/// and their radix modulo the prime. The last `padding` numbers are ignored, and the one before them
/// goes to `target[0]`.
pub(in crate::arithmetic) fn store_residues(
    isa: Isa,
    prime: u32,
    low: &mut [f64],
    high: Option<(&[f64], u32)>,
    padding: usize,
    target: &mut [u32],
) {
    const N: usize = GROUP;
    vectorised!(isa, |simd| {
        let lanes = ModulusLanes::new(simd, Modulus::new(prime.into()));
        for (group_index, chunk) in low.chunks_exact_mut(lanes.group_len()).enumerate() {
            let mut values = lanes.read::<N>(chunk);
            if let Some((digits, radix)) = high {
                let digits = lanes.reduce(lanes.read(&digits[group_index * lanes.group_len()..]));
                let terms = lanes.mul(digits, [simd.splat(radix.into()); N]);
                values = each!(|i| simd.add(values[i], terms[i]));
            }
            values = lanes.reduce(values);
            // After this sum, the low word of each double is the residue as a signed integer.
            lanes.write(chunk, each!(|i| simd.add(values[i], simd.splat(ROUNDER))));
        }
        for (slot, value) in target.iter_mut().zip(low[..low.len() - padding].iter().rev()) {
            let centred = value.to_bits() as u32;
            *slot = centred.min(centred.wrapping_add(prime));
        }
    });
}
