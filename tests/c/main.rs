//! The C ABI and the C++ header, tested by C and C++ programs that link the real shared library.
//!
//! With `VANISH_VALGRIND=1` each harness runs a second time, under valgrind.

#![cfg(target_os = "linux")]

mod examples;
mod header;
mod null;
mod platform;
mod program;

use platform::library;
use program::{Program, files, in_project};

fn harness(name: &str) -> Program {
    Program::new(format!("tests/c/{name}")).build()
}

#[test]
fn terms_and_numbers_cross_in_every_form() {
    harness("forms.c").check();
}

#[test]
fn bad_input_is_named_and_changes_nothing() {
    harness("errors.c").check();
}

#[test]
fn parts_of_a_basis_and_answers_from_points() {
    harness("partial.c").check();
}

#[test]
fn any_conditions_are_met_in_any_space() {
    harness("conditions.c").check();
}

#[test]
fn projective_points_have_generators_betti_tables_and_gradings() {
    harness("syzygies.c").check();
}

#[test]
fn every_engine_gives_the_stored_cases() {
    let tables = files("tests/cases", &["csv"]);
    let names = ["paper", "fractions", "orders-past-characteristic", "points-meet-mod-7"];
    let pairs = names.map(|name| {
        let table = tables.iter().find(|table| table.file_stem().unwrap() == name).unwrap();
        [table.clone(), table.with_extension("json")]
    });
    harness("cases.c").with_arguments(pairs.concat()).check();
}

#[test]
fn elements_serve_in_every_field_and_numbers_do_not() {
    harness("fields.c").check();
}

#[test]
fn singulars_bases_over_extensions_cross_in_every_form() {
    let stored = ["affine.txt", "projective.txt"].map(|name| in_project("tests/cases/fields").join(name));
    harness("field_cases.c").with_arguments(stored).check();
}

#[test]
fn the_cpp_header_reaches_every_capability() {
    harness("wrapper.cpp").check();
}

#[test]
fn host_threads_share_handles_and_get_the_same_bytes() {
    harness("threads.c").check();
}

#[test]
fn workers_start_only_for_large_jobs_and_may_fail_to() {
    harness("workers.c").check();
}

#[test]
fn the_hosts_floating_point_state_changes_nothing_and_is_kept() {
    // Valgrind rounds to nearest in every mode.
    Program::new("tests/c/floats.c").with_libraries(&["-lm"]).build().check_natively();
}

#[test]
fn the_hosts_signals_and_locale_change_nothing_and_are_kept() {
    harness("guest.c").check();
}

#[test]
fn many_variables_fit_a_small_stack() {
    harness("small_stack.c").check();
}

#[test]
fn a_forked_child_computes() {
    harness("fork.c").check();
}

#[test]
fn the_library_loads_and_unloads() {
    Program::new("tests/c/dlopen.c").unlinked().build().with_arguments([library()]).check();
}

#[test]
fn a_panic_comes_back_as_a_status() {
    // It limits the address space, which valgrind cannot live with.
    harness("panic.c").check_natively();
}

#[test]
fn threads_signals_and_callbacks_cancel() {
    harness("cancel.c").check();
}

#[test]
fn sizes_past_the_limits_are_refused() {
    harness("limits.c").check();
}

#[test]
fn running_out_of_memory_is_a_status() {
    // Valgrind itself cannot live under these address-space limits.
    harness("out_of_memory.c").check_natively();
}
