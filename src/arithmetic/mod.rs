//! Fields, and the vector, matrix and convolution kernels that the engines spend their time in.
//!
//! | folder | holds |
//! | --- | --- |
//! | [`public`] | the numbers, fields and elements of the API |
//! | [`fields`] | what an engine asks of a field, and each field's arithmetic |
//! | [`linear`] | matrix products and elimination |
//! | [`convolution`] | number-theoretic transforms |
//! | [`polynomials`] | Euclid's algorithm, and residues modulo a polynomial |
//! | [`big_integer`] | long products, gcds, remaindering and reconstruction |
//! | [`vector`] | the kernels for each instruction set |

pub(crate) mod big_integer;
mod convolution;
mod fields;
mod linear;
mod polynomials;
mod public;
mod vector;

pub(crate) use fields::depths::Depths;
pub(crate) use fields::element::Element;
pub(crate) use fields::exact::{Exact, cleared, common_denominator};
pub(crate) use fields::finite::{Finite, with_finite};
pub(crate) use fields::norm::{Norm, Size};
pub(crate) use fields::operations::{Arithmetic, Convolution, Kernels, MIN_CYCLE, Scalars};
pub(crate) use fields::primality;
pub(crate) use fields::reduction::{Reduced, Reduction};
pub(crate) use fields::small_prime::SmallPrime;
pub(crate) use fields::wide::{Bits, Wide};
pub(crate) use fields::word_prime::WordPrime;
pub(crate) use linear::bit_echelon::{BitEchelon, bit, flip};
pub(crate) use linear::dixon::{Equation, Expansion};
pub(crate) use linear::echelon::Echelon;
pub(crate) use linear::gauss::ReducedRows;
pub(crate) use linear::matrix;
pub(crate) use linear::scaled_vector::Vector;
pub(crate) use linear::sparse_echelon::{Entries, SparseEchelon};
pub(crate) use polynomials::euclid;
pub(crate) use polynomials::modulus::{Modulus, Residue};
pub use public::field::Field;
pub(crate) use public::field::{FieldArithmetic, Storage};
pub use public::field_element::FieldElement;
pub(crate) use public::field_element::Given;
pub use public::number::Number;
pub(crate) use public::polynomial_text::{PolynomialText, sign};
pub use vector::Kernel;
pub(crate) use vector::{BitKernels, Isa};
// The benchmark of the kernels measures their peaks.
#[cfg(target_arch = "x86_64")]
#[allow(unused_imports)]
pub(crate) use vector::extensions::{Gfni, Ifma, Vnni};

#[cfg(test)]
pub(crate) mod tests;
