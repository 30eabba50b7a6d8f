//! Operators, gaps and spaces, against plain elimination.

use std::sync::{Arc, Mutex};

use fastrand::Rng;
use vanish::formats::parse_space;
use vanish::{BasisPart, Engine, ErrorKind, Monomial, Options, PointSet, Polynomial, Ring, Space, ValueKind, Values};

use crate::support::extension::{Extension, Value, value_of};
use crate::support::plain::{Plain, lead};
use crate::support::*;
use crate::unlucky_primes::traps;

fn fields() -> Vec<Extension> {
    let mut fields =
        Vec::from(["2", "3", "32003", P61, P255, "0", "0"].map(|size| Extension::new(size.parse().unwrap())));
    fields.push(Extension::of_terms("2", &[(2, "1"), (1, "1"), (0, "1")]));
    fields.push(Extension::of_terms("0", &[(2, "1"), (1, "-1/2"), (0, "-2")]));
    fields
}

struct Draws<'a> {
    rng: Rng,
    extension: &'a Extension,
    /// In characteristic 0, numbers that are zero, one or nothing modulo the first primes of a lifting.
    traps: Vec<Value>,
}

impl<'a> Draws<'a> {
    fn new(seed: u64, extension: &'a Extension) -> Self {
        let traps = traps().into_iter().take(3).filter(|_| extension.field.characteristic() == 0u32.into());
        let traps =
            traps.flat_map(|trap| [trap.recip(), &trap + lift(1), trap]).map(|trap| extension.reduced(vec![trap]));
        Self { rng: Rng::with_seed(seed), extension, traps: traps.collect() }
    }

    fn value(&mut self) -> Value {
        match self.rng.u8(..8) {
            0 if !self.traps.is_empty() => self.rng.choice(&self.traps).unwrap().clone(),
            0..3 => self.extension.integer(self.rng.i32(0..2)),
            _ => self.extension.random(&mut self.rng),
        }
    }

    fn point(&mut self, nvars: usize) -> Vec<Value> {
        (0..nvars).map(|_| self.value()).collect()
    }

    fn polynomial(&mut self, plain: &Plain, degree: usize) -> Polynomial {
        let terms = (0..self.rng.usize(1..4)).map(|_| {
            (self.value(), Monomial::from_exponents(&random::exponent(&mut self.rng, plain.ring.nvars(), degree)))
        });
        plain.polynomial(terms)
    }

    fn empty(&mut self, nvars: usize) -> Plain<'a> {
        let ring = Ring::new(self.extension.field.clone(), nvars).unwrap();
        Plain { extension: self.extension, ring, order: random::order(&mut self.rng, nvars), conditions: Vec::new() }
    }

    /// A few points, with operators that may be dependent or zero.
    fn conditions(&mut self, is_closed: bool) -> Plain<'a> {
        let nvars = self.rng.usize(1..4);
        let mut plain = self.empty(nvars);
        for _ in 0..self.rng.usize(1..6 - nvars) {
            let point = self.point(nvars);
            for _ in 0..self.rng.usize(1..4 - usize::from(is_closed)) {
                let operator = self.polynomial(&plain, 2);
                if is_closed {
                    plain.add_closed(&point, operator)
                } else {
                    plain.conditions.push((point.clone(), operator))
                }
            }
        }
        self.rng.shuffle(&mut plain.conditions);
        plain
    }

    /// The values of some polynomial, or any.
    fn values(&mut self, plain: &Plain, space: &[Polynomial]) -> Vec<Value> {
        let source = self.rng.bool().then(|| self.rng.choice(space).unwrap());
        let value = |condition| source.map_or_else(|| self.value(), |source| plain.apply(condition, source));
        plain.conditions.iter().map(value).collect()
    }
}

fn for_draws(seed: u64, rounds: usize, check: impl Fn(&mut Draws)) {
    for (extension, offset) in fields().iter().zip(0..) {
        let draws = &mut Draws::new(100 * seed + offset, extension);
        (0..rounds).for_each(|_| check(draws));
    }
}

fn interpolant(plain: &Plain, points: &PointSet, data: &[Value], options: &Options) -> vanish::Result<Polynomial> {
    let mut values = Values::new(points, 1, ValueKind::Derivative).unwrap();
    for (condition, value) in data.iter().enumerate() {
        values.set_condition_elements(condition, &[plain.extension.element(value)]).unwrap();
    }
    Ok(values.interpolate(options)?.remove(0))
}

/// `basis` is that of the space in echelon form, or stands for all polynomials if there is no space.
fn check(plain: &Plain, space: Option<Space>, basis: &[Polynomial], data: &[Value]) {
    let (points, expected) = (plain.point_set(), plain.solve(basis, data));
    let first_unmet = (1..=data.len())
        .find(|&count| expected.interpolant.is_none() && plain.solve(basis, &data[..count]).interpolant.is_none());
    for engine in [Engine::Fast, Engine::LinearAlgebra] {
        let is_noted = Arc::new(Mutex::new(false));
        let sink = is_noted.clone();
        let options = defaults().with_order(plain.order.clone()).with_engine(engine).with_space(space.clone());
        let options = &options.with_notes(move |note| *sink.lock().unwrap() |= note.contains("not unique"));
        assert_eq!(points.monomial_basis(options).unwrap(), expected.leads, "{:?}", plain.conditions);
        assert_eq!(points.rank(options).unwrap(), expected.leads.len());
        if space.is_some() {
            assert_eq!(points.relations(options).unwrap(), expected.relations);
        }
        match (interpolant(plain, &points, data, options), first_unmet) {
            (Err(error), Some(row)) => assert!(error.to_string().starts_with(&format!("condition {row},")), "{error}"),
            (found, _) => {
                assert_eq!(Some(found.unwrap()), expected.interpolant);
                assert_eq!(*is_noted.lock().unwrap(), space.is_some() && !expected.relations.is_empty());
            }
        }
        let separators = points.separators(options);
        if expected.leads.len() < data.len() {
            assert_eq!(failure(separators).kind(), ErrorKind::Invalid);
        } else if let Some(last) = separators.unwrap().last() {
            let unit: Vec<Value> =
                (1..=data.len()).map(|row| plain.extension.integer((row == data.len()).into())).collect();
            assert_eq!(Some(last), plain.solve(basis, &unit).interpolant.as_ref());
        }
    }
}

#[test]
fn any_operators_on_the_least_monomial_basis() {
    for_draws(1, 10, |draws| {
        let is_closed = draws.rng.u8(..4) == 0;
        let plain = draws.conditions(is_closed);
        let monomials = plain.enough_monomials();
        check(&plain, None, &monomials, &draws.values(&plain, &monomials));

        let polynomial = draws.polynomial(&plain, 5);
        let applied = plain.point_set().apply(std::slice::from_ref(&polynomial), &defaults()).unwrap();
        assert!(applied.iter().map(value_of).eq(plain.conditions.iter().map(|own| plain.apply(own, &polynomial))));
    });
}

#[test]
fn any_operators_in_any_space() {
    for_draws(2, 16, |draws| {
        let is_closed = draws.rng.bool();
        let plain = draws.conditions(is_closed);
        let mut listed: Vec<_> = (0..draws.rng.usize(..10)).map(|_| draws.polynomial(&plain, 3)).collect();
        listed.push(plain.polynomial([(plain.extension.integer(1), Monomial::from_exponents(&[1]))]));
        let space = match draws.rng.choice(["", "", "", "degree:1", "degree:3", "forms:2", "box:1"]).unwrap() {
            "" => Space::new(&plain.ring, listed),
            text => parse_space(text, &plain.ring, &defaults()),
        };
        let space = space.unwrap();
        let basis = plain.echelon(&space.polynomials(&defaults()).unwrap());
        check(&plain, Some(space), &basis, &draws.values(&plain, &basis));
    });
}

#[test]
fn closed_spans_are_ideals() {
    for_draws(3, 8, |draws| {
        let plain = draws.conditions(true);
        let (points, polynomial) = (plain.point_set(), draws.polynomial(&plain, 6));
        let data: Vec<Value> = plain.conditions.iter().map(|condition| plain.apply(condition, &polynomial)).collect();
        let mut expected = plain.solve(&plain.enough_monomials(), &data);
        let is_corner = |monomial: Monomial| {
            let lowered = |(variable, _)| {
                monomial.powers().map(move |(own, exponent)| (own, exponent - u32::from(own == variable)))
            };
            monomial.powers().all(|power| expected.leads.contains(&Monomial::from_powers(lowered(power)).unwrap()))
        };
        expected.relations.retain(|relation| is_corner(lead(relation)));
        for engine in [Engine::Fast, Engine::LinearAlgebra] {
            let options = &defaults().with_order(plain.order.clone()).with_engine(engine);
            let ideal = points.ideal(options).unwrap();
            assert_eq!(ideal.basis(), expected.relations, "{:?}", plain.conditions);
            assert!(points.staircase(options).unwrap().iter().eq(expected.leads.iter().cloned()));
            assert_eq!(points.partial_basis(BasisPart::default().with_first(1), options).unwrap(), ideal.basis()[..1]);
            assert_eq!(
                points.normal_forms(std::slice::from_ref(&polynomial), options).unwrap().pop(),
                expected.interpolant
            );
            let is_member = expected.interpolant.as_ref().unwrap().is_zero();
            assert_eq!(
                points.memberships(&[polynomial.clone(), ideal.basis()[0].clone()], options).unwrap(),
                [is_member, true]
            );
            let bare = without_points(&ideal);
            assert_eq!(points.hilbert_function(options).unwrap(), bare.hilbert_function(options).unwrap());
            let deglex = "deglex".parse().unwrap();
            assert_same(&ideal.convert(&deglex, options).unwrap(), &bare.convert(&deglex, options).unwrap());
            assert_same(&ideal.intersect(&ideal, options).unwrap(), &ideal);
        }
    });
}

/// Scattered points of the plane, of which the first have an operator of order 1 or 2 that leaves gaps.
fn many<'a>(draws: &mut Draws<'a>, count: usize, with_operators: usize, is_closed: bool, order: &str) -> Plain<'a> {
    let mut plain = Plain { order: order.parse().unwrap(), ..draws.empty(2) };
    let one = plain.polynomial([(plain.extension.integer(1), Monomial::one())]);
    for index in 0..count {
        let point = [0; 2].map(|_| plain.extension.integer(draws.rng.i32(-40..40))).to_vec();
        let orders = [[1, 0], [0, 1], [0, 2]].into_iter().take(2 + index % 2);
        let terms =
            orders.map(|order| (plain.extension.integer(draws.rng.i32(1..9)), Monomial::from_exponents(&order)));
        let operator = if index < with_operators { plain.polynomial(terms) } else { one.clone() };
        if is_closed { plain.add_closed(&point, operator) } else { plain.conditions.push((point, operator)) }
    }
    plain
}

#[test]
fn the_fast_methods_agree_with_elimination() {
    for (field, count) in [("32003", 150), ("13", 120), ("0", 30)] {
        let extension = Extension::new(field.parse().unwrap());
        let draws = &mut Draws { traps: Vec::new(), ..Draws::new(4, &extension) };
        for order in ["lex", "degrevlex", "weights:1,3:lex"] {
            let (options, slow) = (&ordered(order), &ordered(order).with_engine(Engine::LinearAlgebra));
            for (with_operators, is_closed, step) in
                [(4, true, "method: few gaps"), (2, false, "method: few gaps"), (count, true, "column engine")]
            {
                if field == "0" && step == "column engine" {
                    continue;
                }
                let plain = many(draws, count, with_operators, is_closed, order);
                let (points, source) = (plain.point_set(), [draws.polynomial(&plain, 40)]);
                let data: Vec<Value> = points.apply(&source, options).unwrap().iter().map(value_of).collect();
                let found = reaching(step, options, |options| interpolant(&plain, &points, &data, options).unwrap());
                assert_eq!(found, interpolant(&plain, &points, &data, slow).unwrap());
                assert_eq!(points.monomial_basis(options).unwrap(), points.monomial_basis(slow).unwrap());
                if is_closed {
                    assert_same(
                        &reaching(step, options, |options| points.ideal(options).unwrap()),
                        &points.ideal(slow).unwrap(),
                    );
                }
            }
        }
    }
}

#[test]
fn a_closed_span_over_the_rationals_goes_by_columns() {
    let extension = Extension::new("0".parse().unwrap());
    let plain = many(&mut Draws { traps: Vec::new(), ..Draws::new(5, &extension) }, 45, 45, true, "degrevlex");
    let points = plain.point_set();
    let ideal = reaching("column engine", &ordered("degrevlex"), |options| points.ideal(options).unwrap());
    assert_eq!(ideal.degree(), points.rank(&defaults()).unwrap());
    assert!(points.apply(ideal.basis(), &defaults()).unwrap().iter().all(|value| value.is_zero()));
}

#[test]
fn a_closed_span_in_lex_takes_few_columns() {
    let extension = Extension::new("32003".parse().unwrap());
    let points = many(&mut Draws::new(7, &extension), 120, 120, true, "lex").point_set();
    let mut closure = PointSet::new(points.ring().clone());
    (0..points.len())
        .filter_map(|index| points.point(index))
        .for_each(|(point, orders)| closure.add(&point, orders).unwrap());
    let heads = closure.staircase(&defaults()).unwrap().iter().filter(|monomial| monomial.exponent(1) == 0).count();
    let (_, steps) = explained(&defaults(), |options| points.ideal(options).unwrap());
    let columns = steps.0.iter().filter_map(|line| line.split_once(", columns ")?.1.split(',').next()?.parse().ok());
    assert!(columns.max().is_some_and(|most: usize| most <= heads + 1), "{steps:?}");
}

#[test]
fn many_points_in_a_small_space() {
    for field in ["32003", "0"] {
        let mut points = PointSet::new(ring(field, "x,y,z"));
        (0..1000).for_each(|t| points.add_integers(&[t, t * t, t * t + 2 * t], None).unwrap());
        let in_space = |order, text| ordered(order).with_space(parse_space(text, points.ring(), &defaults()).unwrap());
        let sampled =
            reaching("sample", &in_space("lex", "1, x, z - y, x*y, y^2"), |options| points.relations(options).unwrap());
        assert_eq!(sampled, [polynomial("x + 1/2*y - 1/2*z", points.ring())]);
        let options = in_space("degrevlex", "degree:3");
        let found = by_method("first monomials", &options, |options| points.relations(options).unwrap());
        assert_eq!(found, points.relations(&options.clone().with_engine(Engine::LinearAlgebra)).unwrap());
        assert_eq!((found.len(), points.rank(&options).unwrap()), (13, 7));
    }
}

#[test]
fn reed_muller_codes_have_their_dimensions() {
    let mut points = PointSet::new(Ring::new("2".parse().unwrap(), 10).unwrap());
    (0..1024)
        .for_each(|word: i64| points.add_integers(&Vec::from_iter((0..10).map(|bit| word >> bit & 1)), None).unwrap());
    let in_space = |text| defaults().with_space(parse_space(text, points.ring(), &defaults()).unwrap());
    assert_eq!(points.rank(&in_space("degree:5&box:1")).unwrap(), 638);
    let squares = points.relations(&in_space("degree:2")).unwrap();
    assert_eq!(printed(&squares), Vec::from_iter((1..=10).rev().map(|index| format!("x{index}^2 + x{index}"))));
}

#[test]
fn spaces_of_monomials_are_those_within_their_bounds() {
    let ring = ring("0", "x,y,z");
    type IsWithin = fn([u32; 3]) -> bool;
    let cases: [(&str, IsWithin); 6] = [
        ("degree:4", |[x, y, z]| x + y + z <= 4),
        ("degree:7:1,3,2", |[x, y, z]| x + 3 * y + 2 * z <= 7),
        ("forms:5", |[x, y, z]| x + y + z == 5),
        ("forms:0", |exponents| exponents == [0; 3]),
        ("box:1,0,2", |[x, y, z]| x <= 1 && y == 0 && z <= 2),
        ("forms:5 & box:3 & degree:9:3,1,2", |[x, y, z]| {
            x + y + z == 5 && x.max(y).max(z) <= 3 && 3 * x + y + 2 * z <= 9
        }),
    ];
    for (text, is_within) in cases {
        let listed = parse_space(text, &ring, &defaults()).unwrap().polynomials(&defaults()).unwrap();
        let all = (0..512).map(|number| [number / 64, number / 8 % 8, number % 8]).filter(|&own| is_within(own));
        assert!(listed.iter().map(lead).eq(all.map(|exponents| Monomial::from_exponents(&exponents))), "{text}");
    }
}

#[test]
fn operators_keep_to_the_controls() {
    let extension = Extension::new("32003".parse().unwrap());
    let points = many(&mut Draws::new(6, &extension), 1500, 1500, false, "lex").point_set();
    assert_eq!(failure(points.monomial_basis(&defaults().with_memory_limit(1 << 20))).kind(), ErrorKind::Limit);
    assert_eq!(
        failure(points.monomial_basis(&defaults().with_progress(stop_once_under_way))).kind(),
        ErrorKind::Cancelled
    );
    assert!(failure(points.clone().add_simple(&numbers("1,2"))).to_string().contains("no point can be added"));
    assert!(failure(points.ideal(&defaults())).to_string().contains("no closed space"));
}
