//! The command that gives the eliminant, the other leading coefficients, or their factors.

use std::io::Write;
use std::path::Path;

use vanish::formats::write_report;
use vanish::{BasisPart, FieldElement, Monomial, Number, Polynomial, TermOrder};

use super::ideals::partial_basis;
use crate::failure::{Failure, Result};
use crate::input::{Input, Source};
use crate::job::Job;

pub fn eliminant(job: &Job, path: &Path, all: bool, factor: bool) -> Result<()> {
    let mut input = job.input(path)?;
    if input.is_projective() {
        return Err(Failure::bad_input(
            "the eliminant and the leading coefficients need an affine ideal, not a projective one",
        ));
    }
    let priority = priority(job, &input)?;
    let last = priority[priority.len() - 1];
    input.order = TermOrder::lex().with_priority(priority)?;
    if factor {
        return factors(job, &input, if all { usize::MAX } else { 1 }, last);
    }
    job.answer_with_polynomials(&input.ring, &input.order, || {
        if !all {
            return partial_basis(job, &input, BasisPart::default().with_first(1));
        }
        let ideal = input.ideal(job)?;
        job.compute(&input.order, |_| (0..ideal.basis().len()).map(|index| ideal.leading_coefficient(index)).collect())
    })
}

/// The variables as `--order` ranks them if that is lex in any spelling, and otherwise by the input's priority.
fn priority(job: &Job, input: &Input) -> Result<Vec<usize>> {
    let nvars = input.ring.nvars();
    let given = input.order.priority().map_or_else(|| (0..nvars).collect(), <[_]>::to_vec);
    let powers = |exponent| (0..nvars).map(|variable| Monomial::from_powers([(variable, exponent)])).collect();
    let [lowest, highest]: [vanish::Result<Vec<_>>; 2] = [1, vanish::limits::MAX_EXPONENT].map(powers);
    let (lowest, highest) = (lowest?, highest?);
    let mut ranked = given.clone();
    ranked.sort_by(|&one, &other| input.order.compare(&lowest[other], &lowest[one]));
    let is_lex = ranked.windows(2).all(|pair| input.order.compare(&lowest[pair[0]], &highest[pair[1]]).is_gt());
    Ok(if job.settings.order.is_some() && is_lex { ranked } else { given })
}

fn factors(job: &Job, input: &Input, count: usize, variable: usize) -> Result<()> {
    let is_json = job.wants_json()?;
    job.format(&input.ring, &input.order)?;
    let Source::Points(points) = &input.source else {
        return Err(Failure::bad_input("--factor: the roots are known only for an ideal that is given by its points"));
    };
    let products = job.compute(&input.order, |options| points.leading_coefficient_roots(count, options))?;
    if !is_json {
        return job.write(|out| products.iter().try_for_each(|roots| write_product(out, input, variable, roots)));
    }
    let pair = |(root, power): &(FieldElement, u32)| (root.to_string(), *power);
    job.write(|out| {
        write_report(out, &input.ring, |report| {
            report.value("variable", &input.ring.variables()[variable])?;
            report.list("roots", products.iter().map(|roots| roots.iter().map(pair).collect::<Vec<_>>()))
        })
    })
}

/// A line such as `y*(y - 1)^2`.
fn write_product(out: &mut dyn Write, input: &Input, variable: usize, roots: &[(FieldElement, u32)]) -> Result<()> {
    let field = input.ring.field();
    let one = FieldElement::new(field, &[1.into()])?;
    for (index, (root, power)) in roots.iter().enumerate() {
        let negated: Vec<Number> = root.coefficients().into_iter().map(|coefficient| -coefficient).collect();
        let constant = FieldElement::new(field, &negated)?;
        let terms = [(one.clone(), Monomial::from_powers([(variable, 1)])?), (constant, Monomial::one())];
        let factor = Polynomial::from_elements(&input.ring, &input.order, terms)?;
        let (opening, closing) = if root.is_zero() { ("", "") } else { ("(", ")") };
        write!(out, "{}{opening}{factor}{closing}", if index == 0 { "" } else { "*" })?;
        if *power > 1 {
            write!(out, "^{power}")?;
        }
    }
    Ok(writeln!(out, "{}", if roots.is_empty() { "1" } else { "" })?)
}
