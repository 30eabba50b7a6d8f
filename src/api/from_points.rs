//! What is computed from a point set.

use super::{Ideal, Options, PointSet, Polynomial};
use crate::algebra::{Staircase, TermOrder};
use crate::engines::{self, BasisPart, Input, Part, Targets};
use crate::runtime::{Error, Result};

impl PointSet {
    /// The vanishing ideal, with its reduced Gröbner basis.
    pub fn ideal(&self, options: &Options) -> Result<Ideal> {
        let order = self.order(options)?;
        options.run(self.ring().field(), |setting| {
            engines::check_engine(self.system(), &order, setting.engine)?;
            let basis = engines::basis(self.input()?, &Part::whole(&order, self.is_projective()), setting)?;
            Ideal::new(self.ring(), basis, Some(self.clone()), setting.cx)
        })
    }

    /// Some polynomials of the reduced basis, ascending, at a cost that follows them and not the whole.
    /// It obeys a [grading](Options::with_grading).
    ///
    /// ```
    /// # use vanish::{BasisPart, Field, Options, PointSet, Ring, TermOrder};
    /// let mut points = PointSet::new(Ring::with_variables(Field::rationals(), ["n", "sum"])?);
    /// for n in 0..1000 {
    ///     points.add_integers(&[n, n * (n + 1) / 2], None)?;
    /// }
    /// let options = Options::default().with_order(TermOrder::degrevlex());
    /// let relations = points.partial_basis(BasisPart::default().with_max_degree(2), &options)?;
    /// assert_eq!(relations.len(), 1);
    /// assert_eq!(relations[0].to_string(), "n^2 + n - 2*sum");
    /// # Ok::<(), vanish::Error>(())
    /// ```
    pub fn partial_basis(&self, part: BasisPart, options: &Options) -> Result<Vec<Polynomial>> {
        let order = self.order(options)?;
        let bounds = options.bounded(part);
        let (input, part) = (self.graded_input(bounds, options)?, Part::new(bounds, &order, self.is_projective())?);
        options.run(self.ring().field(), |setting| {
            engines::check_engine(self.system(), &order, setting.engine)?;
            Polynomial::of_basis(self.ring(), &engines::basis(input, &part, setting)?)
        })
    }

    /// The staircase of the vanishing ideal of affine points.
    ///
    /// In lex it comes from the positions alone, with no field arithmetic. In other orders over the
    /// rationals it costs about as much as modulo a prime, which is far less than the basis.
    pub fn staircase(&self, options: &Options) -> Result<Staircase> {
        let order = self.order(options)?;
        if self.is_projective() {
            return Err(Error::invalid(
                "the staircase of projective points is infinite; ask for the ideal's leading monomials or Hilbert function",
            ));
        }
        options.run(self.ring().field(), |setting| engines::staircase(self.input()?, &order, setting))
    }

    /// [`Ideal::hilbert_function`] of the vanishing ideal, without its basis. No term order matters.
    pub fn hilbert_function(&self, options: &Options) -> Result<Vec<u64>> {
        options
            .run(self.ring().field(), |setting| engines::hilbert_function(self.input()?, options.max_degree(), setting))
    }

    /// [`Ideal::normal_forms`] modulo the vanishing ideal, with no more of its basis than they need.
    pub fn normal_forms(&self, polynomials: &[Polynomial], options: &Options) -> Result<Vec<Polynomial>> {
        let order = self.order(options)?;
        options.run(self.ring().field(), |setting| {
            let terms = Polynomial::term_lists(self.ring(), polynomials, setting.cx)?;
            Polynomial::list(self.ring(), engines::normal_forms(self.input()?, &order, &terms, setting)?)
        })
    }

    /// For each polynomial, whether it lies in the vanishing ideal. This evaluates it, and computes no basis.
    pub fn memberships(&self, polynomials: &[Polynomial], options: &Options) -> Result<Vec<bool>> {
        options.run(self.ring().field(), |setting| {
            let terms = Polynomial::term_lists(self.ring(), polynomials, setting.cx)?;
            engines::memberships(self.input()?, &terms, setting)
        })
    }

    /// For each condition, the polynomial on the staircase whose Taylor coefficient is 1 there and
    /// 0 at every other. Those of operators are dual to them as they were given, and need them independent.
    /// Where there is no ideal, or a [space](Options::with_space), they lie on the [`Self::monomial_basis`].
    ///
    /// Those of projective points are forms of the first degree where the Hilbert function is
    /// constant.
    pub fn separators(&self, options: &Options) -> Result<Vec<Polynomial>> {
        self.check_independent()?;
        self.interpolate(&Targets::Units(0..self.condition_count()), None, options)
    }

    /// One of the [`Self::separators`], by the number of its condition.
    pub fn separator(&self, condition: usize, options: &Options) -> Result<Polynomial> {
        self.check_condition(condition)?;
        self.check_independent()?;
        Ok(self.interpolate(&Targets::Units(condition..condition + 1), None, options)?.remove(0))
    }

    pub(super) fn check_condition(&self, condition: usize) -> Result<()> {
        if condition >= self.condition_count() {
            return Err(Error::invalid(format!(
                "there is no condition {condition} among {}, counted from 0",
                self.condition_count()
            )));
        }
        Ok(())
    }

    /// Its ideal, if it has one.
    pub(super) fn input(&self) -> Result<Input<'_>> {
        self.check_closed().map(|()| Input::of(self.system()))
    }

    pub(super) fn order(&self, options: &Options) -> Result<TermOrder> {
        let order = options.order().cloned().unwrap_or_else(if self.is_projective() {
            TermOrder::degrevlex
        } else {
            TermOrder::lex
        });
        order.check(self.ring().nvars()).map(|()| order)
    }
}
