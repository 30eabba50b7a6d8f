//! Matrix products modulo a large prime, from products modulo many primes below 2^29.
//!
//! Let M be the product of those *moduli* m. An entry x of the product over the integers is below
//! M / 4. With `y = x / (M / m)` modulo each m, it is the sum of the `y M / m` less a multiple of M, and
//! the sum of the `y / m` shows which multiple.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::montgomery::Montgomery;
use crate::arithmetic::big_integer::limbs;
use crate::arithmetic::fields::wide::{Bits, Wide};
use crate::arithmetic::linear::views::{Mat, MatMut, Update};
use crate::arithmetic::primality;
use crate::arithmetic::vector::long_integers::{self, BATCH, WEIGHT_DIGIT_BITS};
use crate::arithmetic::{Isa, Kernels, Scalars, SmallPrime};

/// The most terms of a sum, which sets the size of M.
pub(super) const MOST_DEPTH: usize = 256;
/// Entries are cut into digits of this many bits, and each modulus has one bit more.
const DIGIT_BITS: usize = 28;
/// A sum of weights is at most this many bits longer than they are.
const SUM_BITS: usize = 40;
/// The `1 / m` are rounded down to multiples of 2 to minus this power. The sum of the `y / m` is then too
/// small by less than 2^-11.
const RECIPROCAL_BITS: usize = 52;

pub(super) struct ResidueSystem {
    isa: Isa,
    moduli: Vec<Modulus>,
    digit_count: usize,
    /// As weights, `1 / m` for each modulus.
    reciprocals: Weights,
    /// Modulo the prime, `M / m` for each modulus and then `-M`. They are times 2^64 / R, which leaves
    /// little of Montgomery's reduction to do.
    cofactors: Weights,
}

/// Long numbers, in the form that [`long_integers::weighted_sums`] takes.
struct Weights {
    digits: Vec<u32>,
    count: usize,
}

impl Weights {
    fn new(numbers: &[UBig], bits: usize) -> Self {
        let mut digits = Vec::new();
        for offset in (0..bits + SUM_BITS).step_by(WEIGHT_DIGIT_BITS) {
            let digit = |number: &UBig| limbs::word_at(number.as_words(), offset) as u32 % (1 << WEIGHT_DIGIT_BITS);
            digits.extend(numbers.iter().map(digit));
        }
        Self { digits, count: numbers.len() }
    }

    fn matrix(&self) -> Mat<'_, u32> {
        Mat::new(&self.digits, self.digits.len() / self.count, self.count)
    }
}

struct Modulus {
    field: SmallPrime,
    /// What each digit of an entry is worth, in the right factor and in the left. The latter includes
    /// the division by `M / m`.
    right_weights: Vec<u32>,
    left_weights: Vec<u32>,
}

/// An odd number of cache lines of residues, so that such rows do not all fall into one set of the cache.
fn padded(len: usize) -> usize {
    const LINE: usize = 16;
    (len.div_ceil(LINE) | 1) * LINE
}

fn padded_len(matrix: Mat<Wide>) -> usize {
    padded(matrix.rows * padded(matrix.columns))
}

impl Modulus {
    fn new(modulus: u32, cofactor: &UBig, digit_count: usize, isa: Isa) -> Self {
        let field = SmallPrime::new(modulus, isa);
        let powers = std::iter::successors(Some(1), |power| Some(field.mul(power, &(1 << DIGIT_BITS))));
        let right_weights: Vec<u32> = powers.take(digit_count).collect();
        let mut left_weights = right_weights.clone();
        field.scale(&mut left_weights, &field.invert(&(cofactor % modulus)).expect("the moduli are coprime"));
        Self { field, right_weights, left_weights }
    }

    /// From digits with a column for each entry.
    fn residues(&self, weights: &[u32], digits: &[u32], residues: &mut [u32]) {
        let digits = Mat::new(digits, weights.len(), residues.len());
        let target = MatMut::new(residues, 1, digits.columns);
        self.field.multiply_block(Update::Set, target, Mat::new(weights, 1, weights.len()), digits);
    }
}

impl ResidueSystem {
    pub(super) fn new(ring: &Montgomery, isa: Isa) -> Self {
        let prime = ring.prime();
        let least_product = prime.sqr() * (4 * MOST_DEPTH);
        let mut candidates = (1u32 << DIGIT_BITS..2 << DIGIT_BITS).rev();
        let mut primes = Vec::new();
        let mut product = UBig::ONE;
        while product < least_product {
            let modulus = candidates.find(|&candidate| primality::is_prime(candidate.into()));
            let modulus = modulus.expect("the limit on the characteristic leaves enough primes");
            product *= modulus;
            primes.push(modulus);
        }
        let digit_count = prime.bit_len().div_ceil(DIGIT_BITS);
        let mut moduli = Vec::with_capacity(primes.len());
        let mut reduced = Vec::with_capacity(primes.len() + 1);
        for &modulus in &primes {
            let cofactor = &product / modulus;
            moduli.push(Modulus::new(modulus, &cofactor, digit_count, isa));
            reduced.push(cofactor % prime);
        }
        reduced.push(prime - product % prime);
        for cofactor in &mut reduced {
            let raised = Wide::from_limbs(((&*cofactor << 64) % prime).as_words());
            *cofactor = UBig::from_words(ring.leave(&raised).limbs());
        }
        let reciprocals: Vec<UBig> = primes.iter().map(|modulus| (UBig::ONE << RECIPROCAL_BITS) / modulus).collect();
        let reciprocals = Weights::new(&reciprocals, RECIPROCAL_BITS - DIGIT_BITS);
        Self { isa, moduli, digit_count, reciprocals, cofactors: Weights::new(&reduced, prime.bit_len()) }
    }

    pub(super) fn modulus_count(&self) -> usize {
        self.moduli.len()
    }

    /// A row for each digit, and a column for each entry of the padded matrix.
    fn digits(&self, ring: &Montgomery, matrix: Mat<Wide>) -> Vec<u32> {
        let limb_count = ring.limb_count();
        let len = padded_len(matrix);
        let mut digits = vec![0; self.digit_count * len];
        let mut limbs = vec![0; (limb_count + 1) * matrix.columns];
        for row in 0..matrix.rows {
            ring.write_columns(matrix.row(row), &mut limbs);
            let limbs = Mat::new(&limbs, limb_count + 1, matrix.columns);
            for (index, plane) in digits.chunks_exact_mut(len).enumerate() {
                long_integers::cut_digit(
                    self.isa,
                    limbs,
                    index * DIGIT_BITS,
                    DIGIT_BITS,
                    &mut plane[row * padded(matrix.columns)..],
                );
            }
        }
        digits
    }

    /// For factors that are not empty, with an inner length of at most [`MOST_DEPTH`].
    pub(super) fn multiply(
        &self,
        ring: &Montgomery,
        update: Update,
        mut target: MatMut<Wide>,
        left: Mat<Wide>,
        right: Mat<Wide>,
    ) {
        let (rows, depth, columns) = (left.rows, left.columns, right.columns);
        debug_assert!(depth <= MOST_DEPTH);
        let left_digits = self.digits(ring, left);
        let right_digits = self.digits(ring, right);
        let mut left_residues = vec![0; padded_len(left)];
        let mut right_residues = vec![0; padded_len(right)];
        // A row of the y for each modulus, and one for the multiples of M.
        let stride = padded((rows * columns).next_multiple_of(BATCH));
        let mut products = vec![0; (self.moduli.len() + 1) * stride];
        for (modulus, product) in self.moduli.iter().zip(products.chunks_exact_mut(stride)) {
            modulus.residues(&modulus.left_weights, &left_digits, &mut left_residues);
            modulus.residues(&modulus.right_weights, &right_digits, &mut right_residues);
            let left = Mat::new(&left_residues, rows, padded(depth)).part(0..rows, 0..depth);
            let right = Mat::new(&right_residues, depth, padded(columns)).part(0..depth, 0..columns);
            modulus.field.multiply_block(Update::Set, MatMut::new(product, rows, columns), left, right);
        }

        let mut sums = vec![[0; BATCH]; ring.limb_count() + 2];
        for row in 0..rows {
            for (entry, index) in target.row(row).iter_mut().zip(row * columns..) {
                if index % BATCH == 0 {
                    let mut products = MatMut::new(&mut products, self.moduli.len() + 1, stride);
                    self.combine(products.part(0..products.rows, index..index + BATCH), &mut sums);
                }
                ring.update_with_quotient(update, entry, |limb| sums[limb][index % BATCH]);
            }
        }
    }

    /// From a batch of columns of the y, makes numbers that are congruent to the entries.
    fn combine(&self, mut residues: MatMut<u32>, sums: &mut [[u64; BATCH]]) {
        let mut quotients = [[0; BATCH]; 2];
        long_integers::weighted_sums(self.isa, residues.as_mat(), self.reciprocals.matrix(), &mut quotients);
        // The exact sum lies less than a quarter above an integer, so a quarter more covers the rounding.
        for (multiple, quotient) in residues.row(self.moduli.len()).iter_mut().zip(quotients[0]) {
            *multiple = ((quotient + (1 << (RECIPROCAL_BITS - 2))) >> RECIPROCAL_BITS) as u32;
        }
        long_integers::weighted_sums(self.isa, residues.as_mat(), self.cofactors.matrix(), sums);
    }
}
