//! Relations, ranks and interpolants in the span of some candidates.
//!
//! Candidates that are independent modulo a prime are independent in characteristic 0. So the least
//! independent ones are proved once the relations before the last of them are lifted.

use std::sync::Arc;

use super::null_space::NullSpace;
use super::terms;
use crate::algebra::{Coefficients, LowerSet, Monomial, TermOrder};
use crate::arithmetic::{Arithmetic, with_finite};
use crate::engines::lifting::{Conditions, Job};
use crate::engines::linear::{self, Dependencies, Tails};
use crate::engines::operations::jobs::{self, in_one_field};
use crate::engines::operations::of_points::sampling::solve_on_samples;
use crate::engines::plan::{Answer, Ask, Input, Question, Request, crossovers};
use crate::engines::problem::{
    Attempt, Candidates, Coordinates, Setting, Shape, Solution, StoredSolution, System, Targets,
};
use crate::runtime::{Context, Error, Result, Unlucky, memory};

/// With no space, the candidates are the staircase of the closure, where the least monomial basis lies.
pub(crate) fn by_elimination(request: Request, setting: &Setting, ask: Ask) -> Result<Answer> {
    let system = request.system();
    let on_staircase;
    let candidates = match system.space {
        Some(candidates) => candidates,
        None => {
            let of_closure = Request { input: Input::Points(system.points), question: Question::Staircase, ..request };
            let shape = setting.cx.quietly(|| ask(of_closure, setting))?.into_solution().shape;
            on_staircase = without_zeros(Candidates::of_monomials(shape.monomials), system, setting.cx)?;
            &on_staircase
        }
    };
    Ok(match Attempt::of(SpanJob::new(system, candidates, None).answer(request.question, setting))? {
        Attempt::Solved(solution) => Answer::Solution(solution),
        Attempt::Declined(_) => Answer::Unmet,
        Attempt::Unlucky(reason) => return Err(Error::unlucky(reason)),
    })
}

/// Leaves out the monomials that no order divides, since every operator is zero on them.
fn without_zeros(monomials: Candidates, system: System, cx: &Context) -> Result<Candidates> {
    let rows = &system.operators.expect("with no space there are operators").rows;
    let mut is_used = memory::filled(false, system.points.conditions)?;
    (0..rows.len()).flat_map(|row| rows.row(row)).for_each(|(condition, _)| is_used[condition] = true);
    let all_orders = system.points.lower_sets.iter().flat_map(LowerSet::iter);
    let mut orders = memory::collect(all_orders.zip(is_used).filter(|(_, is_used)| *is_used).map(|(order, _)| order))?;
    cx.sort(&mut orders, Ord::cmp)?;
    orders.dedup();
    let mut kept = Vec::new();
    for number in 0..monomials.len() {
        cx.check()?;
        let monomial = monomials.lead(number);
        memory::extend(&mut kept, orders.iter().any(|order| order.divides(&monomial)).then_some(number).into_iter())?;
    }
    monomials.chosen(&kept, cx)
}

#[derive(Clone, Copy)]
pub(super) struct SpanJob<'a> {
    system: System<'a>,
    candidates: &'a Candidates,
    /// What stands in for elimination: the null space, and an interpolant on the closure for each vector of targets.
    known: Option<(NullSpace<'a>, &'a [Coefficients])>,
    tails: Tails,
    targets: &'a Targets<'a>,
    /// The early corners, if they are proved. A prime that gives others is unlucky.
    proved: Option<&'a [Monomial]>,
}

impl<'a> SpanJob<'a> {
    pub(super) fn new(
        system: System<'a>,
        candidates: &'a Candidates,
        known: Option<(NullSpace<'a>, &'a [Coefficients])>,
    ) -> Self {
        Self { system, candidates, known, tails: Tails::None, targets: &Targets::NONE, proved: None }
    }

    /// Declines if a vector of targets cannot be met.
    pub(super) fn answer(self, question: Question, setting: &Setting) -> Result<StoredSolution> {
        match question {
            Question::Basis => jobs::run(&SpanJob { tails: Tails::All, ..self }, setting),
            Question::Interpolants(targets) if setting.field.exact().is_some() => {
                self.lift_interpolants(targets, setting)
            }
            Question::Interpolants(targets) => jobs::run(&SpanJob { targets, ..self }, setting),
            _ => {
                let corners = self.early_corners(matches!(question, Question::Rank), setting)?;
                Ok(Shape::of_monomials(self.candidates.leads(&self.independent(&corners)?, setting.cx)?).into())
            }
        }
    }

    /// Like those in a finite field, they come with the early corners.
    fn lift_interpolants(self, targets: &Targets, setting: &Setting) -> Result<StoredSolution> {
        let corners = setting.cx.quietly(|| self.early_corners(false, setting))?;
        if self.known.is_some() {
            return jobs::run(&SpanJob { targets, proved: Some(&corners), ..self }, setting);
        }
        let candidates = &self.candidates.chosen(&self.independent(&corners)?, setting.cx)?;
        let solution = jobs::run(&SpanJob { candidates, targets, proved: Some(&[]), ..self }, setting)?;
        Ok(StoredSolution { shape: Shape { corners, ..solution.shape }, ..solution })
    }

    /// The numbers of the least independent candidates.
    fn independent(&self, early_corners: &[Monomial]) -> Result<Vec<usize>> {
        let mut corners = early_corners.iter().peekable();
        let is_independent = |&number: &usize| corners.next_if_eq(&&self.candidates.lead(number)).is_none();
        memory::collect((0..self.candidates.len()).filter(is_independent).take(self.system.len()))
    }

    /// Those that come before the rank is full. For the rank alone, a full one needs no proof.
    fn early_corners(&self, is_for_rank: bool, setting: &Setting) -> Result<Arc<Vec<Monomial>>> {
        let shape =
            in_one_field(setting, |finite| with_finite!(finite, |field| Ok(self.solve(field, setting.cx)?.shape)))?;
        let has_full_rank = self.candidates.len() - shape.corners.len() >= self.system.len();
        if setting.field.exact().is_none() || shape.corners.is_empty() || (is_for_rank && has_full_rank) {
            return Ok(shape.corners);
        }
        Ok(jobs::run(&SpanJob { tails: Tails::Early, ..*self }, setting)?.shape.corners)
    }

    fn dependencies<F: Arithmetic>(&self, field: &F, cx: &Context) -> Result<Dependencies<F::Element>> {
        let Some((null_space, interpolants)) = self.known else {
            let coordinates = self.system.coordinates(field, cx)?;
            return linear::eliminate(&coordinates, self.candidates, self.tails, &self.targets.images(field, cx)?, cx);
        };
        let mut found = null_space.dependencies(field, interpolants[..self.targets.len()].iter(), cx)?;
        found.dependent.retain(|candidate| Some(candidate) < found.independent.last());
        found.tails.truncate(if self.tails == Tails::None { 0 } else { found.dependent.len() });
        Ok(found)
    }

    /// The relations that a few points have, if those hold at all points.
    fn on_samples<F: Arithmetic>(&self, field: &F, cx: &Context) -> Result<Option<Solution<F::Element>>> {
        let most = self.system.len() / crossovers::CONDITIONS_PER_SAMPLED;
        if self.system.operators.is_some() || self.targets.len() > 0 || self.candidates.monomials.len() > most {
            return Ok(None);
        }
        let solve = |sample: &Coordinates<F>| {
            let found = linear::eliminate(sample, self.candidates, Tails::All, &self.targets.images(field, cx)?, cx)?;
            terms::solution(field, self.candidates, found, cx)
        };
        solve_on_samples(&self.system.coordinates(field, cx)?, most, solve, cx)
    }
}

impl Job for SpanJob<'_> {
    fn solve<F: Arithmetic>(&self, field: &F, cx: &Context) -> Result<Solution<F::Element>> {
        if let Some(solution) = self.on_samples(field, cx)? {
            return Ok(solution);
        }
        let found = self.dependencies(field, cx)?;
        let is_unmet = found.interpolants.is_none();
        let solution = terms::solution(field, self.candidates, found, cx)?;
        if self.proved.is_some_and(|proved| proved != &solution.shape.corners[..]) {
            return Err(Error::unlucky(Unlucky::Staircase));
        }
        // The independent candidates have a minor that is a unit, so a solution would have had an image.
        if is_unmet { Err(Error::declined("no polynomial takes the values")) } else { Ok(solution) }
    }

    fn conditions(&self) -> Option<Conditions<'_>> {
        Some(Conditions { system: System { space: Some(self.candidates), ..self.system }, targets: self.targets })
    }

    fn order(&self) -> Option<&TermOrder> {
        self.proved.is_none().then_some(self.candidates.monomials.order())
    }
}
