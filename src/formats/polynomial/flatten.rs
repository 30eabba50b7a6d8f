//! Macaulay2's display form, with exponents above the line and indices below, put on one line.
//!
//! ```text
//!         2     3
//! ideal (t t  - -t )     becomes     ideal (t_1^2t_2 - (3/4)t_3)
//!         1 2   4 3
//! ```

use crate::formats::{Lines, string_with_capacity};
use crate::runtime::memory;
use crate::{Error, Result};

/// A line of at least this many dashes is where Macaulay2 wrapped its output.
const SHORTEST_RULE: usize = 12;

pub fn is_wrapping_rule(line: &str) -> bool {
    line.trim().len() >= SHORTEST_RULE && line.trim().bytes().all(|byte| byte == b'-')
}

/// Whether a line may hold the exponents, indices, numerators or denominators of another.
fn is_script(line: &str) -> bool {
    line.starts_with(' ')
        && line.bytes().all(|byte| byte == b' ' || byte.is_ascii_digit())
        && !line.trim_start().is_empty()
}

fn byte_at(line: &str, column: usize) -> u8 {
    line.as_bytes().get(column).copied().unwrap_or(b' ')
}

/// Whether each number of `script` lies along a fraction bar of `base`, or in the gap after a name.
fn fits(script: &str, base: &str) -> bool {
    let digit_fits = |column: usize| match byte_at(base, column) {
        b'-' => !byte_at(base, column - 1).is_ascii_alphanumeric(),
        b' ' if byte_at(script, column - 1) == b' ' => byte_at(base, column - 1).is_ascii_alphanumeric(),
        b' ' => true,
        _ => false,
    };
    is_script(script)
        && base.is_ascii()
        && (base.contains(|character: char| character.is_ascii_alphabetic())
            || base.contains("-,")
            || base.contains("-}"))
        && script.bytes().enumerate().all(|(column, byte)| byte == b' ' || digit_fits(column))
}

/// Whether the text starts as Macaulay2 displays polynomials, and not as an aligned table.
pub fn is_two_dimensional(text: &str) -> bool {
    let lines: Vec<&str> = Lines::new(text).map(|(_, line)| line).take(8).collect();
    let is_formula = |line: &str| ["ideal", " : Matrix", "{", " + ", " - "].iter().any(|sign| line.contains(sign));
    let belongs = |script: &str, base: &str| fits(script, base) && is_formula(base);
    lines.windows(2).any(|pair| belongs(pair[0], pair[1]) || belongs(pair[1], pair[0]))
}

/// The text with the same line numbers and nothing above or below a line; `None` if it is so already.
pub fn flatten(text: &str) -> Result<Option<String>> {
    let mut has_scripts = false;
    for (number, line) in Lines::new(text) {
        if is_wrapping_rule(line) {
            return Err(ambiguous(number, "Macaulay2 wrapped this output, which hides where numbers end"));
        }
        has_scripts |= is_script(line);
    }
    if !has_scripts {
        return Ok(None);
    }
    let lines = memory::collect(Lines::new(text).map(|(_, line)| line))?;
    let line = |index: usize| lines.get(index).copied().unwrap_or_default();
    // A column of one line becomes at most three bytes, as in `(1/2)` for a fraction of three.
    let mut flat = string_with_capacity(3 * text.len() + 1)?;
    for (index, &base) in lines.iter().enumerate() {
        let (above, below) = (line(index.wrapping_sub(1)), line(index + 1));
        match (fits(base, above), fits(base, below)) {
            (true, true) => return Err(ambiguous(index + 1, "these digits may be indices or exponents")),
            (false, false) => {
                let script = |script| if fits(script, base) { script } else { "" };
                merge(script(above), base, script(below), &mut flat);
            }
            _ => {}
        }
        flat.push('\n');
    }
    Ok(Some(flat))
}

fn ambiguous(line: usize, cause: &str) -> Error {
    Error::invalid(format!("line {line}: {cause}; print it with toString"))
}

fn merge(above: &str, base: &str, below: &str, flat: &mut String) {
    if above.is_empty() && below.is_empty() {
        return flat.push_str(base);
    }
    fn from(line: &str, column: usize) -> &str {
        line.get(column..).unwrap_or_default()
    }
    let digits = |line, column| from(line, column).split(' ').next().unwrap_or_default();
    let mut column = 0;
    while column < base.len().max(above.len()).max(below.len()) {
        let bar = from(base, column).bytes().take_while(|byte| *byte == b'-').count();
        let (exponent, index) = (digits(above, column), digits(below, column));
        if bar > 0 {
            let part = |line| from(line, column).get(..bar).unwrap_or(from(line, column)).trim();
            match (part(above), part(below)) {
                ("", "") => flat.push_str(&base[column..column + bar]),
                // In a list of points, brackets would start a list.
                (numerator, denominator) if matches!(byte_at(base, column + bar), b',' | b'}' | b')') => {
                    flat.extend([numerator, "/", denominator]);
                }
                (numerator, denominator) => flat.extend(["(", numerator, "/", denominator, ")"]),
            }
            column += bar;
        } else if exponent.is_empty() && index.is_empty() {
            flat.push(char::from(byte_at(base, column)));
            column += 1;
        } else {
            for (mark, script) in [("_", index), ("^", exponent)] {
                flat.extend([mark, script].into_iter().filter(|_| !script.is_empty()));
            }
            column += exponent.len().max(index.len());
        }
    }
}
