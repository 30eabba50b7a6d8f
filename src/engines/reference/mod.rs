//! The reference engine: Lei, Zheng and Ren, *The vanishing ideal of a finite set of points with
//! multiplicity structures*, sections 5 and 6, over any field.
//!
//! It departs from the text where that slips:
//! - in one variable the staircase is {0, ..., m - 1};
//! - GLP in the general case takes the staircase from before the addition;
//! - conditions are Taylor coefficients, since derivatives fail once an order reaches p.
//!
//! The induction on variables runs as a loop over levels, so that it needs no stack.

use std::collections::BTreeMap;

use crate::engines::intersection::{LexBasis, Polynomial, intersection};

use crate::algebra::{LowerSet, Monomial, univariate};
use crate::arithmetic::Arithmetic;
use crate::engines::problem::{Coordinates, Points};
use crate::runtime::{Context, Result, memory};

/// The bytes that a condition takes, for each variable and for eight more. An estimate.
const BYTES_PER_VARIABLE: u64 = 64;

/// A row of the paper's matrix form.
struct Condition {
    point: usize,
    order: Monomial,
}

/// By point set, its fibres.
type Level = Vec<Vec<Fibre>>;

/// The points with one last coordinate. Its conditions of last order 0, 1, ... are point sets in
/// one variable fewer.
struct Fibre {
    key: u64,
    layers: usize,
}

/// `poly(H)`, for at least one point.
pub(super) fn vanishing_ideal<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    cx: &Context,
) -> Result<LexBasis<F::Element>> {
    let nvars = coordinates.points.nvars;
    cx.budget(coordinates.points.conditions as u64 * (nvars as u64 + 8) * BYTES_PER_VARIABLE)?;
    let mut bases = Vec::new();
    for (variable, level) in levels(coordinates.points, cx)?.into_iter().enumerate() {
        cx.report(variable as f64 / nvars as f64);
        let mut layer_bases = bases.into_iter();
        bases = memory::try_collect(level.iter().map(|fibres| match variable {
            0 => univariate_case(coordinates, fibres, cx),
            _ => general_case(coordinates, variable, fibres, &mut layer_bases, cx),
        }))?;
    }
    Ok(bases.remove(0))
}

/// The point sets of the induction, from those in one variable up to the given one.
fn levels(points: &Points, cx: &Context) -> Result<Vec<Level>> {
    let mut conditions = memory::with_capacity(points.conditions)?;
    for (point, lower_set) in points.lower_sets.iter().enumerate() {
        conditions.extend(lower_set.iter().map(|order| Condition { point, order }));
    }
    let mut sets = vec![conditions];
    let mut levels = Vec::new();
    for variable in (0..points.nvars).rev() {
        let mut layers = Vec::new();
        let key = |point| points.row(point)[variable];
        let level = memory::try_collect(sets.into_iter().map(|set| split(set, variable, key, &mut layers, cx)))?;
        memory::push(&mut levels, level)?;
        sets = layers;
    }
    levels.reverse();
    Ok(levels)
}

/// Splits a point set into fibres, and appends their layers to `layers`.
fn split(
    set: Vec<Condition>,
    variable: usize,
    key: impl Fn(usize) -> u64,
    layers: &mut Vec<Vec<Condition>>,
    cx: &Context,
) -> Result<Vec<Fibre>> {
    let mut groups = BTreeMap::<(u64, u32), Vec<Condition>>::new();
    for condition in set {
        cx.check()?;
        memory::push(groups.entry((key(condition.point), condition.order.exponent(variable))).or_default(), condition)?;
    }
    let mut fibres: Vec<Fibre> = Vec::new();
    for ((key, _), layer) in groups {
        match fibres.last_mut() {
            Some(fibre) if fibre.key == key => fibre.layers += 1,
            _ => memory::push(&mut fibres, Fibre { key, layers: 1 })?,
        }
        memory::push(layers, layer)?;
    }
    Ok(fibres)
}

/// The univariate case: the product of `(X - c)^multiplicity`.
fn univariate_case<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    fibres: &[Fibre],
    cx: &Context,
) -> Result<LexBasis<F::Element>> {
    let field = coordinates.field;
    let mut product = vec![field.one()];
    for fibre in fibres {
        let factor = fibre_power(field, &coordinates.of_key(fibre.key), fibre.layers, cx)?;
        product = univariate::multiply(field, &product, &factor, cx)?;
    }
    let lower_set = LowerSet::fat(1, product.len() as u32 - 1)?;
    Ok(LexBasis { lower_set, polynomials: vec![Polynomial::univariate(product)] })
}

/// The general case: the ideals of the fibres are intersected one after the other. Each fibre takes
/// the bases of its layers from `layer_bases`.
fn general_case<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    variable: usize,
    fibres: &[Fibre],
    layer_bases: &mut impl Iterator<Item = LexBasis<F::Element>>,
    cx: &Context,
) -> Result<LexBasis<F::Element>> {
    let field = coordinates.field;
    let mut basis_of = |fibre: &Fibre| {
        special_case(field, variable, &coordinates.of_key(fibre.key), layer_bases.by_ref().take(fibre.layers), cx)
    };
    let mut basis = basis_of(&fibres[0])?;
    for fibre in &fibres[1..] {
        basis = intersection(field, &basis, &basis_of(fibre)?, cx)?;
    }
    Ok(basis)
}

/// The special case, of one fibre: the basis of its i-th layer times `(X_n - c)^i`, as far as the corners call for it.
fn special_case<F: Arithmetic>(
    field: &F,
    variable: usize,
    coordinate: &F::Element,
    layers: impl Iterator<Item = LexBasis<F::Element>>,
    cx: &Context,
) -> Result<LexBasis<F::Element>> {
    let layers = memory::collect(layers)?;
    let embedded = layers
        .iter()
        .zip(0..)
        .flat_map(|(layer, order)| layer.lower_set.iter().map(move |element| element.times_power(variable, order)));
    let mut elements = memory::collect(embedded)?;
    cx.sort(&mut elements, Ord::cmp)?;
    let lower_set = LowerSet::from_sorted(variable + 1, &elements)?;
    let polynomials = memory::try_collect(lower_set.corners_in(cx)?.into_iter().map(|corner| {
        cx.check()?;
        let order = corner.exponent(variable);
        let power = fibre_power(field, coordinate, order as usize, cx)?;
        let Some(layer) = layers.get(order as usize) else { return Ok(Polynomial::univariate(power)) };
        let head = corner.over_power(variable, order);
        let place = layer.polynomials.partition_point(|polynomial| polynomial.leading_monomial(variable - 1) < head);
        layer.polynomials[place].times_next_variable(field, variable - 1, &power, cx)
    }))?;
    Ok(LexBasis { lower_set, polynomials })
}

fn fibre_power<F: Arithmetic>(
    field: &F,
    coordinate: &F::Element,
    exponent: usize,
    cx: &Context,
) -> Result<Vec<F::Element>> {
    univariate::linear_power(field, &field.neg(coordinate), exponent as u32, exponent + 1, cx)
}
