//! The commands that give an ideal, or a fact about one.

use std::io::Write;
use std::path::{Path, PathBuf};

use vanish::formats::{self, write_report};
use vanish::{BasisPart, FieldElement, Ideal, Monomial, NamedOrder, Number, Polynomial, TermOrder};

use super::rows::write_row;
use crate::failure::{At, Failure, Result};
use crate::input::{Input, Source};
use crate::job::{Job, variable};

pub fn basis(job: &Job, path: &Path, part: Option<BasisPart>) -> Result<()> {
    let input = job.input(path)?;
    if let Some(part) = part {
        return job.answer_with_polynomials(&input.ring, &input.order, || partial_basis(job, &input, part));
    }
    let format = job.format(&input.ring, &input.order)?;
    let ideal = input.ideal(job)?;
    job.write(|out| formats::write_ideal(out, &ideal, format))
}

fn partial_basis(job: &Job, input: &Input, part: BasisPart) -> Result<Vec<Polynomial>> {
    job.compute(&input.order, |options| match &input.source {
        Source::Points(points) => points.partial_basis(part, options),
        Source::Basis(ideal) => ideal.partial_basis(part, options),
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
    let file = job.read(path)?;
    let content = file.content(&job.field)?;
    let ideal = job.timed(|| job.basis_in(&file, content))?;
    let (order, degree) = (ideal.order(), ideal.degree());
    if content == Some(formats::Content::Json) && job.order(ideal.ring(), order)? != *order {
        return Err(Failure::bad_input(format!("the basis is in another order, {order}")).at(file.name));
    }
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

pub fn hilbert(job: &Job, path: &Path) -> Result<()> {
    let is_json = job.wants_json()?;
    let input = job.input(path)?;
    let values = job.compute(&input.order, |options| match &input.source {
        Source::Points(points) => points.hilbert_function(options),
        Source::Basis(ideal) => ideal.hilbert_function(options),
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
    let ideal = input.ideal(job)?;
    let matrices: Vec<_> = job.compute(&input.order, |options| {
        variables.iter().map(|&variable| Ok((variable, ideal.multiplication_matrix(variable, options)?))).collect()
    })?;
    job.write(|out| formats::write_matrices(out, &ideal, &matrices, format))
}

pub fn eliminant(job: &Job, path: &Path, all: bool, factor: bool) -> Result<()> {
    let mut input = job.input(path)?;
    if job.settings.order.is_none() {
        let priority = input.order.priority().map_or_else(|| (0..input.ring.nvars()).collect(), <[_]>::to_vec);
        input.order = TermOrder::lex().with_priority(priority)?;
    }
    let (ring, order) = (&input.ring, &input.order);
    let indices = |ideal: &Ideal| 0..if all { ideal.basis().len() } else { 1 };
    if !factor && !all && is_affine_lex(&input) {
        let first = BasisPart::default().with_first(1);
        return job.answer_with_polynomials(ring, order, || partial_basis(job, &input, first));
    }
    if !factor {
        return job.answer_with_polynomials(ring, order, || {
            let ideal = input.ideal(job)?;
            job.compute(order, |_| indices(&ideal).map(|index| ideal.leading_coefficient(index)).collect())
        });
    }

    let is_json = job.wants_json()?;
    job.format(ring, order)?;
    let ideal = input.ideal(job)?;
    let products: Vec<Vec<(FieldElement, u32)>> = job
        .compute(order, |options| {
            indices(&ideal).map(|index| ideal.leading_coefficient_root_elements(index, options)).collect()
        })
        .at("--factor")?;
    let last = order.priority().map_or(ring.nvars() - 1, |priority| priority[ring.nvars() - 1]);
    if !is_json {
        return job.write(|out| products.iter().try_for_each(|roots| write_product(out, &ideal, last, roots)));
    }
    let pair = |(root, power): &(FieldElement, u32)| (root.to_string(), *power);
    job.write(|out| {
        write_report(out, ring, |report| {
            report.value("variable", &ring.variables()[last])?;
            report.list("roots", products.iter().map(|roots| roots.iter().map(pair).collect::<Vec<_>>()))
        })
    })
}

fn is_affine_lex(input: &Input) -> bool {
    let is_projective = match &input.source {
        Source::Points(points) => points.is_projective(),
        Source::Basis(ideal) => ideal.is_projective(),
    };
    !is_projective && input.order.weight_rows().is_empty() && input.order.tie_break() == NamedOrder::Lex
}

/// A line such as `y*(y - 1)^2`.
fn write_product(out: &mut dyn Write, ideal: &Ideal, variable: usize, roots: &[(FieldElement, u32)]) -> Result<()> {
    let field = ideal.ring().field();
    let one = FieldElement::new(field, &[1.into()])?;
    for (index, (root, power)) in roots.iter().enumerate() {
        let negated: Vec<Number> = root.coefficients().into_iter().map(|coefficient| -coefficient).collect();
        let constant = FieldElement::new(field, &negated)?;
        let terms = [(one.clone(), Monomial::from_powers([(variable, 1)])?), (constant, Monomial::one())];
        let factor = Polynomial::from_elements(ideal.ring(), ideal.order(), terms)?;
        let (opening, closing) = if root.is_zero() { ("", "") } else { ("(", ")") };
        write!(out, "{}{opening}{factor}{closing}", if index == 0 { "" } else { "*" })?;
        if *power > 1 {
            write!(out, "^{power}")?;
        }
    }
    Ok(writeln!(out, "{}", if roots.is_empty() { "1" } else { "" })?)
}
