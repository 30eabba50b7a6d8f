//! The subproduct tree of univariate conditions: evaluation at all of them, and its transpose.
//!
//! Let P be the product of X - c over the s conditions (c, j). The *cofactor* of a condition is the
//! polynomial P / (X - c)^(j + 1). *Combining* forms linear combinations of the cofactors.
//! *Evaluating* goes down the tree with the expansion of f / P at infinity (Bernstein's scaled
//! remainders), and at a leaf it is the transpose of combining. Each costs O(M(s) log s) a polynomial.
//!
//! Many polynomials, or vectors of values, are passed as the rows of one matrix.

use std::ops::Range;

use super::Nodes;
use super::univariate::{self, cycle_for};
use crate::arithmetic::Arithmetic;
use crate::arithmetic::matrix::{self, Mat, MatMut, Update};
use crate::runtime::{Context, Error, Result, memory};

/// The most conditions of a leaf that holds several points. It is an estimate, and bears on
/// `tools/benchmark million` (family `generic`).
const LEAF_CONDITIONS: usize = 64;
/// A point with more conditions than this goes by Taylor shifts rather than by a dense matrix. It is
/// an estimate, and no workload family has several points that large.
const DENSE_MULTIPLICITY: usize = 256;

// The following costs are in multiply-adds of a matrix product. They are estimates that only decide
// when threads start, and bear on `tools/benchmark threads` (families `generic` and `fat`).

/// One transform, for each coefficient.
const TRANSFORM_COST: usize = 100;
/// Taking one polynomial across one level of the tree, for each condition.
const LEVEL_COST: usize = 200;
/// The levels of a tree are counted down to branches with this many conditions.
const LOWEST_LEVEL_CONDITIONS: usize = 8;
/// Crossing the tree costs about as much as this many expansions at its root.
const EXPANSIONS_PER_CROSSING: usize = 8;

pub(crate) struct ProductTree<E> {
    coordinates: Vec<E>,
    orders: Vec<u32>,
    root: Branch<E>,
}

struct Branch<E> {
    conditions: Range<usize>,
    /// Monic, with its leading 1.
    product: Vec<E>,
    halves: Option<Box<[Branch<E>; 2]>>,
}

/// Roughly the nanoseconds for one polynomial to cross a tree of `len` conditions.
fn tree_work<F: Arithmetic>(field: &F, len: usize) -> usize {
    let levels = (len / LOWEST_LEVEL_CONDITIONS).max(2).ilog2() as usize;
    field.work(LEVEL_COST * len * levels)
}

impl<E: Clone + Default + Send + Sync> ProductTree<E> {
    /// The coordinates need not be distinct. Up to `single_leaf` conditions make a tree of one leaf.
    pub(crate) fn new<F: Arithmetic<Element = E>>(
        field: &F,
        coordinates: Vec<E>,
        orders: Vec<u32>,
        single_leaf: usize,
        cx: &Context,
    ) -> Result<Self> {
        debug_assert_eq!(coordinates.len(), orders.len());
        let nodes = Nodes { coordinates: &coordinates, orders: &orders };
        let root = if nodes.len() <= single_leaf {
            Branch::leaf(field, nodes, 0..nodes.len(), cx)?
        } else {
            Branch::new(field, nodes, 0..nodes.len(), cx)?
        };
        Ok(Self { coordinates, orders, root })
    }

    /// P alone.
    pub(crate) fn product_of<F: Arithmetic<Element = E>>(
        field: &F,
        coordinates: &[E],
        orders: &[u32],
        cx: &Context,
    ) -> Result<Vec<E>> {
        Ok(Branch::new(field, Nodes { coordinates, orders }, 0..orders.len(), cx)?.product)
    }

    pub(crate) fn nodes(&self) -> Nodes<'_, E> {
        Nodes { coordinates: &self.coordinates, orders: &self.orders }
    }

    /// P, with its leading 1.
    pub(crate) fn product(&self) -> &[E] {
        &self.root.product
    }

    /// The coefficients of the cofactors, a column each.
    pub(super) fn cofactors<F: Arithmetic<Element = E>>(&self, field: &F, cx: &Context) -> Result<Vec<E>> {
        self.root.cofactors(field, self.nodes(), cx)
    }

    /// For each row of weights, the sum of the cofactors with these weights.
    pub(crate) fn combine<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        weights: Mat<E>,
        cx: &Context,
    ) -> Result<Vec<E>> {
        concatenate(self.root.combine(field, self.nodes(), weights, cx)?)
    }

    /// The values of all conditions on each row of coefficients.
    pub(crate) fn evaluate<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        polynomials: Mat<E>,
        cx: &Context,
    ) -> Result<Vec<E>> {
        let len = self.orders.len();
        let terms = polynomials.columns;
        let inverse = univariate::invert_series(field, &univariate::reversed(self.product())?, field.one(), terms, cx)?;
        let inverse = univariate::reversed(&inverse)?;
        let work = tree_work(field, len) / EXPANSIONS_PER_CROSSING * polynomials.rows;
        // The `len` coefficients of f / P below degree 0, ascending.
        let expansions = cx.map(work, polynomials.rows, |row| {
            let range = terms - 1..(2 * terms - 1).min(terms - 1 + len);
            let mut expansion = univariate::product_part(field, polynomials.row(row), &inverse, range, cx)?;
            memory::resize(&mut expansion, len)?;
            Ok(expansion)
        })?;
        self.evaluate_numerators(field, expansions, cx)
    }

    /// [`Self::evaluate`] for polynomials f that are given by the coefficients of f / P below degree 0:
    /// one for each condition, ascending.
    pub(crate) fn evaluate_numerators<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        expansions: Vec<Vec<E>>,
        cx: &Context,
    ) -> Result<Vec<E>> {
        let len = self.orders.len();
        let mut values = field.zeros(expansions.len() * len)?;
        let targets = memory::collect(values.chunks_mut(len))?;
        self.root.evaluate(field, self.nodes(), expansions, targets, cx)?;
        Ok(values)
    }
}

fn concatenate<E>(mut rows: Vec<Vec<E>>) -> Result<Vec<E>> {
    if rows.len() == 1 {
        return Ok(rows.remove(0));
    }
    let mut entries = memory::with_capacity(rows.iter().map(Vec::len).sum())?;
    entries.extend(rows.into_iter().flatten());
    Ok(entries)
}

/// Where the second half of some conditions starts, or `None` if they make a leaf. No point is split.
fn middle(orders: &[u32], conditions: &Range<usize>) -> Option<usize> {
    let len = conditions.len();
    if len <= LEAF_CONDITIONS {
        return None;
    }
    // Where the halves stay about even, the first is made a power of two, which fills its convolutions.
    let cycle = len.next_power_of_two();
    let ideal = conditions.start + if len > 3 * cycle / 4 { cycle / 2 } else { len / 2 };
    let point_start = ideal - orders[ideal] as usize;
    if point_start > conditions.start {
        return Some(point_start);
    }
    (ideal + 1..conditions.end).find(|&condition| orders[condition] == 0)
}

/// Whether these are the conditions of one point, and too many for a dense matrix.
fn is_one_large_point<E: Clone + Default>(nodes: Nodes<E>) -> bool {
    nodes.len() > DENSE_MULTIPLICITY && nodes.orders[nodes.len() - 1] as usize == nodes.len() - 1
}

// In these methods `nodes` are those of the whole tree.
impl<E: Clone + Default + Send + Sync> Branch<E> {
    fn new<F: Arithmetic<Element = E>>(
        field: &F,
        nodes: Nodes<E>,
        conditions: Range<usize>,
        cx: &Context,
    ) -> Result<Self> {
        let Some(middle) = middle(nodes.orders, &conditions) else { return Self::leaf(field, nodes, conditions, cx) };
        let len = conditions.len();
        let ranges = [conditions.start..middle, middle..conditions.end];
        let halves = cx.both(tree_work(field, len), |side| Self::new(field, nodes, ranges[side].clone(), cx))?;
        let [low, high] = Self::spectra(field, &halves, cx)?;
        let mut product = field.convolve(&[[&low, &high]], 0..len, cx)?;
        if len == cycle_for(len) {
            // The leading 1 has wrapped around to degree 0.
            product[0] = field.sub(&product[0], &field.one());
        }
        product.try_reserve_exact(1).map_err(|_| Error::out_of_memory())?;
        product.push(field.one());
        Ok(Self { conditions, product, halves: Some(Box::new(halves)) })
    }

    fn leaf<F: Arithmetic<Element = E>>(
        field: &F,
        nodes: Nodes<E>,
        conditions: Range<usize>,
        cx: &Context,
    ) -> Result<Self> {
        let nodes = nodes.part(conditions.clone());
        let len = nodes.len();
        if is_one_large_point(nodes) {
            let product = univariate::linear_power(field, &field.neg(&nodes.coordinates[0]), len as u32, len + 1, cx)?;
            return Ok(Self { conditions, product, halves: None });
        }
        // Descending coefficients, so that a factor X - c changes them in place.
        let mut product = field.zeros(len + 1)?;
        let mut previous = memory::with_capacity(len)?;
        product[0] = field.one();
        for (degree, coordinate) in nodes.coordinates.iter().enumerate() {
            cx.check()?;
            previous.clear();
            previous.extend_from_slice(&product[..=degree]);
            field.add_scaled(&mut product[1..], &previous, &field.neg(coordinate));
        }
        product.reverse();
        Ok(Self { conditions, product, halves: None })
    }

    /// The products of two halves, transformed for convolutions as long as both together.
    fn spectra<F: Arithmetic<Element = E>>(field: &F, halves: &[Self; 2], cx: &Context) -> Result<[F::Spectrum; 2]> {
        let [low, high] = halves;
        let cycle = cycle_for(low.conditions.len() + high.conditions.len());
        cx.both(field.work(TRANSFORM_COST * cycle), |side| field.transform(&halves[side].product, cycle, cx))
    }

    /// Synthetic division by all X - c at once: row t holds the coefficients of degree t.
    fn cofactors<F: Arithmetic<Element = E>>(&self, field: &F, nodes: Nodes<E>, cx: &Context) -> Result<Vec<E>> {
        let nodes = nodes.part(self.conditions.clone());
        let len = nodes.len();
        let mut rows = field.zeros((len + 1) * len)?;
        for degree in (0..len).rev() {
            cx.check()?;
            let (row, above) = rows[degree * len..].split_at_mut(len);
            nodes.step(field, &above[..len], &self.product[degree + 1], row);
        }
        Ok(rows)
    }

    /// For each row of `weights`, which has a column for each condition of the whole tree, the
    /// combination of this branch's cofactors.
    fn combine<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        nodes: Nodes<E>,
        weights: Mat<E>,
        cx: &Context,
    ) -> Result<Vec<Vec<E>>> {
        let Some(halves) = &self.halves else { return self.combine_leaf(field, nodes, weights, cx) };
        let len = self.conditions.len();
        let count = weights.rows;
        let sums = cx.both(tree_work(field, len) * count, |side| halves[side].combine(field, nodes, weights, cx))?;
        let [low_product, high_product] = Self::spectra(field, halves, cx)?;
        cx.map(field.work(LEVEL_COST * len * count), count, |row| {
            let transform = |side: usize| field.transform(&sums[side][row], cycle_for(len), cx);
            let [low_sum, high_sum] = cx.both(field.work(TRANSFORM_COST * len), transform)?;
            field.convolve(&[[&low_sum, &high_product], [&high_sum, &low_product]], 0..len, cx)
        })
    }

    fn combine_leaf<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        nodes: Nodes<E>,
        weights: Mat<E>,
        cx: &Context,
    ) -> Result<Vec<Vec<E>>> {
        let len = self.conditions.len();
        let count = weights.rows;
        let weights = weights.part(0..count, self.conditions.clone());
        if is_one_large_point(nodes.part(self.conditions.clone())) {
            // The cofactors are the powers of X - c, from the highest down.
            let shift = field.neg(&nodes.coordinates[self.conditions.start]);
            let sum = |row| univariate::taylor_shift(field, &univariate::reversed(weights.row(row))?, &shift, cx);
            return cx.map(tree_work(field, len) * count, count, sum);
        }
        let cofactors = self.cofactors(field, nodes, cx)?;
        let mut sums = field.zeros(count * len)?;
        let target = MatMut::new(&mut sums, count, len);
        matrix::multiply_transposed(field, Update::Set, target, weights, Mat::new(&cofactors, len, len), cx)?;
        memory::try_collect(sums.chunks(len).map(memory::copied))
    }

    /// From the expansions of some polynomials over this branch's product, writes the values of its
    /// conditions on each to its target.
    fn evaluate<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        nodes: Nodes<E>,
        expansions: Vec<Vec<E>>,
        targets: Vec<&mut [E]>,
        cx: &Context,
    ) -> Result<()> {
        debug_assert_eq!(expansions.len(), targets.len());
        let Some(halves) = &self.halves else { return self.evaluate_leaf(field, nodes, expansions, targets, cx) };
        let work = tree_work(field, self.conditions.len()) * expansions.len();
        let [low, high] = &**halves;
        let [low_expansions, high_expansions] = self.expand_over_halves(field, halves, expansions, cx)?;
        let (low_targets, high_targets) =
            targets.into_iter().map(|target| target.split_at_mut(low.conditions.len())).unzip();
        let sides = [(low, low_expansions, low_targets), (high, high_expansions, high_targets)];
        cx.for_each(work, sides.into_iter(), |(half, expansions, targets)| {
            half.evaluate(field, nodes, expansions, targets, cx)
        })
    }

    /// The expansion over one half is that over the whole branch times the product of the other half.
    fn expand_over_halves<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        halves: &[Self; 2],
        expansions: Vec<Vec<E>>,
        cx: &Context,
    ) -> Result<[Vec<Vec<E>>; 2]> {
        let len = self.conditions.len();
        let count = expansions.len();
        let products = Self::spectra(field, halves, cx)?;
        let pairs = cx.map(field.work(LEVEL_COST * len * count), count, |row| {
            let expansion = field.transform(&expansions[row], cycle_for(len), cx)?;
            cx.both(field.work(TRANSFORM_COST * len), |side| {
                let other = 1 - side;
                field.convolve(&[[&expansion, &products[other]]], halves[other].conditions.len()..len, cx)
            })
        })?;
        let (low, high) = pairs.into_iter().map(|[low, high]| (low, high)).unzip();
        Ok([low, high])
    }

    fn evaluate_leaf<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        nodes: Nodes<E>,
        expansions: Vec<Vec<E>>,
        targets: Vec<&mut [E]>,
        cx: &Context,
    ) -> Result<()> {
        let len = self.conditions.len();
        let count = expansions.len();
        if is_one_large_point(nodes.part(self.conditions.clone())) {
            let coordinate = &nodes.coordinates[self.conditions.start];
            return cx.for_each(
                tree_work(field, len) * count,
                expansions.iter().zip(targets),
                |(expansion, target)| {
                    let remainder = univariate::product_part(field, expansion, &self.product, len..2 * len, cx)?;
                    target.clone_from_slice(&univariate::taylor_shift(field, &remainder, coordinate, cx)?);
                    Ok(())
                },
            );
        }
        let mut descending = concatenate(expansions)?;
        for expansion in descending.chunks_mut(len) {
            expansion.reverse();
        }
        let cofactors = self.cofactors(field, nodes, cx)?;
        let mut values = field.zeros(count * len)?;
        let left = Mat::new(&descending, count, len);
        let right = Mat::new(&cofactors, len, len);
        matrix::multiply(field, Update::Set, MatMut::new(&mut values, count, len), left, right, cx)?;
        for (target, values) in targets.into_iter().zip(values.chunks(len)) {
            target.clone_from_slice(values);
        }
        Ok(())
    }
}
