//! Interpolants of any conditions in any space, and the first row that has none.

use super::{Options, PointSet, Polynomial};
use crate::algebra::{Combinations, TermOrder};
use crate::engines::{self, Candidates, Polynomials, Reduced, Setting, System, Targets};
use crate::runtime::{Error, Result, memory};

/// A condition that was given values, with the line of a table that did so, or 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct GivenRow {
    pub(super) condition: u32,
    pub(super) line: u32,
}

/// The targets have a row for each condition as it was written.
struct Problem<'a> {
    points: &'a PointSet,
    targets: &'a Targets<'a>,
    space: Option<&'a Candidates>,
    order: &'a TermOrder,
    setting: &'a Setting<'a>,
}

impl PointSet {
    /// `rows` tells which comes first among those that cannot be met. Without it the conditions keep their order.
    pub(super) fn interpolate(
        &self,
        targets: &Targets,
        rows: Option<&[GivenRow]>,
        options: &Options,
    ) -> Result<Vec<Polynomial>> {
        let order = &self.order(options)?;
        options.run(self.ring().field(), |setting| {
            let space = options.space().map(|space| space.candidates(self, order, setting)).transpose()?;
            if targets.len() == 0 {
                return Ok(Vec::new());
            }
            self.note_gaps(options)?;
            let problem = Problem { points: self, targets, space: space.as_ref(), order, setting };
            let Some((interpolants, has_others)) = problem.solve(self.operator_set().map(|set| &set.reduced))? else {
                return Err(problem.refusal(rows)?);
            };
            if has_others {
                options.note(
                    "the answer is not unique in this space: any of its relations may be added, and this is the \
                     answer on its least independent polynomials",
                );
            }
            Polynomial::list(self.ring(), interpolants)
        })
    }

    /// Operators that depend on each other have no dual basis.
    pub(super) fn check_independent(&self) -> Result<()> {
        let Some(set) = self.operator_set() else { return Ok(()) };
        let dependencies = &set.reduced.dependencies;
        let Some(first) = (0..dependencies.len()).map(|row| dependencies.lead(row)).min() else { return Ok(()) };
        let message = format!("{} depends on those before it, so there are no separators", self.describe(first)?);
        Err(at_row(Error::invalid(message), first, set.line(first)))
    }
}

fn at_row(error: Error, condition: usize, line: usize) -> Error {
    error.at(if line > 0 { format!("line {line}") } else { format!("condition {}, counted from 1", condition + 1) })
}

impl Problem<'_> {
    /// On the conditions that were reduced, or else on all. `None` if they cannot be met.
    fn solve(&self, reduced: Option<&Reduced>) -> Result<Option<(Polynomials, bool)>> {
        let system = System::new(self.points.data(), reduced.map(|reduced| &reduced.operators), self.space);
        if reduced.map(|reduced| self.is_consistent(reduced)).transpose()? == Some(false) {
            return Ok(None);
        } else if system.len() == 0 && self.space.is_none() {
            return Ok(Some((Polynomials::zeros(self.targets.len(), self.order)?, false)));
        }
        let rows = reduced.map(|reduced| self.on_closure(reduced)).transpose()?;
        let on_closure = rows.as_ref().map(|rows| Targets::Sparse { rows, vectors: self.targets.len() });
        engines::interpolate(system, self.order, on_closure.as_ref().unwrap_or(self.targets), self.setting)
    }

    /// Whether the targets of dependent operators depend on each other in the same way.
    fn is_consistent(&self, Reduced { dependencies, .. }: &Reduced) -> Result<bool> {
        let mut misses = Combinations::default();
        for row in 0..dependencies.len() {
            self.push_combination(dependencies, row, &mut misses)?;
        }
        Ok((0..misses.len()).all(|row| misses.row(row).len() == 0))
    }

    /// Taylor coefficients on which the operators take the targets.
    fn on_closure(&self, Reduced { operators, sources, .. }: &Reduced) -> Result<Combinations> {
        let mut rows = Combinations::default();
        let mut open = (0..sources.len()).peekable();
        for condition in 0..self.points.data().conditions {
            match open.next_if(|&row| operators.rows.lead(row) == condition) {
                Some(row) => self.push_combination(sources, row, &mut rows)?,
                None => rows.push([])?,
            }
        }
        Ok(rows)
    }

    /// Adds to `out` one row's combination of the targets.
    fn push_combination(&self, weights: &Combinations, row: usize, out: &mut Combinations) -> Result<()> {
        self.setting.cx.check()?;
        self.setting.cx.budget(2 * out.bytes() as u64)?;
        if let Targets::Units(conditions) = self.targets {
            let wanted = weights.row(row).filter(|(condition, _)| conditions.contains(condition));
            return out.push(wanted.map(|(condition, weight)| (condition - conditions.start, weight.clone())));
        }
        let combine =
            |vector| weights.combine(row, self.setting.field, |condition| self.targets.get(condition, vector));
        out.push((0..self.targets.len()).map(|vector| (vector, combine(vector))))
    }

    /// Names the first row that cannot be met together with those before it. All rows together cannot.
    fn refusal(&self, rows: Option<&[GivenRow]>) -> Result<Error> {
        let (set, cx) = (self.points.operator_set(), self.setting.cx);
        let written = self.points.written()?;
        let row = |index: usize| match rows {
            Some(rows) => (rows[index].condition as usize, rows[index].line as usize),
            None => (index, set.map_or(0, |set| set.line(index))),
        };
        let can_meet = |count: usize| {
            let chosen = memory::collect((0..count).map(|index| row(index).0))?;
            let reduced = written.reduce(chosen, false, self.points.data(), self.setting.field, cx)?;
            if self.space.is_none() { self.is_consistent(&reduced) } else { Ok(self.solve(Some(&reduced))?.is_some()) }
        };
        // The row is mostly an early one, so the search doubles before it halves.
        let (mut met, mut unmet) = (0, written.rows.len());
        while unmet - met > 1 {
            let count = (2 * met + 1).min(met.midpoint(unmet));
            if cx.quietly(|| cx.unexplained(|| can_meet(count)))? { met = count } else { unmet = count }
        }
        let (condition, line) = row(met);
        let (condition_text, within) =
            (self.points.describe(condition)?, if self.space.is_some() { " of the space" } else { "" });
        let message = match self.targets {
            Targets::Units(_) => {
                format!("on the space, {condition_text} depends on the conditions before it, so a separator is missing")
            }
            _ => format!("no polynomial{within} takes the value of {condition_text} together with those before it"),
        };
        Ok(at_row(Error::invalid(message), condition, line))
    }
}
