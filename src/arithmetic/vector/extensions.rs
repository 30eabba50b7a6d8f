//! The integer instructions that some processors have beyond AVX-512.
//!
//! A value of each type proves that the processor has them, which makes the intrinsics safe to call.

use std::arch::asm;
use std::arch::x86_64::*;

use pulp::x86::V4;

use super::isa::Isa;

macro_rules! extension {
    ($(#[$documentation:meta])* $name:ident, $feature:tt) => {
        $(#[$documentation])*
        #[derive(Clone, Copy)]
        pub(crate) struct $name {
            pub(super) simd: V4,
        }

        impl $name {
            pub(crate) fn of(isa: Isa) -> Option<Self> {
                let Isa::Avx512(simd) = isa else { return None };
                std::is_x86_feature_detected!($feature).then_some(Self { simd })
            }

            /// All that `body` calls must be inlined, or it is compiled without the instructions.
            #[inline(always)]
            pub(crate) fn run<R>(self, body: impl FnOnce() -> R) -> R {
                #[target_feature(enable = "avx512f,avx512bw,avx512cd,avx512dq,avx512vl,bmi1,bmi2,lzcnt")]
                #[target_feature(enable = $feature)]
                fn with_instructions<R>(body: impl FnOnce() -> R) -> R {
                    body()
                }
                // SAFETY: `simd` proves the first list, and `of` tested for the extension.
                unsafe { with_instructions(body) }
            }
        }
    };
}

extension! {
    /// Sums of products of bytes or half words.
    Vnni, "avx512vnni"
}
extension! {
    /// Products of the low 52 bits of lanes.
    Ifma, "avx512ifma"
}
extension! {
    /// Products of 8 by 8 matrices over GF(2).
    Gfni, "gfni"
}

impl Vnni {
    /// Adds to each word its two products of signed half words.
    #[inline(always)]
    pub(crate) fn add_half_products(self, sum: __m512i, left: __m512i, right: __m512i) -> __m512i {
        // Given the intrinsic, the compiler splits some of these into a slower product and sum.
        #[inline]
        #[target_feature(enable = "avx512f,avx512vnni")]
        fn instruction(mut sum: __m512i, left: __m512i, right: __m512i) -> __m512i {
            // SAFETY: it touches only these registers.
            unsafe {
                asm!("vpdpwssd {}, {}, {}", inout(zmm_reg) sum, in(zmm_reg) left, in(zmm_reg) right, options(pure, nomem, nostack));
            }
            sum
        }
        // SAFETY: see the head of the file, here and below.
        unsafe { instruction(sum, left, right) }
    }

    /// Adds to each word its four products of bytes.
    #[inline(always)]
    pub(crate) fn add_byte_products(self, sum: __m512i, signed: __m512i, unsigned: __m512i) -> __m512i {
        // SAFETY: as above.
        unsafe { _mm512_dpbusd_epi32(sum, unsigned, signed) }
    }
}

impl Ifma {
    /// Adds to each lane the low 52 bits of its product.
    #[inline(always)]
    pub(crate) fn add_low(self, sum: __m512i, left: __m512i, right: __m512i) -> __m512i {
        // SAFETY: as above.
        unsafe { _mm512_madd52lo_epu64(sum, left, right) }
    }

    /// Adds to each lane the high 52 bits of its product.
    #[inline(always)]
    pub(super) fn add_high(self, sum: __m512i, left: __m512i, right: __m512i) -> __m512i {
        // SAFETY: as above.
        unsafe { _mm512_madd52hi_epu64(sum, left, right) }
    }
}

impl Gfni {
    /// Each byte times the matrix in its lane: bit i is the parity of the byte and the lane's byte 7 - i.
    #[inline(always)]
    pub(crate) fn transform(self, bytes: __m512i, matrices: __m512i) -> __m512i {
        // SAFETY: as above.
        unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(bytes, matrices) }
    }
}
