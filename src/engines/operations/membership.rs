//! Whether polynomials lie in an ideal. For points that is evaluation, and needs no basis.

use std::ops::ControlFlow;

use super::jobs::in_one_field;
use super::of_points::evaluation::{apply, evaluate};
use super::reductions::remainders;
use crate::algebra::Monomial;
use crate::arithmetic::{Arithmetic, Element, Exact, with_finite};
use crate::engines::actions::{self, Quotient, for_misses};
use crate::engines::lifting::{Magnitudes, PRIME_BITS, Primes};
use crate::engines::plan::{Request, crossovers};
use crate::engines::problem::{Basis, Points, Setting, Terms, with_arithmetic};
use crate::runtime::{Context, Result, memory};

pub(super) fn by_evaluation(request: Request, setting: &Setting) -> Result<Vec<bool>> {
    let (points, cx) = (request.points(), setting.cx);
    let mut open = Open::new(request.polynomials(), points.is_projective, cx)?;
    if let Some(operators) = request.system().operators {
        open.refute_by_values(&apply(&operators.rows, points, &open.polynomials, setting)?)?;
        return Ok(open.verdicts);
    }
    with_arithmetic!(setting, |field| open.refute(&vanishing(field, points, &open.polynomials, cx)?), |exact| {
        decide_by_primes(exact, points, &mut open, setting)?
    });
    Ok(open.verdicts)
}

pub(super) fn by_reduction(request: Request, setting: &Setting) -> Result<Vec<bool>> {
    let (basis, cx) = (request.bases()[0], setting.cx);
    let mut open = Open::new(request.polynomials(), false, cx)?;
    // A remainder that is not zero modulo a prime can be far too large to compute exactly.
    open.refute(&in_one_field(setting, |finite| {
        with_finite!(finite, |field| reducing_to_zero(field, basis, &open.polynomials, cx))
    })?);
    if setting.field.exact().is_some() && !open.polynomials.is_empty() {
        let forms = remainders(usize::MAX, basis, &open.polynomials, setting)?.interpolants;
        open.refute(&memory::collect(forms.iter().map(|row| row.nonzero_count() == 0))?);
    }
    Ok(open.verdicts)
}

/// The polynomials that are not yet decided, and the verdicts if all of those are members.
struct Open {
    polynomials: Vec<Terms>,
    /// The index of the verdict that each bears on.
    owners: Vec<usize>,
    verdicts: Vec<bool>,
}

impl Open {
    /// A polynomial lies in a homogeneous ideal if its part of each degree does.
    fn new(polynomials: &[Terms], splits_degrees: bool, cx: &Context) -> Result<Self> {
        let verdicts = memory::filled(true, polynomials.len())?;
        let mut open = Self { polynomials: Vec::new(), owners: Vec::new(), verdicts };
        let group = |(_, monomial): &(Element, Monomial)| if splits_degrees { monomial.degree() } else { 0 };
        for (owner, terms) in polynomials.iter().enumerate() {
            let mut terms = memory::collect(terms)?;
            cx.sort(&mut terms, |one, other| group(one).cmp(&group(other)))?;
            for form in terms.chunk_by(|one, next| group(one) == group(next)) {
                memory::push(&mut open.polynomials, memory::try_collect(form.iter().map(|&term| Ok(term.clone())))?)?;
                memory::push(&mut open.owners, owner)?;
            }
        }
        Ok(open)
    }

    /// Decides against the polynomials that did not pass a test.
    fn refute(&mut self, passed: &[bool]) {
        for (&owner, &passed) in self.owners.iter().zip(passed) {
            self.verdicts[owner] &= passed;
        }
        let mut owners = self.owners.iter();
        self.polynomials.retain(|_| owners.next().is_some_and(|&owner| self.verdicts[owner]));
        self.owners.retain(|&owner| self.verdicts[owner]);
    }

    /// The values have a column for each polynomial.
    fn refute_by_values(&mut self, values: &[Element]) -> Result<()> {
        let count = self.polynomials.len();
        let is_zero = |column| values.iter().skip(column).step_by(count).all(Element::is_zero);
        self.refute(&memory::collect((0..count).map(is_zero))?);
        Ok(())
    }
}

/// One nonzero value modulo a prime refutes a polynomial. Zeros prove it once the product of the
/// primes exceeds the bound on its values.
fn decide_by_primes(exact: Exact, points: &Points, open: &mut Open, setting: &Setting) -> Result<()> {
    let cx = setting.cx;
    for terms in &mut open.polynomials {
        actions::clear_denominators(terms, cx)?;
    }
    let magnitudes = Magnitudes::new(exact, points, cx)?;
    let mut primes = Primes::new(exact, setting.isa);
    loop {
        open.refute(&primes.next(cx, &|reduction| {
            with_finite!(&reduction.arithmetic, |field| vanishing(field, points, &open.polynomials, cx))
        })?);
        let required = open.polynomials.iter().map(|terms| magnitudes.required_bits(terms)).max().unwrap_or(0);
        if required <= primes.bits {
            cx.explain(format_args!("evaluation: primes {}", primes.lucky));
            return Ok(());
        }
        if crossovers::evaluates_exactly((required - primes.bits) / PRIME_BITS as usize, points) {
            break;
        }
    }
    open.refute_by_values(&evaluate(points, &open.polynomials, setting)?)
}

/// Whether each polynomial meets all conditions.
fn vanishing<F: Arithmetic>(field: &F, points: &Points, polynomials: &[Terms], cx: &Context) -> Result<Vec<bool>> {
    let (coordinates, polynomials) = (points.coordinates(field, cx)?, actions::in_field(field, polynomials, cx)?);
    let mut vanishes = memory::filled(true, polynomials.len())?;
    for_misses(&coordinates, &polynomials, cx, |misses| {
        for polynomial in misses.polynomials {
            vanishes[polynomial] = false;
        }
        Ok(if vanishes.contains(&true) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    })?;
    Ok(vanishes)
}

fn reducing_to_zero<F: Arithmetic>(field: &F, basis: &Basis, polynomials: &[Terms], cx: &Context) -> Result<Vec<bool>> {
    let polynomials = actions::in_field(field, polynomials, cx)?;
    let images = Quotient::new(field, basis, cx)?.normal_forms(&polynomials, cx)?;
    memory::collect(images.iter().map(|image| image.is_zero()))
}
