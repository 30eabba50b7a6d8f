//! From combinations of candidates to polynomials.

use std::sync::Arc;

use crate::algebra::{MonomialList, Row};
use crate::arithmetic::Arithmetic;
use crate::engines::linear::Dependencies;
use crate::engines::problem::{Candidates, Shape, Solution};
use crate::runtime::{Context, Result, memory};

/// The dependent candidates give the corners. No other candidate has those monomials, so they are not listed.
pub(super) fn solution<F: Arithmetic>(
    field: &F,
    candidates: &Candidates,
    Dependencies { independent, dependent, tails, interpolants }: Dependencies<F::Element>,
    cx: &Context,
) -> Result<Solution<F::Element>> {
    let corners = memory::collect(dependent.iter().map(|&candidate| candidates.lead(candidate)))?;
    let leads = memory::collect(dependent.iter().map(|&candidate| candidates.lead_position(candidate)))?;
    let end = independent.iter().chain(&dependent).max().map_or(0, |&last| candidates.lead_position(last) + 1);
    let positions = memory::collect((0..end).filter(|position| leads.binary_search(position).is_err()))?;
    let listed = memory::collect(positions.iter().map(|&position| candidates.monomials.get(position)))?;
    let monomials = Arc::new(MonomialList::new(&listed, candidates.monomials.order(), cx)?);

    let polynomials = candidates.polynomials.as_ref().map(|rows| rows.images(field, cx)).transpose()?;
    let expand = |weights: Vec<F::Element>, leader: Option<usize>| {
        cx.check()?;
        let Some(polynomials) = &polynomials else { return Row::new(weights) };
        let mut sum = field.zeros(end)?;
        for (candidate, weight) in independent.iter().copied().zip(weights).chain(leader.zip(Some(field.one()))) {
            for (position, coefficient) in polynomials.row(candidate) {
                sum[position] = field.add(&sum[position], &field.mul(coefficient, &weight));
            }
        }
        Row::new(memory::collect(positions.iter().map(|&position| std::mem::take(&mut sum[position])))?)
    };
    Ok(Solution {
        tails: memory::try_collect(tails.into_iter().zip(dependent).map(|(tail, leader)| expand(tail, Some(leader))))?,
        interpolants: memory::try_collect(interpolants.into_iter().flatten().map(|weights| expand(weights, None)))?,
        shape: Shape { corners: Arc::new(corners), monomials, staircase: None },
    })
}
