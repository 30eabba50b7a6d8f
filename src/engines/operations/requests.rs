//! What the API asks for. Each function makes a request, and gives the answer its own type.

use super::of_bases::structure::trusted_basis;
use super::of_points::charts::order_with_fewest_at_infinity;
use super::of_points::general::full_degree;
use super::run::answer;
use crate::algebra::{BettiTable, Monomial, Staircase, TermOrder, hilbert};
use crate::engines::plan::{Answer, Input, Question, Request};
use crate::engines::problem::{
    Basis, BasisPart, Part, Points, Polynomials, Setting, StoredSolution, System, Targets, Terms,
};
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

/// For projective points, with or without a grading. The part bounds only the degree.
pub(crate) fn generators(input: Input, part: &Part, setting: &Setting) -> Result<Basis> {
    let request = Request { input, question: Question::Generators, part };
    Ok(answer(request, setting)?.into_solution().into_basis(request.nvars(), part.order))
}

/// For projective points.
pub(crate) fn betti_table(points: &Points, setting: &Setting) -> Result<BettiTable> {
    let order = TermOrder::degrevlex();
    let request = Request { input: Input::Points(points), question: Question::Betti, part: &Part::whole(&order, true) };
    let Answer::Betti(table) = answer(request, setting)? else { unreachable!("this question has a table") };
    Ok(table)
}

/// For the conditions of an affine ideal.
pub(crate) fn staircase(input: Input, order: &TermOrder, setting: &Setting) -> Result<Staircase> {
    Ok(solve(input, Question::Staircase, order, setting)?.shape.into_staircase())
}

/// The leading monomials of the least polynomials that are independent on the conditions.
pub(crate) fn least_independent(input: Input, order: &TermOrder, setting: &Setting) -> Result<Vec<Monomial>> {
    solve(input, Question::Staircase, order, setting)?.shape.monomials.to_vec(setting.cx)
}

/// For a system with a space.
pub(crate) fn rank(system: System, order: &TermOrder, setting: &Setting) -> Result<usize> {
    Ok(solve(Input::System(system), Question::Rank, order, setting)?.shape.monomials.len())
}

/// For points or an affine basis. It ends at `max_degree`, or at the first degree of its final value.
pub(crate) fn hilbert_function(input: Input, max_degree: Option<u64>, setting: &Setting) -> Result<Vec<u64>> {
    let cx = setting.cx;
    // The function does not depend on the order, and a graded staircase shows it.
    let order = match input {
        Input::Points(points) if points.is_projective => order_with_fewest_at_infinity(points, cx)?,
        _ => TermOrder::degrevlex(),
    };
    let bounds = max_degree.map_or_else(BasisPart::default, |degree| BasisPart::default().with_max_degree(degree));
    let part = &Part::new(bounds, &order, input.is_projective())?;
    let request = Request { input, question: Question::Hilbert, part };
    let shape = answer(request, setting)?.into_solution().shape;

    let full_degree = request.known_system().and_then(|system| full_degree(&shape, system));
    let last_degree = max_degree.unwrap_or(u64::MAX).min(full_degree.unwrap_or(u64::MAX));
    match &shape.staircase {
        Some(staircase) => Ok(hilbert::up_to(staircase.hilbert_function(), max_degree)),
        None if input.is_projective() => hilbert::projective_function(request.nvars(), &shape.corners, last_degree, cx),
        None => hilbert::affine_function(request.nvars(), &shape.corners, last_degree, cx),
    }
}

/// The interpolant of each of at least one vector of targets, and whether a chosen space has others. `None` if
/// it has none. With no space there must be a condition.
pub(crate) fn interpolate(
    system: System,
    order: &TermOrder,
    targets: &Targets,
    setting: &Setting,
) -> Result<Option<(Polynomials, bool)>> {
    debug_assert!((system.len() > 0 || system.space.is_some()) && targets.len() > 0);
    let (input, part) = (Input::of(system), &Part::whole(order, system.points.is_projective));
    let Answer::Solution(solution) =
        answer(Request { input, question: Question::Interpolants(targets), part }, setting)?
    else {
        return Ok(None);
    };
    let has_others = system.space.is_some_and(|space| space.len() > system.len() || !solution.shape.corners.is_empty());
    Ok(Some((solution.into_interpolants(), has_others)))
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
