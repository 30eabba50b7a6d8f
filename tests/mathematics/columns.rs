//! Orders other than lex, at sizes where the default takes the column engine.

use std::sync::{Arc, Mutex};

use fastrand::Rng;
use vanish::{BasisPart, Engine, ErrorKind, Options, PointSet, TermOrder};

use crate::support::random::{Shape, shaped};
use crate::support::*;

/// Everything that the engine serves.
#[track_caller]
fn check_against_elimination(sample: &Sample, options: &Options, rng: &mut Rng) {
    let eliminating = &options.clone().with_engine(Engine::LinearAlgebra);
    let points = sample.point_set();
    let expected = reaching("elimination", eliminating, |options| points.ideal(options).unwrap());
    assert_same(&by_columns(options, |options| points.ideal(options).unwrap()), &expected);
    let staircase = by_columns(options, |options| points.staircase(options).unwrap());
    assert_eq!(staircase.corners(), expected.leading_monomials());
    let first = points.partial_basis(BasisPart::default().with_first(1), options).unwrap();
    assert!(first == expected.basis()[..1]);
    let values = values(&points, &random::elements(rng, sample, sample.len()));
    let interpolant = by_columns(options, |options| values.interpolate(options).unwrap());
    assert!(interpolant == values.interpolate(eliminating).unwrap());
}

#[track_caller]
fn by_columns<T>(options: &Options, job: impl FnOnce(&Options) -> T) -> T {
    let (result, steps) = explained(options, job);
    assert!(steps.has("column engine") && !steps.has("elimination"), "{steps:#?}");
    result
}

#[test]
fn shapes_in_seeded_orders() {
    let rng = &mut Rng::with_seed(70);
    let shapes = [Shape::Grid(2), Shape::Fat, Shape::Mixed, Shape::Fibre(2), Shape::Deep, Shape::Curve];
    for (shape, field) in shapes.into_iter().cycle().zip(["32003", P31, P61, "101", "32003"].repeat(2)) {
        let sample = shaped(shape, 230, field);
        let weights = (0..sample.nvars()).map(|_| rng.i64(1..4)).collect();
        let order = TermOrder::weighted(weights, TermOrder::degrevlex()).unwrap();
        check_against_elimination(&sample, &defaults().with_order(order), rng);
    }
}

#[test]
fn orders_past_a_small_characteristic() {
    let rng = &mut Rng::with_seed(71);
    for (field, order) in [("3", "degrevlex"), ("5", "weights:5,1"), ("7", "deglex@2,1")] {
        let mut sample = Sample::new(field, 2);
        for (point, multiplicity) in [([0, 0], 9), ([0, 1], 10), ([1, 1], 8)] {
            sample.add_fat(point.map(lift).to_vec(), multiplicity);
        }
        check_against_elimination(&sample, &ordered(order), rng);
    }
}

/// Two of the points meet modulo the first prime of the lifting.
#[test]
fn rational_points_with_an_unlucky_prime() {
    let mut sample = shaped(Shape::Grid(2), 105, "0");
    sample.add_simple(vec![lift(1), lift(1)]);
    sample.add_simple(vec![lift(1), lift(1 + 536_870_909)]);
    let (_, steps) = explained(&ordered("degrevlex"), |options| sample.certified(options));
    assert!(steps.has("prime 536870909: unlucky") && steps.has("column engine"), "{steps:#?}");
}

/// Triple points over distinct values of x, as a list decoder has them.
fn received_word(length: i64, field: &str) -> PointSet {
    let rng = &mut Rng::with_seed(72);
    let mut points = PointSet::new(ring(field, "y,x"));
    for x in 0..length {
        points.add_integers(&[rng.i64(..), x], Some(&[3])).unwrap();
    }
    points
}

/// Membership is evaluation, and shares nothing with the engine. With the count it is a certificate.
#[track_caller]
fn certify_by_evaluation(points: &PointSet, method: &str, options: &Options) {
    let (ideal, steps) = explained(options, |options| points.ideal(options).unwrap());
    let last_attempt = steps.0.iter().rfind(|line| line.starts_with("column engine"));
    assert!(last_attempt.is_some_and(|line| line.ends_with(method)) && !steps.has("elimination"), "{steps:#?}");
    assert!(!points.memberships(ideal.basis(), options).unwrap().contains(&false));

    // The points are in the plane, so the leading monomials are the steps of a stair.
    let leading = ideal.basis().iter().map(|polynomial| polynomial.terms().next().unwrap().monomial().exponents(2));
    let mut stair: Vec<_> = leading.collect();
    stair.sort();
    assert_eq!((stair[0][0], stair[stair.len() - 1][1]), (0, 0));
    let area: u32 = stair.windows(2).map(|pair| (pair[1][0] - pair[0][0]) * pair[0][1]).sum();
    assert_eq!(area as usize, points.condition_count());
}

#[test]
fn a_long_word_is_halved() {
    certify_by_evaluation(&received_word(700, "32003"), "by halving", &ordered("weights:400,1"));
}

/// The pilot sample shows the curve, and misses the point beside it.
#[test]
fn many_points_of_a_curve_and_one_beside_it() {
    let mut points = PointSet::new(ring("32003", "x,y"));
    for t in 0..4100 {
        points.add_integers(&[t * t + 1, t * t + t], None).unwrap();
    }
    points.add_integers(&[0, 0], None).unwrap();
    certify_by_evaluation(&points, "in rounds", &ordered("degrevlex"));
}

/// A job for rounds and one for halving, which both take many seconds.
fn long_jobs() -> [(PointSet, Options); 2] {
    let points = received_word(5000, P255);
    [(points.clone(), ordered("degrevlex")), (points, ordered("weights:2000,1"))]
}

#[test]
fn both_methods_report_progress_and_can_be_cancelled() {
    for (points, options) in long_jobs() {
        let reports = Arc::new(Mutex::new(Vec::new()));
        let seen = Arc::clone(&reports);
        let options = options.with_threads(1).with_progress(move |fraction| {
            seen.lock().unwrap().push(fraction);
            stop_once_under_way(fraction)
        });
        assert_eq!(failure(points.ideal(&options)).kind(), ErrorKind::Cancelled);
        assert!(reports.lock().unwrap().last().is_some_and(|&fraction| 0.0 < fraction && fraction < 0.5));
    }
}

#[test]
fn the_memory_limit_follows_the_columns() {
    for (points, options) in long_jobs() {
        assert_eq!(failure(points.ideal(&options.with_memory_limit(16 << 20))).kind(), ErrorKind::Limit);
    }
    let points = received_word(250, "32003");
    let options = ordered("weights:100,1").with_memory_limit(2 << 20);
    certify_by_evaluation(&points, "in rounds", &options);
    assert_eq!(failure(points.ideal(&options.with_engine(Engine::LinearAlgebra))).kind(), ErrorKind::Limit);
}
