//! All that depends on the operating system, and on the processor in `float_state`. Each system has
//! three functions:
//!
//! - `free_memory` gives the bytes that this process may still take, if the system tells.
//! - `is_confined` says whether the process has a limit that can make a small allocation fail.
//! - `with_signals_blocked` runs a closure, and the host's signal handlers never run on the threads
//!   that it starts.

mod float_state;
#[cfg(target_os = "freebsd")]
mod freebsd;
#[cfg(any(target_os = "linux", target_os = "android"))]
mod linux;
#[cfg(target_os = "macos")]
mod macos;
#[cfg(all(unix, not(any(target_os = "linux", target_os = "android", target_os = "macos", target_os = "freebsd"))))]
mod other_unix;
#[cfg(any(target_os = "macos", target_os = "freebsd"))]
mod sysctl;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

pub(super) use float_state::FloatState;
#[cfg(target_os = "freebsd")]
pub(super) use freebsd::{free_memory, is_confined};
#[cfg(any(target_os = "linux", target_os = "android"))]
pub(super) use linux::{free_memory, is_confined};
#[cfg(target_os = "macos")]
pub(super) use macos::{free_memory, is_confined};
#[cfg(all(
    unix,
    not(any(target_os = "linux", target_os = "android", target_os = "macos", target_os = "freebsd"))
))]
pub(super) use other_unix::{free_memory, is_confined};
#[cfg(unix)]
pub(super) use unix::with_signals_blocked;
#[cfg(windows)]
pub(super) use windows::{free_memory, is_confined, with_signals_blocked};

#[cfg(test)]
mod tests {
    use crate::runtime::{Context, ErrorKind};

    #[test]
    fn the_default_limit_admits_a_modest_job_and_refuses_a_pebibyte() {
        let cx = Context::new(1, 0, None, None);
        cx.budget(64 << 20).unwrap();
        assert_eq!(cx.budget(1 << 50).unwrap_err().kind(), ErrorKind::Limit);
    }
}
