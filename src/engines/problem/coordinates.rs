//! Points in the field of an engine.

use super::operators::Operators;
use super::points::Points;
use super::system::System;
use crate::arithmetic::Arithmetic;
use crate::runtime::{Context, Result, memory};

/// Turns keys into elements of one field.
pub(in crate::engines) struct Coordinates<'a, F: Arithmetic> {
    pub(in crate::engines) field: &'a F,
    pub(in crate::engines) points: &'a Points,
    /// Only the general solver and the elimination of candidates are given any.
    pub(in crate::engines) operators: Option<&'a Operators>,
    pool: Option<Vec<F::Element>>,
}

impl Points {
    pub(in crate::engines) fn coordinates<'a, F: Arithmetic>(
        &'a self,
        field: &'a F,
        cx: &Context,
    ) -> Result<Coordinates<'a, F>> {
        let image = |element| cx.check().and_then(|()| field.lucky_image(element));
        let pool = self.pool.as_ref().map(|pool| memory::try_collect(pool.iter().map(image))).transpose()?;
        Ok(Coordinates { field, points: self, operators: None, pool })
    }
}

impl<'a> System<'a> {
    pub(in crate::engines) fn coordinates<F: Arithmetic>(
        self,
        field: &'a F,
        cx: &Context,
    ) -> Result<Coordinates<'a, F>> {
        Ok(Coordinates { operators: self.operators, ..self.points.coordinates(field, cx)? })
    }
}

impl<F: Arithmetic> Coordinates<'_, F> {
    pub(in crate::engines) fn conditions(&self) -> usize {
        System { operators: self.operators, ..System::of(self.points) }.len()
    }

    #[inline]
    pub(in crate::engines) fn of_key(&self, key: u64) -> F::Element {
        match &self.pool {
            Some(pool) => pool[key as usize].clone(),
            None => self.field.unpack(key),
        }
    }

    #[inline]
    pub(in crate::engines) fn get(&self, point: usize, variable: usize) -> F::Element {
        self.of_key(self.points.keys[point * self.points.nvars + variable])
    }
}
