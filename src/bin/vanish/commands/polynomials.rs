//! The commands that take polynomials, or find them from data at points.

use std::path::Path;

use vanish::formats::write_report;
use vanish::{FieldElement, PointSet, ValueKind};

use super::rows::{as_text, write_header, write_row};
use crate::arguments::Question;
use crate::failure::{Failure, Result};
use crate::input::Source;
use crate::job::Job;

pub fn reduce(job: &Job, question: &Question) -> Result<()> {
    let input = job.input(&question.input)?;
    let polynomials = job.polynomials(question, &input.ring, &input.order)?;
    job.answer_with_polynomials(&input.ring, &input.order, || {
        if let Source::Points(points) = &input.source {
            return job.compute(&input.order, |options| points.normal_forms(&polynomials, options));
        }
        let ideal = input.ideal(job)?;
        job.compute(&input.order, |options| ideal.normal_forms(&polynomials, options))
    })
}

pub fn contains(job: &Job, question: &Question) -> Result<()> {
    let is_json = job.wants_json()?;
    let input = job.input(&question.input)?;
    let polynomials = job.polynomials(question, &input.ring, &input.order)?;
    let answers = job.compute(&input.order, |options| match &input.source {
        Source::Points(points) => points.memberships(&polynomials, options),
        Source::Basis(ideal) => ideal.memberships(&polynomials, options),
    })?;
    if is_json {
        return job.write(|out| write_report(out, &input.ring, |report| report.list("contains", answers)));
    }
    job.write(|out| answers.iter().try_for_each(|answer| writeln!(out, "{answer}")))
}

/// Elements as JSON holds them, in strings.
fn strings(elements: &[FieldElement]) -> Vec<String> {
    elements.iter().map(FieldElement::to_string).collect()
}

fn coordinates(points: &PointSet, index: usize) -> Vec<FieldElement> {
    points.point_elements(index).map(|(coordinates, _)| coordinates).unwrap_or_default()
}

pub fn evaluate(job: &Job, question: &Question) -> Result<()> {
    let is_json = job.wants_json()?;
    let points = job.points(&question.input)?;
    let (ring, order) = (points.ring(), job.order_for(points.ring())?);
    let polynomials = job.polynomials(question, ring, &order)?;
    let all_points = || (0..points.len()).map(|index| coordinates(&points, index));
    let all_coordinates: Vec<FieldElement> = all_points().flatten().collect();
    let values = job.compute(&order, |options| ring.evaluate(&polynomials, &all_coordinates, options))?;
    let rows = || (0..points.len()).map(|index| &values[index * polynomials.len()..][..polynomials.len()]);
    if is_json {
        return job.write(|out| {
            write_report(out, ring, |report| {
                report.list("points", all_points().map(|point| strings(&point)))?;
                report.list("values", rows().map(strings))
            })
        });
    }
    job.write(|out| {
        let name = |number| if polynomials.len() == 1 { "value".into() } else { format!("value{number}") };
        write_header(out, ring, (1..=polynomials.len()).map(name))?;
        all_points().zip(rows()).try_for_each(|(point, row)| write_row(out, point.iter().chain(row)))
    })
}

pub fn interpolate(job: &Job, path: &Path) -> Result<()> {
    let table = job.table_with_values(path)?;
    let ring = table.points().ring();
    let order = job.order_for(ring)?;
    let values = table.values(if job.settings.taylor { ValueKind::Taylor } else { ValueKind::Derivative })?;
    job.answer_with_polynomials(ring, &order, || job.compute(&order, |options| values.interpolate(options)))
}

pub fn separators(job: &Job, path: &Path, condition: Option<usize>) -> Result<()> {
    let points = job.points(path)?;
    let (order, count) = (job.order_for(points.ring())?, points.condition_count());
    if let Some(number) = condition.filter(|number| !(1..=count).contains(number)) {
        return Err(Failure::bad_input(format!("--condition {number}: the table has {count}, counted from 1")));
    }
    job.answer_with_polynomials(points.ring(), &order, || {
        job.compute(&order, |options| match condition {
            Some(number) => Ok(vec![points.separator(number - 1, options)?]),
            None => points.separators(options),
        })
    })
}

/// The conditions as a table in the paper's matrix form.
pub fn conditions(job: &Job, path: &Path) -> Result<()> {
    let is_json = job.wants_json()?;
    let points = job.points(path)?;
    let ring = points.ring();
    let conditions = points.conditions();
    let conditions = conditions.map(|(index, order)| (coordinates(&points, index), order.exponents(ring.nvars())));
    if is_json {
        let pairs = conditions.map(|(point, order)| (strings(&point), order));
        return job.write(|out| write_report(out, ring, |report| report.list("conditions", pairs)));
    }
    job.write(|out| -> Result<()> {
        write_header(out, ring, ring.variables().iter().map(|name| format!("d{}", as_text(name))))?;
        for (point, order) in conditions {
            point.iter().try_for_each(|coordinate| write!(out, "{coordinate},"))?;
            write_row(out, order)?;
        }
        Ok(())
    })
}
