//! The conditions at rational points, as linear equations over the integers for the coefficients of polynomials.

use dashu_int::{IBig, UBig};

use super::job::Conditions;
use crate::algebra::Monomial;
use crate::arithmetic::{Equation, Number, cleared, common_denominator};
use crate::runtime::{Context, Result, memory};

/// Nanoseconds for one coefficient of an equation. An estimate, which only decides on threads.
const NANOS_PER_ENTRY: usize = 100;

/// An equation for each condition. Its solutions are the tails of the corners, and then the interpolants.
pub(super) fn equations(
    Conditions { system, targets }: Conditions,
    monomials: &[Monomial],
    corners: &[Monomial],
    prime: u32,
    cx: &Context,
) -> Result<Vec<Equation>> {
    let points = system.points;
    let mut degrees = memory::zeroed::<u32>(points.nvars)?;
    for (variable, exponent) in monomials.iter().chain(corners).flat_map(Monomial::powers) {
        degrees[variable] = degrees[variable].max(exponent);
    }
    let of_point = |point: usize| (0..points.lower_sets[point].len()).map(move |place| (point, place));
    let conditions = memory::collect((0..points.len()).flat_map(of_point))?;
    cx.map(NANOS_PER_ENTRY * conditions.len() * monomials.len(), conditions.len(), |number| {
        let (point, place) = conditions[number];
        let order = points.lower_sets[point].get(place).expect("the set has this place");
        let factors = memory::try_collect(points.elements(point).enumerate().map(|(variable, coordinate)| {
            on_powers(coordinate.as_number(), order.exponent(variable), degrees[variable], cx)
        }))?;
        let values = memory::collect((0..targets.len()).map(|vector| targets.get(number, vector).as_number().clone()))?;
        let denominator = common_denominator(&values);
        let condition = Condition::new(factors, &denominator)?;

        let mut right_sides = memory::try_collect(corners.iter().map(|corner| Ok(-condition.of(corner, cx)?)))?;
        let scale = points.elements(point).zip(&degrees).fold(UBig::ONE, |scale, (coordinate, &degree)| {
            scale * coordinate.as_number().denominator().pow(degree as usize)
        });
        memory::extend(
            &mut right_sides,
            cleared(&values, &denominator).iter().map(|value| value.numerator() * &scale),
        )?;
        Equation::new(
            memory::try_collect(monomials.iter().map(|monomial| condition.of(monomial, cx)))?,
            right_sides,
            prime,
            cx,
        )
    })
}

/// The Taylor coefficient of one order at a / b, of each power up to `degree`, times b to that degree.
fn on_powers(coordinate: &Number, order: u32, degree: u32, cx: &Context) -> Result<Vec<IBig>> {
    let mut values = memory::filled(IBig::ZERO, degree as usize + 1)?;
    let mut value = IBig::from(coordinate.denominator().pow(degree as usize));
    for exponent in order..=degree {
        cx.check()?;
        let next =
            &value * coordinate.numerator() * (exponent + 1) / (coordinate.denominator() * (exponent + 1 - order));
        values[exponent as usize] = std::mem::replace(&mut value, next);
    }
    Ok(values)
}

/// One condition, times a number that makes it an integer on every monomial.
struct Condition {
    /// By variable and exponent.
    factors: Vec<Vec<IBig>>,
    /// Those that have a factor other than 1 in a monomial that lacks them.
    weighty_variables: Vec<usize>,
    scale: IBig,
}

impl Condition {
    fn new(factors: Vec<Vec<IBig>>, scale: &UBig) -> Result<Self> {
        let weighty_variables = memory::collect((0..factors.len()).filter(|&variable| !factors[variable][0].is_one()))?;
        Ok(Self { factors, weighty_variables, scale: scale.clone().into() })
    }

    fn of(&self, monomial: &Monomial, cx: &Context) -> Result<IBig> {
        cx.check()?;
        let lacking = self.weighty_variables.iter().filter(|&&variable| monomial.exponent(variable) == 0);
        let powers = monomial.powers().chain(lacking.map(|&variable| (variable, 0)));
        Ok(powers.fold(self.scale.clone(), |product, (variable, exponent)| {
            product * &self.factors[variable][exponent as usize]
        }))
    }
}
