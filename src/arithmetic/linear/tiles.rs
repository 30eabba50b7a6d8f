//! Products cut into tiles, for the kernels that copy their factors into another form. That keeps the
//! copies small, whatever the input.

use crate::arithmetic::Kernels;
use crate::arithmetic::linear::views::{Mat, MatMut, Update};

/// The bytes that the copy of one tile aims at. It is a choice for the cache, and bears on the
/// benchmark's `extensions` section.
const TILE_BYTES: usize = 1 << 22;
/// The entries of a transposed copy.
const TRANSPOSED_ENTRIES: usize = 1 << 13;
const TRANSPOSED_DEPTH: usize = 128;

pub(in crate::arithmetic) struct Tiling {
    entries: usize,
    most_depth: usize,
}

impl Tiling {
    /// For copies that take this many bytes an entry.
    pub(in crate::arithmetic) fn new(entry_bytes: usize, most_depth: usize) -> Self {
        Self { entries: (TILE_BYTES / entry_bytes).max(64), most_depth }
    }

    /// Updates `target` with `left * right`, by calls of `block` on tiles that are not empty.
    pub(in crate::arithmetic) fn multiply<E: Clone + Default>(
        &self,
        update: Update,
        mut target: MatMut<E>,
        left: Mat<E>,
        right: Mat<E>,
        block: impl Fn(Update, MatMut<E>, Mat<E>, Mat<E>),
    ) {
        if left.columns == 0 {
            return clear_if_set(update, target);
        }
        let side = self.entries.isqrt().next_power_of_two();
        let height = left.rows.clamp(1, side);
        let depth = left.columns.min(side).min(self.most_depth);
        let width = (self.entries / height.max(depth)).next_power_of_two();
        for rows in ranges(left.rows, height) {
            for columns in ranges(right.columns, width) {
                for inner in ranges(left.columns, depth) {
                    block(
                        if inner.start == 0 { update } else { update.continued() },
                        target.part(rows.clone(), columns.clone()),
                        left.part(rows.clone(), inner.clone()),
                        right.part(inner, columns.clone()),
                    );
                }
            }
        }
    }
}

/// The pieces of `0..len` that have this length, but for the last.
pub(in crate::arithmetic) fn ranges(len: usize, piece: usize) -> impl Iterator<Item = std::ops::Range<usize>> {
    (0..len).step_by(piece).map(move |start| start..len.min(start + piece))
}

/// Updates `target` with an empty product.
pub(in crate::arithmetic) fn clear_if_set<E: Clone + Default>(update: Update, mut target: MatMut<E>) {
    if update == Update::Set {
        for row in 0..target.rows {
            target.row(row).fill(E::default());
        }
    }
}

/// Updates `target` with `left` times the transpose of `right`, through the field's plain product.
pub(in crate::arithmetic) fn multiply_by_transposing<F: Kernels>(
    field: &F,
    update: Update,
    mut target: MatMut<F::Element>,
    left: Mat<F::Element>,
    right: Mat<F::Element>,
) {
    if left.columns == 0 {
        return clear_if_set(update, target);
    }
    let mut copy = Vec::new();
    for columns in ranges(right.rows, TRANSPOSED_ENTRIES / TRANSPOSED_DEPTH) {
        for inner in ranges(left.columns, TRANSPOSED_DEPTH) {
            let part = right.part(columns.clone(), inner.clone());
            copy.clear();
            for column in 0..part.columns {
                copy.extend(part.column(column).cloned());
            }
            field.multiply_block(
                if inner.start == 0 { update } else { update.continued() },
                target.part(0..left.rows, columns.clone()),
                left.part(0..left.rows, inner.clone()),
                Mat::new(&copy, inner.len(), columns.len()),
            );
        }
    }
}
