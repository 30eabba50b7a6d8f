//! The images of monomials under an action that keeps them sparse.

use super::affine::Space;
use crate::algebra::Row;
use crate::arithmetic::{Arithmetic, Entries, SparseEchelon, Vector};
use crate::engines::actions::Action;
use crate::engines::problem::TargetImages;
use crate::runtime::{Context, Result, memory};

pub(crate) struct SparseSpace<'a, F: Arithmetic, A> {
    field: &'a F,
    action: A,
    echelon: SparseEchelon<'a, F>,
}

impl<'a, F: Arithmetic, A: Action<F>> SparseSpace<'a, F, A> {
    pub(crate) fn new(field: &'a F, action: A) -> Result<Self> {
        Ok(Self { field, echelon: SparseEchelon::new(field, action.dimension())?, action })
    }
}

impl<F: Arithmetic, A: Action<F>> Space for SparseSpace<'_, F, A> {
    type Element = F::Element;
    type Image = Row<F::Element>;
    type Dependency = Entries<F::Element>;

    fn dimension(&self) -> usize {
        self.action.dimension()
    }

    fn bytes(&self, _: usize, _: usize, _: usize) -> u64 {
        // The images take about as much as the echelon rows.
        2 * self.echelon.bytes()
    }

    fn one(&mut self, cx: &Context) -> Result<Self::Image> {
        Row::new(self.action.one(cx)?.values)
    }

    fn times(&mut self, variable: usize, image: &Self::Image, cx: &Context) -> Result<Self::Image> {
        let mut values = image.clone().into_dense()?;
        memory::resize(&mut values, self.dimension())?;
        Row::new(self.action.times(variable, &Vector::unscaled(self.field, values), cx)?.values)
    }

    fn offer(&mut self, images: &[&Self::Image], cx: &Context) -> Result<Vec<Option<Self::Dependency>>> {
        memory::try_collect(images.iter().map(|image| self.echelon.offer(image.entries(), cx)))
    }

    fn tails(&self, dependencies: Vec<Self::Dependency>, _: &Context) -> Result<Vec<Row<F::Element>>> {
        memory::try_collect(dependencies.into_iter().map(|entries| Row::from_entries(entries.into_iter())))
    }

    fn interpolants(&mut self, targets: &TargetImages<F::Element>, _: &Context) -> Result<Vec<Row<F::Element>>> {
        debug_assert_eq!(targets.len(), 0, "bases have no conditions to take values at");
        Ok(Vec::new())
    }
}
