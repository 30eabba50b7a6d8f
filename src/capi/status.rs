//! Statuses, and the message of each thread's last failure.

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_int};
use std::fmt::{self, Display, Write};

use crate::{Error, ErrorKind};

/// What a call came to. Later versions may add errors.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum vanish_status {
    /// Success.
    VANISH_OK = 0,
    /// An iterator is past its last item. This is not a failure.
    VANISH_DONE = 1,
    /// A required pointer is NULL.
    VANISH_ERROR_NULL = 2,
    /// An index is out of range, or an output array is too small.
    VANISH_ERROR_RANGE = 3,
    /// The input is malformed, or the call makes no sense for it.
    VANISH_ERROR_INVALID = 4,
    /// The given basis does not span a zero-dimensional ideal.
    VANISH_ERROR_NOT_ZERO_DIMENSIONAL = 5,
    /// The given basis is not reduced.
    VANISH_ERROR_NOT_REDUCED = 6,
    /// The given basis is not a Groebner basis.
    VANISH_ERROR_NOT_GROEBNER = 7,
    /// The job is past the memory limit, or past another such as those of `VANISH_MAX_*`.
    VANISH_ERROR_LIMIT = 8,
    /// The system refused memory.
    VANISH_ERROR_OUT_OF_MEMORY = 9,
    /// The cancellation token or the progress callback stopped the call.
    VANISH_ERROR_CANCELLED = 10,
    /// The write callback failed.
    VANISH_ERROR_IO = 11,
    /// A bug in the library. The handles stay usable.
    VANISH_ERROR_INTERNAL = 12,
}

/// Indexed by status.
const STATUS_NAMES: [&CStr; 13] = [
    c"VANISH_OK",
    c"VANISH_DONE",
    c"VANISH_ERROR_NULL",
    c"VANISH_ERROR_RANGE",
    c"VANISH_ERROR_INVALID",
    c"VANISH_ERROR_NOT_ZERO_DIMENSIONAL",
    c"VANISH_ERROR_NOT_REDUCED",
    c"VANISH_ERROR_NOT_GROEBNER",
    c"VANISH_ERROR_LIMIT",
    c"VANISH_ERROR_OUT_OF_MEMORY",
    c"VANISH_ERROR_CANCELLED",
    c"VANISH_ERROR_IO",
    c"VANISH_ERROR_INTERNAL",
];

/// The errors of the Rust API, and those that only C can make.
pub(super) enum Failure {
    Null(&'static str),
    Range(String),
    Library(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null(name) => write!(out, "NULL where `{name}` needs a pointer"),
            Self::Range(message) => out.write_str(message),
            Self::Library(error) => error.fmt(out),
        }
    }
}

impl Failure {
    /// Makes this the thread's last error, and gives its status.
    pub(super) fn report(self) -> vanish_status {
        let mut message = Message { bytes: [0; MESSAGE_BYTES], len: 0 };
        // A long message is cut short, which is the only way for this to fail.
        let _ = write!(message, "{self}");
        LAST_ERROR.set(message.bytes);
        self.status()
    }

    fn status(&self) -> vanish_status {
        use vanish_status::*;
        match self {
            Self::Null(_) => VANISH_ERROR_NULL,
            Self::Range(_) => VANISH_ERROR_RANGE,
            Self::Library(error) => match error.kind() {
                ErrorKind::Invalid => VANISH_ERROR_INVALID,
                ErrorKind::NotZeroDimensional => VANISH_ERROR_NOT_ZERO_DIMENSIONAL,
                ErrorKind::NotReduced => VANISH_ERROR_NOT_REDUCED,
                ErrorKind::NotGroebner => VANISH_ERROR_NOT_GROEBNER,
                ErrorKind::Limit => VANISH_ERROR_LIMIT,
                ErrorKind::OutOfMemory => VANISH_ERROR_OUT_OF_MEMORY,
                ErrorKind::Cancelled => VANISH_ERROR_CANCELLED,
                ErrorKind::Io => VANISH_ERROR_IO,
                ErrorKind::Internal => VANISH_ERROR_INTERNAL,
            },
        }
    }
}

const MESSAGE_BYTES: usize = 1024;

thread_local! {
    // A plain array needs no allocation and no destructor, so it works when memory has run out
    // and while a thread exits.
    static LAST_ERROR: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
}

/// A C string of whole characters, which refuses to grow past its array.
struct Message {
    bytes: [u8; MESSAGE_BYTES],
    len: usize,
}

impl Write for Message {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            let character = if character == '\0' { char::REPLACEMENT_CHARACTER } else { character };
            if self.len + character.len_utf8() >= MESSAGE_BYTES {
                return Err(fmt::Error);
            }
            self.len += character.encode_utf8(&mut self.bytes[self.len..]).len();
        }
        Ok(())
    }
}

/// The message of this thread's last failed call, or "" before the first. Never NULL. It stays
/// until the thread's next failed call.
#[unsafe(no_mangle)]
pub extern "C" fn vanish_last_error() -> *const c_char {
    LAST_ERROR.with(|message| message.as_ptr().cast_const().cast())
}

/// The name of a status, such as "VANISH_ERROR_LIMIT", or "unknown status". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn vanish_status_name(status: c_int) -> *const c_char {
    let name = usize::try_from(status).ok().and_then(|index| STATUS_NAMES.get(index));
    name.unwrap_or(&c"unknown status").as_ptr()
}
