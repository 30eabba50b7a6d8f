//! The constant terms of the syzygies of a homogeneous basis. Their ranks give minimal generators and Betti numbers.
//!
//! `docs/algorithm/syzygies.md` has the methods and their proofs.
//!
//! | module | holds |
//! | --- | --- |
//! | [`overlaps`] | the monomials of one block where two multiples of lower polynomials meet |
//! | [`relations`] | what those say of the block's own polynomials |
//! | [`cells`] | the part of the Koszul complex that the staircase alone does not cancel |
//! | [`products`] | multiplication from one degree of the quotient to the next |
//! | [`boundary`] | the maps between those cells, and their ranks |

mod boundary;
mod cells;
mod overlaps;
mod products;
mod relations;

pub(super) use boundary::{exact_maps, ranks};
pub(super) use cells::{Cells, Ranks};
pub(super) use overlaps::{Lower, Overlaps};
pub(super) use relations::Relations;
