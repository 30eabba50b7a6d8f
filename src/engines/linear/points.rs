//! Elimination on the conditions of an ideal of affine points.

use super::affine::{Space, search};
use super::bit_space::BitSpace;
use super::field_space::FieldSpace;
use crate::arithmetic::Arithmetic;
use crate::engines::actions::Projected;
use crate::engines::problem::{Coordinates, Goal, Points, Solution};
use crate::runtime::{Context, Error, Result, Unlucky, memory};

pub(crate) fn solve<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    goal: &Goal<F::Element>,
    cx: &Context,
) -> Result<Solution<F::Element>> {
    let Coordinates { field, points, operators, .. } = *coordinates;
    let targets = match operators {
        // Targets are zero at the gaps, so an operator takes the value at its lead.
        Some(operators) => {
            let rows = &operators.rows;
            &goal.targets.at(&memory::collect((0..rows.len()).map(|row| rows.lead(row)))?, cx)?
        }
        None => goal.targets,
    };
    let goal = &Goal { targets, ..*goal };
    match field.bit_kernels().filter(|_| operators.is_none()) {
        Some(kernels) => solve_in(BitSpace::new(points, field.one(), kernels, cx)?, points, goal, cx),
        None => solve_in(FieldSpace::new(field, Projected::new(coordinates, cx)?), points, goal, cx),
    }
}

fn solve_in<S: Space>(
    space: S,
    points: &Points,
    goal: &Goal<S::Element>,
    cx: &Context,
) -> Result<Solution<S::Element>> {
    let conditions = space.dimension();
    let relations = search(space, points.nvars, goal, cx)?;
    if goal.part.is_whole() && relations.rank() < conditions {
        return Err(Error::unlucky(Unlucky::PointsMeet));
    }
    relations.into_solution(points.nvars, goal, cx)
}
