//! One polynomial: sums of products of numbers, powers and brackets.
//!
//! Open brackets live on a stack of our own, so deep nesting cannot overflow the host's.

use std::mem;

use super::expansion::{Expansion, Exponent, Terms};
use super::scanner::Scanner;
use super::symbols::Symbol;
use crate::arithmetic::Element;
use crate::formats::MAX_NESTING;
use crate::runtime::memory;
use crate::{Error, Monomial, Number, Result, limits};

/// The white space that ends a polynomial outside its brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Breaks {
    None,
    /// A line end, unless the next line goes on with `+` or with `-` and a space.
    Lines,
    /// Any, as between the entries of a Macaulay2 matrix.
    Spaces,
}

/// A sum, and the product that is being read for it.
struct Level {
    sum: Terms,
    /// More of the sum: a reduced polynomial in the generator, by ascending degree. This reads an
    /// element as it is printed with no arithmetic in the field, which is slow at a high degree.
    reduced: Vec<Number>,
    is_negative: bool,
    coefficient: Element,
    /// A power of the generator below the degree of the field, by which the coefficient is yet to be multiplied.
    generator_power: usize,
    powers: Vec<(usize, u32)>,
    /// The product of the brackets among the factors.
    brackets: Option<Terms>,
    /// Whether the next factor follows a `/`.
    divides: bool,
}

impl Level {
    fn new() -> Self {
        Self {
            sum: Terms::new(),
            reduced: Vec::new(),
            is_negative: false,
            coefficient: Element::one(),
            generator_power: 0,
            powers: Vec::new(),
            brackets: None,
            divides: false,
        }
    }
}

pub struct Parser<'p, 'a> {
    pub scanner: Scanner<'p>,
    pub expansion: &'p mut Expansion<'a>,
    level: Level,
    outer: Vec<Level>,
}

impl<'p, 'a> Parser<'p, 'a> {
    pub fn new(scanner: Scanner<'p>, expansion: &'p mut Expansion<'a>) -> Self {
        expansion.start(scanner.rest().len());
        Self { scanner, expansion, level: Level::new(), outer: Vec::new() }
    }

    /// Drops what a failed read left behind.
    pub fn restart_at(&mut self, offset: usize) -> Result<()> {
        (self.scanner.at, self.level, self.outer) = (offset, Level::new(), Vec::new());
        self.expansion.meter.context().check()
    }

    /// Reads up to the first thing that cannot continue the polynomial.
    pub fn sum(&mut self, breaks: Breaks) -> Result<Terms> {
        loop {
            self.operand()?;
            if !self.operator(breaks)? {
                break;
            }
        }
        if !self.outer.is_empty() {
            return Err(self.scanner.unexpected("an operator or a closing bracket"));
        }
        self.end_sum()
    }

    /// Reads signs and opening brackets, and then a number or a name.
    fn operand(&mut self) -> Result<()> {
        loop {
            self.scanner.skip_blanks(true);
            match self.scanner.peek() {
                Some('+') => {}
                Some('-') => self.level.is_negative ^= true,
                Some('(') if self.outer.len() == MAX_NESTING => {
                    let message = format!("brackets are nested past the limit of {MAX_NESTING}");
                    return Err(Error::limit(message));
                }
                Some('(') => memory::push(&mut self.outer, mem::replace(&mut self.level, Level::new()))?,
                Some('0'..='9' | '.') => return self.number(),
                Some(next) if next.is_alphabetic() => return self.symbol(),
                _ => return Err(self.scanner.unexpected("a number, a variable or a bracket")),
            }
            self.scanner.advance();
        }
    }

    fn number(&mut self) -> Result<()> {
        let number = self.expansion.literal(&self.scanner.number()?)?;
        match self.exponent(limits::MAX_EXPONENT.into())? {
            None if !self.level.divides => self.scale(&number),
            exponent => self.factor(vec![(number, Monomial::one())], exponent),
        }
    }

    fn symbol(&mut self) -> Result<()> {
        let start = self.scanner.at;
        let (symbol, exponent) = match self.scanner.symbol()? {
            (symbol, Some(short)) => (symbol, short.into()),
            (symbol, None) => (symbol, self.exponent(symbol.greatest_exponent())?.unwrap_or(1.into())),
        };
        match symbol {
            Symbol::Generator => self.generator(exponent),
            Symbol::Variable(_) if self.level.divides || exponent.is_negative => {
                self.scanner.at = start;
                Err(Error::invalid("a polynomial can be divided only by a number"))
            }
            Symbol::Variable(variable) => memory::push(&mut self.level.powers, (variable, exponent.magnitude as u32)),
        }
    }

    fn generator(&mut self, mut exponent: Exponent) -> Result<()> {
        exponent.is_negative ^= mem::take(&mut self.level.divides);
        let room = self.expansion.field.degree() - self.level.generator_power;
        if !exponent.is_negative && exponent.magnitude < room as u64 {
            self.level.generator_power += exponent.magnitude as usize;
            return Ok(());
        }
        let power = self.expansion.generator_power(exponent)?;
        self.scale(&power)
    }

    /// Reads `^3`, `**3` or `^(3)`, if one follows. In a field with a generator it may be negative.
    fn exponent(&mut self, limit: u64) -> Result<Option<Exponent>> {
        let scanner = &mut self.scanner;
        let start = scanner.at;
        scanner.skip_blanks(false);
        if !scanner.eat("^") && !scanner.eat("**") {
            scanner.at = start;
            return Ok(None);
        }
        scanner.skip_blanks(true);
        let closing = [("(", ")"), ("{", "}")].into_iter().find(|(opening, _)| scanner.eat(opening));
        let is_negative = self.expansion.field.generator().is_some() && scanner.peek() == Some('-');
        if is_negative {
            scanner.advance();
        }
        let exponent = Exponent { magnitude: scanner.exponent(limit)?, is_negative };
        match closing {
            Some((_, closing)) if !scanner.eat(closing) => Err(scanner.unexpected(closing)),
            _ => Ok(Some(exponent)),
        }
    }

    /// Reads closing brackets and an operator, and tells whether an operand must follow.
    fn operator(&mut self, breaks: Breaks) -> Result<bool> {
        loop {
            let end = self.scanner.at;
            let is_new_line = self.scanner.skip_blanks(true);
            let rest = self.scanner.rest();
            let is_over = self.outer.is_empty()
                && match breaks {
                    Breaks::None => false,
                    Breaks::Lines => is_new_line && !rest.starts_with('+') && !rest.starts_with("- "),
                    Breaks::Spaces => self.scanner.at > end,
                };
            match self.scanner.peek() {
                _ if is_over => {
                    self.scanner.at = end;
                    return Ok(false);
                }
                Some(')') if !self.outer.is_empty() => {
                    self.scanner.advance();
                    self.close_bracket()?;
                    continue;
                }
                Some('+' | '-') => self.end_term()?,
                Some('*') => self.scanner.advance(),
                Some('/') => {
                    self.scanner.advance();
                    self.scanner.eat("/");
                    self.level.divides = true;
                }
                Some(next) if !is_new_line && (next == '(' || next.is_alphabetic()) => {}
                _ => return Ok(false),
            }
            return Ok(true);
        }
    }

    fn close_bracket(&mut self) -> Result<()> {
        let inner = self.end_sum()?;
        self.level = self.outer.pop().expect("a bracket is open");
        let exponent = self.exponent(limits::MAX_EXPONENT.into())?;
        self.factor(inner, exponent)
    }

    fn scale(&mut self, number: &Element) -> Result<()> {
        self.level.coefficient = self.expansion.times(&self.level.coefficient, number)?;
        Ok(())
    }

    /// Multiplies or divides the current product by a power of a sum.
    fn factor(&mut self, mut terms: Terms, exponent: Option<Exponent>) -> Result<()> {
        if let Some(exponent) = exponent {
            terms = self.expansion.power(&terms, exponent.magnitude)?;
            if exponent.is_negative {
                terms = vec![(self.expansion.inverse(&terms)?, Monomial::one())];
            }
        }
        if mem::take(&mut self.level.divides) {
            let inverse = self.expansion.inverse(&terms)?;
            return self.scale(&inverse);
        }
        match (&terms[..], self.level.brackets.as_deref()) {
            ([(number, monomial)], _) if monomial.is_one() => return self.scale(number),
            (_, Some(earlier)) => terms = self.expansion.product(earlier, &terms)?,
            (_, None) => {}
        }
        self.level.brackets = Some(terms);
        Ok(())
    }

    fn end_sum(&mut self) -> Result<Terms> {
        self.end_term()?;
        let mut sum = mem::take(&mut self.level.sum);
        let reduced = mem::take(&mut self.level.reduced);
        if !reduced.is_empty() {
            self.expansion.meter.take(size_of_val(&reduced[..]))?;
            memory::push(&mut sum, (self.expansion.field.join(&reduced)?, Monomial::one()))?;
        }
        Ok(sum)
    }

    /// Adds the current product to the sum.
    fn end_term(&mut self) -> Result<()> {
        let field = self.expansion.field;
        let level = &mut self.level;
        self.expansion.meter.take(64 + size_of_val(&level.powers[..]))?;
        let mut coefficient = mem::replace(&mut level.coefficient, Element::one());
        let is_negative = mem::take(&mut level.is_negative);
        let power = mem::take(&mut level.generator_power);
        let is_constant = level.powers.is_empty() && level.brackets.is_none();
        if field.is_extension()
            && is_constant
            && let Some(number) = field.number(&coefficient)
        {
            level.reduced.resize(level.reduced.len().max(power + 1), Number::default());
            let entry = &mut level.reduced[power];
            self.expansion.spend_on(entry.limb_count())?;
            *entry = if is_negative { &*entry - number } else { &*entry + number };
            return Ok(());
        }
        if power > 0 {
            let factor = self.expansion.generator_power((power as u64).into())?;
            coefficient = self.expansion.times(&coefficient, &factor)?;
        }
        if is_negative {
            coefficient = field.neg(&coefficient);
        }
        let term = (coefficient, Monomial::from_powers(level.powers.drain(..))?);
        self.expansion.meter.fit(size_of_val(&level.sum[..]))?;
        let mut terms = match level.brackets.take() {
            None => return memory::push(&mut level.sum, term),
            Some(terms) if term.0.is_one() && term.1.is_one() => terms,
            Some(terms) => self.expansion.product(&terms, &[term])?,
        };
        // Moving the shorter of the two keeps nested sums from taking quadratic time.
        if terms.len() > level.sum.len() {
            mem::swap(&mut terms, &mut level.sum);
        }
        memory::reserve(&mut level.sum, terms.len())?;
        level.sum.append(&mut terms);
        Ok(())
    }
}
