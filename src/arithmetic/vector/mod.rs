//! Vector kernels, written once over [`simd::Simd`] and compiled for each instruction set.
//!
//! Every kernel is exact, so all instruction sets give the same results.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod bit_blocks;
mod bit_products;
pub(super) mod butterflies;
mod carryless;
#[cfg(target_arch = "x86_64")]
pub(super) mod extensions;
mod isa;
pub(super) mod long_integers;
#[cfg(target_arch = "x86_64")]
pub(super) mod long_products;
#[cfg(target_arch = "aarch64")]
mod neon;
pub(super) mod nibbles;
mod packed;
mod portable;
pub(super) mod products;
pub(super) mod residues;
mod short_products;
mod simd;
pub(super) mod word_products;
pub(super) mod word_residues;
pub(super) mod word_slots;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use carryless::BitKernels;
pub(super) use carryless::STRIP_LIMBS;
pub(crate) use isa::Isa;
pub use isa::Kernel;
