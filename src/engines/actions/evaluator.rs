//! Many polynomials at many points, mostly by one matrix product.
//!
//! Each monomial is cut into a *giant* and a *baby* factor. A polynomial is then a sum of giants, each
//! times a combination of babies. One product gives the values of all those combinations, and only the
//! giants are left to multiply one by one. A polynomial of N terms has about N^(1/2) of each.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::action::{Action, Path, images};
use super::taylor::Taylor;
use crate::algebra::Monomial;
use crate::arithmetic::matrix::{self, Mat, MatMut, Update};
use crate::arithmetic::{Arithmetic, Element};
use crate::engines::problem::{Coordinates, FieldTerms, Points};
use crate::runtime::{Context, Error, Result, memory};

/// The multiply-adds of a matrix product that take as long as one entry of a vector operation. An estimate.
const ENTRY_COST: usize = 8;
/// Fewer conditions do not repay the cutting. An estimate.
const LEAST_CONDITIONS: usize = 32;
/// This many polynomials share the values of whole monomials well enough. An estimate.
const MANY_POLYNOMIALS: usize = 16;
/// A chunk has about this many conditions, so that its vectors stay in cache. It bears on `trace` in
/// the benchmark's `partial` section.
const CHUNK_CONDITIONS: usize = 2048;
/// The same for exact values, which can be long. It only bounds the memory.
const EXACT_CHUNK_CONDITIONS: usize = 32;
/// With many rows a chunk is shorter, so that their values have about this many entries.
const CHUNK_ENTRIES: usize = 1 << 22;
/// The babies whose values are held at once. It only bounds the memory.
const TILE_BABIES: usize = 256;

pub(crate) struct Evaluator<'a, F: Arithmetic> {
    coordinates: &'a Coordinates<'a, F>,
    polynomials: &'a [FieldTerms<F>],
    /// `None` if it is faster to add one term after the other.
    factored: Option<(Factors, Vec<F::Element>)>,
}

impl<'a, F: Arithmetic> Evaluator<'a, F> {
    pub(crate) fn new(
        coordinates: &'a Coordinates<'a, F>,
        polynomials: &'a [FieldTerms<F>],
        cx: &Context,
    ) -> Result<Self> {
        let Coordinates { field, points, .. } = *coordinates;
        let mut evaluator = Self { coordinates, polynomials, factored: None };
        // A product of fractions would take a gcd for each multiply-add.
        if points.conditions < LEAST_CONDITIONS || field.has_fractions() {
            return Ok(evaluator);
        }
        let terms: usize = polynomials.iter().map(Vec::len).sum();
        cx.budget((terms * 3 * size_of::<Monomial>()) as u64)?;
        let mut monomials = memory::with_capacity(terms)?;
        for (polynomial, terms) in polynomials.iter().enumerate() {
            monomials.extend(terms.iter().map(|(_, monomial)| (monomial, polynomial)));
        }
        // Derivatives of a product are no products of derivatives.
        let may_cut = points.len() == points.conditions && polynomials.len() < MANY_POLYNOMIALS;
        let cut = if may_cut { Cut::balanced(&monomials, points.nvars, cx)? } else { Cut::ALL_BABIES };
        let factors = Factors::new(&monomials, cut, cx)?;
        if factors.cost() <= 2 * ENTRY_COST * terms {
            evaluator.factored = Some(factors.with_coefficients(field, polynomials, cut, cx)?);
        }
        Ok(evaluator)
    }

    /// Ranges of points whose values fit the cache, with the nanoseconds that one takes.
    pub(crate) fn chunks(&self, cx: &Context) -> Result<(Vec<Range<usize>>, usize)> {
        let Coordinates { field, points, .. } = *self.coordinates;
        let (rows, cost) = match &self.factored {
            Some((factors, _)) => (factors.rows.len(), factors.cost()),
            None => (self.polynomials.len(), 2 * ENTRY_COST * self.polynomials.iter().map(Vec::len).sum::<usize>()),
        };
        // Exact values share a denominator within a chunk, which would grow with each point that has one.
        let has_denominators =
            || points.pool.iter().flatten().flat_map(Element::numbers).any(|number| !number.is_integer());
        let most = match field.has_fractions() {
            false => CHUNK_CONDITIONS,
            true if has_denominators() => 1,
            true => EXACT_CHUNK_CONDITIONS,
        };
        let conditions = (CHUNK_ENTRIES / rows.max(1)).clamp(1, most);
        Ok((chunks(points, conditions, cx)?, field.work(cost.saturating_mul(conditions.min(points.conditions)))))
    }

    /// For each polynomial, its values on the conditions of some points. They are zero past their end.
    pub(crate) fn values(&self, points: Range<usize>, cx: &Context) -> Result<Vec<Vec<F::Element>>> {
        let field = self.coordinates.field;
        let mut action = Taylor::at(self.coordinates, points, cx)?;
        let len = action.dimension();
        let Some((Factors { rows, babies }, coefficients)) = &self.factored else {
            cx.budget((len * field.element_bytes()) as u64 * self.polynomials.len() as u64)?;
            let images = images(field, &mut action, self.polynomials, cx)?;
            return memory::try_collect(images.into_iter().map(|image| image.into_entries(field, cx)));
        };
        let tile_len = babies.len().min(TILE_BABIES).min(CHUNK_ENTRIES.div_ceil(len));
        cx.budget((len * field.element_bytes()) as u64 * (tile_len + rows.len() + self.polynomials.len()) as u64)?;
        let one = action.one(cx)?;
        let mut combinations = field.zeros(rows.len() * len)?;
        let mut tile = memory::with_capacity(tile_len * len)?;
        let mut path = Path::new(&one);
        for first in (0..babies.len()).step_by(tile_len.max(1)) {
            let own = first..babies.len().min(first + tile_len);
            tile.clear();
            for baby in &babies.as_slice()[own.clone()] {
                tile.extend_from_slice(&path.walk_to(&mut action, baby, cx)?.values);
            }
            let target = MatMut::new(&mut combinations, rows.len(), len);
            let left = Mat::new(coefficients, rows.len(), babies.len()).part(0..rows.len(), own.clone());
            matrix::multiply(field, Update::Add, target, left, Mat::new(&tile, own.len(), len), cx)?;
        }

        let mut values = memory::try_collect(self.polynomials.iter().map(|_| field.zeros(len)))?;
        let mut path = Path::new(&one);
        for ((giant, polynomial), combination) in rows.iter().zip(combinations.chunks_exact(len)) {
            cx.check()?;
            if giant.is_one() {
                values[*polynomial].clone_from_slice(combination);
            } else {
                let giant = path.walk_to(&mut action, giant, cx)?;
                field.add_products(&mut values[*polynomial], &giant.values, combination);
            }
        }
        Ok(values)
    }
}

/// The baby of a monomial has its later variables, and the remainder of its exponent in this one.
#[derive(Clone, Copy)]
struct Cut {
    variable: usize,
    modulus: u32,
}

impl Cut {
    const ALL_BABIES: Self = Self { variable: 0, modulus: u32::MAX };

    /// The first cut that gives no fewer babies than rows.
    fn balanced(monomials: &[(&Monomial, usize)], nvars: usize, cx: &Context) -> Result<Self> {
        let mut degrees = memory::zeroed::<u32>(nvars)?;
        for (variable, exponent) in monomials.iter().flat_map(|(monomial, _)| monomial.powers()) {
            degrees[variable] = degrees[variable].max(exponent);
        }
        let of_variable = |variable: usize| {
            let bits = u32::BITS - degrees[variable].leading_zeros();
            (1..=bits).map(move |bit| Self { variable, modulus: 1 << bit })
        };
        let cuts = memory::collect((0..nvars).rev().flat_map(of_variable))?;
        let (mut low, mut high) = (0, cuts.len());
        while low < high {
            let middle = (low + high) / 2;
            let factors = Factors::new(monomials, cuts[middle], cx)?;
            if factors.babies.len() < factors.rows.len() {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        Ok(cuts.get(low).copied().unwrap_or(Self::ALL_BABIES))
    }

    /// The giant and the baby.
    fn apply(self, monomial: &Monomial) -> (Monomial, Monomial) {
        let later = monomial.powers().filter(|&(variable, _)| variable >= self.variable);
        let reduced = |(variable, exponent): (usize, u32)| {
            (variable, if variable == self.variable { exponent % self.modulus } else { exponent })
        };
        let baby = Monomial::from_distinct(later.map(reduced).filter(|&(_, exponent)| exponent > 0));
        (monomial.over(&baby), baby)
    }
}

/// The rows and the columns of the matrix of coefficients.
struct Factors {
    /// Each giant with each polynomial that has it.
    rows: IndexSet<(Monomial, usize), FxBuildHasher>,
    babies: IndexSet<Monomial, FxBuildHasher>,
}

impl Factors {
    fn new(monomials: &[(&Monomial, usize)], cut: Cut, cx: &Context) -> Result<Self> {
        let mut factors = Self { rows: IndexSet::default(), babies: IndexSet::default() };
        for (step, &(monomial, polynomial)) in monomials.iter().enumerate() {
            cx.check_step(step)?;
            factors.rows.try_reserve(1).and(factors.babies.try_reserve(1)).map_err(|_| Error::out_of_memory())?;
            let (giant, baby) = cut.apply(monomial);
            factors.rows.insert((giant, polynomial));
            factors.babies.insert(baby);
        }
        Ok(factors)
    }

    /// For each condition, in the multiply-adds of a matrix product.
    fn cost(&self) -> usize {
        self.rows.len() * self.babies.len() + ENTRY_COST * (self.rows.len() + self.babies.len())
    }

    /// Sorts the rows and the babies in lex, so that each follows from a near one, and fills the matrix.
    fn with_coefficients<F: Arithmetic>(
        self,
        field: &F,
        polynomials: &[FieldTerms<F>],
        cut: Cut,
        cx: &Context,
    ) -> Result<(Self, Vec<F::Element>)> {
        let sorted = Self { rows: sorted(self.rows, cx)?, babies: sorted(self.babies, cx)? };
        let len = sorted.rows.len() * sorted.babies.len();
        cx.budget((len * field.element_bytes()) as u64)?;
        let mut coefficients = field.zeros(len)?;
        for (polynomial, terms) in polynomials.iter().enumerate() {
            for (step, (coefficient, monomial)) in terms.iter().enumerate() {
                cx.check_step(step)?;
                let (giant, baby) = cut.apply(monomial);
                let row = sorted.rows.get_index_of(&(giant, polynomial)).expect("every giant is listed");
                let column = sorted.babies.get_index_of(&baby).expect("every baby is listed");
                coefficients[row * sorted.babies.len() + column].clone_from(coefficient);
            }
        }
        Ok((sorted, coefficients))
    }
}

fn sorted<T: Ord + std::hash::Hash + Sync>(
    mut set: IndexSet<T, FxBuildHasher>,
    cx: &Context,
) -> Result<IndexSet<T, FxBuildHasher>> {
    let mut items = memory::collect(set.drain(..))?;
    cx.sort(&mut items, Ord::cmp)?;
    set.extend(items);
    Ok(set)
}

/// Ranges of points that each have at least `conditions`, but for the last.
fn chunks(points: &Points, conditions: usize, cx: &Context) -> Result<Vec<Range<usize>>> {
    let mut chunks = Vec::new();
    let mut start = 0;
    let mut size = 0;
    for (point, lower_set) in points.lower_sets.iter().enumerate() {
        cx.check_step(point)?;
        size += lower_set.len();
        if size >= conditions || point + 1 == points.len() {
            memory::push(&mut chunks, start..point + 1)?;
            start = point + 1;
            size = 0;
        }
    }
    Ok(chunks)
}
