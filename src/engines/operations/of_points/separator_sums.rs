//! Interpolants of values that are far longer than the separators' coefficients.

use crate::algebra::{Coefficients, Row};
use crate::arithmetic::Element;
use crate::engines::plan::{Ask, Question, Request};
use crate::engines::problem::{Setting, StoredSolution, Targets};
use crate::runtime::{Result, memory};

pub(crate) fn interpolate(request: Request, setting: &Setting, ask: Ask) -> Result<StoredSolution> {
    let (targets, units) = (request.targets(), Targets::Units(0..request.points().conditions));
    let separators = ask(Request { question: Question::Interpolants(&units), ..request }, setting)?.into_solution();
    let interpolants = memory::try_collect((0..targets.len()).map(|vector| {
        let weights = targets.table()[vector..].iter().step_by(targets.len());
        weighted_sum(&separators, weights, setting)
    }))?;
    Ok(StoredSolution { interpolants, ..separators })
}

fn weighted_sum<'a>(
    separators: &StoredSolution,
    weights: impl Iterator<Item = &'a Element>,
    setting: &Setting,
) -> Result<Coefficients> {
    let field = setting.field;
    let mut sum = memory::filled(Element::default(), separators.shape.monomials.len())?;
    for (row, weight) in separators.interpolants.iter().zip(weights) {
        for (position, entry) in row.descending() {
            setting.cx.check()?;
            sum[position] = field.add(&sum[position], &field.mul(&entry, weight));
        }
    }
    Coefficients::new(field, Row::new(sum)?)
}
