//! What an engine asks of a field: scalars, kernels on vectors and matrices, and convolutions.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Range;

use crate::arithmetic::fields::element::Element;
use crate::arithmetic::linear::views::{Mat, MatMut, Update};
use crate::arithmetic::vector::BitKernels;
use crate::runtime::{Context, Error, Result, Unlucky, memory};

/// The least length of a cyclic convolution.
pub(crate) const MIN_CYCLE: usize = 64;

/// The most elements that [`Scalars::images`] takes.
pub(super) const IMAGES_PER_PIECE: usize = 64;

/// All operations of one field.
pub(crate) trait Arithmetic: Kernels + Convolution {}

impl<F: Kernels + Convolution> Arithmetic for F {}

/// The operations on single elements.
pub(crate) trait Scalars: Sync {
    /// An element in the form that this type computes on. It is canonical, and its default is zero.
    type Element: Clone + Default + Eq + Hash + Debug + Send + Sync;

    fn integer(&self, value: u64) -> Self::Element;

    /// The element of a finite field that is packed in this word.
    fn unpack(&self, word: u64) -> Self::Element {
        self.integer(word)
    }

    /// The image of an element of this field, or of the one in characteristic 0 that it is reduced
    /// from. `None` if the characteristic divides a denominator.
    fn image(&self, element: &Element) -> Option<Self::Element>;

    /// [`Self::image`] of a few elements, into as many places.
    fn images(&self, elements: &[Element], images: &mut [Self::Element]) -> Option<()> {
        for (element, image) in elements.iter().zip(images) {
            *image = self.image(element)?;
        }
        Some(())
    }

    /// The inverse of [`Self::image`] on this field.
    fn export(&self, element: &Self::Element) -> Element;
    fn add(&self, left: &Self::Element, right: &Self::Element) -> Self::Element;
    fn sub(&self, left: &Self::Element, right: &Self::Element) -> Self::Element;
    fn mul(&self, left: &Self::Element, right: &Self::Element) -> Self::Element;
    /// `None` for zero, and for a zero divisor of a [`Reduction`](super::Reduction).
    fn invert(&self, element: &Self::Element) -> Option<Self::Element>;

    /// [`Self::image`] modulo a prime, which is unlucky if there is none.
    fn lucky_image(&self, element: &Element) -> Result<Self::Element> {
        self.image(element).ok_or_else(|| Error::unlucky(Unlucky::Denominator))
    }

    #[inline]
    fn update(&self, update: Update, entry: &mut Self::Element, value: Self::Element) {
        *entry = match update {
            Update::Set => value,
            Update::Add => self.add(entry, &value),
            Update::Subtract => self.sub(entry, &value),
        };
    }

    fn element_bytes(&self) -> usize {
        size_of::<Self::Element>()
    }

    /// What an element takes beyond that, in a field whose elements grow.
    fn digit_bytes(&self, _element: &Self::Element) -> usize {
        0
    }

    fn has_fractions(&self) -> bool {
        false
    }

    fn one(&self) -> Self::Element {
        self.integer(1)
    }

    fn is_zero(&self, element: &Self::Element) -> bool {
        *element == Self::Element::default()
    }

    fn neg(&self, element: &Self::Element) -> Self::Element {
        self.sub(&Self::Element::default(), element)
    }

    fn pow(&self, base: &Self::Element, exponent: u32) -> Self::Element {
        let Some(top) = exponent.checked_ilog2() else { return self.one() };
        (0..top).rev().fold(base.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square }
        })
    }
}

/// The operations on vectors and matrices. A field replaces those that it can do faster.
pub(crate) trait Kernels: Scalars {
    /// Roughly the picoseconds of one multiply-add in a matrix product.
    fn cost(&self) -> usize;

    /// The same in a product with no short side, where that is far less because it converts its factors.
    fn converted_cost(&self) -> Option<usize> {
        None
    }

    /// Roughly the nanoseconds of `count` multiply-adds.
    fn work(&self, count: usize) -> usize {
        count.saturating_mul(self.cost()) / 1000
    }

    fn zeros(&self, len: usize) -> Result<Vec<Self::Element>> {
        let zeros = memory::filled(Self::Element::default(), len)?;
        memory::ensure(len * (self.element_bytes() - size_of::<Self::Element>()))?;
        Ok(zeros)
    }

    /// The [images](Scalars::image) of any number of elements. A prime that leaves one without is unlucky.
    fn all_images(&self, elements: &[Element], cx: &Context) -> Result<Vec<Self::Element>> {
        let mut images = self.zeros(elements.len())?;
        for (elements, images) in elements.chunks(IMAGES_PER_PIECE).zip(images.chunks_mut(IMAGES_PER_PIECE)) {
            cx.check()?;
            self.images(elements, images).ok_or_else(|| Error::unlucky(Unlucky::Denominator))?;
        }
        Ok(images)
    }

    /// The kernels on vectors of bits, if this is GF(2).
    fn bit_kernels(&self) -> Option<BitKernels> {
        None
    }

    /// Brings elements of a finite field to the form whose bits are those of the packed [`Element`].
    /// Only storing them is left after that.
    fn pack(&self, _values: &mut [Self::Element]) {}

    fn negate(&self, values: &mut [Self::Element]) {
        for value in values {
            *value = self.neg(value);
        }
    }

    /// `target[i] *= factor`
    fn scale(&self, target: &mut [Self::Element], factor: &Self::Element) {
        for entry in target {
            *entry = self.mul(entry, factor);
        }
    }

    /// `target[i] *= factors[i]`
    fn multiply_each(&self, target: &mut [Self::Element], factors: &[Self::Element]) {
        for (entry, factor) in target.iter_mut().zip(factors) {
            *entry = self.mul(entry, factor);
        }
    }

    /// `target[i] += source[i] * factor`, as far as the shorter one goes.
    fn add_scaled(&self, target: &mut [Self::Element], source: &[Self::Element], factor: &Self::Element) {
        for (entry, term) in target.iter_mut().zip(source) {
            *entry = self.add(entry, &self.mul(term, factor));
        }
    }

    /// `target[i] += left[i] * right[i]`
    fn add_products(&self, target: &mut [Self::Element], left: &[Self::Element], right: &[Self::Element]) {
        for ((entry, left), right) in target.iter_mut().zip(left).zip(right) {
            *entry = self.add(entry, &self.mul(left, right));
        }
    }

    /// `next[i] = coordinates[i] * values[i]` plus `constant` where the order is 0, and otherwise plus
    /// `values[i - 1]`: a step of Horner's rule on Taylor coefficients.
    fn horner_step(
        &self,
        next: &mut [Self::Element],
        values: &[Self::Element],
        coordinates: &[Self::Element],
        orders: &[u32],
        constant: &Self::Element,
    ) {
        for (index, slot) in next.iter_mut().enumerate() {
            slot.clone_from(if orders[index] == 0 { constant } else { &values[index - 1] });
        }
        self.add_products(next, coordinates, values);
    }

    /// Column `i` of `target` becomes column `picks[i]` of `source`, times `factors[i]`. The picks do
    /// not descend.
    fn pick_columns(
        &self,
        mut target: MatMut<Self::Element>,
        source: Mat<Self::Element>,
        picks: &[u32],
        factors: &[Self::Element],
    ) {
        for row in 0..target.rows {
            let source = source.row(row);
            for (slot, &pick) in target.row(row).iter_mut().zip(picks) {
                slot.clone_from(&source[pick as usize]);
            }
            self.multiply_each(target.row(row), factors);
        }
    }

    /// The sum of the products of `left` with every `stride`-th entry of `right`.
    fn dot(&self, left: &[Self::Element], right: &[Self::Element], stride: usize) -> Self::Element {
        let pairs = left.iter().zip(right.iter().step_by(stride));
        pairs.fold(Self::Element::default(), |sum, (left, right)| self.add(&sum, &self.mul(left, right)))
    }

    /// Updates `target` with `left * right`. Use `matrix::multiply`, which can be cancelled.
    fn multiply_block(
        &self,
        update: Update,
        target: MatMut<Self::Element>,
        left: Mat<Self::Element>,
        right: Mat<Self::Element>,
    ) {
        multiply_by_dots(self, update, target, left, right);
    }

    /// Updates `target` with `left` times the transpose of `right`.
    fn multiply_block_transposed(
        &self,
        update: Update,
        target: MatMut<Self::Element>,
        left: Mat<Self::Element>,
        right: Mat<Self::Element>,
    ) {
        update_entries(self, update, target, |row, column| self.dot(left.row(row), right.row(column), 1));
    }

    /// Takes out of `values` a common factor that makes arithmetic on them cheaper, and returns it.
    fn take_content(&self, _values: &mut [Self::Element], _cx: &Context) -> Result<Self::Element> {
        Ok(self.one())
    }
}

/// Cyclic products of polynomials.
pub(crate) trait Convolution: Scalars {
    /// A polynomial prepared for cyclic convolutions of one length.
    type Spectrum: Send + Sync;

    /// Prepares at most `cycle` coefficients, for sums in which a coefficient has at most `summands`
    /// times `cycle + 2` terms. `cycle` is a power of two, at least [`MIN_CYCLE`].
    fn transform_for_sums(
        &self,
        polynomial: &[Self::Element],
        cycle: usize,
        summands: usize,
        cx: &Context,
    ) -> Result<Self::Spectrum>;

    /// For a product, or a sum of two whose coefficients have at most `cycle + 2` terms.
    fn transform(&self, polynomial: &[Self::Element], cycle: usize, cx: &Context) -> Result<Self::Spectrum> {
        self.transform_for_sums(polynomial, cycle, 1, cx)
    }

    /// The coefficients in `range` of a sum of at least one product, modulo `X^cycle - 1`. All factors
    /// must have been prepared alike.
    fn convolve(
        &self,
        products: &[[&Self::Spectrum; 2]],
        range: Range<usize>,
        cx: &Context,
    ) -> Result<Vec<Self::Element>>;
}

/// The pairs of planes whose products add up to one plane of a sum of products, where each factor is
/// a polynomial in planes and all have equally many.
pub(in crate::arithmetic) fn plane_pairs<'a, S>(products: &[[&'a Vec<S>; 2]], power: usize) -> Result<Vec<[&'a S; 2]>> {
    let count = products[0][0].len();
    let powers = (power + 1).saturating_sub(count)..count.min(power + 1);
    let mut pairs = memory::with_capacity(products.len() * powers.len())?;
    for [left, right] in products {
        pairs.extend(powers.clone().map(|index| [&left[index], &right[power - index]]));
    }
    Ok(pairs)
}

/// Updates `target` with `left * right`, an entry at a time.
pub(in crate::arithmetic) fn multiply_by_dots<F: Kernels + ?Sized>(
    field: &F,
    update: Update,
    target: MatMut<F::Element>,
    left: Mat<F::Element>,
    right: Mat<F::Element>,
) {
    update_entries(field, update, target, |row, column| {
        field.dot(left.row(row), right.data.get(column..).unwrap_or_default(), right.stride.max(1))
    });
}

/// Updates each entry of `target` with `product(row, column)`.
#[inline(always)]
fn update_entries<F: Scalars + ?Sized>(
    field: &F,
    update: Update,
    mut target: MatMut<F::Element>,
    product: impl Fn(usize, usize) -> F::Element,
) {
    for column in 0..target.columns {
        for row in 0..target.rows {
            field.update(update, &mut target.row(row)[column], product(row, column));
        }
    }
}
