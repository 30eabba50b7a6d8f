//! Hash tables over a list of monomials, which fail with an error if memory runs out.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Monomial;
use crate::runtime::{Context, Error, Result};

pub(crate) fn index_of(monomials: &[Monomial]) -> Result<FxHashMap<&Monomial, usize>> {
    let mut indices = FxHashMap::default();
    indices.try_reserve(monomials.len()).map_err(|_| Error::out_of_memory())?;
    indices.extend(monomials.iter().zip(0..));
    Ok(indices)
}

pub(crate) fn set_of<'a>(
    monomials: impl ExactSizeIterator<Item = &'a Monomial>,
    cx: &Context,
) -> Result<FxHashSet<&'a Monomial>> {
    let mut set = FxHashSet::default();
    set.try_reserve(monomials.len()).map_err(|_| Error::out_of_memory())?;
    for (step, monomial) in monomials.enumerate() {
        cx.check_step(step)?;
        set.insert(monomial);
    }
    Ok(set)
}
