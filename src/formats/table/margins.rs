//! What programs print around the rows of a table: a footer, a size line, column types, and row names
//! that have no name above them.

use super::TableOptions;
use super::bookkeeping::{Counting, SAMPLE_ROWS, counting};
use super::cell::{is_ellipsis, is_level, is_value};
use super::cursor::{Cursor, Row};
use super::doubts::is_numbering;
use super::layout::is_row_of_types;
use super::notation::Notation;
use super::selection::names_any;
use super::sheet::{Header, Sheet};
use crate::Result;
use crate::formats::names::is_digits;
use crate::formats::{Lines, is_blank, quoted};
use crate::runtime::memory;

/// How many bytes at the end of a table are searched for a footer.
const LONGEST_FOOTER: usize = 512;

/// A line with this many words and no number is a sentence.
const SHORTEST_SENTENCE: usize = 4;

/// The types of input for which Normaliz has just a point in each row.
const NORMALIZ_TYPES: [&str; 4] = ["cone", "polytope", "integral_closure", "normalization"];

pub fn trim(sheet: &mut Sheet, options: &TableOptions) -> Result<()> {
    skip_types(&mut sheet.rows)?;
    cut_footer(&mut sheet.rows, options.notation());
    if sheet.header.is_none() {
        take_header_with_numbers(sheet, options)?;
    }
    match &mut sheet.header {
        Some(header) => name_row_names(header, &sheet.rows, options),
        None => skip_size(&mut sheet.rows),
    }
}

fn skip_through(lines: &mut Lines, last: usize) {
    while lines.number < last && lines.next().is_some() {}
}

/// A tibble has its types below the header, and says in a comment what it does not show.
fn skip_types(rows: &mut Cursor) -> Result<()> {
    if !rows.lines.clone().next().is_some_and(|(_, line)| is_row_of_types(line)) {
        return Ok(());
    }
    rows.lines.next();
    let is_omission = |line: &str| line.starts_with('#') && (line.contains("more row") || line.contains("more var"));
    match rows.lines.clone().find(|(_, line)| is_omission(line)) {
        Some((line, _)) => {
            Err(rows.source.invalid(line, "only a part of the table was printed; save all of it as CSV"))
        }
        None => Ok(()),
    }
}

/// Whether a line below the rows is a remark on them, and cannot be a bad row.
fn is_footer(line: &str, stands_apart: bool, notation: Notation) -> bool {
    let words: Vec<&str> = line.split(|next| is_blank(next) || ",;|\"".contains(next)).collect();
    let words: Vec<&str> = words.into_iter().filter(|word| !word.is_empty()).collect();
    let has_entry = || words.iter().any(|word| is_value(word) || is_level(word) || notation.is_element(word));
    let is_sentence = words.len() >= SHORTEST_SENTENCE && !line.contains([',', ';', '|', '\t']);
    match words[..] {
        [count, noun, ..] if count.strip_prefix(['[', '(']).is_some_and(is_digits) => noun.starts_with("row"),
        [first, ..] if ["note:", "notes:", "source:"].iter().any(|known| first.eq_ignore_ascii_case(known)) => true,
        [word] if NORMALIZ_TYPES.contains(&word) => true,
        _ => !has_entry() && (stands_apart || is_sentence || line.contains([':', '=', '>']) || line.ends_with(");")),
    }
}

fn cut_footer(rows: &mut Cursor, notation: Notation) {
    let body = rows.lines.rest;
    let start = (body.len().saturating_sub(LONGEST_FOOTER)..).find(|&offset| body.is_char_boundary(offset));
    let mut tail = Lines::new(&body[start.unwrap_or(0)..]);
    // The first line is a row, or the end of one.
    let mut has_row = tail.rest.len() < body.len() && tail.next().is_some();
    let mut stands_apart = false;
    let mut footer = None;
    let mut cells = Vec::new();
    while let (offset, Some((_, line))) = (body.len() - tail.rest.len(), tail.next()) {
        if rows.separator.split(line, &mut cells).is_ok() && cells.is_empty() {
            stands_apart = true;
        } else if has_row && line.matches('"').count() % 2 == 0 && is_footer(line, stands_apart, notation) {
            footer.get_or_insert((offset, line));
            stands_apart = true;
        } else {
            (has_row, stands_apart, footer) = (true, false, None);
        }
    }
    if let Some((offset, line)) = footer {
        rows.lines.rest = &body[..offset];
        let number = rows.lines.number + rows.lines.clone().count() + 1;
        rows.source.note(
            number,
            format!("{} is read as a footer, and the table ends above it", quoted(line.trim())),
            "remove it",
        );
    }
}

/// A first row is the header after all if it has a name that the user chose, as `x,y,2024` may, or if pandas
/// numbered the columns in it.
fn take_header_with_numbers(sheet: &mut Sheet, options: &TableOptions) -> Result<()> {
    let (mut rows, mut first) = (sheet.rows.clone(), Row::default());
    rows.next_row(&mut first)?;
    let second = rows.peek()?;
    let numbers = first.cells.strip_prefix(&[""]).unwrap_or(&first.cells);
    let has_corner = numbers.len() < first.cells.len() || first.text.starts_with("  ");
    let numbers_columns = has_corner
        && second.cells.len() == numbers.len() + 1
        && second.cells[0] == "0"
        && is_numbering(numbers)
        && !numbers.is_empty();
    let is_chosen_from =
        !options.transpose && options.columns.as_ref().is_some_and(|list| names_any(list, &first.cells));
    if numbers_columns {
        rows.source.note(
            first.line,
            "this line numbers the columns, and is read as the header",
            "write names in its place",
        );
    }
    if numbers_columns || is_chosen_from {
        skip_through(&mut sheet.rows.lines, first.line);
        sheet.header = Some(Header { line: first.line, text: first.text, names: first.cells });
    }
    Ok(())
}

/// R and pandas print no name above the row names, so the header is one cell short. This adds an empty one.
fn name_row_names(header: &mut Header, rows: &Cursor, options: &TableOptions) -> Result<()> {
    let first = rows.peek()?;
    if first.cells.len() != header.names.len() + 1 {
        return Ok(());
    }
    let notation = options.notation();
    let indent = |line: &str| line.len() - line.trim_start().len();
    let is_set_off =
        indent(header.text) > indent(first.text) || (header.text.starts_with('"') && first.text.starts_with('"'));
    // The extra cell may instead be the second word of a remark.
    let has_words = first.cells.windows(2).any(|pair| pair.iter().all(|cell| notation.is_text(cell)));
    let sample = rows.sample(SAMPLE_ROWS)?;
    let are_labels = sample.column(0).all(|cell| notation.is_text(cell));
    let are_numbers = sample.column(0).all(|cell| is_digits(cell.trim_end_matches(':')) || is_ellipsis(cell));
    let may_count = rows.separator.is_space() && sample.len() > 1 && !options.transpose && !has_words;
    if (are_labels && (is_set_off || !has_words))
        || (are_numbers && is_set_off)
        || (may_count && counting(rows, 0)? != Counting::No)
    {
        memory::reserve(&mut header.names, 1)?;
        header.names.insert(0, "");
    }
    Ok(())
}

/// 4ti2 and Normaliz give the numbers of rows and columns first, on one line or on two.
fn skip_size(rows: &mut Cursor) -> Result<()> {
    let (mut ahead, mut first, mut second) = (rows.clone(), Row::default(), Row::default());
    if !(ahead.next_row(&mut first)? && ahead.next_row(&mut second)?) {
        return Ok(());
    }
    let third_width = ahead.peek()?.cells.len();
    let has_width = |cell: &str, width: usize| cell.parse() == Ok(width);
    let (height, last_line, could_be_point) = match (&first.cells[..], &second.cells[..]) {
        (["amb_space", _], [kind, height]) if NORMALIZ_TYPES.contains(kind) => (height, second.line, false),
        ([height], [width]) if third_width > 1 && has_width(width, third_width) => (height, second.line, false),
        ([height, width], row) if has_width(width, row.len()) => (height, first.line, row.len() == 2),
        _ => return Ok(()),
    };
    let Ok(height) = height.parse::<usize>() else { return Ok(()) };
    let mut below = rows.lines.clone();
    skip_through(&mut below, last_line);
    let is_filled = |(_, line): &(usize, &str)| !matches!(line.trim_start().chars().next(), None | Some('#' | '`'));
    if (could_be_point && !rows.separator.is_space())
        || below.clone().filter(is_filled).take(height.saturating_add(1)).count() != height
    {
        return Ok(());
    }
    let size = quoted(first.text.trim());
    if could_be_point {
        rows.source.note(first.line, format!("{size} is read as a point, but may be a size line"), "if so, remove it");
    } else {
        rows.source.note(first.line, format!("{size} is read as a size line, and left out"), "remove it");
        rows.lines = below;
    }
    Ok(())
}
