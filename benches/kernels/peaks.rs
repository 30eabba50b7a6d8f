//! How many multiply-adds an instruction of x86-64 can do, on registers alone.

use std::arch::x86_64::{__m256i, __m512i};
use std::hint::black_box;

use bytemuck::Zeroable;
use pulp::x86::{V3, V4};

use crate::arithmetic::{Gfni, Ifma, Isa, Vnni};
use crate::rate;

/// A product of words takes this many products of small integers.
const PLANES: f64 = 5.0;

fn once(body: impl FnOnce()) -> impl FnOnce() {
    body
}

/// Twelve independent chains of a step that does `$each` multiply-adds.
macro_rules! peak {
    ($proof:ident.$run:ident, $register:ty, $each:expr, |$sum:ident, $factor:ident| $step:expr) => {{
        const STEPS: usize = 100_000;
        rate(12 * STEPS * $each, || {
            $proof.$run(once(
                #[inline(always)]
                || {
                    let mut sums: [$register; 12] = black_box(Zeroable::zeroed());
                    let $factor: $register = black_box(Zeroable::zeroed());
                    for _ in 0..STEPS {
                        for slot in &mut sums {
                            let $sum = *slot;
                            *slot = $step;
                        }
                    }
                    black_box(sums);
                },
            ))
        })
    }};
}

/// The instruction that the kernel rests on, and its rate.
pub fn of_kernel(isa: Isa, prime: u64) -> Option<(&'static str, f64)> {
    let (name, rate) = match isa {
        Isa::Avx512(simd) => of_extension(isa, prime).or_else(|| of_avx512(simd, prime)),
        Isa::Avx2(simd) => of_avx2(simd, prime),
        Isa::Portable(_) => None,
    }?;
    Some((name, if prime >> 31 == 0 { rate } else { rate / PLANES }))
}

fn of_extension(isa: Isa, prime: u64) -> Option<(&'static str, f64)> {
    Some(if prime == 2 {
        let gfni = Gfni::of(isa)?;
        let rate = peak!(gfni.run, __m512i, 4096, |sum, x| gfni.transform(sum, x));
        ("vgf2p8affineqb", rate)
    } else if prime >> 8 == 0 {
        let vnni = Vnni::of(isa)?;
        ("vpdpbusd", peak!(vnni.run, __m512i, 64, |sum, x| vnni.add_byte_products(sum, sum, x)))
    } else if prime >> 15 == 0 {
        let vnni = Vnni::of(isa)?;
        ("vpdpwssd", peak!(vnni.run, __m512i, 32, |sum, x| vnni.add_half_products(sum, sum, x)))
    } else {
        let ifma = Ifma::of(isa).filter(|_| prime >> 31 != 0)?;
        ("vpmadd52luq", peak!(ifma.run, __m512i, 8, |sum, x| ifma.add_low(sum, sum, x)))
    })
}

fn of_avx512(simd: V4, prime: u64) -> Option<(&'static str, f64)> {
    match prime {
        2 => None,
        3..32768 => {
            Some(("vpmaddwd", peak!(simd.vectorize, __m512i, 32, |sum, x| simd.avx512bw._mm512_madd_epi16(sum, x))))
        }
        _ => Some(("vpmuludq", peak!(simd.vectorize, __m512i, 8, |sum, x| simd.avx512f._mm512_mul_epu32(sum, x)))),
    }
}

fn of_avx2(simd: V3, prime: u64) -> Option<(&'static str, f64)> {
    match prime {
        2 => None,
        3..32768 => {
            Some(("vpmaddwd", peak!(simd.vectorize, __m256i, 16, |sum, x| simd.avx2._mm256_madd_epi16(sum, x))))
        }
        _ => Some(("vpmuludq", peak!(simd.vectorize, __m256i, 4, |sum, x| simd.avx2._mm256_mul_epu32(sum, x)))),
    }
}
