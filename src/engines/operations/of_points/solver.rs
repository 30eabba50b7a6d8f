//! Points in any order, in one field: by columns where that wins, and otherwise by elimination.

use super::lex::lex_staircase;
use crate::algebra::{Monomial, Staircase, TermOrder, scattered};
use crate::arithmetic::Arithmetic;
use crate::engines::columns::ColumnEngine;
use crate::engines::linear;
use crate::engines::plan::crossovers;
use crate::engines::problem::{Attempt, Coordinates, Engine, Goal, Part, Points, Shape, Solution, TargetImages};
use crate::engines::projective::Projective;
use crate::runtime::{Context, Error, Result, memory};

/// Of the staircase of a pilot, the corners before this share are taken for those of all points.
const TRUSTED_SHARE: f64 = 0.75;

pub(in crate::engines::operations) struct Solver {
    /// `None` if the caller wants plain elimination.
    columns: Option<ColumnEngine>,
}

impl Solver {
    pub(in crate::engines::operations) fn new(engine: Engine) -> Self {
        Self { columns: (engine != Engine::LinearAlgebra).then(|| ColumnEngine::new(crossovers::column_method)) }
    }

    /// If the goal wants tails, the solution has exactly its part.
    pub(in crate::engines::operations) fn solve<F: Arithmetic>(
        &self,
        coordinates: &Coordinates<F>,
        goal: &Goal<F::Element>,
        cx: &Context,
    ) -> Result<Solution<F::Element>> {
        let solution = if coordinates.points.is_projective {
            let projective = Projective {
                solve_affine: &|coordinates, goal| self.solve_affine(coordinates, goal, cx),
                splits_always: self.columns.is_some(),
                many_on_hyperplane: crossovers::MANY_ON_HYPERPLANE,
                descents: crossovers::MOST_DESCENTS,
                cx,
            };
            projective.solve(coordinates, goal)?
        } else {
            self.solve_affine(coordinates, goal, cx)?
        };
        if goal.wants_tails { solution.part(goal.part, cx) } else { Ok(solution) }
    }

    fn solve_affine<F: Arithmetic>(
        &self,
        coordinates: &Coordinates<F>,
        goal: &Goal<F::Element>,
        cx: &Context,
    ) -> Result<Solution<F::Element>> {
        let Coordinates { field, points, .. } = *coordinates;
        let eliminates_bits = field.bit_kernels().is_some() && coordinates.operators.is_none();
        if let Some(columns) = &self.columns
            && let Some(most) = crossovers::most_columns(coordinates.conditions(), points.nvars, eliminates_bits)
        {
            let likely_corners = || likely_corners(field, points, goal.part.order, cx);
            // In lex a guess past the closure's staircase, which takes no arithmetic, would add many low columns.
            let is_closed_in_lex = coordinates.operators.is_some() && goal.part.order.is_lex();
            let closure = is_closed_in_lex.then(|| lex_staircase(points, goal.part.order, cx)).transpose()?;
            let leading = closure.as_ref().map_or(&[][..], Staircase::corners);
            match Attempt::of(columns.solve(coordinates, goal, most, leading, likely_corners, cx))? {
                Attempt::Solved(solution) => return Ok(solution),
                Attempt::Unlucky(reason) => return Err(Error::unlucky(reason)),
                Attempt::Declined(reason) => cx.explain(format_args!("declined: column engine, since {reason}")),
            }
        }
        linear::solve(coordinates, goal, cx)
    }
}

/// Many points on a curve or a surface need far fewer columns than scattered ones, and a pilot shows
/// its equations.
fn likely_corners<F: Arithmetic>(field: &F, points: &Points, order: &TermOrder, cx: &Context) -> Result<Vec<Monomial>> {
    if !crossovers::guesses_by_pilot(points, order) {
        return Ok(Vec::new());
    }
    let shape = cx.quietly(|| cx.unexplained(|| pilot(field, points, order, cx)))?;
    let last_trusted = shape.monomials.get((shape.monomials.len() as f64 * TRUSTED_SHARE) as usize);
    memory::collect(shape.corners.iter().take_while(|corner| order.compare(corner, &last_trusted).is_lt()).cloned())
}

/// The staircase of a few affine points from all over the table.
pub(super) fn pilot<F: Arithmetic>(field: &F, points: &Points, order: &TermOrder, cx: &Context) -> Result<Shape> {
    let most = crossovers::SMALL_SAMPLE.min(points.conditions / crossovers::CONDITIONS_PER_SAMPLED);
    let mut sample = points.without_points();
    for point in scattered(points.len()).take(most) {
        if sample.conditions + points.lower_sets[point].len() <= most {
            sample.push(points.elements(point), points.lower_sets[point].clone())?;
        }
    }
    if sample.len() == 0 {
        return Ok(Shape::of_corners(Vec::new(), order));
    }
    let goal = Goal { part: &Part::whole(order, false), wants_tails: false, targets: &TargetImages::NONE };
    Ok(linear::solve(&sample.coordinates(field, cx)?, &goal, cx)?.shape)
}
