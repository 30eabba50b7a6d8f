//! Matrix products, in pieces that threads share and that cancellation can come between.

use std::ops::Range;

use crate::arithmetic::Arithmetic;
pub(crate) use crate::arithmetic::linear::views::{Mat, MatMut, Update};
use crate::runtime::{Context, Result};

/// The nanoseconds of work in a piece, and so between two checks for cancellation. It is chosen for
/// the waits in `tools/benchmark cancel`.
const PIECE_NANOS: usize = 2_000_000;
/// A product of at most this many nanoseconds does not check for cancellation at all.
const UNCHECKED_NANOS: usize = PIECE_NANOS / 1024;

// The shape of a piece follows the tiles of the vector kernels, and is not fitted to a measurement.
// It bears on `tools/benchmark degrevlex` (family `generic`) and `large` (family `design`).

/// The most rows of a piece.
const PIECE_ROWS: usize = 192;
/// The columns of the widest tile.
const TILE_COLUMNS: usize = 64;
/// A piece with more columns than this is widened to whole tiles.
const UNROUNDED_COLUMNS: usize = 48;
/// Where a field converts the factors of each piece, that is square and may take this many nanoseconds,
/// with sides of at least `LEAST_SQUARE`. Both bear on `design` in `tools/benchmark extensions`.
const SQUARE_PIECE_NANOS: usize = 8_000_000;
const LEAST_SQUARE: usize = 16;

// A right factor that is both narrow and long would leave most of each register empty, so it goes
// through dot products. The limits are estimates. They bear on `tools/benchmark interpolate`
// (families `plane` and `cube`), which solves for one column.

/// The most columns of a narrow factor.
const NARROW_COLUMNS: usize = 4;
/// The fewest rows of a long factor.
const LONG_ROWS: usize = 32;
/// The fewest rows of the left factor that repay a transposed copy of the right one.
const ROWS_FOR_COPY: usize = 5;

/// Updates `target` with `left * right`.
#[inline]
pub(crate) fn multiply<F: Arithmetic>(
    field: &F,
    update: Update,
    target: MatMut<F::Element>,
    left: Mat<F::Element>,
    right: Mat<F::Element>,
    cx: &Context,
) -> Result<()> {
    assert!(target.rows == left.rows && left.columns == right.rows && right.columns == target.columns);
    // One column with no gaps is stored just as its transpose is.
    let is_contiguous_column = right.stride == 1;
    let is_narrow_and_long = right.columns <= NARROW_COLUMNS && right.rows >= LONG_ROWS;
    if is_narrow_and_long && (is_contiguous_column || left.rows >= ROWS_FOR_COPY) {
        let copy = if is_contiguous_column { None } else { Some(right.transposed()?) };
        let transposed = Mat::new(copy.as_deref().unwrap_or(right.data), right.columns, right.rows);
        return multiply_transposed(field, update, target, left, transposed, cx);
    }
    in_pieces(field, target, left, cx, |target, left, columns| {
        field.multiply_block(update, target, left, right.part(0..right.rows, columns));
    })
}

/// Updates `target` with `left` times the transpose of `right`.
pub(crate) fn multiply_transposed<F: Arithmetic>(
    field: &F,
    update: Update,
    target: MatMut<F::Element>,
    left: Mat<F::Element>,
    right: Mat<F::Element>,
    cx: &Context,
) -> Result<()> {
    assert!(target.rows == left.rows && left.columns == right.columns && right.rows == target.columns);
    in_pieces(field, target, left, cx, |target, left, columns| {
        field.multiply_block_transposed(update, target, left, right.part(columns, 0..right.columns));
    })
}

/// The rows and columns of a piece, in a product of at least one entry that one thread could do.
fn piece_shape<F: Arithmetic>(field: &F, rows: usize, depth: usize, columns: usize) -> (usize, usize) {
    if let Some(cost) = field.converted_cost().filter(|_| rows.min(depth).min(columns) >= LEAST_SQUARE) {
        let entries = (1000 * SQUARE_PIECE_NANOS / (cost * depth)).max(LEAST_SQUARE.pow(2));
        let height = rows.div_ceil(rows.div_ceil(entries.isqrt().next_power_of_two()));
        return (height, columns.div_ceil(columns.div_ceil(entries / height)).next_multiple_of(LEAST_SQUARE));
    }
    let height = rows.min(PIECE_ROWS);
    let width = (PIECE_NANOS / field.work(height * depth).max(1)).max(1);
    (height, if width > UNROUNDED_COLUMNS { width.next_multiple_of(TILE_COLUMNS) } else { width })
}

/// Calls `block` on each piece of `target`, with the rows of `left` and the columns that it covers.
#[inline]
fn in_pieces<F: Arithmetic>(
    field: &F,
    target: MatMut<F::Element>,
    left: Mat<F::Element>,
    cx: &Context,
    block: impl Fn(MatMut<F::Element>, Mat<F::Element>, Range<usize>) + Sync,
) -> Result<()> {
    let MatMut { rows, columns, stride, .. } = target;
    let work = field.work(rows * columns * left.columns);
    let threads = cx.width(work);
    if work <= PIECE_NANOS && threads == 1 {
        block(target, left, 0..columns);
        return if work > UNCHECKED_NANOS { cx.check() } else { Ok(()) };
    }
    let (height, width) = piece_shape(field, rows.div_ceil(threads), left.columns, columns);
    cx.for_each(work, target.data.chunks_mut(height * stride).enumerate(), |(band_index, data)| {
        let band = band_index * height..rows.min((band_index + 1) * height);
        let mut target = MatMut { data, rows: band.len(), columns, stride };
        for start in (0..columns).step_by(width) {
            cx.check()?;
            let piece = start..columns.min(start + width);
            block(target.part(0..band.len(), piece.clone()), left.part(band.clone(), 0..left.columns), piece);
        }
        Ok(())
    })
}
