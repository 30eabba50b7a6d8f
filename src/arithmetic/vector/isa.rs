//! The choice of an instruction set, and running a kernel with it.

use super::portable::Portable;
use crate::runtime::{Error, Result};

/// The instruction set for modular arithmetic. The result is the same with each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kernel {
    /// The best one that the processor has.
    #[default]
    Auto,
    /// Plain code, for any processor.
    Portable,
    /// AVX2 with FMA.
    Avx2,
    /// AVX-512.
    Avx512,
    /// NEON, on 64-bit ARM.
    Neon,
}

impl Kernel {
    /// Whether this processor can run the kernel.
    pub fn is_available(self) -> bool {
        self.detect().is_some()
    }

    pub(crate) fn isa(self) -> Result<Isa> {
        self.detect().ok_or_else(|| Error::invalid(format!("this processor cannot run the {self:?} kernel")))
    }

    fn detect(self) -> Option<Isa> {
        match self {
            Self::Auto => [Self::Avx512, Self::Avx2, Self::Neon, Self::Portable].into_iter().find_map(Self::detect),
            Self::Portable => Some(Isa::Portable(Portable)),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => pulp::x86::V3::try_new().map(Isa::Avx2),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => pulp::x86::V4::try_new().map(Isa::Avx512),
            #[cfg(not(target_arch = "x86_64"))]
            Self::Avx2 | Self::Avx512 => None,
            #[cfg(target_arch = "aarch64")]
            Self::Neon => pulp::aarch64::Neon::try_new().map(Isa::Neon),
            #[cfg(not(target_arch = "aarch64"))]
            Self::Neon => None,
        }
    }
}

/// An instruction set, with the proof that the processor has it.
#[derive(Clone, Copy)]
pub(crate) enum Isa {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
    #[cfg(target_arch = "aarch64")]
    Neon(pulp::aarch64::Neon),
}

impl Isa {
    pub(in crate::arithmetic) fn is_avx512(self) -> bool {
        self.lanes() == 8
    }

    /// Whether it has registers of more than 128 bits.
    pub(in crate::arithmetic) fn is_wide(self) -> bool {
        self.lanes() > 2
    }

    fn lanes(self) -> usize {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => 4,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => 8,
            _ => 2,
        }
    }
}

/// Runs `$body` with `$simd` bound to the instruction set. All that it calls must be inlined, or
/// it is compiled without the instructions.
macro_rules! vectorised {
    ($isa:expr, |$simd:ident| $body:expr) => {
        match $isa {
            super::isa::Isa::Portable($simd) => $body,
            #[cfg(target_arch = "x86_64")]
            super::isa::Isa::Avx2($simd) => $simd.vectorize(super::isa::once(
                #[inline(always)]
                || $body,
            )),
            #[cfg(target_arch = "x86_64")]
            super::isa::Isa::Avx512($simd) => $simd.vectorize(super::isa::once(
                #[inline(always)]
                || $body,
            )),
            #[cfg(target_arch = "aarch64")]
            super::isa::Isa::Neon($simd) => super::neon::run(super::isa::once(
                #[inline(always)]
                || $body,
            )),
        }
    };
}
pub(super) use vectorised;

/// Makes a closure `FnOnce` only. Any other kind is called through a shim that is not inlined.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[inline(always)]
pub(super) fn once<R>(body: impl FnOnce() -> R) -> impl FnOnce() -> R {
    body
}
