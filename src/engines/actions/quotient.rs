//! The action of the variables on the quotient algebra of a basis.
//!
//! A variable takes a standard monomial to another or to the border of the staircase. The normal
//! forms of border monomials are found as they are needed, each as a variable times that of a
//! lower one (Faugère, Gianni, Lazard and Mora). Every step is a reduction by the basis, whether or
//! not it is a Gröbner basis, and the staircase may be infinite.

use rustc_hash::FxHashMap;

use super::action::{Action, images, products};
use super::growth::Growth;
use crate::algebra::{Monomial, partition_point, univariate};
use crate::arithmetic::{Kernels, Vector};
use crate::engines::problem::{Basis, FieldTerms};
use crate::runtime::{Context, Error, Result, memory};

/// Up to this many times the dimension, a power goes by steps. A squaring takes a step for each
/// standard monomial, and the growth of the numbers shows only past twice the dimension.
const STEPS_PER_DIMENSION: usize = 4;
/// Looking a term up at several powers takes about as long as a step does on this many places. An estimate.
const PLACES_PER_LEAPING_TERM: usize = 256;
/// What a monomial takes in the list and in the table of slots.
const BYTES_PER_MONOMIAL: u64 = 160;

/// Where the normal form of a monomial is.
#[derive(Clone, Copy)]
enum Slot {
    /// It is the standard monomial with this index.
    Standard(u32),
    /// It is the form with this index.
    Border(u32),
}

pub(crate) struct Quotient<'a, F: Kernels> {
    field: &'a F,
    corners: &'a [Monomial],
    /// Whether all standard monomials were given.
    is_finite: bool,
    /// The place of each variable in the priority, unless that is its number.
    ranks: Option<&'a [usize]>,
    /// The coordinates of the vectors: the basis's monomials, and any further ones met.
    pub(crate) standard: Vec<Monomial>,
    /// The normal forms of the corners, and then of other border monomials.
    forms: Vec<Vector<F::Element>>,
    slots: FxHashMap<Monomial, Slot>,
    /// By variable and standard monomial, the slot of their product where it is known.
    products: Vec<Vec<Option<Slot>>>,
    bytes: u64,
    /// How many more entries its products may have in all, before it declines.
    pub(crate) allowance: usize,
}

impl<'a, F: Kernels> Quotient<'a, F> {
    pub(crate) fn new(field: &'a F, basis: &'a Basis, cx: &Context) -> Result<Self> {
        let shape = &basis.shape;
        let standard = (0..shape.monomials.len()).map(|position| shape.monomials.get(position));
        let mut quotient = Self::without_forms(field, basis.nvars, standard, &shape.corners, cx)?;
        quotient.is_finite = shape.staircase.is_some();
        quotient.ranks = basis.order.ranks();
        for (corner, tail) in shape.corners.iter().zip(&basis.tails) {
            quotient.add_corner(corner, tail.image(field, cx)?, cx)?;
        }
        Ok(quotient)
    }

    /// For a basis in this field, as far as `standard` holds the monomials that its products meet.
    pub(crate) fn of_rows(
        field: &'a F,
        nvars: usize,
        standard: &[Monomial],
        corners: &'a [Monomial],
        tails: &[Vec<F::Element>],
        cx: &Context,
    ) -> Result<Self> {
        let mut quotient = Self::without_forms(field, nvars, standard.iter().cloned(), corners, cx)?;
        for (corner, tail) in corners.iter().zip(tails) {
            quotient.add_corner(corner, memory::copied(tail)?, cx)?;
        }
        Ok(quotient)
    }

    fn without_forms(
        field: &'a F,
        nvars: usize,
        standard: impl ExactSizeIterator<Item = Monomial>,
        corners: &'a [Monomial],
        cx: &Context,
    ) -> Result<Self> {
        let mut quotient = Self {
            field,
            corners,
            is_finite: false,
            ranks: None,
            standard: Vec::new(),
            forms: Vec::new(),
            slots: FxHashMap::default(),
            products: memory::filled(Vec::new(), nvars)?,
            bytes: 0,
            allowance: usize::MAX,
        };
        cx.budget(standard.len() as u64 * BYTES_PER_MONOMIAL)?;
        quotient.slots.try_reserve(standard.len() + corners.len()).map_err(|_| Error::out_of_memory())?;
        for monomial in standard {
            cx.check()?;
            quotient.add_standard(monomial)?;
        }
        Ok(quotient)
    }

    fn add_corner(&mut self, corner: &Monomial, mut tail: Vec<F::Element>, cx: &Context) -> Result<()> {
        self.field.negate(&mut tail);
        self.add_form(corner.clone(), Vector::new(self.field, tail, cx)?, cx)
    }

    pub(crate) fn corner_form(&self, index: usize) -> Result<Vector<F::Element>> {
        self.forms[index].try_clone()
    }

    /// Standard terms are only put in their places, since a product costs as much as a whole vector.
    pub(crate) fn normal_forms(
        &mut self,
        polynomials: &[FieldTerms<F>],
        cx: &Context,
    ) -> Result<Vec<Vector<F::Element>>> {
        let field = self.field;
        cx.budget((field.element_bytes() * polynomials.len()) as u64 * self.standard.len() as u64)?;
        let (mut placed, mut unreduced) = (Vec::new(), Vec::new());
        for terms in polynomials {
            let (mut values, mut others) = (Vec::new(), Vec::new());
            for term @ (coefficient, monomial) in terms {
                cx.check()?;
                let Some(place) = self.place(monomial) else {
                    memory::push(&mut others, term.clone())?;
                    continue;
                };
                if values.len() <= place {
                    memory::resize(&mut values, place + 1)?;
                }
                values[place] = field.add(&values[place], coefficient);
            }
            memory::push(&mut placed, Vector::new(field, values, cx)?)?;
            memory::push(&mut unreduced, others)?;
        }
        let pairs = images(field, self, &unreduced, cx)?.into_iter().zip(placed);
        memory::try_collect(pairs.map(|(form, placed)| {
            Vector::combination(field, [(field.one(), &form), (field.one(), &placed)].into_iter(), cx)
        }))
    }

    /// The coordinate of a standard monomial that has been met.
    fn place(&self, monomial: &Monomial) -> Option<usize> {
        if let Some(&Slot::Standard(index)) = self.slots.get(monomial) { Some(index as usize) } else { None }
    }

    /// Multiplies a vector of few terms by the highest power, up to `most`, that keeps them standard. Returns
    /// its exponent.
    fn leap(&self, variable: usize, most: u32, vector: &mut Vector<F::Element>) -> Result<u32> {
        let mut nonzero = vector.values.iter().filter(|value| !self.field.is_zero(value));
        if most == 0 || nonzero.nth(self.standard.len() / PLACES_PER_LEAPING_TERM).is_some() {
            return Ok(0);
        }
        let nonzero = self.nonzero(vector)?;
        let place = |index: u32, exponent| self.place(&self.standard[index as usize].times_power(variable, exponent));
        let fits = |below: usize| nonzero.iter().all(|&index| place(index, below as u32 + 1).is_some());
        let exponent = partition_point(most as usize, fits) as u32;
        if exponent > 0 {
            let mut moved = self.field.zeros(self.standard.len())?;
            for &index in &nonzero {
                moved[place(index, exponent).expect("it fits")].clone_from(&vector.values[index as usize]);
            }
            vector.values = moved;
        }
        Ok(exponent)
    }

    /// A power, with a step only where the vector leaves the staircase or has many terms.
    fn by_leaps(
        &mut self,
        variable: usize,
        exponent: u32,
        vector: &Vector<F::Element>,
        cx: &Context,
    ) -> Result<Vector<F::Element>> {
        let mut product = self.times(variable, vector, cx)?;
        let mut left = exponent - 1;
        while left > 0 {
            left -= 1 + self.leap(variable, left - 1, &mut product)?;
            product = self.times(variable, &product, cx)?;
        }
        Ok(product)
    }

    fn insert(&mut self, monomial: Monomial, slot: Slot) -> Result<Slot> {
        self.slots.try_reserve(1).map_err(|_| Error::out_of_memory())?;
        self.slots.insert(monomial, slot);
        Ok(slot)
    }

    fn add_standard(&mut self, monomial: Monomial) -> Result<Slot> {
        memory::push(&mut self.standard, monomial.clone())?;
        self.insert(monomial, Slot::Standard(self.standard.len() as u32 - 1))
    }

    fn add_form(&mut self, monomial: Monomial, mut form: Vector<F::Element>, cx: &Context) -> Result<()> {
        form.values.shrink_to_fit();
        self.bytes += (form.values.len() * self.field.element_bytes()) as u64;
        cx.budget(self.bytes + self.slots.len() as u64 * BYTES_PER_MONOMIAL)?;
        memory::push(&mut self.forms, form)?;
        self.insert(monomial, Slot::Border(self.forms.len() as u32 - 1))?;
        cx.check()
    }

    /// `None` for a monomial outside the staircase whose normal form is not known yet.
    fn slot(&mut self, monomial: &Monomial) -> Result<Option<Slot>> {
        if let Some(&slot) = self.slots.get(monomial) {
            return Ok(Some(slot));
        }
        if self.is_finite || self.corners.iter().any(|corner| corner.divides(monomial)) {
            return Ok(None);
        }
        self.add_standard(monomial.clone()).map(Some)
    }

    /// Adds to `unknown` the normal forms that multiplying `values` by a variable still needs.
    fn find_unknown(
        &mut self,
        variable: usize,
        nonzero: &[u32],
        unknown: &mut Vec<Monomial>,
        cx: &Context,
    ) -> Result<()> {
        memory::resize(&mut self.products[variable], self.standard.len())?;
        for &index in nonzero.iter().rev() {
            if self.products[variable][index as usize].is_none() {
                cx.check()?;
                let product = self.standard[index as usize].times_power(variable, 1);
                match self.slot(&product)? {
                    None => memory::push(unknown, product)?,
                    slot => self.products[variable][index as usize] = slot,
                }
            }
        }
        Ok(())
    }

    fn nonzero(&self, vector: &Vector<F::Element>) -> Result<Vec<u32>> {
        memory::collect(
            (0..vector.values.len() as u32).filter(|&index| !self.field.is_zero(&vector.values[index as usize])),
        )
    }

    /// Finds the normal forms of border monomials, after the lower ones that they need.
    fn resolve(&mut self, mut pending: Vec<Monomial>, cx: &Context) -> Result<()> {
        while let Some(monomial) = pending.last().cloned() {
            cx.check()?;
            if self.slots.contains_key(&monomial) {
                pending.pop();
                continue;
            }
            let (variable, slot) = self.step_down(&monomial)?;
            let Some(Slot::Border(form)) = slot else {
                memory::push(&mut pending, monomial.over_power(variable, 1))?;
                continue;
            };
            let waiting = pending.len();
            let nonzero = self.nonzero(&self.forms[form as usize])?;
            self.find_unknown(variable, &nonzero, &mut pending, cx)?;
            if pending.len() == waiting {
                self.spend()?;
                let product = self.apply(variable, &self.forms[form as usize], &nonzero, cx)?;
                self.add_form(monomial, product, cx)?;
            }
        }
        Ok(())
    }

    /// Counts one product.
    fn spend(&mut self) -> Result<()> {
        let left = self.allowance.checked_sub(self.standard.len());
        self.allowance = left.ok_or_else(|| Error::declined("it is too long"))?;
        Ok(())
    }

    /// For a border monomial that is no corner, a variable that leads down to another monomial
    /// outside the staircase, and the slot of that one. The least variable has the shortest border.
    fn step_down(&mut self, monomial: &Monomial) -> Result<(usize, Option<Slot>)> {
        let mut variables: Vec<_> = monomial.powers().map(|(variable, _)| variable).collect();
        if let Some(ranks) = self.ranks {
            variables.sort_by_key(|&variable| ranks[variable]);
        }
        for variable in variables.into_iter().rev() {
            let slot = self.slot(&monomial.over_power(variable, 1))?;
            if !matches!(slot, Some(Slot::Standard(_))) {
                return Ok((variable, slot));
            }
        }
        unreachable!("a border monomial has a corner below it")
    }

    /// The product of a normal form with a vector.
    fn times_form(
        &mut self,
        form: &Vector<F::Element>,
        vector: &Vector<F::Element>,
        cx: &Context,
    ) -> Result<Vector<F::Element>> {
        let terms = form.values.iter().zip(&self.standard).filter(|(value, _)| !self.field.is_zero(value));
        let polynomial = [memory::collect(terms.map(|(value, monomial)| (value.clone(), monomial.clone())))?];
        let product = products(self.field, self, &polynomial, vector, cx)?.remove(0);
        Ok(Vector { scale: self.field.mul(&product.scale, &form.scale), ..product })
    }

    /// Multiplies by a variable, once all products are known.
    fn apply(
        &self,
        variable: usize,
        vector: &Vector<F::Element>,
        nonzero: &[u32],
        cx: &Context,
    ) -> Result<Vector<F::Element>> {
        let mut moved = self.field.zeros(self.standard.len())?;
        let mut borders = Vec::new();
        for &index in nonzero {
            let value = &vector.values[index as usize];
            match self.products[variable][index as usize].expect("the products are known") {
                Slot::Standard(index) => moved[index as usize].clone_from(value),
                Slot::Border(form) => memory::push(&mut borders, (value, &self.forms[form as usize]))?,
            }
        }
        univariate::trim(&mut moved);
        let mut product = Vector::unscaled(self.field, moved);
        if !borders.is_empty() {
            let terms = borders.iter().map(|&(value, form)| (value.clone(), form));
            product = Vector::combination(self.field, terms.chain([(self.field.one(), &product)]), cx)?;
        }
        Ok(Vector { scale: self.field.mul(&product.scale, &vector.scale), ..product })
    }
}

impl<F: Kernels> Action<F> for Quotient<'_, F> {
    fn dimension(&self) -> usize {
        self.standard.len()
    }

    fn one(&mut self, _: &Context) -> Result<Vector<F::Element>> {
        let mut values = Vec::new();
        if let Some(Slot::Standard(index)) = self.slot(&Monomial::one())? {
            values = self.field.zeros(index as usize + 1)?;
            values[index as usize] = self.field.one();
        }
        Ok(Vector::unscaled(self.field, values))
    }

    fn times(&mut self, variable: usize, vector: &Vector<F::Element>, cx: &Context) -> Result<Vector<F::Element>> {
        let nonzero = self.nonzero(vector)?;
        loop {
            cx.check()?;
            let mut unknown = Vec::new();
            self.find_unknown(variable, &nonzero, &mut unknown, cx)?;
            if unknown.is_empty() {
                self.spend()?;
                return self.apply(variable, vector, &nonzero, cx);
            }
            self.resolve(unknown, cx)?;
        }
    }

    /// A high power goes by squaring, each square taking a step for every standard monomial. That
    /// needs a Gröbner basis, and checking one never meets such a power.
    fn times_power(
        &mut self,
        variable: usize,
        exponent: u32,
        vector: &Vector<F::Element>,
        cx: &Context,
    ) -> Result<Vector<F::Element>> {
        let most_steps = STEPS_PER_DIMENSION * (self.dimension() + 1);
        if !self.is_finite || exponent as usize <= most_steps {
            return self.by_leaps(variable, exponent, vector, cx);
        }
        let mut squarings = 1;
        while (exponent >> squarings) as usize > most_steps {
            squarings += 1;
        }
        let one = self.one(cx)?;
        let mut power = self.by_leaps(variable, exponent >> squarings, &one, cx)?;
        let mut growth = Growth::default();
        for bit in (0..squarings).rev() {
            growth.check(power.digit_bytes(self.field), bit + 1, cx)?;
            power = self.times_form(&power, &power, cx)?;
            if exponent >> bit & 1 == 1 {
                power = self.times(variable, &power, cx)?;
            }
        }
        self.times_form(&power, vector, cx)
    }
}

/// The direct sum of quotients, whose null space is the intersection of their ideals. For prime fields
/// and finite staircases.
pub(crate) struct DirectSum<'a, F: Kernels> {
    pub(crate) summands: Vec<Quotient<'a, F>>,
}

impl<F: Kernels> DirectSum<'_, F> {
    /// Joins what `part` gives for each summand, which is told where its coordinates start.
    fn each(
        &mut self,
        mut part: impl FnMut(&mut Quotient<F>, usize) -> Result<Vector<F::Element>>,
    ) -> Result<Vector<F::Element>> {
        let field = self.summands[0].field;
        let mut values = field.zeros(self.dimension())?;
        let mut start = 0;
        for quotient in &mut self.summands {
            let image = part(quotient, start)?.values;
            values[start..start + image.len()].clone_from_slice(&image);
            start += quotient.dimension();
        }
        Ok(Vector::unscaled(field, values))
    }
}

impl<F: Kernels> Action<F> for DirectSum<'_, F> {
    fn dimension(&self) -> usize {
        self.summands.iter().map(Action::dimension).sum()
    }

    fn one(&mut self, cx: &Context) -> Result<Vector<F::Element>> {
        self.each(|quotient, _| quotient.one(cx))
    }

    fn times(&mut self, variable: usize, vector: &Vector<F::Element>, cx: &Context) -> Result<Vector<F::Element>> {
        self.each(|quotient, start| {
            let values = memory::copied(&vector.values[start..start + quotient.dimension()])?;
            quotient.times(variable, &Vector { scale: vector.scale.clone(), values }, cx)
        })
    }
}
