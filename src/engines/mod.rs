//! The algorithms. Each folder imports only from those above it in this table.
//!
//! | folder | holds |
//! | --- | --- |
//! | [`problem`] | the input and the results of every engine |
//! | [`actions`] | how the variables act on vectors: Taylor coefficients and quotients |
//! | [`single_point`] | the basis and the interpolants of one point, in any order |
//! | [`layered`] | lex bases and interpolants of points, fast |
//! | [`columns`] | bases and interpolants of points in any order, where the staircase has few columns |
//! | [`linear`] | any order and any intersection, by elimination |
//! | [`projective`] | projective points, on top of an engine for affine ones |
//! | [`graded`] | projective points under a grading |
//! | [`syzygies`] | the ranks that give minimal generators and Betti numbers |
//! | [`intersection`] | the paper's Intersection of two lex bases |
//! | [`reference`] | lex bases of points, as the paper has them |
//! | [`lifting`] | the walk over the primes, and proved results in characteristic 0 |
//! | [`plan`] | requests, and the methods that are to be tried on each |
//! | [`operations`] | those methods, and the one place that runs a plan |

mod actions;
mod columns;
mod graded;
mod intersection;
mod layered;
mod lifting;
mod linear;
mod operations;
mod plan;
mod problem;
mod projective;
mod reference;
mod single_point;
mod syzygies;

pub(crate) use operations::{
    apply, basis, betti_table, checked_basis, evaluate, fibre_heights, generators, hilbert_function, interpolate,
    least_independent, memberships, normal_forms, rank, root_multiplicities, staircase, trusted_basis,
};
pub(crate) use plan::{Input, check_engine};
pub(crate) use problem::{
    Basis, Candidates, Part, Points, Polynomials, Reduced, Setting, System, Targets, Terms, Written,
};
pub use problem::{BasisPart, Engine};
