//! What stands around the data in a script or a transcript, whether the data are points or polynomials.
//!
//! A text is a row of statements, and a statement is a body behind any prompts and labels. Most functions
//! take the rest of a text, and give what follows the thing that they recognise.

use dashu_int::UBig;
use memchr::memmem;

use super::names::{continues_identifier, is_digits};
use super::{Source, inside_fence, is_blank, line_ends};
use crate::Field;

pub const OPENING: [char; 3] = ['[', '{', '('];
pub const CLOSING: [char; 3] = [']', '}', ')'];

/// These are no guess, and so earn no note.
const KNOWN_PROMPTS: [&str; 6] = ["sage:", "....:", "julia>", "gap>", ">>>", ">"];

/// Functions that make a finite ring from its size.
pub const FINITE_RINGS: [&str; 4] = ["GF", "FiniteField", "Zmod", "Integers"];

const LONGEST_LABEL: usize = 80;

/// Without a bound, many comments that never close would take quadratic time.
const LONGEST_COMMENT: usize = 1 << 16;

/// How many bytes at each end of a text are searched for its field.
const FIELD_REACH: usize = 2048;

pub fn first_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|next| !continues_identifier(next)).unwrap_or(text.len()))
}

/// The line of dashes where Macaulay2 wraps a list passes for a comment too, as does a code fence.
pub fn after_comment(text: &str) -> Option<&str> {
    let line = || text.split(['\n', '\r']).next().unwrap_or_default();
    let after_closing =
        |mark| Some(&text[memmem::find(&text.as_bytes()[2..text.len().min(LONGEST_COMMENT)], mark)? + 4..]);
    match text.as_bytes() {
        [b'-', b'-', b'0'..=b'9', ..] => None,
        [b'#', ..] | [b'-', b'-', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] => Some(&text[line().len()..]),
        [b'/', b'*', ..] => after_closing(b"*/"),
        [b'(', b'*', ..] => after_closing(b"*)"),
        _ => None,
    }
}

/// Comments count as blanks.
pub fn after_blanks(mut text: &str) -> &str {
    while let Some(rest) = after_comment(text.trim_start_matches(is_blank)) {
        text = rest;
    }
    text.trim_start_matches(is_blank)
}

/// What follows Macaulay2's `i3 :`, `o3 =` or `o3 :`, given the letter and the mark.
pub fn after_counter(text: &str, letter: char, mark: char) -> Option<&str> {
    let (word, rest) = first_word(text);
    is_digits(word.strip_prefix(letter)?).then_some(rest.strip_prefix(' ')?.strip_prefix(mark)?)
}

/// What follows an index such as `[1,2]`, given its ends.
pub fn after_index<'t>(text: &'t str, opening: char, closing: &str) -> Option<&'t str> {
    text.strip_prefix(opening)?
        .trim_start_matches(|next: char| next.is_ascii_digit() || ",- ".contains(next))
        .strip_prefix(closing)
}

/// Macaulay2 prints a degree such as `{-3}` in front of the row of a matrix.
pub fn after_degree(text: &str) -> Option<&str> {
    after_index(text, '{', "}").filter(|row| row.trim_start_matches(' ').starts_with('|'))
}

pub fn after_known_prompt(text: &str) -> Option<&str> {
    let prompt = KNOWN_PROMPTS.iter().find_map(|prompt| text.strip_prefix(prompt));
    prompt.or_else(|| after_counter(text, 'i', ':').filter(|rest| !rest.starts_with('=')))
}

/// Any word that ends in `>` is a prompt.
pub fn after_prompt(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(|next: char| next.is_alphanumeric() || "_:".contains(next));
    rest.starts_with('>').then(|| rest.trim_start_matches('>'))
}

/// The words in front of the data, as in `P :=`, `matrix M[2][2] =`, `x <-`, `In [1]:` or `3:`.
#[derive(Clone, Copy)]
pub struct Label<'a> {
    pub head: &'a str,
    /// The last word, without its indices. It is empty if the label only numbers an item.
    pub name: &'a str,
    pub sign: &'static str,
}

pub fn label(text: &str) -> Option<(Label<'_>, &str)> {
    let length = text
        .char_indices()
        .take(LONGEST_LABEL)
        .find(|&(_, next)| !continues_identifier(next) && !" .%".contains(next))?
        .0;
    let (words, mut rest) = text.split_at(length);
    while let Some(after) = after_index(rest, '[', "]").filter(|_| length > 0) {
        rest = after.trim_start_matches(' ');
    }
    let head = &text[..text.len() - rest.len()];
    let sign = ["=", ":=", "::=", ": =", "<-", "->", ":"].into_iter().find(|sign| rest.starts_with(sign))?;
    let rest = &rest[sign.len()..];
    let is_named =
        !words.is_empty() && !words.split(' ').any(|word| word.starts_with(|first: char| first.is_numeric()));
    let is_label = match sign {
        // Colons also part the coordinates of a projective point.
        ":" => (is_named && rest.chars().next().is_none_or(is_blank)) || (is_digits(head) && rest.starts_with(' ')),
        "->" => is_digits(head.trim_end()),
        _ => is_named && !rest.starts_with(['=', '>']),
    };
    let name = words.split_whitespace().last().filter(|_| is_named).unwrap_or_default();
    is_label.then_some((Label { head, name, sign }, rest))
}

#[derive(Clone, Copy)]
pub struct Statement<'a> {
    pub line: usize,
    /// All of it, with its semicolon.
    pub text: &'a str,
    pub label: Option<Label<'a>>,
    pub has_prompt: bool,
    /// Whether something in front of the body was only guessed to be a prompt or a heading.
    pub has_guess: bool,
    /// Without comments at its ends, or the semicolon.
    pub body: &'a str,
}

impl<'a> Statement<'a> {
    /// The statement that `text` starts with.
    pub fn first(text: &'a str, line: usize) -> Self {
        let text = &text[..item_length(text, b';')];
        let body = text.strip_suffix(';').unwrap_or(text);
        let mut statement = Self { line, text, label: None, has_prompt: false, has_guess: false, body };
        loop {
            let body = after_blanks(statement.body);
            let known = after_known_prompt(body).filter(|rest| !rest.starts_with('>'));
            if let Some(rest) = known.or_else(|| after_prompt(body)) {
                (statement.has_prompt, statement.body) = (true, rest);
                statement.has_guess |= known.is_none();
            } else if let Some((label, rest)) = label(body) {
                (statement.label, statement.body) = (Some(label), rest);
                statement.has_guess |= label.sign == ":" && !label.name.is_empty();
            } else {
                return Self { body: body.trim_end_matches(is_blank), ..statement };
            }
        }
    }

    /// As `use R ::= QQ[x,y];` and `K = GF(7)` do.
    pub fn declares_ring(&self) -> bool {
        let Some((name, value)) = self.text.split_once('=') else { return false };
        let (word, _) = first_word(value.trim_start());
        name.split(' ').any(|word| word == "ring")
            || matches!(word, "QQ" | "ZZ" | "PolynomialRing")
            || FINITE_RINGS.contains(&word)
    }

    /// Whether it looks like code or a heading, and so not like the header of a table.
    pub fn is_marked(&self) -> bool {
        let is_assignment = self.label.is_some_and(|label| label.sign != ":");
        self.has_prompt || is_assignment || self.text.ends_with(");") || self.text.ends_with(':')
    }
}

pub fn statements(text: &str) -> impl Iterator<Item = Statement<'_>> + Clone {
    let text = &text[..inside_fence(text).end];
    let (mut line, mut start, mut end) = (1, 0, 0);
    std::iter::from_fn(move || {
        let rest = after_blanks(&text[end..]);
        line += line_ends(&text[start..text.len() - rest.len()]);
        start = text.len() - rest.len();
        let statement = Statement::first(rest, line);
        end = start + statement.text.len();
        (end > start).then_some(statement)
    })
}

/// The length of a text through the first `mark` outside brackets, quotes and comments. Without a semicolon a
/// statement ends with its first complete line, and without a comma an argument ends at its closing bracket.
pub fn item_length(text: &str, mark: u8) -> usize {
    let bytes = text.as_bytes();
    let (mut at, mut end, mut depth, mut is_assignment) = (0, 0, 0usize, false);
    while let Some(&byte) = bytes.get(at) {
        let follows_word = || at > 0 && bytes[at - 1].is_ascii_alphanumeric();
        match byte {
            b'0'..=b'9' => at += bytes[at + 1..].iter().take_while(|next| next.is_ascii_digit()).count(),
            b'\n' | b'\r' if depth > 0 => {}
            b'[' | b'{' | b'(' => depth += 1,
            b']' | b'}' | b')' if depth == 0 && mark != b';' => break,
            b']' | b'}' | b')' => depth = depth.saturating_sub(1),
            b'=' => is_assignment = true,
            b'"' | b'\'' if !follows_word() => {
                let length = memchr::memchr3(byte, b'\n', b'\r', &bytes[at + 1..]);
                at += length.filter(|length| bytes[at + 1 + length] == byte).map_or(0, |length| length + 1);
            }
            b'\n' | b'\r' | b'#' | b'-' | b'/' if !byte.is_ascii_punctuation() || byte == b'#' || !follows_word() => {
                let rest = after_blanks(&text[at..]);
                let gap = &text[at..text.len() - rest.len()];
                let goes_on =
                    rest.starts_with([',', '.', '*', '^']) || (is_assignment && text[..end].ends_with([',', '=']));
                if depth == 0 && mark == b';' && gap.contains(['\n', '\r']) && !goes_on {
                    break;
                } else if !gap.is_empty() {
                    at += gap.len();
                    continue;
                }
            }
            _ if byte == mark && depth == 0 => return at + 1,
            _ => {}
        }
        at += 1;
        end = if byte.is_ascii_whitespace() { end } else { at };
    }
    end
}

/// Notes a finite field that the text names near its start or its end, if it is read over another.
pub fn note_field(text: &str, field: &Field, source: &Source) {
    let tail = (text.len().saturating_sub(FIELD_REACH)..).find(|&at| text.is_char_boundary(at)).unwrap_or(0);
    let prime = field.characteristic_value();
    for word in ["GF", "FiniteField", "Zmod", "Integers(", "ZZ/", "characteristic", "Field of size", "modulo"] {
        let find = |start: usize| {
            Some(start + memmem::find(&text.as_bytes()[start..text.len().min(start + FIELD_REACH)], word.as_bytes())?)
        };
        for offset in [find(0), find(tail)].into_iter().flatten() {
            let size = format!(
                "{:.FIELD_REACH$}",
                first_word(text[offset + word.len()..].trim_start_matches([' ', ':', '=', '('])).0
            );
            if size.parse().is_ok_and(|size: UBig| size > UBig::ONE && (prime.is_zero() || !(size % &prime).is_zero()))
            {
                let assumed = format!("the text names the modulus {size:.40}, but is read in characteristic {prime}");
                return source.note(line_ends(&text[..offset]) + 1, assumed, "the option `field` gives the field");
            }
        }
    }
}
