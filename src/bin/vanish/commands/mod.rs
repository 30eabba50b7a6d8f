//! What each command reads, calls and writes.

mod eliminant;
mod ideals;
mod lower_sets;
mod polynomials;
mod rows;
mod spaces;
mod syzygies;

use crate::arguments::{Command, Document};
use crate::failure::Result;
use crate::job::Job;

pub fn run(job: &Job, command: Command) -> Result<()> {
    match command {
        Command::Basis { input, bounds } => ideals::basis(job, &input, bounds),
        Command::Intersect { inputs } => ideals::intersect(job, &inputs),
        Command::Check { basis } => ideals::check(job, &basis),
        Command::Hilbert { input, max_degree } => ideals::hilbert(job, &input, max_degree),
        Command::Matrices { input, multipliers } => ideals::matrices(job, &input, &multipliers),
        Command::Eliminant { input, all, factor } => eliminant::eliminant(job, &input, all, factor),
        Command::Reduce(question) => polynomials::reduce(job, &question),
        Command::Contains(question) => polynomials::contains(job, &question),
        Command::Evaluate(question) => polynomials::evaluate(job, &question),
        Command::Interpolate { table } => polynomials::interpolate(job, &table),
        Command::Separators { table, list: true, .. } => polynomials::conditions(job, &table),
        Command::Separators { table, condition, .. } => polynomials::separators(job, &table, condition),
        Command::Relations { table } => spaces::relations(job, &table),
        Command::Rank { table } => spaces::rank(job, &table),
        Command::Generators { table, max_degree } => syzygies::generators(job, &table, max_degree),
        Command::Betti { table } => syzygies::betti(job, &table),
        Command::Staircase { input, list, color } => lower_sets::staircase(job, &input, list, color),
        Command::LowerSet { sets, union, corners } => lower_sets::lower_set(job, &sets, union, corners),
        Command::Generate { document } => job.write(|out| out.write_all(generated(document).as_bytes())),
    }
}

/// As the build script wrote it.
fn generated(document: Document) -> &'static str {
    match document {
        Document::Man => include_str!(concat!(env!("OUT_DIR"), "/generated.man")),
        Document::Bash => include_str!(concat!(env!("OUT_DIR"), "/generated.bash")),
        Document::Zsh => include_str!(concat!(env!("OUT_DIR"), "/generated.zsh")),
        Document::Fish => include_str!(concat!(env!("OUT_DIR"), "/generated.fish")),
    }
}
