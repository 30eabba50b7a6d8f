//! The pass over a table's text, from its header to its last row.

use super::bookkeeping::is_total;
use super::cell::is_level;
use super::columns::{Columns, Role};
use super::cursor::{Position, Row};
use super::entry::EntryReader;
use super::fit::Fitter;
use super::levels::Levels;
use super::rows::Rows;
use super::sheet::Sheet;
use super::split::{Separator, split_integers};
use super::{Source, Table, TableOptions, list, roles};
use crate::formats::decode::{Lines, decode};
use crate::formats::meter::Meter;
use crate::formats::quoted;
use crate::runtime::{Context, memory};
use crate::{Error, PointSet, Result};

/// How many integers go to the point set in one call.
const BATCH: usize = 1 << 14;

struct Reader<'a> {
    options: &'a TableOptions,
    context: &'a Context<'a>,
    source: Source,
}

pub fn table(bytes: &[u8], options: &TableOptions) -> Result<Table> {
    if options.packed && options.field.size().is_none() {
        return Err(Error::invalid(
            "only the elements of a finite field are packed; give its size to the option `field`, or leave out \
             the option `packed`",
        ));
    } else if options.multiplicity == Some(0) {
        return Err(Error::invalid("the option `multiplicity` must be at least 1"));
    }
    let mut source = Source { name: options.name.clone(), notes: Vec::new() };
    let context = options.options.context();
    let decoded = decode(bytes).map_err(|error| source.named(error))?;
    let text = list::rewrite(&decoded.text).map_err(|error| source.named(error))?;
    let sheet = Sheet::read(&text, options, &mut source, &context)?;
    let (columns, ring) = roles::assign(&sheet, options, &mut source, &context)?;
    if decoded.is_code_page {
        check_code_page(&columns, &mut source)?;
    }

    let points = if options.projective { PointSet::projective(ring) } else { PointSet::new(ring) };
    let entries = EntryReader::new(options, &context);
    let mut rows = Rows::new(&columns, points, options.multiplicity, entries, Meter::new(&context));
    let mut reader = Reader { options, context: &context, source };
    reader.read_rows(&sheet, &columns, &mut rows)?;

    let mut source = reader.source;
    rows.entries.settle_marks(sheet.separator == Some(Separator::Semicolon), &mut source)?;
    rows.entries.note_sign(&mut source);
    let (points, value_rows) = rows.finish(options.closure, &source)?;
    Ok(Table { points, value_count: columns.value_count(), value_rows, source })
}

/// In a file that is no Unicode, only Western names can be trusted.
fn check_code_page(columns: &Columns, source: &mut Source) -> Result<()> {
    let names = || columns.names.iter().zip(&columns.roles).filter(|(_, role)| **role != Role::Ignored);
    let Some((name, _)) = names().find(|(name, _)| !name.is_ascii()) else {
        return Ok(());
    };
    // Western names have accents among ASCII letters; other alphabets have no ASCII at all.
    if !names().all(|(name, _)| name.is_ascii() || name.contains(|next: char| next.is_ascii_alphabetic())) {
        let message = "the names depend on a code page, which the file does not state; save it as UTF-8";
        return Err(source.invalid(columns.line, message));
    }
    source.note(columns.line, format!("the file is not UTF-8; {} is read as Windows-1252", quoted(name)));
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

impl Reader<'_> {
    fn read_rows(&mut self, sheet: &Sheet, columns: &Columns, rows: &mut Rows) -> Result<()> {
        let fitter = Fitter::new(columns, sheet, self.options);
        let doubts_commas =
            sheet.separator.is_some_and(Separator::is_space) && (sheet.header.is_none() || rows.width() == 1);
        let mut cursor = sheet.cursor(self.context);
        let mut integers = match &cursor.position {
            Position::Text(lines, _) => memory::with_capacity(lines.rest.len().min(BATCH) + rows.width())?,
            Position::Grid(..) => Vec::new(),
        };
        let mut row = Row::default();
        let mut levels = None;
        let mut has_noted_comment = false;
        let label_column = columns.roles.iter().position(|role| *role == Role::Ignored);
        let mut last_label = None;
        loop {
            if let Position::Text(lines, separator) = &mut cursor.position
                && self.read_integers(lines, *separator, &mut integers, rows)?
            {
                continue;
            } else if !cursor.advance(&mut row, &self.source)? {
                break;
            }
            if row.cells.is_empty() && row.fault.is_none() {
                if !has_noted_comment && fitter.is_row_in_comment(row.text) {
                    has_noted_comment = true;
                    self.source.note(row.line, "this is a comment; if it is a row, put its first cell in quotes");
                }
                continue;
            }
            if doubts_commas {
                check_commas(&row, columns).map_err(|error| self.source.at(row.line, error))?;
            }
            fitter.fit(&mut row).map_err(|error| self.source.at(row.line, error))?;
            if levels.is_none() && row.cells.iter().any(|cell| is_level(cell)) {
                levels = Some(Levels::find(sheet.cursor(self.context), columns, &fitter, &self.source)?);
            }
            if let Some(levels) = &levels {
                levels.replace(&mut row.cells);
            }
            rows.add_cells(&row.cells, row.line, &self.source)?;
            last_label = label_column.map(|column| (row.line, row.cells[column]));
        }
        if let Some((line, label)) = last_label.filter(|(_, label)| is_total(label)) {
            self.source
                .note(line, format!("the row {} is read as a point; remove it if it holds totals", quoted(label)));
        }
        Ok(())
    }

    /// Reads up to a batch of lines of plain integers, and tells whether there were any.
    fn read_integers(
        &self,
        lines: &mut Lines,
        separator: Separator,
        integers: &mut Vec<i64>,
        rows: &mut Rows,
    ) -> Result<bool> {
        let (width, before) = (rows.width(), lines.number);
        let takes_hexadecimal = self.options.packed && !rows.has_counts();
        integers.clear();
        while integers.len() < BATCH
            && let Some(length) = split_integers(lines.rest.as_bytes(), separator, width, takes_hexadecimal, integers)
        {
            lines.skip_line(length);
        }
        integers.truncate((lines.number - before) * width);
        if !integers.is_empty() {
            rows.add_integers(integers, before + 1, &self.source)?;
        }
        Ok(!integers.is_empty())
    }
}
