//! The action of the variables on the values of operators whose span is closed.

use super::action::Action;
use super::taylor::Taylor;
use crate::algebra::{CombinationImages, Combinations};
use crate::arithmetic::{Arithmetic, Vector};
use crate::engines::problem::Coordinates;
use crate::runtime::{Context, Result};

/// With no operators it is just the action on Taylor coefficients.
pub(crate) struct Projected<'a, F: Arithmetic> {
    field: &'a F,
    taylor: Taylor<'a, F>,
    operators: Option<(&'a Combinations, CombinationImages<'a, F>)>,
}

impl<'a, F: Arithmetic> Projected<'a, F> {
    pub(crate) fn new(coordinates: &'a Coordinates<'a, F>, cx: &Context) -> Result<Self> {
        let (field, rows) = (coordinates.field, coordinates.operators.map(|operators| &operators.rows));
        let operators = rows.map(|rows| rows.images(field, cx).map(|images| (rows, images))).transpose()?;
        Ok(Self { field, taylor: Taylor::new(coordinates, cx)?, operators })
    }

    /// The values of the operators on a polynomial with these Taylor coefficients.
    fn project(&self, vector: Vector<F::Element>) -> Result<Vector<F::Element>> {
        let Some((_, images)) = &self.operators else { return Ok(vector) };
        Ok(Vector { values: images.apply(&vector.values)?, ..vector })
    }
}

impl<F: Arithmetic> Action<F> for Projected<'_, F> {
    fn dimension(&self) -> usize {
        self.operators.as_ref().map_or(self.taylor.dimension(), |(rows, _)| rows.len())
    }

    fn one(&mut self, cx: &Context) -> Result<Vector<F::Element>> {
        let one = self.taylor.one(cx)?;
        self.project(one)
    }

    /// The span is closed, so any Taylor coefficients with these values serve. These are zero at the gaps.
    fn times(&mut self, variable: usize, vector: &Vector<F::Element>, cx: &Context) -> Result<Vector<F::Element>> {
        let Some((rows, _)) = self.operators else { return self.taylor.times(variable, vector, cx) };
        let mut values = self.field.zeros(self.taylor.dimension())?;
        for (row, value) in vector.values.iter().enumerate() {
            values[rows.lead(row)].clone_from(value);
        }
        let product = self.taylor.times(variable, &Vector { scale: vector.scale.clone(), values }, cx)?;
        self.project(product)
    }
}
