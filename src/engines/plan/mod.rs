//! From a request to a plan: the methods to try, in turn.
//!
//! A method may decline once it has looked at the input, but the last of a plan never does. One that
//! needs another result asks for it by a request of its own, so every shortcut serves every operation.

mod choose;
pub(super) mod crossovers;
mod method;
mod request;

pub(crate) use choose::check_engine;
pub(super) use choose::plan;
pub(super) use method::Method;
pub(crate) use request::Input;
pub(super) use request::{Answer, Ask, Question, Request};
