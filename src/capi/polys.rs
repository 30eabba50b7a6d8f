//! Lists of polynomials.

use std::ffi::c_char;

use super::boundary::*;
use super::list::List;
use super::options::{order_or, settings};
use super::{vanish_elements, vanish_options, vanish_poly, vanish_ring, vanish_status};
use crate::arithmetic::Given;
use crate::formats::parse_polynomials_with;
use crate::{Polynomial, TermOrder};

/// An immutable list of polynomials.
pub struct vanish_polys(pub(super) Vec<Polynomial>);

pub(super) fn poly_at(polys: &[Polynomial], index: usize) -> Result<vanish_poly> {
    Ok(vanish_poly(polys[check_index(index, polys.len(), "polynomial")?].clone()))
}

/// The list of `count` polynomials. The caller still owns them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_polys_new(
    items: *const *const vanish_poly,
    count: usize,
    out: *mut *mut vanish_polys,
) -> vanish_status {
    create(out, || {
        let items = handles(items, count, "items")?;
        Ok(vanish_polys(collect(items.iter().map(|poly| Ok(poly.0.clone())))?))
    })
}

/// Reads polynomials as Singular, Macaulay2, Sage or this library print a basis, in the term
/// order of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_polys_parse(
    ring: *const vanish_ring,
    source: *const c_char,
    options: *const vanish_options,
    out: *mut *mut vanish_polys,
) -> vanish_status {
    create(out, || {
        let order = order_or(options, TermOrder::lex);
        Ok(vanish_polys(parse_polynomials_with(text(source, "source")?, &get!(ring).0, &order, &settings(options))?))
    })
}

/// The number of polynomials.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_polys_len(polys: *const vanish_polys) -> usize {
    read(polys, |polys| polys.0.len())
}

/// One polynomial. Its terms are shared, not copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_polys_get(
    polys: *const vanish_polys,
    index: usize,
    out: *mut *mut vanish_poly,
) -> vanish_status {
    create(out, || poly_at(&get!(polys).0, index))
}

/// Frees the handle. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_polys_free(polys: *mut vanish_polys) {
    free(polys);
}

/// The value of each polynomial at each point, which is far faster than one call for each. `points` has
/// `nvars` coordinates for one point after the other, and points may repeat. The result has the values at
/// one point after the other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_polys_evaluate(
    polys: *const vanish_polys,
    ring: *const vanish_ring,
    points: *const vanish_elements,
    options: *const vanish_options,
    out: *mut *mut vanish_elements,
) -> vanish_status {
    create(out, || {
        let (polys, ring) = (&get!(polys).0, &get!(ring).0);
        let values = ring.evaluate(polys, &get!(points).to_vec()?, &settings(options))?;
        vanish_elements::of(ring.field(), values.iter().map(|value| value.in_field(ring.field())))
    })
}
