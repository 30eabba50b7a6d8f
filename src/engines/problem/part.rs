//! Which polynomials of a reduced basis are wanted.

use super::points::Points;
use crate::algebra::{Monomial, TermOrder};
use crate::runtime::{Context, Error, Result, memory};

/// Bounds on a reduced basis, for [`PointSet::partial_basis`](crate::PointSet::partial_basis). The
/// default is the whole basis. With both bounds, the count applies to the polynomials within the degree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct BasisPart {
    max_degree: Option<u64>,
    first: Option<usize>,
}

impl BasisPart {
    /// Keeps the polynomials of at most this degree.
    ///
    /// The degree is the order's own: the total one in deglex and degrevlex, and the weighted one if
    /// the first weights are all positive. For projective points it is the total one. Any other
    /// order, such as lex, has none, and the computation is refused.
    pub fn with_max_degree(self, degree: u64) -> Self {
        Self { max_degree: Some(degree), ..self }
    }

    pub(crate) fn max_degree(self) -> Option<u64> {
        self.max_degree
    }

    pub(crate) fn within_degree(self, degree: u64) -> Self {
        self.with_max_degree(self.max_degree.unwrap_or(u64::MAX).min(degree))
    }

    /// Keeps this many polynomials, those with the least leading monomials, or all if there are fewer.
    pub fn with_first(self, count: usize) -> Self {
        Self { first: Some(count), ..self }
    }
}

/// A part of the basis in one term order.
///
/// The monomials that it admits are closed under division, and come first among those that the engines
/// compare: all monomials for an affine ideal, and those of one degree for a projective one. So the
/// admitted corners prove themselves, with no help from the others.
pub(crate) struct Part<'a> {
    pub(crate) order: &'a TermOrder,
    pub(super) is_projective: bool,
    bounds: BasisPart,
    ceiling: Option<Ceiling>,
    /// Ascending. It admits only these corners, which suits the layered solve alone.
    chosen: Option<Vec<Monomial>>,
}

/// Admits what can take part in the reduction of some monomials.
struct Ceiling {
    /// The greatest of them, or for a projective ideal the greatest of each degree.
    monomials: Vec<Monomial>,
    least_variable: usize,
}

impl<'a> Part<'a> {
    pub(crate) fn new(bounds: BasisPart, order: &'a TermOrder, is_projective: bool) -> Result<Self> {
        if bounds.max_degree.is_some() && !is_projective && !order.has_degree() {
            return Err(Error::invalid(format!(
                "the order {order} has no degree to bound; use deglex, degrevlex or positive weights, or ask for the \
                 first polynomials instead"
            )));
        }
        Ok(Self { bounds, ..Self::whole(order, is_projective) })
    }

    pub(crate) fn whole(order: &'a TermOrder, is_projective: bool) -> Self {
        Self { order, is_projective, bounds: BasisPart::default(), ceiling: None, chosen: None }
    }

    /// The polynomials of a lex basis that have these corners.
    pub(in crate::engines) fn of_corners(mut corners: Vec<Monomial>, lex: &'a TermOrder, cx: &Context) -> Result<Self> {
        debug_assert!(lex.is_lex());
        cx.sort(&mut corners, |one, other| lex.compare(one, other))?;
        Ok(Self { chosen: Some(corners), ..Self::whole(lex, false) })
    }

    /// The polynomials that can take part in the reduction of these monomials.
    pub(in crate::engines) fn up_to<'m>(
        monomials: impl Iterator<Item = &'m Monomial>,
        points: &Points,
        order: &'a TermOrder,
        cx: &Context,
    ) -> Result<Self> {
        let Points { nvars, is_projective, .. } = *points;
        let group = |monomial: &Monomial| if is_projective { monomial.degree() } else { 0 };
        let mut monomials = memory::collect(monomials)?;
        cx.sort(&mut monomials, |one, other| group(one).cmp(&group(other)).then_with(|| order.compare(other, one)))?;
        monomials.dedup_by_key(|monomial| group(monomial));
        let monomials = memory::collect(monomials.into_iter().cloned())?;
        let ceiling = Ceiling { monomials, least_variable: order.least_variable(nvars) };
        Ok(Self { ceiling: Some(ceiling), ..Self::whole(order, is_projective) })
    }

    /// For the affine points among projective ones, in degrevlex: a part that holds what this one needs
    /// of their basis. That starts with a polynomial that sets a variable to 1.
    pub(in crate::engines) fn for_affine_part<'b>(&self, order: &'b TermOrder, has_all_points: bool) -> Part<'b> {
        let first = self.bounds.first.filter(|_| has_all_points && self.order.is_graded());
        let max_degree = self.last_degree().map(|degree| degree.max(1));
        Part {
            bounds: BasisPart { max_degree, first: first.map(|count| count.saturating_add(1)) },
            ..Part::whole(order, false)
        }
    }

    /// Of a projective basis in another order, or in fewer variables: all that has the degrees of this part.
    pub(in crate::engines) fn with_degrees_in<'b>(&self, order: &'b TermOrder) -> Part<'b> {
        Part { bounds: BasisPart { max_degree: self.last_degree(), first: None }, ..Part::whole(order, true) }
    }

    /// The greatest degree that a part of a projective basis admits.
    pub(in crate::engines) fn last_degree(&self) -> Option<u64> {
        let of_ceiling = |ceiling: &Ceiling| ceiling.monomials.last().map_or(0, Monomial::degree);
        self.bounds.max_degree.or(self.ceiling.as_ref().map(of_ceiling))
    }

    pub(in crate::engines) fn is_whole(&self) -> bool {
        self.bounds == BasisPart::default() && self.ceiling.is_none() && self.chosen.is_none()
    }

    /// The most polynomials that it has.
    pub(in crate::engines) fn most(&self) -> usize {
        self.bounds.first.unwrap_or(usize::MAX)
    }

    /// Whether a search that goes upward, by degree first for a projective ideal, may stop at this monomial.
    pub(in crate::engines) fn ends_before(&self, monomial: &Monomial) -> bool {
        if self.is_projective { self.ends_before_degree(monomial.degree()) } else { !self.admits(monomial) }
    }

    /// [`Self::ends_before`] for a projective ideal.
    pub(in crate::engines) fn ends_before_degree(&self, degree: u64) -> bool {
        self.last_degree().is_some_and(|last| last < degree)
    }

    /// Whether such a search may stop once it has found this many corners.
    pub(in crate::engines) fn is_met_by(&self, corners: usize) -> bool {
        corners >= self.most() && (!self.is_projective || self.order.is_graded())
    }

    /// The indices of the wanted ones among ascending corners.
    pub(in crate::engines) fn select(&self, corners: &[Monomial]) -> Result<Vec<usize>> {
        memory::collect((0..corners.len()).filter(|&index| self.admits(&corners[index])).take(self.most()))
    }

    fn admits(&self, monomial: &Monomial) -> bool {
        let degree = if self.is_projective { monomial.degree().into() } else { self.order.degree(monomial) };
        self.bounds.max_degree.is_none_or(|most| degree <= most.into())
            && self.ceiling.as_ref().is_none_or(|ceiling| self.is_under(ceiling, monomial))
            && self
                .chosen
                .as_ref()
                .is_none_or(|chosen| chosen.binary_search_by(|own| self.order.compare(own, monomial)).is_ok())
    }

    fn is_under(&self, ceiling: &Ceiling, monomial: &Monomial) -> bool {
        ceiling.monomials.iter().any(|top| {
            if !self.is_projective {
                return self.order.compare(monomial, top).is_le();
            }
            let Some(gap) = top.degree().checked_sub(monomial.degree()) else { return false };
            // A gap past the range of exponents is admitted, which costs time and nothing else.
            let Ok(gap) = i32::try_from(gap) else { return true };
            self.order.compare(&monomial.times_power(ceiling.least_variable, gap as u32), top).is_le()
        })
    }
}
