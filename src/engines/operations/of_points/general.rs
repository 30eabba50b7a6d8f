//! Points in any order, where the staircase comes from arithmetic.
//!
//! Monomials that are independent modulo a prime are independent in characteristic 0. So a staircase that
//! one prime shows is proved once the corners that it rests on are shown to be true leading monomials.

use super::sampling::solve_on_samples;
use super::solver::Solver;
use crate::algebra::{Monomial, MonomialList, TermOrder};
use crate::arithmetic::{Arithmetic, with_finite};
use crate::engines::lifting::{Conditions, Job};
use crate::engines::operations::jobs::{self, in_one_field};
use crate::engines::plan::{Ask, Input, Question, Request, crossovers};
use crate::engines::problem::{Goal, Part, Setting, Shape, Solution, StoredSolution, System};
use crate::runtime::{Context, Error, Result, Unlucky, memory};

pub(crate) fn solve(request: Request, setting: &Setting, ask: Ask) -> Result<StoredSolution> {
    GeneralJob::new(request, setting).answer(setting, ask)
}

pub(crate) fn on_small_sample(request: Request, setting: &Setting, ask: Ask) -> Result<StoredSolution> {
    GeneralJob { is_confined_to_small_samples: true, ..GeneralJob::new(request, setting) }.answer(setting, ask)
}

/// The first degree in which the Hilbert function has its final value, if the shape goes that far.
pub(crate) fn full_degree(shape: &Shape, system: System) -> Option<u64> {
    let monomials = &shape.monomials;
    let last = monomials.len().checked_sub(1).filter(|_| monomials.len() == system.len())?;
    let degree = monomials.get(last).degree();
    (!system.points.is_projective || monomials.get(0).degree() == degree).then_some(degree)
}

struct GeneralJob<'a> {
    request: Request<'a>,
    is_confined_to_small_samples: bool,
    /// The monomials of the interpolants, if they are proved. A prime that gives others is unlucky.
    proved: Option<&'a MonomialList>,
    solver: Solver,
}

impl<'a> GeneralJob<'a> {
    fn new(request: Request<'a>, setting: &Setting) -> Self {
        Self { request, is_confined_to_small_samples: false, proved: None, solver: Solver::new(setting.engine) }
    }

    fn answer(self, setting: &Setting, ask: Ask) -> Result<StoredSolution> {
        match self.request.question {
            Question::Staircase | Question::Hilbert => Ok(self.proved_shape(setting, ask)?.into()),
            Question::Interpolants(_) if setting.field.exact().is_some() => {
                let of_shape =
                    GeneralJob { request: Request { question: Question::Staircase, ..self.request }, ..self };
                let shape = setting.cx.quietly(|| of_shape.proved_shape(setting, ask))?;
                let job = GeneralJob { request: self.request, proved: Some(&shape.monomials), ..of_shape };
                jobs::run(&job, setting)
            }
            _ => jobs::run(&self, setting),
        }
    }

    /// In characteristic 0 it is the shape modulo a prime, of which as much is proved as the question needs.
    fn proved_shape(&self, setting: &Setting, ask: Ask) -> Result<Shape> {
        in_one_field(setting, |finite| {
            let shape = with_finite!(finite, |field| self.solve(field, setting.cx)?.shape);
            if setting.field.exact().is_some() {
                self.prove_corners(&self.needed_corners(&shape)?, setting, ask)?;
            }
            Ok(shape)
        })
    }

    /// Those that come before the last monomial, or for the Hilbert function before its degree.
    fn needed_corners<'s>(&self, shape: &'s Shape) -> Result<Vec<&'s Monomial>> {
        let Request { question, part, .. } = self.request;
        let system = self.request.system();
        let last = full_degree(shape, system).map(|_| shape.monomials.get(system.len() - 1));
        let comes_before = |corner: &Monomial, last: &Monomial| {
            let degree_decides = system.points.is_projective && corner.degree() != last.degree();
            if degree_decides || matches!(question, Question::Hilbert) {
                return corner.degree() < last.degree();
            }
            part.order.compare(corner, last).is_lt()
        };
        let admitted = part.select(&shape.corners)?.into_iter().map(|index| &shape.corners[index]);
        memory::collect(admitted.filter(|corner| last.as_ref().is_none_or(|last| comes_before(corner, last))))
    }

    /// The prime that gave these monomials is unlucky unless each leads a polynomial of the basis.
    fn prove_corners(&self, monomials: &[&Monomial], setting: &Setting, ask: Ask) -> Result<()> {
        if monomials.is_empty() {
            return Ok(());
        }
        let (points, order) = (self.request.points(), self.request.order());
        let part = &Part::up_to(monomials.iter().copied(), points, order, setting.cx)?;
        let request = Request { input: Input::of(self.request.system()), question: Question::Basis, part };
        let corners = ask(request, setting)?.into_solution().shape.corners;
        let is_corner =
            |monomial: &&Monomial| corners.binary_search_by(|corner| order.compare(corner, monomial)).is_ok();
        if monomials.iter().all(is_corner) { Ok(()) } else { Err(Error::unlucky(Unlucky::Staircase)) }
    }
}

impl Job for GeneralJob<'_> {
    fn solve<F: Arithmetic>(&self, field: &F, cx: &Context) -> Result<Solution<F::Element>> {
        let Request { question, part, .. } = self.request;
        let coordinates = self.request.system().coordinates(field, cx)?;
        let targets = &self.request.targets().images(field, cx)?;
        if !part.is_whole() && coordinates.operators.is_none() {
            let mut most = coordinates.points.conditions / crossovers::CONDITIONS_PER_SAMPLED;
            if self.is_confined_to_small_samples {
                most = most.min(crossovers::SMALL_SAMPLE);
            }
            let goal = Goal { part, wants_tails: true, targets };
            match solve_on_samples(&coordinates, most, |sample| self.solver.solve(sample, &goal, cx), cx)? {
                Some(solution) => return Ok(solution),
                None if self.is_confined_to_small_samples => {
                    return Err(Error::declined("the part needs more conditions"));
                }
                None => {}
            }
        }
        let goal = Goal { part, wants_tails: matches!(question, Question::Basis), targets };
        let solution = self.solver.solve(&coordinates, &goal, cx)?;
        if self.proved.is_some_and(|proved| *proved != *solution.shape.monomials) {
            return Err(Error::unlucky(Unlucky::Staircase));
        }
        Ok(solution)
    }

    fn conditions(&self) -> Option<Conditions<'_>> {
        Some(Conditions { system: self.request.system(), targets: self.request.targets() })
    }

    fn may_go_by_digits(&self) -> bool {
        !self.request.points().is_projective && self.request.system().operators.is_none()
    }

    fn order(&self) -> Option<&TermOrder> {
        self.proved.is_none().then_some(self.request.order())
    }
}
