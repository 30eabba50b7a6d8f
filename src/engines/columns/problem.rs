//! The module whose reduced basis the column engine finds.
//!
//! Its elements are the combinations of some *rows*, with polynomials in t as coefficients, that meet
//! all conditions. A row is the head of a column, or a vector of targets, and is known by its values.

use crate::runtime::{Context, Result, memory};

/// The conditions, and how t acts on their values.
pub(super) struct Conditions<E> {
    /// The t-coordinate of each one's point.
    pub(super) coordinates: Vec<E>,
    /// The condition that is an order lower in t, if there is one.
    pub(super) below: Vec<Option<u32>>,
    /// All conditions in a good order to take them in. Each comes after the one below it.
    pub(super) sequence: Vec<u32>,
}

/// The term order on the monomials of the columns, as integers: that of a head times `t^k` is the
/// head's ordinal plus `k` steps. No two monomials have the same ordinal.
#[derive(Clone)]
pub(super) struct Ordinals {
    heads: Vec<u64>,
}

impl Ordinals {
    /// Heads compare by their *level*, which t raises by 1, and then by their place in `ties`.
    pub(super) fn new(levels: &[u64], ties: &[usize]) -> Result<Self> {
        let mut heads = memory::zeroed(levels.len())?;
        for (&column, tie) in ties.iter().zip(0..) {
            heads[column] = levels[column] * levels.len() as u64 + tie;
        }
        Ok(Self { heads })
    }

    /// The order in which the monomials at these heights are on one level.
    pub(super) fn levelling(heights: &[usize]) -> Result<Self> {
        let tallest = heights.iter().copied().max().unwrap_or(0);
        let levels = memory::collect(heights.iter().map(|&height| (tallest - height) as u64))?;
        Self::new(&levels, &memory::collect(0..heights.len())?)
    }

    /// With `count` more columns, which come after all monomials up to this height in the others.
    pub(super) fn with_last_columns(&self, count: usize, height: usize, cx: &Context) -> Result<Self> {
        let mut levels = memory::collect(self.heads.iter().map(|ordinal| ordinal / self.step()))?;
        let mut ties = memory::collect(0..self.len() + count)?;
        cx.sort(&mut ties[..self.len()], |&one, &other| {
            (self.heads[one] % self.step()).cmp(&(self.heads[other] % self.step()))
        })?;
        let beyond = levels.iter().max().map_or(0, |top| top + height as u64 + 2);
        memory::reserve(&mut levels, count)?;
        levels.resize(self.len() + count, beyond);
        Self::new(&levels, &ties)
    }

    /// The ordinals of the heads, each times t to its height.
    pub(super) fn raised(&self, heights: &[usize]) -> Result<Self> {
        Ok(Self { heads: memory::collect((0..self.len()).map(|column| self.of(column, heights[column])))? })
    }

    pub(super) fn len(&self) -> usize {
        self.heads.len()
    }

    pub(super) fn step(&self) -> u64 {
        self.heads.len() as u64
    }

    #[inline]
    pub(super) fn of(&self, column: usize, power: usize) -> u64 {
        self.heads[column] + power as u64 * self.step()
    }
}

/// The reduced basis of the module, which is its shifted Popov form.
pub(super) struct ReducedBasis<E> {
    /// For each column, the places in a tail of its standard monomials, from its head up.
    pub(super) columns: Vec<Vec<u32>>,
    /// For each column, the rest of the polynomial that it leads. Empty if only the heights were wanted.
    pub(super) tails: Vec<Vec<E>>,
}

impl<E> ReducedBasis<E> {
    /// With tails that hold one column after the other.
    pub(super) fn by_column(heights: &[usize], tails: Vec<Vec<E>>) -> Result<Self> {
        let mut places = 0..;
        let columns = memory::try_collect(heights.iter().map(|&height| memory::collect(places.by_ref().take(height))))?;
        Ok(Self { columns, tails })
    }

    pub(super) fn heights(&self) -> Result<Vec<usize>> {
        memory::collect(self.columns.iter().map(Vec::len))
    }
}
