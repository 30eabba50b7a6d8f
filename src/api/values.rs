//! Hermite data: values for the conditions of a point set, and their interpolants.

use std::fmt;

use super::{Options, PointSet, Polynomial};
use crate::algebra::{Monomial, tuple_text};
use crate::arithmetic::{Element, FieldElement, Given, Number};
use crate::engines::Targets;
use crate::runtime::{Error, Result, guard, memory};

/// What the value of a condition is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum ValueKind {
    /// The partial derivative. Modulo p it says nothing once an order reaches p, and is refused.
    #[default]
    Derivative,
    /// The Taylor coefficient: the derivative over the factorials of its orders.
    Taylor,
}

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
    /// The number of each point's first condition.
    starts: Vec<usize>,
    /// The Taylor coefficients, a row for each condition.
    table: Vec<Element>,
    is_set: Vec<bool>,
    /// The factorials in the field, as far as they were needed.
    factorials: Vec<Element>,
}

impl Values {
    /// No values yet, for the conditions that `points` has now.
    pub fn new(points: &PointSet, vectors: usize, kind: ValueKind) -> Result<Self> {
        let conditions = points.condition_count();
        let bytes =
            (conditions.max(1) as u64).saturating_mul(vectors as u64).saturating_mul(size_of::<Element>() as u64);
        Options::default().context().budget(bytes)?;
        let starts = memory::collect(
            points
                .data()
                .lower_sets
                .iter()
                .scan(0, |end, lower_set| Some(std::mem::replace(end, *end + lower_set.len()))),
        )?;
        let table = memory::filled(Element::default(), conditions * vectors)?;
        let is_set = memory::filled(false, conditions)?;
        Ok(Self { points: points.clone(), kind, vectors, starts, table, is_set, factorials: vec![Element::one()] })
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
        let place = self.points.data().lower_sets[index].position(&Monomial::from_exponents(order));
        let place = place.ok_or_else(|| {
            Error::invalid(format!("the point {} has no condition of order {}", tuple_text(point), tuple_text(order)))
        })?;
        self.set_condition_given(self.starts[index] + place, values)
    }

    /// For an order that the point with this number has.
    pub(crate) fn set_at(&mut self, point: usize, order: &Monomial, values: &[impl Given]) -> Result<()> {
        let place = self.points.data().lower_sets[point].position(order).expect("the point has the order");
        self.set_condition_given(self.starts[point] + place, values)
    }

    /// [`Self::set`] by the number that a condition has in [`PointSet::conditions`].
    pub fn set_condition(&mut self, condition: usize, values: &[Number]) -> Result<()> {
        self.set_condition_given(condition, values)
    }

    /// [`Self::set_condition`] for values anywhere in the field.
    pub fn set_condition_elements(&mut self, condition: usize, values: &[FieldElement]) -> Result<()> {
        self.set_condition_given(condition, values)
    }

    pub(crate) fn set_condition_given(&mut self, condition: usize, values: &[impl Given]) -> Result<()> {
        self.points.check_condition(condition)?;
        if values.len() != self.vectors {
            return Err(Error::invalid(format!("there are {} values for {} vectors", values.len(), self.vectors)));
        }
        let mut values = guard(|| self.taylor_coefficients(condition, values))?;
        let row = condition * self.vectors..(condition + 1) * self.vectors;
        if self.is_set[condition] && self.table[row.clone()] != values {
            return Err(Error::invalid(format!("there are two different values for {}", self.describe(condition))));
        }
        self.table[row].swap_with_slice(&mut values);
        self.is_set[condition] = true;
        Ok(())
    }

    /// For each vector, the polynomial on the staircase that takes its values. Every condition
    /// must have been given its values.
    pub fn interpolate(&self, options: &Options) -> Result<Vec<Polynomial>> {
        if let Some(condition) = self.is_set.iter().position(|is_set| !is_set).filter(|_| self.vectors > 0) {
            return Err(Error::invalid(format!("there is no value for {}", self.describe(condition))));
        }
        self.points.interpolate(&Targets::Table { values: &self.table, vectors: self.vectors }, options)
    }

    /// The values of a condition as Taylor coefficients in the field.
    fn taylor_coefficients(&mut self, condition: usize, values: &[impl Given]) -> Result<Vec<Element>> {
        let scale = match self.kind {
            ValueKind::Derivative => self.over_factorials(condition)?,
            ValueKind::Taylor => Element::one(),
        };
        let field = self.points.ring().field();
        memory::try_collect(values.iter().map(|value| Ok(field.mul(&value.in_field(field)?, &scale))))
    }

    fn locate(&self, condition: usize) -> (usize, Monomial) {
        let point = self.starts.partition_point(|&start| start <= condition) - 1;
        (point, self.points.data().lower_sets[point].get(condition - self.starts[point]).unwrap_or_default())
    }

    fn describe(&self, condition: usize) -> String {
        let (point, order) = self.locate(condition);
        let coordinates = self.points.point_elements(point).map(|point| point.0).unwrap_or_default();
        format!("the order {} at {}", tuple_text(&order.exponents(coordinates.len())), tuple_text(&coordinates))
    }

    /// What takes a condition's derivative to its Taylor coefficient.
    fn over_factorials(&mut self, condition: usize) -> Result<Element> {
        let field = self.points.ring().field();
        let (_, order) = self.locate(condition);
        let mut product = Element::one();
        for (_, exponent) in order.powers() {
            for factor in self.factorials.len()..=exponent as usize {
                let next = field.mul(&self.factorials[factor - 1], &field.element(&Number::from(factor as u64))?);
                // On average the factorials have half the bits of the last.
                Options::default().context().budget((next.bits() * factor / 16) as u64)?;
                memory::push(&mut self.factorials, next)?;
            }
            product = field.mul(&product, &self.factorials[exponent as usize]);
        }
        let useless = || {
            Error::invalid(format!(
                "a derivative says nothing about {}, which reaches the characteristic; give Taylor coefficients",
                self.describe(condition)
            ))
        };
        field.invert(&product).ok_or_else(useless)
    }
}
