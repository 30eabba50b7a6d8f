//! Lower sets: finite sets of exponent vectors that hold everything below each of their elements.

use std::borrow::Borrow;
use std::fmt;
use std::sync::Arc;

use super::search::binary_search;
use super::walks::{Emit, emit_divisors, emit_non_multiples, fill_simplex};
use super::{Cell, Monomial, MonomialList, Trie, check_nvars, check_size, corner_cells, tuple_text};
use crate::runtime::{Context, Error, Result, memory};

/// A finite set of derivative orders, or of monomials, that is closed downward.
///
/// ```
/// # use vanish::LowerSet;
/// let square = LowerSet::closure(2, [[1, 1]])?;
/// assert_eq!(square, LowerSet::new(2, [[0, 0], [0, 1], [1, 0], [1, 1]])?);
/// let corners: Vec<_> = square.corners()?.iter().map(|corner| corner.exponents(2)).collect();
/// assert_eq!(corners, [[0, 2], [2, 0]]);
/// # Ok::<(), vanish::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct LowerSet {
    nvars: usize,
    trie: Arc<Trie>,
}

impl LowerSet {
    /// The set of these rows of `nvars` exponents, which may repeat. An error names a missing one.
    pub fn new(nvars: usize, rows: impl IntoIterator<Item: AsRef<[u32]>>) -> Result<Self> {
        let elements = read_rows(nvars, rows)?;
        for element in &elements {
            if let Some(missing) = element.predecessors().find(|below| elements.binary_search(below).is_err()) {
                let [has, lacks] = [element, &missing].map(|order| tuple_text(&order.exponents(nvars)));
                return Err(Error::invalid(format!("not a lower set: the orders include {has} but not {lacks}")));
            }
        }
        Self::from_sorted(nvars, &elements)
    }

    /// The least lower set that holds these rows of `nvars` exponents.
    pub fn closure(nvars: usize, rows: impl IntoIterator<Item: AsRef<[u32]>>) -> Result<Self> {
        Self::closure_in(nvars, rows, &Context::default())
    }

    pub(crate) fn closure_in(nvars: usize, rows: impl IntoIterator<Item: AsRef<[u32]>>, cx: &Context) -> Result<Self> {
        let elements = read_rows(nvars, rows)?;
        // An element just below another one adds nothing.
        let mut is_covered = memory::filled(false, elements.len())?;
        for element in &elements {
            check_size(divisor_count(element))?;
            for below in element.predecessors() {
                if let Ok(index) = elements.binary_search(&below) {
                    is_covered[index] = true;
                }
            }
        }
        let uncovered = elements.iter().zip(is_covered).filter(|(_, is_covered)| !is_covered);
        let generators = memory::collect(uncovered.map(|(element, _)| element))?;
        if generators.is_empty() {
            return Self::from_sorted(nvars, &[]);
        }
        Self::generated(nvars, cx, |emit| emit_divisors(&generators, 0, 0, emit))
    }

    /// The monomials that none of the `corners` divides. A power of each variable must be a corner.
    pub(crate) fn below(nvars: usize, corners: &[Monomial], cx: &Context) -> Result<Self> {
        if corners.iter().any(Monomial::is_one) {
            return Self::from_sorted(nvars, &[]);
        }
        let corners = memory::collect(corners)?;
        Self::generated(nvars, cx, |emit| emit_non_multiples(&corners, 0, 0, 0, emit, cx))
    }

    /// From a walk that emits all cells but 1 in preorder. It runs twice: counting first refuses a
    /// set that is too large before it takes any memory.
    fn generated(nvars: usize, cx: &Context, walk: impl Fn(&mut Emit) -> Result<()>) -> Result<Self> {
        let mut size = 1;
        walk(&mut |_| {
            size += 1;
            check_size(size)?;
            // No cell is kept, so any index serves.
            Ok(0)
        })?;
        cx.budget(Self::bytes_for(size))?;
        let mut cells = memory::with_capacity(size)?;
        cells.push(Cell::ONE);
        walk(&mut |cell| {
            cells.push(cell);
            Ok(cells.len() as u32 - 1)
        })?;
        Ok(Self::from_trie(nvars, Arc::new(Trie(cells))))
    }

    /// All orders of total degree below `multiplicity`: those of a fat point.
    pub fn fat(nvars: usize, multiplicity: u32) -> Result<Self> {
        Self::fat_without(nvars, multiplicity, None)
    }

    /// The order zero alone: that of a simple point.
    pub fn simple(nvars: usize) -> Result<Self> {
        Self::fat(nvars, 1)
    }

    /// The orders of a fat point in all variables but `fixed`.
    pub(crate) fn fat_without(nvars: usize, multiplicity: u32, fixed: Option<usize>) -> Result<Self> {
        check_nvars(nvars)?;
        let Some(degree) = multiplicity.checked_sub(1) else { return Self::from_sorted(nvars, &[]) };
        let is_free = |&variable: &u32| Some(variable as usize) != fixed;
        let variables: Vec<u32> = if degree == 0 { Vec::new() } else { (0..nvars as u32).filter(is_free).collect() };
        let mut cells = memory::with_capacity(Self::fat_len(variables.len(), multiplicity)?)?;
        cells.push(Cell::ONE);
        fill_simplex(&mut cells, 0, &variables, degree);
        Ok(Self::from_trie(nvars, Arc::new(Trie(cells))))
    }

    /// The number of orders of a fat point, which is a binomial coefficient.
    pub(crate) fn fat_len(nvars: usize, multiplicity: u32) -> Result<usize> {
        let Some(degree) = multiplicity.checked_sub(1) else { return Ok(0) };
        let mut size = 1;
        for count in 1..=nvars {
            size = size * (degree as usize + count) / count;
            check_size(size)?;
        }
        Ok(size)
    }

    /// The memory of a set of this size, with that of the search for its corners, which most uses need.
    pub(crate) fn bytes_for(len: usize) -> u64 {
        (2 * size_of::<Cell>() * len) as u64
    }

    /// From the elements of a lower set, ascending strictly in lex.
    pub(crate) fn from_sorted(nvars: usize, elements: &[Monomial]) -> Result<Self> {
        Self::of_ascending(nvars, elements.iter())
    }

    fn of_ascending(nvars: usize, elements: impl Iterator<Item: Borrow<Monomial>>) -> Result<Self> {
        let (trie, cells) = Trie::from_sorted(elements)?;
        debug_assert_eq!(trie.len(), cells.len());
        check_size(trie.len())?;
        Ok(Self::from_trie(nvars, Arc::new(trie)))
    }

    /// From the sorted trie of a lower set.
    pub(crate) fn from_trie(nvars: usize, trie: Arc<Trie>) -> Self {
        Self { nvars, trie }
    }

    /// From the list of a lower set, in any order.
    pub(crate) fn of_list(nvars: usize, monomials: &MonomialList) -> Self {
        Self::from_trie(nvars, monomials.trie.clone())
    }

    /// The elements of total degree below `degree`.
    pub(crate) fn below_degree(&self, degree: u64, cx: &Context) -> Result<Self> {
        let mut elements = Vec::new();
        for element in self.iter() {
            cx.check()?;
            if element.degree() < degree {
                memory::push(&mut elements, element)?;
            }
        }
        Self::from_sorted(self.nvars, &elements)
    }

    /// Of a fat point, whose last element is a highest power of its first variable.
    pub(crate) fn multiplicity(&self) -> u32 {
        self.iter().next_back().map_or(0, |last| last.degree() as u32 + 1)
    }

    /// The number of powers of one variable in the set, 1 among them.
    pub(crate) fn axis_len(&self, variable: usize) -> usize {
        let is_on_axis = |cell: &&Cell| cell.parent == 0 && cell.variable as usize == variable;
        1 + self.trie.cells().iter().skip(1).filter(is_on_axis).count()
    }

    /// The number of elements without one variable.
    pub(crate) fn head_count(&self, variable: usize) -> usize {
        (0..self.len() as u32).filter(|&cell| self.trie.powers(cell).all(|(other, _)| other != variable)).count()
    }

    pub(crate) fn trie(&self) -> &Arc<Trie> {
        &self.trie
    }

    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.nvars
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.trie.len()
    }

    /// Whether there is no element.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether `element` is in the set.
    pub fn contains(&self, element: &Monomial) -> bool {
        self.position(element).is_some()
    }

    pub(crate) fn position(&self, element: &Monomial) -> Option<usize> {
        binary_search(self.len(), |index| self.trie.monomial(index as u32).cmp(element))
    }

    /// The element at `index`, counting upward in lex.
    pub fn get(&self, index: usize) -> Option<Monomial> {
        (index < self.len()).then(|| self.trie.monomial(index as u32))
    }

    /// The elements, ascending in lex.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Monomial> + ExactSizeIterator + '_ {
        (0..self.len() as u32).map(|index| self.trie.monomial(index))
    }

    /// The least exponent vectors outside the set (the paper's limiting set), ascending in lex.
    pub fn corners(&self) -> Result<Vec<Monomial>> {
        self.corners_in(&Context::default())
    }

    pub(crate) fn corners_in(&self, cx: &Context) -> Result<Vec<Monomial>> {
        let cells = corner_cells(&self.trie, self.nvars, cx)?;
        let mut corners = memory::try_collect(cells.into_iter().map(|cell| Ok(self.trie.monomial_of(cell))))?;
        cx.sort(&mut corners, Ord::cmp)?;
        Ok(corners)
    }

    /// The paper's addition of lower sets, its algorithm AOL.
    ///
    /// The elements of `other` drop onto this set along the last variable. So the heights of the
    /// columns in that direction add up, and so do the sizes of the sets.
    ///
    /// ```
    /// # use vanish::LowerSet;
    /// let row = LowerSet::new(2, [[0, 0], [1, 0]])?;
    /// assert_eq!(row.sum(&LowerSet::simple(2)?)?, LowerSet::new(2, [[0, 0], [0, 1], [1, 0]])?);
    /// # Ok::<(), vanish::Error>(())
    /// ```
    #[doc(alias("AOL", "add", "addition"))]
    pub fn sum(&self, other: &Self) -> Result<Self> {
        check_size(self.len() + other.len())?;
        let last = self.nvars - 1;
        // Each column ascends, so it starts with its foot.
        let (mut foot, mut height) = (None, 0);
        let stacked = self.merged(other)?.map(|element| {
            let own_foot = element.over_power(last, u32::MAX);
            height = if foot.as_ref() == Some(&own_foot) { height + 1 } else { 0 };
            foot.insert(own_foot).times_power(last, height)
        });
        Self::of_ascending(self.nvars, stacked)
    }

    /// The elements of either set.
    pub fn union(&self, other: &Self) -> Result<Self> {
        if self == other {
            return Ok(self.clone());
        }
        let mut last = None;
        let distinct = self.merged(other)?.filter(|element| last.replace(element.clone()).as_ref() != Some(element));
        Self::of_ascending(self.nvars, distinct)
    }

    /// The set with each variable `v` renamed to `names[v]`, and for each of its elements the
    /// index that it had in this set.
    pub(crate) fn renamed(&self, names: &[usize], cx: &Context) -> Result<(Self, Vec<u32>)> {
        let mut elements = memory::try_collect(self.iter().zip(0u32..).map(|(element, old_index)| {
            cx.check()?;
            Ok((element.renamed(names), old_index))
        }))?;
        cx.sort(&mut elements, Ord::cmp)?;
        let (trie, _) = Trie::from_sorted(elements.iter().map(|(element, _)| element))?;
        let old_indices = memory::collect(elements.iter().map(|&(_, old_index)| old_index))?;
        Ok((Self::from_trie(self.nvars, Arc::new(trie)), old_indices))
    }

    /// The elements of both sets, ascending in lex. One that is in both comes twice.
    fn merged<'a>(&'a self, other: &'a Self) -> Result<impl Iterator<Item = Monomial> + 'a> {
        if self.nvars != other.nvars {
            return Err(Error::invalid(format!("the lower sets have {} and {} variables", self.nvars, other.nvars)));
        }
        let (mut own, mut others) = (self.iter().peekable(), other.iter().peekable());
        Ok(std::iter::from_fn(move || {
            own.next_if(|element| others.peek().is_none_or(|next| element <= next)).or_else(|| others.next())
        }))
    }
}

impl fmt::Debug for LowerSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter().map(|element| element.exponents(self.nvars))).finish()
    }
}

fn divisor_count(monomial: &Monomial) -> usize {
    monomial.powers().fold(1, |count, (_, exponent)| count.saturating_mul(exponent as usize + 1))
}

/// The distinct rows, ascending in lex.
fn read_rows(nvars: usize, rows: impl IntoIterator<Item: AsRef<[u32]>>) -> Result<Vec<Monomial>> {
    check_nvars(nvars)?;
    let mut elements = memory::try_collect(rows.into_iter().map(|row| match row.as_ref() {
        row if row.len() == nvars => Ok(Monomial::from_exponents(row)),
        row => Err(Error::invalid(format!("an order has {} entries, but there are {nvars} variables", row.len()))),
    }))?;
    elements.sort_unstable();
    elements.dedup();
    Ok(elements)
}
