//! Polynomials, as rows of coefficients over a list of monomials that they may share.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use super::{Options, PointSet, Ring};
use crate::algebra::{Coefficients, Monomial, MonomialList, Row, TermOrder};
use crate::arithmetic::{Element, FieldElement, Given, Number};
use crate::engines::{self, Basis, Polynomials, Terms};
use crate::runtime::{Context, Result, guard, memory};

/// An immutable polynomial. Its terms descend in the term order that it was made in.
///
/// Two are equal if they have the same ring and the same terms, in whatever order.
#[derive(Clone)]
pub struct Polynomial {
    ring: Ring,
    /// A first term with coefficient 1, outside the list.
    leading: Option<Arc<Monomial>>,
    monomials: Arc<MonomialList>,
    coefficients: Arc<Coefficients>,
}

/// A nonzero coefficient with its monomial.
#[derive(Clone, Copy)]
pub struct Term<'a> {
    polynomial: &'a Polynomial,
    /// Among the coefficients, or `None` for the leading term that is kept apart.
    place: Option<usize>,
}

impl Polynomial {
    pub(super) fn new(
        ring: &Ring,
        leading: Option<Monomial>,
        monomials: Arc<MonomialList>,
        coefficients: Arc<Coefficients>,
    ) -> Self {
        Self { ring: ring.clone(), leading: leading.map(Arc::new), monomials, coefficients }
    }

    pub(super) fn of_basis(ring: &Ring, basis: &Basis) -> Result<Vec<Self>> {
        let elements = basis.shape.corners.iter().zip(&basis.tails);
        memory::try_collect(elements.map(|(corner, tail)| {
            Ok(Self::new(ring, Some(corner.clone()), basis.shape.monomials.clone(), tail.clone()))
        }))
    }

    pub(super) fn list(ring: &Ring, Polynomials { monomials, rows }: Polynomials) -> Result<Vec<Self>> {
        memory::try_collect(rows.into_iter().map(|row| Ok(Self::new(ring, None, monomials.clone(), Arc::new(row)))))
    }

    /// The sum of the terms, which may come in any order and repeat monomials.
    pub fn from_terms(
        ring: &Ring,
        order: &TermOrder,
        terms: impl IntoIterator<Item = (Number, Monomial)>,
    ) -> Result<Self> {
        Self::from_given(ring, order, terms)
    }

    /// [`Self::from_terms`] for coefficients anywhere in the field.
    pub fn from_elements(
        ring: &Ring,
        order: &TermOrder,
        terms: impl IntoIterator<Item = (FieldElement, Monomial)>,
    ) -> Result<Self> {
        Self::from_given(ring, order, terms)
    }

    fn from_given<C: Given>(
        ring: &Ring,
        order: &TermOrder,
        terms: impl IntoIterator<Item = (C, Monomial)>,
    ) -> Result<Self> {
        let checked = |(coefficient, monomial): (C, Monomial)| {
            monomial.check(ring.nvars())?;
            Ok((coefficient.in_field(ring.field())?, monomial))
        };
        guard(|| Self::from_checked(ring, order, memory::try_collect(terms.into_iter().map(checked))?))
    }

    /// [`Self::from_terms`] for coefficients in the field, and monomials that were checked.
    pub(crate) fn from_checked(ring: &Ring, order: &TermOrder, mut terms: Terms) -> Result<Self> {
        order.check(ring.nvars())?;
        let cx = &Context::new(1, 0, None, None);
        if let [(_, first), (_, second), ..] = &terms[..]
            && order.compare(first, second).is_gt()
        {
            terms.reverse();
        }
        cx.sort(&mut terms, |(_, one), (_, other)| order.compare(one, other))?;
        let mut monomials: Vec<Monomial> = memory::with_capacity(terms.len())?;
        let mut values: Vec<Element> = memory::with_capacity(terms.len())?;
        for (step, (coefficient, monomial)) in terms.into_iter().enumerate() {
            cx.check_step(step)?;
            match values.last_mut() {
                Some(sum) if monomials.last() == Some(&monomial) => *sum = ring.field().add(sum, &coefficient),
                _ => {
                    monomials.push(monomial);
                    values.push(coefficient);
                }
            }
        }
        let coefficients = Coefficients::new(ring.field(), Row { positions: None, values })?;
        Ok(Self::new(ring, None, Arc::new(MonomialList::new(&monomials, order, cx)?), Arc::new(coefficients)))
    }

    /// The ring that it lies in.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The term order in which its terms descend.
    pub fn order(&self) -> &TermOrder {
        self.monomials.order()
    }

    /// Roughly the bytes of memory that it holds. Its monomials count in part where others share them.
    pub fn bytes(&self) -> usize {
        self.coefficients.bytes() + self.monomials.bytes() / Arc::strong_count(&self.monomials)
    }

    /// The number of terms. This counts them.
    pub fn term_count(&self) -> usize {
        usize::from(self.leading.is_some()) + self.coefficients.nonzero_count()
    }

    /// Whether there is no term.
    pub fn is_zero(&self) -> bool {
        self.term_from(0).is_none()
    }

    /// The terms, descending.
    pub fn terms(&self) -> impl Iterator<Item = Term<'_>> {
        std::iter::successors(self.term_from(0), |&(_, cursor)| self.term_from(cursor)).map(|(term, _)| term)
    }

    /// The first term from a cursor on, which starts at 0, and the cursor after it.
    #[inline]
    pub(crate) fn term_from(&self, cursor: usize) -> Option<(Term<'_>, usize)> {
        if cursor == 0 && self.leading.is_some() {
            return Some((Term { polynomial: self, place: None }, 1));
        }
        let places = self.coefficients.places();
        let place =
            (0..(places + 1).saturating_sub(cursor.max(1))).rfind(|&place| !self.coefficients.is_zero(place))?;
        Some((Term { polynomial: self, place: Some(place) }, places + 1 - place))
    }

    /// The value at a point. Over an extension it fails, and [`Self::evaluate_elements`] serves.
    pub fn evaluate(&self, point: &[Number], options: &Options) -> Result<Number> {
        self.ring.field().check_numbers("evaluate_elements")?;
        Ok(self.value(point, options)?.as_number().clone())
    }

    /// [`Self::evaluate`] in any field.
    pub fn evaluate_elements(&self, point: &[FieldElement], options: &Options) -> Result<FieldElement> {
        Ok(FieldElement::of(self.ring.field(), self.value(point, options)?))
    }

    fn value(&self, point: &[impl Given], options: &Options) -> Result<Element> {
        options.run(self.ring.field(), |setting| {
            let mut points = PointSet::new(self.ring.clone());
            points.add_fat_given(point, 1)?;
            Ok(engines::evaluate(points.data(), &[self.term_list(setting.cx)?], setting)?.remove(0))
        })
    }

    /// The list that [`Term::shared_index`] refers to.
    pub(crate) fn shared_monomials(&self) -> &Arc<MonomialList> {
        &self.monomials
    }

    /// The coefficient of the monomial at `index` of the shared list.
    pub(super) fn shared_coefficient(&self, index: usize) -> Element {
        self.coefficients.get(index)
    }

    /// The terms of polynomials, which must lie in `ring`.
    pub(super) fn term_lists(ring: &Ring, polynomials: &[Self], cx: &Context) -> Result<Vec<Terms>> {
        Self::budget_terms(polynomials, cx)?;
        memory::try_collect(polynomials.iter().map(|polynomial| {
            ring.check_same(polynomial.ring(), "the polynomial")?;
            polynomial.term_list(cx)
        }))
    }

    pub(super) fn budget_terms(polynomials: &[Self], cx: &Context) -> Result<()> {
        let terms: usize = polynomials.iter().map(Self::term_count).sum();
        cx.budget((terms * size_of::<(Element, Monomial)>()) as u64)
    }

    pub(super) fn term_list(&self, cx: &Context) -> Result<Terms> {
        memory::try_collect(self.terms().map(|term| cx.check().map(|()| (term.value().into_owned(), term.monomial()))))
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        let is_in_other = |term: Term| {
            let monomial = term.monomial();
            if other.leading.as_deref() == Some(&monomial) {
                return term.value().is_one();
            }
            other.monomials.position(&monomial).is_some_and(|index| other.coefficients.get(index) == *term.value())
        };
        // Terms in the same order, the usual case, need no search.
        let is_same =
            |(own, others): &(Term, Term)| own.monomial() == others.monomial() && own.value() == others.value();
        self.ring == other.ring
            && self.term_count() == other.term_count()
            && self.terms().zip(other.terms()).all(|pair| is_same(&pair) || is_in_other(pair.0))
    }
}

impl Eq for Polynomial {}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.terms()).finish()
    }
}

impl<'a> Term<'a> {
    /// The coefficient: in lowest terms over the rationals, and in `1..p` modulo p.
    ///
    /// Over an extension use [`Self::element`]. There a coefficient outside the prime field gives 0,
    /// which is the coefficient of no term.
    #[inline]
    pub fn coefficient(&self) -> Cow<'a, Number> {
        let field = self.polynomial.ring.field();
        match self.value() {
            Cow::Borrowed(element) => field.number(element).map_or_else(Cow::default, Cow::Borrowed),
            Cow::Owned(element) => Cow::Owned(field.number(&element).cloned().unwrap_or_default()),
        }
    }

    /// The coefficient, in any field.
    pub fn element(&self) -> FieldElement {
        FieldElement::of(self.polynomial.ring.field(), self.value().into_owned())
    }

    #[inline]
    pub(crate) fn value(&self) -> Cow<'a, Element> {
        self.place.map_or(Cow::Owned(Element::one()), |place| self.polynomial.coefficients.element(place))
    }

    /// The coefficient, if the field is a prime field below 2^64.
    #[inline]
    pub fn word(&self) -> Option<u64> {
        self.polynomial.ring.field().word_prime().and_then(|_| self.packed())
    }

    /// The [packed](FieldElement::from_word) coefficient, if the field [fits a word](crate::Field::fits_word).
    #[inline]
    pub fn packed(&self) -> Option<u64> {
        let stored = self.place.and_then(|place| self.polynomial.coefficients.word(place));
        stored.or_else(|| self.polynomial.ring.field().fits_word().then(|| self.value().word()))
    }

    /// The monomial.
    pub fn monomial(&self) -> Monomial {
        self.shared_index().map_or_else(
            || self.polynomial.leading.as_deref().cloned().unwrap_or_default(),
            |index| self.polynomial.monomials.get(index),
        )
    }

    /// Writes the exponent of each variable that `exponents` has room for.
    pub fn write_exponents(&self, exponents: &mut [u32]) {
        let Some(index) = self.shared_index() else { return self.monomial().write_exponents(exponents) };
        exponents.fill(0);
        for (variable, exponent) in self.polynomial.monomials.powers(index) {
            if let Some(slot) = exponents.get_mut(variable) {
                *slot = exponent;
            }
        }
    }

    /// The place of the monomial in the list that the polynomials of one result share. The leading
    /// term of a basis has none.
    #[inline]
    pub(crate) fn shared_index(&self) -> Option<usize> {
        self.place.map(|place| self.polynomial.coefficients.position(place))
    }
}

impl fmt::Debug for Term<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ring = &self.polynomial.ring;
        let monomial = self.monomial().text(ring.variables());
        match ring.field().number(&self.value()) {
            Some(number) => write!(f, "{number}*{monomial}"),
            None => write!(f, "({})*{monomial}", self.element()),
        }
    }
}
