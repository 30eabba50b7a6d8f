//! The maps between critical cells, and their ranks.
//!
//! The row of a cell is its boundary, with each face replaced by the other terms of the boundary that it cancels
//! against. Those have sets with a later last variable, so one pass over the sets in ascending order leaves no face.

use std::collections::BTreeMap;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::cells::{Cells, Ranks, members};
use super::products::{Product, Products, Tails};
use crate::algebra::{Monomial, Row, scattered};
use crate::arithmetic::Arithmetic;
use crate::arithmetic::matrix::{self, Mat, MatMut, Update};
use crate::engines::linear::Eliminator;
use crate::runtime::{Context, Error, Result, memory};

/// The rows that are computed together, as many as an elimination takes at a time.
const BATCH: usize = 128;

/// A basis in one field: its corners, and the tails of the first of them.
type Basis<'a, E> = (&'a [Monomial], &'a [Row<E>]);

/// What replaces the faces whose last variable is v, in the terms that multiply by one variable w before v.
#[derive(Default)]
struct Replacement<E> {
    /// Pairs of u v and u w, where that is standard.
    moves: Vec<(usize, usize)>,
    /// The other u v, with a column of `forms` for the normal form of each u w.
    sources: Vec<usize>,
    forms: Vec<E>,
}

/// The maps from one degree to the next.
struct Boundary<'a, F: Arithmetic> {
    field: &'a F,
    cells: &'a Cells,
    degree: usize,
    products: &'a Products<F::Element>,
    /// By v and w.
    replacements: Vec<Vec<Replacement<F::Element>>>,
    /// The number of monomials in the next degree.
    height: usize,
}

/// By set, a matrix with a row for each monomial of the next degree and a column for each cell of a batch.
type Chain<E> = BTreeMap<u64, Vec<E>>;

impl Cells {
    /// Roughly the multiplications that the rank of a map takes.
    fn cost(&self, degree: usize, step: usize) -> f64 {
        let (rows, columns) = (self.count(degree, step) as f64, self.count(degree + 1, step - 1) as f64);
        rows.min(columns).powi(2) * columns
    }

    /// Refuses the maps if those of one degree, which threads share, take too much memory.
    pub(crate) fn budget(&self, element_bytes: usize, cx: &Context) -> Result<()> {
        let mut entries = BTreeMap::<usize, f64>::new();
        for (degree, step) in self.maps() {
            let (rows, columns) = (self.count(degree, step) as f64, self.count(degree + 1, step - 1) as f64);
            let sets = self.binomial(self.variables.len(), step - 1) as f64;
            let of_batch = sets * self.degrees[degree + 1].monomials.len() as f64 + 3.0 * columns;
            *entries.entry(degree).or_default() += rows.min(columns) * columns + rows.min(BATCH as f64) * of_batch;
        }
        cx.budget((entries.into_values().fold(0.0, f64::max) * element_bytes as f64) as u64)
    }
}

/// The rank of every map.
pub(crate) fn ranks<F: Arithmetic>(field: &F, cells: &Cells, basis: Basis<F::Element>, cx: &Context) -> Result<Ranks> {
    cells.budget(field.element_bytes(), cx)?;
    let maps = memory::collect(cells.maps())?;
    let total: f64 = maps.iter().map(|&(degree, step)| cells.cost(degree, step)).sum();
    let done = AtomicU64::new(0);
    let mut ranks = Ranks::new();
    for_each_degree(field, cells, basis, &maps, cx, |boundary, mut steps| {
        let cost = |step: usize| cells.cost(boundary.degree, step);
        steps.sort_by(|&one, &other| cost(other).total_cmp(&cost(one)));
        let work = field.work(steps.iter().map(|&step| cost(step)).sum::<f64>() as usize);
        let found = cx.map(work, steps.len(), |index| {
            boundary.rank(steps[index], cx, |share| {
                let more = (share * cost(steps[index])) as u64;
                cx.report((done.fetch_add(more, Relaxed) + more) as f64 / total);
            })
        })?;
        for (step, rank) in steps.into_iter().zip(found) {
            let (degree, (rows, columns)) = (boundary.degree, boundary.size(step));
            cx.explain(format_args!("map: degree {degree}, step {step}, rows {rows}, columns {columns}, rank {rank}"));
            ranks.insert((degree, step), rank);
        }
        Ok(())
    })?;
    Ok(ranks)
}

/// Shows the whole matrix of each of some maps, which ascend.
pub(crate) fn exact_maps<F: Arithmetic>(
    field: &F,
    cells: &Cells,
    basis: Basis<F::Element>,
    maps: &[(usize, usize)],
    cx: &Context,
    mut visit: impl FnMut((usize, usize), Mat<F::Element>) -> Result<()>,
) -> Result<()> {
    for_each_degree(field, cells, basis, maps, cx, |boundary, steps| {
        for step in steps {
            let (rows, columns) = boundary.size(step);
            let mut entries = Vec::new();
            let mut bytes = (3 * field.element_bytes()).saturating_mul(rows.saturating_mul(columns)) as u64;
            for start in (0..rows).step_by(BATCH) {
                cx.budget(bytes)?;
                let batch = boundary.rows(step, &memory::collect(start..rows.min(start + BATCH))?, cx)?;
                bytes += batch.iter().flatten().map(|entry| 3 * field.digit_bytes(entry) as u64).sum::<u64>();
                batch.into_iter().try_for_each(|row| memory::extend(&mut entries, row.into_iter()))?;
            }
            visit((boundary.degree, step), Mat::new(&entries, rows, columns))?;
        }
        Ok(())
    })
}

/// Shows each degree of some maps, which ascend, with their steps.
fn for_each_degree<F: Arithmetic>(
    field: &F,
    cells: &Cells,
    (corners, tails): Basis<F::Element>,
    maps: &[(usize, usize)],
    cx: &Context,
    mut visit: impl FnMut(&Boundary<F>, Vec<usize>) -> Result<()>,
) -> Result<()> {
    let mut by_corner = Tails::default();
    by_corner.try_reserve(tails.len()).map_err(|_| Error::out_of_memory())?;
    by_corner.extend(corners.iter().zip(tails));
    let (mut products, mut next_degree) = (Products::none(), 0);
    for own in maps.chunk_by(|one, next| one.0 == next.0) {
        let (degree, _) = own[0];
        for degree in next_degree..=degree {
            products = products.next(field, cells, degree, &by_corner, cx)?;
        }
        next_degree = degree + 1;
        visit(&Boundary::new(field, cells, degree, &products, cx)?, own.iter().map(|&(_, step)| step).collect())?;
    }
    Ok(())
}

impl<'a, F: Arithmetic> Boundary<'a, F> {
    fn new(
        field: &'a F,
        cells: &'a Cells,
        degree: usize,
        products: &'a Products<F::Element>,
        cx: &Context,
    ) -> Result<Self> {
        let height = cells.degrees[degree + 1].monomials.len();
        let replacement = |faces: &[(usize, usize)], variable: usize| {
            let (mut own, mut forms) = (Replacement::default(), Vec::new());
            for &(monomial, face) in faces {
                cx.check()?;
                match products.get(variable, monomial) {
                    Product::Standard(place) => memory::push(&mut own.moves, (face, place))?,
                    Product::Border(number) => {
                        memory::push(&mut own.sources, face)?;
                        memory::extend(&mut forms, products.forms[number].iter().cloned())?;
                    }
                }
            }
            own.forms = Mat::new(&forms, own.sources.len(), height).transposed()?;
            Ok(own)
        };
        let by_last = cells.degrees[degree].inner.iter().enumerate();
        let replacements = memory::try_collect(
            by_last.map(|(last, faces)| memory::try_collect((0..last).map(|variable| replacement(faces, variable)))),
        )?;
        Ok(Self { field, cells, degree, products, replacements, height })
    }

    /// The rows and columns of a map that is within the budget.
    fn size(&self, step: usize) -> (usize, usize) {
        (self.cells.count(self.degree, step) as usize, self.cells.count(self.degree + 1, step - 1) as usize)
    }

    /// Rows from all over the map mostly reach a full rank at once. `report` is told each further share of the work.
    fn rank(&self, step: usize, cx: &Context, report: impl Fn(f64)) -> Result<usize> {
        let (rows, columns) = self.size(step);
        let mut eliminator = Eliminator::new(self.field, columns);
        let mut numbers = scattered(rows).peekable();
        let mut rank = 0;
        while rank < columns && numbers.peek().is_some() {
            let batch = self.rows(step, &memory::collect(numbers.by_ref().take(BATCH))?, cx)?;
            let dependencies = eliminator.offer(batch.into_iter().map(Ok), false, cx)?;
            let gain = dependencies.iter().filter(|dependency| dependency.is_none()).count();
            rank += gain;
            report(gain as f64 / rows.min(columns) as f64);
        }
        Ok(rank)
    }

    /// The set and the monomial of a critical cell. They are numbered by last variable, by set, and by monomial.
    fn cell(&self, step: usize, mut number: usize) -> (u64, usize) {
        for (last, edges) in self.cells.degrees[self.degree].edges.iter().enumerate() {
            let count = self.cells.count_ending_in(last, self.degree, step) as usize;
            if number < count {
                return (self.cells.set_of(number / edges.len(), step - 1) | 1 << last, edges[number % edges.len()]);
            }
            number -= count;
        }
        unreachable!("the map has this row")
    }

    fn rows(&self, step: usize, numbers: &[usize], cx: &Context) -> Result<Vec<Vec<F::Element>>> {
        let (width, above) = (numbers.len(), self.degree + 1);
        let mut chain = self.boundaries(step, numbers, cx)?;
        let mut rows = memory::try_collect(numbers.iter().map(|_| self.field.zeros(self.size(step).1)))?;
        while let Some((set, mut entries)) = chain.pop_first() {
            self.replace_faces(set, &entries, &mut chain, cx)?;
            let last = set.ilog2() as usize;
            let edges = &self.cells.degrees[above].edges[last];
            let before: u128 = (0..last).map(|variable| self.cells.count_ending_in(variable, above, step - 1)).sum();
            let first = before as usize + self.cells.number_of(set ^ 1 << last) * edges.len();
            for (index, row) in rows.iter_mut().enumerate() {
                for (entry, monomial) in row[first..].iter_mut().zip(edges) {
                    *entry = std::mem::take(&mut entries[monomial * width + index]);
                }
            }
        }
        Ok(rows)
    }

    /// The boundaries of some critical cells in the whole Koszul complex.
    fn boundaries(&self, step: usize, numbers: &[usize], cx: &Context) -> Result<Chain<F::Element>> {
        let (field, width) = (self.field, numbers.len());
        let mut chain = Chain::new();
        for (index, &number) in numbers.iter().enumerate() {
            cx.check()?;
            let (set, monomial) = self.cell(step, number);
            for (place, variable) in members(set).enumerate() {
                let entries = self.entries(&mut chain, set ^ 1 << variable, self.height * width)?;
                let mut set_entry = |row: usize, value: &F::Element| {
                    entries[row * width + index] = if place % 2 == 0 { value.clone() } else { field.neg(value) };
                };
                match self.products.get(variable, monomial) {
                    Product::Standard(row) => set_entry(row, &field.one()),
                    Product::Border(form) => {
                        self.products.forms[form].iter().enumerate().for_each(|(row, value)| set_entry(row, value));
                    }
                }
            }
        }
        Ok(chain)
    }

    fn entries<'c>(&self, chain: &'c mut Chain<F::Element>, set: u64, len: usize) -> Result<&'c mut [F::Element]> {
        let entries = chain.entry(set).or_default();
        if entries.is_empty() {
            *entries = self.field.zeros(len)?;
        }
        Ok(entries)
    }

    /// Adds to later sets what replaces the faces of one.
    fn replace_faces(
        &self,
        set: u64,
        entries: &[F::Element],
        chain: &mut Chain<F::Element>,
        cx: &Context,
    ) -> Result<()> {
        let (field, width) = (self.field, entries.len() / self.height);
        let source = Mat::new(entries, self.height, width);
        for (last, replacements) in self.replacements.iter().enumerate().skip(set.ilog2() as usize + 1) {
            if self.cells.degrees[self.degree].inner[last].is_empty() {
                continue;
            }
            for (place, variable) in members(set).enumerate() {
                cx.check()?;
                let Replacement { moves, sources, forms } = &replacements[variable];
                let target = self.entries(chain, (set | 1 << last) ^ 1 << variable, entries.len())?;
                let mut target = MatMut::new(target, self.height, width);
                let (update, sign) = match (set.count_ones() as usize + place) % 2 {
                    0 => (Update::Subtract, field.neg(&field.one())),
                    _ => (Update::Add, field.one()),
                };
                moves
                    .iter()
                    .for_each(|&(face, product)| field.add_scaled(target.row(product), source.row(face), &sign));
                if !sources.is_empty() {
                    let mut faces = memory::with_capacity(sources.len() * width)?;
                    sources.iter().for_each(|&face| faces.extend_from_slice(source.row(face)));
                    let forms = Mat::new(forms, self.height, sources.len());
                    matrix::multiply(field, update, target, forms, Mat::new(&faces, sources.len(), width), cx)?;
                }
            }
        }
        Ok(())
    }
}
