//! Powers modulo a long monic polynomial over a prime field, and the map that takes p-th powers there.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use crate::algebra::univariate;
use crate::arithmetic::Arithmetic;
use crate::arithmetic::matrix::{self, Mat, MatMut, Update};
use crate::runtime::{Context, Result, memory};

/// Polynomials as remainders by a monic one of degree at least 2, each with as many coefficients as that.
pub(super) struct Remainders<'a, F: Arithmetic> {
    pub(super) field: &'a F,
    pub(super) monic: &'a [F::Element],
}

impl<F: Arithmetic> Remainders<'_, F> {
    fn degree(&self) -> usize {
        self.monic.len() - 1
    }

    /// The element `slope X + constant`.
    pub(super) fn linear(&self, slope: u64, constant: u64) -> Result<Vec<F::Element>> {
        let mut element = self.field.zeros(self.degree())?;
        element[0] = self.field.integer(constant);
        element[1] = self.field.integer(slope);
        Ok(element)
    }

    /// `element - X`
    pub(super) fn minus_generator(&self, element: &[F::Element]) -> Result<Vec<F::Element>> {
        let mut difference = memory::copied(element)?;
        difference[1] = self.field.sub(&element[1], &self.field.one());
        Ok(difference)
    }

    pub(super) fn multiply(&self, left: &[F::Element], right: &[F::Element], cx: &Context) -> Result<Vec<F::Element>> {
        let mut product = univariate::multiply(self.field, left, right, cx)?;
        univariate::divide(self.field, &mut product, self.monic, cx)?;
        memory::resize(&mut product, self.degree())?;
        Ok(product)
    }

    /// `(X + shift)^exponent`, for a positive exponent.
    pub(super) fn linear_power(&self, shift: u64, exponent: &UBig, cx: &Context) -> Result<Vec<F::Element>> {
        let linear = [self.field.integer(shift), self.field.one()];
        let mut power = self.linear(1, shift)?;
        for bit in (0..exponent.bit_len() - 1).rev() {
            power = self.multiply(&power, &power, cx)?;
            if exponent.bit(bit) {
                power = self.multiply(&power, &linear, cx)?;
            }
        }
        Ok(power)
    }
}

/// The map that takes each of some [`Remainders`] to its p-th power. It is linear over F_p.
pub(super) struct Frobenius<'a, F: Arithmetic> {
    field: &'a F,
    /// Row i is the image of `X^i`.
    matrix: Vec<F::Element>,
}

impl<'a, F: Arithmetic> Frobenius<'a, F> {
    /// From the image of X.
    pub(super) fn new(ring: &Remainders<'a, F>, image: &[F::Element], cx: &Context) -> Result<Self> {
        let degree = ring.degree();
        let mut matrix = ring.field.zeros(degree * degree)?;
        matrix[0] = ring.field.one();
        for row in 1..degree {
            let next = ring.multiply(&matrix[(row - 1) * degree..][..degree], image, cx)?;
            matrix[row * degree..][..degree].clone_from_slice(&next);
        }
        Ok(Self { field: ring.field, matrix })
    }

    pub(super) fn apply(&self, element: &[F::Element], cx: &Context) -> Result<Vec<F::Element>> {
        let degree = element.len();
        let mut image = self.field.zeros(degree)?;
        let target = MatMut::new(&mut image, 1, degree);
        let map = Mat::new(&self.matrix, degree, degree);
        matrix::multiply(self.field, Update::Set, target, Mat::new(element, 1, degree), map, cx)?;
        Ok(image)
    }
}
