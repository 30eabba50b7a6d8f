//! The C library's calls serve any processor, but take longer than a whole call that reads one term.

use std::ffi::c_int;

/// Room for an `fenv_t`, which has at most 16 bytes on these processors.
#[derive(Clone, Copy)]
#[repr(C)]
pub(in crate::runtime) struct FloatState([u64; 8]);

const FE_TONEAREST: c_int = 0;

unsafe extern "C" {
    safe fn feholdexcept(earlier: &mut FloatState) -> c_int;
    safe fn fesetround(mode: c_int) -> c_int;
    safe fn fesetenv(state: &FloatState) -> c_int;
}

impl FloatState {
    /// Sets the default state, and returns the one before it.
    pub(in crate::runtime) fn reset() -> Self {
        let mut earlier = Self([0; 8]);
        feholdexcept(&mut earlier);
        fesetround(FE_TONEAREST);
        earlier
    }

    pub(in crate::runtime) fn restore(self) {
        fesetenv(&self);
    }
}
