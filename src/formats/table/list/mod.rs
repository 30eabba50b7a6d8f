//! Points pasted from a computer algebra system: `[[1, 2], [3, 4]]`, `matrix {{1, 2}, {3, 4}}`, `(1, 2)` a
//! line, or Julia's `[1 2; 3 4]`. Each innermost list is a point.
//!
//! `look` tells the statements with data from those that are passed over. `parser` reads the former, with the
//! help of `words`. `shape` tells points from values, and `jets` takes derivatives. Before all that, `printed`
//! rewrites what a system displays in some other way.

mod jets;
mod look;
mod parser;
mod printed;
mod shape;
mod words;

pub use look::{Look, numbers};
pub use printed::rewrite;

use super::TableOptions;
use super::cell::is_number;
use super::columns::is_usual_header;
use super::layout::LONGEST_PREAMBLE;
use super::notation::Notation;
use super::sheet::{Header, Sheet};
use super::split::Separator;
use crate::formats::pasted::{CLOSING, OPENING, Statement, statements};
use crate::formats::{Source, content, quoted};
use crate::{Options, Result};
use parser::Parser;
use shape::Shape;

/// How many bytes of a list show what it holds.
const TELLING_BYTES: usize = 4096;

pub struct List<'a> {
    text: &'a str,
    notation: Notation<'a>,
    /// Where the data start.
    pub line: usize,
    /// Whether nothing but code and a header stands above, so that the text can hardly be a table.
    pub is_at_top: bool,
    /// A line above the list that may name its columns.
    header: Option<Header<'a>>,
}

/// Whether a text has a list that holds only constants, and no formula beside it.
pub fn is_list_of_points(text: &str, notation: Notation) -> bool {
    let Ok(rewritten) = rewrite(text) else { return false };
    let end = rewritten.bytes().skip(TELLING_BYTES).position(|next| b",\n".contains(&next));
    let start = &rewritten[..end.map_or(rewritten.len(), |end| TELLING_BYTES + end)];
    let Some(list) = List::find(start, notation) else { return false };
    let options = Options::default();
    let source = Source::new(None, &options);
    let mut parser = Parser::new(Shape::default(), notation, &source);
    let is_whole = list.parse(&mut parser, &source).is_ok();
    let cells: Vec<&str> = parser.shape.grid.cells.iter().chain(&parser.run.cells).copied().collect();
    let names_ideal = |statement: Statement| {
        words::function_name(statement.body).0.eq_ignore_ascii_case("ideal")
            || (Look::of(&statement, notation) == Look::Remark && content::is_formula(statement.text))
    };
    // `matrix {{1}}` is how Macaulay2 prints the basis of the unit ideal.
    let is_unit_ideal = cells == ["1"] && (rewritten.len() != text.len() || parser.shape.is_matrix);
    (is_whole || !cells.is_empty())
        && !is_unit_ideal
        && !cells.iter().any(|cell| notation.is_text(cell))
        && !statements(start).any(names_ideal)
}

fn as_header<'a>(statement: &Statement<'a>, notation: Notation) -> Option<Header<'a>> {
    let inside = statement.text.trim_start_matches(OPENING).trim_end_matches(CLOSING);
    let separator = if inside.contains(',') { Separator::Comma } else { Separator::Space };
    let mut names = Vec::new();
    separator.split(inside, &mut names).ok()?;
    let is_header = !statement.is_marked() && !statement.text.ends_with(';') && !notation.has_value(&names);
    (is_header && !inside.starts_with('|')).then_some(Header { line: statement.line, text: statement.text, names })
}

impl<'a> List<'a> {
    /// Finds what may be a list, unless a row of a table comes first.
    pub fn find(text: &'a str, notation: Notation<'a>) -> Option<Self> {
        let (mut header, mut doubtful, mut plain_lines, mut numbers) = (None, None, 0, 0);
        for statement in statements(text).take(LONGEST_PREAMBLE) {
            numbers += usize::from(is_number(statement.body) && statement.label.is_none());
            match Look::of(&statement, notation) {
                look @ (Look::List | Look::Entries) => {
                    let is_plain = look == Look::List || look::matrix_size(&statement).is_some();
                    let is_at_top = is_plain && plain_lines <= usize::from(header.is_some());
                    return Some(Self { text, notation, line: statement.line, is_at_top, header });
                }
                look if look == Look::Row || numbers > 1 => return None,
                Look::Ring => continue,
                Look::Doubtful => doubtful = doubtful.or(Some(statement.line)),
                _ => {}
            }
            plain_lines += usize::from(!statement.is_marked());
            header = as_header(&statement, notation).or(header.filter(|_| statement.is_marked()));
        }
        doubtful.map(|line| Self { text, notation, line, is_at_top: false, header: None })
    }

    fn parse(&self, parser: &mut Parser<'a>, source: &Source) -> Result<()> {
        let (mut has_data, mut is_after_remark, mut data_name) = (false, false, None);
        for (step, statement) in statements(self.text).enumerate() {
            source.context.check_step(step)?;
            let is_header = self.header.as_ref().is_some_and(|header| header.text.as_ptr() == statement.text.as_ptr());
            let name = statement.label.filter(|label| label.sign != ":").map(|label| label.name);
            // `A = A.T` changes the data, though it has no number.
            let goes_on = has_data && (statement.text.starts_with(OPENING) || (name.is_some() && name == data_name));
            match if goes_on { Look::List } else { Look::of(&statement, self.notation) } {
                _ if is_header || (statement.body.is_empty() && !statement.has_guess) => {}
                look if look < Look::Count || (look == Look::Count && !has_data) => {
                    is_after_remark = has_data;
                    source.pass_over(statement.line, statement.text);
                }
                _ if is_after_remark && statement.label.is_none() => {
                    let message = format!(
                        "both {} and line {} may be the data; give only one list",
                        quoted(statement.text),
                        self.line
                    );
                    return Err(source.invalid(statement.line, message));
                }
                look => {
                    (has_data, data_name) = (true, data_name.or(name));
                    parser.statement(&statement, look)?;
                    // In Mathematica this is no comment, but a call such as `// Transpose`.
                    let rest =
                        &self.text[statement.text.as_bytes().as_ptr_range().end.addr() - self.text.as_ptr().addr()..];
                    if statement.text.ends_with('}') && rest.trim_start_matches(' ').starts_with("//") {
                        source.pass_over(parser.line, rest.lines().next().unwrap_or(rest));
                    }
                }
            }
        }
        Ok(())
    }

    /// The points, a row each. With `takes_vectors`, each list is a column under its name.
    pub fn read(&self, takes_vectors: bool, options: &TableOptions, source: &'a Source<'a>) -> Result<Sheet<'a>> {
        let mut parser = Parser::new(Shape::new(options, takes_vectors), self.notation, source);
        self.parse(&mut parser, source)?;
        let (grid, names) = parser.shape.finish(options, source)?;
        let mut header = (!names.is_empty()).then_some(Header { line: self.line, text: "", names });
        let fits = |names: &[&str]| grid.is_empty() || grid.has_columns(names.len()) || is_usual_header(names);
        match self.header.clone() {
            Some(above) if header.is_none() && fits(&above.names) => {
                if !above.text.contains(',') && !is_usual_header(&above.names) {
                    source.note(
                        above.line,
                        "these words are read as the header",
                        "put commas between them, or # in front",
                    );
                }
                header = Some(above);
            }
            Some(above) if !above.text.starts_with(OPENING) => source.pass_over(above.line, above.text),
            Some(above) => return Err(source.invalid(above.line, "this is no point, nor a name for each column")),
            None if grid.is_empty() => return Err(source.whole("the list is empty; name the variables above it")),
            None => {}
        }
        Ok(Sheet::of_grid(header, grid, Separator::Comma, source))
    }
}
