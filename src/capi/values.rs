//! Hermite interpolation.

use super::boundary::*;
use super::list::List;
use super::options::settings;
use super::{vanish_elements, vanish_numbers, vanish_options, vanish_points, vanish_polys, vanish_status};
use crate::runtime::memory;
use crate::{Number, ValueKind, Values};

/// Hermite data: one or more vectors of values, each with a value for every condition.
pub struct vanish_values(pub(super) Values);

/// One of the `VANISH_VALUE_*` constants.
pub type vanish_value_kind = u32;
/// Values are partial derivatives. Modulo p, every entry of an order must then be below p.
pub const VANISH_VALUE_DERIVATIVE: vanish_value_kind = 0;
/// Values are Taylor coefficients.
pub const VANISH_VALUE_TAYLOR: vanish_value_kind = 1;

pub(super) fn choose_kind(kind: vanish_value_kind) -> Result<ValueKind> {
    choose(&[ValueKind::Derivative, ValueKind::Taylor], kind, "kind of value")
}

fn copy(values: &Values) -> Result<Values> {
    memory::ensure(values.points().condition_count() * (values.vectors() + 1) * size_of::<Number>())?;
    Ok(values.clone())
}

/// Room for `vectors` values at each condition that the affine points have now.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_values_new(
    points: *const vanish_points,
    vectors: usize,
    kind: vanish_value_kind,
    out: *mut *mut vanish_values,
) -> vanish_status {
    create(out, || Ok(vanish_values(Values::new(&get!(points).0, vectors, choose_kind(kind)?)?)))
}

/// An independent copy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_values_clone(
    values: *const vanish_values,
    out: *mut *mut vanish_values,
) -> vanish_status {
    create(out, || Ok(vanish_values(copy(&get!(values).0)?)))
}

/// The number of variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_values_nvars(values: *const vanish_values) -> usize {
    read(values, |values| values.0.points().ring().nvars())
}

unsafe fn set<L: List>(values: *mut vanish_values, point: *const L, order: *const u32, data: *const L) -> Result<()> {
    let values = &mut get!(mut values).0;
    let nvars = values.points().ring().nvars();
    let order = if order.is_null() { &memory::filled(0, nvars)? } else { array(order, nvars, "order")? };
    Ok(values.set_given(&get!(point).to_vec()?, order, &get!(data).to_vec()?)?)
}

/// Sets the values at a point for the order with these `nvars` entries (NULL for order 0). `data`
/// has one number for each vector. A different second value for a condition is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_values_set(
    values: *mut vanish_values,
    point: *const vanish_numbers,
    order: *const u32,
    data: *const vanish_numbers,
) -> vanish_status {
    call(|| set(values, point, order, data))
}

/// As `vanish_values_set`, for coordinates and values anywhere in the field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_values_set_elements(
    values: *mut vanish_values,
    point: *const vanish_elements,
    order: *const u32,
    data: *const vanish_elements,
) -> vanish_status {
    call(|| set(values, point, order, data))
}

fn set_conditions(values: &mut Values, first: usize, count: usize, data: &impl List) -> Result<()> {
    let range = check_range(first, count, values.points().condition_count(), "conditions")?;
    let rows = range.zip(data.rows(count, values.vectors(), "data")?);
    let set_rows =
        |values: &mut Values| { rows }.try_for_each(|(condition, row)| values.set_condition_given(condition, &row?));
    // One condition is all or nothing by itself; more are tried on a copy.
    if count <= 1 {
        return Ok(set_rows(values)?);
    }
    let mut updated = copy(values)?;
    set_rows(&mut updated)?;
    *values = updated;
    Ok(())
}

/// Sets the values of the `count` conditions from index `first` on, all or none. `data` has
/// `count` rows, with one number for each vector. If `vanish_points_has_operators`, they are the
/// operators' own values whatever the kind, and so Taylor coefficients for orders with gaps.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_values_set_conditions(
    values: *mut vanish_values,
    first: usize,
    count: usize,
    data: *const vanish_numbers,
) -> vanish_status {
    call(|| set_conditions(&mut get!(mut values).0, first, count, get!(data)))
}

/// As `vanish_values_set_conditions`, for values anywhere in the field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_values_set_conditions_elements(
    values: *mut vanish_values,
    first: usize,
    count: usize,
    data: *const vanish_elements,
) -> vanish_status {
    call(|| set_conditions(&mut get!(mut values).0, first, count, get!(data)))
}

/// For each vector, the polynomial on the quotient basis that takes its values. All vectors share
/// one set-up. A condition without a value is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_values_interpolate(
    values: *const vanish_values,
    options: *const vanish_options,
    out: *mut *mut vanish_polys,
) -> vanish_status {
    create(out, || Ok(vanish_polys(get!(values).0.interpolate(&settings(options))?)))
}

/// Frees the handle. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_values_free(values: *mut vanish_values) {
    free(values);
}
