//! The structure of a lex basis in its last variable: the eliminant and the leading coefficients.

use super::{Ideal, Options, PointSet, Polynomial};
use crate::algebra::{Monomial, TermOrder};
use crate::arithmetic::{FieldElement, Number};
use crate::engines::{self, Setting};
use crate::runtime::{Error, Result, memory};

impl Ideal {
    /// The monic generator of the ideal's polynomials in the last variable: the paper's p0.
    ///
    /// This and the leading coefficients need an affine ideal in lex. The last variable is that of
    /// the order's priority.
    pub fn eliminant(&self) -> Result<Polynomial> {
        self.head(0).map(|_| self.basis()[0].clone())
    }

    /// The paper's `LC_n`: the leading coefficient of a polynomial of the basis, taken as one in
    /// the other variables with coefficients in the last. It divides the eliminant.
    pub fn leading_coefficient(&self, index: usize) -> Result<Polynomial> {
        let (last, head) = self.head(index)?;
        let terms = self.basis()[index].terms().take_while(|term| term.monomial().over_power(last, u32::MAX) == head);
        Polynomial::from_elements(
            self.ring(),
            self.order(),
            terms.map(|term| (term.element(), term.monomial().over(&head))),
        )
    }

    /// The roots of [`Self::leading_coefficient`] with their multiplicities, ascending, as the
    /// paper's Proposition 1 gives them. Index 0 factors the eliminant. The ideal must know its
    /// points. Over an extension it fails, and [`Self::leading_coefficient_root_elements`] serves.
    pub fn leading_coefficient_roots(&self, index: usize, options: &Options) -> Result<Vec<(Number, u32)>> {
        self.ring().field().check_numbers("leading_coefficient_root_elements")?;
        let roots = self.leading_coefficient_root_elements(index, options)?;
        memory::collect(roots.into_iter().filter_map(|(root, multiplicity)| Some((root.to_number()?, multiplicity))))
    }

    /// [`Self::leading_coefficient_roots`] in any field. Over an extension the roots ascend by their
    /// degree in the generator, and then by their coefficients from the highest down.
    pub fn leading_coefficient_root_elements(
        &self,
        index: usize,
        options: &Options,
    ) -> Result<Vec<(FieldElement, u32)>> {
        let (last, head) = self.head(index)?;
        let points = self
            .source()
            .ok_or_else(|| Error::invalid("the roots are known only for an ideal that was computed from its points"))?;
        options.run(self.ring().field(), |setting| {
            let heights = match points.system().operators {
                None => engines::fibre_heights(points.data(), self.order(), &[head], setting.cx)?.remove(0),
                Some(_) => {
                    let coefficient = self.leading_coefficient(index)?.term_list(setting.cx)?;
                    engines::root_multiplicities(coefficient, last, points.data(), setting)?
                }
            };
            roots(points, heights, setting)
        })
    }

    /// The last variable, and a leading monomial without it.
    fn head(&self, index: usize) -> Result<(usize, Monomial)> {
        check_affine_lex(self.is_projective(), self.order())?;
        let (last, corners) = (self.order().least_variable(self.ring().nvars()), self.leading_monomials());
        let corner = corners.get(index).ok_or_else(|| {
            Error::invalid(format!("there is no polynomial {index} among {}, counted from 0", corners.len()))
        })?;
        Ok((last, corner.over_power(last, u32::MAX)))
    }
}

impl PointSet {
    // `Ideal::leading_coefficient_root_elements` for the first polynomials, with no basis. For the `vanish`
    // command alone, and no part of the API.
    #[doc(hidden)]
    pub fn leading_coefficient_roots(&self, count: usize, options: &Options) -> Result<Vec<Vec<(FieldElement, u32)>>> {
        let order = self.order(options)?;
        check_affine_lex(self.is_projective(), &order)?;
        if self.system().operators.is_some() {
            let ideal = self.ideal(options)?;
            let indices = 0..count.min(ideal.basis().len());
            return memory::try_collect(indices.map(|index| ideal.leading_coefficient_root_elements(index, options)));
        }
        options.run(self.ring().field(), |setting| {
            let staircase = engines::staircase(self.input()?, &order, setting)?;
            let last = order.least_variable(self.ring().nvars());
            let heads = staircase.corners().iter().take(count).map(|corner| corner.over_power(last, u32::MAX));
            let of_each = engines::fibre_heights(self.data(), &order, &memory::collect(heads)?, setting.cx)?;
            memory::try_collect(of_each.into_iter().map(|heights| roots(self, heights, setting)))
        })
    }
}

fn check_affine_lex(is_projective: bool, order: &TermOrder) -> Result<()> {
    if is_projective || !order.is_lex() {
        return Err(Error::invalid(
            "the eliminant and the leading coefficients need an affine ideal in lex; convert it first",
        ));
    }
    Ok(())
}

/// From the key of each root, and its multiplicity.
fn roots(points: &PointSet, heights: Vec<(u64, u32)>, setting: &Setting) -> Result<Vec<(FieldElement, u32)>> {
    let mut roots = memory::collect(heights.into_iter().map(|(key, height)| (points.data().element(key), height)))?;
    setting.cx.sort(&mut roots, |(one, _), (other, _)| {
        let (one, other) = (one.numbers(), other.numbers());
        one.len().cmp(&other.len()).then_with(|| one.iter().rev().cmp(other.iter().rev()))
    })?;
    memory::collect(roots.into_iter().map(|(root, height)| (FieldElement::of(setting.field, root), height)))
}
