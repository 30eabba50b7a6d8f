//! Ideals of finitely many points, each with its reduced Gröbner basis.

use std::fmt;
use std::sync::Arc;

use super::{Options, PointSet, Polynomial, Ring};
use crate::algebra::{Monomial, Staircase, TermOrder, hilbert};
use crate::engines::{self, Basis, BasisPart, Input, Part, Setting, Terms};
use crate::runtime::{Context, Error, Result, memory};

/// A zero-dimensional ideal, or the homogeneous ideal of projective points, with its reduced
/// Gröbner basis in one term order. It is immutable, and cheap to clone.
#[derive(Clone)]
pub struct Ideal(Arc<Parts>);

struct Parts {
    ring: Ring,
    basis: Basis,
    polynomials: Vec<Polynomial>,
    points: Option<PointSet>,
    /// Of a projective ideal. An affine one has it from its staircase.
    hilbert_function: Vec<u64>,
}

impl Ideal {
    pub(super) fn new(ring: &Ring, basis: Basis, points: Option<PointSet>, cx: &Context) -> Result<Self> {
        let polynomials = Polynomial::of_basis(ring, &basis)?;
        let hilbert_function = if basis.shape.staircase.is_some() {
            Vec::new()
        } else {
            hilbert::projective_function(basis.nvars, &basis.shape.corners, u64::MAX, cx)?
        };
        Ok(Self(Arc::new(Parts { ring: ring.clone(), basis, polynomials, points, hilbert_function })))
    }

    /// The ideal of a reduced Gröbner basis in `order`, listed and scaled in any way.
    ///
    /// The basis is checked in full. The [`ErrorKind`](crate::ErrorKind) tells whether it is not
    /// zero-dimensional, not reduced or not a Gröbner basis.
    pub fn from_basis(ring: &Ring, order: &TermOrder, basis: Vec<Polynomial>, options: &Options) -> Result<Self> {
        Self::checked(ring, order, basis, false, options)
    }

    /// [`Self::from_basis`] for the homogeneous ideal of finitely many projective points.
    pub fn from_projective_basis(
        ring: &Ring,
        order: &TermOrder,
        basis: Vec<Polynomial>,
        options: &Options,
    ) -> Result<Self> {
        Self::checked(ring, order, basis, true, options)
    }

    fn checked(
        ring: &Ring,
        order: &TermOrder,
        basis: Vec<Polynomial>,
        is_projective: bool,
        options: &Options,
    ) -> Result<Self> {
        order.check(ring.nvars())?;
        options.run(ring.field(), |setting| {
            let polynomials = ascending_monic(ring, order, basis, setting)?;
            let basis = engines::checked_basis(ring.variables(), order, polynomials, is_projective, setting)?;
            Self::new(ring, basis, None, setting.cx)
        })
    }

    /// Makes an ideal anew from what an earlier one gave: its ring, order and basis, whether it is
    /// projective, and its points if it knew them. This is for sending an ideal to another process.
    ///
    /// Only the monomials are checked. The caller vouches for the coefficients, and results are wrong if
    /// those are. For a basis from anywhere else, use [`Self::from_basis`].
    pub fn restore(
        ring: &Ring,
        order: &TermOrder,
        basis: Vec<Polynomial>,
        is_projective: bool,
        points: Option<&PointSet>,
        options: &Options,
    ) -> Result<Self> {
        order.check(ring.nvars())?;
        options.run(ring.field(), |setting| {
            let polynomials = ascending_monic(ring, order, basis, setting)?;
            let basis = engines::trusted_basis(ring.variables(), order, polynomials, is_projective, setting)?;
            let ideal = Self::new(ring, basis, points.cloned(), setting.cx)?;
            if let Some(points) = points {
                ring.check_same(points.ring(), "the point set")?;
                if points.is_projective() != is_projective || points.system().len() != ideal.degree() {
                    return Err(Error::invalid("the points are not those of the basis"));
                }
            }
            Ok(ideal)
        })
    }

    /// Roughly the bytes of memory that it holds, with its points.
    pub fn bytes(&self) -> usize {
        let tails: usize = self.data().tails.iter().map(|tail| tail.bytes()).sum();
        tails + self.data().shape.monomials.bytes() + self.source().map_or(0, PointSet::bytes)
    }

    /// The ring that it lies in.
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The term order of the basis.
    pub fn order(&self) -> &TermOrder {
        &self.0.basis.order
    }

    /// Whether it is the homogeneous ideal of projective points.
    pub fn is_projective(&self) -> bool {
        self.staircase().is_none()
    }

    /// The reduced Gröbner basis: monic, and ascending by leading monomial.
    pub fn basis(&self) -> &[Polynomial] {
        &self.0.polynomials
    }

    /// The leading monomial of each polynomial of the basis.
    pub fn leading_monomials(&self) -> &[Monomial] {
        &self.0.basis.shape.corners
    }

    /// The quotient basis. That of a projective ideal is infinite, so it has none.
    pub fn staircase(&self) -> Option<&Staircase> {
        self.0.basis.shape.staircase.as_ref()
    }

    /// The points, if the ideal was computed from them and their lower sets. It is `None` after operators.
    pub fn points(&self) -> Option<&PointSet> {
        self.source().filter(|points| !points.has_operators())
    }

    /// [`Self::points`], with or without operators.
    pub(super) fn source(&self) -> Option<&PointSet> {
        self.0.points.as_ref()
    }

    /// The number of points, counted with multiplicity.
    pub fn degree(&self) -> usize {
        self.staircase().map_or_else(|| self.0.hilbert_function.last().map_or(0, |&last| last as usize), Staircase::len)
    }

    /// The Hilbert function in degree 0, 1, ..., up to the first degree of its final value, or up to
    /// [`Options::with_max_degree`].
    ///
    /// That of an affine ideal counts the polynomials of at most each degree, modulo the ideal. It
    /// does not depend on the term order, but takes a computation unless the order is graded.
    pub fn hilbert_function(&self, options: &Options) -> Result<Vec<u64>> {
        let known = match self.staircase() {
            None => memory::copied(&self.0.hilbert_function)?,
            Some(staircase) if self.order().is_graded() || self.ring().nvars() == 1 => staircase.hilbert_function(),
            Some(_) => {
                let compute =
                    |setting: &Setting| engines::hilbert_function(self.input(), options.max_degree(), setting);
                return options.run(self.ring().field(), compute);
            }
        };
        Ok(hilbert::up_to(known, options.max_degree()))
    }

    /// The intersection, in the order of the options or else in this ideal's.
    ///
    /// If both ideals know their points, as projective ones must, it is the ideal of their union.
    /// Otherwise lex bases with coprime eliminants go by the paper's algorithm, and all others by
    /// linear algebra.
    pub fn intersect(&self, other: &Self, options: &Options) -> Result<Self> {
        self.ring().check_same(other.ring(), "the second ideal")?;
        if self.is_projective() != other.is_projective() {
            return Err(Error::invalid("an affine and a projective ideal cannot be intersected"));
        }
        self.check_combinable()?;
        other.check_combinable()?;
        let order = options.order().unwrap_or(self.order());
        order.check(self.ring().nvars())?;
        options.run(self.ring().field(), |setting| {
            let (Some(points), Some(others)) = (self.points(), other.points()) else {
                let basis =
                    engines::basis(Input::Bases([self.data(), other.data()]), &Part::whole(order, false), setting)?;
                return Self::new(self.ring(), basis, None, setting.cx);
            };
            let union = points.union(others, setting)?;
            let basis = engines::basis(union.input()?, &Part::whole(order, self.is_projective()), setting)?;
            Self::new(self.ring(), basis, Some(union), setting.cx)
        })
    }

    /// The same ideal with its basis in another order. A projective one must know its points.
    pub fn convert(&self, order: &TermOrder, options: &Options) -> Result<Self> {
        if order == self.order() {
            return Ok(self.clone());
        }
        options.run(self.ring().field(), |setting| {
            let basis = self.converted(BasisPart::default(), order, setting)?;
            Self::new(self.ring(), basis, self.source().cloned(), setting.cx)
        })
    }

    /// Some polynomials of the reduced basis, in the order of the options or else in this ideal's.
    ///
    /// In another order only that part is converted, and a projective ideal must know its points.
    pub fn partial_basis(&self, part: BasisPart, options: &Options) -> Result<Vec<Polynomial>> {
        let order = options.order().unwrap_or(self.order());
        if options.grading().is_some() {
            let points =
                self.source().ok_or_else(|| Error::invalid("a grading needs the points, and this is a basis"))?;
            return points.partial_basis(part, &options.clone().with_order(order.clone()));
        }
        options.run(self.ring().field(), |setting| {
            Polynomial::of_basis(self.ring(), &self.converted(options.bounded(part), order, setting)?)
        })
    }

    fn converted(&self, part: BasisPart, order: &TermOrder, setting: &Setting) -> Result<Basis> {
        order.check(self.ring().nvars())?;
        if order != self.order() {
            self.check_combinable()?;
        }
        let part = Part::new(part, order, self.is_projective())?;
        match self.source().filter(|points| points.has_operators() && order != self.order()) {
            Some(points) => engines::basis(points.input()?, &part, setting),
            None => engines::basis(self.input(), &part, setting),
        }
    }

    fn check_combinable(&self) -> Result<()> {
        if self.is_projective() && self.points().is_none() {
            return Err(Error::invalid(
                "a projective ideal can be intersected or converted only if it was computed from its points",
            ));
        }
        Ok(())
    }

    pub(super) fn input(&self) -> Input<'_> {
        Input::Basis(self.data(), self.points().map(PointSet::data))
    }

    pub(super) fn data(&self) -> &Basis {
        &self.0.basis
    }
}

/// The nonzero polynomials of a basis, as the checks take them.
fn ascending_monic(ring: &Ring, order: &TermOrder, basis: Vec<Polynomial>, setting: &Setting) -> Result<Vec<Terms>> {
    Polynomial::budget_terms(&basis, setting.cx)?;
    let mut polynomials = Vec::new();
    for polynomial in basis {
        ring.check_same(polynomial.ring(), "a polynomial of the basis")?;
        if !polynomial.is_zero() {
            memory::push(&mut polynomials, monic_terms(&polynomial, order, setting)?)?;
        }
    }
    setting.cx.sort(&mut polynomials, |one, other| order.compare(&one[0].1, &other[0].1))?;
    Ok(polynomials)
}

/// The terms of a nonzero polynomial over its leading coefficient, descending in `order`.
fn monic_terms(polynomial: &Polynomial, order: &TermOrder, setting: &Setting) -> Result<Terms> {
    let mut terms = polynomial.term_list(setting.cx)?;
    setting.cx.sort(&mut terms, |(_, one), (_, other)| order.compare(other, one))?;
    let (leading_coefficient, _) = &terms[0];
    if !leading_coefficient.is_one() {
        let scale = setting.field.invert(leading_coefficient).expect("a term is not zero");
        for (coefficient, _) in &mut terms {
            setting.cx.check()?;
            *coefficient = setting.field.mul(coefficient, &scale);
        }
    }
    Ok(terms)
}

impl fmt::Debug for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ideal").field("order", &self.order().to_string()).field("basis", &self.basis()).finish()
    }
}
