//! The rows below the header, one at a time. A clone passes them again.

use std::rc::Rc;

use super::grid::Grid;
use super::split::{Separator, next_record};
use crate::formats::{Lines, Source};
use crate::{Error, ErrorKind, Result};

#[derive(Default)]
pub struct Row<'a> {
    pub line: usize,
    /// Empty unless the row is cut from a line.
    pub text: &'a str,
    pub cells: Vec<&'a str>,
    /// Why the cells end early. It is no error yet, for the bad cell may be in a column that is ignored.
    pub fault: Option<Error>,
}

#[derive(Clone)]
pub struct Cursor<'a> {
    /// Where there is a grid these are empty, and their number is the index of its next row.
    pub lines: Lines<'a>,
    pub separator: Separator,
    pub grid: Option<Rc<Grid<'a>>>,
    pub source: &'a Source<'a>,
}

impl<'a> Cursor<'a> {
    /// Moves to the next line or row, which may have no cells, and tells whether there was one.
    pub fn advance(&mut self, row: &mut Row<'a>) -> Result<bool> {
        self.source.context.check_step(self.lines.number)?;
        if let Some(grid) = self.grid.as_ref().filter(|grid| self.lines.number < grid.len()) {
            row.line = grid.row(self.lines.number, &mut row.cells)?;
            self.lines.number += 1;
            return Ok(true);
        }
        let start = self.lines.clone();
        let Some(line) = self.lines.next() else { return Ok(false) };
        (row.line, row.text) = line;
        row.fault = self.separator.split(row.text, &mut row.cells).err();
        if row.fault.is_some() {
            self.lines = start;
            (row.line, row.text) = next_record(&mut self.lines).unwrap_or(line);
            row.fault = self.separator.split(row.text, &mut row.cells).err();
        }
        row.fault
            .take_if(|error| error.kind() != ErrorKind::Invalid)
            .map_or(Ok(true), |error| Err(self.source.at(row.line, error)))
    }

    /// Moves to the next row that is not blank, and tells whether there was one.
    pub fn next_row(&mut self, row: &mut Row<'a>) -> Result<bool> {
        while self.advance(row)? {
            if !row.cells.is_empty() || row.fault.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The next row that is not blank, without moving. At the end it has no cells.
    pub fn peek(&self) -> Result<Row<'a>> {
        let mut row = Row::default();
        self.clone().next_row(&mut row).map(|_| row)
    }

    /// Up to `count` rows, without moving.
    pub fn sample(&self, count: usize) -> Result<Grid<'a>> {
        let (mut ahead, mut row, mut grid) = (self.clone(), Row::default(), Grid::default());
        while grid.len() < count && ahead.next_row(&mut row)? {
            grid.push(&row.cells, row.line)?;
        }
        Ok(grid)
    }
}
