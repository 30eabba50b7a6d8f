//! Hermite data: values for the conditions of a point set, and their interpolants.

use std::fmt;

use super::interpolation::GivenRow;
use super::value_kind::Factorials;
use super::{Options, PointSet, Polynomial, ValueKind};
use crate::algebra::{Monomial, tuple_text};
use crate::arithmetic::{Element, FieldElement, Given, Number};
use crate::engines::Targets;
use crate::runtime::{Context, Error, Result, guard, memory};

/// One or more vectors of values for the conditions of a point set, to interpolate with one set-up.
///
/// ```
/// # use vanish::{Field, Options, PointSet, Ring, ValueKind, Values};
/// let mut points = PointSet::new(Ring::new(Field::rationals(), 1)?);
/// points.add_fat(&[1.into()], 2)?;
/// let mut values = Values::new(&points, 1, ValueKind::Derivative)?;
/// values.set(&[1.into()], &[0], &[5.into()])?;
/// values.set(&[1.into()], &[1], &[2.into()])?;
/// let line = values.interpolate(&Options::default())?.remove(0);
/// assert_eq!(line.evaluate(&[3.into()], &Options::default())?, 9.into());
/// # Ok::<(), vanish::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Values {
    points: PointSet,
    kind: ValueKind,
    vectors: usize,
    /// The number of each point's first order, among those of all lower sets.
    starts: Vec<usize>,
    /// With operators: for each of those orders, the first operator that is a multiple of it.
    lone_operators: Vec<Option<u32>>,
    /// The Taylor coefficients or the values of the operators, a row for each condition.
    table: Vec<Element>,
    is_set: Vec<bool>,
    /// The conditions in the order in which they were set.
    rows: Vec<GivenRow>,
    factorials: Factorials,
}

impl Values {
    /// No values yet, for the conditions that `points` has now.
    pub fn new(points: &PointSet, vectors: usize, kind: ValueKind) -> Result<Self> {
        let conditions = points.condition_count();
        let bytes =
            (conditions.max(1) as u64).saturating_mul(vectors as u64).saturating_mul(size_of::<Element>() as u64);
        Options::default().context().budget(bytes)?;
        let mut lone_operators: Vec<Option<u32>> = Vec::new();
        if let Some(set) = points.operator_set() {
            memory::resize(&mut lone_operators, points.data().conditions)?;
            for row in (0..conditions).filter(|&row| set.written.rows.row(row).len() == 1) {
                lone_operators[set.written.rows.lead(row)].get_or_insert(row as u32);
            }
        }
        Ok(Self {
            points: points.clone(),
            kind,
            vectors,
            starts: points.data().first_conditions()?,
            lone_operators,
            table: memory::filled(Element::default(), conditions * vectors)?,
            is_set: memory::filled(false, conditions)?,
            rows: Vec::new(),
            factorials: Factorials::default(),
        })
    }

    /// The points, as they were when the values were made.
    pub fn points(&self) -> &PointSet {
        &self.points
    }

    /// The number of vectors.
    pub fn vectors(&self) -> usize {
        self.vectors
    }

    /// Gives the condition of an order at a point its value in each vector. Giving it the same
    /// values again is fine, and other ones an error.
    pub fn set(&mut self, point: &[Number], order: &[u32], values: &[Number]) -> Result<()> {
        self.set_given(point, order, values)
    }

    /// [`Self::set`] for coordinates and values anywhere in the field.
    pub fn set_elements(&mut self, point: &[FieldElement], order: &[u32], values: &[FieldElement]) -> Result<()> {
        self.set_given(point, order, values)
    }

    pub(crate) fn set_given(
        &mut self,
        point: &[impl Given + fmt::Display],
        order: &[u32],
        values: &[impl Given],
    ) -> Result<()> {
        let nvars = self.points.ring().nvars();
        if order.len() != nvars {
            return Err(Error::invalid(format!(
                "an order has {} entries, but there are {nvars} variables",
                order.len()
            )));
        }
        let index = self
            .points
            .position_of_given(point)?
            .ok_or_else(|| Error::invalid(format!("{} is not one of the points", tuple_text(point))))?;
        self.set_at(index, &Monomial::from_exponents(order), values)
    }

    /// For the point with this number.
    pub(crate) fn set_at(&mut self, point: usize, order: &Monomial, values: &[impl Given]) -> Result<()> {
        let number = self.points.data().lower_sets[point].position(order).map(|place| self.starts[point] + place);
        let found = match self.points.operator_set() {
            None => number.map(|number| (number, Element::one())),
            Some(set) => number.and_then(|number| {
                let row = self.lone_operators[number]? as usize;
                Some((row, set.written.rows.get(row, number)))
            }),
        };
        let Some((condition, factor)) = found else {
            let (point, order) = (self.points.point_text(point), order.exponents(self.points.ring().nvars()));
            return Err(Error::invalid(format!("the point {point} has no condition of order {}", tuple_text(&order))));
        };
        guard(|| {
            let scale = self.over_factorials(condition, order)?;
            self.store(condition, &self.points.ring().field().mul(&scale, &factor), values)
        })
    }

    /// Records the line of a table from which the last values came.
    pub(crate) fn note_line(&mut self, line: usize) {
        if let Some(row) = self.rows.last_mut().filter(|row| row.line == 0) {
            row.line = u32::try_from(line).unwrap_or(u32::MAX);
        }
    }

    /// [`Self::set`] by the number that a condition has in [`PointSet::conditions`]. If the points
    /// [have operators](PointSet::has_operators), these are the values of one, whatever the kind.
    pub fn set_condition(&mut self, condition: usize, values: &[Number]) -> Result<()> {
        self.set_condition_given(condition, values)
    }

    /// [`Self::set_condition`] for values anywhere in the field.
    pub fn set_condition_elements(&mut self, condition: usize, values: &[FieldElement]) -> Result<()> {
        self.set_condition_given(condition, values)
    }

    pub(crate) fn set_condition_given(&mut self, condition: usize, values: &[impl Given]) -> Result<()> {
        self.points.check_condition(condition)?;
        if self.points.has_operators() {
            return guard(|| self.store(condition, &Element::one(), values));
        }
        let point = self.starts.partition_point(|&start| start <= condition) - 1;
        let order = self.points.data().lower_sets[point].get(condition - self.starts[point]).unwrap_or_default();
        guard(|| self.over_factorials(condition, &order).and_then(|scale| self.store(condition, &scale, values)))
    }

    fn store(&mut self, condition: usize, scale: &Element, values: &[impl Given]) -> Result<()> {
        if values.len() != self.vectors {
            return Err(Error::invalid(format!("there are {} values for {} vectors", values.len(), self.vectors)));
        }
        let field = self.points.ring().field();
        let mut values = memory::try_collect(values.iter().map(|value| Ok(field.mul(&value.in_field(field)?, scale))))?;
        let row = condition * self.vectors..(condition + 1) * self.vectors;
        if !self.is_set[condition] {
            memory::push(&mut self.rows, GivenRow { condition: condition as u32, line: 0 })?;
        } else if self.table[row.clone()] != values {
            return Err(Error::invalid(format!(
                "there are two different values for {}",
                self.points.describe(condition)?
            )));
        }
        self.table[row].swap_with_slice(&mut values);
        self.is_set[condition] = true;
        Ok(())
    }

    /// For each vector, the polynomial on the staircase that takes its values. Every condition
    /// must have been given its values.
    ///
    /// Where the conditions are no ideal, or with a [space](Options::with_space), it lies on the
    /// [`PointSet::monomial_basis`]. If there is none, the error names the first condition that cannot be met, in
    /// the order in which they were set. If the space has others, a [note](Options::with_notes) says so.
    pub fn interpolate(&self, options: &Options) -> Result<Vec<Polynomial>> {
        if let Some(condition) = self.is_set.iter().position(|is_set| !is_set).filter(|_| self.vectors > 0) {
            return Err(Error::invalid(format!("there is no value for {}", self.points.describe(condition)?)));
        }
        self.points.interpolate(
            &Targets::Table { values: &self.table, vectors: self.vectors },
            Some(&self.rows),
            options,
        )
    }

    /// What takes a value of this order to a Taylor coefficient.
    fn over_factorials(&mut self, condition: usize, order: &Monomial) -> Result<Element> {
        let field = self.points.ring().field();
        match field.invert(&self.factorials.scale(self.kind, order, field, &Context::default())?) {
            Some(scale) => Ok(scale),
            None => Err(Error::invalid(format!(
                "a derivative says nothing about {}, which reaches the characteristic; give Taylor coefficients",
                self.points.describe(condition)?
            ))),
        }
    }
}
