//! Hermite interpolation at fixed conditions, for many vectors of values.
//!
//! Values are Taylor coefficients, so any characteristic works. Let P be the product of X - c over
//! all conditions, and write it as `(X - c)^u Q` for a point c with u conditions. The partial
//! fractions of f / P at c are given by the first u terms of the series f / Q there. So the
//! interpolant f is a combination of the cofactors of [`ProductTree`], whose weights are the series
//! of the values times the series 1 / Q. For few conditions the cofactors are kept as a matrix, and
//! for many the tree combines them.

use super::{Nodes, ProductTree, univariate};
use crate::arithmetic::Arithmetic;
use crate::arithmetic::matrix::{self, Mat, MatMut, Update};
use crate::runtime::{Context, Error, Result, Unlucky, memory};

/// Up to this many conditions a matrix is used in place of the tree. It is an estimate, and bears on
/// `tools/benchmark large`, where the family `plane` is just below it, and on `lex`, where `fat` and
/// `generic` are above it modulo 32003.
pub(crate) const DENSE_CONDITIONS: usize = 512;
/// Up to this many conditions, the series 1 / Q are multiplied into the matrix once and for all. It
/// is an estimate, and bears on `tools/benchmark lex` (families `design`, `wide` and `cube`).
const INVERTED_CONDITIONS: usize = 16;
/// Up to this many columns, the values of a condition are scaled without a vector kernel. It is an
/// estimate, and bears on `tools/benchmark million` (family `generic`).
const SCALAR_COLUMNS: usize = 4;

// The columns of one batch share the transforms of the tree. These limits are choices for memory,
// and bear on `tools/benchmark growth` (family `fat`) and `shapes` (family `curve`).

/// The entries that a batch aims at.
const BATCH_ENTRIES: usize = 1 << 23;
const LEAST_BATCH_COLUMNS: usize = 2;
const MOST_BATCH_COLUMNS: usize = 16;

pub(crate) struct Interpolator<E> {
    tree: ProductTree<E>,
    /// The series 1 / Q of each point. Empty if the matrix has them already.
    reciprocals: Vec<E>,
    /// For few conditions, the cofactors, a column each.
    matrix: Option<Vec<E>>,
}

impl<E: Clone + Default + Send + Sync> Interpolator<E> {
    /// A prime is unlucky if two of the points have one coordinate modulo it.
    pub(crate) fn new<F: Arithmetic<Element = E>>(
        field: &F,
        coordinates: Vec<E>,
        orders: Vec<u32>,
        cx: &Context,
    ) -> Result<Self> {
        let len = orders.len();
        let tree = ProductTree::new(field, coordinates, orders, DENSE_CONDITIONS, cx)?;
        let matrix = if len <= DENSE_CONDITIONS { Some(tree.cofactors(field, cx)?) } else { None };
        let mut interpolator = Self { tree, reciprocals: Vec::new(), matrix };
        let others = interpolator.other_factors(field, cx)?;
        interpolator.reciprocals = invert_each_series(field, interpolator.tree.nodes(), &others, cx)?;
        if len <= INVERTED_CONDITIONS {
            interpolator.absorb_reciprocals(field, cx)?;
        }
        Ok(interpolator)
    }

    pub(crate) fn tree(&self) -> &ProductTree<E> {
        &self.tree
    }

    /// The series Q of each point. As far as that point's orders go, it is the series of the sum of
    /// the Q of all points, since the others vanish there.
    fn other_factors<F: Arithmetic<Element = E>>(&self, field: &F, cx: &Context) -> Result<Vec<E>> {
        let nodes = self.tree.nodes();
        let len = nodes.len();
        let sum = self.sum_of_other_factors(field, cx)?;
        if self.matrix.is_none() {
            return self.tree.evaluate(field, Mat::new(&sum, 1, len), cx);
        }
        let mut values = field.zeros(len)?;
        let mut next = field.zeros(len)?;
        for coefficient in sum.iter().rev() {
            cx.check()?;
            nodes.step(field, &values, coefficient, &mut next);
            std::mem::swap(&mut values, &mut next);
        }
        Ok(values)
    }

    /// The sum of the Q of all points, which for simple points is the derivative of P.
    fn sum_of_other_factors<F: Arithmetic<Element = E>>(&self, field: &F, cx: &Context) -> Result<Vec<E>> {
        let nodes = self.tree.nodes();
        let mut sum = field.zeros(nodes.len())?;
        if nodes.is_simple() {
            for (slot, degree) in sum.iter_mut().zip(1..) {
                *slot = field.integer(degree);
            }
            field.multiply_each(&mut sum, &self.tree.product()[1..]);
        } else {
            // Q is the cofactor of a point's highest order.
            let mut weights = field.zeros(nodes.len())?;
            for point in nodes.points() {
                weights[point.end - 1] = field.one();
            }
            self.combine(field, &weights, &mut sum, cx)?;
        }
        Ok(sum)
    }

    /// Makes the matrix the one that takes values straight to coefficients.
    fn absorb_reciprocals<F: Arithmetic<Element = E>>(&mut self, field: &F, cx: &Context) -> Result<()> {
        let len = self.tree.nodes().len();
        let mut identity = field.zeros(len * len)?;
        for entry in identity.iter_mut().step_by(len + 1) {
            *entry = field.one();
        }
        let mut inverse = field.zeros(len * len)?;
        self.solve(field, &mut identity, &mut inverse, cx)?;
        self.matrix = Some(inverse);
        self.reciprocals = Vec::new();
        Ok(())
    }

    /// Interpolates each column of `values`, which has a row for each condition and is used up.
    /// `coefficients` gets a row for each degree.
    pub(crate) fn solve<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        values: &mut [E],
        coefficients: &mut [E],
        cx: &Context,
    ) -> Result<()> {
        debug_assert!(values.len().is_multiple_of(self.tree.nodes().len()));
        if !self.reciprocals.is_empty() {
            self.turn_into_weights(field, values, cx)?;
        }
        self.combine(field, values, coefficients, cx)
    }

    /// Multiplies the series of values at each point by 1 / Q. It also reverses the product, since
    /// the coefficient of order j goes with the cofactor of order u - 1 - j.
    fn turn_into_weights<F: Arithmetic<Element = E>>(&self, field: &F, values: &mut [E], cx: &Context) -> Result<()> {
        let width = values.len() / self.reciprocals.len();
        let mut hankel = Hankel::default();
        for point in self.tree.nodes().points() {
            cx.check()?;
            let reciprocal = &self.reciprocals[point.clone()];
            let series = &mut values[point.start * width..point.end * width];
            match reciprocal {
                [factor] if width <= SCALAR_COLUMNS => {
                    for value in series {
                        *value = field.mul(value, factor);
                    }
                }
                [factor] => field.scale(series, factor),
                _ if point.len() <= DENSE_CONDITIONS => hankel.reversed_products(field, series, reciprocal, cx)?,
                _ => long_reversed_products(field, series, reciprocal, cx)?,
            }
        }
        Ok(())
    }

    /// Each column of `sums` becomes the combination of the cofactors with that column of `weights`.
    fn combine<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        weights: &[E],
        sums: &mut [E],
        cx: &Context,
    ) -> Result<()> {
        let len = self.tree.nodes().len();
        let width = weights.len() / len;
        let weights = Mat::new(weights, len, width);
        if let Some(matrix) = &self.matrix {
            let target = MatMut::new(sums, len, width);
            return matrix::multiply(field, Update::Set, target, Mat::new(matrix, len, len), weights, cx);
        }
        let batch = (BATCH_ENTRIES / len).clamp(LEAST_BATCH_COLUMNS, MOST_BATCH_COLUMNS);
        for start in (0..width).step_by(batch) {
            let columns = start..width.min(start + batch);
            let rows = weights.part(0..len, columns.clone()).transposed()?;
            let combined = self.tree.combine(field, Mat::new(&rows, columns.len(), len), cx)?;
            for (column, polynomial) in columns.zip(combined.chunks(len)) {
                for (slot, value) in sums[column..].iter_mut().step_by(width).zip(polynomial) {
                    slot.clone_from(value);
                }
            }
        }
        Ok(())
    }
}

/// Room to multiply series through a Hankel matrix, which is kept from one point to the next.
#[derive(Default)]
struct Hankel<E> {
    matrix: Vec<E>,
    copy: Vec<E>,
}

impl<E: Clone + Default> Hankel<E> {
    /// Replaces each column of `series` with its product by `factor`, cut to that length and reversed.
    fn reversed_products<F: Arithmetic<Element = E>>(
        &mut self,
        field: &F,
        series: &mut [E],
        factor: &[E],
        cx: &Context,
    ) -> Result<()> {
        let len = factor.len();
        let width = series.len() / len;
        self.matrix.clear();
        memory::reserve(&mut self.matrix, len * len)?;
        for row in 0..len {
            let zeros = std::iter::repeat_n(E::default(), row);
            self.matrix.extend(factor[..len - row].iter().rev().cloned().chain(zeros));
        }
        self.copy.clear();
        memory::reserve(&mut self.copy, series.len())?;
        self.copy.extend_from_slice(series);
        let left = Mat::new(&self.matrix, len, len);
        let right = Mat::new(&self.copy, len, width);
        matrix::multiply(field, Update::Set, MatMut::new(series, len, width), left, right, cx)
    }
}

/// Like [`Hankel::reversed_products`], by products of polynomials.
fn long_reversed_products<F: Arithmetic>(
    field: &F,
    series: &mut [F::Element],
    factor: &[F::Element],
    cx: &Context,
) -> Result<()> {
    let len = factor.len();
    let width = series.len() / len;
    let columns = Mat::new(series, len, width).transposed()?;
    for (column, values) in columns.chunks(len).enumerate() {
        let product = univariate::product_part(field, values, factor, 0..len, cx)?;
        for (slot, value) in series[column..].iter_mut().step_by(width).zip(product.into_iter().rev()) {
            *slot = value;
        }
    }
    Ok(())
}

/// The reciprocal of the series at each point.
fn invert_each_series<F: Arithmetic>(
    field: &F,
    nodes: Nodes<F::Element>,
    series: &[F::Element],
    cx: &Context,
) -> Result<Vec<F::Element>> {
    let mut constants = memory::collect(nodes.points().map(|point| series[point.start].clone()))?;
    invert_all(field, &mut constants, cx)?;
    if constants.len() == nodes.len() {
        return Ok(constants);
    }
    let mut reciprocals = memory::with_capacity(nodes.len())?;
    for (point, constant) in nodes.points().zip(constants) {
        cx.check()?;
        reciprocals.append(&mut univariate::invert_series(field, &series[point.clone()], constant, point.len(), cx)?);
    }
    Ok(reciprocals)
}

/// Inverts all values with one inversion. They are products of differences of coordinates.
fn invert_all<F: Arithmetic>(field: &F, values: &mut [F::Element], cx: &Context) -> Result<()> {
    // For each value, the product of those before it.
    let mut prefixes = memory::with_capacity(values.len())?;
    let mut product = field.one();
    for (step, value) in values.iter().enumerate() {
        cx.check_step(step)?;
        let next = field.mul(&product, value);
        prefixes.push(std::mem::replace(&mut product, next));
    }
    // The inverse of the product of the values that are not yet inverted.
    let mut inverse = field.invert(&product).ok_or_else(|| Error::unlucky(Unlucky::PointsMeet))?;
    for (step, (value, prefix)) in values.iter_mut().zip(prefixes).enumerate().rev() {
        cx.check_step(step)?;
        let inverted = field.mul(&inverse, &prefix);
        inverse = field.mul(&inverse, value);
        *value = inverted;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::tests::Words;
    use crate::arithmetic::{Kernel, SmallPrime};

    /// Interpolates by matrix or tree, and evaluates again by the tree and by Horner's rule.
    fn round_trip(prime: u32, multiplicities: &[u32]) {
        let field = SmallPrime::new(prime, Kernel::Auto.isa().unwrap());
        let cx = Context::default();
        let conditions = multiplicities
            .iter()
            .zip(0..)
            .flat_map(|(&count, coordinate)| (0..count).map(move |order| (coordinate, order)));
        let (coordinates, orders): (Vec<u32>, Vec<u32>) = conditions.unzip();
        let len = orders.len();
        let interpolator = Interpolator::new(&field, coordinates, orders, &cx).unwrap();
        let values = Words(7).elements(&field, 3 * len);
        let mut coefficients = vec![0; 3 * len];
        interpolator.solve(&field, &mut values.clone(), &mut coefficients, &cx).unwrap();
        let [values, polynomials] =
            [values, coefficients].map(|columns| Mat::new(&columns, len, 3).transposed().unwrap());
        assert_eq!(interpolator.tree().evaluate(&field, Mat::new(&polynomials, 3, len), &cx).unwrap(), values);
        let nodes = interpolator.tree().nodes();
        let by_horner = |polynomial: &[u32]| {
            polynomial.iter().rfold(vec![0; len], |values, coefficient| {
                let mut next = vec![0; len];
                nodes.step(&field, &values, coefficient, &mut next);
                next
            })
        };
        assert_eq!(by_horner(&polynomials[..len]), values[..len]);
        for terms in [1, len / 3 + 1, 2 * len + 5] {
            let mut monomial = vec![0; terms];
            monomial[terms - 1] = 1;
            let expected = by_horner(&monomial);
            assert_eq!(interpolator.tree().evaluate(&field, Mat::new(&monomial, 1, terms), &cx).unwrap(), expected);
            assert_eq!(nodes.powers(&field, [terms as u32 - 1].into_iter(), &cx).unwrap(), expected);
        }
    }

    #[test]
    fn interpolants_take_their_values() {
        for count in [1, 2, 17, 512, 513, 1024, 1300] {
            round_trip(32003, &vec![1; count]);
        }
        round_trip((1 << 31) - 1, &[3, 1, 2, 5].repeat(90));
        round_trip(32003, &[1, 700, 2, 100, 300]);
        round_trip(2, &[600, 45]);
        round_trip(3, &[4, 9, 1]);
    }

    #[test]
    fn equal_coordinates_are_refused() {
        let field = SmallPrime::new(7, Kernel::Auto.isa().unwrap());
        let refusal = Interpolator::new(&field, vec![1, 2, 1], vec![0; 3], &Context::default()).err().unwrap();
        assert_eq!(refusal.miss(), Some(crate::runtime::Miss::Unlucky(Unlucky::PointsMeet)));
    }
}
