//! Building the tree, by sorting the conditions on one variable after another from the last.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use super::stacker::Stacker;
use super::{Layer, NO_CHILD, Node, NodeId, Tree};
use crate::algebra::{Cell, Trie, corner_cells};
use crate::engines::problem::Points;
use crate::runtime::{Context, Error, Result, memory};

/// The bytes that building takes for each condition. It is a rough estimate, and bears on
/// the memory of `generic` in the benchmark `million`.
const BYTES_PER_CONDITION: u64 = 100;

/// The layers that are copied between two checks for cancellation. They take 1.5 MiB, a choice that
/// bears on the wait for scattered points in the benchmark `cancel`.
const LAYERS_PER_CHECK: usize = 1 << 16;

impl Tree {
    /// For at least one point. With `share`, equal point sets get one node.
    pub(in crate::engines) fn new(points: &Points, share: bool, cx: &Context) -> Result<Self> {
        cx.budget(points.conditions as u64 * BYTES_PER_CONDITION)?;
        let mut builder = Builder::new(points, share);
        builder.descend(cx)?;
        let mut tree = builder.tree;
        debug_assert_eq!(tree.trie.len(), points.conditions, "the trie is the root's staircase");
        tree.add_corners(points.nvars, cx)?;
        tree.sort_monomials(points.conditions, cx)?;
        Ok(tree)
    }

    fn add_corners(&mut self, nvars: usize, cx: &Context) -> Result<()> {
        let mut corners = corner_cells(&self.trie, nvars, cx)?;
        let Trie(cells) = &mut self.trie;
        memory::reserve(cells, corners.len())?;
        cells.append(&mut corners);
        Ok(())
    }

    /// Numbers the monomials in lex, and sorts each list of them. The cells from `first_corner` on
    /// are the corners.
    fn sort_monomials(&mut self, first_corner: usize, cx: &Context) -> Result<()> {
        let (sorted, new_ids) = self.trie.sorted(cx)?;
        self.trie = sorted;
        self.corners = memory::copied(&new_ids[first_corner..])?;
        cx.sort_words(&mut self.corners)?;
        for node in &self.nodes {
            cx.check()?;
            let staircase = &mut self.staircases[node.staircase.clone()];
            for monomial in staircase.iter_mut() {
                *monomial = new_ids[*monomial as usize];
            }
            cx.sort_words(staircase)?;
        }
        Ok(())
    }
}

/// A condition on its way down the tree.
#[derive(Clone, Copy)]
struct Item {
    /// Its coordinate and order in the variable that was read last.
    key: u64,
    order: u32,
    /// Its order in the variables before that one, as a cell of its point's lower set.
    unread_order: u32,
    point: u32,
    condition: u32,
}

/// A node whose layers are being built.
struct Frame {
    level: u32,
    /// The items that have no layer yet.
    items: Range<usize>,
    /// Where its layers start among those of all frames.
    first_layer: usize,
}

impl Frame {
    /// Takes off the items of the next layer, if there is one.
    #[inline]
    fn next_layer(&mut self, items: &[Item]) -> Option<Range<usize>> {
        let waiting = &items[self.items.clone()];
        let first = waiting.first()?;
        let len = waiting.iter().take_while(|item| item.key == first.key && item.order == first.order).count();
        let start = self.items.start;
        self.items.start += len;
        Some(start..start + len)
    }
}

/// What tells the point set of a layer from others.
#[derive(PartialEq, Eq, Hash)]
struct Content<'a> {
    child: u32,
    skipped_keys: &'a [u64],
}

/// A node that later equal point sets can use.
struct SharedNode {
    hash: u64,
    node: u32,
}

struct Builder<'a> {
    tree: Tree,
    points: &'a Points,
    /// Whether equal point sets get one node.
    shares: bool,
    shared: HashTable<SharedNode>,
    stacker: Stacker,
}

impl<'a> Builder<'a> {
    fn new(points: &'a Points, shares: bool) -> Self {
        let tree = Tree {
            nodes: Vec::new(),
            layers: Vec::new(),
            staircases: Vec::new(),
            trie: Trie(vec![Cell::ONE]),
            corners: Vec::new(),
        };
        Self { tree, points, shares, shared: HashTable::new(), stacker: Stacker::new() }
    }

    /// Builds all nodes depth first. It keeps a stack of its own, since the tree can be as deep as
    /// there are variables.
    fn descend(&mut self, cx: &Context) -> Result<()> {
        let mut items = self.all_items(cx)?;
        let nvars = self.points.nvars as u32;
        self.sort_by_variable(&mut items, nvars - 1, cx)?;
        let mut frames = vec![Frame { level: nvars, items: 0..items.len(), first_layer: 0 }];
        let mut layers = Vec::new();
        while let Some(frame) = frames.last_mut() {
            cx.check()?;
            let Some(group) = frame.next_layer(&items) else {
                self.close_frame(&mut frames, &mut layers, cx)?;
                continue;
            };
            let Item { key, order, point, condition, .. } = items[group.start];
            memory::push(&mut layers, Layer { key, order, child: NO_CHILD, point, condition })?;
            if group.len() > 1 {
                let level = self.branch_level(&items[group.clone()], frame.level, cx)?;
                self.sort_by_variable(&mut items[group.clone()], level - 1, cx)?;
                memory::push(&mut frames, Frame { level, items: group, first_layer: layers.len() })?;
            }
        }
        Ok(())
    }

    /// An item for each condition, with no variable read yet.
    fn all_items(&self, cx: &Context) -> Result<Vec<Item>> {
        let mut items = memory::with_capacity(self.points.conditions)?;
        for (lower_set, point) in self.points.lower_sets.iter().zip(0..) {
            for unread_order in 0..lower_set.len() as u32 {
                cx.check_step(items.len())?;
                items.push(Item { key: 0, order: 0, unread_order, point, condition: items.len() as u32 });
            }
        }
        Ok(items)
    }

    /// The item with its coordinate and order in `variable`. Its later variables are read already.
    #[inline]
    fn read(&self, item: &Item, variable: u32) -> Item {
        let point = item.point as usize;
        let key = self.points.keys[point * self.points.nvars + variable as usize];
        // Most orders are zero, and those need no look at the lower set.
        let cell = if item.unread_order == 0 {
            Cell::ONE
        } else {
            self.points.lower_sets[point].trie().cell(item.unread_order)
        };
        if cell.variable == variable {
            Item { key, order: cell.exponent, unread_order: cell.parent, ..*item }
        } else {
            Item { key, order: 0, ..*item }
        }
    }

    /// The level of the node for these items: it ends with the last variable in which they differ.
    fn branch_level(&self, items: &[Item], parent_level: u32, cx: &Context) -> Result<u32> {
        debug_assert!(items.len() > 1, "only distinct conditions differ in some variable");
        let mut level = parent_level - 1;
        while self.agree_in(items, level - 1) {
            cx.check()?;
            level -= 1;
        }
        Ok(level)
    }

    /// Whether all items have the same coordinate in `variable`, and the order 0.
    fn agree_in(&self, items: &[Item], variable: u32) -> bool {
        let key = self.read(&items[0], variable).key;
        items.iter().map(|item| self.read(item, variable)).all(|item| item.key == key && item.order == 0)
    }

    /// Reads `variable` in each item, and sorts the items by coordinate and then by order.
    fn sort_by_variable(&self, items: &mut [Item], variable: u32, cx: &Context) -> Result<()> {
        for (step, item) in items.iter_mut().enumerate() {
            cx.check_step(step)?;
            *item = self.read(item, variable);
        }
        let rank = |item: &Item| u128::from(item.key) << 32 | u128::from(item.order);
        cx.sort_in_place(items, |one, other| rank(one).cmp(&rank(other)))
    }

    /// Turns the last frame into a node, which becomes the child of the layer that opened the frame.
    fn close_frame(&mut self, frames: &mut Vec<Frame>, layers: &mut Vec<Layer>, cx: &Context) -> Result<()> {
        let Frame { level, first_layer, .. } = frames.pop().expect("a frame is open");
        let own_layers = &layers[first_layer..];
        let is_root = frames.is_empty();
        let node = if self.shares && !is_root {
            self.find_or_add_node(level, own_layers, cx)?
        } else {
            self.add_node(level, own_layers, cx)?
        };
        layers.truncate(first_layer);
        if let Some(parent_layer) = layers.last_mut() {
            parent_layer.child = node as u32;
        }
        Ok(())
    }

    /// The content of a layer of a node at `level`.
    fn content(&self, level: u32, layer: &Layer) -> Content<'a> {
        let skipped = self.tree.layer_level(layer) as usize..level as usize - 1;
        Content { child: layer.child, skipped_keys: &self.points.row(layer.point as usize)[skipped] }
    }

    fn find_or_add_node(&mut self, level: u32, layers: &[Layer], cx: &Context) -> Result<NodeId> {
        let identity = |layer: &Layer| (layer.last_condition(), self.content(level, layer));
        let mut hasher = FxHasher::with_seed(level as usize);
        for layer in layers {
            identity(layer).hash(&mut hasher);
        }
        let hash = hasher.finish();
        let is_same = |other: &SharedNode| {
            other.hash == hash
                && self.tree.nodes[other.node as NodeId].level == level
                && self.tree.layers(other.node as NodeId).iter().map(identity).eq(layers.iter().map(identity))
        };
        if let Some(known) = self.shared.find(hash, is_same) {
            return Ok(known.node as NodeId);
        }
        let node = self.add_node(level, layers, cx)?;
        self.shared.try_reserve(1, |entry| entry.hash).map_err(|_| Error::out_of_memory())?;
        self.shared.insert_unique(hash, SharedNode { hash, node: node as u32 }, |entry| entry.hash);
        Ok(node)
    }

    fn add_node(&mut self, level: u32, layers: &[Layer], cx: &Context) -> Result<NodeId> {
        let first_content = self.content(level, &layers[0]);
        let is_product = layers[1..].iter().all(|layer| self.content(level, layer) == first_content);
        let staircase = self.stacker.stack(&mut self.tree, level - 1, layers, cx)?;
        let start = self.tree.layers.len();
        memory::reserve(&mut self.tree.layers, layers.len())?;
        for piece in layers.chunks(LAYERS_PER_CHECK) {
            cx.check()?;
            self.tree.layers.extend_from_slice(piece);
        }
        memory::push(&mut self.tree.nodes, Node { level, is_product, layers: start..start + layers.len(), staircase })?;
        Ok(self.tree.nodes.len() - 1)
    }
}
