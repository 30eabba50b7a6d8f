//! The method of halving, for few columns and many conditions (Beckermann and Labahn; Jeannerod,
//! Neiger, Schost and Villard).
//!
//! A basis for the first half of each congruence is found first. Its rows, with what they leave on the
//! second halves, are a problem of the same kind, and the product of the two bases solves the whole.
//! Small problems go by rounds. The depth is the logarithm of the number of conditions.

use super::congruences::{self, Congruences, Expansions};
use super::polynomial_matrix::{PolynomialMatrix, Transformed};
use super::problem::{Conditions, Ordinals, ReducedBasis};
use super::round::solve_in_rounds;
use crate::algebra::{ProductTree, univariate};
use crate::arithmetic::Arithmetic;
use crate::runtime::{Context, Result, memory};

/// The share of the progress that the first pass reports. A second one is seldom needed.
const SHARE_OF_FIRST_PASS: f64 = 0.9;

/// `values` has the values of each row, by condition. A problem of up to `leaf_len` conditions is not
/// halved.
pub(super) fn solve_by_halving<F: Arithmetic>(
    field: &F,
    conditions: &Conditions<F::Element>,
    values: Vec<Vec<F::Element>>,
    ordinals: &Ordinals,
    wants_tails: bool,
    leaf_len: usize,
    cx: &Context,
) -> Result<ReducedBasis<F::Element>> {
    let congruences = Congruences::new(conditions, cx)?;
    let roots = congruences.roots(conditions)?;
    let expansions = congruences.expansions(field, &roots, &values, cx)?;
    drop(values);
    let root = Node::new(field, &memory::collect(roots.iter().map(|roots| &roots[..]))?, leaf_len, cx)?;

    let mut pass = Pass { field, done: 0, share_per_condition: SHARE_OF_FIRST_PASS / root.len as f64, cx };
    let basis = pass.solve(&root, &expansions, ordinals)?;
    if !wants_tails {
        return ReducedBasis::by_column(&basis.heights, Vec::new());
    }
    if let Some(reduced) = basis.reduced(field, cx)? {
        return Ok(reduced);
    }
    // The reduced basis is also that of the order which levels its heights. In that order no basis that
    // halving gives goes past them.
    let levelled = Ordinals::levelling(&basis.heights)?;
    drop(basis);
    let reduced = pass.solve(&root, &expansions, &levelled)?.reduced(field, cx)?;
    Ok(reduced.expect("no entry goes past the levelled heights"))
}

/// Some consecutive conditions of each congruence.
struct Node<E> {
    len: usize,
    /// By congruence.
    moduli: Vec<Vec<E>>,
    parts: Parts<E>,
}

enum Parts<E> {
    Halves(Box<[Node<E>; 2]>),
    /// By congruence, unless it has no condition here.
    Leaf(Vec<Option<ProductTree<E>>>),
}

impl<E: Clone + Default + Send + Sync> Node<E> {
    fn new<F: Arithmetic<Element = E>>(field: &F, roots: &[&[E]], leaf_len: usize, cx: &Context) -> Result<Self> {
        let len = roots.iter().map(|roots| roots.len()).sum();
        if len <= leaf_len || roots.iter().all(|roots| roots.len() <= 1) {
            let tree =
                |roots: &&[E]| (!roots.is_empty()).then(|| congruences::product_tree(field, roots, cx)).transpose();
            let trees = memory::try_collect(roots.iter().map(tree))?;
            let modulus = |tree: &Option<ProductTree<E>>| match tree {
                Some(tree) => memory::copied(tree.product()),
                None => Ok(vec![field.one()]),
            };
            return Ok(Self {
                len,
                moduli: memory::try_collect(trees.iter().map(modulus))?,
                parts: Parts::Leaf(trees),
            });
        }
        let first = memory::collect(roots.iter().map(|roots| &roots[..roots.len().div_ceil(2)]))?;
        let second = memory::collect(roots.iter().map(|roots| &roots[roots.len().div_ceil(2)..]))?;
        let work = field.work(congruences::PRODUCT_COST * len);
        let halves = cx.both(work, |side| Self::new(field, [&first, &second][side], leaf_len, cx))?;
        let factors = halves[0].moduli.iter().zip(&halves[1].moduli);
        let moduli =
            memory::try_collect(factors.map(|(first, second)| univariate::multiply(field, first, second, cx)))?;
        Ok(Self { len, moduli, parts: Parts::Halves(Box::new(halves)) })
    }
}

/// One walk through the tree.
struct Pass<'a, F> {
    field: &'a F,
    done: usize,
    share_per_condition: f64,
    cx: &'a Context<'a>,
}

impl<F: Arithmetic> Pass<'_, F> {
    /// A basis whose leading monomials are those of the reduced one.
    fn solve(
        &mut self,
        node: &Node<F::Element>,
        expansions: &[Expansions<F::Element>],
        ordinals: &Ordinals,
    ) -> Result<PolynomialMatrix<F::Element>> {
        let (field, cx) = (self.field, self.cx);
        let [first, second] = match &node.parts {
            Parts::Leaf(trees) => return self.solve_leaf(trees, expansions, ordinals),
            Parts::Halves(halves) => &**halves,
        };
        // A thread takes a whole congruence, since one product is often too short to share.
        let work = field.work(congruences::PRODUCT_COST * node.len * ordinals.len());
        let cancel =
            |congruence: usize| congruences::cancel(field, &expansions[congruence], &second.moduli[congruence], cx);
        let first_basis = self.solve(first, &cx.map(work, expansions.len(), cancel)?, ordinals)?;

        let transformed = first_basis.transformed(field, first_basis.degree(), cx)?;
        let residuals = cx.map(work, expansions.len(), |congruence| {
            let len = second.moduli[congruence].len() - 1;
            self.residual(&transformed, first_basis.degree(), &expansions[congruence], &node.moduli[congruence], len)
        })?;
        let second_basis = self.solve(second, &residuals, &ordinals.raised(&first_basis.heights)?)?;
        drop(residuals);
        second_basis.times(field, &first_basis, transformed, cx)
    }

    /// The fractions of the rows of a basis for the first half. Their denominator is the modulus of the
    /// second half, whose degree is `len`.
    fn residual(
        &self,
        basis: &Transformed<F>,
        degree: usize,
        expansions: &Expansions<F::Element>,
        modulus: &[F::Element],
        len: usize,
    ) -> Result<Expansions<F::Element>> {
        if len == 0 {
            return memory::filled(Vec::new(), expansions.len());
        }
        let needed = degree + len;
        let longer;
        let mut expansions = expansions;
        if needed > expansions[0].len() {
            longer = congruences::extended(self.field, expansions, modulus, needed, self.cx)?;
            expansions = &longer;
        }
        let highest = memory::collect(expansions.iter().map(|expansion| &expansion[expansion.len() - needed..]))?;
        basis.middle_product(self.field, &highest, self.cx)
    }

    /// The values of the numerators serve as those of the rows, since they differ by a unit.
    fn solve_leaf(
        &mut self,
        trees: &[Option<ProductTree<F::Element>>],
        expansions: &[Expansions<F::Element>],
        ordinals: &Ordinals,
    ) -> Result<PolynomialMatrix<F::Element>> {
        let (field, cx) = (self.field, self.cx);
        let mut conditions = Conditions { coordinates: Vec::new(), below: Vec::new(), sequence: Vec::new() };
        let mut values = memory::filled(Vec::new(), ordinals.len())?;
        let len: usize = trees.iter().flatten().map(|tree| tree.nodes().len()).sum();
        let by_congruence =
            cx.map(field.work(congruences::PRODUCT_COST * len * ordinals.len()), trees.len(), |congruence| {
                let Some(tree) = &trees[congruence] else { return Ok(Vec::new()) };
                let copies =
                    memory::try_collect(expansions[congruence].iter().map(|expansion| memory::copied(expansion)))?;
                tree.evaluate_numerators(field, copies, cx)
            })?;
        for (tree, on_congruence) in trees.iter().zip(by_congruence) {
            let Some(tree) = tree else { continue };
            let nodes = tree.nodes();
            let first = conditions.sequence.len() as u32;
            let mut sequence = memory::collect(first..first + nodes.len() as u32)?;
            sequence.sort_by_key(|&condition| nodes.orders[(condition - first) as usize]);
            memory::extend(&mut conditions.sequence, sequence.into_iter())?;
            memory::extend(&mut conditions.coordinates, nodes.coordinates.iter().cloned())?;
            let below = |index: usize| (nodes.orders[index] > 0).then(|| first + index as u32 - 1);
            memory::extend(&mut conditions.below, (0..nodes.len()).map(below))?;
            for (row, own) in values.iter_mut().zip(on_congruence.chunks(nodes.len())) {
                memory::extend(row, own.iter().cloned())?;
            }
        }
        let basis = cx.quietly(|| solve_in_rounds(field, &conditions, values, ordinals, true, cx))?;
        self.done += conditions.sequence.len();
        cx.report((self.done as f64 * self.share_per_condition).min(SHARE_OF_FIRST_PASS));
        PolynomialMatrix::of_basis(field, basis)
    }
}
