//! Intersections and order changes of affine ideals that are given by their bases.

use crate::algebra::{Row, Staircase, TermOrder, check_size};
use crate::arithmetic::{Arithmetic, Element, Exact, Kernels, Vector};
use crate::engines::actions::{self, DirectSum, Quotient};
use crate::engines::intersection::{LexBasis, intersection};
use crate::engines::lifting::Job;
use crate::engines::linear::{self, FieldSpace, Space, SparseSpace};
use crate::engines::operations::jobs;
use crate::engines::plan::{Ask, Input, Method, Question, Request};
use crate::engines::problem::{Basis, Goal, Part, Setting, Solution, StoredSolution, TargetImages};
use crate::runtime::{Context, Error, Result, memory};

/// The staircase is the union of theirs.
pub(crate) fn of_monomial_ideals(request: Request, setting: &Setting) -> Result<StoredSolution> {
    let cx = setting.cx;
    let [first, second] =
        [0, 1].map(|index| request.bases()[index].lower_set().expect("an affine staircase is finite"));
    let union = first.union(second)?;
    let corners = union.corners_in(cx)?;
    let tails = memory::filled(Row::default(), corners.len())?;
    Solution::basis(Staircase::in_order(union, corners, request.order(), cx)?, tails).store(&Exact::RATIONALS, cx)
}

/// The ideal of the greater degree, if the other holds it.
pub(crate) fn of_nested_ideals(request: Request, setting: &Setting, ask: Ask) -> Result<StoredSolution> {
    let [mut inner, mut outer] = [0, 1].map(|index| request.bases()[index]);
    if inner.shape.monomials.len() < outer.shape.monomials.len() {
        std::mem::swap(&mut inner, &mut outer);
    }
    // The least polynomial mostly settles it, and costs little.
    for indices in [0..1, 1..inner.tails.len()] {
        let polynomials = memory::try_collect(indices.map(|index| inner.term_list(index, setting.cx)))?;
        let part = &Part::whole(&outer.order, false);
        let test = Request { input: Input::Basis(outer, None), question: Question::Memberships(&polynomials), part };
        if ask(test, setting)?.into_verdicts().contains(&false) {
            return Err(Error::declined("neither ideal holds the other"));
        }
    }
    Ok(ask(Request { input: Input::Basis(inner, None), ..request }, setting)?.into_solution())
}

/// By the paper or by one of the two eliminations. With one basis, those change its order.
pub(crate) fn by(method: Method, request: Request, setting: &Setting) -> Result<StoredSolution> {
    check_size(request.bases().iter().map(|basis| basis.shape.monomials.len()).sum())?;
    jobs::run(&IntersectionJob { bases: request.bases(), part: request.part, method }, setting)
}

/// For one or two ideals, none of which is the whole ring.
struct IntersectionJob<'a> {
    bases: &'a [&'a Basis],
    part: &'a Part<'a>,
    method: Method,
}

impl IntersectionJob<'_> {
    fn eliminate<E: Clone + Default + PartialEq + Sync>(
        &self,
        space: impl Space<Element = E>,
        cx: &Context,
    ) -> Result<Solution<E>> {
        let nvars = self.bases[0].nvars;
        let goal = Goal { part: self.part, wants_tails: true, targets: &TargetImages::NONE };
        linear::search(space, nvars, &goal, cx)?.into_solution(nvars, &goal, cx)?.part(self.part, cx)
    }
}

impl Job for IntersectionJob<'_> {
    fn solve<F: Arithmetic>(&self, field: &F, cx: &Context) -> Result<Solution<F::Element>> {
        if self.method == Method::Paper {
            let [first, second] = [0, 1].map(|index| LexBasis::new(field, self.bases[index], cx));
            return intersection(field, &first?, &second?, cx)?.into_solution(self.part.order, cx);
        }
        let summands = memory::try_collect(self.bases.iter().map(|basis| Quotient::new(field, basis, cx)))?;
        match self.method {
            Method::SparseConversion => self.eliminate(SparseSpace::new(field, DirectSum { summands })?, cx),
            _ => self.eliminate(FieldSpace::new(field, DirectSum { summands }), cx),
        }
    }

    /// The candidate must reduce to zero by each basis. Its staircase is independent modulo the
    /// intersection, since it is so modulo a prime.
    fn confirms(&self, field: &Exact, candidate: &Solution<Element>, cx: &Context) -> Result<bool> {
        let mut polynomials = candidate.polynomials(field, cx)?;
        for terms in &mut polynomials {
            actions::clear_denominators(terms, cx)?;
        }
        let work = field.work(polynomials.iter().map(Vec::len).sum());
        let verdicts = cx.map(work, self.bases.len(), |index| {
            let forms = Quotient::new(field, self.bases[index], cx)?.normal_forms(&polynomials, cx)?;
            Ok(forms.iter().all(Vector::is_zero))
        })?;
        Ok(!verdicts.contains(&false))
    }

    fn order(&self) -> Option<&TermOrder> {
        Some(self.part.order)
    }
}
