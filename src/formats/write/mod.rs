//! Results as text, JSON, or a script for Singular or Macaulay2.
//!
//! Everything that a format cannot hold is refused before the first byte is written. The writers
//! buffer their output, and flush it at the end.

mod decimal;
mod display;
mod elements;
mod json;
mod monomials;
mod printer;
mod report;
mod script;
mod text_cache;

pub use report::write_report;

use std::str::FromStr;
use std::{fmt, io};

use super::{names, quoted};
use crate::runtime::guard;
use crate::{Error, Ideal, Monomial, MultiplicationMatrix, Polynomial, Result, Ring, Staircase, TermOrder};
use printer::Printer;
use script::Script;

/// The form of a written result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One polynomial a line, as Singular, Macaulay2, Sage and Julia read it.
    #[default]
    Text,
    /// An object that names the ring, with each term as `[coefficient, exponents]`.
    Json,
    /// A Singular script that declares the ring.
    Singular,
    /// A Macaulay2 script that declares the ring.
    Macaulay2,
}

const FORMATS: [(&str, Format); 4] =
    [("text", Format::Text), ("json", Format::Json), ("singular", Format::Singular), ("macaulay2", Format::Macaulay2)];

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let known = FORMATS.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        known.map(|&(_, format)| format).ok_or_else(|| {
            Error::invalid(format!("{} is no format; use text, json, singular or macaulay2", quoted(text)))
        })
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(FORMATS[*self as usize].0)
    }
}

/// Checks what all writers check, and runs `body` on a printer.
fn print(
    out: &mut dyn io::Write,
    (ring, order): (&Ring, &TermOrder),
    format: Format,
    body: impl FnOnce(&mut Printer) -> Result<()>,
) -> Result<()> {
    guard(|| {
        order.check(ring.nvars())?;
        names::check(ring, format)?;
        let mut printer = Printer::new(out, ring, format);
        if format == Format::Json {
            printer.json_head(order)?;
        }
        body(&mut printer)?;
        if format == Format::Json {
            printer.json_end();
        }
        printer.finish()
    })
}

impl Printer<'_> {
    /// The polynomials in text, or under `key` in JSON.
    fn polynomials(&mut self, key: &str, polynomials: &[Polynomial]) -> Result<()> {
        if self.format == Format::Json {
            return self.json_list(key, polynomials, Self::polynomial);
        }
        self.join(polynomials, "", |printer, polynomial| printer.polynomial(polynomial).map(|()| printer.text("\n")))
    }

    /// The monomials on a line of text after a label, or under `key` in JSON.
    fn monomials(&mut self, key: &str, monomials: impl Iterator<Item = Monomial>) -> Result<()> {
        let write = |printer: &mut Self, monomial: Monomial| printer.monomial(&monomial);
        if self.format == Format::Json {
            return self.json_list(key, monomials, write);
        }
        self.text(&format!("{}: ", key.replace('_', " ")));
        self.join(monomials, ", ", write).map(|()| self.text("\n"))
    }
}

fn monomials_of(polynomials: &[Polynomial]) -> impl Iterator<Item = Monomial> {
    polynomials.iter().flat_map(Polynomial::terms).map(|term| term.monomial())
}

fn highest_degree(monomials: impl Iterator<Item = Monomial>) -> u64 {
    monomials.map(|monomial| monomial.degree()).max().unwrap_or(0)
}

fn staircase_degree(staircase: &Staircase) -> u64 {
    highest_degree(staircase.iter()) + 1
}

/// Writes the reduced basis. JSON holds the quotient basis too, and a script names the ideal `I`.
///
/// Fails on a name, a field or a weight that the format cannot hold.
pub fn write_ideal(mut out: impl io::Write, ideal: &Ideal, format: Format) -> Result<()> {
    print(&mut out, (ideal.ring(), ideal.order()), format, |printer| match (format, ideal.staircase()) {
        (Format::Text, _) => printer.polynomials("basis", ideal.basis()),
        (Format::Json, None) => {
            printer.text(r#","projective":true"#);
            printer.polynomials("basis", ideal.basis())
        }
        (Format::Json, Some(staircase)) => {
            printer.polynomials("basis", ideal.basis())?;
            printer.monomials("quotient_basis", staircase.iter())
        }
        (_, staircase) => {
            let leading = || highest_degree(ideal.leading_monomials().iter().cloned());
            let degree = || staircase.map_or_else(leading, staircase_degree);
            Script::new(printer, ideal.order(), degree, monomials_of(ideal.basis()))?.polynomials(
                "I",
                true,
                ideal.basis(),
            )
        }
    })
}

/// Writes polynomials of one ring: under the key `polynomials` in JSON, and as `F` in a script.
///
/// With no polynomials and [`io::sink`], this tells beforehand whether a format can hold the ring.
pub fn write_polynomials(
    mut out: impl io::Write,
    ring: &Ring,
    order: &TermOrder,
    polynomials: &[Polynomial],
    format: Format,
) -> Result<()> {
    if polynomials.iter().any(|polynomial| polynomial.ring() != ring) {
        return Err(Error::invalid("a polynomial belongs to another ring"));
    }
    print(&mut out, (ring, order), format, |printer| match format {
        Format::Text | Format::Json => printer.polynomials("polynomials", polynomials),
        _ => {
            let degree = || highest_degree(monomials_of(polynomials));
            Script::new(printer, order, degree, monomials_of(polynomials))?.polynomials("F", false, polynomials)
        }
    })
}

/// Writes the quotient basis and the corners, which a script names `Q` and `C`.
pub fn write_staircase(mut out: impl io::Write, staircase: &Staircase, ring: &Ring, format: Format) -> Result<()> {
    if staircase.lower_set().nvars() != ring.nvars() {
        return Err(Error::invalid("the staircase and the ring differ in their number of variables"));
    }
    let corners = staircase.corners().iter().cloned();
    print(&mut out, (ring, staircase.order()), format, |printer| match format {
        Format::Text | Format::Json => {
            printer.monomials("quotient_basis", staircase.iter())?;
            printer.monomials("corners", corners)
        }
        _ => {
            let monomials = staircase.iter().chain(corners.clone());
            let mut script = Script::new(printer, staircase.order(), || staircase_degree(staircase), monomials)?;
            script.monomials("Q", staircase.iter())?;
            script.monomials("C", corners)
        }
    })
}

/// Writes monomials of one ring: under the key `monomials` in JSON, and as `Q` in a script.
pub fn write_monomials(
    mut out: impl io::Write,
    ring: &Ring,
    order: &TermOrder,
    monomials: &[Monomial],
    format: Format,
) -> Result<()> {
    monomials.iter().try_for_each(|monomial| monomial.check(ring.nvars()))?;
    let listed = || monomials.iter().cloned();
    print(&mut out, (ring, order), format, |printer| match format {
        Format::Text | Format::Json => printer.monomials("monomials", listed()),
        _ => Script::new(printer, order, || highest_degree(listed()), listed())?.monomials("Q", listed()),
    })
}

/// Writes an ideal's quotient basis and multiplication matrices, each given with its variable.
///
/// A script names the quotient basis `Q` and the list of matrices `M`.
pub fn write_matrices(
    mut out: impl io::Write,
    ideal: &Ideal,
    matrices: &[(usize, MultiplicationMatrix)],
    format: Format,
) -> Result<()> {
    let names = ideal.ring().variables();
    let fits = |staircase: &&Staircase| {
        matrices.iter().all(|(variable, matrix)| *variable < names.len() && matrix.size() == staircase.len())
    };
    let foreign = || Error::invalid("these are no multiplication matrices of this ideal");
    let staircase = ideal.staircase().filter(fits).ok_or_else(foreign)?;
    print(&mut out, (ideal.ring(), ideal.order()), format, |printer| match format {
        Format::Text => {
            printer.text("# ");
            printer.monomials("quotient_basis", staircase.iter())?;
            printer.join(matrices, "", |printer, (variable, matrix)| {
                printer.text(&format!("\n# {}\n", names[*variable]));
                printer.join(0..matrix.size(), "", |printer, row| printer.matrix_row(matrix, row, ["", " ", "\n"]))
            })
        }
        Format::Json => {
            printer.monomials("quotient_basis", staircase.iter())?;
            printer.json_list("matrices", matrices, |printer, (variable, matrix)| {
                printer.json_matrix(&names[*variable], matrix)
            })
        }
        _ if staircase.is_empty() => Err(Error::invalid("with no points the matrices are empty; use text or JSON")),
        _ => {
            let mut script = Script::new(printer, ideal.order(), || staircase_degree(staircase), staircase.iter())?;
            script.monomials("Q", staircase.iter())?;
            script.matrices("M", matrices.iter().map(|(_, matrix)| matrix))
        }
    })
}
