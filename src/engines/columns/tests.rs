//! Seeded point sets, solved by both methods from good and bad guesses, against elimination.

use dashu_int::UBig;

use super::guess::Guesser;
use super::heads::corners_without;
use super::solve::{Outcome, solve};
use super::{Layout, Method};
use crate::algebra::{Monomial, Row};
use crate::arithmetic::tests::Words;
use crate::arithmetic::{Arithmetic, FieldArithmetic, SmallPrime, with_finite};
use crate::engines::linear;
use crate::engines::problem::{Goal, Part, Solution, TargetImages};
use crate::runtime::{Context, Miss, Unlucky};
use crate::{Field, Kernel, LowerSet, Number, PointSet, Ring, TermOrder};

const METHODS: [Method; 3] = [Method::Rounds, Method::Halving { leaf_len: 3 }, Method::Halving { leaf_len: 16 }];

#[derive(Clone, Copy, Debug)]
enum Position {
    Scattered,
    Grid,
    Line,
    Curve,
    /// Half of the points share their last coordinate.
    LongFibre,
}

const POSITIONS: [Position; 5] =
    [Position::Scattered, Position::Grid, Position::Line, Position::Curve, Position::LongFibre];

fn coordinates(position: Position, nvars: usize, words: &mut Words) -> Vec<Number> {
    let parameter = words.next() % 50;
    let is_on_fibre = words.next().is_multiple_of(2);
    let mut coordinate = |variable: usize| match position {
        Position::Grid => words.next() % 4,
        Position::Line => 1 + (variable as u64 + 1) * parameter,
        Position::Curve => parameter.pow((nvars - variable) as u32),
        Position::LongFibre if is_on_fibre && variable + 1 == nvars => 7,
        Position::Scattered | Position::LongFibre => words.next() % 1000,
    };
    (0..nvars).map(|variable| coordinate(variable).into()).collect()
}

/// Simple points, fat ones, or any lower sets, whose orders pass the small characteristics.
fn lower_set(kind: u64, nvars: usize, words: &mut Words) -> LowerSet {
    let mut order = || (0..nvars).map(|_| [0, 0, 0, 1, 1, 4][words.next() as usize % 6]).collect::<Vec<u32>>();
    match kind {
        0 => LowerSet::simple(nvars),
        1 => LowerSet::fat(nvars, 3),
        _ => LowerSet::closure(nvars, [order(), order()]),
    }
    .unwrap()
}

fn order(nvars: usize, words: &mut Words) -> TermOrder {
    let weights = (0..nvars).map(|_| [0, 1, 1, 2, 3, 17][words.next() as usize % 6]).collect();
    let weighted = TermOrder::weighted(weights, TermOrder::degrevlex()).unwrap();
    let orders = [TermOrder::degrevlex(), TermOrder::deglex(), TermOrder::lex(), weighted];
    let shift = words.next() as usize;
    orders[words.next() as usize % 4]
        .clone()
        .with_priority((0..nvars).map(|variable| (variable + shift % 4) % nvars).collect())
        .unwrap()
}

/// The columns of 1 and its corners, with a variable that need not suit the points.
fn poor_layout(points: &PointSet, variable: usize, order: &TermOrder, cx: &Context) -> Layout {
    let mut heads =
        corners_without(&[Monomial::one()], variable, points.ring().nvars(), usize::MAX, cx).unwrap().unwrap();
    heads.push(Monomial::one());
    Layout::new(variable, heads, 1, order, points.data(), cx).unwrap()
}

fn entries<E: Clone + Default + PartialEq>(rows: &[Row<E>]) -> Vec<Vec<(usize, E)>> {
    rows.iter().map(|row| row.entries().map(|(position, value)| (position, value.clone())).collect()).collect()
}

/// Solves from a poor first guess or the usual one, and counts the attempts that fell short.
fn by_columns<F: Arithmetic>(
    field: &F,
    points: &PointSet,
    goal: &Goal<F::Element>,
    method: Method,
    mut first: Option<Layout>,
) -> (Solution<F::Element>, usize) {
    let cx = &Context::default();
    let coordinates = points.data().coordinates(field, cx).unwrap();
    let mut guesser = Guesser::new(points.data(), points.condition_count(), goal.part.order, cx).unwrap();
    for shortfalls in 0..20 {
        let layout = first.take().unwrap_or_else(|| guesser.guess(usize::MAX, cx).unwrap().unwrap());
        match solve(&coordinates, &layout, method, goal, cx).unwrap() {
            Outcome::Solved(solution) => return (solution, shortfalls),
            Outcome::Short(leading) => _ = guesser.learn(leading).unwrap(),
        }
    }
    panic!("the guesses do not come to an end");
}

/// Counts the attempts that fell short after the usual first guess.
fn check<F: Arithmetic>(field: &F, points: &PointSet, order: &TermOrder, words: &mut Words) -> usize {
    let cx = &Context::default();
    let nvars = points.ring().nvars();
    let part = &Part::whole(order, false);
    let targets = &TargetImages::Table { values: words.elements(field, 2 * points.condition_count()), vectors: 2 };
    let goal = Goal { part, wants_tails: true, targets };
    let expected = linear::solve(&points.data().coordinates(field, cx).unwrap(), &goal, cx).unwrap();

    let mut shortfalls = 0;
    for method in METHODS {
        let is_poor = words.next().is_multiple_of(3);
        let first = is_poor.then(|| poor_layout(points, words.next() as usize % nvars, order, cx));
        let (found, retries) = by_columns(field, points, &goal, method, first);
        shortfalls += if is_poor { 0 } else { retries };
        let case = format!("{method:?} in {order} on {points:?}");
        assert_eq!(found.shape.corners, expected.shape.corners, "{case}");
        assert_eq!(found.shape.monomials, expected.shape.monomials, "{case}");
        assert_eq!(entries(&found.tails), entries(&expected.tails), "{case}");
        assert_eq!(entries(&found.interpolants), entries(&expected.interpolants), "{case}");

        let heights_alone = Goal { part, wants_tails: false, targets: &TargetImages::NONE };
        let (found, _) = by_columns(field, points, &heights_alone, method, None);
        assert_eq!(found.shape.corners, expected.shape.corners, "{case}");
    }
    shortfalls
}

fn check_in_own_field(points: &PointSet, order: &TermOrder, words: &mut Words) -> usize {
    let isa = Kernel::Auto.isa().unwrap();
    let FieldArithmetic::Finite(finite) = points.ring().field().arithmetic(isa) else {
        unreachable!("the engine runs in finite fields")
    };
    with_finite!(&finite, |field| check(field, points, order, words))
}

#[test]
fn small_sets_agree_with_elimination() {
    let words = &mut Words(12);
    let large_prime = ((UBig::ONE << 127) - 1u8).to_string();
    let fields = ["2", "3", "7", "32003", "2147483647", "2305843009213693951", &large_prime];
    let mut shortfalls = 0;
    for (round, position) in POSITIONS.into_iter().cycle().take(35).enumerate() {
        let field: Field = fields[round % fields.len()].parse().unwrap();
        let nvars = [1, 2, 2, 2, 3, 3][words.next() as usize % 6];
        let mut points = PointSet::new(Ring::new(field, nvars).unwrap());
        let kind = words.next() % 3;
        for _ in 0..30 {
            if points.condition_count() < 30 {
                points.add(&coordinates(position, nvars, words), &lower_set(kind, nvars, words)).unwrap();
            }
        }
        shortfalls += check_in_own_field(&points, &order(nvars, words), words);
    }
    assert!(shortfalls > 0, "no usual guess fell short");
}

#[test]
fn points_that_meet_in_the_field_are_reported() {
    let cx = &Context::default();
    let mut points = PointSet::new(Ring::new(Field::rationals(), 2).unwrap());
    points.add_integers(&[0, 0, 1, 3, 8, 10, 2, 5], None).unwrap();
    let field = SmallPrime::new(7, Kernel::Auto.isa().unwrap());
    let coordinates = points.data().coordinates(&field, cx).unwrap();
    let order = TermOrder::degrevlex();
    let goal = Goal { part: &Part::whole(&order, false), wants_tails: true, targets: &TargetImages::NONE };
    let layout = Guesser::new(points.data(), points.condition_count(), &order, cx)
        .unwrap()
        .guess(usize::MAX, cx)
        .unwrap()
        .unwrap();
    for method in METHODS {
        let miss = solve(&coordinates, &layout, method, &goal, cx).err().and_then(|error| error.miss());
        assert_eq!(miss, Some(Miss::Unlucky(Unlucky::PointsMeet)));
    }
}
