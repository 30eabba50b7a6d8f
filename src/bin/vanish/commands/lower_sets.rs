//! The commands about lower sets: an ideal's staircase, and sets given by their exponents.

use std::path::{Path, PathBuf};

use clap::ColorChoice;
use vanish::formats::{self, Picture, write_report};
use vanish::{LowerSet, Monomial, Ring, Staircase};

use super::rows::{write_header, write_row};
use super::spaces::monomial_basis;
use crate::arguments::{Format, names};
use crate::failure::{At, Failure, Result};
use crate::input::{Input, Source};
use crate::job::Job;

pub fn staircase(job: &Job, path: &Path, list: bool, color: ColorChoice) -> Result<()> {
    if job.settings.space.is_some() {
        return monomial_basis(job, &job.points(path)?);
    }
    let input = job.input(path)?;
    if let Source::Points(points) = &input.source
        && !points.is_closed()
    {
        return monomial_basis(job, points);
    }
    let is_coloured = match color {
        ColorChoice::Auto => {
            job.output.shows_colours() && std::env::var_os("NO_COLOR").is_none_or(|set| set.is_empty())
        }
        choice => choice == ColorChoice::Always,
    };
    let picture = match job.settings.format {
        Format::Svg if !list => Picture::Svg,
        Format::Text if !list && is_coloured => Picture::ColouredText,
        Format::Text if !list => Picture::Text,
        _ => {
            let format = job.format(&input.ring, &input.order)?;
            let staircase = staircase_of(job, &input)?;
            return job.write(|out| formats::write_staircase(out, &staircase, &input.ring, format));
        }
    };
    let drawing = match &input.source {
        Source::Points(points) => {
            job.compute(&input.order, |options| formats::draw_points(points, picture, options))?
        }
        Source::Basis(_) => formats::draw_staircase(&staircase_of(job, &input)?, &input.ring, picture)?,
    };
    job.write(|out| out.write_all(drawing.as_bytes()))
}

fn staircase_of(job: &Job, input: &Input) -> Result<Staircase> {
    if let Source::Points(points) = &input.source {
        return job.compute(&input.order, |options| points.staircase(options));
    }
    let endless = || Failure::bad_input("a projective ideal has no finite staircase; see its Hilbert function");
    input.ideal(job)?.staircase().cloned().ok_or_else(endless)
}

fn read_set(job: &Job, path: &Path) -> Result<(Ring, LowerSet)> {
    job.read(path, |file| Ok(file.decoded.lower_set(&job.table_options(file))?))
}

pub fn lower_set(job: &Job, paths: &[PathBuf], union: bool, corners: bool) -> Result<()> {
    let is_json = job.wants_json()?;
    let (mut ring, mut set) = read_set(job, &paths[0])?;
    for path in &paths[1..] {
        let (other_ring, other) = read_set(job, path)?;
        if other_ring != ring {
            let differing = format!("its columns differ from those of {}", paths[0].display());
            return Err(Failure::bad_input(differing).at(path.display()));
        }
        set = job.timed(|| if union { set.union(&other) } else { set.sum(&other) }).at(path.display())?;
    }
    if let Some(list) = &job.settings.variables {
        ring = Ring::with_variables(ring.field().clone(), names(list)).at("--variables")?;
        if ring.nvars() != set.nvars() {
            return Err(Failure::bad_input(format!("--variables: the sets have {} columns", set.nvars())));
        }
    }
    let found = if corners || is_json { job.timed(|| set.corners())? } else { Vec::new() };
    let exponents = |monomial: Monomial| monomial.exponents(set.nvars());
    let (mut elements, mut found) = (set.iter().map(exponents), found.into_iter().map(exponents));
    if is_json {
        return job.write(|out| {
            write_report(out, &ring, |report| {
                report.list("elements", elements)?;
                report.list("corners", found)
            })
        });
    }
    job.write(|out| {
        write_header(out, &ring, [])?;
        let write = |row| write_row(out, row);
        if corners { found.try_for_each(write) } else { elements.try_for_each(write) }
    })
}
