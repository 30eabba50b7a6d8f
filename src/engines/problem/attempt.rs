//! How an attempt with one method, or modulo one prime, came out.

use crate::runtime::{Miss, Result, Unlucky};

pub(in crate::engines) enum Attempt<T> {
    Solved(T),
    Unlucky(Unlucky),
    /// The method does not suit the input, for this reason.
    Declined(&'static str),
}

impl<T> Attempt<T> {
    /// Any other error is one that no further attempt can mend.
    pub(in crate::engines) fn of(outcome: Result<T>) -> Result<Self> {
        outcome.map(Self::Solved).or_else(|error| match error.miss() {
            Some(Miss::Unlucky(reason)) => Ok(Self::Unlucky(reason)),
            Some(Miss::Declined(reason)) => Ok(Self::Declined(reason)),
            None => Err(error),
        })
    }
}
