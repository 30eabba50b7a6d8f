//! Keeps our floating-point state apart from the host's.
//!
//! The kernels compute exact residues in floating point, and are right only when rounding to nearest.
//! A host may round otherwise, as interval arithmetic does, or trap on an inexact result.

use std::cell::Cell;

use super::system::FloatState;

thread_local! {
    /// The host's state, for as long as this thread has ours.
    static HOST_STATE: Cell<Option<FloatState>> = const { Cell::new(None) };
}

/// Runs `call`, which must not unwind, in the default state.
pub(super) fn with_own_floats<T>(call: impl FnOnce() -> T) -> T {
    let is_outermost = take_over();
    let outcome = apart(call);
    if is_outermost {
        hand_back();
    }
    outcome
}

/// Runs a callback of the host in the host's state. What it changes there outlasts our call.
pub(crate) fn with_host_floats<T>(callback: impl FnOnce() -> T) -> T {
    hand_back();
    let outcome = apart(callback);
    take_over();
    outcome
}

/// Tells whether the thread had the host's state until now.
fn take_over() -> bool {
    let was_hosts = HOST_STATE.get().is_none();
    if was_hosts {
        HOST_STATE.set(Some(FloatState::reset()));
    }
    was_hosts
}

fn hand_back() {
    if let Some(state) = HOST_STATE.take() {
        state.restore();
    }
}

/// The compiler takes the state for a constant, and could move inlined arithmetic across a change.
#[inline(never)]
fn apart<T>(call: impl FnOnce() -> T) -> T {
    call()
}
