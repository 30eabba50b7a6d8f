//! A fixed order of indices that has nothing to do with the order of a table.

use num_modular::ModularUnaryOps;

/// The fractional part of the golden ratio, whose multiples spread most evenly.
const GOLDEN: f64 = 0.618_033_988_749_895;

/// Each of `0..len` once.
pub(crate) fn scattered(len: usize) -> impl ExactSizeIterator<Item = usize> {
    let is_coprime = |stride: &usize| len <= 1 || stride.invm(&len).is_some();
    let stride = ((len as f64 * GOLDEN) as usize..).find(is_coprime).expect("len + 1 is coprime to len");
    (0..len).map(move |index| index * stride % len)
}
