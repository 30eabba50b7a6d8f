//! Values in bulk, against the certificate's own evaluation.

use fastrand::Rng;
use vanish::{ErrorKind, FieldElement, Monomial, Polynomial, TermOrder};

use crate::support::random::{Shape, shaped};
use crate::support::*;

/// Of up to `len` terms, whose exponents are below the given ones.
fn dense(rng: &mut Rng, sample: &Sample, len: usize, bounds: &[u32]) -> Polynomial {
    let coefficients = to_numbers(&random::elements(rng, sample, len));
    let mut monomial = || Monomial::from_exponents(&bounds.iter().map(|&bound| rng.u32(..bound)).collect::<Vec<_>>());
    let terms = coefficients.into_iter().map(|coefficient| (coefficient, monomial()));
    Polynomial::from_terms(&sample.ring, &TermOrder::lex(), terms).unwrap()
}

fn in_field(sample: &Sample, numbers: &[num_rational::BigRational]) -> Vec<FieldElement> {
    to_numbers(numbers).into_iter().map(|number| FieldElement::new(sample.ring.field(), &[number]).unwrap()).collect()
}

#[test]
fn long_wide_and_sparse_polynomials_at_repeated_points() {
    let rng = &mut Rng::with_seed(90);
    for field in ["3", "32003", P31, P61, P255, "0"] {
        let sample = shaped(Shape::Generic, if field == "3" { 20 } else { 34 }, field);
        let coordinates: Vec<_> = sample.conditions().iter().flat_map(|(point, _)| in_field(&sample, point)).collect();
        let twice = [&coordinates[..], &coordinates].concat();
        for (count, len, bounds) in
            [(1, 90, [1, 1, 70]), (2, 60, [50, 1, 2]), (3, 70, [4, 5, 4]), (17, 20, [3, 2, 3]), (4, 3, [40; 3])]
        {
            let mut polynomials: Vec<_> = (0..count).map(|_| dense(rng, &sample, len, &bounds)).collect();
            polynomials.push(polynomial("0", &sample.ring));
            let expected = sample.taylor_of(&polynomials);
            let at = |point: usize| expected.iter().map(|values| values[point].clone()).collect::<Vec<_>>();
            let expected: Vec<_> = (0..sample.len()).flat_map(|point| in_field(&sample, &at(point))).collect();
            let found = sample.ring.evaluate(&polynomials, &twice, &defaults()).unwrap();
            assert!(found == [&expected[..], &expected].concat(), "{bounds:?} over {field}");
        }
    }
}

#[test]
fn an_interpolant_takes_its_values_in_every_chunk() {
    let rng = &mut Rng::with_seed(91);
    let sample = shaped(Shape::Generic, 2500, "32003");
    let (points, data) = (sample.point_set(), random::elements(rng, &sample, sample.len()));
    let coordinates: Vec<_> = (0..points.len()).flat_map(|point| points.point_elements(point).unwrap().0).collect();
    for order in ["lex", "degrevlex"] {
        let interpolants = values(&points, &data).interpolate(&ordered(order)).unwrap();
        assert!(sample.ring.evaluate(&interpolants, &coordinates, &defaults()).unwrap() == in_field(&sample, &data));
        let error = failure(sample.ring.evaluate(&interpolants, &coordinates, &defaults().with_memory_limit(100_000)));
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}

#[test]
fn nothing_to_evaluate_gives_no_values_and_a_broken_point_an_error() {
    let ring = ring("7", "x,y");
    let (polynomials, one) = ([polynomial("x", &ring)], FieldElement::from_word(ring.field(), 1).unwrap());
    assert!(ring.evaluate(&polynomials, &[], &defaults()).unwrap().is_empty());
    assert!(ring.evaluate(&[], &vec![one.clone(); 80], &defaults()).unwrap().is_empty());
    assert!(failure(ring.evaluate(&polynomials, &[one], &defaults())).to_string().contains("no whole number"));
}

#[test]
fn one_long_value_does_not_count_for_every_point() {
    let ring = ring("0", "x");
    let texts = (0..400).map(|number| format!("{number}/401")).chain(["1e3000".into()]);
    let element = |text: String| FieldElement::new(ring.field(), &numbers(&text)).unwrap();
    let coordinates: Vec<_> = texts.map(element).collect();
    let options = defaults().with_memory_limit(1 << 20);
    let values = ring.evaluate(&[polynomial("x^30 + 1", &ring)], &coordinates, &options).unwrap();
    assert_eq!(values[400].to_string(), format!("1{}1", "0".repeat(89_999)));
    let error = failure(ring.evaluate(&[polynomial("x^3000", &ring)], &coordinates, &options));
    assert_eq!(error.kind(), ErrorKind::Limit);
}
