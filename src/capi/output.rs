//! Results as text, JSON or scripts.

use std::ffi::{c_char, c_int, c_void};
use std::io;

use super::boundary::*;
use super::options::{order_or, settings};
use super::{vanish_ideal, vanish_options, vanish_polys, vanish_ring, vanish_staircase, vanish_status, vanish_string};
use crate::TermOrder;
use crate::formats::{self, Format};
use crate::runtime::with_host_floats;

/// One of the `VANISH_FORMAT_*` constants.
pub type vanish_format = u32;
/// One polynomial on each line.
pub const VANISH_FORMAT_TEXT: vanish_format = 0;
/// JSON, which `vanish_ideal_read_json` reads back.
pub const VANISH_FORMAT_JSON: vanish_format = 1;
/// A Singular script that declares the ring and the ideal.
pub const VANISH_FORMAT_SINGULAR: vanish_format = 2;
/// A Macaulay2 script that declares the ring and the ideal.
pub const VANISH_FORMAT_MACAULAY2: vanish_format = 3;
const FORMATS: [Format; 4] = [Format::Text, Format::Json, Format::Singular, Format::Macaulay2];

/// Takes the next `len` bytes of output, and returns 0 to go on or any other value to stop with
/// `VANISH_ERROR_IO`. It runs on the calling thread, and must return: no `longjmp`, no exception.
pub type vanish_write_fn = Option<unsafe extern "C" fn(bytes: *const c_char, len: usize, user: *mut c_void) -> c_int>;

struct CallbackWriter {
    write: unsafe extern "C" fn(*const c_char, usize, *mut c_void) -> c_int,
    user: *mut c_void,
    /// A buffered writer tries again when it is dropped, which the callback must not see.
    stopped: bool,
}

impl io::Write for CallbackWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // SAFETY: the host vouches for its callback, and the bytes outlive the call.
        let write = || unsafe { (self.write)(bytes.as_ptr().cast(), bytes.len(), self.user) };
        self.stopped = self.stopped || with_host_floats(write) != 0;
        if self.stopped {
            return Err(io::Error::other("the write callback failed"));
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// [`call`], for a body that writes to the host's callback.
fn stream(
    format: vanish_format,
    write: vanish_write_fn,
    user: *mut c_void,
    body: impl FnOnce(CallbackWriter, Format) -> Result<()>,
) -> vanish_status {
    call(|| {
        body(
            CallbackWriter { write: required(write, "write")?, user, stopped: false },
            choose(&FORMATS, format, "format")?,
        )
    })
}

/// The whole basis as text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_text(
    ideal: *const vanish_ideal,
    format: vanish_format,
    out: *mut *mut vanish_string,
) -> vanish_status {
    create(out, || {
        let (ideal, format) = (&get!(ideal).0, choose(&FORMATS, format, "format")?);
        vanish_string::written_by(|string| formats::write_ideal(string, ideal, format))
    })
}

/// Passes the same text to `write` piece by piece, without holding it all in memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_write(
    ideal: *const vanish_ideal,
    format: vanish_format,
    write: vanish_write_fn,
    user: *mut c_void,
) -> vanish_status {
    stream(format, write, user, |out, format| Ok(formats::write_ideal(out, &get!(ideal).0, format)?))
}

/// Writes the quotient basis of an affine ideal, and the matrices of multiplication by the `count`
/// variables with these indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_ideal_write_matrices(
    ideal: *const vanish_ideal,
    variables: *const usize,
    count: usize,
    format: vanish_format,
    options: *const vanish_options,
    write: vanish_write_fn,
    user: *mut c_void,
) -> vanish_status {
    stream(format, write, user, |out, format| {
        let (ideal, options) = (&get!(ideal).0, settings(options));
        let matrices = array(variables, count, "variables")?.iter().map(|&variable| {
            check_index(variable, ideal.ring().nvars(), "variable")?;
            Ok((variable, ideal.multiplication_matrix(variable, &options)?))
        });
        Ok(formats::write_matrices(out, ideal, &collect(matrices)?, format)?)
    })
}

/// Writes polynomials of `ring`. JSON and scripts declare it with the term order of `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_polys_write(
    polys: *const vanish_polys,
    ring: *const vanish_ring,
    format: vanish_format,
    options: *const vanish_options,
    write: vanish_write_fn,
    user: *mut c_void,
) -> vanish_status {
    stream(format, write, user, |out, format| {
        let order = order_or(options, TermOrder::lex);
        Ok(formats::write_polynomials(out, &get!(ring).0, &order, &get!(polys).0, format)?)
    })
}

/// Writes the quotient basis and the corners.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vanish_staircase_write(
    staircase: *const vanish_staircase,
    format: vanish_format,
    write: vanish_write_fn,
    user: *mut c_void,
) -> vanish_status {
    stream(format, write, user, |out, format| {
        let vanish_staircase { staircase, ring } = get!(staircase);
        Ok(formats::write_staircase(out, staircase, ring, format)?)
    })
}
