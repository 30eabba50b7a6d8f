//! The corners of a lower set: the least monomials outside it, the paper's limiting set.
//!
//! A *column* is a sequence `a x, a x^2, ...` in the set, where the variable x comes after those of
//! a. Every corner lies just above a column. The monomial just above a column is a corner exactly
//! when that column is lower than the column in x of every predecessor of a. So only the variables
//! in which one predecessor has a column are tried, and the others cost nothing.

use super::trie::{Cell, Children, Trie};
use crate::runtime::{Context, Result, memory};

/// The bytes of a corner before any coefficient is known: its cell, its monomial and its row. It is
/// an estimate from the sizes of those types, and serves only to refuse a job early.
const BYTES_PER_CORNER: u64 = 160;
/// The bytes that the search takes for each cell: its children and its predecessors.
const BYTES_PER_CELL: u64 = 16;
/// The corners that are found between two checks of the memory limit.
const CORNERS_PER_CHECK: usize = 4096;

/// The corners of the lower set `trie`, in no particular order. The empty set has the corner 1.
pub(crate) fn corner_cells(trie: &Trie, nvars: usize, cx: &Context) -> Result<Vec<Cell>> {
    if trie.len() == 0 {
        return Ok(vec![Cell::ONE]);
    }
    let columns = Columns::new(trie, cx)?;
    let mut corners = memory::collect((0..nvars as u32).map(|variable| columns.above(0, variable)))?;
    let mut predecessors = Predecessors { ranges: memory::zeroed(trie.len())?, cells: Vec::new() };
    for (index, cell) in (0u32..).zip(trie.cells()).skip(1) {
        cx.check_step(index as usize)?;
        let has_later_variable = (cell.variable as usize + 1) < nvars;
        if has_later_variable {
            let own = predecessors.find(index, &columns)?;
            add_corners_over(index, own, &columns, &mut corners, cx)?;
        }
    }
    Ok(corners)
}

/// Shows `visit` each cell of a lower set, a variable that it has, and the cell one step below in that.
pub(crate) fn for_each_link(
    trie: &Trie,
    cx: &Context,
    mut visit: impl FnMut(u32, usize, u32) -> Result<()>,
) -> Result<()> {
    let columns = Columns::new(trie, cx)?;
    let mut predecessors = Predecessors { ranges: memory::zeroed(trie.len())?, cells: Vec::new() };
    for index in 1..trie.len() as u32 {
        cx.check_step(index as usize)?;
        for ((variable, _), &below) in trie.powers(index).zip(predecessors.find(index, &columns)?.iter().rev()) {
            visit(index, variable, below)?;
        }
    }
    Ok(())
}

/// Adds the corners whose parent is the cell `index`, which has these `predecessors`.
fn add_corners_over(
    index: u32,
    predecessors: &[u32],
    columns: &Columns,
    corners: &mut Vec<Cell>,
    cx: &Context,
) -> Result<()> {
    let last_variable = columns.trie.cell(index).variable;
    let below = predecessors[predecessors.len() - 1];
    // The children come column by column, from the last variable down.
    let mut untried = columns.children.of(below);
    while let Some(variable) = untried.first().map(|&child| columns.trie.cell(child).variable)
        && variable > last_variable
    {
        let candidate = columns.above(index, variable);
        let reaches = |&predecessor: &u32| columns.get(predecessor, variable).len() >= candidate.exponent as usize;
        if predecessors.iter().all(reaches) {
            memory::push(corners, candidate)?;
            if corners.len().is_multiple_of(CORNERS_PER_CHECK) {
                cx.budget(corners.len() as u64 * BYTES_PER_CORNER)?;
                cx.check()?;
            }
        }
        untried = &untried[columns.get(below, variable).len()..];
    }
    Ok(())
}

struct Columns<'a> {
    trie: &'a Trie,
    children: Children,
}

impl<'a> Columns<'a> {
    fn new(trie: &'a Trie, cx: &Context) -> Result<Self> {
        cx.budget(trie.len() as u64 * BYTES_PER_CELL)?;
        Ok(Self { trie, children: trie.children(cx)? })
    }

    fn get(&self, parent: u32, variable: u32) -> &[u32] {
        self.children.column(self.trie, parent, variable)
    }

    /// The index of the cell `parent` times a power, which must be in the set.
    fn cell(&self, parent: u32, variable: u32, exponent: u32) -> u32 {
        if exponent == 0 { parent } else { self.get(parent, variable)[exponent as usize - 1] }
    }

    /// The monomial just above a column.
    fn above(&self, parent: u32, variable: u32) -> Cell {
        Cell { parent, variable, exponent: self.get(parent, variable).len() as u32 + 1 }
    }
}

/// The cells one step below each cell that was visited.
struct Predecessors {
    /// For each cell, the start and the end of its predecessors in `cells`.
    ranges: Vec<[u32; 2]>,
    cells: Vec<u32>,
}

impl Predecessors {
    /// Finds those of a cell from those of its parent. The one in the cell's own column comes last.
    fn find(&mut self, index: u32, columns: &Columns) -> Result<&[u32]> {
        let Cell { parent, variable, exponent } = columns.trie.cell(index);
        let start = self.cells.len();
        let [parent_start, parent_end] = self.ranges[parent as usize];
        for place in parent_start..parent_end {
            let beside = columns.cell(self.cells[place as usize], variable, exponent);
            memory::push(&mut self.cells, beside)?;
        }
        memory::push(&mut self.cells, columns.cell(parent, variable, exponent - 1))?;
        self.ranges[index as usize] = [start as u32, self.cells.len() as u32];
        Ok(&self.cells[start..])
    }
}
