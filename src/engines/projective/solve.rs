//! Splits the points at the hyperplane z = 0, and solves both parts.

use rustc_hash::FxHashSet;

use super::base::Base;
use super::search::Search;
use super::slice::{Slice, assemble};
use crate::algebra::{LowerSet, Monomial, TermOrder};
use crate::arithmetic::Arithmetic;
use crate::arithmetic::matrix::Mat;
use crate::engines::actions::{self, Taylor};
use crate::engines::problem::{Coordinates, FieldTerms, Goal, Part, Points, Solution, TargetImages};
use crate::runtime::{Context, Error, Result, Unlucky, memory};

/// Solves affine points as far as a goal asks, or further.
pub(crate) type AffineSolver<'a, F, E> = &'a dyn Fn(&Coordinates<F>, &Goal<E>) -> Result<Solution<E>>;

pub(crate) struct Projective<'a, F: Arithmetic> {
    pub(crate) solve_affine: AffineSolver<'a, F, F::Element>,
    /// Whether the points are split even if some lie on the hyperplane.
    pub(crate) splits_always: bool,
    /// From this many simple points on the hyperplane, they are solved in one variable fewer.
    pub(crate) many_on_hyperplane: usize,
    /// How often that may still be done, which bounds the depth of the recursion.
    pub(crate) descents: usize,
    pub(crate) cx: &'a Context<'a>,
}

/// Some of the points, with their targets.
struct Share<E> {
    points: Points,
    targets: TargetImages<E>,
}

impl<F: Arithmetic> Projective<'_, F> {
    /// The interpolants are forms of the first degree where the Hilbert function is constant.
    pub(crate) fn solve(&self, coordinates: &Coordinates<F>, goal: &Goal<F::Element>) -> Result<Solution<F::Element>> {
        let slices = self.slices(coordinates, goal)?;
        assemble(coordinates.field, slices, goal.part.order, self.cx)
    }

    fn slices(&self, coordinates: &Coordinates<F>, goal: &Goal<F::Element>) -> Result<Vec<Slice<F::Element>>> {
        let Coordinates { field, points, .. } = *coordinates;
        let order = goal.part.order.as_degrevlex_on_forms(points.nvars)?;
        let variable = goal.part.order.least_variable(points.nvars);
        let sides = if order.is_some() { sides(coordinates, variable, self.cx)? } else { None };
        let split = order.zip(sides).filter(|(_, is_off)| self.splits_always || !is_off.contains(&false));
        let Some((order, is_off)) = split else {
            check_distinct(coordinates, self.cx)?;
            let base = Base::unit(variable, goal.targets.len())?;
            let (slices, _) =
                Search::new(&base, coordinates, goal, goal.part.order, self.cx)?.run(u64::MAX, self.cx)?;
            return Ok(slices);
        };
        if !is_off.contains(&false) {
            let part = goal.part.for_affine_part(&order, true);
            let solution = (self.solve_affine)(coordinates, &Goal { part: &part, ..*goal })?;
            return homogenised(Base::new(variable, solution, self.cx)?, goal);
        }
        let off = Share::new(points, goal.targets, |point| is_off[point], self.cx)?;
        let on = Share::new(points, goal.targets, |point| !is_off[point], self.cx)?;
        self.cut_down(field, &off, &on, &order, goal)
    }

    /// The ideal of the points off the hyperplane, cut down by those on it.
    fn cut_down(
        &self,
        field: &F,
        off: &Share<F::Element>,
        on: &Share<F::Element>,
        order: &TermOrder,
        goal: &Goal<F::Element>,
    ) -> Result<Vec<Slice<F::Element>>> {
        let cx = self.cx;
        let off_coordinates = off.points.coordinates(field, cx)?;
        let on_coordinates = on.points.coordinates(field, cx)?;
        check_distinct(&on_coordinates, cx)?;
        let variable = order.least_variable(off.points.nvars);
        let mut base = Base::unit(variable, goal.targets.len())?;
        if off.points.len() > 0 {
            let part = goal.part.for_affine_part(order, false);
            let affine_goal = Goal { part: &part, wants_tails: true, targets: &off.targets };
            let solution = (self.solve_affine)(&off_coordinates, &affine_goal)?;
            base = Base::new(variable, solution, self.cx)?;
        }
        if on.points.nvars == 2 && goal.wants_tails {
            return on_line(base, on.points.conditions);
        }
        let are_simple = on.points.len() == on.points.conditions;
        let descends = base.is_whole && are_simple && on.points.len() >= self.many_on_hyperplane && self.descents > 0;
        // z times a corner of the base has at most this degree.
        let last_degree = if descends { base.top_degree() + 2 } else { u64::MAX };
        let on_goal = Goal { targets: &on.targets, ..*goal };
        let (mut slices, is_done) = Search::new(&base, &on_coordinates, &on_goal, order, cx)?.run(last_degree, cx)?;
        if !is_done {
            let mut later = self.within_hyperplane(field, &on.points, order, &on_goal)?;
            later.retain(|slice| slice.degree > last_degree);
            self.extend_off_hyperplane(&mut later, &base, &off_coordinates, &off.targets, order)?;
            memory::extend(&mut slices, later.into_iter())?;
        }
        Ok(slices)
    }

    /// The slices of simple points on the hyperplane, as points with one coordinate fewer.
    fn within_hyperplane(
        &self,
        field: &F,
        points: &Points,
        order: &TermOrder,
        goal: &Goal<F::Element>,
    ) -> Result<Vec<Slice<F::Element>>> {
        let mut variables = order.descending_variables(points.nvars)?;
        variables.pop();
        let simple = LowerSet::simple(variables.len())?;
        let mut within = Points { nvars: variables.len(), ..points.without_points() };
        for point in 0..points.len() {
            self.cx.check()?;
            within
                .push(variables.iter().map(|&variable| points.element(points.row(point)[variable])), simple.clone())?;
        }
        let degrevlex = TermOrder::degrevlex();
        let part = goal.part.with_degrees_in(&degrevlex);
        let coordinates = within.coordinates(field, self.cx)?;
        let deeper = Self { descents: self.descents - 1, ..*self };
        let mut slices = deeper.slices(&coordinates, &Goal { part: &part, ..*goal })?;
        for slice in &mut slices {
            for monomial in slice.standard.iter_mut().chain(&mut slice.corners) {
                self.cx.check()?;
                *monomial = monomial.renamed(&variables);
            }
        }
        Ok(slices)
    }

    /// Past the degrees of the base, a multiple of z can give a form any values off the hyperplane. So
    /// each form without z gets the affine interpolant of what it still misses there.
    fn extend_off_hyperplane(
        &self,
        slices: &mut [Slice<F::Element>],
        base: &Base<F::Element>,
        off: &Coordinates<F>,
        targets: &TargetImages<F::Element>,
        order: &TermOrder,
    ) -> Result<()> {
        if base.standard.is_empty() {
            return Ok(());
        }
        let missing = TargetImages::of_vectors(Mat::new(
            &missing_values(slices, off, targets, self.cx)?,
            form_count(slices),
            off.points.conditions,
        ))?;
        let mut corrections = Vec::new().into_iter();
        if missing.len() > 0 {
            let whole = Part::whole(order, false);
            let goal = Goal { part: &whole, wants_tails: false, targets: &missing };
            corrections = (self.solve_affine)(off, &goal)?.interpolants.into_iter();
        }
        for slice in slices.iter_mut().filter(|slice| !slice.standard.is_empty()) {
            for (form, correction) in slice.tails.iter_mut().chain(&mut slice.interpolants).zip(&mut corrections) {
                memory::resize(form, slice.standard.len())?;
                memory::extend(form, correction.into_dense()?.into_iter())?;
            }
            memory::extend(&mut slice.standard, base.all_forms(slice.degree)?.into_iter())?;
        }
        Ok(())
    }
}

fn form_count<E>(slices: &[Slice<E>]) -> usize {
    slices.iter().map(|slice| slice.tails.len() + slice.interpolants.len()).sum()
}

/// For each polynomial of the slices, what it should be at the points less what it is.
fn missing_values<F: Arithmetic>(
    slices: &[Slice<F::Element>],
    coordinates: &Coordinates<F>,
    targets: &TargetImages<F::Element>,
    cx: &Context,
) -> Result<Vec<F::Element>> {
    let field = coordinates.field;
    let conditions = coordinates.points.conditions;
    cx.budget((3 * form_count(slices) * conditions * field.element_bytes()) as u64)?;
    let mut action = Taylor::new(coordinates, cx)?;
    let mut missing = memory::with_capacity(form_count(slices) * conditions)?;
    for slice in slices {
        let terms = |form: &Vec<F::Element>| -> Result<FieldTerms<F>> {
            memory::collect(form.iter().cloned().zip(slice.standard.iter().cloned()))
        };
        let mut polynomials = memory::try_collect(slice.tails.iter().chain(&slice.interpolants).map(terms))?;
        cx.budget(polynomials.iter().map(|terms| 2 * size_of_val(&terms[..]) as u64).sum())?;
        for (polynomial, corner) in polynomials[..slice.tails.len()].iter_mut().zip(&slice.corners) {
            memory::push(polynomial, (field.one(), corner.clone()))?;
        }
        for (index, mut image) in actions::images(field, &mut action, &polynomials, cx)?.into_iter().enumerate() {
            memory::resize(&mut image.values, conditions)?;
            missing.extend(image.values.iter().enumerate().map(|(condition, value)| {
                match index.checked_sub(slice.tails.len()) {
                    Some(vector) => field.sub(&targets.get(condition, vector), value),
                    None => field.neg(value),
                }
            }));
        }
    }
    Ok(missing)
}

impl<E: Clone + Default> Share<E> {
    fn new(all: &Points, targets: &TargetImages<E>, is_own: impl Fn(usize) -> bool, cx: &Context) -> Result<Self> {
        let mut points = all.without_points();
        let mut conditions = Vec::new();
        let mut first = 0;
        for (point, lower_set) in all.lower_sets.iter().enumerate() {
            cx.check()?;
            if is_own(point) {
                points.push(all.elements(point), lower_set.clone())?;
                memory::extend(&mut conditions, first..first + lower_set.len())?;
            }
            first += lower_set.len();
        }
        Ok(Self { points, targets: targets.at(&conditions, cx)? })
    }
}

/// For each point, whether it is off the hyperplane. `None` if such a point is in another chart.
fn sides<F: Arithmetic>(coordinates: &Coordinates<F>, variable: usize, cx: &Context) -> Result<Option<Vec<bool>>> {
    let Coordinates { field, points, .. } = *coordinates;
    let mut is_off = memory::with_capacity(points.len())?;
    for (point, lower_set) in points.lower_sets.iter().enumerate() {
        cx.check()?;
        let coordinate = coordinates.get(point, variable);
        let is_in_chart = coordinate == field.one() && lower_set.axis_len(variable) == 1;
        if !is_in_chart && !field.is_zero(&coordinate) {
            return Ok(None);
        }
        is_off.push(is_in_chart);
    }
    Ok(Some(is_off))
}

fn check_distinct<F: Arithmetic>(coordinates: &Coordinates<F>, cx: &Context) -> Result<()> {
    let points = coordinates.points;
    let mut distinct = FxHashSet::default();
    distinct.try_reserve(points.len()).map_err(|_| Error::out_of_memory())?;
    for point in 0..points.len() {
        cx.check()?;
        distinct.insert(memory::collect((0..points.nvars).map(|variable| coordinates.get(point, variable)))?);
    }
    if distinct.len() == points.len() { Ok(()) } else { Err(Error::unlucky(Unlucky::PointsMeet)) }
}

/// A line has one point with z = 0. So its basis is the one form of the base, if that is within the
/// goal, times z to the multiplicity of that point.
fn on_line<E: Clone + Default + PartialEq>(mut base: Base<E>, multiplicity: usize) -> Result<Vec<Slice<E>>> {
    let Some(corner) = base.corners.pop() else { return Ok(Vec::new()) };
    let corner = corner.times_power(base.variable, multiplicity as u32);
    let standard = base.all_forms(corner.degree())?;
    Ok(vec![Slice { standard, tails: base.tails, corners: vec![corner.clone()], ..Slice::new(corner.degree()) }])
}

/// With no point on the hyperplane, the basis is the affine one made homogeneous.
fn homogenised<E: Clone + Default + PartialEq>(mut base: Base<E>, goal: &Goal<E>) -> Result<Vec<Slice<E>>> {
    let corners = std::mem::take(&mut base.corners);
    let mut tails = std::mem::take(&mut base.tails).into_iter();
    let mut slices = Vec::new();
    for corners in corners.chunk_by(|one: &Monomial, next| one.degree() == next.degree()) {
        let mut slice = Slice::new(corners[0].degree());
        slice.corners = memory::copied(corners)?;
        if goal.wants_tails {
            slice.standard = base.all_forms(slice.degree)?;
            slice.tails = memory::collect(tails.by_ref().take(corners.len()))?;
        }
        memory::push(&mut slices, slice)?;
    }
    if !goal.wants_tails {
        let mut slice = Slice::new(base.top_degree());
        slice.standard = base.all_forms(slice.degree)?;
        slice.interpolants = base.interpolants;
        memory::push(&mut slices, slice)?;
    }
    Ok(slices)
}
