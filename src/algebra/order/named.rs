//! The orders that have a name, and how one is known when rows of weights spell it.
//!
//! Go through the rows, and keep the variables in which two monomials that have tied so far can still
//! differ. A row that tells one of those from the others decides that variable. Lex decides them from
//! the greatest down. After the total degree, deglex does the same, and degrevlex goes from the least up.

use std::cmp::Ordering;

use crate::algebra::Monomial;

/// The term orders that have a name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NamedOrder {
    /// The greater exponent of the first variable that differs wins.
    #[default]
    Lex,
    /// The greater total degree wins, then lex.
    Deglex,
    /// The greater total degree wins, then the smaller exponent of the last variable that differs.
    Degrevlex,
}

impl NamedOrder {
    pub(super) fn compare(self, left: &Monomial, right: &Monomial) -> Ordering {
        let by_degree = || left.degree().cmp(&right.degree());
        match self {
            Self::Lex => left.cmp(right),
            Self::Deglex => by_degree().then_with(|| left.cmp(right)),
            Self::Degrevlex => by_degree().then_with(|| right.powers().rev().cmp(left.powers().rev())),
        }
    }

    /// Whether this order is the same as the rows followed by the tie-break. `descending` lists the
    /// variables from the greatest to the least.
    pub(super) fn is_spelled_by(self, rows: &[Vec<i64>], tie_break: Self, descending: &[usize]) -> bool {
        let mut open = descending;
        let mut rows = rows.iter().filter(|row| row.iter().any(|&weight| weight != 0));
        if self != Self::Lex {
            match rows.next() {
                Some(row) if is_uniform(row, open) => {}
                Some(_) => return false,
                None => return self == tie_break,
            }
        }
        for row in rows {
            match self.decide(row, open) {
                Some(rest) => open = rest,
                None => return false,
            }
        }
        match self {
            Self::Lex => open.len() <= 1 || tie_break == Self::Lex,
            _ => open.len() <= 2 || (self == Self::Degrevlex) == (tie_break == Self::Degrevlex),
        }
    }

    /// The variables that are still open after a row, if the row decides as this order would.
    fn decide<'a>(self, row: &[i64], open: &'a [usize]) -> Option<&'a [usize]> {
        let is_blind = |variables: &[usize]| match self {
            Self::Lex => variables.iter().all(|&variable| row[variable] == 0),
            // The open exponents have the same sum in both monomials.
            _ => is_uniform(row, variables),
        };
        if is_blind(open) {
            return Some(open);
        }
        // The row's sign needs no test, since the variables were ranked by these very rows.
        let rest = if self == Self::Degrevlex { &open[..open.len() - 1] } else { &open[1..] };
        is_blind(rest).then_some(rest)
    }
}

fn is_uniform(row: &[i64], variables: &[usize]) -> bool {
    variables.iter().all(|&variable| row[variable] == row[variables[0]])
}
