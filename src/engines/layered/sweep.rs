//! The triangular solve at one node, for a panel of right-hand sides.
//!
//! The result is a sum over the heads a of `a * f_a(X_n)`. Each layer has a *residual*, a vector
//! over its staircase that this sum must match. The sweep goes down the heads, in three steps each:
//!
//! 1. It reads the residuals' entries at a, in the layers that hold a.
//! 2. It interpolates them, which gives f_a.
//! 3. It evaluates f_a at the other layers. There a reduces to lower monomials, so that value, the
//!    *spill*, must come off the lower entries of the residual before they are read.

use std::ops::Range;

use super::branches::{Branch, Branches};
use super::conditions::LastConditions;
use super::costs;
use super::leaves::Leaves;
use super::panel::{Columns, Panel};
use super::schedule::Run;
use super::solver::Solver;
use super::tree::{MonomialId, NodeId, Split};
use crate::algebra::{DENSE_CONDITIONS, ProductTree};
use crate::arithmetic::Arithmetic;
use crate::arithmetic::matrix::{self, Mat, MatMut, Update};
use crate::runtime::{Result, memory};

/// The field elements that a batch of heads works on. It is a choice of cache size, 256 KiB of
/// 32-bit entries, and bears on `plane` and `cube` in the benchmarks `lex` and `large`.
const BATCH_ENTRIES: usize = 1 << 16;

/// What the panels of a node share.
pub(super) struct Sweep<'a, F: Arithmetic> {
    solver: &'a Solver<'a, F>,
    node: NodeId,
    layer_count: usize,
    /// Of the last conditions of all layers.
    product_tree: &'a ProductTree<F::Element>,
    /// Ascending by layer.
    branches: Vec<Branch<F::Element>>,
    /// A row for each branch, with the values of its last condition on the first powers of `X_n`.
    vandermonde: Vec<F::Element>,
    vandermonde_width: usize,
}

impl<'a, F: Arithmetic> Sweep<'a, F> {
    /// `nanos` is the estimate for the whole node.
    pub(super) fn new(solver: &'a Solver<'a, F>, node: NodeId, nanos: usize) -> Result<Self> {
        let layers = solver.schedule.tree.layers(node);
        let branch_layers = memory::collect((0..layers.len()).filter(|&index| !layers[index].is_leaf()))?;
        let branches = solver.cx.map(costs::transfer_nanos(nanos), branch_layers.len(), |branch_index| {
            Branch::new(solver, node, branch_layers[branch_index])
        })?;

        // The matrix serves the runs that are not tall and that some branch lacks.
        let member_counts = solver.schedule.runs(node)[1..].iter().map(|run| solver.schedule.members(run).len());
        let vandermonde_width =
            member_counts.filter(|&count| count <= DENSE_CONDITIONS && count < branches.len()).max().unwrap_or(0);
        let mut vandermonde = Vec::new();
        if vandermonde_width > 0 {
            // The branches of a fibre are its first layers, so their orders have no gaps.
            let conditions = branch_layers.iter().map(|&index| layers[index].last_condition());
            vandermonde =
                LastConditions::new(solver.coordinates, conditions)?.vandermonde(vandermonde_width, solver.cx)?;
        }
        let product_tree = solver.product_tree(node);
        Ok(Self { solver, node, layer_count: layers.len(), product_tree, branches, vandermonde, vandermonde_width })
    }

    pub(super) fn panel(&self, columns: &Columns) -> Result<Panel<F::Element>> {
        let width = columns.len();
        let head_count = self.head_count(columns);
        let mut residuals = Residuals::new(self, head_count, width)?;
        let height = residuals.row_count();
        let mut unknowns = Unknowns { entries: self.solver.field.zeros(height * width)?, by_degree: Vec::new() };
        residuals.start(columns)?;

        let batch_len = (BATCH_ENTRIES / (self.layer_count * width)).max(1);
        for run in self.solver.schedule.runs(self.node).iter().rev() {
            if run.first_head == 0 {
                // The leaves are read in this run, and all other heads are solved by now.
                residuals.leaves.subtract_short_heads(&unknowns.entries)?;
            }
            let run_end = head_count.min(run.first_head + run.head_count);
            for first_head in (run.first_head..run_end).step_by(batch_len).rev() {
                self.solver.cx.check()?;
                let batch = Batch { run, heads: first_head..run_end.min(first_head + batch_len), width };
                residuals.read(&batch)?;
                let polynomials = unknowns.interpolate(self.solver, &batch, &mut residuals.values)?;
                residuals.spill(&batch, polynomials)?;
            }
        }
        Ok(Panel { entries: unknowns.entries, height, width })
    }

    /// How many of the node's heads these columns can have.
    fn head_count(&self, columns: &Columns) -> usize {
        let heads = self.solver.schedule.heads(self.node);
        match columns {
            Columns::Forms(monomials) => {
                // A normal form has no head above that of its monomial.
                let top_head = self.solver.schedule.tree.split(self.node, monomials[monomials.len() - 1]).head;
                heads.partition_point(|&head| head <= top_head)
            }
            Columns::Interpolants(_) => heads.len(),
        }
    }
}

/// Consecutive heads of one run, which are solved together.
struct Batch<'a> {
    run: &'a Run,
    /// A range of the node's heads.
    heads: Range<usize>,
    /// The columns of the panel.
    width: usize,
}

impl Batch<'_> {
    /// How many heads of the run come before it.
    #[inline]
    fn offset(&self) -> usize {
        self.heads.start - self.run.first_head
    }

    /// The polynomials f_a that it finds: one for each head and column.
    #[inline]
    fn polynomial_count(&self) -> usize {
        self.heads.len() * self.width
    }
}

/// The coefficients of the f_a in one panel.
struct Unknowns<E> {
    /// The panel's entries, whose rows go by head and then by degree.
    entries: Vec<E>,
    /// The coefficients of one batch as the interpolator gives them, by degree and then by head.
    by_degree: Vec<E>,
}

impl<E: Clone + Default + Send + Sync> Unknowns<E> {
    /// Step 2. It overwrites `values`, and returns the polynomials with a row for each degree.
    #[inline]
    fn interpolate<F: Arithmetic<Element = E>>(
        &mut self,
        solver: &Solver<F>,
        batch: &Batch,
        values: &mut [E],
    ) -> Result<Mat<'_, E>> {
        let width = batch.width;
        let polynomial_count = batch.polynomial_count();
        let degree_count = solver.schedule.members(batch.run).len();
        let first_row = batch.run.first_row + batch.offset() * degree_count;
        let entries = &mut self.entries[first_row * width..][..degree_count * polynomial_count];
        let interpolator = &solver.interpolators[batch.run.class];
        if batch.heads.len() == 1 {
            // With one head the two layouts are the same.
            interpolator.solve(solver.field, values, entries, solver.cx)?;
            return Ok(Mat::new(entries, degree_count, polynomial_count));
        }
        memory::resize(&mut self.by_degree, degree_count * polynomial_count)?;
        interpolator.solve(solver.field, values, &mut self.by_degree, solver.cx)?;
        for (degree, of_all_heads) in self.by_degree.chunks_exact(polynomial_count).enumerate() {
            for (head_offset, row) in of_all_heads.chunks_exact(width).enumerate() {
                entries[(head_offset * degree_count + degree) * width..][..width].clone_from_slice(row);
            }
        }
        Ok(Mat::new(&self.by_degree, degree_count, polynomial_count))
    }
}

/// The residuals of all layers in one panel, with the buffers that each batch uses again.
struct Residuals<'a, F: Arithmetic> {
    sweep: &'a Sweep<'a, F>,
    branches: Branches<'a, F>,
    leaves: Leaves<'a, F>,
    /// The values of the batch's polynomials, a row for each layer: first at the members of its
    /// run, and later at the branches outside.
    values: Vec<F::Element>,
    /// The indices of the branches that lack the heads of the batch.
    outside: Vec<usize>,
    /// Their rows of the Vandermonde matrix.
    outside_powers: Vec<F::Element>,
}

impl<'a, F: Arithmetic> Residuals<'a, F> {
    fn new(sweep: &'a Sweep<'a, F>, head_count: usize, width: usize) -> Result<Self> {
        Ok(Self {
            sweep,
            branches: Branches::new(sweep.solver, sweep.node, &sweep.branches, head_count, width)?,
            leaves: Leaves::new(sweep.solver, sweep.node, sweep.product_tree.nodes(), width)?,
            values: Vec::new(),
            outside: Vec::new(),
            outside_powers: Vec::new(),
        })
    }

    /// The rows of all residuals together. The system is square, so the panel has as many.
    fn row_count(&self) -> usize {
        let leaf_count = self.sweep.layer_count - self.sweep.branches.len();
        self.branches.row_count() + leaf_count
    }

    /// Sets each residual to the layer's part of the right-hand side.
    fn start(&mut self, columns: &Columns) -> Result<()> {
        match columns {
            Columns::Forms(monomials) => self.start_with_monomials(monomials),
            Columns::Interpolants(vectors) => {
                self.branches.start_with_interpolants(vectors)?;
                self.leaves.start_with_targets(vectors.clone())
            }
        }
    }

    /// A layer's part of `a * X_n^k` is its normal form of a, times its value on `X_n^k`.
    fn start_with_monomials(&mut self, monomials: &[MonomialId]) -> Result<()> {
        let Sweep { solver, node, layer_count, product_tree, .. } = *self.sweep;
        let splits = monomials.iter().map(|&monomial| solver.schedule.tree.split(node, monomial));
        let (heads, degrees): (Vec<MonomialId>, Vec<u32>) = splits.map(|Split { head, degree }| (head, degree)).unzip();
        let mut distinct_degrees = degrees.clone();
        distinct_degrees.sort_unstable();
        distinct_degrees.dedup();
        let table = product_tree.nodes().powers(solver.field, distinct_degrees.iter().copied(), solver.cx)?;
        let row_of = |degree: &u32| &table[distinct_degrees.partition_point(|other| other < degree) * layer_count..];
        let last_powers: Vec<_> = degrees.iter().map(row_of).collect();
        self.branches.start_with_monomials(&heads, &last_powers)?;
        self.leaves.start_with_monomials(&heads, &last_powers)
    }

    /// Step 1. It fills `values` from the members of the run, and lists the other branches in
    /// `outside`. Members and branches both ascend by layer, so one pass merges them.
    #[inline]
    fn read(&mut self, batch: &Batch) -> Result<()> {
        let solver = self.sweep.solver;
        let branches = &self.sweep.branches[..];
        let members = solver.schedule.members(batch.run);
        self.values.clear();
        self.outside.clear();
        memory::reserve(&mut self.values, members.len() * batch.polynomial_count())?;
        memory::reserve(&mut self.outside, branches.len())?;
        let mut next_branch = 0;
        let mut next_leaf = 0;
        for (step, member) in members.iter().enumerate() {
            solver.cx.check_step(step)?;
            let layer_index = member.layer_index as usize;
            while branches.get(next_branch).is_some_and(|branch| branch.layer_index < layer_index) {
                self.outside.push(next_branch);
                next_branch += 1;
            }
            if branches.get(next_branch).is_some_and(|branch| branch.layer_index == layer_index) {
                let first_row = member.first_row as usize + batch.offset();
                self.values.extend_from_slice(self.branches.read(next_branch, first_row, &batch.heads)?);
                next_branch += 1;
            } else {
                debug_assert_eq!(batch.heads, 0..1, "a leaf holds no head but 1");
                self.values.extend(self.leaves.residual(next_leaf).cloned());
                next_leaf += 1;
            }
        }
        self.outside.extend(next_branch..branches.len());
        Ok(())
    }

    /// Step 3, for polynomials with a row for each degree.
    #[inline]
    fn spill(&mut self, batch: &Batch, polynomials: Mat<F::Element>) -> Result<()> {
        let member_count = polynomials.rows;
        if member_count == self.sweep.layer_count {
            Ok(())
        } else if member_count > DENSE_CONDITIONS {
            self.spill_by_product_tree(batch, polynomials)
        } else {
            self.spill_by_matrix(batch, polynomials)
        }
    }

    /// The product tree gives the values at all layers, so the leaves take theirs now too.
    fn spill_by_product_tree(&mut self, batch: &Batch, polynomials: Mat<F::Element>) -> Result<()> {
        let Sweep { solver, node, layer_count, product_tree, .. } = *self.sweep;
        let count = batch.polynomial_count();
        let values = product_tree.evaluate(
            solver.field,
            Mat::new(&polynomials.transposed()?, count, polynomials.rows),
            solver.cx,
        )?;
        let by_layer = Mat::new(&values, count, layer_count);
        for &branch_index in &self.outside {
            let at_branch = by_layer.column(self.sweep.branches[branch_index].layer_index);
            for (spill, value) in self.branches.spills_of(branch_index, &batch.heads).iter_mut().zip(at_branch) {
                spill.clone_from(value);
            }
        }
        self.leaves.subtract_tall_heads(&solver.schedule.heads(node)[batch.heads.clone()], &values)
    }

    /// Evaluates only at the branches outside. The leaves wait until all such heads are solved.
    #[inline]
    fn spill_by_matrix(&mut self, batch: &Batch, polynomials: Mat<F::Element>) -> Result<()> {
        if self.outside.is_empty() {
            return Ok(());
        }
        let sweep = self.sweep;
        let outside_count = self.outside.len();
        let degree_count = polynomials.rows;
        debug_assert!(degree_count <= sweep.vandermonde_width);
        self.outside_powers.clear();
        memory::reserve(&mut self.outside_powers, outside_count * degree_count)?;
        for &branch_index in &self.outside {
            let powers = &sweep.vandermonde[branch_index * sweep.vandermonde_width..];
            self.outside_powers.extend_from_slice(&powers[..degree_count]);
        }
        let count = batch.polynomial_count();
        memory::resize(&mut self.values, outside_count * count)?;
        matrix::multiply(
            sweep.solver.field,
            Update::Set,
            MatMut::new(&mut self.values, outside_count, count),
            Mat::new(&self.outside_powers, outside_count, degree_count),
            polynomials,
            sweep.solver.cx,
        )?;
        for (&branch_index, values) in self.outside.iter().zip(self.values.chunks_exact(count)) {
            self.branches.spills_of(branch_index, &batch.heads).clone_from_slice(values);
        }
        Ok(())
    }
}
