//! Rows of cells gathered into a point set, with the values that go with them.

use std::collections::HashSet;

use super::TableOptions;
use super::columns::{Columns, Role};
use super::entry::{Cell, EntryReader};
use super::notation::Notation;
use crate::algebra::tuple_text;
use crate::api::{Gaps, OrderedPoints};
use crate::arithmetic::Element;
use crate::engines::Terms;
use crate::formats::polynomial::ElementReader;
use crate::formats::{Source, count, quoted};
use crate::runtime::{
    Meter,
    memory::{self, push},
};
use crate::{Error, LowerSet, Monomial, PointSet, Result, ValueKind, limits};

/// The rows that give values, kept until it is known how they are meant.
#[derive(Clone, Debug, Default)]
pub struct ValueRows {
    pub conditions: Vec<Condition>,
    /// As many for each condition as there are columns of values.
    pub values: Vec<Element>,
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub line: usize,
    pub point: Point,
    pub order: Monomial,
}

#[derive(Clone, Debug)]
pub enum Point {
    Numbered(usize),
    /// Where the row added no point of its own.
    At(Box<[Element]>),
}

pub struct Rows<'a> {
    columns: &'a Columns,
    source: &'a Source<'a>,
    pub entries: EntryReader<'a>,
    value_rows: ValueRows,
    points: PointSet,
    /// Present if the table has columns of orders.
    ordered: Option<OrderedPoints>,
    /// Whether the columns are just the coordinates, in their order.
    is_plain: bool,
    meter: Meter<'a>,
    point: Vec<Element>,
    order: Vec<u32>,
    operator: Terms,
    operators: ElementReader<'a>,
    /// Of operators, and of columns of derivatives.
    kind: ValueKind,
    /// For each of the columns' derivatives, one after the other. `None` is not given.
    values: Vec<Option<Element>>,
    multiplicity: u32,
    /// Those whose lower sets the meter has counted.
    counted_multiplicities: HashSet<u32>,
}

impl<'a> Rows<'a> {
    pub fn new(columns: &'a Columns, points: PointSet, options: &'a TableOptions, source: &'a Source) -> Self {
        Self {
            entries: EntryReader::new(options, &source.context),
            source,
            value_rows: ValueRows::default(),
            ordered: columns.has_orders().then(OrderedPoints::default),
            is_plain: columns.roles.iter().enumerate().all(|(column, role)| *role == Role::Coordinate(column)),
            meter: Meter::new(&source.context),
            point: vec![Element::default(); points.ring().nvars()],
            order: vec![0; points.ring().nvars()],
            operator: Vec::new(),
            operators: ElementReader::new(&options.field, &source.context).with_variables(&columns.operator_variables),
            kind: if options.taylor { ValueKind::Taylor } else { ValueKind::Derivative },
            values: vec![None; columns.value_count * columns.derivatives.len().max(1)],
            multiplicity: options.multiplicity.unwrap_or(1),
            counted_multiplicities: HashSet::new(),
            columns,
            points,
        }
    }

    pub fn width(&self) -> usize {
        self.columns.roles.len()
    }

    /// Adds whole rows of integers that stand on consecutive lines.
    pub fn add_integers(&mut self, rows: &[i64], first_line: usize) -> Result<()> {
        self.meter.take(size_of_val(rows))?;
        // A failed bulk call changes nothing, and going row by row then finds the line at fault.
        if self.ordered.is_none() && self.values.is_empty() && self.add_in_bulk(rows).is_some() {
            return self.check_memory().map_err(|error| self.source.at(first_line, error));
        }
        for (row, line) in rows.chunks(self.width()).zip(first_line..) {
            self.add_row(line, |column| Cell::Integer(row[column]))?;
        }
        Ok(())
    }

    fn add_in_bulk(&mut self, rows: &[i64]) -> Option<()> {
        if self.is_plain && self.multiplicity == 1 {
            return self.add_coordinates(rows, None);
        }
        let (width, nvars) = (self.width(), self.point.len());
        let count = rows.len() / width;
        let mut coordinates = memory::zeroed(count * nvars).ok()?;
        let mut multiplicities = memory::filled(self.multiplicity, count).ok()?;
        for (column, role) in self.columns.roles.iter().enumerate() {
            match *role {
                Role::Coordinate(variable) => {
                    for row in 0..count {
                        coordinates[row * nvars + variable] = rows[row * width + column];
                    }
                }
                Role::Multiplicity => {
                    for row in 0..count {
                        multiplicities[row] = u32::try_from(rows[row * width + column]).ok()?;
                    }
                }
                _ => {}
            }
        }
        multiplicities.chunk_by(u32::eq).try_for_each(|run| self.count_lower_set(run[0])).ok()?;
        let is_fat = multiplicities.iter().any(|&multiplicity| multiplicity != 1);
        self.add_coordinates(&coordinates, is_fat.then_some(&multiplicities))
    }

    fn add_coordinates(&mut self, coordinates: &[i64], multiplicities: Option<&[u32]>) -> Option<()> {
        if self.entries.takes_any_integer() {
            self.points.add_integers(coordinates, multiplicities).ok()
        } else if coordinates.iter().all(|&integer| self.entries.is_packed_form(integer)) {
            self.points.add_packed(bytemuck::cast_slice(coordinates), multiplicities).ok()
        } else {
            None
        }
    }

    /// Adds a row that has a cell for each column.
    pub fn add_row<'t>(&mut self, line: usize, cell: impl Fn(usize) -> Cell<'t>) -> Result<()> {
        for column in 0..self.width() {
            self.store(self.columns.roles[column], cell(column), line).map_err(|error| {
                let line = self.columns.lines.get(column).copied().unwrap_or(line);
                self.source.at(line, error.at(self.columns.describe(column)))
            })?;
        }
        self.commit(line).map_err(|error| self.source.at(line, error))
    }

    fn store(&mut self, role: Role, cell: Cell, line: usize) -> Result<()> {
        match role {
            Role::Coordinate(variable) => self.point[variable] = self.element(cell, line)?,
            Role::Value(_) if matches!(cell, Cell::Text("")) && !self.columns.derivatives.is_empty() => {}
            Role::Value(index) => self.values[index] = Some(self.element(cell, line)?),
            Role::Operator => {
                self.operator = match cell {
                    Cell::Text("") => return Err(Error::invalid("the cell is empty; the operator of a value is 1")),
                    Cell::Text(text) if !Notation::of(self.points.ring().field()).is_element(text) => {
                        self.operators.polynomial(text).map_err(|error| error.at(quoted(text)))?
                    }
                    _ => Some(self.element(cell, line)?)
                        .filter(|factor| !factor.is_zero())
                        .into_iter()
                        .zip([Monomial::one()])
                        .collect(),
                };
            }
            Role::Ignored => {}
            Role::Order(variable) => self.order[variable] = self.count(cell, line)?,
            Role::Multiplicity => self.multiplicity = self.count(cell, line)?,
        }
        Ok(())
    }

    fn element(&mut self, cell: Cell, line: usize) -> Result<Element> {
        let element = self.entries.element(cell, line)?;
        self.meter.take(64 + element.heap_bytes())?;
        Ok(element)
    }

    fn count(&mut self, cell: Cell, line: usize) -> Result<u32> {
        let number = self.entries.number(cell, line)?;
        self.meter.take_limbs(number.limb_count())?;
        count(&number, limits::MAX_CONDITIONS as u32)
    }

    fn commit(&mut self, line: usize) -> Result<()> {
        let Columns { derivatives, value_count, .. } = self.columns;
        for (order, first) in derivatives.iter().zip((0..).step_by(*value_count.max(&1))) {
            let given = self.values[first..first + value_count].iter().flatten().count();
            order.write_exponents(&mut self.order);
            if given == *value_count {
                self.check_characteristic()?;
                self.add_condition(line, first)?;
            } else if given > 0 {
                let order = tuple_text(&self.order);
                return Err(Error::invalid(format!(
                    "the order {order} is given for some columns of values, but not for all"
                )));
            }
        }
        if derivatives.is_empty() { self.add_condition(line, 0) } else { Ok(()) }
    }

    /// Such a derivative is zero on all polynomials, unlike the Taylor coefficient that an order stands for.
    fn check_characteristic(&self) -> Result<()> {
        let prime = self.points.ring().field().characteristic_value();
        let reaches = |&order: &u32| !prime.is_zero() && prime <= order.into();
        if self.kind == ValueKind::Derivative && self.order.iter().any(reaches) {
            return Err(ValueKind::refusal(&self.order));
        }
        Ok(())
    }

    /// Its values start at `first`.
    fn add_condition(&mut self, line: usize, first: usize) -> Result<()> {
        let number = match &mut self.ordered {
            Some(ordered) if !self.columns.operator_variables.is_empty() => {
                let operator = (std::mem::take(&mut self.operator), self.kind);
                Some(ordered.add_operator(&self.point, operator, self.points.ring().field(), line, &mut self.meter)?)
            }
            Some(ordered) => Some(ordered.add(&self.point, &self.order, line, &mut self.meter)?),
            None => {
                let next = self.points.len();
                self.count_lower_set(self.multiplicity)?;
                self.points.add_fat_given(&self.point, self.multiplicity)?;
                (self.points.len() > next).then_some(next)
            }
        };
        let values = &mut self.values[first..first + self.columns.value_count];
        if !values.is_empty() {
            let coordinates = number.is_none().then(|| memory::copied(&self.point)).transpose()?.unwrap_or_default();
            self.meter.keep(size_of::<Condition>() + size_of_val(values) + size_of_val(&coordinates[..]))?;
            let point = number.map_or(Point::At(coordinates.into()), Point::Numbered);
            push(
                &mut self.value_rows.conditions,
                Condition { line, point, order: Monomial::from_exponents(&self.order) },
            )?;
            memory::extend(
                &mut self.value_rows.values,
                values.iter_mut().map(|value| value.take().unwrap_or_default()),
            )?;
        }
        self.check_memory()
    }

    /// Refuses a fat point that would pass the memory limit, before its orders are listed.
    fn count_lower_set(&mut self, multiplicity: u32) -> Result<()> {
        if multiplicity != 1 && !self.counted_multiplicities.contains(&multiplicity) {
            let nvars = self.point.len() - usize::from(self.points.is_projective());
            let bytes = LowerSet::bytes_for(LowerSet::fat_len(nvars, multiplicity)?) as usize;
            self.meter.fit(bytes)?;
            self.meter.keep(bytes)?;
            self.counted_multiplicities.insert(multiplicity);
        }
        Ok(())
    }

    fn check_memory(&self) -> Result<()> {
        self.meter.fit(self.points.bytes_without_digits())
    }

    pub fn finish(mut self, gaps: Gaps) -> Result<(PointSet, ValueRows)> {
        if let Some(ordered) = self.ordered {
            ordered.add_to(&mut self.points, gaps, &mut self.meter, &|line, error| self.source.at(line, error))?;
        }
        Ok((self.points, self.value_rows))
    }
}
