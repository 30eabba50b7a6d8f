//! The conditions of an ideal, on a space of all monomials up to one. A part of the basis then answers.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::algebra::{Frontier, Monomial, MonomialList, set_of};
use crate::arithmetic::Element;
use crate::engines::operations::reductions::remainders;
use crate::engines::plan::{Ask, Input, Question, Request};
use crate::engines::problem::{Basis, Candidates, Part, Setting, Shape, StoredSolution, System};
use crate::runtime::{Context, Error, Result, memory};

pub(crate) fn solve(request: Request, setting: &Setting, ask: Ask) -> Result<StoredSolution> {
    let (system, order, cx) = (request.system(), request.order(), setting.cx);
    let listed = first_monomials(system.space.expect("it is planned for a space"), request.nvars(), cx)?;
    let last = &listed[listed.len() - 1..];
    let of_ideal = |question, part| {
        let input = Input::of(System { space: None, ..system });
        ask(Request { input, question, part }, setting).map(|answer| answer.into_solution())
    };
    let list =
        |monomials: Vec<Monomial>| Ok(Shape::of_monomials(Arc::new(MonomialList::new(&monomials, order, cx)?)).into());
    let may_hold_staircase = listed.len() >= system.len();
    match request.question {
        Question::Interpolants(_) if may_hold_staircase => {
            let solution = of_ideal(request.question, request.part)?;
            if order.compare(&solution.shape.monomials.get(system.len() - 1), &last[0]).is_gt() {
                return Err(Error::declined("the staircase reaches past the space"));
            }
            Ok(StoredSolution { shape: Shape::of_monomials(solution.shape.monomials), ..solution })
        }
        Question::Interpolants(_) => Err(Error::declined("the space is smaller than the staircase")),
        Question::Staircase | Question::Rank if may_hold_staircase => {
            let mut standard = of_ideal(Question::Staircase, request.part)?.shape.monomials.to_vec(cx)?;
            standard.retain(|monomial| order.compare(monomial, &last[0]).is_le());
            list(standard)
        }
        question => {
            let part = Part::up_to(last.iter(), system.points, order, cx)?;
            let basis = of_ideal(Question::Basis, &part)?.into_basis(request.nvars(), order);
            let (dependent, standard) = split(listed, &basis, cx)?;
            if let Question::Basis = question { relations(dependent, &basis, setting) } else { list(standard) }
        }
    }
}

/// The candidates, unless they are not the least monomials of the order.
fn first_monomials(candidates: &Candidates, nvars: usize, cx: &Context) -> Result<Vec<Monomial>> {
    let mut frontier = Frontier::new(nvars, candidates.monomials.order())?;
    let mut listed = Vec::new();
    for number in 0..candidates.len() {
        let is_next = |next: &Monomial| candidates.polynomials.is_none() && *next == candidates.monomials.get(number);
        let next = frontier.next(cx)?.filter(|next| is_next(&next.monomial));
        let next = next.ok_or_else(|| Error::declined("the space is not that of the least monomials"))?;
        cx.budget(MonomialList::bytes_to_sort(number))?;
        frontier.presume(&next, number)?;
        memory::push(&mut listed, next.monomial)?;
    }
    Ok(listed)
}

/// Those monomials that a corner divides, and the others.
fn split(listed: Vec<Monomial>, basis: &Basis, cx: &Context) -> Result<(Vec<Monomial>, Vec<Monomial>)> {
    let corners = set_of(basis.shape.corners.iter(), cx)?;
    let (mut dependent, mut standard, mut known) = (Vec::new(), Vec::new(), FxHashSet::default());
    known.try_reserve(listed.len().min(basis.shape.monomials.len())).map_err(|_| Error::out_of_memory())?;
    for (step, monomial) in listed.into_iter().enumerate() {
        cx.check_step(step)?;
        let is_standard = !corners.contains(&monomial) && monomial.predecessors().all(|below| known.contains(&below));
        known.extend(is_standard.then(|| monomial.clone()));
        memory::push(if is_standard { &mut standard } else { &mut dependent }, monomial)?;
    }
    Ok((dependent, standard))
}

/// Each monomial less its normal form.
fn relations(dependent: Vec<Monomial>, basis: &Basis, setting: &Setting) -> Result<StoredSolution> {
    if dependent.len() == basis.tails.len() {
        return StoredSolution::of_basis(basis);
    }
    let minus_one = setting.field.neg(&Element::one());
    let negated = memory::collect(dependent.iter().map(|monomial| vec![(minus_one.clone(), monomial.clone())]))?;
    let StoredSolution { shape, interpolants, .. } = remainders(usize::MAX, basis, &negated, setting)?;
    let tails = memory::collect(interpolants.into_iter().map(Arc::new))?;
    Ok(StoredSolution { tails, ..Shape { corners: Arc::new(dependent), ..shape }.into() })
}
