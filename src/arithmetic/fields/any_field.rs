//! A finite field behind a pointer, known only by the type of its elements.
//!
//! Each type of field compiles every engine again. Through this one, all fields on words share one copy
//! of the engines, and all on [`Wide`](super::Wide) elements another. The calls that matter work on
//! whole vectors, so the pointer costs next to nothing.

use std::any::Any;
use std::ops::Range;

use crate::arithmetic::fields::wide::Bits;
use crate::arithmetic::linear::views::{Mat, MatMut, Update};
use crate::arithmetic::{Arithmetic, Convolution, Element, Kernels, Scalars};
use crate::runtime::{Context, Result, memory};

type AnySpectrum = Box<dyn Any + Send + Sync>;

pub(crate) struct AnyField<E> {
    field: Box<dyn Erased<Element = E>>,
    one: E,
    cost: usize,
}

/// [`Arithmetic`] without the type of its spectra.
trait Erased: Kernels + Send {
    fn any_transform(
        &self,
        polynomial: &[Self::Element],
        cycle: usize,
        summands: usize,
        cx: &Context,
    ) -> Result<AnySpectrum>;

    fn any_convolve(
        &self,
        products: &[[&AnySpectrum; 2]],
        range: Range<usize>,
        cx: &Context,
    ) -> Result<Vec<Self::Element>>;
}

impl<F: Arithmetic<Spectrum: 'static> + Send> Erased for F {
    fn any_transform(
        &self,
        polynomial: &[F::Element],
        cycle: usize,
        summands: usize,
        cx: &Context,
    ) -> Result<AnySpectrum> {
        Ok(Box::new(self.transform_for_sums(polynomial, cycle, summands, cx)?))
    }

    fn any_convolve(
        &self,
        products: &[[&AnySpectrum; 2]],
        range: Range<usize>,
        cx: &Context,
    ) -> Result<Vec<F::Element>> {
        let own =
            products.iter().map(|pair| pair.map(|factor| factor.downcast_ref().expect("this field made the spectrum")));
        self.convolve(&memory::collect(own)?, range, cx)
    }
}

impl<E: Bits> AnyField<E> {
    pub(in crate::arithmetic) fn new(field: impl Arithmetic<Element = E, Spectrum: 'static> + Send + 'static) -> Self {
        Self { one: field.one(), cost: field.cost(), field: Box::new(field) }
    }
}

/// Defines methods that call their namesakes of the field behind the pointer.
macro_rules! forwarded {
    ($(fn $name:ident($($parameter:ident: $type:ty),*) $(-> $output:ty)?;)*) => {$(
        #[inline]
        fn $name(&self, $($parameter: $type),*) $(-> $output)? {
            self.field.$name($($parameter),*)
        }
    )*};
}

impl<E: Bits> Scalars for AnyField<E> {
    type Element = E;

    forwarded! {
        fn integer(value: u64) -> E;
        fn unpack(word: u64) -> E;
        fn image(element: &Element) -> Option<E>;
        fn export(element: &E) -> Element;
        fn add(left: &E, right: &E) -> E;
        fn sub(left: &E, right: &E) -> E;
        fn mul(left: &E, right: &E) -> E;
        fn neg(element: &E) -> E;
        fn invert(element: &E) -> Option<E>;
        fn element_bytes() -> usize;
    }

    fn one(&self) -> E {
        self.one.clone()
    }
}

impl<E: Bits> Kernels for AnyField<E> {
    fn cost(&self) -> usize {
        self.cost
    }

    forwarded! {
        fn converted_cost() -> Option<usize>;
        fn zeros(len: usize) -> Result<Vec<E>>;
        fn pack(values: &mut [E]);
        fn negate(values: &mut [E]);
        fn scale(target: &mut [E], factor: &E);
        fn multiply_each(target: &mut [E], factors: &[E]);
        fn add_scaled(target: &mut [E], source: &[E], factor: &E);
        fn add_products(target: &mut [E], left: &[E], right: &[E]);
        fn horner_step(next: &mut [E], values: &[E], coordinates: &[E], orders: &[u32], constant: &E);
        fn pick_columns(target: MatMut<E>, source: Mat<E>, picks: &[u32], factors: &[E]);
        fn dot(left: &[E], right: &[E], stride: usize) -> E;
        fn multiply_block(update: Update, target: MatMut<E>, left: Mat<E>, right: Mat<E>);
        fn multiply_block_transposed(update: Update, target: MatMut<E>, left: Mat<E>, right: Mat<E>);
    }
}

impl<E: Bits> Convolution for AnyField<E> {
    type Spectrum = AnySpectrum;

    fn transform_for_sums(&self, polynomial: &[E], cycle: usize, summands: usize, cx: &Context) -> Result<AnySpectrum> {
        self.field.any_transform(polynomial, cycle, summands, cx)
    }

    fn convolve(&self, products: &[[&AnySpectrum; 2]], range: Range<usize>, cx: &Context) -> Result<Vec<E>> {
        self.field.any_convolve(products, range, cx)
    }
}
