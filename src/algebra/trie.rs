//! Sets of monomials as tries, at twelve bytes a monomial whatever the number of variables.
//!
//! A monomial is its parent times a power of its last variable. Cell 0 is the monomial 1. Listed in
//! preorder the cells ascend in lex, so an index stands for a monomial in comparisons too.

use std::borrow::Borrow;
use std::cmp::Reverse;

use super::Monomial;
use crate::runtime::{Context, Result, memory};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Cell {
    pub(crate) parent: u32,
    pub(crate) variable: u32,
    pub(crate) exponent: u32,
}

impl Cell {
    /// The monomial 1, the only cell with exponent 0.
    pub(crate) const ONE: Self = Self { parent: 0, variable: 0, exponent: 0 };

    /// Cells with one parent compare in lex as these do.
    fn sibling_order(&self) -> (Reverse<u32>, u32) {
        (Reverse(self.variable), self.exponent)
    }
}

/// Cells in which every parent comes before its children.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Trie(pub(crate) Vec<Cell>);

/// The children of each cell, ascending in lex.
pub(crate) struct Children {
    /// Those of cell `i` are `cells[starts[i]..starts[i + 1]]`.
    starts: Vec<u32>,
    cells: Vec<u32>,
}

impl Children {
    pub(super) fn of(&self, parent: u32) -> &[u32] {
        let parent = parent as usize;
        &self.cells[self.starts[parent] as usize..self.starts[parent + 1] as usize]
    }

    /// The cells `parent x, parent x^2, ...` of a lower set.
    pub(crate) fn column(&self, trie: &Trie, parent: u32, variable: u32) -> &[u32] {
        let cells = self.of(parent);
        let bound =
            |exponent| cells.partition_point(|&child| trie.cell(child).sibling_order() < (Reverse(variable), exponent));
        &cells[bound(0)..bound(u32::MAX)]
    }
}

impl Trie {
    /// The trie of monomials that ascend strictly in lex, and the cell of each. It has further
    /// cells only where a parent is not among them.
    pub(crate) fn from_sorted(monomials: impl Iterator<Item: Borrow<Monomial>>) -> Result<(Self, Vec<u32>)> {
        let mut cells = Vec::new();
        let mut indices = Vec::new();
        // The cells that lead to the previous monomial.
        let mut path: Vec<u32> = Vec::new();
        for monomial in monomials {
            if cells.is_empty() {
                cells.push(Cell::ONE);
            }
            let mut parent = 0;
            for (depth, (variable, exponent)) in monomial.borrow().powers().enumerate() {
                let cell = Cell { parent, variable: variable as u32, exponent };
                if path.get(depth).is_none_or(|&known| cells[known as usize] != cell) {
                    path.truncate(depth);
                    path.push(cells.len() as u32);
                    memory::push(&mut cells, cell)?;
                }
                parent = path[depth];
            }
            memory::push(&mut indices, parent)?;
        }
        Ok((Self(cells), indices))
    }

    #[inline]
    pub(super) fn cells(&self) -> &[Cell] {
        &self.0
    }

    pub(crate) fn len(&self) -> usize {
        self.cells().len()
    }

    #[inline]
    pub(crate) fn cell(&self, index: u32) -> Cell {
        self.cells()[index as usize]
    }

    /// The powers of a monomial, from its last variable to its first.
    #[inline]
    pub(crate) fn powers(&self, mut index: u32) -> impl Iterator<Item = (usize, u32)> + '_ {
        std::iter::from_fn(move || {
            if index == 0 {
                return None;
            }
            let cell = self.cells().get(index as usize)?;
            index = cell.parent;
            Some((cell.variable as usize, cell.exponent))
        })
    }

    pub(crate) fn monomial(&self, index: u32) -> Monomial {
        Monomial::from_distinct(self.powers(index))
    }

    /// The monomial of a cell that need not be in the trie, though its parent is.
    pub(crate) fn monomial_of(&self, cell: Cell) -> Monomial {
        self.monomial(cell.parent).times_power(cell.variable as usize, cell.exponent)
    }

    /// Drops the variables from `nvars` on.
    #[inline]
    pub(crate) fn project(&self, mut index: u32, nvars: u32) -> u32 {
        while index != 0 && self.cell(index).variable >= nvars {
            index = self.cell(index).parent;
        }
        index
    }

    pub(crate) fn children(&self, cx: &Context) -> Result<Children> {
        // A counting sort by parent. The counts are stored two entries late, so that after summing,
        // entry `parent + 1` is where that parent's children start. Filling moves it on to where
        // they end, which is where those of the next cell start.
        let mut starts = memory::zeroed::<u32>(self.len() + 2)?;
        for cell in self.cells().iter().skip(1) {
            starts[cell.parent as usize + 2] += 1;
        }
        cx.check()?;
        for index in 2..starts.len() {
            starts[index] += starts[index - 1];
        }
        let mut cells = memory::zeroed::<u32>(self.len())?;
        for (index, cell) in self.cells().iter().enumerate().skip(1) {
            cx.check_step(index)?;
            let next = &mut starts[cell.parent as usize + 1];
            cells[*next as usize] = index as u32;
            *next += 1;
        }
        for (parent, bounds) in starts.windows(2).enumerate() {
            let siblings = bounds[0] as usize..bounds[1] as usize;
            if siblings.len() > 1 {
                cx.check_step(parent)?;
                cells[siblings].sort_by_key(|&child| self.cell(child).sibling_order());
            }
        }
        Ok(Children { starts, cells })
    }

    /// The same monomials ascending in lex, and the new index of each cell.
    pub(crate) fn sorted(&self, cx: &Context) -> Result<(Self, Vec<u32>)> {
        let children = self.children(cx)?;
        let mut sorted = memory::with_capacity(self.len())?;
        let mut new_indices = memory::zeroed::<u32>(self.len())?;
        let roots: &[u32] = if self.len() == 0 { &[] } else { &[0] };
        // For each depth, the siblings that the walk in preorder has yet to visit.
        let mut pending = vec![roots.iter()];
        while let Some(siblings) = pending.last_mut() {
            let Some(&index) = siblings.next() else {
                pending.pop();
                continue;
            };
            cx.check_step(sorted.len())?;
            let cell = self.cell(index);
            new_indices[index as usize] = sorted.len() as u32;
            sorted.push(Cell { parent: new_indices[cell.parent as usize], ..cell });
            if !children.of(index).is_empty() {
                pending.push(children.of(index).iter());
            }
        }
        Ok((Self(sorted), new_indices))
    }
}
