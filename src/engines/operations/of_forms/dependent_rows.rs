//! Which rows of a matrix in characteristic 0 depend on those before them.
//!
//! Rows that are independent modulo a prime are independent. The relation of each other row is lifted, and multiplied
//! out exactly. For the lifting, row k is the monomial X^k, so a relation is a polynomial with that corner.

use std::sync::Arc;

use crate::algebra::{Monomial, MonomialList, Row, TermOrder};
use crate::arithmetic::matrix::{self, Mat, MatMut, Update};
use crate::arithmetic::{Arithmetic, Element, Exact, Kernels};
use crate::engines::lifting::{self, Job};
use crate::engines::linear::{self, Dependencies};
use crate::engines::problem::{Setting, Shape, Solution};
use crate::runtime::{Context, Result, memory};

/// Their numbers, ascending.
pub(super) fn dependent_rows(field: Exact, matrix: Mat<Element>, setting: &Setting) -> Result<Vec<usize>> {
    let cx = setting.cx;
    // Scaling a column changes no relation, and integers are much faster than fractions.
    let mut columns = matrix.transposed()?;
    for column in columns.chunks_mut(matrix.rows.max(1)) {
        field.take_content(column, cx)?;
    }
    let entries = Mat::new(&columns, matrix.columns, matrix.rows).transposed()?;
    drop(columns);
    let job = RowsJob { entries: &entries, rows: matrix.rows, columns: matrix.columns, order: TermOrder::lex() };
    let relations = cx.quietly(|| lifting::lift(&job, field, setting.isa, cx))?;
    memory::collect(relations.shape.corners.iter().map(row_of))
}

struct RowsJob<'a> {
    entries: &'a [Element],
    rows: usize,
    columns: usize,
    order: TermOrder,
}

fn row_of(monomial: &Monomial) -> usize {
    monomial.degree() as usize
}

impl Job for RowsJob<'_> {
    fn solve<F: Arithmetic>(&self, field: &F, cx: &Context) -> Result<Solution<F::Element>> {
        let images = field.all_images(self.entries, cx)?;
        let found = linear::dependencies(field, Mat::new(&images, self.rows, self.columns), cx)?;
        let monomials =
            |rows: &[usize]| memory::collect(rows.iter().map(|&row| Monomial::from_exponents(&[row as u32])));
        let independent = MonomialList::new(&monomials(&found.independent)?, &self.order, cx)?;
        let shape =
            Shape { corners: Arc::new(monomials(&found.dependent)?), ..Shape::of_monomials(Arc::new(independent)) };
        Ok(Solution::basis(shape, memory::try_collect(found.tails.into_iter().map(Row::new))?))
    }

    fn confirms(&self, field: &Exact, candidate: &Solution<Element>, cx: &Context) -> Result<bool> {
        let relations = Dependencies {
            independent: memory::collect(candidate.shape.monomials.to_vec(cx)?.iter().map(row_of))?,
            dependent: memory::collect(candidate.shape.corners.iter().map(row_of))?,
            tails: memory::try_collect(candidate.tails.iter().map(|tail| tail.clone().into_dense()))?,
            interpolants: None,
        };
        let (count, mut vectors) = (relations.dependent.len(), relations.null_vectors(field)?);
        for vector in vectors.chunks_mut(self.rows.max(1)) {
            field.take_content(vector, cx)?;
        }
        let mut misses = field.zeros(count * self.columns)?;
        let (vectors, rows) = (Mat::new(&vectors, count, self.rows), Mat::new(self.entries, self.rows, self.columns));
        matrix::multiply(field, Update::Set, MatMut::new(&mut misses, count, self.columns), vectors, rows, cx)?;
        Ok(misses.iter().all(Element::is_zero))
    }

    fn order(&self) -> Option<&TermOrder> {
        Some(&self.order)
    }
}
