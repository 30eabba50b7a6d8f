//! Judging by its look whether a statement is a list of points, may be other data, or is a mere remark.

use super::words::{self, keeps_numbers};
use crate::formats::is_blank;
use crate::formats::names::{continues_identifier, is_digits};
use crate::formats::pasted::{CLOSING, OPENING, Statement};
use crate::formats::table::cell::{is_level, is_value, truth};
use crate::formats::table::notation::Notation;

/// From what is surely no data to what surely is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Look {
    Ring,
    Remark,
    /// It has lone numbers outside brackets, as `7` and `2 points` have.
    Count,
    /// It has numbers in brackets, but in no way that is known.
    Doubtful,
    /// It has numbers outside brackets, as the row of a table has.
    Row,
    /// Such numbers under a name, as in Singular's `matrix M[2][2] = 1,2,3,4;`.
    Entries,
    List,
}

impl Look {
    pub fn of(statement: &Statement, notation: Notation) -> Self {
        let Statement { body, label, .. } = *statement;
        let list = words::after_ornament(body).unwrap_or(body).trim_start();
        let opens = list.starts_with(OPENING) || words::call(list, false).is_some();
        // A row of Macaulay2's display has no bar within, as one of a Markdown table has.
        let is_between_bars = list.starts_with("| ") && list.ends_with(" |") && list.matches(['|', ',']).count() == 2;
        let is_assigned = label.is_some_and(|label| label.sign != ":") && is_value(body) && !body.contains('=');
        let starts_with_cell = list.starts_with('(') && notation.is_expression(words::first_cell(list, notation));
        let is_empty = (opens && list.contains("[]") && !list.contains(char::is_numeric)) || list == "{}";
        let has_digits = || list.split(|next| !continues_identifier(next)).any(is_digits);
        match numbers(list, notation) {
            _ if matrix_size(statement).is_some() => Self::Entries,
            _ if !opens && statement.declares_ring() => Self::Ring,
            look if is_empty || (is_between_bars && look > Self::Remark) => Self::List,
            Self::Row if is_assigned => Self::Entries,
            look if look == Self::Row || (starts_with_cell && label.is_none()) => Self::Row,
            Self::Doubtful if opens || list.contains("[[") || list.contains("{{") => Self::List,
            // `(a, b)` may be a mistyped point, and `M[1,2] = 9` changes a list.
            _ if list.starts_with(OPENING) && (label.is_none() || list.starts_with('(') || has_digits()) => {
                Self::Doubtful
            }
            _ if label.is_some_and(|label| label.head.contains(',')) => Self::Doubtful,
            Self::Count if label.is_some() => Self::Remark,
            look => look,
        }
    }
}

/// The numbers of rows and columns in the label `matrix M[2][3]`.
pub fn matrix_size<'a>(statement: &Statement<'a>) -> Option<[&'a str; 2]> {
    let head = statement.label?.head.trim_end();
    let (rows, columns) = head.strip_suffix(']')?.split_once('[')?.1.split_once("][")?;
    (head.starts_with("matrix ") || head.starts_with("intmat ")).then_some([rows, columns])
}

/// What its numbers make of a text. Two side by side are data, and so is one in a bracket that is no index.
pub fn numbers(text: &str, notation: Notation) -> Look {
    let is_gap = |next| is_blank(next) || ",;:|@[]{}()\"'".contains(next);
    let (mut look, mut rest, mut depth, mut previous, mut follows_number) = (Look::Remark, text, 0, "", false);
    while let Some(start) = rest.find(|next| !is_gap(next)) {
        let (gap, word) = (&rest[..start], rest[start..].split(is_gap).next().unwrap_or_default());
        rest = &rest[start + word.len()..];
        depth += gap.matches(OPENING).count() as isize - gap.matches(CLOSING).count() as isize;
        let is_cell = gap.contains([',', '|', '\t']) || rest.trim_start_matches('"').starts_with([',', '|', '\t']);
        let opening = gap.rfind(OPENING);
        let is_sign = is_level(word) && (is_cell || opening.is_some());
        let may_be_entry = || is_value(word) || is_sign || truth(word).is_some() || notation.names_generator(word);
        let is_number = if depth > 0 { may_be_entry() } else { notation.is_element(word) };
        let is_in_list = opening.is_some_and(|offset| offset > 0 || previous.is_empty() || keeps_numbers(previous));
        match (is_number, depth > 0) {
            (true, false) if follows_number || is_cell => return Look::Row,
            (true, true) if follows_number => return Look::Doubtful,
            (true, false) => look = look.max(Look::Count),
            (true, true) if is_in_list || gap.contains(':') => look = Look::Doubtful,
            _ => {}
        }
        (previous, follows_number) = (word, is_number);
    }
    look
}
