//! The forms that vanish on projective points and are homogeneous under a grading.
//!
//! The monomials of one degree under all rows of the grading make a *block*. Each block is an elimination of its
//! own, and most have no relation. `docs/algorithm/syzygies.md` has the method and its proof.
//!
//! | module | holds |
//! | --- | --- |
//! | [`values`] | the values of monomials on a range of conditions |
//! | [`block`] | the relations in one block |
//! | [`search`] | the walk over the degrees and their blocks |

mod block;
mod search;
mod values;

pub(super) use block::{Block, assemble};
pub(super) use search::search;
pub(super) use values::Values;
