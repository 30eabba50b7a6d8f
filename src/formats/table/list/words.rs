//! The words that systems put around and inside a list. Each function takes the rest of a text, and
//! gives what follows the word.
//!
//! Only words that leave the numbers as they are stand here, so `inverse(...)` and `sqrt(2)` are refused.

use crate::formats::is_blank;
use crate::formats::names::{continues_identifier, is_digits, is_identifier};
use crate::formats::pasted::{FINITE_RINGS, OPENING, after_comment, after_degree, first_word, item_length, label};
use crate::formats::table::cell::{is_level, is_number, is_value};
use crate::formats::table::notation::Notation;
use crate::formats::table::split::is_continued;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Call {
    Matrix,
    Vector,
    /// R's `c(1, 2)`, which is no point for having round brackets.
    Column,
    /// Its brackets are those of the list, as in Singular's `list(list(1, 2), list(3, 4))`.
    List,
    Transpose,
    /// By its name it takes points as they are, as `IdealOfPoints(R, ...)` does.
    Function,
}

/// In any case.
const CALLS: [(Call, &[&str]); 4] = [
    (Call::Matrix, &["matrix", "mat", "mutablematrix", "map", "array", "asarray"]),
    (Call::Vector, &["vector", "intvec", "point", "point2d", "point3d", "tuple", "set"]),
    (Call::List, &["list", "rbind", "any"]),
    (Call::Transpose, &["transpose", "transposed"]),
];

/// What people call fields and types, as in `F7` and `int64`. GAP's `Z(7)` and `E(7)` are roots of unity.
const TYPES: [&str; 18] = [
    "F", "FF", "K", "KK", "L", "R", "k", "kk", "Q", "QQ", "ZZ", "Integer", "Rational", "float", "big", "int", "uint",
    "Int",
];

/// A name such as `np.array`, without its module.
pub fn function_name(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(|next| continues_identifier(next) || next == '.');
    (text[..text.len() - rest.len()].rsplit('.').next().unwrap_or_default(), rest)
}

/// What stands in the round brackets that `text` starts with, and what follows them.
fn bracketed(text: &str) -> Option<(&str, &str)> {
    let inner = text.strip_prefix('(')?;
    let (inner, rest) = inner.split_at(item_length(inner, b')'));
    Some((inner, rest.trim_start().strip_prefix(')')?))
}

/// Passes what says nothing outside the brackets: Julia's type, a row's degree, `** QQ` or a full stop.
pub fn after_ornament(text: &str) -> Option<&str> {
    let (name, rest) = first_word(text);
    let holds_numbers = || rest.starts_with('[') && is_value(rest.trim_start_matches(['[', '(', ' ']));
    let plain_type = || (matches!(name, "QQ" | "ZZ" | "BigInt" | "Int" | "Int64") && holds_numbers()).then_some(rest);
    let julia_type = || {
        let is_type = name.starts_with(char::is_uppercase) && rest.strip_prefix('{')?.starts_with(char::is_uppercase);
        is_type.then(|| rest.find("}[")).flatten().map(|end| &rest[end + 1..])
    };
    let full_stop = || text.strip_prefix('.').filter(|rest| rest.chars().next().is_none_or(is_blank));
    let base_change =
        || Some(first_word(text.strip_prefix("**")?.trim_start())).filter(|(ring, _)| is_identifier(ring));
    let after_type = || plain_type().or_else(julia_type);
    after_degree(text).or_else(full_stop).or_else(|| base_change().map(|(_, rest)| rest)).or_else(after_type)
}

/// A word that makes or transposes a list. Within a list that may be a space of Sage, as in `P2(0, 0, 1)`.
pub fn call(text: &str, is_within_list: bool) -> Option<(Call, &str)> {
    if let Some(rest) = [".transpose()", ".T"].iter().find_map(|method| text.strip_prefix(method)) {
        return Some((Call::Transpose, rest));
    }
    let (word, rest) = function_name(text);
    let is_space = is_within_list && matches!(word.trim_end_matches(|last: char| last.is_ascii_digit()), "P" | "PP");
    if (is_space || word == "c") && bracketed(rest).is_some_and(|(inner, _)| inner.contains(',')) {
        return Some((if is_space { Call::Vector } else { Call::Column }, rest));
    }
    let next = rest.trim_start_matches(is_blank);
    match known_call(word) {
        // Only in Macaulay2 is a map a matrix.
        _ if word.is_empty() || (word == "map" && !bracketed(next)?.0.contains("{{")) => None,
        Some(call) => (next.starts_with(OPENING) || known_call(first_word(next).0).is_some()).then_some((call, rest)),
        None => {
            let takes_points = || ["ideal", "point", "interpol"].iter().any(|part| word.to_lowercase().contains(part));
            (next.starts_with(['(', '[']) && takes_points()).then_some((Call::Function, rest))
        }
    }
}

fn known_call(word: &str) -> Option<Call> {
    CALLS.iter().find(|(_, names)| names.iter().any(|name| word.eq_ignore_ascii_case(name))).map(|(call, _)| *call)
}

/// Whether a number in brackets behind this word is that number, and no index or size.
pub fn keeps_numbers(word: &str) -> bool {
    let (word, _) = function_name(word);
    known_call(word).is_some() || TYPES.contains(&stem(word))
}

fn stem(word: &str) -> &str {
    word.trim_end_matches(|last: char| last.is_ascii_digit() || "_pq".contains(last))
}

/// A ring, or the size of a matrix, up to its comma.
pub fn argument<'t>(text: &'t str, call: Call, notation: Notation) -> Option<(&'t str, &'t str)> {
    text.starts_with(char::is_alphanumeric).then_some(())?;
    let (argument, rest) = text.split_at(item_length(text, b','));
    let argument = argument.strip_suffix(',')?.trim_end();
    let is_ring = argument.starts_with(char::is_alphabetic)
        && !notation.is_expression(argument)
        && converted(argument, notation).is_none()
        && self::call(argument, false).is_none()
        && label(argument).is_none();
    ((call == Call::Matrix && is_digits(argument)) || (is_ring && matches!(call, Call::Matrix | Call::Vector)))
        .then_some((argument, rest))
}

/// The 3 in `K(3)`, `GF(7)(3)` or `np.int64(3)`.
fn converted<'t>(text: &'t str, notation: Notation) -> Option<(&'t str, &'t str)> {
    let (word, mut rest) = function_name(text);
    if FINITE_RINGS.contains(&word) {
        rest = bracketed(rest)?.1;
    } else if !TYPES.contains(&stem(word)) || notation.is_generator(word) {
        return None;
    }
    let (inner, rest) = bracketed(rest)?;
    let is_rounded = stem(word).ends_with("nt") && !is_digits(inner.trim_start_matches('-'));
    let is_whole = rest.chars().next().is_none_or(|next| ends_cell(next) || is_blank(next) || next == ')');
    (is_whole && !inner.contains(',') && !is_rounded).then_some((inner, rest))
}

/// A string that is no number.
fn string(text: &str) -> Option<(&str, &str)> {
    let quote = text.chars().next().filter(|first| matches!(first, '"' | '\''))?;
    text[1..].split_once(quote).filter(|(inner, _)| !is_value(inner.trim_start()) && !inner.contains('\n'))
}

/// The `x` of `{"x": 1}` or `(x = 1)`.
pub fn key(text: &str) -> Option<(&str, &str)> {
    text.starts_with(|first: char| !first.is_ascii_digit() && first != '-').then_some(())?;
    let named = || label(text).filter(|(label, _)| label.sign == "=").map(|(label, rest)| (label.name, rest));
    string(text).and_then(|(key, rest)| Some((key, rest.trim_start().strip_prefix(':')?))).or_else(named)
}

fn ends_cell(character: char) -> bool {
    matches!(character, ',' | ';' | ':' | '|' | '#' | '@' | '[' | ']' | '{' | '}' | '\n' | '\r')
}

/// The cell that `text` starts with. Blanks beside an operator belong to it, though outside a polynomial in the
/// generator only beside the bar of a fraction. So do round brackets that it opens itself.
pub fn first_cell<'t>(text: &'t str, notation: Notation) -> &'t str {
    let (mut depth, mut end) = (0, 0);
    for (offset, next) in text.char_indices().filter(|(_, next)| !is_blank(*next) || ends_cell(*next)) {
        let is_after_gap = depth == 0 && offset > end;
        depth += isize::from(next == '(') - isize::from(next == ')');
        let (before, after) = (&text[..end], &text[offset..]);
        let is_fraction = || before.ends_with('/') || (next == '/' && after_comment(after).is_none());
        let goes_on = if notation.generator.is_some() { is_continued(before, after) } else { is_fraction() };
        let parts_arguments = next == ',' && depth > 0 && !text.starts_with('(');
        if depth < 0 || (is_after_gap && !goes_on) || (ends_cell(next) && !parts_arguments) {
            break;
        }
        end = offset + next.len_utf8();
    }
    &text[..end]
}

/// A cell without its quotes and its type. A sign belongs to the number after it in `[- 1, 2]`, where it
/// `starts_item`, but not in `[2 - 1]`.
#[inline]
pub fn cell<'t>(text: &'t str, starts_item: bool, notation: Notation) -> (&'t str, &'t str) {
    // The short way for most of a large list.
    let length = text.bytes().take_while(|next| matches!(next, b'-'..=b'9')).count();
    if let [b'0'..=b'9', b',' | b';' | b']' | b'}' | b')', ..] | [b'0'..=b'9', b' ', b'0'..=b'9', ..] =
        text.as_bytes()[length.saturating_sub(1)..]
    {
        return text.split_at(length);
    } else if let Some((inner, rest)) = string(text).or_else(|| converted(text, notation)) {
        return (inner.trim_matches(|next| is_blank(next) || matches!(next, '"' | '\'')), rest);
    }
    let mut length = first_cell(text, notation).len().max(text.chars().next().map_or(0, char::len_utf8));
    let after_sign = text[length..].trim_start_matches([' ', '\t']);
    let number = if starts_item && is_level(&text[..length]) { first_cell(after_sign, notation) } else { "" };
    let after = after_sign[number.len()..].trim_start_matches([' ', '\t']);
    if is_number(number) && after.chars().next().is_none_or(|next| ends_cell(next) || next == ')') {
        length = text.len() - after_sign.len() + number.len();
    }
    let cell = text[..length].trim_matches(['"', '\'']);
    // Macaulay2 writes `1_QQ`.
    let typed = cell.split_once('_').filter(|(number, ring)| is_number(number) && is_identifier(ring));
    (typed.map_or(cell, |(number, _)| number), &text[length..])
}
