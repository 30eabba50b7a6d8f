//! What each node of the tree must compute, and in which steps. No arithmetic happens here.
//!
//! The *requests* of a node are the monomials whose normal forms it must find. Its *heads* are the
//! monomials in some layer's staircase. Consecutive heads that lie in the same layers make a *run*,
//! which is interpolated at once. The last conditions of those layers are the *class* of the run,
//! and all runs of one class share an interpolator.

mod planner;
mod runs;

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::tree::{MonomialId, NodeId, Tree, UnivariateCondition};

/// A layer that holds this many heads, and lacks as many, reduces by fast division and not by a
/// matrix. It is an estimate. No workload of the benchmark divides, but the test
/// `long_fibres_among_single_points` does.
const LONG_DIVISION: usize = 1024;

/// An index into [`Schedule::classes`].
pub(super) type ClassId = usize;

pub(super) struct Run {
    /// Where its first head stands in the node's staircase.
    pub(super) first_row: usize,
    /// Where its first head stands among the node's heads.
    pub(super) first_head: usize,
    pub(super) head_count: usize,
    pub(super) class: ClassId,
    /// Its part of [`Schedule::members`].
    members: Range<usize>,
}

/// A layer that holds the heads of a run.
#[derive(Clone, Copy, Default)]
pub(super) struct Member {
    /// Where the layer stands among those of the node.
    pub(super) layer_index: u32,
    /// Where the run's first head stands in the layer's staircase.
    pub(super) first_row: u32,
}

/// The part of the schedule for one node.
#[derive(Clone, Default)]
struct Task {
    requests: Vec<MonomialId>,
    /// Its parts of [`Schedule::runs`] and [`Schedule::heads`]. Both are empty unless it is swept.
    runs: Range<usize>,
    heads: Range<usize>,
}

/// The nodes of one level, which do not depend on each other.
#[derive(Default)]
pub(super) struct Stage {
    pub(super) nodes: Vec<NodeId>,
    /// The nodes whose results this stage is the last to read.
    pub(super) spent: Vec<NodeId>,
    /// An estimate for all its nodes together.
    pub(super) multiply_adds: usize,
}

pub(in crate::engines) struct Schedule {
    pub(super) tree: Tree,
    /// One for each node.
    tasks: Vec<Task>,
    runs: Vec<Run>,
    members: Vec<Member>,
    heads: Vec<MonomialId>,
    pub(super) classes: IndexSet<Vec<UnivariateCondition>, FxBuildHasher>,
    /// From the lowest level up. The last stage is the root alone.
    pub(super) stages: Vec<Stage>,
    /// Whether the root does not request its first corner. The eliminant is then read off the
    /// interpolator of all its layers, which has multiplied their linear factors already.
    pub(super) has_direct_eliminant: bool,
    /// The field elements of the result.
    pub(super) result_elements: u64,
    /// An estimate of the most field elements that are held at once beside the result.
    pub(super) working_elements: u64,
}

impl Schedule {
    /// Whether the first polynomial that it finds is the eliminant.
    pub(in crate::engines) fn has_eliminant(&self) -> bool {
        self.tree.has_eliminant()
    }

    /// Ascending. None of them is in the node's staircase.
    #[inline]
    pub(super) fn requests(&self, node: NodeId) -> &[MonomialId] {
        &self.tasks[node].requests
    }

    /// Whether a node needs a sweep: for interpolants, or for normal forms if it is no product.
    pub(super) fn is_swept(&self, node: NodeId) -> bool {
        !self.tasks[node].runs.is_empty()
    }

    /// Ascending. The first run starts with the head 1, so all layers are its members.
    pub(super) fn runs(&self, node: NodeId) -> &[Run] {
        &self.runs[self.tasks[node].runs.clone()]
    }

    /// Ascending.
    pub(super) fn heads(&self, node: NodeId) -> &[MonomialId] {
        &self.heads[self.tasks[node].heads.clone()]
    }

    /// Ascending by layer.
    #[inline]
    pub(super) fn members(&self, run: &Run) -> &[Member] {
        &self.members[run.members.clone()]
    }

    /// Whether a layer of `layer_size` monomials reduces the heads that it lacks by division. For
    /// that, the heads of the node must be the powers of one variable.
    pub(super) fn divides(&self, node: NodeId, layer_size: usize) -> bool {
        let heads = self.heads(node);
        let lacked = heads.len().saturating_sub(layer_size);
        if layer_size.min(lacked) < LONG_DIVISION {
            return false;
        }
        // The heads are a lower set. If the last one ends in x^k, and there are only k + 1 of them,
        // then they are 1, x, ..., x^k.
        self.tree.trie.cell(heads[heads.len() - 1]).exponent as usize + 1 == heads.len()
    }

    /// The heads that the transfer of a layer covers. It has a column for each of them that the
    /// layer lacks. A layer that divides needs only the first such head, which gives the divisor.
    pub(super) fn transfer_heads(&self, node: NodeId, layer_size: usize) -> &[MonomialId] {
        let heads = self.heads(node);
        if self.divides(node, layer_size) { &heads[..=layer_size] } else { heads }
    }
}

/// The monomials of `all` that are not in `held`. Both ascend.
pub(super) fn missing<'a>(
    all: impl Iterator<Item = MonomialId> + 'a,
    mut held: &'a [MonomialId],
) -> impl Iterator<Item = MonomialId> + 'a {
    all.filter(move |&monomial| {
        held = skip_below(held, monomial);
        held.first() != Some(&monomial)
    })
}

/// Drops the ascending monomials below `bound`. Mostly that is one or none, which needs no search.
#[inline]
fn skip_below(monomials: &[MonomialId], bound: MonomialId) -> &[MonomialId] {
    match monomials {
        [first, rest @ ..] if *first < bound => match rest {
            [second, ..] if *second < bound => &rest[rest.partition_point(|&other| other < bound)..],
            _ => rest,
        },
        _ => monomials,
    }
}
