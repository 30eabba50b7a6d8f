//! One run of the command: its settings as library options, its clock and its output.

use std::cell::Cell;
use std::io::{self, Write};
use std::sync::Arc;
use std::time::{Duration, Instant};

use vanish::{Field, Options, Polynomial, Ring, Space, TermOrder, ValueKind, formats};

use crate::arguments::{self, Command, Engine, Format, Kernel, Settings};
use crate::failure::{At, Failure, Result, say, say_with_flags};
use crate::interrupt::Interrupt;
use crate::notes::Notes;
use crate::output::Output;
use crate::progress::ProgressBar;

pub const USES_OF_GRADING: &str = "--grading is only for basis, generators and --space multidegree:1,2";

pub struct Job {
    pub settings: Settings,
    /// What `--field` and `--minpoly` ask for.
    pub field: Field,
    pub output: Output,
    /// Standard input can be read only once.
    pub has_read_standard_input: Cell<bool>,
    pub notes: Notes,
    /// Whether the orders of a table may leave gaps.
    pub takes_gaps: bool,
    options: Options,
    interrupt: Interrupt,
    bar: Option<Arc<ProgressBar>>,
    computing: Cell<Duration>,
}

fn options(settings: &Settings) -> Options {
    let engine = match settings.engine {
        Engine::Fast => vanish::Engine::Fast,
        Engine::Reference => vanish::Engine::Reference,
        Engine::LinearAlgebra => vanish::Engine::LinearAlgebra,
    };
    let kernel = match settings.kernel {
        Kernel::Auto => vanish::Kernel::Auto,
        Kernel::Portable => vanish::Kernel::Portable,
        Kernel::Avx2 => vanish::Kernel::Avx2,
        Kernel::Avx512 => vanish::Kernel::Avx512,
        Kernel::Neon => vanish::Kernel::Neon,
    };
    let options = Options::default().with_engine(engine).with_kernel(kernel);
    options.with_threads(settings.threads).with_memory_limit(settings.memory_limit.unwrap_or(0))
}

/// The index of the variable with this name.
pub fn variable(ring: &Ring, name: &str) -> Result<usize> {
    let position = ring.variables().iter().position(|known| known == name);
    position.ok_or_else(|| Failure::bad_input(format!("{name:?} is not one of the input's variables")))
}

impl Job {
    pub fn start(settings: Settings, command: &Command) -> Result<Self> {
        let takes_gaps = command.takes_any_conditions();
        if settings.space.is_some() && !takes_gaps {
            return Err(Failure::bad_input(
                "--space is only for relations, rank, interpolate, separators, staircase and evaluate",
            ));
        }
        let takes_grading =
            settings.space.is_some() || matches!(command, Command::Basis { .. } | Command::Generators { .. });
        if settings.grading.is_some() && !takes_grading {
            return Err(Failure::bad_input(USES_OF_GRADING));
        }
        let interrupt = Interrupt::install()?;
        let output = Output::open(settings.output.as_deref(), &interrupt)?;
        let bar = ProgressBar::on_terminal(&interrupt).map(Arc::new);
        let mut options = options(&settings);
        if let Some(bar) = bar.clone() {
            options = options.with_progress(move |fraction| bar.update(fraction));
        }
        let noting_bar = bar.clone();
        options = options.with_notes(move |note| {
            noting_bar.iter().for_each(|bar| bar.clear());
            say_with_flags(&format!("note: {note}"));
        });
        if settings.explain {
            let bar = bar.clone();
            options = options.with_explain(move |line| {
                if let Some(bar) = &bar {
                    bar.clear();
                }
                say(line);
            });
        }
        let (has_read_standard_input, notes, computing) = Default::default();
        let field = Field::rationals();
        let mut job = Self {
            settings,
            field,
            output,
            has_read_standard_input,
            notes,
            takes_gaps,
            options,
            interrupt,
            bar,
            computing,
        };
        job.field = job.requested_field()?;
        Ok(job)
    }

    fn requested_field(&self) -> Result<Field> {
        let (size, minpoly) = (self.settings.field.as_deref(), self.settings.minpoly.as_deref());
        let parse = |size| self.watch(|options| formats::parse_field(size, minpoly, options));
        match (size, minpoly) {
            (None, None) => Ok(Field::rationals()),
            (None, Some(_)) => parse("0").at("--minpoly"),
            (Some(size), None) => parse(size).at("--field"),
            (Some(size), Some(_)) => parse(size).at("--field and --minpoly"),
        }
    }

    /// Prints the time of the computation, if `--time` asks for it.
    pub fn report_time(&self) {
        if self.settings.time {
            say(format_args!("compute: {:.6} s", self.computing.get().as_secs_f64()));
        }
    }

    /// The options for reading, which reports no progress. Its notes get the name of the input, if it needs one.
    pub fn reading(&self, name: Option<&str>) -> Options {
        let (notes, place) = (self.notes.clone(), name.map(|name| format!("{name}, ")).unwrap_or_default());
        self.options.clone().without_progress().with_notes(move |note| notes.add(format!("{place}{note}")))
    }

    /// Makes a library call under the progress bar.
    pub fn watch<T>(&self, call: impl FnOnce(&Options) -> vanish::Result<T>) -> Result<T> {
        let outcome = call(&self.options);
        if let Some(bar) = &self.bar {
            bar.clear();
        }
        self.interrupt.release()?;
        Ok(outcome?)
    }

    /// Makes a call that counts toward `--time`.
    pub fn timed<T>(&self, call: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let outcome = call();
        self.computing.set(self.computing.get() + start.elapsed());
        outcome
    }

    /// Makes a library call in a term order, watched and timed.
    pub fn compute<T>(&self, order: &TermOrder, call: impl FnOnce(&Options) -> vanish::Result<T>) -> Result<T> {
        self.watch(|options| {
            let options = options.clone().with_order(order.clone());
            self.timed(|| call(&options))
        })
    }

    /// [`Self::compute`], confined to a space if there is one.
    pub fn compute_in<T>(
        &self,
        space: Option<Space>,
        order: &TermOrder,
        call: impl FnOnce(&Options) -> vanish::Result<T>,
    ) -> Result<T> {
        self.compute(order, |options| call(&options.clone().with_space(space)))
    }

    pub fn value_kind(&self) -> ValueKind {
        if self.settings.taylor { ValueKind::Taylor } else { ValueKind::Derivative }
    }

    /// The order that `--order` and `--priority` ask for, where `usual` stands in for the former.
    pub fn order(&self, ring: &Ring, usual: &TermOrder) -> Result<TermOrder> {
        let order = self.settings.order.as_ref().unwrap_or(usual).clone();
        let Some(list) = &self.settings.priority else {
            return Ok(order);
        };
        let named = arguments::names(list).into_iter().map(|name| variable(ring, name));
        let mut priority = named.collect::<Result<Vec<usize>>>().at("--priority")?;
        let mut is_named = vec![false; ring.nvars()];
        priority.iter().for_each(|&variable| is_named[variable] = true);
        priority.extend((0..ring.nvars()).filter(|&variable| !is_named[variable]));
        order.with_priority(priority).at("--priority")
    }

    /// The format for polynomials of this ring. Asked early, it fails before any long work.
    pub fn format(&self, ring: &Ring, order: &TermOrder) -> Result<formats::Format> {
        let format = match self.settings.format {
            Format::Text => formats::Format::Text,
            Format::Json => formats::Format::Json,
            Format::Singular => formats::Format::Singular,
            Format::Macaulay2 => formats::Format::Macaulay2,
            Format::Svg => return Err(Failure::bad_input("--format svg is only for drawing a staircase")),
        };
        formats::write_polynomials(io::sink(), ring, order, &[], format)?;
        Ok(format)
    }

    /// For a result that is only text or JSON, whether it is JSON.
    pub fn wants_json(&self) -> Result<bool> {
        match self.settings.format {
            Format::Text => Ok(false),
            Format::Json => Ok(true),
            _ => Err(Failure::bad_input("this result comes only in --format text or json")),
        }
    }

    pub fn write<E: Into<Failure>>(
        &self,
        write: impl FnOnce(&mut dyn Write) -> std::result::Result<(), E>,
    ) -> Result<()> {
        self.output.write(&self.interrupt, |out| write(out).map_err(Into::into))
    }

    /// Computes and writes polynomials of a ring.
    pub fn answer_with_polynomials(
        &self,
        ring: &Ring,
        order: &TermOrder,
        compute: impl FnOnce() -> Result<Vec<Polynomial>>,
    ) -> Result<()> {
        let format = self.format(ring, order)?;
        let polynomials = compute()?;
        self.write(|out| formats::write_polynomials(out, ring, order, &polynomials, format))
    }
}
