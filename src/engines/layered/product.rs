//! A node whose layers are all the same point set, as in a grid or in one variable.
//!
//! The normal form of `a * X_n^k` is then that of a in the layer, times the remainder of `X_n^k` by
//! the product of the layers' linear factors. Nothing is interpolated.

use smallvec::SmallVec;

use super::conditions::LastConditions;
use super::layer_results::layer_forms;
use super::panel::Panel;
use super::solver::Solver;
use super::tree::{MonomialId, NodeId};
use crate::algebra::univariate;
use crate::arithmetic::Arithmetic;
use crate::runtime::{Result, memory};

/// Short rows are scaled together, up to this many entries at a time. It is chosen to fill a few
/// vector registers, and bears on `grid2` and `grid3` in the benchmark `shapes`, which have few
/// corners and so short rows.
const SCALED_ENTRIES: usize = 64;

/// What the panels of a product node share.
pub(super) struct Product<'a, F: Arithmetic> {
    solver: &'a Solver<'a, F>,
    node: NodeId,
    layer_count: usize,
    /// The requests' degrees in `X_n` that are at least `layer_count`, ascending.
    high_degrees: Vec<u32>,
    /// The remainders of those powers, with `layer_count` coefficients each.
    remainders: Vec<F::Element>,
}

impl<'a, F: Arithmetic> Product<'a, F> {
    pub(super) fn new(solver: &'a Solver<'a, F>, node: NodeId) -> Result<Self> {
        let tree = &solver.schedule.tree;
        debug_assert!(tree.nodes[node].is_product);
        let layers = tree.layers(node);
        let degrees = solver.schedule.requests(node).iter().map(|&request| tree.split(node, request).degree);
        let mut high_degrees = memory::collect(degrees.filter(|&degree| degree as usize >= layers.len()))?;
        solver.cx.sort_words(&mut high_degrees)?;
        high_degrees.dedup();
        let mut remainders = Vec::new();
        if !high_degrees.is_empty() {
            let divisor = LastConditions::of_layers(solver.coordinates, layers)?.vanishing_polynomial(solver.cx)?;
            remainders = remainders_of_powers(solver, &high_degrees, &divisor)?;
        }
        Ok(Self { solver, node, layer_count: layers.len(), high_degrees, remainders })
    }

    /// The normal forms of some ascending requests.
    pub(super) fn panel(&self, monomials: &[MonomialId]) -> Result<Panel<F::Element>> {
        let field = self.solver.field;
        let width = monomials.len();
        let last_forms = self.last_forms(monomials)?;
        if self.solver.schedule.tree.nodes[self.node].level == 1 {
            return Ok(Panel { entries: last_forms, height: self.layer_count, width });
        }
        let head_forms = self.head_forms(monomials)?;
        let height = head_forms.len() / width * self.layer_count;
        let mut entries = field.zeros(height * width)?;
        for (rows_of_head, factors) in entries.chunks_exact_mut(last_forms.len()).zip(head_forms.chunks_exact(width)) {
            if !factors.iter().all(|factor| field.is_zero(factor)) {
                rows_of_head.clone_from_slice(&last_forms);
                self.scale_columns(rows_of_head, factors)?;
            }
        }
        Ok(Panel { entries, height, width })
    }

    /// The remainder of each monomial's power of `X_n`, a column each.
    fn last_forms(&self, monomials: &[MonomialId]) -> Result<Vec<F::Element>> {
        let solver = self.solver;
        let width = monomials.len();
        let mut forms = solver.field.zeros(self.layer_count * width)?;
        for (column, &monomial) in monomials.iter().enumerate() {
            solver.cx.check()?;
            let degree = solver.schedule.tree.split(self.node, monomial).degree;
            if let Ok(remainder_index) = self.high_degrees.binary_search(&degree) {
                let remainder = &self.remainders[remainder_index * self.layer_count..];
                for (entry, coefficient) in forms[column..].iter_mut().step_by(width).zip(remainder) {
                    entry.clone_from(coefficient);
                }
            } else {
                forms[degree as usize * width + column] = solver.field.one();
            }
        }
        Ok(forms)
    }

    /// The layer's normal form of each monomial's head, a column each. The rows end at the last head.
    fn head_forms(&self, monomials: &[MonomialId]) -> Result<Vec<F::Element>> {
        let solver = self.solver;
        let tree = &solver.schedule.tree;
        let layer = &tree.layers(self.node)[0];
        let width = monomials.len();
        let heads = memory::collect(monomials.iter().map(|&monomial| tree.split(self.node, monomial).head))?;
        let height = tree.layer_staircase(layer).partition_point(|&head| head <= heads[width - 1]);
        let mut forms = solver.field.zeros(height * width)?;
        let mut ones = memory::filled(solver.field.one(), width)?;
        layer_forms(solver, self.node, layer, &heads, &mut ones, &mut forms)?;
        Ok(forms)
    }

    /// Multiplies each column of `rows` by its factor.
    fn scale_columns(&self, rows: &mut [F::Element], factors: &[F::Element]) -> Result<()> {
        let rows_at_once = SCALED_ENTRIES.min(rows.len()) / factors.len();
        let mut repeated = SmallVec::<[F::Element; SCALED_ENTRIES]>::new();
        let factors = if rows_at_once > 1 {
            repeated.extend((0..rows_at_once).flat_map(|_| factors).cloned());
            &repeated
        } else {
            factors
        };
        for entries in rows.chunks_mut(factors.len()) {
            self.solver.cx.check()?;
            self.solver.field.multiply_each(entries, factors);
        }
        Ok(())
    }
}

/// The remainders of `X^k` by a monic divisor, for ascending k that are at least its degree. Each
/// comes from the one before.
fn remainders_of_powers<F: Arithmetic>(
    solver: &Solver<F>,
    exponents: &[u32],
    divisor: &[F::Element],
) -> Result<Vec<F::Element>> {
    let field = solver.field;
    let degree = divisor.len() - 1;
    let mut remainders = memory::with_capacity(exponents.len() * degree)?;
    let mut known_exponent = degree as u32;
    let mut remainder = memory::copied(&divisor[..degree])?;
    field.negate(&mut remainder);
    for &exponent in exponents {
        let gap = (exponent - known_exponent) as usize;
        if gap == 1 {
            remainder.rotate_right(1);
            let overflow = std::mem::take(&mut remainder[0]);
            field.add_scaled(&mut remainder, divisor, &field.neg(&overflow));
        } else if gap > 1 {
            memory::resize(&mut remainder, degree + gap)?;
            remainder.rotate_right(gap);
            univariate::divide(field, &mut remainder, divisor, solver.cx)?;
            memory::resize(&mut remainder, degree)?;
        }
        known_exponent = exponent;
        solver.cx.check()?;
        remainders.extend_from_slice(&remainder);
    }
    Ok(remainders)
}
