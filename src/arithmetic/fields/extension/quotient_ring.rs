//! `F_p[a] / (f)` for any prime and any monic f of degree k, with each element packed into slots.
//!
//! With f irreducible it is the field GF(p^k). The lifting also runs in it with the image of a number
//! field's polynomial, which may have factors.

use dashu_int::UBig;
use dashu_int::ops::DivRem;

use super::slots::{Coefficient, Slots, Slotted};
use crate::arithmetic::linear::views::{Mat, MatMut, Update};
use crate::arithmetic::{Arithmetic, Element, Modulus, Residue, Scalars};

/// What the ring stands for, which says how an [`Element`] comes into it.
pub(in crate::arithmetic) enum Role {
    /// The finite field of this characteristic.
    Field(UBig),
    /// A number field modulo a prime.
    Reduction,
}

pub(in crate::arithmetic) struct QuotientRing<B: Arithmetic, E> {
    pub(super) base: B,
    pub(super) slots: Slots,
    modulus: Modulus<B::Element>,
    /// Column j has the coefficients of `a^(k + j)`, for the k - 1 powers that a product can have.
    high_powers: Vec<B::Element>,
    role: Role,
    element: std::marker::PhantomData<E>,
}

impl<B: Arithmetic<Element: Coefficient>, E: Slotted<B::Element>> QuotientRing<B, E> {
    /// `modulus` is f, with its leading 1.
    pub(in crate::arithmetic) fn new(base: B, modulus: Vec<B::Element>, slots: Slots, role: Role) -> Self {
        let degree = slots.count;
        debug_assert!(degree >= 2 && modulus.len() == degree + 1);
        let mut high_powers = vec![B::Element::default(); degree * (degree - 1)];
        let mut power = modulus[..degree].to_vec();
        base.negate(&mut power);
        for column in 0..degree - 1 {
            for (slot, coefficient) in high_powers[column..].iter_mut().step_by(degree - 1).zip(&power) {
                slot.clone_from(coefficient);
            }
            power.rotate_right(1);
            let top = std::mem::take(&mut power[0]);
            base.add_scaled(&mut power, &modulus, &base.neg(&top));
        }
        let modulus = Modulus::new(&base, modulus);
        Self { base, slots, modulus, high_powers, role, element: std::marker::PhantomData }
    }

    /// Reduces products modulo f. They are the columns of 2k - 1 planes, and end in the first k.
    pub(super) fn reduce_planes(&self, planes: &mut [B::Element]) {
        let degree = self.slots.count;
        let len = planes.len() / (2 * degree - 1);
        let (low, high) = planes.split_at_mut(degree * len);
        let high_powers = Mat::new(&self.high_powers, degree, degree - 1);
        self.base.multiply_block(
            Update::Add,
            MatMut::new(low, degree, len),
            high_powers,
            Mat::new(high, degree - 1, len),
        );
    }

    fn coefficients(&self, element: &E) -> impl DoubleEndedIterator<Item = B::Element> {
        (0..self.slots.count).map(move |index| self.slots.get(element, index))
    }

    /// The integer whose digits to the base p are the coefficients.
    pub(super) fn packed(&self, element: &E) -> UBig {
        let Role::Field(prime) = &self.role else { unreachable!("only the lifting reads a reduction") };
        let digit =
            |coefficient: B::Element| UBig::from_words(self.base.export(&coefficient).as_number().numerator_limbs());
        self.coefficients(element).rfold(UBig::ZERO, |high, coefficient| high * prime + digit(coefficient))
    }

    /// The characteristic, if all packed elements fit a word.
    pub(super) fn word_radix(&self) -> Option<u64> {
        match &self.role {
            Role::Field(prime) if self.slots.bits() <= 64 => prime.try_into().ok(),
            _ => None,
        }
    }

    fn unpack_big(&self, mut packed: UBig, prime: &UBig) -> Option<E> {
        let mut digits = Residue::new();
        while !packed.is_zero() {
            let (high, digit) = packed.div_rem(prime);
            digits.push(self.base.image(&digit.into())?);
            packed = high;
        }
        Some(self.slots.join(digits.into_iter()))
    }
}

impl<B: Arithmetic<Element: Coefficient>, E: Slotted<B::Element>> Scalars for QuotientRing<B, E> {
    type Element = E;

    fn integer(&self, value: u64) -> E {
        self.slots.join([self.base.integer(value)].into_iter())
    }

    fn unpack(&self, mut word: u64) -> E {
        let Role::Field(prime) = &self.role else { return self.integer(word) };
        let Ok(prime) = u64::try_from(prime) else { return self.integer(word) };
        self.slots.join((0..self.slots.count).map(|_| {
            let digit = word % prime;
            word /= prime;
            self.base.integer(digit)
        }))
    }

    fn image(&self, element: &Element) -> Option<E> {
        let Role::Field(prime) = &self.role else {
            let images = element.numbers().iter().map(|fraction| self.base.image(&fraction.clone().into()));
            return Some(self.slots.join(images.collect::<Option<Residue<_>>>()?.into_iter()));
        };
        match element.as_number().numerator_limbs() {
            &[word] => Some(self.unpack(word)),
            limbs => self.unpack_big(UBig::from_words(limbs), prime),
        }
    }

    fn export(&self, element: &E) -> Element {
        self.packed(element).into()
    }

    fn add(&self, left: &E, right: &E) -> E {
        let pairs = self.coefficients(left).zip(self.coefficients(right));
        self.slots.join(pairs.map(|(left, right)| self.base.add(&left, &right)))
    }

    fn sub(&self, left: &E, right: &E) -> E {
        let pairs = self.coefficients(left).zip(self.coefficients(right));
        self.slots.join(pairs.map(|(left, right)| self.base.sub(&left, &right)))
    }

    fn mul(&self, left: &E, right: &E) -> E {
        let [left, right]: [Residue<_>; 2] = [left, right].map(|factor| self.coefficients(factor).collect());
        self.slots.join(self.modulus.multiply(&self.base, &left, &right).into_iter())
    }

    fn invert(&self, element: &E) -> Option<E> {
        let coefficients: Residue<_> = self.coefficients(element).collect();
        Some(self.slots.join(self.modulus.invert(&self.base, &coefficients)?.into_iter()))
    }

    fn element_bytes(&self) -> usize {
        E::bytes(self.slots.bits())
    }
}
