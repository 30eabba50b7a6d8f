//! How a basis is stored: rows of coefficients over one list of monomials.

use std::borrow::Cow;
use std::sync::Arc;

use crate::algebra::{Coefficients, LowerSet, Monomial, MonomialList, Row, Staircase, TermOrder};
use crate::arithmetic::Element;
use crate::runtime::{Context, Result, memory};

/// A polynomial as a list of terms.
pub(crate) type Terms = Vec<(Element, Monomial)>;

/// The monomials of a reduced basis.
#[derive(Clone)]
pub(crate) struct Shape {
    /// The leading monomials, ascending.
    pub(crate) corners: Arc<Vec<Monomial>>,
    /// What the rows refer to: the staircase, or of a projective one the part that is needed.
    pub(crate) monomials: Arc<MonomialList>,
    /// `None` for a projective ideal, whose staircase is infinite, and for a part of a basis.
    pub(crate) staircase: Option<Staircase>,
}

impl From<Staircase> for Shape {
    fn from(staircase: Staircase) -> Self {
        Self {
            corners: staircase.shared_corners().clone(),
            monomials: staircase.shared_monomials().clone(),
            staircase: Some(staircase),
        }
    }
}

impl Shape {
    /// For an answer that has no polynomials.
    pub(in crate::engines) fn of_corners(corners: Vec<Monomial>, order: &TermOrder) -> Self {
        Self { corners: Arc::new(corners), ..Self::of_monomials(Arc::new(MonomialList::empty(order))) }
    }

    /// For polynomials that are no basis.
    pub(in crate::engines) fn of_monomials(monomials: Arc<MonomialList>) -> Self {
        Self { corners: Arc::default(), monomials, staircase: None }
    }

    /// The shape of the part of the basis that has the corners with these indices.
    pub(in crate::engines) fn with_corners(&self, indices: impl Iterator<Item = usize>) -> Result<Self> {
        let corners = memory::try_collect(indices.map(|index| Ok(self.corners[index].clone())))?;
        Ok(Self { corners: Arc::new(corners), monomials: self.monomials.clone(), staircase: None })
    }

    pub(in crate::engines) fn into_staircase(self) -> Staircase {
        self.staircase.expect("an affine staircase is finite")
    }
}

/// A reduced Gröbner basis, or a part of one: each corner plus its tail.
#[derive(Clone)]
pub(crate) struct Basis {
    pub(crate) nvars: usize,
    pub(crate) order: TermOrder,
    pub(crate) shape: Shape,
    pub(crate) tails: Vec<Arc<Coefficients>>,
}

impl Basis {
    pub(crate) fn new(nvars: usize, order: &TermOrder, shape: Shape, tails: Vec<Coefficients>) -> Result<Self> {
        debug_assert_eq!(tails.len(), shape.corners.len());
        let tails = memory::try_collect(tails.into_iter().map(|tail| Ok(Arc::new(tail))))?;
        Ok(Self { nvars, order: order.clone(), shape, tails })
    }

    /// The basis 1, of the ideal of no points.
    pub(crate) fn unit(nvars: usize, order: &TermOrder, is_projective: bool) -> Result<Self> {
        let mut shape = Shape::from(Staircase::new(nvars, order, &[], vec![Monomial::one()], &Context::default())?);
        if is_projective {
            shape.staircase = None;
        }
        Self::new(nvars, order, shape, vec![Coefficients::HalfWord(Row::default())])
    }

    pub(in crate::engines) fn is_monomial(&self) -> bool {
        self.tails.iter().all(|tail| tail.nonzero_count() == 0)
    }

    pub(crate) fn is_unit(&self) -> bool {
        self.shape.corners.first().is_some_and(Monomial::is_one)
    }

    pub(crate) fn lower_set(&self) -> Option<&LowerSet> {
        self.shape.staircase.as_ref().map(Staircase::lower_set)
    }

    pub(in crate::engines) fn term_list(&self, index: usize, cx: &Context) -> Result<Terms> {
        cx.check()?;
        memory::try_collect(self.terms(index).map(|(value, monomial)| Ok((value.into_owned(), monomial))))
    }

    /// All terms of one polynomial, descending.
    pub(crate) fn terms(&self, index: usize) -> impl Iterator<Item = (Cow<'_, Element>, Monomial)> {
        let tail = self.tails[index].descending().map(|(position, value)| (value, self.shape.monomials.get(position)));
        [(Cow::Owned(Element::one()), self.shape.corners[index].clone())].into_iter().chain(tail)
    }
}
