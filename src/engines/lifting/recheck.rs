//! A last look at a lifted result, which trusts no solver and no vector kernel.
//!
//! The bound proves a result only if each image met the conditions. A fault that gives wrong images in
//! the same way modulo every prime would pass it. So one combination of the lifted polynomials is
//! evaluated at a few conditions, one element at a time, modulo a prime that had no part in them.

use super::image::scrambled;
use super::job::Conditions;
use crate::algebra::Monomial;
use crate::arithmetic::{Element, Kernels};
use crate::engines::problem::Solution;
use crate::runtime::{Context, Error, Result, memory};

pub(super) fn recheck<F: Kernels>(
    field: &F,
    solution: &Solution<Element>,
    Conditions { system, targets }: Conditions,
    cx: &Context,
) -> Result<()> {
    let Solution { shape, tails, interpolants } = solution;
    let weight = |row: usize| field.integer(scrambled(row as u64 + 1));
    let mut combined = field.zeros(shape.monomials.len())?;
    for (index, row) in tails.iter().chain(interpolants).enumerate() {
        let weight = weight(index);
        for (place, image) in field.all_images(&row.values, cx)?.iter().enumerate() {
            let sum = &mut combined[row.position(place)];
            *sum = field.add(sum, &field.mul(image, &weight));
        }
    }

    let (points, firsts) = (system.points, system.points.first_conditions()?);
    let value_at = |number: usize| {
        let point = firsts.partition_point(|&first| first <= number) - 1;
        let mut condition = Condition {
            field,
            coordinates: field.all_images(&memory::collect(points.elements(point))?, cx)?,
            order: points.lower_sets[point].get(number - firsts[point]).expect("the set has this place"),
            of_powers: memory::filled(Vec::new(), points.nvars)?,
        };
        let mut value = F::Element::default();
        for (position, coefficient) in combined.iter().enumerate().filter(|(_, sum)| !field.is_zero(sum)) {
            cx.check_step(position)?;
            value = field.add(&value, &condition.of_term(coefficient, shape.monomials.powers(position))?);
        }
        for (index, corner) in shape.corners[..tails.len()].iter().enumerate() {
            value = field.add(&value, &condition.of_term(&weight(index), corner.powers())?);
        }
        Ok::<_, Error>(value)
    };
    // The first condition, a middle one and the last.
    for row in system.len().checked_sub(1).into_iter().flat_map(|last| [0, last / 2, last]) {
        let operator = match system.operators {
            Some(operators) => operators.rows.copy(row, |number| number)?,
            None => vec![(row, Element::one())],
        };
        let (number, _) = operator[operator.len() - 1];
        let mut miss = F::Element::default();
        for (own, coefficient) in &operator {
            miss = field.add(&miss, &field.mul(&field.lucky_image(coefficient)?, &value_at(*own)?));
        }
        for vector in 0..interpolants.len() {
            let target = field.lucky_image(&targets.get(number, vector))?;
            miss = field.sub(&miss, &field.mul(&target, &weight(tails.len() + vector)));
        }
        if !field.is_zero(&miss) {
            return Err(Error::internal(format!("a lifted result misses condition {number} modulo a fresh prime")));
        }
    }
    Ok(())
}

/// The Taylor coefficient of one order at one point.
struct Condition<'a, F: Kernels> {
    field: &'a F,
    coordinates: Vec<F::Element>,
    order: Monomial,
    /// By variable, its values on the powers from that of its own order up, as far as they were needed.
    of_powers: Vec<Vec<F::Element>>,
}

impl<F: Kernels> Condition<'_, F> {
    fn of_term(&mut self, coefficient: &F::Element, powers: impl Iterator<Item = (usize, u32)>) -> Result<F::Element> {
        let mut product = coefficient.clone();
        let mut order_met = 0;
        for (variable, exponent) in powers {
            let order = self.order.exponent(variable);
            let Some(excess) = exponent.checked_sub(order) else { return Ok(F::Element::default()) };
            product = self.field.mul(&product, self.of_power(variable, order, excess as usize)?);
            order_met += u64::from(order);
        }
        // A derivative by a variable that the term lacks is zero.
        Ok(if order_met == self.order.degree() { product } else { F::Element::default() })
    }

    /// The binomial coefficient of `order + excess` over `order`, times the coordinate to the excess.
    fn of_power(&mut self, variable: usize, order: u32, excess: usize) -> Result<&F::Element> {
        let (field, values) = (self.field, &mut self.of_powers[variable]);
        while values.len() <= excess {
            let step = values.len() as u64;
            let mut next = values.last().map_or(field.one(), |last| field.mul(last, &self.coordinates[variable]));
            if order > 0 && step > 0 {
                let inverse = field.invert(&field.integer(step)).expect("an exponent is below the prime");
                next = field.mul(&next, &field.mul(&field.integer(u64::from(order) + step), &inverse));
            }
            memory::push(values, next)?;
        }
        Ok(&values[excess])
    }
}
