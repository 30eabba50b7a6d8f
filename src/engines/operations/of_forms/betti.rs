//! Betti tables, from the affine degrevlex basis off a hyperplane that misses all points.
//!
//! In characteristic 0 a rank is at least that modulo a prime. If it were greater, the Betti numbers on both sides of
//! its map would be smaller. So only a map between two numbers that are not zero needs exact arithmetic.

use super::affine_chart::affine_chart;
use super::dependent_rows::dependent_rows;
use crate::algebra::{BettiTable, Row, TermOrder};
use crate::arithmetic::matrix::Mat;
use crate::arithmetic::{Arithmetic, Exact, with_finite};
use crate::engines::operations::jobs::in_one_field;
use crate::engines::operations::of_points::solver::Solver;
use crate::engines::plan::{Ask, Input, Question, Request};
use crate::engines::problem::{BasisPart, Goal, Part, Points, Setting, StoredSolution, TargetImages};
use crate::engines::syzygies::{self, Cells, Ranks};
use crate::runtime::limits::MAX_BETTI_VARIABLES;
use crate::runtime::{Context, Error, Result, Unlucky, memory};

pub(crate) fn table(request: Request, setting: &Setting, ask: Ask) -> Result<BettiTable> {
    let points = request.points();
    if points.nvars > MAX_BETTI_VARIABLES {
        let nvars = points.nvars;
        return Err(Error::limit(format!(
            "{nvars} variables are past the limit of {MAX_BETTI_VARIABLES} for a Betti table"
        )));
    }
    if points.len() == 0 || points.nvars == 1 {
        return Ok(BettiTable::new([((0, 0), points.len() as u64)]));
    }
    let (affine, field) = affine_chart(points, setting)?;
    let job = AffineJob {
        points: &affine,
        order: &TermOrder::degrevlex(),
        setting: &Setting { field: &field, ..*setting },
        ask,
    };
    let (cells, ranks) = match field.exact() {
        Some(exact) => job.in_characteristic_zero(exact)?,
        None => job.in_finite_field()?,
    };
    cells.table(&ranks, setting.cx)
}

struct AffineJob<'a> {
    points: &'a Points,
    order: &'a TermOrder,
    setting: &'a Setting<'a>,
    ask: Ask,
}

impl AffineJob<'_> {
    fn answer(&self, question: Question, bounds: BasisPart) -> Result<StoredSolution> {
        let request =
            Request { input: Input::Points(self.points), question, part: &Part::new(bounds, self.order, false)? };
        Ok(self.setting.cx.quietly(|| (self.ask)(request, self.setting))?.into_solution())
    }

    fn in_finite_field(&self) -> Result<(Cells, Ranks)> {
        let (basis, cx) = (self.answer(Question::Basis, BasisPart::default())?, self.setting.cx);
        let cells = Cells::new(&basis.shape, self.points.nvars, cx)?;
        let ranks = in_one_field(self.setting, |finite| {
            with_finite!(finite, |field| {
                syzygies::ranks(field, &cells, (&basis.shape.corners, &tails(field, &basis, cx)?), cx)
            })
        })?;
        Ok((cells, ranks))
    }

    fn in_characteristic_zero(&self, field: Exact) -> Result<(Cells, Ranks)> {
        let (shape, cx) = (self.answer(Question::Staircase, BasisPart::default())?.shape, self.setting.cx);
        let cells = Cells::new(&shape, self.points.nvars, cx)?;
        let mut ranks = in_one_field(self.setting, |finite| {
            with_finite!(finite, |field| {
                let goal =
                    Goal { part: &Part::whole(self.order, false), wants_tails: true, targets: &TargetImages::NONE };
                let solve = || Solver::new(self.setting.engine).solve(&self.points.coordinates(field, cx)?, &goal, cx);
                let basis = cx.quietly(solve)?;
                if basis.shape.corners != shape.corners {
                    return Err(Error::unlucky(Unlucky::Staircase));
                }
                syzygies::ranks(field, &cells, (&shape.corners, &basis.tails), cx)
            })
        })?;

        let is_in_doubt = |&(degree, step): &(usize, usize)| {
            cells.homology(&ranks, degree, step) > 0 && cells.homology(&ranks, degree + 1, step - 1) > 0
        };
        let doubtful = memory::collect(cells.maps().filter(is_in_doubt))?;
        let Some(&(last_degree, _)) = doubtful.last() else { return Ok((cells, ranks)) };
        cx.explain(format_args!("exact ranks: maps {}", doubtful.len()));
        let basis = self.answer(Question::Basis, BasisPart::default().with_max_degree(last_degree as u64 + 1))?;
        let basis = (&basis.shape.corners[..], &tails(&field, &basis, cx)?[..]);
        syzygies::exact_maps(&field, &cells, basis, &doubtful, cx, |map, matrix| {
            // The shorter side has fewer relations to lift.
            let transposed = (matrix.rows > matrix.columns).then(|| matrix.transposed()).transpose()?;
            let matrix = transposed.as_ref().map_or(matrix, |entries| Mat::new(entries, matrix.columns, matrix.rows));
            ranks.insert(map, matrix.rows - dependent_rows(field, matrix, self.setting)?.len());
            Ok(())
        })?;
        Ok((cells, ranks))
    }
}

fn tails<F: Arithmetic>(field: &F, basis: &StoredSolution, cx: &Context) -> Result<Vec<Row<F::Element>>> {
    memory::try_collect(basis.tails.iter().map(|tail| Row::new(tail.image(field, cx)?)))
}
