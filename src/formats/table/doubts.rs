//! Notes on a table that reads, but may be meant otherwise. None of them changes what is read.

use super::TableOptions;
use super::bookkeeping::{CHOOSE, is_unnamed};
use super::cell::truth;
use super::columns::{Columns, Role};
use super::cursor::Cursor;
use super::selection::is_by_number;
use super::sheet::Sheet;
use crate::Result;
use crate::formats::names::is_digits;
use crate::formats::{Source, quoted};

/// How many rows, and how many columns, are looked at.
const SAMPLE: usize = 64;

pub fn note(sheet: &Sheet, columns: &Columns, options: &TableOptions) -> Result<()> {
    let (first, source) = (sheet.rows.peek()?, sheet.rows.source);
    if sheet.header.is_some() && options.columns.as_deref().is_none_or(is_by_number) {
        doubt_header(columns, first.cells.is_empty(), options, source)?;
    }
    if options.holds_exponents {
        return Ok(());
    } else if sheet.header.is_none() && !first.text.is_empty() && first.cells.len() > 1 && is_numbering(&first.cells) {
        let assumed = format!("{} is read as a point, but may be the header of unnamed columns", quoted(first.text));
        source.note(first.line, assumed, "write names in its place, or above it");
    } else if !columns.roles.contains(&Role::Coordinate(1)) {
        doubt_digit_strings(&sheet.rows, columns, options)?;
    }
    if let Some(column) = (0..columns.names.len().min(SAMPLE)).find(|&column| is_derivative(column, columns))
        && options.columns.is_none()
    {
        let assumed = format!("{} looks like a derivative, but is read as a variable", columns.describe(column));
        let way_out =
            if options.derivatives { "name it as in f_xy" } else { "the option `derivatives` reads it as one" };
        source.note(columns.line, assumed, format!("{way_out}; {CHOOSE}"));
    }
    Ok(())
}

/// Whether the cells are 0, 1, 2, ..., as pandas calls columns that have no names.
pub fn is_numbering(cells: &[&str]) -> bool {
    cells.iter().zip(0usize..).all(|(cell, number)| cell.parse() == Ok(number))
}

/// No formula, but words, perhaps with an index or a unit after them: `x(1)`, `Flow.Rate`, `speed (m/s)`.
fn is_name(cell: &str) -> bool {
    let words = cell.split(['(', '[']).next().filter(|_| cell.ends_with([')', ']'])).unwrap_or(cell);
    words.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && !words.contains(|next| "+-*/^=<>()[]{}|;".contains(next))
        && truth(cell).is_none()
}

fn doubt_header(columns: &Columns, has_no_rows: bool, options: &TableOptions, source: &Source) -> Result<()> {
    let is_derivative = |role: &Role| matches!(role, Role::Value(index) if *index >= columns.value_count);
    let mut names = columns.names.iter().zip(&columns.roles).filter(|(_, role)| !is_derivative(role));
    if let Some((odd, _)) = names.find(|(name, _)| !is_name(name) && !is_unnamed(name) && !is_digits(name)) {
        let (hint, odd) = (options.notation().hint(&[odd]), quoted(odd));
        if has_no_rows {
            return Err(source.invalid(columns.line, format!("as a table: this is no row, and {odd} is no name{hint}")));
        }
        let assumed = format!("this line is read as the header, though {odd} is no name");
        source.note(columns.line, assumed, format!("rename it, or write a point in numbers{hint}"));
    } else if has_no_rows {
        source.note(columns.line, "this line is read as a header, with no points", "put any below it");
    }
    Ok(())
}

/// As `y'`, `dxx`, `dn`, `dy/dx` and `f_xy` are beside the columns `x` and `y` and the values `f`.
fn is_derivative(column: usize, columns: &Columns) -> bool {
    let name = &columns.names[column];
    let others = || {
        columns.names.iter().zip(&columns.roles).take(SAMPLE).filter(|(other, _)| !other.is_empty() && *other != name)
    };
    let names_directions = |text: &str| {
        let rest = others().fold(text.to_owned(), |rest, (other, _)| rest.replace(other, ""));
        let is_along_axes = rest != text && rest.chars().all(|next| next.is_ascii_digit() || "d∂/_^".contains(next));
        is_along_axes || matches!(text.trim_start_matches('_'), "n" | "t")
    };
    let derives = |(base, role): (&String, &Role)| match name.strip_prefix(base) {
        Some(rest) => {
            rest.chars().all(|next| "'′″".contains(next))
                || (matches!(role, Role::Value(_)) && rest.starts_with('_'))
                || ((matches!(role, Role::Value(_)) || base == "f") && names_directions(rest))
        }
        None => false,
    };
    matches!(columns.roles[column], Role::Coordinate(_))
        && (name.strip_prefix(['d', '∂']).is_some_and(names_directions) || others().any(derives))
}

/// Numbers of one length may each be a whole point, if one starts with 0 or all their digits are residues.
fn doubt_digit_strings(rows: &Cursor, columns: &Columns, options: &TableOptions) -> Result<()> {
    let sample = rows.sample(SAMPLE)?;
    let cells = || sample.column(columns.roles.iter().position(|role| *role == Role::Coordinate(0)).unwrap_or(0));
    let first = cells().next().unwrap_or_default();
    let base = u32::try_from(options.field.characteristic_value()).ok().filter(|prime| (2..10).contains(prime));
    let are_residues = base.is_some_and(|base| cells().flat_map(str::chars).all(|digit| digit.is_digit(base)));
    if cells().all(|cell| is_digits(cell) && cell.len() == first.len())
        && first.len() > 1
        && (cells().any(|cell| cell.starts_with('0')) || (are_residues && !options.packed))
    {
        let assumed = format!("{} is read as one number, but the rows may be bit strings or words", quoted(first));
        rows.source.note(sample.line(0), assumed, "put commas or spaces between the coordinates");
    }
    Ok(())
}
