//! The grammar of a statement that holds lists. It recurses only as deep as a list of points can be.
//!
//! ```text
//! statement = { [label] list }
//! list      = { call } open { argument "," } { list | [key] cell } close
//! ```
//!
//! Commas, colons or blanks part the cells. A run of cells ends at its bracket, at `;`, and at a line
//! end if only blanks part them. `shape` tells what each run is.

use super::look::{Look, matrix_size, numbers};
use super::shape::{MIXED, Run, Shape};
use super::words::{self, Call};
use crate::formats::pasted::{self, CLOSING, OPENING, Statement, after_blanks, item_length};
use crate::formats::table::notation::Notation;
use crate::formats::table::split::{MAX_COLUMNS, too_many_columns};
use crate::formats::{Source, line_ends, quoted};
use crate::runtime::memory::push;
use crate::{Error, Result};

/// Room for `transpose(matrix(QQ, [vector([...])]))`, and to spare.
const DEEPEST_LIST: usize = 8;

/// What has been read within one bracket.
#[derive(Default)]
struct Bracket {
    opening: char,
    depth: usize,
    has_items: bool,
    /// Whether commas part the cells of the current run.
    has_commas: bool,
    is_after_comma: bool,
}

pub struct Parser<'a> {
    pub shape: Shape<'a>,
    /// The run being read, and the bracket that it stands in.
    pub run: Run<'a>,
    source: &'a Source<'a>,
    notation: Notation<'a>,
    rest: &'a str,
    pub line: usize,
    open_brackets: usize,
    steps: usize,
    has_decimal: bool,
}

impl<'a> Parser<'a> {
    pub fn new(shape: Shape<'a>, notation: Notation<'a>, source: &'a Source<'a>) -> Self {
        Self {
            shape,
            run: Run::default(),
            source,
            notation,
            rest: "",
            line: 0,
            open_brackets: 0,
            steps: 0,
            has_decimal: false,
        }
    }

    pub fn statement(&mut self, statement: &Statement<'a>, look: Look) -> Result<()> {
        let lead = &statement.text[..statement.body.as_ptr().addr() - statement.text.as_ptr().addr()];
        if statement.has_guess {
            self.source.pass_over(statement.line, lead);
        }
        (self.rest, self.line) = (statement.body, statement.line + line_ends(lead));
        self.has_decimal = self.rest.split('.').skip(1).any(|rest| rest.starts_with(char::is_numeric));
        self.run.name = statement.label.map(|label| label.name).filter(|name| !name.is_empty()).or(self.run.name);
        matrix_size(statement).into_iter().flatten().try_for_each(|size| self.shape.argument(size))?;
        let outcome = if look == Look::Entries { self.items('[', None, 1) } else { self.lists() };
        outcome.map_err(|error| self.source.at(self.line, error.at("as a list of points")))
    }

    /// Moves on to `rest`, and past the blanks, comments and prompts there. Tells whether a line ended.
    #[inline]
    fn advance(&mut self, rest: &'a str) -> bool {
        let (line, mut rest) = (self.line, rest.strip_prefix(' ').unwrap_or(rest));
        if !matches!(rest.as_bytes(), [b'0'..=b'9' | b',' | b'[' | b']', ..]) {
            rest = after_blanks(rest);
            rest = pasted::after_known_prompt(rest).map_or(rest, after_blanks);
            self.line += line_ends(&self.rest[..self.rest.len() - rest.len()]);
        }
        self.rest = rest;
        self.line > line
    }

    fn lists(&mut self) -> Result<()> {
        while !self.rest.is_empty() {
            if let Some(rest) = self.rest.strip_prefix([',', ';']).or_else(|| words::after_ornament(self.rest)) {
                self.advance(rest);
            } else if let Some((label, rest)) = pasted::label(self.rest) {
                self.run.name = Some(label.name);
                self.advance(rest);
            } else if let ":" | "$" = self.rest {
                self.source.pass_over(self.line, std::mem::take(&mut self.rest));
            } else {
                self.list(0)?;
            }
        }
        Ok(())
    }

    fn starts_list(&self) -> bool {
        match self.rest.as_bytes() {
            [b'(', ..] => !self.notation.is_expression(words::first_cell(self.rest, self.notation)),
            [first, ..] => b"[{".contains(first) || (!first.is_ascii_digit() && words::call(self.rest, true).is_some()),
            [] => false,
        }
    }

    /// `depth` counts the lists around it. The bracket of `mat([...])` only wraps a list, and is none.
    fn list(&mut self, depth: usize) -> Result<()> {
        let mut call = None;
        while let Some((found, rest)) = words::call(self.rest, self.open_brackets > 0) {
            if found == Call::Function {
                self.source.pass_over(self.line, &self.rest[..self.rest.len() - rest.len()]);
            }
            self.shape.call(found, self.open_brackets == 0)?;
            call = Some(found);
            self.advance(rest);
        }
        let opening = match self.rest.chars().next() {
            Some(_) if self.open_brackets == DEEPEST_LIST => {
                return Err(Error::invalid("lists are nested too deep"));
            }
            Some(opening @ ('[' | '{' | '(' | '|')) => opening,
            Some(closing @ (']' | '}' | ')')) if call.is_none() => return Err(closes_nothing(closing)),
            _ if call == Some(Call::Transpose) => return Ok(()),
            _ => return Err(self.outside()),
        };
        self.shape.open(opening, self.line);
        self.advance(self.rest.strip_prefix("{@").unwrap_or(&self.rest[1..]));
        self.open_brackets += 1;
        let mut has_arguments = false;
        while let Some((argument, rest)) =
            call.filter(|_| opening == '(').and_then(|call| words::argument(self.rest, call, self.notation))
        {
            has_arguments = true;
            self.shape.argument(argument)?;
            self.advance(rest);
        }
        let closing = OPENING.iter().position(|known| *known == opening).map_or('|', |kind| CLOSING[kind]);
        let wraps = call
            .is_some_and(|call| call != Call::List && (opening == '(' || (opening, call) == ('[', Call::Transpose)));
        match call {
            Some(Call::Function) => self.arguments(closing, depth)?,
            Some(Call::Column) => self.items('[', Some(closing), depth + 1)?,
            _ if has_arguments && !self.starts_list() => return Err(self.outside()),
            _ => self.items(opening, Some(closing), depth + usize::from(!(wraps && self.starts_list())))?,
        }
        self.open_brackets -= 1;
        self.advance(&self.rest[1..]);
        Ok(())
    }

    /// Reads the one argument that may be data, up to the closing bracket.
    fn arguments(&mut self, closing: char, depth: usize) -> Result<()> {
        let mut data = None;
        while let (argument, rest) = self.rest.split_at(item_length(self.rest, b','))
            && !argument.is_empty()
        {
            let look = numbers(argument.trim_end_matches(','), self.notation);
            if look == Look::Count {
                break;
            } else if look < Look::Count && !argument.contains(['^', '+']) {
                self.advance(rest);
            } else if let Some(first) = data.replace(quoted(argument)) {
                return Err(Error::invalid(format!("both {first} and {} may be the points", quoted(argument))));
            } else if self.list(depth).map(|()| !self.rest.starts_with([',', closing]))? {
                return Err(self.outside());
            }
        }
        let is_whole = data.is_some() && self.rest.starts_with(closing);
        if is_whole {
            Ok(())
        } else {
            Err(Error::invalid("a call needs a list of points, no other numbers, and its closing bracket"))
        }
    }

    /// Reads up to the closing bracket, or without one to the end.
    fn items(&mut self, opening: char, closing: Option<char>, depth: usize) -> Result<()> {
        let (mut bracket, first_line) = (Bracket { opening, depth, ..Bracket::default() }, self.line);
        loop {
            self.steps += 1;
            self.source.context.check_step(self.steps)?;
            self.rest = self.rest.strip_prefix('@').filter(|rest| rest.starts_with('}')).unwrap_or(self.rest);
            match self.rest.chars().next() {
                next if next == closing => return self.end_run(&mut bracket).and_then(|()| self.shape.close(depth)),
                None => return Err(Error::invalid(format!("the bracket on line {first_line} is never closed"))),
                Some(other @ (']' | '}' | ')' | '|')) => return Err(closes_nothing(other)),
                Some(mark @ (',' | ':' | ';')) => self.mark(mark, &mut bracket)?,
                Some(first) if self.starts_list() => {
                    // In Mathematica a value ends where its gradient starts.
                    let ends_value = first == '{' && bracket.has_items && self.shape.lies_outside_points(depth);
                    if !self.run.cells.is_empty() && !ends_value {
                        return Err(Error::invalid(MIXED));
                    }
                    self.end_run(&mut bracket)?;
                    self.list(depth)?;
                    (bracket.has_items, bracket.is_after_comma) = (true, false);
                }
                Some(_) => self.cell(&mut bracket)?,
            }
        }
    }

    fn mark(&mut self, mark: char, bracket: &mut Bracket) -> Result<()> {
        match (mark, &self.run.cells[..]) {
            (';', _) => self.end_run(bracket)?,
            (_, cells) if bracket.is_after_comma || (cells.is_empty() && (mark == ':' || !bracket.has_items)) => {
                return Err(Error::invalid(format!("the cell before a {mark:?} is empty")));
            }
            (_, [_, second, ..]) if !bracket.has_commas => return Err(missing_comma(second)),
            (':', _) => self.shape.colon_line = self.shape.colon_line.or(Some(self.line)),
            _ => {}
        }
        (bracket.has_commas, bracket.is_after_comma) = (!self.run.cells.is_empty(), mark != ';');
        self.advance(&self.rest[1..]);
        Ok(())
    }

    fn end_run(&mut self, bracket: &mut Bracket) -> Result<()> {
        if !self.run.cells.is_empty() {
            self.shape.add(&self.run)?;
            self.run.cells.clear();
            self.run.keys.clear();
            (self.run.name, bracket.has_items, bracket.has_commas) = (None, true, false);
        }
        Ok(())
    }

    fn cell(&mut self, bracket: &mut Bracket) -> Result<()> {
        let (key, is_after_comma) = (words::key(self.rest), std::mem::take(&mut bracket.is_after_comma));
        key.map(|(_, rest)| self.advance(rest));
        let (cell, rest) = words::cell(self.rest, is_after_comma || self.run.cells.is_empty(), self.notation);
        if self.run.cells.is_empty() {
            (self.run.line, self.run.depth) = (self.line, bracket.depth);
            (self.run.opening, self.run.is_first_item) = (bracket.opening, !bracket.has_items);
        }
        match key {
            _ if bracket.has_commas && !is_after_comma => return Err(missing_comma(cell)),
            _ if self.run.cells.len() == MAX_COLUMNS => return Err(too_many_columns()),
            // NumPy prints the type of the numbers after them, but a type of integers would cut off decimals.
            Some(("dtype", _)) if bracket.has_items && !(cell.contains("int") && self.has_decimal) => {
                self.source.pass_over(self.line, cell)
            }
            Some((key, _)) if bracket.has_items || self.starts_list() => {
                return Err(Error::invalid(format!("{} names no coordinate, and may change the numbers", quoted(key))));
            }
            Some((key, _)) => push(&mut self.run.keys, key).and_then(|()| push(&mut self.run.cells, cell))?,
            None => push(&mut self.run.cells, cell)?,
        }
        let ends_row = self.advance(rest) && !bracket.has_commas && !self.rest.starts_with([',', ':']);
        if ends_row { self.end_run(bracket) } else { Ok(()) }
    }

    fn outside(&self) -> Error {
        let text = quoted(self.rest.lines().next().unwrap_or_default());
        Error::invalid(format!("{text} stands outside the brackets, and may change the list; remove it"))
    }
}

fn closes_nothing(bracket: char) -> Error {
    Error::invalid(format!("the bracket {bracket} closes nothing"))
}

fn missing_comma(cell: &str) -> Error {
    Error::invalid(format!("a comma is missing before {}", quoted(cell)))
}
