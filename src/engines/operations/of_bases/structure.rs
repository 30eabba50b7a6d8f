//! Makes a basis of polynomials that a user brings, with the tests that need only their monomials.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::algebra::{Coefficients, LowerSet, Monomial, MonomialList, Row, Staircase, TermOrder};
use crate::engines::problem::{Basis, Setting, Shape, Terms};
use crate::runtime::{Context, Error, ErrorKind, Result, memory};

/// `polynomials` are monic, with terms descending, and ascend by leading monomial.
pub(crate) fn trusted_basis(
    names: &[String],
    order: &TermOrder,
    polynomials: Vec<Terms>,
    is_projective: bool,
    setting: &Setting,
) -> Result<Basis> {
    let cx = setting.cx;
    let corners = memory::collect(polynomials.iter().map(|terms| leading_monomial(terms).clone()))?;
    if is_projective {
        check_homogeneous(&polynomials, names)?;
    }
    check_finite(&corners, names, is_projective)?;
    check_minimal(&corners, names, cx)?;
    let shape = if is_projective {
        projective_shape(&polynomials, corners, order, cx)?
    } else {
        Staircase::in_order(LowerSet::below(names.len(), &corners, cx)?, corners, order, cx)?.into()
    };
    let tails = standard_tails(polynomials, &shape, names, setting)?;
    Basis::new(names.len(), order, shape, tails)
}

fn leading_monomial(terms: &Terms) -> &Monomial {
    let (_, monomial) = &terms[0];
    monomial
}

fn check_homogeneous(polynomials: &[Terms], names: &[String]) -> Result<()> {
    for terms in polynomials {
        let leading = leading_monomial(terms);
        if terms.iter().any(|(_, monomial)| monomial.degree() != leading.degree()) {
            return Err(Error::invalid(format!("the polynomial led by {} is not homogeneous", leading.text(names))));
        }
    }
    Ok(())
}

/// Affine points need a corner in each variable alone, and projective ones in each pair.
fn check_finite(corners: &[Monomial], names: &[String], is_projective: bool) -> Result<()> {
    if corners.iter().any(Monomial::is_one) {
        return Ok(());
    }
    let lacking = |what: String| {
        let message = format!(
            "not zero-dimensional: no leading monomial is {what}, so this is no Gröbner basis of finitely many points"
        );
        Err(Error::new(ErrorKind::NotZeroDimensional, message))
    };
    let supports: FxHashSet<Vec<usize>> = corners
        .iter()
        .filter(|corner| corner.powers().len() <= 2)
        .map(|corner| corner.powers().map(|(variable, _)| variable).collect())
        .collect();
    let unbounded: Vec<usize> = (0..names.len()).filter(|&variable| !supports.contains(&vec![variable])).collect();
    for (place, &second) in unbounded.iter().enumerate() {
        if !is_projective {
            return lacking(format!("a power of {}", names[second]));
        }
        if let Some(&first) = unbounded[..place].iter().find(|&&first| !supports.contains(&vec![first, second])) {
            return lacking(format!("in {} and {} alone", names[first], names[second]));
        }
    }
    Ok(())
}

/// No corner may divide another.
fn check_minimal(corners: &[Monomial], names: &[String], cx: &Context) -> Result<()> {
    for (index, corner) in corners.iter().enumerate() {
        cx.check()?;
        if corners[..index].iter().any(|other| other.divides(corner)) {
            return Err(not_reduced(corner, corner, corners, names));
        }
    }
    Ok(())
}

/// For a term that an earlier corner than `leading` divides.
fn not_reduced(term: &Monomial, leading: &Monomial, corners: &[Monomial], names: &[String]) -> Error {
    let divisor = corners.iter().find(|corner| corner.divides(term)).unwrap_or(term);
    let [term, leading, divisor] = [term, leading, divisor].map(|monomial| monomial.text(names));
    let message = format!(
        "not reduced: the term {term} of the polynomial led by {leading} is a multiple of another's leading monomial {divisor}"
    );
    Error::new(ErrorKind::NotReduced, message)
}

/// Lists the standard monomials of the tails.
fn projective_shape(polynomials: &[Terms], corners: Vec<Monomial>, order: &TermOrder, cx: &Context) -> Result<Shape> {
    let mut all = memory::collect(polynomials.iter().flat_map(|terms| &terms[1..]).map(|(_, monomial)| monomial))?;
    cx.sort(&mut all, |one, other| order.compare(one, other))?;
    all.dedup();
    let mut standard = Vec::new();
    for monomial in all {
        cx.check()?;
        if !corners.iter().any(|corner| corner.divides(monomial)) {
            memory::push(&mut standard, monomial.clone())?;
        }
    }
    let monomials = Arc::new(MonomialList::new(&standard, order, cx)?);
    Ok(Shape { corners: Arc::new(corners), monomials, staircase: None })
}

/// The tails as rows over the shape's monomials, which must hold all their terms.
fn standard_tails(
    polynomials: Vec<Terms>,
    shape: &Shape,
    names: &[String],
    setting: &Setting,
) -> Result<Vec<Coefficients>> {
    let cx = setting.cx;
    let positions = shape.monomials.index(cx)?;
    let mut tails = memory::with_capacity(polynomials.len())?;
    for (terms, corner) in polynomials.into_iter().zip(&*shape.corners) {
        let mut entries = memory::with_capacity(terms.len())?;
        for (coefficient, monomial) in terms.into_iter().skip(1).rev() {
            cx.check()?;
            let Some(&position) = positions.get(&monomial) else {
                return Err(not_reduced(&monomial, corner, &shape.corners, names));
            };
            entries.push((position, coefficient));
        }
        tails.push(Coefficients::new(setting.field, Row::from_entries(entries.into_iter())?)?);
    }
    Ok(tails)
}
