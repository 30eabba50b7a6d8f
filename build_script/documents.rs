//! The man page and the shell completions, from the definition of the command line.
//!
//! They are written while building, since a cross build cannot run the command.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use clap::{Arg, CommandFactory};
use clap_complete::{Generator, Shell};
use clap_mangen::Man;

use crate::arguments::{Arguments, EXIT_STATUS};

const EXAMPLES: [(&str, &str); 6] = [
    ("vanish basis points.csv", "The reduced lex basis over the rationals."),
    (
        "vanish basis points.csv --field 32003 --order degrevlex --format singular",
        "A Singular script with the basis modulo 32003.",
    ),
    ("vanish basis sbox.csv --field 2^8 --packed", "The basis over GF(256) of a table of bytes."),
    ("vanish basis points.csv --minpoly \"u^2 - u - 1\"", "The basis over the number field of the golden ratio u."),
    ("vanish staircase points.csv --format svg --output staircase.svg", "A picture of the staircase."),
    ("vanish reduce points.csv \"x^5*y - 1\"", "A normal form."),
];

pub fn write(folder: &Path) -> io::Result<()> {
    fs::write(folder.join("generated.man"), man_page()?)?;
    for shell in [Shell::Bash, Shell::Zsh, Shell::Fish] {
        let mut command = Arguments::command().bin_name("vanish");
        command.build();
        shell.try_generate(&command, &mut File::create(folder.join(format!("generated.{shell}")))?)?;
    }
    Ok(())
}

/// One page for all commands, each with its own arguments, and the common options once.
fn man_page() -> io::Result<String> {
    let command = Arguments::command();
    let man =
        Man::new(command.clone()).source(concat!("libvanish ", env!("CARGO_PKG_VERSION"))).manual("User Commands");
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;

    writeln!(page, ".SH COMMANDS")?;
    for subcommand in command.get_subcommands().filter(|subcommand| !subcommand.is_hide_set()) {
        let name = format!("vanish {}", subcommand.get_name());
        // Taken alone, a command lacks the common options, and some of its arguments refer to this one.
        let space = Arg::new("space").long("space").hide(true);
        let man = Man::new(subcommand.clone().bin_name(&name).disable_help_flag(true).arg(space));
        let mut part = Vec::new();
        man.render_synopsis_section(&mut part)?;
        writeln!(part, ".PP")?;
        man.render_description_section(&mut part)?;
        man.render_options_section(&mut part)?;
        writeln!(page, ".SS {}", subcommand.get_name())?;
        let lines = part.split_inclusive(|byte| *byte == b'\n');
        page.extend(lines.filter(|line| !line.starts_with(b".SH")).flatten());
    }
    man.render_options_section(&mut page)?;

    writeln!(page, ".SH \"EXIT STATUS\"\n{EXIT_STATUS}.\n.SH EXAMPLES")?;
    for (line, meaning) in EXAMPLES {
        writeln!(page, ".TP\n\\fB{}\\fR\n{meaning}", line.replace('-', "\\-").replace('^', "\\(ha"))?;
    }
    Ok(String::from_utf8_lossy(&page).replace('ö', "\\(:o"))
}
