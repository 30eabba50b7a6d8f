//! Elimination on the values of given polynomials. It skips none, so the conditions need be no ideal.

use super::eliminator::{Dependencies, Eliminator};
use crate::arithmetic::Arithmetic;
use crate::engines::actions::{self, Taylor};
use crate::engines::problem::{Candidates, Coordinates, FieldTerms, TargetImages};
use crate::runtime::{Context, Result, memory};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tails {
    None,
    /// Those that come before there is an independent candidate for each condition.
    Early,
    All,
}

/// Unless all tails are wanted, it stops once there is an independent candidate for each condition.
pub(crate) fn eliminate<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    candidates: &Candidates,
    tails: Tails,
    targets: &TargetImages<F::Element>,
    cx: &Context,
) -> Result<Dependencies<F::Element>> {
    let (field, conditions) = (coordinates.field, coordinates.conditions());
    let mut eliminator = Eliminator::new(field, conditions);
    let most_rank = conditions.min(candidates.len());
    let results = targets.len() + if tails == Tails::All { candidates.len() - most_rank } else { 0 };
    let block_len = eliminator.block_len().min(candidates.len().max(targets.len()));
    let elements = 3 * block_len * coordinates.points.conditions + results * most_rank;
    cx.budget(eliminator.bytes(most_rank) + (elements * field.element_bytes()) as u64)?;

    let mut action = Taylor::new(coordinates, cx)?;
    let operators = coordinates.operators.map(|operators| operators.rows.images(field, cx)).transpose()?;
    let polynomials = candidates.polynomials.as_ref().map(|rows| rows.images(field, cx)).transpose()?;
    let terms_of = |candidate: usize| -> Result<FieldTerms<F>> {
        let Some(rows) = &polynomials else { return Ok(vec![(field.one(), candidates.monomials.get(candidate))]) };
        memory::collect(
            rows.row(candidate).map(|(position, value)| (value.clone(), candidates.monomials.get(position))),
        )
    };
    let on_conditions = |mut values: Vec<F::Element>| {
        memory::resize(&mut values, coordinates.points.conditions)?;
        if let Some(operators) = &operators { operators.apply(&values) } else { Ok(values) }
    };

    let (mut independent, mut dependent, mut relations) = (Vec::new(), Vec::new(), Vec::new());
    let is_done = |independent: &Vec<usize>| independent.len() == conditions && tails != Tails::All;
    for start in (0..candidates.len()).step_by(eliminator.block_len()) {
        if is_done(&independent) {
            break;
        }
        cx.report(start as f64 / candidates.len() as f64);
        let block = start..candidates.len().min(start + eliminator.block_len());
        let images = actions::images(field, &mut action, &memory::try_collect(block.clone().map(terms_of))?, cx)?;
        let rows = images.into_iter().map(|image| on_conditions(image.into_entries(field, cx)?));
        for (candidate, relation) in block.zip(eliminator.offer(rows, tails != Tails::None, cx)?) {
            match relation {
                None => memory::push(&mut independent, candidate)?,
                Some(_) if is_done(&independent) => break,
                Some(relation) => {
                    memory::push(&mut dependent, candidate)?;
                    memory::extend(&mut relations, (tails != Tails::None).then_some(relation).into_iter())?;
                }
            }
        }
        cx.budget((relations.len() * independent.len() * field.element_bytes()) as u64)?;
    }
    cx.explain(format_args!("elimination: conditions {conditions}, rank {}", independent.len()));
    eliminator.express(&mut relations, cx)?;
    relations.iter_mut().for_each(|relation| field.negate(relation));

    let mut interpolants = Vec::new();
    for start in (0..targets.len()).step_by(eliminator.block_len()) {
        let rows = (start..targets.len().min(start + eliminator.block_len())).map(|vector| {
            on_conditions(memory::collect((0..coordinates.points.conditions).map(|own| targets.get(own, vector)))?)
        });
        let Some(solutions) = eliminator.offer(rows, true, cx)?.into_iter().collect::<Option<Vec<_>>>() else {
            return Ok(Dependencies { independent, dependent, tails: relations, interpolants: None });
        };
        memory::extend(&mut interpolants, solutions.into_iter())?;
    }
    eliminator.express(&mut interpolants, cx)?;
    Ok(Dependencies { independent, dependent, tails: relations, interpolants: Some(interpolants) })
}
