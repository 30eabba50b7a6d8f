//! The ring `F[X] / (f)`, on which every extension field is built.

use smallvec::{SmallVec, smallvec};

use super::euclid;
use crate::arithmetic::Kernels;
use crate::runtime::{Context, ErrorKind};

/// The coefficients of a residue by ascending degree: at least one, and no more than the degree of f.
pub(crate) type Residue<E> = SmallVec<[E; 8]>;

/// A monic polynomial f, of degree at least 1.
pub(crate) struct Modulus<E> {
    monic: Vec<E>,
    /// What `X^degree` equals, from its last coefficient that is not zero down.
    reversed_tail: Vec<E>,
}

impl<E: Clone + Default> Modulus<E> {
    pub(crate) fn new<F: Kernels<Element = E>>(field: &F, monic: Vec<E>) -> Self {
        let tail = monic.iter().rev().skip(1).skip_while(|coefficient| field.is_zero(coefficient));
        Self { reversed_tail: tail.map(|coefficient| field.neg(coefficient)).collect(), monic }
    }

    fn degree(&self) -> usize {
        self.monic.len() - 1
    }

    /// Each coefficient is two dot products, which a field can sum before it reduces.
    pub(crate) fn multiply<F: Kernels<Element = E>>(&self, field: &F, left: &[E], right: &[E]) -> Residue<E> {
        let reversed: Residue<E> = right.iter().rev().cloned().collect();
        let mut product: Residue<E> = smallvec![E::default(); left.len() + right.len() - 1];
        // From the top down, so that each coefficient past the degree is known before the tail folds it in.
        for place in (0..product.len()).rev() {
            let direct = coefficient(field, left, &reversed, place);
            let excess = product.get(self.degree()..).unwrap_or_default();
            product[place] = field.add(&direct, &coefficient(field, excess, &self.reversed_tail, place));
        }
        product.truncate(self.degree());
        product
    }

    /// `None` for a residue that shares a factor with f.
    pub(crate) fn invert<F: Kernels<Element = E>>(&self, field: &F, residue: &[E]) -> Option<Vec<E>> {
        match euclid::inverse(field, residue, &self.monic, &Context::default()) {
            Ok(inverse) => inverse,
            // The arithmetic of single elements has no other way to fail, and the guard knows this message.
            Err(error) if error.kind() == ErrorKind::OutOfMemory => panic!("{error}"),
            Err(error) => unreachable!("the coefficients lie in a field: {error}"),
        }
    }
}

/// One coefficient of the product of two polynomials, of which the second is given from the top down.
#[inline]
fn coefficient<F: Kernels>(field: &F, left: &[F::Element], reversed: &[F::Element], place: usize) -> F::Element {
    let met = reversed.len().min(place + 1);
    field.dot(left.get(place + 1 - met..).unwrap_or_default(), &reversed[reversed.len() - met..], 1)
}
