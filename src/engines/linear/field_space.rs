//! The images of monomials under any action, as vectors of field elements.

use super::affine::Space;
use crate::algebra::Row;
use crate::arithmetic::{Arithmetic, Echelon, Vector};
use crate::engines::actions::Action;
use crate::engines::problem::TargetImages;
use crate::runtime::{Context, Result, memory};

pub(crate) struct FieldSpace<'a, F: Arithmetic, A> {
    field: &'a F,
    action: A,
    echelon: Echelon<'a, F>,
}

impl<'a, F: Arithmetic, A: Action<F>> FieldSpace<'a, F, A> {
    /// For an action of dimension at least 1.
    pub(crate) fn new(field: &'a F, action: A) -> Self {
        Self { field, echelon: Echelon::new(field, action.dimension()), action }
    }
}

impl<F: Arithmetic, A: Action<F>> Space for FieldSpace<'_, F, A> {
    type Element = F::Element;
    type Image = Vector<F::Element>;
    type Dependency = Vec<F::Element>;

    fn block_len(&self) -> usize {
        self.echelon.block_len()
    }

    fn dimension(&self) -> usize {
        self.action.dimension()
    }

    fn bytes(&self, rank: usize, corners: usize, block: usize) -> u64 {
        // The echelon rows, the images, the normal forms, and three copies of a block.
        let rows = 2 * rank + corners + 3 * block;
        (rows as u64 * self.dimension() as u64).saturating_mul(self.field.element_bytes() as u64)
    }

    fn one(&mut self, cx: &Context) -> Result<Self::Image> {
        self.action.one(cx)
    }

    fn times(&mut self, variable: usize, image: &Self::Image, cx: &Context) -> Result<Self::Image> {
        self.action.times(variable, image, cx)
    }

    fn offer(&mut self, images: &[&Self::Image], cx: &Context) -> Result<Vec<Option<Self::Dependency>>> {
        let mut rows = memory::with_capacity(images.len() * self.dimension())?;
        for image in images {
            rows.extend_from_slice(&image.values);
        }
        self.echelon.offer(rows, cx)
    }

    fn tails(&self, mut dependencies: Vec<Self::Dependency>, cx: &Context) -> Result<Vec<Row<F::Element>>> {
        self.echelon.express(&mut dependencies, cx)?;
        memory::try_collect(dependencies.into_iter().map(|mut tail| {
            cx.check()?;
            self.field.negate(&mut tail);
            Row::new(tail)
        }))
    }

    fn interpolants(&mut self, targets: &TargetImages<F::Element>, cx: &Context) -> Result<Vec<Row<F::Element>>> {
        let solutions = self.echelon.solve(targets.len(), |condition, vector| targets.get(condition, vector), cx)?;
        memory::try_collect(solutions.into_iter().map(Row::new))
    }
}
