//! Elements of a field as text: numbers, and polynomials in the generator alone.

use super::expansion::{Expansion, Terms};
use super::expression::{Breaks, Parser};
use super::scanner::Scanner;
use super::symbols::Symbols;
use crate::arithmetic::Element;
use crate::runtime::{Context, Meter};
use crate::{ErrorKind, Field, Number, Result};

/// Reads any number of elements with one set-up.
pub struct ElementReader<'a> {
    field: &'a Field,
    symbols: Symbols<'a>,
    expansion: Expansion<'a>,
}

impl<'a> ElementReader<'a> {
    pub fn new(field: &'a Field, context: &'a Context<'a>) -> Self {
        Self { field, symbols: Symbols::new(field, &[]), expansion: Expansion::new(field, Meter::new(context)) }
    }

    /// Reads polynomials in these variables too.
    pub fn with_variables(self, variables: &'a [String]) -> Self {
        Self { symbols: Symbols::new(self.field, variables), ..self }
    }

    /// The terms, with distinct monomials and no coefficient zero.
    pub fn polynomial(&mut self, text: &str) -> Result<Terms> {
        let mut parser = Parser::new(Scanner::new(text, &self.symbols), &mut self.expansion);
        let mut terms = parser.sum(Breaks::None)?;
        parser.scanner.expect_end("the end of the cell")?;
        terms.sort_unstable_by(|one, other| one.1.cmp(&other.1));
        terms.dedup_by(|next, kept| {
            let is_like = next.1 == kept.1;
            if is_like {
                kept.0 = self.field.add(&kept.0, &next.0);
            }
            is_like
        });
        terms.retain(|(coefficient, _)| !coefficient.is_zero());
        Ok(terms)
    }

    pub fn read(&mut self, text: &str) -> Result<Element> {
        // A fraction is cancelled before it is reduced, so 7/7 is 1 modulo 7 too.
        if !self.field.generator().is_some_and(|generator| text.contains(generator)) {
            match text.parse::<Number>() {
                Err(error) if error.kind() == ErrorKind::Invalid => {}
                number => return self.field.element(&number?),
            }
        }
        let mut parser = Parser::new(Scanner::new(text, &self.symbols), &mut self.expansion);
        let terms = parser.sum(Breaks::None)?;
        parser.scanner.expect_end("the end of the element")?;
        let coefficients = terms.into_iter().map(|(coefficient, _)| coefficient);
        Ok(coefficients.reduce(|sum, next| self.field.add(&sum, &next)).unwrap_or_default())
    }
}
