//! The part of the Koszul complex that the staircase alone does not cancel.
//!
//! The top forms of an affine degrevlex basis define a graded algebra, whose basis is the staircase. A *cell* of its
//! Koszul complex is a set of variables with a standard monomial u. Let v be the last variable of either. If the set
//! lacks v, the cell is a *face*: it is a term of the boundary of the cell that has v moved from u to the set. The
//! two cancel. The cells that remain are *critical*: the set has v, and u v is an *edge*, a monomial outside the
//! staircase. Sets are the bits of a word.

use std::collections::BTreeMap;

use crate::algebra::{BettiTable, Monomial, index_of};
use crate::engines::problem::Shape;
use crate::runtime::{Context, Error, Result, memory};

/// The ranks of the maps from the critical cells of a degree and a step, to those one degree up and one step down.
/// The step is the size of the set, and the degree is that of the monomial.
pub(crate) type Ranks = BTreeMap<(usize, usize), usize>;

pub(crate) struct Cells {
    /// The variables that are standard. From here on, a variable is a place in this list.
    pub(super) variables: Vec<usize>,
    /// The number of the others, which each lead a linear form.
    linear_forms: usize,
    pub(super) degrees: Vec<Degree>,
    binomials: Vec<Vec<u64>>,
}

pub(super) struct Degree {
    /// The position of its first monomial in the staircase.
    pub(super) start: usize,
    pub(super) monomials: Vec<Monomial>,
    /// By variable, the monomials whose products with it are edges.
    pub(super) edges: Vec<Vec<usize>>,
    /// By variable, the other monomials that have no later one, each with the place of its product in the next degree.
    pub(super) inner: Vec<Vec<(usize, usize)>>,
}

impl Cells {
    /// For the whole staircase of a degrevlex basis.
    pub(crate) fn new(shape: &Shape, nvars: usize, cx: &Context) -> Result<Self> {
        let standard = shape.monomials.to_vec(cx)?;
        let by_degree = memory::collect(standard.chunk_by(|one, next| one.degree() == next.degree()))?;
        let linear = by_degree.get(1).copied().unwrap_or_default();
        let variables = memory::collect(linear.iter().rev().flat_map(Monomial::powers).map(|(variable, _)| variable))?;
        let (mut degrees, mut start) = (memory::with_capacity(by_degree.len())?, 0);
        for (degree, monomials) in by_degree.iter().enumerate() {
            let above = by_degree.get(degree + 1).copied().unwrap_or_default();
            degrees.push(Degree::new(start, monomials, above, &variables, cx)?);
            start += monomials.len();
        }
        Ok(Self { linear_forms: nvars - variables.len(), variables, degrees, binomials: pascals_triangle(nvars) })
    }

    pub(super) fn binomial(&self, top: usize, bottom: usize) -> u64 {
        self.binomials[top].get(bottom).copied().unwrap_or(0)
    }

    /// The number of critical cells, for a step of at least 1.
    pub(super) fn count(&self, degree: usize, step: usize) -> u128 {
        (0..self.variables.len()).map(|variable| self.count_ending_in(variable, degree, step)).sum()
    }

    /// [`Self::count`] for the sets with this last variable.
    pub(super) fn count_ending_in(&self, variable: usize, degree: usize, step: usize) -> u128 {
        let edges = self.degrees.get(degree).map_or(0, |own| own.edges[variable].len());
        edges as u128 * u128::from(self.binomial(variable, step - 1))
    }

    /// The degree and the step of each map that has cells on both sides, ascending.
    pub(crate) fn maps(&self) -> impl Iterator<Item = (usize, usize)> {
        let all = (0..self.degrees.len()).flat_map(|degree| (2..=self.variables.len()).map(move |step| (degree, step)));
        all.filter(|&(degree, step)| self.count(degree, step) > 0 && self.count(degree + 1, step - 1) > 0)
    }

    /// The dimension of the homology, for a step of at least 1.
    pub(crate) fn homology(&self, ranks: &Ranks, degree: usize, step: usize) -> u128 {
        let rank = |degree, step| ranks.get(&(degree, step)).map_or(0, |&rank| rank as u128);
        self.count(degree, step) - rank(degree, step) - degree.checked_sub(1).map_or(0, |below| rank(below, step + 1))
    }

    /// Each linear form adds a copy of the table, one step further.
    pub(crate) fn table(&self, ranks: &Ranks, cx: &Context) -> Result<BettiTable> {
        let mut counts = BTreeMap::<(usize, u64), u64>::new();
        let mut add = |degree: usize, step: usize, count: u128| {
            for forms in (0..=self.linear_forms).filter(|_| count > 0) {
                let sum = counts.entry((step + forms, (degree + step + forms) as u64)).or_default();
                let total = u128::from(*sum) + count * u128::from(self.binomial(self.linear_forms, forms));
                *sum = total.try_into().map_err(|_| Error::limit("a Betti number is past the limit of 2^64 - 1"))?;
            }
            Ok::<_, Error>(())
        };
        add(0, 0, 1)?;
        for degree in 0..self.degrees.len() {
            cx.check_step(degree)?;
            (1..=self.variables.len()).try_for_each(|step| add(degree, step, self.homology(ranks, degree, step)))?;
        }
        Ok(BettiTable::new(counts))
    }

    /// The number of a set among those of its size, which ascend as words do.
    pub(super) fn number_of(&self, set: u64) -> usize {
        members(set).zip(1..).map(|(variable, count)| self.binomial(variable, count) as usize).sum()
    }

    /// The inverse of [`Self::number_of`].
    pub(super) fn set_of(&self, mut number: usize, mut size: usize) -> u64 {
        let mut set = 0;
        for variable in (0..self.variables.len()).rev() {
            let without = self.binomial(variable, size) as usize;
            if size > 0 && number >= without {
                (set, number, size) = (set | 1 << variable, number - without, size - 1);
            }
        }
        set
    }
}

/// The variables of a set, ascending.
pub(super) fn members(set: u64) -> impl Iterator<Item = usize> {
    (0..(u64::BITS - set.leading_zeros()) as usize).filter(move |variable| set >> variable & 1 == 1)
}

fn pascals_triangle(last_row: usize) -> Vec<Vec<u64>> {
    let next = |row: &Vec<u64>| {
        let sums = row.windows(2).map(|pair| pair[0] + pair[1]);
        (row.len() <= last_row).then(|| [1].into_iter().chain(sums).chain([1]).collect())
    };
    std::iter::successors(Some(vec![1]), next).collect()
}

impl Degree {
    fn new(
        start: usize,
        monomials: &[Monomial],
        above: &[Monomial],
        variables: &[usize],
        cx: &Context,
    ) -> Result<Self> {
        let places = index_of(above)?;
        let mut edges = memory::filled(Vec::new(), variables.len())?;
        let mut inner = memory::filled(Vec::new(), variables.len())?;
        for (place, monomial) in monomials.iter().enumerate() {
            cx.check()?;
            let last = monomial.last_power().map_or(0, |(variable, _)| variable);
            for (variable, &name) in variables.iter().enumerate().filter(|&(_, &name)| name >= last) {
                match places.get(&monomial.times_power(name, 1)) {
                    Some(&product) => memory::push(&mut inner[variable], (place, product))?,
                    None => memory::push(&mut edges[variable], place)?,
                }
            }
        }
        Ok(Self { start, monomials: memory::copied(monomials)?, edges, inner })
    }
}
