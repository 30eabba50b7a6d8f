//! Point tables, as people save them.
//!
//! 1. `forms` tries the text as a pasted `list` and as delimited text. Either gives a `sheet`: a header and rows,
//!    which a `cursor` passes over. In delimited text, `layout` finds the header and the separator, `margins` what
//!    is printed around the rows, and `split` the cells. A list and a transposed table become a `grid`.
//! 2. `roles` tells what the `columns` hold, by their names, the user's `selection`, `derivatives` and `bookkeeping`.
//! 3. `read` takes each row. `fit` gives it a cell for each column, `levels`, `cell` and `entry` read those,
//!    and `rows` gathers the points. `doubts` notes what may be meant otherwise.
//!
//! `notation` judges cells by their look alone. `grading` reads a sheet of weights in place of points.

mod bookkeeping;
mod cell;
mod columns;
mod cursor;
mod derivatives;
mod doubts;
mod entry;
mod fit;
mod forms;
mod grading;
mod grid;
mod layout;
mod levels;
mod list;
mod margins;
mod notation;
mod read;
mod roles;
mod rows;
mod selection;
mod sheet;
mod split;

pub use grading::parse_grading;
pub(super) use layout::is_row_of_numbers;
pub(super) use list::is_list_of_points;
pub(super) use notation::Notation;

use super::{Decoded, Source, count};
use crate::arithmetic::Element;
use crate::runtime::{guard, memory};
use crate::{Error, Field, FieldElement, LowerSet, Options, PointSet, Result, Ring, ValueKind, Values};
use rows::{Condition, Point, ValueRows};

/// How to read a point table.
#[derive(Clone, Debug)]
#[must_use]
pub struct TableOptions {
    field: Field,
    name: Option<String>,
    closure: bool,
    gaps: bool,
    derivatives: bool,
    taylor: bool,
    projective: bool,
    packed: bool,
    columns: Option<String>,
    values: Option<String>,
    transpose: bool,
    multiplicity: Option<u32>,
    /// New names for the variables.
    variables: Option<Vec<String>>,
    /// Whether a new name such as `value` makes a column of values, if there is no other.
    needs_values: bool,
    /// In a lower set, a column that counts the rows is nothing special.
    holds_exponents: bool,
    /// The rows are no points, so a matrix from Macaulay2 leaves no doubt about them.
    holds_weights: bool,
    options: Options,
}

impl TableOptions {
    /// Affine points over `field`, whose orders must make lower sets.
    pub fn new(field: Field) -> Self {
        Self {
            field,
            name: None,
            closure: false,
            gaps: false,
            derivatives: false,
            taylor: false,
            projective: false,
            packed: false,
            columns: None,
            values: None,
            transpose: false,
            multiplicity: None,
            variables: None,
            needs_values: false,
            holds_exponents: false,
            holds_weights: false,
            options: Options::default(),
        }
    }

    /// Sets what messages call the table, such as its path.
    pub fn with_name(self, name: &str) -> Self {
        Self { name: Some(name.to_owned()), ..self }
    }

    /// Sets whether the orders that lie below the rows of a point are added to it, or the operators that close
    /// its span.
    pub fn with_closure(self, closure: bool) -> Self {
        Self { closure, ..self }
    }

    /// Sets whether the orders of a point may leave gaps, and then mean exactly those derivatives.
    pub fn with_gaps(self, gaps: bool) -> Self {
        Self { gaps, ..self }
    }

    /// Sets whether columns such as `f'`, `fx`, `f_xy` or `df/dx` hold derivatives of the values `f`. An empty cell
    /// among them or the values is one that is not given, which may leave [gaps](Self::with_gaps).
    pub fn with_derivatives(self, derivatives: bool) -> Self {
        Self { derivatives, ..self }
    }

    /// Sets whether values, and the monomials of operators, are Taylor coefficients and not partial derivatives.
    pub fn with_taylor(self, taylor: bool) -> Self {
        Self { taylor, ..self }
    }

    /// Sets whether the rows are homogeneous coordinates of projective points.
    pub fn with_projective(self, projective: bool) -> Self {
        Self { projective, ..self }
    }

    /// Sets whether a coordinate or a value that is an unsigned integer, in decimal or as `0x1f`, is a
    /// [packed](crate::FieldElement::from_word) element. Only a finite field has such elements.
    pub fn with_packed(self, packed: bool) -> Self {
        Self { packed, ..self }
    }

    /// Chooses the coordinates, from the greatest variable to the least.
    ///
    /// The list has names, numbers from 1 and ranges, between commas: `N,P,K` or `1,3-5`. A name in double
    /// quotes may hold a comma. Other columns may hold anything, and are ignored unless they are named as
    /// multiplicities, orders or values.
    ///
    /// ```
    /// # use vanish::{Field, formats::{TableOptions, read_table}};
    /// let options = TableOptions::new(Field::rationals()).with_columns("P,N").with_values("yield");
    /// let table = read_table(b"plot,N,P,yield\nnorth,0,1,49.5\nsouth,1,1,62.8\n", &options)?;
    /// assert_eq!(table.points().ring().variables(), ["P", "N"]);
    /// # Ok::<(), vanish::Error>(())
    /// ```
    pub fn with_columns(self, list: &str) -> Self {
        Self { columns: Some(list.to_owned()), ..self }
    }

    /// Chooses the columns to interpolate, in place of those named `value`. The list is as for
    /// [`Self::with_columns`].
    pub fn with_values(self, list: &str) -> Self {
        Self { values: Some(list.to_owned()), ..self }
    }

    /// Sets whether a point is a column. The table is transposed first, so the lists of columns then
    /// choose among its rows.
    pub fn with_transpose(self, transpose: bool) -> Self {
        Self { transpose, ..self }
    }

    /// Makes every point a fat point of this multiplicity. The table must have no multiplicities or orders
    /// of its own.
    pub fn with_multiplicity(self, multiplicity: u32) -> Self {
        Self { multiplicity: Some(multiplicity), ..self }
    }

    // The option `variables`. For the `vanish` command alone, and no part of the API.
    #[doc(hidden)]
    pub fn with_variables(self, names: &[&str], needs_values: bool) -> Self {
        Self { variables: Some(names.iter().map(|name| name.to_string()).collect()), needs_values, ..self }
    }

    /// Lets `options` stop the reading, limit its memory, be told its notes, or make it strict.
    pub fn with_options(self, options: &Options) -> Self {
        Self { options: options.clone(), ..self }
    }

    fn check(&self) -> Result<()> {
        if self.packed && self.field.size().is_none() {
            return Err(Error::invalid(
                "only the elements of a finite field are packed; give its size to the option `field`, or leave out \
                 the option `packed`",
            ));
        } else if self.multiplicity == Some(0) {
            return Err(Error::invalid("the option `multiplicity` must be at least 1"));
        }
        Ok(())
    }

    fn source(&self) -> Source<'_> {
        Source::new(self.name.as_deref(), &self.options)
    }

    fn notation(&self) -> Notation<'_> {
        Notation::of(&self.field)
    }
}

/// The points of a table, and the values given at them.
#[derive(Clone, Debug)]
pub struct Table {
    points: PointSet,
    has_operator_column: bool,
    is_taylor: bool,
    value_count: usize,
    value_rows: ValueRows,
    name: Option<String>,
    notes: Vec<String>,
}

impl Table {
    /// The points, with the variables that the header names.
    pub fn points(&self) -> &PointSet {
        &self.points
    }

    /// The points, without the rest.
    pub fn into_points(self) -> PointSet {
        self.points
    }

    /// Whether its rows are operators, and not points or orders.
    pub fn has_operator_column(&self) -> bool {
        self.has_operator_column
    }

    /// Renames the variables.
    pub fn rename(&mut self, names: impl IntoIterator<Item: Into<String>>) -> Result<()> {
        guard(|| self.points.rename(names))
    }

    /// What the reader assumed and a user may want to know, such as a title that it skipped.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The data to interpolate, one vector for each value column, from left to right or as they were chosen.
    ///
    /// Fails if there is no such column, or if two rows give one condition different values. The values of
    /// operators are theirs as they were read, and after [`TableOptions::with_taylor`] all values are Taylor
    /// coefficients, whatever the `kind`.
    pub fn values(&self, kind: ValueKind) -> Result<Values> {
        let kind = if self.is_taylor { ValueKind::Taylor } else { kind };
        guard(|| self.gather_values(kind, &Source::new(self.name.as_deref(), &Options::default())))
    }

    fn gather_values(&self, kind: ValueKind, source: &Source) -> Result<Values> {
        let (nvars, vectors) = (self.points.ring().nvars(), self.value_count);
        if vectors == 0 {
            return Err(source.whole(
                "the table has no column named value; choose the column to interpolate with the option `values`",
            ));
        }
        let mut values = Values::new(&self.points, vectors, kind)?;
        let rows = &self.value_rows;
        let field = self.points.ring().field();
        let public =
            |elements: &[Element]| memory::collect(elements.iter().map(|entry| FieldElement::of(field, entry.clone())));
        for (index, (Condition { line, point, order }, row)) in
            rows.conditions.iter().zip(rows.values.chunks(vectors)).enumerate()
        {
            let outcome = match point {
                _ if self.has_operator_column => values.set_condition_given(index, row),
                Point::Numbered(number) => values.set_at(*number, order, row),
                Point::At(coordinates) => values.set_given(&public(coordinates)?, &order.exponents(nvars), row),
            };
            outcome.map_err(|error| source.at(*line, error))?;
            values.note_line(*line);
        }
        Ok(values)
    }
}

/// Reads a point table: delimited text with an optional header, or a bracketed list of points.
///
/// The header names the variables. A column `mult` makes fat points, a column `dx` beside `x`
/// gives the order in `x`, a column `operator` has polynomials in `dx`, `dy`, ..., and columns
/// `value`, `value2`, `value_max`, ... hold data to interpolate.
/// Coordinates and values may be polynomials in the generator of the field. Row names, run numbers and
/// the like are left out, with a [note](Table::notes).
pub fn read_table(bytes: &[u8], options: &TableOptions) -> Result<Table> {
    Decoded::new(bytes).map_err(|error| options.source().named(error))?.table(options)
}

/// Reads a lower set from a table with one exponent vector a row, and gives the ring that its
/// header names.
///
/// With [`TableOptions::with_closure`] the rows need only generate the set.
pub fn read_lower_set(bytes: &[u8], options: &TableOptions) -> Result<(Ring, LowerSet)> {
    Decoded::new(bytes).map_err(|error| options.source().named(error))?.lower_set(options)
}

impl Decoded<'_> {
    /// See [`read_table`].
    pub fn table(&self, options: &TableOptions) -> Result<Table> {
        guard(|| {
            let table = forms::table(self, options)?;
            options.options.tell(&table.notes).map(|()| table)
        })
    }

    /// See [`read_lower_set`].
    pub fn lower_set(&self, options: &TableOptions) -> Result<(Ring, LowerSet)> {
        guard(|| lower_set(self, options))
    }
}

fn lower_set(text: &Decoded, options: &TableOptions) -> Result<(Ring, LowerSet)> {
    let plain = TableOptions {
        field: Field::rationals(),
        projective: false,
        packed: false,
        holds_exponents: true,
        ..options.clone()
    };
    let (Table { points, value_count, .. }, source) = (text.table(&plain)?, options.source());
    if points.condition_count() > points.len() || points.has_operators() || value_count > 0 {
        return Err(source.whole("this is a point table; a lower set has only exponents"));
    }
    let nvars = points.ring().nvars();
    let mut exponents = memory::with_capacity(points.len() * nvars)?;
    for (row, _) in (0..points.len()).filter_map(|index| points.point(index)) {
        for exponent in &row {
            exponents.push(count(exponent, u32::MAX).map_err(|error| source.named(error))?);
        }
    }
    let rows = exponents.chunks(nvars);
    let lower_set = match options.closure {
        true => LowerSet::closure_in(nvars, rows, &source.context),
        false => LowerSet::new(nvars, rows),
    };
    let lower_set = lower_set.map_err(|error| source.named(error))?;
    Ok((points.ring().clone(), lower_set))
}
