//! The columns that give conditions by their names or their cells: derivatives such as `f_x`, and operators.

use super::TableOptions;
use super::cursor::Row;
use super::sheet::Sheet;
use crate::formats::names::words;
use crate::formats::quoted;
use crate::runtime::memory;
use crate::{Error, Monomial, Result, limits};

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
    // A chosen cell that names any derivative is no number, so the operator's own error is the better one.
    let is_direction = |name: &str| is_chosen || coordinates.iter().any(|&own| name.starts_with(&names[own]));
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

/// The columns that are named as derivatives of the values. Those that the user did not choose are no coordinates.
pub fn take_derivatives(
    names: &[String],
    coordinates: &mut Vec<usize>,
    values: &[usize],
    options: &TableOptions,
) -> Result<Vec<Derivative>> {
    let is_free =
        |column: &usize| !values.contains(column) && (options.columns.is_none() || !coordinates.contains(column));
    let parse = |column: usize, coordinates: &[usize]| {
        let directions: Vec<&str> =
            coordinates.iter().map(|&own| if own == column { "" } else { &names[own] }).collect();
        values
            .iter()
            .enumerate()
            .find_map(|(vector, &own)| Some((vector, powers(&names[column], &names[own], &directions)?)))
    };
    let columns =
        memory::collect((0..names.len()).filter(is_free).filter(|&column| parse(column, coordinates).is_some()))?;
    coordinates.retain(|own| !columns.contains(own));
    memory::try_collect(columns.into_iter().map(|column| {
        let is_clear =
            |(_, powers): &(usize, Powers)| coordinates.len() == 1 || powers.iter().all(|(own, _)| own.is_some());
        let (vector, powers) = parse(column, coordinates).filter(is_clear).ok_or_else(|| {
            let name = quoted(&names[column]);
            Error::invalid(format!(
                "column {name} does not tell in which variables it is a derivative; name it as in f_xy"
            ))
        })?;
        let order = Monomial::from_powers(powers.into_iter().map(|(variable, order)| (variable.unwrap_or(0), order)))?;
        Ok(Derivative { column, vector, order })
    }))
}

/// Orders by variable. A prime names none.
type Powers = Vec<(Option<usize>, u32)>;

/// Reads `f''`, `fx`, `f_xy`, `df/dx` or `d^2f/dx^2`.
fn powers(name: &str, function: &str, directions: &[&str]) -> Option<Powers> {
    let is_mark = |next: char| "d∂".contains(next);
    let (mut rest, is_quotient) = match name.split_once('/') {
        Some((top, bottom)) => {
            let marks = top.strip_suffix(function)?.strip_prefix(is_mark)?;
            marks.chars().all(|next| next.is_numeric() || next == '^').then_some((bottom, true))?
        }
        None => (name.strip_prefix(function).filter(|rest| !rest.is_empty() && !function.is_empty())?, false),
    };
    if let Some(order) = rest.chars().map(|next| "'′’".contains(next).then_some(1).or((next == '″').then_some(2))).sum()
    {
        return Some(vec![(None, order)]).filter(|_| !is_quotient);
    }
    let mut powers = Vec::new();
    while !rest.is_empty() {
        rest = if is_quotient { rest.trim_start().strip_prefix(is_mark)? } else { rest.trim_start_matches('_') };
        let fitting = directions.iter().enumerate().filter(|(_, own)| !own.is_empty() && rest.starts_with(**own));
        let (variable, direction) = fitting.max_by_key(|(_, own)| own.len())?;
        let raised = rest[direction.len()..].trim_start_matches('^');
        rest = raised.trim_start_matches(|next: char| is_quotient && next.is_ascii_digit());
        let digits = &raised[..raised.len() - rest.len()];
        let order = if digits.is_empty() { 1 } else { digits.parse().unwrap_or(limits::MAX_EXPONENT + 1) };
        powers.push((Some(variable), order));
    }
    Some(powers)
}
