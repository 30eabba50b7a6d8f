//! A computation that is written once over every field, and how its result in characteristic 0 is proved.

use crate::algebra::{Row, TermOrder};
use crate::arithmetic::{Arithmetic, Element, Exact};
use crate::engines::problem::{Points, Solution, System, Targets};
use crate::runtime::{Context, Result};

/// A job gives either [`Self::conditions`] or [`Self::confirms`].
pub(in crate::engines) trait Job: Sync {
    /// Modulo a prime, the error may say that the prime is unlucky.
    fn solve<F: Arithmetic>(&self, field: &F, cx: &Context) -> Result<Solution<F::Element>>;

    /// The conditions that the result meets. The lifting then proves it by the size of the modulus.
    fn conditions(&self) -> Option<Conditions<'_>> {
        None
    }

    /// Whether the monomials of the result are independent on its conditions, and a prime costs a solve by
    /// columns or by elimination. Digits in the base of one prime may then be cheaper.
    fn may_go_by_digits(&self) -> bool {
        false
    }

    /// Whether a lifted result is right, by an exact test of the job's own.
    fn confirms(&self, _field: &Exact, _candidate: &Solution<Element>, _cx: &Context) -> Result<bool> {
        Ok(self.conditions().is_some())
    }

    /// The first tail alone, where that is much cheaper. `None` sends the caller to [`Self::solve`].
    fn first_tail<F: Arithmetic>(&self, _field: &F, _cx: &Context) -> Result<Option<Row<F::Element>>> {
        Ok(None)
    }

    /// The term order, if a prime can give the wrong staircase.
    fn order(&self) -> Option<&TermOrder> {
        None
    }
}

/// The polynomials of a basis meet the conditions, and the interpolants take the targets. All lie in the space.
#[derive(Clone, Copy)]
pub(in crate::engines) struct Conditions<'a> {
    pub(in crate::engines) system: System<'a>,
    pub(in crate::engines) targets: &'a Targets<'a>,
}

impl<'a> Conditions<'a> {
    pub(in crate::engines) fn of(points: &'a Points, targets: &'a Targets<'a>) -> Self {
        Self { system: System::of(points), targets }
    }
}
