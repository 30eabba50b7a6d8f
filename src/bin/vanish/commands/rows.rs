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

/// The header of a table with the ring's variables and further columns.
pub fn write_header(out: &mut dyn Write, ring: &Ring, more: impl IntoIterator<Item = String>) -> io::Result<()> {
    let quote = |name: String| match name.chars().all(|next| next.is_alphanumeric() || next == '_') {
        true => name,
        false => format!("\"{}\"", name.replace('"', "\"\"")),
    };
    write_row(out, ring.variables().iter().cloned().chain(more).map(quote))
}
