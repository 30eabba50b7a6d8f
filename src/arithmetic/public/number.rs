//! Exact rational numbers: the coordinates and coefficients of the public API.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::str::FromStr;

use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::runtime::limits::{MAX_DECIMAL_EXPONENT, MAX_DIGITS};
use crate::runtime::{Error, Result, guard, memory};

/// A rational number in lowest terms. An element of a prime field is its residue in `0..p`.
///
/// Text is read exactly, as an integer, a fraction or a decimal:
///
/// ```
/// # use vanish::Number;
/// assert_eq!("-2.5e-1".parse::<Number>()?.to_string(), "-1/4");
/// # Ok::<(), vanish::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number {
    numerator: IBig,
    denominator: UBig,
}

impl Number {
    /// From the magnitudes of numerator and denominator as limbs, least significant first.
    pub fn from_limbs(negative: bool, numerator: &[u64], denominator: &[u64]) -> Result<Self> {
        memory::keep_headroom(size_of_val(numerator) + size_of_val(denominator))?;
        guard(|| Self::fraction(IBig::from_sign_words(Sign::from(negative), numerator), UBig::from_words(denominator)))
    }

    fn fraction(numerator: IBig, denominator: UBig) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::invalid("the denominator is zero"));
        }
        Ok(Self::reduced(numerator, denominator))
    }

    /// Cancels a fraction whose denominator is not zero.
    pub(crate) fn reduced(numerator: IBig, denominator: UBig) -> Self {
        debug_assert!(!denominator.is_zero());
        match common_factor(&numerator, &denominator) {
            None => Self { numerator, denominator },
            Some(common) => Self { numerator: numerator / &common, denominator: denominator / common },
        }
    }

    /// From a fraction that is in lowest terms already.
    pub(crate) fn from_coprime(numerator: IBig, denominator: UBig) -> Self {
        Self { numerator, denominator }
    }

    pub(crate) fn integer(numerator: impl Into<IBig>) -> Self {
        Self { numerator: numerator.into(), denominator: UBig::ONE }
    }

    pub(crate) fn numerator(&self) -> &IBig {
        &self.numerator
    }

    pub(crate) fn denominator(&self) -> &UBig {
        &self.denominator
    }

    pub(crate) fn reciprocal(&self) -> Option<Self> {
        if self.is_zero() {
            return None;
        }
        let numerator = IBig::from_parts(self.numerator.sign(), self.denominator.clone());
        Some(Self { numerator, denominator: (&self.numerator).unsigned_abs() })
    }

    /// The bits of numerator and denominator together.
    pub(crate) fn bits(&self) -> usize {
        self.numerator.bit_len() + self.denominator.bit_len()
    }

    /// The magnitude of the numerator, least significant limb first. Zero has no limbs.
    pub fn numerator_limbs(&self) -> &[u64] {
        let (_, limbs) = self.numerator.as_sign_words();
        limbs
    }

    /// The denominator, which is positive, least significant limb first.
    pub fn denominator_limbs(&self) -> &[u64] {
        self.denominator.as_words()
    }

    pub(crate) fn limb_count(&self) -> usize {
        self.numerator_limbs().len() + self.denominator_limbs().len()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.numerator.is_one() && self.is_integer()
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        self.numerator.sign() == Sign::Negative
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }

    /// The value, if it is an integer that fits.
    pub fn to_u64(&self) -> Option<u64> {
        if self.is_integer() { u64::try_from(&self.numerator).ok() } else { None }
    }

    /// An approximation.
    pub fn to_f64(&self) -> f64 {
        // Either part alone may be past the range of a double, so each is split into its leading
        // word and a power of two.
        let split = |magnitude: &UBig| {
            let shift = magnitude.bit_len().saturating_sub(64);
            ((magnitude >> shift).to_f64().value(), shift as f64)
        };
        let (top, top_shift) = split(&(&self.numerator).unsigned_abs());
        let (bottom, bottom_shift) = split(&self.denominator);
        let magnitude = top / bottom * (top_shift - bottom_shift).exp2();
        if self.is_negative() { -magnitude } else { magnitude }
    }

    /// The same number as a [`BigRational`].
    pub fn to_rational(&self) -> BigRational {
        let magnitude = BigInt::from(big_uint(self.numerator_limbs()));
        let numerator = if self.is_negative() { -magnitude } else { magnitude };
        BigRational::new_raw(numerator, big_uint(self.denominator_limbs()).into())
    }
}

pub(in crate::arithmetic) fn big_uint(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

/// The greatest common divisor, unless it is 1.
fn common_factor(numerator: &IBig, denominator: &UBig) -> Option<UBig> {
    if denominator.is_one() {
        return None;
    }
    let common = numerator.gcd(denominator);
    if common.is_one() { None } else { Some(common) }
}

impl Default for Number {
    fn default() -> Self {
        Self::integer(0)
    }
}

macro_rules! from_machine_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            fn from(value: $integer) -> Self {
                Self::integer(value)
            }
        }
    )*};
}
from_machine_integers!(i32, i64, u32, u64);

impl From<BigInt> for Number {
    fn from(value: BigInt) -> Self {
        let (sign, limbs) = value.to_u64_digits();
        Self::integer(IBig::from_sign_words(Sign::from(sign == num_bigint::Sign::Minus), &limbs))
    }
}

impl From<BigRational> for Number {
    /// # Panics
    ///
    /// If the denominator is zero, which only `BigRational::new_raw` lets it be.
    fn from(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        &Self::from(numerator) * &Self::from(denominator).reciprocal().expect("the denominator is not zero")
    }
}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }
}

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        -self.clone()
    }
}

impl Add for &Number {
    type Output = Number;

    fn add(self, other: Self) -> Number {
        if self.denominator == other.denominator {
            return Number::reduced(&self.numerator + &other.numerator, self.denominator.clone());
        }
        // Only a factor that both denominators have can cancel.
        let shared = (&self.denominator).gcd(&other.denominator);
        let own = &self.denominator / &shared;
        let others = &other.denominator / &shared;
        let sum = Number::reduced(&self.numerator * &others + &other.numerator * &own, shared);
        Number { denominator: sum.denominator * own * others, ..sum }
    }
}

impl Sub for &Number {
    type Output = Number;

    fn sub(self, other: Self) -> Number {
        self + &-other
    }
}

impl Mul for &Number {
    type Output = Number;

    fn mul(self, other: Self) -> Number {
        if self.is_integer() && other.is_integer() {
            return Number::integer(&self.numerator * &other.numerator);
        }
        let left = Number::reduced(self.numerator.clone(), other.denominator.clone());
        let right = Number::reduced(other.numerator.clone(), self.denominator.clone());
        Number { numerator: left.numerator * right.numerator, denominator: left.denominator * right.denominator }
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() {
            write!(f, "{}", self.numerator)
        } else {
            write!(f, "{}/{}", self.numerator, self.denominator)
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim_ascii();
        if let Ok(value) = text.parse::<i64>() {
            return Ok(value.into());
        }
        guard(|| Self::parse(text))
    }
}

impl Number {
    fn parse(text: &str) -> Result<Self> {
        if text.len() > MAX_DIGITS {
            return Err(Error::limit(format!(
                "a number of {} characters is past the limit of {MAX_DIGITS}",
                text.len()
            )));
        }
        memory::keep_headroom(text.len())?;
        match text.split_once('/') {
            Some((top, bottom)) => parse_fraction(top, bottom, text),
            None => parse_decimal(text),
        }
    }
}

/// The start of a text in quotes, for messages.
fn excerpt(text: &str) -> String {
    if text.chars().nth(40).is_some() { format!("`{text:.40}...`") } else { format!("`{text}`") }
}

fn not_a_number(text: &str) -> Error {
    Error::invalid(format!(
        "{} is not a number; write an integer, a fraction such as -3/4, or a decimal",
        excerpt(text)
    ))
}

fn split_sign(text: &str) -> (Sign, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (Sign::Negative, rest),
        None => (Sign::Positive, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(in crate::arithmetic) fn parse_digits(text: &str) -> Option<UBig> {
    if is_digits(text) { text.parse().ok() } else { None }
}

/// `top` and `bottom` are the parts of `text` around its slash.
fn parse_fraction(top: &str, bottom: &str, text: &str) -> Result<Number> {
    let (top_sign, top) = split_sign(top.trim_ascii());
    let (bottom_sign, bottom) = split_sign(bottom.trim_ascii());
    let numerator = parse_digits(top).ok_or_else(|| not_a_number(text))?;
    let denominator = parse_digits(bottom).ok_or_else(|| not_a_number(text))?;
    let numerator = IBig::from_parts(top_sign * bottom_sign, numerator);
    Number::fraction(numerator, denominator).map_err(|error| error.at(excerpt(text)))
}

fn parse_decimal(text: &str) -> Result<Number> {
    let (sign, unsigned) = split_sign(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = if decimals.is_empty() { parse_digits(whole) } else { parse_digits(&[whole, decimals].concat()) };
    let numerator = IBig::from_parts(sign, digits.ok_or_else(|| not_a_number(text))?);
    let shift = parse_exponent(exponent, text)? - decimals.len() as i64;
    let power = UBig::from(10u8).pow(shift.unsigned_abs() as usize);
    Ok(if shift >= 0 { Number::integer(numerator * power) } else { Number::reduced(numerator, power) })
}

/// `exponent` is the part of `text` after its `e`.
fn parse_exponent(exponent: &str, text: &str) -> Result<i64> {
    let (sign, digits) = split_sign(exponent);
    if !is_digits(digits) {
        return Err(not_a_number(text));
    }
    match digits.parse::<u32>() {
        Ok(magnitude) if magnitude <= MAX_DECIMAL_EXPONENT => Ok(sign * i64::from(magnitude)),
        _ => {
            Err(Error::limit(format!("the decimal exponent {digits:.40} is past the limit of {MAX_DECIMAL_EXPONENT}")))
        }
    }
}
