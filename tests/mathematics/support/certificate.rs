//! Exact proofs that a basis is the reduced basis of a sample.

use std::collections::BTreeSet;

use num_rational::BigRational;
use num_traits::{One, Zero};
use vanish::{Ideal, Monomial, Polynomial};

use super::sample::{above, below};
use super::{Exponent, Sample, terms};

impl Sample {
    /// A monic, reduced set that vanishes, and leaves one standard monomial a condition, is the
    /// reduced basis.
    pub fn certify(&self, ideal: &Ideal) {
        let leading = self.check_reduced_and_vanishing(ideal);
        let mut standard = BTreeSet::new();
        for layer in self.standard_by_degree(&leading).take_while(|layer| !layer.is_empty()) {
            standard.extend(layer);
            assert!(standard.len() <= self.len(), "too many standard monomials");
        }
        assert_eq!((standard.len(), ideal.degree()), (self.len(), self.len()));

        let staircase = ideal.staircase().unwrap();
        let listed: Vec<_> = staircase.iter().collect();
        assert!(listed.is_sorted_by(|a, b| ideal.order().compare(a, b).is_lt()));
        assert_eq!(listed.iter().map(|m| m.exponents(self.nvars())).collect::<BTreeSet<_>>(), standard);
        let outside = standard.iter().flat_map(|exponent| above(exponent)).filter(|e| !standard.contains(e));
        let least_outside: BTreeSet<_> = outside.filter(|e| below(e).all(|d| standard.contains(&d))).collect();
        let corners: BTreeSet<_> = staircase.corners().iter().map(|m| m.exponents(self.nvars())).collect();
        assert!(standard.is_empty() || corners == least_outside, "these are not the corners of the staircase");
    }

    /// The sample holds fat points of the affine cone. The basis is complete if the standard
    /// monomials of each degree are independent on them; by Gotzmann's persistence theorem it is
    /// enough to look one past the degree of the scheme.
    pub fn certify_projective(&self, ideal: &Ideal) {
        let leading = self.check_reduced_and_vanishing(ideal);
        for polynomial in ideal.basis() {
            let degrees: BTreeSet<_> = polynomial.terms().map(|t| t.monomial().degree()).collect();
            assert_eq!(degrees.len(), 1, "{polynomial} is not homogeneous");
        }
        let degree = self.conditions().iter().filter(|(_, order)| order[0] == 0).count();
        assert_eq!(ideal.degree(), degree);
        let mut hilbert = Vec::new();
        for layer in self.standard_by_degree(&leading).take(degree + 2) {
            let monomials: Vec<_> = layer.into_iter().map(|e| vec![(BigRational::one(), e)]).collect();
            assert!(self.independent(self.taylor(&monomials)), "a polynomial is missing");
            hilbert.push(monomials.len() as u64);
        }
        hilbert.dedup();
        assert_eq!(ideal.hilbert_function(&super::defaults()).unwrap(), hilbert);
    }

    /// Checks that a polynomial is written canonically on the ideal's staircase.
    pub fn check_standard(&self, ideal: &Ideal, polynomial: &Polynomial) {
        let staircase = ideal.staircase().unwrap();
        assert!(self.canonical(ideal, polynomial).iter().all(|m| staircase.position(m).is_some()));
    }

    /// The monomials, once they are seen to descend and to have canonical coefficients.
    fn canonical(&self, ideal: &Ideal, polynomial: &Polynomial) -> Vec<Monomial> {
        for (coefficient, _) in terms(polynomial) {
            let canonical = self.reduce(coefficient.reduced());
            assert!(!coefficient.is_zero());
            assert_eq!(coefficient.into_raw(), canonical.into_raw());
        }
        let monomials: Vec<_> = polynomial.terms().map(|term| term.monomial()).collect();
        assert!(monomials.is_sorted_by(|a, b| ideal.order().compare(a, b).is_gt()));
        assert_eq!(monomials.len(), polynomial.term_count());
        monomials
    }

    fn check_reduced_and_vanishing(&self, ideal: &Ideal) -> BTreeSet<Exponent> {
        let mut leading = Vec::new();
        let mut tails = BTreeSet::new();
        for polynomial in ideal.basis() {
            assert!(polynomial.terms().next().unwrap().coefficient().is_one(), "not monic");
            let mut monomials = self.canonical(ideal, polynomial).into_iter();
            leading.extend(monomials.next());
            tails.extend(monomials);
        }
        assert!(leading.is_sorted_by(|a, b| ideal.order().compare(a, b).is_lt()));
        assert_eq!(leading, ideal.leading_monomials());
        for monomial in tails.iter().chain(&leading) {
            let divides = |corner: &&Monomial| corner.powers().all(|(v, k)| k <= monomial.exponent(v));
            let itself = usize::from(!tails.contains(monomial));
            assert_eq!(leading.iter().filter(divides).count(), itself, "not reduced");
        }
        let values = self.taylor_of(ideal.basis());
        assert!(values.iter().flatten().all(Zero::is_zero), "the basis does not vanish");
        leading.iter().map(|monomial| monomial.exponents(self.nvars())).collect()
    }

    fn standard_by_degree(&self, leading: &BTreeSet<Exponent>) -> impl Iterator<Item = BTreeSet<Exponent>> {
        let first = &BTreeSet::from([vec![0; self.nvars()]]) - leading;
        std::iter::successors(Some(first), |layer| {
            let next = layer.iter().flat_map(|exponent| above(exponent));
            Some(next.filter(|e| !leading.contains(e) && below(e).all(|d| layer.contains(&d))).collect())
        })
    }

    fn independent(&self, mut rows: Vec<Vec<BigRational>>) -> bool {
        while let Some(pivot_row) = rows.pop() {
            let Some(pivot) = pivot_row.iter().position(|entry| !entry.is_zero()) else {
                return false;
            };
            for row in &mut rows {
                let factor = self.reduce(&row[pivot] / &pivot_row[pivot]);
                for (entry, above) in row.iter_mut().zip(&pivot_row) {
                    *entry = self.reduce(&*entry - &factor * above);
                }
            }
        }
        true
    }
}
