//! What each run of cells in a list is: a point, data at the last point, or a list of values.

use super::jets::Jets;
use super::words::Call;
use crate::formats::table::TableOptions;
use crate::formats::table::columns::is_multiplicity;
use crate::formats::table::grid::Grid;
use crate::formats::{Source, quoted};
use crate::runtime::memory::{self, push};
use crate::{Error, Result};

pub const MIXED: &str = "a list mixes numbers and lists; give each point as one flat list, or as {{x, y}, value}, \
                         in which derivatives may follow the value";

/// Cells that stand side by side in one bracket.
#[derive(Clone, Default)]
pub struct Run<'a> {
    pub cells: Vec<&'a str>,
    /// Those of a record, such as `{"x": 1, "y": 2}`.
    pub keys: Vec<&'a str>,
    pub line: usize,
    pub depth: usize,
    pub opening: char,
    pub is_first_item: bool,
    /// The name of the outermost list, if this is the first run in it.
    pub name: Option<&'a str>,
}

#[derive(Default)]
pub struct Shape<'a> {
    /// The first line with a point such as `(0 : 0 : 1)`.
    pub colon_line: Option<usize>,
    /// What the option `transpose` says.
    points_are_columns: bool,
    /// Whether each list is a column under its name.
    takes_vectors: bool,
    /// Whether the last of those has an entry in each row, as `[1; 2]` has.
    is_upright: bool,
    /// The names of those, or the keys of the first record.
    keys: Vec<&'a str>,
    pub grid: Grid<'a>,
    /// How deep the first point lay, as must all the others.
    point_depth: Option<usize>,
    named_rows: usize,
    jets: Jets<'a>,
    /// Lists with an entry for each point.
    second_lists: Vec<Run<'a>>,
    pub is_matrix: bool,
    is_transposed: bool,
    /// The line of a matrix that is written as in Macaulay2.
    macaulay2_line: Option<usize>,
    /// The numbers of rows and columns in `matrix(2, 3, [...])`.
    sizes: Vec<usize>,
}

impl<'a> Shape<'a> {
    pub fn new(options: &TableOptions, takes_vectors: bool) -> Self {
        Self { points_are_columns: options.transpose || takes_vectors, takes_vectors, ..Self::default() }
    }

    pub fn call(&mut self, call: Call, is_outermost: bool) -> Result<()> {
        let is_around_points = self.grid.is_empty() || (is_outermost && self.second_lists.is_empty());
        match call {
            Call::Transpose if is_around_points => self.is_transposed ^= true,
            Call::Transpose => return Err(Error::invalid("only the whole list of points can be transposed")),
            Call::Matrix => self.is_matrix = true,
            Call::Column if self.is_matrix => {
                return Err(Error::invalid("R fills a matrix by columns; print it, or use rbind"));
            }
            _ => {}
        }
        Ok(())
    }

    pub fn argument(&mut self, argument: &str) -> Result<()> {
        argument.parse().map_or(Ok(()), |size| push(&mut self.sizes, size))
    }

    pub fn open(&mut self, opening: char, line: usize) {
        self.is_matrix |= opening == '|';
        if self.grid.is_empty() && (opening == '|' || (opening == '{' && self.is_matrix)) {
            self.macaulay2_line.get_or_insert(line);
        }
    }

    /// Takes the depth of the bracket that closes.
    pub fn close(&mut self, depth: usize) -> Result<()> {
        if self.point_depth.is_some_and(|point_depth| depth < point_depth) { self.jets.close() } else { Ok(()) }
    }

    pub fn lies_outside_points(&self, depth: usize) -> bool {
        self.point_depth.is_some_and(|point_depth| depth != point_depth)
    }

    pub fn add(&mut self, run: &Run<'a>) -> Result<()> {
        if let (true, None, [cell]) = (self.is_upright, run.name, &run.cells[..]) {
            return self.grid.lengthen_last_row(cell);
        } else if self.takes_vectors {
            let unnamed = || Error::invalid("an option names a list as a column, so each must be a named flat list");
            push(&mut self.keys, run.name.ok_or_else(unnamed)?)?;
            self.is_upright = run.cells.len() == 1;
            return self.grid.push(&run.cells, run.line);
        } else if !run.keys.is_empty() || !self.keys.is_empty() {
            return self.add_record(run);
        }
        let point_depth = *self.point_depth.get_or_insert(run.depth);
        if self.jets.expected.is_some() {
            return self.jets.add(&run.cells, run.depth + 1 - point_depth, run.line, &mut self.grid);
        }
        let has_new_name = run.name.is_some() && !self.grid.is_empty();
        // `A = (0, 1)` and `B = (2, 3)` are points, but `x = [0, 2]` and `y = [1, 3]` may be columns.
        let is_named_like_the_rest =
            run.depth == 1 && self.named_rows == self.grid.len() && (run.opening == '(' || self.points_are_columns);
        if run.depth == point_depth && self.second_lists.is_empty() && (!has_new_name || is_named_like_the_rest) {
            self.named_rows += usize::from(run.name.is_some());
            return self.grid.push(&run.cells, run.line);
        }
        let is_beside_points = run.depth + 1 == point_depth && !has_new_name;
        if run.is_first_item && (run.depth == 1 || is_beside_points) {
            return push(&mut self.second_lists, run.clone());
        }
        // Only Mathematica has derivatives after a value.
        let is_jet = run.cells.len() == 1 || run.opening == '{';
        if has_new_name {
            let (name, first) = (quoted(run.name.unwrap_or_default()), self.grid.line(0));
            Err(Error::invalid(format!("{name} is a second list of points, after that on line {first}; give only one")))
        } else if is_jet && is_beside_points && run.depth > 1 && self.jets.data.len() + 1 == self.grid.len() {
            self.jets.open(&self.grid)?;
            self.jets.add(&run.cells, 0, run.line, &mut self.grid)
        } else {
            Err(Error::invalid(MIXED))
        }
    }

    fn add_record(&mut self, run: &Run<'a>) -> Result<()> {
        if self.grid.is_empty() {
            self.keys = memory::copied(&run.keys)?;
        }
        let differing = || Error::invalid("each point must have the keys of the first, and one for each cell");
        let is_second_list = run.name.is_some() && run.depth > 1 && !self.grid.is_empty();
        if is_second_list || [run.keys.len(), run.cells.len()] != [self.keys.len(); 2] {
            return Err(differing());
        }
        let cell = |(column, key): (usize, &&str)| {
            let position = (column..run.keys.len()).chain(0..column).find(|&position| run.keys[position] == *key);
            position.map(|position| run.cells[position]).ok_or_else(differing)
        };
        self.grid.push(&memory::try_collect(self.keys.iter().enumerate().map(cell))?, run.line)
    }

    /// The points, a row each, and the names of the columns if the list gives them. Values and multiplicities
    /// become added columns.
    pub fn finish(mut self, options: &TableOptions, source: &Source) -> Result<(Grid<'a>, Vec<&'a str>)> {
        if let Some(line) = self.colon_line.filter(|_| !options.projective) {
            let message = "colons part the coordinates of a projective point; pass the option `projective`, or \
                           write commas";
            return Err(source.invalid(line, message));
        }
        self.cut_into_rows(source)?;
        if options.holds_weights {
            (self.points_are_columns, self.macaulay2_line) = (false, None);
        }
        // Macaulay2 has a point in each column, so `transpose matrix {...}` lists the points as they are.
        let points_are_columns = self.points_are_columns || (self.is_transposed && self.macaulay2_line.is_some());
        if let Some(line) = self.macaulay2_line.filter(|_| !points_are_columns) {
            let way_out = "Macaulay2's Points package has a point in each column, which the option `transpose` reads";
            source.note(line, "each row is read as a point", way_out);
        }
        let (mut grid, is_turned) = (self.grid, points_are_columns != self.is_transposed);
        if !self.jets.data.is_empty() {
            if is_turned {
                return Err(source.whole("each point stands beside its value, so the list cannot be transposed"));
            } else if self.jets.data.len() != grid.len() {
                return Err(source.invalid(grid.line(self.jets.data.len()), MIXED));
            }
            self.jets.add_columns(&mut grid)?;
        }
        if is_turned {
            grid.transpose(false).map_err(|error| source.named(error))?;
        }
        for list in self.second_lists {
            if grid.order_columns > 0 {
                return Err(source.invalid(list.line, "points with derivatives take no second list"));
            }
            add_column(list, &mut grid, source)?;
        }
        Ok((grid, self.keys))
    }

    /// Sage and Singular take a size, and all the entries in one list.
    fn cut_into_rows(&mut self, source: &Source) -> Result<()> {
        let (Some(&rows), 1) = (self.sizes.first(), self.grid.len()) else {
            return Ok(());
        };
        let (mut cells, mut grid) = (Vec::new(), Grid::default());
        let line = self.grid.row(0, &mut cells)?;
        let width = self.sizes.get(1).copied().unwrap_or(cells.len() / rows.max(1));
        if rows.checked_mul(width) != Some(cells.len()) {
            return Err(source.invalid(line, format!("{} entries do not fill a matrix of this size", cells.len())));
        }
        for row in cells.chunks(width) {
            grid.push(row, line)?;
        }
        self.grid = grid;
        Ok(())
    }
}

fn add_column<'a>(list: Run<'a>, grid: &mut Grid<'a>, source: &Source) -> Result<()> {
    let subject = list.name.map_or("this list".into(), |name| format!("the list {}", quoted(name)));
    if list.cells.len() != grid.len() {
        let message = format!(
            "{subject} would give a value for each point, but its length is {} and not {}; join all points in one \
             list, or if each holds a coordinate, name them in the option `columns` or pass the option `transpose`",
            list.cells.len(),
            grid.len()
        );
        return Err(source.invalid(list.line, message));
    } else if list.name.is_some_and(is_multiplicity) {
        return grid.add_column("mult", list.cells);
    }
    source.note(list.line, format!("{subject} is read as the values at the points"), "name it mult for multiplicities");
    grid.add_column("value", list.cells)
}
