//! Making extension fields, with the checks that they are fields.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::Options;
use crate::algebra::{conway_polynomial, is_irreducible, is_irreducible_over_rationals};
use crate::arithmetic::{Element, Field, FieldArithmetic, Number, PolynomialText, Scalars, with_finite};
use crate::engines::Setting;
use crate::runtime::limits::{MAX_ELEMENT_BITS, MAX_FINITE_FIELD_DEGREE, MAX_NUMBER_FIELD_DEGREE};
use crate::runtime::{Error, Result, memory};

/// The name of the root of a Conway polynomial, as in Sage, Singular and Macaulay2.
const CONWAY_GENERATOR: &str = "a";

impl Field {
    /// GF(`prime`^`degree`). Past degree 1 it has the generator `a`, a root of the Conway polynomial, so
    /// that elements mean what they mean in Sage, Singular and Macaulay2.
    ///
    /// That polynomial is computed, for all fields of up to 2^16 elements and many larger ones. For the
    /// rest this fails, and [`Self::extension`] makes the field from any polynomial.
    pub fn finite(prime: u64, degree: usize) -> Result<Self> {
        Self::prime(prime)?.conway_extension(degree, &Options::default())
    }

    /// [`Self::finite`] over this prime field.
    pub(crate) fn conway_extension(&self, degree: usize, options: &Options) -> Result<Self> {
        match degree {
            0 => return Err(Error::invalid("a field has a degree of at least 1")),
            1 => return Ok(self.clone()),
            _ => self.check_degree(degree)?,
        }
        options.run(self, |setting| {
            let polynomial = self.word_prime().map(|prime| conway_polynomial(prime, degree, setting.cx)).transpose()?;
            let Some(polynomial) = polynomial.flatten() else {
                return Err(Error::invalid(format!(
                    "the Conway polynomial of GF({self:.80}^{degree}) would take too long to compute; give a \
                     minimal polynomial with the option `minpoly`"
                )));
            };
            self.with_root(CONWAY_GENERATOR, memory::collect(polynomial.into_iter().map(Number::from))?)
        })
    }

    /// The rationals or a prime field, extended by a root of an irreducible polynomial. That is given by
    /// ascending degree, and need not be monic. The root is named `generator`, which is a letter and
    /// then letters, digits or underscores.
    ///
    /// The polynomial is proved to be irreducible, which `options` can cancel.
    ///
    /// ```
    /// # use vanish::{Field, Options};
    /// let golden = Field::rationals().extension("u", &[(-1).into(), (-1).into(), 1.into()], &Options::default())?;
    /// assert_eq!(golden.to_string(), "Q[u]/(u^2 - u - 1)");
    /// # Ok::<(), vanish::Error>(())
    /// ```
    pub fn extension(&self, generator: &str, polynomial: &[Number], options: &Options) -> Result<Self> {
        if self.generator().is_some() {
            return Err(Error::invalid(
                "a field has only one generator; give a minimal polynomial over the prime field",
            ));
        }
        let continues_name = |next: char| next.is_alphanumeric() || next == '_';
        if !generator.starts_with(char::is_alphabetic) || !generator.chars().all(continues_name) {
            return Err(Error::invalid(format!(
                "`{generator:.40}` cannot name a generator; use a letter, and then letters, digits or underscores"
            )));
        }
        options.run(self, |setting| {
            let monic = self.monic(polynomial)?;
            if !is_minimal(&monic, setting)? {
                let text = PolynomialText { coefficients: &monic, variable: generator }.to_string();
                let shown = if text.len() <= 200 { format!("the polynomial {text}") } else { "the polynomial".into() };
                let place =
                    if self.is_rationals() { "over the rationals".into() } else { format!("modulo {self:.80}") };
                return Err(Error::invalid(format!(
                    "{shown} is reducible {place}, so it is no minimal polynomial; give one of its irreducible factors"
                )));
            }
            self.with_root(generator, monic)
        })
    }

    /// The image of a polynomial over its leading coefficient.
    fn monic(&self, polynomial: &[Number]) -> Result<Vec<Number>> {
        let mut image = memory::try_collect(polynomial.iter().map(|coefficient| self.element(coefficient)))?;
        while image.last().is_some_and(Element::is_zero) {
            image.pop();
        }
        let [_, .., leading] = &image[..] else {
            let place = if self.is_rationals() { String::new() } else { format!(" modulo {self:.80}") };
            return Err(Error::invalid(format!(
                "the minimal polynomial is constant{place}; it needs a degree of at least 1"
            )));
        };
        self.check_degree(image.len() - 1)?;
        let scale = self.invert(leading).expect("it is not zero");
        memory::collect(image.iter().map(|coefficient| self.mul(coefficient, &scale).as_number().clone()))
    }

    /// For an extension of this field.
    pub(crate) fn check_degree(&self, degree: usize) -> Result<()> {
        let most = match self.size() {
            None => MAX_NUMBER_FIELD_DEGREE,
            Some(prime) => MAX_FINITE_FIELD_DEGREE.min(MAX_ELEMENT_BITS / prime.bit_len()),
        };
        if degree > most {
            return Err(Error::limit(format!(
                "the degree {degree} is past the limit of {most} for an extension of this field"
            )));
        }
        Ok(())
    }
}

fn is_minimal(monic: &[Number], setting: &Setting) -> Result<bool> {
    let FieldArithmetic::Finite(arithmetic) = setting.field.arithmetic(setting.isa) else {
        return is_irreducible_over_rationals(monic, setting.cx);
    };
    let prime: UBig = setting.field.characteristic_value();
    with_finite!(&arithmetic, |field| {
        let image = memory::collect(monic.iter().filter_map(|residue| field.image(&residue.clone().into())))?;
        is_irreducible(field, &prime, &image, setting.cx)
    })
}
