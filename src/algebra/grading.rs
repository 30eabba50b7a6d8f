//! Integer weights of the variables, which split the forms of each degree into blocks.

use std::sync::Arc;

use super::{DegreeBound, Monomial, Span};
use crate::arithmetic::{Element, Field, Number};
use crate::runtime::{Context, Error, Result, memory};

/// With the limit on exponents, this keeps a weighted degree within a word.
const MAX_WEIGHT: u64 = (1 << 31) - 1;

/// Rows of integer weights, with one weight for each variable, for
/// [`Options::with_grading`](crate::Options::with_grading). The total degree is always part of the grading.
///
/// A polynomial is *homogeneous* under it if all its terms have one degree under each row.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grading {
    rows: Arc<Vec<Vec<i64>>>,
}

impl Grading {
    /// From at least one row. The rows have one length, and each weight lies strictly between -2^31 and 2^31.
    pub fn new(rows: Vec<Vec<i64>>) -> Result<Self> {
        let width = rows.first().map_or(0, Vec::len);
        if width == 0 {
            return Err(Error::invalid("the grading is empty; give a row with a weight for each variable"));
        }
        if let Some(index) = rows.iter().position(|row| row.len() != width) {
            let (number, len) = (index + 1, rows[index].len());
            let weights = if len == 1 { "weight" } else { "weights" };
            return Err(Error::invalid(format!(
                "row {number} of the grading has {len} {weights}, but row 1 has {width}"
            )));
        }
        if let Some(weight) = rows.iter().flatten().find(|weight| weight.unsigned_abs() > MAX_WEIGHT) {
            return Err(Error::limit(format!("the weight {weight} of the grading is past the limit of {MAX_WEIGHT}")));
        }
        Ok(Self { rows: Arc::new(rows) })
    }

    /// The rows, as they were given.
    pub fn rows(&self) -> &[Vec<i64>] {
        &self.rows
    }

    /// Refuses a grading that was made for another number of variables.
    pub(crate) fn check(&self, nvars: usize) -> Result<()> {
        let width = self.rows[0].len();
        if width == nvars {
            return Ok(());
        }
        let hint = if self.rows.len() == nvars { "; transpose it, so that each variable has a column" } else { "" };
        let weights = if width == 1 { "weight" } else { "weights" };
        Err(Error::invalid(format!("a row of the grading has {width} {weights} for {nvars} variables{hint}")))
    }

    /// Whether every form is homogeneous under it.
    pub(crate) fn is_trivial(&self) -> bool {
        self.rows.iter().flat_map(|row| row.windows(2)).all(|pair| pair[0] == pair[1])
    }

    /// Bounds that leave the monomials with one degree under each row.
    pub(crate) fn bounds(&self, degrees: &[i64], cx: &Context) -> Result<Vec<DegreeBound>> {
        if degrees.len() != self.rows.len() {
            let (count, rows) = (degrees.len(), self.rows.len());
            return Err(Error::invalid(format!("there are {count} degrees for the {rows} rows of the grading")));
        }
        let empty = || Error::invalid("the space is empty: no monomial has these degrees");
        let total = self.total_degree(degrees, cx)?.ok_or_else(empty)?;
        let mut bounds =
            vec![DegreeBound { weights: memory::filled(1, self.rows[0].len())?, degree: total, is_exact: true }];
        for (row, &degree) in self.shifted_rows().zip(degrees) {
            let (weights, least) = row?;
            let degree =
                (i128::from(degree) - i128::from(least) * i128::from(total)).try_into().map_err(|_| empty())?;
            memory::push(&mut bounds, DegreeBound { weights, degree, is_exact: true })?;
        }
        Ok(bounds)
    }

    /// That of the monomials with one degree under each row, or `None` if plainly there is no such monomial.
    fn total_degree(&self, degrees: &[i64], cx: &Context) -> Result<Option<u64>> {
        // An equation has its degree at the index 0, so what is left of the sum of all exponents stands there.
        let equation = |degree: i64, weights: &[i64]| {
            let entries = [&degree].into_iter().chain(weights).enumerate().filter(|(_, entry)| **entry != 0);
            memory::collect(entries.map(|(index, &entry)| (index, Element::from(Number::from(entry)))))
        };
        let rationals = Field::rationals();
        let mut equations = Span::new(&rationals, cx);
        for (row, &degree) in self.rows.iter().zip(degrees) {
            equations.insert(equation(degree, row)?)?;
        }
        match &equations.remainder(equation(0, &memory::filled(-1, self.rows[0].len())?)?)?[..] {
            [] => Ok(Some(0)),
            [(0, total)] => Ok(total.as_number().to_u64()),
            _ => Err(Error::invalid("the rows of the grading do not fix the total degree; add a row of ones")),
        }
    }

    /// The rows less their least weights. They tell the same monomials of one total degree apart.
    fn shifted_rows(&self) -> impl Iterator<Item = Result<(Vec<u64>, i64)>> {
        self.rows.iter().map(|row| {
            let least = row.iter().copied().min().expect("a row is not empty");
            Ok((memory::collect(row.iter().map(|weight| weight.abs_diff(least)))?, least))
        })
    }
}

/// The degrees under all rows of a grading, as digits of a few words. Two monomials of one total degree have the
/// same words exactly if they lie in one block, and the words of a product are the sums of those of its factors.
pub(crate) struct PackedGrading {
    /// By word and variable. There is at least one word.
    words: Vec<Vec<u64>>,
}

impl PackedGrading {
    /// For monomials up to a total degree that is at most the greatest exponent. With no grading all have one block.
    pub(crate) fn new(grading: Option<&Grading>, nvars: usize, last_degree: u64) -> Result<Self> {
        let mut words = vec![memory::zeroed::<u64>(nvars)?];
        let mut place = 1u64;
        for row in grading.into_iter().flat_map(Grading::shifted_rows) {
            let (weights, _) = row?;
            let radix = weights.iter().max().expect("a row is not empty") * last_degree.max(1) + 1;
            if place.checked_mul(radix).is_none() {
                memory::push(&mut words, memory::zeroed(nvars)?)?;
                place = 1;
            }
            let word = words.last_mut().expect("there is a word");
            word.iter_mut().zip(weights).for_each(|(digits, weight)| *digits += weight * place);
            place *= radix;
        }
        Ok(Self { words })
    }

    /// The words of a monomial times one more variable, if one is given.
    pub(crate) fn words(&self, monomial: &Monomial, factor: Option<usize>) -> impl Iterator<Item = u64> {
        self.words.iter().map(move |word| {
            let powers = monomial.powers().chain(factor.map(|variable| (variable, 1)));
            powers.map(|(variable, exponent)| word[variable] * u64::from(exponent)).sum()
        })
    }

    /// A word that spreads blocks evenly, and that adds up under products too. If there is only one word, different
    /// blocks have different hashes.
    pub(crate) fn hash(&self, variable: usize) -> u64 {
        const ODD_FACTOR: u64 = 0x9e37_79b9_7f4a_7c15;
        self.words.iter().fold(0, |hash: u64, word| hash.wrapping_add(word[variable]).wrapping_mul(ODD_FACTOR))
    }

    pub(crate) fn has_one_word(&self) -> bool {
        self.words.len() == 1
    }
}
