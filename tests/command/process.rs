//! The command as a process: statuses, streams, signals and files.

use std::fs;
use std::io::{Read, Write};
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::{Folder, VANISH, assert_fails, text};

/// A table whose basis fills many pipes.
fn large_table() -> String {
    (0..6000u64).map(|row| format!("{},{row}\n", row * row * row % 1009)).collect()
}

impl Folder {
    fn file_count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }
}

#[test]
fn statuses_tell_bad_input_from_limits() {
    let folder = Folder::new().with("large.csv", &large_table());
    let cases = [
        ("", "", 2, "Usage"),
        ("basis paper.csv --field 6", "", 2, "prime"),
        ("basis paper.csv --order matrix:1,1;2,2", "", 2, "well-order"),
        ("basis absent.csv", "", 2, "absent.csv: cannot read"),
        ("basis -", "x,y\n1,2\n3\n", 2, "standard input, line 3: ragged"),
        ("basis - --format singular", "x,quit\n1,2\n", 2, "\"quit\""),
        ("intersect - -", "x\n1\n", 2, "only one"),
        ("basis -", "x,mult\n1,1000000000\n", 3, "limit"),
        ("reduce paper.csv x^99999999999", "", 3, "limit"),
        ("basis large.csv --field 32003 --memory-limit 10K", "", 3, "memory"),
        ("basis paper.csv --field 2^1025", "", 3, "limit"),
        ("basis paper.csv -o absent/basis.txt", "", 1, "cannot write absent/basis.txt"),
    ];
    for (line, input, status, message) in cases {
        assert_fails(&folder.run(line, input), status, message);
    }
}

#[test]
fn the_memory_limit_covers_readers_staircases_and_lower_sets() {
    let wide = format!("{}1\n", "0,".repeat(999)).repeat(2) + &format!("{}1\n", "1,".repeat(999)).repeat(600);
    for (line, input) in [
        ("check - --variables x", "x^4000000-1"),
        ("check - --variables x,y", "x^2000\ny^2000"),
        ("lower-set - --closure --corners", "x,y\n4000,4000"),
        ("hilbert - --multiplicity 5000", "x,y\n1,2"),
        ("contains - x --multiplicity 250", "x,y\n1,2"),
        ("interpolate - --field 2 --values 1000", &wide),
    ] {
        assert_fails(&Folder::new().run(&format!("{line} --memory-limit 1M"), input), 3, "memory");
    }
}

#[test]
fn a_request_that_will_be_refused_runs_nothing() {
    let folder = Folder::new().with("plane.csv", "x,y,z\n1,2,1\n0,1,1\n");
    for command in ["matrices plane.csv", "eliminant plane.csv", "staircase plane.csv"] {
        let output = folder.run(&format!("{command} --projective --explain"), "");
        assert_fails(&output, 2, "projective");
        assert!(!text(&output.stderr).contains("method"), "{command}");
    }
}

#[test]
fn the_steps_go_to_standard_error() {
    let folder = Folder::new();
    let output = folder.run("basis paper.csv --explain", "");
    assert_eq!(text(&output.stdout), folder.output("basis paper.csv"));
    assert!(text(&output.stderr).contains("method: layered solve\n"));
}

#[test]
fn an_eliminant_is_that_of_lex_in_any_order() {
    let folder = Folder::new();
    assert_eq!(folder.output("eliminant paper.csv --order degrevlex"), "y^3 - 4*y^2 + 5*y - 2\n");
    assert_eq!(folder.output("eliminant paper.csv --order weights:1,2"), folder.output("eliminant paper.csv"));
    let backwards = folder.output("eliminant paper.csv --priority y,x");
    assert_eq!(folder.output("eliminant paper.csv --order matrix:0,1;1,0"), backwards);
    for option in ["--all", "--factor", "--all --factor"] {
        let line = format!("eliminant paper.csv {option}");
        assert_eq!(folder.output(&format!("{line} --order degrevlex")), folder.output(&line));
    }
}

#[test]
fn a_hilbert_function_ends_at_the_given_degree() {
    let folder = Folder::new();
    for input in ["paper.csv", "paper.json"] {
        assert_eq!(folder.output(&format!("hilbert {input} --max-degree 2")), "1,3,6\n");
    }
}

#[test]
fn time_and_notes_go_to_standard_error() {
    let folder = Folder::new();
    let output = folder.run("basis - --time", "Batch 7\nx,y\n1,2\n");
    assert_eq!(text(&output.stdout), "y - 2\nx - 1\n");
    let (note, time) = text(&output.stderr).split_once('\n').unwrap();
    assert!(note.starts_with("vanish: note: standard input, line 1"), "{note}");
    let seconds = time.strip_prefix("compute: ").unwrap().strip_suffix(" s\n").unwrap();
    assert!(seconds.parse::<f64>().is_ok() && seconds.split_once('.').unwrap().1.len() == 6);
}

#[test]
fn threads_and_kernels_change_no_byte() {
    let folder = Folder::new().with("large.csv", &large_table());
    let basis = |settings| folder.output(&format!("basis large.csv --field 32003 {settings}"));
    assert!(basis("--threads 1 --kernel portable") == basis("--threads 3"));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let folder = Folder::new().with("large.csv", &large_table());
    let mut child = folder.program(VANISH).args(["basis", "large.csv", "--field", "32003"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), text(&output.stderr)), (Some(0), ""));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for command in ["basis paper.csv", "hilbert paper.csv", "generate bash"] {
        assert_fails(&Folder::new().shell(&format!("\"$0\" {command} > /dev/full")), 1, "cannot write");
    }
}

#[test]
fn only_a_complete_result_replaces_a_file() {
    let folder = Folder::new().with("out.txt", "old");
    let files = folder.file_count();
    assert_fails(&folder.run("basis - -o out.txt", "x\n?\n"), 2, "line 2");
    assert_eq!((folder.read("out.txt").as_str(), folder.file_count()), ("old", files));
    assert_eq!(folder.output("basis paper.csv -o out.txt"), "");
    assert_eq!((folder.read("out.txt"), folder.file_count()), (folder.output("basis paper.csv"), files));
}

#[test]
fn a_file_is_kept_from_a_size_limit_and_keeps_its_link_and_mode() {
    let folder = Folder::new().with("large.csv", &large_table()).with("out.txt", "old");
    let files = folder.file_count();
    let cut_short = folder.shell("ulimit -f 8; \"$0\" basis large.csv --field 32003 -o out.txt");
    assert_fails(&cut_short, 1, "cannot write");
    assert_eq!((folder.read("out.txt").as_str(), folder.file_count()), ("old", files));

    fs::set_permissions(folder.path("out.txt"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("out.txt", folder.path("link")).unwrap();
    assert_eq!(folder.output("basis paper.csv --output link"), "");
    assert_eq!(folder.read("out.txt"), folder.output("basis paper.csv"));
    assert_eq!(fs::metadata(folder.path("out.txt")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn ctrl_c_gives_status_130_and_no_file() {
    let folder = Folder::new();
    let files = folder.file_count();
    let mut child = folder.program(VANISH).args(["basis", "-", "-o", "out.txt"]).spawn().unwrap();
    // The pipe takes this much only once the command reads it, with its handler in place.
    let mut input = child.stdin.take().unwrap();
    input.write_all(large_table().repeat(8).as_bytes()).unwrap();
    assert!(folder.shell(&format!("kill -INT {}", child.id())).status.success());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), text(&output.stderr), folder.file_count()), (Some(130), "", files));
}

#[test]
fn the_manual_and_the_completions_cover_every_command() {
    let folder = Folder::new();
    let help = folder.output("--help");
    let listed = help.split_once("Commands:\n").unwrap().1.lines().take_while(|line| !line.is_empty());
    let names = listed.filter(|line| !line.starts_with("   ")).filter_map(|line| line.split_whitespace().next());
    let names: Vec<&str> = names.filter(|name| *name != "help").collect();
    assert!(names.contains(&"basis") && !names.contains(&"generate"));

    let mut documents = ["man", "bash", "zsh", "fish"].map(|kind| folder.output(&format!("generate {kind}"))).to_vec();
    documents.push(include_str!("../../docs/command.md").into());
    for document in documents.iter().map(|document| document.replace('\\', "")) {
        assert!(names.iter().chain(&["memory-limit", "factor"]).all(|name| document.contains(name)));
    }
}
