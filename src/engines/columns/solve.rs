//! One attempt with given columns: from points to a problem, and from its result to polynomials.

use std::fmt;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::halving::solve_by_halving;
use super::layout::Layout;
use super::outline::Outline;
use super::problem::{Conditions, ReducedBasis};
use super::round::solve_in_rounds;
use crate::algebra::{Monomial, Row, TermOrder, index_of, scattered};
use crate::arithmetic::Arithmetic;
use crate::engines::actions::{Action, Taylor};
use crate::engines::problem::{Chains, Coordinates, Goal, Points, Solution};
use crate::runtime::{Context, Error, Result, Unlucky, memory};

/// The bytes that a condition takes beside its entries: its links, its slot and its monomial.
const BYTES_PER_CONDITION: u64 = 200;
/// Rounds hold this many copies of the entries at once: the values or the result, the tableau, and
/// some of its rows again.
const COPIES_IN_ROUNDS: u64 = 3;
/// Halving holds this many, most of them as transforms of the matrices at the root. Set by the peak
/// memory of `decode` in the benchmark's `orders` section.
const COPIES_IN_HALVING: u64 = 56;
/// The nanoseconds to move one coefficient to its place. An estimate, which only decides on threads.
const NANOS_PER_MOVE: usize = 1;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Method {
    Rounds,
    /// Down to problems of this many conditions.
    Halving {
        leaf_len: usize,
    },
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if matches!(self, Self::Rounds) { "in rounds" } else { "by halving" })
    }
}

pub(super) enum Outcome<E> {
    /// With the whole staircase, whatever part the goal has.
    Solved(Solution<E>),
    /// The columns were too few. These monomials lead polynomials of the ideal all the same.
    Short(Vec<Monomial>),
}

pub(super) fn solve<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    layout: &Layout,
    method: Method,
    goal: &Goal<F::Element>,
    cx: &Context,
) -> Result<Outcome<F::Element>> {
    let Coordinates { field, points, .. } = *coordinates;
    let copies = if matches!(method, Method::Rounds) { COPIES_IN_ROUNDS } else { COPIES_IN_HALVING };
    let bytes_per_row = copies * field.element_bytes() as u64;
    cx.budget(
        points.conditions as u64 * (BYTES_PER_CONDITION + bytes_per_row * (layout.len() + goal.targets.len()) as u64),
    )?;

    let mut action = Taylor::new(coordinates, cx)?;
    let variable = layout.columns.variable;
    let mut values = values(field, &mut action, layout, goal, cx)?;
    let conditions = match coordinates.operators {
        Some(operators) => {
            on_chains(coordinates, &*operators.chains(variable, points, cx)?, variable, &mut values, cx)?
        }
        None => conditions(coordinates, &mut action, variable, goal.part.order, cx)?,
    };
    drop(action);
    // A vector of targets is a column that comes after all others. Its row is minus the targets, so the
    // tail of its polynomial is their interpolant.
    let ordinals = layout.columns.ordinals.with_last_columns(goal.targets.len(), points.conditions, cx)?;
    let wants_tails = goal.wants_tails || goal.targets.len() > 0;
    let basis = match method {
        Method::Rounds => solve_in_rounds(field, &conditions, values, &ordinals, wants_tails, cx)?,
        Method::Halving { leaf_len } => {
            solve_by_halving(field, &conditions, values, &ordinals, wants_tails, leaf_len, cx)?
        }
    };

    let heights = &basis.heights()?[..layout.len()];
    let Some(outline) = layout.outline(heights, cx)? else {
        let leading = heights.iter().enumerate().map(|(column, &height)| layout.columns.monomial(column, height));
        return Ok(Outcome::Short(memory::collect(leading)?));
    };
    if outline.cells.len() < coordinates.conditions() {
        return Err(Error::unlucky(Unlucky::PointsMeet));
    }
    solution(basis, &outline, goal, cx).map(Outcome::Solved)
}

fn conditions<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    action: &mut Taylor<F>,
    variable: usize,
    order: &TermOrder,
    cx: &Context,
) -> Result<Conditions<F::Element>> {
    let mut below = memory::filled(None, action.dimension())?;
    for link in action.links(variable) {
        below[link.condition as usize] = Some(link.below);
    }
    let sequence = sequence(coordinates.points, order, cx)?;
    Ok(Conditions { coordinates: memory::copied(action.column(variable)?)?, below, sequence })
}

/// The conditions of a closed span. It takes rows of Taylor coefficients to their values on those.
fn on_chains<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    Chains { rows, places }: &Chains,
    variable: usize,
    values: &mut [Vec<F::Element>],
    cx: &Context,
) -> Result<Conditions<F::Element>> {
    let images = rows.images(coordinates.field, cx)?;
    for row in values {
        cx.check()?;
        *row = images.apply(row)?;
    }
    let mut sequence = memory::collect(scattered(places.len()).map(|row| row as u32))?;
    cx.sort(&mut sequence, |&one, &other| places[one as usize].1.cmp(&places[other as usize].1))?;
    Ok(Conditions {
        coordinates: memory::collect(places.iter().map(|&(point, _)| coordinates.get(point as usize, variable)))?,
        below: memory::collect(places.iter().zip(0..).map(|(&(_, place), row)| (place > 0).then(|| row - 1)))?,
        sequence,
    })
}

/// The conditions are taken by ascending order, and at scattered points. Those that are done then
/// look like the whole, so the rounds stay full.
fn sequence(points: &Points, order: &TermOrder, cx: &Context) -> Result<Vec<u32>> {
    if points.len() == points.conditions {
        return memory::collect(scattered(points.len()).map(|point| point as u32));
    }
    let mut firsts = memory::with_capacity(points.len())?;
    let mut first = 0;
    for lower_set in &points.lower_sets {
        firsts.push(first);
        first += lower_set.len() as u32;
    }
    let mut by_order = IndexMap::<Monomial, Vec<u32>, FxBuildHasher>::default();
    for point in scattered(points.len()) {
        for (own_order, condition) in points.lower_sets[point].iter().zip(firsts[point]..) {
            cx.check()?;
            by_order.try_reserve(1).map_err(|_| Error::out_of_memory())?;
            memory::push(by_order.entry(own_order).or_default(), condition)?;
        }
    }
    let mut groups = memory::collect(by_order)?;
    cx.sort(&mut groups, |(one, _), (other, _)| order.compare(one, other))?;
    memory::collect(groups.into_iter().flat_map(|(_, conditions)| conditions))
}

/// The values of each head, and then minus each vector of targets.
fn values<F: Arithmetic>(
    field: &F,
    action: &mut Taylor<F>,
    layout: &Layout,
    goal: &Goal<F::Element>,
    cx: &Context,
) -> Result<Vec<Vec<F::Element>>> {
    let indices = index_of(&layout.columns.heads)?;
    let mut images = memory::with_capacity(layout.len())?;
    for head in &layout.columns.heads {
        let image = match head.last_power() {
            Some((variable, _)) => action.times(variable, &images[indices[&head.over_power(variable, 1)]], cx)?,
            None => action.one(cx)?,
        };
        images.push(image);
    }
    let mut rows = memory::collect(images.into_iter().map(|image| image.values))?;
    for vector in 0..goal.targets.len() {
        cx.check()?;
        let negated = (0..action.dimension()).map(|condition| field.neg(&goal.targets.get(condition, vector)));
        memory::push(&mut rows, memory::collect(negated)?)?;
    }
    Ok(rows)
}

/// Puts the coefficients of the wanted polynomials in the term order.
fn solution<E: Clone + Default + PartialEq + Send + Sync>(
    mut basis: ReducedBasis<E>,
    outline: &Outline,
    goal: &Goal<E>,
    cx: &Context,
) -> Result<Solution<E>> {
    let places =
        memory::collect(outline.cells.iter().map(|cell| basis.columns[cell.column as usize][cell.power as usize]))?;
    let mut in_order = |columns: &[usize]| {
        let tails = memory::collect(columns.iter().map(|&column| std::mem::take(&mut basis.tails[column])))?;
        let mut rows = memory::filled(Row::default(), tails.len())?;
        cx.for_each(NANOS_PER_MOVE * tails.len() * places.len(), rows.iter_mut().zip(tails), |(row, tail)| {
            cx.check()?;
            let mut values = memory::with_capacity(places.len())?;
            values.extend(places.iter().map(|&place| tail[place as usize].clone()));
            *row = Row::new(values)?;
            Ok(())
        })?;
        Ok::<_, Error>(rows)
    };
    let wanted = if goal.wants_tails { goal.part.select(outline.staircase.corners())?.len() } else { 0 };
    let tails = in_order(&outline.corner_columns[..wanted])?;
    let first_target = outline.heights.len();
    let interpolants = in_order(&memory::collect(first_target..first_target + goal.targets.len())?)?;
    Ok(Solution { shape: outline.staircase.clone().into(), tails, interpolants })
}
