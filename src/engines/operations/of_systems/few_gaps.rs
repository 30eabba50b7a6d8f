//! Operators that lack only a few conditions of their closure, through the engines for that closure.

use std::sync::Arc;

use super::null_space::NullSpace;
use super::spans::SpanJob;
use crate::algebra::{Combinations, LowerSet, Monomial, MonomialList, Row, Staircase, TermOrder};
use crate::arithmetic::{Arithmetic, Element};
use crate::engines::lifting::{Conditions, Job};
use crate::engines::operations::jobs;
use crate::engines::plan::{Ask, Input, Question, Request};
use crate::engines::problem::{Candidates, Setting, Shape, Solution, StoredSolution, System, Targets};
use crate::runtime::{Context, Result, memory};

pub(crate) fn solve(request: Request, setting: &Setting, ask: Ask) -> Result<StoredSolution> {
    let (system, cx) = (request.system(), setting.cx);
    let of_closure = |question| {
        ask(Request { input: Input::Points(system.points), question, ..request }, setting)
            .map(|all| all.into_solution())
    };
    let rows = null_vectors_and_targets(system, request.targets(), setting)?;
    let targets = Targets::Sparse { rows: &rows, vectors: system.gaps() + request.targets().len() };
    let StoredSolution { shape, interpolants, .. } = of_closure(Question::Interpolants(&targets))?;
    let (polynomials, interpolants) = interpolants.split_at(system.gaps());
    let null_space = NullSpace { len: shape.monomials.len(), polynomials };
    if let Question::Basis = request.question {
        return jobs::run(&BasisJob { system, null_space, closure: &of_closure(Question::Basis)? }, setting);
    }
    let candidates = Candidates::of_monomials(shape.monomials);
    let solution =
        SpanJob::new(system, &candidates, Some((null_space, interpolants))).answer(request.question, setting)?;
    if !system.is_closed() || request.targets().len() > 0 {
        return Ok(solution);
    }
    Ok(Shape::from(staircase(system, &solution.shape.monomials.to_vec(cx)?, request.order(), cx)?).into())
}

/// For each gap, the Taylor coefficients that are 1 there and that every operator sends to zero. Then the targets.
fn null_vectors_and_targets(system: System, targets: &Targets, setting: &Setting) -> Result<Combinations> {
    let operators = &system.operators.expect("only operators leave gaps").rows;
    let (mut rows, mut gaps) = (Combinations::default(), Vec::new());
    for condition in 0..system.points.conditions {
        setting.cx.check_step(condition)?;
        let operator = condition - gaps.len();
        if operator == operators.len() || operators.lead(operator) != condition {
            rows.push([(gaps.len(), Element::one())])?;
            memory::push(&mut gaps, condition)?;
            continue;
        }
        let at_gap = |(own, coefficient)| Some((gaps.binary_search(&own).ok()?, setting.field.neg(coefficient)));
        let values = (0..targets.len()).map(|vector| (system.gaps() + vector, targets.get(condition, vector)));
        rows.push(operators.row(operator).filter_map(at_gap).chain(values))?;
    }
    Ok(rows)
}

/// From its monomials, which ascend.
fn staircase(system: System, monomials: &[Monomial], order: &TermOrder, cx: &Context) -> Result<Staircase> {
    let (nvars, list) = (system.points.nvars, MonomialList::new(monomials, order, cx)?);
    let mut corners = LowerSet::of_list(nvars, &list).corners_in(cx)?;
    cx.sort(&mut corners, |one, other| order.compare(one, other))?;
    Ok(Staircase::of_list(nvars, list, corners))
}

/// The ideal of a closed span is that of the closure, plus the null space.
struct BasisJob<'a> {
    system: System<'a>,
    null_space: NullSpace<'a>,
    /// Its basis.
    closure: &'a StoredSolution,
}

impl Job for BasisJob<'_> {
    fn solve<F: Arithmetic>(&self, field: &F, cx: &Context) -> Result<Solution<F::Element>> {
        let Shape { corners, monomials, .. } = &self.closure.shape;
        let order = monomials.order();
        let mut found = self.null_space.dependencies(field, self.closure.tails.iter().map(Arc::as_ref), cx)?;
        let standard = memory::collect(found.independent.iter().map(|&position| monomials.get(position)))?;
        let staircase = staircase(self.system, &standard, order, cx)?;
        let mut old_tails = found.interpolants.unwrap_or_default();
        let tails = memory::try_collect(staircase.corners().iter().map(|corner| {
            let tail = match monomials.position(corner) {
                Some(position) => &mut found.tails[found.dependent.partition_point(|&own| own < position)],
                None => &mut old_tails[corners.partition_point(|own| order.compare(own, corner).is_lt())],
            };
            Row::new(std::mem::take(tail))
        }))?;
        Ok(Solution::basis(staircase, tails))
    }

    fn conditions(&self) -> Option<Conditions<'_>> {
        Some(Conditions { system: self.system, targets: &Targets::NONE })
    }

    fn order(&self) -> Option<&TermOrder> {
        Some(self.closure.shape.monomials.order())
    }
}
