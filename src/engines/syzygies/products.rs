//! Multiplication from one degree to the next, in the algebra that the top forms of a degrevlex basis define.

use rustc_hash::FxHashMap;

use super::cells::{Cells, Degree};
use crate::algebra::{Monomial, Row, TermOrder, index_of};
use crate::arithmetic::Kernels;
use crate::runtime::{Context, Error, Result, memory};

#[derive(Clone, Copy)]
pub(super) enum Product {
    /// The monomial with this place in the next degree.
    Standard(usize),
    /// The form with this number.
    Border(usize),
}

pub(super) struct Products<E> {
    /// By variable, and by monomial of the lower degree.
    products: Vec<Vec<Product>>,
    /// The normal forms of the products outside the staircase, over the monomials of the next degree.
    pub(super) forms: Vec<Vec<E>>,
    numbers: FxHashMap<Monomial, usize>,
}

/// The tail of each corner, over the staircase.
pub(super) type Tails<'a, E> = FxHashMap<&'a Monomial, &'a Row<E>>;

impl<E: Clone + Default + PartialEq> Products<E> {
    /// Those of the degree below 0.
    pub(super) fn none() -> Self {
        Self { products: Vec::new(), forms: Vec::new(), numbers: FxHashMap::default() }
    }

    pub(super) fn get(&self, variable: usize, monomial: usize) -> Product {
        self.products[variable][monomial]
    }

    /// Those of a degree that is not the last, where these are of the one below.
    pub(super) fn next<F: Kernels<Element = E>>(
        &self,
        field: &F,
        cells: &Cells,
        degree: usize,
        tails: &Tails<E>,
        cx: &Context,
    ) -> Result<Self> {
        let (own, above) = (&cells.degrees[degree], &cells.degrees[degree + 1]);
        let (mut next, border) = Self::without_forms(own, above, &cells.variables, cx)?;
        let width = above.monomials.len();
        cx.budget((2 * border.len() * width * field.element_bytes()) as u64)?;
        for monomial in border {
            let mut form = field.zeros(width)?;
            if let Some(tail) = tails.get(&monomial) {
                let top = tail.entries().rev().take_while(|&(position, _)| position >= above.start);
                top.for_each(|(position, value)| form[position - above.start] = field.neg(value));
            } else {
                // The products of the variable with the terms of the lower form are less than this monomial.
                let step_down = |(variable, &name): (usize, &usize)| {
                    Some((variable, &self.forms[*self.numbers.get(&monomial.over_power(name, 1))?]))
                };
                let (variable, below) =
                    cells.variables.iter().enumerate().rev().find_map(step_down).expect("it is no corner");
                for (place, value) in below.iter().enumerate().filter(|(_, value)| !field.is_zero(value)) {
                    match next.get(variable, place) {
                        Product::Standard(place) => form[place] = field.add(&form[place], value),
                        Product::Border(number) => field.add_scaled(&mut form, &next.forms[number], value),
                    }
                    if field.has_fractions() { cx.check() } else { cx.check_step(place) }?;
                }
            }
            cx.check()?;
            memory::push(&mut next.forms, form)?;
        }
        Ok(next)
    }

    /// With the products outside the staircase, ascending.
    fn without_forms(own: &Degree, above: &Degree, variables: &[usize], cx: &Context) -> Result<(Self, Vec<Monomial>)> {
        let places = index_of(&above.monomials)?;
        let multiples = |&name: &usize| own.monomials.iter().map(move |monomial| monomial.times_power(name, 1));
        let mut border = Vec::new();
        for name in variables {
            cx.check()?;
            multiples(name)
                .filter(|own| !places.contains_key(own))
                .try_for_each(|own| memory::push(&mut border, own))?;
        }
        let order = TermOrder::degrevlex();
        cx.sort(&mut border, |one, other| order.compare(one, other))?;
        border.dedup();
        let mut numbers = FxHashMap::default();
        numbers.try_reserve(border.len()).map_err(|_| Error::out_of_memory())?;
        numbers.extend(border.iter().cloned().zip(0..));

        let product =
            |own| places.get(&own).map_or_else(|| Product::Border(numbers[&own]), |&at| Product::Standard(at));
        let products = memory::try_collect(variables.iter().map(|name| {
            cx.check()?;
            memory::collect(multiples(name).map(product))
        }))?;
        Ok((Self { products, forms: Vec::new(), numbers }, border))
    }
}
