//! Conditions as congruences: the form in which the method of halving takes them.
//!
//! A *chain* is the conditions at one point whose orders differ only in t. A *congruence* here is a list of
//! chains with distinct t-coordinates c, and its *modulus* M is the product of t - c over its
//! conditions. The values of a row on a congruence are the partial fractions of one fraction F / M. A
//! combination of the rows meets the congruence exactly when that of their fractions is a polynomial.
//!
//! A fraction is kept as its *expansion*: its first `deg M` coefficients below degree 0, ascending.

use rustc_hash::FxHashMap;

use super::problem::Conditions;
use crate::algebra::{ProductTree, univariate};
use crate::arithmetic::Arithmetic;
use crate::arithmetic::matrix::Mat;
use crate::runtime::{Context, Error, Result, memory};

/// The multiply-adds of a matrix product that take as long as one coefficient of a product of
/// polynomials. An estimate, which only decides on threads.
pub(super) const PRODUCT_COST: usize = 200;

/// The expansions on one congruence, for each row.
pub(super) type Expansions<E> = Vec<Vec<E>>;

/// The conditions in congruences, chain after chain.
pub(super) struct Congruences {
    congruences: Vec<Vec<Vec<u32>>>,
}

impl Congruences {
    pub(super) fn new<E: Eq + std::hash::Hash>(conditions: &Conditions<E>, cx: &Context) -> Result<Self> {
        let mut congruences: Vec<Vec<Vec<u32>>> = Vec::new();
        let mut chains_at = FxHashMap::default();
        // For each condition, its congruence and its chain there.
        let mut places = memory::zeroed::<[usize; 2]>(conditions.sequence.len())?;
        for (step, &condition) in conditions.sequence.iter().enumerate() {
            cx.check_step(step)?;
            let [congruence, chain] = match conditions.below[condition as usize] {
                Some(below) => places[below as usize],
                None => {
                    chains_at.try_reserve(1).map_err(|_| Error::out_of_memory())?;
                    let count = chains_at.entry(&conditions.coordinates[condition as usize]).or_insert(0);
                    let congruence = std::mem::replace(count, *count + 1);
                    if congruence == congruences.len() {
                        memory::push(&mut congruences, Vec::new())?;
                    }
                    memory::push(&mut congruences[congruence], Vec::new())?;
                    [congruence, congruences[congruence].len() - 1]
                }
            };
            places[condition as usize] = [congruence, chain];
            memory::push(&mut congruences[congruence][chain], condition)?;
        }
        Ok(Self { congruences })
    }

    /// For each congruence, the t-coordinate of each condition.
    pub(super) fn roots<E: Clone>(&self, conditions: &Conditions<E>) -> Result<Vec<Vec<E>>> {
        let root = |&condition: &u32| conditions.coordinates[condition as usize].clone();
        memory::try_collect(self.congruences.iter().map(|chains| memory::collect(chains.iter().flatten().map(root))))
    }

    /// For each congruence, the fractions of rows with these values.
    pub(super) fn expansions<F: Arithmetic>(
        &self,
        field: &F,
        roots: &[Vec<F::Element>],
        values: &[Vec<F::Element>],
        cx: &Context,
    ) -> Result<Vec<Expansions<F::Element>>> {
        let len: usize = roots.iter().map(Vec::len).sum();
        cx.map(field.work(PRODUCT_COST * len * values.len()), self.congruences.len(), |congruence| {
            let roots = &roots[congruence];
            // The value of order 0 goes over the highest power of t - c.
            let mut weights = memory::with_capacity(values.len() * roots.len())?;
            for values in values {
                cx.check()?;
                let conditions = self.congruences[congruence].iter().flat_map(|chain| chain.iter().rev());
                weights.extend(conditions.map(|&condition| values[condition as usize].clone()));
            }
            let tree = product_tree(field, roots, cx)?;
            let numerators = tree.combine(field, Mat::new(&weights, values.len(), roots.len()), cx)?;
            expand(field, &memory::collect(numerators.chunks(roots.len()))?, tree.product(), roots.len(), cx)
        })
    }
}

/// Of some consecutive conditions of a congruence.
pub(super) fn product_tree<F: Arithmetic>(
    field: &F,
    roots: &[F::Element],
    cx: &Context,
) -> Result<ProductTree<F::Element>> {
    let orders = roots.chunk_by(|one, next| one == next).flat_map(|chain| 0..chain.len() as u32);
    ProductTree::new(field, memory::copied(roots)?, memory::collect(orders)?, 0, cx)
}

/// The first `len` coefficients below degree 0 of each numerator over the modulus. A numerator has as
/// many coefficients as the degree of that.
fn expand<F: Arithmetic>(
    field: &F,
    numerators: &[&[F::Element]],
    modulus: &[F::Element],
    len: usize,
    cx: &Context,
) -> Result<Expansions<F::Element>> {
    let degree = modulus.len() - 1;
    let mut inverse = univariate::invert_series(field, &univariate::reversed(modulus)?, field.one(), len, cx)?;
    inverse.reverse();
    product_parts(field, numerators, &inverse, degree - 1..degree - 1 + len, cx)
}

/// Expansions with `len` coefficients, which is more than they have.
pub(super) fn extended<F: Arithmetic>(
    field: &F,
    expansions: &Expansions<F::Element>,
    modulus: &[F::Element],
    len: usize,
    cx: &Context,
) -> Result<Expansions<F::Element>> {
    let degree = modulus.len() - 1;
    let numerators = product_parts(field, &slices(expansions)?, modulus, degree..2 * degree, cx)?;
    expand(field, &slices(&numerators)?, modulus, len, cx)
}

/// The fractions over the rest of the modulus, once they are multiplied by this factor of it.
pub(super) fn cancel<F: Arithmetic>(
    field: &F,
    expansions: &Expansions<F::Element>,
    factor: &[F::Element],
    cx: &Context,
) -> Result<Expansions<F::Element>> {
    product_parts(field, &slices(expansions)?, factor, factor.len() - 1..expansions[0].len(), cx)
}

fn slices<E>(polynomials: &[Vec<E>]) -> Result<Vec<&[E]>> {
    memory::collect(polynomials.iter().map(|polynomial| &polynomial[..]))
}

/// The same coefficients of the product of each polynomial with one factor, which is transformed once.
/// The polynomials have one length.
fn product_parts<F: Arithmetic>(
    field: &F,
    polynomials: &[&[F::Element]],
    factor: &[F::Element],
    range: std::ops::Range<usize>,
    cx: &Context,
) -> Result<Vec<Vec<F::Element>>> {
    if range.is_empty() {
        return memory::filled(Vec::new(), polynomials.len());
    }
    let len = polynomials[0].len();
    debug_assert!(len.max(factor.len()) <= range.end + 1);
    // What wraps around may land below the range.
    let cycle = univariate::cycle_for((len + factor.len() - 1 - range.start).max(range.end).max(factor.len()));
    let factor = field.transform(factor, cycle, cx)?;
    cx.map(field.work(PRODUCT_COST * cycle * polynomials.len()), polynomials.len(), |index| {
        if polynomials[index].iter().all(|coefficient| field.is_zero(coefficient)) {
            return field.zeros(range.len());
        }
        field.convolve(&[[&field.transform(polynomials[index], cycle, cx)?, &factor]], range.clone(), cx)
    })
}
