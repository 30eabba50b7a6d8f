//! The reduced basis for the conditions that are done, with its values on the others.
//!
//! The tableau has a row for each column's polynomial, and a *slot* for each condition. While the
//! condition is open, the slot holds the values on it. Once it is done, the slot stands for the
//! standard monomial that it added, and holds the coefficients of that. So nothing ever moves or grows.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::problem::Conditions;
use crate::arithmetic::Arithmetic;
use crate::arithmetic::matrix::{self, Mat, MatMut, Update};
use crate::runtime::{Context, Result, memory};

/// The most slots of a strip, which is what a thread updates at a time. Set by `scatter` and `generic`
/// in the benchmark's `orders` section.
const STRIP_SLOTS: usize = 1024;
/// Strips have a multiple of this many slots, the widest tile of the matrix kernels.
const TILE_SLOTS: usize = 64;
/// Entries between the rows of a strip, so that they do not all fall into one set of the cache.
const ROW_PADDING: usize = 16;
/// Multiplying an entry by t takes as long as this many multiply-adds of a matrix product. An
/// estimate, which only decides on threads.
const SHIFT_COST: usize = 8;

pub(super) struct Tableau<'a, F: Arithmetic> {
    field: &'a F,
    rows: usize,
    /// The slots of each strip but the last.
    strip_slots: usize,
    strips: Vec<Strip<F::Element>>,
    /// By slot, where multiplying by t takes an entry from: the open condition an order lower, or the
    /// monomial one step down its column.
    sources: Vec<Option<u32>>,
    /// The inverse of `sources` among the open conditions.
    above: Vec<Option<u32>>,
    is_open: Vec<bool>,
    first_open: usize,
    /// If not, the slots that are done are left to decay.
    pub(super) keeps_tails: bool,
    spare_buffers: Mutex<Vec<Vec<F::Element>>>,
}

struct Strip<E> {
    slots: Range<usize>,
    stride: usize,
    entries: Vec<E>,
    /// The t-coordinate of each open condition, and zero in the other slots.
    coordinates: Vec<E>,
    open_count: usize,
    /// The sources of its slots.
    runs: Vec<Run>,
    are_runs_stale: bool,
    /// For the current change, the entries of the pivot rows in the runs that lie in other strips.
    imports: Vec<E>,
}

/// Consecutive slots of a strip whose sources are consecutive in one strip.
#[derive(Clone, Copy)]
struct Run {
    /// Within its strip.
    offset: usize,
    source: usize,
    len: usize,
}

/// Where a slot is.
#[derive(Clone, Copy)]
struct Address {
    strip: usize,
    offset: usize,
}

/// A list of slots, for reading or writing them in many rows.
pub(super) struct Selection {
    /// Each with the number of consecutive slots from there.
    stretches: Vec<(Address, usize)>,
    pub(super) len: usize,
}

/// A change of all rows at once. Each pivot row is multiplied by t, and loses its multiples of the
/// waiting rows. Then every row loses its multiples of the old pivot rows.
pub(super) struct Change<E> {
    pub(super) pivots: Vec<usize>,
    /// A row for each pivot, with an entry for each of the rows `waiting`.
    pub(super) waiting_multipliers: Vec<E>,
    pub(super) waiting: Range<usize>,
    /// A row for each of the rows `reduced`, with an entry for each pivot. The other rows have none.
    pub(super) pivot_multipliers: Vec<E>,
    pub(super) reduced: Range<usize>,
}

impl<'a, F: Arithmetic> Tableau<'a, F> {
    /// With no condition done. `values` has the values of each row, by condition.
    pub(super) fn new(
        field: &'a F,
        conditions: &Conditions<F::Element>,
        values: &[Vec<F::Element>],
        keeps_tails: bool,
        cx: &Context,
    ) -> Result<Self> {
        let sequence = &conditions.sequence;
        let mut slot_of = memory::zeroed::<u32>(sequence.len())?;
        for (&condition, slot) in sequence.iter().zip(0..) {
            slot_of[condition as usize] = slot;
        }
        let source = |&condition: &u32| conditions.below[condition as usize].map(|below| slot_of[below as usize]);
        let sources = memory::collect(sequence.iter().map(source))?;
        let mut above = memory::filled(None, sequence.len())?;
        for (source, slot) in sources.iter().zip(0..) {
            if let Some(source) = *source {
                debug_assert!(source < slot);
                above[source as usize] = Some(slot);
            }
        }
        // An even number of strips keeps two threads equally busy.
        let strip_count =
            if sequence.len() <= STRIP_SLOTS { 1 } else { sequence.len().div_ceil(STRIP_SLOTS).next_multiple_of(2) };
        let strip_slots = sequence.len().div_ceil(strip_count).next_multiple_of(TILE_SLOTS);
        let work = field.work(SHIFT_COST * values.len() * sequence.len());
        let strips = cx.map(work, sequence.len().div_ceil(strip_slots), |strip| {
            let slots = strip * strip_slots..sequence.len().min((strip + 1) * strip_slots);
            Strip::new(field, slots, conditions, values, cx)
        })?;
        Ok(Self {
            field,
            rows: values.len(),
            strip_slots,
            strips,
            sources,
            above,
            is_open: memory::filled(true, sequence.len())?,
            first_open: 0,
            keeps_tails,
            spare_buffers: Mutex::default(),
        })
    }

    fn address(&self, slot: usize) -> Address {
        Address { strip: slot / self.strip_slots, offset: slot % self.strip_slots }
    }

    pub(super) fn select(&self, slots: impl Iterator<Item = usize>) -> Result<Selection> {
        let mut selection = Selection { stretches: Vec::new(), len: 0 };
        // The slots that would continue the last stretch.
        let mut following = 0..0;
        for slot in slots {
            match selection.stretches.last_mut() {
                Some((_, len)) if following.next() == Some(slot) => *len += 1,
                _ => {
                    let address = self.address(slot);
                    following = slot + 1..self.strips[address.strip].slots.end;
                    memory::push(&mut selection.stretches, (address, 1))?;
                }
            }
            selection.len += 1;
        }
        Ok(selection)
    }

    fn stretches<'s>(&'s self, row: usize, selection: &'s Selection) -> impl Iterator<Item = &'s [F::Element]> {
        selection
            .stretches
            .iter()
            .map(move |&(address, len)| &self.strips[address.strip].row(row)[address.offset..][..len])
    }

    pub(super) fn is_zero(&self, row: usize, selection: &Selection) -> bool {
        self.stretches(row, selection).all(|entries| entries.iter().all(|entry| self.field.is_zero(entry)))
    }

    /// The selected entries of some rows, as a matrix.
    pub(super) fn read(
        &self,
        rows: impl ExactSizeIterator<Item = usize>,
        selection: &Selection,
        cx: &Context,
    ) -> Result<Vec<F::Element>> {
        let mut matrix = memory::with_capacity(rows.len() * selection.len)?;
        for (step, row) in rows.enumerate() {
            cx.check_step(step)?;
            for entries in self.stretches(row, selection) {
                matrix.extend_from_slice(entries);
            }
        }
        Ok(matrix)
    }

    pub(super) fn write(&mut self, row: usize, selection: &Selection, mut entries: &[F::Element]) {
        for &(address, len) in &selection.stretches {
            let strip = &mut self.strips[address.strip];
            let own = entries.split_off(..len).expect("there is an entry for each slot");
            strip.entries[row * strip.stride + address.offset..][..len].clone_from_slice(own);
        }
    }

    /// The t-coordinates of open conditions.
    pub(super) fn coordinates(&self, selection: &Selection) -> Result<Vec<F::Element>> {
        let mut coordinates = memory::with_capacity(selection.len)?;
        for &(address, len) in &selection.stretches {
            coordinates.extend_from_slice(&self.strips[address.strip].coordinates[address.offset..][..len]);
        }
        Ok(coordinates)
    }

    /// The first `count` open conditions that have no open one below them, or all if there are fewer.
    pub(super) fn ready_slots(&self, count: usize) -> Result<Vec<usize>> {
        let is_ready = |&slot: &usize| self.is_open[slot] && self.sources[slot].is_none();
        let mut slots = memory::with_capacity(count)?;
        slots.extend((self.first_open..self.is_open.len()).filter(is_ready).take(count));
        Ok(slots)
    }

    /// Marks a ready condition as done. Its slot now stands for the monomial above that of `source`.
    pub(super) fn close(&mut self, slot: usize, source: Option<usize>) {
        debug_assert!(self.is_open[slot] && self.sources[slot].is_none());
        self.is_open[slot] = false;
        while self.is_open.get(self.first_open) == Some(&false) {
            self.first_open += 1;
        }
        let Address { strip, offset } = self.address(slot);
        self.strips[strip].coordinates[offset] = F::Element::default();
        self.strips[strip].open_count -= 1;
        self.set_source(slot, source.filter(|_| self.keeps_tails));
        if let Some(above) = self.above[slot] {
            self.set_source(above as usize, None);
        }
    }

    fn set_source(&mut self, slot: usize, source: Option<usize>) {
        self.sources[slot] = source.map(|source| source as u32);
        self.strips[slot / self.strip_slots].are_runs_stale = true;
    }

    /// Applies a change to all slots. It leaves zeros in those of the conditions that it meets.
    pub(super) fn apply(&mut self, change: &Change<F::Element>, cx: &Context) -> Result<()> {
        let keeps_tails = self.keeps_tails;
        let is_needed = |strip: &Strip<F::Element>| keeps_tails || strip.open_count > 0;
        let mut slots = 0;
        for index in 0..self.strips.len() {
            let strip = &mut self.strips[index];
            if !is_needed(strip) {
                continue;
            }
            slots += strip.slots.len();
            if strip.are_runs_stale {
                strip.find_runs(&self.sources, self.strip_slots)?;
            }
            let mut imports = std::mem::take(&mut strip.imports);
            self.import(&self.strips[index], &change.pivots, &mut imports, cx)?;
            self.strips[index].imports = imports;
        }

        let field = self.field;
        let per_slot = change.pivots.len() * (SHIFT_COST + change.reduced.len() + change.waiting.len());
        let spares = || self.spare_buffers.lock().unwrap_or_else(PoisonError::into_inner);
        cx.for_each(field.work(slots * per_slot), self.strips.iter_mut(), |strip| {
            if !is_needed(strip) {
                return Ok(());
            }
            let mut buffer = spares().pop().unwrap_or_default();
            strip.apply(field, change, &mut buffer, cx)?;
            memory::push(&mut spares(), buffer)
        })
    }

    /// Copies what the pivot rows of a strip take from other strips, in the order in which they need it.
    fn import(
        &self,
        strip: &Strip<F::Element>,
        pivots: &[usize],
        imports: &mut Vec<F::Element>,
        cx: &Context,
    ) -> Result<()> {
        cx.check()?;
        let foreign = strip.runs.iter().filter(|run| !strip.slots.contains(&run.source));
        let stretches = memory::collect(foreign.map(|run| (self.address(run.source), run.len)))?;
        let selection = Selection { len: stretches.iter().map(|(_, len)| len).sum(), stretches };
        imports.clear();
        memory::reserve(imports, pivots.len() * selection.len)?;
        for &pivot in pivots {
            for entries in self.stretches(pivot, &selection) {
                imports.extend_from_slice(entries);
            }
        }
        Ok(())
    }

    /// All entries of each row, by slot.
    pub(super) fn into_rows(self, cx: &Context) -> Result<Vec<Vec<F::Element>>> {
        let all = self.select(0..self.is_open.len())?;
        cx.map(self.field.work(SHIFT_COST * self.rows * all.len), self.rows, |row| {
            self.read([row].into_iter(), &all, cx)
        })
    }
}

impl<E: Clone + Default> Strip<E> {
    fn new<F: Arithmetic<Element = E>>(
        field: &F,
        slots: Range<usize>,
        conditions: &Conditions<E>,
        values: &[Vec<E>],
        cx: &Context,
    ) -> Result<Self> {
        let own = &conditions.sequence[slots.clone()];
        let stride = own.len().next_multiple_of(ROW_PADDING) + ROW_PADDING;
        let mut entries = field.zeros(values.len() * stride)?;
        for (row, values) in entries.chunks_exact_mut(stride).zip(values) {
            cx.check()?;
            for (entry, &condition) in row.iter_mut().zip(own) {
                entry.clone_from(&values[condition as usize]);
            }
        }
        let coordinates =
            memory::collect(own.iter().map(|&condition| conditions.coordinates[condition as usize].clone()))?;
        Ok(Self {
            open_count: slots.len(),
            slots,
            stride,
            entries,
            coordinates,
            runs: Vec::new(),
            are_runs_stale: true,
            imports: Vec::new(),
        })
    }

    fn find_runs(&mut self, sources: &[Option<u32>], strip_slots: usize) -> Result<()> {
        let sources = &sources[self.slots.clone()];
        self.runs.clear();
        self.are_runs_stale = false;
        let mut offset = 0;
        while let Some(gap) = sources[offset..].iter().position(Option::is_some) {
            offset += gap;
            let source = sources[offset].expect("it was found");
            let room = strip_slots - source as usize % strip_slots;
            let len =
                sources[offset..].iter().zip(source..).take(room).take_while(|&(own, next)| *own == Some(next)).count();
            memory::push(&mut self.runs, Run { offset, source: source as usize, len })?;
            offset += len;
        }
        Ok(())
    }

    fn row(&self, row: usize) -> &[E] {
        &self.entries[row * self.stride..][..self.slots.len()]
    }

    fn apply<F: Arithmetic<Element = E>>(
        &mut self,
        field: &F,
        change: &Change<E>,
        old_pivots: &mut Vec<E>,
        cx: &Context,
    ) -> Result<()> {
        let (width, stride) = (self.slots.len(), self.stride);
        let rows = self.entries.len() / stride;
        let pivot_count = change.pivots.len();
        old_pivots.clear();
        memory::reserve(old_pivots, pivot_count * stride)?;
        for &pivot in &change.pivots {
            old_pivots.extend_from_slice(&self.entries[pivot * stride..][..stride]);
        }
        let old_pivots = Mat::new(old_pivots, pivot_count, stride).part(0..pivot_count, 0..width);

        let mut waiting_multiples = field.zeros(if change.waiting.is_empty() { 0 } else { pivot_count * width })?;
        if !change.waiting.is_empty() {
            let multipliers = Mat::new(&change.waiting_multipliers, pivot_count, change.waiting.len());
            let waiting = Mat::new(&self.entries, rows, stride).part(change.waiting.clone(), 0..width);
            matrix::multiply(
                field,
                Update::Set,
                MatMut::new(&mut waiting_multiples, pivot_count, width),
                multipliers,
                waiting,
                cx,
            )?;
        }
        let imports_per_row = self.imports.len() / pivot_count;
        for (index, &pivot) in change.pivots.iter().enumerate() {
            cx.check()?;
            self.set_times_t(field, pivot, old_pivots.row(index), index * imports_per_row);
            if let Some(multiples) = waiting_multiples.get(index * width..(index + 1) * width) {
                field.add_scaled(&mut self.entries[pivot * stride..], multiples, &field.neg(&field.one()));
            }
        }

        let multipliers = Mat::new(&change.pivot_multipliers, change.reduced.len(), pivot_count);
        let mut entries = MatMut::new(&mut self.entries, rows, stride);
        matrix::multiply(
            field,
            Update::Subtract,
            entries.part(change.reduced.clone(), 0..width),
            multipliers,
            old_pivots,
            cx,
        )
    }

    /// Makes a row t times its `old` entries, less the coefficients that leave the staircase.
    fn set_times_t<F: Arithmetic<Element = E>>(&mut self, field: &F, row: usize, old: &[E], first_import: usize) {
        let mut imports = &self.imports[first_import..];
        let new = &mut self.entries[row * self.stride..][..old.len()];
        let mut filled = 0;
        for run in &self.runs {
            let source = if self.slots.contains(&run.source) {
                &old[run.source - self.slots.start..][..run.len]
            } else {
                imports.split_off(..run.len).expect("each foreign run was imported")
            };
            new[filled..run.offset].fill(E::default());
            filled = run.offset + run.len;
            new[run.offset..filled].clone_from_slice(source);
        }
        new[filled..].fill(E::default());
        if self.open_count > 0 {
            field.add_products(new, &self.coordinates, old);
        }
    }
}
