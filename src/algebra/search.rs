//! Binary search where the items are computed and not stored.

use std::cmp::Ordering;

/// The first index in `0..len` that is not `is_before`. Those that are come first.
pub(crate) fn partition_point(len: usize, is_before: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = low.midpoint(high);
        if is_before(middle) { low = middle + 1 } else { high = middle }
    }
    low
}

/// The index whose item is the wanted one. `compare` holds an item against that.
pub(super) fn binary_search(len: usize, compare: impl Fn(usize) -> Ordering) -> Option<usize> {
    let index = partition_point(len, |index| compare(index).is_lt());
    (index < len && compare(index).is_eq()).then_some(index)
}
