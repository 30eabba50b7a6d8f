//! What each column of a table holds.

use crate::Monomial;
use crate::formats::quoted;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// The coordinate of this index.
    Coordinate(usize),
    /// The order in the variable of this index.
    Order(usize),
    Multiplicity,
    Operator,
    /// The entry of the vector of values with this index. Each of the [`Columns::derivatives`] counts on from there.
    Value(usize),
    Ignored,
}

pub struct Columns {
    pub roles: Vec<Role>,
    /// Empty for a column that has none.
    pub names: Vec<String>,
    /// The line that fixed the number of columns.
    pub line: usize,
    /// In a transposed table, the line that each column stands on.
    pub lines: Vec<usize>,
    pub value_count: usize,
    /// The orders that have columns of values, from the order zero on. Empty without the option `derivatives`.
    pub derivatives: Vec<Monomial>,
    /// The variables of the column of operators, if there is one.
    pub operator_variables: Vec<String>,
}

pub fn is_multiplicity(name: &str) -> bool {
    let names = ["mult", "mults", "multiplicity", "multiplicities"];
    names.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// `value`, alone or followed by anything but a letter: `value2`, `value_max`, `Value (mm)`.
pub fn is_value_column(name: &str) -> bool {
    name.split_at_checked(5).is_some_and(|(head, label)| {
        head.eq_ignore_ascii_case("value")
            && (label.eq_ignore_ascii_case("s") || !label.starts_with(char::is_alphabetic))
    })
}

/// Whether these words are very likely a header, rather than a title or a row of units.
pub fn is_usual_header(names: &[&str]) -> bool {
    names.first().is_some_and(|first| matches!(*first, "x" | "X" | "x0" | "x1" | "x_1"))
        || names.iter().any(|name| is_multiplicity(name) || is_value_column(name))
        || names.first().is_some_and(|first| names.iter().any(|name| name.strip_prefix('d') == Some(first)))
}

impl Columns {
    /// Whether a row is one condition or a few, and so need be no whole point.
    pub fn has_orders(&self) -> bool {
        !self.derivatives.is_empty() || self.roles.iter().any(|role| matches!(role, Role::Order(_) | Role::Operator))
    }

    /// A column for a message: `column "y"`, or `column 2` without a name.
    pub fn describe(&self, index: usize) -> String {
        match &self.names[index][..] {
            "" => format!("column {}", index + 1),
            name => format!("column {}", quoted(name)),
        }
    }
}
