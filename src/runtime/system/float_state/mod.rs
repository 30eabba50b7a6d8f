//! A thread's floating-point state: its rounding mode, its traps and its exception flags.

#![allow(unsafe_code)]

#[cfg(target_arch = "aarch64")]
mod arm;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(target_arch = "aarch64")]
pub(in crate::runtime) use arm::FloatState;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub(in crate::runtime) use portable::FloatState;
#[cfg(target_arch = "x86_64")]
pub(in crate::runtime) use x86::FloatState;
