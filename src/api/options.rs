//! How a computation runs, and in which term order.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::Space;
use crate::algebra::TermOrder;
use crate::arithmetic::{Field, Kernel};
use crate::engines::{BasisPart, Engine, Setting};
use crate::runtime::{CancelToken, Context, Error, ExplainCallback, ProgressCallback, Result, guard};

type NoteCallback = dyn Fn(&str) + Send + Sync;

/// The settings of a computation. The defaults need no tuning.
///
/// ```
/// # use vanish::{Options, TermOrder};
/// let options = Options::default().with_order(TermOrder::degrevlex()).with_threads(1);
/// assert_eq!(options.order(), Some(&TermOrder::degrevlex()));
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    threads: usize,
    engine: Engine,
    kernel: Kernel,
    order: Option<TermOrder>,
    memory_limit: u64,
    cancel: Option<CancelToken>,
    progress: Option<Arc<ProgressCallback>>,
    explain: Option<Arc<ExplainCallback>>,
    max_degree: Option<u64>,
    space: Option<Space>,
    strict: bool,
    notes: Option<Arc<NoteCallback>>,
}

impl Options {
    /// Uses at most this many threads, the calling one included. 0, the default, is one for each
    /// processor. Small jobs start none, and none outlives the call.
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Chooses the algorithm.
    pub fn with_engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Chooses the instruction set. One that the processor lacks makes computations fail.
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel, ..self }
    }

    /// Sets the term order of results. Without one it is lex for affine points, degrevlex for
    /// projective ones, and the first ideal's for an intersection.
    pub fn with_order(self, order: TermOrder) -> Self {
        Self { order: Some(order), ..self }
    }

    /// Refuses a job that is estimated to need more bytes than this. 0, the default, stands for
    /// what the process may still use.
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: bytes, ..self }
    }

    /// Stops computations once the token is cancelled.
    pub fn with_cancel(self, token: CancelToken) -> Self {
        Self { cancel: Some(token), ..self }
    }

    /// Drops the cancellation token.
    pub fn without_cancel(self) -> Self {
        Self { cancel: None, ..self }
    }

    /// Calls back at the start of a computation, at its first progress and then about every 20 ms, on
    /// the calling thread only, with an estimate of the share that is done. `Break` cancels it.
    pub fn with_progress(self, callback: impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    /// Drops the progress callback.
    pub fn without_progress(self) -> Self {
        Self { progress: None, ..self }
    }

    /// Calls back with a line of text for each step that runs, with its sizes, on the calling thread only.
    /// The wording may change in any release.
    pub fn with_explain(self, callback: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { explain: Some(Arc::new(callback)), ..self }
    }

    /// Drops the callback of [`Self::with_explain`].
    pub fn without_explain(self) -> Self {
        Self { explain: None, ..self }
    }

    /// Stops Hilbert functions at this degree, and parts of a basis as [`BasisPart::with_max_degree`] does.
    /// `None`, the default, is no bound. A whole ideal has no use for it.
    pub fn with_max_degree(self, degree: impl Into<Option<u64>>) -> Self {
        Self { max_degree: degree.into(), ..self }
    }

    /// Confines interpolants, separators, relations, ranks and monomial bases to a space of polynomials. `None`, the
    /// default, is all polynomials. The calls that compute in an ideal have no use for it.
    pub fn with_space(self, space: impl Into<Option<Space>>) -> Self {
        Self { space: space.into(), ..self }
    }

    /// Sets whether a reader of text refuses input on which it would have to guess.
    pub fn with_strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Calls back with a note on each guess of a reader of text, once it has read all, and on a result
    /// that may surprise: orders with gaps, or an interpolant that is not unique. It runs on the calling thread
    /// only. The wording may change in any release.
    pub fn with_notes(self, callback: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { notes: Some(Arc::new(callback)), ..self }
    }

    /// Drops the callback of [`Self::with_notes`].
    pub fn without_notes(self) -> Self {
        Self { notes: None, ..self }
    }

    /// Tells the user a reader's guesses, or refuses its input for the first of them.
    pub(crate) fn tell(&self, notes: &[String]) -> Result<()> {
        match (notes.first(), &self.notes) {
            (Some(note), _) if self.strict => {
                return Err(Error::invalid(format!("{note} (a guess, which the option `strict` refuses)")));
            }
            (_, Some(callback)) => notes.iter().for_each(|note| callback(note)),
            _ => {}
        }
        Ok(())
    }

    /// Tells the user a fact about a result. It is no guess, and so is never refused.
    pub(super) fn note(&self, note: &str) {
        self.notes.iter().for_each(|callback| callback(note));
    }

    /// The space, if one was set.
    pub fn space(&self) -> Option<&Space> {
        self.space.as_ref()
    }

    pub(super) fn max_degree(&self) -> Option<u64> {
        self.max_degree
    }

    /// The part within both its own bounds and [`Self::with_max_degree`].
    pub(super) fn bounded(&self, part: BasisPart) -> BasisPart {
        self.max_degree.map_or(part, |degree| part.within_degree(degree))
    }

    /// The term order, if one was set.
    pub fn order(&self) -> Option<&TermOrder> {
        self.order.as_ref()
    }

    /// The state of one call, for work that needs no field.
    pub(crate) fn context(&self) -> Context<'_> {
        Context::new(self.threads, self.memory_limit, self.cancel.as_ref(), self.progress.as_deref())
            .with_explain(self.explain.as_deref())
    }

    /// Runs a computation. A panic in it becomes an error.
    pub(super) fn run<T>(&self, field: &Field, compute: impl FnOnce(&Setting) -> Result<T>) -> Result<T> {
        guard(|| {
            let setting = Setting { field, engine: self.engine, isa: self.kernel.isa()?, cx: self.context() };
            setting.cx.check()?;
            compute(&setting)
        })
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { threads, engine, kernel, order, memory_limit, .. } = self;
        let mut fields = f.debug_struct("Options");
        fields.field("threads", threads).field("engine", engine).field("kernel", kernel);
        fields.field("order", order).field("memory_limit", memory_limit).finish_non_exhaustive()
    }
}
