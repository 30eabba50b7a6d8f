//! Finds where polynomials fail to meet the conditions of points, a chunk of points at a time.

use std::ops::{ControlFlow, Range};

use super::action;
use super::taylor::Taylor;
use crate::arithmetic::Arithmetic;
use crate::engines::problem::{Coordinates, FieldTerms, Points};
use crate::runtime::{Context, Result, memory};

/// A chunk has about this many conditions, so that its vectors stay in cache. It bears on `trace` in
/// the benchmark's `partial` section.
const CHUNK_CONDITIONS: usize = 2048;
/// With many polynomials a chunk is shorter, so that their values have about this many entries.
const CHUNK_ENTRIES: usize = 1 << 22;
/// Threads share waves of chunks. These double from one chunk up to this many, so that an early miss
/// costs little.
const WAVE_CHUNKS: usize = 256;
/// The multiply-adds of a matrix product that take as long as one term at one condition. An estimate,
/// which only decides on threads.
const TERM_COST: usize = 20;

/// What fails in one chunk.
pub(crate) struct Misses {
    /// Both ascending.
    pub(crate) polynomials: Vec<usize>,
    pub(crate) points: Vec<MissedPoint>,
}

pub(crate) struct MissedPoint {
    pub(crate) point: usize,
    /// The index in the point's lower set of the first order that some polynomial misses.
    pub(crate) order: usize,
}

/// Shows `visit` the misses of each chunk that has some, until it breaks.
pub(crate) fn for_misses<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    polynomials: &[FieldTerms<F>],
    cx: &Context,
    mut visit: impl FnMut(Misses) -> Result<ControlFlow<()>>,
) -> Result<()> {
    if polynomials.is_empty() {
        return Ok(());
    }
    let chunk_conditions = (CHUNK_ENTRIES / polynomials.len()).clamp(1, CHUNK_CONDITIONS);
    let terms: usize = polynomials.iter().map(Vec::len).sum();
    let chunk_nanos = coordinates.field.work(TERM_COST * terms * chunk_conditions.min(coordinates.points.conditions));
    let chunks = chunks(coordinates.points, chunk_conditions, cx)?;
    let mut done = 0;
    while done < chunks.len() {
        let wave = &chunks[done..chunks.len().min(done + done.clamp(1, WAVE_CHUNKS))];
        let found = cx.map(chunk_nanos.saturating_mul(wave.len()), wave.len(), |index| {
            misses_in(coordinates, wave[index].clone(), polynomials, cx)
        })?;
        for misses in found.into_iter().filter(|misses| !misses.points.is_empty()) {
            if visit(misses)?.is_break() {
                return Ok(());
            }
        }
        done += wave.len();
    }
    Ok(())
}

/// Ranges of points that each have at least `conditions`, but for the last.
fn chunks(points: &Points, conditions: usize, cx: &Context) -> Result<Vec<Range<usize>>> {
    let mut chunks = Vec::new();
    let mut start = 0;
    let mut size = 0;
    for (point, lower_set) in points.lower_sets.iter().enumerate() {
        cx.check_step(point)?;
        size += lower_set.len();
        if size >= conditions || point + 1 == points.len() {
            memory::push(&mut chunks, start..point + 1)?;
            start = point + 1;
            size = 0;
        }
    }
    Ok(chunks)
}

fn misses_in<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    chunk: Range<usize>,
    polynomials: &[FieldTerms<F>],
    cx: &Context,
) -> Result<Misses> {
    let field = coordinates.field;
    let lower_sets = &coordinates.points.lower_sets;
    let conditions: usize = lower_sets[chunk.clone()].iter().map(|lower_set| lower_set.len()).sum();
    cx.budget((conditions * field.element_bytes()) as u64 * polynomials.len() as u64)?;
    let images = action::images(field, &mut Taylor::at(coordinates, chunk.clone(), cx)?, polynomials, cx)?;
    let failing = memory::collect((0..images.len()).filter(|&polynomial| !images[polynomial].is_zero()))?;
    let mut misses = Misses { polynomials: failing, points: Vec::new() };
    if misses.polynomials.is_empty() {
        return Ok(misses);
    }
    let mut is_missed = memory::filled(false, conditions)?;
    for &polynomial in &misses.polynomials {
        cx.check()?;
        for (flag, value) in is_missed.iter_mut().zip(&images[polynomial].values) {
            *flag |= !field.is_zero(value);
        }
    }
    let mut first = 0;
    for point in chunk {
        let len = lower_sets[point].len();
        if let Some(order) = is_missed[first..first + len].iter().position(|&flag| flag) {
            memory::push(&mut misses.points, MissedPoint { point, order })?;
        }
        first += len;
    }
    Ok(misses)
}
