//! The standard monomials of a homogeneous ideal, one degree at a time.
//!
//! Most of them are often an affine staircase, the *base*, times the powers of one variable z. Only the
//! others are listed here.
//!
//! Call a variable *free* in a monomial if its exponent is at least that in every corner, those of the
//! base too: raising it then keeps the monomial listed. A degree is *settled* if each listed monomial
//! has just one free variable, and that stays free one step lower. Raising the free variable is then a
//! bijection onto the next degree, which is settled too. `docs/algorithm.md` has the proof.

use rustc_hash::FxHashSet;

use super::lookup::set_of;
use crate::algebra::{LowerSet, Monomial, check_size};
use crate::runtime::{Context, Result, memory};

pub(in crate::engines) struct Degrees<'a> {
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
    pub(in crate::engines) fn new(
        nvars: usize,
        variable: usize,
        base: &'a [Monomial],
        corners: &'a [Monomial],
    ) -> Result<Self> {
        let mut degrees = Self {
            degree: 0,
            monomials: Vec::new(),
            bounds: memory::zeroed(nvars)?,
            variable,
            base: set_of(base)?,
            coming: corners,
        };
        degrees.raise_bounds(corners);
        degrees.admit_corners()?;
        Ok(degrees)
    }

    /// The monomials of this degree outside the base that no corner so far divides.
    pub(in crate::engines) fn monomials(&self) -> &[Monomial] {
        &self.monomials
    }

    /// Takes out corners of this degree.
    pub(in crate::engines) fn remove(&mut self, corners: &[Monomial]) {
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

    pub(in crate::engines) fn advance(&mut self, cx: &Context) -> Result<()> {
        let listed = set_of(&self.monomials)?;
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

    /// Whether every later degree lists as many monomials as this one, with no further corner.
    pub(in crate::engines) fn is_settled(&self) -> bool {
        let unbounded = self.bounds.iter().filter(|&&bound| bound == 0).count();
        self.coming.is_empty()
            && self.monomials.iter().all(|monomial| {
                let is_free = |&(variable, exponent): &(usize, u32)| (1..=exponent).contains(&self.bounds[variable]);
                unbounded + monomial.powers().filter(is_free).count() == 1
                    && monomial.powers().any(|(variable, exponent)| exponent > self.bounds[variable])
            })
    }
}

/// The Hilbert function up to the first degree of its final value. The corners must be those of a
/// finite projective scheme.
pub(crate) fn projective_function(nvars: usize, corners: &[Monomial], cx: &Context) -> Result<Vec<u64>> {
    if let ([form], 2) = (corners, nvars) {
        return memory::collect(1..=form.degree());
    }
    let variable = rarest_variable(nvars, corners)?;
    let (base, base_corners) = base_of(nvars, variable, corners, cx)?;
    let mut corners = memory::copied(corners)?;
    cx.sort(&mut corners, |one, other| one.degree().cmp(&other.degree()))?;
    let mut degrees = Degrees::new(nvars, variable, &base, &base_corners)?;
    let mut values = Vec::new();
    let mut later = &corners[..];
    for degree in 0.. {
        let count = later.partition_point(|corner| corner.degree() == degree);
        degrees.remove(later.split_off(..count).expect("so many are left"));
        let in_base = base.partition_point(|monomial| monomial.degree() <= degree);
        memory::push(&mut values, (in_base + degrees.monomials().len()) as u64)?;
        if later.is_empty() && in_base == base.len() && degrees.is_settled() {
            break;
        }
        degrees.advance(cx)?;
    }
    while matches!(values[..], [.., before, last] if before == last) {
        values.pop();
    }
    Ok(values)
}

/// One whose greatest exponent in a corner is least.
fn rarest_variable(nvars: usize, corners: &[Monomial]) -> Result<usize> {
    let mut bounds = memory::zeroed::<u32>(nvars)?;
    for (variable, exponent) in corners.iter().flat_map(Monomial::powers) {
        bounds[variable] = bounds[variable].max(exponent);
    }
    Ok((0..nvars).rev().min_by_key(|&variable| bounds[variable]).expect("there is a variable"))
}

/// The monomials that stay standard times every power of the variable, and their corners, both by degree.
fn base_of(
    nvars: usize,
    variable: usize,
    corners: &[Monomial],
    cx: &Context,
) -> Result<(Vec<Monomial>, Vec<Monomial>)> {
    let stripped = corners.iter().map(|corner| corner.over_power(variable, u32::MAX));
    let stripped = memory::collect(stripped.chain([Monomial::one().times_power(variable, 1)]))?;
    let lower_set = LowerSet::below(nvars, &stripped, cx)?;
    let mut base = memory::try_collect(lower_set.iter().map(|monomial| cx.check().map(|()| monomial)))?;
    let mut base_corners = lower_set.corners_in(cx)?;
    base_corners.retain(|corner| corner.exponent(variable) == 0);
    for monomials in [&mut base, &mut base_corners] {
        cx.sort(monomials, |one, other| one.degree().cmp(&other.degree()))?;
    }
    Ok((base, base_corners))
}
