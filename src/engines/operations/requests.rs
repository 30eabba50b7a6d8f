//! What the API asks for. Each function makes a request, and gives the answer its own type.

use super::of_bases::structure::trusted_basis;
use super::of_points::charts::order_with_fewest_at_infinity;
use super::of_points::general::full_degree;
use super::run::answer;
use crate::algebra::{Staircase, TermOrder, hilbert};
use crate::engines::plan::{Input, Question, Request};
use crate::engines::problem::{Basis, BasisPart, Part, Points, Polynomials, Setting, StoredSolution, Targets, Terms};
use crate::runtime::Result;

fn solve(input: Input, question: Question, order: &TermOrder, setting: &Setting) -> Result<StoredSolution> {
    let part = &Part::whole(order, input.is_projective());
    Ok(answer(Request { input, question, part }, setting)?.into_solution())
}

/// A projective basis changes its order only if its points are known.
pub(crate) fn basis(input: Input, part: &Part, setting: &Setting) -> Result<Basis> {
    let request = Request { input, question: Question::Basis, part };
    Ok(answer(request, setting)?.into_solution().into_basis(request.nvars(), part.order))
}

/// For affine points.
pub(crate) fn staircase(points: &Points, order: &TermOrder, setting: &Setting) -> Result<Staircase> {
    Ok(solve(Input::Points(points), Question::Staircase, order, setting)?.shape.into_staircase())
}

/// For points or an affine basis. It ends at `max_degree`, or at the first degree of its final value.
pub(crate) fn hilbert_function(input: Input, max_degree: Option<u64>, setting: &Setting) -> Result<Vec<u64>> {
    let cx = &setting.cx;
    // The function does not depend on the order, and a graded staircase shows it.
    let order = match input {
        Input::Points(points) if points.is_projective => order_with_fewest_at_infinity(points, cx)?,
        _ => TermOrder::degrevlex(),
    };
    let bounds = max_degree.map_or_else(BasisPart::default, |degree| BasisPart::default().with_max_degree(degree));
    let part = &Part::new(bounds, &order, input.is_projective())?;
    let request = Request { input, question: Question::Hilbert, part };
    let shape = answer(request, setting)?.into_solution().shape;

    let full_degree = request.known_points().and_then(|points| full_degree(&shape, points));
    let last_degree = max_degree.unwrap_or(u64::MAX).min(full_degree.unwrap_or(u64::MAX));
    match &shape.staircase {
        Some(staircase) => Ok(hilbert::up_to(staircase.hilbert_function(), max_degree)),
        None if input.is_projective() => hilbert::projective_function(request.nvars(), &shape.corners, last_degree, cx),
        None => hilbert::affine_function(request.nvars(), &shape.corners, last_degree, cx),
    }
}

/// The interpolant of each vector of targets, for at least one point and one vector.
pub(crate) fn interpolate(
    points: &Points,
    order: &TermOrder,
    targets: &Targets,
    setting: &Setting,
) -> Result<Polynomials> {
    debug_assert!(points.len() > 0 && targets.len() > 0);
    Ok(solve(Input::Points(points), Question::Interpolants(targets), order, setting)?.into_interpolants())
}

/// A basis must be in this order. The remainders by an affine one refer to its staircase.
pub(crate) fn normal_forms(
    input: Input,
    order: &TermOrder,
    polynomials: &[Terms],
    setting: &Setting,
) -> Result<Polynomials> {
    if polynomials.is_empty() {
        return Ok(Polynomials::default());
    }
    Ok(solve(input, Question::NormalForms(polynomials), order, setting)?.into_interpolants())
}

pub(crate) fn memberships(input: Input, polynomials: &[Terms], setting: &Setting) -> Result<Vec<bool>> {
    let order = if let Input::Basis(basis, _) = input { basis.order.clone() } else { TermOrder::lex() };
    let part = &Part::whole(&order, input.is_projective());
    Ok(answer(Request { input, question: Question::Memberships(polynomials), part }, setting)?.into_verdicts())
}

/// [`trusted_basis`], and then the test that it is a Gröbner basis.
pub(crate) fn checked_basis(
    names: &[String],
    order: &TermOrder,
    polynomials: Vec<Terms>,
    is_projective: bool,
    setting: &Setting,
) -> Result<Basis> {
    let basis = trusted_basis(names, order, polynomials, is_projective, setting)?;
    solve(Input::Basis(&basis, None), Question::Check(names), order, setting)?;
    Ok(basis)
}
