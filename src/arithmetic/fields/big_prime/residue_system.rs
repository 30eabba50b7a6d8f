//! Matrix products modulo a large prime, from products modulo many primes below 2^14 or 2^29.
//!
//! Let M be the product of those *moduli* m. An entry x of the product over the integers is below
//! M / 4. With `y = x / (M / m)` modulo each m, it is the sum of the `y M / m` less a multiple of M, and
//! the sum of the `y / m` shows which multiple. Two short moduli are first joined into a *group*, which then
//! counts as one.

use std::iter::successors;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::montgomery::Montgomery;
use crate::arithmetic::big_integer::limbs;
use crate::arithmetic::fields::wide::{Bits, Wide};
use crate::arithmetic::linear::tiles::ranges;
use crate::arithmetic::linear::views::{Mat, MatMut, Update};
use crate::arithmetic::primality;
use crate::arithmetic::vector::long_integers::{self, BATCH, HALF_DIGIT_BITS, WEIGHT_DIGIT_BITS};
use crate::arithmetic::{Isa, Kernels, Scalars, SmallPrime};

/// The most terms of a sum, which sets the size of M.
pub(super) const MOST_DEPTH: usize = 256;
/// The bits of a modulus. Short ones take twice as many products, each four times as fast, and more conversions.
pub(super) const SHORT_MODULUS_BITS: usize = 14;
pub(super) const LONG_MODULUS_BITS: usize = 29;
/// For long moduli, entries are cut into digits of this many bits.
const LONG_DIGIT_BITS: usize = LONG_MODULUS_BITS - 1;
/// The entries whose digits are made at a time. It is a choice for the first cache.
const BAND_ENTRIES: usize = 512;
/// A sum of weights is at most this many bits longer than they are.
const SUM_BITS: usize = 40;
/// The `1 / m` are rounded down to multiples of 2 to minus this power. The sum of the `y / m` is then too
/// small by less than 2^-11.
const RECIPROCAL_BITS: usize = 52;

pub(super) struct ResidueSystem {
    isa: Isa,
    moduli: Vec<Modulus>,
    /// The moduli of a group.
    group_len: usize,
    digit_bits: usize,
    digit_count: usize,
    /// As weights, `1 / m` for each group.
    reciprocals: Weights,
    /// Modulo the prime, `M / m` for each group and then `-M`. They are times 2^64 / R, which leaves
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
    /// What each digit of an entry is worth, in the left factor and in the right. The former includes
    /// the division by `M / m`.
    weights: [Vec<u32>; 2],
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
        let inverse = field.invert(&(cofactor % modulus)).expect("the moduli are coprime");
        let is_short = modulus >> SHORT_MODULUS_BITS == 0;
        let (count, bits) = if is_short { (2 * digit_count, HALF_DIGIT_BITS) } else { (digit_count, LONG_DIGIT_BITS) };
        let powers =
            |factor| successors(Some(factor), |power| Some(field.mul(power, &(1 << bits)))).take(count).collect();
        Self { weights: [inverse, 1].map(powers), field }
    }

    /// From digits with a column for each entry.
    fn residues(&self, side: usize, digits: Mat<u32>, residues: &mut [u32]) {
        let (field, weights) = (&self.field, &self.weights[side]);
        if field.prime() >> SHORT_MODULUS_BITS == 0 {
            return long_integers::short_residues(field.isa(), field.lanes(), weights, digits, residues);
        }
        let digits = digits.part(0..digits.rows, 0..residues.len());
        field.multiply_block(
            Update::Set,
            MatMut::new(residues, 1, digits.columns),
            Mat::new(weights, 1, digits.rows),
            digits,
        );
    }
}

impl ResidueSystem {
    pub(super) fn new(ring: &Montgomery, modulus_bits: usize, isa: Isa) -> Self {
        let prime = ring.prime();
        let least_product = prime.sqr() * (4 * MOST_DEPTH);
        let mut candidates = (1u32 << (modulus_bits - 1)..1 << modulus_bits).rev();
        let mut primes = Vec::new();
        let mut product = UBig::ONE;
        let group_len = LONG_MODULUS_BITS / modulus_bits;
        while product < least_product || primes.len() % group_len != 0 {
            let modulus = candidates.find(|&candidate| primality::is_prime(candidate.into()));
            let modulus = modulus.expect("the limit on the characteristic leaves enough primes");
            product *= modulus;
            primes.push(modulus);
        }
        let digit_bits = if modulus_bits == SHORT_MODULUS_BITS { 2 * HALF_DIGIT_BITS } else { LONG_DIGIT_BITS };
        let digit_count = prime.bit_len().div_ceil(digit_bits);
        let moduli =
            primes.iter().map(|&modulus| Modulus::new(modulus, &(&product / modulus), digit_count, isa)).collect();
        let groups: Vec<u32> = primes.chunks(group_len).map(|group| group.iter().product()).collect();
        let mut reduced: Vec<UBig> = groups.iter().map(|group| &product / group % prime).collect();
        reduced.push(prime - product % prime);
        for cofactor in &mut reduced {
            let raised = Wide::from_limbs(((&*cofactor << 64) % prime).as_words());
            *cofactor = UBig::from_words(ring.leave(&raised).limbs());
        }
        let reciprocals: Vec<UBig> = groups.iter().map(|group| (UBig::ONE << RECIPROCAL_BITS) / group).collect();
        let reciprocals = Weights::new(&reciprocals, RECIPROCAL_BITS - LONG_DIGIT_BITS);
        Self {
            isa,
            moduli,
            group_len,
            digit_bits,
            digit_count,
            reciprocals,
            cofactors: Weights::new(&reduced, prime.bit_len()),
        }
    }

    /// A padded matrix for each modulus. It takes a band of rows at a time, whose digits stay in the cache.
    fn residues(&self, ring: &Montgomery, matrix: Mat<Wide>, side: usize) -> Vec<u32> {
        let (limb_count, stride) = (ring.limb_count(), padded(matrix.columns));
        let height = (BAND_ENTRIES / stride).clamp(1, matrix.rows);
        let mut residues = vec![0; self.moduli.len() * padded_len(matrix)];
        let band_len = padded((height * stride).next_multiple_of(2 * BATCH));
        let mut digits = vec![0; self.digit_count * band_len];
        let mut limbs = vec![0; (limb_count + 1) * matrix.columns];
        for band in ranges(matrix.rows, height) {
            for (offset, row) in band.clone().enumerate() {
                ring.write_columns(matrix.row(row), &mut limbs);
                let limbs = Mat::new(&limbs, limb_count + 1, matrix.columns);
                for (index, plane) in digits.chunks_exact_mut(band_len).enumerate() {
                    let plane = &mut plane[offset * stride..];
                    long_integers::cut_digit(self.isa, limbs, index * self.digit_bits, self.digit_bits, plane);
                }
            }
            let digits = Mat::new(&digits, self.digit_count, band_len);
            for (modulus, plane) in self.moduli.iter().zip(residues.chunks_exact_mut(padded_len(matrix))) {
                modulus.residues(side, digits, &mut plane[band.start * stride..band.end * stride]);
            }
        }
        residues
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
        let (left_residues, right_residues) = (self.residues(ring, left, 0), self.residues(ring, right, 1));
        let multiply_modulo = |index: usize, product: &mut [u32]| {
            let left =
                Mat::new(&left_residues[index * padded_len(left)..], rows, padded(depth)).part(0..rows, 0..depth);
            let right = Mat::new(&right_residues[index * padded_len(right)..], depth, padded(columns))
                .part(0..depth, 0..columns);
            self.moduli[index].field.multiply_block(Update::Set, MatMut::new(product, rows, columns), left, right);
        };
        // A row of the y for each group, and one for the multiples of M, which serves as room until then.
        let (stride, groups) = (padded((rows * columns).next_multiple_of(BATCH)), self.reciprocals.count);
        let mut products = vec![0; (groups + 1) * stride];
        let (of_groups, room) = products.split_at_mut(groups * stride);
        for (group, product) in of_groups.chunks_exact_mut(stride).enumerate() {
            let first = group * self.group_len;
            multiply_modulo(first, product);
            if self.group_len == 2 {
                multiply_modulo(first + 1, room);
                let factors = [first + 1, first].map(|index| self.moduli[index].field.prime());
                long_integers::combine_pair(self.isa, product, room, factors);
            }
        }

        let mut sums = vec![[0; BATCH]; ring.limb_count() + 2];
        for row in 0..rows {
            for (entry, index) in target.row(row).iter_mut().zip(row * columns..) {
                if index % BATCH == 0 {
                    let mut products = MatMut::new(&mut products, groups + 1, stride);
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
        for (multiple, quotient) in residues.row(self.reciprocals.count).iter_mut().zip(quotients[0]) {
            *multiple = ((quotient + (1 << (RECIPROCAL_BITS - 2))) >> RECIPROCAL_BITS) as u32;
        }
        long_integers::weighted_sums(self.isa, residues.as_mat(), self.cofactors.matrix(), sums);
    }
}
