//! Any bytes are refused as a table, or give points whose ideal can be computed and printed.
#![no_main]

use libvanish_fuzz::{accepted, check_printing, field, impatient};
use vanish::formats::{Content, TableOptions, decode_text, read_table};
use vanish::{Options, ValueKind};

const COLUMNS: [&str; 3] = ["2", "3-1", "y,x"];
const VALUES: [&str; 3] = ["1", "4,3", "\"f\""];

/// Two bits each choose the columns, the values and the multiplicity, one transposes, and one takes gaps and
/// columns of derivatives.
fn choose(mut options: TableOptions, bits: u8) -> TableOptions {
    if bits & 3 != 0 {
        options = options.with_columns(COLUMNS[usize::from(bits & 3) - 1]);
    }
    if bits & 12 != 0 {
        options = options.with_values(VALUES[usize::from(bits >> 2 & 3) - 1]);
    }
    if bits & 48 != 0 {
        options = options.with_multiplicity(u32::from(bits >> 4 & 3));
    }
    options.with_transpose(bits & 64 != 0).with_gaps(bits & 128 != 0).with_derivatives(bits & 128 != 0)
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&choice, bytes)) = input.split_last() else { return };
    let options = TableOptions::new(field(choice)).with_closure(choice & 16 != 0).with_projective(choice & 32 != 0);
    // The last byte tells whether the one before it chooses from the table.
    let (options, bytes) = match bytes.split_last() {
        Some((&bits, bytes)) if choice & 128 != 0 => (choose(options, bits), bytes),
        _ => (options, bytes),
    };
    if let Ok(text) = decode_text(bytes) {
        let _ = Content::over(&text, &field(choice));
    }
    let Some(table) = accepted(read_table(bytes, &options.with_packed(choice & 64 != 0))) else { return };
    if table.points().condition_count() > 40 {
        return;
    }
    if let Some(values) = accepted(table.values(ValueKind::Derivative)) {
        accepted(values.interpolate(&impatient()));
    }
    if let Some(ideal) = accepted(table.points().ideal(&impatient())) {
        assert_eq!(ideal.degree(), table.points().rank(&Options::default()).unwrap());
        check_printing(&ideal);
    }
});
