//! What a reader assumed. Each reading gathers its notes, and only the one that succeeds tells them.

use std::cell::RefCell;
use std::fmt::Display;

use super::{pasted::Statement, quoted};
use crate::runtime::Context;
use crate::{Error, Options};

/// More notes than this would only hide the first ones.
const MOST_NOTES: usize = 20;

/// One reading of an input. It gives errors and notes their place.
pub struct Source<'a> {
    name: Option<&'a str>,
    pub context: Context<'a>,
    pub notes: RefCell<Vec<String>>,
}

impl<'a> Source<'a> {
    pub fn new(name: Option<&'a str>, options: &'a Options) -> Self {
        Self { name, context: options.context(), notes: RefCell::default() }
    }

    fn place(&self, line: usize) -> String {
        self.name.map_or(format!("line {line}"), |name| format!("{name}, line {line}"))
    }

    pub fn at(&self, line: usize, error: Error) -> Error {
        error.at(self.place(line))
    }

    pub fn invalid(&self, line: usize, message: impl Into<String>) -> Error {
        self.at(line, Error::invalid(message.into()))
    }

    /// Places an error that belongs to no one line.
    pub fn named(&self, error: Error) -> Error {
        self.name.into_iter().fold(error, Error::at)
    }

    pub fn whole(&self, message: &'static str) -> Error {
        self.named(Error::invalid(message))
    }

    /// Records a guess, and the way for the user to say otherwise.
    pub fn note(&self, line: usize, assumed: impl Display, way_out: impl Display) {
        let mut notes = self.notes.borrow_mut();
        match notes.len() {
            ..MOST_NOTES => notes.push(format!("{}: {assumed}; {way_out}", self.place(line))),
            MOST_NOTES => notes.push(format!("{}: further notes are left out; give only the data", self.place(line))),
            _ => {}
        }
    }

    /// Records that some text is taken for no part of the data.
    pub fn pass_over(&self, line: usize, text: &str) {
        let way_out = match Statement::first(text, line).declares_ring() {
            true => "it sets nothing, so give a field to the option `field`",
            false => "remove it, or if it is data, write it like the rest",
        };
        self.note(line, format_args!("{} is passed over", quoted(text.trim())), way_out);
    }
}
