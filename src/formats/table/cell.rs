//! One cell of a table as an exact number, or the reason why it is none.

use crate::formats::{Source, is_blank, plain, quoted};
use crate::{Error, ErrorKind, Number, Result};

const SPREADSHEET_ERRORS: [&str; 12] = [
    "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#NV", "#WERT!", "#ZAHL!",
];

const MISSING_VALUES: [&str; 9] = ["nan", "inf", "infinity", "n/a", "null", "none", "missing", "∞", "?"];

const MONTHS: [&str; 20] = [
    "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec", "mrz", "mär", "mai", "okt",
    "dez", "ene", "fév", "avr",
];

/// Whether the text starts with one of the codes that a spreadsheet shows for a failed formula.
pub fn starts_with_spreadsheet_error(text: &str) -> bool {
    SPREADSHEET_ERRORS.iter().any(|code| text.starts_with(code))
}

fn is_missing_value(cell: &str) -> bool {
    let word = cell.trim_start_matches(['+', '-']);
    word == "NA" || MISSING_VALUES.iter().any(|known| word.eq_ignore_ascii_case(known))
}

/// Whether the cell has the shape of a number, whatever its value.
pub fn is_number(cell: &str) -> bool {
    let mut previous = ' ';
    let mut marks = 0;
    for character in cell.chars().map(plain) {
        let fits = match character {
            '0'..='9' => true,
            '+' | '-' => matches!(previous, ' ' | 'e' | 'E' | '/'),
            '.' | ',' => {
                marks += 1;
                marks == 1
            }
            'e' | 'E' => matches!(previous, '0'..='9' | '.'),
            '/' => matches!(previous, '0'..='9' | '/'),
            _ => false,
        };
        if !fits {
            return false;
        }
        previous = character;
    }
    previous.is_ascii_digit() || (previous == '.' && cell.len() > 1)
}

/// Whether the cell is a lone sign, as the level of a factor is.
#[inline]
pub fn is_level(cell: &str) -> bool {
    match cell.as_bytes() {
        [b'+' | b'-'] => true,
        [0x80..=0xFF, _, _] => cell.starts_with(|sign| matches!(plain(sign), '+' | '-')),
        _ => false,
    }
}

/// Whether the cell stands for rows or columns that were not printed.
pub fn is_ellipsis(cell: &str) -> bool {
    matches!(cell, ".." | "..." | "…" | "⋮")
}

/// The digit for a truth value.
pub fn truth(cell: &str) -> Option<&'static str> {
    match cell {
        "True" | "TRUE" | "true" => Some("1"),
        "False" | "FALSE" | "false" => Some("0"),
        _ => None,
    }
}

/// The two integers of `Fraction(1, 5)`, or of `1./5`, where the point only keeps Python 2 from rounding.
fn fraction_parts(cell: &str) -> Option<[&str; 2]> {
    let parts = match cell.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some((name, inner)) if ["Fraction", "Rational", "mpq", "QQ"].contains(&name.rsplit('.').next()?) => {
            inner.split_once(',')
        }
        _ => cell.split_once('/').filter(|_| cell.contains('.')),
    }?;
    Some(
        [parts.0, parts.1]
            .map(str::trim)
            .map(|part| part.strip_suffix(".0").or(part.strip_suffix('.')).unwrap_or(part)),
    )
}

pub fn is_plus(level: &str) -> bool {
    level.starts_with(|sign| plain(sign) == '+')
}

/// What follows a sign and a gap, as in `- 1`.
pub fn without_gap(cell: &str) -> Option<&str> {
    let after = cell.strip_prefix(|sign| matches!(plain(sign), '+' | '-'))?.strip_prefix(is_blank)?;
    Some(after.trim_start_matches(is_blank))
}

/// Whether the cell was meant as a value, good or bad, and so cannot be a column's name.
pub fn is_value(cell: &str) -> bool {
    let mut characters = cell.chars().map(plain);
    let first = characters.find(|character| !matches!(character, '+' | '-' | '.' | ',' | '('));
    first.is_some_and(|character| character.is_ascii_digit())
        || is_missing_value(cell)
        || starts_with_spreadsheet_error(cell)
}

fn is_date(cell: &str) -> bool {
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let is_month = |part: &str| part.len() < 12 && MONTHS.iter().any(|month| part.to_lowercase().starts_with(month));
    let parts = cell.split(['-', '/', '.', ' ', ':', 'T', ',']);
    let parts: Vec<&str> = parts.filter(|part| !part.is_empty()).take(3).collect();
    match parts[..] {
        [a, b, ..] if is_month(a) && is_digits(b) || is_digits(a) && is_month(b) => true,
        [a, b, c] => {
            let is_short = |part: &str| is_digits(part) && part.len() <= 4;
            is_short(a) && is_short(b) && b.len() <= 2 && is_short(c) && !cell.contains(',')
        }
        _ => cell.contains(['月', '월']),
    }
}

fn has_digit_groups(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['+', '-']);
    let groups = digits.split([',', '.', ' ', '\'', '’', '_', '\u{A0}', '\u{202F}']);
    groups.clone().nth(1).is_some_and(|group| group.len() == 3)
        && groups.clone().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Why a cell is no number, if one of the usual mishaps explains it.
fn diagnose(cell: &str) -> Option<String> {
    let cause = if starts_with_spreadsheet_error(cell) {
        "is a spreadsheet's error code, not a number"
    } else if is_missing_value(cell) {
        "marks a missing or infinite value, not a number"
    } else if is_level(cell) {
        "is a lone sign, which is a level only in a column of nothing but +, - and 0, and in a table that has a +"
    } else if is_ellipsis(cell) {
        "shows that only a part of the table was printed; save all of it as CSV"
    } else if is_number(cell) && cell.matches('/').count() < 2 {
        return None;
    } else if is_date(cell) {
        "looks like a date; a spreadsheet may have turned a fraction into it, so format the column \
         as text and enter it again"
    } else if has_digit_groups(cell) {
        "has thousands separators; write the number without them"
    } else if cell.starts_with(char::is_alphabetic) && cell.split(' ').next().is_some_and(|word| word.contains('(')) {
        "is a call that may change the number; write the number itself"
    } else if cell.starts_with(char::is_alphabetic) && !cell.contains(['^', '*', '+']) {
        "is a label, not a number; remove any row of totals, and pass over a label column with the option `columns`"
    } else {
        return None;
    };
    Some(format!("{} {cause}", quoted(cell)))
}

/// Whether a decimal has about as many significant digits as programs print of a float.
fn is_rounded(decimal: &str) -> bool {
    let mantissa = decimal.split(['e', 'E']).next().unwrap_or_default();
    let digits = mantissa.trim_matches(['+', '-', '0', '.']).bytes().filter(u8::is_ascii_digit).count();
    (15..=21).contains(&digits) && (mantissa.len() < decimal.len() || !mantissa.trim_end_matches('0').ends_with('.'))
}

/// What the cells so far say about one decimal mark.
#[derive(Default)]
struct Mark {
    /// It was seen where it cannot separate thousands, as in `0,5`.
    is_decimal: bool,
    /// The first line and cell where it might, as in `1,234`.
    doubtful: Option<(usize, String)>,
}

/// Reads cells, and holds the file to one meaning of the point and the comma.
#[derive(Default)]
pub struct NumberReader {
    point: Mark,
    comma: Mark,
    /// The first line and cell with as many digits as a float has.
    rounded: Option<(usize, String)>,
    spelling: String,
}

impl NumberReader {
    pub fn read(&mut self, cell: &str, line: usize) -> Result<Number> {
        if let Ok(integer) = cell.parse::<i64>() {
            return Ok(integer.into());
        } else if cell.is_empty() {
            return Err(Error::invalid("the cell is empty"));
        }
        self.spelling.clear();
        self.spelling.try_reserve(cell.len()).map_err(|_| Error::out_of_memory())?;
        match fraction_parts(cell) {
            Some([numerator, denominator]) => self.spelling.extend([numerator, "/", denominator]),
            None if cell.is_ascii() => self.spelling.push_str(truth(cell).unwrap_or(cell)),
            None => self.spelling.extend(cell.chars().map(plain)),
        }
        if matches!(self.spelling.as_bytes(), [b'+' | b'-', b' ', ..]) {
            let gap = self.spelling[1..].bytes().take_while(|byte| *byte == b' ').count();
            self.spelling.replace_range(1..=gap, "");
        }
        if let Some(slash) = self.spelling.find('/').filter(|&slash| self.spelling[slash..].starts_with("//")) {
            self.spelling.remove(slash);
        }
        if let Some(offset) = self.spelling.find(['.', ',']) {
            let (whole, rest) = self.spelling.split_at(offset);
            let whole = whole.trim_start_matches(['+', '-']);
            let might_group = (1..=3).contains(&whole.len())
                && !whole.starts_with('0')
                && rest.len() == 4
                && rest[1..].bytes().all(|byte| byte.is_ascii_digit());
            let mark = if rest.starts_with('.') { &mut self.point } else { &mut self.comma };
            mark.is_decimal |= !might_group;
            if might_group && mark.doubtful.is_none() {
                mark.doubtful = Some((line, cell.to_owned()));
            }
            self.spelling.replace_range(offset..=offset, ".");
            if self.rounded.is_none() && cell.len() > 15 && is_rounded(&self.spelling) {
                self.rounded = Some((line, cell.to_owned()));
            }
        }
        self.spelling.parse().map_err(|error: Error| match diagnose(cell) {
            Some(cause) if error.kind() == ErrorKind::Invalid => Error::invalid(cause),
            _ => error,
        })
    }

    /// Refuses a cell like `1,234` unless the whole file shows what it means.
    ///
    /// Between semicolons the comma is the expected mark, and a doubtful point earns a note.
    pub fn settle(&self, has_semicolons: bool, source: &Source) -> Result<()> {
        let is_seen = |mark: &Mark| mark.is_decimal || mark.doubtful.is_some();
        let is_comma_clear = !is_seen(&self.point) && (self.comma.is_decimal || has_semicolons);
        for (mark, is_clear) in [(&self.comma, is_comma_clear), (&self.point, !is_seen(&self.comma))] {
            if let Some((line, cell)) = &mark.doubtful
                && !is_clear
            {
                let message = format!(
                    "{} may be a decimal or have a thousands separator; write all numbers with \
                     decimal points and no separators",
                    quoted(cell)
                );
                return Err(source.invalid(*line, message));
            }
        }
        if let Some((line, cell)) = &self.point.doubtful
            && has_semicolons
            && !self.point.is_decimal
        {
            source.note(*line, format!("{} is read as a decimal", quoted(cell)), "write thousands with no separator");
        }
        if let Some((line, cell)) = &self.rounded {
            let assumed = format!("{} looks like a rounded float, but is read to its last digit", quoted(cell));
            source.note(*line, assumed, "write exact numbers, such as 1/10");
        }
        Ok(())
    }
}
