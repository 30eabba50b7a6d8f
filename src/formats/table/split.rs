//! One line of a table as cells.

use super::cell::starts_with_spreadsheet_error;
use crate::formats::{Lines, is_blank, plain};
use crate::runtime::memory::push;
use crate::{Error, Result, limits};

/// Room for a coordinate and an order for each variable, and as many values.
pub const MAX_COLUMNS: usize = 3 * limits::MAX_VARIABLES;

/// How many lines the quoted cells of one row may go on for.
const LONGEST_RECORD: usize = 64;

/// What parts the cells of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Semicolon,
    Tab,
    Comma,
    Bar,
    /// Any run of white space.
    Space,
    /// The same, except around the operators of a cell such as `a + 1`.
    SpaceBetweenSums,
}

/// Whether the blanks between two texts lie within one polynomial. They do in `a - 1`, but not in `a -1`.
pub fn is_continued(before: &str, after: &str) -> bool {
    let mut next = after.chars().map(plain);
    let is_lone_sign = matches!(next.next(), Some('+' | '-')) && next.next().is_some_and(is_blank);
    is_lone_sign
        || before.ends_with(|last| "+-*/^(".contains(plain(last)))
        || after.starts_with(|first| "*/^)".contains(plain(first)))
}

impl Separator {
    pub fn character(self) -> char {
        match self {
            Self::Semicolon => ';',
            Self::Tab => '\t',
            Self::Comma => ',',
            Self::Bar => '|',
            Self::Space | Self::SpaceBetweenSums => ' ',
        }
    }

    pub fn is_space(self) -> bool {
        matches!(self, Self::Space | Self::SpaceBetweenSums)
    }

    fn ends_cell(self, character: char) -> bool {
        // A no-break space groups digits, so it never parts two numbers.
        character == self.character() || (self.is_space() && character == '\t')
    }

    fn trim_start(self, text: &str) -> &str {
        text.trim_start_matches(|c| is_blank(c) && (c != '\t' || self != Self::Tab))
    }

    /// Fills `cells` with the trimmed, unquoted cells of a line, less comment and trailing empties.
    pub fn split<'a>(self, line: &'a str, cells: &mut Vec<&'a str>) -> Result<()> {
        cells.clear();
        let mut rest = self.trim_start(line);
        if rest.starts_with("```") || is_rule(rest) {
            return Ok(());
        }
        if self == Self::Bar {
            rest = rest.strip_prefix('|').unwrap_or(rest);
        }
        // Empty cells count only once a filled one follows them.
        let mut empties = 0;
        loop {
            let cell;
            (cell, rest) = self.first_cell(self.trim_start(rest))?;
            if cell.is_empty() {
                empties += 1;
            } else if cells.len() + empties >= MAX_COLUMNS {
                return Err(too_many_columns());
            } else {
                for _ in 0..std::mem::take(&mut empties) {
                    push(cells, "")?;
                }
                push(cells, cell)?;
            }
            match rest.strip_prefix(|character| self.ends_cell(character)) {
                Some(next) => rest = next,
                None => return Ok(()),
            }
        }
    }

    /// The cells of a line if quotes and `#` are plain text.
    pub fn split_verbatim(self, line: &str) -> impl Iterator<Item = &str> {
        let line = if self == Self::Bar { line.trim().trim_matches('|') } else { line };
        let cells = line.split(move |next| self.ends_cell(next)).map(|cell| cell.trim_matches(is_blank));
        cells.filter(move |cell| !(self.is_space() && cell.is_empty()))
    }

    /// The cell that `text` starts with, and the text from the separator or comment after it.
    fn first_cell(self, text: &str) -> Result<(&str, &str)> {
        let closing = match text.chars().next() {
            Some('"') => '"',
            Some('“') => '”',
            Some('\'') if text[1..].contains('\'') => '\'',
            _ => {
                let end = self.cell_length(text);
                return Ok((text[..end].trim_end_matches(is_blank), &text[end..]));
            }
        };
        let inner = &text[closing.len_utf8()..];
        let mut end = 0;
        loop {
            let unclosed = || Error::invalid("a quote is not closed on this line");
            end += inner[end..].find(closing).ok_or_else(unclosed)?;
            if !inner[end..].starts_with("\"\"") {
                break;
            }
            end += 2;
        }
        let after = &inner[end + closing.len_utf8()..];
        let (stray, rest) = after.split_at(self.cell_length(after));
        if !stray.chars().all(is_blank) {
            return Err(Error::invalid("text follows a closing quote"));
        }
        Ok((inner[..end].trim_matches(is_blank), rest))
    }

    fn cell_length(self, text: &str) -> usize {
        let mut end = self.length_to_separator(text);
        if self != Self::SpaceBetweenSums {
            return end;
        }
        loop {
            let after = text[end..].trim_start_matches([' ', '\t']);
            let length = self.length_to_separator(after);
            if length == 0 || !is_continued(&text[..end], after) {
                return end;
            }
            end = text.len() - after.len() + length;
        }
    }

    fn length_to_separator(self, text: &str) -> usize {
        let is_end = |&(offset, byte): &(usize, u8)| {
            self.ends_cell(char::from(byte)) || (byte == b'#' && !starts_with_spreadsheet_error(&text[offset..]))
        };
        text.bytes().enumerate().find(is_end).map_or(text.len(), |(offset, _)| offset)
    }
}

/// The next line and its number, together with the lines that a quoted cell goes on into.
pub fn next_record<'a>(lines: &mut Lines<'a>) -> Option<(usize, &'a str)> {
    let start = lines.rest;
    let (number, line) = lines.next()?;
    let has_odd_quotes = |line: &str| line.matches('"').count() % 2 == 1;
    let mut ahead = lines.clone();
    for _ in 0..if has_odd_quotes(line) { LONGEST_RECORD } else { 0 } {
        let offset = start.len() - ahead.rest.len();
        let Some((_, next)) = ahead.next() else { break };
        let record = &start[..offset + next.len()];
        let splits = |separator: Separator, text| separator.split(text, &mut Vec::new()).is_ok();
        let mends = |separator| !splits(separator, line) && splits(separator, record);
        if has_odd_quotes(next) && [Separator::Comma, Separator::Semicolon, Separator::Tab].into_iter().any(mends) {
            *lines = ahead;
            return Some((number, record));
        }
    }
    Some((number, line))
}

pub fn too_many_columns() -> Error {
    Error::limit(format!("a row has more than {MAX_COLUMNS} columns"))
}

/// A line drawn under a header, as in Markdown.
fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"-=|:+ \t".contains(&byte)) && (line.contains("---") || line.contains("==="))
}

/// Appends the `width` plain integers of the line that `text` starts with, and gives its length.
///
/// This is the path of large, clean tables: it allocates nothing, given room in `integers`. For
/// any other line it gives `None`, perhaps having appended some integers.
#[inline]
pub fn split_integers(
    text: &[u8],
    separator: Separator,
    width: usize,
    takes_hexadecimal: bool,
    integers: &mut Vec<i64>,
) -> Option<usize> {
    const MOST_DIGITS: usize = 19;
    let separator = separator.character() as u8;
    let mut at = 0;
    for column in 0..width {
        if column > 0 {
            (text.get(at) == Some(&separator)).then_some(())?;
            at += 1;
        }
        while text.get(at) == Some(&b' ') {
            at += 1;
        }
        let is_negative = text.get(at) == Some(&b'-');
        at += usize::from(is_negative);
        let start = at;
        let mut value = 0u64;
        while let Some(digit @ 0..=9) = text.get(at).map(|byte| byte.wrapping_sub(b'0')) {
            value = value.wrapping_mul(10).wrapping_add(u64::from(digit));
            at += 1;
        }
        (1..=MOST_DIGITS).contains(&(at - start)).then_some(())?;
        if takes_hexadecimal && !is_negative && text[start..].starts_with(b"0x") {
            let digits = &text[start + 2..];
            let digits = &digits[..digits.iter().take_while(|byte| byte.is_ascii_hexdigit()).count()];
            value = u64::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?;
            at = start + 2 + digits.len();
        }
        let value = i64::try_from(value).ok()?;
        integers.push(if is_negative { -value } else { value });
    }
    matches!(text.get(at), None | Some(b'\n' | b'\r')).then_some(at)
}
