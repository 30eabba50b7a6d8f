//! Runs a solver in the input's field, or modulo primes.

use crate::arithmetic::{FieldArithmetic, Finite};
use crate::engines::lifting::{self, Job, Primes};
use crate::engines::problem::{Setting, StoredSolution, with_arithmetic};
use crate::runtime::Result;

/// Solves in a finite field directly, and in characteristic 0 by lifting.
pub(super) fn run(job: &impl Job, setting: &Setting) -> Result<StoredSolution> {
    let cx = setting.cx;
    with_arithmetic!(setting, |field| job.solve(field, cx)?.store(field, cx), |exact| {
        lifting::lift(job, exact, setting.isa, cx)?.store(&exact, cx)
    })
}

/// The result in the input's field if that is finite, and otherwise modulo the first lucky prime.
pub(super) fn in_one_field<T: Send>(setting: &Setting, task: impl Fn(&Finite) -> Result<T> + Sync) -> Result<T> {
    match setting.field.arithmetic(setting.isa) {
        FieldArithmetic::Finite(finite) => task(&finite),
        FieldArithmetic::Exact(exact) => {
            Primes::new(exact, setting.isa).next(setting.cx, &|reduction| task(&reduction.arithmetic))
        }
    }
}
