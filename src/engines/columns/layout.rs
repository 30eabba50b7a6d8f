//! The columns of one attempt, with the term order on their monomials.

use std::sync::{Arc, Mutex, PoisonError};

use super::outline::{Columns, Outline};
use super::problem::Ordinals;
use crate::algebra::{Monomial, TermOrder};
use crate::engines::problem::Points;
use crate::runtime::{Context, Error, Result, memory};

pub(crate) struct Layout {
    pub(super) columns: Columns,
    /// The outline that the columns gave last. Most primes of a lifting give it again.
    last_outline: Mutex<Option<Arc<Outline>>>,
    /// How many columns are expected to have a height.
    pub(crate) tall_columns: usize,
}

impl Layout {
    pub(super) fn new(
        variable: usize,
        mut heads: Vec<Monomial>,
        tall_columns: usize,
        order: &TermOrder,
        points: &Points,
        cx: &Context,
    ) -> Result<Self> {
        cx.sort(&mut heads, |one, other| order.compare(one, other))?;
        let levels = levels(variable, &heads, order, points.conditions, cx)?;
        let mut ties = memory::collect(0..heads.len())?;
        cx.sort(&mut ties, |&one, &other| {
            let (own, others) = (&levels[one], &levels[other]);
            own.base.cmp(&others.base).then_with(|| {
                order.compare(
                    &heads[one].times_power(variable, others.power),
                    &heads[other].times_power(variable, own.power),
                )
            })
        })?;
        let ordinals = Ordinals::new(&memory::collect(levels.iter().map(|level| level.level))?, &ties)?;
        let columns = Columns { nvars: points.nvars, order: order.clone(), variable, heads, ordinals };
        Ok(Self { columns, last_outline: Mutex::default(), tall_columns })
    }

    pub(crate) fn len(&self) -> usize {
        self.columns.heads.len()
    }

    /// [`Columns::outline`], without the work if the heights are those of the last call.
    pub(super) fn outline(&self, heights: &[usize], cx: &Context) -> Result<Option<Arc<Outline>>> {
        let last = || self.last_outline.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(outline) = last().as_ref().filter(|outline| outline.heights == heights) {
            return Ok(Some(outline.clone()));
        }
        let outline = self.columns.outline(heights, cx)?.map(Arc::new);
        last().clone_from(&outline);
        Ok(outline)
    }
}

/// A head lies from `t^power` times an earlier head, its base, up to the next power.
#[derive(Clone, Copy, Default)]
struct Level {
    base: usize,
    power: u32,
    level: u64,
}

/// A head that no column before it can reach starts anew as a base, as each one does in lex.
fn levels(
    variable: usize,
    heads: &[Monomial],
    order: &TermOrder,
    conditions: usize,
    cx: &Context,
) -> Result<Vec<Level>> {
    let reach = conditions as u32 + 2;
    let mut levels = memory::filled(Level::default(), heads.len())?;
    for (index, head) in heads.iter().enumerate().skip(1) {
        cx.check()?;
        let last = levels[index - 1];
        let is_reached = |power: u32| order.compare(&heads[last.base].times_power(variable, power), head).is_le();
        let Some(too_high) = last.power.checked_add(reach) else {
            return Err(Error::limit("the weights of the order are too far apart for so many points"));
        };
        if is_reached(too_high) {
            levels[index] = Level { base: index, power: 0, level: last.level + u64::from(reach) };
            continue;
        }
        let (mut power, mut too_high) = (last.power, too_high);
        while too_high - power > 1 {
            let middle = power.midpoint(too_high);
            if is_reached(middle) { power = middle } else { too_high = middle }
        }
        levels[index] = Level { power, level: last.level + u64::from(power - last.power), ..last };
    }
    Ok(levels)
}
