//! Generates the C header and the command's documents into `OUT_DIR`, and sets the link options of the shared library.
//!
//! Only the library that `make` installs has a SONAME: with one here, the loader would look for
//! that name in `target/` too.

use std::env;
use std::path::PathBuf;

#[cfg(feature = "cli")]
#[allow(dead_code)]
#[path = "../src/bin/vanish/arguments.rs"]
mod arguments;
#[cfg(feature = "cli")]
mod documents;
mod header;

// The library is not built yet, so this stands in for the one type of it that the command line has.
#[cfg(feature = "cli")]
extern crate self as vanish;
#[cfg(feature = "cli")]
type TermOrder = String;

fn main() {
    let folder = PathBuf::from(variable("OUT_DIR"));
    header::write(&folder);
    #[cfg(feature = "cli")]
    documents::write(&folder).expect("the documents can be written");
    // The tests pick their C compiler by this.
    println!("cargo::rustc-env=VANISH_TARGET={}", variable("TARGET"));
    if variable("CARGO_CFG_TARGET_OS") == "linux" {
        // The host keeps pointers to our thread-local destructors after dlclose.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    }
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("cargo sets {name}"))
}
