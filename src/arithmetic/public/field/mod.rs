//! The public description of a field.

mod elements;
mod text;

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use num_bigint::BigUint;

use crate::arithmetic::fields::big_prime::Montgomery;
use crate::arithmetic::fields::finite::Prime;
use crate::arithmetic::primality;
use crate::arithmetic::public::number::big_uint;
use crate::arithmetic::{Exact, Finite, Isa, Kernel, Number, SmallPrime};
use crate::runtime::limits::MAX_CHARACTERISTIC_BITS;
use crate::runtime::{Error, Result};

/// The rationals, which are the default, the integers modulo a prime of any size, or an *extension* of
/// either by the root of a polynomial: a number field, or GF(p^k).
///
/// As text, a field that is no extension is its characteristic: `0`, or the prime in decimal. Only such
/// text parses here, and [`parse_field`](crate::formats::parse_field) reads all fields.
///
/// Over an extension, elements are [`FieldElement`](super::FieldElement)s. A call that takes a [`Number`]
/// still does, and one that would give a `Number` fails or says how it tells that it cannot.
#[derive(Clone, Default)]
pub struct Field {
    /// `None` in characteristic 0.
    prime: Option<Prime>,
    generator: Option<Arc<Generator>>,
}

/// A root of an irreducible polynomial. If that is linear, the root is just a name for a number.
struct Generator {
    name: String,
    /// Monic, over the prime field, by ascending degree.
    minimal_polynomial: Vec<Number>,
    /// For single elements of a finite extension.
    arithmetic: Option<Finite>,
    /// The number of elements of a finite field.
    size: Option<UBig>,
}

/// Its arithmetic holds no state that a panic could spoil.
impl RefUnwindSafe for Generator {}

/// How the elements of a field are kept in bulk, in point sets and in results.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Storage {
    /// As an `Element::word` that fits 32 bits.
    HalfWord,
    /// As an `Element::word`.
    Word,
    /// As an `Element`.
    Unbounded,
}

/// The arithmetic that the engines get.
pub(crate) enum FieldArithmetic<'a> {
    Exact(Exact<'a>),
    Finite(Finite),
}

impl Field {
    /// The rational numbers.
    pub fn rationals() -> Self {
        Self::default()
    }

    /// The integers modulo a prime below 2^64. Parse text for a larger one.
    pub fn prime(prime: u64) -> Result<Self> {
        if !primality::is_prime(prime) {
            return Err(not_prime(prime));
        }
        Ok(Self { prime: Some(Prime::Word(prime)), generator: None })
    }

    /// 0, or the prime.
    pub fn characteristic(&self) -> BigUint {
        big_uint(self.characteristic_value().as_words())
    }

    /// The prime, if this is a prime field below 2^64 and so no extension.
    pub fn word_prime(&self) -> Option<u64> {
        if let (Some(Prime::Word(prime)), false) = (&self.prime, self.is_extension()) { Some(*prime) } else { None }
    }

    /// Whether this is the field of rational numbers, and so no extension.
    pub fn is_rationals(&self) -> bool {
        self.prime.is_none() && !self.is_extension()
    }

    /// The rationals or the prime field that this one contains.
    pub fn prime_field(&self) -> Self {
        Self { prime: self.prime.clone(), generator: None }
    }

    /// The dimension over the prime field. An extension is a field with a degree past 1.
    pub fn degree(&self) -> usize {
        self.generator.as_ref().map_or(1, |generator| generator.minimal_polynomial.len() - 1)
    }

    /// The name of the generator, if the field was made with one.
    pub fn generator(&self) -> Option<&str> {
        Some(&self.generator.as_ref()?.name)
    }

    /// The monic minimal polynomial of the generator, by ascending degree.
    pub fn minimal_polynomial(&self) -> Option<&[Number]> {
        Some(&self.generator.as_ref()?.minimal_polynomial)
    }

    /// Whether the field has at most 2^64 elements, so that each can be packed into a word.
    pub fn fits_word(&self) -> bool {
        self.storage() != Storage::Unbounded
    }

    /// The rationals for 0, and otherwise a prime field.
    pub(crate) fn of_characteristic(prime: UBig) -> Result<Self> {
        match u64::try_from(&prime) {
            Ok(0) => Ok(Self::rationals()),
            Ok(prime) => Self::prime(prime),
            Err(_) if prime.bit_len() > MAX_CHARACTERISTIC_BITS => Err(too_large()),
            Err(_) if primality::is_big_prime(&prime) => {
                Ok(Self { prime: Some(Prime::Big(Arc::new(Montgomery::new(prime)))), generator: None })
            }
            Err(_) => Err(not_prime(prime)),
        }
    }

    /// The prime field with a root of a monic polynomial over it, which must be irreducible.
    pub(crate) fn with_root(&self, name: &str, minimal_polynomial: Vec<Number>) -> Result<Self> {
        let degree = minimal_polynomial.len() - 1;
        let isa = Kernel::Auto.isa()?;
        let proper = self.prime.as_ref().filter(|_| degree > 1);
        let generator = Generator {
            name: name.into(),
            arithmetic: proper.map(|prime| Finite::extension(prime, &minimal_polynomial, isa)),
            size: self.prime.as_ref().map(|prime| prime.value().pow(degree)),
            minimal_polynomial,
        };
        Ok(Self { prime: self.prime.clone(), generator: Some(Arc::new(generator)) })
    }

    pub(crate) fn is_extension(&self) -> bool {
        self.degree() > 1
    }

    pub(crate) fn characteristic_value(&self) -> UBig {
        self.prime.as_ref().map_or(UBig::ZERO, Prime::value)
    }

    /// The number of elements, if it is finite.
    pub(crate) fn size(&self) -> Option<UBig> {
        match &self.generator {
            Some(generator) => generator.size.clone(),
            None => self.prime.as_ref().map(Prime::value),
        }
    }

    /// The exact arithmetic, in characteristic 0.
    pub(crate) fn exact(&self) -> Option<Exact<'_>> {
        match self.minimal_polynomial() {
            _ if self.prime.is_some() => None,
            Some(minimal_polynomial) if self.is_extension() => Some(Exact::number_field(minimal_polynomial)),
            _ => Some(Exact::RATIONALS),
        }
    }

    /// The arithmetic for one call of the library.
    pub(crate) fn arithmetic(&self, isa: Isa) -> FieldArithmetic<'_> {
        match (&self.prime, self.minimal_polynomial()) {
            (None, _) => FieldArithmetic::Exact(self.exact().expect("the characteristic is 0")),
            (Some(prime), Some(modulus)) if self.is_extension() => {
                FieldArithmetic::Finite(Finite::extension(prime, modulus, isa))
            }
            (Some(prime), _) => FieldArithmetic::Finite(Finite::prime_field(prime, isa)),
        }
    }

    pub(crate) fn storage(&self) -> Storage {
        match self.size() {
            Some(size) if size < SmallPrime::BOUND.into() => Storage::HalfWord,
            Some(size) if size <= UBig::ONE << 64 => Storage::Word,
            _ => Storage::Unbounded,
        }
    }
}

fn not_prime(characteristic: impl fmt::Display) -> Error {
    Error::invalid(format!("the characteristic {characteristic} is not prime"))
}

/// Extensions are equal if their generators have the same name and the same minimal polynomial.
impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        let is_shared =
            matches!((&self.generator, &other.generator), (Some(own), Some(others)) if Arc::ptr_eq(own, others));
        let has_same_root =
            || self.generator() == other.generator() && self.minimal_polynomial() == other.minimal_polynomial();
        is_shared || self.prime == other.prime && (!self.is_extension() && !other.is_extension() || has_same_root())
    }
}

impl Eq for Field {}

fn too_large() -> Error {
    Error::limit(format!("the characteristic is past the limit of {MAX_CHARACTERISTIC_BITS} bits"))
}
