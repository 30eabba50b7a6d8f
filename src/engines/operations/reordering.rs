//! A basis whose polynomials keep their leading monomials in another order is the basis there too,
//! since the leading ideals of two orders cannot lie one inside the other.

use std::sync::Arc;

use crate::algebra::{Staircase, TermOrder};
use crate::engines::plan::Request;
use crate::engines::problem::{Shape, StoredSolution};
use crate::runtime::{Context, Error, Result, memory};

pub(super) const LEADS_CHANGE: &str = "a leading monomial changes";

pub(super) fn of_basis(request: Request, cx: &Context) -> Result<StoredSolution> {
    let basis = request.bases()[0];
    let mut solution = StoredSolution::of_basis(basis)?;
    if basis.order != *request.order() {
        solution = reordered(solution, request.order(), cx)?;
    }
    solution.part(request.part)
}

/// The same polynomials in another order. It declines if a tail no longer lies below its corner.
pub(super) fn reordered(solution: StoredSolution, order: &TermOrder, cx: &Context) -> Result<StoredSolution> {
    let old = &solution.shape;
    let (monomials, new_positions) = old.monomials.reordered(order, cx)?;
    for (corner, tail) in old.corners.iter().zip(&solution.tails) {
        cx.check()?;
        let greatest = tail.positions().map(|position| new_positions[position]).max();
        if greatest.is_some_and(|position| order.compare(&monomials.get(position as usize), corner).is_gt()) {
            return Err(Error::declined(LEADS_CHANGE));
        }
    }
    let mut ascending = memory::collect(0..old.corners.len())?;
    cx.sort(&mut ascending, |&one, &other| order.compare(&old.corners[one], &old.corners[other]))?;
    let corners = memory::try_collect(ascending.iter().map(|&index| Ok(old.corners[index].clone())))?;
    let shape = match &old.staircase {
        Some(staircase) => Staircase::of_list(staircase.lower_set().nvars(), monomials, corners).into(),
        None => Shape { corners: Arc::new(corners), monomials: Arc::new(monomials), staircase: None },
    };
    let tails = ascending.iter().filter_map(|&index| solution.tails.get(index));
    Ok(StoredSolution {
        shape,
        tails: memory::try_collect(tails.map(|tail| tail.moved(&new_positions, cx).map(Arc::new)))?,
        interpolants: memory::try_collect(solution.interpolants.iter().map(|row| row.moved(&new_positions, cx)))?,
    })
}
