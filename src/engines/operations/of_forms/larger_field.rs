//! An extension of a field that has no more elements than a point set has points.

use dashu_int::UBig;

use crate::algebra::is_irreducible;
use crate::arithmetic::{Element, Field, Number, SmallPrime};
use crate::engines::problem::Setting;
use crate::runtime::{Context, Result, memory};

pub(super) struct LargerField {
    pub(super) field: Field,
    /// For each packed element of the small field.
    images: Vec<Element>,
}

impl LargerField {
    /// Of this degree over the setting's field.
    pub(super) fn new(setting: &Setting, degree: usize) -> Result<Self> {
        let (small, cx) = (setting.field, setting.cx);
        let modulus = irreducible_polynomial(small.degree() * degree, setting)?;
        let field = small.prime_field().with_root("a", modulus)?;
        let root = match small.minimal_polynomial() {
            Some(polynomial) if small.is_extension() => root_in_subfield(&field, polynomial, size(small), cx)?,
            _ => Element::default(),
        };
        let images = memory::try_collect((0..size(small)).map(|word| {
            cx.check()?;
            Ok(value_at(&field, &small.split(&Element::from_word(word)), &root))
        }))?;
        Ok(Self { field, images })
    }

    pub(super) fn image(&self, element: &Element) -> Element {
        self.images[element.word() as usize].clone()
    }
}

fn size(field: &Field) -> u64 {
    field.size().and_then(|size| size.try_into().ok()).expect("the field is small")
}

/// The first monic one over the prime field, where the lower coefficients count up as digits do.
fn irreducible_polynomial(degree: usize, setting: &Setting) -> Result<Vec<Number>> {
    let prime = size(&setting.field.prime_field());
    let arithmetic = SmallPrime::new(prime as u32, setting.isa);
    for number in 1u64.. {
        let digits = std::iter::successors(Some(number), |rest| Some(rest / prime)).map(|rest| (rest % prime) as u32);
        let monic = memory::collect(digits.take(degree).chain([1]))?;
        if is_irreducible(&arithmetic, &UBig::from(prime), &monic, setting.cx)? {
            return memory::collect(monic.into_iter().map(|digit| Number::from(u64::from(digit))));
        }
    }
    unreachable!("every degree has an irreducible polynomial")
}

/// A root of the polynomial that defines the subfield of this size. The norms of all elements fill that subfield.
fn root_in_subfield(field: &Field, polynomial: &[Number], subfield_size: u64, cx: &Context) -> Result<Element> {
    let exponent = (size(field) - 1) / (subfield_size - 1);
    for element in (1..size(field)).map(Element::from_word) {
        cx.check()?;
        let norm = (0..=exponent.ilog2()).rev().fold(Element::one(), |power, bit| {
            let square = field.mul(&power, &power);
            if exponent >> bit & 1 == 1 { field.mul(&square, &element) } else { square }
        });
        if value_at(field, polynomial, &norm).is_zero() {
            return Ok(norm);
        }
    }
    unreachable!("the subfield has all roots of its polynomial")
}

/// For a polynomial over the prime field, by ascending degree.
fn value_at(field: &Field, polynomial: &[Number], point: &Element) -> Element {
    let step = |sum, coefficient: &Number| field.add(&field.mul(&sum, point), &coefficient.clone().into());
    polynomial.iter().rev().fold(Element::default(), step)
}
