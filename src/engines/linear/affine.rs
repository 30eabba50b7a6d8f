//! The staircase and basis of the null space of an action, in any term order.
//!
//! To fill a block, the search runs ahead as if every monomial in it were standard. A multiple of
//! one that turns out not to be is dependent too, and is dropped.

use std::sync::Arc;

use crate::algebra::{Frontier, Monomial, MonomialList, Row, Staircase};
use crate::engines::problem::{Goal, Part, Shape, Solution, TargetImages};
use crate::runtime::{Context, Result, memory};

/// Running far ahead is a waste where corners come early, as they do in lex. So a block has this
/// many rows for each useful one in the last, and no fewer than `LEAST_BLOCK`. Neither was tuned.
const ROWS_PER_USEFUL_ROW: usize = 4;
const LEAST_BLOCK: usize = 8;
/// The share of the progress that the search reports. The back substitution has the rest.
const SHARE_OF_SEARCH: f64 = 0.9;

/// Where the monomials are mapped to, with the elimination of their images.
pub(crate) trait Space {
    type Element;
    type Image;
    /// Of an image on those before it, in the form that [`Self::tails`] takes.
    type Dependency;

    /// The images to offer at a time.
    fn block_len(&self) -> usize {
        LEAST_BLOCK
    }
    /// At least 1.
    fn dimension(&self) -> usize;
    /// The memory of a search with so many standard monomials and corners, and such blocks.
    fn bytes(&self, rank: usize, corners: usize, block: usize) -> u64;
    fn one(&mut self, cx: &Context) -> Result<Self::Image>;
    fn times(&mut self, variable: usize, image: &Self::Image, cx: &Context) -> Result<Self::Image>;
    /// Takes in the images that are independent of all before them, and gives the dependency of each other.
    fn offer(&mut self, images: &[&Self::Image], cx: &Context) -> Result<Vec<Option<Self::Dependency>>>;
    /// What cancels each image, over the independent ones.
    fn tails(&self, dependencies: Vec<Self::Dependency>, cx: &Context) -> Result<Vec<Row<Self::Element>>>;
    /// Each vector of targets over the independent images. There are none unless those have full rank.
    fn interpolants(&mut self, targets: &TargetImages<Self::Element>, cx: &Context) -> Result<Vec<Row<Self::Element>>>;
}

/// The linear relations among the images of the monomials.
pub(crate) struct Relations<S: Space> {
    /// Both ascending.
    standard: Vec<Monomial>,
    corners: Vec<Monomial>,
    /// For each corner.
    dependencies: Vec<S::Dependency>,
    space: S,
}

/// In the first `nvars` variables of the space. It may go a little past the part.
pub(crate) fn search<S: Space>(space: S, nvars: usize, goal: &Goal<S::Element>, cx: &Context) -> Result<Relations<S>> {
    let Goal { part, wants_tails, .. } = *goal;
    let dimension = space.dimension();
    let longest_block = space.block_len();
    let budget = |relations: &Relations<S>| {
        let rank = if part.is_whole() { dimension } else { relations.rank() };
        cx.budget(relations.space.bytes(rank, relations.corners.len(), longest_block.min(dimension + nvars)))
    };
    let relations = Relations { standard: Vec::new(), corners: Vec::new(), dependencies: Vec::new(), space };
    budget(&relations)?;
    let (frontier, least_variable) = (Frontier::new(nvars, part.order)?, part.order.least_variable(nvars));
    let mut search = Search { relations, frontier, part, least_variable, images: Vec::new() };
    let mut block_len = longest_block;
    while !search.frontier.is_empty() && !part.is_met_by(search.relations.corners.len()) {
        cx.report(SHARE_OF_SEARCH * (1.0 - (search.room() as f64 / dimension as f64).powi(2)));
        if search.room() == 0 && !wants_tails {
            search.list_remaining_corners(cx)?;
            break;
        }
        let block = search.next_block(block_len, cx)?;
        let useful = search.sort_out(block, cx)?;
        budget(&search.relations)?;
        block_len = (ROWS_PER_USEFUL_ROW * useful).clamp(LEAST_BLOCK, longest_block);
    }
    cx.explain(format_args!("elimination: conditions {dimension}, rank {}", search.relations.rank()));
    Ok(search.relations)
}

struct Search<'a, S: Space> {
    relations: Relations<S>,
    frontier: Frontier<'a>,
    part: &'a Part<'a>,
    least_variable: usize,
    /// Of all monomials that were offered. Those that are not standard, or have no multiple in the part, have given
    /// theirs up.
    images: Vec<Option<S::Image>>,
}

impl<S: Space> Search<'_, S> {
    /// How many more monomials can be standard.
    fn room(&self) -> usize {
        self.relations.space.dimension() - self.relations.rank()
    }

    /// With no room left every candidate is a corner, which takes no arithmetic to see.
    fn list_remaining_corners(&mut self, cx: &Context) -> Result<()> {
        while let Some(candidate) = self.frontier.next(cx)?.filter(|next| !self.part.ends_before(&next.monomial)) {
            memory::push(&mut self.relations.corners, candidate.monomial)?;
        }
        Ok(())
    }

    /// The next monomials, whose images it adds.
    fn next_block(&mut self, len: usize, cx: &Context) -> Result<Vec<Monomial>> {
        let room = self.room();
        // With no room left, every candidate is a corner and none is wasted.
        let len = if room == 0 { len } else { len.min(room.max(LEAST_BLOCK)) };
        let mut block = Vec::new();
        while block.len() < len
            && let Some(candidate) = self.frontier.next(cx)?
        {
            if self.part.ends_before(&candidate.monomial) {
                self.frontier.close();
                break;
            }
            let space = &mut self.relations.space;
            let image = match self.frontier.step(&candidate) {
                Some((parent, variable)) => {
                    space.times(variable, self.images[parent].as_ref().expect("the parent is presumed standard"), cx)?
                }
                None => space.one(cx)?,
            };
            if room > 0 {
                self.frontier.presume(&candidate, self.images.len())?;
            }
            memory::push(&mut self.images, Some(image))?;
            block.push(candidate.monomial);
        }
        Ok(block)
    }

    /// Finds the standard monomials and the corners of a block, and counts them.
    fn sort_out(&mut self, block: Vec<Monomial>, cx: &Context) -> Result<usize> {
        let relations = &mut self.relations;
        let known = relations.standard.len() + relations.corners.len();
        let first = self.images.len() - block.len();
        let images = &mut self.images[first..];
        let dependencies = relations.space.offer(&memory::collect(images.iter().flatten())?, cx)?;
        for ((monomial, dependency), image) in block.into_iter().zip(dependencies).zip(images) {
            let Some(dependency) = dependency else {
                if self.part.ends_before(&monomial.times_power(self.least_variable, 1)) {
                    *image = None;
                }
                memory::push(&mut relations.standard, monomial)?;
                continue;
            };
            self.frontier.reject(&monomial);
            *image = None;
            if self.frontier.is_minimal(&monomial) {
                memory::push(&mut relations.corners, monomial)?;
                memory::push(&mut relations.dependencies, dependency)?;
            }
        }
        Ok(relations.standard.len() + relations.corners.len() - known)
    }
}

impl<S: Space> Relations<S> {
    pub(crate) fn rank(&self) -> usize {
        self.standard.len()
    }

    /// Interpolants need full rank.
    pub(crate) fn into_solution(
        mut self,
        nvars: usize,
        goal: &Goal<S::Element>,
        cx: &Context,
    ) -> Result<Solution<S::Element>> {
        self.corners.truncate(goal.part.most());
        self.dependencies.truncate(if goal.wants_tails { self.corners.len() } else { 0 });
        let tails = self.space.tails(self.dependencies, cx)?;
        let interpolants = self.space.interpolants(goal.targets, cx)?;
        let monomials = MonomialList::new(&self.standard, goal.part.order, cx)?;
        let shape = if goal.part.is_whole() {
            Staircase::of_list(nvars, monomials, self.corners).into()
        } else {
            Shape { corners: Arc::new(self.corners), monomials: Arc::new(monomials), staircase: None }
        };
        Ok(Solution { shape, tails, interpolants })
    }
}
