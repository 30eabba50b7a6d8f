//! The values that interpolants are to take.

use std::ops::Range;

use crate::algebra::Combinations;
use crate::arithmetic::matrix::Mat;
use crate::arithmetic::{Arithmetic, Element};
use crate::runtime::{Context, Result, memory};

/// Vectors of Taylor coefficients to interpolate. Those for operators are zero at the gaps.
pub(crate) enum Targets<'a> {
    /// A row for each condition and a column for each vector.
    Table { values: &'a [Element], vectors: usize },
    /// The same without its zeros.
    Sparse { rows: &'a Combinations, vectors: usize },
    /// The vectors that are 1 at one of these conditions.
    Units(Range<usize>),
}

/// [`Targets`] in one field.
pub(in crate::engines) enum TargetImages<E> {
    Table { values: Vec<E>, vectors: usize },
    Units { conditions: Range<usize>, one: E },
}

impl<'a> Targets<'a> {
    pub(in crate::engines) const NONE: Self = Self::Units(0..0);

    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Table { vectors, .. } | Self::Sparse { vectors, .. } => *vectors,
            Self::Units(conditions) => conditions.len(),
        }
    }

    /// Every value other than 0 and 1 is among these.
    pub(in crate::engines) fn table(&self) -> &'a [Element] {
        match self {
            Self::Table { values, .. } => values,
            Self::Sparse { rows, .. } => rows.coefficients(),
            Self::Units(_) => &[],
        }
    }

    pub(crate) fn get(&self, condition: usize, vector: usize) -> Element {
        match self {
            Self::Table { values, vectors } => values[condition * vectors + vector].clone(),
            Self::Sparse { rows, .. } => rows.get(condition, vector),
            Self::Units(conditions) => Element::from_word((condition == conditions.start + vector).into()),
        }
    }

    pub(in crate::engines) fn images<F: Arithmetic>(
        &self,
        field: &F,
        cx: &Context,
    ) -> Result<TargetImages<F::Element>> {
        Ok(match self {
            &Self::Table { values, vectors } => TargetImages::Table { values: field.all_images(values, cx)?, vectors },
            &Self::Sparse { rows, vectors } => {
                cx.budget((rows.len() * vectors * field.element_bytes()) as u64)?;
                let (images, mut values) = (rows.images(field, cx)?, field.zeros(rows.len() * vectors)?);
                for condition in 0..rows.len() {
                    cx.check_step(condition)?;
                    images
                        .row(condition)
                        .for_each(|(vector, value)| values[condition * vectors + vector].clone_from(value));
                }
                TargetImages::Table { values, vectors }
            }
            Self::Units(conditions) => TargetImages::Units { conditions: conditions.clone(), one: field.one() },
        })
    }
}

impl<E: Clone + Default> TargetImages<E> {
    pub(in crate::engines) const NONE: Self = Self::Table { values: Vec::new(), vectors: 0 };

    /// From a matrix with a row for each vector.
    pub(in crate::engines) fn of_vectors(vectors: Mat<E>) -> Result<Self> {
        Ok(Self::Table { values: vectors.transposed()?, vectors: vectors.rows })
    }

    /// The same vectors at some of the conditions.
    pub(in crate::engines) fn at(&self, conditions: &[usize], cx: &Context) -> Result<Self> {
        cx.budget((conditions.len() * self.len() * size_of::<E>()) as u64)?;
        let mut values = memory::with_capacity(conditions.len() * self.len())?;
        for &condition in conditions {
            cx.check()?;
            values.extend((0..self.len()).map(|vector| self.get(condition, vector)));
        }
        Ok(Self::Table { values, vectors: self.len() })
    }

    pub(in crate::engines) fn len(&self) -> usize {
        match self {
            Self::Table { vectors, .. } => *vectors,
            Self::Units { conditions, .. } => conditions.len(),
        }
    }

    #[inline]
    pub(in crate::engines) fn get(&self, condition: usize, vector: usize) -> E {
        match self {
            Self::Table { values, vectors } => values[condition * vectors + vector].clone(),
            Self::Units { conditions, one } if condition == conditions.start + vector => one.clone(),
            Self::Units { .. } => E::default(),
        }
    }
}
