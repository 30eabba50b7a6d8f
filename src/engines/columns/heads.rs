//! Sets of heads: monomials without one variable.

use crate::algebra::{Monomial, set_of};
use crate::runtime::{Context, Result, memory};

/// The monomials without `variable` that are not among `heads`, though all their predecessors are.
/// `None` if there are more than `most`.
pub(super) fn corners_without(
    heads: &[Monomial],
    variable: usize,
    nvars: usize,
    most: usize,
    cx: &Context,
) -> Result<Option<Vec<Monomial>>> {
    let known = set_of(heads.iter(), cx)?;
    let mut corners = Vec::new();
    for head in heads {
        let first = head.last_power().map_or(0, |(last, _)| last);
        for other in (first..nvars).filter(|&other| other != variable) {
            cx.check()?;
            let product = head.times_power(other, 1);
            if !known.contains(&product) && product.predecessors().all(|below| known.contains(&below)) {
                memory::push(&mut corners, product)?;
            }
        }
        if corners.len() > most {
            return Ok(None);
        }
    }
    Ok(Some(corners))
}
