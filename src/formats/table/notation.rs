//! What a cell looks like in the field of a table, before anything is computed from it.

use std::collections::HashSet;

use super::cell::{is_level, is_number, is_value, without_gap};
use super::split::Separator;
use crate::Field;
use crate::formats::names::{is_digits, is_identifier, words};
use crate::formats::{EXTENSION_HINT, is_blank, plain, quoted};

#[derive(Clone, Copy)]
pub struct Notation<'a> {
    pub generator: Option<&'a str>,
}

/// The digits of a cell such as `0x1f`.
pub fn hexadecimal_digits(cell: &str) -> Option<&str> {
    let digits = cell.strip_prefix("0x").or_else(|| cell.strip_prefix("0X"))?;
    is_hexadecimal(digits).then_some(digits)
}

pub fn is_hexadecimal(digits: &str) -> bool {
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Whether only blanks part two factors, as in `2 a`, which may as well be two cells.
pub fn has_gap(cell: &str) -> bool {
    let parts = || cell.split(is_blank).filter(|part| !part.is_empty());
    parts().zip(parts().skip(1)).any(|(before, after)| {
        before.ends_with(|last: char| last.is_alphanumeric() || last == ')')
            && after.starts_with(|first: char| first.is_alphanumeric() || first == '(')
    })
}

fn is_operator(character: char) -> bool {
    "+-*/^".contains(plain(character))
}

impl<'a> Notation<'a> {
    pub fn of(field: &'a Field) -> Self {
        Self { generator: field.generator() }
    }

    /// The separator that is white space.
    pub fn blanks(self) -> Separator {
        if self.generator.is_some() { Separator::SpaceBetweenSums } else { Separator::Space }
    }

    /// In the order in which they are tried: those that leave the comma to the numbers come first.
    pub fn separators(self) -> impl Iterator<Item = Separator> {
        [Separator::Semicolon, Separator::Tab, Separator::Comma, Separator::Bar, self.blanks()].into_iter()
    }

    /// Whether a word is the generator, or a power of it as Singular prints one: `a2`, but never `a1`.
    pub fn is_generator(self, word: &str) -> bool {
        let Some(generator) = self.generator else { return false };
        word.strip_prefix(generator).is_some_and(|power| {
            power.is_empty() || (generator.len() == 1 && is_digits(power) && power != "1" && !power.starts_with('0'))
        })
    }

    pub fn names_generator(self, cell: &str) -> bool {
        self.generator.is_some() && words(cell).any(|(_, word)| self.is_generator(word))
    }

    /// Whether the cell has the shape of a polynomial that names the generator and nothing else.
    pub fn is_expression(self, cell: &str) -> bool {
        let fits =
            |next: char| next.is_alphanumeric() || is_operator(next) || is_blank(next) || "_.(){}".contains(next);
        self.names_generator(cell)
            && words(cell).all(|(_, word)| self.is_generator(word))
            && cell.chars().all(fits)
            && cell.matches('(').count() == cell.matches(')').count()
            && !has_gap(cell)
    }

    /// Whether the cell has the shape of an element of the field, whatever its value.
    pub fn is_element(self, cell: &str) -> bool {
        is_number(cell) || hexadecimal_digits(cell).is_some() || self.is_expression(cell)
    }

    /// Whether the cell holds something that is neither an element nor a level.
    pub fn is_text(self, cell: &str) -> bool {
        !cell.is_empty() && !self.is_element(without_gap(cell).unwrap_or(cell)) && !is_level(cell)
    }

    /// Whether the cells were meant as a row, good or bad, and so cannot be a header. The generator
    /// alone shows nothing, for `a,b` is a header with a name that clashes.
    pub fn has_value(self, cells: &[&str]) -> bool {
        cells.iter().any(|cell| is_value(cell) || (self.is_expression(cell) && !is_identifier(cell)))
            || (!cells.is_empty() && cells.iter().all(|cell| self.is_expression(cell) || is_level(cell)))
            || cells.iter().filter(|cell| is_level(cell)).count() > 1
    }

    /// What to add to a message about cells that seem to be written in a generator that the field lacks.
    pub fn hint(self, cells: &[&str]) -> String {
        let is_foreign = |cell: &&str| {
            let cell = cell.trim_matches(['(', ')', '[', ']', '{', '}']);
            let Some((_, name)) = words(cell).next() else { return false };
            let is_formula = cell.contains(['+', '*', '^']) || name.chars().count() == 1;
            let is_in_name = Notation { generator: Some(name) }.is_expression(&cell.replace(['(', ')'], ""));
            is_formula && is_in_name && !is_number(cell) && !self.is_generator(name)
        };
        match self.generator {
            _ if !cells.iter().any(is_foreign) => String::new(),
            Some(generator) => format!("; the generator of the field is {}", quoted(generator)),
            None => EXTENSION_HINT.into(),
        }
    }
}

/// Whether the cells of a row would serve as a header too, as `a,a2` would.
pub fn are_names(cells: &[&str]) -> bool {
    let mut seen = HashSet::new();
    cells.iter().all(|cell| is_identifier(cell) && seen.insert(cell))
}
