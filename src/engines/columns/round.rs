//! The method of rounds: each round meets up to one more condition for each column.
//!
//! A round looks at a *window* of conditions. Its *candidates* are the least row that misses one of
//! them, and the rows below t times that. Among the candidates, each that is independent on the window
//! of those before it is a *pivot*. It meets one condition for all other rows, and is then multiplied by
//! t, so that its column grows by one. The basis is reduced after every round.

use std::ops::Range;

use super::problem::{Conditions, Ordinals, ReducedBasis};
use super::tableau::{Change, Selection, Tableau};
use crate::arithmetic::matrix::{self, Mat, MatMut, Update};
use crate::arithmetic::{Arithmetic, ReducedRows};
use crate::runtime::{Context, Result, memory};

/// A window has a condition for each candidate of the last round, one more for every so many of
/// those, and this many to spare. Then nearly every candidate finds one, even in a small field.
const CANDIDATES_PER_EXTRA: usize = 8;
const SPARE_CONDITIONS: usize = 6;

/// `values` has the values of each row, by condition.
pub(super) fn solve_in_rounds<F: Arithmetic>(
    field: &F,
    conditions: &Conditions<F::Element>,
    values: Vec<Vec<F::Element>>,
    ordinals: &Ordinals,
    wants_tails: bool,
    cx: &Context,
) -> Result<ReducedBasis<F::Element>> {
    let tableau = Tableau::new(field, conditions, &values, wants_tails, cx)?;
    drop(values);
    let mut rounds = Rounds {
        field,
        tableau,
        ordinals,
        columns: memory::filled(Vec::new(), ordinals.len())?,
        ascending: memory::collect(0..ordinals.len())?,
        last_candidates: 1,
    };
    let total = conditions.sequence.len();
    let mut done = 0;
    while done < total {
        cx.check()?;
        cx.report(done as f64 / total as f64);
        done += rounds.next(cx)?;
    }
    let tails = if wants_tails { rounds.tableau.into_rows(cx)? } else { Vec::new() };
    Ok(ReducedBasis { columns: rounds.columns, tails })
}

struct Rounds<'a, F: Arithmetic> {
    field: &'a F,
    tableau: Tableau<'a, F>,
    ordinals: &'a Ordinals,
    /// For each column, the slots of its standard monomials, from its head up.
    columns: Vec<Vec<u32>>,
    /// The rows by their leading monomials, as they were in the last round.
    ascending: Vec<usize>,
    last_candidates: usize,
}

/// The pivots of a round.
struct Pivots<E> {
    /// Both ascending. Any pairing of them serves, and this one keeps the sources of slots in runs.
    rows: Vec<usize>,
    slots: Vec<usize>,
    /// The inverse of their values: a row for each slot, with an entry for each pivot.
    inverse: Vec<E>,
}

impl<F: Arithmetic> Rounds<'_, F> {
    /// Runs one round, and counts the conditions that it meets.
    fn next(&mut self, cx: &Context) -> Result<usize> {
        let window_len = self.last_candidates + self.last_candidates / CANDIDATES_PER_EXTRA + SPARE_CONDITIONS;
        let window = self.tableau.ready_slots(window_len)?;
        let Some(pivots) = self.find_pivots(&window, cx)? else {
            // Too few columns, or points that meet in this field. The heights will show it.
            for &slot in &window {
                self.tableau.close(slot, None);
            }
            return Ok(window.len());
        };
        let selection = self.tableau.select(pivots.slots.iter().copied())?;
        let change = self.change(&pivots, &selection, cx)?;
        let new_coefficients = self.tableau.keeps_tails.then(|| self.new_coefficients(&change, cx)).transpose()?;
        self.tableau.apply(&change, cx)?;
        if let Some((rows, coefficients)) = new_coefficients {
            for (row, coefficients) in rows.zip(coefficients.chunks_exact(selection.len)) {
                self.tableau.write(row, &selection, coefficients);
            }
        }
        for (&row, &slot) in pivots.rows.iter().zip(&pivots.slots) {
            self.tableau.close(slot, self.columns[row].last().map(|&top| top as usize));
            memory::push(&mut self.columns[row], slot as u32)?;
        }
        Ok(pivots.rows.len())
    }

    /// `None` if every row meets the whole window.
    fn find_pivots(&mut self, window: &[usize], cx: &Context) -> Result<Option<Pivots<F::Element>>> {
        let selection = self.tableau.select(window.iter().copied())?;
        let leading = |row: usize| self.ordinals.of(row, self.columns[row].len());
        self.ascending.sort_unstable_by_key(|&row| leading(row));
        let misses = |row: usize| !self.tableau.is_zero(row, &selection);
        let Some(first) = self.ascending.iter().position(|&row| misses(row)) else { return Ok(None) };
        let end = leading(self.ascending[first]) + self.ordinals.step();
        let below_end = self.ascending[first..].iter().copied().take_while(|&row| leading(row) < end);
        let candidates = memory::collect(below_end.filter(|&row| misses(row)))?;
        self.last_candidates = candidates.len();

        let values = self.tableau.read(candidates.iter().copied(), &selection, cx)?;
        let reduced = ReducedRows::new(self.field, Mat::new(&values, candidates.len(), window.len()), cx)?;
        let mut by_row = memory::collect((0..candidates.len()).filter(|&index| reduced.pivots[index].is_some()))?;
        let mut by_slot = memory::copied(&by_row)?;
        by_row.sort_unstable_by_key(|&index| candidates[index]);
        by_slot.sort_unstable_by_key(|&index| reduced.pivots[index]);
        let mut inverse = memory::with_capacity(by_row.len().pow(2))?;
        for &index in &by_slot {
            let combination = reduced.combination(index);
            inverse.extend(by_row.iter().map(|&other| combination[other].clone()));
        }
        Ok(Some(Pivots {
            rows: memory::collect(by_row.iter().map(|&index| candidates[index]))?,
            slots: memory::collect(
                by_slot.iter().filter_map(|&index| reduced.pivots[index]).map(|place| window[place]),
            )?,
            inverse,
        }))
    }

    /// The change that makes all rows meet the pivots' conditions, and keeps them reduced.
    fn change(&self, pivots: &Pivots<F::Element>, selection: &Selection, cx: &Context) -> Result<Change<F::Element>> {
        let field = self.field;
        let (row_count, pivot_count) = (self.columns.len(), pivots.rows.len());
        let (waiting, waiting_multipliers) = self.waiting_rows(&pivots.rows, cx)?;

        // The values on the conditions, after the first step of the change.
        let mut values = self.tableau.read(0..row_count, selection, cx)?;
        let coordinates = self.tableau.coordinates(selection)?;
        for &pivot in &pivots.rows {
            field.multiply_each(&mut values[pivot * pivot_count..][..pivot_count], &coordinates);
        }
        if !waiting.is_empty() {
            let mut multiples = field.zeros(pivot_count * pivot_count)?;
            let target = MatMut::new(&mut multiples, pivot_count, pivot_count);
            let multipliers = Mat::new(&waiting_multipliers, pivot_count, waiting.len());
            let waiting_values = Mat::new(&values, row_count, pivot_count).part(waiting.clone(), 0..pivot_count);
            matrix::multiply(field, Update::Set, target, multipliers, waiting_values, cx)?;
            for (&pivot, multiples) in pivots.rows.iter().zip(multiples.chunks_exact(pivot_count)) {
                field.add_scaled(&mut values[pivot * pivot_count..], multiples, &field.neg(&field.one()));
            }
        }

        // On a curve most rows meet every condition already.
        let misses = |row: usize| !values[row * pivot_count..][..pivot_count].iter().all(|value| field.is_zero(value));
        let reduced = span(row_count, misses);
        let mut pivot_multipliers = field.zeros(reduced.len() * pivot_count)?;
        let target = MatMut::new(&mut pivot_multipliers, reduced.len(), pivot_count);
        let values = Mat::new(&values, row_count, pivot_count).part(reduced.clone(), 0..pivot_count);
        matrix::multiply(field, Update::Set, target, values, Mat::new(&pivots.inverse, pivot_count, pivot_count), cx)?;
        Ok(Change { pivots: memory::copied(&pivots.rows)?, waiting_multipliers, waiting, pivot_multipliers, reduced })
    }

    /// The *overflow* of a pivot in a column is the coefficient that multiplying by t moves from the top
    /// of that column to its leading monomial. This gives a row for each pivot, with its overflow in those
    /// of the columns that have a height.
    fn overflow(&self, pivots: &[usize], columns: &[usize], cx: &Context) -> Result<Vec<F::Element>> {
        let tops = columns.iter().filter_map(|&column| self.columns[column].last()).map(|&slot| slot as usize);
        self.tableau.read(pivots.iter().copied(), &self.tableau.select(tops)?, cx)
    }

    /// A column that does not grow has no room for an overflow, so its row must take that off. This
    /// gives the span of such rows, and their multipliers.
    fn waiting_rows(&self, pivots: &[usize], cx: &Context) -> Result<(Range<usize>, Vec<F::Element>)> {
        let is_waiting = |row: &usize| !self.columns[*row].is_empty() && pivots.binary_search(row).is_err();
        let rows = memory::collect((0..self.columns.len()).filter(is_waiting))?;
        if rows.is_empty() || !self.tableau.keeps_tails {
            return Ok((0..0, Vec::new()));
        }
        let overflow = self.overflow(pivots, &rows, cx)?;
        let overflows =
            |index: usize| overflow[index..].iter().step_by(rows.len()).any(|value| !self.field.is_zero(value));
        let needed = span(rows.len(), overflows);
        if needed.is_empty() {
            return Ok((0..0, Vec::new()));
        }
        let waiting = rows[needed.start]..rows[needed.end - 1] + 1;
        let mut multipliers = self.field.zeros(pivots.len() * waiting.len())?;
        for (multipliers, overflow) in
            multipliers.chunks_exact_mut(waiting.len()).zip(overflow.chunks_exact(rows.len()))
        {
            for index in needed.clone() {
                multipliers[rows[index] - waiting.start].clone_from(&overflow[index]);
            }
        }
        Ok((waiting, multipliers))
    }

    /// The old leading monomials of the pivots become standard. A row has them from its multiples of the
    /// pivots, and a pivot from its overflow too. This gives the rows that may have any, and their
    /// coefficients.
    fn new_coefficients(&self, change: &Change<F::Element>, cx: &Context) -> Result<(Range<usize>, Vec<F::Element>)> {
        let Change { pivots, reduced, .. } = change;
        let mut rows = pivots[0]..pivots[pivots.len() - 1] + 1;
        if !reduced.is_empty() {
            rows = rows.start.min(reduced.start)..rows.end.max(reduced.end);
        }
        let mut coefficients = self.field.zeros(rows.len() * pivots.len())?;
        let start = reduced.start.saturating_sub(rows.start) * pivots.len();
        self.field.add_scaled(
            &mut coefficients[start..],
            &change.pivot_multipliers,
            &self.field.neg(&self.field.one()),
        );

        let tall = memory::collect((0..pivots.len()).filter(|&index| !self.columns[pivots[index]].is_empty()))?;
        let overflow = self.overflow(pivots, pivots, cx)?;
        for (&pivot, overflow) in pivots.iter().zip(overflow.chunks_exact(tall.len().max(1))) {
            let own = &mut coefficients[(pivot - rows.start) * pivots.len()..][..pivots.len()];
            for (&index, value) in tall.iter().zip(overflow) {
                own[index] = self.field.add(&own[index], value);
            }
        }
        Ok((rows, coefficients))
    }
}

/// The least range that holds all indices below `len` that pass.
fn span(len: usize, passes: impl Fn(usize) -> bool) -> Range<usize> {
    let Some(first) = (0..len).find(|&index| passes(index)) else { return 0..0 };
    first..(first..len).rfind(|&index| passes(index)).unwrap_or(first) + 1
}
