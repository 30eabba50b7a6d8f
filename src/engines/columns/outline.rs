//! What the heights of the columns say of the staircase.

use super::heads::corners_without;
use super::problem::Ordinals;
use crate::algebra::{Monomial, Staircase, TermOrder, index_of};
use crate::runtime::{Context, Result, memory};

/// The monomial that is a head times a power of t.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) column: u32,
    pub(super) power: u32,
}

/// The staircase that has these heights.
pub(super) struct Outline {
    pub(super) heights: Vec<usize>,
    pub(super) staircase: Staircase,
    /// The standard monomials, and the columns of the corners, both ascending.
    pub(super) cells: Vec<Cell>,
    pub(super) corner_columns: Vec<usize>,
}

/// Some columns, in a term order.
pub(super) struct Columns {
    pub(super) nvars: usize,
    pub(super) order: TermOrder,
    /// The variable t.
    pub(super) variable: usize,
    /// A lower set of monomials without t, ascending.
    pub(super) heads: Vec<Monomial>,
    pub(super) ordinals: Ordinals,
}

impl Columns {
    pub(super) fn monomial(&self, column: usize, power: usize) -> Monomial {
        self.heads[column].times_power(self.variable, power as u32)
    }

    /// `None` if some corner of the columns that have a height is not among the columns.
    pub(super) fn outline(&self, heights: &[usize], cx: &Context) -> Result<Option<Outline>> {
        let indices = index_of(&self.heads)?;
        let tall = self.heads.iter().zip(heights).filter(|&(_, &height)| height > 0);
        let tall = memory::collect(tall.map(|(head, _)| head.clone()))?;
        let corner_heads = corners_without(&tall, self.variable, self.nvars, self.heads.len(), cx)?;
        if !corner_heads.is_some_and(|heads| heads.iter().all(|head| indices.contains_key(head))) {
            return Ok(None);
        }

        let mut cells = memory::with_capacity(heights.iter().sum())?;
        for (&height, column) in heights.iter().zip(0..) {
            cells.extend((0..height as u32).map(|power| Cell { column, power }));
        }
        let ordinal = |cell: &Cell| self.ordinals.of(cell.column as usize, cell.power as usize);
        cx.sort_in_place(&mut cells, |one, other| ordinal(one).cmp(&ordinal(other)))?;
        let monomial = |cell: &Cell| cx.check().map(|()| self.monomial(cell.column as usize, cell.power as usize));
        let standard = memory::try_collect(cells.iter().map(monomial))?;

        let is_corner =
            |&column: &usize| self.heads[column].predecessors().all(|below| heights[indices[&below]] > heights[column]);
        let mut corner_columns = memory::collect((0..self.heads.len()).filter(is_corner))?;
        corner_columns.sort_unstable_by_key(|&column| self.ordinals.of(column, heights[column]));
        let corners = memory::collect(corner_columns.iter().map(|&column| self.monomial(column, heights[column])))?;
        let staircase = Staircase::new(self.nvars, &self.order, &standard, corners, cx)?;
        Ok(Some(Outline { heights: memory::copied(heights)?, staircase, cells, corner_columns }))
    }
}
