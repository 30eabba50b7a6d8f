//! A space of polynomials in which to look for relations and interpolants.

use std::fmt;
use std::sync::Arc;

use super::{Options, PointSet, Polynomial, Ring};
use crate::algebra::{Coefficients, Monomial, MonomialBounds, MonomialList, Row, TermOrder};
use crate::arithmetic::Element;
use crate::engines::{Candidates, Setting};
use crate::runtime::limits::MAX_CONDITIONS;
use crate::runtime::{Context, Error, Result, memory};

/// What a short polynomial takes while it is made or evaluated. An estimate, from spaces far larger than the table.
pub(super) const BYTES_PER_POLYNOMIAL: u64 = 700;

/// The span of finitely many polynomials, for [`Options::with_space`]. It is immutable, and cheap to clone.
///
/// Results use its basis in reduced echelon form, so they do not depend on how it is listed.
/// [`parse_space`](crate::formats::parse_space) makes spaces of monomials, such as `degree:3`.
#[derive(Clone)]
pub struct Space {
    ring: Ring,
    listing: Arc<Listing>,
}

enum Listing {
    Polynomials(Vec<Polynomial>),
    /// With their number.
    Monomials(MonomialBounds, usize),
}

impl Space {
    /// The span of polynomials of this ring, which may be dependent. One must not be zero.
    pub fn new(ring: &Ring, polynomials: Vec<Polynomial>) -> Result<Self> {
        polynomials
            .iter()
            .try_for_each(|polynomial| ring.check_same(polynomial.ring(), "a polynomial of the space"))?;
        if polynomials.iter().all(Polynomial::is_zero) {
            return Err(Error::invalid("the space is empty: it has no polynomial but zero"));
        }
        Ok(Self { ring: ring.clone(), listing: Arc::new(Listing::Polynomials(polynomials)) })
    }

    /// It counts the monomials, and so refuses too many before they take any memory.
    pub(crate) fn of_monomials(ring: &Ring, bounds: MonomialBounds, cx: &Context) -> Result<Self> {
        let mut count = 0;
        bounds.walk(cx, |_| {
            count += 1;
            if count > MAX_CONDITIONS {
                return Err(Error::limit(format!("the space has more monomials than the limit of {MAX_CONDITIONS}")));
            }
            Ok(())
        })?;
        if count == 0 {
            return Err(Error::invalid("the space is empty: no monomial is within its bounds"));
        }
        Ok(Self { ring: ring.clone(), listing: Arc::new(Listing::Monomials(bounds, count)) })
    }

    /// The ring that it lies in.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The polynomials as they were listed, or the monomials ascending in the term order of the options.
    pub fn polynomials(&self, options: &Options) -> Result<Vec<Polynomial>> {
        options.run(self.ring.field(), |setting| match &*self.listing {
            Listing::Polynomials(polynomials) => memory::copied(polynomials),
            Listing::Monomials(bounds, count) => {
                let order = options.order().cloned().unwrap_or_else(TermOrder::lex);
                order.check(self.ring.nvars())?;
                setting.cx.budget(BYTES_PER_POLYNOMIAL * *count as u64)?;
                let monomials = list(bounds, *count, &order, setting.cx)?;
                memory::try_collect((0..*count).map(|position| {
                    setting.cx.check_step(position)?;
                    let row = Row { positions: Some(vec![position as u32]), values: vec![Element::one()] };
                    let coefficients = Arc::new(Coefficients::new(setting.field, row)?);
                    Ok(Polynomial::new(&self.ring, None, monomials.clone(), coefficients))
                }))
            }
        })
    }

    /// Its basis in reduced echelon form, if it suits the points.
    pub(super) fn candidates(&self, points: &PointSet, order: &TermOrder, setting: &Setting) -> Result<Candidates> {
        points.ring().check_same(&self.ring, "the space")?;
        let candidates = match &*self.listing {
            Listing::Monomials(bounds, count) => Candidates::of_monomials(list(bounds, *count, order, setting.cx)?),
            Listing::Polynomials(polynomials) => {
                let terms = Polynomial::term_lists(&self.ring, polynomials, setting.cx)?;
                Candidates::spanned_by(terms, order, setting.field, setting.cx)?
            }
        };
        if points.is_projective() {
            check_forms(candidates.degrees())?;
        }
        Ok(candidates)
    }
}

fn check_forms(mut degrees: impl Iterator<Item = u64>) -> Result<()> {
    let first = degrees.next().unwrap_or(0);
    degrees.find(|&degree| degree != first).map_or(Ok(()), |other| {
        Err(Error::invalid(format!(
            "a space for projective points must consist of forms of one degree, as forms:{other} does, but this one \
             has the degrees {first} and {other}"
        )))
    })
}

fn list(bounds: &MonomialBounds, count: usize, order: &TermOrder, cx: &Context) -> Result<Arc<MonomialList>> {
    cx.budget(MonomialList::bytes_to_sort(count))?;
    let mut monomials = memory::with_capacity(count)?;
    bounds.walk(cx, |powers| memory::push(&mut monomials, Monomial::from_distinct(powers.iter().copied())))?;
    cx.sort(&mut monomials, |one, other| order.compare(one, other))?;
    MonomialList::new(&monomials, order, cx).map(Arc::new)
}

impl fmt::Debug for Space {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.listing {
            Listing::Polynomials(polynomials) => f.debug_tuple("Space").field(polynomials).finish(),
            Listing::Monomials(_, count) => write!(f, "Space({count} monomials)"),
        }
    }
}
