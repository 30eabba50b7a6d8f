//! The pairs of monomials whose syzygies generate all of theirs.

use super::Monomial;
use crate::runtime::{Context, Result, memory};

/// The pairs of indices whose S-polynomials Buchberger's criterion must reduce, for corners that ascend.
pub(crate) fn critical_pairs(corners: &[Monomial], cx: &Context) -> Result<Vec<[usize; 2]>> {
    let mut pairs = Vec::new();
    for second in 0..corners.len() {
        let partners = critical_partners(corners, second, cx)?;
        memory::extend(&mut pairs, partners.into_iter().map(|first| [first, second]))?;
    }
    Ok(pairs)
}

/// An earlier corner, seen from a later one. The fields are in the order in which they sort.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Partner {
    degree: u64,
    shares_variable: bool,
    index: usize,
    /// What takes the later corner to their least common multiple.
    cofactor: Monomial,
}

/// The earlier corners whose pairs with this one need a reduction: those that give the minimal
/// generators of the colon ideal, less the coprime ones and those that a later corner bridges.
fn critical_partners(corners: &[Monomial], later: usize, cx: &Context) -> Result<Vec<usize>> {
    cx.check()?;
    let mut partners = memory::collect(corners[..later].iter().enumerate().map(|(index, corner)| {
        let cofactor = corner.over(&corners[later]);
        Partner { degree: cofactor.degree(), shares_variable: cofactor != *corner, index, cofactor }
    }))?;
    if !partners.iter().any(|partner| partner.shares_variable) {
        return Ok(Vec::new());
    }
    cx.sort(&mut partners, Ord::cmp)?;
    let mut minimal = Vec::<Monomial>::new();
    let mut critical = Vec::new();
    for partner in partners {
        cx.check()?;
        if !minimal.iter().any(|known| known.divides(&partner.cofactor)) {
            memory::push(&mut minimal, partner.cofactor)?;
            if partner.shares_variable && !is_bridged([partner.index, later], corners) {
                memory::push(&mut critical, partner.index)?;
            }
        }
    }
    Ok(critical)
}

/// Buchberger's chain criterion: a third corner has, with each of the two, a least common multiple that
/// properly divides theirs.
fn is_bridged(pair: [usize; 2], corners: &[Monomial]) -> bool {
    let lcm = Monomial::least_common_multiple;
    let [first, second] = pair.map(|index| &corners[index]);
    let whole = lcm(first, second);
    let bridges = |third: &Monomial| third.divides(&whole) && lcm(first, third) != whole && lcm(second, third) != whole;
    corners[pair[1] + 1..].iter().any(bridges)
}
