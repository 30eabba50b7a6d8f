//! How an element of a finite extension holds its coefficients: in *slots* of equally many bits.
//!
//! A *plane* is one coefficient of each of many elements, as a vector over the prime field.

use crate::arithmetic::Isa;
use crate::arithmetic::big_integer::limbs;
use crate::arithmetic::fields::wide::{Bits, SHORT_LIMBS, Wide};
use crate::arithmetic::linear::views::Mat;
use crate::arithmetic::vector::word_slots;

/// The element type of a prime field, as the content of a slot.
pub(in crate::arithmetic) trait Coefficient: Clone + Default {
    fn read(limbs: &[u64], offset: usize, width: usize) -> Self;

    /// Into a slot that is zero. There is a limb to spare past the last slot.
    fn write(&self, limbs: &mut [u64], offset: usize);
}

impl Coefficient for u64 {
    #[inline]
    fn read(limbs: &[u64], offset: usize, width: usize) -> Self {
        limbs::word_at(limbs, offset) & u64::MAX >> (64 - width)
    }

    #[inline]
    fn write(&self, limbs: &mut [u64], offset: usize) {
        let shifted = u128::from(*self) << (offset % 64);
        limbs[offset / 64] |= shifted as u64;
        limbs[offset / 64 + 1] |= (shifted >> 64) as u64;
    }
}

impl Coefficient for u32 {
    #[inline]
    fn read(limbs: &[u64], offset: usize, width: usize) -> Self {
        u64::read(limbs, offset, width) as u32
    }

    #[inline]
    fn write(&self, limbs: &mut [u64], offset: usize) {
        u64::from(*self).write(limbs, offset);
    }
}

/// Its slots are whole limbs.
impl Coefficient for Wide {
    fn read(limbs: &[u64], offset: usize, width: usize) -> Self {
        let rest = limbs.get(offset / 64..).unwrap_or_default();
        Self::from_limbs(&rest[..rest.len().min(width / 64)])
    }

    fn write(&self, limbs: &mut [u64], offset: usize) {
        for (slot, limb) in limbs[offset / 64..].iter_mut().zip(self.limbs()) {
            *slot |= limb;
        }
    }
}

#[derive(Clone, Copy)]
pub(in crate::arithmetic) struct Slots {
    /// The degree of the extension.
    pub(in crate::arithmetic) count: usize,
    pub(in crate::arithmetic) width: usize,
    pub(in crate::arithmetic) isa: Isa,
}

impl Slots {
    pub(in crate::arithmetic) fn bits(self) -> usize {
        self.count * self.width
    }

    #[inline]
    pub(in crate::arithmetic) fn get<C: Coefficient>(self, element: &impl Bits, index: usize) -> C {
        C::read(element.limbs(), index * self.width, self.width)
    }

    /// The element with these first coefficients.
    #[inline]
    pub(super) fn join<C: Coefficient, E: Bits>(self, coefficients: impl Iterator<Item = C>) -> E {
        let mut short = [0; SHORT_LIMBS + 1];
        let mut long = Vec::new();
        let limbs = if self.bits() <= 64 * SHORT_LIMBS {
            &mut short[..]
        } else {
            long.resize(self.bits().div_ceil(64) + 1, 0);
            &mut long[..]
        };
        for (index, coefficient) in coefficients.enumerate() {
            coefficient.write(limbs, index * self.width);
        }
        E::from_limbs(limbs)
    }
}

/// An element type with coefficients of the type `C`, and its way to planes and back.
pub(in crate::arithmetic) trait Slotted<C: Coefficient>: Bits {
    /// Writes the coefficient `index` of each element.
    fn to_plane(slots: Slots, elements: &[Self], index: usize, plane: &mut [C]) {
        for (slot, element) in plane.iter_mut().zip(elements) {
            *slot = slots.get(element, index);
        }
    }

    /// `planes` has a row for each coefficient, and a column for each element.
    fn from_planes(slots: Slots, planes: Mat<C>, elements: &mut [Self]) {
        for (column, element) in elements.iter_mut().enumerate() {
            *element = slots.join(planes.column(column).cloned());
        }
    }
}

impl<C: Coefficient> Slotted<C> for Wide {}

impl Slotted<u32> for u64 {
    fn to_plane(slots: Slots, elements: &[u64], index: usize, plane: &mut [u32]) {
        word_slots::to_plane(slots.isa, elements, index * slots.width, slots.width, plane);
    }

    fn from_planes(slots: Slots, planes: Mat<u32>, elements: &mut [u64]) {
        word_slots::from_planes(slots.isa, planes, slots.width, elements);
    }
}
