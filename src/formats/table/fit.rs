//! Giving a row one cell for each column, whatever the ignored columns hold.

use super::TableOptions;
use super::bookkeeping::is_always_filled;
use super::columns::{Columns, Role};
use super::cursor::Row;
use super::notation::Notation;
use super::sheet::Sheet;
use super::split::{MAX_COLUMNS, Separator};
use crate::formats::quoted;
use crate::runtime::memory;
use crate::{Error, Result};

pub struct Fitter<'c> {
    columns: &'c Columns,
    notation: Notation<'c>,
    /// What parts the cells, if the rows are lines.
    separator: Option<Separator>,
    ignores_columns: bool,
    /// How many cells a row needs to reach the last column that is used.
    needed: usize,
    /// Between blanks an empty cell leaves no trace, so a short row may lack one before those that are used.
    may_end_early: bool,
    /// With no header, the first row need not show all the columns that are not chosen.
    may_end_late: bool,
}

impl<'c> Fitter<'c> {
    pub fn new(columns: &'c Columns, sheet: &Sheet, options: &'c TableOptions) -> Self {
        let separator = sheet.rows.grid.is_none().then_some(sheet.rows.separator);
        let may_omit_values =
            !columns.derivatives.is_empty() && separator.is_some_and(|separator| !separator.is_space());
        let is_needed = |role: &Role| *role != Role::Ignored && !(may_omit_values && matches!(role, Role::Value(_)));
        let needed = columns.roles.iter().rposition(is_needed).map_or(0, |last| last + 1);
        let is_filled =
            |column: usize| columns.roles[column] != Role::Ignored || is_always_filled(&columns.names[column]);
        Self {
            columns,
            notation: options.notation(),
            separator,
            ignores_columns: columns.roles.contains(&Role::Ignored),
            needed,
            may_end_early: separator.is_some_and(|separator| !separator.is_space() || (0..needed).all(is_filled)),
            may_end_late: separator.is_some() && sheet.header.is_none() && options.columns.is_some(),
        }
    }

    pub fn fit(&self, row: &mut Row) -> Result<()> {
        let width = self.columns.roles.len();
        if row.fault.is_none() && row.cells.len() == width {
            return Ok(());
        }
        if self.ignores_columns && (row.fault.is_some() || (row.cells.len() < self.needed && row.text.contains('#'))) {
            self.split_verbatim(row)?;
        }
        if let Some(fault) = row.fault.take() {
            return Err(fault);
        }
        if row.cells.len() > width {
            self.drop_further_words(&mut row.cells);
        } else if self.may_end_early && row.cells.len() >= self.needed {
            row.cells.resize(width, "");
        }
        if row.cells.len() == width { Ok(()) } else { Err(self.ragged(&row.cells)) }
    }

    /// Whether a comment would be a row, if its `#` belonged to the ignored first column.
    pub fn is_row_in_comment(&self, line: &str) -> bool {
        let Some(separator) = self.separator.filter(|_| self.columns.roles[0] == Role::Ignored) else {
            return false;
        };
        let fits = |(cell, role): (&str, &Role)| *role == Role::Ignored || self.notation.is_element(cell);
        separator.split_verbatim(line).count() == self.columns.roles.len()
            && separator.split_verbatim(line).zip(&self.columns.roles).all(fits)
    }

    /// A stray quote or a `#` is plain text in an ignored column.
    fn split_verbatim(&self, row: &mut Row) -> Result<()> {
        let Some(separator) = self.separator else { return Ok(()) };
        let mut cells = memory::collect(separator.split_verbatim(row.text).take(MAX_COLUMNS))?;
        self.drop_further_words(&mut cells);
        let fits = |(cell, role): (&&str, &Role)| *role == Role::Ignored || !self.notation.is_text(cell);
        if cells.len() == self.columns.roles.len() && cells.iter().zip(&self.columns.roles).all(fits) {
            (row.cells, row.fault) = (cells, None);
        }
        Ok(())
    }

    /// Text in an ignored column may hold the separator. Only in the last column may it go on with a number.
    fn drop_further_words(&self, cells: &mut Vec<&str>) {
        let roles = &self.columns.roles;
        let mut surplus = cells.len().saturating_sub(roles.len());
        let mut kept = 0;
        let mut is_in_text = false;
        cells.retain(|cell| {
            let is_text = self.notation.is_text(cell);
            let is_past_end = kept == roles.len() && (is_in_text || self.may_end_late);
            if surplus > 0 && (is_past_end || (is_in_text && is_text)) {
                surplus -= 1;
                return false;
            }
            is_in_text = is_text && roles.get(kept) == Some(&Role::Ignored);
            kept += 1;
            true
        });
    }

    fn ragged(&self, cells: &[&str]) -> Error {
        let (found, width, first_line) = (cells.len(), self.columns.roles.len(), self.columns.line);
        let detail = match cells.get(width) {
            Some(extra) => format!("the first extra cell is {}", quoted(extra)),
            None => format!("{} is empty or missing", self.columns.describe(found)),
        };
        let mut hint = self.notation.hint(cells);
        if hint.is_empty() && found < width && self.may_end_early {
            hint = "; if it is no coordinate, choose those with the option `columns`".into();
        }
        let cells = if found == 1 { "cell" } else { "cells" };
        Error::invalid(format!("ragged row: {found} {cells} where line {first_line} has {width}; {detail}{hint}"))
    }
}
