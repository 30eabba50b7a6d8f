//! Cells that are held in memory, because they come from a list or are read by columns.

use super::split::{MAX_COLUMNS, too_many_columns};
use crate::Result;
use crate::runtime::memory::{self, push};

/// Rows of any lengths.
#[derive(Default)]
pub struct Grid<'a> {
    pub cells: Vec<&'a str>,
    /// For each row as it was pushed, its end in `cells` and its line.
    rows: Vec<(usize, usize)>,
    /// Once transposed, the columns that serve as rows.
    turned: Option<std::ops::Range<usize>>,
    /// Columns to the right of the others, each with its name and a cell for every row.
    pub added: Vec<(&'static str, Vec<&'a str>)>,
    /// How many of those, at the end, hold the derivative orders in the first columns.
    pub order_columns: usize,
}

impl<'a> Grid<'a> {
    pub fn push(&mut self, cells: &[&'a str], line: usize) -> Result<()> {
        memory::reserve(&mut self.cells, cells.len())?;
        self.cells.extend_from_slice(cells);
        push(&mut self.rows, (self.cells.len(), line))
    }

    pub fn lengthen_last_row(&mut self, cell: &'a str) -> Result<()> {
        self.rows.last_mut().into_iter().for_each(|(end, _)| *end += 1);
        push(&mut self.cells, cell)
    }

    fn pushed_row(&self, index: usize) -> &[&'a str] {
        let start = index.checked_sub(1).map_or(0, |above| self.rows[above].0);
        &self.cells[start..self.rows[index].0]
    }

    /// A column of the rows as they were pushed. It is empty where they are too short.
    pub fn column(&self, column: usize) -> impl ExactSizeIterator<Item = &'a str> + Clone {
        (0..self.rows.len()).map(move |row| self.pushed_row(row).get(column).copied().unwrap_or_default())
    }

    /// The length of the longest row that was pushed.
    pub fn width(&self) -> usize {
        (0..self.rows.len()).map(|row| self.pushed_row(row).len()).max().unwrap_or(0)
    }

    /// Whether so many names fit a row, with or without the added columns.
    pub fn has_columns(&self, count: usize) -> bool {
        let own = if self.turned.is_some() { self.rows.len() } else { self.pushed_row(0).len() };
        count == own || count == own + self.added.len()
    }

    /// Makes the columns the rows, perhaps without the first.
    pub fn transpose(&mut self, skips_first: bool) -> Result<()> {
        if self.rows.len() > MAX_COLUMNS {
            return Err(too_many_columns());
        }
        self.turned = Some(usize::from(skips_first)..self.width());
        Ok(())
    }

    pub fn add_column(&mut self, name: &'static str, cells: Vec<&'a str>) -> Result<()> {
        debug_assert_eq!(cells.len(), self.len());
        push(&mut self.added, (name, cells))
    }

    pub fn len(&self) -> usize {
        self.turned.as_ref().map_or(self.rows.len(), ExactSizeIterator::len)
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The line where a row starts.
    pub fn line(&self, index: usize) -> usize {
        self.rows[if self.turned.is_some() { 0 } else { index }].1
    }

    /// The line of each column if the grid is transposed, and otherwise none.
    pub fn column_lines(&self) -> Result<Vec<usize>> {
        memory::collect(self.rows.iter().take_while(|_| self.turned.is_some()).map(|(_, line)| *line))
    }

    /// Fills `cells` with a row, and gives its line.
    pub fn row(&self, index: usize, cells: &mut Vec<&'a str>) -> Result<usize> {
        cells.clear();
        match &self.turned {
            Some(columns) => memory::extend(cells, self.column(columns.start + index))?,
            None => {
                let row = self.pushed_row(index);
                memory::reserve(cells, row.len())?;
                cells.extend_from_slice(row);
            }
        }
        for (_, column) in &self.added {
            push(cells, column[index])?;
        }
        Ok(self.line(index))
    }
}
