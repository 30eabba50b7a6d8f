//! Points on a grid, whose staircase and basis are the same in every term order.
//!
//! Number the distinct pairs of coordinate and order in each variable. If the conditions then form a
//! lower set, each corner e of it gives a polynomial of the ideal: the product of the linear factors of
//! the first e_i pairs in each variable. Every order gives that the leading monomial `X^e`.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::lex_first;
use crate::algebra::{LowerSet, Monomial, Staircase, TermOrder, set_of};
use crate::engines::plan::Request;
use crate::engines::problem::{Points, Setting, StoredSolution};
use crate::runtime::{Context, Error, Result, memory};

/// A key and an order in one variable.
type Node = (u64, u32);

pub(crate) fn through_lex(request: Request, setting: &Setting) -> Result<StoredSolution> {
    let cx = setting.cx;
    let lower_set = grid_staircase(request.points(), cx)?.ok_or_else(|| Error::declined("the points are no grid"))?;
    let staircase = Staircase::in_order(lower_set.clone(), lower_set.corners_in(cx)?, &TermOrder::lex(), cx)?;
    lex_first::through_lex(&staircase, Vec::new(), request, setting)
}

/// The staircase of affine points, if they lie on a grid in that way.
fn grid_staircase(points: &Points, cx: &Context) -> Result<Option<LowerSet>> {
    if let [lower_set] = &points.lower_sets[..] {
        return Ok(Some(lower_set.clone()));
    }
    // The staircase would hold the powers of each variable below the degree of its eliminant.
    let mut on_axes = 1;
    for variable in 0..points.nvars {
        on_axes += points.eliminant_degree(variable, cx)? - 1;
        if on_axes > points.conditions {
            return Ok(None);
        }
    }
    cx.budget((points.conditions * (3 * size_of::<Monomial>() + size_of::<Node>())) as u64)?;
    let mut conditions = memory::with_capacity(points.conditions)?;
    for (point, lower_set) in points.lower_sets.iter().enumerate() {
        cx.check()?;
        conditions.extend(lower_set.iter().map(|order| (point, order)));
    }
    let node =
        |variable: usize, (point, order): &(usize, Monomial)| (points.row(*point)[variable], order.exponent(variable));
    let mut numbers = memory::with_capacity(points.nvars)?;
    for variable in 0..points.nvars {
        numbers.push(numbered(conditions.iter().map(|condition| node(variable, condition)), cx)?);
    }

    let mut cells = memory::with_capacity(points.conditions)?;
    for condition in &conditions {
        cx.check()?;
        let powers =
            numbers.iter().enumerate().map(|(variable, numbers)| (variable, numbers[&node(variable, condition)]));
        let cell = Monomial::from_distinct(powers.filter(|&(_, exponent)| exponent > 0));
        // A lower set would hold all its divisors. This ends most tests early.
        if cell.powers().fold(1usize, |count, (_, exponent)| count.saturating_mul(exponent as usize + 1))
            > points.conditions
        {
            return Ok(None);
        }
        cells.push(cell);
    }
    if !is_lower_set(&cells, cx)? {
        return Ok(None);
    }
    cx.sort(&mut cells, Ord::cmp)?;
    LowerSet::from_sorted(points.nvars, &cells).map(Some)
}

/// Numbers the distinct nodes, the commonest first. The orders at one coordinate then ascend.
fn numbered(nodes: impl Iterator<Item = Node>, cx: &Context) -> Result<FxHashMap<Node, u32>> {
    let mut counts = FxHashMap::default();
    for (step, node) in nodes.enumerate() {
        cx.check_step(step)?;
        counts.try_reserve(1).map_err(|_| Error::out_of_memory())?;
        *counts.entry(node).or_insert(0) += 1;
    }
    let mut ranked = memory::collect(counts.iter().map(|(&node, &count)| (Reverse(count), node)))?;
    cx.sort(&mut ranked, Ord::cmp)?;
    for ((_, node), number) in ranked.into_iter().zip(0..) {
        counts.insert(node, number);
    }
    Ok(counts)
}

fn is_lower_set(cells: &[Monomial], cx: &Context) -> Result<bool> {
    let all = set_of(cells.iter(), cx)?;
    for cell in cells {
        cx.check()?;
        if !cell.predecessors().all(|below| all.contains(&below)) {
            return Ok(false);
        }
    }
    Ok(true)
}
