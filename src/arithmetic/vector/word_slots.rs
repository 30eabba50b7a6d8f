//! Short numbers that lie side by side in 64-bit words, taken apart and put together in bulk.

use super::isa::{Isa, vectorised};
use crate::arithmetic::linear::views::Mat;

/// Writes the `width` bits from `offset` on of each word.
pub(in crate::arithmetic) fn to_plane(isa: Isa, words: &[u64], offset: usize, width: usize, plane: &mut [u32]) {
    let mask = u32::MAX >> (32 - width);
    vectorised!(isa, |_simd| {
        for (slot, word) in plane.iter_mut().zip(words) {
            *slot = (word >> offset) as u32 & mask;
        }
    });
}

/// Makes each word of a column of `planes`, with the first row in its lowest `width` bits.
pub(in crate::arithmetic) fn from_planes(isa: Isa, planes: Mat<u32>, width: usize, words: &mut [u64]) {
    vectorised!(isa, |_simd| {
        for (word, &value) in words.iter_mut().zip(planes.row(0)) {
            *word = value.into();
        }
        for row in 1..planes.rows {
            for (word, &value) in words.iter_mut().zip(planes.row(row)) {
                *word |= u64::from(value) << (row * width);
            }
        }
    });
}
