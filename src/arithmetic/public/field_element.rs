//! The public form of an element of any field.

use std::fmt;

use crate::arithmetic::{Element, Field, Number};
use crate::runtime::{Error, Result, guard};

/// An element of a [`Field`], which it knows. Over an extension it stands where a [`Number`] cannot.
///
/// It is a polynomial in the generator, and shows as one, reduced and with descending powers.
/// [`parse_element`](crate::formats::parse_element) reads such text.
///
/// ```
/// # use vanish::{Field, FieldElement};
/// let field = Field::finite(2, 8)?;
/// let element = FieldElement::from_word(&field, 0x13)?;
/// assert_eq!(element.to_string(), "a^4 + a + 1");
/// assert_eq!(FieldElement::new(&field, &element.coefficients())?, element);
/// # Ok::<(), vanish::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct FieldElement {
    field: Field,
    value: Element,
}

impl FieldElement {
    /// From the coefficients of 1, a, a^2, ... for the generator a. There may be fewer than the degree
    /// of the field, and so a single number will do in every field.
    pub fn new(field: &Field, coefficients: &[Number]) -> Result<Self> {
        if coefficients.len() > field.degree() {
            let (count, degree) = (coefficients.len(), field.degree());
            return Err(Error::invalid(format!(
                "an element has {count} coefficients, but its field has the degree {degree}"
            )));
        }
        guard(|| Ok(Self::of(field, field.join(coefficients)?)))
    }

    /// From its *packed* form in a finite field: the integer whose digits to the base p are the
    /// coefficients. So in GF(2^8) it is the usual byte.
    pub fn from_word(field: &Field, word: u64) -> Result<Self> {
        Ok(Self::of(field, field.unpack(&word.into())?))
    }

    /// The field that it lies in.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The coefficients of 1, a, a^2, ..., as many as the degree of the field.
    pub fn coefficients(&self) -> Vec<Number> {
        self.field.split(&self.value)
    }

    /// The packed form, if the field [fits a word](Field::fits_word).
    pub fn word(&self) -> Option<u64> {
        self.field.fits_word().then(|| self.value.word())
    }

    /// The fraction or the residue, if the element lies in the prime field.
    pub fn to_number(&self) -> Option<Number> {
        self.field.number(&self.value).cloned()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    pub(crate) fn of(field: &Field, value: Element) -> Self {
        Self { field: field.clone(), value }
    }
}

impl Field {
    /// The element of a finite field with this packed form.
    pub(crate) fn unpack(&self, packed: &Number) -> Result<Element> {
        let Some(size) = self.size() else {
            return Err(Error::invalid("only the elements of a finite field are packed into integers"));
        };
        if !packed.is_integer() || packed.is_negative() || *packed.numerator() >= size.into() {
            let shown = if packed.bits() <= 256 { packed.to_string() } else { "a number".into() };
            let (prime, degree) = (self.characteristic_value().to_string(), self.degree());
            return Err(Error::invalid(format!(
                "{shown} is no packed element; those are the integers from 0 to {prime:.40}^{degree} - 1"
            )));
        }
        Ok(packed.clone().into())
    }

    /// Refuses a call that gives numbers, and names the one to use `instead`.
    pub(crate) fn check_numbers(&self, instead: &str) -> Result<()> {
        if self.is_extension() {
            return Err(Error::invalid(format!("the elements of {self:.80} are not numbers; use {instead}")));
        }
        Ok(())
    }
}

/// What the API takes for an element of a field.
pub(crate) trait Given {
    fn in_field(&self, field: &Field) -> Result<Element>;
}

impl Given for Number {
    fn in_field(&self, field: &Field) -> Result<Element> {
        field.element(self)
    }
}

/// It must be one of that field already.
impl Given for Element {
    fn in_field(&self, _: &Field) -> Result<Element> {
        Ok(self.clone())
    }
}

impl Given for FieldElement {
    fn in_field(&self, field: &Field) -> Result<Element> {
        if self.field != *field {
            return Err(Error::invalid(format!("an element lies in the field {}, not in {field}", self.field)));
        }
        Ok(self.value.clone())
    }
}

impl fmt::Display for FieldElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.field.number(&self.value) {
            Some(number) => write!(f, "{number}"),
            None => f.write_str(&self.field.text(&self.value)),
        }
    }
}

impl fmt::Debug for FieldElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
