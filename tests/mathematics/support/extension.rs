//! Points over an extension field, and a certificate for them on arithmetic of its own.

use std::collections::BTreeMap;

use fastrand::Rng;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use vanish::{Field, FieldElement, Ideal, LowerSet, Number, Options, PointSet, Polynomial, Ring};

/// The coefficients of the powers of the generator.
pub type Value = Vec<BigRational>;

pub struct Extension {
    pub field: Field,
    prime: BigInt,
    /// Monic.
    modulus: Value,
}

fn fractions(numbers: &[Number]) -> Value {
    numbers.iter().map(Number::to_rational).collect()
}

pub fn value_of(element: &FieldElement) -> Value {
    fractions(&element.coefficients())
}

impl Extension {
    pub fn new(field: Field) -> Self {
        let modulus = fractions(field.minimal_polynomial().unwrap_or(&[0.into(), 1.into()]));
        Self { prime: field.characteristic().into(), modulus, field }
    }

    /// From the polynomial's terms, each as its power and its coefficient.
    pub fn of_terms(characteristic: &str, terms: &[(usize, &str)]) -> Self {
        let mut polynomial = vec![Number::default(); terms[0].0 + 1];
        for (power, coefficient) in terms {
            polynomial[*power] = coefficient.parse().unwrap();
        }
        Self::new(characteristic.parse::<Field>().unwrap().extension("a", &polynomial, &Options::default()).unwrap())
    }

    /// The canonical form of any polynomial in the generator. Modulo a prime it must have no fractions.
    pub fn reduced(&self, mut value: Value) -> Value {
        let degree = self.field.degree();
        while value.len() > degree {
            let top = value.pop().unwrap();
            let shift = value.len() - degree;
            for (entry, term) in value[shift..].iter_mut().zip(&self.modulus).filter(|(_, term)| !term.is_zero()) {
                *entry -= &top * term;
            }
        }
        value.resize(degree, BigRational::zero());
        if self.prime.is_zero() {
            return value;
        }
        value.iter().map(|entry| ((entry.numer() % &self.prime + &self.prime) % &self.prime).into()).collect()
    }

    pub fn integer(&self, integer: i32) -> Value {
        self.reduced(vec![BigInt::from(integer).into()])
    }

    pub fn add_product(&self, sum: &Value, left: &Value, right: &Value) -> Value {
        self.reduced(sum.iter().zip(self.mul(left, right)).map(|(entry, term)| entry + term).collect())
    }

    /// In a field of degree 1 or 2, where the product with the conjugate is a number.
    pub fn invert(&self, value: &Value) -> Value {
        let conjugate = match &value[..] {
            [constant, linear] => self.reduced(vec![constant - linear * &self.modulus[1], -linear]),
            _ => self.integer(1),
        };
        let norm = self.mul(value, &conjugate).remove(0);
        let inverse =
            if self.prime.is_zero() { norm.recip() } else { norm.numer().modinv(&self.prime).unwrap().into() };
        self.mul(&conjugate, &vec![inverse])
    }

    pub fn mul(&self, left: &Value, right: &Value) -> Value {
        let mut product = vec![BigRational::zero(); left.len() + right.len()];
        for (shift, factor) in left.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
            for (entry, term) in product[shift..].iter_mut().zip(right).filter(|(_, term)| !term.is_zero()) {
                *entry += factor * term;
            }
        }
        self.reduced(product)
    }

    pub fn element(&self, value: &Value) -> FieldElement {
        let numbers: Vec<Number> = value.iter().cloned().map(Number::from).collect();
        FieldElement::new(&self.field, &numbers).unwrap()
    }

    /// With up to three terms.
    pub fn random(&self, rng: &mut Rng) -> Value {
        let mut value = vec![BigRational::zero(); self.field.degree()];
        for _ in 0..3 {
            let denominator = if self.prime.is_zero() { rng.i32(1..3) } else { 1 };
            value[rng.usize(..self.field.degree())] = BigRational::new(rng.i32(-3..4).into(), denominator.into());
        }
        self.reduced(value)
    }

    /// The Taylor coefficient of a polynomial at a point.
    pub fn taylor(&self, polynomial: &Polynomial, point: &[Value], order: &[u32]) -> Value {
        let mut powers: Vec<Vec<Value>> = vec![vec![self.reduced(vec![BigRational::one()])]; point.len()];
        let mut sum = vec![BigRational::zero(); self.field.degree()];
        for term in polynomial.terms() {
            let exponents = term.monomial().exponents(point.len());
            if exponents.iter().zip(order).any(|(exponent, order)| exponent < order) {
                continue;
            }
            let mut product = value_of(&term.element());
            for (variable, (&exponent, &order)) in exponents.iter().zip(order).enumerate() {
                let powers = &mut powers[variable];
                while powers.len() <= exponent as usize {
                    powers.push(self.mul(powers.last().unwrap(), &point[variable]));
                }
                let binomial = (0..order).fold(BigInt::one(), |product, step| product * (exponent - step) / (step + 1));
                product = self.mul(&self.mul(&product, &vec![binomial.into()]), &powers[(exponent - order) as usize]);
            }
            for (entry, term) in sum.iter_mut().zip(product) {
                *entry += term;
            }
        }
        self.reduced(sum)
    }
}

/// Distinct affine points, each with the orders of its lower set.
pub struct ExtensionSample<'a> {
    pub extension: &'a Extension,
    pub nvars: usize,
    pub points: BTreeMap<Vec<Value>, LowerSet>,
}

impl<'a> ExtensionSample<'a> {
    /// Coordinates come from a pool of `pool_len` values, so that points share them.
    pub fn random(extension: &'a Extension, nvars: usize, count: usize, pool_len: usize, rng: &mut Rng) -> Self {
        let pool: Vec<Value> = (0..pool_len).map(|_| extension.random(rng)).collect();
        let mut points = BTreeMap::new();
        for _ in 0..count {
            let point = (0..nvars).map(|_| pool[rng.usize(..pool_len)].clone()).collect();
            let top: Vec<u32> = (0..nvars).map(|_| [0, 0, 0, 0, 0, 1, 1, 2][rng.usize(..8)]).collect();
            points.insert(point, LowerSet::closure(nvars, [top]).unwrap());
        }
        Self { extension, nvars, points }
    }

    pub fn simple(extension: &'a Extension, points: &[Vec<Value>]) -> Self {
        let nvars = points[0].len();
        let reduced = |point: &Vec<Value>| point.iter().map(|value| extension.reduced(value.clone())).collect();
        let simple = LowerSet::closure(nvars, [vec![0; nvars]]).unwrap();
        Self { extension, nvars, points: points.iter().map(|point| (reduced(point), simple.clone())).collect() }
    }

    pub fn elements(&self, point: &[Value]) -> Vec<FieldElement> {
        point.iter().map(|value| self.extension.element(value)).collect()
    }

    pub fn point_set(&self) -> PointSet {
        let mut set = PointSet::new(Ring::new(self.extension.field.clone(), self.nvars).unwrap());
        for (point, lower_set) in &self.points {
            set.add_elements(&self.elements(point), lower_set).unwrap();
        }
        set
    }

    /// The values of a polynomial on all conditions, in the order of the point set.
    pub fn values(&self, polynomial: &Polynomial) -> Vec<Value> {
        let mut values = Vec::new();
        for (point, lower_set) in &self.points {
            values.extend(
                lower_set.iter().map(|order| self.extension.taylor(polynomial, point, &order.exponents(self.nvars))),
            );
        }
        values
    }

    /// The basis is right if it is a reduced Gröbner basis of the right degree that meets every condition.
    pub fn certified(&self, options: &Options) -> Ideal {
        let points = self.point_set();
        let ideal = points.ideal(options).unwrap();
        for polynomial in ideal.basis() {
            assert!(self.values(polynomial).iter().flatten().all(Zero::is_zero), "{polynomial:?} at {points:?}");
        }
        let checked = Ideal::from_basis(ideal.ring(), ideal.order(), ideal.basis().to_vec(), options).unwrap();
        assert_eq!(checked.degree(), points.condition_count());
        ideal
    }
}
