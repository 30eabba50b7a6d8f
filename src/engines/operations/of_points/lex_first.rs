//! Another order through lex, where the lex basis keeps its leading monomials there.
//!
//! A corner of the lex staircase is *doubtful* if a standard monomial that lies below it in lex lies
//! above it in the wanted order. The others lead their polynomials whatever the coefficients are.

use super::lex::{LayeredJob, lex_staircase, solve_in_layers};
use super::solver::pilot;
use crate::algebra::{Monomial, Staircase, TermOrder};
use crate::arithmetic::with_finite;
use crate::engines::lifting::Job;
use crate::engines::operations::jobs::in_one_field;
use crate::engines::operations::reordering::{LEADS_CHANGE, reordered};
use crate::engines::plan::{Question, Request, crossovers};
use crate::engines::problem::{Part, Points, Setting, Shape, StoredSolution, Targets};
use crate::runtime::{Context, Error, Result, memory};

/// The tests go from the cheapest up, since they mostly fail.
pub(crate) fn if_lex_serves(request: Request, setting: &Setting) -> Result<StoredSolution> {
    let (points, order, cx) = (request.points(), request.order(), setting.cx);
    let lex = order.as_lex(points.nvars)?;
    let staircase = lex_staircase(points, &lex, cx)?;
    let doubtful = doubtful_corners(points, &staircase, order, cx)?;
    if !doubtful.is_empty() {
        let heads = staircase.lower_set().head_count(lex.least_variable(points.nvars));
        if crossovers::halves(heads, points.conditions) {
            return Err(Error::declined("the column engine would be nearly as fast"));
        }
        cx.quietly(|| cx.unexplained(|| test_corners(&doubtful, &lex, request, setting)))?;
    }
    through_lex(&staircase, doubtful, request, setting)
}

/// Ascending in `order`.
fn doubtful_corners(points: &Points, staircase: &Staircase, order: &TermOrder, cx: &Context) -> Result<Vec<Monomial>> {
    let mut doubtful = Vec::new();
    let mut greatest = Monomial::one();
    let mut passed = 0;
    for corner in staircase.corners() {
        let below = staircase.shared_monomials().count_below(corner);
        for position in passed..below {
            cx.check_step(position)?;
            greatest = std::cmp::max_by(greatest, staircase.shared_monomials().get(position), |one, other| {
                order.compare(one, other)
            });
        }
        passed = below;
        if order.compare(&greatest, corner).is_gt() && !leads_eliminant(corner, points, cx)? {
            memory::push(&mut doubtful, corner.clone())?;
        }
    }
    cx.sort(&mut doubtful, |one, other| order.compare(one, other))?;
    Ok(doubtful)
}

/// Then its polynomial has only that variable, and is led by it in every order.
fn leads_eliminant(corner: &Monomial, points: &Points, cx: &Context) -> Result<bool> {
    match corner.last_power().filter(|_| corner.powers().len() == 1) {
        Some((variable, exponent)) => Ok(points.eliminant_degree(variable, cx)? == exponent as usize),
        None => Ok(false),
    }
}

/// Declines if one finite field shows that a corner does not lead its polynomial in the wanted order.
fn test_corners(doubtful: &[Monomial], lex: &TermOrder, request: Request, setting: &Setting) -> Result<()> {
    let (points, order, cx) = (request.points(), request.order(), setting.cx);
    // What is independent on a sample is standard for all points.
    let sampled = in_one_field(setting, |finite| with_finite!(finite, |field| pilot(field, points, order, cx)))?;
    if doubtful.iter().any(|corner| sampled.monomials.position(corner).is_some()) {
        return Err(Error::declined(LEADS_CHANGE));
    }
    // In a finite field the solve for all corners comes next in any case.
    let is_lifted = setting.field.exact().is_some();
    for corners in [Some(&doubtful[..1]), is_lifted.then_some(doubtful)].into_iter().flatten() {
        let part = Part::of_corners(memory::copied(corners)?, lex, cx)?;
        let job = LayeredJob::new(points, &part, &Targets::NONE, cx)?.expect("these are corners");
        let all_lead = in_one_field(setting, |finite| {
            with_finite!(finite, |field| job.solve(field, cx)?.is_led_by_corners(order, cx))
        })?;
        if !all_lead {
            return Err(Error::declined(LEADS_CHANGE));
        }
    }
    Ok(())
}

/// Answers a request from the lex staircase. It declines unless the doubtful corners prove to be corners.
pub(super) fn through_lex(
    staircase: &Staircase,
    doubtful: Vec<Monomial>,
    request: Request,
    setting: &Setting,
) -> Result<StoredSolution> {
    let (points, order, cx) = (request.points(), request.order(), setting.cx);
    let lex = staircase.order();
    let solve = |part: &Part, targets| reordered(solve_in_layers(points, part, targets, setting)?, order, cx);
    let whole = Part::whole(lex, false);
    if let Question::Basis = request.question {
        if request.part.is_whole() {
            return solve(&whole, &Targets::NONE);
        }
        let mut corners = memory::copied(staircase.corners())?;
        cx.sort(&mut corners, |one, other| order.compare(one, other))?;
        let wanted = request.part.select(&corners)?.into_iter().map(|index| corners[index].clone());
        let needed = Part::of_corners(memory::collect(wanted.chain(doubtful))?, lex, cx)?;
        return solve(&needed, &Targets::NONE)?.part(request.part);
    }
    if !doubtful.is_empty() {
        cx.quietly(|| solve(&Part::of_corners(doubtful, lex, cx)?, &Targets::NONE))?;
    }
    let shape = Shape::from(staircase.clone());
    match request.question {
        Question::Interpolants(targets) => solve(&whole, targets),
        Question::Staircase => reordered(shape.into(), order, cx),
        _ => Ok(shape.into()),
    }
}
