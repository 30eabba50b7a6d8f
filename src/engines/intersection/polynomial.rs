//! Polynomials as the paper views them: in the first n - 1 variables, with coefficients in k[X_n].

use std::collections::BTreeMap;

use crate::algebra::{Monomial, univariate};
use crate::arithmetic::Arithmetic;
use crate::runtime::{Context, Result, memory};

/// The coefficient of each *head*, a monomial without `X_n`. In a basis, none is zero or has
/// leading zeros.
pub(crate) struct Polynomial<E> {
    pub(super) coefficients: BTreeMap<Monomial, Vec<E>>,
}

impl<E: Clone + Default + PartialEq> Polynomial<E> {
    pub(crate) fn zero() -> Self {
        Self { coefficients: BTreeMap::new() }
    }

    pub(crate) fn univariate(coefficients: Vec<E>) -> Self {
        Self { coefficients: BTreeMap::from([(Monomial::one(), coefficients)]) }
    }

    pub(super) fn leading_head(&self) -> &Monomial {
        self.coefficients.keys().next_back().expect("a basis has no zero")
    }

    /// The paper's `LC_n`.
    pub(super) fn leading_coefficient(&self) -> &[E] {
        self.coefficients.values().next_back().expect("a basis has no zero")
    }

    pub(crate) fn leading_monomial(&self, last: usize) -> Monomial {
        self.leading_head().times_power(last, self.leading_coefficient().len() as u32 - 1)
    }

    /// The nonzero terms, ascending.
    pub(crate) fn terms(&self, last: usize) -> impl Iterator<Item = (Monomial, &E)> {
        let all = self.coefficients.iter().flat_map(|(head, coefficient)| {
            coefficient.iter().zip(0..).map(move |(value, degree)| (head, degree, value))
        });
        all.filter(|&(_, _, value)| *value != E::default())
            .map(move |(head, degree, value)| (head.times_power(last, degree), value))
    }

    /// Sets the coefficient of a monomial.
    pub(crate) fn set(&mut self, last: usize, monomial: &Monomial, value: E) -> Result<()> {
        let degree = monomial.exponent(last);
        let coefficient = self.coefficients.entry(monomial.over_power(last, degree)).or_default();
        memory::resize(coefficient, coefficient.len().max(degree as usize + 1))?;
        coefficient[degree as usize] = value;
        Ok(())
    }

    /// This polynomial, whose last variable is `last`, times one in the variable after that.
    pub(crate) fn times_next_variable<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        last: usize,
        factor: &[E],
        cx: &Context,
    ) -> Result<Self> {
        let mut product = Self::zero();
        for (monomial, value) in self.terms(last) {
            cx.check()?;
            let mut coefficient = memory::copied(factor)?;
            field.scale(&mut coefficient, value);
            product.coefficients.insert(monomial, coefficient);
        }
        Ok(product)
    }

    /// Adds `shift * factor(X_n)` times the given heads with their coefficients.
    pub(crate) fn add_multiple<'a, F: Arithmetic<Element = E>>(
        &mut self,
        field: &F,
        parts: impl Iterator<Item = (&'a Monomial, &'a Vec<E>)>,
        shift: &Monomial,
        factor: &[E],
        cx: &Context,
    ) -> Result<()>
    where
        E: 'a,
    {
        if factor.is_empty() {
            return Ok(());
        }
        for (head, coefficient) in parts {
            cx.check()?;
            let product = univariate::multiply(field, coefficient, factor, cx)?;
            univariate::add_scaled(
                field,
                self.coefficients.entry(head.times(shift)).or_default(),
                &product,
                &field.one(),
            )?;
        }
        Ok(())
    }
}
