//! The state of one running call: cancellation, progress, explanations and the memory budget.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64};
use std::sync::{Arc, OnceLock};
use std::thread::{self, ThreadId};
use std::time::Instant;

use super::threads::Threads;
use super::{Error, ErrorKind, Result, memory, system};

const PROGRESS_INTERVAL_MICROS: u64 = 20_000;
/// Asking the system for its free memory takes longer than a job below this size.
const UNCHECKED_BYTES: u64 = 32 << 20;
const CHECKS_PER_PROBE: u32 = 16;

/// A flag that stops the calls whose [`Options`](crate::Options) hold it. Clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops the calls that use this token. Safe in a signal handler.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    /// Makes the token usable again.
    pub fn reset(&self) {
        self.0.store(false, Relaxed);
    }

    /// Whether the token was cancelled since it was made or reset.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed)
    }
}

pub(crate) type ProgressCallback = dyn Fn(f64) -> ControlFlow<()> + Send + Sync;
pub(crate) type ExplainCallback = dyn Fn(&str) + Send + Sync;

struct Progress<'a> {
    callback: &'a ProgressCallback,
    caller: ThreadId,
    start: Instant,
    due_micros: AtomicU64,
    has_told_progress: AtomicBool,
}

/// Shared by all threads of one call.
#[derive(Default)]
pub(crate) struct Context<'a> {
    /// Whether anything can stop the call.
    is_watched: bool,
    token: Option<&'a CancelToken>,
    progress: Option<Progress<'a>>,
    /// With the thread that it may run on.
    explain: Option<(&'a ExplainCallback, ThreadId)>,
    unexplained_steps: AtomicU32,
    /// The bits of an `f64`, which order as the nonnegative numbers do.
    fraction: AtomicU64,
    /// Set by an outer stage that knows better than the stages it runs.
    reports_muted: AtomicBool,
    quiet_steps: AtomicU32,
    stopped: AtomicBool,
    memory_limit: u64,
    available: OnceLock<u64>,
    pub(super) confined: bool,
    checks: AtomicU32,
    pub(super) threads: Threads,
}

impl<'a> Context<'a> {
    /// Zero `threads` or `memory_limit` stands for all that the process may use.
    pub(crate) fn new(
        threads: usize,
        memory_limit: u64,
        token: Option<&'a CancelToken>,
        callback: Option<&'a ProgressCallback>,
    ) -> Self {
        let progress = callback.map(|callback| Progress {
            callback,
            caller: thread::current().id(),
            start: Instant::now(),
            due_micros: AtomicU64::new(0),
            has_told_progress: AtomicBool::new(false),
        });
        let (confined, threads) = (system::is_confined(), Threads::new(threads));
        let is_watched = token.is_some() || progress.is_some() || confined;
        Self { is_watched, token, progress, memory_limit, confined, threads, ..Self::default() }
    }

    pub(crate) fn with_explain(self, callback: Option<&'a ExplainCallback>) -> Self {
        Self { explain: callback.map(|callback| (callback, thread::current().id())), ..self }
    }

    /// Tells the caller of a step, if the caller asked for that.
    pub(crate) fn explain(&self, line: fmt::Arguments) {
        if let Some((callback, caller)) = self.explain
            && self.unexplained_steps.load(Relaxed) == 0
            && thread::current().id() == caller
        {
            callback(&line.to_string());
        }
    }

    /// Runs a step that only repeats what was explained before.
    pub(crate) fn unexplained<T>(&self, step: impl FnOnce() -> T) -> T {
        counted(&self.unexplained_steps, step)
    }

    /// Fails once the call must stop. Every loop calls this at least every few milliseconds.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        if self.is_watched { self.poll() } else { Ok(()) }
    }

    #[inline(never)]
    fn poll(&self) -> Result<()> {
        if let Some(progress) = &self.progress {
            self.call_back(progress);
        }
        if self.stopped.load(Relaxed) || self.token.is_some_and(CancelToken::is_cancelled) {
            return Err(Error::new(ErrorKind::Cancelled, "cancelled"));
        }
        if self.confined && self.checks.fetch_add(1, Relaxed).is_multiple_of(CHECKS_PER_PROBE) {
            memory::probe(0)?;
        }
        Ok(())
    }

    /// [`Self::check`] for the steps of a loop whose body takes well under a microsecond.
    #[inline]
    pub(crate) fn check_step(&self, step: usize) -> Result<()> {
        if step % 1024 == 1023 { self.check() } else { Ok(()) }
    }

    fn call_back(&self, progress: &Progress) {
        let now = progress.start.elapsed().as_micros() as u64;
        let fraction = f64::from_bits(self.fraction.load(Relaxed));
        // So a host learns that a job is under way, however fast the machine is.
        let is_first_progress = fraction > 0.0 && !progress.has_told_progress.load(Relaxed);
        let is_due = is_first_progress || now >= progress.due_micros.load(Relaxed);
        if !is_due || self.stopped.load(Relaxed) || thread::current().id() != progress.caller {
            return;
        }
        progress.due_micros.store(now + PROGRESS_INTERVAL_MICROS, Relaxed);
        progress.has_told_progress.store(fraction > 0.0, Relaxed);
        if (progress.callback)(fraction).is_break() {
            self.stopped.store(true, Relaxed);
        }
    }

    /// Records an estimate of the share of the work that is done. It never goes back.
    pub(crate) fn report(&self, fraction: f64) {
        if !self.reports_muted.load(Relaxed) && self.quiet_steps.load(Relaxed) == 0 {
            self.record(fraction);
        }
    }

    /// Like [`Self::report`], and from now on that one is ignored.
    pub(crate) fn report_overall(&self, fraction: f64) {
        if self.quiet_steps.load(Relaxed) == 0 {
            self.reports_muted.store(true, Relaxed);
            self.record(fraction);
        }
    }

    /// Runs a step that is too small a share of the work for its own reports to count.
    pub(crate) fn quietly<T>(&self, step: impl FnOnce() -> T) -> T {
        counted(&self.quiet_steps, step)
    }

    fn record(&self, fraction: f64) {
        if self.progress.is_some() && fraction > 0.0 {
            self.fraction.fetch_max(fraction.min(1.0).to_bits(), Relaxed);
        }
    }

    /// Refuses a job that needs about this many bytes at once, if that is past the limit.
    pub(crate) fn budget(&self, bytes: u64) -> Result<()> {
        let (limit, name) = match self.memory_limit {
            0 if bytes <= UNCHECKED_BYTES => return Ok(()),
            0 => {
                (*self.available.get_or_init(|| system::free_memory().unwrap_or(u64::MAX)), "the process may still use")
            }
            limit => (limit, "the memory limit is"),
        };
        if bytes <= limit {
            return Ok(());
        }
        let (needed, limit) = (size_text(bytes), size_text(limit));
        let or_more = if bytes == u64::MAX { " or more" } else { "" };
        Err(Error::limit(format!("the job needs an estimated {needed}{or_more} of memory, and {name} {limit}")))
    }
}

fn counted<T>(running: &AtomicU32, step: impl FnOnce() -> T) -> T {
    running.fetch_add(1, Relaxed);
    let outcome = step();
    running.fetch_sub(1, Relaxed);
    outcome
}

fn size_text(bytes: u64) -> String {
    const UNITS: [&str; 7] = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
    match bytes.max(1).ilog2() / 10 {
        0 => format!("{bytes} bytes"),
        unit => format!("{:.1} {}", bytes as f64 / (1u64 << (10 * unit)) as f64, UNITS[unit as usize]),
    }
}
