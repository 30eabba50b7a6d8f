//! Each request takes the method that suits it, however it is written, and gives what plain elimination does.

use fastrand::Rng;
use vanish::{BasisPart, Engine, ErrorKind, Ideal, Options, PointSet, Polynomial, TermOrder};

use crate::support::random::{Shape, shaped};
use crate::support::*;

fn eliminating(options: &Options) -> Options {
    options.clone().with_engine(Engine::LinearAlgebra)
}

fn points_of(field: &str, variables: &str, coordinates: &[i64]) -> PointSet {
    let mut points = PointSet::new(ring(field, variables));
    points.add_integers(coordinates, None).unwrap();
    points
}

fn cube(field: &str, side: i64) -> PointSet {
    let digits = |index: i64| [index % side, index / side % side, index / side / side];
    points_of(field, "x,y,z", &(0..side.pow(3)).flat_map(digits).collect::<Vec<_>>())
}

/// The permutations of 0 to 4, at each of three places of a sixth variable.
fn permutations(field: &str) -> PointSet {
    let rows = (0..3 * 5i64.pow(5)).map(|index| (0..6).map(|place| index / 5i64.pow(place) % 5).collect::<Vec<_>>());
    let rows = rows.filter(|row| (0..5).all(|value| row[..5].contains(&value)));
    points_of(field, "a,b,c,d,e,t", &rows.flatten().collect::<Vec<_>>())
}

fn first(count: usize) -> BasisPart {
    BasisPart::default().with_first(count)
}

/// The whole basis, its parts, its staircase and an interpolant all come by the method.
#[track_caller]
fn check_all_by(method: &str, points: &PointSet, options: &Options) {
    let expected = points.ideal(&eliminating(options)).unwrap();
    assert_same(&by_method(method, options, |options| points.ideal(options).unwrap()), &expected);
    let count = expected.basis().len() - 1;
    let part = by_method(method, options, |options| points.partial_basis(first(count), options).unwrap());
    assert_eq!(printed(&part), printed(&expected.basis()[..count]));
    let staircase = by_method(method, options, |options| points.staircase(options).unwrap());
    assert!(staircase.iter().eq(expected.staircase().unwrap().iter()));
    let data: Vec<_> = (0..points.condition_count()).map(|index| lift(index * index % 17)).collect();
    let values = values(points, &data);
    let interpolant = by_method(method, options, |options| values.interpolate(options).unwrap());
    assert!(interpolant == values.interpolate(&eliminating(options)).unwrap());
}

#[test]
fn every_request_on_a_grid_goes_through_lex() {
    for field in ["32003", "0"] {
        check_all_by("grid", &cube(field, 5), &ordered("degrevlex"));
    }
}

#[test]
fn lex_serves_permutations_in_other_orders() {
    check_all_by("lex first", &permutations("32003"), &ordered("degrevlex"));
    check_all_by("lex first", &permutations("0"), &ordered("deglex@6,5,4,3,2,1"));
}

#[test]
fn lex_is_declined_where_a_leading_monomial_changes() {
    let sample = shaped(Shape::Grid(3), 260, "32003");
    let (_, steps) = explained(&ordered("degrevlex"), |options| sample.certified(options));
    assert!(steps.has("declined: lex first"), "{steps:#?}");
}

/// The squares of the variables lead in every order, and so tell nothing.
#[test]
fn lex_is_declined_on_a_boolean_function_before_its_whole_solve() {
    let rng = &mut Rng::with_seed(81);
    let points = points_of("2", "a,b,c,d,e,f,g,h,i,j", &(0..7000).map(|_| rng.i64(0..2)).collect::<Vec<_>>());
    let (_, steps) = explained(&ordered("degrevlex"), |options| points.ideal(options).unwrap());
    assert!(steps.has("declined: lex first") && !steps.has("layered solve"), "{steps:#?}");
}

#[test]
fn all_spellings_of_an_order_run_the_same_steps() {
    let sample = shaped(Shape::Grid(3), 120, "32003");
    for spellings in [
        ["lex", "matrix:1,0,0;0,1,0;0,0,1", "matrix:2,0,0;7,3,0;-1,5,1"],
        ["lex@3,2,1", "matrix:0,0,1;0,1,0;1,0,0", "weights:0,0,4:lex@2,1,3"],
        ["degrevlex", "matrix:1,1,1;0,0,-1;0,-1,0", "weights:2,2,2:degrevlex"],
        ["deglex@2,3,1", "matrix:1,1,1;0,1,0;0,0,1", "matrix:1,1,1;1,2,1;-1,0,0"],
    ] {
        let cone = sample.filter(|point| point[0] == lift(1) || point[..2] == [lift(0), lift(1)]);
        for points in [sample.point_set(), cone.projective_set()] {
            let [named, others @ ..] = spellings.map(|order| {
                let (ideal, steps) = explained(&ordered(order), |options| points.ideal(options).unwrap());
                assert_eq!(*ideal.order(), order.parse::<TermOrder>().unwrap());
                (printed(ideal.basis()), steps.0[1..].to_vec())
            });
            assert_eq!(others, [named.clone(), named], "{spellings:?}");
        }
    }
}

#[test]
fn a_fat_point_leaves_a_low_part_empty() {
    let mut points = PointSet::new(ring("32003", "x,y"));
    points.add_integers(&[1, 2, 3, 5], Some(&[4, 12])).unwrap();
    let up_to = |degree, options: &Options| {
        points.partial_basis(BasisPart::default().with_max_degree(degree), options).unwrap()
    };
    let options = ordered("degrevlex");
    assert!(by_method("multiplicity", &options, |options| up_to(11, options)).is_empty());
    let lowest = by_method("general solver", &options, |options| up_to(12, options));
    assert!(!lowest.is_empty() && lowest == up_to(12, &eliminating(&options)));
}

#[test]
fn one_point_is_interpolated_by_a_shift() {
    let rng = &mut Rng::with_seed(80);
    for field in ["2", "32003", "0"] {
        let mut sample = Sample::new(field, 3);
        sample.add([1, 0, 5].map(lift).to_vec(), (0..3).map(|_| random::exponent(rng, 3, 5)).collect());
        let values = values(&sample.point_set(), &random::elements(rng, &sample, sample.len()));
        let options = defaults().with_order(random::order(rng, 3));
        let interpolant = by_method("single point", &options, |options| values.interpolate(options).unwrap());
        assert!(interpolant == values.interpolate(&eliminating(&options)).unwrap());
    }
}

fn projective_points(field: &str) -> PointSet {
    let mut points = PointSet::projective(ring(field, "x,y,z"));
    let coordinates = [1, 0, 0, 0, 1, 0, 0, 0, 1, 2, 3, 1, 0, 5, 1, -1, 4, 0];
    points.add_integers(&coordinates, Some(&[1, 2, 1, 3, 2, 2])).unwrap();
    points
}

#[test]
fn projective_interpolants_change_their_charts_for_a_priority() {
    for field in ["32003", "0"] {
        let points = projective_points(field);
        let values = values(&points, &(0..points.condition_count()).map(lift).collect::<Vec<_>>());
        for options in [ordered("degrevlex@3,2,1"), ordered("degrevlex@1,3,2")] {
            let interpolant = by_method("other charts", &options, |options| values.interpolate(options).unwrap());
            assert!(interpolant == values.interpolate(&eliminating(&options)).unwrap());
        }
    }
}

#[test]
fn a_high_form_is_not_reduced_degree_by_degree() {
    for (field, order) in [("32003", "degrevlex"), ("0", "degrevlex@2,3,1"), ("7", "lex")] {
        let (points, options) = (projective_points(field), ordered(order));
        let forms = ["y^95 - 3*x^50*z^45 + x^90 + y^2", "x^30*y^30*z^30"].map(|text| polynomial(text, points.ring()));
        let found = by_method("high forms", &options, |options| points.normal_forms(&forms, options).unwrap());
        let basis = without_points(&points.ideal(&options).unwrap());
        assert_eq!(printed(&found), printed(&basis.normal_forms(&forms, &options).unwrap()));
    }
}

#[test]
fn a_high_form_with_a_short_reduction_needs_no_elimination() {
    let mut points = PointSet::projective(ring("32003", "x,y,z"));
    points.add_integers(&[1, 2, 1], Some(&[40])).unwrap();
    let forms = [polynomial("x*z^230", points.ring())];
    let found = by_method("short reduction", &defaults(), |options| points.normal_forms(&forms, options).unwrap());
    assert_eq!(printed(&found), printed(&forms));
}

#[test]
fn a_normal_form_past_the_greatest_exponent_is_refused() {
    let points = projective_points("7");
    let forms = [polynomial("x^16777216*y^16777216", points.ring())];
    assert_eq!(failure(points.normal_forms(&forms, &defaults())).kind(), ErrorKind::Limit);
}

#[test]
fn a_hilbert_function_stops_at_the_given_degree() {
    for field in ["32003", "0"] {
        for points in [projective_points(field), shaped(Shape::Fat, 40, field).point_set(), cube(field, 4)] {
            let whole = points.hilbert_function(&eliminating(&defaults())).unwrap();
            let ideal = without_points(&points.ideal(&defaults()).unwrap());
            for degree in 0..=whole.len() {
                let options = defaults().with_max_degree(degree as u64);
                let expected = &whole[..whole.len().min(degree + 1)];
                assert_eq!(points.hilbert_function(&options).unwrap(), expected);
                assert_eq!(ideal.hilbert_function(&options).unwrap(), expected);
            }
        }
    }
}

#[test]
fn of_two_nested_ideals_the_smaller_is_the_intersection() {
    for field in ["32003", "0"] {
        let (ring, lex) = (ring(field, "x,y"), TermOrder::lex());
        let [small, large] = ["y^6 - 1, x^6 - 1", "y^3 - 1, x - y"].map(|text| from_text(text, &ring, &lex).unwrap());
        for (one, other) in [(&small, &large), (&large, &small), (&small, &small)] {
            let found = by_method("containment", &defaults(), |options| one.intersect(other, options).unwrap());
            assert_same(&found, &small);
        }
    }
}

#[test]
fn sparse_bases_are_converted_on_sparse_rows() {
    for field in ["32003", "0"] {
        let (ring, lex) = (ring(field, "x,y"), TermOrder::lex());
        let texts = ["y^13 - 1, x^12 - 1", "y^12 - 1, x^12 - 1", "y^40 - 2, x^4 - 3*y^7"];
        let [one, other, tall] = texts.map(|text| from_text(text, &ring, &lex).unwrap());
        let intersect = |options: &Options| one.intersect(&other, options).unwrap();
        let options = ordered("degrevlex");
        assert_same(&by_method("sparse conversion", &options, intersect), &intersect(&eliminating(&options)));
        let convert = |options: &Options| tall.convert(&TermOrder::degrevlex(), options).unwrap();
        assert_same(&by_method("sparse conversion", &options, convert), &convert(&eliminating(&options)));
    }
}

#[test]
fn a_sparse_conversion_gives_way_when_its_rows_fill_in() {
    let text = "y^100 - y^37 - 5*y^2 - 1, x^2 - y^71 - 2*y^45 - 3*y^18 - y^5";
    let ideal = from_text(text, &ring("32003", "x,y"), &TermOrder::lex()).unwrap();
    let convert = |options: &Options| ideal.convert(&"lex@2,1".parse().unwrap(), options).unwrap();
    let (converted, steps) = explained(&defaults(), convert);
    assert!(steps.has("declined: sparse conversion, since the rows fill in"), "{steps:#?}");
    assert_same(&converted, &convert(&eliminating(&defaults())));
}

#[test]
fn terms_in_the_lower_set_of_a_point_need_no_basis() {
    for field in ["32003", "0"] {
        let mut points = PointSet::new(ring(field, "x,y"));
        points.add_integers(&[1, 2, 3, 5], Some(&[2, 5])).unwrap();
        for (text, is_standard) in [("x^3*y - 7*y^4 + 1/2", true), ("0", true), ("x^3*y + y^7", false)] {
            let polynomial = vanish::formats::parse_polynomial(text, points.ring(), &TermOrder::lex()).unwrap();
            let reduce = |options: &Options| points.normal_forms(std::slice::from_ref(&polynomial), options).unwrap();
            let (form, steps) = explained(&defaults(), reduce);
            assert_eq!(steps.has("method: standard terms"), is_standard);
            assert!(form == reduce(&eliminating(&defaults())));
        }
    }
}

#[test]
fn a_sparse_power_leaps_through_the_staircase() {
    let (ring, lex) = (ring("0", "x,y"), TermOrder::lex());
    let ideal = from_text("y^30 - 2, x^30 - 3*y", &ring, &lex).unwrap();
    let polynomial = vanish::formats::parse_polynomial("x^95*y^59 + x^29*y^30 - y", &ring, &lex).unwrap();
    assert_eq!(ideal.normal_form(&polynomial, &defaults()).unwrap().to_string(), "2*x^29 + 108*x^5*y^2 - y");
}

fn check(ideal: &Ideal, basis: Vec<Polynomial>, options: &Options) -> vanish::Result<Ideal> {
    Ideal::from_basis(ideal.ring(), ideal.order(), basis, options)
}

/// The basis with a number added to its last polynomial.
fn moved(ideal: &Ideal, by: &str) -> Vec<Polynomial> {
    let mut texts = printed(ideal.basis());
    *texts.last_mut().unwrap() += &format!(" + {by}");
    vanish::formats::parse_polynomials(&texts.join("\n"), ideal.ring(), ideal.order()).unwrap()
}

#[test]
fn a_tall_lex_basis_is_checked_by_its_heads() {
    let coordinates: Vec<_> = (0..200).flat_map(|index| [index * index, index / 2 + index / 150 * index]).collect();
    let ideal = points_of("32003", "x,y", &coordinates).ideal(&defaults()).unwrap();
    by_method("check by heads", &defaults(), |options| check(&ideal, ideal.basis().to_vec(), options).unwrap());
    let error = by_method("check by heads", &defaults(), |options| failure(check(&ideal, moved(&ideal, "1"), options)));
    assert_eq!(error.kind(), ErrorKind::NotGroebner);
}

#[test]
fn in_the_plane_only_neighbouring_corners_are_paired() {
    let ideal = shaped(Shape::Grid(2), 60, "32003").point_set().ideal(&ordered("degrevlex")).unwrap();
    let pairs = format!("check: S-polynomials {}", ideal.basis().len() - 1);
    reaching(&pairs, &defaults(), |options| check(&ideal, ideal.basis().to_vec(), options).unwrap());
}

/// The fault is a multiple of the first three primes, so only the bound makes the check go on.
#[test]
fn a_check_over_the_rationals_sees_a_fault_that_its_first_primes_miss() {
    for order in ["lex", "degrevlex"] {
        let ideal = shaped(Shape::Grid(2), 30, "0").point_set().ideal(&ordered(order)).unwrap();
        let (_, steps) = explained(&defaults(), |options| check(&ideal, ideal.basis().to_vec(), options).unwrap());
        assert!(steps.0.iter().any(|line| line.starts_with("check: depth") && line.contains("primes")), "{steps:#?}");
        let wrong = moved(&ideal, "536870909*536870879*536870869");
        assert_eq!(failure(check(&ideal, wrong, &defaults())).kind(), ErrorKind::NotGroebner);
    }
}

#[test]
fn an_unlucky_prime_is_named_with_its_reason() {
    let points = points_of("0", "x,y", &[0, 0, 1, 536_870_909, 5, 3]);
    reaching("prime 536870909: unlucky, since", &defaults(), |options| points.ideal(options).unwrap());
}
