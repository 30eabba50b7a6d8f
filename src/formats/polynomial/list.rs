//! The one run of polynomials in a text, among the labels, brackets and remarks that systems print.

use super::expansion::Terms;
use super::expression::{Breaks, Parser};
use super::scanner::Scanner;
use crate::formats::names::{is_digits, words};
use crate::formats::pasted::{self, Label, OPENING, Statement, after_counter, first_word, item_length};
use crate::formats::{Source, quoted};
use crate::runtime::memory;
use crate::{Error, ErrorKind, Polynomial, Result};

/// No system nests the brackets around its list deeper.
const DEEPEST_LIST: usize = 4;

const LIST_NAMES: [&str; 3] = ["ideal", "Ideal", "matrix"];

struct List<'r, 'p, 'a> {
    parser: &'r mut Parser<'p, 'a>,
    source: &'r Source<'r>,
    make: &'r dyn Fn(Terms) -> Result<Polynomial>,
    polynomials: Vec<Polynomial>,
    /// Whether the current statement has a name.
    is_named: bool,
    /// Whether it has a prompt, and so may be echoed below.
    has_prompt: bool,
    /// Whether any statement had a prompt, or a label in another form than `I =`.
    is_transcript: bool,
}

pub fn polynomials(
    parser: &mut Parser,
    make: &dyn Fn(Terms) -> Result<Polynomial>,
    source: &Source,
) -> Result<Vec<Polynomial>> {
    let mut list = List {
        parser,
        source,
        make,
        polynomials: Vec::new(),
        is_named: false,
        has_prompt: false,
        is_transcript: false,
    };
    // Where each of the first runs starts. A remark ends a run, and a named list is one of its own.
    let (mut runs, mut is_in_run, mut first_misfit) = (Vec::new(), false, None);
    while let (_, Some(_)) = (list.parser.scanner.skip_blanks(true), list.parser.scanner.peek()) {
        let scanner = &mut list.parser.scanner;
        let (start, line, rest, count) = (scanner.at, scanner.line(), scanner.rest(), list.polynomials.len());
        let note_count = source.notes.borrow().len();
        if let Err(error) = list.statement() {
            let statement = Statement::first(rest, line);
            if error.kind() != ErrorKind::Invalid || !is_remark(&statement, &list.parser.scanner) {
                return Err(error);
            }
            first_misfit.get_or_insert((error, list.parser.scanner.at));
            source.notes.borrow_mut().truncate(note_count);
            source.pass_over(line, statement.text);
            list.parser.restart_at(start + statement.text.len())?;
            list.polynomials.truncate(count);
            is_in_run = false;
        } else if list.polynomials.len() > count {
            let stands_alone = list.has_prompt || (list.is_named && list.polynomials.len() > count + 1);
            runs.extend((runs.len() < 2 && (stands_alone || !is_in_run)).then_some((line, start)));
            is_in_run = !stands_alone;
        }
    }
    let (error, at) = match (&runs[..], first_misfit) {
        ([], Some((error, at))) => (error.at("the text has no polynomials"), at),
        // Lists with nothing else around them have always been joined.
        (&[(first, _), (second, _)], None) if !list.is_transcript => {
            source.note(second, format!("this list is joined to that on line {first}"), "give only one");
            return Ok(list.polynomials);
        }
        (&[(first, _), (_, at)], _) => (
            Error::invalid(format!(
                "both these polynomials and those from line {first} may be meant; give only one run"
            )),
            at,
        ),
        _ => return Ok(list.polynomials),
    };
    list.parser.scanner.at = at;
    Err(error)
}

/// Whether a statement is plainly code or prose, and so no mistyped polynomial.
fn is_remark(statement: &Statement, scanner: &Scanner) -> bool {
    let body = statement.body;
    let has_symbol = |text: &str| words(text).any(|(_, word)| scanner.is_product(word));
    let is_foreign = |word: &str| !scanner.is_product(word) && !LIST_NAMES.contains(&word);
    let is_formula =
        |part: &str| part.contains('^') || (part.contains(['-', '/']) && (part.len() == 1 || has_symbol(part)));
    if statement.declares_ring() || body.ends_with("import *") {
        return !body.contains('+');
    } else if body.contains(['+', '*']) || body.starts_with(OPENING) || statement.text.is_empty() {
        return false;
    }
    // A word with a single unknown letter is a mistyped monomial.
    let unknown_letters = |word: &str| word.matches(|_| true).filter(|letter| !scanner.is_symbol(letter)).count();
    let is_prose = |word: &str| is_foreign(word) && !word.contains(char::is_numeric) && unknown_letters(word) > 1;
    let (name, arguments) = first_word(body);
    // `lex([x, y])` and `std(I)` are calls, but `sqrt(x)` and `x(3)` may be meant as polynomials.
    let is_call = is_foreign(name) && arguments.starts_with(['(', '[', '.']) && words(arguments).next().is_some();
    let is_command = statement.has_prompt || (statement.text.ends_with([';', ':']) && is_prose(name));
    // As in `Time: 0.01` or `Variables: x, y`.
    let is_caption = statement.label.is_some_and(|label| label.sign == ":" && is_prose(label.name));
    !body.split(' ').any(is_formula)
        && (words(body).filter(|(_, word)| is_prose(word)).count() > 1
            || (is_call && (arguments.contains('[') || !has_symbol(arguments)))
            || (is_command && !has_symbol(body))
            || is_caption)
}

impl List<'_, '_, '_> {
    /// Reads up to a semicolon, or to the end of a line that is complete.
    fn statement(&mut self) -> Result<()> {
        // The closing brackets still to come.
        let mut closing = Vec::new();
        // Whether a polynomial or a list has just ended, so that a separator is due.
        let mut has_ended = false;
        (self.is_named, self.has_prompt) = (false, false);
        loop {
            let scanner = &mut self.parser.scanner;
            let start = scanner.at;
            let is_new_line = scanner.skip_blanks(true);
            let breaks = match closing.last() {
                None if has_ended && is_new_line => return Ok(()),
                None => Breaks::Lines,
                Some('|') => Breaks::Spaces,
                Some(_) => Breaks::None,
            };
            has_ended &= breaks != Breaks::Spaces || scanner.at == start;
            match (scanner.peek(), closing.last()) {
                (None, None) => return Ok(()),
                (None, Some(bracket)) => return Err(scanner.unexpected(&format!("a closing {bracket}"))),
                (Some(next), Some(bracket)) if next == *bracket => {
                    scanner.advance();
                    closing.pop();
                    if closing.is_empty() && scanner.eat(" of ") {
                        scanner.skip_line();
                    }
                    has_ended = true;
                }
                (Some(mark @ (',' | ';')), bracket) if has_ended => {
                    scanner.advance();
                    has_ended = false;
                    if mark == ';' && bracket.is_none() {
                        return Ok(());
                    }
                }
                (Some(mark @ (':' | '$' | '.')), None) if has_ended => {
                    self.source.pass_over(scanner.line(), &mark.to_string());
                    scanner.advance();
                }
                _ if has_ended => return Err(scanner.unexpected("an operator or a comma")),
                (_, None) if self.skip_label()? => {}
                _ => match open_list(&mut self.parser.scanner, self.polynomials.is_empty() && closing.is_empty()) {
                    Some(_) if closing.len() == DEEPEST_LIST => {
                        return Err(Error::invalid("the list is nested too deep"));
                    }
                    Some(bracket) => closing.push(bracket),
                    None => {
                        let terms = self.parser.sum(breaks)?;
                        self.parser.expansion.meter.keep(size_of_val(&terms[..]))?;
                        memory::push(&mut self.polynomials, (self.make)(terms)?)?;
                        has_ended = true;
                    }
                },
            }
        }
    }

    /// Skips `I =`, `G :=`, `_[1]=`, `[1]:`, `1:`, a prompt, the degree `{-3}` of a row, or the line `o2 : Ideal of R`.
    fn skip_label(&mut self) -> Result<bool> {
        let scanner = &mut self.parser.scanner;
        let text = scanner.rest();
        let is_free =
            |label: &Label| label.head.contains('[') || !label.head.split(' ').any(|word| scanner.is_symbol(word));
        let known_prompt = pasted::after_known_prompt(text);
        let (rest, is_guess) = if let Some(rest) = known_prompt.or_else(|| pasted::after_prompt(text)) {
            (self.has_prompt, self.is_transcript) = (true, true);
            (rest, known_prompt.is_none())
        } else if after_counter(text, 'o', ':').is_some() {
            (text.trim_start_matches(|next| next != '\n' && next != '\r'), false)
        } else if let Some((Label { head, name, sign }, rest)) = pasted::label(text).filter(|(label, _)| is_free(label))
        {
            let is_count = !name.is_empty() && !head.contains('[') && is_lone_number(rest);
            if is_count && (sign != "=" || !head.starts_with(name)) {
                return Err(Error::invalid(format!("{} names a number, which may be no polynomial", quoted(name))));
            }
            self.is_named |= !name.is_empty();
            self.is_transcript |= !name.is_empty() && sign != "=";
            (rest, is_count || (!name.is_empty() && (sign == ":" || (!head.contains('[') && scanner.is_product(name)))))
        } else {
            (pasted::after_index(text, '[', "]:").or_else(|| pasted::after_degree(text)).unwrap_or(text), false)
        };
        if is_guess {
            self.source.pass_over(scanner.line(), &text[..text.len() - rest.len()]);
        } else if let (number, after) = first_word(text)
            && is_digits(number)
            && after.starts_with(". ")
        {
            self.source.note(
                scanner.line(),
                format!("\"{number}.\" is read as a factor"),
                "remove it if it counts lines",
            );
        }
        scanner.at += text.len() - rest.len();
        Ok(rest.len() < text.len())
    }
}

fn is_lone_number(text: &str) -> bool {
    let rest = text.trim_start_matches(|next: char| next.is_ascii_digit() || " .".contains(next));
    !text[..text.len() - rest.len()].trim().is_empty() && (rest.is_empty() || rest.starts_with([';', '\n', '\r']))
}

/// Reads the opening of a list, and gives the bracket that will close it.
fn open_list(scanner: &mut Scanner, is_first: bool) -> Option<char> {
    let word = scanner.word();
    // Macaulay2 prints an ideal of one generator as `ideal x`, with no bracket.
    let is_named = LIST_NAMES.contains(&word) && !scanner.is_symbol(word);
    if is_named {
        scanner.at += word.len();
        scanner.skip_blanks(true);
    }
    let closing = match scanner.peek()? {
        '[' => ']',
        '{' => '}',
        '|' => '|',
        '(' if is_named || (is_first && is_tuple(&scanner.rest()[1..])) => ')',
        _ => return None,
    };
    scanner.advance();
    Some(closing)
}

/// Whether a comma comes before the closing bracket.
fn is_tuple(inside: &str) -> bool {
    inside[..item_length(inside, b',')].ends_with(',')
}
