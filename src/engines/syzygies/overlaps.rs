//! The monomials of one block that may be multiples of two corners of lower degree.

use rustc_hash::FxHashMap;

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
    /// What the whole basis takes.
    pub(super) bytes: usize,
}

/// One block of that degree.
#[derive(Default)]
pub(crate) struct Overlaps {
    /// The indices of its polynomials, descending.
    pub(crate) polynomials: Vec<usize>,
    /// They include every least common multiple of two lower corners in the block, and may repeat.
    pub(super) overlaps: Vec<Overlap>,
}

/// A monomial by the indices of corners, since there are many and most are never looked at.
#[derive(Clone, Copy)]
pub(super) enum Overlap {
    /// Of a corner and a variable.
    Product(u32, u32),
    LeastCommonMultiple(u32, u32),
}

fn variable_bits(monomial: &Monomial) -> u64 {
    monomial.powers().fold(0, |bits, (variable, _)| bits | 1 << (variable % 64))
}

impl<'a> Lower<'a> {
    pub(crate) fn new(basis: &'a Basis, degree: u64) -> Result<Self> {
        let lower = basis.shape.corners.iter().enumerate().rev().filter(|(_, corner)| corner.degree() < degree);
        let corners = memory::collect(lower.map(|(index, corner)| (index, variable_bits(corner))))?;
        let bytes = basis.tails.iter().map(|tail| tail.bytes() + size_of::<Monomial>()).sum();
        Ok(Self { basis, degree, corners, bytes })
    }

    pub(super) fn monomial(&self, overlap: Overlap) -> Monomial {
        let corner = |index: u32| &self.basis.shape.corners[index as usize];
        match overlap {
            Overlap::Product(index, variable) => corner(index).times_power(variable as usize, 1),
            Overlap::LeastCommonMultiple(one, other) => corner(one).least_common_multiple(corner(other)),
        }
    }

    /// The indices of those whose corners divide a monomial.
    pub(super) fn divisors(&self, monomial: &Monomial) -> impl Iterator<Item = usize> {
        let missing = !variable_bits(monomial);
        let fitting = self.corners.iter().filter(move |(_, bits)| bits & missing == 0).map(|&(index, _)| index);
        fitting.filter(|&index| self.basis.shape.corners[index].divides(monomial))
    }

    /// Each block that has a polynomial of the degree.
    pub(crate) fn blocks(&self, grading: &PackedGrading, cx: &Context) -> Result<Vec<Overlaps>> {
        let shape = &self.basis.shape;
        let mut blocks = FxHashMap::<Vec<u64>, Overlaps>::default();
        for (index, corner) in shape.corners.iter().enumerate().rev().filter(|(_, own)| own.degree() == self.degree) {
            cx.check_step(index)?;
            blocks.try_reserve(1).map_err(|_| Error::out_of_memory())?;
            memory::push(
                &mut blocks.entry(memory::collect(grading.words(corner, None))?).or_default().polynomials,
                index,
            )?;
        }
        let (mut words, mut bytes) = (Vec::new(), self.bytes);
        self.for_each_overlap(cx, |overlap| {
            words.clear();
            match overlap {
                Overlap::Product(index, variable) => {
                    words.extend(grading.words(&shape.corners[index as usize], Some(variable as usize)));
                }
                Overlap::LeastCommonMultiple(..) => words.extend(grading.words(&self.monomial(overlap), None)),
            }
            let Some(block) = blocks.get_mut(&words) else { return Ok(()) };
            bytes += size_of::<Overlap>();
            cx.budget(bytes as u64)?;
            memory::push(&mut block.overlaps, overlap)
        })?;
        memory::collect(blocks.into_values())
    }

    /// Shows each product of a variable with a corner of the degree just below, and each least common multiple of
    /// two corners further below that has the degree.
    fn for_each_overlap(&self, cx: &Context, mut visit: impl FnMut(Overlap) -> Result<()>) -> Result<()> {
        let corners = &self.basis.shape.corners;
        let mut far_below: Vec<(usize, u64)> = Vec::new();
        for &(index, bits) in &self.corners {
            cx.check()?;
            if corners[index].degree() + 1 == self.degree {
                (0..self.basis.nvars as u32)
                    .try_for_each(|variable| visit(Overlap::Product(index as u32, variable)))?;
                continue;
            }
            // The syzygy of two coprime corners has no constant term.
            for &(other, _) in far_below.iter().filter(|(_, others)| others & bits != 0) {
                let beyond = |(variable, own): (usize, u32)| own.saturating_sub(corners[other].exponent(variable));
                let excess: u64 = corners[index].powers().map(beyond).map(u64::from).sum();
                if corners[other].degree() + excess == self.degree {
                    visit(Overlap::LeastCommonMultiple(index as u32, other as u32))?;
                }
            }
            memory::push(&mut far_below, (index, bits))?;
        }
        Ok(())
    }
}
