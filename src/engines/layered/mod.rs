//! The layered solve: lex bases and interpolants without reducing a polynomial.
//!
//! The conditions with the same last coordinate c and last order j, less that variable, are a
//! point set of their own: a *layer*. A polynomial is in the ideal exactly when its j-th Taylor
//! coefficient at c is in the ideal of each layer. So normal forms come from those of the layers,
//! by univariate interpolations in the last variable. `docs/algorithm/layered.md` has the derivation, a
//! worked example and a glossary.
//!
//! Each module imports only from those above it in this table. The tree and the schedule depend only
//! on which coordinates are equal, so they serve every prime.
//!
//! | module | holds |
//! | --- | --- |
//! | [`tree`] | the layers, their layers in turn, and all their staircases |
//! | [`panel`] | the form in which a node gives its results |
//! | [`costs`] | the estimates of time and memory |
//! | [`schedule`] | what each node must compute, and in which order |
//! | [`conditions`] | the layers' conditions on the last variable, in one field |
//! | [`solver`] | what every node reads |
//! | [`layer_results`] | how a node reads the results of its layers |
//! | [`evaluation`] | the values of polynomials at many leaves |
//! | [`leaves`], [`branches`] | the residuals of the two kinds of layer |
//! | [`sweep`], [`product`] | the two ways to solve a node |
//! | [`driver`] | the loop over all nodes |
//!
//! No tuning constant here changes a result. Each names the section of `tools/benchmark` and the
//! workloads on which to try another value. None comes with a recorded measurement.

mod branches;
mod conditions;
mod costs;
mod driver;
mod evaluation;
mod layer_results;
mod leaves;
mod panel;
mod product;
mod schedule;
mod solver;
mod sweep;
#[cfg(test)]
mod tests;
mod tree;

pub(super) use driver::{eliminant, solve};
pub(super) use schedule::Schedule;
pub(super) use tree::Tree;
