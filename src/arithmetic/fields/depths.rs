//! An arithmetic that only counts factors, to bound the numbers of a reduction without doing it.

use crate::arithmetic::{Element, Kernels, Scalars};

/// An element stands for a sum of products of given coefficients. It is 0 for the empty sum, and otherwise
/// one more than the most coefficients in a product. Nothing ever cancels.
pub(crate) struct Depths;

impl Scalars for Depths {
    type Element = u32;

    fn integer(&self, value: u64) -> u32 {
        u32::from(value > 0)
    }

    fn image(&self, element: &Element) -> Option<u32> {
        Some(if element.is_zero() { 0 } else { 2 })
    }

    fn export(&self, _: &u32) -> Element {
        unreachable!("a depth is never a result")
    }

    fn add(&self, left: &u32, right: &u32) -> u32 {
        *left.max(right)
    }

    fn sub(&self, left: &u32, right: &u32) -> u32 {
        *left.max(right)
    }

    fn mul(&self, left: &u32, right: &u32) -> u32 {
        if *left == 0 || *right == 0 { 0 } else { left.saturating_add(right - 1) }
    }

    fn invert(&self, _: &u32) -> Option<u32> {
        unreachable!("a reduction by monic polynomials inverts nothing")
    }
}

impl Kernels for Depths {
    fn cost(&self) -> usize {
        1000
    }
}
