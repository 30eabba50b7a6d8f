//! Giving each column its role and each coordinate its name, by the header and the options.

use std::collections::HashMap;

use super::TableOptions;
use super::bookkeeping::{CHOOSE, Survey};
use super::columns::{Columns, Role, is_multiplicity, is_value_column};
use super::cursor::Row;
use super::derivatives::{Derivative, take_derivatives, take_operators};
use super::grid::Grid;
use super::selection::{NameIndex, is_by_number};
use super::sheet::Sheet;
use crate::formats::names::is_digits;
use crate::formats::{Source, quoted};
use crate::runtime::memory;
use crate::{Error, Monomial, Result, Ring};

/// The columns of coordinates and of values, in the order in which they are taken.
struct Choice {
    coordinates: Vec<usize>,
    values: Vec<usize>,
    operators: Option<usize>,
    derivatives: Vec<Derivative>,
}

pub fn assign(sheet: &Sheet, options: &TableOptions) -> Result<(Columns, Ring)> {
    let (source, grid) = (sheet.rows.source, sheet.rows.grid.as_deref());
    let mut first = sheet.rows.peek()?;
    let (line, names) = column_names(sheet, &mut first)?;
    let index = NameIndex::new(&names);
    let base = |name: &String| index.find(name.strip_prefix(['d', 'D'])?);
    // For each name such as `dx`, the column `x`.
    let mut bases = memory::collect(names.iter().map(base))?;
    let order_columns = grid.map_or(0, |grid| grid.order_columns);
    for (base, coordinate) in bases.iter_mut().rev().zip((0..order_columns).rev()) {
        *base = Some(coordinate);
    }

    // Where there is no header, the options may call the columns by the new names of all of them.
    let unnamed = names.iter().take_while(|name| name.is_empty()).count();
    let stand_ins = options.variables.as_ref().filter(|new| sheet.header.is_none() && new.len() == unnamed);
    let known = stand_ins.map(|new| memory::collect(new.iter().chain(&names[unnamed..]).cloned())).transpose()?;
    let known_index = known.as_deref().map(NameIndex::new);
    let mut choice = Choice::of(&names, &bases, known_index.as_ref().unwrap_or(&index), options)
        .map_err(|error| source.named(error))?;

    choice.operators = take_operators(&names, &mut choice.coordinates, sheet, options)?;
    if sheet.header.is_some() && options.columns.is_none() {
        let survey = Survey { names: &names, header_line: line, rows: &sheet.rows, notation: options.notation() };
        let are_all_named = options.variables.as_ref().is_some_and(|new| new.len() == choice.coordinates.len());
        let is_needed = |column| options.holds_exponents || are_all_named || bases.contains(&Some(column));
        choice.coordinates = survey.coordinates(choice.coordinates, is_needed)?;
    }

    if sheet.header.is_none()
        && options.columns.is_none()
        && has_row_name(&first)
        && choice.coordinates.starts_with(&[0])
    {
        let is_left_out =
            known.is_none() && options.variables.as_ref().is_some_and(|new| new.len() + 1 == choice.coordinates.len());
        choice.coordinates.drain(..usize::from(is_left_out));
        let fate = if is_left_out { "is left out as row names" } else { "is kept, but may be row names" };
        source.note(line, format!("column 1 alone is in quotes, and {fate}"), CHOOSE);
    }

    if options.derivatives {
        let found = take_derivatives(&names, &mut choice.coordinates, &mut choice.values, options);
        choice.derivatives = found.map_err(|error| source.at(line, error))?;
    }

    let is_by_name = [&options.columns, &options.values].into_iter().flatten().any(|list| !is_by_number(list));
    let new_names = match (known, &options.variables) {
        (Some(known), Some(new)) if is_by_name || new.len() != choice.coordinates.len() => {
            Some(memory::collect(choice.coordinates.iter().map(|&column| known[column].clone()))?)
        }
        (_, new) => new.clone(),
    };
    let new_names = new_names.map(|new| choice.take_values_named_in(new, options));

    let mut derivatives = memory::collect(choice.derivatives.iter().map(|derivative| derivative.order.clone()))?;
    derivatives.extend(options.derivatives.then(Monomial::one));
    derivatives.sort_unstable();
    derivatives.dedup();
    let directions = choice.coordinates.iter().filter(|_| choice.operators.is_some());
    let operator_variables = memory::collect(directions.map(|&column| format!("d{}", names[column])))?;
    let roles = choice.roles(&names, &bases, &derivatives, options).map_err(|error| source.at(line, error))?;
    let lines = grid.map_or(Ok(Vec::new()), Grid::column_lines)?;
    let columns =
        Columns { roles, names, line, lines, value_count: choice.values.len(), derivatives, operator_variables };
    check(&columns, sheet.header.is_some(), options).map_err(|error| source.at(line, error))?;
    let ring = match new_names {
        Some(new) => {
            renamed_ring(new, choice.coordinates.len(), options).map_err(|error| error.at("the option `variables`"))
        }
        None => ring(&columns, &choice.coordinates, options, source).map_err(|error| source.at(line, error)),
    };
    Ok((columns, ring?))
}

/// R writes the number of a row in quotes.
fn has_row_name(row: &Row) -> bool {
    row.text.starts_with('"') && row.text.matches('"').count() == 2 && row.cells.len() > 1 && is_digits(row.cells[0])
}

/// A name for each column, which may be empty, and the line that shows how many there are.
fn column_names(sheet: &Sheet, first: &mut Row) -> Result<(usize, Vec<String>)> {
    let added = memory::collect(sheet.rows.grid.iter().flat_map(|grid| &grid.added).map(|(name, _)| *name))?;
    let (line, mut names) = match (&sheet.header, first.fault.take()) {
        (Some(header), _) => {
            (header.line, memory::collect(header.names.iter().map(|name| name.replace("\"\"", "\"")))?)
        }
        (None, Some(fault)) => return Err(sheet.rows.source.at(first.line, fault)),
        (None, None) => (first.line, memory::filled(String::new(), first.cells.len() - added.len())?),
    };
    // A header may name the added columns itself.
    if names.len() != first.cells.len() {
        memory::extend(&mut names, added.into_iter().map(String::from))?;
    }
    Ok((line, names))
}

impl Choice {
    fn of(names: &[String], bases: &[Option<usize>], index: &NameIndex, options: &TableOptions) -> Result<Self> {
        let select = |list: &Option<String>, option: &str| match list {
            Some(list) => index.select(list).map_err(|error| error.at(option)),
            None => Ok(Vec::new()),
        };
        let mut coordinates = select(&options.columns, "the option `columns`")?;
        let mut values = select(&options.values, "the option `values`")?;
        let mut is_taken = memory::filled(false, names.len())?;
        for &column in coordinates.iter().chain(&values) {
            if std::mem::replace(&mut is_taken[column], true) {
                return Err(Error::invalid(format!(
                    "column {} is in both the option `columns` and the option `values`",
                    column + 1
                )));
            }
        }
        for (column, name) in names.iter().enumerate().filter(|(column, _)| !is_taken[*column]) {
            if is_value_column(name) {
                if options.values.is_none() {
                    memory::push(&mut values, column)?;
                }
            } else if options.columns.is_none() && !is_multiplicity(name) && bases[column].is_none() {
                memory::push(&mut coordinates, column)?;
            }
        }
        Ok(Self { coordinates, values, operators: None, derivatives: Vec::new() })
    }

    /// Lets a new name such as `value` stand for a column of values, and gives the other names.
    fn take_values_named_in(&mut self, mut new: Vec<String>, options: &TableOptions) -> Vec<String> {
        if options.needs_values && self.values.is_empty() && new.len() == self.coordinates.len() {
            let mut is_value = new.iter().map(|name| is_value_column(name));
            (self.values, self.coordinates) = self.coordinates.iter().partition(|_| is_value.next() == Some(true));
        }
        if !self.values.is_empty() && new.len() > self.coordinates.len() {
            new.retain(|name| !is_value_column(name));
        }
        new
    }

    fn roles(
        &self,
        names: &[String],
        bases: &[Option<usize>],
        orders: &[Monomial],
        options: &TableOptions,
    ) -> Result<Vec<Role>> {
        let mut roles = memory::filled(Role::Ignored, names.len())?;
        for (variable, &column) in self.coordinates.iter().enumerate() {
            roles[column] = Role::Coordinate(variable);
        }
        for (vector, &column) in self.values.iter().enumerate() {
            roles[column] = Role::Value(vector);
        }
        for Derivative { column, vector, order } in &self.derivatives {
            let role = Role::Value(orders.partition_point(|own| own < order) * self.values.len() + vector);
            if roles.contains(&role) {
                return Err(Error::invalid(format!("column {} repeats a derivative", quoted(&names[*column]))));
            }
            roles[*column] = role;
        }
        self.operators.into_iter().for_each(|column| roles[column] = Role::Operator);
        let mut has_order = memory::filled(false, self.coordinates.len())?;
        for (column, name) in names.iter().enumerate() {
            if roles[column] != Role::Ignored {
                continue;
            } else if is_multiplicity(name) {
                roles[column] = Role::Multiplicity;
            } else if let Some(base) = bases[column] {
                match roles[base] {
                    Role::Coordinate(variable) if !has_order[variable] => {
                        has_order[variable] = true;
                        roles[column] = Role::Order(variable);
                    }
                    Role::Ignored | Role::Value(_) if options.columns.is_some() => {}
                    _ => {
                        return Err(Error::invalid(format!(
                            "column {} would be an order in {}, which is no variable or has a column of orders \
                             already; rename it, or choose the coordinates with the option `columns`",
                            quoted(name),
                            quoted(&names[base])
                        )));
                    }
                }
            }
        }
        Ok(roles)
    }
}

fn check(columns: &Columns, has_header: bool, options: &TableOptions) -> Result<()> {
    let mut seen = HashMap::new();
    let used = columns.names.iter().enumerate().filter(|(column, _)| columns.roles[*column] != Role::Ignored);
    for (column, name) in used.filter(|_| has_header && options.columns.is_none()) {
        let cause = match seen.insert(name, column) {
            _ if name.is_empty() && !matches!(columns.roles[column], Role::Coordinate(_)) => continue,
            _ if name.is_empty() => format!("column {} has no name", column + 1),
            Some(first) => {
                format!("the column {} is repeated (columns {} and {})", quoted(name), first + 1, column + 1)
            }
            None => continue,
        };
        return Err(Error::invalid(format!(
            "{cause}; mend the header, or choose the coordinates with the option `columns`"
        )));
    }
    let multiplicities = columns.roles.iter().filter(|role| **role == Role::Multiplicity).count();
    let has_order_column = columns.roles.iter().any(|role| matches!(role, Role::Order(_)));
    let ways = [has_order_column, columns.roles.contains(&Role::Operator), !columns.derivatives.is_empty()];
    let message = if !columns.roles.contains(&Role::Coordinate(0)) {
        "no column is left for a variable; choose the coordinates with the option `columns`"
    } else if multiplicities > 1 {
        "the column of multiplicities is repeated"
    } else if ways.into_iter().filter(|&is_used| is_used).count() > 1 {
        "the table has more than one of orders, operators and columns of derivatives; keep one"
    } else if multiplicities == 1 && columns.has_orders() {
        "the table has both multiplicities and orders; keep one of the two"
    } else if options.multiplicity.is_some() && (multiplicities == 1 || columns.has_orders()) {
        "the table has multiplicities or orders of its own; leave out the option `multiplicity`, or remove \
         those columns"
    } else if options.projective && columns.has_orders() {
        "projective points take a column mult, but no orders, operators or derivatives"
    } else {
        return Ok(());
    };
    Err(Error::invalid(message))
}

fn renamed_ring(names: Vec<String>, nvars: usize, options: &TableOptions) -> Result<Ring> {
    if names.len() != nvars {
        return Err(Error::invalid(format!(
            "there are {} names for {nvars} variables; the option `columns` chooses the coordinates, and \
             the option `transpose` reads a point from each column",
            names.len()
        )));
    }
    Ring::with_variables(options.field.clone(), names)
}

/// A coordinate with no name, or just a number, is `x1`, `x2`, ... by its place among the coordinates.
fn ring(columns: &Columns, coordinates: &[usize], options: &TableOptions, source: &Source) -> Result<Ring> {
    let names = || coordinates.iter().map(|&column| &columns.names[column]);
    if let Some(column) = coordinates.iter().find(|&&column| columns.names[column].is_empty())
        && names().any(|name| !name.is_empty())
    {
        source.note(
            columns.line,
            format!("column {} is chosen, though the header gives it no name", column + 1),
            CHOOSE,
        );
    }
    let variable = |(name, number): (&String, usize)| match name.is_empty() || is_digits(name) {
        true => format!("x{number}"),
        false => name.clone(),
    };
    Ring::with_variables(options.field.clone(), names().zip(1..).map(variable))
}
