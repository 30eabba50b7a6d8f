//! The command line. The help, the man page and the completions all come from here.
//!
//! The build script compiles this file too, so it may use only `TermOrder` of the library, and nothing of the command.

use std::ffi::OsString;
use std::num::{IntErrorKind, ParseIntError};
use std::path::PathBuf;

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};
use vanish::TermOrder;

pub const EXIT_STATUS: &str = "0 done, 1 the result could not be written, 2 bad input or usage, \
                               3 past a limit or out of memory, 130 interrupted";

/// Exact reduced Gröbner bases of vanishing ideals of points
///
/// A TABLE has a point a row, in CSV or split by tabs, semicolons or spaces, or it is a list such
/// as [[1, 2], [3, 4]]. Its header names the variables, of which the first is the greatest. A
/// column mult makes fat points, a column dx gives the order of a derivative in x, a column
/// operator has differential operators such as dx+2*dy, and columns
/// value, value2, ... hold data to interpolate. Over an extension field, a cell is a polynomial in
/// the generator, such as a^2 + 1. Row names, run numbers and remarks are left out, with a note.
///
/// An INPUT is a table, a basis in JSON, or a basis as text together with --variables. The file -
/// is standard input.
#[derive(Parser)]
#[command(name = "vanish", version, propagate_version = true, max_term_width = 100)]
#[command(after_long_help = format!("Exit status: {EXIT_STATUS}."))]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compute the reduced Gröbner basis of a table, or convert a basis to another order or format
    Basis {
        /// A table or a basis
        input: PathBuf,
        #[command(flatten)]
        bounds: Bounds,
    },
    /// Draw or list the quotient basis and its corners, or list the least monomial basis
    Staircase {
        /// A table or a basis
        input: PathBuf,
        /// List the monomials instead of drawing them
        #[arg(long)]
        list: bool,
        /// When to colour the drawing by fibre
        #[arg(long, value_name = "WHEN", default_value = "auto", alias = "colour")]
        color: ColorChoice,
    },
    /// Intersect zero-dimensional ideals
    Intersect {
        /// Two or more bases or tables in the same variables
        #[arg(value_name = "INPUT", required = true)]
        inputs: Vec<PathBuf>,
    },
    /// Compute the normal form of each polynomial
    Reduce(Question),
    /// Tell whether each polynomial lies in the ideal: true or false, a line each
    Contains(Question),
    /// Evaluate each polynomial at the points of a table
    ///
    /// A column of operators is applied. With --space, the polynomials are those of the space.
    #[command(mut_arg("input", |input| input.value_name("TABLE").help("A table of points")))]
    Evaluate(Question),
    /// Find the polynomial on the quotient basis that meets each column of values
    Interpolate {
        /// A table with a column value, several such as value1 and value2, or those of --values
        table: PathBuf,
    },
    /// Compute the basis dual to the conditions, which are Taylor coefficients or operators
    Separators {
        /// A table of points
        table: PathBuf,
        /// Only the separator of this condition, counted from 1
        #[arg(long, value_name = "N")]
        condition: Option<usize>,
        /// List the conditions instead, in the order of their separators
        #[arg(long, conflicts_with = "condition")]
        list: bool,
    },
    /// Find the polynomials of --space that meet all conditions, in reduced echelon form
    Relations {
        /// A table of points
        table: PathBuf,
    },
    /// Compute the rank of the conditions on --space, or on all polynomials
    Rank {
        /// A table of points
        table: PathBuf,
    },
    /// Find minimal generators of the ideal of projective points, among the polynomials of its basis
    Generators {
        /// A table of points, with --projective
        table: PathBuf,
        /// Stop at this total degree
        #[arg(long, value_name = "D", allow_negative_numbers = true, value_parser = bound)]
        max_degree: Option<u64>,
    },
    /// Compute the Betti table of projective points, laid out as in Macaulay2
    Betti {
        /// A table of points, with --projective
        table: PathBuf,
    },
    /// Compute the multiplication matrices of the quotient algebra
    Matrices {
        /// A table or a basis
        input: PathBuf,
        /// The variables to multiply by [default: all]
        #[arg(value_name = "VARIABLE")]
        multipliers: Vec<String>,
    },
    /// Compute the Hilbert function, from degree 0 until it is constant
    Hilbert {
        /// A table or a basis
        input: PathBuf,
        /// Stop at this degree
        #[arg(long, value_name = "D", allow_negative_numbers = true, value_parser = bound)]
        max_degree: Option<u64>,
    },
    /// Compute the eliminant, the lex basis's polynomial in the last variable alone
    Eliminant {
        /// A table or a basis
        input: PathBuf,
        /// Give the leading coefficient LC_n of every basis element; the first is the eliminant
        #[arg(long)]
        all: bool,
        /// Give the linear factors, which needs the points
        #[arg(long)]
        factor: bool,
    },
    /// Check that a basis is the reduced Gröbner basis of a zero-dimensional ideal
    Check {
        /// A basis in JSON, or as text together with --variables
        basis: PathBuf,
    },
    /// Check, close, add or unite lower sets, or find their corners
    LowerSet {
        /// Tables with an exponent vector a row; several are added along the last variable
        #[arg(value_name = "SET", required = true)]
        sets: Vec<PathBuf>,
        /// Take the union instead of the sum
        #[arg(long)]
        union: bool,
        /// Print the corners instead of the elements
        #[arg(long)]
        corners: bool,
    },
    /// Print the man page or a shell's completions
    #[command(hide = true)]
    Generate { document: Document },
}

/// Which polynomials of a basis are wanted.
#[derive(Args)]
pub struct Bounds {
    /// Only the polynomials of at most this degree, which is the order's own
    ///
    /// That is the total degree in deglex and degrevlex and for projective points, and the weighted
    /// one under positive weights. Lex has none.
    #[arg(long, value_name = "D", allow_negative_numbers = true, value_parser = bound)]
    pub max_degree: Option<u64>,
    /// Only the first K polynomials, whatever the term order
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = bound)]
    pub first: Option<u64>,
}

fn bound(text: &str) -> Result<u64, &'static str> {
    text.trim().parse().map_err(|error: ParseIntError| match error.kind() {
        IntErrorKind::PosOverflow => "this is too large; leave the option out for no bound",
        _ if text.trim().parse::<f64>().is_ok_and(|number| number < 0.0) => "a bound cannot be negative",
        _ => "expected a whole number, such as 2",
    })
}

/// Polynomials, and what they are to be held against.
#[derive(Args)]
pub struct Question {
    /// A table or a basis
    #[arg(index = 1)]
    pub input: PathBuf,
    /// A polynomial such as "x^2*y - 1/2", or - for those on standard input
    #[arg(index = 2, value_name = "POLYNOMIAL", required_unless_present_any = ["from", "space"])]
    pub polynomials: Vec<String>,
    /// Read further polynomials from a file of text
    #[arg(long, value_name = "FILE")]
    pub from: Option<PathBuf>,
}

/// The options that all commands share.
#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Settings {
    /// The field: 0 for the rationals, a prime of any size, or a power such as 256 or 2^8 [default: 0]
    ///
    /// GF(p^k) has the generator a, a root of the Conway polynomial, unless --minpoly gives another.
    #[arg(long, global = true, value_name = "Q")]
    pub field: Option<String>,
    /// Extend the field by a root of this irreducible polynomial, such as "u^2 - u - 1"
    ///
    /// Its variable names the generator. With it, --field is the characteristic or the full size.
    #[arg(long, global = true, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    pub minpoly: Option<String>,
    /// Read an integer in a table as the element whose coefficients are its digits to the base p
    ///
    /// So 3 and 0x03 are a + 1 in GF(256). Multiplicities and orders are never packed.
    #[arg(long, global = true)]
    pub packed: bool,
    /// The term order: lex, deglex, degrevlex, weights:1,2:lex or "matrix:1,1;0,-1"
    ///
    /// The default is lex, degrevlex for projective points, and a JSON basis's own.
    #[arg(long, global = true)]
    pub order: Option<TermOrder>,
    /// The variables from the greatest to the least; any left out follow in their own order
    #[arg(long, global = true, value_name = "NAMES")]
    pub priority: Option<String>,
    /// Name the variables, as in x,y,z: those of a basis as text, or a table's anew
    #[arg(long, global = true, value_name = "NAMES")]
    pub variables: Option<String>,
    /// The term order that a basis as text is in, if that is not --order
    #[arg(long, global = true, value_name = "ORDER")]
    pub input_order: Option<TermOrder>,
    /// Read the rows as projective points, and a basis as text as homogeneous
    #[arg(long, global = true)]
    pub projective: bool,
    /// Work in a space: "1,x,x^2-y^2", @FILE, degree:3, degree:400:1,63, forms:3, box:1,1,2 or "degree:3&box:1"
    ///
    /// It is for relations, rank, interpolate, separators, staircase and evaluate. With --grading,
    /// multidegree:1,2 has a degree for each row.
    #[arg(long, global = true, allow_hyphen_values = true)]
    pub space: Option<String>,
    /// Keep to polynomials that are homogeneous under rows of integer weights: "1,1,0,0;0,0,1,1" or @FILE
    ///
    /// It is for basis and generators, which then need --projective and --max-degree, and for
    /// --space multidegree:1,2. The total degree is always part of the grading.
    #[arg(long, global = true, value_name = "ROWS", allow_hyphen_values = true)]
    pub grading: Option<String>,
    /// Add the orders that lie below the given rows, or the operators that close their span
    #[arg(long, global = true)]
    pub closure: bool,
    /// Refuse input on which the reader would have to guess, in place of printing a note
    #[arg(long, global = true)]
    pub strict: bool,
    /// Read values and operators as Taylor coefficients instead of partial derivatives
    #[arg(long, global = true)]
    pub taylor: bool,
    /// The form of the result; svg is for staircase
    #[arg(long, global = true, default_value = "text", ignore_case = true)]
    pub format: Format,
    /// Write the result to a file, which only a complete result replaces
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The most threads to use; 0 is one for each core
    #[arg(long, global = true, value_name = "N", default_value = "0")]
    pub threads: usize,
    /// Refuse a job that needs more, such as 512M or 4G [default: what the process may use]
    #[arg(long, global = true, value_name = "SIZE", value_parser = byte_count)]
    pub memory_limit: Option<u64>,
    /// The algorithm; all give the same result
    #[arg(long, global = true, default_value = "fast", ignore_case = true)]
    pub engine: Engine,
    /// The vector instructions; all give the same result
    #[arg(long, global = true, default_value = "auto", ignore_case = true)]
    pub kernel: Kernel,
    /// Print the time of the computation, without reading and writing, on standard error
    #[arg(long, global = true)]
    pub time: bool,
    /// Print each step that runs, with its sizes, on standard error
    #[arg(long, global = true)]
    pub explain: bool,
    #[command(flatten)]
    pub table: TableChoice,
}

/// What to take from a table.
#[derive(Args)]
#[command(next_help_heading = "Choosing from a table")]
pub struct TableChoice {
    /// The coordinates, greatest first, by name or by number from 1: N,P,K or 3-5
    ///
    /// Other columns may hold anything. They are ignored, but for multiplicities, orders and values.
    #[arg(long, global = true, value_name = "COLUMNS")]
    pub columns: Option<String>,
    /// The columns to interpolate, by name or by number [default: those named value]
    #[arg(long, global = true, value_name = "COLUMNS")]
    pub values: Option<String>,
    /// Read columns such as f', fx, f_xy or df/dx as derivatives of the values f
    ///
    /// An empty cell is one that is not given.
    #[arg(long, global = true)]
    pub derivatives: bool,
    /// Read a point from each column, as Macaulay2's Points package has them
    ///
    /// The table is transposed first, so --columns and --values then choose among its rows.
    #[arg(long, global = true)]
    pub transpose: bool,
    /// Make every point a fat point of this multiplicity
    #[arg(long, global = true, value_name = "N", allow_negative_numbers = true, value_parser = multiplicity)]
    pub multiplicity: Option<u32>,
}

impl TableChoice {
    /// One of the options that are given.
    pub fn given(&self) -> Option<&'static str> {
        let options = [
            ("--columns", self.columns.is_some()),
            ("--values", self.values.is_some()),
            ("--derivatives", self.derivatives),
            ("--transpose", self.transpose),
            ("--multiplicity", self.multiplicity.is_some()),
        ];
        options.into_iter().find(|(_, is_given)| *is_given).map(|(option, _)| option)
    }
}

fn multiplicity(text: &str) -> Result<u32, &'static str> {
    match text.trim().parse::<u32>() {
        Ok(number @ 1..) => Ok(number),
        // The library refuses it as past a limit.
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(u32::MAX),
        _ => Err("expected a whole number of at least 1"),
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Singular,
    #[value(alias = "m2")]
    Macaulay2,
    Svg,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Engine {
    Fast,
    Reference,
    LinearAlgebra,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Kernel {
    Auto,
    Portable,
    Avx2,
    Avx512,
    Neon,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Document {
    Man,
    Bash,
    Zsh,
    Fish,
}

impl Command {
    /// Whether it takes any linear conditions, and a space. The others need an ideal.
    pub fn takes_any_conditions(&self) -> bool {
        matches!(
            self,
            Self::Staircase { .. }
                | Self::Evaluate(_)
                | Self::Interpolate { .. }
                | Self::Separators { .. }
                | Self::Relations { .. }
                | Self::Rank { .. }
        )
    }
}

impl Arguments {
    /// Parses the process's arguments, and exits on a usage error or a request for help.
    pub fn from_command_line() -> Self {
        let mut takes_polynomials = false;
        // A space in front keeps a polynomial such as `-x+1` from being taken for options.
        let shield = |word: OsString| {
            let text = word.to_str().unwrap_or_default();
            takes_polynomials |= matches!(text, "reduce" | "contains" | "evaluate");
            let is_option = text.starts_with("--") || matches!(text, "-" | "-o" | "-h" | "-V");
            match takes_polynomials && text.starts_with('-') && !is_option {
                true => format!(" {text}").into(),
                false => word,
            }
        };
        Self::parse_from(std::env::args_os().map(shield))
    }
}

/// A size such as `1000000`, `512M` or `1.5GiB`, in powers of 1024.
fn byte_count(text: &str) -> Result<u64, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_ascii_uppercase();
    let unit = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(&unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|known| *known == unit);
    match (number.trim().parse::<f64>(), power) {
        (Ok(number), Some(power)) if number >= 0.0 => Ok((number * (1u64 << (10 * power)) as f64).ceil() as u64),
        _ => Err("expected a number of bytes, perhaps followed by K, M, G or T"),
    }
}

/// The names in a list such as `x, y` or `x(1,1),x(1,2)`.
pub fn names(list: &str) -> Vec<&str> {
    let mut depth = 0;
    let parts_names = |character| {
        depth += i32::from(matches!(character, '(' | '[')) - i32::from(matches!(character, ')' | ']'));
        character == ',' && depth == 0
    };
    list.split(parts_names).map(str::trim).collect()
}
