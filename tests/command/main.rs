//! The `vanish` command, run as a user runs it.
#![cfg(all(feature = "cli", unix))]

mod conditions;
mod fields;
mod guesses;
mod parts;
mod pasted;
mod process;
mod released;
mod results;
mod small_answers;
mod systems;
mod syzygies;
mod tables;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

/// `packaging/test-cross` names a script that runs the command of another platform.
const VANISH: &str = match option_env!("VANISH_CROSS_COMMAND") {
    Some(launcher) => launcher,
    None => env!("CARGO_BIN_EXE_vanish"),
};

fn cases() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")
}

/// A scratch folder to run the command in, which starts with the paper's example.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        for name in ["paper.csv", "paper.json"] {
            fs::copy(cases().join(name), folder.path(name)).unwrap();
        }
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn with(self, name: &str, text: &str) -> Self {
        fs::write(self.path(name), text).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.0).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// Runs the command with the words of `line`, and `input` on standard input.
    fn run(&self, line: &str, input: &str) -> Output {
        let mut child = self.program(VANISH).args(line.split_whitespace()).spawn().unwrap();
        // A command that fails early has closed the pipe.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        child.wait_with_output().unwrap()
    }

    /// Runs a shell script in which `$0` is the command.
    fn shell(&self, script: &str) -> Output {
        self.program("sh").args(["-c", script, VANISH]).output().unwrap()
    }

    /// The standard output of a run that succeeds and says nothing else.
    #[track_caller]
    fn piped(&self, line: &str, input: &str) -> String {
        let output = self.run(line, input);
        assert_eq!((output.status.code(), text(&output.stderr)), (Some(0), ""), "{line}");
        text(&output.stdout).into()
    }

    #[track_caller]
    fn output(&self, line: &str) -> String {
        self.piped(line, "")
    }

    #[track_caller]
    fn json(&self, line: &str) -> serde_json::Value {
        serde_json::from_str(&self.output(&format!("{line} --format json"))).unwrap()
    }
}

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

#[track_caller]
fn assert_fails(output: &Output, status: i32, message: &str) {
    let said = text(&output.stderr);
    assert_eq!((output.status.code(), text(&output.stdout)), (Some(status), ""), "{said}");
    assert!(said.contains(message), "{said:?} lacks {message:?}");
}
