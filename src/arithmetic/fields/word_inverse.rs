//! Inverses modulo a prime below 2^64, which the fields and the transforms all need.

/// The inverse of a residue by the extended Euclidean algorithm, or `None` for zero.
pub(in crate::arithmetic) fn inverse(value: u64, prime: u64) -> Option<u64> {
    debug_assert!(value < prime);
    let (mut older, mut newer) = (prime, value);
    // Each remainder is `value` times its cofactor. The signs alternate, so magnitudes are kept.
    let (mut older_cofactor, mut newer_cofactor) = (0, 1);
    let mut is_positive = true;
    while newer > 1 {
        let quotient = older / newer;
        (older, newer) = (newer, older % newer);
        (older_cofactor, newer_cofactor) = (newer_cofactor, older_cofactor + quotient * newer_cofactor);
        is_positive = !is_positive;
    }
    if newer == 0 {
        return None;
    }
    Some(if is_positive { newer_cofactor } else { prime - newer_cofactor })
}
