//! The levels of a design, written `+` and `-`.
//!
//! A dash also marks a missing value or a missing unit. So signs are levels only in a column with no
//! other number than 0, and only if the table has a plus.

use super::cell::{is_level, is_plus};
use super::columns::{Columns, Role};
use super::cursor::{Cursor, Row};
use super::fit::Fitter;
use crate::Result;
use crate::runtime::memory;

pub struct Levels {
    /// For each column, whether its signs are levels.
    holds_levels: Vec<bool>,
}

impl Levels {
    pub fn find(mut rows: Cursor, columns: &Columns, fitter: &Fitter) -> Result<Self> {
        let takes_elements = |role: &Role| matches!(role, Role::Coordinate(_) | Role::Value(_));
        let mut holds_levels = memory::collect(columns.roles.iter().map(takes_elements))?;
        let mut has_plus = false;
        let mut row = Row::default();
        while rows.next_row(&mut row)? {
            fitter.fit(&mut row).map_err(|error| rows.source.at(row.line, error))?;
            for (cell, holds) in row.cells.iter().zip(&mut holds_levels) {
                *holds &= is_level(cell) || *cell == "0";
                has_plus |= *holds && is_plus(cell);
            }
        }
        if !has_plus {
            holds_levels.fill(false);
        }
        Ok(Self { holds_levels })
    }

    /// Writes the levels of a row as numbers.
    pub fn replace(&self, cells: &mut [&str]) {
        for (cell, &holds) in cells.iter_mut().zip(&self.holds_levels) {
            if holds && is_level(cell) {
                *cell = if is_plus(cell) { "1" } else { "-1" };
            }
        }
    }
}
