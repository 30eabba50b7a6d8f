//! The conditions that some layers put on the last variable, in one field.

use super::tree::{Layer, UnivariateCondition};
use crate::algebra::{Interpolator, Nodes, ProductTree};
use crate::arithmetic::Arithmetic;
use crate::arithmetic::matrix::Mat;
use crate::engines::problem::Coordinates;
use crate::runtime::{Context, Result, memory};

/// A coordinate and an order for each layer. The orders at each coordinate run 0, 1, ...
pub(super) struct LastConditions<'a, F: Arithmetic> {
    field: &'a F,
    coordinates: Vec<F::Element>,
    orders: Vec<u32>,
}

impl<'a, F: Arithmetic> LastConditions<'a, F> {
    pub(super) fn new(
        coordinates: &Coordinates<'a, F>,
        conditions: impl Iterator<Item = UnivariateCondition> + Clone,
    ) -> Result<Self> {
        Ok(Self {
            field: coordinates.field,
            coordinates: memory::collect(conditions.clone().map(|condition| coordinates.of_key(condition.key)))?,
            orders: memory::collect(conditions.map(|condition| condition.order))?,
        })
    }

    pub(super) fn of_layers(coordinates: &Coordinates<'a, F>, layers: &[Layer]) -> Result<Self> {
        Self::new(coordinates, layers.iter().map(Layer::last_condition))
    }

    /// The product of `X_n - c` over the layers, with its leading 1.
    pub(super) fn vanishing_polynomial(&self, cx: &Context) -> Result<Vec<F::Element>> {
        ProductTree::product_of(self.field, &self.coordinates, &self.orders, cx)
    }

    /// A row for each layer, with the values of its condition on the first `width` powers of `X_n`.
    pub(super) fn vandermonde(&self, width: usize, cx: &Context) -> Result<Vec<F::Element>> {
        let conditions = Nodes { coordinates: &self.coordinates, orders: &self.orders };
        let by_power = conditions.powers(self.field, 0..width as u32, cx)?;
        Mat::new(&by_power, width, conditions.len()).transposed()
    }

    pub(super) fn into_interpolator(self, cx: &Context) -> Result<Interpolator<F::Element>> {
        Interpolator::new(self.field, self.coordinates, self.orders, cx)
    }
}
