//! The elements of an extension as text: reduced polynomials in the generator, with descending powers.

use super::decimal::{Decimals, write_word};
use super::text_cache::TextCache;
use crate::arithmetic::{Element, sign};
use crate::{Field, Number, Result};

/// The text of each element is remembered in fields of up to this size.
const LARGEST_CACHED_FIELD: u64 = 1 << 16;
/// The cache is used after so many elements, so that a short polynomial does not pay for it. An estimate.
const ELEMENTS_BEFORE_CACHE: usize = 1 << 8;

pub struct ElementWriter<'a> {
    field: &'a Field,
    generator: &'a str,
    /// The characteristic, if the field fits a word.
    radix: Option<u64>,
    cache: Option<TextCache>,
    /// How many words are still to be written without the cache.
    uncached: usize,
}

impl<'a> ElementWriter<'a> {
    /// `None` unless the field is an extension.
    pub fn new(field: &'a Field) -> Option<Self> {
        let generator = field.generator().filter(|_| field.is_extension())?;
        let is_small = field.size().is_some_and(|size| size <= LARGEST_CACHED_FIELD.into());
        Some(Self {
            field,
            generator,
            radix: field.prime_field().word_prime().filter(|_| field.fits_word()),
            cache: is_small.then(TextCache::default),
            uncached: ELEMENTS_BEFORE_CACHE,
        })
    }

    pub fn write(&mut self, element: &Element, decimals: &mut Decimals, text: &mut Vec<u8>) -> Result<()> {
        match (self.radix, element) {
            _ if element.is_zero() => text.push(b'0'),
            (Some(prime), _) => self.write_packed(element.word(), prime, text)?,
            (None, Element::Algebraic(coefficients)) => self.write_sum(coefficients, decimals, text)?,
            (None, _) => self.write_sum(&self.field.split(element), decimals, text)?,
        }
        Ok(())
    }

    #[inline]
    fn write_packed(&mut self, packed: u64, prime: u64, text: &mut Vec<u8>) -> Result<()> {
        if self.cache.as_ref().is_some_and(|cache| cache.write(packed as usize, text)) {
            return Ok(());
        }
        let start = text.len();
        self.write_digits(packed, prime, text);
        self.uncached = self.uncached.saturating_sub(1);
        match &mut self.cache {
            Some(cache) if self.uncached == 0 => cache.remember(packed as usize, &text[start..]),
            _ => Ok(()),
        }
    }

    fn write_digits(&self, mut packed: u64, prime: u64, text: &mut Vec<u8>) {
        let mut digits = [0; u64::BITS as usize];
        let digits = &mut digits[..self.field.degree()];
        for digit in digits.iter_mut() {
            // Binary fields have the most digits, and need no division.
            (packed, *digit) = if prime == 2 { (packed >> 1, packed & 1) } else { (packed / prime, packed % prime) };
        }
        let start = text.len();
        for (power, &digit) in digits.iter().enumerate().rev().filter(|(_, digit)| **digit > 0) {
            if text.len() > start {
                text.extend_from_slice(b" + ");
            }
            let has_factor = digit > 1 || power == 0;
            if has_factor {
                write_word(digit, text);
            }
            self.write_power(power, has_factor, text);
        }
    }

    fn write_sum(&self, coefficients: &[Number], decimals: &mut Decimals, text: &mut Vec<u8>) -> Result<()> {
        let start = text.len();
        for (power, number) in coefficients.iter().enumerate().rev().filter(|(_, number)| !number.is_zero()) {
            text.extend_from_slice(sign(text.len() == start, number.is_negative()).as_bytes());
            let has_factor = power == 0 || number.numerator_limbs() != [1] || !number.is_integer();
            if has_factor {
                decimals.write_magnitude(number, text)?;
            }
            self.write_power(power, has_factor, text);
        }
        Ok(())
    }

    #[inline]
    fn write_power(&self, power: usize, has_factor: bool, text: &mut Vec<u8>) {
        if power == 0 {
            return;
        }
        if has_factor {
            text.push(b'*');
        }
        text.extend_from_slice(self.generator.as_bytes());
        if power > 1 {
            text.push(b'^');
            write_word(power as u64, text);
        }
    }
}
