//! Projective points as affine ones, off a hyperplane that misses them all.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::larger_field::LargerField;
use crate::algebra::LowerSet;
use crate::arithmetic::{Element, Field};
use crate::engines::operations::of_points::charts::order_with_fewest_at_infinity;
use crate::engines::problem::{Points, Setting};
use crate::runtime::{Context, Error, Result, memory};

/// The points in one variable fewer, with their field. That is an extension if the given one has no such hyperplane.
pub(super) fn affine_chart(points: &Points, setting: &Setting) -> Result<(Points, Field)> {
    let cx = setting.cx;
    let variable = order_with_fewest_at_infinity(points, cx)?.least_variable(points.nvars);
    let given = |point: usize, variable: usize| points.element(points.row(point)[variable]);
    if let Some(affine) = (Chart { points, variable, field: setting.field, coordinate: &given, cx }).points()? {
        return Ok((affine, setting.field.clone()));
    }
    for degree in 2.. {
        let larger = LargerField::new(setting, degree)?;
        let coordinate = &|point, variable| larger.image(&given(point, variable));
        if let Some(affine) = (Chart { points, variable, field: &larger.field, coordinate, cx }).points()? {
            cx.explain(format_args!("a hyperplane that misses all points: in an extension of degree {degree}"));
            return Ok((affine, larger.field));
        }
    }
    unreachable!("a field with more elements than there are points has such a hyperplane")
}

struct Chart<'a> {
    points: &'a Points,
    /// The linear form of the hyperplane has the coefficient 1 here, and takes the place of this variable.
    variable: usize,
    field: &'a Field,
    /// By point and variable.
    coordinate: &'a dyn Fn(usize, usize) -> Element,
    cx: &'a Context<'a>,
}

impl Chart<'_> {
    fn other_variables(&self) -> impl Iterator<Item = usize> {
        (0..self.points.nvars).filter(|&variable| variable != self.variable)
    }

    /// `None` if no hyperplane was found.
    fn points(&self) -> Result<Option<Points>> {
        let Some(values) = self.values_of_form()? else { return Ok(None) };
        let nvars = self.points.nvars - 1;
        let mut affine = Points::new(self.field, nvars, false);
        let mut fat_points = FxHashMap::default();
        for (point, (value, lower_set)) in values.iter().zip(&self.points.lower_sets).enumerate() {
            self.cx.check()?;
            let multiplicity = lower_set.multiplicity();
            if let Entry::Vacant(entry) = fat_points.entry(multiplicity) {
                entry.insert(LowerSet::fat_without(nvars, multiplicity, None)?);
            }
            let scale = self.field.invert(value).expect("the hyperplane misses the point");
            let scaled = |variable| self.field.mul(&(self.coordinate)(point, variable), &scale);
            affine.push(self.other_variables().map(scaled), fat_points[&multiplicity].clone())?;
        }
        Ok(Some(affine))
    }

    /// Adds a multiple of one variable after another to the form, until it is zero at no point. Each point where that
    /// variable is not zero rules out one factor.
    fn values_of_form(&self) -> Result<Option<Vec<Element>>> {
        let (field, count) = (self.field, self.points.len());
        let size = field.size().and_then(|size| u64::try_from(size).ok()).unwrap_or(u64::MAX);
        let mut values = memory::collect((0..count).map(|point| (self.coordinate)(point, self.variable)))?;
        for variable in self.other_variables() {
            let column = memory::collect((0..count).map(|point| (self.coordinate)(point, variable)))?;
            if !values.iter().zip(&column).any(|(value, own)| value.is_zero() && !own.is_zero()) {
                continue;
            }
            let mut ruled_out = FxHashSet::default();
            ruled_out.try_reserve(count).map_err(|_| Error::out_of_memory())?;
            for (value, own) in values.iter().zip(&column) {
                self.cx.check()?;
                ruled_out.extend(field.invert(own).map(|inverse| field.mul(&field.neg(value), &inverse)));
            }
            let Some(factor) = (1..size).map(Element::from_word).find(|factor| !ruled_out.contains(factor)) else {
                return Ok(None);
            };
            for (value, own) in values.iter_mut().zip(&column) {
                self.cx.check()?;
                *value = field.add(value, &field.mul(&factor, own));
            }
        }
        Ok(Some(values))
    }
}
