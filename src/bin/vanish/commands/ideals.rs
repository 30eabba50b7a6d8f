//! The commands that give an ideal, or a fact about one.

use std::path::{Path, PathBuf};

use vanish::formats::{self, write_report};
use vanish::{BasisPart, Ideal, Polynomial};

use super::rows::write_row;
use crate::arguments::Bounds;
use crate::failure::{Failure, Result};
use crate::input::{Input, Source};
use crate::job::{Job, variable};

pub fn basis(job: &Job, path: &Path, Bounds { max_degree, first }: Bounds) -> Result<()> {
    let input = job.input(path)?;
    // The library says what a grading lacks without a bound.
    if max_degree.is_some() || first.is_some() || job.settings.grading.is_some() {
        let part = max_degree.map_or_else(BasisPart::default, |degree| BasisPart::default().with_max_degree(degree));
        let part = first.map_or(part, |count| part.with_first(count as usize));
        return job.answer_with_polynomials(&input.ring, &input.order, || partial_basis(job, &input, part));
    }
    let format = job.format(&input.ring, &input.order)?;
    let ideal = input.ideal(job)?;
    job.write(|out| formats::write_ideal(out, &ideal, format))
}

pub fn partial_basis(job: &Job, input: &Input, part: BasisPart) -> Result<Vec<Polynomial>> {
    let grading = job.grading(&input.ring)?;
    job.compute(&input.order, |options| {
        let options = &options.clone().with_grading(grading);
        match &input.source {
            Source::Points(points) => points.partial_basis(part, options),
            Source::Basis(ideal) => ideal.partial_basis(part, options),
        }
    })
}

pub fn intersect(job: &Job, paths: &[PathBuf]) -> Result<()> {
    let mut inputs = job.inputs(paths)?;
    let (ring, order) = (inputs[0].ring.clone(), inputs[0].order.clone());
    let format = job.format(&ring, &order)?;
    if let Some((_, path)) = inputs.iter().zip(paths).find(|(input, _)| input.ring != ring) {
        let differing = format!("its variables or its field differ from those of {}", paths[0].display());
        return Err(Failure::bad_input(differing).at(path.display()));
    }
    if inputs.len() > 1 && inputs.iter().any(Input::is_projective) {
        let has_points = |input: &Input| input.is_projective() && matches!(input.source, Source::Points(_));
        if let Some((_, path)) = inputs.iter().zip(paths).find(|(input, _)| !has_points(input)) {
            let message =
                "a projective ideal can be intersected only with another, and only if both are given by their points";
            return Err(Failure::bad_input(message).at(path.display()));
        }
    }
    let mut ideals = Vec::new();
    for input in &mut inputs {
        input.order = match &input.source {
            // The intersection converts it, if it has to.
            Source::Basis(ideal) if paths.len() > 1 => ideal.order().clone(),
            _ => order.clone(),
        };
        ideals.push(input.ideal(job)?);
    }
    // In pairs, so that the two sides stay of like size.
    while ideals.len() > 1 {
        let meet = |pair: &[Ideal]| match pair {
            [left, right] => job.compute(&order, |options| left.intersect(right, options)),
            _ => Ok(pair[0].clone()),
        };
        ideals = ideals.chunks(2).map(meet).collect::<Result<_>>()?;
    }
    job.write(|out| formats::write_ideal(out, &ideals[0], format))
}

pub fn check(job: &Job, path: &Path) -> Result<()> {
    let is_json = job.wants_json()?;
    job.refuse_table_choice()?;
    let ideal = job.read(path, |file| {
        let content = file.content(&job.field);
        if content == Some(formats::Content::Table) && job.settings.variables.is_none() {
            let message = "this is a table of points, but check takes a basis: in JSON, or as text with --variables";
            return Err(Failure::bad_input(message).at(file.name));
        }
        let ideal = job.timed(|| job.basis_in(file, content))?;
        let order = ideal.order();
        if content == Some(formats::Content::Json) && job.order(ideal.ring(), order)? != *order {
            return Err(Failure::bad_input(format!("the basis is in another order, {order}")).at(file.name));
        }
        Ok(ideal)
    })?;
    let (order, degree) = (ideal.order(), ideal.degree());
    if is_json {
        return job.write(|out| {
            write_report(out, ideal.ring(), |report| {
                report.value("order", order.to_string())?;
                report.value("degree", degree)
            })
        });
    }
    job.write(|out| writeln!(out, "a reduced Gröbner basis in {order}, of an ideal of degree {degree}"))
}

pub fn hilbert(job: &Job, path: &Path, max_degree: Option<u64>) -> Result<()> {
    let is_json = job.wants_json()?;
    let input = job.input(path)?;
    let values = job.compute(&input.order, |options| {
        let options = &options.clone().with_max_degree(max_degree);
        match &input.source {
            Source::Points(points) => points.hilbert_function(options),
            Source::Basis(ideal) => ideal.hilbert_function(options),
        }
    })?;
    if is_json {
        return job.write(|out| write_report(out, &input.ring, |report| report.list("hilbert_function", values)));
    }
    job.write(|out| write_row(out, values))
}

pub fn matrices(job: &Job, path: &Path, names: &[String]) -> Result<()> {
    let input = job.input(path)?;
    let format = job.format(&input.ring, &input.order)?;
    let variables: Vec<usize> = match names {
        [] => (0..input.ring.nvars()).collect(),
        _ => names.iter().map(|name| variable(&input.ring, name)).collect::<Result<_>>()?,
    };
    if input.is_projective() {
        return Err(Failure::bad_input(
            "a projective ideal has no multiplication matrices, as its quotient is infinite",
        ));
    }
    let ideal = input.ideal(job)?;
    let matrices: Vec<_> = job.compute(&input.order, |options| {
        variables.iter().map(|&variable| Ok((variable, ideal.multiplication_matrix(variable, options)?))).collect()
    })?;
    job.write(|out| formats::write_matrices(out, &ideal, &matrices, format))
}
