//! The readers and writers of `vanish::formats`.

mod encodings;
mod field_tables;
mod fields;
mod json;
mod pictures;
mod polynomials;
mod tables;
mod writers;

use std::fmt::Debug;
use std::sync::{Arc, Mutex};

use vanish::formats::{
    Format, TableOptions, parse_field, parse_polynomial_with, parse_polynomials_with, read_json, read_lower_set,
    read_table, write_ideal,
};
use vanish::{CancelToken, ErrorKind, Field, Ideal, Options, Result, Ring, TermOrder};

const PAPER: &str = include_str!("../cases/paper.csv");

const AES: &str = "t^8 + t^4 + t^3 + t + 1";
const GOLDEN: &str = "u^2 - u - 1";

fn extension(size: &str, minimal_polynomial: &str) -> Field {
    parse_field(size, Some(minimal_polynomial), &Options::default()).unwrap()
}

fn ring(field: &str, names: &[&str]) -> Ring {
    Ring::with_variables(field.parse().unwrap(), names.iter().copied()).unwrap()
}

fn ideal(table: &str, field: &str, order: &str) -> Ideal {
    let table = read_table(table.as_bytes(), &TableOptions::new(field.parse().unwrap())).unwrap();
    table.points().ideal(&Options::default().with_order(order.parse().unwrap())).unwrap()
}

fn written(ideal: &Ideal, format: Format) -> Result<String> {
    let mut bytes = Vec::new();
    write_ideal(&mut bytes, ideal, format)?;
    Ok(String::from_utf8(bytes).unwrap())
}

/// Asserts a failure of this kind whose message holds each of the parts between `...`.
#[track_caller]
fn assert_fails<T: Debug>(result: Result<T>, kind: ErrorKind, parts: &str) {
    let error = result.expect_err(parts);
    let message = error.to_string();
    assert!(parts.split("...").all(|part| message.contains(part)), "{message:?} lacks {parts:?}");
    assert_eq!(error.kind(), kind, "{message}");
}

#[test]
fn long_reads_can_be_cancelled() {
    let token = CancelToken::new();
    token.cancel();
    let options = Options::default().with_cancel(token);
    let table_options = TableOptions::new(Field::rationals()).with_options(&options);
    for row in ["1,2\n", "1/2,2\n"] {
        assert_fails(read_table(row.repeat(50_000).as_bytes(), &table_options), ErrorKind::Cancelled, "");
    }
    let json = format!("{{\"remark\":[{}0]}}", "0,".repeat(50_000));
    assert_fails(read_json(json.as_bytes(), &options), ErrorKind::Cancelled, "");
}

#[test]
fn a_panic_comes_back_as_an_error() {
    struct Broken;
    impl std::io::Write for Broken {
        fn write(&mut self, _: &[u8]) -> std::io::Result<usize> {
            panic!("a broken writer")
        }
        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }
    assert_fails(write_ideal(Broken, &ideal(PAPER, "0", "lex"), Format::Json), ErrorKind::Internal, "broken writer");

    let mut table = read_table(PAPER.as_bytes(), &TableOptions::new(Field::rationals())).unwrap();
    let names = std::iter::repeat_with(|| -> String { panic!("a broken name") });
    assert_fails(table.rename(names), ErrorKind::Internal, "broken name");
}

fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(6);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}

#[test]
fn each_reader_tells_its_guesses_or_refuses_them() {
    let told = Arc::new(Mutex::new(Vec::new()));
    let record = told.clone();
    let options = Options::default().with_notes(move |note| record.lock().unwrap().push(note.to_owned()));
    let (line, lex) = (ring("0", &["x"]), TermOrder::lex());
    let read_all = |options: &Options| {
        let reading = TableOptions::new(Field::rationals()).with_options(options);
        [
            read_table(b"Batch 7\nx,y\n1,2\n", &reading).map(drop),
            read_lower_set(b"Batch 7\nx,y\n0,0\n", &reading).map(drop),
            parse_polynomials_with("The basis is\nx - 1", &line, &lex, options).map(drop),
            parse_polynomial_with("x - 1 # over GF(7)", &line, &lex, options).map(drop),
        ]
    };
    assert!(read_all(&options).iter().all(Result::is_ok));
    let notes = told.lock().unwrap().clone();
    assert_eq!(notes.len(), 4, "{notes:?}");
    for (outcome, note) in read_all(&options.with_strict(true)).into_iter().zip(&notes) {
        assert_fails(outcome, ErrorKind::Invalid, &format!("{note}...the option `strict`"));
    }
    assert_eq!(told.lock().unwrap().len(), 4);
}
