//! Solves with one guess at the columns after another, until they are enough.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::guess::Guesser;
use super::layout::Layout;
use super::solve::{Method, Outcome, solve};
use crate::algebra::Monomial;
use crate::arithmetic::Arithmetic;
use crate::engines::problem::{Coordinates, Goal, Solution};
use crate::runtime::{Context, Error, Result, memory};

/// By the numbers of variables and conditions: the columns that served, or `None` if they were too many.
/// They are only a first guess, so it does no harm that two point sets may share an entry.
type Layouts = FxHashMap<(usize, usize), Option<Arc<Layout>>>;

/// The engine for one job, which keeps it from one prime to the next.
pub(crate) struct ColumnEngine {
    /// By the columns, the number of conditions and the number of vectors to interpolate.
    method: fn(&Layout, usize, usize) -> Method,
    layouts: Mutex<Layouts>,
}

impl ColumnEngine {
    pub(crate) fn new(method: fn(&Layout, usize, usize) -> Method) -> Self {
        Self { method, layouts: Mutex::default() }
    }

    /// Declines if it would take more than `most` columns. `likely_corners` may guide the first guess, and
    /// `leading` monomials, which must lead polynomials of the ideal, guide all.
    pub(crate) fn solve<F: Arithmetic>(
        &self,
        coordinates: &Coordinates<F>,
        goal: &Goal<F::Element>,
        most: usize,
        leading: &[Monomial],
        likely_corners: impl FnOnce() -> Result<Vec<Monomial>>,
        cx: &Context,
    ) -> Result<Solution<F::Element>> {
        let (points, order) = (coordinates.points, goal.part.order);
        let key = (points.nvars, coordinates.conditions());
        let new_guesser = || Guesser::new(points, key.1, order, cx)?.assuming(memory::copied(leading)?);
        let known = self.layouts().get(&key).cloned();
        // It is made only if a first guess is missing or falls short, as it must look at all points.
        let mut guesser: Option<Guesser> = None;
        let mut guess = match known {
            Some(layout) => layout,
            None => match likely_corners()? {
                corners if corners.is_empty() => guesser.insert(new_guesser()?).guess(most, cx)?,
                corners => new_guesser()?.assuming(corners)?.guess(most, cx)?,
            }
            .map(Arc::new),
        };
        while let Some(layout) = guess {
            let method = (self.method)(&layout, key.1, goal.targets.len());
            cx.explain(format_args!("column engine: conditions {}, columns {}, {method}", key.1, layout.len()));
            let leading = match solve(coordinates, &layout, method, goal, cx)? {
                Outcome::Solved(solution) => {
                    self.layouts().insert(key, Some(layout));
                    return Ok(solution);
                }
                Outcome::Short(leading) => leading,
            };
            let guesser = match &mut guesser {
                Some(guesser) => guesser.learn(leading)?,
                // What a first guess finds with far too few columns would only mislead the next.
                none => none.insert(new_guesser()?),
            };
            guess = guesser.guess(most, cx)?.map(Arc::new);
        }
        self.layouts().insert(key, None);
        Err(Error::declined("the staircase has too many columns"))
    }

    fn layouts(&self) -> MutexGuard<'_, Layouts> {
        self.layouts.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
