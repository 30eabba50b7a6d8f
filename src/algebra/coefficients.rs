//! A row of coefficients in the most compact form for its field.

use std::borrow::Cow;

use super::Row;
use crate::arithmetic::{Arithmetic, Bits, Element, Field, Kernels, Storage, Wide};
use crate::runtime::{Context, Result, memory};

/// Picoseconds of matrix products for the elements that are packed between two checks for cancellation.
/// Packing one takes up to a hundred times as long as a multiply-add.
const PICOS_PER_PIECE: usize = 10_000_000;

/// The elements of a field fit the variant of its [`Storage`], but an engine may give a wider one.
/// A *position* counts the monomials of the row's list, and a *place*
/// the entries that it stores.
pub(crate) enum Coefficients {
    HalfWord(Row<u32>),
    Word(Row<u64>),
    Unbounded(Row<Element>),
}

/// Runs `$body` with `$row` bound to the row, whatever its type.
macro_rules! with_row {
    ($coefficients:expr, |$row:ident| $body:expr) => {
        match $coefficients {
            Coefficients::HalfWord($row) => $body,
            Coefficients::Word($row) => $body,
            Coefficients::Unbounded($row) => $body,
        }
    };
}

impl Coefficients {
    pub(crate) fn new(field: &Field, row: Row<Element>) -> Result<Self> {
        Ok(match field.storage() {
            Storage::HalfWord => Self::HalfWord(row.try_map(|element| Ok(element.word() as u32))?),
            Storage::Word => Self::Word(row.try_map(|element| Ok(element.word()))?),
            Storage::Unbounded => Self::Unbounded(row),
        })
    }

    /// The number of stored entries, zeros included.
    pub(crate) fn places(&self) -> usize {
        with_row!(self, |row| row.values.len())
    }

    #[inline]
    pub(crate) fn position(&self, place: usize) -> usize {
        with_row!(self, |row| row.position(place))
    }

    #[inline]
    pub(crate) fn is_zero(&self, place: usize) -> bool {
        match self {
            Self::Unbounded(row) => row.values[place].is_zero(),
            _ => self.word(place) == Some(0),
        }
    }

    /// The entry, if it is stored as a word.
    #[inline]
    pub(crate) fn word(&self, place: usize) -> Option<u64> {
        match self {
            Self::HalfWord(row) => Some(row.values[place].into()),
            Self::Word(row) => Some(row.values[place]),
            Self::Unbounded(_) => None,
        }
    }

    #[inline]
    pub(crate) fn element(&self, place: usize) -> Cow<'_, Element> {
        match self {
            Self::HalfWord(row) => Cow::Owned(Element::from_word(row.values[place].into())),
            Self::Word(row) => Cow::Owned(Element::from_word(row.values[place])),
            Self::Unbounded(row) => Cow::Borrowed(&row.values[place]),
        }
    }

    /// The entry at a position, stored or not.
    pub(crate) fn get(&self, position: usize) -> Element {
        with_row!(self, |row| row.place(position)).map(|place| self.element(place).into_owned()).unwrap_or_default()
    }

    /// Roughly the memory that it holds.
    pub(crate) fn bytes(&self) -> usize {
        let digits = if let Self::Unbounded(row) = self { row.values.iter().map(Element::heap_bytes).sum() } else { 0 };
        with_row!(self, |row| row.bytes()) + digits
    }

    pub(crate) fn nonzero_count(&self) -> usize {
        with_row!(self, |row| row.entries().count())
    }

    /// The nonzero entries by descending position.
    pub(crate) fn descending(&self) -> impl Iterator<Item = (usize, Cow<'_, Element>)> {
        (0..self.places())
            .rev()
            .filter(|&place| !self.is_zero(place))
            .map(|place| (self.position(place), self.element(place)))
    }

    /// The row with the entry at each position `p` moved to `new_positions[p]`.
    pub(crate) fn moved(&self, new_positions: &[u32], cx: &Context) -> Result<Self> {
        Ok(match self {
            Self::HalfWord(row) => Self::HalfWord(row.moved(new_positions, cx)?),
            Self::Word(row) => Self::Word(row.moved(new_positions, cx)?),
            Self::Unbounded(row) => Self::Unbounded(row.moved(new_positions, cx)?),
        })
    }

    /// The positions of the nonzero entries.
    pub(crate) fn positions(&self) -> impl Iterator<Item = usize> {
        (0..self.places()).filter(|&place| !self.is_zero(place)).map(|place| self.position(place))
    }

    /// The dense image in a field.
    pub(crate) fn image<F: Kernels>(&self, field: &F, cx: &Context) -> Result<Vec<F::Element>> {
        let values = match self {
            Self::Unbounded(row) => field.all_images(&row.values, cx)?,
            _ => {
                memory::collect((0..self.places()).filter_map(|place| self.word(place)).map(|word| field.unpack(word)))?
            }
        };
        let mut image = field.zeros(with_row!(self, |row| row.end()))?;
        for (place, value) in values.into_iter().enumerate() {
            image[self.position(place)] = value;
        }
        Ok(image)
    }
}

/// The elements of a field, as [`Coefficients`] keeps them.
pub(crate) trait Stored: Sized {
    /// From elements that are packed already.
    fn store(row: Row<Self>) -> Result<Coefficients>;
}

/// Packs and stores rows of a field's elements.
pub(crate) fn store_rows<F: Arithmetic<Element: Stored>>(
    field: &F,
    rows: Vec<Row<F::Element>>,
    cx: &Context,
) -> Result<Vec<Coefficients>> {
    let piece = (PICOS_PER_PIECE / field.cost()).max(1);
    memory::try_collect(rows.into_iter().map(|mut row| {
        for values in row.values.chunks_mut(piece) {
            cx.check()?;
            field.pack(values);
        }
        Stored::store(row)
    }))
}

impl Stored for u32 {
    fn store(row: Row<Self>) -> Result<Coefficients> {
        Ok(Coefficients::HalfWord(row))
    }
}

impl Stored for u64 {
    fn store(row: Row<Self>) -> Result<Coefficients> {
        Ok(Coefficients::Word(row))
    }
}

impl Stored for Element {
    fn store(row: Row<Self>) -> Result<Coefficients> {
        Ok(Coefficients::Unbounded(row))
    }
}

impl Stored for Wide {
    fn store(row: Row<Self>) -> Result<Coefficients> {
        row.try_map(|packed| Ok(Element::from_limbs(packed.limbs()))).map(Coefficients::Unbounded)
    }
}
