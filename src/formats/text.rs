//! Lines, places and the look-alikes of ASCII characters.

use crate::Result;
use crate::runtime::memory;

/// The ASCII character that a typographic minus or a full-width form stands for.
pub(super) fn plain(character: char) -> char {
    match character {
        '\u{2212}' | '\u{2010}'..='\u{2013}' | '\u{FE63}' => '-',
        '\u{2044}' | '\u{2215}' => '/',
        '\u{00B7}' | '\u{00D7}' | '\u{22C5}' => '*',
        '\u{FF01}'..='\u{FF5E}' => char::from((u32::from(character) - 0xFEE0) as u8),
        _ => character,
    }
}

/// White space, and the invisible characters that pasting and joining files leave behind.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{200B}'..='\u{200F}')
}

/// An empty string with room for `capacity` bytes.
pub(super) fn string_with_capacity(capacity: usize) -> Result<String> {
    Ok(String::from_utf8(memory::with_capacity(capacity)?).unwrap_or_default())
}

/// The text inside the Markdown code fence around it, as an offset range; all of it if none.
pub(super) fn inside_fence(text: &str) -> std::ops::Range<usize> {
    let trimmed = text.trim_start();
    let start = text.len() - trimmed.len();
    let inner = trimmed.trim_end().strip_suffix("```");
    let inner = inner.filter(|inner| inner.starts_with("```"));
    match inner.and_then(|inner| Some((inner.find(['\n', '\r'])?, inner.len()))) {
        Some((first, last)) => start + first..start + last,
        None => 0..text.len(),
    }
}

/// The lines of a text with their numbers, whatever ends them.
#[derive(Clone)]
pub(super) struct Lines<'a> {
    /// The text from the start of the next line.
    pub rest: &'a str,
    /// The number of the line that was read last.
    pub number: usize,
}

impl<'a> Lines<'a> {
    pub fn new(rest: &'a str) -> Self {
        Self { rest, number: 0 }
    }

    /// Moves past a line of `length` bytes and its line end.
    #[inline]
    pub fn skip_line(&mut self, length: usize) {
        let end = match self.rest.as_bytes()[length..] {
            [b'\r', b'\n', ..] => 2,
            [] => 0,
            _ => 1,
        };
        self.rest = &self.rest[length + end..];
        self.number += 1;
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = (usize, &'a str);

    fn next(&mut self) -> Option<Self::Item> {
        if self.rest.is_empty() {
            return None;
        }
        let length = memchr::memchr2(b'\n', b'\r', self.rest.as_bytes());
        let line = &self.rest[..length.unwrap_or(self.rest.len())];
        self.skip_line(line.len());
        Some((self.number, line))
    }
}

/// How many lines end in a text.
pub(super) fn line_ends(text: &str) -> usize {
    let bytes = text.as_bytes();
    memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n")).count()
}

/// Where a byte offset lies, as `line 3, column 14`.
pub(super) fn place(text: &str, offset: usize) -> String {
    let before = &text[..offset];
    let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
    format!("line {}, column {}", line_ends(before) + 1, line.chars().count() + 1)
}
