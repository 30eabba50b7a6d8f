//! The staircase of an ideal: its quotient basis, listed in a term order, with its corners.

use std::fmt;
use std::sync::Arc;

use super::{LowerSet, Monomial, MonomialList, TermOrder};
use crate::runtime::{Context, Result, memory};

/// The monomials that lead no polynomial of an ideal: a basis of its quotient algebra.
#[derive(Clone)]
pub struct Staircase {
    lower_set: LowerSet,
    monomials: Arc<MonomialList>,
    corners: Arc<Vec<Monomial>>,
}

impl Staircase {
    /// The staircase in lex with no priority, however `order` spells that. The corners ascend.
    pub(crate) fn lex(lower_set: LowerSet, corners: Arc<Vec<Monomial>>, order: &TermOrder) -> Self {
        let monomials = Arc::new(MonomialList::whole(lower_set.trie().clone(), order));
        Self { lower_set, monomials, corners }
    }

    /// From the elements of a lower set and its corners, both ascending in `order`.
    pub(crate) fn new(
        nvars: usize,
        order: &TermOrder,
        elements: &[Monomial],
        corners: Vec<Monomial>,
        cx: &Context,
    ) -> Result<Self> {
        Ok(Self::of_list(nvars, MonomialList::new(elements, order, cx)?, corners))
    }

    /// From the list of a lower set, and its corners ascending in the same order.
    pub(crate) fn of_list(nvars: usize, monomials: MonomialList, corners: Vec<Monomial>) -> Self {
        let lower_set = LowerSet::of_list(nvars, &monomials);
        Self { lower_set, monomials: Arc::new(monomials), corners: Arc::new(corners) }
    }

    /// From a lower set and its corners, listed in any way.
    pub(crate) fn in_order(
        lower_set: LowerSet,
        mut corners: Vec<Monomial>,
        order: &TermOrder,
        cx: &Context,
    ) -> Result<Self> {
        cx.sort(&mut corners, |one, other| order.compare(one, other))?;
        let corners = Arc::new(corners);
        if *order.plain() == TermOrder::lex() {
            return Ok(Self::lex(lower_set, corners, order));
        }
        let (monomials, _) = MonomialList::whole(lower_set.trie().clone(), order).reordered(order, cx)?;
        Ok(Self { lower_set, monomials: Arc::new(monomials), corners })
    }

    /// From a lex staircase in which variable k stands for the k-th of the priority of `order`, the
    /// staircase in that order, with the variables under their own numbers.
    pub(crate) fn with_priority(self, order: &TermOrder, cx: &Context) -> Result<Self> {
        let Some(names) = order.plain().priority() else { return Ok(Self::lex(self.lower_set, self.corners, order)) };
        cx.budget(MonomialList::bytes_to_sort(self.len()))?;
        let elements = memory::try_collect(self.iter().map(|element| cx.check().map(|()| element.renamed(names))))?;
        let corners = memory::try_collect(self.corners.iter().map(|corner| Ok(corner.renamed(names))))?;
        Self::new(self.lower_set.nvars(), order, &elements, corners, cx)
    }

    pub(crate) fn shared_monomials(&self) -> &Arc<MonomialList> {
        &self.monomials
    }

    pub(crate) fn shared_corners(&self) -> &Arc<Vec<Monomial>> {
        &self.corners
    }

    /// The number of monomials, which is the number of conditions.
    pub fn len(&self) -> usize {
        self.lower_set.len()
    }

    /// Whether there is no monomial, as for the ideal of no points.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The monomial at `index`, counting upward in the term order.
    pub fn get(&self, index: usize) -> Option<Monomial> {
        (index < self.len()).then(|| self.monomials.get(index))
    }

    /// The monomials, ascending in the term order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Monomial> + ExactSizeIterator + '_ {
        (0..self.len()).map(|index| self.monomials.get(index))
    }

    /// The index of a monomial, if it is in the staircase.
    pub fn position(&self, monomial: &Monomial) -> Option<usize> {
        self.monomials.position(monomial)
    }

    /// The leading monomials of the reduced basis, ascending in the term order.
    pub fn corners(&self) -> &[Monomial] {
        &self.corners
    }

    /// The monomials as a set.
    pub fn lower_set(&self) -> &LowerSet {
        &self.lower_set
    }

    /// The term order.
    pub fn order(&self) -> &TermOrder {
        &self.monomials.order
    }

    /// The number of monomials of degree at most 0, 1, ..., up to the greatest degree that occurs.
    ///
    /// In an order that compares total degrees first, this is the affine Hilbert function.
    pub fn hilbert_function(&self) -> Vec<u64> {
        let mut counts = vec![0];
        for index in 0..self.len() {
            let degree: usize = self.monomials.powers(index).map(|(_, exponent)| exponent as usize).sum();
            counts.resize(counts.len().max(degree + 1), 0);
            counts[degree] += 1;
        }
        for degree in 1..counts.len() {
            counts[degree] += counts[degree - 1];
        }
        counts
    }
}

impl PartialEq for Staircase {
    fn eq(&self, other: &Self) -> bool {
        self.lower_set == other.lower_set && self.order() == other.order()
    }
}

impl Eq for Staircase {}

impl fmt::Debug for Staircase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Staircase({}, {:?})", self.order(), self.lower_set)
    }
}
