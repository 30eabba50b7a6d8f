//! Ideals: reading them, and making them from a basis.

use std::ffi::c_char;

use super::boundary::*;
use super::options::{order_or, settings};
use super::polys::poly_at;
use super::{
    vanish_monomials, vanish_numbers, vanish_options, vanish_points, vanish_poly, vanish_polys, vanish_ring,
    vanish_staircase, vanish_status, vanish_string,
};
use crate::runtime::memory;
use crate::{Error, Ideal, Options, Polynomial, Ring, TermOrder, formats};

/// An immutable ideal with its reduced Groebner basis: monic, by ascending leading monomial.
pub struct vanish_ideal(pub(super) Ideal);

/// The number of polynomials in the reduced basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_basis_len(ideal: *const vanish_ideal) -> usize {
    read(ideal, |ideal| ideal.0.basis().len())
}

/// One polynomial of the reduced basis. Its terms are shared, not copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_basis_get(
    ideal: *const vanish_ideal,
    index: usize,
    out: *mut *mut vanish_poly,
) -> vanish_status {
    create(out, || poly_at(get!(ideal).0.basis(), index))
}

/// The whole reduced basis. Its terms are shared, not copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_basis(ideal: *const vanish_ideal, out: *mut *mut vanish_polys) -> vanish_status {
    create(out, || Ok(vanish_polys(memory::copied(get!(ideal).0.basis())?)))
}

/// The number of variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_nvars(ideal: *const vanish_ideal) -> usize {
    read(ideal, |ideal| ideal.0.ring().nvars())
}

/// The number of conditions: the size of the quotient basis, or the final value of the Hilbert
/// function of a projective ideal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_degree(ideal: *const vanish_ideal) -> usize {
    read(ideal, |ideal| ideal.0.degree())
}

/// Roughly the bytes of memory that the ideal holds with its points, for a host's garbage collector.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_bytes(ideal: *const vanish_ideal) -> usize {
    read(ideal, |ideal| ideal.0.bytes())
}

/// Whether this is the homogeneous ideal of projective points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_is_projective(ideal: *const vanish_ideal) -> bool {
    read(ideal, |ideal| ideal.0.is_projective())
}

/// Whether the ideal knows its points. One that was made from a basis does not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_has_points(ideal: *const vanish_ideal) -> bool {
    read(ideal, |ideal| ideal.0.points().is_some())
}

/// The ring of the ideal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_ring(ideal: *const vanish_ideal, out: *mut *mut vanish_ring) -> vanish_status {
    create(out, || Ok(vanish_ring(get!(ideal).0.ring().clone())))
}

/// The term order, as `vanish_options_set_order` reads it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_order(ideal: *const vanish_ideal, out: *mut *mut vanish_string) -> vanish_status {
    create(out, || vanish_string::of(get!(ideal).0.order()))
}

/// A copy of the points, if the ideal knows them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_points(
    ideal: *const vanish_ideal,
    out: *mut *mut vanish_points,
) -> vanish_status {
    create(out, || {
        let unknown = || Error::invalid("the ideal was given by a basis or by operators, so its points are not known");
        Ok(vanish_points(get!(ideal).0.points().ok_or_else(unknown)?.clone()))
    })
}

/// The staircase of an affine ideal, which lists its quotient basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_staircase(
    ideal: *const vanish_ideal,
    out: *mut *mut vanish_staircase,
) -> vanish_status {
    create(out, || {
        let ideal = &get!(ideal).0;
        let infinite = || Error::invalid("a projective ideal has no finite staircase");
        let staircase = ideal.staircase().ok_or_else(infinite)?.clone();
        Ok(vanish_staircase { staircase, ring: ideal.ring().clone() })
    })
}

/// The leading monomial of each polynomial of the basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_leading_monomials(
    ideal: *const vanish_ideal,
    out: *mut *mut vanish_monomials,
) -> vanish_status {
    create(out, || {
        let ideal = &get!(ideal).0;
        vanish_monomials::of(ideal.ring().nvars(), ideal.leading_monomials())
    })
}

/// The Hilbert function, from degree 0 up to the first degree of its final value. That of an
/// affine ideal is cumulative, and takes a computation unless the term order is graded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_hilbert_function(
    ideal: *const vanish_ideal,
    options: *const vanish_options,
    out: *mut *mut vanish_numbers,
) -> vanish_status {
    create(out, || vanish_numbers::of_words(get!(ideal).0.hilbert_function(&settings(options))?))
}

/// The zero-dimensional ideal with this reduced basis in the term order of `options`. The
/// polynomials may have any listing and scaling. The basis is fully checked, and the status says
/// what is wrong with it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_from_basis(
    ring: *const vanish_ring,
    basis: *const vanish_polys,
    options: *const vanish_options,
    out: *mut *mut vanish_ideal,
) -> vanish_status {
    create(out, || ideal_from(ring, basis, options, TermOrder::lex, Ideal::from_basis))
}

/// As `vanish_ideal_from_basis`, for the homogeneous ideal of finitely many projective points.
/// The result does not know its points, so it cannot be intersected or converted to another order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_from_projective_basis(
    ring: *const vanish_ring,
    basis: *const vanish_polys,
    options: *const vanish_options,
    out: *mut *mut vanish_ideal,
) -> vanish_status {
    create(out, || ideal_from(ring, basis, options, TermOrder::degrevlex, Ideal::from_projective_basis))
}

unsafe fn ideal_from(
    ring: *const vanish_ring,
    basis: *const vanish_polys,
    options: *const vanish_options,
    default_order: fn() -> TermOrder,
    construct: impl FnOnce(&Ring, &TermOrder, Vec<Polynomial>, &Options) -> crate::Result<Ideal>,
) -> Result<vanish_ideal> {
    let ring = &get!(ring).0;
    let basis = memory::copied(&get!(basis).0)?;
    let order = order_or(options, default_order);
    Ok(vanish_ideal(construct(ring, &order, basis, &settings(options))?))
}

/// Makes an ideal anew from what an earlier one gave, for a host that sends ideals to other processes.
/// The basis is in the term order of `options`, and `points` is NULL if the ideal did not know them.
///
/// Only the monomials are checked. The caller vouches for the coefficients, and results are wrong if
/// those are. For a basis from anywhere else, use `vanish_ideal_from_basis`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_restore(
    ring: *const vanish_ring,
    basis: *const vanish_polys,
    is_projective: bool,
    points: *const vanish_points,
    options: *const vanish_options,
    out: *mut *mut vanish_ideal,
) -> vanish_status {
    create(out, || {
        let order = order_or(options, if is_projective { TermOrder::degrevlex } else { TermOrder::lex });
        let basis = memory::copied(&get!(basis).0)?;
        let points = points.as_ref().map(|points| &points.0);
        Ok(vanish_ideal(Ideal::restore(&get!(ring).0, &order, basis, is_projective, points, &settings(options))?))
    })
}

/// Reads `len` bytes of `VANISH_FORMAT_JSON`, and checks the basis in them. The ideal does not know
/// its points, so a projective one cannot be intersected or converted to another order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_read_json(
    bytes: *const c_char,
    len: usize,
    options: *const vanish_options,
    out: *mut *mut vanish_ideal,
) -> vanish_status {
    create(out, || Ok(vanish_ideal(formats::read_json(array(bytes.cast(), len, "bytes")?, &settings(options))?)))
}

/// Frees the handle. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_free(ideal: *mut vanish_ideal) {
    free(ideal);
}
