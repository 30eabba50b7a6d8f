//! A cursor over polynomial text, which knows the names that it may hold.

use super::symbols::{Symbol, Symbols};
use crate::formats::pasted::first_word;
use crate::formats::{inside_fence, is_blank, line_ends, place, plain, quoted};
use crate::{Error, Number, Result};

pub struct Scanner<'a> {
    text: &'a str,
    /// The offset of the next character. An error is reported here.
    pub at: usize,
    symbols: &'a Symbols<'a>,
    /// An offset and its line, so that lines are counted only once.
    counted: (usize, usize),
}

fn digit_count(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, symbols: &'a Symbols<'a>) -> Self {
        let inside = inside_fence(text);
        Self { text: &text[..inside.end], at: inside.start, symbols, counted: (0, 1) }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn place(&self) -> String {
        place(self.text, self.at)
    }

    pub fn line(&mut self) -> usize {
        let (offset, line) = self.counted;
        let between = line_ends(&self.text[offset.min(self.at)..offset.max(self.at)]);
        self.counted = (self.at, if offset < self.at { line + between } else { line - between });
        self.counted.1
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next().map(plain)
    }

    pub fn advance(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    pub fn eat(&mut self, expected: &str) -> bool {
        let is_there = self.rest().starts_with(expected);
        self.at += if is_there { expected.len() } else { 0 };
        is_there
    }

    pub fn skip_line(&mut self) {
        self.at += self.rest().find(['\n', '\r']).unwrap_or(self.rest().len());
    }

    /// Skips white space and comments, and tells whether that passed a line end.
    pub fn skip_blanks(&mut self, across_lines: bool) -> bool {
        let mut has_passed = false;
        loop {
            let starts_line = has_passed || self.at == 0;
            match self.peek() {
                Some('\n' | '\r') if !across_lines => return false,
                Some(next) if is_blank(next) => {
                    has_passed |= matches!(next, '\n' | '\r');
                    self.advance();
                }
                Some('#') => self.skip_line(),
                Some('/') if starts_line && self.rest().starts_with("//") => self.skip_line(),
                Some('-') if starts_line && self.rest().starts_with("-- ") => self.skip_line(),
                _ => return has_passed,
            }
        }
    }

    /// The identifier that starts here, which may be empty.
    pub fn word(&self) -> &'a str {
        first_word(self.rest()).0
    }

    pub fn is_symbol(&self, name: &str) -> bool {
        self.symbols.contains(name)
    }

    /// Whether a word is symbols and short exponents, as `x2y` is.
    pub fn is_product(&self, mut word: &str) -> bool {
        while let Some((_, name)) = self.symbols.longest(word) {
            word = word[name.len()..].trim_start_matches(|next: char| next.is_ascii_digit());
        }
        word.is_empty()
    }

    /// Reads a variable or the generator, and its exponent if it is in the short form `x2`.
    pub fn symbol(&mut self) -> Result<(Symbol, Option<u64>)> {
        let start = self.at;
        let Some((symbol, name)) = self.symbols.longest(self.rest()) else {
            return Err(self.unknown_name());
        };
        self.at += name.len();
        let rest = self.rest();
        let has_index = rest.strip_prefix(['(', '[']).is_some_and(|inside| {
            let digits = digit_count(inside);
            digits > 0 && inside[digits..].starts_with([')', ']', ','])
        });
        let has_digits = digit_count(rest) > 0;
        if has_index || rest.starts_with(['_', '\'']) || (has_digits && !self.symbols.takes_short_exponent(name)) {
            self.at = start;
            return Err(self.unknown_name());
        }
        Ok((symbol, has_digits.then(|| self.exponent(symbol.greatest_exponent())).transpose()?))
    }

    fn unknown_name(&mut self) -> Error {
        self.at = self.text[..self.at].trim_end_matches(char::is_alphabetic).len();
        let (rest, word) = (self.rest(), self.word());
        let indexed = rest[word.len()..].starts_with(['(', '[']).then(|| rest.find([')', ']']));
        let name = indexed.flatten().map_or(word, |end| &rest[..=end]);
        Error::invalid(self.symbols.refusal(name))
    }

    /// Reads the digits of an exponent.
    pub fn exponent(&mut self, limit: u64) -> Result<u64> {
        let (digits, after) = self.rest().split_at(digit_count(self.rest()));
        if digits.is_empty() || after.starts_with('.') {
            return Err(self.unexpected("a whole exponent of at least 0"));
        }
        let exponent = digits.parse().ok().filter(|exponent| *exponent <= limit);
        let exponent = exponent
            .ok_or_else(|| Error::limit(format!("the exponent {} is past the limit of {limit}", quoted(digits))))?;
        self.at += digits.len();
        Ok(exponent)
    }

    /// Reads an integer or a decimal. Where `e` is a name, `2e3` is in the short form.
    pub fn number(&mut self) -> Result<Number> {
        let rest = self.rest();
        let mut length = digit_count(rest);
        let has_point = rest[length..].starts_with('.');
        if has_point {
            length += 1 + digit_count(&rest[length + 1..]);
        }
        if let Some(signed) = rest[length..].strip_prefix(['e', 'E']) {
            let power = signed.strip_prefix(['+', '-']).unwrap_or(signed);
            if digit_count(power) > 0 && (has_point || self.symbols.longest(&rest[length..]).is_none()) {
                length = rest.len() - power.len() + digit_count(power);
            }
        }
        let number = match rest[..length].parse::<u64>() {
            Ok(word) => word.into(),
            Err(_) => rest[..length].parse()?,
        };
        self.at += length;
        Ok(number)
    }

    /// Fails unless only white space and comments are left.
    pub fn expect_end(&mut self, expected: &str) -> Result<()> {
        self.skip_blanks(true);
        if self.rest().is_empty() { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    pub fn unexpected(&self, expected: &str) -> Error {
        let found = match self.rest().lines().next() {
            None => "the end of the text".into(),
            Some("") => "the end of the line".into(),
            Some(line) => quoted(line),
        };
        Error::invalid(format!("expected {expected}, found {found}"))
    }
}
