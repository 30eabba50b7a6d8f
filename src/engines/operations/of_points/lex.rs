//! Affine points in lex, with any priority of the variables.

use crate::algebra::{Monomial, Row, Staircase, TermOrder};
use crate::arithmetic::Arithmetic;
use crate::engines::layered::{self, Schedule, Tree};
use crate::engines::lifting::{Conditions, Job};
use crate::engines::operations::jobs;
use crate::engines::plan::{Question, Request};
use crate::engines::problem::{Part, Points, Setting, Shape, Solution, StoredSolution, Targets, with_arithmetic};
use crate::engines::reference;
use crate::runtime::{Context, Result, memory};

/// Points with their variables numbered by the priority of a lex order, as the lex engines take them.
struct Ranked<'a> {
    original: &'a Points,
    /// Unless the priority changes nothing: the points, and the original number of each condition.
    renamed: Option<(Points, Vec<u32>)>,
}

impl<'a> Ranked<'a> {
    fn new(original: &'a Points, order: &TermOrder, cx: &Context) -> Result<Self> {
        debug_assert!(order.is_lex() && !original.is_projective && original.len() > 0);
        let renamed = order.ranks().map(|ranks| original.renamed(ranks, cx)).transpose()?;
        Ok(Self { original, renamed })
    }

    fn points(&self) -> &Points {
        self.renamed.as_ref().map_or(self.original, |(points, _)| points)
    }
}

pub(crate) fn by_reference(request: Request, setting: &Setting) -> Result<StoredSolution> {
    let (order, cx) = (request.order(), setting.cx);
    let ranked = Ranked::new(request.points(), order, cx)?;
    let whole = with_arithmetic!(setting, |field| {
        let basis = reference::vanishing_ideal(&ranked.points().coordinates(field, cx)?, cx)?;
        basis.into_solution(order, cx)?.store(field, cx)?
    });
    whole.part(request.part)
}

pub(crate) fn by_layers(request: Request, setting: &Setting) -> Result<StoredSolution> {
    if let Question::Staircase = request.question {
        return Ok(Shape::from(lex_staircase(request.points(), request.order(), setting.cx)?).into());
    }
    solve_in_layers(request.points(), request.part, request.targets(), setting)
}

/// It comes from the positions alone.
pub(super) fn lex_staircase(points: &Points, order: &TermOrder, cx: &Context) -> Result<Staircase> {
    Tree::new(Ranked::new(points, order, cx)?.points(), true, cx)?.root_staircase(cx)?.with_priority(order, cx)
}

/// The interpolants of the targets, or the part of the basis if there are none.
pub(super) fn solve_in_layers(
    points: &Points,
    part: &Part,
    targets: &Targets,
    setting: &Setting,
) -> Result<StoredSolution> {
    match LayeredJob::new(points, part, targets, setting.cx)? {
        Some(job) => jobs::run(&job, setting),
        None => Ok(Shape::of_corners(Vec::new(), part.order).into()),
    }
}

pub(super) struct LayeredJob<'a> {
    ranked: Ranked<'a>,
    schedule: Schedule,
    /// With the variables under their own numbers, and for a basis with the wanted corners.
    shape: Shape,
    targets: &'a Targets<'a>,
}

impl<'a> LayeredJob<'a> {
    /// `None` if there is no polynomial to find.
    pub(super) fn new(points: &'a Points, part: &Part, targets: &'a Targets, cx: &Context) -> Result<Option<Self>> {
        let ranked = Ranked::new(points, part.order, cx)?;
        let mut tree = Tree::new(ranked.points(), targets.len() == 0, cx)?;
        let mut shape = Shape::from(tree.root_staircase(cx)?.with_priority(part.order, cx)?);
        let wanted = if targets.len() == 0 { part.select(&shape.corners)? } else { Vec::new() };
        let count = wanted.len() + targets.len();
        if count == 0 {
            return Ok(None);
        }
        cx.explain(format_args!("layered solve: conditions {}, polynomials {count}", points.conditions));
        tree.keep_corners(&wanted)?;
        if !part.is_whole() {
            shape = shape.with_corners(wanted.into_iter())?;
        }
        Ok(Some(Self { schedule: Schedule::new(tree, targets.len(), cx)?, ranked, shape, targets }))
    }
}

impl Job for LayeredJob<'_> {
    fn solve<F: Arithmetic>(&self, field: &F, cx: &Context) -> Result<Solution<F::Element>> {
        let shape = self.shape.clone();
        if shape.corners.len() == 1
            && let Some(eliminant) = self.first_tail(field, cx)?
        {
            return Ok(Solution::basis(shape, vec![eliminant]));
        }
        let coordinates = self.ranked.points().coordinates(field, cx)?;
        let sources = self.ranked.renamed.as_ref().map(|(_, sources)| &sources[..]);
        let rows = layered::solve(&self.schedule, &coordinates, &self.targets.images(field, cx)?, sources, cx)?;
        Ok(match self.targets.len() {
            0 => Solution::basis(shape, rows),
            _ => Solution { shape, tails: Vec::new(), interpolants: rows },
        })
    }

    fn first_tail<F: Arithmetic>(&self, field: &F, cx: &Context) -> Result<Option<Row<F::Element>>> {
        let eliminant = || layered::eliminant(&self.schedule, &self.ranked.points().coordinates(field, cx)?, cx);
        self.schedule.has_eliminant().then(eliminant).transpose()
    }

    fn conditions(&self) -> Option<Conditions<'_>> {
        Some(Conditions::of(self.ranked.original, self.targets))
    }
}

/// For each head, the fibres whose staircase holds it: the key of their last coordinate, and the height
/// of that staircase above the head.
pub(crate) fn fibre_heights(
    points: &Points,
    order: &TermOrder,
    heads: &[Monomial],
    cx: &Context,
) -> Result<Vec<Vec<(u64, u32)>>> {
    if points.len() == 0 {
        return memory::filled(Vec::new(), heads.len());
    }
    let tree = Tree::new(Ranked::new(points, order, cx)?.points(), true, cx)?;
    cx.map(0, heads.len(), |index| match order.ranks() {
        Some(ranks) => tree.fibre_heights(&heads[index].renamed(ranks)),
        None => tree.fibre_heights(&heads[index]),
    })
}
