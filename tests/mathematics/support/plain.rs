//! Any linear conditions by plain elimination, on the arithmetic of the tests.

use std::collections::BTreeSet;

use num_traits::Zero;
use vanish::{Monomial, Options, PointSet, Polynomial, Ring, TermOrder, ValueKind};

use super::extension::{Extension, Value, value_of};

/// A point, and a polynomial in Taylor coefficients.
pub type Condition = (Vec<Value>, Polynomial);

pub struct Plain<'a> {
    pub extension: &'a Extension,
    pub ring: Ring,
    pub order: TermOrder,
    pub conditions: Vec<Condition>,
}

/// What the conditions give in one space.
pub struct Answers {
    pub leads: Vec<Monomial>,
    pub relations: Vec<Polynomial>,
    /// `None` if the values cannot be met.
    pub interpolant: Option<Polynomial>,
}

fn is_zero(value: &Value) -> bool {
    value.iter().all(Zero::is_zero)
}

pub fn lead(polynomial: &Polynomial) -> Monomial {
    polynomial.terms().next().unwrap().monomial()
}

impl Plain<'_> {
    pub fn point_set(&self) -> PointSet {
        let coordinates: Vec<_> =
            self.conditions.iter().flat_map(|(point, _)| point).map(|value| self.extension.element(value)).collect();
        let operators: Vec<_> = self.conditions.iter().map(|(_, operator)| operator.clone()).collect();
        PointSet::from_operators(self.ring.clone(), &coordinates, &operators, ValueKind::Taylor, &Options::default())
            .unwrap()
    }

    pub fn polynomial(&self, terms: impl IntoIterator<Item = (Value, Monomial)>) -> Polynomial {
        let terms = terms.into_iter().map(|(value, monomial)| (self.extension.element(&value), monomial));
        Polynomial::from_elements(&self.ring, &self.order, terms).unwrap()
    }

    pub fn monomial(&self, exponents: &[u32]) -> Polynomial {
        self.polynomial([(self.extension.integer(1), Monomial::from_exponents(exponents))])
    }

    pub fn apply(&self, (point, operator): &Condition, polynomial: &Polynomial) -> Value {
        operator.terms().fold(self.extension.integer(0), |sum, term| {
            let taylor = self.extension.taylor(polynomial, point, &term.monomial().exponents(point.len()));
            self.extension.add_product(&sum, &value_of(&term.element()), &taylor)
        })
    }

    /// Brings rows to their reduced echelon form, and gives the column of each pivot.
    fn reduce(&self, rows: &mut Vec<Vec<Value>>) -> Vec<usize> {
        let (extension, mut pivots) = (self.extension, Vec::new());
        for column in 0..rows.first().map_or(0, Vec::len) {
            let Some(found) = (pivots.len()..rows.len()).find(|&row| !is_zero(&rows[row][column])) else { continue };
            let scale = extension.invert(&rows[found][column]);
            let pivot: Vec<Value> = rows.remove(found).iter().map(|entry| extension.mul(entry, &scale)).collect();
            for row in rows.iter_mut().filter(|row| !is_zero(&row[column])) {
                let factor = extension.mul(&row[column], &extension.integer(-1));
                *row = row.iter().zip(&pivot).map(|(entry, own)| extension.add_product(entry, &factor, own)).collect();
            }
            rows.insert(pivots.len(), pivot);
            pivots.push(column);
        }
        rows.truncate(pivots.len());
        pivots
    }

    /// The reduced echelon form of a space, by ascending leading monomial.
    pub fn echelon(&self, polynomials: &[Polynomial]) -> Vec<Polynomial> {
        let monomials: BTreeSet<Monomial> =
            polynomials.iter().flat_map(Polynomial::terms).map(|term| term.monomial()).collect();
        let mut monomials = Vec::from_iter(monomials);
        monomials.sort_by(|one, other| self.order.compare(other, one));
        let coefficient = |polynomial: &Polynomial, monomial: &Monomial| {
            let term = polynomial.terms().find(|term| term.monomial() == *monomial);
            term.map_or(self.extension.integer(0), |term| value_of(&term.element()))
        };
        let row = |polynomial| monomials.iter().map(|monomial| coefficient(polynomial, monomial)).collect();
        let mut rows = polynomials.iter().map(row).collect();
        self.reduce(&mut rows);
        rows.into_iter().rev().map(|row| self.polynomial(row.into_iter().zip(monomials.clone()))).collect()
    }

    /// For a space in echelon form, and as many of the conditions as there are values.
    pub fn solve(&self, space: &[Polynomial], values: &[Value]) -> Answers {
        let row = |(condition, value): (&Condition, &Value)| {
            space.iter().map(|polynomial| self.apply(condition, polynomial)).chain([value.clone()]).collect()
        };
        let mut rows = self.conditions.iter().zip(values).map(row).collect();
        let mut pivots = self.reduce(&mut rows);
        let is_met = pivots.pop_if(|column| *column == space.len()).is_none();
        let combination = |column: usize, sign: i32| {
            let mut terms = Vec::new();
            for (row, &pivot) in rows.iter().zip(&pivots) {
                let weight = self.extension.mul(&row[column], &self.extension.integer(sign));
                let scaled = space[pivot]
                    .terms()
                    .map(|term| (self.extension.mul(&weight, &value_of(&term.element())), term.monomial()));
                terms.extend(scaled);
            }
            terms
        };
        let relation = |column: usize| {
            let own = space[column].terms().map(|term| (value_of(&term.element()), term.monomial()));
            self.polynomial(own.chain(combination(column, -1)))
        };
        Answers {
            leads: pivots.iter().map(|&column| lead(&space[column])).collect(),
            relations: (0..space.len()).filter(|column| !pivots.contains(column)).map(relation).collect(),
            interpolant: is_met.then(|| self.polynomial(combination(space.len(), 1))),
        }
    }

    /// The monomials up to the degree in each variable of a polynomial in it alone that meets all conditions.
    /// They hold the least monomial basis, and its corners.
    pub fn enough_monomials(&self) -> Vec<Polynomial> {
        let mut all = vec![Vec::new()];
        for variable in 0..self.ring.nvars() {
            let mut factors = BTreeSet::new();
            for (point, operator) in &self.conditions {
                let order = operator.terms().map(|term| term.monomial().exponent(variable)).max().unwrap_or(0);
                factors.extend((0..=order).map(|power| (&point[variable], power)));
            }
            let extended = |start: &Vec<u32>| {
                (0..=factors.len() as u32).map(|last| [&start[..], &[last]].concat()).collect::<Vec<_>>()
            };
            all = all.iter().flat_map(extended).collect();
        }
        let mut monomials: Vec<Monomial> = all.iter().map(|exponents| Monomial::from_exponents(exponents)).collect();
        monomials.sort_by(|one, other| self.order.compare(one, other));
        monomials.into_iter().map(|monomial| self.polynomial([(self.extension.integer(1), monomial)])).collect()
    }

    /// Adds an operator with all that lowering its exponents gives.
    pub fn add_closed(&mut self, point: &[Value], operator: Polynomial) {
        if operator.is_zero() || self.conditions.iter().any(|known| known.0 == point && known.1 == operator) {
            return;
        }
        self.conditions.push((point.to_vec(), operator.clone()));
        for variable in 0..point.len() {
            let lowered = operator.terms().filter_map(|term| {
                let mut exponents = term.monomial().exponents(point.len());
                exponents[variable] = exponents[variable].checked_sub(1)?;
                Some((value_of(&term.element()), Monomial::from_exponents(&exponents)))
            });
            self.add_closed(point, self.polynomial(lowered));
        }
    }
}
