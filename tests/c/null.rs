//! NULL for every pointer of every function. The C program is written from the header, so it
//! cannot miss one.

use std::fs;

use crate::header::{Declaration, Function, functions};
use crate::program::{Program, scratch};

/// The pointers that the header allows to be NULL. Such a call must not fail for that.
fn may_be_null(function: &str, parameter: &Declaration) -> bool {
    let name = parameter.name.as_str();
    parameter.kind == "const vanish_options *"
        || ["explain", "notes", "progress", "user"].contains(&name)
        || ["characteristic", "minimal_polynomial", "name", "size", "tie_break"].contains(&name)
        || (name == "multiplicities" && function.starts_with("vanish_points_add"))
        || matches!(
            (function, name),
            ("vanish_ring_new" | "vanish_ring_new_over" | "vanish_ring_with_same_field", "variables")
                | ("vanish_options_set_cancel", "cancel")
                | ("vanish_options_set_space", "source")
                | ("vanish_values_set" | "vanish_values_set_elements", "order")
                | ("vanish_ideal_convert", "order")
                | ("vanish_ideal_restore", "points")
                | ("vanish_table_read_columns", "columns" | "value_columns")
        )
}

fn is_pointer(parameter: &Declaration) -> bool {
    parameter.kind.ends_with('*') || parameter.kind.ends_with("_fn")
}

/// The handle type that a parameter of type `vanish_X **` receives.
fn output_handle(parameter: &Declaration) -> Option<&str> {
    parameter.kind.strip_suffix(" **").filter(|kind| kind.starts_with("vanish_"))
}

/// A good argument, from `null.h`. Everything there has one variable and one element.
fn argument(function: &str, parameter: &Declaration) -> String {
    let (kind, name) = (parameter.kind.as_str(), parameter.name.as_str());
    let bytes = if function.ends_with("json") { "json" } else { "csv" };
    match (kind, name) {
        _ if output_handle(parameter).is_some() => format!("&{name}"),
        (_, "bytes") if kind.ends_with('*') => bytes.into(),
        (_, "len") => format!("strlen({bytes})"),
        (_, "capacity") => "ROOM".into(),
        (_, "nvars" | "count" | "vectors" | "multiplicity" | "width") => "1".into(),
        ("int64_t", "max_degree" | "first") => "VANISH_UNBOUNDED".into(),
        _ if !is_pointer(parameter) => "0".into(),
        _ if kind.ends_with("_fn") => format!("good_{name}"),
        ("const char *" | "const char *const *", _) => format!("good_{name}"),
        ("const uint32_t *", "multiplicities") => "(uint32_t[]){1}".into(),
        ("const uint32_t *", _) => "(uint32_t[]){0}".into(),
        ("const size_t *", _) => "(size_t[]){0, 1}".into(),
        ("const int64_t *" | "const uint64_t *", _) => format!("({}[]){{1, 0}}", kind.trim_end_matches('*')),
        _ => match kind.split_once("vanish_").and_then(|(_, rest)| rest.split_once(' ')) {
            Some((handle, "*")) => format!("good.{handle}"),
            Some((handle, _)) => format!("({kind})&good.{handle}"),
            None => "scratch()".into(),
        },
    }
}

/// One call, with NULL at `null` or nowhere.
fn case(Function { head, parameters }: &Function, null: Option<usize>) -> String {
    let pass = |(index, parameter)| if Some(index) == null { "NULL".into() } else { argument(&head.name, parameter) };
    let arguments: Vec<String> = parameters.iter().enumerate().map(pass).collect();
    let call = format!("{}({})", head.name, arguments.join(", "));
    let refused = null.is_some_and(|index| !may_be_null(&head.name, &parameters[index]));
    let statement = match (head.kind.as_str(), refused) {
        ("void", false) => return String::new(),
        ("vanish_status", true) if head.name == "vanish_cancel_request" => {
            format!("CHECK({call} == VANISH_ERROR_NULL);")
        }
        ("vanish_status", true) => format!("REFUSES({call}, \"`{}`\");", parameters[null.unwrap()].name),
        ("vanish_status", false) => format!("ACCEPTS({call});"),
        ("void", true) | (_, false) => format!("{call};"),
        (_, true) => format!("CHECK(!{call});"),
    };
    let (mut before, mut after) = (String::new(), String::new());
    for parameter in parameters {
        if let (Some(handle), name) = (output_handle(parameter), &parameter.name) {
            before += &format!("{handle} *{name} = NULL; ");
            after += &if refused { format!(" CHECK(!{name});") } else { format!(" {handle}_free({name});") };
        }
    }
    format!("  {{ set_up(); {before}{statement}{after} tear_down(); }}\n")
}

#[test]
fn every_pointer_of_every_function() {
    let mut program = String::from("#include \"null.h\"\nint main(void) {\n");
    for function in functions() {
        program += &case(&function, None);
        for (index, parameter) in function.parameters.iter().enumerate() {
            if is_pointer(parameter) {
                program += &case(&function, Some(index));
            }
        }
    }
    let source = scratch("null.c");
    fs::write(&source, program + "  return 0;\n}\n").unwrap();
    Program::new(source).build().check();
}
