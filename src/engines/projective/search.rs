//! Cuts the ideal of a base down by the conditions of some further points, one degree at a time.
//!
//! A *candidate* is a monomial that leads a form of the base, and that no corner found so far divides.
//! That form is the monomial less its normal form. If its values at the further points depend on those
//! of lesser candidates, the candidate is a corner. Otherwise it is an *extra* standard monomial.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::base::{Base, NormalForms};
use super::slice::Slice;
use crate::algebra::hilbert::Degrees;
use crate::algebra::{Monomial, TermOrder};
use crate::arithmetic::matrix::{self, Mat, MatMut, Update};
use crate::arithmetic::{Arithmetic, Echelon, Vector};
use crate::engines::actions::{Action, Taylor};
use crate::engines::problem::{Coordinates, Goal};
use crate::runtime::{Context, Error, Result, memory};

/// The share of the progress that reaching full rank reports.
const SHARE_OF_RANK: f64 = 0.8;

pub(super) struct Search<'a, F: Arithmetic> {
    field: &'a F,
    nvars: usize,
    base: &'a Base<F::Element>,
    normal_forms: NormalForms<'a, F>,
    /// At the further points.
    action: Taylor<'a, F>,
    /// A form with a higher power of z is zero at all of them.
    greatest_order: u64,
    /// The values there of the monomials of the last elimination.
    last_values: FxHashMap<Monomial, Vector<F::Element>>,
    /// Its targets are those at the further points.
    goal: &'a Goal<'a, F::Element>,
    order: &'a TermOrder,
}

/// One degree after its elimination.
struct Eliminated<'a, F: Arithmetic> {
    echelon: Echelon<'a, F>,
    /// Ascending, and each with a row of `forms`.
    candidates: Vec<Monomial>,
    /// Normal forms, over the first `span.end` standard monomials of the base.
    forms: Vec<F::Element>,
    /// The standard monomials of the base that can be nonzero at the further points, and their values.
    span: Range<usize>,
    span_values: Vec<F::Element>,
    /// Indices of candidates.
    extra: Vec<usize>,
    corners: Vec<usize>,
    /// One for each corner.
    dependencies: Vec<Vec<F::Element>>,
}

impl<'a, F: Arithmetic> Search<'a, F> {
    /// For at least one further point.
    pub(super) fn new(
        base: &'a Base<F::Element>,
        further: &'a Coordinates<'a, F>,
        goal: &'a Goal<'a, F::Element>,
        order: &'a TermOrder,
        cx: &Context,
    ) -> Result<Self> {
        let action = Taylor::new(further, cx)?;
        Ok(Self {
            field: further.field,
            nvars: further.points.nvars,
            base,
            normal_forms: NormalForms::new(further.field, base)?,
            greatest_order: action.greatest_order(base.variable).into(),
            action,
            last_values: FxHashMap::default(),
            goal,
            order,
        })
    }

    /// The slices up to `last_degree`, and whether those are all that the goal needs.
    pub(super) fn run(mut self, last_degree: u64, cx: &Context) -> Result<(Vec<Slice<F::Element>>, bool)> {
        let dimension = self.action.dimension();
        let base = self.base;
        cx.explain(format_args!("elimination in each degree: conditions {dimension}"));
        let mut degrees = Degrees::new(self.nvars, base.variable, &base.standard, &base.corners, cx)?;
        let mut slices = Vec::new();
        let mut corner_count = 0;
        let mut has_full_rank = false;
        // Whether the Hilbert function has reached its final value.
        let mut is_full = false;
        for degree in 0..=last_degree {
            if self.goal.part.ends_before_degree(degree) || self.goal.part.is_met_by(corner_count) {
                return Ok((slices, true));
            }
            let count = degrees.monomials().len();
            let may_become_full = !is_full && degree >= base.top_degree();
            // Past full rank, only a surplus of candidates can hide a corner.
            if count > 0 && (!has_full_rank || count > dimension || may_become_full) {
                let eliminated = self.eliminate(degree, degrees.monomials(), cx)?;
                cx.report(SHARE_OF_RANK * (eliminated.extra.len() as f64 / dimension as f64).powi(3));
                has_full_rank = eliminated.extra.len() == dimension;
                let becomes_full = may_become_full && has_full_rank;
                is_full |= becomes_full;
                let slice = self.slice(degree, eliminated, becomes_full, cx)?;
                degrees.remove(&slice.corners);
                corner_count += slice.corners.len();
                memory::push(&mut slices, slice)?;
            }
            if is_full && (!self.goal.wants_tails || degrees.is_settled()) {
                return Ok((slices, true));
            }
            degrees.advance(cx)?;
        }
        Ok((slices, false))
    }

    fn eliminate(&mut self, degree: u64, candidates: &[Monomial], cx: &Context) -> Result<Eliminated<'a, F>> {
        let dimension = self.action.dimension();
        let mut candidates = memory::copied(candidates)?;
        cx.sort(&mut candidates, |one, other| self.order.compare(one, other))?;
        let span = self.base.span(degree, self.greatest_order);
        // The values of this degree and of the last, the rows, and the echelon form.
        cx.budget((4 * (candidates.len() + span.len()) * dimension * self.field.element_bytes()) as u64)?;

        let monomials = memory::collect(self.base.forms(span.clone(), degree).chain(candidates.iter().cloned()))?;
        let mut span_values = self.values(monomials, cx)?;
        let mut rows = span_values.split_off(span.len() * dimension);
        let forms = self.normal_forms.of(&candidates, span.end, self.nvars, cx)?;
        let near_forms = Mat::new(&forms, candidates.len(), span.end);
        self.subtract_values(&mut rows, near_forms, &span, &span_values, cx)?;

        let mut echelon = Echelon::new(self.field, dimension);
        let (mut extra, mut corners, mut dependencies) = (Vec::new(), Vec::new(), Vec::new());
        let mut index = 0;
        for block in rows.chunks(echelon.block_len() * dimension) {
            for dependency in echelon.offer(memory::copied(block)?, cx)? {
                match dependency {
                    Some(dependency) => {
                        memory::push(&mut corners, index)?;
                        memory::push(&mut dependencies, dependency)?;
                    }
                    None => memory::push(&mut extra, index)?,
                }
                index += 1;
            }
        }
        Ok(Eliminated { echelon, candidates, forms, span, span_values, extra, corners, dependencies })
    }

    /// A row for each monomial. Most are a variable times one of the last degree.
    fn values(&mut self, monomials: Vec<Monomial>, cx: &Context) -> Result<Vec<F::Element>> {
        let mut rows = memory::with_capacity(monomials.len() * self.action.dimension())?;
        let mut found = FxHashMap::default();
        found.try_reserve(monomials.len()).map_err(|_| Error::out_of_memory())?;
        for monomial in monomials {
            let step = |(variable, _)| Some((variable, self.last_values.get(&monomial.over_power(variable, 1))?));
            let image = match monomial.powers().find_map(step) {
                Some((variable, below)) => self.action.times(variable, below, cx)?,
                None => {
                    let one = self.action.one(cx)?;
                    self.action.times_monomial(&monomial, one, cx)?
                }
            };
            rows.extend_from_slice(&image.values);
            found.insert(monomial, image);
        }
        self.last_values = found;
        Ok(rows)
    }

    /// Takes from each row the values of a form of the base's standard monomials.
    fn subtract_values(
        &self,
        rows: &mut [F::Element],
        forms: Mat<F::Element>,
        span: &Range<usize>,
        span_values: &[F::Element],
        cx: &Context,
    ) -> Result<()> {
        if span.is_empty() {
            return Ok(());
        }
        let dimension = self.action.dimension();
        let rows = MatMut::new(rows, forms.rows, dimension);
        let values = Mat::new(span_values, span.len(), dimension);
        matrix::multiply(self.field, Update::Subtract, rows, forms.part(0..forms.rows, span.clone()), values, cx)
    }

    /// What the goal wants of one degree.
    fn slice(
        &self,
        degree: u64,
        mut eliminated: Eliminated<F>,
        becomes_full: bool,
        cx: &Context,
    ) -> Result<Slice<F::Element>> {
        let mut slice = Slice::new(degree);
        slice.corners = memory::collect(eliminated.corners.iter().map(|&index| eliminated.candidates[index].clone()))?;
        if self.goal.wants_tails && !slice.corners.is_empty() {
            slice.tails = self.tails(&mut eliminated, cx)?;
        } else if !self.goal.wants_tails && becomes_full {
            slice.interpolants = self.interpolants(&mut eliminated, cx)?;
        } else {
            return Ok(slice);
        }
        slice.standard = self.base.all_forms(degree)?;
        memory::extend(
            &mut slice.standard,
            eliminated.extra.iter().map(|&index| eliminated.candidates[index].clone()),
        )?;
        Ok(slice)
    }

    /// The form of each corner, less the combination of those of the extra monomials that has its values.
    fn tails(&self, eliminated: &mut Eliminated<F>, cx: &Context) -> Result<Vec<Vec<F::Element>>> {
        let mut combinations = std::mem::take(&mut eliminated.dependencies);
        eliminated.echelon.express(&mut combinations, cx)?;
        let own_forms = eliminated.forms_of(&eliminated.corners)?;
        let mut tails = self.with_extra_forms(own_forms, combinations, eliminated, cx)?;
        for tail in &mut tails {
            self.field.negate(tail);
        }
        Ok(tails)
    }

    /// The interpolants of the base, plus the combination of extra forms that mends their values.
    fn interpolants(&self, eliminated: &mut Eliminated<F>, cx: &Context) -> Result<Vec<Vec<F::Element>>> {
        let targets = self.goal.targets;
        let (dimension, width) = (self.action.dimension(), eliminated.span.end);
        cx.budget((3 * targets.len() * (dimension + width) * self.field.element_bytes()) as u64)?;
        let mut affine = self.field.zeros(targets.len() * width)?;
        let mut wanted = memory::with_capacity(targets.len() * dimension)?;
        for (vector, interpolant) in self.base.interpolants.iter().enumerate() {
            cx.check()?;
            affine[vector * width..][..interpolant.len()].clone_from_slice(interpolant);
            wanted.extend((0..dimension).map(|condition| targets.get(condition, vector)));
        }
        let forms = Mat::new(&affine, targets.len(), width);
        self.subtract_values(&mut wanted, forms, &eliminated.span, &eliminated.span_values, cx)?;
        let entry = |condition: usize, vector: usize| wanted[vector * dimension + condition].clone();
        let combinations = eliminated.echelon.solve(targets.len(), entry, cx)?;
        self.with_extra_forms(affine, combinations, eliminated, cx)
    }

    /// Each row of `forms` plus its combination of the forms that the extra monomials lead: a vector
    /// over the standard monomials of the base, and then the extra ones.
    fn with_extra_forms(
        &self,
        mut forms: Vec<F::Element>,
        combinations: Vec<Vec<F::Element>>,
        eliminated: &Eliminated<F>,
        cx: &Context,
    ) -> Result<Vec<Vec<F::Element>>> {
        let (count, width, extra_count) = (combinations.len(), eliminated.span.end, eliminated.extra.len());
        if width == 0 {
            return Ok(combinations);
        }
        let mut factors = memory::with_capacity(count * extra_count)?;
        for mut combination in combinations {
            memory::resize(&mut combination, extra_count)?;
            factors.append(&mut combination);
        }
        let factors = Mat::new(&factors, count, extra_count);
        if extra_count > 0 {
            let extra_forms = eliminated.forms_of(&eliminated.extra)?;
            let extra_forms = Mat::new(&extra_forms, extra_count, width);
            matrix::multiply(
                self.field,
                Update::Subtract,
                MatMut::new(&mut forms, count, width),
                factors,
                extra_forms,
                cx,
            )?;
        }
        let joined =
            |(row, form): (usize, &[F::Element])| memory::collect(form.iter().chain(factors.row(row)).cloned());
        memory::try_collect(forms.chunks_exact(width).enumerate().map(joined))
    }
}

impl<F: Arithmetic> Eliminated<'_, F> {
    /// The normal forms of some candidates, a row each.
    fn forms_of(&self, candidates: &[usize]) -> Result<Vec<F::Element>> {
        let width = self.span.end;
        let mut rows = memory::with_capacity(candidates.len() * width)?;
        for &index in candidates {
            rows.extend_from_slice(&self.forms[index * width..][..width]);
        }
        Ok(rows)
    }
}
