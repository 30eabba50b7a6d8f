//! What an engine returns, and the form in which the API keeps it.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::basis::{Basis, Shape};
use super::part::Part;
use super::setting::Setting;
use crate::algebra::{Coefficients, Monomial, MonomialList, Row, Stored, TermOrder, store_rows};
use crate::arithmetic::{Arithmetic, Scalars};
use crate::runtime::{Context, Result, memory};

/// A polynomial as a list of terms over one field.
pub(in crate::engines) type FieldTerms<F> = Vec<(<F as Scalars>::Element, Monomial)>;

/// The result of an engine in one field. [`Self::check_invariants`] says what holds of it.
pub(in crate::engines) struct Solution<E> {
    pub(in crate::engines) shape: Shape,
    /// The tails of the first corners of the shape. A caller that wants interpolants may get none.
    pub(in crate::engines) tails: Vec<Row<E>>,
    pub(in crate::engines) interpolants: Vec<Row<E>>,
}

/// A [`Solution`] in any field.
pub(in crate::engines) struct StoredSolution {
    pub(in crate::engines) shape: Shape,
    pub(in crate::engines) tails: Vec<Arc<Coefficients>>,
    pub(in crate::engines) interpolants: Vec<Coefficients>,
}

/// Polynomials as rows over one list of monomials.
#[derive(Default)]
pub(crate) struct Polynomials {
    pub(crate) monomials: Arc<MonomialList>,
    pub(crate) rows: Vec<Coefficients>,
}

impl Polynomials {
    pub(crate) fn zeros(count: usize, order: &TermOrder) -> Result<Self> {
        let rows = memory::collect((0..count).map(|_| Coefficients::HalfWord(Row::default())))?;
        Ok(Self { monomials: Arc::new(MonomialList::empty(order)), rows })
    }
}

impl<E> Solution<E> {
    /// A basis, with no interpolants.
    pub(in crate::engines) fn basis(shape: impl Into<Shape>, tails: Vec<Row<E>>) -> Self {
        Self { shape: shape.into(), tails, interpolants: Vec::new() }
    }

    pub(in crate::engines) fn interpolants(shape: impl Into<Shape>, interpolants: Vec<Row<E>>) -> Self {
        Self { shape: shape.into(), tails: Vec::new(), interpolants }
    }
}

impl<E: Clone + Default + PartialEq + Sync> Solution<E> {
    /// The wanted polynomials, over a list of monomials that depends on their corners alone. So the
    /// images modulo two primes agree in their lists, however far each engine went.
    pub(in crate::engines) fn part(mut self, part: &Part, cx: &Context) -> Result<Self> {
        if part.is_whole() {
            return Ok(self);
        }
        let wanted = part.select(&self.shape.corners)?;
        let mut shape = self.shape.with_corners(wanted.iter().copied())?;
        // A tail lies below its corner, and that of a form has the same degree.
        let group = |monomial: &Monomial| if part.is_projective { monomial.degree() } else { 0 };
        let greatest: FxHashMap<u64, &Monomial> = shape.corners.iter().map(|corner| (group(corner), corner)).collect();
        let mut monomials = Vec::new();
        let mut new_positions = memory::with_capacity(shape.monomials.len())?;
        for position in 0..shape.monomials.len() {
            cx.check()?;
            new_positions.push(monomials.len() as u32);
            let monomial = shape.monomials.get(position);
            if greatest.get(&group(&monomial)).is_some_and(|corner| part.order.compare(&monomial, corner).is_lt()) {
                memory::push(&mut monomials, monomial)?;
            }
        }
        if monomials.len() < shape.monomials.len() {
            shape.monomials = Arc::new(MonomialList::new(&monomials, part.order, cx)?);
        }
        let tails = memory::try_collect(wanted.into_iter().map(|index| {
            let tail = std::mem::take(&mut self.tails[index]);
            if part.is_projective { tail.moved(&new_positions, cx) } else { Ok(tail) }
        }))?;
        Ok(Self::basis(shape, tails))
    }

    /// Whether each tail lies below its corner in an order, which need not be that of the shape.
    pub(in crate::engines) fn is_led_by_corners(&self, order: &TermOrder, cx: &Context) -> Result<bool> {
        for (corner, tail) in self.shape.corners.iter().zip(&self.tails) {
            cx.check()?;
            if tail
                .entries()
                .rev()
                .any(|(position, _)| order.compare(&self.shape.monomials.get(position), corner).is_gt())
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// What every engine must keep to. Builds with debug assertions test each solution that is stored or lifted.
    pub(in crate::engines) fn check_invariants(&self, cx: &Context) -> Result<()> {
        if !cfg!(debug_assertions) {
            return Ok(());
        }
        let Shape { corners, monomials, staircase } = &self.shape;
        let (order, listed) = (monomials.order(), monomials.to_vec(cx)?);
        let ascends = |list: &[Monomial]| list.is_sorted_by(|one, next| order.compare(one, next).is_lt());
        assert!(ascends(corners) && ascends(&listed), "the corners and the monomials ascend strictly");
        assert!(corners.iter().all(|corner| monomials.position(corner).is_none()), "no corner is listed");
        assert!(self.tails.is_empty() || self.tails.len() == corners.len(), "each corner has a tail, or none has");
        assert!(self.tails.iter().chain(&self.interpolants).all(|row| row.end() <= listed.len()), "rows fit the list");
        assert!(self.is_led_by_corners(order, cx)?, "each tail lies below its corner");
        if let Some(staircase) = staircase {
            let mut own_corners = staircase.lower_set().corners_in(cx)?;
            own_corners.sort_by(|one, other| order.compare(one, other));
            assert!(own_corners == **corners, "the corners are those of the staircase");
        }
        Ok(())
    }

    /// One polynomial that is the sum of the basis with some weights.
    pub(in crate::engines) fn sum<F: Arithmetic<Element = E>>(&self, field: &F, cx: &Context) -> Result<FieldTerms<F>> {
        let mut sum = field.zeros(self.shape.monomials.len())?;
        let mut terms = memory::with_capacity(sum.len() + self.tails.len())?;
        for ((corner, tail), weight) in self.shape.corners.iter().zip(&self.tails).zip(1..) {
            cx.check()?;
            let weight = field.integer(weight);
            field.add_scaled(&mut sum, &tail.clone().into_dense()?, &weight);
            terms.push((weight, corner.clone()));
        }
        terms.extend(sum.into_iter().zip(self.shape.monomials.to_vec(cx)?));
        Ok(terms)
    }

    /// Each corner with its tail.
    pub(in crate::engines) fn polynomials<F: Arithmetic<Element = E>>(
        &self,
        field: &F,
        cx: &Context,
    ) -> Result<Vec<FieldTerms<F>>> {
        let entries: usize = self.tails.iter().map(|tail| tail.values.len() + 1).sum();
        cx.budget((entries * size_of::<(E, Monomial)>()) as u64)?;
        memory::try_collect(self.shape.corners.iter().zip(&self.tails).map(|(corner, tail)| {
            cx.check()?;
            let terms = tail.entries().map(|(position, value)| (value.clone(), self.shape.monomials.get(position)));
            memory::try_collect(terms.chain([(field.one(), corner.clone())]).map(Ok))
        }))
    }
}

impl<E: Stored + Clone + Default + PartialEq + Sync> Solution<E> {
    pub(in crate::engines) fn store(
        self,
        field: &impl Arithmetic<Element = E>,
        cx: &Context,
    ) -> Result<StoredSolution> {
        self.check_invariants(cx)?;
        let tails = memory::try_collect(store_rows(field, self.tails, cx)?.into_iter().map(|tail| Ok(Arc::new(tail))))?;
        Ok(StoredSolution { shape: self.shape, tails, interpolants: store_rows(field, self.interpolants, cx)? })
    }
}

impl From<Shape> for StoredSolution {
    fn from(shape: Shape) -> Self {
        Self { shape, tails: Vec::new(), interpolants: Vec::new() }
    }
}

impl StoredSolution {
    pub(in crate::engines) fn of_basis(basis: &Basis) -> Result<Self> {
        Ok(Self { tails: memory::copied(&basis.tails)?, ..basis.shape.clone().into() })
    }

    /// Adds up the interpolants of solutions that share no monomial.
    pub(in crate::engines) fn sum_of_disjoint(summands: &[Self], order: &TermOrder, setting: &Setting) -> Result<Self> {
        let cx = setting.cx;
        let mut all = Vec::new();
        let mut sums = memory::filled(Vec::new(), summands[0].interpolants.len())?;
        for Self { shape, interpolants, .. } in summands {
            for (sum, row) in sums.iter_mut().zip(interpolants) {
                for (position, value) in row.descending() {
                    memory::push(sum, (all.len() + position, value.into_owned()))?;
                }
            }
            memory::extend(&mut all, shape.monomials.to_vec(cx)?.into_iter())?;
        }
        let (monomials, positions) = MonomialList::sorted(&all, order, cx)?;
        let interpolants = memory::try_collect(sums.into_iter().map(|mut sum: Vec<(usize, _)>| {
            sum.sort_unstable_by_key(|&(index, _)| positions[index]);
            Coefficients::new(
                setting.field,
                Row::from_entries(sum.into_iter().map(|(index, value)| (positions[index], value)))?,
            )
        }))?;
        Ok(Self { interpolants, ..Shape::of_monomials(Arc::new(monomials)).into() })
    }

    /// The wanted polynomials of a basis, which is in the part's order.
    pub(in crate::engines) fn part(self, part: &Part) -> Result<Self> {
        if part.is_whole() {
            return Ok(self);
        }
        let wanted = part.select(&self.shape.corners)?;
        let tails = memory::collect(wanted.iter().map(|&index| self.tails[index].clone()))?;
        Ok(Self { shape: self.shape.with_corners(wanted.into_iter())?, tails, ..self })
    }

    pub(in crate::engines) fn into_basis(self, nvars: usize, order: &TermOrder) -> Basis {
        debug_assert_eq!(self.tails.len(), self.shape.corners.len());
        Basis { nvars, order: order.clone(), shape: self.shape, tails: self.tails }
    }

    pub(in crate::engines) fn into_interpolants(self) -> Polynomials {
        Polynomials { monomials: self.shape.monomials, rows: self.interpolants }
    }
}
