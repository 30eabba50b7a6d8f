//! The `vanish` command: files in, one library call, a result out.
//!
//! Imports point one way: `commands` uses `input` to read, both use `job`, and `job` uses the
//! arguments, the output, the progress bar and the signals.

mod arguments;
mod commands;
#[cfg(windows)]
mod console;
mod failure;
mod input;
mod interrupt;
mod job;
mod notes;
mod output;
mod progress;

use std::process::ExitCode;

use arguments::{Arguments, Command, Settings};
use job::Job;

fn main() -> ExitCode {
    let Arguments { command, settings } = Arguments::from_command_line();
    match failure::catch_panic(|| run(command, settings)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

fn run(command: Command, settings: Settings) -> failure::Result<()> {
    let job = Job::start(settings, &command)?;
    commands::run(&job, command)?;
    job.report_time();
    Ok(())
}
