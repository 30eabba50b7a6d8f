//! The paper's matrix form: one condition a row, and the rows of a point anywhere in the table.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use crate::algebra::tuple_text;
use crate::arithmetic::Element;
use crate::runtime::{
    Meter,
    memory::{self, push},
};
use crate::{Error, Field, LowerSet, PointSet, Result};

/// Adds the line of a row to an error.
type Placer<'a> = &'a dyn Fn(usize, Error) -> Error;

/// The rows of one point.
#[derive(Default)]
struct Orders {
    exponents: Vec<u32>,
    lines: Vec<usize>,
}

/// Points, in the order of their first rows, with the orders given at each.
#[derive(Default)]
pub struct OrderedPoints {
    points: IndexMap<Vec<Element>, Orders>,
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

    pub fn add_to(&self, points: &mut PointSet, closure: bool, meter: &mut Meter, at: Placer) -> Result<()> {
        /// Tables repeat a few lower sets many times, so that many are kept.
        const REMEMBERED: usize = 4096;
        let nvars = points.ring().nvars();
        let mut known: HashMap<&[u32], LowerSet> = HashMap::new();
        for (point, orders) in &self.points {
            let at_first_row = |error| at(orders.lines[0], error);
            if !known.contains_key(&orders.exponents[..]) {
                let rows = orders.exponents.chunks(nvars);
                let lower_set = if closure {
                    LowerSet::closure_in(nvars, rows, meter.context()).map_err(at_first_row)?
                } else {
                    LowerSet::new(nvars, rows).map_err(|error| {
                        orders.gap(point, points.ring().field(), at).unwrap_or_else(|| at_first_row(error))
                    })?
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
        Ok(())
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
