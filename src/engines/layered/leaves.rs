//! The residuals of a node's leaves in one panel, handled all at once.
//!
//! A leaf holds only the head 1, and its normal forms are values. So its residual is the value of
//! the right-hand side less that of all other heads' terms, and it needs no transfer. That is what
//! keeps a few collisions among many points from costing quadratic time or memory.
//!
//! The terms of a head are taken off in one of three ways:
//!
//! | head | way |
//! | --- | --- |
//! | it is *tall*: more than [`DENSE_CONDITIONS`] layers hold it | the sweep has its values at all layers already |
//! | it is in a long *ladder* `b x, b x^2, ...` | a product tree in x evaluates the whole ladder |
//! | any other | a matrix product with the values of the monomials |

use std::ops::Range;

use super::costs;
use super::evaluation::{TILE_LEAVES, Term, VECTOR_LEAVES, coordinates_at, evaluate, multiply_by_monomial};
use super::panel::nth_part;
use super::solver::Solver;
use super::tree::{MonomialId, NodeId, Split};
use crate::algebra::{DENSE_CONDITIONS, Nodes, ProductTree, Trie};
use crate::arithmetic::Arithmetic;
use crate::arithmetic::matrix::Mat;
use crate::runtime::{Result, memory};

/// From this many leaves, and as many terms in a ladder, a product tree evaluates the ladder. It is an
/// estimate. `fibre2` and `fibre3` in the benchmark `shapes` lie above it, and `cluster` in `growth`
/// lies below.
const LONG_LADDER: usize = 1024;

/// What the terms `base * x^k * X_n^degree` have in common, where x is `variable` and k varies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ladder {
    /// This comes first, so that the ladders that can share a product tree are sorted together.
    variable: u32,
    base: MonomialId,
    degree: u32,
}

impl Ladder {
    #[inline]
    fn of(term: &Term, trie: &Trie) -> Self {
        let cell = trie.cell(term.head);
        Self { variable: cell.variable, base: cell.parent, degree: term.degree }
    }
}

pub(super) struct Leaves<'a, F: Arithmetic> {
    solver: &'a Solver<'a, F>,
    node: NodeId,
    /// Those of all the node's layers.
    last_conditions: Nodes<'a, F::Element>,
    /// For each leaf, where it stands among the layers, and its point.
    layer_indices: Vec<u32>,
    points: Vec<u32>,
    /// The columns of the panel.
    width: usize,
    /// A row for each column of the panel, with an entry for each leaf.
    residuals: Vec<F::Element>,
}

impl<'a, F: Arithmetic> Leaves<'a, F> {
    pub(super) fn new(
        solver: &'a Solver<'a, F>,
        node: NodeId,
        last_conditions: Nodes<'a, F::Element>,
        width: usize,
    ) -> Result<Self> {
        let layers = solver.schedule.tree.layers(node);
        let layer_indices =
            memory::collect((0..layers.len() as u32).filter(|&index| layers[index as usize].is_leaf()))?;
        let points = memory::collect(layer_indices.iter().map(|&index| layers[index as usize].point))?;
        let residuals = solver.field.zeros(width * points.len())?;
        Ok(Self { solver, node, last_conditions, layer_indices, points, width, residuals })
    }

    /// The residual of a leaf in each column of the panel.
    #[inline]
    pub(super) fn residual(&self, leaf_index: usize) -> impl Iterator<Item = &F::Element> {
        Mat::new(&self.residuals, self.width, self.points.len()).column(leaf_index)
    }

    /// Sets the residuals to the values that some vectors ask for.
    pub(super) fn start_with_targets(&mut self, vectors: Range<usize>) -> Result<()> {
        if self.points.is_empty() {
            return Ok(());
        }
        let solver = self.solver;
        let layers = solver.schedule.tree.layers(self.node);
        for (row, vector) in self.residuals.chunks_mut(self.points.len()).zip(vectors) {
            solver.cx.check()?;
            for (residual, &layer_index) in row.iter_mut().zip(&self.layer_indices) {
                *residual = solver.target(layers[layer_index as usize].condition, vector);
            }
        }
        Ok(())
    }

    /// Sets the residuals to the values of monomials. Each is given by its head, and by the values
    /// of its power of `X_n` at all layers.
    pub(super) fn start_with_monomials(&mut self, heads: &[MonomialId], last_powers: &[&[F::Element]]) -> Result<()> {
        if self.points.is_empty() {
            return Ok(());
        }
        let solver = self.solver;
        for ((row, &head), last_power) in self.residuals.chunks_mut(self.points.len()).zip(heads).zip(last_powers) {
            for (residual, &layer_index) in row.iter_mut().zip(&self.layer_indices) {
                residual.clone_from(&last_power[layer_index as usize]);
            }
            // Only the scalar code is slow enough that a look for zeros pays.
            let is_known_zero = row.len() < VECTOR_LEAVES && row.iter().all(|value| solver.field.is_zero(value));
            if !is_known_zero {
                multiply_by_monomial(solver, head, &self.points, row)?;
            }
        }
        Ok(())
    }

    /// Takes off the terms of tall heads. `values` has a row for each head and column of the panel,
    /// with the values of that polynomial in `X_n` at all layers.
    pub(super) fn subtract_tall_heads(&mut self, heads: &[MonomialId], values: &[F::Element]) -> Result<()> {
        if self.points.is_empty() {
            return Ok(());
        }
        let solver = self.solver;
        let field = solver.field;
        let leaf_count = self.points.len();
        let layer_count = self.last_conditions.len();
        for (&head, values) in heads.iter().zip(values.chunks_exact(self.width * layer_count)) {
            let mut factors = memory::filled(field.neg(&field.one()), leaf_count)?;
            multiply_by_monomial(solver, head, &self.points, &mut factors)?;
            for (row, at_layers) in self.residuals.chunks_exact_mut(leaf_count).zip(values.chunks_exact(layer_count)) {
                solver.cx.check()?;
                let at_leaves =
                    memory::collect(self.layer_indices.iter().map(|&index| at_layers[index as usize].clone()))?;
                field.add_products(row, &factors, &at_leaves);
            }
        }
        Ok(())
    }

    /// Takes off the terms of all heads that are neither 1 nor tall. `entries` are those of the
    /// panel, in which the rows of these heads are solved.
    pub(super) fn subtract_short_heads(&mut self, entries: &[F::Element]) -> Result<()> {
        if self.points.is_empty() {
            return Ok(());
        }
        let mut terms = self.short_terms(entries.len() / self.width)?;
        if terms.len().min(self.points.len()) >= LONG_LADDER {
            terms = self.subtract_long_ladders(terms, entries)?;
        }
        if terms.is_empty() { Ok(()) } else { self.subtract_terms(&terms, entries) }
    }

    /// The terms in the first `height` rows whose heads are neither 1 nor tall.
    fn short_terms(&self, height: usize) -> Result<Vec<Term>> {
        let schedule = self.solver.schedule;
        let staircase = schedule.tree.staircase(self.node);
        let runs = schedule.runs(self.node);
        debug_assert_eq!(runs[0].head_count, 1, "a leaf holds no head but 1");
        let mut terms = Vec::new();
        for run in &runs[1..] {
            let member_count = schedule.members(run).len();
            if member_count > DENSE_CONDITIONS {
                continue;
            }
            let rows = run.first_row..height.min(run.first_row + run.head_count * member_count);
            for row in rows {
                let Split { head, degree } = schedule.tree.split(self.node, staircase[row]);
                memory::push(&mut terms, Term { head, degree, row: row as u32 })?;
            }
        }
        Ok(terms)
    }

    /// Takes off the terms that are in long ladders, and returns the others.
    fn subtract_long_ladders(&mut self, mut terms: Vec<Term>, entries: &[F::Element]) -> Result<Vec<Term>> {
        let cx = self.solver.cx;
        let trie = &self.solver.schedule.tree.trie;
        let rank = |term: &Term| (Ladder::of(term, trie), term.row);
        cx.sort(&mut terms, |one, other| rank(one).cmp(&rank(other)))?;
        let mut others = Vec::new();
        let mut last_used = None;
        for terms in terms.chunk_by(|one, next| Ladder::of(one, trie) == Ladder::of(next, trie)) {
            if terms.len() < LONG_LADDER {
                for &term in terms {
                    memory::push(&mut others, term)?;
                }
                continue;
            }
            let ladder = Ladder::of(&terms[0], trie);
            let product_tree = match last_used.take() {
                Some((variable, product_tree)) if variable == ladder.variable => product_tree,
                _ => self.product_tree_in(ladder.variable)?,
            };
            self.subtract_ladder(ladder, terms, entries, &product_tree)?;
            last_used = Some((ladder.variable, product_tree));
        }
        cx.sort(&mut others, |one, other| one.row.cmp(&other.row))?;
        Ok(others)
    }

    /// The product tree of the leaves' coordinates in a variable.
    fn product_tree_in(&self, variable: u32) -> Result<ProductTree<F::Element>> {
        let coordinates = coordinates_at(self.solver, variable as usize, &self.points)?;
        let orders = memory::zeroed(self.points.len())?;
        ProductTree::new(self.solver.field, coordinates, orders, 0, self.solver.cx)
    }

    /// Takes off the ascending terms of one ladder. In each column they are a polynomial in the
    /// ladder's variable, times one monomial.
    fn subtract_ladder(
        &mut self,
        ladder: Ladder,
        terms: &[Term],
        entries: &[F::Element],
        product_tree: &ProductTree<F::Element>,
    ) -> Result<()> {
        let solver = self.solver;
        let field = solver.field;
        let exponent_of = |term: &Term| solver.schedule.tree.trie.cell(term.head).exponent as usize;
        let polynomial_len = exponent_of(&terms[terms.len() - 1]) + 1;
        let mut polynomials = field.zeros(self.width * polynomial_len)?;
        for term in terms {
            let coefficients = polynomials[exponent_of(term)..].iter_mut().step_by(polynomial_len);
            for (coefficient, entry) in coefficients.zip(&entries[term.row as usize * self.width..]) {
                coefficient.clone_from(entry);
            }
        }
        let values = product_tree.evaluate(field, Mat::new(&polynomials, self.width, polynomial_len), solver.cx)?;

        let last_power = self.last_conditions.powers(field, [ladder.degree].into_iter(), solver.cx)?;
        let mut factors =
            memory::collect(self.layer_indices.iter().map(|&index| field.neg(&last_power[index as usize])))?;
        multiply_by_monomial(solver, ladder.base, &self.points, &mut factors)?;
        let leaf_count = self.points.len();
        for (row, values) in self.residuals.chunks_exact_mut(leaf_count).zip(values.chunks_exact(leaf_count)) {
            field.add_products(row, &factors, values);
        }
        Ok(())
    }

    /// Takes off any terms. Blocks of leaves are evaluated apart, so that threads can share them.
    fn subtract_terms(&mut self, terms: &[Term], entries: &[F::Element]) -> Result<()> {
        let solver = self.solver;
        let field = solver.field;
        let width = self.width;
        let leaf_count = self.points.len();
        let mut coefficients = memory::with_capacity(width * terms.len())?;
        for column in 0..width {
            coefficients.extend(terms.iter().map(|term| entries[term.row as usize * width + column].clone()));
        }
        let coefficients = Mat::new(&coefficients, width, terms.len());

        let nanos = field.work(costs::evaluation_multiply_adds(width, terms.len(), leaf_count));
        let blocks = solver.cx.map(nanos, leaf_count.div_ceil(TILE_LEAVES), |block_index| {
            let leaves = nth_part(leaf_count, TILE_LEAVES, block_index);
            let layer_indices = &self.layer_indices[leaves.clone()];
            evaluate(solver, terms, coefficients, self.last_conditions, layer_indices, &self.points[leaves])
        })?;
        for (block_index, block) in blocks.iter().enumerate() {
            let leaves = nth_part(leaf_count, TILE_LEAVES, block_index);
            for (row, values) in self.residuals.chunks_exact_mut(leaf_count).zip(block.chunks_exact(leaves.len())) {
                for (residual, value) in row[leaves.clone()].iter_mut().zip(values) {
                    *residual = field.sub(residual, value);
                }
            }
        }
        Ok(())
    }
}
