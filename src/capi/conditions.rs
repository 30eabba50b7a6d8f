//! Any linear conditions, in any space of polynomials.

use std::ffi::c_char;

use super::boundary::*;
use super::list::List;
use super::options::{settings, update};
use super::values::choose_kind;
use super::{
    vanish_elements, vanish_monomials, vanish_options, vanish_points, vanish_polys, vanish_ring, vanish_status,
    vanish_value_kind,
};
use crate::arithmetic::Given;
use crate::formats::parse_space;
use crate::runtime::memory;
use crate::{Error, PointSet, Space};

/// Affine points with any linear conditions. `coordinates` has `nvars` elements for each operator, and
/// a point may come many times. An operator is a polynomial over the same field in as many variables, of
/// any names. Its monomials are derivatives or Taylor coefficients, as `kind` says, so 1 is the value.
///
/// The conditions keep their order, and may be dependent. `vanish_values_set_conditions` gives the values
/// of the operators themselves. No point can be added to the set. Its lower sets are the least ones that
/// hold all orders of its operators.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_points_from_operators(
    ring: *const vanish_ring,
    coordinates: *const vanish_elements,
    operators: *const vanish_polys,
    kind: vanish_value_kind,
    options: *const vanish_options,
    out: *mut *mut vanish_points,
) -> vanish_status {
    create(out, || {
        let (ring, coordinates) = (get!(ring).0.clone(), get!(coordinates).to_vec()?);
        let points =
            PointSet::from_operators(ring, &coordinates, &get!(operators).0, choose_kind(kind)?, &settings(options));
        Ok(vanish_points(points?))
    })
}

/// Whether the conditions are operators, or orders with gaps, and so are not just the lower sets.
/// `vanish_points_conditions` then lists the greatest order of each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_points_has_operators(points: *const vanish_points) -> bool {
    read(points, |points| points.0.has_operators())
}

/// Whether the operators at each point span a closed space, so that the conditions are an ideal. Every
/// call that computes in an ideal is `VANISH_ERROR_INVALID` otherwise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_points_is_closed(points: *const vanish_points) -> bool {
    read(points, |points| points.0.is_closed())
}

/// The operator of each condition, with monomials of this kind. Its variables have a `d` in front of
/// their names. An order is a Taylor coefficient.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_points_operators(
    points: *const vanish_points,
    kind: vanish_value_kind,
    options: *const vanish_options,
    out: *mut *mut vanish_polys,
) -> vanish_status {
    create(out, || Ok(vanish_polys(get!(points).0.operators(choose_kind(kind)?, &settings(options))?)))
}

/// The value of each polynomial under each condition, for one condition after the other. That of an
/// order is the Taylor coefficient.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_points_apply(
    points: *const vanish_points,
    polys: *const vanish_polys,
    options: *const vanish_options,
    out: *mut *mut vanish_elements,
) -> vanish_status {
    create(out, || {
        let (points, field) = (&get!(points).0, get!(points).0.ring().field());
        let values = points.apply(&get!(polys).0, &settings(options))?;
        vanish_elements::of(field, values.iter().map(|value| value.in_field(field)))
    })
}

/// The polynomials of the space of `options` that meet all conditions: monic, in reduced echelon form,
/// by ascending leading monomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_points_relations(
    points: *const vanish_points,
    options: *const vanish_options,
    out: *mut *mut vanish_polys,
) -> vanish_status {
    create(out, || Ok(vanish_polys(get!(points).0.relations(&settings(options))?)))
}

/// The rank of the conditions on the space of `options`, or without one on all polynomials.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_points_rank(
    points: *const vanish_points,
    options: *const vanish_options,
    out: *mut usize,
) -> vanish_status {
    answer(out, || Ok(get!(points).0.rank(&settings(options))?))
}

/// The least monomial basis: each monomial, ascending, that is independent of those before it on the
/// conditions. In a space, the leading monomials of its least independent polynomials. Interpolants and
/// separators lie in the span of those.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_points_monomial_basis(
    points: *const vanish_points,
    options: *const vanish_options,
    out: *mut *mut vanish_monomials,
) -> vanish_status {
    create(out, || {
        let points = &get!(points).0;
        vanish_monomials::of(points.ring().nvars(), points.monomial_basis(&settings(options))?)
    })
}

/// Confines interpolants, separators, relations, ranks and monomial bases to a space of polynomials of
/// `ring`: "1,x,x^2-y^2", "degree:3", "degree:400:1,63", "forms:3", "box:1,1,2" or "degree:3&box:1",
/// or "multidegree:1,2" under the grading that is set now. With `source` NULL, and then any `ring`,
/// it is all polynomials again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_space(
    options: *mut vanish_options,
    ring: *const vanish_ring,
    source: *const c_char,
) -> vanish_status {
    update(options, |options| {
        let Some(source) = optional_text(source, "source")? else { return Ok(options.with_space(None)) };
        let space = parse_space(source, &get!(ring).0, &options)?;
        Ok(options.with_space(space))
    })
}

/// As `vanish_options_set_space`, for the span of these polynomials.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_space_polys(
    options: *mut vanish_options,
    ring: *const vanish_ring,
    polys: *const vanish_polys,
) -> vanish_status {
    update(options, |options| Ok(options.with_space(Space::new(&get!(ring).0, memory::copied(&get!(polys).0)?)?)))
}

/// The polynomials of the space as they were listed, or its monomials ascending in the term order.
/// Their values at some points are the generator matrix of a code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_space(
    options: *const vanish_options,
    out: *mut *mut vanish_polys,
) -> vanish_status {
    create(out, || {
        let options = &*settings(options);
        let space = options.space().ok_or_else(|| Error::invalid("the options have no space"))?;
        Ok(vanish_polys(space.polynomials(options)?))
    })
}
