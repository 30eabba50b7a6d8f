//! Monomials listed in a term order, over a trie that stores them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::search::{binary_search, partition_point};
use super::{Monomial, TermOrder, Trie};
use crate::runtime::{Context, Error, Result, memory};

/// Monomials that ascend in some term order. The polynomials of one result share one list.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct MonomialList {
    pub(super) trie: Arc<Trie>,
    /// The cell of each monomial, unless the list is the whole trie in its own order.
    cells: Option<Vec<u32>>,
    pub(super) order: TermOrder,
}

impl MonomialList {
    pub(super) fn whole(trie: Arc<Trie>, order: &TermOrder) -> Self {
        Self { trie, cells: None, order: order.clone() }
    }

    pub(crate) fn empty(order: &TermOrder) -> Self {
        Self::whole(Arc::default(), order)
    }

    /// Roughly the memory that it takes to list and sort so many monomials.
    pub(crate) fn bytes_to_sort(count: usize) -> u64 {
        (count * (2 * size_of::<Monomial>() + 4 * size_of::<u32>())) as u64
    }

    /// From monomials that ascend strictly in `order`.
    pub(crate) fn new(monomials: &[Monomial], order: &TermOrder, cx: &Context) -> Result<Self> {
        let mut by_lex = memory::collect(0..monomials.len() as u32)?;
        cx.sort(&mut by_lex, |&one, &other| monomials[one as usize].cmp(&monomials[other as usize]))?;
        let (trie, lex_cells) = Trie::from_sorted(by_lex.iter().map(|&index| &monomials[index as usize]))?;
        let mut cells = memory::zeroed(monomials.len())?;
        for (&index, cell) in by_lex.iter().zip(lex_cells) {
            cells[index as usize] = cell;
        }
        Ok(Self::of_cells(Arc::new(trie), cells, order))
    }

    /// From distinct monomials in any order, with the position that each gets.
    pub(crate) fn sorted(monomials: &[Monomial], order: &TermOrder, cx: &Context) -> Result<(Self, Vec<u32>)> {
        let (ascending, positions) = sorted_indices(monomials, order, cx)?;
        let ascending = memory::try_collect(ascending.iter().map(|&index| Ok(monomials[index as usize].clone())))?;
        Ok((Self::new(&ascending, order, cx)?, positions))
    }

    /// The same monomials in another order, with the position that each gets.
    pub(crate) fn reordered(&self, order: &TermOrder, cx: &Context) -> Result<(Self, Vec<u32>)> {
        cx.budget(Self::bytes_to_sort(self.len()))?;
        let (ascending, positions) = sorted_indices(&self.to_vec(cx)?, order, cx)?;
        let cells = memory::collect(ascending.into_iter().map(|index| self.cell(index as usize)))?;
        Ok((Self::of_cells(self.trie.clone(), cells, order), positions))
    }

    fn of_cells(trie: Arc<Trie>, cells: Vec<u32>, order: &TermOrder) -> Self {
        let is_whole = trie.len() == cells.len() && cells.is_sorted();
        Self { trie, cells: (!is_whole).then_some(cells), order: order.clone() }
    }

    pub(crate) fn to_vec(&self, cx: &Context) -> Result<Vec<Monomial>> {
        memory::try_collect((0..self.len()).map(|index| cx.check_step(index).map(|()| self.get(index))))
    }

    pub(crate) fn len(&self) -> usize {
        self.cells.as_ref().map_or(self.trie.len(), Vec::len)
    }

    pub(crate) fn order(&self) -> &TermOrder {
        &self.order
    }

    /// Roughly the memory that it holds.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.trie.0[..]) + self.cells.as_deref().map_or(0, size_of_val)
    }

    #[inline]
    pub(crate) fn cell(&self, index: usize) -> u32 {
        self.cells.as_ref().map_or(index as u32, |cells| cells[index])
    }

    /// The powers of a monomial, from its last variable to its first.
    #[inline]
    pub(crate) fn powers(&self, index: usize) -> impl Iterator<Item = (usize, u32)> + '_ {
        self.trie.powers(self.cell(index))
    }

    pub(crate) fn get(&self, index: usize) -> Monomial {
        self.trie.monomial(self.cell(index))
    }

    /// How many come before a monomial that is not listed.
    pub(crate) fn count_below(&self, monomial: &Monomial) -> usize {
        partition_point(self.len(), |index| self.order.compare(&self.get(index), monomial).is_lt())
    }

    /// The position of each monomial, for many look-ups.
    pub(crate) fn index(&self, cx: &Context) -> Result<FxHashMap<Monomial, u32>> {
        cx.budget(2 * (self.len() * size_of::<(Monomial, u32)>()) as u64)?;
        let mut positions = FxHashMap::default();
        positions.try_reserve(self.len()).map_err(|_| Error::out_of_memory())?;
        for position in 0..self.len() {
            cx.check_step(position)?;
            positions.insert(self.get(position), position as u32);
        }
        Ok(positions)
    }

    pub(crate) fn position(&self, monomial: &Monomial) -> Option<usize> {
        binary_search(self.len(), |index| self.order.compare(&self.get(index), monomial))
    }
}

/// The indices of monomials from the least monomial up, and the place of each among those.
fn sorted_indices(monomials: &[Monomial], order: &TermOrder, cx: &Context) -> Result<(Vec<u32>, Vec<u32>)> {
    let mut ascending = memory::collect(0..monomials.len() as u32)?;
    cx.sort(&mut ascending, |&one, &other| order.compare(&monomials[one as usize], &monomials[other as usize]))?;
    let mut positions = memory::zeroed(monomials.len())?;
    for (&index, position) in ascending.iter().zip(0..) {
        positions[index as usize] = position;
    }
    Ok((ascending, positions))
}
