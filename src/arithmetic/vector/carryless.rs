//! Vectors and polynomials over GF(2), with 64 entries or coefficients in a limb.

use super::isa::Isa;

/// Rows are changed in strips of this many limbs, which is the widest register.
pub(in crate::arithmetic) const STRIP_LIMBS: usize = 8;

/// The kernels on such limbs.
#[derive(Clone, Copy)]
pub(crate) struct BitKernels(pub(in crate::arithmetic) Isa);

impl BitKernels {
    /// Adds a product of polynomials to `sum`, which has room for the limbs of both.
    #[inline]
    pub(in crate::arithmetic) fn add_product(self, sum: &mut [u64], left: &[u64], right: &[u64]) {
        #[cfg(target_arch = "x86_64")]
        if !matches!(self.0, Isa::Portable(_)) && std::is_x86_feature_detected!("pclmulqdq") {
            // SAFETY: the processor has the instruction.
            return unsafe { add_product_by_instruction(sum, left, right) };
        }
        // The feature `aes` includes PMULL.
        #[cfg(target_arch = "aarch64")]
        if !matches!(self.0, Isa::Portable(_)) && std::arch::is_aarch64_feature_detected!("aes") {
            // SAFETY: the processor has the instruction.
            return unsafe { add_product_by_instruction(sum, left, right) };
        }
        add_limb_products(sum, left, right, limb_product);
    }
}

#[inline(always)]
fn add_limb_products(sum: &mut [u64], left: &[u64], right: &[u64], product: impl Fn(u64, u64) -> u128) {
    for (shift, &factor) in left.iter().enumerate() {
        for (place, &other) in right.iter().enumerate() {
            let wide = product(factor, other);
            sum[shift + place] ^= wide as u64;
            sum[shift + place + 1] ^= (wide >> 64) as u64;
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "pclmulqdq")]
fn add_product_by_instruction(sum: &mut [u64], left: &[u64], right: &[u64]) {
    use std::arch::x86_64::{_mm_clmulepi64_si128, _mm_cvtsi64_si128};
    add_limb_products(sum, left, right, |left, right| {
        bytemuck::cast(_mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(left as i64), _mm_cvtsi64_si128(right as i64)))
    });
}

#[cfg(target_arch = "aarch64")]
#[target_feature(enable = "aes")]
fn add_product_by_instruction(sum: &mut [u64], left: &[u64], right: &[u64]) {
    add_limb_products(sum, left, right, |left, right| std::arch::aarch64::vmull_p64(left, right));
}

/// Four bits of `right` at a time, from a table of the multiples of `left`.
fn limb_product(left: u64, right: u64) -> u128 {
    let mut multiples = [0u128; 16];
    for index in 1..16 {
        multiples[index] = (multiples[index / 2] << 1) ^ if index % 2 == 1 { left.into() } else { 0 };
    }
    (0..16).rfold(0, |high, nibble| (high << 4) ^ multiples[(right >> (4 * nibble)) as usize % 16])
}
