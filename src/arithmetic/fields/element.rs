//! An element of any field, in the one form that the API and stored results use.

use dashu_int::UBig;

use crate::arithmetic::Number;

/// An element of some [`Field`](super::Field), which does all arithmetic on it.
///
/// It is canonical, so that elements of one field are equal exactly when their values are. The default
/// is zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Element {
    /// In characteristic 0, a fraction in lowest terms. In a finite field it is *packed*: the integer
    /// whose digits to the base p are the coefficients of the powers of the generator.
    Number(Number),
    /// An irrational element of a number field, by those coefficients. The last is not zero.
    Algebraic(Box<[Number]>),
}

impl Default for Element {
    fn default() -> Self {
        Self::Number(Number::default())
    }
}

impl Element {
    pub(crate) fn one() -> Self {
        Self::from_word(1)
    }

    /// The element of a finite field that is packed in a word.
    #[inline]
    pub(crate) fn from_word(word: u64) -> Self {
        Self::Number(word.into())
    }

    /// The same for any number of limbs.
    pub(crate) fn from_limbs(limbs: &[u64]) -> Self {
        UBig::from_words(limbs).into()
    }

    /// The element of a number field with these coefficients, which are no more than its degree.
    pub(crate) fn from_fractions(mut coefficients: Vec<Number>) -> Self {
        while coefficients.last().is_some_and(Number::is_zero) {
            coefficients.pop();
        }
        if coefficients.len() > 1 {
            return Self::Algebraic(coefficients.into());
        }
        Self::Number(coefficients.pop().unwrap_or_default())
    }

    /// The inverse of [`Self::from_word`].
    pub(crate) fn word(&self) -> u64 {
        self.as_number().to_u64().expect("the field stores its elements as words")
    }

    /// The numbers that it consists of: in a number field its coefficients, and otherwise one.
    pub(crate) fn numbers(&self) -> &[Number] {
        match self {
            Self::Number(number) => std::slice::from_ref(number),
            Self::Algebraic(coefficients) => coefficients,
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Self::Number(number) if number.is_zero())
    }

    pub(crate) fn is_one(&self) -> bool {
        matches!(self, Self::Number(number) if number.is_one())
    }

    /// Its size, for estimates of time and memory.
    pub(crate) fn bits(&self) -> usize {
        match self {
            Self::Number(number) => number.bits(),
            Self::Algebraic(coefficients) => coefficients.iter().map(Number::bits).sum(),
        }
    }

    /// Roughly what it has allocated.
    pub(crate) fn heap_bytes(&self) -> usize {
        match self {
            Self::Number(number) => number.bits() / 8,
            Self::Algebraic(coefficients) => size_of_val(&**coefficients) + self.bits() / 8,
        }
    }

    /// The fraction or the packed integer, in any field but a number field.
    pub(crate) fn as_number(&self) -> &Number {
        match self {
            Self::Number(number) => number,
            Self::Algebraic(_) => unreachable!("the field is no number field"),
        }
    }
}

/// An element in characteristic 0. For any other field use [`Field::element`](super::Field::element).
impl From<Number> for Element {
    fn from(fraction: Number) -> Self {
        Self::Number(fraction)
    }
}

/// An element of a finite field, from its packed form.
impl From<UBig> for Element {
    fn from(packed: UBig) -> Self {
        Self::Number(Number::integer(packed))
    }
}
