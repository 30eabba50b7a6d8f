//! One condition a row, with the rows of a point anywhere: the paper's matrix form, or operators.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use super::operators::OperatorSet;
use super::value_kind::Factorials;
use super::{PointSet, ValueKind};
use crate::algebra::{LowerSet, Monomial, tuple_text};
use crate::arithmetic::{Element, Field};
use crate::engines::{Terms, Written};
use crate::runtime::memory::{self, push};
use crate::runtime::{Error, Meter, Result};

/// Adds the line of a row to an error.
type Placer<'a> = &'a dyn Fn(usize, Error) -> Error;

/// What becomes of conditions that are no ideal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gaps {
    /// Only among orders. Operators are kept.
    Refuse,
    Keep,
    Close,
}

/// The rows of one point, or the terms of its operators.
#[derive(Default)]
struct Orders {
    exponents: Vec<u32>,
    lines: Vec<usize>,
}

/// Points, in the order of their first rows, with the orders given at each.
#[derive(Default)]
pub struct OrderedPoints {
    points: IndexMap<Vec<Element>, Orders>,
    /// Each with its point and its line, in Taylor coefficients.
    operators: Vec<(usize, usize, Terms)>,
    /// How they were written.
    kind: ValueKind,
    factorials: Factorials,
}

impl OrderedPoints {
    /// Gives the number of the point.
    pub fn add(&mut self, point: &[Element], order: &[u32], line: usize, meter: &mut Meter) -> Result<usize> {
        let known = match self.points.last() {
            Some((last, _)) if last == point => Some(self.points.len() - 1),
            _ => self.points.get_index_of(point),
        };
        meter.keep(size_of_val(order) + size_of_val(&line) + if known.is_none() { size_of_val(point) } else { 0 })?;
        let index = match known {
            Some(index) => index,
            None => {
                self.points.try_reserve(1).map_err(|_| Error::out_of_memory())?;
                self.points.insert_full(point.to_vec(), Orders::default()).0
            }
        };
        let orders = &mut self.points[index];
        memory::reserve(&mut orders.exponents, order.len())?;
        orders.exponents.extend_from_slice(order);
        push(&mut orders.lines, line).map(|()| index)
    }

    /// Takes an operator with distinct monomials, which are of this kind. No order is added beside operators.
    pub fn add_operator(
        &mut self,
        point: &[Element],
        (mut terms, kind): (Terms, ValueKind),
        field: &Field,
        line: usize,
        meter: &mut Meter,
    ) -> Result<usize> {
        let index = self.add(point, &memory::zeroed(point.len())?, line, meter)?;
        for (coefficient, order) in &mut terms {
            let exponents = order.exponents(point.len());
            *coefficient = field.mul(coefficient, &self.factorials.scale(kind, order, field, meter.context())?);
            if coefficient.is_zero() {
                return Err(ValueKind::refusal(&exponents));
            }
            self.add(point, &exponents, line, meter)?;
        }
        terms.sort_unstable_by(|one, other| one.1.cmp(&other.1));
        meter.take(size_of_val(&terms[..]))?;
        meter.keep(size_of_val(&terms[..]))?;
        self.kind = kind;
        push(&mut self.operators, (index, line, terms)).map(|()| index)
    }

    /// Fills a set that has no points yet.
    pub fn add_to(self, points: &mut PointSet, gaps: Gaps, meter: &mut Meter, at: Placer) -> Result<()> {
        let closes = gaps != Gaps::Refuse || !self.operators.is_empty();
        let has_gaps = self.add_lower_sets(points, closes, meter, at)?;
        if self.operators.is_empty() && !(has_gaps && gaps == Gaps::Keep) {
            return Ok(());
        }
        let (data, mut written, mut lines) = (points.data(), Written::default(), Vec::new());
        let firsts = data.first_conditions()?;
        let number = |point: usize, order: &Monomial| {
            firsts[point] + data.lower_sets[point].position(order).expect("the closure has every order")
        };
        let kind = if self.operators.is_empty() { ValueKind::Taylor } else { self.kind };
        for (point, orders) in self.points.into_values().enumerate().filter(|_| self.operators.is_empty()) {
            meter.take(64 * orders.lines.len())?;
            let numbers =
                orders.exponents.chunks(data.nvars).map(|order| number(point, &Monomial::from_exponents(order)));
            let mut rows = memory::collect(numbers.zip(orders.lines))?;
            rows.sort_unstable();
            rows.dedup_by_key(|(number, _)| *number);
            for (number, line) in rows {
                written.push(point, [(number, Element::one())])?;
                push(&mut lines, line)?;
            }
        }
        for (point, line, terms) in self.operators {
            meter.take(64 * terms.len())?;
            written.push(point, terms.into_iter().map(|(coefficient, order)| (number(point, &order), coefficient)))?;
            push(&mut lines, line)?;
        }
        let operators = OperatorSet::new(written, lines, kind, gaps == Gaps::Close, points, meter.context())?;
        points.set_operators(operators);
        Ok(())
    }

    /// Tells whether it added any order that was not given.
    fn add_lower_sets(&self, points: &mut PointSet, closes: bool, meter: &mut Meter, at: Placer) -> Result<bool> {
        /// Tables repeat a few lower sets many times, so that many are kept.
        const REMEMBERED: usize = 4096;
        let nvars = points.ring().nvars();
        let mut known: HashMap<&[u32], LowerSet> = HashMap::new();
        let mut has_gaps = false;
        for (point, orders) in &self.points {
            let at_first_row = |error| at(orders.lines[0], error);
            if !known.contains_key(&orders.exponents[..]) {
                let rows = orders.exponents.chunks(nvars);
                let lower_set = match LowerSet::new(nvars, rows.clone()) {
                    Ok(lower_set) => lower_set,
                    Err(_) if closes => {
                        has_gaps = true;
                        LowerSet::closure_in(nvars, rows, meter.context()).map_err(at_first_row)?
                    }
                    Err(error) => {
                        return Err(orders
                            .gap(point, points.ring().field(), at)
                            .unwrap_or_else(|| at_first_row(error)));
                    }
                };
                meter.keep(LowerSet::bytes_for(lower_set.len()) as usize).map_err(at_first_row)?;
                if known.len() == REMEMBERED {
                    known.clear();
                }
                known.insert(&orders.exponents, lower_set);
            }
            let lower_set = &known[&orders.exponents[..]];
            meter.take(64 * lower_set.len())?;
            points.add_given(point, lower_set).map_err(at_first_row)?;
        }
        Ok(has_gaps)
    }
}

impl Orders {
    /// The error for the first row that lacks an order just below it.
    fn gap(&self, point: &[Element], field: &Field, at: Placer) -> Option<Error> {
        let rows = self.exponents.chunks(point.len());
        let mut present = HashSet::new();
        present.try_reserve(self.lines.len()).ok()?;
        present.extend(rows.clone());
        rows.zip(&self.lines).find_map(|(order, &line)| {
            let mut lowered = (0..order.len()).filter(|&k| order[k] > 0).map(|variable| {
                let mut below = order.to_vec();
                below[variable] -= 1;
                below
            });
            let missing = lowered.find(|below| !present.contains(&below[..]))?;
            let message = format!(
                "the orders at {} include {} but not {}, so they are no lower set; add that row or \
                 pass the option `closure`",
                tuple_text(&point.iter().map(|coordinate| field.text(coordinate)).collect::<Vec<_>>()),
                tuple_text(order),
                tuple_text(&missing)
            );
            Some(at(line, Error::invalid(message)))
        })
    }
}
