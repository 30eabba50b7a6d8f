//! Results as the rows of a table.

use std::fmt::Display;
use std::io::{self, Write};

use vanish::Ring;

/// A row of a table that the command can read again.
pub fn write_row(out: &mut dyn Write, cells: impl IntoIterator<Item = impl Display>) -> io::Result<()> {
    for (index, cell) in cells.into_iter().enumerate() {
        write!(out, "{}{cell}", if index == 0 { "" } else { "," })?;
    }
    writeln!(out)
}

/// A name that a spreadsheet would take for a formula gets an apostrophe in front.
pub fn as_text(name: &str) -> String {
    let is_formula = name.starts_with(['\t', '\r']) || name.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{name}") } else { name.to_owned() }
}

/// The header of a table with the ring's variables and further columns.
pub fn write_header(out: &mut dyn Write, ring: &Ring, more: impl IntoIterator<Item = String>) -> io::Result<()> {
    let quote = |name: String| match name.chars().all(|next| next.is_alphanumeric() || next == '_') {
        true => name,
        false => format!("\"{}\"", name.replace('"', "\"\"")),
    };
    write_row(out, ring.variables().iter().map(|name| as_text(name)).chain(more).map(quote))
}
