//! Elimination on the Taylor coefficients at affine points.

use super::affine::{Space, search};
use super::bit_space::BitSpace;
use super::field_space::FieldSpace;
use crate::arithmetic::Arithmetic;
use crate::engines::actions::Taylor;
use crate::engines::problem::{Coordinates, Goal, Points, Solution};
use crate::runtime::{Context, Error, Result, Unlucky};

pub(crate) fn solve<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    goal: &Goal<F::Element>,
    cx: &Context,
) -> Result<Solution<F::Element>> {
    let Coordinates { field, points, .. } = *coordinates;
    match field.bit_kernels() {
        Some(kernels) => solve_in(BitSpace::new(points, field.one(), kernels, cx)?, points, goal, cx),
        None => solve_in(FieldSpace::new(field, Taylor::new(coordinates, cx)?), points, goal, cx),
    }
}

fn solve_in<S: Space>(
    space: S,
    points: &Points,
    goal: &Goal<S::Element>,
    cx: &Context,
) -> Result<Solution<S::Element>> {
    let relations = search(space, points.nvars, goal, cx)?;
    if goal.part.is_whole() && relations.rank() < points.conditions {
        return Err(Error::unlucky(Unlucky::PointsMeet));
    }
    relations.into_solution(points.nvars, goal, cx)
}
