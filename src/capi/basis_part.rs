//! The bounds on a part of a basis.

use super::boundary::*;
use crate::{BasisPart, Error};

/// No bound on the degree, or on the number of polynomials, of a partial basis. It is `INT64_MAX`.
pub const VANISH_UNBOUNDED: i64 = 0x7fff_ffff_ffff_ffff;

pub(super) fn basis_part(max_degree: i64, first: i64) -> Result<BasisPart> {
    let mut part = BasisPart::default();
    if let Some(degree) = bound(max_degree, "max_degree")? {
        part = part.with_max_degree(degree);
    }
    if let Some(count) = bound(first, "first")? {
        part = part.with_first(usize::try_from(count).unwrap_or(usize::MAX));
    }
    Ok(part)
}

pub(super) fn bound(value: i64, name: &str) -> Result<Option<u64>> {
    if value < 0 {
        let message = format!("`{name}` is {value}, but a bound cannot be negative; pass VANISH_UNBOUNDED for none");
        return Err(Error::invalid(message).into());
    }
    Ok((value != VANISH_UNBOUNDED).then_some(value as u64))
}
