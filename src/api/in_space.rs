//! What any linear conditions give in a space of polynomials.

use super::space::BYTES_PER_POLYNOMIAL;
use super::{Options, PointSet, Polynomial};
use crate::algebra::{Monomial, TermOrder};
use crate::engines::{self, Candidates, Input, Part, Setting, System};
use crate::runtime::{Error, Result};

impl PointSet {
    /// The polynomials of the [space](Options::with_space) that meet all conditions: a basis of them that is
    /// monic, in reduced echelon form, and ascending by leading monomial.
    ///
    /// ```
    /// # use vanish::{Field, Options, PointSet, Ring, formats::parse_space};
    /// let mut points = PointSet::new(Ring::with_variables(Field::rationals(), ["a", "b", "c"])?);
    /// points.add_integers(&[-1, -1, 1, -1, 1, -1, 1, -1, -1, 1, 1, 1], None)?;
    /// let options = Options::default();
    /// let options = options.clone().with_space(parse_space("1, a, b, c, a*b", points.ring(), &options)?);
    /// assert_eq!(points.relations(&options)?[0].to_string(), "a*b - c");
    /// assert_eq!(points.rank(&options)?, 4);
    /// # Ok::<(), vanish::Error>(())
    /// ```
    pub fn relations(&self, options: &Options) -> Result<Vec<Polynomial>> {
        if options.space().is_none() {
            return Err(Error::invalid("relations lie in a space of polynomials; give one to the option `space`"));
        }
        self.in_space(options, |system, order, setting| {
            let fewest = system.space.map_or(0, Candidates::len).saturating_sub(system.len());
            setting.cx.budget(BYTES_PER_POLYNOMIAL * fewest as u64)?;
            let relations = engines::basis(Input::of(system), &Part::whole(order, self.is_projective()), setting)?;
            Polynomial::of_basis(self.ring(), &relations)
        })
    }

    /// The rank of the conditions on the [space](Options::with_space), or without one on all polynomials.
    pub fn rank(&self, options: &Options) -> Result<usize> {
        // The rank is the same in every order, and in this one a space of bounded degree is the fastest.
        self.in_space(&options.clone().with_order(TermOrder::degrevlex()), |system, order, setting| {
            match system.space {
                Some(_) => engines::rank(system, order, setting),
                None => Ok(system.len()),
            }
        })
    }

    /// The least monomial basis: each monomial, in ascending order, that is independent of those before it on the
    /// conditions. For an ideal it is the staircase.
    ///
    /// In a [space](Options::with_space), these are the leading monomials of its least independent polynomials.
    pub fn monomial_basis(&self, options: &Options) -> Result<Vec<Monomial>> {
        if self.is_projective() && options.space().is_none() {
            return Err(Error::invalid("projective points have a monomial basis only in a space of forms"));
        }
        self.in_space(options, |system, order, setting| engines::least_independent(Input::of(system), order, setting))
    }

    fn in_space<T>(
        &self,
        options: &Options,
        compute: impl FnOnce(System, &TermOrder, &Setting) -> Result<T>,
    ) -> Result<T> {
        let order = self.order(options)?;
        options.run(self.ring().field(), |setting| {
            let space = options.space().map(|space| space.candidates(self, &order, setting)).transpose()?;
            self.note_gaps(options)?;
            compute(System { space: space.as_ref(), ..self.system() }, &order, setting)
        })
    }
}
