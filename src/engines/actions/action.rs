//! A vector space on which the variables act, so that polynomials map into it.
//!
//! The null space of that map is an ideal. For Taylor coefficients at points it is their vanishing
//! ideal, and for normal forms by a basis it is the ideal of that basis.

use crate::algebra::Monomial;
use crate::arithmetic::{Element, Exact, Kernels, Vector};
use crate::engines::problem::{FieldTerms, Terms};
use crate::runtime::{Context, Result, memory};

/// The images of monomials are summed in batches of at most this many, and of at most this many
/// entries in all. Both only bound the memory.
const BATCH_MONOMIALS: usize = 64;
const BATCH_ENTRIES: usize = 1 << 22;

pub(crate) trait Action<F: Kernels> {
    fn dimension(&self) -> usize;

    /// The image of 1.
    fn one(&mut self, cx: &Context) -> Result<Vector<F::Element>>;

    fn times(&mut self, variable: usize, vector: &Vector<F::Element>, cx: &Context) -> Result<Vector<F::Element>>;

    /// For an exponent of at least 1.
    fn times_power(
        &mut self,
        variable: usize,
        exponent: u32,
        vector: &Vector<F::Element>,
        cx: &Context,
    ) -> Result<Vector<F::Element>> {
        by_steps(self, variable, exponent, vector, cx)
    }

    fn times_monomial(
        &mut self,
        monomial: &Monomial,
        mut vector: Vector<F::Element>,
        cx: &Context,
    ) -> Result<Vector<F::Element>> {
        for (variable, exponent) in monomial.powers() {
            vector = self.times_power(variable, exponent, &vector, cx)?;
        }
        Ok(vector)
    }
}

/// [`Action::times_power`], one factor at a time.
pub(super) fn by_steps<F: Kernels>(
    action: &mut (impl Action<F> + ?Sized),
    variable: usize,
    exponent: u32,
    vector: &Vector<F::Element>,
    cx: &Context,
) -> Result<Vector<F::Element>> {
    debug_assert!(exponent >= 1);
    let mut product = action.times(variable, vector, cx)?;
    for _ in 1..exponent {
        product = action.times(variable, &product, cx)?;
    }
    Ok(product)
}

pub(crate) fn in_field<F: Kernels>(field: &F, polynomials: &[Terms], cx: &Context) -> Result<Vec<FieldTerms<F>>> {
    let image = |(coefficient, monomial): &(Element, Monomial)| {
        cx.check()?;
        Ok((field.lucky_image(coefficient)?, monomial.clone()))
    };
    memory::try_collect(polynomials.iter().map(|terms| memory::try_collect(terms.iter().map(image))))
}

/// Scales a polynomial in characteristic 0 so that all numbers in its coefficients are coprime integers.
pub(crate) fn clear_denominators(terms: &mut Terms, cx: &Context) -> Result<()> {
    let mut values = memory::collect(terms.iter_mut().map(|(coefficient, _)| std::mem::take(coefficient)))?;
    Exact::RATIONALS.take_content(&mut values, cx)?;
    for ((coefficient, _), value) in terms.iter_mut().zip(values) {
        *coefficient = value;
    }
    Ok(())
}

/// The images of polynomials.
pub(crate) fn images<F: Kernels>(
    field: &F,
    action: &mut impl Action<F>,
    polynomials: &[FieldTerms<F>],
    cx: &Context,
) -> Result<Vec<Vector<F::Element>>> {
    let one = action.one(cx)?;
    products(field, action, polynomials, &one, cx)
}

/// A term of one among several polynomials.
struct Occurrence<'a, E> {
    monomial: &'a Monomial,
    polynomial: usize,
    coefficient: &'a E,
}

/// Each polynomial times a vector. A monomial's product is computed once, from a near one.
pub(super) fn products<F: Kernels>(
    field: &F,
    action: &mut impl Action<F>,
    polynomials: &[FieldTerms<F>],
    start: &Vector<F::Element>,
    cx: &Context,
) -> Result<Vec<Vector<F::Element>>> {
    let mut occurrences = memory::with_capacity(polynomials.iter().map(Vec::len).sum())?;
    for (polynomial, terms) in polynomials.iter().enumerate() {
        occurrences.extend(terms.iter().map(|(coefficient, monomial)| Occurrence {
            monomial,
            polynomial,
            coefficient,
        }));
    }
    cx.sort(&mut occurrences, |one, other| (one.monomial, one.polynomial).cmp(&(other.monomial, other.polynomial)))?;

    let mut sums = memory::collect(polynomials.iter().map(|_| Vector::unscaled(field, Vec::new())))?;
    let mut path = Path::new(start);
    let mut groups = occurrences.chunk_by(|one, next| one.monomial == next.monomial).peekable();
    while groups.peek().is_some() {
        let batch_len = (BATCH_ENTRIES / action.dimension().max(1)).clamp(1, BATCH_MONOMIALS);
        let mut batch = Vec::new();
        for group in groups.by_ref().take(batch_len) {
            batch.push((group, path.walk_to(action, group[0].monomial, cx)?.try_clone()?));
        }
        add_batch(field, &batch, &mut sums, cx)?;
    }
    Ok(sums)
}

/// The occurrences of one monomial, and its product with the vector.
type Group<'a, E> = (&'a [Occurrence<'a, E>], Vector<E>);

fn add_batch<F: Kernels>(
    field: &F,
    batch: &[Group<F::Element>],
    sums: &mut [Vector<F::Element>],
    cx: &Context,
) -> Result<()> {
    let terms = batch.iter().flat_map(|(group, product)| group.iter().map(move |occurrence| (occurrence, product)));
    let mut terms = memory::collect(terms)?;
    cx.sort(&mut terms, |(one, _), (other, _)| one.polynomial.cmp(&other.polynomial))?;
    for terms in terms.chunk_by(|(one, _), (next, _)| one.polynomial == next.polynomial) {
        let sum = &mut sums[terms[0].0.polynomial];
        let terms = terms.iter().map(|&(occurrence, product)| (occurrence.coefficient.clone(), product));
        *sum = Vector::combination(field, terms.chain([(field.one(), &*sum)]), cx)?;
    }
    Ok(())
}

/// The products of a vector with the leading powers of the last monomial.
pub(super) struct Path<'a, E> {
    start: &'a Vector<E>,
    steps: Vec<Step<E>>,
}

struct Step<E> {
    variable: usize,
    exponent: u32,
    /// With this power and all before it.
    product: Vector<E>,
}

impl<'a, E> Path<'a, E> {
    pub(super) fn new(start: &'a Vector<E>) -> Self {
        Self { start, steps: Vec::new() }
    }

    /// The product with a monomial that comes after the last one in lex.
    pub(super) fn walk_to<F: Kernels<Element = E>>(
        &mut self,
        action: &mut impl Action<F>,
        monomial: &Monomial,
        cx: &Context,
    ) -> Result<&Vector<E>> {
        for (depth, (variable, exponent)) in monomial.powers().enumerate() {
            let product = match self.steps.get(depth).filter(|step| step.variable == variable) {
                Some(step) if step.exponent == exponent => continue,
                Some(step) => action.times_power(variable, exponent - step.exponent, &step.product, cx)?,
                None => action.times_power(variable, exponent, self.product_at(depth), cx)?,
            };
            self.steps.truncate(depth);
            memory::push(&mut self.steps, Step { variable, exponent, product })?;
        }
        Ok(self.product_at(monomial.powers().len()))
    }

    fn product_at(&self, depth: usize) -> &Vector<E> {
        self.steps[..depth].last().map_or(self.start, |step| &step.product)
    }
}
