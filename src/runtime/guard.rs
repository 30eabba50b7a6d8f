//! Turns a panic into an error, without the report that Rust would print.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};

use super::floats::with_own_floats;
use super::{Error, Result};

thread_local! {
    static GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Not a `Once`: a fork in the middle of one would leave the child waiting for ever.
static HOOK_INSTALLED: AtomicBool = AtomicBool::new(false);

/// The panic by which `dashu-int` reports a refused allocation. It has no typed error for that.
const OUT_OF_MEMORY_MESSAGE: &str = "out of memory";

/// Runs `call` in our floating-point state, and reports a panic in it as an error. Panics elsewhere
/// print as before. Guards nest: the innermost one catches.
pub(crate) fn guard<T>(call: impl FnOnce() -> Result<T>) -> Result<T> {
    catch(true, call)
}

#[cold]
fn install_hook() {
    // Rust refuses to change the hook on a thread that is unwinding.
    if std::thread::panicking() || HOOK_INSTALLED.swap(true, Ordering::Relaxed) {
        return;
    }
    let previous = panic::take_hook();
    panic::set_hook(Box::new(move |report| {
        if !GUARDED.get() {
            previous(report);
        }
    }));
}

/// Whether this thread runs inside [`guard`], which its workers must inherit.
pub(super) fn is_guarded() -> bool {
    GUARDED.get()
}

/// The part of [`guard`] that each worker repeats.
pub(super) fn catch<T>(silent: bool, call: impl FnOnce() -> Result<T>) -> Result<T> {
    let (mut call, mut outcome) = (Some(call), None);
    run_caught(silent, &mut || outcome = call.take().map(|call| call()))?;
    outcome.expect("the call has run")
}

/// It is not generic, since hundreds of copies would lengthen the build.
#[inline(never)]
fn run_caught(silent: bool, call: &mut dyn FnMut()) -> Result<()> {
    // Where a panic aborts the process, no error will take the place of its report.
    if silent && cfg!(panic = "unwind") && !HOOK_INSTALLED.load(Ordering::Relaxed) {
        install_hook();
    }
    let outer = GUARDED.replace(silent);
    let outcome = with_own_floats(|| panic::catch_unwind(AssertUnwindSafe(call)));
    GUARDED.set(outer);
    outcome.map_err(error_of)
}

#[cold]
fn error_of(payload: Box<dyn Any + Send>) -> Error {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let cause = payload.downcast_ref::<&str>().copied().or(formatted).unwrap_or("unknown panic");
    if cause == OUT_OF_MEMORY_MESSAGE {
        return Error::out_of_memory();
    }
    Error::internal(cause)
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    use dashu_int::UBig;

    use super::*;
    use crate::runtime::ErrorKind;

    /// Fails if an upgrade of `dashu-int` changes the wording.
    #[test]
    fn a_big_integer_that_cannot_be_allocated_is_out_of_memory() {
        // This is larger than any address space.
        let error = guard(|| Ok(black_box(UBig::ones(1 << 62)).is_zero())).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfMemory, "{error}");
    }

    #[test]
    fn an_inner_guard_catches_and_leaves_the_outer_one_in_force() {
        let outcome = guard(|| {
            let inner = guard::<()>(|| panic!("inner")).unwrap_err();
            Ok((inner.to_string(), is_guarded()))
        });
        assert_eq!(outcome.unwrap(), ("internal error: inner".into(), true));
        assert!(!is_guarded());
    }
}
