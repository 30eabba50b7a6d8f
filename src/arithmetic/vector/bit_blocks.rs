//! Matrix products over GF(2) by GFNI, which multiplies eight pairs of 8 by 8 blocks at once.
//!
//! A block is a lane, with a byte for each of its rows. Eight registers hold a strip of eight rows, either a row
//! in each or as 64 blocks.

use std::arch::x86_64::__m512i;
use std::ops::Range;

use bytemuck::{Zeroable, bytes_of, cast_slice, cast_slice_mut, pod_read_unaligned};

use super::carryless::STRIP_LIMBS;
use super::extensions::Gfni;
use super::packed::prefetch;
use super::simd::Simd;
use crate::arithmetic::linear::views::Mat;

type Registers = [__m512i; 8];

/// The targets whose sums stay in registers, in eights.
const HEIGHT: usize = 2;
/// Byte b has the bit 7 - b. Transforming it by a block mirrors that block in a diagonal.
const MIRROR: u64 = 0x0102_0408_1020_4080;
/// Of [`shuffled`]: seven rounds give the start again.
const ROUNDS_TO_BLOCKS: usize = 3;
const ROUNDS_TO_ROWS: usize = 4;

/// In each 16 bytes, a round turns the seven bits that number a register and a byte by one place.
#[inline(always)]
fn shuffled(gfni: Gfni, mut registers: Registers, rounds: usize) -> Registers {
    for _ in 0..rounds {
        let before = registers;
        for (index, pair) in registers.chunks_exact_mut(2).enumerate() {
            pair[0] = gfni.simd.avx512bw._mm512_unpacklo_epi8(before[index], before[index + 4]);
            pair[1] = gfni.simd.avx512bw._mm512_unpackhi_epi8(before[index], before[index + 4]);
        }
    }
    registers
}

/// The blocks of a strip of up to eight sources, as the matrices that [`Gfni::transform`] takes.
#[inline(always)]
fn matrices(gfni: Gfni, sources: &[&[u64]], offset: usize) -> Registers {
    let mut rows = Registers::zeroed();
    for (row, source) in rows.iter_mut().rev().zip(sources) {
        *row = pod_read_unaligned(cast_slice(&source[offset..][..STRIP_LIMBS]));
    }
    let mut blocks = shuffled(gfni, rows, ROUNDS_TO_BLOCKS);
    for block in &mut blocks {
        *block = gfni.transform(gfni.simd.splat_64(MIRROR), *block);
    }
    blocks
}

#[inline(always)]
pub(super) fn add_combinations(
    gfni: Gfni,
    targets: &mut [Vec<u64>],
    span: Range<usize>,
    multipliers: Mat<u64>,
    sources: &[&[u64]],
) {
    let (simd, steps) = (gfni.simd, sources.len().div_ceil(8));
    // By tile and by step, the blocks of the multipliers.
    let mut left = vec![[0u64; HEIGHT]; targets.len().div_ceil(8 * HEIGHT) * steps];
    for row in 0..targets.len() {
        let blocks = &mut left[row / (8 * HEIGHT) * steps..][..steps];
        for (blocks, &byte) in blocks.iter_mut().zip(cast_slice::<u64, u8>(multipliers.row(row))) {
            cast_slice_mut(blocks)[row % (8 * HEIGHT)] = byte;
        }
    }
    let mut strip = vec![Registers::zeroed(); steps];
    for offset in (0..span.len()).step_by(STRIP_LIMBS) {
        for (packed, sources) in strip.iter_mut().zip(sources.chunks(8)) {
            *packed = matrices(gfni, sources, offset);
        }
        let next = span.len().min(offset + STRIP_LIMBS)..span.len().min(offset + 2 * STRIP_LIMBS);
        let mut coming = sources.chunks(sources.len().div_ceil(left.len() / steps));
        for (targets, left) in targets.chunks_mut(8 * HEIGHT).zip(left.chunks_exact(steps)) {
            // The rows lie far apart, so the processor does not foresee these loads.
            for source in coming.next().unwrap_or_default() {
                prefetch(&source[next.clone()]);
            }
            for target in &*targets {
                prefetch(&target[span.start + offset..][..STRIP_LIMBS]);
            }
            let mut sums = [Registers::zeroed(); HEIGHT];
            for (blocks, matrices) in left.iter().zip(&strip) {
                for (sums, &block) in sums.iter_mut().zip(blocks) {
                    for (sum, &matrices) in sums.iter_mut().zip(matrices) {
                        *sum = simd.xor(*sum, gfni.transform(simd.splat_64(block), matrices));
                    }
                }
            }
            for (targets, sums) in targets.chunks_mut(8).zip(sums) {
                for (target, sum) in targets.iter_mut().zip(shuffled(gfni, sums, ROUNDS_TO_ROWS)) {
                    let bytes = cast_slice_mut(&mut target[span.start + offset..][..STRIP_LIMBS]);
                    bytes.copy_from_slice(bytes_of(&simd.xor(pod_read_unaligned(bytes), sum)));
                }
            }
        }
    }
}
