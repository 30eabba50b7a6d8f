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
        let weights = (0..units.len()).map(|condition| targets.get(condition, vector));
        weighted_sum(&separators, weights, setting)
    }))?;
    Ok(StoredSolution { interpolants, ..separators })
}

fn weighted_sum(
    separators: &StoredSolution,
    weights: impl Iterator<Item = Element>,
    setting: &Setting,
) -> Result<Coefficients> {
    let field = setting.field;
    let mut sum = memory::filled(Element::default(), separators.shape.monomials.len())?;
    for (row, weight) in separators.interpolants.iter().zip(weights) {
        for (position, entry) in row.descending() {
            setting.cx.check()?;
            sum[position] = field.add(&sum[position], &field.mul(&entry, &weight));
        }
    }
    Coefficients::new(field, Row::new(sum)?)
}
