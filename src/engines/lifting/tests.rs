//! The check at a fresh prime, on a solver that is wrong in the same way modulo every prime.

use super::*;
use crate::algebra::{Monomial, Row, Staircase, TermOrder};
use crate::arithmetic::{Arithmetic, Kernel};
use crate::engines::problem::Targets;
use crate::{ErrorKind, Field, PointSet, Ring};

/// Claims that the basis is `x^2 + slope x + constant`.
struct Claim {
    points: PointSet,
    tail: [u64; 2],
}

impl Job for Claim {
    fn solve<F: Arithmetic>(&self, field: &F, cx: &Context) -> Result<Solution<F::Element>> {
        let power = |exponent| Monomial::from_exponents(&[exponent]);
        let staircase = Staircase::new(1, &TermOrder::lex(), &[power(0), power(1)], vec![power(2)], cx)?;
        Ok(Solution::basis(staircase, vec![Row::new(self.tail.map(|value| field.integer(value)).to_vec())?]))
    }

    fn conditions(&self) -> Option<Conditions<'_>> {
        Some(Conditions::of(self.points.data(), &Targets::NONE))
    }
}

fn lift_claim(roots: [i64; 2], multiplicities: [u32; 2], tail: [u64; 2]) -> Result<Solution<Element>> {
    let mut points = PointSet::new(Ring::new(Field::rationals(), 1).unwrap());
    points.add_integers(&roots, Some(&multiplicities)).unwrap();
    lift(&Claim { points, tail }, Exact::RATIONALS, Kernel::Auto.isa().unwrap(), &Context::default())
}

#[test]
fn a_faulty_solver_is_caught_and_a_sound_one_is_not() {
    assert!(lift_claim([-1, -2], [1, 1], [2, 3]).is_ok());
    assert!(lift_claim([-3, 0], [2, 0], [9, 6]).is_ok());
    // The first misses the point -2, and the second only the derivative at -3.
    for error in [lift_claim([-1, -2], [1, 1], [3, 4]), lift_claim([-3, 0], [2, 0], [3, 4])].map(Result::err) {
        let error = error.expect("the claim is false");
        assert!(error.kind() == ErrorKind::Internal && error.to_string().contains("fresh prime"), "{error}");
    }
}
