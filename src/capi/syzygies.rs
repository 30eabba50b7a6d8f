//! Minimal generators, Betti numbers and gradings of projective points.

use std::ffi::c_char;

use super::boundary::*;
use super::options::{settings, update};
use super::{vanish_options, vanish_points, vanish_polys, vanish_ring, vanish_status, vanish_string};
use crate::formats::parse_grading;
use crate::runtime::memory;
use crate::{BettiTable, Grading};

/// The immutable Betti numbers of a quotient ring. b(i, j) counts the generators of degree j in step
/// i of its minimal free resolution.
pub struct vanish_betti(BettiTable);

/// Minimal generators of the ideal of projective points, by ascending leading monomial: the polynomials
/// of the reduced basis that those of lower degree and the earlier ones of their own do not generate.
/// They obey `vanish_options_set_max_degree` and `vanish_options_set_grading`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_points_generators(
    points: *const vanish_points,
    options: *const vanish_options,
    out: *mut *mut vanish_polys,
) -> vanish_status {
    create(out, || Ok(vanish_polys(get!(points).0.generators(&settings(options))?)))
}

/// The Betti table of the quotient by the ideal of projective points, in at most 64 variables. The
/// term order does not matter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_points_betti(
    points: *const vanish_points,
    options: *const vanish_options,
    out: *mut *mut vanish_betti,
) -> vanish_status {
    create(out, || Ok(vanish_betti(get!(points).0.betti_table(&settings(options))?)))
}

/// How many Betti numbers are not zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_betti_len(betti: *const vanish_betti) -> usize {
    read(betti, |betti| betti.0.entries().len())
}

/// Writes i, j and b(i, j) for each of them, in ascending order. That is three words for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_betti_entries(
    betti: *const vanish_betti,
    entries: *mut u64,
    capacity: usize,
) -> vanish_status {
    call(|| {
        let listed = get!(betti).0.entries();
        let entries = buffer(entries, capacity, 3 * listed.len(), "entries")?;
        fill(entries, listed.flat_map(|(step, degree, count)| [step as u64, degree, count]));
        Ok(())
    })
}

/// The regularity of the quotient ring: the greatest j - i, or 0 if there are no points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_betti_regularity(betti: *const vanish_betti) -> u64 {
    read(betti, |betti| betti.0.regularity())
}

/// The table as Macaulay2 lays it out, with b(i, j) in column i and row j - i.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_betti_text(betti: *const vanish_betti, out: *mut *mut vanish_string) -> vanish_status {
    create(out, || vanish_string::of(&get!(betti).0))
}

/// Frees a table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_betti_free(betti: *mut vanish_betti) {
    free(betti);
}

/// Sets a grading by `count` rows of `nvars` weights. The total degree is always part of it. Partial
/// bases and generators of projective points are then those of the ideal that the homogeneous
/// polynomials among the vanishing ones generate, and need a bound on the degree. A space
/// "multidegree:1,2" that is set later refers to it. With `count` 0 there is no grading again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_grading(
    options: *mut vanish_options,
    weights: *const i64,
    count: usize,
    nvars: usize,
) -> vanish_status {
    update(options, |options| {
        if count == 0 {
            return Ok(options.with_grading(None));
        }
        let rows = memory::try_collect(rows(weights, count, nvars, "weights")?.map(memory::copied))?;
        Ok(options.with_grading(Grading::new(rows)?))
    })
}

/// As `vanish_options_set_grading`, from text such as "1,1,0,0;0,0,1,1" or a table of the rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_grading_text(
    options: *mut vanish_options,
    ring: *const vanish_ring,
    source: *const c_char,
) -> vanish_status {
    update(options, |options| {
        let grading = parse_grading(text(source, "source")?, &get!(ring).0, &options)?;
        Ok(options.with_grading(grading))
    })
}
