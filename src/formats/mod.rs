//! Reading and writing point tables, polynomials, bases and pictures.
//!
//! Readers take files as people save them. Each guess is a [note](crate::Options::with_notes), and an error
//! names the line and the cause. Where a message or a note advises a setting, it says "the option `name`",
//! with the name that the setting has in every interface: `columns` is [`TableOptions::with_columns`].
//!
//! ```
//! use vanish::formats::{Format, TableOptions, read_table, write_ideal};
//! use vanish::{Field, Options};
//!
//! let table = read_table(b"x,y\n0,0\n1,2\n", &TableOptions::new(Field::rationals()))?;
//! let ideal = table.points().ideal(&Options::default())?;
//! let mut text = Vec::new();
//! write_ideal(&mut text, &ideal, Format::Text)?;
//! assert_eq!(text, b"y^2 - 2*y\nx - 1/2*y\n");
//! # Ok::<(), vanish::Error>(())
//! ```

mod content;
mod encodings;
mod field;
mod json;
mod names;
mod notes;
mod pasted;
mod picture;
pub(crate) mod polynomial;
mod space;
mod table;
mod text;
mod write;

use crate::{Error, Number, Result};
use notes::Source;
use text::{Lines, inside_fence, is_blank, line_ends, place, plain, string_with_capacity};

pub use content::Content;
pub use encodings::decode_text;
pub use field::parse_field;
pub use json::read_json;
pub use picture::{Picture, draw_points, draw_staircase};
pub use polynomial::{
    parse_element, parse_polynomial, parse_polynomial_with, parse_polynomials, parse_polynomials_with,
};
pub use space::parse_space;
pub use table::{Table, TableOptions, parse_grading, read_lower_set, read_table};
pub use write::{Format, write_ideal, write_matrices, write_monomials, write_polynomials, write_staircase};

// For the `vanish` command alone, and no part of the API.
#[doc(hidden)]
pub use {encodings::Decoded, write::write_report};

/// The deepest nesting of brackets that polynomial text or JSON may have.
pub const MAX_NESTING: usize = 10_000;

/// The version of the JSON over the rationals and prime fields.
const JSON_VERSION: u32 = 1;
/// The version over extensions, which has the key `minpoly`.
const EXTENSION_JSON_VERSION: u32 = 2;

/// Ends a message about text that may be meant for an extension, where the field is none.
const EXTENSION_HINT: &str = "; if this is in the generator of a field, give its size, such as 2^8, to \
                              the option `field`, or a polynomial such as \"a^2 + 1\" to the option `minpoly`";

/// `text` in quotes for a message: cut short, and with no control characters to upset a terminal.
fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut shown = String::from('"');
    for character in text.chars().take(LONGEST) {
        match character {
            '\'' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    if text.chars().nth(LONGEST).is_some() {
        shown.push_str("...");
    }
    shown + "\""
}

/// An order, a multiplicity or an exponent, which a program may have written as `2.0`.
fn count(number: &Number, limit: u32) -> Result<u32> {
    let shown = || quoted(&number.to_string());
    if number.is_negative() || !number.is_integer() {
        return Err(Error::invalid(format!("{} is not a whole number of at least 0", shown())));
    }
    let count = number.to_u64().and_then(|word| u32::try_from(word).ok()).filter(|count| *count <= limit);
    count.ok_or_else(|| Error::limit(format!("{} is past the limit of {limit}", shown())))
}
