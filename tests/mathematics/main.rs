//! The mathematics, through the public API: results are held against those that Singular and
//! Macaulay2 gave, and against a certificate that shares no arithmetic with the library.

mod bad_input;
mod checking;
mod columns;
mod conditions;
mod control;
mod digits;
mod engines;
mod evaluation;
mod examples;
mod extensions;
mod intersect;
mod larger;
mod lower_sets;
mod partial;
mod plans;
mod projective;
mod quotient;
mod sampling;
mod shortcuts;
mod stored;
mod support;
mod syzygies;
mod unlucky_primes;
mod without_basis;
