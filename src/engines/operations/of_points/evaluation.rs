//! The values of polynomials at the conditions of points.

use std::collections::BTreeMap;

use crate::algebra::{Combinations, Monomial};
use crate::arithmetic::{Element, Exact, Scalars};
use crate::engines::actions::{self, Evaluator};
use crate::engines::problem::{Points, Setting, Terms, with_arithmetic};
use crate::runtime::{Context, Result, memory};

/// Threads share this many chunks between two reports of progress.
const WAVE_CHUNKS: usize = 64;

/// The Taylor coefficients of polynomials: a row for each condition, a column for each polynomial.
pub(crate) fn evaluate(points: &Points, polynomials: &[Terms], setting: &Setting) -> Result<Vec<Element>> {
    let cx = setting.cx;
    let len = points.conditions * polynomials.len();
    let digit_bytes = setting.field.exact().map_or(Ok(0), |exact| digit_bytes(exact, points, polynomials, cx))?;
    cx.budget((len as u64).saturating_mul(2 * size_of::<Element>() as u64).saturating_add(digit_bytes))?;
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

/// [`evaluate`], with a row for each of some combinations of the conditions.
pub(crate) fn apply(
    operators: &Combinations,
    points: &Points,
    polynomials: &[Terms],
    setting: &Setting,
) -> Result<Vec<Element>> {
    let (taylor, count) = (evaluate(points, polynomials, setting)?, polynomials.len());
    setting.cx.budget((operators.len() * count * 2 * size_of::<Element>()) as u64)?;
    memory::try_collect((0..operators.len() * count).map(|place| {
        setting.cx.check()?;
        Ok(operators
            .combine(place / count, setting.field, |condition| taylor[condition * count + place % count].clone()))
    }))
}

/// The roots of a divisor of the points' eliminant in one variable: the key of each, and its multiplicity.
pub(crate) fn root_multiplicities(
    divisor: Terms,
    variable: usize,
    points: &Points,
    setting: &Setting,
) -> Result<Vec<(u64, u32)>> {
    let mut values = evaluate(points, &[divisor], setting)?.into_iter();
    let mut multiplicities = BTreeMap::new();
    for (point, lower_set) in points.lower_sets.iter().enumerate() {
        setting.cx.check()?;
        let is_on_axis = |(order, _): &(Monomial, Element)| order.degree() == u64::from(order.exponent(variable));
        let series = memory::collect(lower_set.iter().zip(&mut values).filter(is_on_axis))?;
        // A series that is zero as far as it goes gives a lower bound, which the longest in a fibre meets.
        let zeros = series.iter().take_while(|(_, value)| value.is_zero()).count() as u32;
        let known = multiplicities.entry(points.row(point)[variable]).or_insert(0);
        *known = zeros.max(*known);
    }
    memory::collect(multiplicities.into_iter().filter(|&(_, multiplicity)| multiplicity > 0))
}

/// The digits of all values in characteristic 0, where a short monomial such as `x^1000000` can have a huge one.
fn digit_bytes(field: Exact, points: &Points, polynomials: &[Terms], cx: &Context) -> Result<u64> {
    let pool = memory::collect(points.pool.iter().flatten().map(|element| field.growth_bits(element) as u64))?;
    // By variable, what one more factor adds: at the worst point, and at all conditions together.
    let (mut worst, mut total) = (memory::zeroed::<u64>(points.nvars)?, memory::zeroed::<u64>(points.nvars)?);
    for (point, lower_set) in points.lower_sets.iter().enumerate() {
        cx.check()?;
        for (variable, &key) in points.row(point).iter().enumerate() {
            worst[variable] = worst[variable].max(pool[key as usize]);
            total[variable] += pool[key as usize] * lower_set.len() as u64;
        }
    }
    let bytes = |growth_bits: &[u64], terms: &Terms| {
        let bits = |monomial: &Monomial| {
            let powers =
                monomial.powers().map(|(variable, exponent)| growth_bits[variable].saturating_mul(exponent.into()));
            powers.fold(0, u64::saturating_add)
        };
        terms.iter().map(|(_, monomial)| bits(monomial)).max().unwrap_or(0) / 8
    };
    // A product holds about four times its own size.
    let room = 3 * polynomials.iter().map(|terms| bytes(&worst, terms)).max().unwrap_or(0);
    Ok(polynomials.iter().map(|terms| bytes(&total, terms)).fold(room, u64::saturating_add))
}
