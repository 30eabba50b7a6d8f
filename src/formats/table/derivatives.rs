//! The columns that give conditions by their names or their cells: derivatives such as `f_x`, and operators.

use super::TableOptions;
use super::cursor::Row;
use super::sheet::Sheet;
use crate::formats::names::words;
use crate::formats::quoted;
use crate::runtime::memory;
use crate::{Error, Monomial, Result};

/// A column that holds a derivative of some values.
pub struct Derivative {
    pub column: usize,
    pub vector: usize,
    pub order: Monomial,
}

/// Takes the column `operator` out of the coordinates, if it holds operators.
pub fn take_operators(
    names: &[String],
    coordinates: &mut Vec<usize>,
    sheet: &Sheet,
    options: &TableOptions,
) -> Result<Option<usize>> {
    let column = names.iter().position(|name| name.eq_ignore_ascii_case("operator"));
    let (Some(column), Some(header)) = (column, &sheet.header) else { return Ok(None) };
    let is_chosen = coordinates.contains(&column);
    // A chosen cell such as `dz` is no number, so the operator's own error is the better one.
    let is_direction = |name: &str| {
        (is_chosen && name.trim_end_matches(char::is_numeric).len() == 1)
            || coordinates.iter().any(|&own| name.starts_with(&names[own]))
    };
    let is_operator = |cell: &str| {
        !options.notation().is_element(cell)
            && words(cell).any(|(_, word)| word.strip_prefix('d').is_some_and(is_direction))
    };
    let (mut rows, mut row) = (sheet.rows.clone(), Row::default());
    let (mut has_operator, mut has_only_ones) = (false, None);
    while !has_operator && rows.next_row(&mut row)? {
        let cell = row.cells.get(column).copied().unwrap_or_default();
        has_operator = is_operator(cell);
        has_only_ones = Some(cell == "1" && has_only_ones != Some(false));
    }
    if has_operator && is_chosen {
        if options.packed {
            let assumed = "the integers within an operator are multiples of 1, and not packed";
            rows.source.note(header.line, assumed, "write its coefficients in the generator");
        }
        coordinates.retain(|&own| own != column);
        return Ok(Some(column));
    } else if has_operator {
        rows.source.note(header.line, "the column of operators is ignored", "list it in the option `columns`");
    } else if is_chosen && has_only_ones == Some(true) {
        let assumed = "the column \"operator\" has only ones, and is read as a variable";
        rows.source.note(header.line, assumed, "remove it if each condition is a value");
    }
    Ok(None)
}

/// Takes the columns that are named as derivatives of the values out of the coordinates and the values, unless
/// the user chose them as such.
pub fn take_derivatives(
    names: &[String],
    coordinates: &mut Vec<usize>,
    values: &mut Vec<usize>,
    options: &TableOptions,
) -> Result<Vec<Derivative>> {
    if values.is_empty() {
        return Err(Error::invalid("there are no values to have derivatives; name them in the option `values`"));
    }
    let is_chosen = |column: &usize| {
        (options.columns.is_some() && coordinates.contains(column))
            || (options.values.is_some() && values.contains(column))
    };
    let is_derivative = |column: &usize| derivative(*column, names, coordinates, values).is_some();
    let columns = memory::collect((0..names.len()).filter(|column| !is_chosen(column) && is_derivative(column)))?;
    coordinates.retain(|own| !columns.contains(own));
    values.retain(|own| !columns.contains(own));

    // Only now do the variables and the vectors have their numbers.
    memory::try_collect(columns.into_iter().map(|column| match derivative(column, names, coordinates, values) {
        Some((vector, Order::Primes(count))) if coordinates.len() == 1 => {
            Ok(Derivative { column, vector, order: Monomial::from_powers([(0, count)])? })
        }
        Some((vector, Order::Powers(powers))) => {
            Ok(Derivative { column, vector, order: Monomial::from_powers(powers)? })
        }
        _ => Err(Error::invalid(format!(
            "column {} does not tell in which variables it is a derivative; name it as in f_xy",
            quoted(&names[column])
        ))),
    }))
}

enum Order {
    Primes(u32),
    /// Each variable with its order.
    Powers(Vec<(usize, u32)>),
}

/// The vector of values and the order that a column is named after.
fn derivative(column: usize, names: &[String], coordinates: &[usize], values: &[usize]) -> Option<(usize, Order)> {
    let variables: Vec<&str> = coordinates.iter().map(|&own| if own == column { "" } else { &names[own] }).collect();
    values.iter().enumerate().find_map(|(vector, &own)| {
        let (name, function) = (&names[column], &names[own]);
        let order = match name.split_once('/') {
            Some((top, bottom)) => quotient(top.strip_suffix(function)?, bottom, &variables),
            None => suffix(name.strip_prefix(function)?, &variables),
        };
        order.filter(|_| own != column && !function.is_empty()).map(|order| (vector, order))
    })
}

/// What follows the function in `f''`, `fx` or `f_xy`.
fn suffix(mut text: &str, variables: &[&str]) -> Option<Order> {
    let primes = |mark: char| if "'′’".contains(mark) { Some(1) } else { "\"″".contains(mark).then_some(2) };
    if let Some(count) = text.chars().map(primes).sum::<Option<u32>>() {
        return (count > 0).then_some(Order::Primes(count));
    }
    let mut powers = Vec::new();
    while !text.is_empty() {
        let (variable, rest) = first_variable(text.trim_start_matches('_'), variables)?;
        powers.push((variable, 1));
        text = rest;
    }
    Some(Order::Powers(powers))
}

/// The `d^3` and the `dx^2dy` of `d^3f/dx^2dy`.
fn quotient(top: &str, mut bottom: &str, variables: &[&str]) -> Option<Order> {
    let is_count = top.strip_prefix(['d', '∂'])?.chars().all(|next| next.is_numeric() || next == '^');
    let mut powers = Vec::new();
    while !bottom.is_empty() {
        let (variable, rest) = first_variable(bottom.trim_start().strip_prefix(['d', '∂'])?, variables)?;
        let raised = rest.trim_start_matches('^');
        bottom = raised.trim_start_matches(|next: char| next.is_ascii_digit());
        let digits = &raised[..raised.len() - bottom.len()];
        powers.push((variable, if digits.is_empty() { 1 } else { digits.parse().unwrap_or(u32::MAX) }));
    }
    (is_count && !powers.is_empty()).then_some(Order::Powers(powers))
}

/// The variable with the longest name that the text starts with, and what follows it.
fn first_variable<'t>(text: &'t str, variables: &[&str]) -> Option<(usize, &'t str)> {
    let named = variables.iter().enumerate().filter(|(_, name)| !name.is_empty());
    named.filter_map(|(variable, name)| Some((variable, text.strip_prefix(name)?))).min_by_key(|(_, rest)| rest.len())
}
