//! Computing in the quotient algebra of an ideal.

use std::sync::Arc;

use super::{Ideal, Options, Polynomial};
use crate::algebra::{Coefficients, Row, Staircase};
use crate::arithmetic::{Element, FieldElement, Number};
use crate::engines::{self, Setting, Terms};
use crate::runtime::{Error, Result, memory};

/// What a column of a multiplication matrix takes before its coefficients. An estimate.
const BYTES_PER_COLUMN: u64 = 300;

/// Multiplication by one variable on the quotient basis.
#[derive(Clone, Debug)]
pub struct MultiplicationMatrix {
    columns: Arc<Vec<Polynomial>>,
}

impl MultiplicationMatrix {
    /// The number of rows, and of columns.
    pub fn size(&self) -> usize {
        self.columns.len()
    }

    /// The coefficient of the `row`-th monomial of the staircase in the `column`-th of
    /// [`Self::columns`]. Over an extension it is `None`, and [`Self::element`] serves.
    pub fn get(&self, row: usize, column: usize) -> Option<Number> {
        self.element(row, column).filter(|element| !element.field().is_extension())?.to_number()
    }

    /// [`Self::get`] in any field.
    pub fn element(&self, row: usize, column: usize) -> Option<FieldElement> {
        let column = self.columns.get(column).filter(|_| row < self.size())?;
        Some(FieldElement::of(column.ring().field(), column.shared_coefficient(row)))
    }

    /// The normal form of the variable times each monomial of the staircase.
    pub fn columns(&self) -> &[Polynomial] {
        &self.columns
    }
}

impl Ideal {
    /// The remainder of a polynomial by the basis: the one on the staircase that is congruent to it.
    pub fn normal_form(&self, polynomial: &Polynomial, options: &Options) -> Result<Polynomial> {
        Ok(self.normal_forms(std::slice::from_ref(polynomial), options)?.remove(0))
    }

    /// [`Self::normal_form`] of many polynomials, with one set-up.
    pub fn normal_forms(&self, polynomials: &[Polynomial], options: &Options) -> Result<Vec<Polynomial>> {
        options.run(self.ring().field(), |setting| {
            self.reduce(&Polynomial::term_lists(self.ring(), polynomials, setting.cx)?, setting)
        })
    }

    /// Whether the polynomial lies in the ideal.
    pub fn contains(&self, polynomial: &Polynomial, options: &Options) -> Result<bool> {
        Ok(self.memberships(std::slice::from_ref(polynomial), options)?[0])
    }

    /// [`Self::contains`] for many polynomials, with one set-up.
    pub fn memberships(&self, polynomials: &[Polynomial], options: &Options) -> Result<Vec<bool>> {
        options.run(self.ring().field(), |setting| {
            let terms = Polynomial::term_lists(self.ring(), polynomials, setting.cx)?;
            engines::memberships(self.input(), &terms, setting)
        })
    }

    /// The matrix of multiplication by a variable, counted from 0, in the quotient algebra.
    pub fn multiplication_matrix(&self, variable: usize, options: &Options) -> Result<MultiplicationMatrix> {
        let staircase = self.staircase().ok_or_else(|| {
            Error::invalid("a projective ideal has no multiplication matrices, as its quotient is infinite")
        })?;
        if variable >= self.ring().nvars() {
            return Err(Error::invalid(format!(
                "there is no variable {variable} among {}, counted from 0",
                self.ring().nvars()
            )));
        }
        let columns = options.run(self.ring().field(), |setting| self.multiples(variable, staircase, setting))?;
        Ok(MultiplicationMatrix { columns: Arc::new(columns) })
    }

    /// The normal form of the variable times each monomial of the staircase.
    fn multiples(&self, variable: usize, staircase: &Staircase, setting: &Setting) -> Result<Vec<Polynomial>> {
        setting.cx.budget(BYTES_PER_COLUMN * staircase.len() as u64)?;
        let mut columns = memory::with_capacity(staircase.len())?;
        let mut border = Vec::new();
        for product in staircase.iter().map(|monomial| monomial.times_power(variable, 1)) {
            setting.cx.check()?;
            let position = staircase.position(&product);
            columns.push(position.map(|position| self.unit_column(staircase, position)).transpose()?);
            if position.is_none() {
                memory::push(&mut border, vec![(Element::one(), product)])?;
            }
        }
        let mut border = self.reduce(&border, setting)?.into_iter();
        memory::collect(columns.into_iter().filter_map(|column| column.or_else(|| border.next())))
    }

    fn reduce(&self, polynomials: &[Terms], setting: &Setting) -> Result<Vec<Polynomial>> {
        let forms = engines::normal_forms(self.input(), self.order(), polynomials, setting)?;
        Polynomial::list(self.ring(), forms)
    }

    fn unit_column(&self, staircase: &Staircase, position: usize) -> Result<Polynomial> {
        let row = Row { positions: Some(vec![position as u32]), values: vec![Element::one()] };
        Ok(Polynomial::new(
            self.ring(),
            None,
            staircase.shared_monomials().clone(),
            Arc::new(Coefficients::new(self.ring().field(), row)?),
        ))
    }
}
