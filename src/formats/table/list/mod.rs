//! Points pasted from a computer algebra system: `[[1, 2], [3, 4]]`, `matrix {{1, 2}, {3, 4}}`, `(1, 2)` a
//! line, or Julia's `[1 2; 3 4]`. Each innermost list is a point.
//!
//! `tokens` cuts the text, with the help of `words`. `parser` has the grammar, and `shape` tells points
//! from values, and `jets` takes derivatives. Before all that, `printed` rewrites what a system displays in
//! some other way.

mod jets;
mod parser;
mod printed;
mod shape;
mod tokens;
mod words;

pub use printed::rewrite;

use super::cell::{is_level, is_number, is_value, without_gap};
use super::grid::Grid;
use super::layout::Header;
use super::notation::Notation;
use super::split::Separator;
use super::{Source, TableOptions};
use crate::Result;
use crate::formats::decode::{Lines, inside_fence, is_blank};
use crate::runtime::Context;
use shape::Shape;
use tokens::{CLOSING, OPENING, Token, Tokens};
use words::Call;

/// How many tokens are looked at to tell a list of points from other text.
const TELLING_TOKENS: usize = 256;

pub struct List<'a> {
    /// A line of names above the list.
    pub header: Option<Header<'a>>,
    /// The line of a ring's declaration above the list.
    ring_line: Option<usize>,
    first_line: &'a str,
    tokens: Tokens<'a>,
}

/// Whether a text starts as a list that holds only constants.
pub fn is_list_of_points(text: &str, notation: Notation) -> bool {
    let Ok(rewritten) = rewrite(text) else { return false };
    let Some(list) = List::find(&rewritten, notation) else { return false };
    let mut cells = Vec::new();
    let mut is_bare = rewritten.len() == text.len();
    for token in list.tokens.take(TELLING_TOKENS) {
        match token {
            Token::Cell(cell) if notation.is_text(cell) => return false,
            Token::Cell(cell) => cells.push(cell),
            Token::Call(Call::Matrix) | Token::Open('|') => is_bare = false,
            _ => {}
        }
    }
    // `matrix {{1}}` is how Macaulay2 prints the basis of the unit ideal.
    is_bare || cells != ["1"]
}

/// Whether the line is a row of Macaulay2's display, and not one of a Markdown table.
fn is_between_bars(line: &str) -> bool {
    let row = line.split_once("| ").and_then(|(_, row)| row.trim_end().strip_suffix(" |"));
    row.is_some_and(|row| !row.contains(['|', ',']))
}

/// Whether the line is a row such as `(3),2`, which only has a bad first cell.
fn is_row_with_bracketed_cell(line: &str) -> bool {
    words::bracketed(line).is_some_and(|(inner, rest)| {
        let next = rest.trim_start_matches(|next| is_blank(next) || matches!(next, ',' | ';'));
        is_number(inner) && !inner.contains(',') && !next.starts_with(OPENING) && is_value(next)
    })
}

fn starts_list(line: &str, tokens: Tokens, notation: Notation) -> bool {
    let mut depth = 0;
    for token in tokens.take(TELLING_TOKENS) {
        match token {
            Token::Open('|') if !is_between_bars(line) => return false,
            Token::Open(_) => depth += 1,
            Token::Name(_) | Token::Call(_) | Token::Argument(_) | Token::LineEnd => {}
            Token::Cell(cell) if depth > 0 => {
                let is_entry = is_value(without_gap(cell).unwrap_or(cell)) || is_level(cell);
                let is_label = || depth > 1 && line.contains(['"', '\'']);
                return (is_entry || is_label() || notation.names_generator(cell)) && !is_row_with_bracketed_cell(line);
            }
            // The parser has the better message for a list in an unknown call.
            Token::Cell(_) => {
                let starts_with_number = |inside: &str| is_value(inside.trim_start_matches(OPENING));
                return ["[[", "{{"].iter().any(|two| line.split(two).nth(1).is_some_and(starts_with_number));
            }
            Token::Close(_) | Token::Mark(_) => break,
        }
    }
    depth > 0
}

impl<'a> List<'a> {
    /// Recognises a list that starts on the first filled line, or below names and declarations of rings.
    pub fn find(text: &'a str, notation: Notation<'a>) -> Option<Self> {
        let mut lines = Lines::new(&text[..inside_fence(text).end]);
        let mut header = None;
        let mut ring_line = None;
        loop {
            let (number, whole_line) = lines.next()?;
            let line = whole_line.split('#').next().unwrap_or_default().trim_matches(is_blank);
            if line.is_empty() || line.starts_with("```") || words::after_comment(line) == Some("") {
                continue;
            }
            let tokens = Tokens::new(whole_line, lines.clone(), notation);
            if starts_list(line, tokens.clone(), notation) {
                return Some(Self { header, ring_line, first_line: line, tokens });
            } else if words::declares_ring(line) {
                ring_line.get_or_insert(number);
                continue;
            }
            let inside = line.trim_start_matches(OPENING).trim_end_matches(CLOSING);
            let separator = if inside.contains(',') { Separator::Comma } else { Separator::Space };
            let mut names = Vec::new();
            separator.split(inside, &mut names).ok()?;
            if header.is_some() || notation.has_value(&names) || line.starts_with('|') {
                return None;
            }
            header = Some(Header { line: number, text: whole_line, names });
        }
    }

    pub fn line(&self) -> usize {
        self.tokens.line()
    }

    /// The points, a row each.
    pub fn read(&self, options: &TableOptions, source: &mut Source, context: &Context) -> Result<Grid<'a>> {
        let mut shape = Shape::new(options);
        parser::parse(self.tokens.clone(), &mut shape, source, context)?;
        if let Some(line) = shape.colon_line.filter(|_| !options.projective) {
            let message = "colons part the coordinates of a projective point; pass the option `projective`, or \
                           write commas";
            return Err(source.invalid(line, message));
        }
        if let Some(line) = self.ring_line {
            let message = "this ring is passed over; the option `field` gives the field, and the option `variables` \
                           the names";
            source.note(line, message);
        }
        let prime = options.field.characteristic_value();
        if let Some(size) = words::finite_ring(self.first_line)
            && !u64::try_from(&prime).is_ok_and(|prime| size.checked_rem(prime) == Some(0))
        {
            let message =
                format!("the list names a finite field, but is read in characteristic {prime}; see the option `field`");
            source.note(self.line(), message);
        }
        shape.finish(source)
    }
}
