//! The commands that tell what any conditions give in a space of polynomials.

use std::path::Path;

use vanish::PointSet;
use vanish::formats::{write_monomials, write_report};

use crate::arguments::Format;
use crate::failure::{Failure, Result};
use crate::job::Job;

pub fn relations(job: &Job, path: &Path) -> Result<()> {
    if job.settings.space.is_none() {
        return Err(Failure::bad_input("relations lie in a space of polynomials; give one, as in --space degree:2"));
    }
    let points = job.points(path)?;
    let (order, space) = (job.order_for(points.ring())?, job.space(points.ring())?);
    job.answer_with_polynomials(points.ring(), &order, || {
        job.compute_in(space, &order, |options| points.relations(options))
    })
}

pub fn rank(job: &Job, path: &Path) -> Result<()> {
    let is_json = job.wants_json()?;
    let points = job.points(path)?;
    let (order, space) = (job.order_for(points.ring())?, job.space(points.ring())?);
    let rank = job.compute_in(space, &order, |options| points.rank(options))?;
    if is_json {
        return job.write(|out| write_report(out, points.ring(), |report| report.value("rank", rank)));
    }
    job.write(|out| writeln!(out, "{rank}"))
}

/// It has no corners, so it is listed and never drawn.
pub fn monomial_basis(job: &Job, points: &PointSet) -> Result<()> {
    if job.settings.format == Format::Svg {
        return Err(Failure::bad_input(
            "--format svg draws the staircase of an ideal; these monomials can only be listed",
        ));
    }
    let (ring, order) = (points.ring(), job.order_for(points.ring())?);
    let (format, space) = (job.format(ring, &order)?, job.space(ring)?);
    let monomials = job.compute_in(space, &order, |options| points.monomial_basis(options))?;
    job.write(|out| write_monomials(out, ring, &order, &monomials, format))
}
