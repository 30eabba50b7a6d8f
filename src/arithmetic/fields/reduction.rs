//! The rationals or a number field modulo a prime below 2^31, as the lifting needs them.
//!
//! The minimal polynomial is not factored, so the result is a product of fields. A computation that
//! inverts only units is right in all of them at once. One that meets a zero divisor is unlucky.

use crate::arithmetic::fields::extension::{Role, Slots};
use crate::arithmetic::fields::wide::{Bits, Wide};
use crate::arithmetic::{Exact, Finite, Isa, Modulus, Scalars, SmallPrime};
use crate::runtime::{Error, Result, Unlucky, memory};

pub(crate) struct Reduction {
    pub(crate) prime: u32,
    pub(crate) arithmetic: Finite,
    slots: Slots,
}

impl Reduction {
    /// The prime is unlucky if the minimal polynomial has no image modulo it, or one with a repeated factor.
    pub(crate) fn new(field: Exact, prime: u32, isa: Isa) -> Result<Self> {
        let base = SmallPrime::new(prime, isa);
        let slots = Slots { count: field.degree(), width: prime.ilog2() as usize + 1, isa };
        if slots.count == 1 {
            return Ok(Self { prime, arithmetic: Finite::Small(base), slots });
        }
        let images = field.minimal_polynomial().iter().map(|fraction| base.lucky_image(&fraction.clone().into()));
        let modulus: Vec<u32> = images.collect::<Result<_>>()?;
        let derivative: Vec<u32> = modulus[1..].iter().zip(1..).map(|(value, power)| base.mul(value, &power)).collect();
        Modulus::new(&base, modulus.clone())
            .invert(&base, &derivative)
            .ok_or_else(|| Error::unlucky(Unlucky::ZeroDivisor))?;
        Ok(Self { prime, arithmetic: Finite::over_small_prime(base, modulus, slots, Role::Reduction), slots })
    }

    /// The coefficients of the powers of the generator, for one element after the other.
    fn coefficients(&self, elements: &[impl Bits]) -> Result<Vec<u32>> {
        let mut coefficients = memory::with_capacity(elements.len() * self.slots.count)?;
        for element in elements {
            coefficients.extend((0..self.slots.count).map(|index| self.slots.get::<u32>(element, index)));
        }
        Ok(coefficients)
    }
}

/// An element type that a [`Reduction`] can have.
pub(crate) trait Reduced: Sized {
    /// As many residues for each element as the field has degree.
    fn residues(elements: Vec<Self>, reduction: &Reduction) -> Result<Vec<u32>>;
}

impl Reduced for u32 {
    fn residues(elements: Vec<Self>, _: &Reduction) -> Result<Vec<u32>> {
        Ok(elements)
    }
}

impl Reduced for u64 {
    fn residues(elements: Vec<Self>, reduction: &Reduction) -> Result<Vec<u32>> {
        reduction.coefficients(&elements)
    }
}

impl Reduced for Wide {
    fn residues(elements: Vec<Self>, reduction: &Reduction) -> Result<Vec<u32>> {
        reduction.coefficients(&elements)
    }
}
