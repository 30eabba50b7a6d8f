//! Point tables.

use std::ffi::c_char;
use std::ptr::null;

use super::boundary::*;
use super::options::settings;
use super::ring::parse_characteristic;
use super::values::choose_kind;
use super::{
    vanish_options, vanish_points, vanish_ring, vanish_status, vanish_string, vanish_value_kind, vanish_values,
};
use crate::Error;
use crate::formats::{self, Table, TableOptions};

/// An immutable point table, as the `vanish` command reads it.
pub struct vanish_table(Table);

/// Flag of `vanish_table_read`: add the orders that lie below the listed ones, or close the operators.
pub const VANISH_TABLE_CLOSURE: u32 = 1;
/// Flag of `vanish_table_read`: the rows are projective points.
pub const VANISH_TABLE_PROJECTIVE: u32 = 2;
/// Flag of the readers that take a ring: integers are packed elements, as in `vanish_elements`.
pub const VANISH_TABLE_PACKED: u32 = 4;
/// Flag of `vanish_table_read`: a point is a column.
pub const VANISH_TABLE_TRANSPOSE: u32 = 8;
/// Flag of `vanish_table_read`: the orders of a point may leave gaps, and mean exactly those derivatives.
pub const VANISH_TABLE_GAPS: u32 = 16;
/// Flag of `vanish_table_read`: columns such as `f'` or `f_xy` are derivatives of the values `f`.
pub const VANISH_TABLE_DERIVATIVES: u32 = 32;
/// Flag of `vanish_table_read`: values, and the monomials of operators, are Taylor coefficients.
pub const VANISH_TABLE_TAYLOR: u32 = 64;

unsafe fn read_table(
    bytes: &[u8],
    name: *const c_char,
    reading: TableOptions,
    flags: u32,
    options: *const vanish_options,
) -> Result<vanish_table> {
    if flags >= 2 * VANISH_TABLE_TAYLOR {
        return Err(Error::invalid(format!("{flags} is not a sum of known table flags")).into());
    }
    let mut options = reading
        .with_options(&settings(options))
        .with_closure(flags & VANISH_TABLE_CLOSURE != 0)
        .with_gaps(flags & VANISH_TABLE_GAPS != 0)
        .with_derivatives(flags & VANISH_TABLE_DERIVATIVES != 0)
        .with_taylor(flags & VANISH_TABLE_TAYLOR != 0)
        .with_projective(flags & VANISH_TABLE_PROJECTIVE != 0)
        .with_transpose(flags & VANISH_TABLE_TRANSPOSE != 0)
        .with_packed(flags & VANISH_TABLE_PACKED != 0);
    if let Some(name) = optional_text(name, "name")? {
        options = options.with_name(name);
    }
    Ok(vanish_table(formats::read_table(bytes, &options)?))
}

/// Reads the `len` bytes of a file. Messages call it `name`, which may be NULL. The characteristic
/// is as for `vanish_points_new`, and `flags` is 0 or a sum of `VANISH_TABLE_*` constants.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_table_read(
    bytes: *const c_char,
    len: usize,
    name: *const c_char,
    characteristic: *const c_char,
    flags: u32,
    options: *const vanish_options,
    out: *mut *mut vanish_table,
) -> vanish_status {
    create(out, || {
        if flags & VANISH_TABLE_PACKED != 0 {
            let message = format!("the flags {flags} include VANISH_TABLE_PACKED, which needs vanish_table_read_over");
            return Err(Error::invalid(message).into());
        }
        let bytes = array(bytes.cast(), len, "bytes")?;
        read_table(bytes, name, TableOptions::new(parse_characteristic(characteristic)?), flags, options)
    })
}

/// As `vanish_table_read`, over the field of `ring`. The ring's variables do not matter: the table
/// has its own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_table_read_over(
    bytes: *const c_char,
    len: usize,
    name: *const c_char,
    ring: *const vanish_ring,
    flags: u32,
    options: *const vanish_options,
    out: *mut *mut vanish_table,
) -> vanish_status {
    vanish_table_read_columns(bytes, len, name, ring, flags, null(), null(), 0, options, out)
}

/// As `vanish_table_read_over`, with a choice of columns. `columns` lists the coordinates, greatest
/// first, and `value_columns` the data to interpolate. Each is names, numbers from 1 or ranges, as in
/// "N,P,K" or "3-5", or NULL to go by the header. Unless `multiplicity` is 0, every point is a fat
/// point of that multiplicity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_table_read_columns(
    bytes: *const c_char,
    len: usize,
    name: *const c_char,
    ring: *const vanish_ring,
    flags: u32,
    columns: *const c_char,
    value_columns: *const c_char,
    multiplicity: u32,
    options: *const vanish_options,
    out: *mut *mut vanish_table,
) -> vanish_status {
    create(out, || {
        let bytes = array(bytes.cast(), len, "bytes")?;
        let mut reading = TableOptions::new(get!(ring).0.field().clone());
        if let Some(list) = optional_text(columns, "columns")? {
            reading = reading.with_columns(list);
        }
        if let Some(list) = optional_text(value_columns, "value_columns")? {
            reading = reading.with_values(list);
        }
        if multiplicity > 0 {
            reading = reading.with_multiplicity(multiplicity);
        }
        read_table(bytes, name, reading, flags, options)
    })
}

/// What the reader assumed, such as a title that it skipped: one note on each line, often none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_table_notes(table: *const vanish_table, out: *mut *mut vanish_string) -> vanish_status {
    create(out, || vanish_string::of(get!(table).0.notes().join("\n")))
}

/// The points of the table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_table_points(
    table: *const vanish_table,
    out: *mut *mut vanish_points,
) -> vanish_status {
    create(out, || Ok(vanish_points(get!(table).0.points().clone())))
}

/// Whether the rows of the table are operators, and not points or orders.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_table_has_operator_column(table: *const vanish_table) -> bool {
    read(table, |table| table.0.has_operator_column())
}

/// The Hermite data in the table's value columns. `kind` does not matter after `VANISH_TABLE_TAYLOR`,
/// nor for a column `operator`: its values are those of the operators as they were read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_table_values(
    table: *const vanish_table,
    kind: vanish_value_kind,
    out: *mut *mut vanish_values,
) -> vanish_status {
    create(out, || Ok(vanish_values(get!(table).0.values(choose_kind(kind)?)?)))
}

/// Frees the handle. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_table_free(table: *mut vanish_table) {
    free(table);
}
