//! The values of polynomials at the conditions of points.

use crate::algebra::Monomial;
use crate::arithmetic::{Element, Exact, Scalars};
use crate::engines::actions::{self, Evaluator};
use crate::engines::problem::{Points, Setting, Terms, with_arithmetic};
use crate::runtime::{Context, Result, memory};

/// Threads share this many chunks between two reports of progress.
const WAVE_CHUNKS: usize = 64;

/// The Taylor coefficients of polynomials: a row for each condition, a column for each polynomial.
pub(crate) fn evaluate(points: &Points, polynomials: &[Terms], setting: &Setting) -> Result<Vec<Element>> {
    let cx = &setting.cx;
    let len = points.conditions * polynomials.len();
    let digit_bytes =
        setting.field.exact().map_or(Ok(0), |exact| largest_value_bytes(exact, points, polynomials, cx))?;
    cx.budget((len as u64).saturating_mul(2 * size_of::<Element>() as u64 + digit_bytes))?;
    let mut table = memory::filled(Element::default(), len)?;
    with_arithmetic!(setting, |field| {
        let coordinates = points.coordinates(field, cx)?;
        let terms = actions::in_field(field, polynomials, cx)?;
        let evaluator = Evaluator::new(&coordinates, &terms, cx)?;
        let (chunks, chunk_nanos) = evaluator.chunks(cx)?;
        let mut rest = &mut table[..];
        let mut parts = memory::collect(chunks.into_iter().map(|chunk| {
            let conditions: usize = points.lower_sets[chunk.clone()].iter().map(|lower_set| lower_set.len()).sum();
            (chunk, rest.split_off_mut(..conditions * polynomials.len()).expect("the table has all conditions"))
        }))?;
        let count = parts.len();
        for (done, wave) in (0..).step_by(WAVE_CHUNKS).zip(parts.chunks_mut(WAVE_CHUNKS)) {
            cx.report(done as f64 / count as f64);
            cx.for_each(chunk_nanos.saturating_mul(wave.len()), wave.iter_mut(), |(chunk, rows)| {
                for (column, values) in evaluator.values(chunk.clone(), cx)?.iter().enumerate() {
                    for (row, value) in rows.chunks_mut(polynomials.len()).zip(values) {
                        row[column] = field.export(value);
                    }
                }
                Ok(())
            })?;
        }
    });
    Ok(table)
}

/// In characteristic 0 a short monomial such as `x^1000000` can have a huge value.
fn largest_value_bytes(field: Exact, points: &Points, polynomials: &[Terms], cx: &Context) -> Result<u64> {
    let pool = memory::collect(points.pool.iter().flatten().map(|element| field.growth_bits(element) as u64))?;
    let mut growth_bits = memory::zeroed::<u64>(points.nvars)?;
    for point in 0..points.len() {
        cx.check()?;
        for (most, &key) in growth_bits.iter_mut().zip(points.row(point)) {
            *most = pool[key as usize].max(*most);
        }
    }
    let bits = |monomial: &Monomial| {
        let powers = monomial.powers().map(|(variable, exponent)| growth_bits[variable] * u64::from(exponent));
        powers.fold(0, u64::saturating_add)
    };
    // A product holds about four times its own size.
    Ok(polynomials.iter().flatten().map(|(_, monomial)| bits(monomial)).max().unwrap_or(0) / 2)
}
