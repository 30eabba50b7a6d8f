//! The monomials of one block that may be multiples of two corners of lower degree.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::{Monomial, PackedGrading};
use crate::engines::problem::Basis;
use crate::runtime::{Context, Error, Result, memory};

/// The polynomials of a homogeneous basis that lie below some degree.
pub(crate) struct Lower<'a> {
    pub(super) basis: &'a Basis,
    degree: u64,
    /// The index of each, with a bit for each variable of its corner. They descend, so the first corner that divides a
    /// monomial leaves the least cofactor, which spreads a reduction least.
    corners: Vec<(usize, u64)>,
}

/// One block of that degree.
#[derive(Default)]
pub(crate) struct Overlaps {
    /// The indices of its polynomials, descending.
    pub(crate) polynomials: Vec<usize>,
    /// They include every least common multiple of two lower corners that is greater than a corner of the block.
    pub(super) monomials: Vec<Monomial>,
}

fn variable_bits(monomial: &Monomial) -> u64 {
    monomial.powers().fold(0, |bits, (variable, _)| bits | 1 << (variable % 64))
}

impl<'a> Lower<'a> {
    pub(crate) fn new(basis: &'a Basis, degree: u64) -> Result<Self> {
        let lower = basis.shape.corners.iter().enumerate().rev().filter(|(_, corner)| corner.degree() < degree);
        Ok(Self {
            basis,
            degree,
            corners: memory::collect(lower.map(|(index, corner)| (index, variable_bits(corner))))?,
        })
    }

    /// The indices of those whose corners divide a monomial.
    pub(super) fn divisors(&self, monomial: &Monomial) -> impl Iterator<Item = usize> {
        let missing = !variable_bits(monomial);
        let fitting = self.corners.iter().filter(move |(_, bits)| bits & missing == 0).map(|&(index, _)| index);
        fitting.filter(|&index| self.basis.shape.corners[index].divides(monomial))
    }

    /// Each block that has a polynomial of the degree.
    pub(crate) fn blocks(&self, grading: &PackedGrading, cx: &Context) -> Result<Vec<Overlaps>> {
        let Basis { shape, order, .. } = self.basis;
        let mut blocks = FxHashMap::<Vec<u64>, Overlaps>::default();
        for (index, corner) in shape.corners.iter().enumerate().rev().filter(|(_, own)| own.degree() == self.degree) {
            cx.check_step(index)?;
            blocks.try_reserve(1).map_err(|_| Error::out_of_memory())?;
            memory::push(
                &mut blocks.entry(memory::collect(grading.words(corner, None))?).or_default().polynomials,
                index,
            )?;
        }
        let (mut seen, mut words) = (FxHashSet::default(), Vec::new());
        self.for_each_multiple(cx, |monomial, factor| {
            words.clear();
            words.extend(grading.words(monomial, factor));
            let Some(block) = blocks.get_mut(&words) else { return Ok(()) };
            let least = &shape.corners[*block.polynomials.last().expect("a block has a polynomial")];
            let multiple = factor.map_or_else(|| monomial.clone(), |variable| monomial.times_power(variable, 1));
            seen.try_reserve(1).map_err(|_| Error::out_of_memory())?;
            if order.compare(&multiple, least).is_gt() && seen.insert(multiple.clone()) {
                cx.budget((4 * seen.len() * size_of::<Monomial>()) as u64)?;
                memory::push(&mut block.monomials, multiple)?;
            }
            Ok(())
        })?;
        memory::collect(blocks.into_values())
    }

    /// Shows each product of a variable with a corner of the degree just below, and each least common multiple of
    /// two corners further below that has the degree.
    fn for_each_multiple(
        &self,
        cx: &Context,
        mut visit: impl FnMut(&Monomial, Option<usize>) -> Result<()>,
    ) -> Result<()> {
        let mut far_below: Vec<(&Monomial, u64, u64)> = Vec::new();
        for &(index, bits) in &self.corners {
            cx.check()?;
            let corner = &self.basis.shape.corners[index];
            if corner.degree() + 1 == self.degree {
                (0..self.basis.nvars).try_for_each(|variable| visit(corner, Some(variable)))?;
                continue;
            }
            // The syzygy of two coprime corners has no constant term.
            for &(other, degree, _) in far_below.iter().filter(|(.., others)| others & bits != 0) {
                let beyond = corner.powers().map(|(variable, own)| own.saturating_sub(other.exponent(variable)));
                if degree + beyond.map(u64::from).sum::<u64>() == self.degree {
                    visit(&other.times(&corner.over(other)), None)?;
                }
            }
            memory::push(&mut far_below, (corner, corner.degree(), bits))?;
        }
        Ok(())
    }
}
