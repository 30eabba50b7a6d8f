//! The combinations of one block's polynomials that the lower ones generate.
//!
//! Two multiples of lower polynomials with one leading monomial give a *relation*: their difference, reduced by lower
//! polynomials alone, is a combination of the block's own. Its coefficients are those of the block's corners. Which
//! multiples take part depends on no field, so that is found once.

use rustc_hash::{FxHashMap, FxHashSet};

use super::overlaps::{Lower, Overlaps};
use crate::algebra::{Coefficients, Monomial, scattered};
use crate::arithmetic::Kernels;
use crate::arithmetic::matrix::Mat;
use crate::engines::problem::Basis;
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

/// A monomial times a polynomial, with the terms that can reach a corner.
struct Multiple<'a> {
    tail: &'a Coefficients,
    /// Its coefficient is 1.
    lead: Option<Slot>,
    /// By their places in the tail.
    terms: Vec<(u32, Slot)>,
}

pub(crate) struct Relations<'a> {
    lower: &'a Lower<'a>,
    block: &'a Overlaps,
    /// `None` for a standard monomial.
    slots: FxHashMap<Monomial, Option<Slot>>,
    /// Each reducible monomial, with the polynomial that reduces it.
    reducible: Vec<(Monomial, usize)>,
    /// The tail of each reducer, by its number.
    reducers: Vec<Multiple<'a>>,
    /// Each gives a relation with the reducer of its leading monomial.
    others: Vec<Multiple<'a>>,
    /// The places of the overlaps that are not used yet, and the monomials of the others.
    unused: Box<dyn ExactSizeIterator<Item = usize> + Sync>,
    used: FxHashSet<Monomial>,
    terms: usize,
}

impl<'a> Relations<'a> {
    pub(crate) fn new(lower: &'a Lower<'a>, block: &'a Overlaps) -> Result<Self> {
        let mut slots = FxHashMap::default();
        slots.try_reserve(block.polynomials.len()).map_err(|_| Error::out_of_memory())?;
        let corners = block.polynomials.iter().map(|&index| lower.basis.shape.corners[index].clone());
        slots.extend(corners.zip((0..).map(|place| Some(Slot::Corner(place)))));
        let unused = Box::new(scattered(block.overlaps.len()));
        Ok(Self {
            lower,
            block,
            slots,
            reducible: Vec::new(),
            reducers: Vec::new(),
            others: Vec::new(),
            unused,
            used: FxHashSet::default(),
            terms: 0,
        })
    }

    pub(crate) fn len(&self) -> usize {
        self.others.len()
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.unused.len() == 0
    }

    /// Adds relations until there are this many, or all.
    pub(crate) fn extend_to(&mut self, count: usize, cx: &Context) -> Result<()> {
        let (lower, block) = (self.lower, self.block);
        while self.others.len() < count
            && let Some(index) = self.unused.next()
        {
            cx.check()?;
            let overlap = &lower.monomial(block.overlaps[index]);
            self.used.try_reserve(1).map_err(|_| Error::out_of_memory())?;
            if lower.basis.order.compare(overlap, self.least_corner()).is_lt() || !self.used.insert(overlap.clone()) {
                continue;
            }
            for polynomial in lower.divisors(overlap).skip(1) {
                let multiple = self.multiple(overlap, lower.basis, polynomial, cx)?;
                memory::push(&mut self.others, multiple)?;
            }
        }
        self.add_reducers(cx)
    }

    /// Adds some polynomials of the block's degree from a basis in another order, as if they were relations.
    pub(crate) fn add_polynomials(&mut self, basis: &'a Basis, indices: &[usize], cx: &Context) -> Result<()> {
        for &index in indices {
            let multiple = self.multiple(&basis.shape.corners[index], basis, index, cx)?;
            memory::push(&mut self.others, multiple)?;
        }
        self.add_reducers(cx)
    }

    fn add_reducers(&mut self, cx: &Context) -> Result<()> {
        while let Some((monomial, polynomial)) = self.reducible.get(self.reducers.len()).cloned() {
            let multiple = self.multiple(&monomial, self.lower.basis, polynomial, cx)?;
            memory::push(&mut self.reducers, Multiple { lead: None, ..multiple })?;
        }
        Ok(())
    }

    /// A reduction only goes down, so no monomial below this one matters.
    fn least_corner(&self) -> &'a Monomial {
        &self.lower.basis.shape.corners[*self.block.polynomials.last().expect("a block has a polynomial")]
    }

    fn multiple(&mut self, lead: &Monomial, basis: &'a Basis, polynomial: usize, cx: &Context) -> Result<Multiple<'a>> {
        let (order, least) = (&self.lower.basis.order, self.least_corner());
        let (cofactor, tail) = (lead.over(&basis.shape.corners[polynomial]), &*basis.tails[polynomial]);
        let mut terms = Vec::new();
        for place in (0..tail.places()).rev().filter(|&place| !tail.is_zero(place)) {
            cx.check_step(place)?;
            let monomial = basis.shape.monomials.get(tail.position(place)).times(&cofactor);
            if order.compare(&monomial, least).is_ge() {
                memory::extend(&mut terms, self.slot(monomial)?.map(|slot| (place as u32, slot)).into_iter())?;
            } else if basis.order == *order {
                break;
            }
        }
        self.terms += terms.len();
        cx.budget(self.bytes() as u64)?;
        cx.check()?;
        Ok(Multiple { tail, lead: self.slot(lead.clone())?, terms })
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
        let own = self.terms * size_of::<(u32, Slot)>() + (self.slots.len() + self.used.len()) * BYTES_PER_MONOMIAL;
        own + self.lower.bytes + size_of_val(&self.block.overlaps[..])
    }

    /// Their numbers by leading monomial, so that each needs only those before it.
    fn ascending_reducers(&self, cx: &Context) -> Result<Vec<usize>> {
        let mut numbers = memory::collect(0..self.reducers.len())?;
        let order = &self.lower.basis.order;
        cx.sort(&mut numbers, |&one, &other| order.compare(&self.reducible[one].0, &self.reducible[other].0))?;
        Ok(numbers)
    }

    /// A row for each relation, with the coefficient of each polynomial of the block.
    pub(crate) fn rows<F: Kernels>(&self, field: &F, cx: &Context) -> Result<Vec<F::Element>> {
        let width = self.block.polynomials.len();
        let entries = (self.reducers.len() + 3 * self.others.len()) * width;
        cx.budget((self.bytes() + entries * field.element_bytes()) as u64)?;
        // For each reducible monomial, the coefficients of the corners once it is reduced.
        let mut reduced = memory::filled(Vec::new(), self.reducers.len())?;
        for number in self.ascending_reducers(cx)? {
            reduced[number] = self.reduce(field, &self.reducers[number], &reduced, cx)?;
            field.negate(&mut reduced[number]);
        }
        let row = |index: usize| self.reduce(field, &self.others[index], &reduced, cx);
        memory::collect(cx.map(field.work(self.terms * width), self.others.len(), row)?.into_iter().flatten())
    }

    /// The transpose of [`Self::rows`].
    pub(crate) fn columns<F: Kernels>(&self, field: &F, cx: &Context) -> Result<Vec<F::Element>> {
        Mat::new(&self.rows(field, cx)?, self.others.len(), self.block.polynomials.len()).transposed()
    }

    fn reduce<F: Kernels>(
        &self,
        field: &F,
        multiple: &Multiple,
        reduced: &[Vec<F::Element>],
        cx: &Context,
    ) -> Result<Vec<F::Element>> {
        let mut sum = field.zeros(self.block.polynomials.len())?;
        let mut add = |slot: Slot, coefficient: F::Element| match slot {
            Slot::Corner(corner) => sum[corner as usize] = field.add(&sum[corner as usize], &coefficient),
            Slot::Reducible(reducer) => field.add_scaled(&mut sum, &reduced[reducer as usize], &coefficient),
        };
        multiple.lead.into_iter().for_each(|slot| add(slot, field.one()));
        for &(place, slot) in &multiple.terms {
            add(slot, field.lucky_image(&multiple.tail.element(place as usize))?);
            if field.has_fractions() { cx.check() } else { cx.check_step(place as usize) }?;
        }
        cx.check().map(|()| sum)
    }

    /// For each relation, the first polynomial of the block that it can have, in ascending order.
    pub(crate) fn first_places(&self, cx: &Context) -> Result<Vec<usize>> {
        let first_of = |multiple: &Multiple, firsts: &[usize]| {
            let first = |slot: Slot| match slot {
                Slot::Corner(corner) => corner as usize,
                Slot::Reducible(reducer) => firsts[reducer as usize],
            };
            let slots = multiple.terms.iter().map(|&(_, slot)| slot).chain(multiple.lead);
            cx.check().map(|()| slots.map(first).min().unwrap_or(usize::MAX))
        };
        let mut firsts = memory::zeroed(self.reducers.len())?;
        for number in self.ascending_reducers(cx)? {
            firsts[number] = first_of(&self.reducers[number], &firsts)?;
        }
        let mut places = memory::try_collect(self.others.iter().map(|multiple| first_of(multiple, &firsts)))?;
        cx.sort_in_place(&mut places, Ord::cmp).map(|()| places)
    }
}
