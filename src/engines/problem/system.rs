//! Any linear conditions, on any space of polynomials.

use super::operators::Operators;
use super::points::Points;
use super::space::Candidates;

#[derive(Clone, Copy)]
pub(crate) struct System<'a> {
    pub(crate) points: &'a Points,
    /// `None` if the conditions are all those of the points.
    pub(crate) operators: Option<&'a Operators>,
    /// `None` for all polynomials.
    pub(crate) space: Option<&'a Candidates>,
}

impl<'a> System<'a> {
    /// Operators that leave no gap are the conditions of the points.
    pub(crate) fn new(points: &'a Points, operators: Option<&'a Operators>, space: Option<&'a Candidates>) -> Self {
        Self { points, operators: operators.filter(|operators| operators.rows.len() < points.conditions), space }
    }

    pub(in crate::engines) fn of(points: &'a Points) -> Self {
        Self { points, operators: None, space: None }
    }

    /// The number of conditions, which are independent.
    pub(crate) fn len(&self) -> usize {
        self.operators.map_or(self.points.conditions, |operators| operators.rows.len())
    }

    pub(in crate::engines) fn gaps(&self) -> usize {
        self.points.conditions - self.len()
    }

    /// Whether the polynomials that meet the conditions are an ideal.
    pub(in crate::engines) fn is_closed(&self) -> bool {
        self.operators.is_none_or(|operators| operators.is_closed)
    }
}
