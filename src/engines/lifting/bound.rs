//! The size of modulus that proves a lifted polynomial right.
//!
//! With all denominators cleared, the amount by which the polynomial misses a condition has
//! integer coefficients, and they are multiples of every prime used. Once their product exceeds a bound on
//! its [`Norm`], it is zero. `docs/algorithm/rationals.md` derives the bound. Everything here is a logarithm, rounded up.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use rustc_hash::FxHashMap;

use super::job::Conditions;
use crate::algebra::{Combinations, Monomial};
use crate::arithmetic::big_integer::lcm;
use crate::arithmetic::{Element, Exact, Norm, Size};
use crate::engines::problem::{Basis, Points, Shape, System, Terms};
use crate::runtime::{Context, Result, memory};

/// The factor and the bits that are added to a bound: far more than rounding can have lost.
const ROUNDING_FACTOR: f64 = 1.0 + 1e-7;
const ROUNDING_BITS: usize = 2;

/// The bound for the rows of one shape.
pub(super) struct Bound {
    magnitudes: Magnitudes,
    /// For each monomial of the shape.
    weights: Vec<f64>,
    /// The largest among the target values.
    target: Size,
    /// What the coefficients of operators and of a space add, if there are any.
    combining: Option<f64>,
}

/// What the bound needs to know of the points.
pub(crate) struct Magnitudes {
    norm: Norm,
    variables: Vec<Variable>,
    has_denominators: bool,
}

/// What the points have in one variable.
#[derive(Clone, Copy, Default)]
struct Variable {
    coordinates: Size,
    /// Where the coordinate is zero, no binomial shows. So such points do not count.
    greatest_order: u32,
}

/// The parts of one polynomial's bound that do not depend on its coefficients.
pub(super) struct RowBound {
    /// The weight of the term that the denominator multiplies: the corner, or the target value.
    fixed_term: f64,
    /// What clearing the denominators of coordinates and targets adds, and summing the terms.
    overhead: f64,
    /// What the monomial that divides all terms has added, though it does not count.
    discount: f64,
}

impl Variable {
    /// What a power of this variable adds to a term, with the denominators cleared.
    fn weigh(&self, exponent: u32) -> f64 {
        let exponent = f64::from(exponent);
        let binomial = exponent.min(f64::from(self.greatest_order) * exponent.log2());
        exponent * (self.magnitude() - self.coordinates.denominator) + binomial
    }

    fn magnitude(&self) -> f64 {
        self.coordinates.numerator.max(self.coordinates.denominator)
    }
}

impl Magnitudes {
    pub(crate) fn new(field: Exact, points: &Points, cx: &Context) -> Result<Self> {
        let norm = Norm::new(field);
        let pool = points.pool.as_ref().expect("coordinates in characteristic 0 are pooled");
        let sizes = memory::collect(pool.iter().map(|element| norm.size(element)))?;
        let zero_key = pool.get_index_of(&Element::default()).map(|index| index as u64);
        let mut variables = memory::filled(Variable::default(), points.nvars)?;
        for (point, lower_set) in points.lower_sets.iter().enumerate() {
            cx.check()?;
            let keys = points.row(point);
            for (variable, &key) in variables.iter_mut().zip(keys) {
                variable.coordinates = variable.coordinates.max(sizes[key as usize]);
            }
            for cell in lower_set.trie().0.iter().filter(|cell| Some(keys[cell.variable as usize]) != zero_key) {
                let greatest = &mut variables[cell.variable as usize].greatest_order;
                *greatest = cell.exponent.max(*greatest);
            }
        }
        let has_denominators = variables.iter().any(|variable| variable.coordinates.denominator > 0.0);
        Ok(Self { norm, variables, has_denominators })
    }

    /// The bits of a modulus that proves a polynomial without denominators to vanish.
    pub(crate) fn required_bits(&self, terms: &Terms) -> usize {
        let Some((_, first)) = terms.first() else { return 0 };
        let weigh = |(coefficient, monomial): &(Element, Monomial)| {
            self.norm.size(coefficient).numerator + self.norm.of_scaled_power(0) + self.weigh(monomial.powers())
        };
        let largest = terms.iter().map(weigh).fold(0.0, f64::max);
        let monomials = terms.iter().map(|(_, monomial)| monomial);
        let overhead = (terms.len() as f64).log2() + self.clearing(monomials.clone().flat_map(Monomial::powers));
        RowBound { fixed_term: 0.0, overhead, discount: self.discount(first, monomials.cloned()) }.required(0, largest)
    }

    fn weigh(&self, powers: impl Iterator<Item = (usize, u32)>) -> f64 {
        powers.map(|(variable, exponent)| self.variables[variable].weigh(exponent)).sum()
    }

    /// What clears the denominators of the coordinates from terms that have these powers.
    fn clearing(&self, powers: impl Iterator<Item = (usize, u32)>) -> f64 {
        if !self.has_denominators {
            return 0.0;
        }
        let mut degrees = FxHashMap::default();
        for (variable, exponent) in powers {
            let degree = degrees.entry(variable).or_insert(0);
            *degree = exponent.max(*degree);
        }
        degrees
            .iter()
            .map(|(&variable, &degree)| f64::from(degree) * self.variables[variable].coordinates.denominator)
            .sum()
    }

    /// A power that divides all terms is a unit at each point where its variable is not zero, and only
    /// moves the conditions where it is. One factor of it stays, for the primes that divide a coordinate.
    fn discount(&self, first: &Monomial, others: impl Iterator<Item = Monomial>) -> f64 {
        let mut common = first.clone();
        for monomial in others {
            if common.is_one() {
                break;
            }
            common = common.over(&common.over(&monomial));
        }
        common.powers().map(|(variable, exponent)| f64::from(exponent - 1) * self.variables[variable].magnitude()).sum()
    }
}

/// The bits of a modulus that proves the remainder of an S-polynomial by a basis to be zero, if its terms are
/// sums of products of at most `depth` coefficients.
pub(crate) fn reduction_bits(field: Exact, basis: &Basis, depth: u32, cx: &Context) -> Result<usize> {
    let norm = Norm::new(field);
    let mut denominator = UBig::ONE;
    let mut largest_tail = norm.of_scaled_power(0);
    for tail in &basis.tails {
        let count = (tail.places() * norm.degree) as f64;
        for (_, coefficient) in tail.descending() {
            cx.check()?;
            for (power, number) in coefficient.numbers().iter().enumerate() {
                denominator = lcm(denominator, number.denominator());
                let bits = number.numerator().bit_len() as f64 - number.denominator().bit_len() as f64 + 2.0;
                largest_tail = largest_tail.max(bits + norm.of_scaled_power(power) + count.log2());
            }
        }
    }
    let per_factor = denominator.bit_len() as f64 + largest_tail;
    Ok((f64::from(depth) * per_factor * ROUNDING_FACTOR) as usize + ROUNDING_BITS)
}

/// What a combination with these coefficients adds to a bound, once its denominators are cleared.
fn combining<'a>(norm: Norm, row: impl ExactSizeIterator<Item = (usize, &'a Element)>) -> f64 {
    let terms = (row.len() as f64).log2();
    let sizes = row.map(|(_, coefficient)| norm.size(coefficient));
    let (largest, denominators) =
        sizes.fold((0.0, 0.0), |(largest, sum), size| (size.numerator.max(largest), sum + size.denominator));
    terms + largest + denominators
}

/// A polynomial lies in a space if each coefficient is the right combination of those at the leads. This is
/// [`combining`] for the worst of them.
fn membership(norm: Norm, rows: &Combinations, cx: &Context) -> Result<f64> {
    let mut entries = memory::collect((0..rows.len()).flat_map(|row| rows.row(row)))?;
    cx.sort(&mut entries, |one, other| one.0.cmp(&other.0))?;
    let columns = entries.chunk_by(|one, next| one.0 == next.0);
    // The coefficient itself is one more term.
    Ok(1.0 + columns.map(|column| combining(norm, column.iter().copied())).fold(0.0, f64::max))
}

impl Bound {
    pub(super) fn new(field: Exact, conditions: Conditions, shape: &Shape, cx: &Context) -> Result<Self> {
        let magnitudes = Magnitudes::new(field, conditions.system.points, cx)?;
        let mut weights = memory::with_capacity(shape.monomials.len())?;
        for position in 0..shape.monomials.len() {
            cx.check_step(position)?;
            weights.push(magnitudes.weigh(shape.monomials.powers(position)));
        }
        let target =
            conditions.targets.table().iter().map(|value| magnitudes.norm.size(value)).fold(Size::default(), Size::max);
        let System { operators, space, .. } = conditions.system;
        let of_operators = operators.map(|operators| {
            let rows = &operators.rows;
            (0..rows.len()).map(|row| combining(magnitudes.norm, rows.row(row))).fold(0.0, f64::max)
        });
        let of_space = space.and_then(|space| space.polynomials.as_ref());
        let of_space = of_space.map(|rows| membership(magnitudes.norm, rows, cx)).transpose()?;
        let combining = of_operators.into_iter().chain(of_space).reduce(f64::max);
        Ok(Self { magnitudes, weights, target, combining })
    }

    /// The weight of a position of a lifted row: of its monomial, and its power of the generator.
    pub(super) fn weight(&self, position: u32) -> f64 {
        let norm = &self.magnitudes.norm;
        let degree = norm.degree as u32;
        self.weights[(position / degree) as usize] + norm.of_scaled_power((position % degree) as usize)
    }

    /// Roughly the bits of an entry of the [equations](super::equations), where none counts as shorter than one
    /// before it.
    pub(super) fn mean_entry_bits(&self, shape: &Shape) -> f64 {
        let (mut longest, mut sum) = (0.0, 0.0);
        for &weight in &self.weights {
            longest = weight.max(longest);
            sum += longest;
        }
        let powers = (0..shape.monomials.len()).flat_map(|position| shape.monomials.powers(position));
        sum / self.weights.len() as f64 + self.magnitudes.clearing(powers) + self.target.denominator
    }

    /// For a polynomial of the basis, with its `leading` monomial, or for an interpolant.
    pub(super) fn row(&self, leading: Option<&Monomial>, support: &[u32], shape: &Shape) -> RowBound {
        let norm = &self.magnitudes.norm;
        let monomials = support.iter().map(|&position| position as usize / norm.degree);
        let tail = monomials.clone().flat_map(|position| shape.monomials.powers(position));
        let powers = tail.chain(leading.into_iter().flat_map(Monomial::powers));
        let overhead =
            (support.len() as f64 + 1.0).log2() + self.magnitudes.clearing(powers) + self.combining.unwrap_or(0.0);
        let Some(leading) = leading else {
            return RowBound {
                fixed_term: self.target.numerator + norm.of_scaled_power(0),
                overhead: overhead + self.target.denominator,
                discount: 0.0,
            };
        };
        // A power that divides all terms moves the conditions only if they are lower sets.
        let discount = match self.combining {
            None => self.magnitudes.discount(leading, monomials.map(|position| shape.monomials.get(position))),
            Some(_) => 0.0,
        };
        RowBound { fixed_term: self.magnitudes.weigh(leading.powers()) + norm.of_scaled_power(0), overhead, discount }
    }
}

impl RowBound {
    /// The discount holds only for a modulus that has no prime twice.
    pub(super) fn without_discount(self) -> Self {
        Self { discount: 0.0, ..self }
    }

    /// The bits of modulus that suffice, given those of the denominator and of the largest
    /// numerator with its weight.
    pub(super) fn required(&self, denominator: usize, largest_term: f64) -> usize {
        let bits = largest_term.max(denominator as f64 + self.fixed_term) + self.overhead;
        self.net(bits * ROUNDING_FACTOR) as usize + ROUNDING_BITS
    }

    /// The part of so many bits that counts.
    pub(super) fn net(&self, bits: f64) -> f64 {
        (bits - self.discount).max(0.0)
    }
}
