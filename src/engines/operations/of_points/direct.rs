//! The answers that need no elimination: those for no point, for one, and for a line.

use crate::algebra::{Monomial, Staircase, TermOrder};
use crate::arithmetic::Arithmetic;
use crate::engines::lifting::{Conditions, Job};
use crate::engines::operations::jobs;
use crate::engines::plan::{Question, Request};
use crate::engines::problem::{Basis, Setting, Shape, Solution, StoredSolution, with_arithmetic};
use crate::engines::single_point;
use crate::runtime::{Context, Error, Result};

pub(crate) fn unit(request: Request) -> Result<StoredSolution> {
    let unit = Basis::unit(request.nvars(), request.order(), request.input.is_projective())?;
    StoredSolution::of_basis(&unit)?.part(request.part)
}

/// The ideal lies in that of each point, whose leading monomials are those outside its lower set.
pub(crate) fn empty_by_multiplicity(request: Request, cx: &Context) -> Result<StoredSolution> {
    let points = request.points();
    let mut corners = points.largest_lower_set().corners_in(cx)?;
    // The orders of a projective point leave out its chart, which leads nothing.
    corners.retain(|corner| !points.is_projective || corner.degree() > 1);
    if !request.part.select(&corners)?.is_empty() {
        return Err(Error::declined("the part reaches past the orders of every point"));
    }
    Ok(Shape::of_corners(Vec::new(), request.order()).into())
}

/// Its basis is one form, which is the greater variable's power times the lesser one's for the conditions
/// where that is zero.
pub(crate) fn projective_line(request: Request) -> Result<StoredSolution> {
    let points = request.points();
    let least = request.order().least_variable(2);
    let is_at_infinity = |&point: &usize| points.element(points.row(point)[least]).is_zero();
    let at_infinity = (0..points.len()).find(is_at_infinity).map_or(0, |point| points.lower_sets[point].len());
    let powers = [(1 - least, (points.conditions - at_infinity) as u32), (least, at_infinity as u32)];
    Ok(Shape::of_corners(vec![Monomial::from_powers(powers)?], request.order()).into())
}

pub(crate) fn single_point(request: Request, setting: &Setting) -> Result<StoredSolution> {
    let (points, cx) = (request.points(), setting.cx);
    let lower_set = &points.lower_sets[0];
    let staircase = |order| Staircase::in_order(lower_set.clone(), lower_set.corners_in(cx)?, order, cx);
    match request.question {
        Question::Basis => with_arithmetic!(setting, |field| {
            single_point::solve(&points.coordinates(field, cx)?, request.part, cx)?.store(field, cx)
        }),
        Question::Interpolants(targets) => {
            let job = ShiftJob { conditions: Conditions::of(points, targets), staircase: staircase(request.order())? };
            jobs::run(&job, setting)
        }
        // Lex needs no sorting.
        Question::Hilbert => Ok(Shape::from(staircase(&TermOrder::lex())?).into()),
        _ => Ok(Shape::from(staircase(request.order())?).into()),
    }
}

struct ShiftJob<'a> {
    conditions: Conditions<'a>,
    staircase: Staircase,
}

impl Job for ShiftJob<'_> {
    fn solve<F: Arithmetic>(&self, field: &F, cx: &Context) -> Result<Solution<F::Element>> {
        let (points, targets) = (self.conditions.system.points, self.conditions.targets);
        single_point::interpolate(&points.coordinates(field, cx)?, &self.staircase, &targets.images(field, cx)?, cx)
    }

    fn conditions(&self) -> Option<Conditions<'_>> {
        Some(self.conditions)
    }
}
