//! The planner: the one place that chooses the methods for a request.

use super::crossovers;
use super::method::Method::{self, *};
use super::request::{Input, Question, Request};
use crate::algebra::{Frontier, TermOrder};
use crate::engines::problem::{Basis, Engine, Part, Points, Setting, System};
use crate::runtime::{Context, Error, Result};

/// Refuses a basis that the caller's own choice of engine cannot give. In any other request the
/// reference engine stands for the fast one.
pub(crate) fn check_engine(system: System, order: &TermOrder, engine: Engine) -> Result<()> {
    if engine == Engine::Reference && (!is_affine_lex(system.points, order) || system.operators.is_some()) {
        return Err(Error::invalid(
            "the reference engine takes only affine points in lex, with lower sets; use the fast engine",
        ));
    }
    Ok(())
}

pub(crate) fn plan(request: &Request, setting: &Setting) -> Result<Vec<Method>> {
    let takes_shortcuts = setting.engine != Engine::LinearAlgebra;
    Ok(match (request.question, request.input) {
        (Question::Check(_), _) => vec![for_check(request.bases()[0], setting)],
        (Question::Memberships(_), _) if request.known_system().is_some() => vec![Evaluation],
        (Question::Memberships(_), _) => vec![ReductionToZero],
        (Question::NormalForms(_), _) => for_normal_forms(request, takes_shortcuts, setting.cx)?,
        (Question::Generators, Input::Points(points))
            if request.order().as_degrevlex_on_forms(points.nvars)?.is_none() =>
        {
            vec![ThroughDegrevlex]
        }
        (Question::Generators, _) => vec![Overlaps],
        (Question::Betti, _) => vec![Koszul],
        (_, Input::Graded(points, _)) => vec![if points.len() == 0 { Unit } else { Blocks }],
        (_, Input::Points(points)) => for_points(points, request, setting)?,
        (_, Input::System(system)) => for_system(system, request, setting),
        (_, Input::Basis(basis, points)) => {
            let may_stay = takes_shortcuts || basis.is_unit() || basis.order == *request.order();
            let mut methods = if may_stay { vec![Reordering] } else { Vec::new() };
            methods.extend(match points {
                Some(points) => for_points(points, request, setting)?,
                None => conversions(&[basis], takes_shortcuts),
            });
            methods
        }
        (_, Input::Bases(bases)) => for_intersection(bases, request.order(), takes_shortcuts),
    })
}

fn is_affine_lex(points: &Points, order: &TermOrder) -> bool {
    !points.is_projective && order.is_lex()
}

fn for_points(points: &Points, request: &Request, setting: &Setting) -> Result<Vec<Method>> {
    let (order, targets) = (request.order(), request.targets());
    let is_lex = is_affine_lex(points, order);
    let only = match request.question {
        _ if points.len() == 0 || request.part.most() == 0 => Unit,
        Question::Interpolants(_) if crossovers::sums_separators(points, targets, setting.field) => SeparatorSums,
        Question::Staircase if is_lex => Layered,
        Question::Hilbert if points.is_projective && points.nvars == 2 => Line,
        _ if setting.engine == Engine::LinearAlgebra => General,
        Question::Basis if is_lex && setting.engine == Engine::Reference => Reference,
        Question::Basis | Question::Hilbert if points.len() == 1 => SinglePoint,
        _ if points.len() == 1 && !points.is_projective && crossovers::shifts_targets(points, targets) => SinglePoint,
        _ if is_lex => Layered,
        Question::Interpolants(_) if needs_other_charts(points, order)? => OtherCharts,
        _ => return Ok(shortcuts_and_general(points, request.part)),
    };
    Ok(vec![only])
}

fn for_system(system: System, request: &Request, setting: &Setting) -> Vec<Method> {
    let takes_shortcuts = setting.engine != Engine::LinearAlgebra;
    if system.space.is_some() {
        let is_affine_ideal = system.is_closed() && !system.points.is_projective && system.len() > 0;
        return if takes_shortcuts && is_affine_ideal { vec![FirstMonomials, Candidates] } else { vec![Candidates] };
    }
    let only = match system.len() {
        0 => Unit,
        _ if request.part.most() == 0 => Unit,
        _ if takes_shortcuts && request.part.is_whole() && crossovers::has_few_gaps(system, setting.field) => FewGaps,
        _ if system.is_closed() => General,
        _ => Candidates,
    };
    vec![only]
}

/// The points are in the chart of the last variable, and degrevlex is fast in that of its least.
fn needs_other_charts(points: &Points, order: &TermOrder) -> Result<bool> {
    let is_in_other_chart = points.is_projective && order.least_variable(points.nvars) != points.nvars - 1;
    Ok(is_in_other_chart && order.as_degrevlex_on_forms(points.nvars)?.is_some())
}

/// From the cheapest test up.
fn shortcuts_and_general(points: &Points, part: &Part) -> Vec<Method> {
    let is_affine = !points.is_projective;
    let tries_lex = is_affine && points.conditions >= crossovers::LEAST_FOR_LEX_FIRST;
    let candidates = [
        (Multiplicity, !part.is_whole() && points.conditions > points.len()),
        (SmallSample, !part.is_whole() && tries_lex),
        (Grid, is_affine && (points.len() == 1 || points.conditions >= crossovers::LEAST_GRID)),
        (LexFirst, tries_lex),
        (General, true),
    ];
    candidates.into_iter().filter(|&(_, is_worth_trying)| is_worth_trying).map(|(method, _)| method).collect()
}

fn for_normal_forms(request: &Request, takes_shortcuts: bool, cx: &Context) -> Result<Vec<Method>> {
    let Some(points) = request.known_points().filter(|points| points.len() > 0) else { return Ok(vec![Reduction]) };
    let monomials = || request.polynomials().iter().flatten().map(|(_, monomial)| monomial);
    let degree = monomials().map(|monomial| monomial.degree()).max().unwrap_or(0);
    if points.is_projective {
        let is_high = takes_shortcuts && degree > crossovers::LEAST_HIGH_FORM;
        return Ok(if is_high { vec![ShortReduction, HighForms] } else { vec![Reduction] });
    }
    let (is_lex, largest) = (request.order().is_lex(), points.largest_lower_set());
    let interpolates = match request.input {
        Input::Basis(..) => takes_shortcuts && (is_lex || crossovers::is_high_degree(degree, points)),
        // The lower set of each point lies in the staircase, in every order.
        _ if takes_shortcuts && monomials().all(|monomial| largest.contains(monomial)) => {
            return Ok(vec![StandardTerms]);
        }
        // A part that reaches past the staircase has corners that no proof needs, and they are the large ones.
        _ => is_lex || admits_more(&Part::up_to(monomials(), points, request.order(), cx)?, points, cx)?,
    };
    Ok(vec![if interpolates { Interpolation } else { Reduction }])
}

/// Whether a part of an affine basis admits more monomials than there are conditions.
fn admits_more(part: &Part, points: &Points, cx: &Context) -> Result<bool> {
    let mut frontier = Frontier::new(points.nvars, part.order)?;
    for number in 0..=points.conditions {
        match frontier.next(cx)? {
            Some(candidate) if !part.ends_before(&candidate.monomial) => frontier.presume(&candidate, number)?,
            _ => return Ok(false),
        }
    }
    Ok(true)
}

fn for_intersection(bases: [&Basis; 2], order: &TermOrder, takes_shortcuts: bool) -> Vec<Method> {
    let shortcuts = if bases.iter().any(|basis| basis.is_unit()) {
        return vec![Containment];
    } else if !takes_shortcuts {
        Vec::new()
    } else if bases.iter().all(|basis| basis.is_monomial()) {
        return vec![MonomialUnion];
    } else if order.is_lex() && bases.iter().all(|basis| basis.order.plain() == order.plain()) {
        vec![Paper, Containment]
    } else {
        vec![Containment]
    };
    [shortcuts, conversions(&bases, takes_shortcuts)].concat()
}

fn conversions(bases: &[&Basis], takes_shortcuts: bool) -> Vec<Method> {
    if takes_shortcuts && crossovers::are_sparse(bases) { vec![SparseConversion, Conversion] } else { vec![Conversion] }
}

/// Long polynomials in one variable are fast only where their coefficients do not grow.
fn for_check(basis: &Basis, setting: &Setting) -> Method {
    let has_heads = basis.order.is_lex() && setting.field.exact().is_none();
    if has_heads && basis.lower_set().is_some_and(|lower_set| crossovers::has_few_heads(lower_set, &basis.order)) {
        CheckByHeads
    } else {
        CheckByBorder
    }
}
