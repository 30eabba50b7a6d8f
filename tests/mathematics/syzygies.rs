//! Gradings, minimal generators and Betti tables, against plain elimination.

use std::collections::BTreeMap;

use fastrand::Rng;
use num_rational::BigRational;
use vanish::formats::{TableOptions, parse_space, read_table};
use vanish::{BasisPart, ErrorKind, Field, Grading, Monomial, Options, PointSet, Polynomial, Ring};

use crate::support::extension::{Extension, Value, value_of};
use crate::support::plain::{Plain, lead};
use crate::support::*;
use crate::unlucky_primes::traps;

fn fields() -> Vec<Extension> {
    let mut fields = Vec::from(["2", "3", "32003", P255, "0"].map(|size| Extension::new(size.parse().unwrap())));
    fields.push(Extension::of_terms("2", &[(2, "1"), (1, "1"), (0, "1")]));
    fields.push(Extension::of_terms("0", &[(2, "1"), (1, "-1/2"), (0, "-2")]));
    fields
}

/// The exponent vectors of one total degree.
fn exponents(nvars: usize, degree: u32) -> Vec<Vec<u32>> {
    if nvars == 1 {
        return vec![vec![degree]];
    }
    let with_first =
        |first| exponents(nvars - 1, degree - first).into_iter().map(move |rest| [vec![first], rest].concat());
    (0..=degree).flat_map(with_first).collect()
}

struct Case<'a> {
    plain: Plain<'a>,
    points: PointSet,
}

impl<'a> Case<'a> {
    /// Many coordinates are 0 or 1, so that the points are in special position. In characteristic 0 some are that only
    /// modulo the first primes.
    fn random(rng: &mut Rng, extension: &'a Extension) -> Self {
        let nvars = rng.usize(2..5);
        let ring = Ring::new(extension.field.clone(), nvars).unwrap();
        let mut points = PointSet::projective(ring.clone());
        let mut plain = Plain { extension, ring, order: random::order(rng, nvars), conditions: Vec::new() };
        let trap = (extension.field.characteristic() == 0u32.into()).then(|| traps().remove(2));
        for _ in 0..rng.usize(1..7) {
            let mut coordinate = || match (rng.u8(..8), &trap) {
                (0, Some(trap)) => extension.reduced(vec![trap + lift(rng.u8(..2))]),
                (0..6, _) => extension.integer(rng.i32(0..2)),
                _ => extension.random(rng),
            };
            let mut point: Vec<Value> = (0..nvars).map(|_| coordinate()).collect();
            point[rng.usize(..nvars)] = extension.integer(1);
            let multiplicity = if rng.u8(..5) == 0 { 2 } else { 1 };
            let elements = Vec::from_iter(point.iter().map(|value| extension.element(value)));
            points.add_fat_elements(&elements, multiplicity).unwrap();
            for order in (0..multiplicity).flat_map(|degree| exponents(nvars, degree)) {
                plain.conditions.push((point.clone(), plain.monomial(&order)));
            }
        }
        Self { plain, points }
    }

    fn options(&self) -> Options {
        defaults().with_order(self.plain.order.clone())
    }

    /// The monomials of a total degree, by their degrees under some rows, ascending.
    fn blocks(&self, rows: &[Vec<i64>], degree: u32) -> BTreeMap<Vec<i64>, Vec<Polynomial>> {
        let mut blocks = BTreeMap::<_, Vec<_>>::new();
        for exponents in exponents(self.plain.ring.nvars(), degree) {
            let weigh = |row: &Vec<i64>| row.iter().zip(&exponents).map(|(weight, &own)| weight * i64::from(own)).sum();
            blocks.entry(rows.iter().map(weigh).collect()).or_default().push(self.plain.monomial(&exponents));
        }
        blocks.values_mut().for_each(|block| self.sort(block));
        blocks
    }

    fn sort(&self, polynomials: &mut [Polynomial]) {
        polynomials.sort_by(|one, other| self.plain.order.compare(&lead(one), &lead(other)));
    }

    fn relations(&self, block: &[Polynomial]) -> Vec<Polynomial> {
        self.plain.solve(block, &vec![self.plain.extension.integer(0); self.plain.conditions.len()]).relations
    }

    fn times_variables(&self, polynomial: &Polynomial) -> Vec<Polynomial> {
        let times = |variable: usize| {
            self.plain.polynomial(polynomial.terms().map(|term| {
                let monomial = Monomial::from_powers(term.monomial().powers().chain([(variable, 1)]));
                (value_of(&term.element()), monomial.unwrap())
            }))
        };
        (0..self.plain.ring.nvars()).map(times).collect()
    }

    /// The reduced basis up to a degree, and the generators among it, by their definitions.
    fn basis_and_generators(&self, rows: &[Vec<i64>], last_degree: u32) -> [Vec<Polynomial>; 2] {
        let (mut basis, mut generators, mut below) = (Vec::new(), Vec::new(), Vec::new());
        for degree in 1..=last_degree {
            let multiples = Vec::from_iter(below.iter().flat_map(|own| self.times_variables(own)));
            below = self.blocks(rows, degree).values().flat_map(|block| self.relations(block)).collect();
            self.sort(&mut below);
            let mut span = self.plain.echelon(&multiples);
            for corner in below.iter().filter(|own| multiples.iter().all(|multiple| lead(multiple) != lead(own))) {
                basis.push(corner.clone());
                let dimension = span.len();
                span = self.plain.echelon(&[&span[..], std::slice::from_ref(corner)].concat());
                generators.extend((span.len() > dimension).then(|| corner.clone()));
            }
        }
        self.sort(&mut basis);
        self.sort(&mut generators);
        [basis, generators]
    }
}

fn for_cases(seed: u64, rounds: usize, check: impl Fn(&mut Rng, &Case)) {
    let mut rng = Rng::with_seed(seed);
    for extension in &fields() {
        for _ in 0..rounds {
            let case = Case::random(&mut rng, extension);
            check(&mut rng, &case);
        }
    }
}

/// Large weights need several words for the degrees of a block.
fn random_rows(rng: &mut Rng, nvars: usize) -> Vec<Vec<i64>> {
    let row: Vec<i64> = (0..nvars).map(|_| rng.i64(-1..2)).collect();
    let large = Vec::from_iter(row.iter().map(|weight| weight * i64::from(i32::MAX)));
    match rng.u8(..4) {
        0 => vec![large.clone(), large, (0..nvars).map(|_| rng.i64(0..2) << 30).collect()],
        _ => vec![row],
    }
}

#[test]
fn graded_bases_and_their_generators_are_those_of_plain_elimination() {
    for_cases(1, 10, |rng, case| {
        let rows = random_rows(rng, case.plain.ring.nvars());
        let [basis, generators] = case.basis_and_generators(&rows, 4);
        let options = case.options().with_grading(Grading::new(rows).unwrap()).with_max_degree(4);
        let part = |part| printed(&case.points.partial_basis(part, &options).unwrap());
        assert_eq!(part(BasisPart::default()), printed(&basis), "{:?}", case.points);
        assert_eq!(part(BasisPart::default().with_first(1)), printed(&basis[..basis.len().min(1)]));
        assert_eq!(printed(&case.points.generators(&options).unwrap()), printed(&generators), "{:?}", case.points);
    });
}

#[test]
fn generators_are_those_of_plain_elimination_and_the_betti_table_counts_them() {
    for_cases(2, 10, |_, case| {
        let [_, mut expected] = case.basis_and_generators(&[], 4);
        let up_to = |degree| printed(&case.points.generators(&case.options().with_max_degree(degree)).unwrap());
        assert_eq!(up_to(4), printed(&expected), "{:?}", case.points);
        expected.retain(|generator| lead(generator).degree() <= 2);
        assert_eq!(up_to(2), printed(&expected), "{:?}", case.points);

        let mut counts = BTreeMap::new();
        for generator in case.points.generators(&case.options()).unwrap() {
            *counts.entry(lead(&generator).degree()).or_insert(0) += 1;
        }
        let table = case.points.betti_table(&defaults()).unwrap();
        let first_step = table.entries().filter(|&(step, ..)| step == 1).map(|(_, degree, count)| (degree, count));
        assert_eq!(BTreeMap::from_iter(first_step), counts, "{:?}", case.points);
    });
}

#[test]
fn a_multidegree_is_one_block() {
    for_cases(3, 4, |rng, case| {
        let nvars = case.plain.ring.nvars();
        let mut rows = random_rows(rng, nvars);
        rows.push(rows[0].iter().map(|weight| weight.signum() - 2).collect());
        let options = case.options().with_grading(Grading::new(rows.clone()).unwrap());
        for (degrees, block) in case.blocks(&rows, 3) {
            let text = format!("multidegree:{}", Vec::from_iter(degrees.iter().map(i64::to_string)).join(","));
            let options = options.clone().with_space(parse_space(&text, &case.plain.ring, &options).unwrap());
            assert_eq!(options.space().unwrap().polynomials(&options).unwrap(), block);
            assert_eq!(printed(&case.points.relations(&options).unwrap()), printed(&case.relations(&block)));
        }
    });
}

fn projective(field: Field, rows: impl IntoIterator<Item = Vec<String>>) -> PointSet {
    let text = Vec::from_iter(rows.into_iter().map(|row| row.join(","))).join("\n");
    read_table(text.as_bytes(), &TableOptions::new(field).with_projective(true)).unwrap().into_points()
}

fn entries(points: &PointSet) -> Vec<(usize, u64, u64)> {
    points.betti_table(&defaults()).unwrap().entries().collect()
}

fn random_points(field: &str, nvars: usize, count: usize) -> PointSet {
    let mut rng = Rng::with_seed(4);
    projective(field.parse().unwrap(), (0..count).map(|_| (0..nvars).map(|_| rng.u16(1..).to_string()).collect()))
}

/// Seven general points of the plane have three cubics, with syzygies of degrees 4 and 5. With four of them on a line
/// the Hilbert function stays, and a quartic is needed. Here they are on a line only modulo the trap.
#[test]
fn a_prime_that_adds_a_generator_and_a_syzygy_is_found_out() {
    let with_fourth_at = |height: &BigRational| {
        let others = ["0,0,1", "1,0,1", "2,0,1", "0,1,1", "1,3,1", "5,2,1"].map(|row| vec![row.to_string()]);
        projective(Field::rationals(), others.into_iter().chain([vec![format!("3,{height},1")]]))
    };
    let collinear = with_fourth_at(&lift(0));
    let table = reaching("exact ranks", &defaults(), |options| collinear.betti_table(options).unwrap());
    assert_eq!(Vec::from_iter(table.entries()), [(0, 0, 1), (1, 3, 3), (1, 4, 1), (2, 4, 2), (2, 5, 1)]);
    assert_eq!(collinear.generators(&defaults()).unwrap().len(), 4);
    for trap in traps() {
        let points = with_fourth_at(&trap);
        assert_eq!(entries(&points), [(0, 0, 1), (1, 3, 3), (2, 4, 1), (2, 5, 1)]);
        assert_eq!(points.generators(&defaults()).unwrap().len(), 3);
    }
}

/// The ideal of all points of the plane over GF(q) has three generators of degree q + 1, with syzygies of degrees q + 2
/// and 2 q + 1.
#[test]
fn all_points_of_a_plane_are_resolved_in_a_larger_field() {
    for (prime, degree) in [(2, 2), (5, 1), (2, 3), (3, 2)] {
        let size = u64::pow(prime, degree);
        let mut points = PointSet::projective(Ring::new(Field::finite(prime, degree as usize).unwrap(), 3).unwrap());
        let vectors = (1..size.pow(3)).flat_map(|number| [number % size, number / size % size, number / size / size]);
        points.add_packed(&Vec::from_iter(vectors), None).unwrap();
        let table = reaching("a hyperplane", &defaults(), |options| points.betti_table(options).unwrap());
        assert_eq!(
            Vec::from_iter(table.entries()),
            [(0, 0, 1), (1, size + 1, 3), (2, size + 2, 1), (2, 2 * size + 1, 1)]
        );
    }
}

#[test]
fn no_point_and_one_point_have_their_tables() {
    let none = PointSet::projective(ring("0", "x,y"));
    assert_eq!((entries(&none), printed(&none.generators(&defaults()).unwrap())), (vec![], vec!["1".into()]));
    assert_eq!(entries(&random_points("0", 1, 1)), [(0, 0, 1)]);
    assert!(random_points("0", 1, 1).generators(&defaults()).unwrap().is_empty());
    assert_eq!(entries(&random_points("7", 3, 1)), [(0, 0, 1), (1, 1, 2), (2, 2, 1)]);
    let widest = random_points("32003", 64, 1).betti_table(&defaults()).unwrap();
    assert_eq!(widest.get(31, 31), 916_312_070_471_295_267);
}

/// The sample of a block is too small to show its rank, since nearly all points lie on a quadric.
#[test]
fn a_relation_is_tested_on_all_points() {
    let on_quadric = (1..3000).map(|t| vec![format!("{t},1,{t},1")]);
    let options = defaults().with_grading(Grading::new(vec![vec![1, 1, 0, 0]]).unwrap()).with_max_degree(2);
    let points = projective("32003".parse().unwrap(), on_quadric.clone());
    assert_eq!(points.generators(&options).unwrap().len(), 1);
    let points = projective("32003".parse().unwrap(), on_quadric.chain([vec!["1,1,2,1".into()]]));
    assert!(points.generators(&options).unwrap().is_empty());
}

#[test]
fn long_jobs_can_be_cancelled_and_large_ones_are_refused() {
    let stopping = defaults().with_progress(stop_once_under_way);
    let grading = Grading::new(vec![(0..9).collect()]).unwrap();
    let graded = |options: &Options| options.clone().with_grading(grading.clone()).with_max_degree(40);
    let points = random_points("32003", 9, 200);
    assert_eq!(failure(points.betti_table(&stopping)).kind(), ErrorKind::Cancelled);
    assert_eq!(failure(points.generators(&stopping)).kind(), ErrorKind::Cancelled);
    assert_eq!(failure(points.generators(&graded(&stopping))).kind(), ErrorKind::Cancelled);

    let too_large = [
        failure(random_points("32003", 31, 100).betti_table(&defaults())),
        failure(points.betti_table(&defaults().with_memory_limit(4 << 20))),
        failure(points.generators(&graded(&defaults().with_memory_limit(200_000)))),
    ];
    for error in too_large {
        assert!(error.kind() == ErrorKind::Limit && error.to_string().contains("an estimated"), "{error}");
    }
    let error = failure(random_points("32003", 65, 1).betti_table(&defaults()));
    assert!(error.kind() == ErrorKind::Limit && error.to_string().contains("limit of 64"), "{error}");
}
