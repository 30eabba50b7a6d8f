//! The irreducible factors of a squarefree polynomial modulo a small odd prime: first their degrees,
//! and on demand the factors themselves (Cantor and Zassenhaus).

use dashu_int::UBig;

use crate::algebra::minimal_polynomials::frobenius::{Frobenius, Remainders};
use crate::algebra::univariate::divide;
use crate::arithmetic::euclid::gcd;
use crate::arithmetic::{Scalars, SmallPrime};
use crate::runtime::{Context, Result, memory};

/// A monic polynomial, split as far as the degrees of its irreducible factors tell them apart.
pub(super) struct Splitting {
    field: SmallPrime,
    parts: Vec<Part>,
}

/// The product of all irreducible factors of one degree.
struct Part {
    product: Vec<u32>,
    factor_degree: usize,
}

impl Part {
    fn factor_count(&self) -> usize {
        (self.product.len() - 1) / self.factor_degree
    }
}

impl Splitting {
    /// For a squarefree polynomial of degree at least 2.
    pub(super) fn new(field: SmallPrime, monic: &[u32], cx: &Context) -> Result<Self> {
        let (ring, frobenius) = ring_with_frobenius(&field, monic, cx)?;
        let mut parts = Vec::new();
        let mut rest = memory::copied(monic)?;
        let mut power = ring.linear(1, 0)?;
        let mut factor_degree = 1;
        while 2 * factor_degree < rest.len() {
            power = frobenius.apply(&power, cx)?;
            let product = gcd(&field, &ring.minus_generator(&power)?, &rest, cx)?;
            if product.len() > 1 {
                rest = divide(&field, &mut rest, &product, cx)?;
                memory::push(&mut parts, Part { product, factor_degree })?;
            }
            factor_degree += 1;
        }
        if rest.len() > 1 {
            memory::push(&mut parts, Part { factor_degree: rest.len() - 1, product: rest })?;
        }
        Ok(Self { field, parts })
    }

    pub(super) fn field(&self) -> &SmallPrime {
        &self.field
    }

    /// The degree of each irreducible factor.
    pub(super) fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|part| std::iter::repeat_n(part.factor_degree, part.factor_count()))
    }

    /// The monic irreducible factors.
    pub(super) fn factors(&self, cx: &Context) -> Result<Vec<Vec<u32>>> {
        let mut factors = Vec::new();
        for part in &self.parts {
            memory::extend(&mut factors, split_part(&self.field, part, cx)?.into_iter())?;
        }
        Ok(factors)
    }
}

fn ring_with_frobenius<'a>(
    field: &'a SmallPrime,
    monic: &'a [u32],
    cx: &Context,
) -> Result<(Remainders<'a, SmallPrime>, Frobenius<'a, SmallPrime>)> {
    let ring = Remainders { field, monic };
    let frobenius = Frobenius::new(&ring, &ring.linear_power(0, &field.prime().into(), cx)?, cx)?;
    Ok((ring, frobenius))
}

/// Modulo a factor of degree d, `(X + shift)^((p^d - 1) / 2)` is 1 if `X + shift` is a nonzero square.
/// By Weil's bound, that tells any two factors apart for about half of all shifts.
fn split_part(field: &SmallPrime, part: &Part, cx: &Context) -> Result<Vec<Vec<u32>>> {
    let mut pieces = memory::with_capacity(part.factor_count())?;
    pieces.push(memory::copied(&part.product)?);
    if part.factor_count() == 1 {
        return Ok(pieces);
    }
    let (ring, frobenius) = ring_with_frobenius(field, &part.product, cx)?;
    let mut shift = 0;
    while pieces.len() < part.factor_count() {
        shift += 1;
        let half_power = ring.linear_power(shift, &UBig::from(field.prime() / 2), cx)?;
        let mut character = memory::copied(&half_power)?;
        for _ in 1..part.factor_degree {
            character = ring.multiply(&frobenius.apply(&character, cx)?, &half_power, cx)?;
        }
        character[0] = field.sub(&character[0], &1);
        for index in 0..pieces.len() {
            let common = gcd(field, &character, &pieces[index], cx)?;
            if 1 < common.len() && common.len() < pieces[index].len() {
                pieces[index] = divide(field, &mut pieces[index], &common, cx)?;
                pieces.push(common);
            }
        }
    }
    Ok(pieces)
}
