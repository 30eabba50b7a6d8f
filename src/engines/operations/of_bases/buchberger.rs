//! Checks that a reduced set of polynomials is a Gröbner basis.
//!
//! In lex the paper's Lemma 1 comes first. Then Buchberger's criterion decides, on a generating set of the
//! syzygies of the corners.

use crate::algebra::critical_pairs;
use crate::arithmetic::{Arithmetic, Depths, Exact, Kernels, Reduction, Vector, with_finite};
use crate::engines::actions::{Action, Quotient};
use crate::engines::intersection::{LexBasis, s_polynomial_vanishes};
use crate::engines::lifting::{PRIME_BITS, Primes, reduction_bits};
use crate::engines::plan::{Question, Request, crossovers};
use crate::engines::problem::{Basis, Setting, StoredSolution, with_arithmetic};
use crate::runtime::{Context, Error, ErrorKind, Result};

/// Nanoseconds to check a basis modulo a prime, for each coefficient. An estimate, which only decides on threads.
const NANOS_PER_COEFFICIENT: usize = 50;

/// Reduces with polynomials in the last variable, a head at a time.
pub(crate) fn by_heads(request: Request, setting: &Setting) -> Result<StoredSolution> {
    let check = Check::new(request, setting.cx)?;
    with_arithmetic!(setting, |field| {
        let basis = check.lemma_1(field)?;
        for &pair in &check.pairs {
            check.verdict(pair, s_polynomial_vanishes(field, &basis, pair, check.cx)?)?;
        }
    });
    StoredSolution::of_basis(check.basis)
}

/// Reduces with the normal forms of the monomials next to the staircase.
pub(crate) fn by_border(request: Request, setting: &Setting) -> Result<StoredSolution> {
    let check = Check::new(request, setting.cx)?;
    if check.basis.order.is_lex() && check.basis.lower_set().is_some() && !check.basis.is_unit() {
        with_arithmetic!(setting, |field| drop(check.lemma_1(field)?));
    }
    // Coprime corners need no quotient, which can be large.
    if !check.pairs.is_empty() {
        with_arithmetic!(setting, |field| check.all_reduce(field), |exact| check.by_primes(exact, setting))?;
    }
    StoredSolution::of_basis(check.basis)
}

struct Check<'a> {
    basis: &'a Basis,
    names: &'a [String],
    /// Of indices into the basis.
    pairs: Vec<[usize; 2]>,
    cx: &'a Context<'a>,
}

impl<'a> Check<'a> {
    fn new(request: Request<'a>, cx: &'a Context) -> Result<Self> {
        let Question::Check(names) = request.question else { unreachable!("this method is planned for checks") };
        let basis = request.bases()[0];
        let pairs = critical_pairs(&basis.shape.corners, cx)?;
        cx.explain(format_args!("check: S-polynomials {}", pairs.len()));
        Ok(Self { basis, names, pairs, cx })
    }

    fn lemma_1<F: Arithmetic>(&self, field: &F) -> Result<LexBasis<F::Element>> {
        let lex_basis = LexBasis::new(field, self.basis, self.cx)?;
        let Some(index) = lex_basis.breaks_lemma_1(field, self.cx)? else { return Ok(lex_basis) };
        let leading = self.basis.shape.corners[index].text(self.names);
        let last = &self.names[self.basis.order.least_variable(self.basis.nvars)];
        Err(not_groebner(format!(
            "the leading coefficient in {last} of the polynomial led by {leading} does not divide the eliminant (Lemma 1)"
        )))
    }

    /// A remainder that is zero modulo enough primes is zero. The number of factors in its terms says how many.
    fn by_primes(&self, exact: Exact, setting: &Setting) -> Result<()> {
        let mut primes = Primes::new(exact, setting.isa);
        let task = |reduction: &Reduction| with_finite!(&reduction.arithmetic, |field| self.all_reduce(field));
        self.cx.quietly(|| primes.next(self.cx, &task))?;
        let mut depth = 0;
        self.cx.quietly(|| {
            self.for_each_remainder(&Depths, |_, remainder| {
                depth = remainder.values.iter().fold(depth, |most, &entry| most.max(entry.saturating_sub(1)));
                Ok(())
            })
        })?;
        if depth > crossovers::MOST_CHECKED_DEPTH {
            self.cx.explain(format_args!("check: depth {depth}, in exact arithmetic"));
            return self.all_reduce(&exact);
        }
        let bits = reduction_bits(exact, self.basis, depth, self.cx)?;
        let nanos = NANOS_PER_COEFFICIENT * self.basis.tails.iter().map(|tail| tail.places()).sum::<usize>();
        while primes.bits < bits {
            self.cx.report_overall(primes.bits as f64 / bits as f64);
            let count = (bits - primes.bits).div_ceil(PRIME_BITS as usize).min(1 + primes.lucky);
            primes.batch(count, nanos, self.cx, &task)?;
        }
        self.cx.explain(format_args!("check: depth {depth}, primes {}", primes.lucky));
        Ok(())
    }

    fn all_reduce<F: Kernels>(&self, field: &F) -> Result<()> {
        self.for_each_remainder(field, |pair, remainder| self.verdict(pair, remainder.is_zero()))
    }

    fn for_each_remainder<F: Kernels>(
        &self,
        field: &F,
        mut visit: impl FnMut([usize; 2], Vector<F::Element>) -> Result<()>,
    ) -> Result<()> {
        let (corners, cx) = (&self.basis.shape.corners, self.cx);
        let mut quotient = Quotient::new(field, self.basis, cx)?;
        for (done, &[first, second]) in self.pairs.iter().enumerate() {
            cx.report(done as f64 / self.pairs.len() as f64);
            let mut side = |own: usize, other: usize| {
                quotient.times_monomial(&corners[other].over(&corners[own]), quotient.corner_form(own)?, cx)
            };
            let (left, right) = (side(first, second)?, side(second, first)?);
            let difference = [(field.one(), &left), (field.neg(&field.one()), &right)];
            visit([first, second], Vector::combination(field, difference.into_iter(), cx)?)?;
        }
        Ok(())
    }

    fn verdict(&self, pair: [usize; 2], vanishes: bool) -> Result<()> {
        if vanishes {
            return Ok(());
        }
        let [first, second] = pair.map(|index| self.basis.shape.corners[index].text(self.names));
        Err(not_groebner(format!(
            "the S-polynomial of the polynomials led by {first} and {second} does not reduce to zero"
        )))
    }
}

fn not_groebner(cause: String) -> Error {
    Error::new(ErrorKind::NotGroebner, format!("not a Gröbner basis: {cause}"))
}
