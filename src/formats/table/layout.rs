//! Where a table starts, what parts its cells, and which line is its header.
//!
//! The first row of numbers fixes the separator. The header is the last line of text above it,
//! and what stands above the header is a title, unless it could be the header too. Polynomials in the
//! generator of the field count as numbers. Where every row has some text, the header fixes the separator.

use super::cell::{is_level, is_value, truth};
use super::columns::is_usual_header;
use super::cursor::Cursor;
use super::list::{Look, numbers};
use super::notation::{Notation, are_names};
use super::sheet::{Header, Sheet};
use super::split::{MAX_COLUMNS, Separator, next_record};
use crate::formats::names::{is_identifier, words};
use crate::formats::pasted::statements;
use crate::formats::{Lines, Source, is_blank, quoted};
use crate::{ErrorKind, Result};

/// How many filled lines are searched for the first row of numbers.
pub const LONGEST_PREAMBLE: usize = 200;

/// A line that holds more than separators and a comment.
struct Line<'a> {
    number: usize,
    text: &'a str,
    below: Lines<'a>,
}

/// The cells of a line, or the whole of it as one cell if it cannot be split.
fn cells(line: &str, separator: Separator) -> Vec<&str> {
    let mut cells = Vec::new();
    match separator.split(line, &mut cells) {
        Ok(()) => cells,
        Err(_) => vec![line],
    }
}

/// The separator that splits a line into the most numbers, if any leaves only numbers.
fn numeric_separator(line: &str, notation: Notation) -> Option<(Separator, usize)> {
    let mut best = None;
    for separator in notation.separators() {
        let cells = cells(line, separator);
        let count = cells.iter().filter(|cell| !cell.is_empty()).count();
        if count > best.map_or(0, |(_, most)| most)
            && cells.iter().all(|cell| cell.is_empty() || notation.is_element(cell))
        {
            best = Some((separator, count));
        }
    }
    best
}

pub fn is_row_of_numbers(line: &str, notation: Notation) -> bool {
    !is_plainly_formula(line, notation) && numeric_separator(line, notation).is_some()
}

/// This spares splitting each long line of a basis in every way.
fn is_plainly_formula(line: &str, notation: Notation) -> bool {
    let line = line.split('#').next().unwrap_or_default();
    // A letter after a digit may belong to the number, as in `0x1f`.
    let is_variable = |(offset, word): (usize, &str)| {
        !notation.is_generator(word) && !line[..offset].ends_with(|last: char| last.is_ascii_digit())
    };
    let continues_polynomial = notation.generator.is_some() && (line.starts_with("+ ") || line.starts_with("- "));
    continues_polynomial || words(line).any(is_variable)
}

/// The separator of a line that need not be numbers.
fn likely_separator(line: &str, notation: Notation) -> Separator {
    let splits = |separator: &Separator| {
        let mut cells = Vec::new();
        // Even a split that fails has shown its separator once it is past a cell.
        let is_cut_short = separator.split(line, &mut cells).is_err();
        cells.len() + usize::from(is_cut_short) > 1 && !cells[0].ends_with(',')
    };
    let trails = |separator: &Separator| line.trim_end_matches(' ').ends_with(separator.character());
    let all = || notation.separators();
    all().find(splits).or_else(|| all().find(trails)).unwrap_or(notation.blanks())
}

/// A tibble and a data.table have a line such as `<dbl> <int>` below their header.
pub fn is_row_of_types(line: &str) -> bool {
    let first = line.trim_start().strip_prefix('<').and_then(|rest| rest.split_once('>'));
    first.is_some_and(|(name, _)| ["dbl", "int", "fct", "chr", "ord", "lgl", "num", "fctr", "char"].contains(&name))
}

/// How many cells are elements or levels.
fn entry_count(cells: &[&str], notation: Notation) -> usize {
    cells.iter().filter(|cell| !cell.is_empty() && !notation.is_text(cell)).count()
}

/// The position and the separator of the last line of names that has a row below it, and none above.
fn header_above_text(lines: &[Line], declared: Option<Separator>, notation: Notation) -> Option<(usize, Separator)> {
    (1..lines.len()).rev().find_map(|below| {
        let separator = declared.unwrap_or_else(|| likely_separator(lines[below - 1].text, notation));
        let names = cells(lines[below - 1].text, separator);
        if notation.has_value(&names) || names.iter().any(|name| is_level(name)) {
            return None;
        }
        // A cell with a `#` or a stray quote must not hide the numbers after it.
        let verbatim = separator.split_verbatim(lines[below].text).take(MAX_COLUMNS).collect();
        let mut readings = [cells(lines[below].text, separator), verbatim].into_iter();
        let row = readings.find(|row| row.len() > 1 && entry_count(row, notation) > 0)?;
        let is_row = |line: &Line| {
            let cells = cells(line.text, separator);
            entry_count(&cells, notation) > usize::from(cells.len() < row.len())
        };
        (!lines[..below - 1].iter().any(is_row)).then_some((below - 1, separator))
    })
}

/// The separator of a line that may have both numbers and text.
fn mixed_separator(line: &str, notation: Notation) -> Separator {
    let shows_entries = |separator: &Separator| {
        let cells = cells(line, *separator);
        !separator.is_space() && cells.len() > 1 && entry_count(&cells, notation) > 0
    };
    notation.separators().find(shows_entries).unwrap_or_else(|| likely_separator(line, notation))
}

/// Whether the line has signs that cannot be the operators of a sum, as `1 - +` has.
fn has_levels(line: &str) -> bool {
    let cells = cells(line, Separator::Space);
    cells.last().is_some_and(|last| is_level(last))
        || cells.windows(2).any(|pair| pair.iter().all(|cell| is_level(cell)))
}

/// The separator that Excel's first line `sep=;` declares.
fn declared_separator(line: &str, notation: Notation) -> Option<Separator> {
    let declared = line.trim_matches(['"', ' ']).strip_prefix("sep=")?;
    notation.separators().find(|separator| declared.starts_with(separator.character()))
}

pub fn find<'a>(text: &'a str, notation: Notation, source: &'a Source) -> Result<Sheet<'a>> {
    let mut lines = Lines::new(text);
    let declared = lines.clone().next().and_then(|(_, line)| declared_separator(line, notation));
    if declared.is_some() {
        lines.next();
    }
    let top = lines.clone();
    let mut preamble = Vec::new();
    let mut numeric = None;
    while numeric.is_none()
        && preamble.len() < LONGEST_PREAMBLE
        && let Some((number, text)) = next_record(&mut lines)
    {
        let filled = text.trim_start_matches(|c| is_blank(c) || matches!(c, ',' | ';'));
        let is_empty = |separator| cells(filled, separator).is_empty();
        if !notation.separators().any(is_empty) && !is_row_of_types(text) {
            numeric = numeric_separator(text, notation);
            preamble.push(Line { number, text, below: lines.clone() });
        }
    }
    let Some(last) = preamble.last() else {
        return Err(match top.clone().find(|(_, line)| line.trim_start().starts_with('#')) {
            Some((line, _)) => source.invalid(line, "every line is a comment; remove the # in front of the table"),
            None => source.whole("the input is empty; a table needs a header or a row of numbers"),
        });
    };
    let above_text = numeric.is_none().then(|| header_above_text(&preamble, declared, notation)).flatten();
    let mut separator = declared.unwrap_or_else(|| match (numeric, above_text, &preamble[..]) {
        (Some((separator, 2..)), ..) | (_, Some((_, separator)), _) => separator,
        (Some(_), _, [.., above, _]) => likely_separator(above.text, notation),
        (Some(_), ..) => likely_separator(last.text, notation),
        (None, ..) => mixed_separator(last.text, notation),
    });
    if separator == Separator::SpaceBetweenSums
        && preamble.iter().any(|line| has_levels(line.text) && !line.text.contains(char::is_alphabetic))
    {
        separator = Separator::Space;
    }
    if let Err(error) = separator.split(last.text, &mut Vec::new())
        && error.kind() != ErrorKind::Invalid
    {
        return Err(source.at(last.number, error));
    }

    if let (Some(_), [titles @ .., heading, _]) = (numeric, &preamble[..])
        && is_heading(heading.text, separator, notation)
    {
        titles.iter().chain([heading]).for_each(|line| source.pass_over(line.number, line.text));
        return Ok(Sheet::of_lines(None, heading.below.clone(), separator, source));
    }
    // True and False may be names too, so they make a row only where nothing else does.
    let is_entry = |cell: &&str| numeric.is_none() && above_text.is_none() && truth(cell).is_some();
    let has_value = |line: &Line| {
        notation.has_value(&cells(line.text, separator)) || cells(line.text, separator).iter().any(is_entry)
    };
    // With no row of numbers, the first row that has any number shows what is wrong.
    let end = match (numeric, above_text) {
        (Some(_), _) => preamble.len(),
        (None, Some((position, _))) => position + 1,
        (None, None) => preamble.iter().position(has_value).unwrap_or(preamble.len()),
    };
    let Some(position) = preamble[..end].iter().rposition(|line| !has_value(line)) else {
        check_first_row(&preamble[0], separator, source)?;
        note_commented_header(top.clone(), &preamble[0], separator, source);
        return Ok(Sheet::of_lines(None, top, separator, source));
    };
    let header = &preamble[position];
    let mut names = Vec::new();
    separator.split(header.text, &mut names).map_err(|error| source.at(header.number, error))?;
    // A line of bare separators of another kind names nothing.
    let found = (!names.is_empty()).then_some(Header { line: header.number, text: header.text, names });
    let sheet = Sheet::of_lines(found, header.below.clone(), separator, source);
    check_titles(&preamble[..position], header, position + 1 < preamble.len(), &sheet, notation).map(|()| sheet)
}

/// Whether the line above the first row is code or a heading, as `2×2 Matrix{Int64}:` and `> print(M);` are.
fn is_heading(line: &str, separator: Separator, notation: Notation) -> bool {
    let names = cells(line, separator);
    let line = line.trim();
    let is_one_phrase = !line.trim_end_matches(';').contains([',', ';', '\t', '|']);
    let has_mark = line.ends_with([':', '=', ';']) || line.contains(" =") || line.contains("> ");
    statements(line).all(|statement| statement.is_marked() && numbers(statement.body, notation) <= Look::Count)
        && line.contains(char::is_alphabetic)
        && (notation.has_value(&names) || (is_one_phrase && has_mark))
        && (line.ends_with(" =") || !is_usual_header(&names))
}

/// Refuses a first row such as `a` or `a2,a3`, which may be meant as the header.
fn check_first_row(row: &Line, separator: Separator, source: &Source) -> Result<()> {
    let cells = cells(row.text, separator);
    if cells.is_empty() || !are_names(&cells) || cells.iter().any(|cell| is_value(cell)) {
        return Ok(());
    }
    let message = format!(
        "{} may be a point, or a header that names a variable like the generator of the field; add a header, \
         or rename the variables",
        quoted(row.text)
    );
    Err(source.invalid(row.number, message))
}

/// Refuses lines above the header that might be the real header, with units or a bad row below.
fn check_titles(titles: &[Line], header: &Line, has_rows: bool, sheet: &Sheet, notation: Notation) -> Result<()> {
    let Cursor { separator, source, .. } = sheet.rows;
    let (Some(first), Some(last)) = (titles.first(), titles.last()) else {
        return Ok(());
    };
    let rank =
        |cells: &[&str]| u8::from(cells.iter().all(|cell| is_identifier(cell))) + u8::from(is_usual_header(cells));
    let names = cells(header.text, separator);
    let stands_apart = last.number + 1 < header.number && rank(&names) > 0;
    for title in titles {
        let words = cells(title.text, separator);
        let is_rival = words.len() >= names.len()
            && words.iter().all(|word| !word.is_empty() && !is_value(word))
            && (words.len() == names.len() || is_usual_header(&words))
            && rank(&words) >= rank(&names) + u8::from(stands_apart);
        if is_rival || (!has_rows && !is_usual_header(&names)) {
            let message = format!(
                "{} is no row of numbers, and line {} may be the header; remove a row of units or \
                 labels, or start a title with #{}",
                quoted(header.text),
                title.number,
                if is_usual_header(&names) { String::new() } else { notation.hint(&names) }
            );
            return Err(source.invalid(header.number, message));
        }
    }
    let message = format!(
        "{} is read as a title, and line {} as the header",
        quoted(first.text.trim_end_matches(separator.character())),
        header.number
    );
    source.note(first.number, message, "start a title with #");
    Ok(())
}

/// NumPy and gnuplot put the header in a comment, where it names nothing.
fn note_commented_header(mut top: Lines, first_row: &Line, separator: Separator, source: &Source) {
    let Some((number, line)) = top.find(|(number, _)| number + 1 == first_row.number) else { return };
    let Some(comment) = line.strip_prefix('#') else { return };
    // The `#` may also be the name of a column of row numbers.
    let (names, width) = (cells(comment, separator), cells(first_row.text, separator).len());
    let words: Vec<&str> = names.iter().copied().filter(|name| !name.is_empty()).collect();
    if is_usual_header(&words) || (width > 1 && names.len() == width && are_names(&words)) {
        source.note(number, "this is a comment, so every column is a coordinate", "remove the # to make it the header");
    }
}
