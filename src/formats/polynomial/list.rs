//! Lists of polynomials, with the labels and brackets that each system prints around them.
//!
//! | system | prints |
//! | --- | --- |
//! | Singular | `I[1]=y2-1`, `_[2]=x`, or `y2-1,x` |
//! | Macaulay2 | `o2 = ideal(y^2-1,x)`, `matrix {{y^2-1, x}}`, `\| y2-1 x \|` |
//! | Sage | `[y^2 - 1, x]`, `Ideal (y^2 - 1, x) of Multivariate Polynomial Ring ...` |

use super::expression::{Breaks, Parser};
use super::scanner::Scanner;
use crate::runtime::memory;
use crate::{Error, Polynomial, Result, Ring, TermOrder};

/// No system nests the brackets around its list deeper.
const DEEPEST_LIST: usize = 4;

pub fn polynomials(parser: &mut Parser, ring: &Ring, order: &TermOrder) -> Result<Vec<Polynomial>> {
    let mut polynomials = Vec::new();
    // The closing brackets still to come.
    let mut closing = Vec::new();
    // Whether a polynomial or a list has just ended, so that a separator is due.
    let mut has_ended = false;
    loop {
        let scanner = &mut parser.scanner;
        let start = scanner.at;
        let is_new_line = scanner.skip_blanks(true);
        let breaks = match closing.last() {
            None => Breaks::Lines,
            Some('|') => Breaks::Spaces,
            Some(_) => Breaks::None,
        };
        has_ended &= match breaks {
            Breaks::None => true,
            Breaks::Lines => !is_new_line,
            Breaks::Spaces => scanner.at == start,
        };
        match (scanner.peek(), closing.last()) {
            (None, None) => return Ok(polynomials),
            (None, Some(bracket)) => return Err(scanner.unexpected(&format!("a closing {bracket}"))),
            (Some(next), Some(bracket)) if next == *bracket => {
                scanner.advance();
                closing.pop();
                if closing.is_empty() && scanner.eat(" of ") {
                    scanner.skip_line();
                }
                has_ended = true;
            }
            (Some(',' | ';'), _) if has_ended => {
                scanner.advance();
                has_ended = false;
            }
            _ if has_ended => return Err(scanner.unexpected("an operator or a comma")),
            _ if closing.is_empty() && skip_label(scanner) => {}
            _ => match open_list(scanner, polynomials.is_empty() && closing.is_empty()) {
                Some(_) if closing.len() == DEEPEST_LIST => {
                    return Err(Error::invalid("the list is nested too deep"));
                }
                Some(bracket) => closing.push(bracket),
                None => {
                    let terms = parser.sum(breaks)?;
                    parser.expansion.meter.keep(size_of_val(&terms[..]))?;
                    memory::push(&mut polynomials, Polynomial::from_checked(ring, order, terms)?)?;
                    has_ended = true;
                }
            },
        }
    }
}

/// The text after `[1]`, `[1,2]` or `{-3}` and any spaces, if `text` starts with such an index.
fn after_index(text: &str, opening: char, closing: char) -> Option<&str> {
    let inside = text.strip_prefix(opening)?;
    let rest = inside.trim_start_matches(|next: char| next.is_ascii_digit() || ",- ".contains(next));
    Some(rest.strip_prefix(closing)?.trim_start_matches(' '))
}

/// Skips `I =`, `ideal I =`, `_[1]=`, `[1]:`, a row's degree `{-3}` or the line `o2 : Ideal of R`.
fn skip_label(scanner: &mut Scanner) -> bool {
    let start = scanner.at;
    scanner.eat("ideal ");
    let (name, rest) = scanner.rest().split_at(scanner.word().len());
    let is_name = !scanner.is_symbol(name) && name.starts_with(char::is_alphabetic);
    let after = match (after_index(rest, '[', ']'), after_index(rest, '{', '}')) {
        (Some(after), _) => after.strip_prefix(if name.is_empty() { ':' } else { '=' }),
        (_, Some(after)) => Some(after).filter(|after| name.is_empty() && after.starts_with('|')),
        _ if is_name && name.starts_with('o') && rest.starts_with(" : ") => {
            scanner.skip_line();
            return true;
        }
        _ => rest.trim_start_matches(' ').strip_prefix('=').filter(|_| is_name),
    };
    scanner.at = after.map_or(start, |after| scanner.at + scanner.rest().len() - after.len());
    after.is_some()
}

/// Reads the opening of a list, and gives the bracket that will close it.
fn open_list(scanner: &mut Scanner, is_first: bool) -> Option<char> {
    let start = scanner.at;
    let word = scanner.word();
    let is_named = matches!(word, "ideal" | "Ideal" | "matrix") && !scanner.is_symbol(word);
    if is_named {
        scanner.at += word.len();
        scanner.skip_blanks(true);
    }
    let closing = match scanner.peek() {
        Some('[') => ']',
        Some('{') => '}',
        Some('|') => '|',
        Some('(') if is_named || (is_first && is_tuple(scanner.rest())) => ')',
        _ => {
            // Macaulay2 prints an ideal of one generator as `ideal x`.
            scanner.at = if is_named { scanner.at } else { start };
            return None;
        }
    };
    scanner.advance();
    Some(closing)
}

/// Whether the bracket that `text` starts with holds a comma of its own.
fn is_tuple(text: &str) -> bool {
    let mut depth = 0usize;
    for byte in text.bytes() {
        match byte {
            b'(' | b'[' => depth += 1,
            b')' | b']' if depth == 1 => return false,
            b')' | b']' => depth -= 1,
            b',' if depth == 1 => return true,
            _ => {}
        }
    }
    false
}
