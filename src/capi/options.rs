//! Options of a computation.

use std::borrow::Cow;
use std::ffi::{CString, c_char, c_int, c_void};
use std::ops::ControlFlow;

use super::basis_part::bound;
use super::boundary::*;
use super::{vanish_cancel, vanish_status};
use crate::runtime::{memory, with_host_floats};
use crate::{Engine, Kernel, Options, TermOrder};

/// How to compute, and in which term order. With no order set it is lex, but degrevlex for
/// projective points and bases. An intersection takes the first ideal's, and a part of an ideal's
/// basis takes that ideal's.
pub struct vanish_options(pub(super) Options);

/// One of the `VANISH_ENGINE_*` constants. All engines give the same results.
pub type vanish_engine = u32;
/// The default: whichever method suits the request.
pub const VANISH_ENGINE_FAST: vanish_engine = 0;
/// The paper's algorithm as written.
pub const VANISH_ENGINE_REFERENCE: vanish_engine = 1;
/// Linear algebra in every order, in cubic time.
pub const VANISH_ENGINE_LINEAR_ALGEBRA: vanish_engine = 2;
const ENGINES: [Engine; 3] = [Engine::Fast, Engine::Reference, Engine::LinearAlgebra];

/// One of the `VANISH_KERNEL_*` constants. All kernels give the same results.
pub type vanish_kernel = u32;
/// The default: the fastest kernel that the processor runs.
pub const VANISH_KERNEL_AUTO: vanish_kernel = 0;
/// Code for any processor.
pub const VANISH_KERNEL_PORTABLE: vanish_kernel = 1;
/// AVX2 instructions.
pub const VANISH_KERNEL_AVX2: vanish_kernel = 2;
/// AVX-512 instructions.
pub const VANISH_KERNEL_AVX512: vanish_kernel = 3;
/// NEON instructions, on 64-bit ARM.
pub const VANISH_KERNEL_NEON: vanish_kernel = 4;
const KERNELS: [Kernel; 5] = [Kernel::Auto, Kernel::Portable, Kernel::Avx2, Kernel::Avx512, Kernel::Neon];

/// Gets the estimated fraction done, and returns 0 to go on or any other value to cancel. It runs
/// on the calling thread only: at the start, at the first progress, and then about every 20 ms. It
/// must return: no `longjmp`, no exception.
pub type vanish_progress_fn = Option<unsafe extern "C" fn(fraction: f64, user: *mut c_void) -> c_int>;

/// Gets a line of text on a step that runs, with no line break. The text is valid during the call, and
/// its wording may change in any release. It runs on the calling thread only, and must return.
pub type vanish_explain_fn = Option<unsafe extern "C" fn(line: *const c_char, user: *mut c_void)>;

/// Gets a note on a guess of a reader of text, or on a result that may surprise, as
/// `vanish_explain_fn` gets its line.
pub type vanish_note_fn = Option<unsafe extern "C" fn(note: *const c_char, user: *mut c_void)>;

pub(super) unsafe fn settings<'a>(options: *const vanish_options) -> Cow<'a, Options> {
    options.as_ref().map_or_else(Cow::default, |options| Cow::Borrowed(&options.0))
}

pub(super) unsafe fn order_or(options: *const vanish_options, default: fn() -> TermOrder) -> TermOrder {
    settings(options).order().cloned().unwrap_or_else(default)
}

pub(super) unsafe fn update(
    options: *mut vanish_options,
    change: impl FnOnce(Options) -> Result<Options>,
) -> vanish_status {
    call(|| {
        let options = get!(mut options);
        options.0 = change(options.0.clone())?;
        Ok(())
    })
}

/// The default options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_new(out: *mut *mut vanish_options) -> vanish_status {
    create(out, || Ok(vanish_options(Options::default())))
}

/// An independent copy, which shares the cancellation token and the callbacks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_clone(
    options: *const vanish_options,
    out: *mut *mut vanish_options,
) -> vanish_status {
    create(out, || Ok(vanish_options(settings(options).into_owned())))
}

/// The most threads that a call may use, the calling one included. The default, 0, is one for
/// each processor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_threads(options: *mut vanish_options, threads: usize) -> vanish_status {
    update(options, |options| Ok(options.with_threads(threads)))
}

/// Chooses the engine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_engine(
    options: *mut vanish_options,
    engine: vanish_engine,
) -> vanish_status {
    update(options, |options| Ok(options.with_engine(choose(&ENGINES, engine, "engine")?)))
}

/// Chooses the vector kernel. Computing with one that is not available is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_kernel(
    options: *mut vanish_options,
    kernel: vanish_kernel,
) -> vanish_status {
    update(options, |options| Ok(options.with_kernel(choose(&KERNELS, kernel, "kernel")?)))
}

/// The most memory that a call may use. The default, 0, is what the process may really use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_memory_limit(options: *mut vanish_options, bytes: u64) -> vanish_status {
    update(options, |options| Ok(options.with_memory_limit(bytes)))
}

/// Lets `cancel` stop the calls that get these options. NULL removes the token.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_cancel(
    options: *mut vanish_options,
    cancel: *const vanish_cancel,
) -> vanish_status {
    update(options, |options| {
        Ok(match cancel.as_ref() {
            Some(cancel) => options.with_cancel(cancel.0.clone()),
            None => options.without_cancel(),
        })
    })
}

/// Sets the progress callback, or removes it with NULL. `user` is only passed on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_progress(
    options: *mut vanish_options,
    progress: vanish_progress_fn,
    user: *mut c_void,
) -> vanish_status {
    // An address is `Send`, and the callback runs only on threads that the host calls us from.
    let user = user.expose_provenance();
    update(options, |options| {
        let Some(progress) = progress else {
            return Ok(options.without_progress());
        };
        Ok(options.with_progress(move |fraction| {
            match with_host_floats(|| progress(fraction, std::ptr::with_exposed_provenance_mut(user))) {
                0 => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        }))
    })
}

/// Sets the callback that is told what runs, or removes it with NULL. `user` is only passed on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_explain(
    options: *mut vanish_options,
    explain: vanish_explain_fn,
    user: *mut c_void,
) -> vanish_status {
    update(options, |options| {
        Ok(match explain {
            Some(explain) => options.with_explain(line_callback(explain, user)),
            None => options.without_explain(),
        })
    })
}

/// Sets the callback that is told what a reader of tables or polynomials has guessed, or removes it
/// with NULL. `user` is only passed on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_notes(
    options: *mut vanish_options,
    notes: vanish_note_fn,
    user: *mut c_void,
) -> vanish_status {
    update(options, |options| {
        Ok(match notes {
            Some(notes) => options.with_notes(line_callback(notes, user)),
            None => options.without_notes(),
        })
    })
}

unsafe fn line_callback(
    callback: unsafe extern "C" fn(*const c_char, *mut c_void),
    user: *mut c_void,
) -> impl Fn(&str) + Send + Sync {
    let user = user.expose_provenance();
    move |line| {
        let line = CString::new(line).expect("control characters in the user's text are escaped");
        with_host_floats(|| callback(line.as_ptr(), std::ptr::with_exposed_provenance_mut(user)));
    }
}

/// With `strict`, a reader of tables or polynomials fails with `VANISH_ERROR_INVALID` where it would
/// have to guess. The default is false.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_strict(options: *mut vanish_options, strict: bool) -> vanish_status {
    update(options, |options| Ok(options.with_strict(strict)))
}

/// Stops Hilbert functions and generators at this degree, and bounds parts of a basis as their own
/// `max_degree` does. The default, `VANISH_UNBOUNDED`, is no bound. A whole ideal has no use for it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_max_degree(options: *mut vanish_options, degree: i64) -> vanish_status {
    update(options, |options| Ok(options.with_max_degree(bound(degree, "degree")?)))
}

/// Sets the term order from text: "lex", "deglex", "degrevlex", "weights:1,2,3:degrevlex" or
/// "matrix:1,1;0,-1". A suffix such as "@3,1,2" ranks the variables, counting from 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_order(options: *mut vanish_options, order: *const c_char) -> vanish_status {
    update(options, |options| Ok(options.with_order(text(order, "order")?.parse()?)))
}

/// Orders by `nvars` weights, and then by the order `tie_break` (NULL for lex).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_order_weights(
    options: *mut vanish_options,
    weights: *const i64,
    nvars: usize,
    tie_break: *const c_char,
) -> vanish_status {
    update(options, |options| {
        check_nvars(nvars)?;
        let weights = memory::copied(array(weights, nvars, "weights")?)?;
        let tie_break = optional_text(tie_break, "tie_break")?.unwrap_or("lex").parse()?;
        Ok(options.with_order(TermOrder::weighted(weights, tie_break)?))
    })
}

/// Orders by a matrix of `count` rows of `nvars` entries, which must give a well-order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_order_matrix(
    options: *mut vanish_options,
    entries: *const i64,
    count: usize,
    nvars: usize,
) -> vanish_status {
    update(options, |options| {
        let matrix = memory::try_collect(rows(entries, count, nvars, "entries")?.map(memory::copied))?;
        Ok(options.with_order(TermOrder::matrix(matrix)?))
    })
}

/// Ranks the variables in the order that is set now (lex if none is). `variables` lists each
/// index below `nvars` once, the greatest variable first. Setting an order resets the priority.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_set_priority(
    options: *mut vanish_options,
    variables: *const usize,
    nvars: usize,
) -> vanish_status {
    update(options, |options| {
        check_nvars(nvars)?;
        let priority = memory::copied(array(variables, nvars, "variables")?)?;
        let order = options.order().cloned().unwrap_or_else(TermOrder::lex);
        Ok(options.with_order(order.with_priority(priority)?))
    })
}

/// Frees the handle. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_options_free(options: *mut vanish_options) {
    free(options);
}

/// Whether this processor runs the kernel.
#[unsafe(no_mangle)]
pub extern "C" fn vanish_kernel_is_available(kernel: vanish_kernel) -> bool {
    KERNELS.get(kernel as usize).is_some_and(|kernel| kernel.is_available())
}
