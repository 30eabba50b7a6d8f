//! Normal forms of polynomials modulo an ideal.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::jobs;
use super::of_points::evaluation::evaluate;
use crate::algebra::{MonomialList, Row, hilbert};
use crate::arithmetic::Arithmetic;
use crate::engines::actions::{self, Quotient};
use crate::engines::lifting::{Conditions, Job};
use crate::engines::linear::{self, Tails};
use crate::engines::plan::{Ask, Input, Question, Request, crossovers};
use crate::engines::problem::{
    Basis, BasisPart, Candidates, Part, Setting, Shape, Solution, StoredSolution, Targets, Terms, with_arithmetic,
};
use crate::runtime::{Context, Error, Result, Unlucky, memory};

/// For affine points, where the planner has seen that no term needs reducing.
pub(super) fn of_standard_terms(request: Request, setting: &Setting) -> Result<StoredSolution> {
    let (order, polynomials, cx) = (request.order(), request.polynomials(), setting.cx);
    let mut listed = memory::collect(polynomials.iter().flatten().map(|(_, monomial)| monomial.clone()))?;
    cx.sort(&mut listed, |one, other| order.compare(one, other))?;
    listed.dedup();
    let shape = Shape::of_monomials(Arc::new(MonomialList::new(&listed, order, cx)?));
    let positions = shape.monomials.index(cx)?;
    with_arithmetic!(setting, |field| {
        let rows = memory::try_collect(actions::in_field(field, polynomials, cx)?.into_iter().map(|terms| {
            let mut entries =
                memory::collect(terms.into_iter().map(|(value, monomial)| (positions[&monomial], value)))?;
            cx.sort(&mut entries, |one, other| one.0.cmp(&other.0))?;
            Row::from_entries(entries.into_iter())
        }))?;
        Solution::interpolants(shape, rows).store(field, cx)
    })
}

/// Declines once it has cost as much as the eliminations of [`of_high_forms`] would.
pub(super) fn by_short_reduction(request: Request, setting: &Setting, ask: Ask) -> Result<StoredSolution> {
    let high_degrees = degrees(request.polynomials()).range(1 + crossovers::LEAST_HIGH_FORM..).count();
    by_reduction(crossovers::entries_worth_reducing(request.points(), high_degrees), request, setting, ask)
}

fn degrees(polynomials: &[Terms]) -> BTreeSet<u64> {
    polynomials.iter().flatten().map(|(_, monomial)| monomial.degree()).collect()
}

/// Of points, it computes no more of the basis than the polynomials need.
pub(super) fn by_reduction(allowance: usize, request: Request, setting: &Setting, ask: Ask) -> Result<StoredSolution> {
    let polynomials = request.polynomials();
    if let [basis] = request.bases() {
        return remainders(allowance, basis, polynomials, setting);
    }
    let monomials = polynomials.iter().flatten().map(|(_, monomial)| monomial);
    let part = Part::up_to(monomials, request.points(), request.order(), setting.cx)?;
    remainders(allowance, &part_of_basis(request, &part, setting, ask)?, polynomials, setting)
}

fn part_of_basis(request: Request, part: &Part, setting: &Setting, ask: Ask) -> Result<Basis> {
    let solution = ask(Request { input: request.input, question: Question::Basis, part }, setting)?.into_solution();
    Ok(solution.into_basis(request.nvars(), part.order))
}

/// Declines once its products have had more entries than `allowance`.
pub(super) fn remainders(
    allowance: usize,
    basis: &Basis,
    polynomials: &[Terms],
    setting: &Setting,
) -> Result<StoredSolution> {
    let cx = setting.cx;
    with_arithmetic!(setting, |field| reduce(field, basis, polynomials, allowance, cx)?.store(field, cx))
}

fn reduce<F: Arithmetic>(
    field: &F,
    basis: &Basis,
    polynomials: &[Terms],
    allowance: usize,
    cx: &Context,
) -> Result<Solution<F::Element>> {
    let mut quotient = Quotient::new(field, basis, cx)?;
    quotient.allowance = allowance;
    let images = quotient.normal_forms(&actions::in_field(field, polynomials, cx)?, cx)?;
    let mut rows = memory::try_collect(images.into_iter().map(|image| Row::new(image.into_entries(field, cx)?)))?;
    let mut monomials = basis.shape.monomials.clone();
    // Where the staircase is infinite, a reduction can meet monomials that the basis does not list.
    if quotient.standard.len() > monomials.len() {
        let (sorted, new_positions) = MonomialList::sorted(&quotient.standard, &basis.order, cx)?;
        monomials = Arc::new(sorted);
        for row in &mut rows {
            *row = row.moved(&new_positions, cx)?;
        }
    }
    Ok(Solution::interpolants(Shape::of_monomials(monomials), rows))
}

/// For affine points, a normal form is the interpolant of the polynomial's values.
pub(super) fn by_interpolation(request: Request, setting: &Setting, ask: Ask) -> Result<StoredSolution> {
    let (points, polynomials) = (request.points(), request.polynomials());
    let targets = Targets::Table { values: &evaluate(points, polynomials, setting)?, vectors: polynomials.len() };
    let of_values = Request { input: Input::Points(points), question: Question::Interpolants(&targets), ..request };
    Ok(ask(of_values, setting)?.into_solution())
}

/// For projective points. A form of high degree is interpolated on the standard monomials of its degree,
/// since a reduction would go through all degrees below.
pub(super) fn of_high_forms(request: Request, setting: &Setting, ask: Ask) -> Result<StoredSolution> {
    let (points, polynomials, cx) = (request.points(), request.polynomials(), setting.cx);
    let mut degrees = degrees(polynomials);
    let bounds = BasisPart::default().with_max_degree(degrees.last().copied().unwrap_or(0));
    let basis = part_of_basis(request, &Part::new(bounds, request.order(), true)?, setting, ask)?;
    let terms_where = |is_kept: &dyn Fn(u64) -> bool| {
        let kept =
            |terms: &Terms| memory::collect(terms.iter().filter(|(_, monomial)| is_kept(monomial.degree())).cloned());
        memory::try_collect(polynomials.iter().map(kept))
    };

    let mut summands = Vec::new();
    for degree in degrees.split_off(&(1 + crossovers::LEAST_HIGH_FORM)) {
        let standard = hilbert::standard_forms(points.nvars, &basis.shape.corners, degree, cx)?;
        if standard.len() < points.conditions {
            degrees.insert(degree);
            continue;
        }
        standard.iter().try_for_each(|monomial| monomial.check(points.nvars))?;
        let values = evaluate(points, &terms_where(&|own| own == degree)?, setting)?;
        let targets = Targets::Table { values: &values, vectors: polynomials.len() };
        let conditions = Conditions::of(points, &targets);
        let (monomials, _) = MonomialList::sorted(&standard, request.order(), cx)?;
        memory::push(&mut summands, jobs::run(&FormsJob { conditions, monomials: Arc::new(monomials) }, setting)?)?;
    }
    memory::push(
        &mut summands,
        remainders(usize::MAX, &basis, &terms_where(&|own| degrees.contains(&own))?, setting)?,
    )?;
    StoredSolution::sum_of_disjoint(&summands, request.order(), setting)
}

/// Interpolates on monomials that are known to be a basis for the conditions.
struct FormsJob<'a> {
    conditions: Conditions<'a>,
    monomials: Arc<MonomialList>,
}

impl Job for FormsJob<'_> {
    fn solve<F: Arithmetic>(&self, field: &F, cx: &Context) -> Result<Solution<F::Element>> {
        let (points, targets) = (self.conditions.system.points, self.conditions.targets);
        let (coordinates, targets) = (points.coordinates(field, cx)?, targets.images(field, cx)?);
        let candidates = Candidates::of_monomials(self.monomials.clone());
        let found = linear::eliminate(&coordinates, &candidates, Tails::None, &targets, cx)?;
        let is_basis = found.dependent.is_empty();
        let rows = found.interpolants.filter(|_| is_basis).ok_or_else(|| Error::unlucky(Unlucky::Staircase))?;
        let shape = Shape::of_monomials(self.monomials.clone());
        Ok(Solution::interpolants(shape, memory::try_collect(rows.into_iter().map(Row::new))?))
    }

    fn conditions(&self) -> Option<Conditions<'_>> {
        Some(self.conditions)
    }
}
