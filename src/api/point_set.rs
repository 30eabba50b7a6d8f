//! Points with multiplicity structures.

use std::fmt;
use std::sync::Arc;

use super::Ring;
use super::operators::OperatorSet;
use super::point_table::PointTable;
use crate::algebra::{LowerSet, Monomial};
use crate::arithmetic::{Element, FieldElement, Given, Number};
use crate::engines::{Points, Setting, System};
use crate::runtime::limits::MAX_CONDITIONS;
use crate::runtime::{Error, Result, guard, memory};

/// Distinct points, each with a lower set of derivative orders, or [with operators](Self::from_operators).
///
/// The *condition* of order d at a point is that the Taylor coefficient of order d is zero there.
/// Points that are equal in the field merge, by the union of their lower sets. An addition that
/// fails changes nothing, and clones share their points until one of them changes.
///
/// ```
/// # use vanish::{Field, LowerSet, Options, PointSet, Ring};
/// let mut points = PointSet::new(Ring::new(Field::prime(7)?, 2)?);
/// points.add_fat(&[1.into(), 1.into()], 2)?;
/// points.add(&[8.into(), 1.into()], &LowerSet::closure(2, [[2, 0]])?)?;
/// assert_eq!((points.len(), points.condition_count()), (1, 4));
/// assert_eq!(points.ideal(&Options::default())?.basis().len(), 3);
/// # Ok::<(), vanish::Error>(())
/// ```
#[derive(Clone)]
pub struct PointSet {
    ring: Ring,
    table: Arc<PointTable>,
    operators: Option<Arc<OperatorSet>>,
}

impl PointSet {
    /// No points yet, in affine space.
    pub fn new(ring: Ring) -> Self {
        Self { table: Arc::new(PointTable::new(&ring, false)), ring, operators: None }
    }

    /// No points yet, in the projective space whose homogeneous coordinates are the variables.
    ///
    /// Its points are simple or fat. Each is scaled so that its last nonzero coordinate is 1, and
    /// its orders are those in the other variables.
    pub fn projective(ring: Ring) -> Self {
        Self { table: Arc::new(PointTable::new(&ring, true)), ring, operators: None }
    }

    /// The ring of the points' ideal.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Whether the points are projective.
    pub fn is_projective(&self) -> bool {
        self.data().is_projective
    }

    /// Gives the variables new names.
    pub fn rename(&mut self, names: impl IntoIterator<Item: Into<String>>) -> Result<()> {
        let ring = Ring::with_variables(self.ring.field().clone(), names)?;
        if ring.nvars() != self.ring.nvars() {
            return Err(Error::invalid(format!(
                "there are {} names for {} variables",
                ring.nvars(),
                self.ring.nvars()
            )));
        }
        self.ring = ring;
        Ok(())
    }

    /// The number of distinct points.
    pub fn len(&self) -> usize {
        self.data().len()
    }

    /// Whether there is no point.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of conditions: the sizes of all lower sets together, or the number of operators.
    pub fn condition_count(&self) -> usize {
        self.operator_set().map_or(self.data().conditions, |set| set.written.rows.len())
    }

    /// Roughly the bytes of memory that it holds.
    pub fn bytes(&self) -> usize {
        self.table.bytes() + self.operator_set().map_or(0, OperatorSet::bytes)
    }

    /// Adds an affine point with a lower set of orders.
    pub fn add(&mut self, coordinates: &[Number], lower_set: &LowerSet) -> Result<()> {
        self.add_given(coordinates, lower_set)
    }

    /// [`Self::add`] for coordinates anywhere in the field.
    pub fn add_elements(&mut self, coordinates: &[FieldElement], lower_set: &LowerSet) -> Result<()> {
        self.add_given(coordinates, lower_set)
    }

    pub(crate) fn add_given(&mut self, coordinates: &[impl Given], lower_set: &LowerSet) -> Result<()> {
        if lower_set.nvars() != self.ring.nvars() {
            return Err(Error::invalid(format!(
                "the lower set has {} variables, but the points have {}",
                lower_set.nvars(),
                self.ring.nvars()
            )));
        }
        if self.is_projective() && lower_set.len() > 1 {
            return Err(Error::invalid("a projective point is simple or fat; give it a multiplicity, not a lower set"));
        }
        self.edit(|editor| editor.add(coordinates, |_, _| Ok(lower_set.clone())))
    }

    /// Adds a point with the order zero alone.
    pub fn add_simple(&mut self, coordinates: &[Number]) -> Result<()> {
        self.add_fat(coordinates, 1)
    }

    /// Adds a point with all orders of total degree below `multiplicity`. With 0 there are none.
    pub fn add_fat(&mut self, coordinates: &[Number], multiplicity: u32) -> Result<()> {
        self.add_fat_given(coordinates, multiplicity)
    }

    /// [`Self::add_fat`] for coordinates anywhere in the field.
    pub fn add_fat_elements(&mut self, coordinates: &[FieldElement], multiplicity: u32) -> Result<()> {
        self.add_fat_given(coordinates, multiplicity)
    }

    pub(crate) fn add_fat_given(&mut self, coordinates: &[impl Given], multiplicity: u32) -> Result<()> {
        self.edit(|editor| editor.add(coordinates, |table, chart| table.fat(multiplicity, chart)))
    }

    /// Adds many points, a row of coordinates each. They are simple unless `multiplicities` has one
    /// for each.
    pub fn add_integers(&mut self, coordinates: &[i64], multiplicities: Option<&[u32]>) -> Result<()> {
        let field = self.ring.field().clone();
        let key = field.word_prime().map(|prime| {
            move |value: i64| {
                let magnitude = residue(value.unsigned_abs(), prime);
                if value < 0 && magnitude > 0 { prime - magnitude } else { magnitude }
            }
        });
        self.add_rows(coordinates, multiplicities, key, |value| field.element(&value.into()))
    }

    /// [`Self::add_integers`] for unsigned coordinates, such as residues modulo a 64-bit prime. Over an
    /// extension too, they are multiples of 1.
    pub fn add_words(&mut self, coordinates: &[u64], multiplicities: Option<&[u32]>) -> Result<()> {
        let field = self.ring.field().clone();
        let key = field.word_prime().map(|prime| move |value: u64| residue(value, prime));
        self.add_rows(coordinates, multiplicities, key, |value| field.element(&value.into()))
    }

    /// [`Self::add_integers`] for [packed](FieldElement::from_word) elements of a finite field.
    pub fn add_packed(&mut self, coordinates: &[u64], multiplicities: Option<&[u32]>) -> Result<()> {
        let field = self.ring.field().clone();
        field.unpack(&coordinates.iter().max().copied().unwrap_or(0).into())?;
        let key = field.fits_word().then_some(|word: u64| word);
        self.add_rows(coordinates, multiplicities, key, |word| Ok(Element::from_word(word)))
    }

    /// `key` is a shorter way to the word of an `element`, where there is one.
    fn add_rows<T: Copy>(
        &mut self,
        coordinates: &[T],
        multiplicities: Option<&[u32]>,
        key: Option<impl Fn(T) -> u64>,
        element: impl Fn(T) -> Result<Element>,
    ) -> Result<()> {
        let nvars = self.ring.nvars();
        let count = coordinates.len() / nvars;
        if !coordinates.len().is_multiple_of(nvars) {
            return Err(Error::invalid(format!(
                "{} coordinates are no whole number of points in {nvars} variables",
                coordinates.len()
            )));
        }
        if let Some(multiplicities) = multiplicities.filter(|multiplicities| multiplicities.len() != count) {
            return Err(Error::invalid(format!(
                "there are {} multiplicities for {count} points",
                multiplicities.len()
            )));
        }
        self.edit(|editor| {
            editor.table.reserve(count.min(MAX_CONDITIONS))?;
            // A projective point must be scaled first.
            let key = key.filter(|_| !editor.table.points.is_projective);
            let mut keys = Vec::new();
            for (index, row) in coordinates.chunks_exact(nvars).enumerate() {
                let multiplicity = multiplicities.map_or(1, |multiplicities| multiplicities[index]);
                if let Some(key) = &key {
                    keys.clear();
                    keys.extend(row.iter().map(|&value| key(value)));
                    let lower_set = editor.table.fat(multiplicity, None)?;
                    editor.table.insert(&keys, lower_set)?;
                } else {
                    editor.add(&memory::try_collect(row.iter().map(|&value| element(value)))?, |table, chart| {
                        table.fat(multiplicity, chart)
                    })?;
                }
            }
            Ok(())
        })
    }

    /// Runs additions, and takes all of them back if one fails.
    pub(crate) fn transaction(&mut self, add: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if self.has_operators() {
            return Err(Error::invalid(
                "no point can be added to a set with operators or gaps; make a new one from all rows",
            ));
        } else if Arc::get_mut(&mut self.table).is_none() {
            memory::ensure(self.table.bytes())?;
        }
        let mark = Arc::make_mut(&mut self.table).begin();
        let outcome = guard(|| add(self));
        Arc::make_mut(&mut self.table).end(mark, outcome.is_ok());
        outcome
    }

    fn edit(&mut self, add: impl FnOnce(&mut Editor) -> Result<()>) -> Result<()> {
        self.transaction(|Self { ring, table, .. }| add(&mut Editor { ring, table: Arc::make_mut(table) }))
    }

    /// The points of both sets, which have the same ring and kind.
    pub(super) fn union(&self, other: &Self, setting: &Setting) -> Result<Self> {
        let mut union = self.clone();
        union.edit(|editor| {
            for (index, lower_set) in other.data().lower_sets.iter().enumerate() {
                setting.cx.check()?;
                editor.add(&memory::collect(other.data().elements(index))?, |_, _| Ok(lower_set.clone()))?;
            }
            Ok(())
        })?;
        Ok(union)
    }

    /// The coordinates and lower set of a point. Points are numbered by first appearance.
    ///
    /// Over an extension it is `None`, and [`Self::point_elements`] serves.
    pub fn point(&self, index: usize) -> Option<(Vec<Number>, &LowerSet)> {
        let lower_set = self.data().lower_sets.get(index).filter(|_| !self.ring.field().is_extension())?;
        Some((self.data().elements(index).map(|coordinate| coordinate.as_number().clone()).collect(), lower_set))
    }

    /// [`Self::point`] in any field.
    pub fn point_elements(&self, index: usize) -> Option<(Vec<FieldElement>, &LowerSet)> {
        let lower_set = self.data().lower_sets.get(index)?;
        let coordinates = self.data().elements(index).map(|coordinate| FieldElement::of(self.ring.field(), coordinate));
        Some((coordinates.collect(), lower_set))
    }

    /// The number of the point with these coordinates, if it is in the set.
    pub fn position(&self, coordinates: &[Number]) -> Result<Option<usize>> {
        self.position_of_given(coordinates)
    }

    /// [`Self::position`] for coordinates anywhere in the field.
    pub fn position_of_elements(&self, coordinates: &[FieldElement]) -> Result<Option<usize>> {
        self.position_of_given(coordinates)
    }

    pub(crate) fn position_of_given(&self, coordinates: &[impl Given]) -> Result<Option<usize>> {
        guard(|| Ok(self.table.find(&Located::new(&self.ring, self.is_projective(), coordinates)?.coordinates)))
    }

    /// Each condition as the number of its point and its order: by point, then ascending in lex.
    ///
    /// Operators come as they were given, each with the greatest of its orders. [`Self::operators`] has them whole.
    pub fn conditions(&self) -> impl Iterator<Item = (usize, Monomial)> + '_ {
        let lower_sets = if self.has_operators() { &[][..] } else { &self.data().lower_sets };
        let orders = lower_sets
            .iter()
            .enumerate()
            .flat_map(|(point, lower_set)| lower_set.iter().map(move |order| (point, order)));
        orders.chain(self.operator_set().into_iter().flat_map(|set| set.greatest_orders(self.data())))
    }

    pub(super) fn operator_set(&self) -> Option<&OperatorSet> {
        self.operators.as_deref()
    }

    pub(super) fn set_operators(&mut self, operators: OperatorSet) {
        self.operators = Some(Arc::new(operators));
    }

    /// Its conditions on all polynomials.
    pub(super) fn system(&self) -> System<'_> {
        System::new(self.data(), self.operator_set().map(|set| &set.reduced.operators), None)
    }

    /// Most of [`Self::bytes`], in no time.
    pub(crate) fn bytes_without_digits(&self) -> usize {
        self.table.bytes_without_digits()
    }

    pub(crate) fn data(&self) -> &Points {
        &self.table.points
    }
}

impl fmt::Debug for PointSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries((0..self.len()).filter_map(|index| self.point_elements(index))).finish()
    }
}

#[inline]
fn residue(value: u64, prime: u64) -> u64 {
    if value < prime { value } else { value % prime }
}

/// A point as it is stored.
struct Located {
    coordinates: Vec<Element>,
    /// For a projective point, the variable that is 1.
    chart: Option<usize>,
}

impl Located {
    fn new(ring: &Ring, is_projective: bool, coordinates: &[impl Given]) -> Result<Self> {
        let mut coordinates = ring.point(coordinates)?;
        if !is_projective {
            return Ok(Self { coordinates, chart: None });
        }
        let Some(chart) = coordinates.iter().rposition(|coordinate| !coordinate.is_zero()) else {
            return Err(Error::invalid("all coordinates are zero, which is no projective point"));
        };
        let scale = ring.field().invert(&coordinates[chart]).expect("the coordinate is not zero");
        for coordinate in &mut coordinates {
            *coordinate = ring.field().mul(coordinate, &scale);
        }
        Ok(Self { coordinates, chart: Some(chart) })
    }
}

/// A point set while points are added to it.
struct Editor<'a> {
    ring: &'a Ring,
    table: &'a mut PointTable,
}

impl Editor<'_> {
    fn add(
        &mut self,
        coordinates: &[impl Given],
        lower_set: impl FnOnce(&mut PointTable, Option<usize>) -> Result<LowerSet>,
    ) -> Result<()> {
        let Located { coordinates, chart } = Located::new(self.ring, self.table.points.is_projective, coordinates)?;
        let lower_set = lower_set(self.table, chart)?;
        if lower_set.is_empty() {
            return Ok(());
        }
        let keys = memory::try_collect(coordinates.into_iter().map(|coordinate| self.table.points.key(coordinate)))?;
        self.table.insert(&keys, lower_set)
    }
}
