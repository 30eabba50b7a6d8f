//! The standard monomials of a homogeneous ideal, one degree at a time.
//!
//! Most of them are often an affine staircase, the *base*, times the powers of one variable z. Only the
//! others are listed here.
//!
//! Call a variable *free* in a monomial if its exponent is at least that in every corner, those of the
//! base too: raising it then keeps the monomial listed. A degree is *settled* if each listed monomial
//! has just one free variable, and that stays free one step lower. Raising the free variable is then a
//! bijection onto the next degree, which is settled too. `docs/algorithm/projective.md` has the proof.

use rustc_hash::FxHashSet;

use super::lookup::set_of;
use super::{Frontier, Monomial, TermOrder, check_size};
use crate::runtime::{Context, Result, memory};

/// Roughly what a listed monomial takes, with its entries in hash tables.
const BYTES_PER_MONOMIAL: u64 = 160;

pub(crate) struct Degrees<'a> {
    degree: u64,
    /// Of the current degree.
    monomials: Vec<Monomial>,
    /// By variable, its greatest exponent in a corner so far.
    bounds: Vec<u32>,
    /// The variable z.
    variable: usize,
    base: FxHashSet<&'a Monomial>,
    /// The corners of the base that have a higher degree.
    coming: &'a [Monomial],
}

impl<'a> Degrees<'a> {
    /// The corners of the base ascend by degree. Neither they nor the base have the variable.
    pub(crate) fn new(
        nvars: usize,
        variable: usize,
        base: &'a [Monomial],
        corners: &'a [Monomial],
        cx: &Context,
    ) -> Result<Self> {
        let mut degrees = Self {
            degree: 0,
            monomials: Vec::new(),
            bounds: memory::zeroed(nvars)?,
            variable,
            base: set_of(base.iter(), cx)?,
            coming: corners,
        };
        degrees.raise_bounds(corners);
        degrees.admit_corners()?;
        Ok(degrees)
    }

    /// The monomials of this degree outside the base that no corner so far divides.
    pub(crate) fn monomials(&self) -> &[Monomial] {
        &self.monomials
    }

    /// Takes out corners of this degree.
    pub(crate) fn remove(&mut self, corners: &[Monomial]) {
        self.raise_bounds(corners);
        let corners: FxHashSet<_> = corners.iter().collect();
        self.monomials.retain(|monomial| !corners.contains(monomial));
    }

    fn raise_bounds(&mut self, corners: &[Monomial]) {
        for (variable, exponent) in corners.iter().flat_map(Monomial::powers) {
            self.bounds[variable] = self.bounds[variable].max(exponent);
        }
    }

    fn admit_corners(&mut self) -> Result<()> {
        let count = self.coming.partition_point(|corner| corner.degree() <= self.degree);
        let corners = self.coming.split_off(..count).expect("so many are coming");
        memory::extend(&mut self.monomials, corners.iter().cloned())
    }

    pub(crate) fn advance(&mut self, cx: &Context) -> Result<()> {
        let listed = set_of(self.monomials.iter(), cx)?;
        let mut next = Vec::new();
        for monomial in &self.monomials {
            // With no base, a monomial's last predecessor is listed, and that is the one that gives it.
            let first = if self.base.is_empty() { monomial.last_power().map_or(0, |(last, _)| last) } else { 0 };
            for variable in first..self.bounds.len() {
                cx.check()?;
                let product = monomial.times_power(variable, 1);
                if self.is_reached_by(variable, &product, &listed) {
                    memory::push(&mut next, product)?;
                }
            }
            check_size(next.len())?;
            cx.budget(next.len() as u64 * BYTES_PER_MONOMIAL)?;
        }
        self.monomials = next;
        self.degree += 1;
        self.admit_corners()
    }

    /// Whether all predecessors of a monomial are standard, and `variable` is the last that leads to it
    /// from a listed one.
    fn is_reached_by(&self, variable: usize, monomial: &Monomial, listed: &FxHashSet<&Monomial>) -> bool {
        monomial.powers().filter(|&(other, _)| other != variable).all(|(other, _)| {
            let below = monomial.over_power(other, 1);
            (other < variable && listed.contains(&below))
                || self.base.contains(&below.over_power(self.variable, u32::MAX))
        })
    }

    /// Whether this degree is settled, and past all of the base and all corners.
    fn is_final(&self, base: &Base, corners: &[Monomial]) -> bool {
        let has_come = |monomial: &Monomial| monomial.degree() <= self.degree;
        base.standard.last().is_none_or(has_come) && corners.iter().all(has_come) && self.is_settled()
    }

    /// Whether every later degree lists as many monomials as this one, with no further corner.
    pub(crate) fn is_settled(&self) -> bool {
        let unbounded = self.bounds.iter().filter(|&&bound| bound == 0).count();
        self.coming.is_empty()
            && self.monomials.iter().all(|monomial| {
                let is_free = |&(variable, exponent): &(usize, u32)| (1..=exponent).contains(&self.bounds[variable]);
                unbounded + monomial.powers().filter(is_free).count() == 1
                    && monomial.powers().any(|(variable, exponent)| exponent > self.bounds[variable])
            })
    }
}

/// The Hilbert function of an affine ideal, from the corners in a graded order up to the last degree.
pub(crate) fn affine_function(nvars: usize, corners: &[Monomial], last_degree: u64, cx: &Context) -> Result<Vec<u64>> {
    let base = Base::new(nvars, corners, last_degree, cx)?;
    let top_degree = base.standard.last().map_or(0, Monomial::degree);
    memory::collect((0..=top_degree).map(|degree| base.up_to(degree).len() as u64))
}

/// The Hilbert function of finitely many projective points, from the corners up to the last degree. It
/// ends there, or at the first degree of its final value.
pub(crate) fn projective_function(
    nvars: usize,
    corners: &[Monomial],
    last_degree: u64,
    cx: &Context,
) -> Result<Vec<u64>> {
    if let ([form], 2) = (corners, nvars) {
        return memory::collect(form.degree().min(1)..=form.degree().min(last_degree.saturating_add(1)));
    }
    let mut values = Vec::new();
    walk_degrees(nvars, corners, last_degree, cx, |base, degrees| {
        memory::push(&mut values, (base.up_to(degrees.degree).len() + degrees.monomials.len()) as u64)
    })?;
    while matches!(values[..], [.., before, last] if before == last) {
        values.pop();
    }
    Ok(values)
}

/// Cuts a function off after a degree.
pub(crate) fn up_to(mut values: Vec<u64>, max_degree: Option<u64>) -> Vec<u64> {
    values.truncate(max_degree.map_or(usize::MAX, |degree| degree.saturating_add(1) as usize));
    values
}

/// The standard monomials of one degree, however high, of finitely many projective points.
pub(crate) fn standard_forms(nvars: usize, corners: &[Monomial], degree: u64, cx: &Context) -> Result<Vec<Monomial>> {
    let mut forms = Vec::new();
    walk_degrees(nvars, corners, degree, cx, |base, degrees| {
        if degrees.degree < degree && !degrees.is_final(base, corners) {
            return Ok(());
        }
        let raised =
            |monomial: &Monomial, variable| monomial.times_power(variable, (degree - monomial.degree()) as u32);
        let free_variable = |monomial: &Monomial| {
            let is_free = |&(variable, exponent): &(usize, u32)| exponent > degrees.bounds[variable];
            monomial.powers().find(is_free).map_or(degrees.variable, |(variable, _)| variable)
        };
        let of_base = base.standard.iter().map(|monomial| raised(monomial, degrees.variable));
        let listed = degrees.monomials.iter().map(|monomial| raised(monomial, free_variable(monomial)));
        forms = memory::collect(of_base.chain(listed))?;
        Ok(())
    })?;
    Ok(forms)
}

/// Shows `visit` each degree up to the last, or up to one from which nothing changes.
fn walk_degrees(
    nvars: usize,
    corners: &[Monomial],
    last_degree: u64,
    cx: &Context,
    mut visit: impl FnMut(&Base, &Degrees) -> Result<()>,
) -> Result<()> {
    let variable = rarest_variable(nvars, corners)?;
    let stripped = corners.iter().map(|corner| corner.over_power(variable, u32::MAX));
    let stripped = memory::collect(stripped.chain([Monomial::one().times_power(variable, 1)]))?;
    let mut base = Base::new(nvars, &stripped, last_degree, cx)?;
    base.corners.retain(|corner| corner.exponent(variable) == 0);
    let mut by_degree = memory::copied(corners)?;
    cx.sort(&mut by_degree, |one, other| one.degree().cmp(&other.degree()))?;

    let mut degrees = Degrees::new(nvars, variable, &base.standard, &base.corners, cx)?;
    let mut later = &by_degree[..];
    loop {
        let count = later.partition_point(|corner| corner.degree() == degrees.degree);
        degrees.remove(later.split_off(..count).expect("so many are left"));
        visit(&base, &degrees)?;
        if degrees.degree == last_degree || degrees.is_final(&base, corners) {
            return Ok(());
        }
        degrees.advance(cx)?;
    }
}

/// One whose greatest exponent in a corner is least.
fn rarest_variable(nvars: usize, corners: &[Monomial]) -> Result<usize> {
    let mut bounds = memory::zeroed::<u32>(nvars)?;
    for (variable, exponent) in corners.iter().flat_map(Monomial::powers) {
        bounds[variable] = bounds[variable].max(exponent);
    }
    Ok((0..nvars).rev().min_by_key(|&variable| bounds[variable]).expect("there is a variable"))
}

/// A staircase up to some degree, with its corners up to there. Both ascend by degree.
struct Base {
    standard: Vec<Monomial>,
    corners: Vec<Monomial>,
}

impl Base {
    /// The monomials that none of the generators divides.
    fn new(nvars: usize, generators: &[Monomial], last_degree: u64, cx: &Context) -> Result<Self> {
        let (generators, order) = (set_of(generators.iter(), cx)?, TermOrder::degrevlex());
        let mut frontier = Frontier::new(nvars, &order)?;
        let mut base = Self { standard: Vec::new(), corners: Vec::new() };
        while let Some(candidate) = frontier.next(cx)?.filter(|candidate| candidate.monomial.degree() <= last_degree) {
            if generators.contains(&candidate.monomial) {
                memory::push(&mut base.corners, candidate.monomial)?;
                continue;
            }
            frontier.presume(&candidate, base.standard.len())?;
            memory::push(&mut base.standard, candidate.monomial)?;
            check_size(base.standard.len())?;
            cx.budget(base.standard.len() as u64 * BYTES_PER_MONOMIAL)?;
        }
        Ok(base)
    }

    fn up_to(&self, degree: u64) -> &[Monomial] {
        &self.standard[..self.standard.partition_point(|monomial| monomial.degree() <= degree)]
    }
}
