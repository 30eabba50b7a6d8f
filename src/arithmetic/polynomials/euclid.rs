//! Euclid's algorithm on polynomials, which are slices of coefficients by ascending degree.

use crate::arithmetic::Kernels;
use crate::runtime::{Context, Error, Result, Unlucky, memory};

/// `remainder` is congruent to the value times `cofactor`. The cofactor is empty where it is not wanted.
struct Congruence<E> {
    remainder: Vec<E>,
    cofactor: Vec<E>,
}

/// The monic greatest common divisor of a value and a monic polynomial.
pub(crate) fn gcd<F: Kernels>(
    field: &F,
    value: &[F::Element],
    monic: &[F::Element],
    cx: &Context,
) -> Result<Vec<F::Element>> {
    Ok(last_congruence(field, value, Vec::new(), monic, cx)?.remainder)
}

/// The inverse of a value modulo a monic polynomial, or `None` if they share a factor.
pub(crate) fn inverse<F: Kernels>(
    field: &F,
    value: &[F::Element],
    monic: &[F::Element],
    cx: &Context,
) -> Result<Option<Vec<F::Element>>> {
    let last = last_congruence(field, value, vec![field.one()], monic, cx)?;
    Ok((last.remainder.len() == 1).then_some(last.cofactor))
}

/// The one whose remainder is the greatest common divisor.
fn last_congruence<F: Kernels>(
    field: &F,
    value: &[F::Element],
    cofactor: Vec<F::Element>,
    monic: &[F::Element],
    cx: &Context,
) -> Result<Congruence<F::Element>> {
    let mut older = Congruence { remainder: memory::copied(value)?, cofactor };
    let mut newer = Congruence { remainder: memory::copied(monic)?, cofactor: Vec::new() };
    // The newer remainder is kept monic, so a constant one is 1.
    while newer.remainder.len() > 1 {
        older.reduce(field, &newer, cx)?;
        let Some(top) = older.remainder.last() else { break };
        let scale = field.invert(top).ok_or_else(|| Error::unlucky(Unlucky::ZeroDivisor))?;
        field.scale(&mut older.remainder, &scale);
        field.scale(&mut older.cofactor, &scale);
        std::mem::swap(&mut older, &mut newer);
    }
    Ok(newer)
}

impl<E: Clone + Default> Congruence<E> {
    /// Takes off the multiple of a monic divisor that leaves the least remainder.
    fn reduce<F: Kernels<Element = E>>(&mut self, field: &F, divisor: &Self, cx: &Context) -> Result<()> {
        let degree = divisor.remainder.len() - 1;
        let quotient_len = self.remainder.len().saturating_sub(degree);
        if quotient_len > 0 && !divisor.cofactor.is_empty() {
            let len = self.cofactor.len().max(quotient_len + divisor.cofactor.len() - 1);
            memory::resize(&mut self.cofactor, len)?;
        }
        for shift in (0..quotient_len).rev() {
            cx.check()?;
            let factor = field.neg(&self.remainder[shift + degree]);
            field.add_scaled(&mut self.remainder[shift..], &divisor.remainder, &factor);
            field.add_scaled(self.cofactor.get_mut(shift..).unwrap_or_default(), &divisor.cofactor, &factor);
        }
        let len = self.remainder.iter().rposition(|coefficient| !field.is_zero(coefficient)).map_or(0, |top| top + 1);
        self.remainder.truncate(len);
        Ok(())
    }
}
