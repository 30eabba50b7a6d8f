//! The one error type of the library.

use std::borrow::Cow;
use std::{fmt, io};

use super::miss::{Miss, Unlucky};

/// The result of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, or does not suit the call.
    Invalid,
    /// A given basis does not describe finitely many points.
    NotZeroDimensional,
    /// A given basis is not reduced.
    NotReduced,
    /// A given basis is not a Gröbner basis.
    NotGroebner,
    /// The job is past one of the [`limits`](crate::limits) or past the memory limit.
    Limit,
    /// The system refused memory.
    OutOfMemory,
    /// A [`CancelToken`](crate::CancelToken) or the progress callback stopped the call.
    Cancelled,
    /// Reading or writing failed.
    Io,
    /// A fault of the library.
    Internal,
}

/// A failure, with a message that names its cause.
pub struct Error(Cause);

/// One word, which keeps every `Result` and every `?` small.
enum Cause {
    /// Needs no allocation, so it can be made when no memory is left.
    OutOfMemory,
    Other(Box<Details>),
}

struct Details {
    kind: ErrorKind,
    message: Cow<'static, str>,
    source: Option<io::Error>,
    miss: Option<Miss>,
}

impl Error {
    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.details().map_or(ErrorKind::OutOfMemory, |details| details.kind)
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Cow<'static, str>>) -> Self {
        Self(Cause::Other(Box::new(Details { kind, message: message.into(), source: None, miss: None })))
    }

    pub(crate) fn invalid(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn limit(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    pub(crate) fn internal(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Internal, format!("internal error: {cause}"))
    }

    pub(crate) fn out_of_memory() -> Self {
        Self(Cause::OutOfMemory)
    }

    /// Ends the attempt modulo one prime.
    pub(crate) fn unlucky(reason: Unlucky) -> Self {
        Self::of_miss(Miss::Unlucky(reason), reason)
    }

    /// Ends the attempt with one method.
    pub(crate) fn declined(reason: &'static str) -> Self {
        Self::of_miss(Miss::Declined(reason), reason)
    }

    /// A miss travels as an error to the loop that tries again. Past that it is a fault.
    #[cold]
    fn of_miss(miss: Miss, reason: impl fmt::Display) -> Self {
        let message = format!("internal error: {reason}").into();
        Self(Cause::Other(Box::new(Details { kind: ErrorKind::Internal, message, source: None, miss: Some(miss) })))
    }

    pub(crate) fn miss(&self) -> Option<Miss> {
        self.details()?.miss
    }

    /// Puts the place of the failure in front of the message.
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        if let Cause::Other(details) = &mut self.0 {
            details.message = format!("{place}: {}", details.message).into();
        }
        self
    }

    fn details(&self) -> Option<&Details> {
        if let Cause::Other(details) = &self.0 { Some(details) } else { None }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.details().map_or("out of memory", |details| &details.message))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.kind())
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.details()?.source.as_ref().map(|source| source as _)
    }
}

impl From<io::Error> for Error {
    fn from(source: io::Error) -> Self {
        if source.kind() == io::ErrorKind::OutOfMemory {
            return Self::out_of_memory();
        }
        let message = source.to_string().into();
        Self(Cause::Other(Box::new(Details { kind: ErrorKind::Io, message, source: Some(source), miss: None })))
    }
}
