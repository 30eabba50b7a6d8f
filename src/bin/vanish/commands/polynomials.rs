//! The commands that take polynomials, or find them from data at points.

use std::collections::BTreeSet;
use std::path::Path;

use vanish::formats::write_report;
use vanish::{FieldElement, PointSet, Polynomial, Ring, TermOrder};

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

/// The polynomials of the question, or those of the space.
fn evaluated(job: &Job, question: &Question, ring: &Ring, order: &TermOrder) -> Result<Vec<Polynomial>> {
    let Some(space) = job.space(ring)? else { return job.polynomials(question, ring, order) };
    if !question.polynomials.is_empty() || question.from.is_some() {
        return Err(Failure::bad_input("give either polynomials or --space, and not both"));
    }
    let polynomials = job.compute(order, |options| space.polynomials(options))?;
    let degrees: BTreeSet<u64> =
        polynomials.iter().flat_map(Polynomial::terms).map(|term| term.monomial().degree()).collect();
    if job.settings.projective && degrees.len() > 1 {
        return Err(Failure::bad_input("a space for projective points must consist of forms of one degree"));
    }
    Ok(polynomials)
}

/// A row of a result: the number of its point, and its operator if the table has a column of them.
struct Row {
    point: usize,
    operator: Option<String>,
}

impl Row {
    fn coordinates(&self, points: &PointSet) -> Vec<String> {
        strings(&coordinates(points, self.point))
    }

    fn cells(&self, points: &PointSet) -> impl Iterator<Item = String> {
        self.coordinates(points).into_iter().chain(self.operator.as_deref().map(operator_cell))
    }
}

fn operator_rows(job: &Job, points: &PointSet) -> Result<Vec<Row>> {
    let operators = job.watch(|options| points.operators(job.value_kind(), options))?;
    let rows = points.conditions().zip(operators);
    Ok(rows.map(|((point, _), operator)| Row { point, operator: Some(operator.to_string()) }).collect())
}

/// An operator such as `-dx` is put in brackets, lest a spreadsheet take it for a formula.
fn operator_cell(operator: &str) -> String {
    if operator.starts_with('-') { format!("({operator})") } else { operator.to_owned() }
}

pub fn evaluate(job: &Job, question: &Question) -> Result<()> {
    let is_json = job.wants_json()?;
    let table = job.table(&question.input, false)?;
    let points = table.points();
    let (ring, order) = (points.ring(), job.order_for(points.ring())?);
    let polynomials = evaluated(job, question, ring, &order)?;
    let (rows, values) = if table.has_operator_column() {
        (operator_rows(job, points)?, job.compute(&order, |options| points.apply(&polynomials, options))?)
    } else {
        let rows: Vec<_> = (0..points.len()).map(|point| Row { point, operator: None }).collect();
        let all_coordinates: Vec<FieldElement> = rows.iter().flat_map(|row| coordinates(points, row.point)).collect();
        (rows, job.compute(&order, |options| ring.evaluate(&polynomials, &all_coordinates, options))?)
    };
    let values = || (0..rows.len()).map(|index| strings(&values[index * polynomials.len()..][..polynomials.len()]));
    if is_json {
        return job.write(|out| {
            write_report(out, ring, |report| {
                report.list("points", rows.iter().map(|row| row.coordinates(points)))?;
                if table.has_operator_column() {
                    report.list("operators", rows.iter().map(|row| &row.operator))?;
                }
                report.list("values", values())
            })
        });
    }
    job.write(|out| {
        let name = |number| if polynomials.len() == 1 { "value".into() } else { format!("value{number}") };
        let operator_column = table.has_operator_column().then(|| "operator".into());
        write_header(out, ring, operator_column.into_iter().chain((1..=polynomials.len()).map(name)))?;
        rows.iter().zip(values()).try_for_each(|(row, values)| write_row(out, row.cells(points).chain(values)))
    })
}

pub fn interpolate(job: &Job, path: &Path) -> Result<()> {
    let table = job.table(path, true)?;
    let ring = table.points().ring();
    let (order, space) = (job.order_for(ring)?, job.space(ring)?);
    let values = table.values(job.value_kind())?;
    job.answer_with_polynomials(ring, &order, || job.compute_in(space, &order, |options| values.interpolate(options)))
}

pub fn separators(job: &Job, path: &Path, condition: Option<usize>) -> Result<()> {
    let points = job.points(path)?;
    let (order, count) = (job.order_for(points.ring())?, points.condition_count());
    if let Some(number) = condition.filter(|number| !(1..=count).contains(number)) {
        return Err(Failure::bad_input(format!("--condition {number}: the table has {count}, counted from 1")));
    }
    let space = job.space(points.ring())?;
    job.answer_with_polynomials(points.ring(), &order, || {
        job.compute_in(space, &order, |options| match condition {
            Some(number) => Ok(vec![points.separator(number - 1, options)?]),
            None => points.separators(options),
        })
    })
}

/// The conditions as a table in the paper's matrix form.
pub fn conditions(job: &Job, path: &Path) -> Result<()> {
    let is_json = job.wants_json()?;
    let table = job.table(path, false)?;
    let (points, ring) = (table.points(), table.points().ring());
    if table.has_operator_column() {
        return write_operators(job, points, is_json);
    }
    let conditions = points.conditions();
    let conditions = conditions.map(|(index, order)| (coordinates(points, index), order.exponents(ring.nvars())));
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

fn write_operators(job: &Job, points: &PointSet, is_json: bool) -> Result<()> {
    let rows = operator_rows(job, points)?;
    if is_json {
        let pairs = rows.iter().map(|row| (row.coordinates(points), &row.operator));
        return job.write(|out| write_report(out, points.ring(), |report| report.list("conditions", pairs)));
    }
    job.write(|out| {
        write_header(out, points.ring(), ["operator".into()])?;
        rows.iter().try_for_each(|row| write_row(out, row.cells(points)))
    })
}
