//! One point p: its staircase is its lower set, and its basis the powers `(X - p)^e` at the corners,
//! in every term order. For a projective point they are made homogeneous. An interpolant is the polynomial
//! that has the targets as its coefficients, shifted to p.

use std::sync::Arc;

use crate::algebra::{Children, Monomial, MonomialList, Row, Shift, Staircase, TermOrder, Trie, univariate};
use crate::arithmetic::Arithmetic;
use crate::engines::problem::{Coordinates, Part, Shape, Solution, TargetImages};
use crate::runtime::{Context, Result, memory};

/// Roughly the bytes of the result that are made in a nanosecond. It only decides on threads.
const BYTES_PER_NANO: u64 = 4;
/// Picoseconds of matrix products between two checks for cancellation.
const PICOS_PER_PIECE: usize = 1_000_000;

/// A projective point must be in the chart of its least variable that is not zero.
pub(super) fn solve<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    part: &Part,
    cx: &Context,
) -> Result<Solution<F::Element>> {
    let lower_set = &coordinates.points.lower_sets[0];
    let staircase = Staircase::in_order(lower_set.clone(), lower_set.corners_in(cx)?, part.order, cx)?;
    let mut shape = Shape::from(staircase.clone());
    let chart = chart(coordinates, part.order)?;
    if let Some(chart) = chart {
        shape =
            shape.with_corners((0..shape.corners.len()).filter(|&index| shape.corners[index].exponent(chart) == 0))?;
    }
    if !part.is_whole() {
        shape = shape.with_corners(part.select(&shape.corners)?.into_iter())?;
    }
    let corners = &shape.corners;
    let sizes = corners.iter().map(|corner| tail_bytes(coordinates, corner));
    let bytes = sizes.fold(0, u64::saturating_add);
    cx.budget(bytes)?;

    let mut position_of_cell = memory::zeroed::<u32>(staircase.len())?;
    for position in 0..staircase.len() {
        position_of_cell[staircase.shared_monomials().cell(position) as usize] = position as u32;
    }
    let children = lower_set.trie().children(cx)?;
    let tails = cx.map((bytes / BYTES_PER_NANO) as usize, corners.len(), |index| {
        let factors =
            corners[index].powers().map(|(variable, exponent)| Factor::new(coordinates, variable, exponent, cx));
        let mut expansion = Expansion {
            field: coordinates.field,
            trie: lower_set.trie(),
            children: &children,
            cells: Vec::new(),
            values: Vec::new(),
            cx,
        };
        expansion.expand(&memory::try_collect(factors)?, 0, &coordinates.field.one())?;
        expansion.into_row(&position_of_cell)
    })?;
    let solution = Solution::basis(shape, tails);
    match chart {
        Some(chart) => homogenised(solution, chart, lower_set.multiplicity(), part.order, cx),
        None => Ok(solution),
    }
}

/// For an affine point, whose lower set is the staircase.
pub(super) fn interpolate<F: Arithmetic>(
    coordinates: &Coordinates<F>,
    staircase: &Staircase,
    targets: &TargetImages<F::Element>,
    cx: &Context,
) -> Result<Solution<F::Element>> {
    let Coordinates { field, points, .. } = *coordinates;
    cx.budget(((targets.len() + 1) * points.conditions * field.element_bytes()) as u64)?;
    let target = |vector| memory::collect((0..points.conditions).map(|condition| targets.get(condition, vector)));
    let mut polynomials = memory::try_collect((0..targets.len()).map(target))?;
    let moved = memory::collect((0..points.nvars).filter(|&variable| !field.is_zero(&coordinates.get(0, variable))))?;
    let shifts = if moved.is_empty() { Vec::new() } else { Shift::of_each(points.nvars, &points.lower_sets, cx)? };
    for variable in moved {
        let shift = field.neg(&coordinates.get(0, variable));
        for chain in shifts[variable].chains(points.conditions, cx)? {
            for polynomial in &mut polynomials {
                let mut series = memory::collect(chain.iter().map(|&cell| polynomial[cell as usize].clone()))?;
                univariate::trim(&mut series);
                for (&cell, value) in chain.iter().zip(univariate::taylor_shift(field, &series, &shift, cx)?) {
                    polynomial[cell as usize] = value;
                }
            }
        }
    }
    let monomials = staircase.shared_monomials();
    let in_order = |by_cell: Vec<F::Element>| {
        Row::new(memory::collect(
            (0..monomials.len()).map(|position| by_cell[monomials.cell(position) as usize].clone()),
        )?)
    };
    Ok(Solution::interpolants(staircase.clone(), memory::try_collect(polynomials.into_iter().map(in_order))?))
}

fn chart<F: Arithmetic>(coordinates: &Coordinates<F>, order: &TermOrder) -> Result<Option<usize>> {
    if !coordinates.points.is_projective {
        return Ok(None);
    }
    let variables = order.descending_variables(coordinates.points.nvars)?;
    Ok(variables.into_iter().rfind(|&variable| !coordinates.field.is_zero(&coordinates.get(0, variable))))
}

/// Raises all monomials of the tails to the degree of the corners. A variable that is less than the
/// chart is zero at the point, so the corners still lead.
fn homogenised<E: Clone + Default + PartialEq + Sync>(
    mut solution: Solution<E>,
    chart: usize,
    degree: u32,
    order: &TermOrder,
    cx: &Context,
) -> Result<Solution<E>> {
    let affine = &solution.shape.monomials;
    let forms = memory::try_collect((0..affine.len()).map(|position| {
        let monomial = affine.get(position);
        cx.check().map(|()| monomial.times_power(chart, degree - monomial.degree() as u32))
    }))?;
    let (monomials, new_positions) = MonomialList::sorted(&forms, order, cx)?;
    solution.shape.monomials = Arc::new(monomials);
    for tail in &mut solution.tails {
        *tail = tail.moved(&new_positions, cx)?;
    }
    Ok(solution)
}

/// An estimate of the memory of one corner's tail.
fn tail_bytes<F: Arithmetic>(coordinates: &Coordinates<F>, corner: &Monomial) -> u64 {
    let points = coordinates.points;
    let mut terms = 1u64;
    let mut most_bits = 0;
    for (variable, exponent) in corner.powers() {
        if !coordinates.field.is_zero(&coordinates.get(0, variable)) {
            terms = terms.saturating_mul(u64::from(exponent) + 1);
            most_bits += u64::from(exponent) * points.element(points.row(0)[variable]).bits() as u64;
        }
    }
    // On average a fraction has half the bits of the longest.
    let digit_bytes = if coordinates.field.has_fractions() { most_bits / 16 } else { 0 };
    terms.saturating_mul((size_of::<u32>() + coordinates.field.element_bytes()) as u64 + digit_bytes)
}

/// A polynomial in one variable, from its `lowest` degree on.
struct Factor<E> {
    variable: u32,
    lowest: usize,
    coefficients: Vec<E>,
}

impl<E> Factor<E> {
    /// `(X - p)^exponent` in one variable.
    fn new<F: Arithmetic<Element = E>>(
        coordinates: &Coordinates<F>,
        variable: usize,
        exponent: u32,
        cx: &Context,
    ) -> Result<Self> {
        let field = coordinates.field;
        let shift = field.neg(&coordinates.get(0, variable));
        let coefficients = if field.is_zero(&shift) {
            vec![field.one()]
        } else {
            univariate::linear_power(field, &shift, exponent, exponent as usize + 1, cx)?
        };
        Ok(Self { variable: variable as u32, lowest: exponent as usize + 1 - coefficients.len(), coefficients })
    }
}

/// The terms of a product of factors, as cells of the lower set with their values.
struct Expansion<'a, F: Arithmetic> {
    field: &'a F,
    trie: &'a Trie,
    children: &'a Children,
    cells: Vec<u32>,
    values: Vec<F::Element>,
    cx: &'a Context<'a>,
}

impl<F: Arithmetic> Expansion<'_, F> {
    /// Appends, ascending, the terms of `scale` times the monomial `cell` times the factors. Only
    /// the corner itself is outside the lower set, and is left out. The depth is the number of
    /// variables of a corner, which the limit on conditions keeps small.
    fn expand(&mut self, factors: &[Factor<F::Element>], cell: u32, scale: &F::Element) -> Result<()> {
        self.cx.check()?;
        let (factor, rest) = factors.split_first().expect("a corner of a point has a variable");
        let column = self.children.column(self.trie, cell, factor.variable);
        let cells =
            [cell].into_iter().chain(column.iter().copied()).skip(factor.lowest).take(factor.coefficients.len());
        if !rest.is_empty() {
            for (cell, coefficient) in cells.zip(&factor.coefficients) {
                self.expand(rest, cell, &self.field.mul(scale, coefficient))?;
            }
            return Ok(());
        }
        memory::reserve(&mut self.cells, factor.coefficients.len())?;
        memory::reserve(&mut self.values, factor.coefficients.len())?;
        self.cells.extend(cells);
        let added = self.cells.len() - self.values.len();
        for piece in factor.coefficients[..added].chunks((PICOS_PER_PIECE / self.field.cost()).max(1)) {
            self.cx.check()?;
            let start = self.values.len();
            self.values.extend_from_slice(piece);
            self.field.scale(&mut self.values[start..], scale);
        }
        Ok(())
    }

    fn into_row(self, position_of_cell: &[u32]) -> Result<Row<F::Element>> {
        let mut positions = self.cells;
        for entry in &mut positions {
            *entry = position_of_cell[*entry as usize];
        }
        if !positions.is_sorted() {
            let mut entries = memory::collect(positions.into_iter().zip(self.values))?;
            self.cx.sort(&mut entries, |(one, _), (other, _)| one.cmp(other))?;
            return Row::from_entries(entries.into_iter());
        }
        let is_dense = positions.last().is_none_or(|&last| last as usize + 1 == positions.len());
        Ok(Row { positions: (!is_dense).then_some(positions), values: self.values })
    }
}
