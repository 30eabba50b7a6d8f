//! A few long polynomials over the rationals are lifted p-adically, and meet their conditions exactly.

use fastrand::Rng;
use num_rational::BigRational;
use vanish::{BasisPart, Polynomial};

use crate::support::*;

const BY_DIGITS: &str = "p-adic lifting";

/// At least so many conditions in five variables, with coordinates of 28 bits. Every ninth point has derivatives.
fn scattered(seed: u64, conditions: usize, most_denominator: i64) -> Sample {
    let (rng, mut sample) = (&mut Rng::with_seed(seed), Sample::new("0", 5));
    while sample.len() < conditions {
        let point = (0..5).map(|_| lift(rng.i64(-1 << 28..1 << 28)) / lift(rng.i64(1..=most_denominator))).collect();
        let order = if sample.points.len() % 9 == 4 { vec![2, 0, 0, 1, 0] } else { vec![0; 5] };
        sample.add(point, vec![order]);
    }
    sample
}

fn first(sample: &Sample, count: usize, order: &str) -> Vec<Polynomial> {
    let part = BasisPart::default().with_first(count);
    reaching(BY_DIGITS, &ordered(order), |options| sample.point_set().partial_basis(part, options).unwrap())
}

#[test]
fn an_interpolant_takes_fractions_at_fractions() {
    let sample = scattered(1, 48, 3);
    let mut data: Vec<BigRational> =
        (0..sample.len() as i64).map(|index| lift(index - 9) / lift(index % 7 + 1)).collect();
    data[5] = -lift(3).pow(700);
    let values = values(&sample.point_set(), &data);
    let interpolants = reaching(BY_DIGITS, &ordered("degrevlex"), |options| values.interpolate(options).unwrap());
    assert!(sample.taylor_of(&interpolants) == [data]);
}

#[test]
fn the_first_polynomials_are_those_of_the_whole_basis() {
    let sample = scattered(2, 66, 1);
    let (whole, steps) = explained(&ordered("deglex"), |options| sample.point_set().ideal(options).unwrap());
    assert!(!steps.has(BY_DIGITS));
    assert_eq!(printed(&first(&sample, 2, "deglex")), printed(&whole.basis()[..2]));
}

/// The points lie on a quadric with long coefficients, so there are more equations than unknowns.
#[test]
fn a_corner_inside_the_staircase() {
    let (rng, mut sample) = (&mut Rng::with_seed(3), Sample::new("0", 9));
    // Four points of a line put only three conditions on the 55 coefficients of a quadric.
    while sample.len() < 50 {
        sample.add_simple((0..9).map(|_| lift(rng.i64(-1 << 40..1 << 40))).collect());
    }
    for origin in [0, 1] {
        let start = sample.points.get_index(origin).unwrap().0.clone();
        let direction: Vec<_> = (0..9).map(|_| lift(rng.i64(-99..99))).collect();
        for step in 1..4 {
            sample.add_simple(start.iter().zip(&direction).map(|(from, by)| from + by * lift(step)).collect());
        }
    }
    let found = first(&sample, 1, "degrevlex");
    assert_eq!((sample.len(), found[0].terms().next().unwrap().monomial().degree()), (56, 2));
    assert_eq!(sample.vanishing(&found), [true]);
}
