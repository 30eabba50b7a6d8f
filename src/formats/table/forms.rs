//! The forms that a text of points can have, in the order in which they are tried, and the one that comes closest.

use super::cell::is_number;
use super::list::{self, List};
use super::selection::names_any;
use super::sheet::{Header, Sheet};
use super::{Table, TableOptions, layout, margins, read};
use crate::formats::names::{is_text_name, words};
use crate::formats::pasted::{OPENING, label, note_field, statements};
use crate::formats::{Content, Decoded, Source, content, quoted};
use crate::{ErrorKind, Result};

#[derive(Clone, Copy)]
enum Form<'a> {
    Delimited,
    Points(&'a List<'a>),
    /// Lists that each hold a column.
    Vectors(&'a List<'a>),
}

pub fn table(decoded: &Decoded, options: &TableOptions) -> Result<Table> {
    options.check()?;
    let text = list::rewrite(&decoded.text).map_err(|error| options.source().named(error))?;
    let read_as = |form| {
        let source = options.source();
        note_field(&decoded.text, &options.field, &source);
        let sheet = match form {
            Form::Delimited => delimited(&text, options, &source)?,
            Form::Points(list) => list.read(false, options, &source)?,
            Form::Vectors(list) => list.read(true, options, &source)?,
        };
        read::table(&sheet, decoded.is_code_page, options)
    };
    let is_misfit = |outcome: &Result<_>| outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::Invalid);
    // A title such as `Matrix (3 x 2)` starts like a list.
    let is_title = |list: &List| {
        let source = options.source();
        let header = delimited(&text, options, &source).ok().and_then(|sheet| sheet.header);
        let is_below = |header: &Header| header.line + usize::from(header.text.starts_with(OPENING)) > list.line;
        header.filter(is_below).is_some_and(|header| is_text_name(header.names[0].trim_start_matches(OPENING)))
    };
    let is_chosen = |(offset, _)| {
        let name = label(&text[offset..]).map(|(label, _)| label.name);
        [&options.columns, &options.values].into_iter().flatten().any(|list| names_any(list, name.as_slice()))
    };

    let list = List::find(&text, options.notation());
    let mut outcome = read_as(list.as_ref().filter(|list| list.is_at_top).map_or(Form::Delimited, Form::Points));
    if let Some(list) = &list {
        if is_misfit(&outcome) && !list.is_at_top {
            outcome = read_as(Form::Points(list));
        }
        if is_misfit(&outcome) && words(&text).any(is_chosen) {
            outcome = read_as(Form::Vectors(list));
        } else if is_misfit(&outcome) && is_title(list) {
            outcome = read_as(Form::Delimited);
        }
    }
    if is_misfit(&outcome) { refuse_polynomials(&decoded.text, options).and(outcome) } else { outcome }
}

pub fn delimited<'a>(text: &'a str, options: &TableOptions, source: &'a Source) -> Result<Sheet<'a>> {
    let mut sheet = layout::find(text, options.notation(), source)?;
    margins::trim(&mut sheet, options)?;
    if options.transpose { sheet.transposed(options.notation()) } else { Ok(sheet) }
}

/// Formulas with no cell that is a plain number were hardly meant as points.
fn refuse_polynomials(text: &str, options: &TableOptions) -> Result<()> {
    let has_number = text.split([',', ';', '\t', '\n', '\r']).any(|cell| is_number(cell.trim_matches([' ', ']', '}'])));
    let is_variable = |body: &str, (offset, word): (usize, &str)| !body[offset + word.len()..].starts_with('(');
    let names_variable = |body| content::is_formula(body) && words(body).any(|word| is_variable(body, word));
    let has_formula =
        || statements(text).any(|statement| names_variable(statement.body) || statement.text.contains("]="));
    match statements(text).next() {
        Some(first)
            if !has_number && has_formula() && Content::over(text, &options.field) == Some(Content::Polynomials) =>
        {
            let hint = options.notation().hint(first.body.split(',').next().as_slice());
            let message = format!("{} starts polynomials, as a basis does, and no points{hint}", quoted(first.text));
            Err(options.source().invalid(first.line, message))
        }
        _ => Ok(()),
    }
}
