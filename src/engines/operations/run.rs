//! Normalises a request, plans it, and tries the methods of the plan in turn.

use super::of_bases::{buchberger, intersection};
use super::of_forms::{betti, generators, graded, through_degrevlex};
use super::of_points::{charts, direct, general, grids, lex, lex_first, separator_sums};
use super::of_systems::{few_gaps, first_monomials, spans};
use super::{membership, reductions, reordering};
use crate::engines::plan::{Answer, Input, Method, Question, Request, plan};
use crate::engines::problem::{Attempt, Setting};
use crate::runtime::{Error, Result};

pub(super) fn answer(request: Request, setting: &Setting) -> Result<Answer> {
    let cx = setting.cx;
    // The ideal of projective points is the same in any charts, but their conditions are others.
    let is_of_ideal = matches!(request.question, Question::Basis | Question::Staircase | Question::Hilbert);
    let scaled = match request.known_points() {
        Some(points) if is_of_ideal => charts::in_least_charts(points, request.order(), setting)?,
        _ => None,
    };
    let input = match (request.input, &scaled) {
        (Input::Basis(basis, _), Some(points)) => Input::Basis(basis, Some(points)),
        (_, Some(points)) => Input::Points(points),
        (input, None) => input,
    };
    let request = Request { input, ..request };

    cx.explain(format_args!("request: {request}"));
    for method in plan(&request, setting)? {
        cx.explain(format_args!("method: {method}"));
        match Attempt::of(attempt(method, request, setting))? {
            Attempt::Solved(answer) => return Ok(answer),
            Attempt::Declined(reason) => cx.explain(format_args!("declined: {method}, since {reason}")),
            Attempt::Unlucky(reason) => return Err(Error::internal(format!("{reason} in the input's own field"))),
        }
    }
    Err(Error::internal("the last method of a plan declined"))
}

fn attempt(method: Method, request: Request, setting: &Setting) -> Result<Answer> {
    let solution = match method {
        Method::Unit => direct::unit(request),
        Method::Multiplicity => direct::empty_by_multiplicity(request, setting.cx),
        Method::SinglePoint => direct::single_point(request, setting),
        Method::Line => direct::projective_line(request),
        Method::Reference => lex::by_reference(request, setting),
        Method::Layered => lex::by_layers(request, setting),
        Method::SmallSample => general::on_small_sample(request, setting, answer),
        Method::Grid => grids::through_lex(request, setting),
        Method::LexFirst => lex_first::if_lex_serves(request, setting),
        Method::General => general::solve(request, setting, answer),
        Method::OtherCharts => charts::interpolate(request, setting, answer),
        Method::SeparatorSums => separator_sums::interpolate(request, setting, answer),
        Method::FewGaps => few_gaps::solve(request, setting, answer),
        Method::FirstMonomials => first_monomials::solve(request, setting, answer),
        Method::Candidates => return spans::by_elimination(request, setting, answer),
        Method::Blocks => graded::basis(request, setting),
        Method::Overlaps => generators::select(request, setting, answer),
        Method::ThroughDegrevlex => through_degrevlex::select(request, setting, answer),
        Method::Koszul => return betti::table(request, setting, answer).map(Answer::Betti),
        Method::StandardTerms => reductions::of_standard_terms(request, setting),
        Method::Reduction => reductions::by_reduction(usize::MAX, request, setting, answer),
        Method::ShortReduction => reductions::by_short_reduction(request, setting, answer),
        Method::Interpolation => reductions::by_interpolation(request, setting, answer),
        Method::HighForms => reductions::of_high_forms(request, setting, answer),
        Method::Evaluation => return membership::by_evaluation(request, setting).map(Answer::Verdicts),
        Method::ReductionToZero => return membership::by_reduction(request, setting).map(Answer::Verdicts),
        Method::Reordering => reordering::of_basis(request, setting.cx),
        Method::MonomialUnion => intersection::of_monomial_ideals(request, setting),
        Method::Containment => intersection::of_nested_ideals(request, setting, answer),
        Method::Paper | Method::SparseConversion | Method::Conversion => intersection::by(method, request, setting),
        Method::CheckByHeads => buchberger::by_heads(request, setting),
        Method::CheckByBorder => buchberger::by_border(request, setting),
    }?;
    Ok(Answer::Solution(solution))
}
