//! What the tests share.

mod certificate;
pub mod extension;
mod parts;
pub mod plain;
pub mod random;
mod sample;
mod steps;
mod taylor;

pub use parts::{Bounds, check_parts, check_reductions, own_degree};
pub use sample::{Exponent, Sample, lift};
pub use steps::{by_method, explained, reaching};
pub use taylor::{Terms, terms};

use std::ops::ControlFlow;

use num_rational::BigRational;
use vanish::formats::{parse_polynomial, parse_polynomials};
use vanish::{Engine, Error, Ideal, Number, Options, PointSet, Polynomial, Result, Ring, TermOrder, ValueKind, Values};

pub const ENGINES: [Engine; 3] = [Engine::Fast, Engine::Reference, Engine::LinearAlgebra];

pub const P31: &str = "2147483647";
pub const P61: &str = "2305843009213693951";
/// The largest prime below 2^64.
pub const P64: &str = "18446744073709551557";
/// 2^255 - 19.
pub const P255: &str = "57896044618658097711785492504343953926634992332820282019728792003956564819949";
pub const FIELDS: [&str; 8] = ["2", "3", "32003", P31, P61, P64, P255, "0"];

pub fn defaults() -> Options {
    Options::default()
}

pub fn ordered(order: &str) -> Options {
    defaults().with_order(order.parse().unwrap())
}

pub fn ring(field: &str, variables: &str) -> Ring {
    Ring::with_variables(field.parse().unwrap(), variables.split(',')).unwrap()
}

pub fn numbers(text: &str) -> Vec<Number> {
    text.split(',').map(|n| n.trim().parse().unwrap()).collect()
}

pub fn to_numbers(values: &[BigRational]) -> Vec<Number> {
    values.iter().cloned().map(Number::from).collect()
}

/// One vector of Taylor coefficients, a value a condition.
pub fn values(points: &PointSet, data: &[BigRational]) -> Values {
    let mut values = Values::new(points, 1, ValueKind::Taylor).unwrap();
    for (index, number) in to_numbers(data).into_iter().enumerate() {
        values.set_condition(index, &[number]).unwrap();
    }
    values
}

pub fn polynomial(text: &str, ring: &Ring) -> Polynomial {
    parse_polynomial(text, ring, &TermOrder::lex()).unwrap()
}

/// The ideal that a user claims this basis for.
pub fn from_text(text: &str, ring: &Ring, order: &TermOrder) -> Result<Ideal> {
    Ideal::from_basis(ring, order, parse_polynomials(text, ring, order)?, &defaults())
}

pub fn printed(polynomials: &[Polynomial]) -> Vec<String> {
    polynomials.iter().map(Polynomial::to_string).collect()
}

/// The same ideal, known by its basis alone.
pub fn without_points(ideal: &Ideal) -> Ideal {
    let from_basis = if ideal.is_projective() { Ideal::from_projective_basis } else { Ideal::from_basis };
    from_basis(ideal.ring(), ideal.order(), ideal.basis().to_vec(), &defaults()).unwrap()
}

#[track_caller]
pub fn assert_same(left: &Ideal, right: &Ideal) {
    assert_eq!(printed(left.basis()), printed(right.basis()));
}

#[track_caller]
pub fn failure<T>(result: Result<T>) -> Error {
    result.err().expect("the call should have failed")
}

/// A progress callback that cancels a job at its first progress.
pub fn stop_once_under_way(fraction: f64) -> ControlFlow<()> {
    if fraction == 0.0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}
