//! A grading as text, or as a table of its rows.

use std::borrow::Cow;

use super::cell::{NumberReader, is_number};
use super::cursor::Row;
use super::list::List;
use super::sheet::{Header, Sheet};
use super::{TableOptions, forms};
use crate::formats::{Source, quoted};
use crate::runtime::{guard, memory};
use crate::{Error, Field, Grading, Number, Options, Result, Ring};

/// Reads a grading of a ring: rows of integers such as `1,1,0,0;0,0,1,1`, or a table or a list of those rows.
///
/// A table may have a header. If that names every variable, the weights go by those names.
pub fn parse_grading(text: &str, ring: &Ring, options: &Options) -> Result<Grading> {
    guard(|| {
        let table_options =
            TableOptions { holds_weights: true, ..TableOptions::new(Field::rationals()).with_options(options) };
        let source = table_options.source();
        let list = List::find(text, table_options.notation()).filter(|list| list.is_at_top);
        let lines = with_row_on_each_line(text);
        let sheet = match &list {
            Some(list) => list.read(false, &table_options, &source)?,
            None if text.trim().is_empty() => return Grading::new(Vec::new()),
            None => forms::delimited(&lines, &table_options, &source)?,
        };
        let is_table = list.is_none() && text.trim().contains(['\n', '\r']);
        let grading = Grading::new(rows(sheet, is_table, ring, &source)?)?;
        grading.check(ring.nvars())?;
        options.tell(&source.notes.take()).map(|()| grading)
    })
}

/// Semicolons end rows where something else parts the weights.
fn with_row_on_each_line(text: &str) -> Cow<'_, str> {
    let has_several = |piece: &str| piece.split([',', ' ', '\t']).filter(|word| is_number(word)).count() > 1;
    if text.split([';', '\n', '\r']).any(has_several) { text.replace(';', "\n").into() } else { text.into() }
}

fn rows(Sheet { header, mut rows }: Sheet, is_table: bool, ring: &Ring, source: &Source) -> Result<Vec<Vec<i64>>> {
    let columns =
        header.as_ref().and_then(|header| named_columns(header, ring, source).or_else(|| after_row_names(header)));
    let most_cells = header.as_ref().map_or(usize::MAX, |header| header.names.len());
    let first_line = rows.peek()?.line;
    let (mut weights, mut row, mut numbers) = (Vec::new(), Row::default(), NumberReader::default());
    while rows.next_row(&mut row)? {
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        let number = weights.len() + 1;
        let cells = match (&columns, row.fault.take()) {
            (_, Some(fault)) => return Err(source.at(row.line, fault)),
            (Some(_), _) if row.cells.len() > most_cells => {
                return Err(Error::invalid(format!("row {number} has more cells than the header has names")));
            }
            (Some(columns), _) => memory::collect(columns.iter().map(|&at| row.cells.get(at).copied().unwrap_or("")))?,
            (None, _) => memory::copied(&row.cells)?,
        };
        let read = |cell: &&str| weight(cell, numbers.read(cell, row.line));
        let read_row = memory::try_collect(cells.iter().map(read));
        memory::push(&mut weights, read_row.map_err(|error| error.at(format!("row {number}")))?)?;
    }
    // pandas numbers the columns of an array so. Such a row can be meant too, and a typed one surely is.
    let counts_columns = |row: &Vec<i64>| row.len() > 2 && row.iter().copied().eq(0..row.len() as i64);
    if is_table && header.is_none() && weights.len() > 1 && counts_columns(&weights[0]) {
        source.note(first_line, "0, 1, ... is read as a row of weights", "remove it if it numbers the columns");
    }
    Ok(weights)
}

/// The column of each variable, if the header names them all.
fn named_columns(header: &Header, ring: &Ring, source: &Source) -> Option<Vec<usize>> {
    let column_of = |variable: &String| header.names.iter().position(|name| name == variable);
    let Some(columns) = ring.variables().iter().map(column_of).collect::<Option<Vec<usize>>>() else {
        let way_out = "the weights are taken in the order of the variables, unless a header names them all";
        source.note(header.line, format_args!("{} is passed over", quoted(header.text)), way_out);
        return None;
    };
    for (_, name) in header.names.iter().enumerate().filter(|(at, name)| !name.is_empty() && !columns.contains(at)) {
        source.note(header.line, format_args!("the column {} is left out", quoted(name)), "it is no variable's own");
    }
    Some(columns)
}

/// pandas and R write the names of the rows first, in the one column that has no name.
fn after_row_names(header: &Header) -> Option<Vec<usize>> {
    let last_unnamed = header.names.iter().rposition(|name| name.is_empty());
    (last_unnamed == Some(0)).then(|| (1..header.names.len()).collect())
}

fn weight(cell: &str, number: Result<Number>) -> Result<i64> {
    let number = number.ok().filter(Number::is_integer);
    let number = number.ok_or_else(|| Error::invalid(format!("the weight {} is no integer", quoted(cell))))?;
    i64::try_from(number.numerator()).map_err(|_| Error::limit(format!("the weight {} is too large", quoted(cell))))
}
