//! The column engine: bases and interpolants of affine points in any term order.
//!
//! One variable t is singled out. A *column* is a monomial without t, its *head*, with all its
//! multiples by powers of t. The polynomials of the ideal that lie in some columns are a module over
//! the polynomials in t, and the engine finds the reduced basis of that module (Kötter; Beckermann and
//! Labahn). It has one polynomial for each column, led by the head times t to the column's *height*.
//! If the columns were enough, the monomials below those heights are the staircase.
//! `docs/algorithm/columns.md` has the proof.
//!
//! | module | holds |
//! | --- | --- |
//! | [`problem`] | the input and the result of both methods, with no monomials in them |
//! | [`tableau`], [`round`] | the method of rounds, in `s m^2` for s columns and m conditions |
//! | [`polynomial_matrix`], [`congruences`], [`halving`] | the method of halving, in `s^2 m` times logarithms |
//! | [`heads`], [`outline`], [`layout`], [`guess`] | the columns, the staircase of their heights, and how they are guessed |
//! | [`solve`] | from points to a problem, and from its result to polynomials |
//! | [`attempts`] | the loop over the guesses |

mod attempts;
mod congruences;
mod guess;
mod halving;
mod heads;
mod layout;
mod outline;
mod polynomial_matrix;
mod problem;
mod round;
mod solve;
mod tableau;
#[cfg(test)]
mod tests;

pub(super) use attempts::ColumnEngine;
pub(super) use layout::Layout;
pub(super) use solve::Method;
