//! Term orders as text.

use std::fmt;
use std::str::FromStr;

use super::{NamedOrder, TermOrder, check_signs};
use crate::runtime::{Error, Result, memory};

/// In the order of the variants.
const NAMES: [(&str, NamedOrder); 3] =
    [("lex", NamedOrder::Lex), ("deglex", NamedOrder::Deglex), ("degrevlex", NamedOrder::Degrevlex)];

fn parse_list<T: FromStr>(text: &str) -> Result<Vec<T>> {
    memory::try_collect(text.split(',').map(|item| {
        let complaint = |_| Error::invalid(format!("`{:.40}` in the term order is no usable integer", item.trim()));
        item.trim().parse().map_err(complaint)
    }))
}

/// The text after a keyword, which may be in any case.
fn after_keyword<'t>(text: &'t str, keyword: &str) -> Option<&'t str> {
    let (start, rest) = text.trim().split_at_checked(keyword.len())?;
    start.eq_ignore_ascii_case(keyword).then_some(rest)
}

/// The rows of the `weights:` at the start of a text, and the text after them.
fn parse_weights(mut text: &str) -> Result<(Vec<Vec<i64>>, &str)> {
    let mut rows = Vec::new();
    while let Some(rest) = after_keyword(text, "weights:") {
        let (row, tie_break) = rest.split_once(':').unwrap_or((rest, "lex"));
        memory::push(&mut rows, parse_list(row)?)?;
        text = tie_break;
    }
    Ok((rows, text))
}

/// A matrix order or a named one.
fn parse_unweighted(text: &str) -> Result<TermOrder> {
    if let Some(rows) = after_keyword(text, "matrix:") {
        return TermOrder::matrix(memory::try_collect(rows.split(';').map(parse_list))?);
    }
    match NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim())) {
        Some(&(_, tie_break)) => Ok(TermOrder { tie_break, ..TermOrder::default() }),
        None => Err(Error::invalid(format!(
            "`{text:.40}` is no term order; use lex, deglex, degrevlex, weights:1,2:lex or matrix:1,1;0,-1"
        ))),
    }
}

/// An order with no priority.
fn parse_weighted(text: &str) -> Result<TermOrder> {
    let (mut rows, rest) = parse_weights(text)?;
    let order = parse_unweighted(rest)?;
    let Some(nvars) = rows.first().map(Vec::len) else { return Ok(order) };
    rows.extend_from_slice(order.weight_rows());
    if rows.iter().any(|row| row.len() != nvars) {
        return Err(Error::invalid("the rows of weights in the term order differ in length"));
    }
    check_signs(&rows)?;
    TermOrder { rows: Some(rows.into()), ..order }.recognised()
}

impl FromStr for TermOrder {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let Some((text, priority)) = text.split_once('@') else { return parse_weighted(text) };
        let order = parse_weighted(text)?;
        // The text counts from 1. A 0 wraps around, and is refused like any number that is too large.
        let variables = parse_list::<usize>(priority)?.into_iter().map(|number| number.wrapping_sub(1));
        order.with_priority(variables.collect())
    }
}

impl fmt::Display for TermOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn list(items: impl Iterator<Item = impl ToString>) -> String {
            items.map(|item| item.to_string()).collect::<Vec<_>>().join(",")
        }
        let rows = self.weight_rows().iter().map(|row| list(row.iter()));
        if self.is_matrix {
            return write!(f, "matrix:{}", rows.collect::<Vec<_>>().join(";"));
        }
        for row in rows {
            write!(f, "weights:{row}:")?;
        }
        let (name, _) = NAMES[self.tie_break as usize];
        f.write_str(name)?;
        if let Some(variables) = self.priority() {
            write!(f, "@{}", list(variables.iter().map(|variable| variable + 1)))?;
        }
        Ok(())
    }
}
