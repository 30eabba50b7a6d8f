//! The polynomials of a homogeneous basis that those before them do not generate.
//!
//! One is needless if it is the greatest in some combination of the relations of its block. So in the matrix that has
//! a row for each polynomial from the greatest down, the generators are the rows that depend on those before them.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::dependent_rows::dependent_rows;
use crate::algebra::{Grading, PackedGrading};
use crate::arithmetic::matrix::Mat;
use crate::arithmetic::{Finite, with_finite};
use crate::engines::linear;
use crate::engines::operations::jobs::in_one_field;
use crate::engines::plan::{Ask, Input, Question, Request};
use crate::engines::problem::{Basis, Setting, StoredSolution};
use crate::engines::syzygies::{Lower, Overlaps, Relations};
use crate::runtime::{Context, Result, memory};

/// The first try takes this many relations more than the block has polynomials, and each further one doubles
/// their number. Where no polynomial is a generator, the first mostly shows it.
pub(super) const SPARE_RELATIONS: usize = 16;
/// What a polynomial takes at least. An estimate, which only decides on threads.
const NANOS_PER_POLYNOMIAL: usize = 2000;
/// The share of the progress that the basis has, where it reports none of its own.
const SHARE_OF_BASIS: f64 = 0.5;

pub(crate) fn select(request: Request, setting: &Setting, ask: Ask) -> Result<StoredSolution> {
    let basis = basis(request, setting, ask)?;
    let grading = if let Input::Graded(_, grading) = request.input { Some(grading) } else { None };
    chosen(&basis, indices_of_generators(&basis, grading, setting)?, setting.cx)
}

/// The part of the basis that a request for generators has.
pub(super) fn basis(request: Request, setting: &Setting, ask: Ask) -> Result<Basis> {
    let solution = ask(Request { question: Question::Basis, ..request }, setting)?.into_solution();
    Ok(solution.into_basis(request.nvars(), request.order()))
}

/// The polynomials with these indices, ascending.
pub(super) fn chosen(basis: &Basis, mut indices: Vec<usize>, cx: &Context) -> Result<StoredSolution> {
    cx.sort_in_place(&mut indices, Ord::cmp)?;
    let tails = memory::collect(indices.iter().map(|&index| basis.tails[index].clone()))?;
    Ok(StoredSolution { tails, ..basis.shape.with_corners(indices.into_iter())?.into() })
}

pub(super) fn indices_of_generators(basis: &Basis, grading: Option<&Grading>, setting: &Setting) -> Result<Vec<usize>> {
    let cx = setting.cx;
    let mut degrees = memory::collect(basis.shape.corners.iter().map(|corner| corner.degree()))?;
    cx.sort_in_place(&mut degrees, Ord::cmp)?;
    degrees.dedup();
    let grading = PackedGrading::new(grading, basis.nvars, degrees.last().copied().unwrap_or(0))?;
    let decided = AtomicUsize::new(0);
    in_one_field(setting, |finite| {
        let mut kept = Vec::new();
        for &degree in &degrees {
            let lower = Lower::new(basis, degree)?;
            let blocks = lower.blocks(&grading, cx)?;
            let work = NANOS_PER_POLYNOMIAL * blocks.iter().map(|block| block.polynomials.len()).sum::<usize>();
            let of_block = |index: usize| {
                let share =
                    decided.fetch_add(blocks[index].polynomials.len(), Relaxed) as f64 / basis.tails.len() as f64;
                cx.report(SHARE_OF_BASIS + (1.0 - SHARE_OF_BASIS) * share);
                in_block(&lower, &blocks[index], finite, setting)
            };
            let found =
                memory::collect(cx.unexplained(|| cx.map(work, blocks.len(), of_block))?.into_iter().flatten())?;
            cx.explain(format_args!("generators: degree {degree}, blocks {}, kept {}", blocks.len(), found.len()));
            memory::extend(&mut kept, found.into_iter())?;
        }
        Ok(kept)
    })
}

/// The indices of the generators in one block.
fn in_block(lower: &Lower, block: &Overlaps, finite: &Finite, setting: &Setting) -> Result<Vec<usize>> {
    let (count, cx) = (block.polynomials.len(), setting.cx);
    let mut relations = Relations::new(lower, block)?;
    let mut wanted = count + SPARE_RELATIONS;
    let mut rows = loop {
        relations.extend_to(wanted, cx)?;
        if relations.len() == 0 {
            return memory::copied(&block.polynomials);
        }
        let rows = with_finite!(finite, |field| {
            let matrix = relations.columns(field, cx)?;
            linear::dependencies(field, Mat::new(&matrix, count, relations.len()), cx)?.dependent
        });
        if rows.is_empty() || relations.is_complete() {
            break rows;
        }
        wanted = 2 * relations.len();
    };
    if let Some(exact) = setting.field.exact()
        && !are_forced(&rows, &relations.first_places(cx)?)
    {
        rows = dependent_rows(exact, Mat::new(&relations.columns(&exact, cx)?, count, relations.len()), setting)?;
    }
    memory::collect(rows.into_iter().map(|row| block.polynomials[row]))
}

/// Whether the rank before each dependent row is the number of columns that have begun by then. No field has a
/// greater one, so these rows are dependent in characteristic 0 too.
fn are_forced(dependent_rows: &[usize], first_places: &[usize]) -> bool {
    let begun = |row: usize| first_places.partition_point(|&first| first <= row);
    dependent_rows.iter().enumerate().all(|(earlier, &row)| row - earlier == begun(row))
}
