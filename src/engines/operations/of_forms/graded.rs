//! The basis under a grading.
//!
//! Monomials that are independent modulo a prime are independent in characteristic 0. So one prime searches all
//! blocks, and only those that have corners are lifted.

use crate::algebra::{Monomial, TermOrder};
use crate::arithmetic::{Arithmetic, with_finite};
use crate::engines::graded::{Block, Values, assemble, search};
use crate::engines::lifting::{Conditions, Job};
use crate::engines::operations::jobs::{self, in_one_field};
use crate::engines::plan::{Input, Request};
use crate::engines::problem::{Points, Setting, Solution, StoredSolution, Targets};
use crate::runtime::{Context, Error, Result, Unlucky, memory};

/// What a monomial of a block with corners takes. An estimate, which only decides on threads.
const NANOS_PER_MONOMIAL: usize = 1000;

pub(crate) fn basis(request: Request, setting: &Setting) -> Result<StoredSolution> {
    let Input::Graded(points, grading) = request.input else { unreachable!("blocks are planned for a grading") };
    let (order, cx) = (request.order(), setting.cx);
    let last_degree = request.part.last_degree().expect("a grading comes with a bound");
    let solution = in_one_field(setting, |finite| {
        let (blocks, found) = with_finite!(finite, |field| {
            let blocks = search(&Values::new(&points.coordinates(field, cx)?, cx)?, grading, last_degree, order, cx)?;
            cx.explain(format_args!("blocks with corners: {}", blocks.len()));
            if setting.field.exact().is_none() {
                return assemble(blocks, order, cx)?.store(field, cx);
            }
            let monomials = memory::try_collect(blocks.iter().map(|block| memory::copied(&block.monomials)))?;
            (monomials, assemble(blocks, order, cx)?.shape)
        });
        let lifted = jobs::run(&BlocksJob { points, blocks: &blocks, order }, setting)?;
        if lifted.shape.corners == found.corners { Ok(lifted) } else { Err(Error::unlucky(Unlucky::Staircase)) }
    })?;
    solution.part(request.part)
}

struct BlocksJob<'a> {
    points: &'a Points,
    blocks: &'a [Vec<Monomial>],
    order: &'a TermOrder,
}

impl Job for BlocksJob<'_> {
    fn solve<F: Arithmetic>(&self, field: &F, cx: &Context) -> Result<Solution<F::Element>> {
        let values = Values::new(&self.points.coordinates(field, cx)?, cx)?;
        let work = NANOS_PER_MONOMIAL * self.blocks.iter().map(Vec::len).sum::<usize>();
        let solve = |index: usize| Ok(Block::solve(&values, memory::copied(&self.blocks[index])?, cx)?.trimmed());
        assemble(cx.map(work, self.blocks.len(), solve)?, self.order, cx)
    }

    fn conditions(&self) -> Option<Conditions<'_>> {
        Some(Conditions::of(self.points, &Targets::NONE))
    }

    fn order(&self) -> Option<&TermOrder> {
        Some(self.order)
    }
}
