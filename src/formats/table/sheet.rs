//! A text as a header and rows with a point each, whether it is delimited or a list, and transposed or not.

use super::cursor::{Cursor, Row};
use super::grid::Grid;
use super::notation::Notation;
use super::split::Separator;
use crate::Result;
use crate::formats::{Lines, Source};
use crate::runtime::memory;

#[derive(Clone)]
pub struct Header<'a> {
    pub line: usize,
    pub text: &'a str,
    pub names: Vec<&'a str>,
}

pub struct Sheet<'a> {
    pub header: Option<Header<'a>>,
    pub rows: Cursor<'a>,
}

impl<'a> Sheet<'a> {
    pub fn of_lines(header: Option<Header<'a>>, lines: Lines<'a>, separator: Separator, source: &'a Source) -> Self {
        Self { header, rows: Cursor { lines, separator, grid: None, source } }
    }

    pub fn of_grid(header: Option<Header<'a>>, grid: Grid<'a>, separator: Separator, source: &'a Source) -> Self {
        Self { header, rows: Cursor { lines: Lines::new(""), separator, grid: Some(grid.into()), source } }
    }

    /// The first column becomes the header if it holds names.
    pub fn transposed(self, notation: Notation) -> Result<Self> {
        let Self { header, mut rows } = self;
        let first_cells = memory::collect(rows.sample(usize::MAX)?.column(0))?;
        let has_corner = header.as_ref().is_some_and(|header| header.names[0].is_empty());
        let has_names = has_corner || (!first_cells.is_empty() && !notation.has_value(&first_cells));

        let (mut grid, mut row, source) = (Grid::default(), Row::default(), rows.source);
        if let Some(labels) = header.as_ref().filter(|_| has_names) {
            // The labels of the points become row names, which are a first column with no name.
            let mut cells = memory::copied(&labels.names)?;
            cells[0] = "";
            grid.push(&cells, labels.line)?;
        }
        while rows.next_row(&mut row)? {
            if let Some(fault) = row.fault.take() {
                return Err(source.at(row.line, fault));
            }
            grid.push(&row.cells, row.line)?;
        }
        let header = match header {
            _ if has_names => Some(Header { line: grid.line(0), text: "", names: memory::collect(grid.column(0))? }),
            Some(labels) if labels.names.len() == grid.width() => {
                source.pass_over(labels.line, labels.text);
                None
            }
            names => names,
        };
        grid.transpose(has_names).map_err(|error| source.named(error))?;
        Ok(Self::of_grid(header, grid, rows.separator, source))
    }
}
