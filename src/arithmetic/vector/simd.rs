//! What the kernels ask of an instruction set.
//!
//! A *word* here has 32 bits. A *lane* has 64, and holds two words or one double.

use bytemuck::{Pod, Zeroable};

use crate::arithmetic::linear::views::Update;

/// The words of the widest register.
pub(super) const MOST_WORDS: usize = 16;

/// Defines methods of one expression each that are always inlined.
macro_rules! inlined {
    ($(fn $name:ident $parameters:tt -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name $parameters -> $output {
            $body
        }
    )*};
}
pub(super) use inlined;

/// The instructions that the kernels need, on registers of `2 * LANES` words or `LANES` doubles.
pub(super) trait Simd: Copy {
    type Int: Pod;
    type Float: Pod;
    const LANES: usize;
    const WORDS: usize = 2 * Self::LANES;
    const BYTES: usize = 8 * Self::LANES;
    /// Whether there are 32 registers rather than 16.
    const MANY_REGISTERS: bool;

    fn splat_32(self, value: u32) -> Self::Int;
    fn splat_64(self, value: u64) -> Self::Int;
    /// Loads up to `WORDS` words, and zeros after them.
    fn load_some(self, words: &[u32]) -> Self::Int;
    fn store_some(self, words: &mut [u32], value: Self::Int);
    fn add_32(self, left: Self::Int, right: Self::Int) -> Self::Int;
    fn sub_32(self, left: Self::Int, right: Self::Int) -> Self::Int;
    fn min_32(self, left: Self::Int, right: Self::Int) -> Self::Int;
    /// The low words of the products.
    fn mul_32(self, left: Self::Int, right: Self::Int) -> Self::Int;
    fn is_zero(self, value: Self::Int) -> bool;
    /// The words at these places, which are taken modulo `WORDS`.
    fn permute(self, words: Self::Int, places: Self::Int) -> Self::Int;
    fn and(self, left: Self::Int, right: Self::Int) -> Self::Int;
    fn xor(self, left: Self::Int, right: Self::Int) -> Self::Int;
    /// In each word, the sum of the two products of signed half words.
    fn mul_halves(self, left: Self::Int, right: Self::Int) -> Self::Int;
    fn add_64(self, left: Self::Int, right: Self::Int) -> Self::Int;
    /// The 64-bit products of the low words of the lanes.
    fn mul_wide(self, left: Self::Int, right: Self::Int) -> Self::Int;
    /// The low word of each lane from `low` and the high word from `high`.
    fn blend(self, low: Self::Int, high: Self::Int) -> Self::Int;
    /// Exchanges the two words of each lane.
    fn swap_words(self, value: Self::Int) -> Self::Int;

    /// The table in every 16 bytes of a register.
    fn repeat_table(self, table: &[u8; 16]) -> Self::Int;
    /// The entries of such a table at indices below 16, one in each byte.
    fn look_up(self, table: Self::Int, indices: Self::Int) -> Self::Int;
    /// The low and the high nibble of each byte.
    fn split_nibbles(self, bytes: Self::Int) -> [Self::Int; 2];

    /// One byte of each of up to `BYTES` lanes, and zeros after them.
    #[inline(always)]
    fn load_bytes(self, lanes: &[u64], byte: usize) -> Self::Int {
        let mut register = Self::Int::zeroed();
        for (slot, lane) in bytemuck::bytes_of_mut(&mut register).iter_mut().zip(lanes) {
            *slot = (lane >> (8 * byte)) as u8;
        }
        register
    }

    /// Updates up to `BYTES` lanes, as polynomials over GF(2), from a register for each of their low bytes.
    #[inline(always)]
    fn update_from_bytes<const B: usize>(self, update: Update, lanes: &mut [u64], bytes: [Self::Int; B]) {
        let kept = if update == Update::Set { 0 } else { u64::MAX };
        let (low, high) = (bytemuck::bytes_of(&bytes[0]), bytemuck::bytes_of(&bytes[B - 1]));
        for ((lane, &low), &high) in lanes.iter_mut().zip(low).zip(high) {
            *lane = (*lane & kept) ^ u64::from(low) ^ if B > 1 { u64::from(high) << 8 } else { 0 };
        }
    }

    fn splat(self, value: f64) -> Self::Float;
    /// Repeats a pattern of 2, 4 or 8 doubles, at most `LANES`.
    fn repeat(self, pattern: &[f64]) -> Self::Float;
    fn add(self, left: Self::Float, right: Self::Float) -> Self::Float;
    fn sub(self, left: Self::Float, right: Self::Float) -> Self::Float;
    fn mul(self, left: Self::Float, right: Self::Float) -> Self::Float;
    /// `left * right + term`, rounded once or twice.
    fn mul_add(self, left: Self::Float, right: Self::Float, term: Self::Float) -> Self::Float;
    /// `left * right - term`, rounded once.
    fn fused_mul_sub(self, left: Self::Float, right: Self::Float, term: Self::Float) -> Self::Float;
    /// The lanes `a0 b0 a1 b1 ...` in two registers.
    fn zip(self, pair: [Self::Float; 2]) -> [Self::Float; 2];
    /// The inverse of [`Self::zip`].
    fn unzip(self, pair: [Self::Float; 2]) -> [Self::Float; 2];

    /// Loads the first `WORDS` words.
    #[inline(always)]
    fn load(self, words: &[u32]) -> Self::Int {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(&words[..Self::WORDS]))
    }

    #[inline(always)]
    fn store(self, words: &mut [u32], value: Self::Int) {
        bytemuck::cast_slice_mut(&mut words[..Self::WORDS]).copy_from_slice(bytemuck::bytes_of(&value));
    }

    /// Loads the first `LANES` doubles.
    #[inline(always)]
    fn read(self, values: &[f64]) -> Self::Float {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(&values[..Self::LANES]))
    }

    #[inline(always)]
    fn write(self, values: &mut [f64], value: Self::Float) {
        bytemuck::cast_slice_mut(&mut values[..Self::LANES]).copy_from_slice(bytemuck::bytes_of(&value));
    }
}
