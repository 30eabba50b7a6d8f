//! Fields, and the vector, matrix and convolution kernels that the engines spend their time in.
//!
//! | type | field | kernels |
//! | --- | --- | --- |
//! | [`SmallPrime`] | p below 2^31 | vector code throughout |
//! | [`WordPrime`] | p below 2^64 | scalar, with a vector NTT |
//! | [`big_prime`] | any p | Montgomery's form, and products modulo many small primes |
//! | [`extension`] | GF(2^k) | byte shuffles up to k = 16, and then carry-less products |
//! | [`extension`] | GF(p^k), and a number field modulo a prime | k planes on the kernels of p |
//! | [`Exact`] | Q and number fields | exact fractions |
//!
//! The engines see the first and the last as they are, and the others through [`any_field`].

mod any_field;
pub(crate) mod big_integer;
mod big_prime;
mod buffers;
mod element;
mod euclid;
mod exact;
mod extension;
mod field;
mod field_element;
mod finite;
pub(crate) mod matrix;
mod ntt;
mod number;
mod operations;
mod polynomial_text;
pub(crate) mod primality;
mod reduction;
mod small_prime;
mod tiles;
mod vector;
mod views;
mod wide;
mod word_inverse;
pub(crate) mod word_prime;

pub(crate) use element::Element;
pub(crate) use exact::{Exact, cleared, common_denominator};
pub use field::Field;
pub(crate) use field::{FieldArithmetic, Storage};
pub use field_element::FieldElement;
pub(crate) use field_element::Given;
pub(crate) use finite::{Finite, with_finite};
pub use number::Number;
pub(crate) use operations::{Arithmetic, Convolution, Kernels, MIN_CYCLE, Scalars};
pub(crate) use polynomial_text::{PolynomialText, sign};
pub(crate) use reduction::{Reduced, Reduction};
pub(crate) use small_prime::SmallPrime;
pub use vector::Kernel;
pub(crate) use vector::{BitKernels, Isa};
pub(crate) use wide::{Bits, Wide};
pub(crate) use word_prime::WordPrime;

#[cfg(test)]
pub(crate) mod tests;
