//! The pass over a table's text, from its header to its last row.

use super::bookkeeping::is_total;
use super::cell::is_level;
use super::columns::{Columns, Role};
use super::cursor::{Cursor, Row};
use super::entry::Cell;
use super::fit::Fitter;
use super::levels::Levels;
use super::rows::Rows;
use super::sheet::Sheet;
use super::split::{Separator, split_integers};
use super::{Table, TableOptions, doubts, roles};
use crate::api::Gaps;
use crate::formats::{Source, quoted};
use crate::runtime::memory;
use crate::{Error, PointSet, Result};

/// How many integers go to the point set in one call.
const BATCH: usize = 1 << 14;

pub fn table(sheet: &Sheet, is_code_page: bool, options: &TableOptions) -> Result<Table> {
    let source = sheet.rows.source;
    let (columns, ring) = roles::assign(sheet, options)?;
    if is_code_page {
        check_code_page(&columns, source)?;
    }
    doubts::note(sheet, &columns, options)?;

    let points = if options.projective { PointSet::projective(ring) } else { PointSet::new(ring) };
    let mut rows = Rows::new(&columns, points, options, source);
    read_rows(sheet, &columns, options, &mut rows)?;
    rows.entries.settle(sheet.rows.separator == Separator::Semicolon, source)?;
    let (points, value_rows) = rows.finish(match options {
        TableOptions { closure: true, .. } => Gaps::Close,
        TableOptions { gaps: true, .. } => Gaps::Keep,
        _ => Gaps::Refuse,
    })?;
    let has_operator_column = columns.roles.contains(&Role::Operator);
    let (name, notes) = (options.name.clone(), source.notes.take());
    Ok(Table {
        points,
        has_operator_column,
        is_taylor: options.taylor,
        value_count: columns.value_count,
        value_rows,
        name,
        notes,
    })
}

/// In a file that is no Unicode, only Western names can be trusted.
fn check_code_page(columns: &Columns, source: &Source) -> Result<()> {
    let names = || columns.names.iter().zip(&columns.roles).filter(|(_, role)| **role != Role::Ignored);
    let Some((name, _)) = names().find(|(name, _)| !name.is_ascii()) else {
        return Ok(());
    };
    // Western names have accents among ASCII letters; other alphabets have no ASCII at all.
    if !names().all(|(name, _)| name.is_ascii() || name.contains(|next: char| next.is_ascii_alphabetic())) {
        let message = "the names depend on a code page, which the file does not state; save it as UTF-8";
        return Err(source.invalid(columns.line, message));
    }
    source.note(columns.line, format!("{} is read as Windows-1252", quoted(name)), "save the file as UTF-8");
    Ok(())
}

/// Between spaces `1,5` may as well be two cells, unless a header shows the columns.
fn check_commas(row: &Row, columns: &Columns) -> Result<()> {
    let is_used = |column: usize| columns.roles.get(column) != Some(&Role::Ignored);
    match row.cells.iter().enumerate().find(|(column, cell)| cell.contains(',') && is_used(*column)) {
        Some((_, cell)) if !row.text.starts_with('"') => Err(Error::invalid(format!(
            "the comma in {} may part two cells or mark decimals; write a decimal point, \
             and use one separator throughout",
            quoted(cell)
        ))),
        _ => Ok(()),
    }
}

fn read_rows(sheet: &Sheet, columns: &Columns, options: &TableOptions, rows: &mut Rows) -> Result<()> {
    let (mut cursor, source) = (sheet.rows.clone(), sheet.rows.source);
    let fitter = Fitter::new(columns, sheet, options);
    let doubts_commas = cursor.separator.is_space() && (sheet.header.is_none() || rows.width() == 1);
    let mut integers = memory::with_capacity(cursor.lines.rest.len().min(BATCH) + rows.width())?;
    let takes_hex = options.packed && !columns.has_orders() && !columns.roles.contains(&Role::Multiplicity);
    let (mut row, mut levels, mut has_noted_comment) = (Row::default(), None, false);
    let label_column = columns.roles.iter().position(|role| *role == Role::Ignored);
    let mut last_label = None;
    loop {
        if read_integers(&mut cursor, takes_hex, &mut integers, rows)? {
            continue;
        } else if !cursor.advance(&mut row)? {
            break;
        }
        if row.cells.is_empty() && row.fault.is_none() {
            if !has_noted_comment && fitter.is_row_in_comment(row.text) {
                has_noted_comment = true;
                source.note(row.line, "this is a comment", "if it is a row, put its first cell in quotes");
            }
            continue;
        }
        if doubts_commas {
            check_commas(&row, columns).map_err(|error| source.at(row.line, error))?;
        }
        fitter.fit(&mut row).map_err(|error| source.at(row.line, error))?;
        if levels.is_none() && row.cells.iter().any(|cell| is_level(cell)) {
            levels = Some(Levels::find(sheet.rows.clone(), columns, &fitter)?);
        }
        if let Some(levels) = &levels {
            levels.replace(&mut row.cells);
        }
        rows.add_row(row.line, |column| Cell::Text(row.cells[column]))?;
        last_label = label_column.map(|column| (row.line, row.cells[column]));
    }
    if let Some((line, label)) = last_label.filter(|(_, label)| is_total(label)) {
        source.note(line, format!("the row {} is read as a point", quoted(label)), "remove it if it holds totals");
    }
    Ok(())
}

/// Reads up to a batch of lines of plain integers, and tells whether there were any.
fn read_integers(cursor: &mut Cursor, takes_hex: bool, integers: &mut Vec<i64>, rows: &mut Rows) -> Result<bool> {
    let (lines, separator) = (&mut cursor.lines, cursor.separator);
    let (width, before) = (rows.width(), lines.number);
    integers.clear();
    while integers.len() < BATCH
        && let Some(length) = split_integers(lines.rest.as_bytes(), separator, width, takes_hex, integers)
    {
        lines.skip_line(length);
    }
    integers.truncate((lines.number - before) * width);
    if !integers.is_empty() {
        rows.add_integers(integers, before + 1)?;
    }
    Ok(!integers.is_empty())
}
