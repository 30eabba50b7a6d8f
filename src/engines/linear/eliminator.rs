//! Which rows depend on those before them, and how.

use super::bit_space::BLOCK as BIT_BLOCK;
use crate::arithmetic::matrix::Mat;
use crate::arithmetic::{Arithmetic, BitEchelon, Echelon, bit, flip};
use crate::runtime::{Context, Result, memory};

/// The linear relations among candidates or rows, which are known by their numbers.
pub(crate) struct Dependencies<E> {
    /// Each is independent of those before it. Both lists ascend.
    pub(crate) independent: Vec<usize>,
    pub(crate) dependent: Vec<usize>,
    /// For each dependent one, what cancels it, over the independent ones. Empty if none were wanted.
    pub(crate) tails: Vec<Vec<E>>,
    /// Over the independent ones. `None` if some vector of targets cannot be met.
    pub(crate) interpolants: Option<Vec<Vec<E>>>,
}

impl<E: Clone + Default> Dependencies<E> {
    /// For each dependent row, the coefficients of all rows in its relation.
    pub(crate) fn null_vectors<F: Arithmetic<Element = E>>(&self, field: &F) -> Result<Vec<E>> {
        let len = self.independent.len() + self.dependent.len();
        let mut vectors = field.zeros(self.dependent.len() * len)?;
        for (index, (&row, tail)) in self.dependent.iter().zip(&self.tails).enumerate() {
            let vector = &mut vectors[index * len..][..len];
            vector[row] = field.one();
            self.independent.iter().zip(tail).for_each(|(&other, value)| vector[other].clone_from(value));
        }
        Ok(vectors)
    }
}

/// The relations among the rows of a matrix, with all tails.
pub(crate) fn dependencies<F: Arithmetic>(
    field: &F,
    matrix: Mat<F::Element>,
    cx: &Context,
) -> Result<Dependencies<F::Element>> {
    let mut eliminator = Eliminator::new(field, matrix.columns);
    let mut found =
        Dependencies { independent: Vec::new(), dependent: Vec::new(), tails: Vec::new(), interpolants: None };
    for start in (0..matrix.rows).step_by(eliminator.block_len()) {
        let rows = start..matrix.rows.min(start + eliminator.block_len());
        let relations = eliminator.offer(rows.clone().map(|row| memory::copied(matrix.row(row))), true, cx)?;
        for (row, relation) in rows.zip(relations) {
            memory::push(if relation.is_some() { &mut found.dependent } else { &mut found.independent }, row)?;
            memory::extend(&mut found.tails, relation.into_iter())?;
        }
    }
    eliminator.express(&mut found.tails, cx)?;
    found.tails.iter_mut().for_each(|tail| field.negate(tail));
    Ok(found)
}

/// Over GF(2) it works on bits.
pub(crate) struct Eliminator<'a, F: Arithmetic> {
    field: &'a F,
    /// With no conditions there is one column, of zeros.
    width: usize,
    elements: Echelon<'a, F>,
    bits: Option<BitEchelon>,
}

impl<'a, F: Arithmetic> Eliminator<'a, F> {
    pub(crate) fn new(field: &'a F, conditions: usize) -> Self {
        let width = conditions.max(1);
        let bits = field.bit_kernels().map(|kernels| BitEchelon::new(width, kernels));
        Self { field, width, elements: Echelon::new(field, width), bits }
    }

    pub(crate) fn block_len(&self) -> usize {
        if self.bits.is_some() { BIT_BLOCK } else { self.elements.block_len() }
    }

    pub(crate) fn bytes(&self, rank: usize) -> u64 {
        let row_bytes = if self.bits.is_some() { self.width / 4 } else { self.width * self.field.element_bytes() };
        rank as u64 * row_bytes as u64
    }

    /// For each row that depends on those before it, what [`Self::express`] needs if that `is_wanted`.
    pub(crate) fn offer(
        &mut self,
        rows: impl ExactSizeIterator<Item = Result<Vec<F::Element>>>,
        is_wanted: bool,
        cx: &Context,
    ) -> Result<Vec<Option<Vec<F::Element>>>> {
        let field = self.field;
        let Some(echelon) = &mut self.bits else {
            let mut entries = field.zeros(rows.len() * self.width)?;
            for (row, place) in rows.zip(entries.chunks_exact_mut(self.width)) {
                let mut row = row?;
                place[..row.len()].swap_with_slice(&mut row);
            }
            return self.elements.offer(entries, cx);
        };
        let packed = memory::try_collect(rows.map(|row| {
            cx.check()?;
            let mut limbs = memory::zeroed(self.width.div_ceil(64))?;
            row?.iter().enumerate().filter(|(_, entry)| !field.is_zero(entry)).for_each(|(at, _)| flip(&mut limbs, at));
            Ok(limbs)
        }))?;
        let unpack = |limbs: Vec<u64>| {
            let len = if is_wanted { 64 * limbs.len() } else { 0 };
            memory::collect((0..len).map(|at| field.integer(bit(&limbs, at).into())))
        };
        let relations = echelon.offer(&memory::collect(&packed)?, cx)?;
        memory::try_collect(relations.into_iter().map(|relation| relation.map(unpack).transpose()))
    }

    /// Gives each row as coefficients of the independent ones. It may end in further zeros.
    pub(super) fn express(&self, relations: &mut [Vec<F::Element>], cx: &Context) -> Result<()> {
        if self.bits.is_some() || relations.is_empty() { Ok(()) } else { self.elements.express(relations, cx) }
    }
}
