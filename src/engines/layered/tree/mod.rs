//! The tree of layers and its staircases, from the positions alone.
//!
//! A *node* is a point set in its first `level` variables. A layer of one condition is a *leaf*.
//! Any other layer is a *branch*, and has a node of its own. That node skips the last variables in
//! which the layer's conditions all agree, so the tree does not grow with variables that decide
//! nothing.

mod builder;
mod stacker;

use std::ops::Range;
use std::sync::Arc;

use crate::algebra::{Cell, LowerSet, Monomial, Staircase, TermOrder, Trie};
use crate::runtime::{Context, Result, memory};

/// An index into [`Tree::nodes`].
pub(super) type NodeId = usize;

/// An index into [`Tree::trie`]. Once the tree is built, these compare as their monomials do in lex.
pub(super) type MonomialId = u32;

/// The monomial 1.
pub(super) const ONE: MonomialId = 0;

/// Stands in a leaf for the node that it does not have.
const NO_CHILD: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Layer {
    /// The key of the last coordinate.
    pub(super) key: u64,
    /// The order in the last variable.
    pub(super) order: u32,
    child: u32,
    /// A point of the layer, which gives the coordinates that are skipped.
    pub(super) point: u32,
    /// For a leaf, the number of its one condition.
    pub(super) condition: u32,
}

/// The Taylor coefficient of one order, at the coordinate with one key.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct UnivariateCondition {
    pub(super) key: u64,
    pub(super) order: u32,
}

impl Layer {
    /// The node of a branch, or `None` for a leaf.
    #[inline]
    pub(super) fn child(&self) -> Option<NodeId> {
        if self.is_leaf() { None } else { Some(self.child as NodeId) }
    }

    #[inline]
    pub(super) fn is_leaf(&self) -> bool {
        self.child == NO_CHILD
    }

    /// What all conditions of the layer do to the last variable.
    #[inline]
    pub(super) fn last_condition(&self) -> UnivariateCondition {
        UnivariateCondition { key: self.key, order: self.order }
    }
}

pub(super) struct Node {
    /// The number of its variables.
    pub(super) level: u32,
    /// Whether all layers are the same point set.
    pub(super) is_product: bool,
    /// Its parts of [`Tree::layers`] and [`Tree::staircases`].
    layers: Range<usize>,
    staircase: Range<usize>,
}

/// The monomial `head * X_n^degree`, where `X_n` is the last variable of a node.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub(super) head: MonomialId,
    pub(super) degree: u32,
}

pub(in crate::engines) struct Tree {
    /// Children come before their parents, and the root is last.
    pub(super) nodes: Vec<Node>,
    layers: Vec<Layer>,
    staircases: Vec<MonomialId>,
    /// The root's staircase and corners. Every monomial of the solve is one of them.
    pub(super) trie: Trie,
    /// The corners of the root's staircase, ascending.
    pub(super) corners: Vec<MonomialId>,
}

impl Tree {
    pub(super) fn root(&self) -> NodeId {
        self.nodes.len() - 1
    }

    /// The layers of a node, by coordinate and then by order.
    #[inline]
    pub(super) fn layers(&self, node: NodeId) -> &[Layer] {
        &self.layers[self.nodes[node].layers.clone()]
    }

    /// The staircase of a node, ascending. The place of a monomial in it is called its row.
    #[inline]
    pub(super) fn staircase(&self, node: NodeId) -> &[MonomialId] {
        &self.staircases[self.nodes[node].staircase.clone()]
    }

    #[inline]
    pub(super) fn layer_staircase(&self, layer: &Layer) -> &[MonomialId] {
        layer.child().map_or(&[ONE], |child| self.staircase(child))
    }

    /// The number of variables that a layer does not skip.
    #[inline]
    pub(super) fn layer_level(&self, layer: &Layer) -> u32 {
        layer.child().map_or(0, |child| self.nodes[child].level)
    }

    /// Splits a monomial in the variables of a node.
    #[inline]
    pub(super) fn split(&self, node: NodeId, monomial: MonomialId) -> Split {
        let cell = self.trie.cell(monomial);
        if cell.variable + 1 == self.nodes[node].level {
            Split { head: cell.parent, degree: cell.exponent }
        } else {
            Split { head: monomial, degree: 0 }
        }
    }

    /// For each fibre that holds `head`, the key of its coordinate c and the number v of its layers
    /// that hold `head`. By the paper's Proposition 1, a polynomial of the basis whose leading
    /// monomial has this head has the product of the `(X_n - c)^v` as its leading coefficient.
    pub(in crate::engines) fn fibre_heights(&self, head: &Monomial) -> Result<Vec<(u64, u32)>> {
        let staircase = self.staircase(self.root());
        let mut heights = Vec::new();
        let Ok(row) = staircase.binary_search_by(|&monomial| self.trie.monomial(monomial).cmp(head)) else {
            return Ok(heights);
        };
        let holds_head = |layer: &&Layer| self.layer_staircase(layer).binary_search(&staircase[row]).is_ok();
        for fibre in self.layers(self.root()).chunk_by(|one, next| one.key == next.key) {
            let height = fibre.iter().filter(holds_head).count() as u32;
            if height > 0 {
                memory::push(&mut heights, (fibre[0].key, height))?;
            }
        }
        Ok(heights)
    }

    /// The staircase of the whole point set.
    pub(in crate::engines) fn root_staircase(&self, cx: &Context) -> Result<Staircase> {
        let trie = self.trie_without_corners(cx)?;
        let corners = memory::try_collect(self.corners.iter().map(|&corner| {
            cx.check()?;
            Ok(self.trie.monomial(corner))
        }))?;
        let nvars = self.nodes[self.root()].level as usize;
        Ok(Staircase::lex(LowerSet::from_trie(nvars, Arc::new(trie)), Arc::new(corners), &TermOrder::lex()))
    }

    /// Leaves all corners but those with these indices out of any schedule.
    pub(in crate::engines) fn keep_corners(&mut self, indices: &[usize]) -> Result<()> {
        self.corners = memory::collect(indices.iter().map(|&index| self.corners[index]))?;
        Ok(())
    }

    /// Whether the first corner that is kept is a power of the last variable.
    pub(super) fn has_eliminant(&self) -> bool {
        self.corners.first().is_some_and(|&corner| self.split(self.root(), corner).head == ONE)
    }

    fn trie_without_corners(&self, cx: &Context) -> Result<Trie> {
        let staircase = self.staircase(self.root());
        let mut row_of = memory::zeroed::<u32>(self.trie.len())?;
        let mut cells = memory::with_capacity(staircase.len())?;
        for (row, &monomial) in staircase.iter().enumerate() {
            cx.check_step(row)?;
            row_of[monomial as usize] = row as u32;
            let cell = self.trie.cell(monomial);
            cells.push(Cell { parent: row_of[cell.parent as usize], ..cell });
        }
        Ok(Trie(cells))
    }
}
