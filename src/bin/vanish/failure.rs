//! Why the command stopped, and the exit status that says so.

use std::error::Error as _;
use std::fmt::Display;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;

use vanish::ErrorKind;

pub type Result<T> = std::result::Result<T, Failure>;

const FAILED: u8 = 1;
const BAD_INPUT: u8 = 2;
const PAST_A_LIMIT: u8 = 3;

/// One way in which Windows says that a pipe's reader has gone. Rust gives it no kind.
const ERROR_PIPE_NOT_CONNECTED: i32 = 233;

pub enum Failure {
    /// A status and its message.
    Error(u8, String),
    /// The result could not be written.
    Write(io::ErrorKind, String),
    /// A signal asked to stop, and this status says which.
    Signal(u8),
}

/// Prints a line on standard error, which may be closed or full.
pub fn say(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Prints a message or a note. Where the library names "the option `x`", our user types `--x`.
pub fn say_with_flags(message: &str) {
    let mut line = String::from("vanish: ");
    let mut rest = message;
    while let Some((before, named)) = rest.split_once("the option `")
        && let Some((option, after)) = named.split_once('`')
    {
        line += &format!("{before}--{}", option.replace('_', "-"));
        rest = after;
    }
    say(line + rest);
}

/// Reports a panic as a failure, since that is how the big integers refuse an allocation.
pub fn catch_panic(run: impl FnOnce() -> Result<()>) -> Result<()> {
    if std::env::var_os("RUST_BACKTRACE").is_none_or(|setting| setting == "0") {
        panic::set_hook(Box::new(|_| {}));
    }
    panic::catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|payload| {
        let cause = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
        Err(match cause.unwrap_or("unknown cause") {
            cause if cause.ends_with(" memory") => Failure::Error(PAST_A_LIMIT, "out of memory".into()),
            cause => Failure::Error(FAILED, format!("internal error: {cause}")),
        })
    })
}

impl Failure {
    pub fn bad_input(message: impl Into<String>) -> Self {
        Self::Error(BAD_INPUT, message.into())
    }

    pub fn unreadable(error: &io::Error) -> Self {
        let status = if error.kind() == io::ErrorKind::OutOfMemory { PAST_A_LIMIT } else { BAD_INPUT };
        Self::Error(status, format!("cannot read: {error}"))
    }

    fn unwritable(error: &io::Error) -> Self {
        let is_disconnected = cfg!(windows) && error.raw_os_error() == Some(ERROR_PIPE_NOT_CONNECTED);
        Self::Write(if is_disconnected { io::ErrorKind::BrokenPipe } else { error.kind() }, error.to_string())
    }

    /// Names the file or argument that the failure concerns.
    pub fn at(self, place: impl Display) -> Self {
        match self {
            Self::Error(status, message) if message.starts_with("line ") => {
                Self::Error(status, format!("{place}, {message}"))
            }
            Self::Error(status, message) => Self::Error(status, format!("{place}: {message}")),
            other => other,
        }
    }

    /// Names the destination of a failed write.
    pub fn writing(self, destination: impl Display) -> Self {
        match self {
            Self::Write(kind, cause) => Self::Write(kind, format!("cannot write {destination}: {cause}")),
            other => other,
        }
    }

    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            // The reader has what it wanted, as `head` has.
            Self::Write(io::ErrorKind::BrokenPipe, _) => return ExitCode::SUCCESS,
            Self::Signal(status) => return status.into(),
            Self::Write(_, message) => (FAILED, message),
            Self::Error(status, message) => (status, message),
        };
        say_with_flags(&message);
        status.into()
    }
}

impl From<vanish::Error> for Failure {
    fn from(error: vanish::Error) -> Self {
        if let Some(cause) = error.source().and_then(|source| source.downcast_ref::<io::Error>()) {
            return Self::unwritable(cause);
        }
        let status = match error.kind() {
            ErrorKind::Limit | ErrorKind::OutOfMemory => PAST_A_LIMIT,
            ErrorKind::Internal | ErrorKind::Io | ErrorKind::Cancelled => FAILED,
            _ => BAD_INPUT,
        };
        Self::Error(status, error.to_string())
    }
}

/// Reading names its own errors, so any other comes from a write.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::unwritable(&error)
    }
}

/// Adds the place to the failure of any result.
pub trait At<T> {
    fn at(self, place: impl Display) -> Result<T>;
}

impl<T, E: Into<Failure>> At<T> for std::result::Result<T, E> {
    fn at(self, place: impl Display) -> Result<T> {
        self.map_err(|error| error.into().at(place))
    }
}
