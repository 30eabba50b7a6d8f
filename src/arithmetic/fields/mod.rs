//! What an engine asks of a field, in [`operations`], and the arithmetic of each field.
//!
//! | module | field | kernels |
//! | --- | --- | --- |
//! | [`small_prime`] | p below 2^31 | vector code throughout |
//! | [`word_prime`] | p below 2^64 | scalar, with a vector NTT |
//! | [`big_prime`] | any p | Montgomery's form, and products modulo many small primes |
//! | [`extension`] | GF(2^k) | byte shuffles up to k = 16, and then carry-less products |
//! | [`extension`] | GF(p^k), and a number field modulo a prime | k planes on the kernels of p |
//! | [`exact`] | Q and number fields | exact fractions |
//!
//! The engines see the first and the last as they are, and the others through [`any_field`].

pub(super) mod any_field;
pub(super) mod big_prime;
pub(super) mod depths;
pub(super) mod element;
pub(super) mod exact;
pub(super) mod extension;
pub(super) mod finite;
pub(super) mod norm;
pub(super) mod operations;
pub(crate) mod primality;
pub(super) mod reduction;
pub(super) mod small_prime;
pub(super) mod wide;
pub(super) mod word_inverse;
pub(super) mod word_prime;
