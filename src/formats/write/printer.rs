//! Numbers, monomials and polynomials of one ring, into a buffer that is passed on in large pieces.

use std::io;

use super::Format;
use super::decimal::{Decimals, write_word};
use super::elements::ElementWriter;
use super::monomials::{MonomialCache, Spelling};
use crate::arithmetic::{Element, Given, sign};
use crate::{Monomial, MultiplicationMatrix, Polynomial, Result, Ring, Term};

/// The buffer is passed on once it holds this many bytes.
const PIECE: usize = 1 << 16;

/// Macaulay2 takes quadratic time over a long flat sum, and overflows its stack on a very long
/// one. So its sums are bracketed in groups of this many, groups of groups, and so on.
const GROUP: usize = 64;

pub struct Printer<'a> {
    out: &'a mut dyn io::Write,
    pub ring: &'a Ring,
    pub format: Format,
    buffer: Vec<u8>,
    decimals: Decimals,
    /// Present over an extension.
    elements: Option<ElementWriter<'a>>,
    monomials: MonomialCache<'a>,
}

impl<'a> Printer<'a> {
    pub fn new(out: &'a mut dyn io::Write, ring: &'a Ring, format: Format) -> Self {
        let monomials = MonomialCache::new(match format {
            Format::Json => Spelling::Exponents(ring.nvars()),
            _ => Spelling::Product(ring.variables()),
        });
        let elements = ElementWriter::new(ring.field());
        Self { out, ring, format, buffer: Vec::new(), decimals: Decimals::default(), elements, monomials }
    }

    #[inline]
    pub fn text(&mut self, text: &str) {
        self.buffer.extend_from_slice(text.as_bytes());
    }

    /// The bytes that are not yet passed on, to append to.
    pub fn buffer(&mut self) -> &mut Vec<u8> {
        &mut self.buffer
    }

    #[inline]
    fn pass_on_if_full(&mut self) -> Result<()> {
        if self.buffer.len() >= PIECE {
            self.out.write_all(&self.buffer)?;
            self.buffer.clear();
        }
        Ok(())
    }

    pub fn finish(self) -> Result<()> {
        self.out.write_all(&self.buffer)?;
        Ok(self.out.flush()?)
    }

    /// Writes each item, with `separator` between two.
    #[inline]
    pub fn join<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        mut write: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.text(separator);
            }
            write(self, item)?;
            self.pass_on_if_full()?;
        }
        Ok(())
    }

    /// In JSON an element is a string, since readers round JSON's own numbers.
    fn element(&mut self, element: &Element) -> Result<()> {
        let quote = if self.format == Format::Json { "\"" } else { "" };
        self.text(quote);
        if let Some(elements) = &mut self.elements {
            elements.write(element, &mut self.decimals, &mut self.buffer)?;
        } else {
            let number = element.as_number();
            self.text(sign(true, number.is_negative()));
            self.decimals.write_magnitude(number, &mut self.buffer)?;
        }
        self.text(quote);
        Ok(())
    }

    pub fn monomial(&mut self, monomial: &Monomial) -> Result<()> {
        if monomial.is_one() && self.format != Format::Json {
            self.text("1");
        }
        self.monomials.spelling.write(monomial, &mut self.buffer);
        Ok(())
    }

    /// Writes the entries of a row, given what goes before, between and after them.
    pub fn matrix_row(&mut self, matrix: &MultiplicationMatrix, row: usize, marks: [&str; 3]) -> Result<()> {
        self.text(marks[0]);
        self.join(0..matrix.size(), marks[1], |printer, column| printer.matrix_entry(matrix, row, column))?;
        self.text(marks[2]);
        Ok(())
    }

    fn matrix_entry(&mut self, matrix: &MultiplicationMatrix, row: usize, column: usize) -> Result<()> {
        let entry = matrix.element(row, column).expect("the entry lies in the matrix");
        let start = self.buffer.len();
        self.element(&entry.in_field(self.ring.field())?)?;
        if self.format == Format::Text && self.elements.is_some() {
            // Spaces part the entries, so an entry has none of its own.
            let spaced = self.buffer.split_off(start);
            self.buffer.extend(spaced.into_iter().filter(|byte| *byte != b' '));
        }
        Ok(())
    }

    pub fn polynomial(&mut self, polynomial: &Polynomial) -> Result<()> {
        self.monomials.turn_to(polynomial);
        match self.format {
            Format::Json => {
                self.text("[");
                self.join(polynomial.terms(), ",", |printer, term| printer.json_term(&term))?;
                self.text("]");
            }
            _ if polynomial.is_zero() => self.text("0"),
            Format::Macaulay2 if polynomial.term_count() > 4 * GROUP => self.grouped_sum(polynomial)?,
            _ => self.sum(polynomial.terms())?,
        }
        Ok(())
    }

    #[inline]
    fn json_term(&mut self, term: &Term) -> Result<()> {
        match term.word() {
            Some(word) => {
                self.text("[\"");
                write_word(word, &mut self.buffer);
                self.text("\",");
            }
            None => {
                self.text("[");
                self.element(&term.value())?;
                self.text(",");
            }
        }
        self.monomials.write(term, &mut self.buffer)?;
        self.text("]");
        Ok(())
    }

    fn sum<'t>(&mut self, terms: impl Iterator<Item = Term<'t>>) -> Result<()> {
        for (index, term) in terms.enumerate() {
            let start = self.coefficient(&term, index == 0)?;
            let is_one = self.buffer[start..] == *b"1";
            if is_one {
                self.buffer.pop();
            } else {
                self.text("*");
            }
            let end = self.buffer.len();
            self.monomials.write(&term, &mut self.buffer)?;
            match (self.buffer.len() == end, is_one) {
                (true, true) => self.text("1"),
                (true, false) => self.buffer.truncate(end - 1),
                (false, _) => {}
            }
            self.pass_on_if_full()?;
        }
        Ok(())
    }

    /// Writes a term's sign and its coefficient, and gives the offset between the two.
    #[inline]
    fn coefficient(&mut self, term: &Term, is_first: bool) -> Result<usize> {
        if let Some(word) = term.word() {
            let start = self.sign(is_first, false);
            write_word(word, &mut self.buffer);
            return Ok(start);
        }
        let value = term.value();
        if self.elements.is_some() {
            return self.extension_coefficient(&value, is_first);
        }
        let number = value.as_number();
        let start = self.sign(is_first, number.is_negative());
        self.decimals.write_magnitude(number, &mut self.buffer)?;
        Ok(start)
    }

    /// Writes a sign, and gives the offset after it.
    #[inline]
    fn sign(&mut self, is_first: bool, is_negative: bool) -> usize {
        self.text(sign(is_first, is_negative));
        self.buffer.len()
    }

    /// A sum stands in brackets, and a single term gives its sign to the polynomial.
    fn extension_coefficient(&mut self, value: &Element, is_first: bool) -> Result<usize> {
        let mut numbers = value.numbers().iter().filter(|number| !number.is_zero());
        let is_negative_term = numbers.next().is_some_and(|number| number.is_negative()) && numbers.next().is_none();
        let start = self.sign(is_first, is_negative_term);
        self.element(value)?;
        if is_negative_term {
            self.buffer.remove(start);
        } else if self.buffer[start..].contains(&b' ') {
            self.buffer.insert(start, b'(');
            self.text(")");
        }
        Ok(start)
    }

    fn grouped_sum(&mut self, polynomial: &Polynomial) -> Result<()> {
        let groups = polynomial.term_count().div_ceil(GROUP);
        let depth = groups.ilog(GROUP) + 1;
        let mut terms = polynomial.terms();
        self.text(&"(".repeat(depth as usize));
        for group in 1..groups {
            self.sum(terms.by_ref().take(GROUP))?;
            let ended = (0..depth).filter(|&level| group % GROUP.pow(level) == 0).count();
            self.text(&format!("{} + {}", ")".repeat(ended), "(".repeat(ended)));
        }
        self.sum(terms)?;
        self.text(&")".repeat(depth as usize));
        Ok(())
    }
}
