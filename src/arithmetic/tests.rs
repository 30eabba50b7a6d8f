//! Every kernel of every field, against scalar sums of products.

use dashu_int::UBig;

use super::convolution::ntt;
use super::matrix::{Mat, MatMut, Update};
use super::*;
use crate::runtime::{Context, Miss, Unlucky};

/// A seeded stream of words (SplitMix64).
pub(crate) struct Words(pub(crate) u64);

impl Words {
    pub(crate) fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    pub(crate) fn elements<F: Arithmetic>(&mut self, field: &F, len: usize) -> Vec<F::Element> {
        (0..len).map(|_| field.pow(&field.integer(self.next()), 5)).collect()
    }
}

/// Seeded elements from all over a field.
struct Source<'a, F: Arithmetic> {
    field: &'a F,
    words: Words,
    /// The generator, or in a prime field any element.
    root: F::Element,
    last: F::Element,
}

impl<F: Arithmetic> Source<'_, F> {
    fn elements(&mut self, len: usize) -> Vec<F::Element> {
        let field = self.field;
        let mut elements = self.words.elements(field, len);
        for element in &mut elements {
            self.last = field.add(&field.mul(&self.last, &self.root), element);
            element.clone_from(&self.last);
        }
        elements
    }
}

/// Random entries, and those that make sums largest in either representation.
fn samples<F: Arithmetic>(field: &F, source: &mut Source<F>, len: usize) -> [Vec<F::Element>; 3] {
    let half = field.invert(&field.integer(2)).unwrap_or_else(|| field.one());
    [source.elements(len), vec![field.neg(&field.one()); len], vec![half; len]]
}

fn plain_dot<F: Arithmetic>(field: &F, pairs: impl Iterator<Item = (F::Element, F::Element)>) -> F::Element {
    pairs.fold(Default::default(), |sum, (left, right)| field.add(&sum, &field.mul(&left, &right)))
}

fn check_vectors<F: Arithmetic>(field: &F, source: &mut Source<F>) {
    for len in [0, 1, 7, 16, 37] {
        for left in samples(field, source, len) {
            let (start, right, factor) = (source.elements(len), source.elements(len), field.neg(&field.integer(3)));
            let mut target = start.clone();
            field.add_products(&mut target, &left, &right);
            field.add_scaled(&mut target, &left, &factor);
            field.multiply_each(&mut target, &left);
            field.scale(&mut target, &factor);
            let (mut picked, picks) = (start.clone(), (0..len).map(|i| (i * i / len) as u32).collect::<Vec<_>>());
            field.pick_columns(MatMut::new(&mut picked, 1, len), Mat::new(&right, 1, len), &picks, &left);
            assert!((0..len).all(|i| picked[i] == field.mul(&right[picks[i] as usize], &left[i])));
            let (mut next, orders) =
                (start.clone(), (0..len as u32).map(|i| if i < 20 { i % 3 } else { 0 }).collect::<Vec<_>>());
            field.horner_step(&mut next, &right, &left, &orders, &factor);
            for i in 0..len {
                let term = if orders[i] == 0 { &factor } else { &right[i - 1] };
                assert_eq!(next[i], field.add(&field.mul(&left[i], &right[i]), term));
                let sum = field.add(&start[i], &field.mul(&left[i], &field.add(&right[i], &factor)));
                assert_eq!(target[i], field.mul(&field.mul(&sum, &left[i]), &factor));
            }
        }
    }
}

fn check_products<F: Arithmetic>(field: &F, source: &mut Source<F>, shapes: &[[usize; 3]]) {
    let cx = Context::default();
    for &[rows, depth, columns] in shapes {
        for (left, right) in samples(field, source, rows * depth).iter().zip(&samples(field, source, depth * columns)) {
            let start = source.elements(rows * columns);
            let (left, right) = (Mat::new(left, rows, depth), Mat::new(right, depth, columns));
            let transposed = right.transposed().unwrap();
            let product = |i: usize| {
                plain_dot(field, left.row(i / columns).iter().cloned().zip(right.column(i % columns).cloned()))
            };
            let products: Vec<_> = (0..rows * columns).map(product).collect();
            for update in [Update::Set, Update::Add, Update::Subtract] {
                let (mut plain, mut dotted) = (start.clone(), start.clone());
                matrix::multiply(field, update, MatMut::new(&mut plain, rows, columns), left, right, &cx).unwrap();
                let transposed = Mat::new(&transposed, columns, depth);
                matrix::multiply_transposed(
                    field,
                    update,
                    MatMut::new(&mut dotted, rows, columns),
                    left,
                    transposed,
                    &cx,
                )
                .unwrap();
                let expected = start.iter().zip(&products).map(|(old, new)| match update {
                    Update::Set => new.clone(),
                    Update::Add => field.add(old, new),
                    Update::Subtract => field.sub(old, new),
                });
                assert!(plain.iter().cloned().eq(expected), "{rows} by {depth} by {columns}, {update:?}");
                assert_eq!(plain, dotted);
            }
        }
    }
}

fn check_convolutions<F: Arithmetic>(field: &F, source: &mut Source<F>, cycles: &[usize]) {
    let cx = Context::default();
    for &cycle in cycles {
        for (left, right) in samples(field, source, cycle / 2 + 1).iter().zip(&samples(field, source, cycle)) {
            let [a, b] = [left, right].map(|factor| field.transform(factor, cycle, &cx).unwrap());
            let sum = field.convolve(&[[&a, &b], [&b, &a]], 0..cycle, &cx).unwrap();
            assert_eq!(field.convolve(&[[&a, &b], [&a, &b]], 3..cycle - 1, &cx).unwrap(), sum[3..cycle - 1]);
            for degree in [0, 1, cycle / 3, cycle - 1] {
                let pairs =
                    left.iter().enumerate().map(|(i, x)| (x.clone(), right[(degree + cycle - i) % cycle].clone()));
                let product = plain_dot(field, pairs);
                assert_eq!(sum[degree], field.add(&product, &product), "cycle {cycle}, degree {degree}");
            }
        }
    }
}

fn check<F: Arithmetic>(field: &F, is_fast: bool) {
    check_with_root(field, F::Element::default(), is_fast);
}

fn check_with_root<F: Arithmetic>(field: &F, root: F::Element, is_fast: bool) {
    let source = &mut Source { field, words: Words(1), last: field.pow(&root, 1000), root };
    let shapes = [
        [1, 1, 1],
        [2, 0, 3],
        [3, 5, 17],
        [7, 40, 2],
        [8, 9, 10],
        [1, 70, 85],
        [7, 140, 35],
        [9, 261, 13],
        [10, 17, 67],
    ];
    let cycles = [64, 128, 256, 1024, 8192];
    check_vectors(field, source);
    check_products(field, source, if is_fast { &shapes } else { &shapes[..5] });
    let has_transforms = field.bit_kernels().is_some() || !field.is_zero(&field.integer(2));
    let cycles = match (is_fast, has_transforms) {
        (true, true) => &cycles[..],
        (true, false) => &cycles[..4],
        (false, _) => &cycles[..1],
    };
    check_convolutions(field, source, cycles);
    for element in source.elements(20).iter().filter(|element| !field.is_zero(element)) {
        assert_eq!(field.mul(element, &field.invert(element).unwrap()), field.one());
    }
    assert_eq!(field.invert(&Default::default()), None);
}

fn instruction_sets() -> impl Iterator<Item = Isa> {
    [Kernel::Portable, Kernel::Avx2, Kernel::Avx512, Kernel::Neon].into_iter().filter_map(|kernel| kernel.isa().ok())
}

#[test]
fn neon_is_there_and_is_picked_just_on_arm() {
    assert_eq!(Kernel::Neon.is_available(), cfg!(target_arch = "aarch64"));
    #[cfg(target_arch = "aarch64")]
    assert!(matches!(Kernel::Auto.isa(), Ok(Isa::Neon(_))));
}

#[test]
fn small_primes() {
    for isa in instruction_sets() {
        // For 1431655777, 2^32 leaves a remainder of nearly the whole prime.
        for prime in [2, 251, 257, 32003, 32749, 65521, (1 << 29) - 3, 1_431_655_777, (1 << 31) - 1] {
            check(&SmallPrime::new(prime, isa), true);
        }
    }
}

#[test]
fn word_primes() {
    for isa in instruction_sets() {
        for prime in [(1 << 31) + 11, ntt::PRIMES[0].prime, (1 << 61) - 1, u64::MAX - 58] {
            check(&WordPrime::new(prime, isa), true);
        }
    }
}

#[test]
fn packed_products_past_a_tile_in_each_direction() {
    let shapes = [[13, 259, 14], [261, 13, 50], [13, 14, 531]];
    for isa in instruction_sets() {
        for prime in [251, 32749] {
            let field = &SmallPrime::new(prime, isa);
            check_products(field, &mut Source { field, words: Words(4), last: 1, root: 1 }, &shapes);
        }
        for prime in [(1 << 50) - 27, (1 << 50) + 55, u64::MAX - 58] {
            let field = &WordPrime::new(prime, isa);
            check_products(field, &mut Source { field, words: Words(4), last: 1, root: 1 }, &shapes[..2]);
        }
    }
}

#[test]
fn products_of_bits() {
    let mut words = Words(5);
    for (isa, [rows, depth]) in
        instruction_sets().flat_map(|isa| [[3, 70], [20, 5], [51, 131]].map(|shape| (isa, shape)))
    {
        let mut matrix = |rows: usize, limbs: usize| -> Vec<Vec<u64>> {
            (0..rows).map(|_| (0..limbs).map(|_| words.next()).collect()).collect()
        };
        let (mut targets, sources, mut multipliers) = (matrix(rows, 32), matrix(depth, 16), matrix(rows, 3));
        let mut expected = targets.clone();
        for (target, multipliers) in expected.iter_mut().zip(&mut multipliers) {
            for index in 0..3 * 64 {
                match sources.get(index) {
                    _ if !bit(multipliers, index) => {}
                    Some(source) => target[8..].iter_mut().zip(source).for_each(|(limb, term)| *limb ^= term),
                    None => flip(multipliers, index),
                }
            }
        }
        let sources: Vec<&[u64]> = sources.iter().map(Vec::as_slice).collect();
        BitKernels(isa).add_combinations(&mut targets, 8..24, Mat::new(&multipliers.concat(), rows, 3), &sources);
        assert_eq!(targets, expected);
    }
}

/// One for each length that has code of its own, and primes that fill their last limb.
fn big_primes() -> [UBig; 6] {
    let power = |bits| UBig::ONE << bits;
    [power(64) + 13u8, power(128) - 159u8, power(130) - 5u8, power(256) - 189u8, power(384) - 317u16, power(521) - 1u8]
}

fn finite(field: &Field, isa: Isa) -> Finite {
    let FieldArithmetic::Finite(arithmetic) = field.arithmetic(isa) else { panic!("{field} is infinite") };
    arithmetic
}

#[test]
fn big_primes_agree_with_big_integers() {
    for prime in big_primes() {
        let field = Field::of_characteristic(prime.clone()).unwrap();
        with_finite!(&finite(&field, Kernel::Auto.isa().unwrap()), |field| check(field, false));
        let values = [UBig::ZERO, UBig::ONE, &prime - 1u8, &prime / 3u8, UBig::from(7u8).pow(999) % &prime];
        for left in &values {
            for right in &values {
                let elements = [left, right].map(|value| Element::from(value.clone()));
                assert_eq!(field.mul(&elements[0], &elements[1]), (left * right % &prime).into());
                assert_eq!(
                    field.add(&elements[0], &field.neg(&elements[1])),
                    ((left + &prime - right) % &prime).into()
                );
            }
        }
    }
}

#[test]
fn big_prime_products_deeper_than_a_tile() {
    let field = Field::of_characteristic(big_primes()[1].clone()).unwrap();
    with_finite!(&finite(&field, Kernel::Auto.isa().unwrap()), |field| {
        let source = &mut Source { field, words: Words(2), last: field.one(), root: field.one() };
        check_products(field, source, &[[8, 257, 8]]);
    });
}

/// Plain sums would be slow at this size, so both sides are compared on a random vector.
#[test]
fn big_prime_products_on_short_moduli() {
    let [rows, depth, columns] = [96, 256, 99];
    for prime in [&big_primes()[0], &big_primes()[4]] {
        let field = Field::of_characteristic(prime.clone()).unwrap();
        with_finite!(&finite(&field, Kernel::Auto.isa().unwrap()), |field| {
            let source = &mut Source { field, words: Words(6), last: field.one(), root: field.integer(u64::MAX) };
            let times = |left: &[_], right: &[_], [rows, depth, columns]: [usize; 3]| {
                let mut product = field.zeros(rows * columns).unwrap();
                let (left, right) = (Mat::new(left, rows, depth), Mat::new(right, depth, columns));
                field.multiply_block(Update::Set, MatMut::new(&mut product, rows, columns), left, right);
                product
            };
            let (left, right) = (source.elements(rows * depth), source.elements(depth * columns));
            let (whole, vector) = (times(&left, &right, [rows, depth, columns]), source.elements(columns));
            let stepwise = times(&left, &times(&right, &vector, [depth, columns, 1]), [rows, depth, 1]);
            assert_eq!(times(&whole, &vector, [rows, columns, 1]), stepwise);
        });
    }
}

/// The sum of some powers, each with its coefficient.
fn polynomial(terms: &[(usize, i64)]) -> Vec<Number> {
    let mut coefficients = vec![Number::default(); terms[0].0 + 1];
    for &(power, coefficient) in terms {
        coefficients[power] = coefficient.into();
    }
    coefficients
}

/// Each is checked against the number field with the same polynomial, whose integers map onto it.
fn check_extension(prime: UBig, terms: &[(usize, i64)], isa: Isa, is_fast: bool) {
    let modulus = polynomial(terms);
    let field = Field::of_characteristic(prime).unwrap().with_root("a", modulus.clone()).unwrap();
    with_finite!(&finite(&field, isa), |arithmetic| {
        check_with_root(arithmetic, arithmetic.image(&field.root().unwrap()).unwrap(), is_fast);
    });
    let mut words = Words(3);
    let mut integers = || Element::from_fractions((1..modulus.len()).map(|_| words.next().into()).collect());
    let image = |element: &Element| field.join(element.numbers()).unwrap();
    for _ in 0..3 {
        let (left, right) = (integers(), integers());
        let product = Exact::number_field(&modulus).mul(&left, &right);
        assert_eq!(field.mul(&image(&left), &image(&right)), image(&product), "{field}");
    }
}

#[test]
fn short_binary_fields() {
    let moduli: [&[usize]; 4] = [&[2, 1, 0], &[8, 4, 3, 1, 0], &[9, 4, 0], &[16, 5, 3, 2, 0]];
    for powers in moduli {
        let terms: Vec<_> = powers.iter().map(|&power| (power, 1)).collect();
        for isa in instruction_sets() {
            check_extension(2u8.into(), &terms, isa, powers[0] >= 8 && powers[0] != 9);
        }
    }
}

#[test]
fn long_binary_fields() {
    let moduli: [&[usize]; 4] = [&[17, 3, 0], &[64, 4, 3, 1, 0], &[65, 18, 0], &[128, 7, 2, 1, 0]];
    for (powers, kernel) in moduli.into_iter().zip([Kernel::Portable, Kernel::Auto].into_iter().cycle()) {
        let terms: Vec<_> = powers.iter().map(|&power| (power, 1)).collect();
        check_extension(2u8.into(), &terms, kernel.isa().unwrap(), false);
    }
}

#[test]
fn odd_extensions() {
    for isa in instruction_sets() {
        check_extension(32003u16.into(), &[(2, 1), (0, 1)], isa, false);
    }
    let isa = Kernel::Auto.isa().unwrap();
    check_extension(3u8.into(), &[(2, 1), (0, 1)], isa, true);
    check_extension(3u8.into(), &[(7, 1), (2, 1), (0, 2)], isa, false);
    // Its elements fit a word when packed, but not in slots.
    check_extension(3u8.into(), &[(40, 1), (1, 1), (0, 2)], isa, false);
    check_extension(((1u64 << 61) - 1).into(), &[(2, 1), (0, 1)], isa, false);
    check_extension((UBig::ONE << 127) - 1u8, &[(2, 1), (0, 1)], isa, false);
}

#[test]
fn exact_fields() {
    check(&Exact::RATIONALS, false);
    let modulus = polynomial(&[(2, 1), (1, 1), (0, 1)]);
    check_with_root(&Exact::number_field(&modulus), Element::from_fractions(vec![0.into(), 1.into()]), false);
}

#[test]
fn a_zero_divisor_makes_a_prime_unlucky() {
    // Modulo 5, a^2 + 1 is (a + 2)(a + 3). Modulo 2 it is a square.
    let modulus = polynomial(&[(2, 1), (0, 1)]);
    let reduction = |prime| Reduction::new(Exact::number_field(&modulus), prime, Kernel::Auto.isa().unwrap());
    assert!(reduction(2).is_err_and(|error| error.miss() == Some(Miss::Unlucky(Unlucky::ZeroDivisor))));
    let reduction = reduction(5).unwrap();
    for (constant, is_unit) in [(1, true), (2, false)] {
        let element = Element::from_fractions(vec![constant.into(), 1.into()]);
        let inverted =
            with_finite!(&reduction.arithmetic, |ring| ring.invert(&ring.image(&element).unwrap()).is_some());
        assert_eq!(inverted, is_unit);
    }
}

#[test]
fn transform_primes_have_their_roots() {
    for ntt::TransformPrime { prime, root } in ntt::PRIMES {
        assert!(primality::is_prime(prime));
        assert_eq!(WordPrime::new(prime, Kernel::Portable.isa().unwrap()).pow(&root, 1 << 27), prime - 1);
    }
}

#[test]
fn numbers_read_exactly() {
    let cases = [
        ("+3", "3"),
        ("0.1", "1/10"),
        ("-.5", "-1/2"),
        ("2.", "2"),
        ("6/-4", "-3/2"),
        ("1.5E-3", "3/2000"),
        ("0/7", "0"),
        ("-0.0", "0"),
    ];
    for (text, value) in cases {
        assert_eq!(text.parse::<Number>().unwrap().to_string(), value);
    }
    for text in ["", "-", ".", "1e", "e5", "1/", "1/2/3", "1.5/2", "1_000", "0x10", "1 2", "--1", "1/0", "1.-2", "nan"]
    {
        assert_eq!(text.parse::<Number>().unwrap_err().kind(), crate::runtime::ErrorKind::Invalid, "{text}");
    }
    assert_eq!("1e999999999".parse::<Number>().unwrap_err().kind(), crate::runtime::ErrorKind::Limit);
}
