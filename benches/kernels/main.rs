//! The matrix kernels beside the processor's peak for the instructions they use, as a Markdown table.
//!
//! The peak is measured too: the kernel's multiplying instruction, repeated on registers alone.

// The kernels are private to the library, so their sources are compiled in here.
#[allow(dead_code, unused_imports)]
#[path = "../../src/arithmetic/mod.rs"]
mod arithmetic;
#[cfg(target_arch = "x86_64")]
mod peaks;
#[allow(dead_code, unused_imports)]
#[path = "../../src/runtime/mod.rs"]
mod runtime;

use std::hint::black_box;
use std::time::Instant;

use arithmetic::matrix::{Mat, MatMut, Update};
use arithmetic::{BitKernels, Isa, Kernel, Kernels, SmallPrime, WordPrime};

/// A piece of the elimination: rows, inner length and columns.
const SHAPE: [usize; 3] = [256, 256, 1024];
const BIT_SHAPE: [usize; 3] = [512, 512, 16384];
const PRIMES: [(&str, u64); 6] = [
    ("2", 2),
    ("3", 3),
    ("32003", 32003),
    ("2^29-3", (1 << 29) - 3),
    ("2^31-1", (1 << 31) - 1),
    ("2^61-1", (1 << 61) - 1),
];

/// The best rate of `step`, which does `count` multiply-adds, in billions a second.
fn rate(count: usize, mut step: impl FnMut()) -> f64 {
    let seconds = (0..100).map(|_| {
        let start = Instant::now();
        step();
        start.elapsed().as_secs_f64()
    });
    count as f64 / seconds.fold(f64::INFINITY, f64::min) / 1e9
}

fn field_rate<F: Kernels>(field: &F) -> f64 {
    let [rows, depth, columns] = SHAPE;
    let entries = |len: usize| -> Vec<_> { (0..len as u64).map(|index| field.pow(&field.integer(index), 7)).collect() };
    let (mut target, left, right) = (entries(rows * columns), entries(rows * depth), entries(depth * columns));
    rate(rows * depth * columns, || {
        let (left, right) = (Mat::new(&left, rows, depth), Mat::new(&right, depth, columns));
        field.multiply_block(Update::Subtract, MatMut::new(black_box(&mut target), rows, columns), left, right);
    })
}

fn bit_rate(kernels: BitKernels) -> f64 {
    let [rows, depth, columns] = BIT_SHAPE;
    let mut rng = fastrand::Rng::with_seed(1);
    let mut limbs = |bits: usize| -> Vec<u64> { (0..bits / 64).map(|_| rng.u64(..)).collect() };
    let (mut targets, left, right) = (vec![limbs(columns); rows], limbs(rows * depth), limbs(depth * columns));
    let sources: Vec<&[u64]> = right.chunks(columns / 64).collect();
    rate(rows * depth * columns, || {
        kernels.add_combinations(black_box(&mut targets), 0..columns / 64, Mat::new(&left, rows, depth / 64), &sources);
    })
}

fn kernel_rate(isa: Isa, prime: u64) -> f64 {
    if prime >= SmallPrime::BOUND {
        return field_rate(&WordPrime::new(prime, isa));
    }
    let field = SmallPrime::new(prime as u32, isa);
    field.bit_kernels().map_or_else(|| field_rate(&field), bit_rate)
}

fn main() {
    println!("| prime | kernel | 10^9 multiply-adds a second | instruction | its peak | share |");
    println!("| --- | --- | --- | --- | --- | --- |");
    for (name, prime) in PRIMES {
        for kernel in [Kernel::Avx512, Kernel::Avx2, Kernel::Neon, Kernel::Portable] {
            let Ok(isa) = kernel.isa() else { continue };
            let rate = kernel_rate(isa, prime);
            #[cfg(target_arch = "x86_64")]
            if let Some((instruction, peak)) = peaks::of_kernel(isa, prime) {
                println!(
                    "| {name} | {kernel:?} | {rate:.1} | `{instruction}` | {peak:.1} | {:.0}% |",
                    100.0 * rate / peak
                );
                continue;
            }
            println!("| {name} | {kernel:?} | {rate:.1} | | | |");
        }
    }
}
