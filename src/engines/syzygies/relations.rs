//! The combinations of one block's polynomials that the lower ones generate.
//!
//! Two multiples of lower polynomials with one leading monomial give a *relation*: their difference, reduced by lower
//! polynomials alone, is a combination of the block's own. Its coefficients are those of the block's corners. Which
//! multiples take part depends on no field, so that is found once.

use rustc_hash::FxHashMap;

use super::overlaps::{Lower, Overlaps};
use crate::algebra::{Monomial, scattered};
use crate::arithmetic::Kernels;
use crate::arithmetic::matrix::Mat;
use crate::runtime::{Context, Error, Result, memory};

/// What a monomial takes in the table of slots and in the list of reducers.
const BYTES_PER_MONOMIAL: usize = 160;

#[derive(Clone, Copy)]
enum Slot {
    /// By its place in the block.
    Corner(u32),
    /// A multiple of a lower corner, by the number of its reducer.
    Reducible(u32),
}

/// A monomial times a lower polynomial.
struct Multiple {
    polynomial: usize,
    /// The reducer of its leading monomial.
    lead: usize,
    /// The terms of its tail that can reach a corner, by their places there.
    terms: Vec<(u32, Slot)>,
}

pub(crate) struct Relations<'a> {
    lower: &'a Lower<'a>,
    block: &'a Overlaps,
    /// `None` for a standard monomial.
    slots: FxHashMap<Monomial, Option<Slot>>,
    /// Each reducible monomial, with the polynomial that reduces it.
    reducible: Vec<(Monomial, usize)>,
    reducers: Vec<Multiple>,
    /// Each gives a relation with the reducer of its leading monomial.
    others: Vec<Multiple>,
    /// The overlaps that are not used yet.
    unused: Vec<usize>,
    terms: usize,
}

impl<'a> Relations<'a> {
    pub(crate) fn new(lower: &'a Lower<'a>, block: &'a Overlaps) -> Result<Self> {
        let mut slots = FxHashMap::default();
        slots.try_reserve(block.polynomials.len()).map_err(|_| Error::out_of_memory())?;
        let corners = block.polynomials.iter().map(|&index| lower.basis.shape.corners[index].clone());
        slots.extend(corners.zip((0..).map(|place| Some(Slot::Corner(place)))));
        let unused = memory::collect(scattered(block.monomials.len()))?;
        Ok(Self {
            lower,
            block,
            slots,
            reducible: Vec::new(),
            reducers: Vec::new(),
            others: Vec::new(),
            unused,
            terms: 0,
        })
    }

    pub(crate) fn len(&self) -> usize {
        self.others.len()
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.unused.is_empty()
    }

    /// Adds relations until there are this many, or all.
    pub(crate) fn extend_to(&mut self, count: usize, cx: &Context) -> Result<()> {
        let (lower, block) = (self.lower, self.block);
        while self.others.len() < count
            && let Some(index) = self.unused.pop()
        {
            cx.check()?;
            let overlap = &block.monomials[index];
            for polynomial in lower.divisors(overlap).skip(1) {
                let multiple = self.multiple(overlap, polynomial, cx)?;
                memory::push(&mut self.others, multiple)?;
            }
        }
        while let Some((monomial, polynomial)) = self.reducible.get(self.reducers.len()).cloned() {
            let multiple = self.multiple(&monomial, polynomial, cx)?;
            memory::push(&mut self.reducers, multiple)?;
        }
        Ok(())
    }

    fn multiple(&mut self, lead: &Monomial, polynomial: usize, cx: &Context) -> Result<Multiple> {
        let basis = self.lower.basis;
        let least = &basis.shape.corners[*self.block.polynomials.last().expect("a block has a polynomial")];
        let (cofactor, tail) = (lead.over(&basis.shape.corners[polynomial]), &basis.tails[polynomial]);
        let mut terms = Vec::new();
        for place in (0..tail.places()).rev().filter(|&place| !tail.is_zero(place)) {
            cx.check_step(place)?;
            let monomial = basis.shape.monomials.get(tail.position(place)).times(&cofactor);
            // A reduction only goes down.
            if basis.order.compare(&monomial, least).is_lt() {
                break;
            }
            if let Some(slot) = self.slot(monomial)? {
                memory::push(&mut terms, (place as u32, slot))?;
            }
        }
        self.terms += terms.len();
        cx.budget(self.bytes() as u64)?;
        cx.check()?;
        let Some(Slot::Reducible(lead)) = self.slot(lead.clone())? else { unreachable!("a lower corner divides it") };
        Ok(Multiple { polynomial, lead: lead as usize, terms })
    }

    fn slot(&mut self, monomial: Monomial) -> Result<Option<Slot>> {
        if let Some(&slot) = self.slots.get(&monomial) {
            return Ok(slot);
        }
        let reducer = self.lower.divisors(&monomial).next();
        let slot = reducer.map(|_| Slot::Reducible(self.reducible.len() as u32));
        memory::extend(&mut self.reducible, reducer.map(|polynomial| (monomial.clone(), polynomial)).into_iter())?;
        self.slots.try_reserve(1).map_err(|_| Error::out_of_memory())?;
        self.slots.insert(monomial, slot);
        Ok(slot)
    }

    fn bytes(&self) -> usize {
        self.terms * size_of::<(u32, Slot)>() + self.slots.len() * BYTES_PER_MONOMIAL
    }

    /// By leading monomial, so that each needs only those before it.
    fn ascending_reducers(&self, cx: &Context) -> Result<Vec<&Multiple>> {
        let mut reducers = memory::collect(&self.reducers)?;
        let lead = |reducer: &Multiple| &self.reducible[reducer.lead].0;
        cx.sort(&mut reducers, |one, other| self.lower.basis.order.compare(lead(one), lead(other)))?;
        Ok(reducers)
    }

    /// A row for each polynomial of the block, with its coefficient in each relation.
    pub(crate) fn matrix<F: Kernels>(&self, field: &F, cx: &Context) -> Result<Vec<F::Element>> {
        let width = self.block.polynomials.len();
        let entries = (self.reducers.len() + 3 * self.others.len()) * width;
        cx.budget((self.bytes() + entries * field.element_bytes()) as u64)?;
        // For each reducible monomial, the coefficients of the corners once it is reduced.
        let mut reduced = memory::filled(Vec::new(), self.reducers.len())?;
        for reducer in self.ascending_reducers(cx)? {
            reduced[reducer.lead] = self.reduced_tail(field, reducer, &reduced, cx)?;
            field.negate(&mut reduced[reducer.lead]);
        }
        let relations = cx.map(field.work(self.terms * width), self.others.len(), |index| {
            let multiple = &self.others[index];
            let mut relation = self.reduced_tail(field, multiple, &reduced, cx)?;
            field.add_scaled(&mut relation, &reduced[multiple.lead], &field.one());
            Ok(relation)
        })?;
        Mat::new(&memory::collect(relations.into_iter().flatten())?, self.others.len(), width).transposed()
    }

    fn reduced_tail<F: Kernels>(
        &self,
        field: &F,
        multiple: &Multiple,
        reduced: &[Vec<F::Element>],
        cx: &Context,
    ) -> Result<Vec<F::Element>> {
        let tail = &self.lower.basis.tails[multiple.polynomial];
        let mut sum = field.zeros(self.block.polynomials.len())?;
        for &(place, slot) in &multiple.terms {
            let coefficient = field.lucky_image(&tail.element(place as usize))?;
            match slot {
                Slot::Corner(corner) => sum[corner as usize] = field.add(&sum[corner as usize], &coefficient),
                Slot::Reducible(reducer) => field.add_scaled(&mut sum, &reduced[reducer as usize], &coefficient),
            }
            if field.has_fractions() { cx.check() } else { cx.check_step(place as usize) }?;
        }
        cx.check().map(|()| sum)
    }

    /// For each relation, the first row of the matrix in which it can differ from zero, in ascending order.
    pub(crate) fn first_rows(&self, cx: &Context) -> Result<Vec<usize>> {
        let first_of_tail = |multiple: &Multiple, firsts: &[usize]| {
            let first = |&(_, slot): &(u32, Slot)| match slot {
                Slot::Corner(corner) => corner as usize,
                Slot::Reducible(reducer) => firsts[reducer as usize],
            };
            cx.check().map(|()| multiple.terms.iter().map(first).min().unwrap_or(usize::MAX))
        };
        let mut firsts = memory::zeroed(self.reducers.len())?;
        for reducer in self.ascending_reducers(cx)? {
            firsts[reducer.lead] = first_of_tail(reducer, &firsts)?;
        }
        let of_relation = |multiple: &Multiple| Ok(first_of_tail(multiple, &firsts)?.min(firsts[multiple.lead]));
        let mut rows = memory::try_collect(self.others.iter().map(of_relation))?;
        cx.sort_in_place(&mut rows, Ord::cmp).map(|()| rows)
    }
}
