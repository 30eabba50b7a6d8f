//! The commands for minimal generators and Betti tables.

use std::path::Path;

use vanish::formats::write_report;

use crate::failure::Result;
use crate::job::Job;

pub fn generators(job: &Job, path: &Path, max_degree: Option<u64>) -> Result<()> {
    let points = job.points(path)?;
    let (order, grading) = (job.order_for(points.ring())?, job.grading(points.ring())?);
    job.answer_with_polynomials(points.ring(), &order, || {
        job.compute(&order, |options| {
            points.generators(&options.clone().with_max_degree(max_degree).with_grading(grading))
        })
    })
}

pub fn betti(job: &Job, path: &Path) -> Result<()> {
    let is_json = job.wants_json()?;
    let points = job.points(path)?;
    let table = job.compute(&job.order_for(points.ring())?, |options| points.betti_table(options))?;
    if is_json {
        return job.write(|out| {
            write_report(out, points.ring(), |report| {
                report.list("betti", table.entries())?;
                report.value("regularity", table.regularity())
            })
        });
    }
    job.write(|out| writeln!(out, "{table}"))
}
