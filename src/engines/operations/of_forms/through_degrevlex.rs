//! Minimal generators in another order, from those in degrevlex.
//!
//! Their number in each degree is the same in every order. The basis in the other order is needed only as far as
//! they go. Where it has more polynomials than that, they are reduced by the degrevlex basis, which stays short.

use super::dependent_rows::dependent_rows;
use super::generators::{SPARE_RELATIONS, basis, chosen, indices_of_generators};
use crate::algebra::PackedGrading;
use crate::arithmetic::matrix::Mat;
use crate::arithmetic::{Finite, with_finite};
use crate::engines::linear;
use crate::engines::operations::jobs::in_one_field;
use crate::engines::operations::of_points::charts::order_with_fewest_at_infinity;
use crate::engines::plan::{Ask, Request};
use crate::engines::problem::{Basis, BasisPart, Part, Setting, StoredSolution};
use crate::engines::syzygies::{Lower, Relations};
use crate::runtime::{Error, Result, Unlucky, memory};

pub(crate) fn select(request: Request, setting: &Setting, ask: Ask) -> Result<StoredSolution> {
    let cx = setting.cx;
    let degrevlex = order_with_fewest_at_infinity(request.points(), cx)?;
    let (known, mut degrees) = cx.quietly(|| {
        let known = basis(Request { part: &request.part.with_degrees_in(&degrevlex), ..request }, setting, ask)?;
        let indices = indices_of_generators(&known, None, setting)?;
        let degrees = memory::collect(indices.into_iter().map(|index| known.shape.corners[index].degree()))?;
        Ok::<_, Error>((known, degrees))
    })?;
    cx.sort_in_place(&mut degrees, Ord::cmp)?;

    let bounds = BasisPart::default().with_max_degree(degrees.last().copied().unwrap_or(0));
    let wanted = basis(Request { part: &Part::new(bounds, request.order(), true)?, ..request }, setting, ask)?;
    let mut kept = Vec::new();
    for generators in degrees.chunk_by(PartialEq::eq) {
        let (degree, count) = (generators[0], generators.len());
        let has_degree = |&index: &usize| wanted.shape.corners[index].degree() == degree;
        let mut indices = memory::collect((0..wanted.tails.len()).filter(has_degree))?;
        if indices.len() > count {
            let choice = Choice { known: &known, wanted: &wanted, indices: &indices, degree, count, setting };
            indices = in_one_field(setting, |finite| choice.generators(finite))?;
        }
        memory::extend(&mut kept, indices.into_iter())?;
    }
    chosen(&wanted, kept, cx)
}

/// `count` generators, among more polynomials of one degree.
struct Choice<'a> {
    /// In degrevlex.
    known: &'a Basis,
    wanted: &'a Basis,
    /// Those polynomials of the wanted basis, ascending.
    indices: &'a [usize],
    degree: u64,
    count: usize,
    setting: &'a Setting<'a>,
}

impl Choice<'_> {
    /// The polynomials that are independent of those before them, and of the relations.
    fn generators(&self, finite: &Finite) -> Result<Vec<usize>> {
        let cx = self.setting.cx;
        let lower = Lower::new(self.known, self.degree)?;
        let block = lower.blocks(&PackedGrading::new(None, self.known.nvars, self.degree)?, cx)?.remove(0);
        let width = block.polynomials.len();
        let independent_rows = |relations: &Relations| {
            with_finite!(finite, |field| {
                let rows = relations.rows(field, cx)?;
                linear::dependencies(field, Mat::new(&rows, relations.len(), width), cx).map(|found| found.independent)
            })
        };

        let mut relations = Relations::new(&lower, &block)?;
        while independent_rows(&relations)?.len() < width - self.count {
            if relations.is_complete() {
                return Err(Error::unlucky(Unlucky::Staircase));
            }
            relations.extend_to((2 * relations.len()).max(width + SPARE_RELATIONS), cx)?;
        }
        let first = relations.len();
        relations.add_polynomials(self.wanted, self.indices, cx)?;
        let mut rows = independent_rows(&relations)?;
        if rows.len() < width {
            return Err(Error::unlucky(Unlucky::Staircase));
        }

        // Only a polynomial that was passed over needs a proof.
        let last = rows[width - 1];
        if let Some(exact) = self.setting.field.exact()
            && last + 1 > first + self.count
        {
            rows.truncate(width - self.count);
            memory::extend(&mut rows, first..last + 1)?;
            let all = relations.rows(&exact, cx)?;
            let entries = memory::collect(rows.iter().flat_map(|row| &all[row * width..][..width]).cloned())?;
            let dependent = dependent_rows(exact, Mat::new(&entries, rows.len(), width), self.setting)?;
            let is_independent = |place: &usize| dependent.binary_search(place).is_err();
            rows = memory::collect((0..rows.len()).filter(is_independent).map(|place| rows[place]))?;
        }
        memory::collect(rows[width - self.count..].iter().map(|row| self.indices[row - first]))
    }
}
