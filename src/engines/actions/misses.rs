//! Finds where polynomials fail to meet the conditions of points, a chunk of points at a time.

use std::ops::{ControlFlow, Range};

use super::evaluator::Evaluator;
use crate::arithmetic::Arithmetic;
use crate::engines::problem::{Coordinates, FieldTerms};
use crate::runtime::{Context, Result, memory};

/// Threads share waves of chunks. These double from one chunk up to this many, so that an early miss
/// costs little.
const WAVE_CHUNKS: usize = 256;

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
    let evaluator = Evaluator::new(coordinates, polynomials, cx)?;
    let (chunks, chunk_nanos) = evaluator.chunks(cx)?;
    let mut done = 0;
    while done < chunks.len() {
        let wave = &chunks[done..chunks.len().min(done + done.clamp(1, WAVE_CHUNKS))];
        let found = cx.map(chunk_nanos.saturating_mul(wave.len()), wave.len(), |index| {
            misses_in(coordinates, wave[index].clone(), &evaluator.values(wave[index].clone(), cx)?, cx)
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

fn misses_in<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    chunk: Range<usize>,
    values: &[Vec<F::Element>],
    cx: &Context,
) -> Result<Misses> {
    let (field, lower_sets) = (coordinates.field, &coordinates.points.lower_sets);
    let fails = |&polynomial: &usize| !values[polynomial].iter().all(|value| field.is_zero(value));
    let mut misses = Misses { polynomials: memory::collect((0..values.len()).filter(fails))?, points: Vec::new() };
    if misses.polynomials.is_empty() {
        return Ok(misses);
    }
    let mut is_missed = memory::filled(false, lower_sets[chunk.clone()].iter().map(|lower_set| lower_set.len()).sum())?;
    for &polynomial in &misses.polynomials {
        cx.check()?;
        for (flag, value) in is_missed.iter_mut().zip(&values[polynomial]) {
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
