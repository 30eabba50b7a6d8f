//! Matrix products modulo a prime below 2^15, with several terms of a sum in each word.
//!
//! Residues are centred and packed two to a word, so one instruction does two multiply-adds in
//! each word. Every few steps a sum s is *folded*: replaced with a small number that is congruent to
//! s - 2^15. What the folds took is added back at the end.
//!
//! With VNNI, residues below 2^8 go four to a word, and their sums need no folding.

use std::ops::Range;

use bytemuck::Zeroable;

#[cfg(target_arch = "x86_64")]
use super::extensions::Vnni;
use super::isa::{Isa, vectorised};
use super::packed::{HEIGHT, Tile, add_steps, interleave, prefetch};
use super::residues::{Prime, PrimeLanes};
use super::simd::Simd;
use crate::arithmetic::linear::tiles::ranges;
use crate::arithmetic::linear::views::{Mat, MatMut, Update};

/// The rows and the inner length that are packed at a time. With them go so many words of the right factor for
/// each row, since few rows do not repay a large copy. These are choices for the caches, and bear on
/// `design` in the benchmark's `elimination` section and on `cube` in `degrevlex`.
const BAND: usize = 512;
const DEPTH: usize = 512;
const PANEL_WORDS_PER_ROW: usize = 128;
const LEAST_PANEL_WORDS: usize = 1 << 13;
const HALF_RANGE: u32 = 1 << 15;

// The least shape of a product that repays packing. These are estimates, and bear on
// `tools/benchmark kernels` modulo 32003 (families `design` and `mixed`).
const LEAST_ROWS: usize = 8;
const LEAST_INNER_LENGTH: usize = 8;
const LEAST_COLUMNS: usize = 12;

pub(super) fn suits(prime: &Prime, left: Mat<u32>, right: Mat<u32>) -> bool {
    prime.value < HALF_RANGE
        && left.rows >= LEAST_ROWS
        && left.columns >= LEAST_INNER_LENGTH
        && right.columns >= LEAST_COLUMNS
}

pub(super) fn multiply(
    isa: Isa,
    prime: &Prime,
    update: Update,
    mut target: MatMut<u32>,
    left: Mat<u32>,
    right: Mat<u32>,
) {
    for rows in ranges(target.rows, BAND) {
        for inner in ranges(left.columns, DEPTH) {
            let update = if inner.start == 0 { update } else { update.continued() };
            let (left, right) = (left.part(rows.clone(), inner.clone()), right.part(inner, 0..right.columns));
            Band { prime, update, target: target.part(rows.clone(), 0..right.columns), left, right }.run(isa);
        }
    }
}

/// Some rows of a product.
struct Band<'a> {
    prime: &'a Prime,
    update: Update,
    target: MatMut<'a, u32>,
    left: Mat<'a, u32>,
    right: Mat<'a, u32>,
}

/// An instruction that adds `TERMS` products to each word.
trait Step: Copy {
    type Simd: Simd;
    const TERMS: usize;

    fn add(self, sum: Register<Self>, left: Register<Self>, right: Register<Self>) -> Register<Self>;
}

type Register<T> = <<T as Step>::Simd as Simd>::Int;

#[derive(Clone, Copy)]
struct Halves<S>(S);

impl<S: Simd> Step for Halves<S> {
    type Simd = S;
    const TERMS: usize = 2;

    #[inline(always)]
    fn add(self, sum: S::Int, left: S::Int, right: S::Int) -> S::Int {
        self.0.add_32(sum, self.0.mul_halves(left, right))
    }
}

#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy)]
struct Fused<const TERMS: usize>(Vnni);

#[cfg(target_arch = "x86_64")]
impl<const TERMS: usize> Step for Fused<TERMS> {
    type Simd = pulp::x86::V4;
    const TERMS: usize = TERMS;

    #[inline(always)]
    fn add(self, sum: Register<Self>, left: Register<Self>, right: Register<Self>) -> Register<Self> {
        if TERMS == 4 { self.0.add_byte_products(sum, left, right) } else { self.0.add_half_products(sum, left, right) }
    }
}

/// How sums are kept inside a signed word.
#[derive(Clone, Copy)]
struct Folding {
    /// What the halves of a sum are multiplied by: 1, and 2^16 modulo the prime.
    factors: u32,
    /// The steps between two folds. At least 3.
    period: usize,
    /// Makes a final sum positive, and gives back what its folds took.
    offset: u32,
}

impl Folding {
    fn new<T: Step>(prime: u32, steps: usize) -> Self {
        if T::TERMS == 4 {
            return Self { factors: 0, period: steps, offset: (1u32 << 30).next_multiple_of(prime) };
        }
        let wrap = (1 << 16) % prime;
        let largest_folded = HALF_RANGE * (1 + wrap.min(prime - wrap));
        let period = ((i32::MAX as u32 - largest_folded) / (2 * (prime / 2).pow(2))) as usize;
        let offset = largest_folded.next_multiple_of(prime) + (steps.div_ceil(period) as u32 * HALF_RANGE) % prime;
        debug_assert!(period >= 3);
        Self { factors: 1 | centred(wrap, prime) << 16, period, offset }
    }
}

#[inline(always)]
fn centred(residue: u32, prime: u32) -> u32 {
    residue.wrapping_sub(if residue > prime / 2 { prime } else { 0 })
}

impl Band<'_> {
    fn run(mut self, isa: Isa) {
        #[cfg(target_arch = "x86_64")]
        if let Some(vnni) = Vnni::of(isa) {
            if self.prime.value < 1 << 8 {
                return vnni.run(
                    #[inline(always)]
                    || self.run_with(vnni.simd, Fused::<4>(vnni)),
                );
            }
            return vnni.run(
                #[inline(always)]
                || self.run_with(vnni.simd, Fused::<2>(vnni)),
            );
        }
        vectorised!(isa, |simd| self.run_with(simd, Halves(simd)));
    }

    #[inline(always)]
    fn run_with<S: Simd, T: Step<Simd = S>>(&mut self, simd: S, step: T) {
        let lanes = PrimeLanes::new(simd, self.prime);
        let (left, columns) = (self.packed_left::<T>(), self.target.columns);
        let mut wide = 0;
        if S::MANY_REGISTERS {
            // The last wide strip must reach into its fourth register.
            wide = columns.min((columns + S::WORDS - 1) / (4 * S::WORDS) * (4 * S::WORDS));
            self.panels::<S, T, 4>(lanes, step, &left, 0..wide);
        }
        self.panels::<S, T, 2>(lanes, step, &left, wide..columns);
    }

    /// By tile and by step, with zeros to fill the last step. It is negated for a subtraction.
    #[inline(always)]
    fn packed_left<T: Step>(&self) -> Vec<[u32; HEIGHT]> {
        let (left, prime) = (self.left, self.prime.value);
        let steps = left.columns.div_ceil(T::TERMS);
        let negation = if self.update == Update::Subtract { u32::MAX } else { 0 };
        let signed = |entry: u32| (centred(entry, prime) ^ negation).wrapping_sub(negation);
        let mut packed = vec![[0; HEIGHT]; left.rows.div_ceil(HEIGHT) * steps];
        let mut words = vec![0; HEIGHT * steps];
        for (rows, tile) in ranges(left.rows, HEIGHT).zip(packed.chunks_exact_mut(steps)) {
            for (row, words) in rows.zip(words.chunks_exact_mut(steps)) {
                if T::TERMS == 4 {
                    for (slot, &entry) in bytemuck::cast_slice_mut(words).iter_mut().zip(left.row(row)) {
                        *slot = signed(entry) as u8;
                    }
                } else {
                    for (slot, &entry) in bytemuck::cast_slice_mut(words).iter_mut().zip(left.row(row)) {
                        *slot = signed(entry) as u16;
                    }
                }
            }
            interleave(std::array::from_fn(|row| &words[row * steps..]), tile);
        }
        packed
    }

    /// Some columns, in strips of `WIDTH` registers. It goes along the rows, which memory delivers fastest.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn panels<S: Simd, T: Step<Simd = S>, const WIDTH: usize>(
        &mut self,
        lanes: PrimeLanes<S>,
        step: T,
        left: &[[u32; HEIGHT]],
        columns: Range<usize>,
    ) {
        let (simd, width) = (lanes.simd, WIDTH * S::WORDS);
        let steps = self.left.columns.div_ceil(T::TERMS);
        let folding = Folding::new::<T>(self.prime.value, steps);
        let panel_len = ((PANEL_WORDS_PER_ROW * self.left.rows).max(LEAST_PANEL_WORDS) / steps).next_multiple_of(width);
        let mut strips = vec![[S::Int::zeroed(); WIDTH]; columns.len().min(panel_len).div_ceil(width) * steps];
        for start in columns.clone().step_by(panel_len) {
            let panel = start..columns.end.min(start + panel_len);
            pack_right::<S, T, WIDTH>(
                lanes,
                self.prime.value,
                self.right.part(0..self.right.rows, panel.clone()),
                &mut strips,
            );
            for (rows, left) in ranges(self.target.rows, HEIGHT).zip(left.chunks_exact(steps)) {
                for (index, strip) in strips.chunks_exact(steps).take(panel.len().div_ceil(width)).enumerate() {
                    let first = start + index * width;
                    let mut target = self.target.part(rows.clone(), first..panel.end.min(first + width));
                    for row in 0..target.rows {
                        prefetch(target.row(row));
                    }
                    let sums = tile_sums(simd, step, folding, left, strip);
                    update_tile(lanes, self.update, folding.offset, target, &sums);
                }
            }
        }
    }
}

/// Adds the sums to the target or sets it to them, and reduces.
#[inline(always)]
fn update_tile<S: Simd, const WIDTH: usize>(
    lanes: PrimeLanes<S>,
    update: Update,
    offset: u32,
    mut target: MatMut<u32>,
    sums: &Tile<S, WIDTH>,
) {
    let simd = lanes.simd;
    let offset = simd.splat_32(offset);
    for (row, sums) in sums.iter().enumerate().take(target.rows) {
        let words = target.row(row);
        if update != Update::Set && words.len() == WIDTH * S::WORDS {
            for (words, &sum) in words.chunks_exact_mut(S::WORDS).zip(sums) {
                simd.store(words, lanes.reduce_words(simd.add_32(simd.add_32(sum, offset), simd.load(words))));
            }
            continue;
        }
        for (words, &sum) in words.chunks_mut(S::WORDS).zip(sums) {
            // Reading a fresh page before writing it would cost a second fault.
            let old = if update == Update::Set { S::Int::zeroed() } else { lanes.load(words) };
            lanes.update(Update::Set, words, lanes.reduce_words(simd.add_32(simd.add_32(sum, offset), old)));
        }
    }
}

/// Fills the strips one after the other, each with a row of registers for every step.
#[inline(always)]
fn pack_right<S: Simd, T: Step, const WIDTH: usize>(
    lanes: PrimeLanes<S>,
    prime: u32,
    right: Mat<u32>,
    strips: &mut [[S::Int; WIDTH]],
) {
    let (simd, steps) = (lanes.simd, right.rows.div_ceil(T::TERMS));
    for step in 0..steps {
        // The left factor is zero past the last row.
        let row = |term: usize| right.row((T::TERMS * step + term).min(right.rows - 1));
        let rows = [row(0), row(1), row(2), row(3)];
        for term in 0..T::TERMS {
            prefetch(row(T::TERMS + term));
        }
        for (index, column) in (0..right.columns).step_by(S::WORDS).enumerate() {
            let mut word = S::Int::zeroed();
            for (term, row) in rows[..T::TERMS].iter().enumerate() {
                let mut part = lanes.load(&row[column..]);
                if T::TERMS == 2 {
                    part = simd.and(centred_words(simd, prime, part), simd.splat_32(0xffff));
                }
                word = simd.xor(word, simd.mul_32(part, simd.splat_32(1 << (32 / T::TERMS * term))));
            }
            strips[index / WIDTH * steps + step][index % WIDTH] = word;
        }
    }
}

#[inline(always)]
fn centred_words<S: Simd>(simd: S, prime: u32, residues: S::Int) -> S::Int {
    let half = simd.splat_32(prime / 2);
    let shifted = simd.add_32(residues, half);
    simd.sub_32(simd.min_32(shifted, simd.sub_32(shifted, simd.splat_32(prime))), half)
}

/// The folded sums of a tile, from its rows of the packed left factor and a packed strip.
#[inline(always)]
fn tile_sums<S: Simd, T: Step<Simd = S>, const WIDTH: usize>(
    simd: S,
    step: T,
    folding: Folding,
    left: &[[u32; HEIGHT]],
    strip: &[[S::Int; WIDTH]],
) -> Tile<S, WIDTH> {
    let mut sums = [[S::Int::zeroed(); WIDTH]; HEIGHT];
    for (left, part) in left.chunks(folding.period).zip(strip.chunks(folding.period)) {
        add_steps(
            &mut sums,
            left,
            part,
            #[inline(always)]
            |sum, entry, register| step.add(sum, simd.splat_32(entry), register),
        );
        if T::TERMS == 2 {
            // The low half is unsigned. With its top bit flipped, it reads as a signed one that is 2^15 less.
            for sum in sums.as_flattened_mut() {
                *sum = simd.mul_halves(simd.xor(*sum, simd.splat_32(HALF_RANGE)), simd.splat_32(folding.factors));
            }
        }
    }
    sums
}
