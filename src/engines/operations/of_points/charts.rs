//! Projective points in the charts that suit a term order.

use super::general;
use crate::algebra::{LowerSet, TermOrder};
use crate::arithmetic::{Arithmetic, Element, Vector};
use crate::engines::actions::{Action, Taylor};
use crate::engines::plan::{Ask, Input, Question, Request};
use crate::engines::problem::{Points, Setting, StoredSolution, Targets, with_arithmetic};
use crate::runtime::{Context, Result, memory};

/// The same points, each scaled so that its nonzero coordinate in the least variable is 1. `None` if
/// they are affine, or if the variables descend, as they do for the API's charts.
pub(crate) fn in_least_charts(points: &Points, order: &TermOrder, setting: &Setting) -> Result<Option<Points>> {
    let Setting { field, cx, .. } = setting;
    if !points.is_projective {
        return Ok(None);
    }
    let variables = order.descending_variables(points.nvars)?;
    if variables.is_sorted() {
        return Ok(None);
    }
    let mut scaled = points.without_points();
    for (point, lower_set) in points.lower_sets.iter().enumerate() {
        cx.check()?;
        let coordinates = memory::collect(points.elements(point))?;
        let invert = |&variable: &usize| Some((variable, field.invert(&coordinates[variable])?));
        let (chart, scale) =
            variables.iter().rev().find_map(invert).expect("a projective point has a nonzero coordinate");
        let lower_set = match lower_set.multiplicity() {
            1 => lower_set.clone(),
            multiplicity => LowerSet::fat_without(points.nvars, multiplicity, Some(chart))?,
        };
        scaled.push(coordinates.iter().map(|coordinate| field.mul(coordinate, &scale)), lower_set)?;
    }
    Ok(Some(scaled))
}

/// The degrevlex order whose least variable is zero at the fewest conditions, since those cost most.
pub(crate) fn order_with_fewest_at_infinity(points: &Points, cx: &Context) -> Result<TermOrder> {
    let mut at_zero = memory::zeroed::<usize>(points.nvars)?;
    for (point, lower_set) in points.lower_sets.iter().enumerate() {
        cx.check()?;
        for (count, coordinate) in at_zero.iter_mut().zip(points.elements(point)) {
            *count += if coordinate.is_zero() { lower_set.len() } else { 0 };
        }
    }
    let least = (0..points.nvars).rev().min_by_key(|&variable| at_zero[variable]).expect("there is a variable");
    let others = (0..points.nvars).filter(|&variable| variable != least);
    TermOrder::degrevlex().with_priority(memory::collect(others.chain([least]))?)
}

/// Interpolates in the least charts, where the values are others.
pub(crate) fn interpolate(request: Request, setting: &Setting, ask: Ask) -> Result<StoredSolution> {
    let (points, targets, cx) = (request.points(), request.targets(), setting.cx);
    let scaled = in_least_charts(points, request.order(), setting)?.expect("the charts are to change");
    let of_scaled = Request { input: Input::Points(&scaled), question: Question::Staircase, ..request };
    let degree = cx.quietly(|| ask(of_scaled, setting))?.into_solution().shape.monomials.get(0).degree() as u32;
    cx.budget((points.conditions * targets.len() * size_of::<Element>()) as u64)?;
    let values = with_arithmetic!(setting, |field| moved_targets(field, [points, &scaled], targets, degree, cx)?);
    let moved = Targets::Table { values: &values, vectors: targets.len() };
    general::solve(Request { question: Question::Interpolants(&moved), ..of_scaled }, setting, ask)
}

/// What forms of this degree give at the scaled points, if they take the targets at the given ones.
///
/// Take a point p in the chart of z. The form that is a power of z times the `(x - p_x z)^(d_x)` has the
/// Taylor coefficient 1 at the order d, and 0 at all others. So each target counts as such a form does.
fn moved_targets<F: Arithmetic>(
    field: &F,
    [given, scaled]: [&Points; 2],
    targets: &Targets,
    degree: u32,
    cx: &Context,
) -> Result<Vec<Element>> {
    let (old, new) = (given.coordinates(field, cx)?, scaled.coordinates(field, cx)?);
    let (targets, vectors) = (targets.images(field, cx)?, targets.len());
    let mut table = field.zeros(given.conditions * vectors)?;
    let mut first = 0;
    for (point, lower_set) in given.lower_sets.iter().enumerate() {
        let chart = (0..given.nvars).rfind(|&variable| !field.is_zero(&old.get(point, variable)));
        let chart = chart.expect("a projective point has a nonzero coordinate");
        let mut action = Taylor::at(&new, point..point + 1, cx)?;
        for (order, condition) in lower_set.iter().zip(first..) {
            let wanted = memory::collect((0..vectors).map(|vector| targets.get(condition, vector)))?;
            if wanted.iter().all(|value| field.is_zero(value)) {
                continue;
            }
            let mut form = action.one(cx)?;
            for variable in order.powers().flat_map(|(variable, count)| std::iter::repeat_n(variable, count as usize)) {
                let (own, of_chart) = (action.times(variable, &form, cx)?, action.times(chart, &form, cx)?);
                let terms = [(field.one(), &own), (field.neg(&old.get(point, variable)), &of_chart)];
                form = Vector::combination(field, terms.into_iter(), cx)?;
            }
            if degree > order.degree() as u32 {
                form = action.times_power(chart, degree - order.degree() as u32, &form, cx)?;
            }
            for (row, factor) in table[first * vectors..].chunks_mut(vectors).zip(form.into_entries(field, cx)?) {
                field.add_scaled(row, &wanted, &factor);
            }
        }
        first += lower_set.len();
    }
    memory::try_collect(table.iter().map(|value| Ok(field.export(value))))
}
