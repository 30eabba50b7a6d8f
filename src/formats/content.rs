//! Telling the kinds of input apart by their text.

use super::pasted::after_blanks;
use super::table::{Notation, is_list_of_points, is_row_of_numbers};
use super::{Lines, inside_fence, is_blank};
use crate::Field;

/// What a text holds, for programs that take any of the kinds in one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// A point table, for [`read_table`](super::read_table).
    Table,
    /// A basis in JSON, for [`read_json`](super::read_json).
    Json,
    /// Polynomials, for [`parse_polynomials`](super::parse_polynomials).
    Polynomials,
}

impl Content {
    /// Judges a text by its look: an object is JSON, and a table has a row of numbers or is a list of constants.
    ///
    /// `None` if it shows no sign of any kind, as with a list of names, which may be a header or
    /// a basis.
    pub fn of(text: &str) -> Option<Self> {
        Self::over(text, &Field::rationals())
    }

    /// [`Self::of`] for a text over `field`, where a row may hold polynomials in the generator.
    pub fn over(text: &str, field: &Field) -> Option<Self> {
        let notation = Notation::of(field);
        let text = &text[inside_fence(text)];
        if after_blanks(text).strip_prefix('{').is_some_and(|rest| after_blanks(rest).starts_with(['"', '}'])) {
            return Some(Self::Json);
        }
        let lines = Lines::new(text).map(|(_, line)| line.trim_matches(is_blank));
        let mut lines = lines.filter(|line| !line.starts_with('#') && !line.starts_with("//"));
        if is_list_of_points(text, notation) {
            return Some(Self::Table);
        }
        if super::polynomial::is_two_dimensional(text) {
            return Some(Self::Polynomials);
        }
        if lines.clone().any(|line| is_row_of_numbers(line, notation)) {
            return Some(Self::Table);
        }
        lines.any(is_formula).then_some(Self::Polynomials)
    }
}

pub(super) fn is_formula(line: &str) -> bool {
    ["^", "*", "]=", "} |", " - ", " + "].iter().any(|sign| line.contains(sign))
}
