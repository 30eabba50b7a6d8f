//! What Macaulay2, Singular and R display, rewritten as a list with the same line numbers.

use std::borrow::Cow;

use crate::formats::names::is_digits;
use crate::formats::pasted::{after_counter, after_prompt};
use crate::formats::polynomial::{flatten, is_two_dimensional, is_wrapping_rule};
use crate::formats::{Lines, string_with_capacity};
use crate::{Error, Result};

/// The most lines that follow the type of Macaulay2's output: a modulus, a blank line and a prompt.
const LINES_BELOW_TYPE: usize = 4;

/// How many filled lines, such as prompts, may stand above a display.
const LINES_ABOVE: usize = 8;

/// The text as it is, unless it starts as one of the displays.
pub fn rewrite(text: &str) -> Result<Cow<'_, str>> {
    let mut filled = Lines::new(text).map(|(_, line)| line.trim()).filter(|line| !line.is_empty());
    let has_index = |line| match indexed(line) {
        Some(("", "1", ":")) => !text.contains("]="),
        Some((_, "1,1", rest)) => rest.starts_with('='),
        parts => parts.is_some_and(is_r_row),
    };
    // Only names stand above R's rows, and only prompts above Singular's.
    let mut top = filled.clone().take(LINES_ABOVE).skip_while(|line| after_prompt(line).is_some());
    if top.next().is_some_and(has_index) || top.next().and_then(indexed).is_some_and(is_r_row) {
        return indices_as_brackets(text).map(Cow::Owned);
    }
    macaulay2_output(text, [filled.next().unwrap_or_default(), filled.next().unwrap_or_default()])
}

/// The three parts of `name[index]rest`.
fn indexed(line: &str) -> Option<(&str, &str, &str)> {
    let (name, rest) = line.split_once('[')?;
    let (index, rest) = rest.split_once(']')?;
    Some((name, index, rest))
}

fn is_r_row((name, index, rest): (&str, &str, &str)) -> bool {
    name.trim().is_empty()
        && index.strip_suffix(',').is_some_and(is_digits)
        && rest.starts_with(' ')
        && rest.trim_start().starts_with(|first: char| first.is_ascii_digit() || "-TF".contains(first))
}

/// An index at the start of a line tells where its numbers belong. R has `[1,]` in front of a row and `[,1]`
/// above a column. Singular has `M[1,2]=` in front of an entry, or `[1]:` above a point and its coordinates.
fn indices_as_brackets(text: &str) -> Result<String> {
    let mut rewritten = string_with_capacity(2 * text.len() + 16)?;
    let (mut margin, mut opening) = (None, "[[");
    for (number, line) in Lines::new(text) {
        if opening != "[[" && line.contains("[1,1]=") {
            return Err(Error::invalid(format!("a second matrix starts on line {number}; give only one")));
        }
        let mut new_row = || std::mem::replace(&mut opening, "],[");
        rewritten.extend(match indexed(line.trim_end().trim_end_matches(';')) {
            Some(parts @ (_, _, entries)) if is_r_row(parts) => [new_row(), entries],
            Some((_, index, entry)) if entry.starts_with('=') && index.contains(',') => {
                [if index.ends_with(",1") { new_row() } else { "," }, &entry[1..]]
            }
            Some((indent, _, ":")) if indent.len() <= *margin.get_or_insert(indent.len()) => [new_row(), ""],
            Some((_, ",1", _) | (_, "1", ":")) => [""; 2],
            Some((_, _, ":")) => [",", ""],
            _ => [line, ""],
        });
        rewritten.push('\n');
    }
    Ok(rewritten + "]]")
}

/// An output without the input above it and the type below it, and with its fractions on one line.
fn macaulay2_output<'t>(text: &'t str, first_lines: [&str; 2]) -> Result<Cow<'t, str>> {
    let mut output = without_type(text);
    let has_result = || Lines::new(output).any(|(_, line)| after_counter(line, 'o', '=').is_some());
    if after_counter(first_lines[0], 'i', ':').is_some() && has_result() {
        output = output.trim_start().trim_start_matches(|next| !matches!(next, '\n' | '\r'));
    }
    let is_open_row = |line: &&str| {
        let row = after_counter(line, 'o', '=').unwrap_or(line).trim_start();
        row.starts_with("| ") && row.matches('|').count() == 1
    };
    if first_lines.iter().any(is_open_row)
        && let Some((number, _)) = Lines::new(output).find(|(_, line)| is_wrapping_rule(line))
    {
        return Err(Error::invalid(format!(
            "Macaulay2 wrapped this matrix at line {number}, which hides where numbers end; print it with toString"
        )));
    }
    let is_list = || Lines::new(output.trim_start()).take(2).any(|(_, line)| line.contains('{'));
    let flat = if is_two_dimensional(output) && is_list() { flatten(output)? } else { None };
    Ok(flat.map_or(output.into(), Cow::Owned))
}

/// The text above `o3 : Matrix ZZ  <--- ZZ` and the exponents of that line.
fn without_type(text: &str) -> &str {
    let mut above = text.trim_end();
    for _ in 0..=LINES_BELOW_TYPE {
        let Some((rest, line)) = above.rsplit_once('\n') else { break };
        above = rest;
        if after_counter(line.trim_start(), 'o', ':').is_some() {
            let is_exponents = |line: &str| !line.contains(['|', '}', ')']) && !line.trim().is_empty();
            return above.rsplit_once('\n').filter(|(_, line)| is_exponents(line)).map_or(above, |(rest, _)| rest);
        }
    }
    text
}
