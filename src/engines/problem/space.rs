//! A space of polynomials, by its basis in reduced echelon form.

use std::sync::Arc;

use super::basis::Terms;
use crate::algebra::{Combinations, Monomial, MonomialList, Span, TermOrder};
use crate::arithmetic::Field;
use crate::runtime::{Context, Result, memory};

/// The polynomials of the basis are its *candidates*. They ascend by their leading monomials.
pub(crate) struct Candidates {
    /// All monomials that occur.
    pub(in crate::engines) monomials: Arc<MonomialList>,
    /// Over those monomials. `None` if each candidate is one of them.
    pub(in crate::engines) polynomials: Option<Combinations>,
}

impl Candidates {
    pub(crate) fn of_monomials(monomials: Arc<MonomialList>) -> Self {
        Self { monomials, polynomials: None }
    }

    pub(crate) fn spanned_by(polynomials: Vec<Terms>, order: &TermOrder, field: &Field, cx: &Context) -> Result<Self> {
        let mut listed = memory::collect(polynomials.iter().flatten().map(|(_, monomial)| monomial.clone()))?;
        cx.sort(&mut listed, |one, other| order.compare(one, other))?;
        listed.dedup();
        let monomials = Arc::new(MonomialList::new(&listed, order, cx)?);
        let positions = monomials.index(cx)?;
        let mut span = Span::new(field, cx);
        for terms in polynomials {
            let mut vector =
                memory::collect(terms.into_iter().map(|(value, monomial)| (positions[&monomial] as usize, value)))?;
            cx.sort(&mut vector, |one, other| one.0.cmp(&other.0))?;
            span.insert(vector)?;
        }
        let mut rows = Combinations::default();
        span.reduced_rows()?.into_iter().try_for_each(|row| rows.push(row))?;
        Ok(Self { polynomials: (rows.len() < monomials.len()).then_some(rows), monomials })
    }

    pub(crate) fn len(&self) -> usize {
        self.polynomials.as_ref().map_or(self.monomials.len(), Combinations::len)
    }

    /// The span of some of them, whose numbers ascend.
    pub(in crate::engines) fn chosen(&self, numbers: &[usize], cx: &Context) -> Result<Self> {
        let Some(polynomials) = &self.polynomials else {
            return self.leads(numbers, cx).map(Self::of_monomials);
        };
        let mut rows = Combinations::default();
        numbers.iter().try_for_each(|&number| rows.push(polynomials.copy(number, |position| position)?))?;
        Ok(Self { monomials: self.monomials.clone(), polynomials: Some(rows) })
    }

    /// The leading monomials of some of them, whose numbers ascend.
    pub(in crate::engines) fn leads(&self, numbers: &[usize], cx: &Context) -> Result<Arc<MonomialList>> {
        let leads = memory::collect(numbers.iter().map(|&number| self.lead(number)))?;
        MonomialList::new(&leads, self.monomials.order(), cx).map(Arc::new)
    }

    /// Of all monomials that occur.
    pub(crate) fn degrees(&self) -> impl Iterator<Item = u64> {
        (0..self.monomials.len()).map(|position| self.monomials.get(position).degree())
    }

    /// The position of a candidate's leading monomial.
    pub(in crate::engines) fn lead_position(&self, candidate: usize) -> usize {
        self.polynomials.as_ref().map_or(candidate, |rows| rows.lead(candidate))
    }

    pub(in crate::engines) fn lead(&self, candidate: usize) -> Monomial {
        self.monomials.get(self.lead_position(candidate))
    }
}
