//! What the library needs of big integers beyond `dashu-int`, on whose types all of it works.
//!
//! | module | computes | why `dashu-int` does not serve |
//! | --- | --- | --- |
//! | [`product`] | long products | its product cannot be cancelled, and uses no vector instructions |
//! | [`divisor`] | many remainders by one number | it divides by its own products |
//! | [`powers`] | numbers from their digits in the base of a prime | its bases end at 36 |
//! | [`gcd`] | greatest common divisors and least common multiples | its gcd cannot be cancelled, and its lcm needs one more crate |
//! | [`reconstruction`] | the fraction that a residue stands for | it has no rational reconstruction |
//! | [`euclid`] | the steps of those two | its Euclidean algorithm cannot stop halfway |
//! | [`remainders`] | many numbers from their residues modulo the same primes | it has no Chinese remaindering |
//! | [`lowest_terms`] | many fractions with one denominator, in lowest terms | it would take a long gcd for each |
//! | [`radix`] | the decimal digits of many numbers | it divides, and keeps no table from one number to the next |
//! | [`limbs`] | small jobs on slices of limbs | it works only on numbers that it owns |

mod divisor;
mod euclid;
mod gcd;
pub(super) mod limbs;
mod lowest_terms;
mod powers;
mod product;
mod radix;
mod reconstruction;
mod remainders;
pub(crate) mod roots;

pub(crate) use divisor::Divisor;
pub(crate) use gcd::lcm;
pub(crate) use lowest_terms::Denominator;
pub(crate) use powers::Powers;
pub(crate) use product::long_product;
pub(crate) use radix::Radix;
pub(crate) use reconstruction::reconstruct;
pub(crate) use remainders::Remainders;
