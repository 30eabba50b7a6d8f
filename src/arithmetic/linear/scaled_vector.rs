//! Vectors that keep a common factor apart.

use crate::arithmetic::Kernels;
use crate::runtime::{Context, Result, memory};

/// Picoseconds of matrix products between two checks for cancellation. Adding a multiple of a vector
/// takes some ten times as long, which keeps the benchmark's `cancel` waits near a millisecond.
const PICOS_PER_PIECE: usize = 100_000_000;

/// The vector `scale * values`, zero past its end. In characteristic 0 that lets the values be
/// integers. In a finite field the scale is always 1.
pub(crate) struct Vector<E> {
    pub(crate) scale: E,
    pub(crate) values: Vec<E>,
}

impl<E: Clone + Default + PartialEq> Vector<E> {
    pub(crate) fn new<F: Kernels<Element = E>>(field: &F, mut values: Vec<E>, cx: &Context) -> Result<Self> {
        Ok(Self { scale: field.take_content(&mut values, cx)?, values })
    }

    pub(crate) fn unscaled<F: Kernels<Element = E>>(field: &F, values: Vec<E>) -> Self {
        Self { scale: field.one(), values }
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self { scale: self.scale.clone(), values: memory::copied(&self.values)? })
    }

    /// The sum of the vectors, each times its factor.
    pub(crate) fn combination<'a, F: Kernels<Element = E>>(
        field: &F,
        terms: impl Iterator<Item = (E, &'a Self)> + Clone,
        cx: &Context,
    ) -> Result<Self>
    where
        E: 'a,
    {
        let mut factors = Vec::new();
        let mut len = 0;
        for (factor, vector) in terms.clone() {
            cx.check()?;
            memory::push(&mut factors, field.mul(&factor, &vector.scale))?;
            len = len.max(vector.values.len());
        }
        let scale = field.take_content(&mut factors, cx)?;
        let mut values = field.zeros(len)?;
        let piece = (PICOS_PER_PIECE / field.cost()).max(1);
        for (factor, (_, vector)) in factors.iter().zip(terms) {
            for (target, source) in values.chunks_mut(piece).zip(vector.values.chunks(piece)) {
                cx.check()?;
                field.add_scaled(target, source, factor);
            }
        }
        let sum = Self::new(field, values, cx)?;
        Ok(Self { scale: field.mul(&scale, &sum.scale), ..sum })
    }

    /// What the digits of its entries take, each with the scale.
    pub(crate) fn digit_bytes<F: Kernels<Element = E>>(&self, field: &F) -> u64 {
        let nonzero = self.values.iter().filter(|value| !field.is_zero(value));
        nonzero.map(|value| (field.digit_bytes(value) + field.digit_bytes(&self.scale)) as u64).sum()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.values.iter().all(|value| *value == E::default())
    }

    /// The entries themselves, up to the last that is not zero.
    pub(crate) fn into_entries<F: Kernels<Element = E>>(mut self, field: &F, cx: &Context) -> Result<Vec<E>> {
        self.values.truncate(self.values.iter().rposition(|value| !field.is_zero(value)).map_or(0, |last| last + 1));
        if self.scale != field.one() {
            for value in &mut self.values {
                cx.check()?;
                *value = field.mul(value, &self.scale);
            }
        }
        Ok(self.values)
    }
}
