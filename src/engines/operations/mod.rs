//! The methods that a plan can name, and the one place that runs a plan.
//!
//! | module | holds |
//! | --- | --- |
//! | [`jobs`] | how a solver that is written for every field is run in the input's |
//! | [`reordering`] | the same polynomials in another term order |
//! | [`of_points`], [`of_bases`] | the methods for bases, staircases and interpolants |
//! | [`reductions`], [`membership`] | the methods for given polynomials |
//! | [`of_systems`] | the methods for operators, and for a chosen space |
//! | [`of_forms`] | the methods for gradings, minimal generators and Betti numbers |
//! | [`run`] | normalising a request, and trying the methods of its plan |
//! | [`requests`] | what the API asks for, each as a request |

mod jobs;
mod membership;
mod of_bases;
mod of_forms;
mod of_points;
mod of_systems;
mod reductions;
mod reordering;
mod requests;
mod run;

pub(crate) use of_bases::structure::trusted_basis;
pub(crate) use of_points::evaluation::{apply, evaluate, root_multiplicities};
pub(crate) use of_points::lex::fibre_heights;
pub(crate) use requests::{
    basis, betti_table, checked_basis, generators, hilbert_function, interpolate, least_independent, memberships,
    normal_forms, rank, staircase,
};
