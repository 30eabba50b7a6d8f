//! The action of the variables on the Taylor coefficients at a set of points.
//!
//! At a point c, the coefficient of order d of `x f` is c_x times that of f, plus f's coefficient
//! one order lower in x.

use std::ops::Range;

use super::action::{Action, by_steps};
use crate::algebra::{Link, LowerSet, Shift, power_each, univariate};
use crate::arithmetic::{Arithmetic, Vector};
use crate::engines::problem::Coordinates;
use crate::runtime::{Context, Result, memory};

/// Past this many passes over the whole vector, a power is faster as a product of series on each
/// chain. An estimate, from the cost of an inversion beside that of a pass.
const MOST_PASSES: u32 = 512;
/// What the links of a condition take while they are found, in the plane.
const BYTES_PER_DERIVATIVE: u64 = 48;

pub(crate) struct Taylor<'a, F: Arithmetic> {
    coordinates: &'a Coordinates<'a, F>,
    points: Range<usize>,
    dimension: usize,
    /// By variable.
    shifts: Vec<Shift>,
    /// By variable, the coordinate of each condition, once it is needed.
    columns: Vec<Vec<F::Element>>,
}

impl<'a, F: Arithmetic> Taylor<'a, F> {
    pub(crate) fn new(coordinates: &'a Coordinates<'a, F>, cx: &Context) -> Result<Self> {
        Self::at(coordinates, 0..coordinates.points.len(), cx)
    }

    /// At some of the points.
    pub(crate) fn at(coordinates: &'a Coordinates<'a, F>, points: Range<usize>, cx: &Context) -> Result<Self> {
        let nvars = coordinates.points.nvars;
        let lower_sets = &coordinates.points.lower_sets[points.clone()];
        let dimension: usize = lower_sets.iter().map(LowerSet::len).sum();
        cx.budget((dimension - lower_sets.len()) as u64 * BYTES_PER_DERIVATIVE)?;
        Ok(Self {
            coordinates,
            points,
            dimension,
            shifts: Shift::of_each(nvars, lower_sets, cx)?,
            columns: memory::filled(Vec::new(), nvars)?,
        })
    }

    pub(crate) fn links(&self, variable: usize) -> &[Link] {
        &self.shifts[variable].links
    }

    pub(crate) fn greatest_order(&self, variable: usize) -> u32 {
        self.shifts[variable].greatest_order
    }

    /// The coordinate of each condition's point.
    pub(crate) fn column(&mut self, variable: usize) -> Result<&[F::Element]> {
        let column = &mut self.columns[variable];
        if column.is_empty() {
            *column = memory::with_capacity(self.dimension)?;
            for point in self.points.clone() {
                let len = self.coordinates.points.lower_sets[point].len();
                column.extend(std::iter::repeat_n(self.coordinates.get(point, variable), len));
            }
        }
        Ok(column)
    }

    fn shifted(&self, variable: usize, values: &[F::Element]) -> Result<Vec<F::Element>> {
        let mut shifted = self.coordinates.field.zeros(values.len())?;
        for link in &self.shifts[variable].links {
            shifted[link.condition as usize].clone_from(&values[link.below as usize]);
        }
        Ok(shifted)
    }

    /// A power above the greatest order by the binomial theorem, since shifting past that leaves zero.
    fn by_binomials(
        &mut self,
        variable: usize,
        exponent: u32,
        values: &[F::Element],
        cx: &Context,
    ) -> Result<Vec<F::Element>> {
        let field = self.coordinates.field;
        let top = self.shifts[variable].greatest_order;
        let mut shifted = memory::copied(values)?;
        let mut product = memory::copied(values)?;
        for binomial in &univariate::binomials(field, exponent, top as usize + 1, cx)?[1..] {
            cx.check()?;
            shifted = self.shifted(variable, &shifted)?;
            field.multiply_each(&mut product, self.column(variable)?);
            field.add_scaled(&mut product, &shifted, binomial);
        }
        field.multiply_each(&mut product, &power_each(field, self.column(variable)?, exponent - top, cx)?);
        Ok(product)
    }

    /// Multiplies the series on each chain by that of the power.
    fn by_chains(
        &mut self,
        variable: usize,
        exponent: u32,
        values: &[F::Element],
        cx: &Context,
    ) -> Result<Vec<F::Element>> {
        let field = self.coordinates.field;
        let chains = self.shifts[variable].chains(self.dimension, cx)?;
        let column = self.column(variable)?;
        let mut product = power_each(field, column, exponent, cx)?;
        field.multiply_each(&mut product, values);
        for chain in chains {
            cx.check()?;
            let mut series = memory::collect(chain.iter().map(|&condition| values[condition as usize].clone()))?;
            univariate::trim(&mut series);
            if !series.is_empty() {
                let power = univariate::linear_power(field, &column[chain[0] as usize], exponent, chain.len(), cx)?;
                let series = univariate::product_part(field, &series, &power, 0..chain.len(), cx)?;
                for (&condition, value) in chain.iter().zip(series) {
                    product[condition as usize] = value;
                }
            }
        }
        Ok(product)
    }
}

impl<F: Arithmetic> Action<F> for Taylor<'_, F> {
    fn dimension(&self) -> usize {
        self.dimension
    }

    fn one(&mut self, _: &Context) -> Result<Vector<F::Element>> {
        let field = self.coordinates.field;
        let mut values = field.zeros(self.dimension)?;
        let mut first = 0;
        for lower_set in &self.coordinates.points.lower_sets[self.points.clone()] {
            values[first] = field.one();
            first += lower_set.len();
        }
        Ok(Vector::unscaled(field, values))
    }

    fn times(&mut self, variable: usize, vector: &Vector<F::Element>, cx: &Context) -> Result<Vector<F::Element>> {
        cx.check()?;
        let field = self.coordinates.field;
        let mut values = self.shifted(variable, &vector.values)?;
        field.add_products(&mut values, self.column(variable)?, &vector.values);
        Ok(Vector { scale: vector.scale.clone(), values })
    }

    fn times_power(
        &mut self,
        variable: usize,
        exponent: u32,
        vector: &Vector<F::Element>,
        cx: &Context,
    ) -> Result<Vector<F::Element>> {
        let binomial_passes = 2 * (self.shifts[variable].greatest_order + 1);
        let values = if exponent.min(binomial_passes) > MOST_PASSES {
            self.by_chains(variable, exponent, &vector.values, cx)?
        } else if exponent > binomial_passes {
            self.by_binomials(variable, exponent, &vector.values, cx)?
        } else {
            return by_steps(self, variable, exponent, vector, cx);
        };
        Ok(Vector { scale: vector.scale.clone(), values })
    }
}
