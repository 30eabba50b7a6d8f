//! The one place that picks the arithmetic of a finite field.

use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use crate::arithmetic::fields::any_field::AnyField;
use crate::arithmetic::fields::big_prime::{BigPrime, Montgomery};
use crate::arithmetic::fields::extension::{LongBinary, QuotientRing, Role, ShortBinary, Slots};
use crate::arithmetic::fields::wide::Wide;
use crate::arithmetic::{Isa, Number, Scalars, SmallPrime, WordPrime};

/// The arithmetic of a finite field or ring, by the type of its elements.
pub(crate) enum Finite {
    Small(SmallPrime),
    Word(AnyField<u64>),
    Wide(AnyField<Wide>),
}

/// Runs `$body` with `$field` bound to the arithmetic in a `&Finite`.
macro_rules! with_finite {
    ($finite:expr, |$field:ident| $body:expr) => {
        match $finite {
            $crate::arithmetic::Finite::Small($field) => $body,
            $crate::arithmetic::Finite::Word($field) => $body,
            $crate::arithmetic::Finite::Wide($field) => $body,
        }
    };
}
pub(crate) use with_finite;

#[derive(Clone, PartialEq, Eq)]
pub(in crate::arithmetic) enum Prime {
    Word(u64),
    Big(Arc<Montgomery>),
}

impl Prime {
    pub(in crate::arithmetic) fn value(&self) -> UBig {
        match self {
            Self::Word(prime) => UBig::from(*prime),
            Self::Big(ring) => ring.prime().clone(),
        }
    }
}

impl Finite {
    pub(in crate::arithmetic) fn prime_field(prime: &Prime, isa: Isa) -> Self {
        match prime {
            &Prime::Word(prime @ ..SmallPrime::BOUND) => Self::Small(SmallPrime::new(prime as u32, isa)),
            &Prime::Word(prime) => Self::Word(AnyField::new(WordPrime::new(prime, isa))),
            Prime::Big(ring) => Self::Wide(AnyField::new(BigPrime::new(ring.clone(), isa))),
        }
    }

    /// `modulus` has the residues of a monic irreducible polynomial, of degree 2 or more.
    pub(in crate::arithmetic) fn extension(prime: &Prime, modulus: &[Number], isa: Isa) -> Self {
        let bits = prime.value().bit_len();
        let slots = |width: usize| Slots { count: modulus.len() - 1, width, isa };
        let role = Role::Field(prime.value());
        match prime {
            Prime::Word(2) => Self::binary(images(&SmallPrime::new(2, isa), modulus), isa),
            &Prime::Word(prime @ ..SmallPrime::BOUND) => {
                let base = SmallPrime::new(prime as u32, isa);
                let modulus = images(&base, modulus);
                Self::over_small_prime(base, modulus, slots(bits), role)
            }
            &Prime::Word(prime) => {
                let base = WordPrime::new(prime, isa);
                let modulus = images(&base, modulus);
                Self::Wide(AnyField::new(QuotientRing::new(base, modulus, slots(64), role)))
            }
            Prime::Big(ring) => {
                let base = BigPrime::new(ring.clone(), isa);
                let modulus = images(&base, modulus);
                Self::Wide(AnyField::new(QuotientRing::new(base, modulus, slots(bits.next_multiple_of(64)), role)))
            }
        }
    }

    pub(in crate::arithmetic) fn over_small_prime(
        base: SmallPrime,
        modulus: Vec<u32>,
        slots: Slots,
        role: Role,
    ) -> Self {
        if slots.bits() <= 64 {
            Self::Word(AnyField::new(QuotientRing::new(base, modulus, slots, role)))
        } else {
            Self::Wide(AnyField::new(QuotientRing::new(base, modulus, slots, role)))
        }
    }

    fn binary(modulus: Vec<u32>, isa: Isa) -> Self {
        match modulus.len() - 1 {
            ..=8 => Self::Word(AnyField::new(ShortBinary::<1>::new(&modulus, isa))),
            9..=16 => Self::Word(AnyField::new(ShortBinary::<2>::new(&modulus, isa))),
            17..=64 => Self::Word(AnyField::new(LongBinary::new(modulus, isa))),
            _ => Self::Wide(AnyField::new(LongBinary::new(modulus, isa))),
        }
    }
}

fn images<F: Scalars>(field: &F, residues: &[Number]) -> Vec<F::Element> {
    residues.iter().map(|residue| field.image(&residue.clone().into()).expect("a residue is an integer")).collect()
}
