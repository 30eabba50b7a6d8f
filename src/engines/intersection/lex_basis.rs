//! A reduced lex basis as the paper views it, and its Lemma 1.

use super::polynomial::Polynomial;
use crate::algebra::{LowerSet, Row, Staircase, TermOrder, univariate};
use crate::arithmetic::Arithmetic;
use crate::engines::problem::{Basis, Solution};
use crate::runtime::{Context, Result, memory};

/// A reduced lex basis, ascending, with its staircase.
pub(crate) struct LexBasis<E> {
    pub(crate) lower_set: LowerSet,
    pub(crate) polynomials: Vec<Polynomial<E>>,
}

impl<E: Clone + Default + PartialEq> LexBasis<E> {
    /// The image of a lex basis with a finite staircase, with its variables by priority.
    pub(crate) fn new<F: Arithmetic<Element = E>>(field: &F, basis: &Basis, cx: &Context) -> Result<Self> {
        let ranks = basis.order.ranks();
        cx.budget((2 * basis.shape.monomials.len() * field.element_bytes()) as u64)?;
        let mut lower_set = basis.lower_set().expect("the staircase is finite").clone();
        if let Some(ranks) = ranks {
            (lower_set, _) = lower_set.renamed(ranks, cx)?;
        }
        let mut polynomials = memory::with_capacity(basis.tails.len())?;
        for index in 0..basis.tails.len() {
            let mut polynomial = Polynomial::zero();
            for (coefficient, monomial) in basis.terms(index) {
                cx.check()?;
                let value = field.lucky_image(&coefficient)?;
                if !field.is_zero(&value) {
                    let ranked = ranks.map(|ranks| monomial.renamed(ranks)).unwrap_or(monomial);
                    polynomial.set(basis.nvars - 1, &ranked, value)?;
                }
            }
            polynomials.push(polynomial);
        }
        Ok(Self { lower_set, polynomials })
    }

    /// As rows over the staircase, with the variables named as `order` has them.
    pub(crate) fn into_solution(self, order: &TermOrder, cx: &Context) -> Result<Solution<E>> {
        let last = self.lower_set.nvars() - 1;
        let corners = memory::collect(self.polynomials.iter().map(|polynomial| polynomial.leading_monomial(last)))?;
        let rows = memory::try_collect(self.polynomials.into_iter().map(|polynomial| {
            let mut row = Vec::new();
            for (head, mut coefficient) in polynomial.coefficients {
                cx.check()?;
                let Some(start) = self.lower_set.position(&head) else { continue };
                memory::resize(&mut row, start)?;
                memory::reserve(&mut row, coefficient.len())?;
                let is_standard = self.lower_set.contains(&head.times_power(last, coefficient.len() as u32 - 1));
                row.extend(coefficient.drain(..coefficient.len() - usize::from(!is_standard)));
            }
            Row::new(row)
        }))?;
        Ok(Solution::basis(Staircase::lex(self.lower_set, corners.into(), order).with_priority(order, cx)?, rows))
    }

    /// `p_0(G)`.
    pub(super) fn eliminant(&self) -> &[E] {
        self.polynomials[0].leading_coefficient()
    }

    /// Lemma 1: the index of a polynomial whose `LC_n` does not divide the eliminant, if any.
    pub(crate) fn breaks_lemma_1<F: Arithmetic<Element = E>>(&self, field: &F, cx: &Context) -> Result<Option<usize>> {
        for (index, polynomial) in self.polynomials.iter().enumerate() {
            let mut remainder = memory::copied(self.eliminant())?;
            univariate::divide(field, &mut remainder, polynomial.leading_coefficient(), cx)?;
            if !remainder.is_empty() {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }
}
