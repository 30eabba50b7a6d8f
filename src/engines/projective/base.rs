//! The ideal of the points off the hyperplane z = 0, from their affine basis.
//!
//! Its leading monomials are the affine ones, and its standard monomials of a degree are the affine
//! ones up to that degree, filled up with z. So a vector over the affine staircase is a form of any
//! degree from that of its last entry on.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::algebra::{Monomial, Row, index_of};
use crate::arithmetic::{Arithmetic, Vector};
use crate::engines::actions::{Action, Quotient};
use crate::engines::problem::Solution;
use crate::runtime::{Context, Error, Result, memory};

pub(super) struct Base<E> {
    /// The variable z.
    pub(super) variable: usize,
    /// Both ascending, and so by degree.
    pub(super) standard: Vec<Monomial>,
    pub(super) corners: Vec<Monomial>,
    /// Empty if they were not wanted.
    pub(super) tails: Vec<Vec<E>>,
    pub(super) interpolants: Vec<Vec<E>>,
    /// If not, it goes only as far as the goal.
    pub(super) is_whole: bool,
}

impl<E: Clone + Default + PartialEq> Base<E> {
    /// The whole ring, for no points.
    pub(super) fn unit(variable: usize, vectors: usize) -> Result<Self> {
        let interpolants = memory::filled(Vec::new(), vectors)?;
        Ok(Self {
            variable,
            standard: Vec::new(),
            corners: vec![Monomial::one()],
            tails: vec![Vec::new()],
            interpolants,
            is_whole: true,
        })
    }

    /// From the affine solution of points that all have z = 1. Its first polynomial is z - 1.
    pub(super) fn new(variable: usize, solution: Solution<E>, cx: &Context) -> Result<Self> {
        let shape = solution.shape;
        let known = if solution.tails.is_empty() { shape.corners.len() } else { solution.tails.len() };
        debug_assert!(shape.corners.first().is_none_or(|first| first.exponent(variable) == 1));
        Ok(Self {
            variable,
            standard: shape.monomials.to_vec(cx)?,
            corners: memory::try_collect(shape.corners[..known].iter().skip(1).cloned().map(Ok))?,
            tails: memory::try_collect(solution.tails.into_iter().skip(1).map(Row::into_dense))?,
            interpolants: memory::try_collect(solution.interpolants.into_iter().map(Row::into_dense))?,
            is_whole: shape.staircase.is_some() && known == shape.corners.len(),
        })
    }

    /// The greatest degree of a standard monomial, or 0 if there is none.
    pub(super) fn top_degree(&self) -> u64 {
        self.standard.last().map_or(0, Monomial::degree)
    }

    /// The affine standard monomials whose forms of this degree have z at most to this power.
    pub(super) fn span(&self, degree: u64, power: u64) -> Range<usize> {
        let start = self.standard.partition_point(|monomial| monomial.degree().saturating_add(power) < degree);
        start..self.standard.partition_point(|monomial| monomial.degree() <= degree)
    }

    pub(super) fn forms(&self, span: Range<usize>, degree: u64) -> impl ExactSizeIterator<Item = Monomial> {
        self.standard[span]
            .iter()
            .map(move |monomial| monomial.times_power(self.variable, (degree - monomial.degree()) as u32))
    }

    /// Its standard monomials of one degree.
    pub(super) fn all_forms(&self, degree: u64) -> Result<Vec<Monomial>> {
        memory::try_collect(self.forms(self.span(degree, u64::MAX), degree).map(Ok))
    }
}

/// The normal forms of the monomials that are not standard, each from that of a lower one.
pub(super) struct NormalForms<'a, F: Arithmetic> {
    field: &'a F,
    base: &'a Base<F::Element>,
    /// Built on first use, since the corners alone are often enough.
    quotient: Option<Quotient<'a, F>>,
    corner_indices: FxHashMap<&'a Monomial, usize>,
    /// By the monomial without z: those of the last call.
    known: FxHashMap<Monomial, Vector<F::Element>>,
}

impl<'a, F: Arithmetic> NormalForms<'a, F> {
    pub(super) fn new(field: &'a F, base: &'a Base<F::Element>) -> Result<Self> {
        let corner_indices = index_of(&base.corners)?;
        Ok(Self { field, base, quotient: None, corner_indices, known: FxHashMap::default() })
    }

    /// A row for each monomial, over the first `width` standard monomials of the base.
    pub(super) fn of(
        &mut self,
        monomials: &[Monomial],
        width: usize,
        nvars: usize,
        cx: &Context,
    ) -> Result<Vec<F::Element>> {
        cx.budget((3 * monomials.len() * width * self.field.element_bytes()) as u64)?;
        let mut rows = self.field.zeros(monomials.len() * width)?;
        if width == 0 {
            return Ok(rows);
        }
        let mut found = FxHashMap::default();
        found.try_reserve(monomials.len()).map_err(|_| Error::out_of_memory())?;
        for (row, monomial) in rows.chunks_exact_mut(width).zip(monomials) {
            cx.check()?;
            let affine = monomial.over_power(self.base.variable, u32::MAX);
            let form = self.find(&affine, nvars, cx)?;
            let len = form.values.len().min(width);
            row[..len].clone_from_slice(&form.values[..len]);
            found.insert(affine, form);
        }
        self.known = found;
        Ok(rows)
    }

    fn find(&mut self, monomial: &Monomial, nvars: usize, cx: &Context) -> Result<Vector<F::Element>> {
        if let Some(form) = self.known.get(monomial) {
            return form.try_clone();
        }
        if let Some(&index) = self.corner_indices.get(monomial) {
            return self.corner_form(index);
        }
        let (divisor, form) = match monomial.predecessors().find_map(|below| self.known.get_key_value(&below)) {
            Some((below, form)) => (below.clone(), form.try_clone()?),
            None => {
                let index =
                    self.base.corners.iter().rposition(|corner| corner.divides(monomial)).expect("it is not standard");
                (self.base.corners[index].clone(), self.corner_form(index)?)
            }
        };
        let quotient = match &mut self.quotient {
            Some(quotient) => quotient,
            none => none.insert(Quotient::of_rows(
                self.field,
                nvars,
                &self.base.standard,
                &self.base.corners,
                &self.base.tails,
                cx,
            )?),
        };
        quotient.times_monomial(&monomial.over(&divisor), form, cx)
    }

    fn corner_form(&self, index: usize) -> Result<Vector<F::Element>> {
        let mut values = memory::copied(&self.base.tails[index])?;
        self.field.negate(&mut values);
        Ok(Vector::unscaled(self.field, values))
    }
}
